/** A network as the native format holds it, and the questions the page asks of one. */

export type Point = [x: number, y: number];
export type Style = "octilinear" | "orthogonal";
export type Theme = "light" | "dark" | "mono";
export type Direction = "horizontal" | "vertical" | "diagonal";
export type PanelRole = "legend" | "title" | "credit";
export type LabelSide = "n" | "ne" | "e" | "se" | "s" | "sw" | "w" | "nw";

export const LINE_STYLES = ["solid", "dashed", "hollow", "thin", "thick"] as const;
export const ICONS = ["step-free", "airport", "rail", "bus", "ferry", "parking"] as const;
export type LineStyle = (typeof LINE_STYLES)[number];
export type Icon = (typeof ICONS)[number];

export interface Line {
  id: string;
  name?: string;
  color?: string;
  hidden?: boolean;
  style?: LineStyle;
}

export interface Node {
  id: string;
  x: number;
  y: number;
  name?: string;
  second_name?: string;
  station?: boolean;
  skipped_by?: string[];
  pinned?: boolean;
  label_side?: LabelSide;
  /** By line. */
  codes?: Record<string, string>;
  zone?: string;
  icons?: Icon[];
  onward?: string;
}

export interface Edge {
  from: string;
  to: string;
  lines: string[];
  via?: Point[];
  direction?: Direction;
  /** Its lines from left to right. */
  lanes?: string[];
  /** By line, where it is drawn otherwise than elsewhere. */
  styles?: Record<string, LineStyle>;
}

export interface Look {
  theme?: Theme;
  line_width?: number;
  type_size?: number;
  legend?: boolean;
  second_names?: boolean;
  names?: "level" | "slanted" | "vertical";
  typeface?: "system" | "arimo" | "cabin" | "fira-sans-condensed" | "source-sans-3";
  bold_names?: boolean;
  markers?: "ring" | "dot" | "tick";
  interchanges?: "capsule" | "rings";
  codes?: "beside" | "inside" | "none";
  corners?: number;
  zones?: boolean;
}

export interface Network {
  space: "grid" | "wgs84";
  lines: Line[];
  nodes: Node[];
  edges: Edge[];
  transfers?: { from: string; to: string }[];
  title?: string;
  credit?: string;
  look?: Look;
  water?: { name: string; kind: "river" | "coast" | "lake"; points: Point[] }[];
  notes?: { text: string; at?: Point }[];
  /** How the map lies on its sheet. Only the engine reads the rest of it, and what goes with it in nodes and edges. */
  fit?: { sheet: string };
}

interface Index {
  node: Map<string, Node>;
  edgesAt: Map<string, Edge[]>;
}

// Networks are never changed in place, so an index stays true.
const indexes = new WeakMap<Network, Index>();

function indexOf(network: Network): Index {
  let index = indexes.get(network);
  if (!index) {
    index = { node: byId(network.nodes), edgesAt: new Map(network.nodes.map((node) => [node.id, []])) };
    for (const edge of network.edges) {
      index.edgesAt.get(edge.from)?.push(edge);
      index.edgesAt.get(edge.to)?.push(edge);
    }
    indexes.set(network, index);
  }
  return index;
}

export const byId = <T extends { id: string }>(items: T[]) => new Map(items.map((item) => [item.id, item]));
export const nodeOf = (network: Network, id: string) => indexOf(network).node.get(id);
export const edgesAt = (network: Network, id: string) => indexOf(network).edgesAt.get(id) ?? [];
export const isStation = (node: Node) => node.station !== false;
export const stationsOf = (network: Network) => network.nodes.filter(isStation);
export const titleOf = (item: Node | Line) => item.name || item.id;
export const pointOf = (node: Node): Point => [node.x, node.y];
export const farEnd = (edge: Edge, id: string) => (edge.from === id ? edge.to : edge.from);

export function pathOf(network: Network, edge: Edge): Point[] {
  const [from, to] = [nodeOf(network, edge.from), nodeOf(network, edge.to)];
  return from && to ? [pointOf(from), ...(edge.via ?? []), pointOf(to)] : [];
}

/** The lines whose track touches a node. */
export function linesAt(network: Network, id: string): Line[] {
  const ids = new Set(edgesAt(network, id).flatMap((edge) => edge.lines));
  return network.lines.filter((line) => ids.has(line.id));
}

/** The stations and track that are drawn: all but those that only hidden lines use. */
export function visibleParts(network: Network): { stations: Node[]; edges: Edge[] } {
  const hidden = new Set(network.lines.filter((line) => line.hidden).map((line) => line.id));
  const shows = ({ lines }: Edge) => lines.length === 0 || lines.some((line) => !hidden.has(line));
  const stations = stationsOf(network).filter(
    ({ id }) => !edgesAt(network, id).length || edgesAt(network, id).some(shows),
  );
  return { stations, edges: network.edges.filter(shows) };
}

/** A line's stops in riding order from one terminus. Branches follow one another. */
export function stopsOf(network: Network, line: string): Node[] {
  const track = (id: string) => edgesAt(network, id).filter((edge) => edge.lines.includes(line));
  const served = network.nodes.filter((node) => track(node.id).length > 0);
  const termini = served.filter((node) => track(node.id).length === 1);
  const waiting = [...termini, ...served].map((node) => node.id).reverse();
  const visited = new Set<string>();
  for (let id = waiting.pop(); id !== undefined; id = waiting.pop()) {
    if (visited.has(id)) continue;
    visited.add(id);
    for (const edge of track(id).reverse()) waiting.push(farEnd(edge, id));
  }
  const nodes = [...visited].flatMap((id) => nodeOf(network, id) ?? []);
  return nodes.filter((node) => isStation(node) && !node.skipped_by?.includes(line));
}

/** The edges of the way with the fewest edges between two nodes; none if there is no way. */
export function routeBetween(network: Network, from: string, to: string): Edge[] {
  const reachedBy = new Map<string, Edge | null>([[from, null]]);
  for (const id of reachedBy.keys()) {
    for (const edge of edgesAt(network, id)) {
      if (!reachedBy.has(farEnd(edge, id))) reachedBy.set(farEnd(edge, id), edge);
    }
  }
  const route: Edge[] = [];
  for (let id = to, edge = reachedBy.get(id); edge; id = farEnd(edge, id), edge = reachedBy.get(id)) route.push(edge);
  return route;
}

/** The stations met first when leaving a node in each direction. */
export function neighboursOf(network: Network, id: string): Node[] {
  const seen = new Set([id]);
  const found: Node[] = [];
  for (const current of seen) {
    const node = nodeOf(network, current);
    if (node && current !== id && isStation(node)) found.push(node);
    else for (const edge of edgesAt(network, current)) seen.add(farEnd(edge, current));
  }
  return found;
}

export function medianHop(network: Network): number {
  const lengths = network.edges.map((edge) => {
    const path = pathOf(network, edge);
    const [[x0, y0] = [0, 0], [x1, y1] = [0, 0]] = [path[0], path.at(-1)];
    return Math.hypot(x1 - x0, y1 - y0);
  });
  return lengths.sort((a, b) => a - b)[lengths.length >> 1] || 1;
}
