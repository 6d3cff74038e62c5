/** Everything that floats over the map. */

import { Download, FolderOpen, Link, Maximize, Minus, Plus, Redo2, Undo2, Upload, X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { OVERPASS } from "../dom";
import { draggingFiles, pickFiles } from "../files/picking";
import { canRedo, canUndo, current, FIRST_VISIT, redo, undo } from "../state/document";
import { newMap, stroke } from "../state/drawing";
import { elsewhere, menuAt, morph, narrow, panel, selection, showDialog } from "../state/screen";
import { welcomed } from "../storage/preferences";
import { t } from "../text";
import { fit, freeArea, zoomBy } from "../view/camera";
import { ZOOM_STEP } from "../view/keyboard";
import { ContextMenu } from "./ContextMenu";
import { Dialogs } from "./Dialogs";
import { DrawingBar } from "./DrawingTools";
import { Inspector } from "./Inspector";
import { Menu } from "./Menu";
import { Panel, Rail } from "./Panels";
import { Search } from "./Search";
import { Status } from "./Status";
import { Typing } from "./Typing";
import { Button } from "./widgets";

/** The grid cell that the controls leave empty. The map is fitted into it. */
export function FreeArea({ children }: { children: ComponentChildren }) {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const measure = () => {
      const box = element.current?.getBoundingClientRect();
      if (box?.width) freeArea.value = box;
    };
    const observer = new ResizeObserver(measure);
    if (element.current) observer.observe(element.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return (
    <div class="free" ref={element}>
      {children}
    </div>
  );
}

export function Zoom() {
  return (
    <div class="island bar">
      <Button kind="icon zoom" icon={Minus} label={t("view.zoomOut")} onClick={() => zoomBy(1 / ZOOM_STEP)} />
      <Button kind="icon zoom" icon={Plus} label={t("view.zoomIn")} onClick={() => zoomBy(ZOOM_STEP)} />
      <Button kind="icon" icon={Maximize} label={t("view.fit")} onClick={fit} />
    </div>
  );
}

function Morph() {
  const { source } = current.value;
  if (!source || elsewhere.value) return null;
  return (
    <div class="island bar morph">
      <span aria-hidden="true">{t(source.network.space === "wgs84" ? "morph.geography" : "morph.input")}</span>
      <input
        type="range"
        min={0}
        max={1}
        step={0.02}
        value={morph.value}
        aria-label={t("morph.label")}
        aria-valuetext={`${Math.round(morph.value * 100)}%`}
        onInput={(event) => {
          morph.value = event.currentTarget.valueAsNumber;
        }}
      />
      <span aria-hidden="true">{t("morph.map")}</span>
    </div>
  );
}

function Welcome() {
  const dismiss = () => {
    welcomed.value = "yes";
  };
  return (
    <aside class="island welcome">
      <p>
        <strong>{t("welcome.title")}</strong> {t("welcome.text")}
      </p>
      <div class="row">
        {OVERPASS && <Button kind="primary" label={t("city.title")} onClick={() => showDialog("city")} />}
        <Button kind={OVERPASS ? "plain" : "primary"} label={t("welcome.open")} onClick={pickFiles} />
        <Button kind="plain" label={t("welcome.blank")} onClick={newMap} />
        <Button kind="plain" label={t("menu.examples")} onClick={() => showDialog("examples")} />
      </div>
      <Button kind="icon" icon={X} label={t("dismiss")} onClick={dismiss} />
    </aside>
  );
}

function Side() {
  const selected = selection.value.length > 0;
  const greets = welcomed.value === "no" && current.value === FIRST_VISIT && !elsewhere.value;
  if (panel.value) return <Panel name={panel.value} />;
  if (stroke.value) return <DrawingBar />;
  return greets && !(selected && narrow.value) ? <Welcome /> : null;
}

export function Controls() {
  return (
    <>
      <div class="top">
        <div class="island bar">
          <Menu />
          <h1>Rosenzu</h1>
          <Button kind="shrinks" icon={FolderOpen} label={t("open")} onClick={pickFiles} />
        </div>
        <Search />
        <div class="island bar">
          <Button kind="shrinks" icon={Download} label={t("export.title")} onClick={() => showDialog("export")} />
          <Button kind="shrinks primary" icon={Link} label={t("share.title")} onClick={() => showDialog("share")} />
        </div>
      </div>
      <Rail />
      <Side />
      <Inspector />
      <FreeArea>
        <Status />
      </FreeArea>
      <div class="bottom">
        <div class="island bar">
          <Button kind="icon" icon={Undo2} label={t("undo")} aria-disabled={!canUndo.value} onClick={undo} />
          <Button kind="icon" icon={Redo2} label={t("redo")} aria-disabled={!canRedo.value} onClick={redo} />
        </div>
        <Morph />
        <Zoom />
      </div>
      <Typing />
      {menuAt.value && <ContextMenu at={menuAt.value} />}
      <Dialogs />
      {draggingFiles.value && (
        <div class="drop">
          <Upload size={40} aria-hidden="true" />
          {t("files.drop")}
        </div>
      )}
    </>
  );
}
