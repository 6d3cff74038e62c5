/** What the page tells the user. */

import { signal } from "@preact/signals";

export interface Notice {
  text: string;
  /** One that `waits` keeps its notice until the user does something. */
  action?: { label: string; run: () => void; waits?: boolean };
}

/** The last failure. It stays until it is dismissed or the user does something else. */
export const problem = signal<{ heading: string; detail: string } | null>(null);
/** Reasons to doubt the map. They stay until they are dismissed or another map is opened. */
export const warnings = signal<string[]>([]);
/** A passing remark. */
export const notice = signal<Notice | null>(null);
/** Said only to screen readers. */
export const announcement = signal("");

export function notify(text: string, action?: Notice["action"]): void {
  notice.value = { text, action };
}
