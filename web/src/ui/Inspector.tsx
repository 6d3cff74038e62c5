/** What can be done with the selected stations. */

import { useSignal } from "@preact/signals";
import {
  AlignHorizontalDistributeCenter,
  ArrowDown,
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  CirclePlus,
  Ellipsis,
  Footprints,
  ListPlus,
  type LucideIcon,
  Merge,
  Pin,
  PinOff,
  Spline,
  Trash2,
} from "lucide-preact";
import { useEffect, useId, useMemo } from "preact/hooks";
import { viewportElement } from "../dom";
import { edgesAt, linesAt, type Node, neighboursOf, type Point, pointOf, titleOf } from "../network";
import { addStation, changeSecondName, edit, removeSelected, togglePins } from "../state/editing";
import { nudge } from "../state/moving";
import {
  addingToSelection,
  elsewhere,
  highlightedLine,
  menuAt,
  narrow,
  select,
  selectedPart,
  selection,
  shownMap,
} from "../state/screen";
import { type TextKey, t } from "../text";
import { freeArea, keepInSight, toScreen } from "../view/camera";
import { selectedStretch } from "../view/Overlay";
import { StationSymbols, ZoneField } from "./StationSymbols";
import { Button, Card, Choice, colorOf, LineStyleSelect, Swatch, TextField, useEntered } from "./widgets";

/** In pixels: the card and the room round a station beside it. */
const CARD_REACH = 360;
const SIDES = ["nw", "n", "ne", "w", null, "e", "sw", "s", "se"] as const;
const MOVES: [TextKey, LucideIcon, Point][] = [
  ["move.up", ArrowUp, [0, -1]],
  ["move.left", ArrowLeft, [-1, 0]],
  ["move.right", ArrowRight, [1, 0]],
  ["move.down", ArrowDown, [0, 1]],
];

function LabelSides({ station }: { station: Node }) {
  const name = useId();
  const chosen = useEntered(station.label_side ?? null, (side) => edit({ edit: "flip_label", id: station.id, side }));
  return (
    <fieldset class="field">
      <legend>{t("station.side")}</legend>
      <div class="segments compass">
        {SIDES.map((side, index) => (
          <label key={side} title={t(`side.${side ?? "auto"}`)}>
            <input
              type="radio"
              name={name}
              aria-label={t(`side.${side ?? "auto"}`)}
              checked={side === chosen.value}
              onChange={() => chosen.send(side)}
            />
            <span aria-hidden="true">{index === 4 ? "A" : "•"}</span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}

function OneStation({ station }: { station: Node }) {
  const { id, name = "", second_name = "" } = station;
  const lines = linesAt(shownMap.value, id);
  const picked = useSignal(highlightedLine.value);
  const line = lines.find((line) => line.id === picked.value) ?? lines[0];
  const passesThrough = edgesAt(shownMap.value, id).filter((edge) => line && edge.lines.includes(line.id)).length > 1;
  return (
    <>
      <TextField
        label={t("station.name")}
        value={name}
        onChange={(name) => edit({ edit: "rename_station", id, name })}
      />
      <TextField label={t("station.secondName")} value={second_name} onChange={(text) => changeSecondName(id, text)} />
      <div class="row halves">
        <LabelSides station={station} />
        <fieldset class="field">
          <legend>{t("station.move")}</legend>
          <div class="pad">
            {MOVES.map(([key, icon, step]) => (
              <Button key={key} kind="icon plain" icon={icon} label={t(key)} onClick={() => nudge(step)} />
            ))}
          </div>
        </fieldset>
      </div>
      {line && (
        <div class="field">
          <div class="row line-choice">
            <Swatch color={colorOf(line)} />
            <select
              aria-label={t("station.line")}
              value={line.id}
              onChange={(event) => {
                picked.value = event.currentTarget.value;
              }}
            >
              {lines.map((line) => (
                <option key={line.id} value={line.id}>
                  {titleOf(line)}
                </option>
              ))}
            </select>
          </div>
          <Button
            kind="plain"
            icon={CirclePlus}
            label={t(passesThrough ? "station.branch" : "station.extend")}
            onClick={() => addStation({ line: line.id, after: id })}
          />
        </div>
      )}
      <StationSymbols station={station} />
    </>
  );
}

function StretchDirection({ stations }: { stations: Node[] }) {
  const ids = stations.map(({ id }) => id);
  const [from_id = "", to_id = ""] = ids;
  const edges =
    ids.length === 2
      ? selectedStretch.value
      : shownMap.value.edges.filter(({ from, to }) => ids.includes(from) && ids.includes(to));
  const forced = new Set(edges.map((edge) => edge.direction));
  const direction = useEntered((forced.size === 1 && [...forced][0]) || null, (direction) =>
    edit(
      ids.length === 2
        ? { edit: "force_direction", from_id, to_id, direction }
        : { edit: "set_direction", ids, direction },
    ),
  );
  const directions = [null, "horizontal", "vertical", "diagonal"] as const;
  if (edges.length === 0) return null;
  return (
    <Choice
      legend={t("stretch.direction")}
      value={direction.value}
      options={directions.map((value) => [value, t(`direction.${value ?? "free"}`)])}
      onChange={direction.send}
    />
  );
}

function TwoStations({ from, to }: { from: Node; to: Node }) {
  const map = shownMap.value;
  const ids = [from.id, to.id];
  const linked = map.transfers?.some((walk) => ids.includes(walk.from) && ids.includes(walk.to)) ?? false;
  const stretch = selectedStretch.value;
  const adjacent = neighboursOf(map, from.id).includes(to);
  const line = adjacent && stretch[0]?.lines.find((line) => stretch.every((edge) => edge.lines.includes(line)));
  return (
    <>
      {map.lines
        .filter(({ id }) => stretch.length > 0 && stretch.every((edge) => edge.lines.includes(id)))
        .map((line) => (
          <LineStyleSelect
            key={line.id}
            label={t("stretch.style", { line: titleOf(line) })}
            value={new Map(Object.entries(stretch[0]?.styles ?? {})).get(line.id) ?? line.style ?? "solid"}
            onChange={(style) => edit({ edit: "style_stretch", from_id: from.id, to_id: to.id, line: line.id, style })}
          />
        ))}
      <div class="actions">
        {line && (
          <Button
            icon={CirclePlus}
            label={t("station.addBetween")}
            onClick={() => addStation({ line, after: from.id, before: to.id })}
          />
        )}
        <Button
          icon={Footprints}
          label={t(linked ? "stations.unlink" : "stations.link")}
          onClick={() => edit({ edit: "link_stations", a: from.id, b: to.id, linked: !linked })}
        />
        <Button
          icon={Merge}
          label={t("stations.merge", { name: titleOf(from) })}
          onClick={() => edit({ edit: "merge_stations", keep_id: from.id, other_id: to.id })}
        />
      </div>
    </>
  );
}

/** Two stations stand for all those on the track between them. */
function stationsToEvenOut(): string[] {
  const between = selectedStretch.value.flatMap((edge) => [edge.from, edge.to]);
  return [...new Set([...selection.value.map((node) => node.id), ...between])];
}

function Actions({ stations }: { stations: Node[] }) {
  const pinned = stations.every((station) => station.pinned);
  const station_ids = stations.map((station) => station.id);
  const toggleAdding = () => {
    addingToSelection.value = !addingToSelection.value;
  };
  function remove(): void {
    removeSelected();
    viewportElement.focus();
  }
  return (
    <div class="actions">
      {stations.length > 1 && (
        <>
          <Button
            icon={AlignHorizontalDistributeCenter}
            label={t("stations.evenOut")}
            onClick={() => edit({ edit: "even_out", ids: stationsToEvenOut() })}
          />
          <Button
            icon={Spline}
            label={t("line.add")}
            onClick={() => edit({ edit: "add_line", name: t("line.new"), station_ids })}
          />
        </>
      )}
      <Button icon={pinned ? PinOff : Pin} label={t(pinned ? "station.unpin" : "station.pin")} onClick={togglePins} />
      <Button
        icon={ListPlus}
        label={t("stations.selectMore")}
        aria-pressed={addingToSelection.value}
        onClick={toggleAdding}
      />
      <Button
        icon={Ellipsis}
        label={t("menu.more")}
        onClick={({ currentTarget }) => {
          const { left, top } = currentTarget.getBoundingClientRect();
          menuAt.value = [left, top];
        }}
      />
      <Button
        kind="danger"
        icon={Trash2}
        label={t(selectedPart.value?.kind === "track" ? "stretch.remove" : "station.remove")}
        onClick={remove}
      />
    </div>
  );
}

export function Inspector() {
  const stations = selection.value;
  const [first, second] = stations;
  const last = stations.at(-1);
  useEffect(() => {
    if (last && narrow.value) keepInSight(pointOf(last));
  }, [last?.id, freeArea.value.height]);
  // It stands on the side that hides less of the selection, and stays there until another is made.
  const side = useMemo(() => {
    const { left, width } = freeArea.value;
    const xs = stations.map((station) => toScreen(pointOf(station))[0] - left);
    return xs.filter((x) => x < CARD_REACH).length > xs.filter((x) => x > width - CARD_REACH).length ? "right" : "";
  }, [stations.map(({ id }) => id).join()]);
  if (!first || elsewhere.value) return null;

  function close(): void {
    select([]);
    viewportElement.focus();
  }
  const title =
    stations.length > 2 ? t("stations.count", { count: stations.length }) : stations.map(titleOf).join(" – ");
  return (
    <Card kind={`inspector ${side}`} title={title} onClose={close}>
      {!second && <OneStation key={first.id} station={first} />}
      {second && <StretchDirection stations={stations} />}
      {second && stations.length === 2 && <TwoStations key={title} from={first} to={second} />}
      {second && <ZoneField key={`zone ${title}`} stations={stations} />}
      <Actions stations={stations} />
    </Card>
  );
}
