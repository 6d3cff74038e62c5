// Runs the Python on standard input in Pyodide, with the page's solver, as the page's worker would.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import loadHighs from "highs";
import { loadPyodide } from "pyodide";

const [highs, pyodide] = await Promise.all([loadHighs(), loadPyodide()]);
pyodide.mountNodeFS("/project", fileURLToPath(new URL("../..", import.meta.url)));
pyodide.globals.set("highs", highs);
pyodide.runPython(`
import sys
sys.dont_write_bytecode = True
sys.path += ["/project/py", "/project/tests"]
from rosenzu.solver.wasm import use_wasm
use_wasm(highs)
`);
pyodide.runPython(readFileSync(0, "utf8"));
