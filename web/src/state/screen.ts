/** What is open, selected and highlighted. None of it is part of the map or its history. */

import { computed, effect, signal } from "@preact/signals";
import { type Network, nodeOf, type PanelRole, type Point } from "../network";
import { mediaSignal } from "../storage/preferences";
import { current } from "./document";
import { preview } from "./jobs";
import { notice } from "./notices";

export type PanelName = "layout" | "style" | "lines" | "text" | "input";
export type DialogName =
  "examples" | "maps" | "paste" | "export" | "share" | "compare" | "help" | "columns" | "layouts" | "city";

/** Something on the map other than a station. `at` is where it was picked. */
export type Part = { at: Point } & (
  | { kind: "track"; edge: number }
  | { kind: "bend"; edge: number; bend: number }
  | { kind: "name"; id: string }
  | { kind: "note"; index: number }
  | { kind: "water"; index: number }
  | { kind: "panel"; role: PanelRole }
);

export const narrow = mediaSignal("(max-width: 760px)");
export const panel = signal<PanelName | null>(null);
export const dialog = signal<DialogName | null>(null);
export const highlightedLine = signal<string | null>(null);
/** 0 shows the input and 1 the map. */
export const morph = signal(1);
/** Whether a tap adds to the selection, as Shift does. */
export const addingToSelection = signal(false);

/** A track goes with the selection of its two ends, and a name with its station. */
export const selectedPart = signal<Part | null>(null);
/** The map as the drag under way would leave it. */
export const dragSketch = signal<Network | null>(null);
/** Where the context menu is open, in the window. */
export const menuAt = signal<Point | null>(null);
/** The text that is being typed on the map itself. */
export const typing = signal<{ at: Point; label: string; text: string; finish: (text: string) => void } | null>(null);

const selectedIds = signal<string[]>([]);

/** The map under the pointer. Once an edit has settled, the next can begin before it is drawn. */
export const shownMap = computed(() => (preview.value?.kind === "settled" ? preview.value.network : current.value.map));
/** Whether the window shows another map, or another layout, than the current one. */
export const elsewhere = computed(() => preview.value?.kind === "arriving");

/** In the order they were picked. */
export const selection = computed(() => selectedIds.value.flatMap((id) => nodeOf(shownMap.value, id) ?? []));

export function select(ids: string[], part: Part | null = null): void {
  selectedPart.value = part;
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
  if (name !== "lines") highlightedLine.value = null;
  if (name && narrow.value) notice.value = null; // there is no room for both
}
