/** Small choices that last between visits. Where the browser allows no storage they last for one. */

import { computed, type Signal, signal } from "@preact/signals";

function preference<const T extends string>(name: string, allowed: readonly T[], initial: T): Signal<T> {
  const key = `rosenzu.${name}`;
  const chosen = signal(initial);
  try {
    chosen.value = allowed.find((value) => value === localStorage.getItem(key)) ?? initial;
  } catch {}
  chosen.subscribe((value) => {
    try {
      if (value === initial) localStorage.removeItem(key);
      else localStorage.setItem(key, value);
    } catch {}
  });
  return chosen;
}

export function mediaSignal(query: string): Signal<boolean> {
  const media = matchMedia(query);
  const matches = signal(media.matches);
  media.addEventListener("change", () => {
    matches.value = media.matches;
  });
  return matches;
}

export const language = preference("language", ["en", "ja"], navigator.language.startsWith("ja") ? "ja" : "en");
export const appearance = preference("appearance", ["system", "light", "dark"], "system");
/** Known before IndexedDB answers, so that a first visit need not wait for it. */
export const hasMaps = preference("has-maps", ["yes", "no"], "no");
export const welcomed = preference("welcomed", ["yes", "no"], "no");

const systemIsDark = mediaSignal("(prefers-color-scheme: dark)");

export const scheme = computed(() => {
  if (appearance.value !== "system") return appearance.value;
  return systemIsDark.value ? "dark" : "light";
});
