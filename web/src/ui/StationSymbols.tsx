/** The codes, icons and zone of the selected stations. */

import { ICONS, linesAt, type Node, titleOf } from "../network";
import { edit } from "../state/editing";
import { shownMap } from "../state/screen";
import { t } from "../text";
import { Check, Folded, TextField } from "./widgets";

export function ZoneField({ stations }: { stations: Node[] }) {
  const [zone = "", ...others] = new Set(stations.map((station) => station.zone));
  const ids = stations.map((station) => station.id);
  return (
    <TextField
      label={t("station.zone")}
      value={others.length > 0 ? "" : zone}
      onChange={(zone) => edit({ edit: "set_zone", ids, zone })}
    />
  );
}

export function StationSymbols({ station }: { station: Node }) {
  const { id, icons = [], onward = "" } = station;
  const codes = new Map(Object.entries(station.codes ?? {}));
  return (
    <Folded title={t("station.symbols")}>
      {linesAt(shownMap.value, id).map((line) => (
        <TextField
          key={line.id}
          label={t("station.code", { line: titleOf(line) })}
          value={codes.get(line.id) ?? ""}
          onChange={(code) => edit({ edit: "mark_station", id, codes: { [line.id]: code } })}
        />
      ))}
      <ZoneField stations={[station]} />
      <TextField
        label={t("station.onward")}
        value={onward}
        onChange={(onward) => edit({ edit: "mark_station", id, onward })}
      />
      <div>
        {ICONS.map((icon) => (
          <Check
            key={icon}
            label={t(`icon.${icon}`)}
            value={icons.includes(icon)}
            onChange={(shown) =>
              edit({
                edit: "mark_station",
                id,
                icons: shown ? [...icons, icon] : icons.filter((other) => other !== icon),
              })
            }
          />
        ))}
      </div>
    </Folded>
  );
}
