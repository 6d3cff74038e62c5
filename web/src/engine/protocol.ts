/** What the page and the engine's worker say to each other. py/rosenzu/browser.py answers the requests. */

import type { Direction, Icon, LabelSide, LineStyle, Network, PanelRole, Point, Style, Theme } from "../network";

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
  | { edit: "move_stations"; ids: string[]; offset: Point; snap: boolean }
  | { edit: "move_bend"; edge: number; bend: number; offset: Point }
  | { edit: "add_bend"; edge: number; point: Point }
  | { edit: "remove_bends"; edge: number }
  | { edit: "move_name"; id: string; offset: Point }
  | { edit: "move_panel"; role: PanelRole; offset: Point }
  | { edit: "move_water"; index: number; point: Point; offset: Point }
  | { edit: "start_line"; name: string }
  | { edit: "extend_line"; line: string; after: string | null; to: string | Point; name?: string }
  | { edit: "remove_track"; from_id: string; to_id: string; line?: string }
  | { edit: "reroute_line"; line: string; station_ids: string[] }
  | { edit: "merge_lines"; keep_id: string; other_id: string }
  | { edit: "swap_lines"; id: string; a: string; b: string }
  | { edit: "set_direction"; ids: string[]; direction: Direction | null }
  | { edit: "pin_stations"; ids: string[]; pinned: boolean }
  | { edit: "force_direction"; from_id: string; to_id: string; direction: Direction | null }
  | { edit: "flip_label"; id: string; side: LabelSide | null }
  | { edit: "rename_station"; id: string; name: string; second_name?: string }
  | { edit: "change_line"; id: string; name?: string; color?: string; hidden?: boolean; style?: LineStyle }
  | { edit: "style_stretch"; from_id: string; to_id: string; line: string; style: LineStyle }
  | { edit: "mark_station"; id: string; codes?: Record<string, string>; icons?: Icon[]; onward?: string }
  | { edit: "number_stations" }
  | { edit: "set_zone"; ids: string[]; zone: string }
  | { edit: "add_note"; text: string; point?: Point }
  | { edit: "change_note"; index: number; text?: string; point?: Point }
  | { edit: "rename_water"; index: number; name: string }
  | { edit: "remove_water"; index: number }
  | { edit: "add_station"; name: string; line: string; after: string; before?: string }
  | { edit: "remove_station"; id: string }
  | { edit: "add_line"; name: string; station_ids: string[] }
  | { edit: "remove_line"; id: string }
  | { edit: "merge_stations"; keep_id: string; other_id: string }
  | { edit: "link_stations"; a: string; b: string; linked: boolean }
  | { edit: "even_out"; ids: string[] };

export interface ReadOptions {
  routes?: string[];
  modes?: string[];
  flip_y?: boolean;
  encoding?: string;
  /** The header of each field's column; an empty one leaves the field unread. */
  columns?: Record<string, string>;
  trunks?: boolean;
  trim_names?: boolean;
  /** The files whose lines and areas are all water. */
  water?: string[];
}

export type FileFormat = "native" | "table" | "loom" | "rmp" | "svg" | "outlines" | "pdf" | "html";
export type Figures = Record<"bends" | "length" | "variance" | "width" | "height" | "area", number>;

/** Requests that take `unknown` check the network themselves: it comes from a link or an autosave. */
export interface Actions {
  read(request: ReadOptions & { paths: string[] }): Summary & { source: Source };
  describe(request: { network: unknown }): Source;
  inherit(request: { network: Network; old: Network }): Network;
  lay_out(request: LayoutSettings & { network: Network; like: Network | null; opening: boolean }): {
    map: Network;
    run: Run;
    warnings: string[];
  };
  blank(request: { theme: Theme }): Network;
  preview_drag(request: { network: Network; offset: Point; snap: boolean; ids: string[]; bend: number[] | null }): {
    nodes: Record<number, Point>;
    edges: Record<number, Point[]>;
    reason: string;
  };
  add_scenery(request: { network: Network; source: Network }): Network;
  line_diagram(request: { network: Network; line: string }): Network;
  use_preset(request: { network: Network; name?: string; text?: string }): Network;
  edit(request: { network: Network; steps: Edit[] }): Network;
  render(request: { network: unknown; draft?: boolean }): { map: Network; svg: string };
  measure(request: { network: Network }): Figures;
  encode(request: { network: Network; format: FileFormat }): { base64: string; warnings: string[] };
}

/** What a running layout reports: how far it is, or a better map. */
export interface News {
  progress?: number;
  map?: Network;
  /** Those that its lines will be drawn in. */
  colors?: Record<string, string>;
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
