/** The one request that leaves the page: a city's routes and water, from an Overpass server. */

import { createStore, get, set } from "idb-keyval";
import { BUILD } from "../build";
import { OVERPASS } from "../dom";
import { t } from "../text";

/** The values of OpenStreetMap's `route` tag for each choice. */
export const MODES = {
  metro: "subway|monorail",
  tram: "tram|light_rail",
  rail: "train",
  bus: "bus|trolleybus",
  ferry: "ferry",
};
export type Mode = keyof typeof MODES;

export interface Area {
  lat: number;
  lon: number;
  /** The side of the square, in kilometres. */
  size: number;
}

const KILOMETRES_A_DEGREE = 111.2;
const SERVER_SECONDS = 120;
const replies = createStore("rosenzu-cities", "replies");

export function moved({ lat, lon, size }: Area, east: number, north: number): Area {
  const degrees = size / KILOMETRES_A_DEGREE;
  const clamp = (value: number, most: number) => Math.min(Math.max(value, -most), most);
  return {
    size,
    lat: clamp(lat + north * degrees, 85),
    lon: clamp(lon + (east * degrees) / Math.cos((lat * Math.PI) / 180), 180),
  };
}

/** South, west, north and east. */
export const edgesOf = (area: Area) =>
  [moved(area, -0.5, -0.5), moved(area, 0.5, 0.5)]
    .flatMap(({ lat, lon }) => [lat.toFixed(3), lon.toFixed(3)])
    .join(",");

export function queryFor(area: Area, modes: Mode[], water: boolean): string {
  const [box, around] = [edgesOf(area), edgesOf({ ...area, size: 1.4 * area.size })];
  const routes = `["route"~"^(${modes.map((mode) => MODES[mode]).join("|")})$"]["service"!~"long_distance|high_speed|night|international"]`;
  const rail = BUILD.overpassQuery
    .replace("[out:json]", `[out:json][timeout:${SERVER_SECONDS}]`)
    .replace('["route"="subway"]', () => routes)
    .replace("{{bbox}}", box);
  const shores = `(way["waterway"="river"](${around}); way["natural"="coastline"](${around});
 way["natural"="water"]["water"="lake"](${around}); relation["natural"="water"]["water"="lake"](${around}););
out geom;`;
  return water ? `${rail}\n${shores}` : rail;
}

export async function keptReply(query: string): Promise<{ reply: Blob; saved: number } | undefined> {
  try {
    return await get(query, replies);
  } catch {
    return undefined;
  }
}

async function bodyOf(response: Response): Promise<Blob> {
  let size = 0;
  const limiter = new TransformStream<Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > BUILD.limits.fileBytes) controller.error();
      else controller.enqueue(chunk);
    },
  });
  return new Response(response.body?.pipeThrough(limiter)).blob().catch(() => {
    throw new Error(t(size > BUILD.limits.fileBytes ? "city.tooLarge" : "city.cut"));
  });
}

/** A reply that was cut short is still JSON, and says so in its `remark`. */
async function check(reply: Blob): Promise<void> {
  const { remark = "", elements } = (await new Response(reply).json().catch(() => null)) ?? {};
  if (/out of memory/i.test(remark)) throw new Error(t("city.tooLarge"));
  if (/error/i.test(remark) || !Array.isArray(elements)) throw new Error(t("city.cut"));
  if (!elements.some((element) => element?.tags?.route)) throw new Error(t("city.empty"));
}

/** Only a whole reply with routes in it is kept. */
export async function ask(query: string, cancelled: AbortSignal): Promise<Blob> {
  const late = AbortSignal.timeout((SERVER_SECONDS + 60) * 1000);
  // Servers refuse a request that does not say which site it comes from.
  const options = {
    method: "POST",
    body: new URLSearchParams({ data: query }),
    credentials: "omit",
    referrerPolicy: "origin",
  } as const;
  const response = await fetch(OVERPASS, { ...options, signal: AbortSignal.any([cancelled, late]) }).catch(() => {
    throw new Error(t(late.aborted ? "city.busy" : "city.offline"));
  });
  if ([429, 502, 503, 504].includes(response.status)) throw new Error(t("city.busy"));
  if (!response.ok) throw new Error(t("city.refused", { status: String(response.status) }));
  const reply = await bodyOf(response);
  await check(reply);
  try {
    await set(query, { reply, saved: Date.now() }, replies);
  } catch {} // the map can be had without keeping the reply
  return reply;
}
