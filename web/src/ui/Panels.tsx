/** The rail of panels, and the two that are only settings. */

import {
  Columns2,
  FileInput,
  LayoutGrid,
  List,
  type LucideIcon,
  Palette,
  PenLine,
  TextCursorInput,
  Waypoints,
} from "lucide-preact";
import type { FunctionComponent } from "preact";
import type { LayoutSettings } from "../engine/protocol";
import { current, settings } from "../state/document";
import { startLine, stopDrawing, stroke } from "../state/drawing";
import { changeSettings, layOutAgain, startFrom, startingPoint } from "../state/layout";
import { type PanelName, panel, showDialog, showPanel } from "../state/screen";
import { t } from "../text";
import { TextPanel } from "./DrawingTools";
import { InputPanel } from "./InputPanel";
import { LinesPanel } from "./LinesPanel";
import { RotationSettings, SheetSettings } from "./SheetSettings";
import { StylePanel } from "./StylePanel";
import { Button, Card, Choice } from "./widgets";

function LayoutPanel() {
  const { style, prefer, method, effort } = settings.value;
  const { source, shaped } = current.value;
  const geographic = startingPoint(current.value).space === "wgs84";
  const searches = geographic || method === "best";
  return (
    <>
      <Button kind="plain" icon={LayoutGrid} label={t("layouts.title")} onClick={() => showDialog("layouts")} />
      {searches && <SheetSettings />}
      <Choice<LayoutSettings["style"]>
        disabled={!searches}
        legend={t("layout.style")}
        value={style}
        options={([null, "octilinear", "orthogonal"] as const).map((value) => [value, t(`style.${value ?? "auto"}`)])}
        onChange={(style) => changeSettings({ style })}
      />
      <Choice
        disabled={!searches}
        legend={t("layout.prefer")}
        value={prefer}
        options={(["balanced", "straight", "compact", "faithful"] as const).map((value) => [
          value,
          t(`prefer.${value}`),
        ])}
        onChange={(prefer) => changeSettings({ prefer })}
        hint={t(`prefer.${prefer}.hint`)}
      />
      <Choice
        disabled={!searches}
        legend={t("layout.effort")}
        value={effort}
        options={[
          [1, t("effort.normal")],
          [4, t("effort.more")],
          [16, t("effort.most")],
        ]}
        onChange={(effort) => changeSettings({ effort })}
      />
      <Choice
        legend={t("layout.method")}
        value={method}
        options={(["best", "paper", "keep"] as const).map((value) => [value, t(`method.${value}`)])}
        onChange={(method) => changeSettings({ method })}
        hint={t(geographic ? "method.geographic" : `method.${method}.hint`)}
      />
      {geographic && <RotationSettings />}
      {source && shaped && (
        <Choice
          legend={t("layout.from")}
          value={startFrom.value}
          options={(["map", "input"] as const).map((value) => [value, t(`from.${value}`)])}
          onChange={(value) => {
            startFrom.value = value;
          }}
          hint={t(`from.${startFrom.value}.hint`)}
        />
      )}
      <Button kind="plain" label={t("layout.again")} onClick={layOutAgain} />
    </>
  );
}

const PANELS: Record<PanelName, [LucideIcon, FunctionComponent]> = {
  layout: [Waypoints, LayoutPanel],
  style: [Palette, StylePanel],
  lines: [List, LinesPanel],
  text: [TextCursorInput, TextPanel],
  input: [FileInput, InputPanel],
};

export function Rail() {
  return (
    <nav class="island rail" aria-label={t("panels")}>
      <Button
        icon={PenLine}
        label={t("draw")}
        aria-pressed={stroke.value !== null}
        onClick={() => (stroke.value ? stopDrawing() : startLine())}
      />
      {(Object.keys(PANELS) as PanelName[]).map((name) => (
        <Button
          key={name}
          id={`show-${name}`}
          icon={PANELS[name][0]}
          label={t(`panel.${name}`)}
          aria-expanded={panel.value === name}
          onClick={() => showPanel(panel.value === name ? null : name)}
        />
      ))}
      <Button icon={Columns2} label={t("compare.title")} onClick={() => showDialog("compare")} />
    </nav>
  );
}

export function Panel({ name }: { name: PanelName }) {
  const Content = PANELS[name][1];
  function close(): void {
    showPanel(null);
    document.getElementById(`show-${name}`)?.focus();
  }
  return (
    <Card kind="panel" title={t(`panel.${name}`)} onClose={close}>
      <Content key={current.value.id} />
    </Card>
  );
}
