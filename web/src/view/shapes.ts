/** Plane geometry for pointing at the map and for sketching it. */

import type { Point } from "../network";

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const distance = (a: Point, b: Point) => Math.hypot(b[0] - a[0], b[1] - a[1]);
export const mix = (a: Point, b: Point, t: number): Point => [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];
export const segmentsOf = (path: Point[]) =>
  path.slice(1).map((end, index): [Point, Point] => [path[index] ?? end, end]);
export const pathData = (path: Point[]) =>
  path.map(([x, y], i) => `${i ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");

export function boxOf(points: Point[], margin = 0): Box {
  let [left, top] = points[0] ?? [0, 0];
  let [right, bottom] = [left, top];
  for (const [x, y] of points) {
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  }
  return {
    left: left - margin,
    top: top - margin,
    width: right - left + 2 * margin,
    height: bottom - top + 2 * margin,
  };
}

export function distanceToPath(point: Point, path: Point[]): number {
  return segmentsOf(path).reduce((least, [a, b]) => {
    const along = ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / (distance(a, b) ** 2 || 1);
    return Math.min(least, distance(point, mix(a, b, Math.min(Math.max(along, 0), 1))));
  }, Number.POSITIVE_INFINITY);
}

/** How far along the path each of its points is, from 0 to 1. */
export function fractionsOf(path: Point[]): number[] {
  let length = 0;
  const lengths = segmentsOf(path).map(([a, b]) => {
    length += distance(a, b);
    return length;
  });
  return [0, ...lengths.map((part) => (length ? part / length : 1))];
}

/** The points at the given fractions of a path's length. The fractions are in increasing order. */
export function pointsAlong(path: Point[], wanted: number[]): Point[] {
  const fractions = fractionsOf(path);
  let end = 1;
  return wanted.map((fraction) => {
    while (end < path.length - 1 && (fractions[end] ?? 1) < fraction) end++;
    const [a = [0, 0], b = a] = path.slice(end - 1, end + 1);
    const [from = 0, to = 1] = fractions.slice(end - 1, end + 1);
    return mix(a, b, to > from ? (fraction - from) / (to - from) : 0);
  });
}

/** The path moved sideways, near enough for a sketch. */
export function shifted(path: Point[], amount: number): Point[] {
  return path.map((point, index) => {
    const [before, after] = [path[index - 1] ?? point, path[index + 1] ?? point];
    const scale = amount / (distance(before, after) || 1);
    return [point[0] - (after[1] - before[1]) * scale, point[1] + (after[0] - before[0]) * scale];
  });
}
