/** Changing the map by hand. */

import { callEngine } from "../engine/client";
import type { Edit } from "../engine/protocol";
import { isStation, type Look, type Network, nodeOf, type Point, pathOf, titleOf } from "../network";
import { t } from "../text";
import { commit, current } from "./document";
import { enqueue, preview } from "./jobs";
import { draw } from "./layout";
import { announcement } from "./notices";
import { select, selection } from "./screen";

/** Edits that can be carried over to a fresh layout of the input. */
const COSMETIC: Edit["edit"][] = ["flip_label", "rename_station", "change_line", "link_stations"];

/** One step of the history. The edits are worked out when their turn comes, from the map as it is then. */
function editWith(stepsFor: (map: Network) => Edit[]): void {
  enqueue("edit", async (job) => {
    const document = current.value;
    const steps = stepsFor(document.map);
    if (steps.length === 0) return;
    const reshapes = steps.some(({ edit }) => !COSMETIC.includes(edit));
    const network = await callEngine("edit", { network: document.map, steps }, job);
    if (steps.some(({ edit }) => edit === "move_station")) {
      // Placing the names takes longer than settling, and a drag should be answered at once.
      preview.value = { svg: (await callEngine("render", { network, draft: true }, job)).svg, fit: false };
    }
    await commit({ ...document, ...(await draw(job, network)), own: true, shaped: document.shaped || reshapes });
    const added = network.nodes.filter((node) => isStation(node) && !nodeOf(document.map, node.id));
    if (added.length > 0) select(added.map((node) => node.id));
  });
}

export const edit = (...steps: Edit[]) => editWith(() => steps);

function medianHop(map: Network): number {
  const lengths = map.edges.map((edge) => {
    const path = pathOf(map, edge);
    const [[x0, y0] = [0, 0], [x1, y1] = [0, 0]] = [path[0], path.at(-1)];
    return Math.hypot(x1 - x0, y1 - y0);
  });
  return lengths.sort((a, b) => a - b)[lengths.length >> 1] || 1;
}

/** Moves a station by half a hop: dragging, for those who do not drag. */
export function nudge(id: string, [dx, dy]: Point): void {
  editWith((map) => {
    const node = nodeOf(map, id);
    if (!node) return [];
    const step = medianHop(map) / 2;
    announcement.value = t("station.moving", { name: titleOf(node) });
    return [{ edit: "move_station", id, point: [node.x + dx * step, node.y + dy * step] }];
  });
}

export function togglePins(): void {
  const ids = selection.value.map((node) => node.id);
  if (ids.length > 0) edit({ edit: "pin_stations", ids, pinned: !selection.value.every((node) => node.pinned) });
}

export function removeSelected(): void {
  edit(...selection.value.map(({ id }): Edit => ({ edit: "remove_station", id })));
}

function redraw(change: (map: Network) => Network, key: string): void {
  const work: Parameters<typeof enqueue>[1] = async (job) => {
    await commit({ ...current.value, ...(await draw(job, change(current.value.map))), own: true });
  };
  enqueue("edit", work, key);
}

export function changeLook<K extends keyof Look>(key: K, value: Look[K]): void {
  redraw((map) => ({ ...map, look: { ...map.look, [key]: value } }), key);
}

export function changeCaption(key: "title" | "credit", text: string): void {
  redraw((map) => ({ ...map, [key]: text }), key);
}
