/** Keyboard shortcuts. */

import { EMBEDDED, isForControl, viewportElement } from "../dom";
import { pickFiles } from "../files/picking";
import { saveAs } from "../files/saving";
import { type Point, pointOf } from "../network";
import { reading, redo, undo } from "../state/document";
import { nextStation, startLine, stopDrawing, stroke } from "../state/drawing";
import { removeSelected, retypeSelected, togglePins } from "../state/editing";
import { nudge } from "../state/moving";
import { problem } from "../state/notices";
import { highlightedLine, menuAt, select, selectedPart, selection, showDialog, showPanel } from "../state/screen";
import { centre, fit, panBy, toMap, toScreen, zoomBy } from "./camera";
import { dropGesture, editable } from "./gestures";

export const ZOOM_STEP = 1.4;
const PAN_STEP = 80;
export const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

type Shortcuts = Record<string, () => void>;

const VIEWING: Shortcuts = {
  "+": () => zoomBy(ZOOM_STEP),
  "=": () => zoomBy(ZOOM_STEP),
  "-": () => zoomBy(1 / ZOOM_STEP),
  "0": fit,
};
const ANYWHERE: Shortcuts = {
  "/": () => document.getElementById("search")?.focus(),
  "?": () => showDialog("help"),
  Escape: backOut,
};
const WITH_COMMAND: Shortcuts = { z: undo, Z: redo, y: redo, o: pickFiles, s: () => saveAs("native") };
const ON_SELECTION: Shortcuts = {
  Delete: removeSelected,
  Backspace: removeSelected,
  p: togglePins,
  F2: retypeSelected,
  Enter: () => (stroke.value ? nextStation(toMap(centre())) : retypeSelected()),
  l: () => startLine(),
  m: openMenu,
  ContextMenu: openMenu,
};

function openMenu(): void {
  const station = selection.value.at(-1);
  const at = selectedPart.value?.at ?? (station && pointOf(station));
  menuAt.value = at ? toScreen(at) : centre();
}

/** Closes one thing at a time, the latest first. */
function backOut(): void {
  if (dropGesture()) return;
  if (problem.value) problem.value = null;
  else if (stroke.value) stopDrawing();
  else if (selection.value.length > 0 || selectedPart.value) select([]);
  else if (highlightedLine.value !== null) highlightedLine.value = null;
  else showPanel(null);
}

function arrowAction(event: KeyboardEvent): (() => void) | undefined {
  const arrow = ARROWS[event.key];
  if (!arrow) return undefined;
  if (event.shiftKey && editable.value && (selection.value.length > 0 || selectedPart.value))
    return () => event.repeat || nudge(arrow);
  return () => panBy(-arrow[0] * PAN_STEP, -arrow[1] * PAN_STEP);
}

function actionFor(event: KeyboardEvent): (() => void) | undefined {
  const { key, target } = event;
  if (event.altKey || event.isComposing || isForControl(event) || document.querySelector(":popover-open")) return;
  if (event.ctrlKey || event.metaKey) {
    const command = event.shiftKey ? key.toUpperCase() : key.toLowerCase();
    return EMBEDDED || (reading.value && command === "s") ? undefined : WITH_COMMAND[command];
  }
  const onMap = target === viewportElement || target === document.body;
  const viewing = VIEWING[key] ?? (onMap ? arrowAction(event) : undefined);
  if (viewing || EMBEDDED) return viewing;
  return ANYWHERE[key] ?? (onMap && editable.value ? ON_SELECTION[key] : undefined);
}

export function listenToKeys(): void {
  addEventListener("keydown", (event) => {
    // The frame round the window is for those who tab to the map, not for any key.
    viewportElement.toggleAttribute("data-tabbed", event.key === "Tab");
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
