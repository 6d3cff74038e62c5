/** Changing the map by hand. */

import { callEngine } from "../engine/client";
import type { Edit } from "../engine/protocol";
import { isStation, type Look, type Network, nodeOf, type Point, pathOf, titleOf } from "../network";
import { appearance, scheme } from "../storage/preferences";
import { t } from "../text";
import { commit, current } from "./document";
import { enqueue, type Job, preview } from "./jobs";
import { draw } from "./layout";
import { announcement } from "./notices";
import { select, selection } from "./screen";

/** Edits that can be carried over to a fresh layout of the input. */
const COSMETIC: Edit["edit"][] = [
  "flip_label",
  "rename_station",
  "change_line",
  "link_stations",
  "style_stretch",
  "mark_station",
  "set_zone",
  "number_stations",
  "add_note",
];

/** One step of the history. The edits are worked out when their turn comes, from the map as it is then. */
function editWith(stepsFor: (map: Network) => Edit[]): void {
  enqueue("edit", async (job) => {
    const document = current.value;
    const steps = stepsFor(document.map);
    if (steps.length === 0) return;
    const reshapes = steps.some(({ edit }) => !COSMETIC.includes(edit));
    const network = await callEngine("edit", { network: document.map, steps }, job);
    // Pins are not drawn. Placing names takes longer than settling, and a drag should be answered at once.
    const pinsOnly = steps.every(({ edit }) => edit === "pin_stations");
    if (reshapes && !pinsOnly) preview.value = { kind: "settled", network };
    const picture = pinsOnly ? { map: network } : await draw(job, network);
    await commit({ ...document, ...picture, own: true, shaped: document.shaped || reshapes });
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

export function changeSecondName(id: string, second_name: string): void {
  editWith((map) => {
    const node = nodeOf(map, id);
    return node ? [{ edit: "rename_station", id, name: titleOf(node), second_name }] : [];
  });
}

export function togglePins(): void {
  const ids = selection.value.map((node) => node.id);
  if (ids.length > 0) edit({ edit: "pin_stations", ids, pinned: !selection.value.every((node) => node.pinned) });
}

export function removeSelected(): void {
  edit(...selection.value.map(({ id }): Edit => ({ edit: "remove_station", id })));
}

function redraw(change: (map: Network, job: Job) => Network | Promise<Network>, key: string, byHand = true): void {
  async function work(job: Job): Promise<void> {
    const document = current.value;
    await commit({ ...document, ...(await draw(job, await change(document.map, job))), own: document.own || byHand });
  }
  enqueue("edit", work, key);
}

const withLook = (change: Look) => (map: Network) => ({ ...map, look: { ...map.look, ...change } });

export const changeLook = <K extends keyof Look>(key: K, value: Look[K]) => redraw(withLook({ [key]: value }), key);
export const applyPreset = (preset: string | File) =>
  redraw(async (network, job) => {
    const choice = typeof preset === "string" ? { name: preset } : { text: await preset.slice(0, 1e7).text() };
    return callEngine("use_preset", { network, ...choice }, job);
  }, "preset");
export const changeCaption = (key: "title" | "credit", text: string) => redraw((map) => ({ ...map, [key]: text }), key);

/** A map in the page's own light or dark changes with it, as a step that can be undone. */
export function changeAppearance(value: typeof appearance.value): void {
  const before = scheme.value;
  appearance.value = value;
  const follows = (current.value.map.look?.theme ?? "light") === before;
  if (follows && scheme.value !== before) redraw(withLook({ theme: scheme.value }), "theme", false);
}
