/** Mouse, pen and touch on the map. */

import { computed, effect, signal } from "@preact/signals";
import { EMBEDDED, viewportElement } from "../dom";
import { isStation, type Node, neighboursOf, nodeOf, type Point, pathOf, pointOf, visibleParts } from "../network";
import { edit } from "../state/editing";
import { activity, preview } from "../state/jobs";
import {
  addingToSelection,
  elsewhere,
  highlightedLine,
  morph,
  narrow,
  select,
  selection,
  shownMap,
  showPanel,
  toggleSelected,
} from "../state/screen";
import { camera, holdStill, panBy, toMap, toScreen, zoomBy } from "./camera";
import { boxOf, distance, distanceToPath, mix } from "./shapes";

/** In pixels: how near a pointer must be, and how far it must move before a click becomes a drag. */
const REACH = { mouse: 9, touch: 22 };
const SLOP = { mouse: 4, touch: 9 };

export const hovered = signal<Node | null>(null);
/** The station being dragged and where to, kept until the map has settled. */
export const dragged = signal<{ node: Node; to: Point } | null>(null);
/** Two corners of the box being drawn, in window coordinates. */
export const marquee = signal<[Point, Point] | null>(null);

/** Whether the map in the window is the one that an edit would change. */
export const editable = computed(() => !EMBEDDED && !elsewhere.value && morph.value === 1);

interface Press {
  start: Point;
  device: "mouse" | "touch";
  station: Node | null;
  action: "pan" | "drag" | "marquee";
  moved: boolean;
}

const visible = computed(() => visibleParts(shownMap.value));
const pointers = new Map<number, Point>();
let press: Press | null = null;

const positionOf = (event: MouseEvent): Point => [event.clientX, event.clientY];

function nearest<T>(items: T[], distanceTo: (item: T) => number, pixels: number): T | null {
  let [found, least] = [null as T | null, pixels / camera.value.zoom];
  for (const item of items) {
    const away = distanceTo(item);
    if (away < least) [found, least] = [item, away];
  }
  return found;
}

function markerAt(event: MouseEvent, device: Press["device"]): Node | null {
  if (!editable.value) return null;
  const point = toMap(positionOf(event));
  const near = nearest(visible.value.stations, (node) => distance(point, pointOf(node)), REACH[device]);
  return near ?? stationUnder(event, "data-node");
}

function stationUnder({ target }: Event, attribute: "data-node" | "data-station"): Node | null {
  const id = target instanceof Element ? target.closest(`[${attribute}]`)?.getAttribute(attribute) : null;
  return (editable.value && id && nodeOf(shownMap.value, id)) || null;
}

/** The stations at the two ends of the track under the pointer. */
function stretchAt(position: Point, device: Press["device"]): string[] {
  const map = shownMap.value;
  const edge = nearest(
    visible.value.edges,
    (edge) => distanceToPath(toMap(position), pathOf(map, edge)),
    REACH[device],
  );
  const ends: string[] = [];
  for (const [id, other] of edge ? [[edge.from, edge.to] as const, [edge.to, edge.from] as const] : []) {
    const node = nodeOf(map, id);
    const beyond = () => neighboursOf(map, id).find((next) => next.id !== other && !ends.includes(next.id));
    const station = node && isStation(node) ? node : beyond();
    if (station) ends.push(station.id);
  }
  return ends;
}

function onDown(event: PointerEvent): void {
  if (event.button > 1) return;
  // A tap moves the focus only after it has changed the selection, too late for a name that was being typed.
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  viewportElement.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, positionOf(event));
  if (pointers.size > 1) {
    dropGesture();
    return;
  }
  const device = event.pointerType === "touch" ? "touch" : "mouse";
  const marker = event.button === 0 ? markerAt(event, device) : null;
  const station = marker ?? stationUnder(event, "data-station");
  // A finger lands on stations by accident, so it drags only one that is selected.
  const drags = marker && (device === "mouse" || selection.value.includes(marker));
  const boxes = event.shiftKey && editable.value;
  press = {
    start: positionOf(event),
    device,
    station,
    action: boxes ? "marquee" : drags ? "drag" : "pan",
    moved: false,
  };
}

function onMove(event: PointerEvent): void {
  const [from, to] = [pointers.get(event.pointerId), positionOf(event)];
  if (!from) {
    hovered.value = markerAt(event, "mouse") ?? stationUnder(event, "data-station");
    return;
  }
  if (press && !press.moved && distance(press.start, to) < SLOP[press.device]) return;
  pointers.set(event.pointerId, to);
  if (press) press.moved = true;
  const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
  if (other) {
    zoomBy(distance(to, other) / (distance(from, other) || 1), mix(from, other, 0.5));
    panBy((to[0] - from[0]) / 2, (to[1] - from[1]) / 2);
  } else if (press?.action === "marquee") marquee.value = [press.start, to];
  else if (press?.action === "drag" && press.station) {
    const [x, y] = toScreen(pointOf(press.station));
    dragged.value = { node: press.station, to: toMap([x + to[0] - press.start[0], y + to[1] - press.start[1]]) };
  } else panBy(to[0] - from[0], to[1] - from[1]);
}

function onUp(event: PointerEvent): void {
  pointers.delete(event.pointerId);
  const ended = press;
  press = null;
  if (!ended) return;
  if (!ended.moved) click(ended, event.shiftKey || event.ctrlKey || event.metaKey || addingToSelection.value);
  else if (marquee.value) selectWithin(marquee.value);
  else if (ended.action === "drag" && dragged.value) {
    holdStill();
    edit({ edit: "move_station", id: dragged.value.node.id, point: dragged.value.to });
  }
  marquee.value = null;
}

function click({ station, start, device }: Press, adding: boolean): void {
  if (!editable.value) return;
  if (narrow.value) {
    // The selection's sheet takes its room from the map, and the place of any panel.
    holdStill();
    showPanel(null);
  }
  if (station && adding) toggleSelected(station.id);
  else if (station) select([station.id]);
  else if (!adding) {
    select(stretchAt(start, device));
    highlightedLine.value = null;
  }
}

function selectWithin(corners: Point[]): void {
  const { left, top, width, height } = boxOf(corners.map(toMap));
  const inside = ({ x, y }: Node) => x >= left && x <= left + width && y >= top && y <= top + height;
  select([...selection.value, ...visible.value.stations.filter(inside)].map((node) => node.id));
}

/** Returns whether there was a gesture to drop. */
export function dropGesture(): boolean {
  const pressed = press !== null;
  press = dragged.value = marquee.value = null;
  return pressed;
}

function onWheel(event: WheelEvent): void {
  // Inside another page the wheel scrolls that page. A pinch on a trackpad arrives with Ctrl.
  if (EMBEDDED && !event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  zoomBy(Math.exp(-Math.min(Math.max(pixels * (event.ctrlKey ? 0.01 : 0.002), -0.4), 0.4)), positionOf(event));
}

export function listenToPointers(): void {
  viewportElement.addEventListener("pointerdown", onDown);
  viewportElement.addEventListener("pointermove", onMove);
  viewportElement.addEventListener("pointerup", onUp);
  viewportElement.addEventListener("pointercancel", (event) => {
    pointers.delete(event.pointerId);
    dropGesture();
  });
  viewportElement.addEventListener("pointerleave", () => {
    hovered.value = null;
  });
  viewportElement.addEventListener("wheel", onWheel, { passive: false });
  hovered.subscribe((station) => viewportElement.classList.toggle("on-station", station !== null));
  effect(() => {
    const answered = activity.value === null || preview.value !== null;
    if (answered && !press) dragged.value = hovered.value = null;
  });
}
