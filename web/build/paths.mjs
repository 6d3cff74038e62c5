import { fileURLToPath } from "node:url";

/** @param {string} path from the root of the repository */
export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Where engine.mjs leaves its work for site.mjs. */
export const ENGINE = fromRoot("build/engine");
