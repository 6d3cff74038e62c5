import { language } from "../storage/preferences";
import { en } from "./en";
import { ja } from "./ja";

export type TextKey = keyof typeof en;

/** The text in the user's language. `{name}` takes a value; `{count|one|many}` also picks the word after it. */
export function t(key: TextKey, values: Record<string, string | number> = {}): string {
  return { en, ja }[language.value][key].replace(/\{(\w+)(?:\|(.*?)\|(.*?))?\}/g, (_, name, one, many) => {
    const value = values[name] ?? "";
    const text = typeof value === "number" ? value.toLocaleString(language.value) : value;
    return one ? `${text} ${value === 1 ? one : many}` : text;
  });
}
