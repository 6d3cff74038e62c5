/** The engine's worker: starts Python and HiGHS side by side, then passes requests to rosenzu.browser. */

import loadHighs, { type InitOptions } from "highs";
import { type Lockfile, loadPyodide } from "pyodide";
import { type FromWorker, REHEARSING, type ToWorker } from "../src/engine/protocol";

declare const self: DedicatedWorkerGlobalScope;
/** Written by web/build/site.mjs. Addresses are relative to this script. */
declare const __ENGINE__: {
  files: Record<"python" | "stdlib" | "highs" | "packages", { url: string; bytes: number }>;
  extras: Record<string, string>;
  lockFile: Lockfile;
};

const { files, extras, lockFile } = __ENGINE__;
const PACKAGES = "/packages.zip";
const INPUT = "/input";
const totalBytes = Object.values(files).reduce((sum, file) => sum + file.bytes, 0);
const plainFetch = self.fetch.bind(self);
let loadedBytes = 0;

const post = (message: FromWorker) => self.postMessage(message);
const nameOf = (url: string) => url.split("/").at(-1);
const address = (url: string) => new URL(url, self.location.href).href;

function reportBroken(error: unknown): void {
  // The last line of a Python traceback names the cause.
  post({
    kind: "broken",
    cause:
      String(error instanceof Error ? error.message : error)
        .trim()
        .split("\n")
        .at(-1) ?? "",
  });
}

async function download({ url, bytes }: { url: string; bytes: number }): Promise<Response> {
  const response = await plainFetch(address(url));
  if (!response.ok) throw new Error(`${nameOf(url)}: HTTP ${response.status}`);
  // A copy is counted, since browsers cache compiled WebAssembly only for the original response.
  count(response.clone(), url, bytes).catch(reportBroken);
  const wrongType = url.endsWith(".wasm") && response.headers.get("Content-Type") !== "application/wasm";
  return wrongType ? new Response(response.body, { headers: { "Content-Type": "application/wasm" } }) : response;
}

async function count(response: Response, url: string, expected: number): Promise<void> {
  const reader = response.body?.getReader();
  let received = 0;
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    received += chunk.value.length;
    loadedBytes += chunk.value.length;
    if (received < expected) post({ kind: "loading", progress: loadedBytes / totalBytes });
  }
  if (received !== expected) throw new Error(`${nameOf(url)}: ${received} of ${expected} bytes arrived`);
  post({ kind: "loading", progress: loadedBytes / totalBytes });
}

async function startHighs(): Promise<unknown> {
  const module = await WebAssembly.compileStreaming(download(files.highs));
  // The package documents a `wasmModule` option, but its loader honours only Emscripten's own hook.
  const instantiateWasm = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) =>
    WebAssembly.instantiate(module, imports).then(done, reportBroken);
  return loadHighs({ instantiateWasm } as InitOptions);
}

async function start(): Promise<void> {
  // Pyodide fetches by itself, reports no progress, and waits for ever when a download fails.
  self.fetch = (url) =>
    download(String(url).endsWith(".wasm") ? files.python : files.stdlib).catch((error) => {
      reportBroken(error);
      return new Promise(() => {});
    });
  const [python, highs, packages] = await Promise.all([
    loadPyodide({
      indexURL: address(`${files.python.url}/..`),
      lockFileContents: lockFile,
      env: { PYTHONHASHSEED: "0" },
    }),
    startHighs(),
    download(files.packages).then((response) => response.arrayBuffer()),
  ]);
  python.FS.writeFile(PACKAGES, new Uint8Array(packages));
  python.runPython(`import sys; sys.path.append("${PACKAGES}")`);
  python.pyimport("rosenzu.solver.wasm").use_wasm(highs);
  const { respond, rehearse } = python.pyimport("rosenzu.browser");
  if (self.name === REHEARSING) rehearse();
  const emit = (json: string) => post({ kind: "news", json });

  const { FS } = python;
  FS.mkdir(INPUT);

  /** Python says which package it lacks, and is asked again once that has come. */
  async function respondWithExtras(request: string): Promise<string> {
    const json: string = respond(request, emit);
    if (!json.startsWith('{"needs"')) return json;
    const { needs } = JSON.parse(json);
    const url = extras[needs];
    if (!url) throw new Error(`No module named ${needs}`);
    const data = await plainFetch(address(url))
      .then((response) => (response.ok ? response.arrayBuffer() : null))
      .catch(() => null);
    if (!data) return JSON.stringify({ notFetched: needs });
    delete extras[needs];
    FS.writeFile(`/${needs}.zip`, new Uint8Array(data));
    python.runPython(`sys.path.append("/${needs}.zip")`);
    return respondWithExtras(request);
  }

  // Mounted files are read piece by piece, so a large feed is never in memory whole.
  async function answer({ request, files }: ToWorker): Promise<void> {
    try {
      FS.mount(FS.filesystems.WORKERFS, { blobs: files }, INPUT);
      FS.chdir(INPUT);
      const json = await respondWithExtras(request);
      FS.unmount(INPUT);
      post({ kind: "answer", json });
    } catch (error) {
      reportBroken(error);
    }
  }

  self.onmessage = (event: MessageEvent<ToWorker>) => answer(event.data);
  post({ kind: "ready" });
}

start().catch(reportBroken);
