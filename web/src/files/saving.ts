/** The ways a map leaves the page. */

import { effect } from "@preact/signals";
import { BUILD } from "../build";
import { callEngine } from "../engine/client";
import type { FileFormat } from "../engine/protocol";
import { current, nameOf } from "../state/document";
import { enqueue, type Job } from "../state/jobs";
import { warnings } from "../state/notices";
import { bytesOf } from "../storage/link";
import { t } from "../text";
import { sheet } from "../view/sheet";

export const PNG_WIDTHS = { min: 100, usual: 3000, max: 16000 };
/** The long side of an A3 sheet. */
const PRINT_MILLIMETRES = 420;

const FORMATS: Record<FileFormat, { extension: string; type: string }> = {
  native: { extension: "json", type: "application/json" },
  table: { extension: "csv", type: "text/csv" },
  loom: { extension: "geojson", type: "application/geo+json" },
  rmp: { extension: "rmp.json", type: "application/json" },
  svg: { extension: "svg", type: "image/svg+xml" },
  outlines: { extension: "outlines.svg", type: "image/svg+xml" },
  html: { extension: "html", type: "text/html" },
  pdf: { extension: "pdf", type: "application/pdf" },
};

function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function exportAs(extension: string, make: (job: Job) => Blob | Promise<Blob>): void {
  enqueue("export", async (job) => download(await make(job), `${nameOf(current.value).slice(0, 80)}.${extension}`));
}

export const svgBlob = (svg: string) => new Blob([svg], { type: "image/svg+xml" });

async function encoded(job: Job, format: FileFormat): Promise<Blob> {
  const { map, svg } = current.value;
  if (format === "svg" && !map.look?.typeface) return svgBlob(svg); // there is no font to embed
  const file = await callEngine("encode", { network: map, format }, job);
  warnings.value = file.warnings;
  return new Blob([bytesOf(file.base64)], { type: FORMATS[format].type });
}

export const saveAs = (format: FileFormat) => exportAs(FORMATS[format].extension, (job) => encoded(job, format));

export const savePreset = () =>
  exportAs("preset.json", () => new Blob([JSON.stringify(current.value.map.look ?? {}, null, 2)], FORMATS.native));

export const pngHeight = (width: number) => Math.max(1, Math.round((width * sheet.value.height) / sheet.value.width));

export function savePng(width: number): void {
  exportAs("png", async (job) => {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(await encoded(job, "svg")) });
    await image.decode().finally(() => URL.revokeObjectURL(image.src));
    try {
      const canvas = new OffscreenCanvas(width, pngHeight(width));
      canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
      return await canvas.convertToBlob();
    } catch {
      throw new Error(t("export.pngTooLarge"));
    }
  });
}

/** With a byte-order mark, without which Excel would save Japanese names in another encoding. */
export const saveTemplate = () =>
  download(new Blob(["\ufeff", BUILD.tableTemplate], { type: "text/csv" }), "stops.csv");

export const print = () => enqueue("export", async () => window.print());

/** Makes the printed page the map's sheet, or else its shape, so that a PDF has no margins to crop. */
export function fitPrintedPage(): void {
  const style = new CSSStyleSheet();
  document.adoptedStyleSheets = [style];
  effect(() => {
    const { element, width, height } = sheet.value;
    const millimetres = (side: number) => `${Math.ceil((side * PRINT_MILLIMETRES) / Math.max(width, height))}mm`;
    const own = ["width", "height"].map((side) => element.getAttribute(side) ?? "");
    const size = own.every((side) => side.endsWith("mm")) ? own : [width, height].map(millimetres);
    style.replaceSync(`@page { size: ${size.join(" ")}; margin: 0 }`);
  });
}
