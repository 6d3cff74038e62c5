/** What was read: the import summary, the choice of routes, and opening a changed file. */

import { type Signal, useSignal } from "@preact/signals";
import { Columns3, RefreshCw } from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { Route } from "../engine/protocol";
import { pickWith } from "../files/picking";
import { stationsOf } from "../network";
import { current, type Import } from "../state/document";
import { askForColumns, readAgain, updateFrom } from "../state/opening";
import { t } from "../text";
import { said } from "../text/engine";
import { Button, Check, Swatch, useEntered } from "./widgets";

interface TickProps {
  group: Route[];
  ticked: Signal<Set<string>>;
  kind?: string;
  children: ComponentChildren;
}

/** Ticks one route, or all those of a mode. */
function Tick({ group, ticked, kind = "", children }: TickProps) {
  const ids = new Set(group.map((route) => route.id));
  const count = [...ids].filter((id) => ticked.value.has(id)).length;
  const all = count === ids.size;
  function toggle(): void {
    const others = [...ticked.value].filter((id) => !ids.has(id));
    ticked.value = new Set(all ? others : [...others, ...ids]);
  }
  return (
    <label class={`check ${kind}`}>
      <input type="checkbox" checked={all} indeterminate={count > 0 && !all} onChange={toggle} />
      {children}
    </label>
  );
}

function Routes({ routes }: { routes: Route[] }) {
  const ticked = useSignal(new Set(routes.filter((route) => route.selected).map((route) => route.id)));
  const unchanged = routes.every((route) => route.selected === ticked.value.has(route.id));
  return (
    <fieldset class="field routes">
      <legend>{t("input.routes")}</legend>
      {[...Map.groupBy(routes, (route) => route.mode)].map(([mode, group]) => (
        <div key={mode}>
          <Tick kind="mode" group={group} ticked={ticked}>
            {mode} ({group.length})
          </Tick>
          {group.map((route) => (
            <Tick key={route.id} group={[route]} ticked={ticked}>
              <Swatch color={route.color ?? "transparent"} />
              <span dir="auto">{route.name || route.id}</span>
            </Tick>
          ))}
        </div>
      ))}
      <Button
        kind="primary"
        label={t("input.useRoutes", { count: ticked.value.size })}
        disabled={unchanged || ticked.value.size === 0}
        onClick={() => readAgain({ routes: [...ticked.value] })}
      />
    </fieldset>
  );
}

const CODE_PAGES = {
  shift_jis: "Shift-JIS",
  euc_jp: "EUC-JP",
  gb18030: "GB 18030",
  big5: "Big5",
  cp949: "EUC-KR",
  ...Object.fromEntries(
    [1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((page) => [`cp${page}`, `Windows-${page}`]),
  ),
};

function Encoding({ used }: { used: string }) {
  const encoding = useEntered(used, (name) => readAgain({ encoding: name || undefined }));
  return (
    <label class="field">
      <span>{t("input.encoding")}</span>
      <select value={encoding.value} onChange={(event) => encoding.send(event.currentTarget.value)}>
        <option value="">{t("input.detect")}</option>
        {Object.entries(CODE_PAGES).map(([name, label]) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}

function Imported({ imported, flat }: { imported: Import; flat: boolean }) {
  const { files, notes, warnings, routes, tables, offers, options } = imported;
  const choices = (["trunks", "trim_names"] as const).filter((option) => options[option] || offers.includes(option));
  return (
    <>
      {routes.length > 0 && <Routes key={routes} routes={routes} />}
      {choices.map((option) => (
        <Check
          key={option}
          label={t(`input.${option}`)}
          value={options[option] ?? false}
          onChange={(chosen) => readAgain({ [option]: chosen })}
        />
      ))}
      {tables.length > 0 && (
        <Button
          kind="plain"
          icon={Columns3}
          label={t("columns.choose")}
          onClick={() => askForColumns(tables, options.columns, (columns) => readAgain({ columns }))}
        />
      )}
      <div class="field">
        <h3>{t("input.summary")}</h3>
        <p class="hint" dir="auto">
          {files.map((file) => file.name).join(", ")}
        </p>
        {notes.length === 0 && <p>{t("input.nothingToNote")}</p>}
        <ul class="notes">
          {notes.map((note) => (
            <li key={note} class={warnings.includes(note) ? "warning" : undefined}>
              {said(note)}
            </li>
          ))}
        </ul>
      </div>
      {flat && (
        <Check label={t("input.flip")} value={options.flip_y ?? false} onChange={(flip_y) => readAgain({ flip_y })} />
      )}
      <Encoding used={options.encoding ?? ""} />
    </>
  );
}

export function InputPanel() {
  const { source, imported, map } = current.value;
  const { lines } = source?.network ?? map;
  const flat = source?.network.space === "grid";
  const kind = !source ? "link" : !flat ? "geographic" : (source.style ?? "sketch");
  return (
    <>
      <p>
        <strong>{t("map.counts", { stations: stationsOf(source?.network ?? map).length, lines: lines.length })}</strong>
        <br />
        {t(`input.${kind}`)}
      </p>
      {imported && <Imported imported={imported} flat={flat} />}
      <div class="field">
        <Button kind="plain" icon={RefreshCw} label={t("menu.update")} onClick={() => pickWith(updateFrom)} />
        <p class="hint">{t("input.updateHint")}</p>
      </div>
    </>
  );
}
