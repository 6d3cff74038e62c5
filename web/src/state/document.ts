/** The map being worked on, and its history. A document is never changed: each step makes a new one. */

import { batch, computed, signal } from "@preact/signals";
import { BUILD } from "../build";
import { EMBEDDED, firstVisitElement, mapElement } from "../dom";
import type { LayoutSettings, ReadOptions, Run, Source, Summary } from "../engine/protocol";
import type { Network } from "../network";
import { newId, save } from "../storage/autosave";
import { encodeLink, encodePicture } from "../storage/link";
import { pictureOf } from "../storage/picture";
import { hasMaps, scheme } from "../storage/preferences";
import { t } from "../text";
import { enqueue, preview } from "./jobs";
import { notify } from "./notices";

const UNDO_STEPS = 200;
/** An embed shows its own map or none. */
const NO_PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>';

/** The files behind a map, kept so that they can be read again with other options. */
export interface Import extends Summary {
  files: File[];
  options: ReadOptions;
}

export interface MapDocument {
  /** The same for every step of one map; the key of its autosave. */
  id: string;
  /** Shown where the map has no title of its own. */
  name: string;
  map: Network;
  svg: string;
  /** Null for a map that came as a link. */
  source: Source | null;
  imported: Import | null;
  run: Run | null;
  settings: LayoutSettings;
  /** Whether it holds the user's own work, unlike an untouched example or link. */
  own: boolean;
  /** Whether its shape was edited by hand, which laying out the input again would undo. */
  shaped: boolean;
  /** Changes with each layout, so the view knows that the coordinates are new ones. */
  layout: symbol;
  /** The link that it came as, while it is open for reading. Its `map` then has only what a reader needs. */
  reading?: string;
}

/** The parts of a document that has no input. */
export const withoutInput = () => ({
  id: newId(),
  name: "",
  source: null,
  imported: null,
  run: null,
  shaped: true,
  layout: Symbol(),
});

/** Laid out and drawn when the site was built. Its dark picture differs from the one in the page only in its colours. */
function firstVisit(): MapDocument {
  const { source, settings, run, map, darkColors } = JSON.parse(firstVisitElement.textContent ?? "");
  const svg = new XMLSerializer().serializeToString(mapElement.querySelector("svg") ?? mapElement);
  const document = { ...withoutInput(), map, svg, source, run, settings, own: false, shaped: false };
  if (EMBEDDED)
    return { ...document, map: { space: "grid", lines: [], nodes: [], edges: [] }, svg: NO_PICTURE, source: null };
  if (scheme.value === "light") return document;
  return {
    ...document,
    map: { ...map, look: { ...map.look, theme: "dark" } },
    svg: svg.replace(/"#[0-9a-f]{6}"/g, () => darkColors.shift()),
  };
}

export const FIRST_VISIT = firstVisit();

const history = signal({ steps: [FIRST_VISIT], position: 0 });

export const current = computed(() => history.value.steps[history.value.position] ?? FIRST_VISIT);
export const reading = computed(() => EMBEDDED || current.value.reading !== undefined);
export const canUndo = computed(() => history.value.position > 0);
export const canRedo = computed(() => history.value.position < history.value.steps.length - 1);
/** The settings for the next layout. */
export const settings = signal(FIRST_VISIT.settings);
/** The current map as a URL fragment; null until the first job has worked it out. */
export const link = signal<string | null>(null);

export const nameOf = ({ map, name }: MapDocument) => map.title || name || t("map.untitled");

const links = new WeakMap<Network, Promise<string>>();

export function linkTo(network: Network): Promise<string> {
  const text = links.get(network) ?? encodeLink(network);
  links.set(network, text);
  return text;
}

/** The picture is left out if there is no room for it. */
async function withPicture({ map, name, svg }: MapDocument): Promise<string> {
  const picture = pictureOf(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  const [bare, rest] = await Promise.all([linkTo(map), encodePicture(name, picture)]);
  return bare.length + rest.length <= BUILD.limits.linkBytes ? bare + rest : bare;
}

async function autosave(document: MapDocument, map: string): Promise<void> {
  if (!document.own || EMBEDDED) return;
  const { id, shaped } = document;
  const source = document.source && (await linkTo(document.source.network));
  try {
    const forkTitle = t("maps.fork", { name: nameOf(document) });
    if (await save({ id, title: nameOf(document), map, source, shaped }, forkTitle))
      notify(t("notice.forked", { name: forkTitle }));
    hasMaps.value = "yes";
  } catch {
    notify(t("notice.notSaved"));
  }
}

/** Saves first, so that whatever is on the screen survives a reload. */
async function show(steps: MapDocument[], position: number): Promise<void> {
  const document = steps[position];
  if (!document) return;
  const text = document.reading ?? (await withPicture(document));
  if (!document.reading) await autosave(document, await linkTo(document.map));
  batch(() => {
    history.value = { steps, position };
    link.value = text;
    preview.value = null;
  });
}

export function commit(document: MapDocument): Promise<void> {
  const steps = [...history.value.steps.slice(0, history.value.position + 1), document].slice(-UNDO_STEPS - 1);
  return show(steps, steps.length - 1);
}

/** Puts the document in the place of the current one. */
export const replaceStep = (document: MapDocument) =>
  show(history.value.steps.with(history.value.position, document), history.value.position);

/** Begins the history with the document. */
export const begin = (document: MapDocument) => show([document], 0);

function travel(steps: number): void {
  enqueue("edit", async () => {
    const left = current.value;
    await show(history.value.steps, history.value.position + steps);
    if (current.value.layout !== left.layout) settings.value = current.value.settings;
  });
}

export const undo = () => travel(-1);
export const redo = () => travel(1);
