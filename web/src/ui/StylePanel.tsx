/** How the map looks: presets, what they are made of, and the words and water round the lines. */

import { Trash2, Waves } from "lucide-preact";
import { BUILD } from "../build";
import { pickWith } from "../files/picking";
import { savePreset } from "../files/saving";
import type { Look } from "../network";
import { current } from "../state/document";
import { applyPreset, changeCaption, changeLook, edit } from "../state/editing";
import { addWater } from "../state/opening";
import { t } from "../text";
import { TypeSize } from "./SheetSettings";
import { Button, Check, Choice, Folded, Select, SizeSlider, TextField, useEntered } from "./widgets";

const TYPEFACES = {
  arimo: "Arimo",
  cabin: "Cabin",
  "fira-sans-condensed": "Fira Sans Condensed",
  "source-sans-3": "Source Sans 3",
};
const TELLING = ["typeface", "markers", "interchanges", "codes"] as const;

function Presets({ look }: { look: Look }) {
  return (
    <fieldset class="field">
      <legend>{t("preset")}</legend>
      <div class="thumbnails">
        {BUILD.presets.map(({ name, thumbnail, look: own }) => (
          <button
            key={name}
            type="button"
            aria-pressed={TELLING.every((key) => own[key] === look[key])}
            onClick={() => applyPreset(name)}
          >
            <img src={thumbnail} alt="" />
            {t(`preset.${name}`)}
          </button>
        ))}
      </div>
      <div class="row halves">
        <Button kind="plain" label={t("preset.save")} onClick={savePreset} />
        <Button kind="plain" label={t("preset.load")} onClick={() => pickWith(([file]) => file && applyPreset(file))} />
      </div>
    </fieldset>
  );
}

function TypeAndMarkers({ look }: { look: Look }) {
  const typefaces = Object.entries({ system: t("typeface.system"), ...TYPEFACES }) as [
    NonNullable<Look["typeface"]>,
    string,
  ][];
  return (
    <Folded title={t("look.details")}>
      <Select
        label={t("look.typeface")}
        value={look.typeface ?? "system"}
        options={typefaces}
        onChange={(value) => changeLook("typeface", value)}
      />
      {look.typeface && <p class="hint">{t("look.fallback")}</p>}
      <Check
        label={t("look.bold")}
        value={look.bold_names ?? false}
        onChange={(bold) => changeLook("bold_names", bold)}
      />
      <Select
        label={t("look.markers")}
        value={look.markers ?? "ring"}
        options={(["ring", "dot", "tick"] as const).map((value) => [value, t(`marker.${value}`)])}
        onChange={(value) => changeLook("markers", value)}
      />
      <Select
        label={t("look.interchanges")}
        value={look.interchanges ?? "capsule"}
        options={(["capsule", "rings"] as const).map((value) => [value, t(`marker.${value}`)])}
        onChange={(value) => changeLook("interchanges", value)}
      />
      <Select
        label={t("look.codes")}
        value={look.codes ?? "beside"}
        options={(["beside", "inside", "none"] as const).map((value) => [value, t(`codes.${value}`)])}
        onChange={(value) => changeLook("codes", value)}
      />
      <Button kind="plain" label={t("codes.number")} onClick={() => edit({ edit: "number_stations" })} />
      <SizeSlider
        label={t("look.corners")}
        value={look.corners ?? 1}
        onChange={(size) => changeLook("corners", size)}
      />
    </Folded>
  );
}

function NotesAndWater() {
  const { map, source } = current.value;
  return (
    <Folded title={t("look.scenery")}>
      {map.notes?.map(({ text }, index) => (
        <TextField
          key={text}
          label={t("note")}
          value={text}
          onChange={(text) => edit({ edit: "change_note", index, text })}
        />
      ))}
      <TextField label={t("note.add")} value="" onChange={(text) => text && edit({ edit: "add_note", text })} />
      {map.water?.map(({ name, kind }, index) => (
        <div class="row ending" key={kind + name}>
          <TextField
            label={t(`water.${kind}`)}
            value={name}
            onChange={(name) => edit({ edit: "rename_water", index, name })}
          />
          <Button
            kind="icon danger"
            icon={Trash2}
            label={t("water.remove", { name })}
            onClick={() => edit({ edit: "remove_water", index })}
          />
        </div>
      ))}
      {source?.network.space === "wgs84" && (
        <Button kind="plain" icon={Waves} label={t("water.add")} onClick={() => pickWith(addWater)} />
      )}
    </Folded>
  );
}

export function StylePanel() {
  const { title = "", credit = "", look = {}, nodes, fit } = current.value.map;
  const { line_width = 1, type_size = 1, legend = true, second_names = true, zones = true } = look;
  const theme = useEntered(look.theme ?? "light", (value) => changeLook("theme", value));
  const nameStyles = nodes.some(({ name = "" }) => /[\u3041-\u9fff]/.test(name))
    ? (["slanted", "vertical"] as const)
    : (["slanted"] as const);
  return (
    <>
      <Presets look={look} />
      <Choice
        legend={t("look.theme")}
        value={theme.value}
        options={(["light", "dark", "mono"] as const).map((value) => [value, t(`theme.${value}`)])}
        onChange={theme.send}
      />
      <SizeSlider label={t("look.lineWidth")} value={line_width} onChange={(size) => changeLook("line_width", size)} />
      <SizeSlider label={t("look.typeSize")} value={type_size} onChange={(size) => changeLook("type_size", size)} />
      <TypeSize />
      <TextField label={t("look.title")} value={title} onChange={(text) => changeCaption("title", text)} />
      <TextField label={t("look.credit")} value={credit} onChange={(text) => changeCaption("credit", text)} />
      <Check label={t("look.legend")} value={legend} onChange={(shown) => changeLook("legend", shown)} />
      {fit &&
        nameStyles.map((style) => (
          <Check
            key={style}
            label={t(`look.${style}`)}
            value={look.names === style}
            onChange={(chosen) => changeLook("names", chosen ? style : "level")}
          />
        ))}
      {nodes.some((node) => node.second_name) && (
        <Check
          label={t("look.secondNames")}
          value={second_names}
          onChange={(shown) => changeLook("second_names", shown)}
        />
      )}
      {nodes.some((node) => node.zone) && (
        <Check label={t("look.zones")} value={zones} onChange={(shown) => changeLook("zones", shown)} />
      )}
      <TypeAndMarkers look={look} />
      <NotesAndWater />
    </>
  );
}
