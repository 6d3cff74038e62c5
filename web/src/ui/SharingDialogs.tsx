/** Export and Share. */

import { useSignal } from "@preact/signals";
import {
  FileCode,
  FileImage,
  FileJson,
  FileSpreadsheet,
  FileText,
  Globe,
  Paintbrush,
  PenTool,
  Printer,
  Waypoints,
} from "lucide-preact";
import { BUILD } from "../build";
import { PNG_WIDTHS, pngHeight, print, saveAs, savePng } from "../files/saving";
import { current, link, nameOf } from "../state/document";
import { bareLink, COMFORTABLE_LINK_LENGTH } from "../storage/link";
import { t } from "../text";
import { Copyable } from "./Copyable";
import { Dialog, Tile } from "./widgets";

const DATA_FORMATS = [
  ["native", FileJson],
  ["table", FileSpreadsheet],
  ["rmp", Paintbrush],
  ["loom", Waypoints],
] as const;

export function ExportDialog() {
  const typed = useSignal(String(PNG_WIDTHS.usual));
  const width = Math.min(Math.max(Math.round(Number(typed.value)) || PNG_WIDTHS.usual, PNG_WIDTHS.min), PNG_WIDTHS.max);
  return (
    <Dialog title={t("export.title")}>
      <div class="field">
        <h3>{t("export.pictures")}</h3>
        <div class="tiles">
          <Tile icon={FileCode} title="SVG" detail={t("export.svg")} onClick={() => saveAs("svg")} />
          <Tile icon={FileText} title="PDF" detail={t("export.pdf.detail")} onClick={() => saveAs("pdf")} />
          <Tile
            icon={PenTool}
            title={t("export.outlines")}
            detail={t("export.outlines.detail")}
            onClick={() => saveAs("outlines")}
          />
          <Tile icon={Globe} title={t("export.html")} detail={t("export.html.detail")} onClick={() => saveAs("html")} />
          <Tile icon={Printer} title={t("export.print")} detail={t("export.print.detail")} onClick={print} />
          <Tile
            icon={FileImage}
            title="PNG"
            detail={`${width} × ${pngHeight(width)} px`}
            onClick={() => savePng(width)}
          />
          <label class="field">
            <span>{t("export.width")}</span>
            <input
              type="number"
              min={PNG_WIDTHS.min}
              max={PNG_WIDTHS.max}
              step={100}
              value={typed.value}
              onInput={(event) => {
                typed.value = event.currentTarget.value;
              }}
            />
          </label>
        </div>
      </div>
      <div class="field">
        <h3>{t("export.data")}</h3>
        <div class="tiles">
          {DATA_FORMATS.map(([format, icon]) => (
            <Tile
              key={format}
              icon={icon}
              title={t(`export.${format}`)}
              detail={t(`export.${format}.detail`)}
              onClick={() => saveAs(format)}
            />
          ))}
        </div>
      </div>
    </Dialog>
  );
}

function frameFor(address: string): string {
  const title = nameOf(current.value).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<iframe src="${address}" title="${title}" width="800" height="600" loading="lazy"></iframe>`;
}

function Links({ fragment }: { fragment: string }) {
  const page = location.origin + location.pathname;
  const address = `${page}#${fragment}`;
  const short = `${page}#${bareLink(fragment)}`;
  const long = address.length > COMFORTABLE_LINK_LENGTH;
  return (
    <>
      <p>{t("share.text")}</p>
      <Copyable kind="primary" label={t("share.link")} action={t("share.copyLink")} text={address} />
      <p class={long ? "warning" : "hint"}>{t(long ? "share.long" : "share.length", { length: address.length })}</p>
      {long && short.length < address.length && (
        <>
          <Copyable kind="plain" label={t("share.short")} action={t("share.copyShort")} text={short} />
          <p class="hint">{t("share.short.hint", { length: short.length })}</p>
        </>
      )}
      <Copyable
        kind="plain"
        label={t("share.embed")}
        action={t("share.copyCode")}
        text={frameFor(`${page}?embed#${fragment}`)}
      />
    </>
  );
}

export function ShareDialog() {
  const fragment = link.value;
  const tooLong = fragment !== null && fragment.length > BUILD.limits.linkBytes;
  return (
    <Dialog title={t("share.title")}>
      {fragment === null && <p>{t("working.link")}</p>}
      {tooLong && <p class="warning">{t("share.tooLong", { limit: BUILD.limits.linkBytes / 1e6 })}</p>}
      {fragment !== null && !tooLong && <Links fragment={fragment} />}
    </Dialog>
  );
}
