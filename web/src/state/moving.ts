/** Moving things on the map, by a drag or by the keys. */

import { effect } from "@preact/signals";
import { callEngine } from "../engine/client";
import type { Edit } from "../engine/protocol";
import { medianHop, type Network, nodeOf, type Point, titleOf } from "../network";
import { t } from "../text";
import { said } from "../text/engine";
import { commit, current, type MapDocument } from "./document";
import { editWith } from "./editing";
import { activity, enqueue, preview } from "./jobs";
import { announcement, notify } from "./notices";
import { dragSketch, type Part, selectedPart, selection } from "./screen";

/** In hops: a drag that ends so near to where the last one began takes that one back. */
const HOME = 0.2;

/** Stations, or else a part. */
export interface Load {
  ids: string[];
  part: Part | null;
}

let pending: object | null = null;
let stoppedFor = "";
let lastDrag: { ids: string; before: MapDocument; after: Network } | null = null;

const movesTrack = ({ part }: Load) => !part || part.kind === "track" || part.kind === "bend";

function stepFor({ ids, part }: Load, map: Network, offset: Point, snap: boolean): Edit {
  if (!part || part.kind === "track") return { edit: "move_stations", ids, offset, snap };
  if (part.kind === "bend") return { edit: "move_bend", edge: part.edge, bend: part.bend, offset };
  if (part.kind === "name") return { edit: "move_name", id: part.id, offset };
  if (part.kind === "panel") return { edit: "move_panel", role: part.role, offset };
  if (part.kind === "water") return { edit: "move_water", index: part.index, point: part.at, offset };
  const [x, y] = map.notes?.[part.index]?.at ?? part.at;
  return { edit: "change_note", index: part.index, point: [x + offset[0], y + offset[1]] };
}

/** Asks where the track would go. Of the requests that wait, only the latest is kept. */
export function previewMove(load: Load, offset: Point, snap: boolean): void {
  if (!movesTrack(load)) return;
  pending ??= {};
  const drag = pending;
  enqueue(
    "edit",
    async (job) => {
      if (pending !== drag) return;
      const { map } = current.value;
      const bend = load.part?.kind === "bend" ? [load.part.edge, load.part.bend] : null;
      const moved = await callEngine("preview_drag", { network: map, offset, snap, ids: load.ids, bend }, job);
      const nodes = map.nodes.map((node, index) => {
        const [x, y] = moved.nodes[index] ?? [node.x, node.y];
        return { ...node, x, y };
      });
      const edges = map.edges.map((edge, index) => ({ ...edge, via: moved.edges[index] ?? edge.via }));
      stoppedFor = moved.reason;
      if (pending === drag) dragSketch.value = { ...map, nodes, edges };
    },
    "drag",
  );
}

export function dropPreview(): void {
  pending = dragSketch.value = null;
}

/** The map before the last drag, if this one takes the same stations back there. */
function undone({ ids, part }: Load, offset: Point): MapDocument | null {
  const { map } = current.value;
  if (!lastDrag || lastDrag.after !== map || lastDrag.ids !== ids.join() || (part && part.kind !== "track"))
    return null;
  const [was, is] = [nodeOf(lastDrag.before.map, ids[0] ?? ""), nodeOf(map, ids[0] ?? "")];
  const gap = was && is ? Math.hypot(is.x + offset[0] - was.x, is.y + offset[1] - was.y) : Number.POSITIVE_INFINITY;
  return gap < HOME * medianHop(map) ? lastDrag.before : null;
}

export function move(load: Load, offset: Point, snap: boolean): void {
  pending = null;
  const [before, earlier] = [current.value, activity.value?.label === "working.draw" ? null : undone(load, offset)];
  if (earlier) {
    enqueue("edit", () => commit(earlier), "drag");
    return;
  }
  editWith(
    (map) => [stepFor(load, map, offset, snap)],
    () => {
      lastDrag = { ids: load.ids.join(), before, after: current.value.map };
      if (stoppedFor && movesTrack(load)) notify(t("notice.stoppedShort", { reason: said(stoppedFor) }));
      stoppedFor = "";
      const part = selectedPart.value;
      if (part === load.part && part)
        selectedPart.value = { ...part, at: [part.at[0] + offset[0], part.at[1] + offset[1]] };
    },
  );
}

/** Moves the selection by half a hop: dragging, for those who do not drag. */
export function nudge([dx, dy]: Point): void {
  const [stations, part] = [selection.value, selectedPart.value];
  if (stations.length === 0 && !part) return;
  const step = medianHop(current.value.map) / (part?.kind === "name" ? 6 : 2);
  announcement.value = stations.length > 0 ? t("station.moving", { name: stations.map(titleOf).join(", ") }) : "";
  move({ ids: stations.map(({ id }) => id), part }, [dx * step, dy * step], false);
}

// The last preview stays until the edit has an answer of its own.
effect(() => {
  if ((activity.value === null || preview.value !== null) && !pending) dragSketch.value = null;
});
