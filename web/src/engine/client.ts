/** Runs the engine in a worker and replaces the worker when it is interrupted or breaks. */

import { signal } from "@preact/signals";
import { BUILD } from "../build";
import { EMBEDDED } from "../dom";
import { Problem } from "../problem";
import { t } from "../text";
import { type Actions, type FromWorker, type News, REHEARSING, type Table, type ToWorker } from "./protocol";

/** It is asleep until something needs it: a reader of a link never fetches it. */
export type EngineStatus =
  { kind: "asleep" } | { kind: "loading"; progress: number } | { kind: "ready" } | { kind: "failed"; cause: string };

export interface CallOptions {
  signal: AbortSignal;
  files?: ToWorker["files"];
  onNews?: (news: News) => void;
}

interface Call {
  message: ToWorker;
  onNews?: (news: News) => void;
  resolve(answer: string): void;
  reject(reason: unknown): void;
}

/** The engine's own message, with the tables that it got as far as reading. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly tables: Table[] = [],
  ) {
    super(message);
  }
}

export const engineStatus = signal<EngineStatus>(
  location.hash || EMBEDDED ? { kind: "asleep" } : { kind: "loading", progress: 0 },
);

let worker: Worker | undefined;
/** The job queue makes one call at a time. It has been sent if, and only if, the engine is ready. */
let current: Call | undefined;

/** `rehearse` starts a little later and makes the first layout quicker: for when nobody is waiting yet. */
export function startEngine({ rehearse = false } = {}): void {
  endWorker();
  engineStatus.value = { kind: "loading", progress: 0 };
  worker = new Worker(BUILD.worker, { type: "module", name: rehearse ? REHEARSING : "" });
  worker.onmessage = (event: MessageEvent<FromWorker>) => receive(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    receive({ kind: "broken", cause: event.message || BUILD.worker });
  };
}

export function wakeEngine(): void {
  if (engineStatus.value.kind === "asleep") startEngine();
}

function endWorker(): void {
  if (!worker) return;
  worker.onmessage = worker.onerror = null;
  worker.terminate();
}

function send(): void {
  if (current) worker?.postMessage(current.message);
}

function receive(message: FromWorker): void {
  if (message.kind === "news") current?.onNews?.(JSON.parse(message.json));
  else if (message.kind === "answer") current?.resolve(message.json);
  else if (message.kind !== "broken") {
    engineStatus.value = message;
    if (message.kind === "ready") send();
  } else if (engineStatus.value.kind === "ready") {
    abandon(new Problem(t("problem.crash"), message.cause));
  } else {
    // Starting again unasked could loop. A waiting call stays, and is sent after the retry.
    endWorker();
    engineStatus.value = { kind: "failed", cause: message.cause };
  }
}

/** Without cross-origin isolation nothing reaches a busy worker, so the only way to interrupt one is to end it. */
function abandon(reason: unknown): void {
  current?.reject(reason);
  current = undefined;
  if (engineStatus.value.kind === "ready") startEngine();
}

export async function callEngine<A extends keyof Actions>(
  action: A,
  request: Parameters<Actions[A]>[0],
  { signal, files = [], onNews }: CallOptions,
): Promise<ReturnType<Actions[A]>> {
  signal.throwIfAborted();
  wakeEngine();
  const { promise, resolve, reject } = Promise.withResolvers<string>();
  const interrupt = () => abandon(signal.reason);
  current = { message: { request: JSON.stringify({ action, ...request }), files }, onNews, resolve, reject };
  signal.addEventListener("abort", interrupt);
  if (engineStatus.value.kind === "ready") send();
  try {
    const answer = JSON.parse(await promise);
    if ("notFetched" in answer) throw new Error(t("files.notFetched", { name: answer.notFetched }));
    if ("error" in answer) throw new Refusal(answer.error, answer.tables);
    return answer.result;
  } finally {
    current = undefined;
    signal.removeEventListener("abort", interrupt);
  }
}
