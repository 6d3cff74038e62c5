/** Facts that web/build/site.mjs writes into the bundle. */

import type { Look } from "./network";

export interface Example {
  url: string;
  thumbnail: string;
  file: string;
  title: Record<"en" | "ja", string>;
  kind: "geographic" | "orthogonal";
  /** It opens on the stages of this method. */
  method?: "paper";
}

declare const __BUILD__: {
  worker: string;
  examples: Example[];
  presets: { name: "standard" | "tube" | "bold" | "coded"; thumbnail: string; look: Look }[];
  tableTemplate: string;
  overpassQuery: string;
  /** Addresses of the list of cities, and of the engine's messages in Japanese. */
  cities: string;
  japanese: string;
  limits: Record<
    "archiveBytes" | "fileBytes" | "files" | "smallestPoints" | "points" | "linkBytes" | "linkUnzippedBytes",
    number
  >;
};

export const BUILD = __BUILD__;
