/** The elements that index.html holds before any script runs. */

const element = <T extends HTMLElement>(id: string) => document.getElementById(id) as T;

export const fileInput = element<HTMLInputElement>("files");
export const viewportElement = element("viewport");
export const mapElement = element("map");
export const overlayElement = element("overlay");
export const controlsElement = element("controls");
export const firstVisitElement = element("first-visit");

/** Whether the page is a read-only map inside another site. */
export const EMBEDDED = new URLSearchParams(location.search).has("embed");

/** Whether an event's key press or paste belongs to a form field or a dialog, not to the map. */
export const isForControl = ({ target }: Event) =>
  document.querySelector("dialog[open]") !== null ||
  (target instanceof Element && target.matches("input[type=text], input[type=number], select, textarea"));

/** The address of the Overpass server that the site was built for; empty if it has none. */
export const OVERPASS = document.querySelector<HTMLMetaElement>("meta[name=overpass]")?.content ?? "";
