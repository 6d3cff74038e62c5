import { fileURLToPath } from "node:url";

/** @param {string} path from the root of the repository */
export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Where engine.mjs leaves its work for site.mjs. */
export const ENGINE = fromRoot("build/engine");

/** Python packages that the page fetches only when a file or an export needs them. typefaces.py adds more. */
export const EXTRAS = ["networkx", "shapefile", "lucide", "pydyf"];
