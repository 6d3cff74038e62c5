/** What applies to the selection, or without one to the map. */

import { useLayoutEffect, useRef } from "preact/hooks";
import { viewportElement } from "../dom";
import { edgesAt, type Line, linesAt, type Node, type PanelRole, type Point, pointOf, titleOf } from "../network";
import { startLine } from "../state/drawing";
import { addNoteAt, edit, removeSelected, retypeSelected, togglePins } from "../state/editing";
import { menuAt, type Part, select, selectedPart, selection, showDialog, shownMap } from "../state/screen";
import { branchOf, straightStretch } from "../stretches";
import { t } from "../text";
import { toMap } from "../view/camera";
import { selectedStretch } from "../view/Overlay";
import { mix } from "../view/shapes";
import { sheetBox } from "../view/sheet";
import { Button } from "./widgets";

type Item = [label: string, run: () => void];

const MOST_LINES = 4;
/** How far a new bend stands out, as a share of its edge. */
const BULGE = 0.3;

function forStation(station: Node): Item[] {
  const { id } = station;
  return [
    [t("station.rename"), retypeSelected],
    [t("menu.moveName"), () => select([id], { kind: "name", id, at: [station.x, station.y] })],
    ...linesAt(shownMap.value, id)
      .slice(0, MOST_LINES)
      .map((line): Item => [t("draw.onward", { line: titleOf(line) }), () => startLine(line.id, station)]),
    [t("draw.from"), () => startLine(null, station)],
  ];
}

function forStretch(from: Node, to: Node): Item[] {
  const [map, stretch, part] = [shownMap.value, selectedStretch.value, selectedPart.value];
  const edge = part?.kind === "track" ? map.edges[part.edge] : stretch.length === 1 ? stretch[0] : undefined;
  const lines = map.lines.filter(({ id }) => stretch.length > 0 && stretch.every((edge) => edge.lines.includes(id)));
  const order = (line: Line) => stretch[0]?.lanes?.indexOf(line.id) ?? 0;
  const lanes = lines.toSorted((a, b) => order(a) - order(b));
  const items = lines.map(
    (line): Item => [
      t("stretch.takeOff", { line: titleOf(line) }),
      () => edit({ edit: "remove_track", from_id: from.id, to_id: to.id, line: line.id }),
    ],
  );
  for (const [index, b] of lanes.slice(1).entries()) {
    const a = lanes[index] ?? b;
    items.push([
      t("stretch.swap", { a: titleOf(a), b: titleOf(b) }),
      () => edit({ edit: "swap_lines", id: from.id, a: a.id, b: b.id }),
    ]);
  }
  if (!edge) return items;
  const [index, [x, y], [dx, dy]] = [
    map.edges.indexOf(edge),
    mix(pointOf(from), pointOf(to), 0.5),
    [to.x - from.x, to.y - from.y] as const,
  ];
  // It stands out on the side of the track that was clicked.
  const bulge = part && (part.at[0] - x) * dy < (part.at[1] - y) * dx ? -BULGE : BULGE;
  const point: Point = [x + bulge * dy, y - bulge * dx];
  items.push([t("bend.add"), () => edit({ edit: "add_bend", edge: index, point })]);
  for (const [bend, at] of edge.via?.entries() ?? []) {
    items.push([t("bend.select", { number: bend + 1 }), () => select([], { kind: "bend", edge: index, bend, at })]);
  }
  return items;
}

function forStations(stations: Node[]): Item[] {
  const [map, part, [first, second]] = [shownMap.value, selectedPart.value, stations];
  if (!first) return [];
  const edge = part?.kind === "track" ? map.edges[part.edge] : edgesAt(map, first.id)[0];
  const station_ids = stations.map(({ id }) => id);
  const through = linesAt(map, first.id).filter((line) => linesAt(map, station_ids.at(-1) ?? "").includes(line));
  const items = !second ? forStation(first) : stations.length === 2 ? forStretch(first, second) : [];
  for (const line of second && part?.kind !== "track" ? through : []) {
    items.push([
      t("line.reroute", { line: titleOf(line) }),
      () => edit({ edit: "reroute_line", line: line.id, station_ids }),
    ]);
  }
  if (edge && stations.length < 3) {
    items.push(
      [t("select.straight"), () => select(straightStretch(map, edge))],
      [t("select.branch"), () => select(branchOf(map, edge))],
    );
  }
  if (second) items.push([t("layouts.title"), () => showDialog("layouts")]);
  items.push([t(stations.every((station) => station.pinned) ? "station.unpin" : "station.pin"), togglePins]);
  return [...items, [t(part?.kind === "track" ? "stretch.remove" : "station.remove"), removeSelected]];
}

function forPart(part: Part): Item[] {
  if (part.kind === "bend") return [[t("bend.remove"), removeSelected]];
  const remove: Item = [t("station.remove"), removeSelected];
  return part.kind === "panel" && part.role === "legend" ? [remove] : [[t("station.rename"), retypeSelected], remove];
}

/** The keyboard's way to the things that are not stations. */
function forMap(position: Point): Item[] {
  const { notes = [], water = [] } = shownMap.value;
  const { left, top, width, height } = sheetBox.value;
  const pick = (name: string, part: Part): Item => [t("station.select", { name }), () => select([], part)];
  const panels = (["legend", "title", "credit"] as PanelRole[]).filter((role) =>
    document.querySelector(`#map #map-${role}`),
  );
  return [
    [t("draw.line"), () => startLine()],
    [t("note.addHere"), () => addNoteAt(toMap(position))],
    [t("layouts.title"), () => showDialog("layouts")],
    ...panels.map((role) => pick(t(`look.${role}`), { kind: "panel", role, at: [left + width / 2, top + height / 2] })),
    ...notes.flatMap(({ text, at }, index) => (at ? [pick(text, { kind: "note", index, at })] : [])),
    ...water.map(({ name, kind, points }, index) =>
      pick(name || t(`water.${kind}`), { kind: "water", index, at: points[points.length >> 1] ?? [0, 0] }),
    ),
  ];
}

function close(): void {
  menuAt.value = null;
  viewportElement.focus();
}

function onKeyDown(event: KeyboardEvent): void {
  const { previousElementSibling, nextElementSibling } = event.target as HTMLElement;
  const next = { ArrowUp: previousElementSibling, ArrowDown: nextElementSibling }[event.key];
  if (next instanceof HTMLElement) next.focus();
  if (event.key === "Escape" || event.key === "Tab") close();
  if (event.key !== "Enter" && event.key !== " ") event.preventDefault();
  event.stopPropagation();
}

export function ContextMenu({ at }: { at: Point }) {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const menu = element.current;
    if (!menu) return;
    menu.style.left = `${Math.max(4, Math.min(at[0] + 4, innerWidth - menu.offsetWidth - 4))}px`;
    menu.style.top = `${Math.max(4, Math.min(at[1] + 4, innerHeight - menu.offsetHeight - 4))}px`;
    menu.querySelector("button")?.focus();
    const dismiss = ({ target }: Event) => menu.contains(target as Element) || close();
    addEventListener("pointerdown", dismiss, true);
    return () => removeEventListener("pointerdown", dismiss, true);
  }, [at]);
  const part = selectedPart.value;
  const items = selection.value.length > 0 ? forStations(selection.value) : part ? forPart(part) : forMap(at);
  const choose = (run: () => void) => () => {
    close();
    run();
  };
  return (
    <div ref={element} class="island menu context" role="menu" aria-label={t("menu.actions")} onKeyDown={onKeyDown}>
      {items.map(([label, run]) => (
        <Button key={label} role="menuitem" label={label} onClick={choose(run)} />
      ))}
    </div>
  );
}
