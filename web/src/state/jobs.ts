/** Everything that changes the map is a job. Jobs run one at a time, in order, whether or not the engine is ready. */

import { batch, computed, signal } from "@preact/signals";
import { engineStatus } from "../engine/client";
import type { Network } from "../network";
import { Problem } from "../problem";
import { type TextKey, t } from "../text";
import { problem } from "./notices";

export type JobKind = "open" | "link" | "layout" | "edit" | "export" | "details";

export interface Job {
  /** Aborted when the user cancels. */
  signal: AbortSignal;
}

interface Queued {
  kind: JobKind;
  work: (job: Job) => Promise<void>;
  key?: string;
}

export interface Activity {
  label: TextKey;
  progress?: number;
  /** Present once there is a best map so far. */
  stop?: () => void;
}

/** What the page sketches while a job runs and there is no picture of it yet. */
export type Preview =
  /** Another map in place of the current one: a link's, or the best so far of a layout. */
  | { kind: "arriving"; network: Network | null; colors?: Record<string, string> }
  /** The current map after an edit, over its old picture. */
  | { kind: "settled"; network: Network };

export const activity = signal<Activity | null>(null);
export const preview = signal<Preview | null>(null);

export const pageState = computed(() => {
  const engine = engineStatus.value.kind;
  if (engine !== "ready" && engine !== "asleep") return engine === "failed" ? "error" : "loading";
  if (activity.value) return "working";
  return problem.value ? "error" : "ready";
});

let queue: Queued[] = [];
let running: AbortController | undefined;

/** A job with a `key` takes the place of a waiting job with the same key. */
export function enqueue(kind: JobKind, work: Queued["work"], key?: string): void {
  queue = [...queue.filter((waiting) => !key || waiting.key !== key), { kind, work, key }];
  batch(() => {
    problem.value = null;
    if (!running) drain();
  });
}

async function drain(): Promise<void> {
  for (let next = queue.shift(); next; next = queue.shift()) {
    running = new AbortController();
    activity.value = { label: `working.${next.kind}` };
    if (next.kind === "open") problem.value = null; // it was about the map that is being left
    try {
      await next.work({ signal: running.signal });
    } catch (error) {
      if (!running.signal.aborted) report(error, `problem.${next.kind}`);
    }
    preview.value = null;
  }
  running = undefined;
  activity.value = null;
}

export function report(error: unknown, heading: TextKey): void {
  problem.value = {
    heading: error instanceof Problem ? error.heading : t(heading),
    detail: error instanceof Error ? error.message : String(error),
  };
}

export function describeWork(change: Partial<Activity>): void {
  if (activity.value) activity.value = { ...activity.value, ...change };
}

/** Drops the running job and those that wait. The map stays as it was. */
export function cancel(): void {
  queue = [];
  running?.abort();
}
