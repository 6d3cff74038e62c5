/** What the map is fitted to, and which way it is turned. */

import { settings } from "../state/document";
import { changeSettings } from "../state/layout";
import { notify } from "../state/notices";
import { t } from "../text";
import { typeSize } from "../view/sheet";
import { Check, Choice, TextField } from "./widgets";

const PAPERS = ["A4", "A3", "A2", "A1", "A0"];
const OTHERS = ["letter", "slide", "phone", "strip"] as const;
const EITHER_WAY_UP = ["auto", "letter", ...PAPERS];
const OWN_SIZE = /^[1-9][\d.]* ?[x×] ?[1-9][\d.]* ?(mm|cm|in|px)?$/i;
const FIRST_OWN_SIZE = "600x300";

function chooseSheet(size: string, wayUp: string): void {
  const sheet = wayUp && EITHER_WAY_UP.includes(size) ? `${size}-${wayUp}` : size;
  changeSettings({ sheet: sheet === "auto" ? null : sheet });
}

function chooseOwnSize(text: string): void {
  if (OWN_SIZE.test(text)) chooseSheet(text, "");
  else notify(t("sheet.badSize"));
}

function chooseRotation(text: string): void {
  const rotate = Number(text.replace("°", ""));
  if (Number.isFinite(rotate)) changeSettings({ rotate });
  else notify(t("rotate.bad"));
}

export const TypeSize = () => <p class={typeSize.value.tooSmall ? "hint warning" : "hint"}>{typeSize.value.text}</p>;

export function SheetSettings() {
  const [size = "auto", wayUp = ""] = settings.value.sheet?.split("-") ?? [];
  const own = OWN_SIZE.test(size);
  return (
    <>
      <div class="field">
        <label class="field">
          <span>{t("sheet")}</span>
          <select value={size} onChange={(event) => chooseSheet(event.currentTarget.value, wayUp)}>
            <option value="auto">{t("sheet.auto")}</option>
            {PAPERS.map((name) => (
              <option key={name}>{name}</option>
            ))}
            {OTHERS.map((name) => (
              <option key={name} value={name}>
                {t(`sheet.${name}`)}
              </option>
            ))}
            <option value={own ? size : FIRST_OWN_SIZE}>{t("sheet.own")}</option>
            <option value="none">{t("sheet.none")}</option>
          </select>
        </label>
        <TypeSize />
      </div>
      {own && <TextField label={t("sheet.size")} value={size} onChange={chooseOwnSize} />}
      {EITHER_WAY_UP.includes(size) && (
        <Choice
          legend={t("sheet.wayUp")}
          value={wayUp}
          options={[
            ["", t("sheet.either")],
            ["landscape", t("sheet.landscape")],
            ["portrait", t("sheet.portrait")],
          ]}
          onChange={(way) => chooseSheet(size, way)}
        />
      )}
    </>
  );
}

export function RotationSettings() {
  const { rotate } = settings.value;
  return (
    <>
      {rotate !== "auto" && <TextField label={t("rotate")} value={String(rotate)} onChange={chooseRotation} />}
      <Check
        label={t("rotate.auto")}
        value={rotate === "auto"}
        onChange={(auto) => changeSettings({ rotate: auto ? "auto" : 0 })}
      />
    </>
  );
}
