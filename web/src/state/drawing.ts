/** The line tool: placing stations one after another, and the image to trace them from. */

import { computed, effect, signal } from "@preact/signals";
import { callEngine } from "../engine/client";
import type { Edit } from "../engine/protocol";
import { medianHop, type Node, nodeOf, type Point, pointOf, stationsOf } from "../network";
import { scheme } from "../storage/preferences";
import { t } from "../text";
import { goTo, PHONE_MAGNIFICATION } from "../view/camera";
import type { Box } from "../view/shapes";
import { sheetBox } from "../view/sheet";
import { commit, current, settings, withoutInput } from "./document";
import { editWith } from "./editing";
import { enqueue } from "./jobs";
import { draw } from "./layout";
import { notice, warnings } from "./notices";
import { narrow, select, showPanel } from "./screen";

/** In hops: how near to one of the eight directions a point snaps to it. */
const SNAP = 0.35;

/** The line being drawn. Its `line` and last station are known once the engine has added them. */
interface Stroke {
  line: string | null;
  after: string | null;
  /** Where its stations were placed, the latest last. */
  points: Point[];
}

export const stroke = signal<Stroke | null>(null);
/** The station that has a place, and waits for its name. */
export const placed = signal<{ at: Point; name: string } | null>(null);
/** It is not part of the map, so it is neither saved nor shared. */
export const underlay = signal<{ url: string; box: Box } | null>(null);

/** Whether the place that waits for a name was proposed by the page, and not chosen by a click. */
let proposed = false;

export function newMap(): void {
  enqueue("open", async (job) => {
    const picture = await draw(job, await callEngine("blank", { theme: scheme.value }, job));
    warnings.value = [];
    notice.value = null;
    await commit({ ...withoutInput(), ...picture, settings: settings.value, own: false });
    startLine();
    const { left, top, width, height } = sheetBox.value;
    if (narrow.value) goTo([left + width / 2, top + height / 2], PHONE_MAGNIFICATION);
  });
}

/** Begins a new line, or goes on with one from a station. */
export function startLine(line: string | null = null, from?: Node): void {
  finishStation();
  select([]);
  showPanel(null);
  stroke.value = { line, after: from?.id ?? null, points: from ? [pointOf(from)] : [] };
}

export function stopDrawing(): void {
  finishStation();
  stroke.value = null;
}

/** The nearest point on one of the eight directions from the last station, or else on a grid of half hops. */
export function snapped([x, y]: Point): Point {
  const hop = medianHop(current.value.map);
  const onGrid = (value: number) => Math.round(value * 2) / 2;
  const last = placed.value?.at ?? stroke.value?.points.at(-1);
  if (!last) return [onGrid(x), onGrid(y)];
  const angle = (Math.round(Math.atan2(y - last[1], x - last[0]) / (Math.PI / 4)) * Math.PI) / 4;
  const [dx, dy] = [Math.round(Math.cos(angle)), Math.round(Math.sin(angle))];
  const steps = Math.max(0.5, onGrid(((x - last[0]) * dx + (y - last[1]) * dy) / (dx * dx + dy * dy)));
  const along: Point = [last[0] + steps * dx, last[1] + steps * dy];
  return Math.abs((x - last[0]) * Math.sin(angle) - (y - last[1]) * Math.cos(angle)) < SNAP * hop
    ? along
    : [onGrid(x), onGrid(y)];
}

function extend(to: string | Point, at: Point, name = ""): void {
  const own = stroke.value;
  if (!own) return;
  own.points.push(at);
  editWith(
    (map) => {
      const known = name && stationsOf(map).find((station) => station.name === name);
      const goal = known ? known.id : to;
      if (goal === own.after) return [];
      if (own.after !== null && !nodeOf(map, own.after)) own.after = null; // it was undone
      const steps: Edit[] = [];
      if (!map.lines.some(({ id }) => id === own.line)) {
        let number = map.lines.length + 1;
        while (map.lines.some(({ id }) => id === t("line.numbered", { number }))) number++;
        own.line = t("line.numbered", { number });
        steps.push({ edit: "start_line", name: own.line });
      }
      to = goal;
      const fallback = t("station.numbered", { number: stationsOf(map).length + 1 });
      return [...steps, { edit: "extend_line", line: own.line ?? "", after: own.after, to, name: name || fallback }];
    },
    (map, before) => {
      own.after = typeof to === "string" ? to : (map.nodes.find(({ id }) => !nodeOf(before, id))?.id ?? null);
    },
  );
}

function finishStation(): void {
  const station = placed.value;
  placed.value = null;
  if (station && (station.name.trim() || !proposed)) extend(station.at, station.at, station.name.trim());
}

export function placeStation(point: Point): void {
  const at = snapped(point);
  finishStation();
  proposed = false;
  placed.value = { at, name: "" };
}

export function joinStation(station: Node): void {
  finishStation();
  extend(station.id, pointOf(station));
}

/** For the keyboard: takes the name, and proposes the next place straight on. Without a name it ends the line. */
export function nextStation(start: Point): void {
  if (proposed && placed.value?.name.trim() === "") {
    placed.value = null;
    startLine();
    return;
  }
  finishStation();
  const [last, before] = (stroke.value?.points ?? []).slice(-2).reverse();
  const [dx, dy] = last && before ? [last[0] - before[0], last[1] - before[1]] : [1, 0];
  const step = medianHop(current.value.map) / (Math.hypot(dx, dy) || 1);
  const at = snapped(last ? [last[0] + dx * step, last[1] + dy * step] : start);
  proposed = true;
  placed.value = { at, name: "" };
}

export function shiftPlace([dx, dy]: Point): void {
  const step = medianHop(current.value.map) / 2;
  if (placed.value)
    placed.value = { ...placed.value, at: [placed.value.at[0] + dx * step, placed.value.at[1] + dy * step] };
}

export function trace(image: File | null): void {
  if (underlay.value) URL.revokeObjectURL(underlay.value.url);
  underlay.value = image && { url: URL.createObjectURL(image), box: sheetBox.value };
}

const mapId = computed(() => current.value.id);
const layout = computed(() => current.value.layout);
mapId.subscribe(() => trace(null));
effect(() => {
  layout.value;
  placed.value = stroke.value = null;
});
