/** Which part of the map is in the window. Kept in network coordinates, so redrawing the map does not shift it. */

import { computed, effect, signal } from "@preact/signals";
import { mapElement } from "../dom";
import type { Point } from "../network";
import { current } from "../state/document";
import { preview } from "../state/jobs";
import { elsewhere } from "../state/screen";
import { type Box, boxOf } from "./shapes";
import { sheet } from "./sheet";

/** A network point is at `zoom * point + (x, y)` in the window. */
interface Camera {
  zoom: number;
  x: number;
  y: number;
}

const MARGIN = 8;
/** Sizes of the picture against its own, within which it is worth looking at. */
const MAGNIFICATION = { most: 16, mostWhenFitted: 2, readable: 1 };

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
  const sketched = preview.value?.kind === "arriving" && preview.value.network;
  if (sketched)
    return fitting(
      boxOf(
        sketched.nodes.map(({ x, y }) => [x, y]),
        2,
      ),
      Number.POSITIVE_INFINITY,
    );
  const { width, height, scale, offset } = sheet.value;
  const box = { left: -offset[0] / scale, top: -offset[1] / scale, width: width / scale, height: height / scale };
  return fitting(box, MAGNIFICATION.mostWhenFitted * scale);
});

export const camera = computed(() => (!elsewhere.value && chosen.value) || fitted.value);

export function toScreen([x, y]: Point): Point {
  return [camera.value.zoom * x + camera.value.x, camera.value.zoom * y + camera.value.y];
}

export function toMap([x, y]: Point): Point {
  return [(x - camera.value.x) / camera.value.zoom, (y - camera.value.y) / camera.value.zoom];
}

function centre(): Point {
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
export function goTo(point: Point): void {
  const zoom = Math.max(camera.value.zoom, MAGNIFICATION.readable * sheet.value.scale);
  const [x, y] = centre();
  chosen.value = { zoom, x: x - zoom * point[0], y: y - zoom * point[1] };
}

/** Pans no further than is needed to bring a point into the free area. */
export function keepInSight(point: Point): void {
  const { left, top, width, height } = freeArea.value;
  const [x, y] = toScreen(point);
  const shift = (at: number, from: number, size: number) => Math.min(Math.max(at, from + 24), from + size - 24) - at;
  panBy(shift(x, left, width), shift(y, top, height));
}

export function aimCamera(): void {
  const layout = computed(() => current.value.layout);
  layout.subscribe(fit);
  effect(() => {
    const { scale, offset } = sheet.value;
    const [x, y] = toScreen([-offset[0] / scale, -offset[1] / scale]);
    mapElement.style.setProperty("--view", `translate(${x}px, ${y}px) scale(${camera.value.zoom / scale})`);
    mapElement.dataset.aimed = "";
  });
}
