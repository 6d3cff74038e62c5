/** What is open, selected and highlighted. None of it is part of the map or its history. */

import { computed, effect, signal } from "@preact/signals";
import { nodeOf } from "../network";
import { mediaSignal } from "../storage/preferences";
import { current } from "./document";
import { preview } from "./jobs";
import { notice } from "./notices";

export type PanelName = "layout" | "style" | "lines" | "input";
export type DialogName = "examples" | "maps" | "paste" | "export" | "share" | "compare" | "help" | "columns";

export const narrow = mediaSignal("(max-width: 760px)");
export const panel = signal<PanelName | null>(null);
export const dialog = signal<DialogName | null>(null);
export const highlightedLine = signal<string | null>(null);
/** 0 shows the input and 1 the map. */
export const morph = signal(1);
/** Whether a tap adds to the selection, as Shift does. */
export const addingToSelection = signal(false);

const selectedIds = signal<string[]>([]);

/** The map under the pointer. Once an edit has settled, the next can begin before it is drawn. */
export const shownMap = computed(() => (preview.value?.kind === "settled" ? preview.value.network : current.value.map));
/** Whether the window shows another map, or another layout, than the current one. */
export const elsewhere = computed(() => preview.value?.kind === "arriving");

/** In the order they were picked. */
export const selection = computed(() => selectedIds.value.flatMap((id) => nodeOf(shownMap.value, id) ?? []));

export function select(ids: string[]): void {
  selectedIds.value = [...new Set(ids)];
  if (ids.length === 0) addingToSelection.value = false;
}

export function toggleSelected(id: string): void {
  const ids = selection.value.map((node) => node.id);
  select(ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]);
}

const mapId = computed(() => current.value.id);

effect(() => {
  mapId.value;
  select([]);
  highlightedLine.value = null;
});

effect(() => {
  current.value;
  morph.value = 1;
});

export function showDialog(name: DialogName): void {
  dialog.value = name;
}

export function showPanel(name: PanelName | null): void {
  panel.value = name;
  if (name && narrow.value) notice.value = null; // there is no room for both
}
