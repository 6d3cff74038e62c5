/** Changing the map by hand. */

import { callEngine } from "../engine/client";
import type { Edit } from "../engine/protocol";
import { type Look, type Network, type Node, nodeOf, type Point, pointOf, titleOf } from "../network";
import { appearance, scheme } from "../storage/preferences";
import { t } from "../text";
import { commit, current } from "./document";
import { enqueue, type Job, preview } from "./jobs";
import { draw } from "./layout";
import { notice } from "./notices";
import { select, selectedPart, selection, shownMap, typing } from "./screen";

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
  "change_note",
  "move_name",
  "move_panel",
  "swap_lines",
  "add_note",
];

/** One step of the history. The edits are worked out when their turn comes, from the map as it is then. */
export function editWith(stepsFor: (map: Network) => Edit[], done?: (map: Network, before: Network) => void): void {
  enqueue("edit", async (job) => {
    const document = current.value;
    const steps = stepsFor(document.map);
    if (steps.length === 0) return;
    notice.value = null;
    const reshapes = steps.some(({ edit }) => !COSMETIC.includes(edit));
    const network = await callEngine("edit", { network: document.map, steps }, job);
    // Pins are not drawn. Placing names takes longer than settling, and a drag should be answered at once.
    const pinsOnly = steps.every(({ edit }) => edit === "pin_stations");
    if (reshapes && !pinsOnly) preview.value = { kind: "settled", network };
    const picture = pinsOnly ? { map: network } : await draw(job, network);
    await commit({ ...document, ...picture, own: true, shaped: document.shaped || reshapes });
    if (selectedPart.value && network.edges.length !== document.map.edges.length) selectedPart.value = null;
    done?.(network, document.map);
  });
}

export const edit = (...steps: Edit[]) => editWith(() => steps);

export function renameInPlace(station: Node): void {
  const finish = (name: string) =>
    name && name !== station.name && edit({ edit: "rename_station", id: station.id, name });
  typing.value = { at: pointOf(station), label: t("station.rename"), text: station.name ?? "", finish };
}

/** Types over the selected station's name, note, river's name, title or credit. */
export function retypeSelected(): void {
  const [part, map, [station, other]] = [selectedPart.value, shownMap.value, selection.value];
  const retype = (text: string | undefined, finish: (text: string) => void) => {
    if (part)
      typing.value = {
        at: part.at,
        label: t("station.rename"),
        text: text ?? "",
        finish: (typed) => typed !== text && finish(typed),
      };
  };
  if (station && !other) renameInPlace(station);
  else if (part?.kind === "note")
    retype(map.notes?.[part.index]?.text, (text) => edit({ edit: "change_note", index: part.index, text }));
  else if (part?.kind === "water")
    retype(map.water?.[part.index]?.name, (name) => edit({ edit: "rename_water", index: part.index, name }));
  else if (part?.kind === "panel" && part.role !== "legend") {
    const { role } = part;
    retype(map[role], (text) => changeCaption(role, text));
  }
}

export function addNoteAt(point: Point): void {
  typing.value = {
    at: point,
    label: t("note"),
    text: "",
    finish: (text) => text && edit({ edit: "add_note", text, point }),
  };
}

/** The new station is selected, and its name can be typed at once. */
export function addStation(where: { line: string; after: string; before?: string }): void {
  editWith(
    () => [{ edit: "add_station", name: t("station.new"), ...where }],
    (map, before) => {
      const added = map.nodes.find((node) => node.name && !nodeOf(before, node.id));
      if (!added) return;
      select([added.id]);
      renameInPlace(added);
    },
  );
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
  const [part, [from, to]] = [selectedPart.value, selection.value];
  if (!part || part.kind === "name") edit(...selection.value.map(({ id }): Edit => ({ edit: "remove_station", id })));
  else if (part.kind === "track" && from && to) edit({ edit: "remove_track", from_id: from.id, to_id: to.id });
  else if (part.kind === "bend") edit({ edit: "remove_bends", edge: part.edge });
  else if (part.kind === "note") edit({ edit: "change_note", index: part.index, text: "" });
  else if (part.kind === "water") edit({ edit: "remove_water", index: part.index });
  else if (part.kind === "panel" && part.role === "legend") changeLook("legend", false);
  else if (part.kind === "panel" && part.role !== "legend") changeCaption(part.role, "");
  if (part) select([]);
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
