/** Mouse, pen and touch on the map. */

import { computed, effect, signal } from "@preact/signals";
import { EMBEDDED, viewportElement } from "../dom";
import type { Node, Point } from "../network";
import { reading } from "../state/document";
import { joinStation, placeStation, snapped, stroke } from "../state/drawing";
import { edit, retypeSelected } from "../state/editing";
import { activity, preview } from "../state/jobs";
import { dropPreview, move, previewMove } from "../state/moving";
import {
  addingToSelection,
  elsewhere,
  highlightedLine,
  menuAt,
  morph,
  narrow,
  select,
  selectedPart,
  selection,
  showPanel,
  toggleSelected,
} from "../state/screen";
import { camera, holdStill, panBy, toMap, zoomBy } from "./camera";
import { type Device, type Hit, hitAt, stationAt, visible } from "./picking";
import { boxOf, distance, mix } from "./shapes";

/** In pixels: how far a pointer must move before a click becomes a drag. */
const SLOP = { mouse: 4, touch: 9 };
const LONG_PRESS_MS = 500;

export const hovered = signal<Node | null>(null);
/** Where the line tool would place a station. */
export const aimed = signal<Point | null>(null);
/** What is being dragged and how far, kept until the map has settled. */
export const dragged = signal<(Hit & { offset: Point }) | null>(null);
/** Two corners of the box being drawn, in window coordinates. */
export const marquee = signal<[Point, Point] | null>(null);

/** Whether the map in the window is the one that an edit would change. */
export const editable = computed(() => !reading.value && !elsewhere.value && morph.value === 1);

interface Press {
  start: Point;
  device: Device;
  hit: Hit;
  action: "pan" | "drag" | "marquee";
  moved: boolean;
}

const pointers = new Map<number, Point>();
let press: Press | null = null;

const positionOf = (event: MouseEvent): Point => [event.clientX, event.clientY];

function isSelected({ ids, part }: Hit): boolean {
  if (ids.length > 0) return ids.every((id) => selection.value.some((node) => node.id === id));
  const same = (other: object | null) => JSON.stringify({ ...other, at: null });
  return part !== null && same(part) === same(selectedPart.value);
}

/** A finger lands on things by accident, and a mouse on track and water, so those drag only what is selected. */
function drags(hit: Hit, device: Device): boolean {
  const kind = hit.part?.kind ?? (hit.ids.length > 0 ? "station" : null);
  return isSelected(hit) || (device === "mouse" && kind !== null && kind !== "track" && kind !== "water");
}

function onDown(event: PointerEvent): void {
  if (event.button > 1) return;
  // A tap moves the focus only after it has changed the selection, too late for a name that was being typed.
  if (document.activeElement instanceof HTMLInputElement && !stroke.value) document.activeElement.blur();
  viewportElement.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, positionOf(event));
  if (pointers.size > 1) {
    dropGesture();
    return;
  }
  const [start, device] = [positionOf(event), event.pointerType === "touch" ? "touch" : "mouse"] as const;
  const picks = editable.value && event.button === 0 && !stroke.value;
  const hit = picks ? hitAt(start, device) : { ids: [], part: null };
  const own: Press = {
    start,
    device,
    hit,
    moved: false,
    action: picks && event.shiftKey ? "marquee" : drags(hit, device) ? "drag" : "pan",
  };
  press = own;
  if (device === "touch") setTimeout(() => press === own && !own.moved && openMenu(start, device), LONG_PRESS_MS);
}

/** Grabbing one of the selected stations, or track between them, takes them all. */
function loadOf(hit: Hit): Hit {
  const takesAll = isSelected(hit) && hit.ids.length > 0 && hit.part?.kind !== "name";
  return takesAll ? { ids: selection.value.map(({ id }) => id), part: null } : hit;
}

function onMove(event: PointerEvent): void {
  const [from, to] = [pointers.get(event.pointerId), positionOf(event)];
  if (!from) {
    hovered.value = editable.value ? stationAt(to, "mouse") : null;
    aimed.value = stroke.value && !hovered.value ? snapped(toMap(to)) : null;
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
  else if (press?.action === "drag") {
    const { zoom } = camera.value;
    dragged.value = {
      ...loadOf(press.hit),
      offset: [(to[0] - press.start[0]) / zoom, (to[1] - press.start[1]) / zoom],
    };
    previewMove(dragged.value, dragged.value.offset, !event.altKey);
  } else if (press || event.pointerType === "touch") panBy(to[0] - from[0], to[1] - from[1]);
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
    move(dragged.value, dragged.value.offset, !event.altKey);
  }
  marquee.value = null;
}

function click({ hit: { ids, part }, start, device }: Press, adding: boolean): void {
  if (reading.value && !elsewhere.value) {
    const hit = hitAt(start, device);
    holdStill();
    select(hit.ids.length === 1 ? hit.ids : []);
    highlightedLine.value = null;
  }
  if (!editable.value) return;
  if (narrow.value || stroke.value) holdStill();
  // The selection's sheet takes its room from the map, and the place of any panel.
  if (narrow.value) showPanel(null);
  const station = stroke.value && stationAt(start, device);
  if (station) joinStation(station);
  else if (stroke.value) placeStation(toMap(start));
  else if (adding && ids.length === 1) toggleSelected(ids[0] ?? "");
  else if (!adding) {
    select(ids, part);
    if (ids.length !== 1) highlightedLine.value = null;
  }
}

function onDoubleClick(): void {
  const part = selectedPart.value;
  if (!editable.value || stroke.value) return;
  if (part?.kind === "bend") edit({ edit: "remove_bends", edge: part.edge });
  else retypeSelected();
}

function openMenu(position: Point, device: Device): void {
  if (!editable.value || stroke.value) return;
  const hit = hitAt(position, device);
  dropGesture();
  if (!isSelected(hit) || selection.value.length < 2 + Number(hit.part !== null)) select(hit.ids, hit.part);
  menuAt.value = position;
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
  dropPreview();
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
    hovered.value = aimed.value = null;
  });
  viewportElement.addEventListener("dblclick", onDoubleClick);
  viewportElement.addEventListener("contextmenu", (event) => {
    if (!editable.value) return;
    event.preventDefault();
    if (!menuAt.value) openMenu(positionOf(event), "mouse");
  });
  // The name being typed keeps the focus while the line tool is clicked.
  viewportElement.addEventListener("mousedown", (event) => stroke.value && event.preventDefault());
  stroke.subscribe((own) => viewportElement.classList.toggle("drawing", own !== null));
  viewportElement.addEventListener("wheel", onWheel, { passive: false });
  hovered.subscribe((station) => viewportElement.classList.toggle("on-station", station !== null));
  effect(() => {
    const answered = activity.value === null || preview.value !== null;
    if (answered && !press) dragged.value = hovered.value = null;
  });
}
