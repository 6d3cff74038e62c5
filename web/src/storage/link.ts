/**
 * A map as the text of a URL fragment: "v1=", then base64url of zlib of JSON.
 * The JSON is the native format with `nodes` and `edges` turned into columns, which compress far better. A missing
 * value is null, a name equal to its id is 0, and the ends of an edge are indices of nodes.
 */

import { BUILD } from "../build";
import type { Network } from "../network";
import { t } from "../text";
import type { Picture } from "./picture";

const VERSION = 1;
const PICTURE = ".p1=";
const MAX_DEPTH = 8;
/** Chat and mail programs start to cut links at about this length. */
export const COMFORTABLE_LINK_LENGTH = 8000;

type Row = Record<string, unknown>;

const megabytes = (bytes: number) => ({ limit: bytes / 1e6 });
const damaged = (cause: "link.version" | "link.cut" | "link.content") => new Error(t(cause));
const isObject = (value: unknown): value is Row => typeof value === "object" && value !== null;

export const bytesOf = (base64: string) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));

function toColumns(rows: Row[]): Record<string, unknown[]> {
  const keys = new Set(rows.flatMap(Object.keys));
  return Object.fromEntries([...keys].map((key) => [key, rows.map((row) => row[key] ?? null)]));
}

function toRows(columns: unknown): Row[] {
  if (!isObject(columns)) throw damaged("link.content");
  const rows: Row[] = [];
  for (const [key, values] of Object.entries(columns)) {
    if (!Array.isArray(values) || values.length > BUILD.limits.points) throw damaged("link.content");
    values.forEach((value, index) => {
      const row: Row = rows[index] ?? Object.create(null);
      if (value !== null) row[key] = value;
      rows[index] = row;
    });
  }
  return rows;
}

function pack(network: Network): Row {
  const index = new Map(network.nodes.map((node, position) => [node.id, position]));
  return {
    ...network,
    nodes: toColumns(network.nodes.map((node) => ({ ...node, name: node.name === node.id ? 0 : node.name }))),
    edges: toColumns(network.edges.map((edge) => ({ ...edge, from: index.get(edge.from), to: index.get(edge.to) }))),
  };
}

function unpack(packed: unknown): Row {
  if (!isObject(packed) || deeperThan(MAX_DEPTH, packed)) throw damaged("link.content");
  const [nodes, edges] = [toRows(packed.nodes), toRows(packed.edges)];
  for (const node of nodes) if (node.name === 0) node.name = node.id;
  for (const edge of edges) {
    for (const end of ["from", "to"]) edge[end] = typeof edge[end] === "number" ? nodes[edge[end]]?.id : undefined;
  }
  // One long id, referred to by many edges, would grow far past the size of the link.
  const ends = edges.reduce((sum, { from, to }) => sum + textLength(from) + textLength(to), 0);
  if (ends > BUILD.limits.linkUnzippedBytes) throw damaged("link.content");
  return { ...packed, nodes, edges };
}

const textLength = (id: unknown) => (typeof id === "string" ? id.length : Number.POSITIVE_INFINITY);

function deeperThan(depth: number, value: unknown): boolean {
  return isObject(value) && (depth === 0 || Object.values(value).some((child) => deeperThan(depth - 1, child)));
}

export const encodeLink = async (network: Network) => `v${VERSION}=${await zipped(pack(network))}`;

/** What follows a link to let it be read without the engine. Pages that do not know it pass it over. */
export const encodePicture = async (name: string, picture: Picture) =>
  `${PICTURE}${await zipped({ name, ...picture })}`;

/** The link without its picture. */
export const bareLink = (link: string) => link.split(".")[0] ?? "";

/** Null if the link has none, or it is damaged: the engine can draw the map without it. */
export async function decodePicture(link: string): Promise<{ name?: unknown } | null> {
  const [, base64] = /\.p1(?:=|%3D)([\w-]+)/i.exec(link) ?? [];
  const data = base64 && (await unzipped(base64).catch(() => null));
  return isObject(data) ? data : null;
}

async function zipped(data: unknown): Promise<string> {
  const stream = new Blob([JSON.stringify(data)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Returns data in the shape of the native format. It is untrusted until the engine has read it. */
export async function decodeLink(link: string): Promise<unknown> {
  const { linkBytes } = BUILD.limits;
  if (link.length > linkBytes) throw new Error(t("link.tooLong", megabytes(linkBytes)));
  // Mail and chat programs may escape the equals sign, or take the punctuation after a link for part of it.
  const [, version, base64 = ""] = /^v(\d+)(?:=|%3D)([\w-]*)/i.exec(link) ?? [];
  if (Number(version) > VERSION) throw new Error(t("link.newer", { version: Number(version) }));
  if (Number(version) !== VERSION) throw damaged("link.version");
  return unpack(await unzipped(base64));
}

async function unzipped(base64: string): Promise<unknown> {
  const { linkUnzippedBytes } = BUILD.limits;
  let size = 0;
  const limiter = new TransformStream<Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > linkUnzippedBytes) controller.error();
      else controller.enqueue(chunk);
    },
  });
  try {
    const stream = new Blob([bytesOf(base64.replaceAll("-", "+").replaceAll("_", "/"))]).stream();
    return await new Response(stream.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limiter)).json();
  } catch {
    throw size > linkUnzippedBytes ? new Error(t("link.tooLarge", megabytes(linkUnzippedBytes))) : damaged("link.cut");
  }
}
