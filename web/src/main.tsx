/** Starts the page. */

import { effect } from "@preact/signals";
import { render } from "preact";
import { controlsElement, EMBEDDED, overlayElement, viewportElement } from "./dom";
import { engineStatus, startEngine } from "./engine/client";
import { acceptFiles } from "./files/picking";
import { fitPrintedPage } from "./files/saving";
import { current, FIRST_VISIT, nameOf, reading } from "./state/document";
import { pageState } from "./state/jobs";
import { followAddress } from "./state/resuming";
import { language, scheme } from "./storage/preferences";
import { t } from "./text";
import { Controls } from "./ui/Controls";
import { ReadingControls } from "./ui/ReadingControls";
import { aimCamera } from "./view/camera";
import { listenToPointers } from "./view/gestures";
import { listenToKeys } from "./view/keyboard";
import { Overlay } from "./view/Overlay";
import { showSheets } from "./view/sheet";

const Page = () => (reading.value ? <ReadingControls /> : <Controls />);

function describePage(): void {
  const name = nameOf(current.value);
  document.title = current.value === FIRST_VISIT ? t("page.title") : `${name} – Rosenzu`;
  document.documentElement.lang = language.value;
  document.documentElement.dataset.scheme = scheme.value;
  viewportElement.ariaLabel = t(reading.value ? "map.labelEmbedded" : "map.label", { name });
}

/** Compiling the engine takes every core, and would delay the first picture. */
function startAfterPaint(): void {
  const start = () => startEngine({ rehearse: true });
  if (document.hidden) start();
  else requestAnimationFrame(() => setTimeout(start));
}

/** Waits for the engine, so that its files come from the browser's cache and are not fetched twice. */
function workOffline(): void {
  const stop = effect(() => {
    if (engineStatus.value.kind !== "ready") return;
    stop();
    // Without a service worker, as in a private window, the page works but not offline.
    navigator.serviceWorker?.register("offline.js").catch(() => {});
  });
}

if (engineStatus.value.kind !== "asleep") startAfterPaint();
followAddress();
effect(describePage);
pageState.subscribe((state) => {
  document.body.dataset.state = state;
});
showSheets();
aimCamera();
listenToPointers();
listenToKeys();
fitPrintedPage();
render(<Overlay />, overlayElement);
render(<Page />, controlsElement);
if (!EMBEDDED) {
  acceptFiles();
  workOffline();
}
