/** What lies under the pointer. */

import { computed } from "@preact/signals";
import {
  isStation,
  type Node,
  neighboursOf,
  nodeOf,
  type PanelRole,
  type Point,
  pathOf,
  pointOf,
  visibleParts,
} from "../network";
import { type Part, shownMap } from "../state/screen";
import { camera, toMap } from "./camera";
import { distance, distanceToPath } from "./shapes";

export type Device = "mouse" | "touch";

/** In pixels: how near a pointer must be. */
const REACH = { mouse: 9, touch: 22 };
const PANELS: PanelRole[] = ["legend", "title", "credit"];

/** The stations that go with what was hit, and the part if it is not a station's marker. */
export interface Hit {
  ids: string[];
  part: Part | null;
}

export const visible = computed(() => visibleParts(shownMap.value));

function nearest<T>(items: T[], distanceTo: (item: T) => number, pixels: number): T | null {
  let [found, least] = [null as T | null, pixels / camera.value.zoom];
  for (const item of items) {
    const away = distanceTo(item);
    if (away < least) [found, least] = [item, away];
  }
  return found;
}

function marked(position: Point, attribute: string): string | null {
  return (
    document
      .elementFromPoint(...position)
      ?.closest(`#map [${attribute}]`)
      ?.getAttribute(attribute) ?? null
  );
}

export function stationAt(position: Point, device: Device): Node | null {
  const near = nearest(visible.value.stations, (node) => distance(toMap(position), pointOf(node)), REACH[device]);
  return near ?? nodeOf(shownMap.value, marked(position, "data-node") ?? "") ?? null;
}

/** The stations at the two ends of an edge, or beyond the junctions there. */
function endsOf(index: number): string[] {
  const [map, ends] = [shownMap.value, [] as string[]];
  const edge = map.edges[index];
  for (const [id, other] of edge ? [[edge.from, edge.to] as const, [edge.to, edge.from] as const] : []) {
    const node = nodeOf(map, id);
    const beyond = () => neighboursOf(map, id).find((next) => next.id !== other && !ends.includes(next.id));
    const station = node && isStation(node) ? node : beyond();
    if (station) ends.push(station.id);
  }
  return ends;
}

function sceneryAt(position: Point, device: Device): Part | null {
  const [at, map] = [toMap(position), shownMap.value];
  const under = (id: string) => {
    const box = document.querySelector(`#map #${id}`)?.getBoundingClientRect();
    return (
      box && position[0] >= box.left && position[0] <= box.right && position[1] >= box.top && position[1] <= box.bottom
    );
  };
  const role = PANELS.find((role) => under(`map-${role}`));
  const note = map.notes?.findIndex((_, index) => under(`map-note-${index}`)) ?? -1;
  const water = nearest(map.water ?? [], ({ points }) => distanceToPath(at, points), 1.3 * REACH[device]);
  if (note >= 0) return { kind: "note", index: note, at };
  if (role) return { kind: "panel", role, at };
  return water && { kind: "water", index: map.water?.indexOf(water) ?? 0, at };
}

export function hitAt(position: Point, device: Device): Hit {
  const [at, map] = [toMap(position), shownMap.value];
  const station = stationAt(position, device);
  if (station) return { ids: [station.id], part: null };
  const named = marked(position, "data-station");
  if (named !== null) return { ids: [named], part: { kind: "name", id: named, at } };
  const track = nearest(visible.value.edges, (edge) => distanceToPath(at, pathOf(map, edge)), REACH[device]);
  if (!track) return { ids: [], part: sceneryAt(position, device) };
  const [edge, corner] = [
    map.edges.indexOf(track),
    nearest(track.via ?? [], (point) => distance(at, point), REACH[device]),
  ];
  if (corner) return { ids: [], part: { kind: "bend", edge, bend: track.via?.indexOf(corner) ?? 0, at: corner } };
  return { ids: endsOf(edge), part: { kind: "track", edge, at } };
}
