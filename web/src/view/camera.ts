/** Which part of the map is in the window. Kept in network coordinates, so redrawing the map does not shift it. */

import { computed, effect, signal } from "@preact/signals";
import { EMBEDDED, mapElement } from "../dom";
import { type Point, pointOf, stationsOf } from "../network";
import { current } from "../state/document";
import { preview } from "../state/jobs";
import { elsewhere, narrow } from "../state/screen";
import { type Box, boxOf } from "./shapes";
import { sheet, sheetBox } from "./sheet";

/** A network point is at `zoom * point + (x, y)` in the window. */
interface Camera {
  zoom: number;
  x: number;
  y: number;
}

const MARGIN = 8;
const CLEARANCE = 32;
/** A hop is about 1 long. The margin is about what names will take. */
const SKETCH = { margin: 1.5, maxZoom: 120 };
/** Sizes of the picture against its own, within which it is worth looking at. */
const MAGNIFICATION = { most: 16, mostWhenFitted: 2, readable: 1 };

export const PHONE_MAGNIFICATION = 1;

/** The part of the window that no control covers. */
export const freeArea = signal<Box>({ left: 0, top: 0, width: innerWidth, height: innerHeight });
/** Null until the user moves the view: the whole map then stays in sight. */
const chosen = signal<Camera | null>(null);

function fitting({ left, top, width, height }: Box, maxZoom: number): Camera {
  const area = freeArea.value;
  const room = (side: number) => Math.max(side - 2 * MARGIN, 40);
  const zoom = Math.min(room(area.width) / width, room(area.height) / height, maxZoom);
  const [x, y] = centre();
  return { zoom, x: x - zoom * (left + width / 2), y: y - zoom * (top + height / 2) };
}

const fitted = computed(() => {
  const sketched = elsewhere.value && preview.value?.network;
  if (sketched) return fitting(boxOf(sketched.nodes.map(pointOf), SKETCH.margin), SKETCH.maxZoom);
  return fitting(sheetBox.value, MAGNIFICATION.mostWhenFitted * sheet.value.scale);
});

export const camera = computed(() => (!elsewhere.value && chosen.value) || fitted.value);

export function toScreen([x, y]: Point): Point {
  return [camera.value.zoom * x + camera.value.x, camera.value.zoom * y + camera.value.y];
}

export function toMap([x, y]: Point): Point {
  return [(x - camera.value.x) / camera.value.zoom, (y - camera.value.y) / camera.value.zoom];
}

export function centre(): Point {
  const { left, top, width, height } = freeArea.value;
  return [left + width / 2, top + height / 2];
}

export function fit(): void {
  chosen.value = null;
}

export function panBy(dx: number, dy: number): void {
  if (elsewhere.value) return;
  chosen.value = { ...camera.value, x: camera.value.x + dx, y: camera.value.y + dy };
}

/** Keeps the view as it is, even if the picture's frame changes. */
export const holdStill = () => panBy(0, 0);

export function zoomBy(factor: number, [x, y]: Point = centre()): void {
  if (elsewhere.value) return;
  const old = camera.value;
  const zoom = Math.min(Math.max(old.zoom * factor, fitted.value.zoom / 4), MAGNIFICATION.most * sheet.value.scale);
  chosen.value = { zoom, x: x - ((x - old.x) * zoom) / old.zoom, y: y - ((y - old.y) * zoom) / old.zoom };
}

/** Brings a point to the middle, close enough to read the names round it. */
export function goTo(point: Point, magnification = MAGNIFICATION.readable): void {
  const zoom = Math.max(camera.value.zoom, magnification * sheet.value.scale);
  const [x, y] = centre();
  chosen.value = { zoom, x: x - zoom * point[0], y: y - zoom * point[1] };
}

/** Pans, if a phone's sheet hides the point, no further than is needed. */
export function keepInSight(point: Point): void {
  const overlap = toScreen(point)[1] + CLEARANCE - (freeArea.value.top + freeArea.value.height);
  if (overlap > 0) panBy(0, -overlap);
}

export function aimCamera(): void {
  const layout = computed(() => current.value.layout);
  layout.subscribe(() => {
    fit();
    // On a phone the whole of a large map is too small to read, so a reader starts at its centre.
    const stations = stationsOf(current.value.map);
    const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1] ?? 0;
    const isSmall = fitted.value.zoom < 0.8 * PHONE_MAGNIFICATION * sheet.value.scale;
    if (current.value.reading && narrow.value && !EMBEDDED && isSmall) {
      goTo([median(stations.map(({ x }) => x)), median(stations.map(({ y }) => y))], PHONE_MAGNIFICATION);
    }
  });
  effect(() => {
    const { scale, offset } = sheet.value;
    const [x, y] = toScreen([-offset[0] / scale, -offset[1] / scale]);
    mapElement.style.setProperty("--view", `translate(${x}px, ${y}px) scale(${camera.value.zoom / scale})`);
    mapElement.dataset.aimed = "";
  });
}
