/** Bringing back a finished map from a link or an autosave, without a layout. */

import { effect } from "@preact/signals";
import { BUILD } from "../build";
import { EMBEDDED } from "../dom";
import { callEngine, wakeEngine } from "../engine/client";
import { resume, type SavedMap, savedMaps } from "../storage/autosave";
import { bareLink, decodeLink, decodePicture } from "../storage/link";
import { paint } from "../storage/picture";
import { hasMaps } from "../storage/preferences";
import { t } from "../text";
import { readable } from "../view/sketching";
import {
  begin,
  commit,
  current,
  FIRST_VISIT,
  link,
  linkTo,
  type MapDocument,
  reading,
  replaceStep,
  settings,
  withoutInput,
} from "./document";
import { enqueue, type Job, preview, report } from "./jobs";
import { draw } from "./layout";
import { notify, problem, warnings } from "./notices";
import { showDialog } from "./screen";

/** Has the engine check and draw the link's map. */
async function fromLink(job: Job, text: string): Promise<MapDocument> {
  const data = await decodeLink(text);
  warnings.value = [];
  if (current.value.reading !== text) preview.value = { kind: "arriving", network: readable(data) };
  return { ...withoutInput(), settings: settings.value, own: false, ...(await draw(job, data)) };
}

/** Paints the link's own picture. Only a link without a sound one needs the engine. */
async function forReading(job: Job, text: string): Promise<MapDocument> {
  const [map, picture] = [readable(await decodeLink(text)), await decodePicture(text)];
  const name = typeof picture?.name === "string" ? picture.name : "";
  let svg: string | undefined;
  try {
    svg = new XMLSerializer().serializeToString(paint(picture));
  } catch {}
  if (!map || !svg) return { ...(await fromLink(job, text)), name, reading: text };
  warnings.value = [];
  return { ...withoutInput(), name, map, svg, settings: settings.value, own: false, reading: text };
}

export function editCopy(): void {
  enqueue("link", async (job) => {
    const { reading, id, name, layout } = current.value;
    if (reading) await replaceStep({ ...(await fromLink(job, reading)), id, name, layout });
  });
}

async function fromAutosave(job: Job, saved: SavedMap): Promise<MapDocument> {
  const document = await fromLink(job, saved.map);
  // The map is worth having even if the input stored beside it cannot be read.
  const describe = async (text: string) => callEngine("describe", { network: await decodeLink(text) }, job);
  const source = saved.source ? await describe(saved.source).catch(() => null) : null;
  job.signal.throwIfAborted();
  resume(saved);
  return { ...document, id: saved.id, name: saved.title, source, own: true, shaped: saved.shaped };
}

/** A link to one of the user's own maps continues it. Any other is a new map, and theirs stay saved. */
async function fromAddress(job: Job, text: string, saved: SavedMap[]): Promise<MapDocument> {
  const own = saved.find(({ map }) => map === bareLink(text));
  if (own) return fromAutosave(job, own);
  if (!EMBEDDED && bareLink(text) === (await linkTo(FIRST_VISIT.map))) return FIRST_VISIT;
  // The history's entry remembers a map that was open in the editor, such as an example.
  const document = await (history.state?.editing ? fromLink : forReading)(job, text);
  if (saved.length > 0) notify(t("notice.kept"), { label: t("menu.maps"), run: () => showDialog("maps") });
  return document;
}

const ownMaps = async () => (EMBEDDED || hasMaps.value === "no" ? [] : savedMaps());

export function openSaved(saved: SavedMap): void {
  enqueue("link", async (job) => commit(await fromAutosave(job, saved)));
}

/** Shows the link in the address, else the user's last map, else the example; the next if one cannot be read. */
async function openFirstMap(job: Job, text: string): Promise<void> {
  const saved = await ownMaps();
  const attempt = (opening: Promise<MapDocument>, heading: "problem.link" | "problem.autosave") =>
    opening.catch((error) => {
      if (!job.signal.aborted && !problem.value) report(error, heading);
    });
  const linked = text && (await attempt(fromAddress(job, text, saved), "problem.link"));
  const last = !linked && saved[0] && (await attempt(fromAutosave(job, saved[0]), "problem.autosave"));
  await begin(linked || last || FIRST_VISIT);
  if (!reading.value) wakeEngine();
}

let followingAddress = false;
let addressedMap: string | null = null;

/** Each map has an entry in the browser's history, so that Back returns to the one before. */
function writeAddress(): void {
  if (link.value === null || EMBEDDED) return;
  const fits = link.value.length <= BUILD.limits.linkBytes;
  const [hash, { id }] = [fits ? `#${link.value}` : "", current.peek()];
  const isNew = addressedMap !== null && addressedMap !== id && !followingAddress;
  addressedMap = id;
  history[isNew ? "pushState" : "replaceState"](
    { editing: !reading.peek() },
    "",
    location.pathname + location.search + hash,
  );
}

/** Keeps the address and the map in step, from now on. */
export function followAddress(): void {
  const first = location.hash.slice(1);
  if (first || hasMaps.value === "yes") preview.value = { kind: "arriving", network: null };
  enqueue("link", (job) => openFirstMap(job, first));
  effect(writeAddress);
  addEventListener("hashchange", ({ newURL }) => {
    const text = new URL(newURL).hash.slice(1);
    enqueue("link", async (job) => {
      try {
        followingAddress = true;
        if (text && bareLink(text) !== bareLink(link.value ?? ""))
          await commit(await fromAddress(job, text, await ownMaps()));
      } finally {
        writeAddress();
        followingAddress = false;
      }
    });
  });
}
