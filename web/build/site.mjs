/** Writes dist/ from web/ and from what engine.mjs left. Everything in assets/ is named by its content. */

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import * as esbuild from "esbuild";
import { notices } from "./notices.mjs";
import { ENGINE, fromRoot } from "./paths.mjs";

/** @type {Map<string, string | Uint8Array>} */
const site = new Map();
/** @type {string[]} */
const bundled = [];

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** @param {(string | Uint8Array)[]} contents */
const digest = (...contents) =>
  contents
    .reduce((hash, content) => hash.update(content), createHash("sha256"))
    .digest("hex")
    .slice(0, 12);

/**
 * @param {string} name
 * @param {string | Uint8Array} content
 */
function addAsset(name, content, hash = digest(content)) {
  const url = `assets/${hash}/${name}`;
  site.set(url, content);
  return url;
}

/**
 * @param {string} path
 * @param {string} [hash]
 */
const copyAsset = (path, hash) => addAsset(basename(path), readFileSync(path), hash);

/** Assets that a first visit does not fetch. */
const lateAssets = new Set();

/** @param {string} path */
function onDemand(path) {
  const url = copyAsset(path);
  lateAssets.add(url);
  return url;
}

/**
 * @param {string} entry
 * @param {Record<string, unknown>} constants
 * @param {esbuild.Format} format
 */
async function bundle(entry, constants = {}, format = "esm") {
  const { outputFiles, metafile } = await esbuild.build({
    entryPoints: [fromRoot(entry)],
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    // Pyodide and highs import these only under Node.
    external: ["node:*", "ws"],
    target: ["es2023", "chrome119", "firefox128", "safari17.4"],
    format,
    bundle: true,
    minify: true,
    charset: "utf8",
    metafile: true,
    write: false,
  });
  bundled.push(...Object.keys(metafile.inputs));
  return outputFiles.map((file) => file.text).join("");
}

async function addWorker() {
  const pyodide = fromRoot("node_modules/pyodide");
  // Pyodide looks for its script and its WebAssembly in one folder.
  const folder = digest(readFileSync(`${pyodide}/pyodide.asm.mjs`), readFileSync(`${pyodide}/pyodide.asm.wasm`));
  copyAsset(`${pyodide}/pyodide.asm.mjs`, folder);
  /** @param {string} url */
  const fromWorker = (url) => ({ url: `../../${url}`, bytes: site.get(url)?.length });
  const files = {
    python: fromWorker(copyAsset(`${pyodide}/pyodide.asm.wasm`, folder)),
    stdlib: fromWorker(copyAsset(`${ENGINE}/stdlib.zip`)),
    highs: fromWorker(copyAsset(fromRoot("node_modules/highs/build/highs.wasm"))),
    packages: fromWorker(copyAsset(`${ENGINE}/packages.zip`)),
  };
  const zips = readdirSync(`${ENGINE}/extras`).filter((name) => name.endsWith(".zip"));
  const extras = Object.fromEntries(
    zips.map((zip) => [basename(zip, ".zip"), `../../${onDemand(`${ENGINE}/extras/${zip}`)}`]),
  );
  const lockFile = { info: readJson(`${pyodide}/pyodide-lock.json`).info, packages: {} };
  return addAsset("engine.js", await bundle("web/workers/engine.ts", { __ENGINE__: { files, extras, lockFile } }));
}

const { firstVisit, firstPicture, overpassQuery, tableTemplate, limits, python } = readJson(`${ENGINE}/facts.json`);
/** @type {{ file: string }[]} */
const index = readJson(fromRoot("examples/index.json"));
const examples = index.map((example, number) => ({
  ...example,
  thumbnail: copyAsset(`${ENGINE}/example-${number}.svg`),
  url: copyAsset(fromRoot(`examples/${example.file}`)),
}));
/** @type {{ fonts: { family: string, bold: boolean, file: string }[], presets: { file: string }[] }} */
const typefaces = readJson(`${ENGINE}/typefaces.json`);
const presets = typefaces.presets.map(({ file, ...preset }) => ({
  ...preset,
  thumbnail: copyAsset(`${ENGINE}/${file}`),
}));
// A browser fetches one of these only when a map uses it.
const fontFaces = typefaces.fonts.map(
  ({ family, bold, file }) =>
    `@font-face{font-family:"${family}";font-weight:${bold ? 700 : 400};font-display:swap;src:url(../../${onDemand(`${ENGINE}/${file}`)})}`,
);
const build = {
  worker: await addWorker(),
  examples,
  presets,
  overpassQuery,
  cities: onDemand(`${ENGINE}/cities.txt`),
  japanese: copyAsset(fromRoot("web/src/text/engine-ja.json")),
  tableTemplate,
  limits,
};

const server = process.env.ROSENZU_OVERPASS || "https://overpass-api.de/api/interpreter";
if (!/^(off|https?:\/\/[\w.:[\]/~%-]+)$/.test(server))
  throw new Error(`ROSENZU_OVERPASS is neither an address nor off: ${server}`);
const overpass = server === "off" ? null : new URL(server);

/** @type {Record<string, string>} */
const slots = {
  script: addAsset("page.js", await bundle("web/src/main.tsx", { __BUILD__: build })),
  style: addAsset("page.css", (await bundle("web/styles/main.css")) + fontFaces.join("")),
  icon: copyAsset(fromRoot("web/icon.svg")),
  map: firstPicture,
  overpass: overpass?.href ?? "",
  overpassOrigin: overpass ? ` ${overpass.origin}` : "",
  firstVisit: JSON.stringify(firstVisit).replaceAll("<", "\\u003c"),
};
const template = readFileSync(fromRoot("web/index.html"), "utf8");
const page = template.replace(/\{\{(\w+)\}\}/g, (_, name) => slots[name] ?? "");
const release = { id: digest(page), assets: [...site.keys()].filter((url) => !lateAssets.has(url)) };
site.set("index.html", page);
site.set("offline.js", await bundle("web/workers/offline.ts", { __RELEASE__: release }, "iife"));
site.set("THIRD-PARTY-NOTICES.txt", notices(bundled, python));

rmSync(fromRoot("dist"), { recursive: true, force: true });
for (const [url, content] of site) {
  const path = fromRoot(`dist/${url}`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
