/** Bringing a map in from files or an example. */

import { signal } from "@preact/signals";
import { BUILD, type Example } from "../build";
import { ask, keptReply } from "../city/overpass";
import { callEngine, Refusal } from "../engine/client";
import type { ReadOptions, Table } from "../engine/protocol";
import { type Network, stationsOf } from "../network";
import { newId } from "../storage/autosave";
import { scheme } from "../storage/preferences";
import { t } from "../text";
import { typeSize } from "../view/sheet";
import { commit, current, type MapDocument, settings, withoutInput } from "./document";
import { describeWork, enqueue, type Job } from "./jobs";
import { draw, layOut } from "./layout";
import { notice, notify, warnings } from "./notices";
import { dialog, showDialog, showPanel } from "./screen";

type Columns = NonNullable<ReadOptions["columns"]>;

/** A map with no more than these is laid out afresh as its text changes. */
const FEW_STATIONS = 12;

async function read(job: Job, files: File[], options: ReadOptions = {}) {
  const { archiveBytes, files: maxFiles } = BUILD.limits;
  if (files.length === 0) throw new Error(t("files.none"));
  if (files.length > maxFiles) throw new Error(t("files.tooMany", { limit: maxFiles }));
  if (files.reduce((sum, file) => sum + file.size, 0) > archiveBytes) {
    throw new Error(t("files.tooLarge", { name: nameFor(files), limit: archiveBytes / 1e6 }));
  }
  await Promise.all(files.map(checkReadable));
  const paths = [...new Set(files.map((file) => pathOf(file).replace(/\/.*/, "")))].filter(
    (path) => !options.water?.includes(path),
  );
  const named = files.map((data) => ({ name: pathOf(data), data }));
  const repeated = [...Map.groupBy(named, ({ name }) => name)].find(([, twins]) => twins.length > 1);
  if (repeated) throw new Error(t("files.sameName", { name: repeated[0] }));
  const { source, ...summary } = await callEngine("read", { paths, ...options }, { ...job, files: named });
  warnings.value = summary.warnings;
  return { source, imported: { files, options, ...summary } };
}

const pathOf = (file: File) => file.webkitRelativePath || file.name;

/** A browser refuses a file that has changed since it was picked. */
async function checkReadable(file: File): Promise<void> {
  try {
    await file.slice(0, 1).arrayBuffer();
  } catch {
    throw new Error(t("files.unreadable", { name: file.name }));
  }
}

/** The first file's folder, or its name without the extension. */
const nameFor = ([first]: File[]) => (first ? pathOf(first).replace(/\/.*|\.[^./]*$/, "") : "");

/** A network without a look of its own takes the page's light or dark. */
const themed = (network: Network): Network => ({ ...network, look: network.look ?? { theme: scheme.value } });

function summarise({ map, imported }: MapDocument): void {
  const label = t(imported?.routes.length ? "notice.chooseRoutes" : "notice.seeSummary");
  const counts = { stations: stationsOf(map).length, lines: map.lines.length };
  const run = () => showPanel("input");
  // A remark made during the job, that it was stopped or could not be saved, matters more.
  const text = [t("map.counts", counts), ...(typeSize.value.tooSmall ? [typeSize.value.text] : [])].join(" — ");
  if (!notice.value)
    notify(
      text,
      imported?.notes.length || imported?.offers.length ? { label, run, waits: imported.routes.length > 0 } : undefined,
    );
}

/** The tables that the user is asked about, and what to do with the answer. */
export const columnQuestion = signal<{ tables: Table[]; given?: Columns; answer: (columns: Columns) => void } | null>(
  null,
);

export function askForColumns(tables: Table[], given: Columns | undefined, answer: (columns: Columns) => void): void {
  columnQuestion.value = { tables, given, answer };
  showDialog("columns");
}

async function openAsNew(
  job: Job,
  files: File[],
  own: boolean,
  options: ReadOptions = {},
  title?: string,
): Promise<void> {
  notice.value = null;
  const again = (columns: Columns) => enqueue("open", (next) => openAsNew(next, files, own, { columns }));
  const { source, imported } = await read(job, files, options).catch((error) => {
    if (error instanceof Refusal && error.tables.length > 0 && /--column|no column/.test(error.message)) {
      askForColumns(error.tables, options.columns, again);
    }
    throw error;
  });
  const result = await layOut(job, themed({ title, ...source.network }), { opening: true });
  await commit({ id: newId(), name: nameFor(files), source, imported, own, shaped: false, ...result });
  if (own) summarise(current.value);
  if (imported.tables.some((table) => !table.sure))
    askForColumns(imported.tables, options.columns, (columns) => readAgain({ columns }));
}

export function openFiles(files: File[] | Promise<File[]>): void {
  enqueue("open", async (job) => openAsNew(job, await files, true));
}

/** The dialog stays open until there is a reply, to show a failure beside the query. */
export function openCity(name: string, query: string, fresh: boolean): void {
  enqueue("open", async (job) => {
    describeWork({ label: "working.city" });
    const reply = (!fresh && (await keptReply(query))?.reply) || (await ask(query, job.signal));
    if (dialog.value === "city") dialog.value = null;
    await openAsNew(job, [new File([reply], `${name.replace(/[./]/g, " ")}.json`)], true, { modes: ["all"] }, name);
  });
}

export function openPasted(text: string): void {
  openFiles([new File([text], t("paste.name"))]);
}

export function openExample({ url, file, method }: Example): void {
  if (method) settings.value = { ...settings.value, method };
  enqueue("open", async (job) => {
    const response = await fetch(url, job).catch(() => undefined);
    if (!response?.ok) throw new Error(t("files.notFetched", { name: file }));
    await openAsNew(job, [new File([await response.blob()], file)], false);
    if (method === "paper") showDialog("compare");
  });
}

/** Reads the current map's files again, with other routes or the other way up. */
export function readAgain(change: ReadOptions): void {
  enqueue("open", async (job) => {
    const document = current.value;
    if (!document.imported) return;
    const input = await read(job, document.imported.files, { ...document.imported.options, ...change });
    // The files' own title and look are no news: the map has had them already.
    const network = { ...input.source.network, title: undefined, credit: undefined, look: undefined };
    const result = await layOut(job, await callEngine("inherit", { network, old: document.map }, job));
    await commit({ ...document, ...input, ...result, shaped: false });
  });
}

/** Lays a changed network over the current map, whose part of it stays in place. */
export function updateFrom(files: File[], options: ReadOptions = {}): void {
  enqueue("open", async (job) => {
    notice.value = null;
    const document = current.value;
    const input = await read(job, files, options);
    const result = await layOut(job, input.source.network, { like: document.map });
    await commit({ ...document, ...input, ...result, own: true, shaped: true });
    summarise(current.value);
  });
}

/** Water is placed by the stations' true positions, so it is read together with the map's input. */
export function addWater(files: File[]): void {
  const { imported, source } = current.value;
  if (!source) return;
  const own = imported?.files ?? [new File([JSON.stringify(source.network)], "network.json")];
  const water = [...(imported?.options.water ?? []), ...files.map(pathOf)];
  updateFrom([...own, ...files], { ...imported?.options, water });
}

/** A line diagram is a map of its own. Undo returns to the network's. */
export function openLineDiagram(line: string): void {
  enqueue("layout", async (job) => {
    const picture = await draw(job, await callEngine("line_diagram", { network: current.value.map, line }, job));
    await commit({ ...current.value, ...withoutInput(), ...picture, own: true });
  });
}

/** Makes the map follow typed lines. Rows that have no two stations yet are left for later. */
export function followText(text: string): void {
  const rows = text.split("\n").filter((row) => /[:：].*[^,、>→\s].*[,、>→]\s*[^,、>→\s]/.test(row));
  const work = async (job: Job) => {
    const document = current.value;
    const { source } = await read(job, [new File([rows.join("\n")], t("panel.text"))]);
    const names = new Set(stationsOf(document.map).map(({ name }) => name));
    const known = stationsOf(source.network).filter(({ name }) => names.has(name)).length;
    const { title, credit, look } = document.map;
    const result = await layOut(
      job,
      { ...source.network, title, credit, look },
      { like: known > FEW_STATIONS ? document.map : null },
    );
    await commit({ ...document, ...result, source: null, imported: null, own: true, shaped: true });
  };
  if (rows.length > 0) enqueue("layout", work, "text");
}
