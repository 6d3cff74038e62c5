/** What the page and the engine's worker say to each other. py/rosenzu/browser.py answers the requests. */

import type { Direction, LabelSide, Network, Point, Style } from "../network";

export interface LayoutSettings {
  method: "best" | "paper" | "keep";
  /** Null keeps a schematic map's own style. */
  style: Style | null;
  prefer: "balanced" | "straight" | "compact" | "faithful";
  effort: number;
  /** As `--sheet`. Null keeps a map's own sheet, or takes the usual one. */
  sheet: string | null;
  rotate: number | "auto";
}

/** A network as it was read, with its projection and, if it is already schematic, its style. */
export interface Source {
  network: Network;
  plane: Network;
  style: Style | null;
}

export interface Route {
  id: string;
  name: string;
  mode: string;
  color: string | null;
  selected: boolean;
}

/** A table's first rows, and the header of the column that each field was taken from. */
export interface Table {
  name: string;
  headers: string[];
  rows: string[][];
  columns: Record<string, string>;
  sure: boolean;
}

/** What reading found out, besides the network. */
export interface Summary {
  notes: string[];
  warnings: string[];
  routes: Route[];
  tables: Table[];
  offers: ("trunks" | "trim_names")[];
}

export interface Stage {
  kind: "input" | "thinned" | "solve" | "respaced";
  network: Network;
  collisions: Point[];
  constraints: string[];
  objective: number | null;
}

export interface Run {
  method: LayoutSettings["method"] | "draw";
  solves: number;
  objective: number | null;
  stages: Stage[];
}

/** A function of rosenzu.edits with its arguments. */
export type Edit =
  | { edit: "move_station"; id: string; point: Point }
  | { edit: "pin_stations"; ids: string[]; pinned: boolean }
  | { edit: "force_direction"; from_id: string; to_id: string; direction: Direction | null }
  | { edit: "flip_label"; id: string; side: LabelSide | null }
  | { edit: "rename_station"; id: string; name: string; second_name?: string }
  | { edit: "change_line"; id: string; name?: string; color?: string; hidden?: boolean }
  | { edit: "add_station"; name: string; line: string; after: string; before?: string }
  | { edit: "remove_station"; id: string }
  | { edit: "add_line"; name: string; station_ids: string[] }
  | { edit: "remove_line"; id: string }
  | { edit: "merge_stations"; keep_id: string; other_id: string }
  | { edit: "link_stations"; a: string; b: string; linked: boolean }
  | { edit: "even_out"; ids: string[] };

export interface ReadOptions {
  routes?: string[];
  flip_y?: boolean;
  encoding?: string;
  /** The header of each field's column; an empty one leaves the field unread. */
  columns?: Record<string, string>;
  trunks?: boolean;
  trim_names?: boolean;
}

export type TextFormat = "native" | "table" | "loom" | "rmp";
export type Figures = Record<"bends" | "length" | "variance" | "width" | "height" | "area", number>;

/** Requests that take `unknown` check the network themselves: it comes from a link or an autosave. */
export interface Actions {
  read(request: ReadOptions & { paths: string[] }): Summary & { source: Source };
  describe(request: { network: unknown }): Source;
  inherit(request: { network: Network; old: Network }): Network;
  lay_out(request: LayoutSettings & { network: Network; like: Network | null; opening: boolean }): {
    map: Network;
    run: Run;
  };
  edit(request: { network: Network; steps: Edit[] }): Network;
  render(request: { network: unknown; draft?: boolean }): { map: Network; svg: string };
  measure(request: { network: Network }): Figures;
  encode(request: { network: Network; format: TextFormat }): { text: string; losses: string[] };
}

/** What a running layout reports: how far it is, or a better map. */
export interface News {
  progress?: number;
  map?: Network;
}

export interface ToWorker {
  request: string;
  /** They lie in the working folder while the request runs. A name may be a path. */
  files: { name: string; data: Blob }[];
}

export type FromWorker =
  | { kind: "loading"; progress: number }
  | { kind: "ready" }
  | { kind: "news"; json: string }
  | { kind: "answer"; json: string }
  | { kind: "broken"; cause: string };

/** The name of a worker that should rehearse a layout before it is ready. */
export const REHEARSING = "rehearsing";
