/** The bar of the line tool, and the panel in which lines are typed. */

import { useSignal } from "@preact/signals";
import { Image, ImageOff, Sparkles, Spline } from "lucide-preact";
import { useEffect, useRef } from "preact/hooks";
import { viewportElement } from "../dom";
import { pickWith } from "../files/picking";
import { current } from "../state/document";
import { startLine, stopDrawing, trace, underlay } from "../state/drawing";
import { tidy } from "../state/layout";
import { followText } from "../state/opening";
import { asText } from "../stretches";
import { t } from "../text";
import { Button } from "./widgets";

const PAUSE_MS = 600;

export function DrawingBar() {
  const then = (run: () => void) => () => {
    run();
    viewportElement.focus();
  };
  function stopAndTidy(): void {
    stopDrawing();
    tidy();
  }
  return (
    <aside class="island welcome tools">
      <p class="hint">{t("draw.hint")}</p>
      <div class="row">
        <Button kind="plain" icon={Spline} label={t("draw.next")} onClick={then(() => startLine())} />
        <Button
          kind="plain"
          icon={Sparkles}
          label={t("draw.tidy")}
          disabled={current.value.map.edges.length === 0}
          onClick={then(stopAndTidy)}
        />
        {underlay.value ? (
          <Button kind="icon" icon={ImageOff} label={t("draw.untrace")} onClick={() => trace(null)} />
        ) : (
          <Button
            kind="icon"
            icon={Image}
            label={t("draw.trace")}
            onClick={() => pickWith(([image]) => trace(image ?? null))}
          />
        )}
        <Button kind="primary" label={t("draw.done")} onClick={then(stopDrawing)} />
      </div>
    </aside>
  );
}

export function TextPanel() {
  /** What the user has typed. It stands until they leave the field, and then the map's own text does. */
  const typed = useSignal<string | null>(null);
  const timer = useRef(0);
  const { map } = current.value;
  useEffect(() => {
    if (!(document.activeElement instanceof HTMLTextAreaElement)) typed.value = null;
  }, [map]);
  function enter(text: string): void {
    typed.value = text;
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => followText(text), PAUSE_MS);
  }
  return (
    <>
      <label class="field">
        <span class="hint">{t("text.hint")}</span>
        <textarea
          class="wrapping"
          rows={14}
          spellcheck={false}
          placeholder={t("text.sample")}
          value={typed.value ?? asText(map)}
          onInput={(event) => enter(event.currentTarget.value)}
        />
      </label>
      <Button kind="plain" icon={Sparkles} label={t("draw.tidy")} disabled={map.edges.length === 0} onClick={tidy} />
    </>
  );
}
