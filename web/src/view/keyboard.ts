/** Keyboard shortcuts. */

import { EMBEDDED, isForControl, viewportElement } from "../dom";
import { pickFiles } from "../files/picking";
import { saveAs } from "../files/saving";
import type { Point } from "../network";
import { redo, undo } from "../state/document";
import { nudge, removeSelected, togglePins } from "../state/editing";
import { problem } from "../state/notices";
import { highlightedLine, select, selection, showDialog, showPanel } from "../state/screen";
import { fit, panBy, zoomBy } from "./camera";
import { dropGesture, editable } from "./gestures";

export const ZOOM_STEP = 1.4;
const PAN_STEP = 80;
const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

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
const ON_SELECTION: Shortcuts = { Delete: removeSelected, Backspace: removeSelected, p: togglePins };

/** Closes one thing at a time, the latest first. */
function backOut(): void {
  if (dropGesture()) return;
  if (problem.value) problem.value = null;
  else if (selection.value.length > 0) select([]);
  else if (highlightedLine.value !== null) highlightedLine.value = null;
  else showPanel(null);
}

function arrowAction(event: KeyboardEvent): (() => void) | undefined {
  const arrow = ARROWS[event.key];
  const [station, ...others] = selection.value;
  if (!arrow) return undefined;
  if (event.shiftKey && station && others.length === 0) return () => event.repeat || nudge(station.id, arrow);
  return () => panBy(-arrow[0] * PAN_STEP, -arrow[1] * PAN_STEP);
}

function actionFor(event: KeyboardEvent): (() => void) | undefined {
  const { key, target } = event;
  if (event.altKey || event.isComposing || isForControl(event) || document.querySelector(":popover-open")) return;
  if (event.ctrlKey || event.metaKey) {
    return EMBEDDED ? undefined : WITH_COMMAND[event.shiftKey ? key.toUpperCase() : key.toLowerCase()];
  }
  const onMap = target === viewportElement || target === document.body;
  const viewing = VIEWING[key] ?? (onMap ? arrowAction(event) : undefined);
  if (viewing || EMBEDDED) return viewing;
  return ANYWHERE[key] ?? (onMap && editable.value ? ON_SELECTION[key] : undefined);
}

export function listenToKeys(): void {
  addEventListener("keydown", (event) => {
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
