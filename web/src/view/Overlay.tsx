import { computed } from "@preact/signals";
import { type Edge, nodeOf, type Point, pathOf, pointOf, routeBetween } from "../network";
import { reading } from "../state/document";
import { placed, stroke, underlay } from "../state/drawing";
import { dragSketch, type Part, selectedPart, selection, shownMap } from "../state/screen";
import { camera, toScreen } from "./camera";
import { aimed, dragged, editable, hovered, marquee } from "./gestures";
import { Sketch } from "./Sketch";
import { boxOf, pathData } from "./shapes";

/** The track between the two selected stations. */
export const selectedStretch = computed(() => {
  const [from, to, ...others] = selection.value;
  return from && to && others.length === 0 ? routeBetween(shownMap.value, from.id, to.id) : [];
});

function Ring({ at, kind }: { at: Point; kind: string }) {
  const [x, y] = toScreen(at);
  return <circle class={kind} cx={x} cy={y} r={11} />;
}

function Track({ edges, kind }: { edges: Edge[]; kind: string }) {
  const paths = edges.map((edge) => pathData(pathOf(shownMap.value, edge).map(toScreen)));
  return edges.length > 0 ? <path class={kind} d={paths.join("")} /> : null;
}

function Pin({ at }: { at: Point }) {
  return (
    <g class="pin" transform={`translate(${toScreen(at)})`}>
      <path d="M0 0L5 -10" />
      <circle cx={6} cy={-12} r={4} />
    </g>
  );
}

/** The element of the picture that a part is drawn as, if the page moves or frames that itself. */
function elementOf(part: Part | null): SVGGraphicsElement | null {
  if (part?.kind === "name") return document.querySelector(`#map [data-station="${CSS.escape(part.id)}"]`);
  if (part?.kind === "note") return document.querySelector(`#map #map-note-${part.index}`);
  return part?.kind === "panel" ? document.querySelector(`#map #map-${part.role}`) : null;
}

function PartMark({ part, offset: [dx, dy] }: { part: Part; offset: Point }) {
  const { zoom } = camera.value;
  const element = elementOf(part);
  const water = part.kind === "water" && shownMap.value.water?.[part.index];
  if (water) return <path class="stretch" d={pathData(water.points.map(([x, y]) => toScreen([x + dx, y + dy])))} />;
  if (!element) return part.kind === "bend" ? <Ring at={[part.at[0] + dx, part.at[1] + dy]} kind="selected" /> : null;
  const box = element.getBoundingClientRect();
  return (
    <rect
      class="marquee"
      x={box.x + dx * zoom - 3}
      y={box.y + dy * zoom - 3}
      width={box.width + 6}
      height={box.height + 6}
      rx={4}
    />
  );
}

function Drag() {
  const part = dragged.value ? dragged.value.part : selectedPart.value;
  const [dx, dy] = dragged.value?.offset ?? [0, 0];
  if (part && part.kind !== "track") return <PartMark part={part} offset={[dx, dy]} />;
  const node = nodeOf(shownMap.value, dragged.value?.ids[0] ?? "");
  return node ? <Ring at={[node.x + dx, node.y + dy]} kind="ghost" /> : null;
}

function LineTool() {
  if (!stroke.value) return null;
  const points = [stroke.value.points.at(-1), placed.value?.at, aimed.value].filter((point) => point != null);
  return (
    <g>
      <path class="band" d={pathData(points.map(toScreen))} />
      {points.map((point) => (
        <Ring key={point} at={point} kind={point === aimed.value ? "hovered" : "ghost"} />
      ))}
    </g>
  );
}

function Underlay() {
  if (!underlay.value) return null;
  const [{ url, box }, { zoom }] = [underlay.value, camera.value];
  const [x, y] = toScreen([box.left, box.top]);
  return <image class="underlay" href={url} x={x} y={y} width={box.width * zoom} height={box.height * zoom} />;
}

function Marks() {
  const map = shownMap.value;
  const box = marquee.value && boxOf(marquee.value);
  return (
    <g>
      <Track edges={map.edges.filter((edge) => edge.direction)} kind="forced" />
      {!dragSketch.value && <Track edges={selectedStretch.value} kind="stretch" />}
      {hovered.value && <Ring at={pointOf(hovered.value)} kind="hovered" />}
      {selection.value.map((node) => (
        <Ring key={node.id} at={pointOf(nodeOf(dragSketch.value ?? map, node.id) ?? node)} kind="selected" />
      ))}
      {map.nodes.map((node) => node.pinned && <Pin key={node.id} at={pointOf(node)} />)}
      <Drag />
      <LineTool />
      {box && <rect class="marquee" x={box.left} y={box.top} width={box.width} height={box.height} />}
    </g>
  );
}

/** What the page draws over the picture, in window coordinates. None of it is exported. */
export function Overlay() {
  return (
    <svg aria-hidden="true">
      <Underlay />
      <Sketch />
      {editable.value ? (
        <Marks />
      ) : (
        reading.value && selection.value.map((node) => <Ring key={node.id} at={pointOf(node)} kind="selected" />)
      )}
    </svg>
  );
}
