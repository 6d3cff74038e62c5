/** The user's maps in IndexedDB, one record each. A record goes only when the user deletes it. */

import { createStore, del, entries, update } from "idb-keyval";

const VERSION = 1;
const store = createStore("rosenzu", "maps");

export interface SavedMap {
  /** The record's key. */
  id: string;
  title: string;
  /** Milliseconds since 1970. */
  saved: number;
  /** The map and the network it was made from, each as the text of a link. */
  map: string;
  source: string | null;
  /** Whether the map has been shaped by hand. */
  shaped: boolean;
}

/** For each record, the map that this tab last found or put there. */
const lastSeen = new Map<string, string>();
/** Where this tab saves a map whose record another tab has changed. */
const forks = new Map<string, string>();

export const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** Records are untrusted: one that is not in shape is passed over, and left as it is. */
function checked(id: IDBValidKey, record: Partial<Record<keyof SavedMap | "version", unknown>> | null): SavedMap[] {
  if (typeof id !== "string" || record?.version !== VERSION || typeof record.map !== "string") return [];
  const { title, saved, map, source, shaped } = record;
  return [
    {
      id,
      map,
      title: typeof title === "string" ? title : "",
      saved: typeof saved === "number" ? saved : 0,
      source: typeof source === "string" ? source : null,
      shaped: shaped === true,
    },
  ];
}

/** Newest first. Empty where the browser allows no storage. */
export async function savedMaps(): Promise<SavedMap[]> {
  try {
    return (await entries(store)).flatMap(([id, record]) => checked(id, record)).sort((a, b) => b.saved - a.saved);
  } catch {
    return [];
  }
}

/** Continue a record: later saves under its id replace it. */
export function resume({ id, map }: SavedMap): void {
  lastSeen.set(id, map);
  forks.delete(id);
}

let hasAsked = false;

/** Whether the browser has promised not to clear the maps by itself. */
export const isKept = async () => (await navigator.storage?.persisted?.().catch(() => false)) ?? false;

/** Returns whether it has just become a version of its own, which has the `forkTitle` from then on. */
export async function save(map: Omit<SavedMap, "saved">, forkTitle: string): Promise<boolean> {
  if (!hasAsked) navigator.storage?.persist?.().catch(() => {});
  hasAsked = true;
  const { id, ...fields } = forks.has(map.id) ? { ...map, title: forkTitle } : map;
  const key = forks.get(id) ?? id;
  let changedElsewhere = false;
  await update(
    key,
    (old) => {
      changedElsewhere = old !== undefined && old?.map !== lastSeen.get(key);
      return changedElsewhere ? old : { version: VERSION, ...fields, saved: Date.now() };
    },
    store,
  );
  if (changedElsewhere) {
    forks.set(id, newId());
    await save(map, forkTitle);
  } else lastSeen.set(key, map.map);
  return changedElsewhere;
}

export const forget = (id: string) => del(id, store);
