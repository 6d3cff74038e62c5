/**
 * Runs the page's engine under Node to precompile its Python and to draw the map of the first visit.
 * Usage: node engine.mjs PYTHON, where PYTHON has Rosenzu's dependencies installed.
 */

import { execFile, execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { promisify } from "node:util";
import loadHighs from "highs";
import { loadPyodide } from "pyodide";
import { ENGINE, EXTRAS, fromRoot } from "./paths.mjs";

// Node would print the failing line first, and that is the whole of Pyodide's minified script.
process.on("uncaughtException", (error) => {
  console.error(error.message);
  process.exit(1);
});

const hostPython = process.argv[2] ?? "python3";
/** @param {string} expression */
const askHostPython = (expression) =>
  execFileSync(hostPython, ["-X", "utf8", "-c", `import sysconfig; print(${expression})`])
    .toString()
    .trim();

const sitePackages = askHostPython("sysconfig.get_path('purelib')");
rmSync(ENGINE, { recursive: true, force: true });
mkdirSync(ENGINE, { recursive: true });
cpSync(fromRoot("py/rosenzu"), `${ENGINE}/packages/rosenzu`, { recursive: true });
cpSync(`${sitePackages}/svgwrite`, `${ENGINE}/packages/svgwrite`, { recursive: true });
for (const name of EXTRAS) {
  const path = askHostPython(`__import__("importlib.util").util.find_spec("${name}").origin`);
  const source = path.replace(/[\\/]__init__\.py$/, "");
  cpSync(source, `${ENGINE}/extras/${name}/${basename(source)}`, { recursive: true });
}

/** @param {string} name */
const runOnHost = (name) => promisify(execFile)(hostPython, ["-X", "utf8", fromRoot(`web/build/${name}.py`), ENGINE]);
const catalogues = runOnHost("catalogues");
const typefaces = runOnHost("typefaces");

// Without the columns of each instruction, which only tracebacks use, bytecode is a seventh smaller.
const python = await loadPyodide({ env: { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" } });
python.mountNodeFS("/engine", ENGINE);
python.runPython(readFileSync(fromRoot("web/build/precompile.py"), "utf8"));
// Importing from the archive, as the page does, shows at once if something is missing from it.
python.runPython(`
pack_packages(Path("/engine/packages.zip"), Path("/engine/packages"))
sys.path.append("/engine/packages.zip")
pack_standard_library(Path("/engine/stdlib.zip"))
`);
await typefaces; // which adds to the extras
python.runPython(`
for folder in sorted(Path("/engine/extras").iterdir()):
    pack_extra(folder.with_suffix(".zip"), folder)
`);
python.runPython('sys.path.append("/engine/extras/lucide.zip")');
python.pyimport("rosenzu.solver.wasm").use_wasm(await loadHighs());

/** @param {object} request */
function ask(request) {
  const answer = JSON.parse(python.pyimport("rosenzu.browser").respond(JSON.stringify(request), () => {}));
  if ("error" in answer) throw new Error(answer.error);
  return answer.result;
}

const [{ file }] = JSON.parse(readFileSync(fromRoot("examples/index.json"), "utf8"));
python.FS.writeFile(file, readFileSync(fromRoot(`examples/${file}`)));
const { source } = ask({ action: "read", paths: [file] });
const settings = { method: "best", style: null, prefer: "balanced", effort: 1, sheet: null, rotate: 0 };
const { map, run } = ask({ action: "lay_out", network: source.network, like: null, ...settings });
const light = ask({ action: "render", network: map });
const dark = ask({ action: "render", network: { ...map, look: { ...map.look, theme: "dark" } } });

const COLORS = /"#[0-9a-f]{6}"/g;
if (light.svg.replace(COLORS, "") !== dark.svg.replace(COLORS, ""))
  throw new Error("the dark map differs in more than colour");

const limits = python.pyimport("rosenzu.limits");
const facts = {
  firstVisit: { source, settings, run, map: light.map, darkColors: dark.svg.match(COLORS) },
  firstPicture: light.svg,
  overpassQuery: python.pyimport("rosenzu.formats.osm.elements").QUERY,
  tableTemplate: python.pyimport("rosenzu.formats").TABLE_TEMPLATE,
  limits: {
    archiveBytes: limits.MAX_ARCHIVE_BYTES,
    fileBytes: limits.MAX_FILE_BYTES,
    files: limits.MAX_FILES,
    smallestPoints: python.pyimport("rosenzu.model.sheets").SMALLEST_LEGIBLE,
    points: limits.MAX_POINTS,
    linkBytes: limits.MAX_LINK_BYTES,
    linkUnzippedBytes: limits.MAX_LINK_UNZIPPED_BYTES,
  },
  python: {
    sitePackages,
    stdlib: askHostPython("sysconfig.get_path('stdlib')"),
    copyright: python.pyimport("sys").copyright,
  },
};
await catalogues;
writeFileSync(`${ENGINE}/facts.json`, JSON.stringify(facts));
