/** Networks as lines and dots, for the moments when the engine has no picture to show. */

import {
  edgesAt,
  farEnd,
  type Line,
  type Network,
  nodeOf,
  type Point,
  pathOf,
  pointOf,
  visibleParts,
} from "../network";
import { boxOf, fractionsOf, mix, pointsAlong } from "./shapes";

export interface Outline {
  tracks: { lines: string[]; path: Point[] }[];
  stations: Point[];
}

const MOST_PARTS = 200_000;

/** For a line whose drawn colour is not known. */
export const sketchColor = ({ color }: Line, index: number) => color ?? `hsl(${210 + 137.5 * index} 60% 50%)`;

export function outlineOf(network: Network): Outline {
  const tracks = network.edges.map((edge) => ({ lines: edge.lines, path: pathOf(network, edge) }));
  return { tracks, stations: visibleParts(network).stations.map(pointOf) };
}

/** What a reader needs of an untrusted network, or null if that is not sound. The engine says what is wrong with it. */
export function readable(data: unknown): Network | null {
  function text(value: unknown = ""): string {
    if (typeof value !== "string") throw new TypeError();
    return value;
  }
  function coordinate(value: unknown): number {
    if (typeof value !== "number" || !(Math.abs(value) < 1e9)) throw new TypeError();
    return value;
  }
  try {
    const { lines = [], nodes, edges, title } = data as Network;
    const network: Network = {
      space: "grid",
      title: text(title),
      lines: lines.map(({ id, name, color, hidden }) => ({
        id: text(id),
        name: text(name),
        hidden: hidden === true,
        color: text(color).match(/^#[0-9a-f]{6}$/i)?.[0],
      })),
      nodes: nodes.map((node) => ({
        id: text(node.id),
        name: text(node.name),
        second_name: text(node.second_name),
        x: coordinate(node.x),
        y: coordinate(node.y),
        station: node.station !== false,
        skipped_by: node.skipped_by?.map((line) => text(line)),
      })),
      edges: edges.map(({ from, to, lines, via }) => ({
        from: text(from),
        to: text(to),
        lines: lines.map((line) => text(line)),
        via: via?.map(([x, y]) => [coordinate(x), coordinate(y)]),
      })),
    };
    const parts = network.edges.reduce(
      (sum, { lines, via = [] }) => sum + lines.length * (via.length + 2),
      nodes.length,
    );
    return parts <= MOST_PARTS ? network : null;
  } catch {
    return null;
  }
}

/** The input, scaled and shifted to lie over the map. */
function overlaid(input: Network, map: Network): (point: Point) => Point {
  const [from, to] = [boxOf(input.nodes.map(pointOf)), boxOf(map.nodes.map(pointOf))];
  const scale = Math.min(...[to.width / from.width, to.height / from.height].filter((ratio) => ratio > 0), 1e9);
  return ([x, y]) => [
    (x - from.left - from.width / 2) * scale + to.left + to.width / 2,
    (y - from.top - from.height / 2) * scale + to.top + to.height / 2,
  ];
}

/** Where each node of the map starts from. One that the input lacks travels with a neighbour. */
function startingPoints(input: Network, map: Network, place: (point: Point) => Point): Map<string, Point> {
  const starts = new Map<string, Point>();
  for (const node of input.nodes) if (nodeOf(map, node.id)) starts.set(node.id, place(pointOf(node)));
  for (const [id, start] of starts) {
    for (const edge of edgesAt(map, id)) if (!starts.has(farEnd(edge, id))) starts.set(farEnd(edge, id), start);
  }
  return starts;
}

/** Returns the outline at any moment from 0, the input, to 1, the map. */
export function morphBetween(input: Network, map: Network): (moment: number) => Outline {
  const place = overlaid(input, map);
  const starts = startingPoints(input, map, place);
  const tracks = map.edges.map((edge) => {
    const last = pathOf(map, edge);
    const twin = edgesAt(input, edge.from).find(
      (other) => farEnd(other, edge.from) === edge.to && other.lines.some((line) => edge.lines.includes(line)),
    );
    const first = twin
      ? pathOf(input, twin).map(place)
      : [starts.get(edge.from) ?? last[0], starts.get(edge.to) ?? last.at(-1)].filter((point) => point !== undefined);
    if (twin && twin.from !== edge.from) first.reverse();
    const fractions = [...new Set([...fractionsOf(first), ...fractionsOf(last)])].sort((a, b) => a - b);
    return { lines: edge.lines, first: pointsAlong(first, fractions), last: pointsAlong(last, fractions) };
  });
  const { stations } = visibleParts(map);
  return (moment) => ({
    tracks: tracks.map(({ lines, first, last }) => ({
      lines,
      path: first.map((point, index) => mix(point, last[index] ?? point, moment)),
    })),
    stations: stations.map((node) => mix(starts.get(node.id) ?? pointOf(node), pointOf(node), moment)),
  });
}
