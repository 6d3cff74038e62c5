/** What the engine says, in the user's language. The engine speaks English; `{}` in a template stands for any text. */

import { signal } from "@preact/signals";
import { BUILD } from "../build";
import { language } from "../storage/preferences";

const LONGEST = 2000;
const MOST_DEPTH = 12;

/** The most specific first. They are fetched when the page is first in Japanese. */
const templates = signal<{ parts: string[]; own: string }[]>([]);

language.subscribe(async (chosen) => {
  if (chosen !== "ja" || templates.value.length > 0) return;
  const catalogue: Record<string, string> = await fetch(BUILD.japanese)
    .then((response) => response.json())
    .catch(() => ({}));
  templates.value = Object.entries(catalogue)
    .map(([english, own]) => ({ parts: english.replace(/\.$/, "").split("{}"), own }))
    .sort((a, b) => b.parts.join("").length - a.parts.join("").length);
});

/** What stands between the parts, if the text is made of them. */
function gapsOf(text: string, [first = "", ...others]: string[]): string[] | null {
  const last = others.pop();
  if (last === undefined) return text === first ? [] : null;
  if (!text.startsWith(first) || !text.endsWith(last)) return null;
  let rest = text.slice(first.length, text.length - last.length);
  const gaps = [];
  for (const part of others) {
    const at = rest.indexOf(part);
    if (at < 0) return null;
    gaps.push(rest.slice(0, at));
    rest = rest.slice(at + part.length);
  }
  return [...gaps, rest];
}

function inJapanese(text: string, depth: number): string {
  if (depth > MOST_DEPTH) return text;
  const inner = (part: string) => inJapanese(part, depth + 1);
  for (const { parts, own } of templates.value) {
    const gaps = gapsOf(text.replace(/\.\s*$/, ""), parts);
    let next = 0;
    if (gaps) return own.replace(/\{(\d?)\}/g, (_, number) => inner(gaps[number ? Number(number) : next++] ?? ""));
  }
  // A note that lists names; or else a file, a place or a sentence, and the rest.
  const [, heading, count, names] = /^(.*?) \((\d+)\): (.*?)\.?$/.exec(text) ?? [];
  if (heading) return `${inner(heading)}（${count} 件）: ${names?.replace(/ and (\d+) more$/, " ほか $1 件")}`;
  const [, head, mark, tail = ""] = /^(.+?)([:.]) (.+)$/s.exec(text) ?? [];
  return head ? `${inner(head).replace(/。$/, "")}${mark === ":" ? ": " : "。"}${inner(tail)}` : text;
}

export const said = (text: string) =>
  language.value === "ja" && templates.value.length > 0 && text.length < LONGEST ? inJapanese(text, 0) : text;
