/** Typing on the map itself: over a name, and for each station of the line tool. */

import type { InputHTMLAttributes } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { viewportElement } from "../dom";
import type { Point } from "../network";
import { nextStation, placed, shiftPlace, stopDrawing } from "../state/drawing";
import { typing } from "../state/screen";
import { t } from "../text";
import { toScreen } from "../view/camera";
import { ARROWS } from "../view/keyboard";

const WIDTH = 190;

function Field({ at, ...rest }: { at: Point } & InputHTMLAttributes<HTMLInputElement>) {
  const element = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => element.current?.focus({ preventScroll: true }), [at]);
  useLayoutEffect(() => element.current?.select(), []);
  const [x, y] = toScreen(at);
  const [left, top] = [Math.max(4, Math.min(x + 14, innerWidth - WIDTH - 4)), Math.max(4, y - 52)];
  const style = { left: `${left}px`, top: `${top}px`, width: `${WIDTH}px` };
  return (
    <input ref={element} class="island typing" type="text" dir="auto" autocomplete="off" style={style} {...rest} />
  );
}

function finish(text: string | null): void {
  const own = typing.value;
  typing.value = null;
  if (text !== null) own?.finish(text.trim());
}

export function Typing() {
  const [own, station] = [typing.value, placed.value];
  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    const arrow = station && event.shiftKey && !station.name && ARROWS[event.key];
    if (event.isComposing || !(arrow || event.key === "Enter" || event.key === "Escape")) return;
    event.preventDefault();
    event.stopPropagation();
    if (arrow) shiftPlace(arrow);
    else if (!station) finish(event.key === "Enter" ? event.currentTarget.value : null);
    else if (event.key === "Enter") nextStation(station.at);
    else stopDrawing();
    if (!placed.value) viewportElement.focus();
  }
  if (station) {
    const enter = (name: string) => {
      placed.value = { ...station, name };
    };
    return (
      <Field
        key="new"
        at={station.at}
        aria-label={t("draw.name")}
        placeholder={t("draw.name")}
        value={station.name}
        onInput={(event) => enter(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
    );
  }
  return (
    own && (
      <Field
        key={own.at}
        at={own.at}
        aria-label={own.label}
        defaultValue={own.text}
        onKeyDown={onKeyDown}
        onBlur={(event) => finish(event.currentTarget.value)}
      />
    )
  );
}
