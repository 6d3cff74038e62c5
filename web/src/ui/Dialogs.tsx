/** The dialogs for opening a map, the help, and the choice among all of them. */

import { signal, useSignal } from "@preact/signals";
import { Trash2 } from "lucide-preact";
import type { FunctionComponent } from "preact";
import { useEffect } from "preact/hooks";
import { BUILD, type Example } from "../build";
import { saveTemplate } from "../files/saving";
import { openExample, openPasted } from "../state/opening";
import { openSaved } from "../state/resuming";
import { type DialogName, dialog } from "../state/screen";
import { forget, isKept, type SavedMap, savedMaps } from "../storage/autosave";
import { language } from "../storage/preferences";
import { type TextKey, t } from "../text";
import { CityDialog } from "./CityDialog";
import { ColumnsDialog } from "./ColumnsDialog";
import { CompareDialog } from "./CompareDialog";
import { LayoutsDialog } from "./LayoutsDialog";
import { ExportDialog, ShareDialog } from "./SharingDialogs";
import { Thumbnail } from "./Thumbnail";
import { Button, closeDialog, Dialog, Tile } from "./widgets";

function ExamplesDialog() {
  const choose = (example: Example) => () => {
    closeDialog();
    openExample(example);
  };
  return (
    <Dialog kind="gallery examples" title={t("menu.examples")}>
      <div class="thumbnails">
        {BUILD.examples.map((example) => (
          <button key={example.title.en} type="button" onClick={choose(example)}>
            <img src={example.thumbnail} alt="" />
            <strong>{example.title[language.value]}</strong>
            <small>{t(`example.${example.kind}`)}</small>
          </button>
        ))}
      </div>
    </Dialog>
  );
}

function MapsDialog() {
  const maps = useSignal<SavedMap[] | null>(null);
  const kept = useSignal(false);
  const doomed = useSignal("");
  async function load(): Promise<void> {
    kept.value = await isKept();
    maps.value = await savedMaps();
  }
  useEffect(() => {
    load();
  }, []);
  /** Deleting cannot be undone, so it takes a second press. */
  function remove(id: string): void {
    if (doomed.value === id) forget(id).then(load);
    doomed.value = id;
  }
  return (
    <Dialog title={t("menu.maps")}>
      <p class="hint">
        {t(maps.value?.length === 0 ? "maps.none" : "maps.hint")} {t(kept.value ? "maps.kept" : "maps.notKept")}
      </p>
      <ul class="saved">
        {maps.value?.map((map) => (
          <li class="row" key={map.id}>
            <Thumbnail link={map.map} />
            <Tile
              title={map.title || t("map.untitled")}
              detail={new Date(map.saved).toLocaleString(language.value, { dateStyle: "medium", timeStyle: "short" })}
              onClick={() => openSaved(map)}
            />
            <Button
              kind={doomed.value === map.id ? "danger plain" : "danger icon"}
              icon={Trash2}
              label={doomed.value === map.id ? t("maps.confirm") : t("maps.delete", { name: map.title })}
              onClick={() => remove(map.id)}
            />
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

/** Outlives the dialog, so that a table with a mistake in it can be mended. */
const pasted = signal("");

function PasteDialog() {
  function open(): void {
    closeDialog();
    openPasted(pasted.value);
  }
  return (
    <Dialog title={t("paste.title")}>
      <label class="field">
        <span class="hint">{t("paste.hint")}</span>
        <textarea
          rows={10}
          autofocus
          spellcheck={false}
          placeholder={BUILD.tableTemplate}
          value={pasted.value}
          onInput={(event) => {
            pasted.value = event.currentTarget.value;
          }}
        />
      </label>
      <div class="row">
        <Button kind="primary" label={t("paste.open")} disabled={!pasted.value.trim()} onClick={open} />
        <Button kind="plain" label={t("menu.template")} onClick={saveTemplate} />
      </div>
    </Dialog>
  );
}

const SHORTCUTS: [string, TextKey][] = [
  ["← ↑ → ↓", "help.pan"],
  ["+  −  0", "help.zoom"],
  ["/", "search.label"],
  ["Shift + ← ↑ → ↓", "help.move"],
  ["Alt", "help.exact"],
  ["Enter, F2", "station.rename"],
  ["M", "menu.actions"],
  ["L", "draw.line"],
  ["P", "station.pin"],
  ["Delete", "station.remove"],
  ["Esc", "help.escape"],
  ["Ctrl/⌘ + Z", "undo"],
  ["Ctrl/⌘ + Shift + Z", "redo"],
  ["Ctrl/⌘ + O", "menu.files"],
  ["Ctrl/⌘ + S", "help.save"],
];

function HelpDialog() {
  return (
    <Dialog title={t("menu.help")}>
      {(["open", "edit", "keep"] as const).map((topic) => (
        <div class="field" key={topic}>
          <h3>{t(`help.${topic}`)}</h3>
          <p>{t(`help.${topic}.text`)}</p>
        </div>
      ))}
      <div class="field">
        <h3>{t("help.keys")}</h3>
        <dl class="keys">
          {SHORTCUTS.map(([keys, action]) => (
            <div key={keys}>
              <dt>{t(action)}</dt>
              <dd>
                <kbd>{keys}</kbd>
              </dd>
            </div>
          ))}
        </dl>
      </div>
      <a href="THIRD-PARTY-NOTICES.txt" target="_blank" rel="noopener">
        {t("help.licences")}
      </a>
    </Dialog>
  );
}

const DIALOGS: Record<DialogName, FunctionComponent> = {
  examples: ExamplesDialog,
  maps: MapsDialog,
  paste: PasteDialog,
  help: HelpDialog,
  export: ExportDialog,
  share: ShareDialog,
  compare: CompareDialog,
  columns: ColumnsDialog,
  city: CityDialog,
  layouts: LayoutsDialog,
};

export function Dialogs() {
  const Open = dialog.value && DIALOGS[dialog.value];
  return Open && <Open />;
}
