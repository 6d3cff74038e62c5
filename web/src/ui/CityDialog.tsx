/** Finding a city, and saying what of it to fetch. */

import { signal, useSignal } from "@preact/signals";
import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { type City, findCities, loadCities } from "../city/cities";
import { type Area, edgesOf, keptReply, MODES, type Mode, moved, queryFor } from "../city/overpass";
import { OVERPASS } from "../dom";
import { activity, cancel } from "../state/jobs";
import { problem } from "../state/notices";
import { openCity } from "../state/opening";
import { language } from "../storage/preferences";
import { t } from "../text";
import { said } from "../text/engine";
import { Copyable } from "./Copyable";
import { Button, Dialog } from "./widgets";

const SHIFTS = [
  ["west", ArrowLeft, -1, 0],
  ["north", ArrowUp, 0, 1],
  ["south", ArrowDown, 0, -1],
  ["east", ArrowRight, 1, 0],
] as const;
/** In thousands of people: smaller towns seldom have a railway of their own. */
const BUS_TOWN = 150;

interface Choice {
  city: City;
  area: Area;
  modes: Mode[];
  water: boolean;
}

/** Outlives the dialog, so that a request can be changed and tried again. */
const choice = signal<Choice | null>(null);

const countryOf = ({ country }: City) => new Intl.DisplayNames(language.value, { type: "region" }).of(country);

function choose(city: City): void {
  const size = Math.min(Math.max(2 * Math.round(Math.sqrt(city.thousands) / 3.5), 8), 40);
  choice.value = {
    city,
    area: { lat: city.lat, lon: city.lon, size },
    modes: city.thousands < BUS_TOWN ? ["tram", "bus"] : ["metro", "tram"],
    water: true,
  };
}

function Request({ chosen }: { chosen: Choice }) {
  const { city, area, modes, water } = chosen;
  const query = queryFor(area, modes, water);
  const kept = useSignal<{ query: string; saved: number } | null>(null);
  useEffect(() => {
    keptReply(query).then((reply) => {
      kept.value = reply ? { query, saved: reply.saved } : null;
    });
  }, [query]);
  function change(part: Partial<Choice>): void {
    choice.value = { ...chosen, ...part };
  }
  const toggled = (mode: Mode) =>
    (Object.keys(MODES) as Mode[]).filter((other) => modes.includes(other) !== (other === mode));
  const saved = kept.value?.query === query && new Date(kept.value.saved).toLocaleDateString(language.value);
  const open = (fresh: boolean) => () => openCity(city.name, query, fresh);
  return (
    <>
      <h3 dir="auto">{`${city.name}, ${countryOf(city)}`}</h3>
      <label class="field">
        <span>
          {t("city.area")}
          <small>{t("city.size", { size: area.size })}</small>
        </span>
        <input
          type="range"
          min={2}
          max={80}
          step={2}
          value={area.size}
          onInput={(event) => change({ area: { ...area, size: event.currentTarget.valueAsNumber } })}
        />
      </label>
      <div class="row wrapping">
        {SHIFTS.map(([name, icon, east, north]) => (
          <Button
            key={name}
            kind="icon plain"
            icon={icon}
            label={t(`city.${name}`)}
            onClick={() => change({ area: moved(area, east / 4, north / 4) })}
          />
        ))}
        <small>{edgesOf(area).replaceAll(",", ", ")}</small>
      </div>
      <div class="row wrapping">
        {(Object.keys(MODES) as Mode[]).map((mode) => (
          <label key={mode} class="check">
            <input type="checkbox" checked={modes.includes(mode)} onChange={() => change({ modes: toggled(mode) })} />
            {t(`mode.${mode}`)}
          </label>
        ))}
        <label class="check">
          <input type="checkbox" checked={water} onChange={() => change({ water: !water })} />
          {t("city.water")}
        </label>
      </div>
      <p class="hint">{t("city.sends", { server: new URL(OVERPASS).host })}</p>
      {problem.value && <p class="warning">{said(problem.value.detail)}</p>}
      {activity.value ? (
        <div class="row">
          <progress aria-label={t("working.city")} />
          {t("working.city")}
          <Button label={t("cancel")} onClick={cancel} />
        </div>
      ) : (
        <div class="row wrapping">
          {saved && <Button kind="primary" label={t("city.kept", { date: saved })} onClick={open(false)} />}
          <Button
            kind={saved ? "plain" : "primary"}
            label={t("city.fetch")}
            disabled={modes.length === 0}
            onClick={open(true)}
          />
        </div>
      )}
      <Copyable kind="plain" label={t("city.query")} action={t("city.copy")} text={query} />
    </>
  );
}

export function CityDialog() {
  const typed = useSignal("");
  const list = useSignal<"loading" | "loaded" | "failed">("loading");
  useEffect(() => {
    loadCities()
      .then(
        () => "loaded" as const,
        () => "failed" as const,
      )
      .then((state) => {
        list.value = state;
      });
  }, []);
  const found = list.value === "loaded" ? findCities(typed.value) : [];
  function pick(city?: City): void {
    if (!city) return;
    choose(city);
    typed.value = "";
  }
  return (
    <Dialog title={t("city.title")}>
      <label class="field">
        <span>{t("city.name")}</span>
        <input
          type="text"
          autofocus
          autocomplete="off"
          value={typed.value}
          onInput={(event) => {
            typed.value = event.currentTarget.value;
          }}
          onKeyDown={(event) => event.key === "Enter" && !event.isComposing && pick(found[0])}
        />
      </label>
      {found.length > 0 && (
        <div class="actions">
          {found.map((city) => (
            <Button
              key={city}
              label={t("city.entry", {
                name: city.name,
                country: countryOf(city) ?? "",
                people: 1000 * city.thousands,
              })}
              onClick={() => pick(city)}
            />
          ))}
        </div>
      )}
      {list.value === "failed" && <p class="warning">{t("city.noList")}</p>}
      {list.value === "loaded" && typed.value.trim() && found.length === 0 && <p>{t("city.none")}</p>}
      {choice.value && !typed.value && <Request chosen={choice.value} />}
      <p class="hint">{t("city.credit")}</p>
    </Dialog>
  );
}
