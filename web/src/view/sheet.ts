/** The engine's picture of the map, on the page. */

import { computed, effect } from "@preact/signals";
import { BUILD } from "../build";
import { EMBEDDED, mapElement, viewportElement } from "../dom";
import { type Point, stopsOf } from "../network";
import { current } from "../state/document";
import { preview } from "../state/jobs";
import { dragSketch, highlightedLine, morph } from "../state/screen";
import { scheme } from "../storage/preferences";
import { t } from "../text";

export interface Sheet {
  element: Element;
  width: number;
  height: number;
  /** A network point is at `scale * point + offset` from the picture's top left corner. */
  scale: number;
  offset: Point;
  /** The type size of the names when the picture fills its sheet, or A3. */
  points: number;
}

/** Only ever given what the engine drew: links and autosaves hold networks, not pictures. */
export function parseSheet(text: string): Sheet {
  const element = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  const numbers = (name: string) => (element.getAttribute(name) ?? "").split(/[\s,]+/).map(Number);
  const [left = 0, top = 0, width = 1, height = 1] = numbers("viewBox");
  const [scale = 1, x = 0, y = 0] = numbers("data-grid");
  return { element, width, height, scale, offset: [x - left, y - top], points: numbers("data-points")[0] ?? 0 };
}

const svg = computed(() => current.value.svg);

export const sheet = computed(() => parseSheet(svg.value));

/** The picture's edges in network coordinates. */
export const sheetBox = computed(() => {
  const { width, height, scale, offset } = sheet.value;
  return { left: -offset[0] / scale, top: -offset[1] / scale, width: width / scale, height: height / scale };
});

/** What the user is told of the type size. */
export const typeSize = computed(() => {
  const { points } = sheet.value;
  const [name = "auto"] = current.value.map.fit?.sheet.split("-") ?? [];
  const paper = name === "auto" ? "A3" : /^A\d$/.test(name) ? name : t("sheet.this");
  const tooSmall = points < BUILD.limits.smallestPoints;
  const values = { points: Math.round(points * 10) / 10, sheet: paper };
  return { tooSmall, text: t(tooSmall ? "sheet.tooSmall" : "sheet.typeSize", values) };
});

/** The colours that the lines were drawn in, which the renderer chooses for lines without one. */
export const drawnColors = computed(() => {
  const tracks = [...sheet.value.element.querySelectorAll("path[data-line]")];
  return new Map(tracks.map((track) => [track.getAttribute("data-line"), track.getAttribute("stroke")]));
});

export const paperColor = computed(
  () => sheet.value.element.querySelector("#background")?.getAttribute("fill") ?? "#ffffff",
);

export const trackWidth = computed(() =>
  Number(sheet.value.element.querySelector("#tracks")?.getAttribute("stroke-width")),
);

function dimAllBut(line: string | null): void {
  const stops = new Set(line === null ? [] : stopsOf(current.value.map, line).map((stop) => stop.id));
  const parts = "[data-line], [data-badge], [data-node], [data-station]";
  for (const part of sheet.value.element.querySelectorAll<SVGElement>(parts)) {
    const { badge, line: partLine = badge, node, station } = part.dataset;
    const belongs = partLine === undefined ? stops.has(node ?? station ?? "") : partLine === line;
    if (line !== null && !belongs) part.setAttribute("data-dimmed", "");
    else part.removeAttribute("data-dimmed");
  }
}

export function showSheets(): void {
  effect(() => {
    const { element, width, height } = sheet.value;
    mapElement.replaceChildren(element);
    mapElement.style.setProperty("--width", `${width}px`);
    mapElement.style.setProperty("--height", `${height}px`);
  });
  effect(() => dimAllBut(highlightedLine.value));
  effect(() => {
    mapElement.dataset.showing =
      preview.value?.kind ?? (dragSketch.value && "settled") ?? (morph.value < 1 ? "morph" : "picture");
    // The paper fills the window when it suits the page and nothing runs off it; otherwise it lies on the page's own colour.
    const hasEdge = sheet.value.element.querySelector("#water, #zones") !== null;
    const suits = EMBEDDED || (!hasEdge && isDark(paperColor.value) === (scheme.value === "dark"));
    viewportElement.style.setProperty("--paper", paperColor.value);
    viewportElement.style.setProperty("--pen", isDark(paperColor.value) ? "#e9ecf2" : "#1c2330");
    viewportElement.dataset.paper = suits ? "fills" : "lies";
  });
}

const isDark = (color: string) => /^#[0-7]/.test(color);
