/** Asking the engine for a layout. */

import { signal } from "@preact/signals";
import { callEngine } from "../engine/client";
import type { LayoutSettings, News, Run } from "../engine/protocol";
import { byId, edgesAt, type Network } from "../network";
import { t } from "../text";
import { commit, current, type MapDocument, settings } from "./document";
import { describeWork, enqueue, type Job, preview } from "./jobs";
import { notify, warnings } from "./notices";

/** Whether a map that was shaped by hand is laid out again from itself or from its input. */
export const startFrom = signal<"map" | "input">("map");

export async function draw(job: Job, network: unknown): Promise<Pick<MapDocument, "map" | "svg">> {
  describeWork({ label: "working.draw", progress: undefined, stop: undefined });
  return callEngine("render", { network }, job);
}

interface Occasion {
  /** The map to keep in place. */
  like?: Network | null;
  /** A finished map that is opened stays as it is. */
  opening?: boolean;
}

/** Shows each better map as it comes. If the user stops the search, the best of them is the result. */
export async function layOut(job: Job, network: Network, { like = null, opening = false }: Occasion = {}) {
  const used = settings.value;
  const stopper = new AbortController();
  let best: Network | undefined;

  function onNews({ progress, map, colors }: News): void {
    if (progress !== undefined) describeWork({ progress });
    if (map) {
      best = map;
      preview.value = { kind: "arriving", network: map, colors };
      describeWork({ stop: () => stopper.abort() });
    }
  }

  describeWork({ label: "working.layout" });
  let result: { map: Network; run: Run | null };
  try {
    const either = AbortSignal.any([job.signal, stopper.signal]);
    const answer = await callEngine("lay_out", { network, like, opening, ...used }, { signal: either, onNews });
    if (answer.warnings.length > 0) warnings.value = [...new Set([...warnings.value, ...answer.warnings])];
    result = answer;
  } catch (error) {
    if (!best || !stopper.signal.aborted) throw error;
    const hasScenery = network.water ?? network.notes;
    result = {
      map: hasScenery ? await callEngine("add_scenery", { network: best, source: network }, job) : best,
      run: null,
    };
    notify(t("notice.stopped"));
  }
  preview.value = { ...preview.value, kind: "arriving", network: result.map };
  return { ...(await draw(job, result.map)), run: result.run, settings: used, layout: Symbol() };
}

/** The input with the names, colours and look that the user has since given the map. */
function dressedAs(input: Network, map: Network): Network {
  const edited = byId(map.nodes);
  const nodes = input.nodes.map((node) => {
    const { name, second_name, label_side, codes, zone, icons, onward } = edited.get(node.id) ?? node;
    return { ...node, name, second_name, label_side, codes, zone, icons, onward };
  });
  const lines = byId(map.lines);
  const known = byId(nodes);
  return {
    ...map,
    space: input.space,
    fit: input.fit,
    nodes,
    edges: input.edges.map((edge) => {
      const twin = edgesAt(map, edge.from).find(({ from, to }) => from === edge.from && to === edge.to);
      return { ...edge, styles: (twin ?? edge).styles };
    }),
    water: input.water,
    notes: map.notes?.map(({ text }) => ({ text })),
    lines: input.lines.map((line) => lines.get(line.id) ?? line),
    transfers: map.transfers?.filter(({ from, to }) => known.has(from) && known.has(to)),
  };
}

/** The network that the next layout starts from. */
export function startingPoint({ source, map, shaped }: MapDocument): Network {
  return source && !(shaped && startFrom.value === "map") ? dressedAs(source.network, map) : map;
}

export function layOutAgain(): void {
  const work = async (job: Job) => {
    const document = current.value;
    const shaped = document.shaped && startFrom.value === "map";
    await commit({ ...document, ...(await layOut(job, startingPoint(document))), shaped });
  };
  enqueue("layout", work, "layout");
}

/** Lays out what has been drawn by hand. */
export function tidy(): void {
  startFrom.value = "map";
  layOutAgain();
}

export function changeSettings(change: Partial<LayoutSettings>): void {
  settings.value = { ...settings.value, ...change };
  // A geographic network is drawn whatever the method.
  if (!change.method || startingPoint(current.value).space === "grid") layOutAgain();
}
