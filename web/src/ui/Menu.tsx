import {
  CircleHelp,
  ClipboardPaste,
  FilePlus,
  FileSpreadsheet,
  FileUp,
  FolderUp,
  History,
  type LucideIcon,
  MapPin,
  Menu as MenuIcon,
  RefreshCw,
  TrainFront,
} from "lucide-preact";
import { useRef } from "preact/hooks";
import { OVERPASS } from "../dom";
import { pickFiles, pickWith } from "../files/picking";
import { saveTemplate } from "../files/saving";
import { newMap } from "../state/drawing";
import { changeAppearance } from "../state/editing";
import { openFiles, updateFrom } from "../state/opening";
import { showDialog } from "../state/screen";
import { appearance, language } from "../storage/preferences";
import { type TextKey, t } from "../text";
import { Button, Choice } from "./widgets";

const ITEMS: [TextKey, LucideIcon, () => void][] = [
  ["menu.new", FilePlus, newMap],
  ["city.title", MapPin, () => showDialog("city")],
  ["menu.files", FileUp, pickFiles],
  ["menu.folder", FolderUp, () => pickWith(openFiles, { folder: true })],
  ["menu.paste", ClipboardPaste, () => showDialog("paste")],
  ["menu.update", RefreshCw, () => pickWith(updateFrom)],
  ["menu.examples", TrainFront, () => showDialog("examples")],
  ["menu.maps", History, () => showDialog("maps")],
  ["menu.template", FileSpreadsheet, saveTemplate],
  ["menu.help", CircleHelp, () => showDialog("help")],
];

export function Menu() {
  const menu = useRef<HTMLDivElement>(null);
  const choose = (action: () => void) => () => {
    menu.current?.hidePopover();
    action();
  };
  return (
    <>
      <Button kind="icon" icon={MenuIcon} label={t("menu")} popoverTarget="menu" />
      <div id="menu" class="island menu" popover="auto" ref={menu}>
        {ITEMS.filter(([key]) => OVERPASS || key !== "city.title").map(([key, icon, action]) => (
          <Button key={key} icon={icon} label={t(key)} onClick={choose(action)} />
        ))}
        <hr />
        <Choice
          legend={t("appearance")}
          value={appearance.value}
          options={(["system", "light", "dark"] as const).map((value) => [value, t(`appearance.${value}`)])}
          onChange={changeAppearance}
        />
        <Choice<typeof language.value>
          legend="Language · 言語"
          value={language.value}
          options={[
            ["en", "English"],
            ["ja", "日本語"],
          ]}
          onChange={(value) => {
            language.value = value;
          }}
        />
      </div>
    </>
  );
}
