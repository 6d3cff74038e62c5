import { computed } from "@preact/signals";
import { type Edge, neighboursOf, type Point, pathOf, pointOf, routeBetween } from "../network";
import { selection, shownMap } from "../state/screen";
import { toScreen } from "./camera";
import { dragged, editable, hovered, marquee } from "./gestures";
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

function Drag() {
  if (!dragged.value) return null;
  const { node, to } = dragged.value;
  const bands = neighboursOf(shownMap.value, node.id).map((next) => pathData([pointOf(next), to].map(toScreen)));
  return (
    <g>
      <path class="band" d={bands.join("")} />
      <Ring at={to} kind="ghost" />
    </g>
  );
}

function Marks() {
  const map = shownMap.value;
  const box = marquee.value && boxOf(marquee.value);
  return (
    <g>
      <Track edges={map.edges.filter((edge) => edge.direction)} kind="forced" />
      <Track edges={selectedStretch.value} kind="stretch" />
      {hovered.value && <Ring at={pointOf(hovered.value)} kind="hovered" />}
      {selection.value.map((node) => (
        <Ring key={node.id} at={pointOf(node)} kind="selected" />
      ))}
      {map.nodes.map((node) => node.pinned && <Pin key={node.id} at={pointOf(node)} />)}
      <Drag />
      {box && <rect class="marquee" x={box.left} y={box.top} width={box.width} height={box.height} />}
    </g>
  );
}

/** What the page draws over the picture, in window coordinates. None of it is exported. */
export function Overlay() {
  return (
    <svg aria-hidden="true">
      <Sketch />
      {editable.value && <Marks />}
    </svg>
  );
}
