import { computed } from "@preact/signals";
import { current } from "../state/document";
import { preview } from "../state/jobs";
import { morph } from "../state/screen";
import { toScreen } from "./camera";
import { pathData, shifted } from "./shapes";
import { drawnColors } from "./sheet";
import { morphBetween, outlineOf } from "./sketching";

const STROKE = 3.5;

const morphing = computed(() => {
  const { source, map } = current.value;
  return source && morphBetween(source.plane, map);
});

/** The map of a link that is waiting for the engine, or a moment of the morph. */
export function Sketch() {
  const waiting = preview.value && "network" in preview.value ? preview.value.network : undefined;
  const outline = waiting === undefined ? morphing.value?.(morph.value) : waiting && outlineOf(waiting);
  if (!outline) return null;

  const strokes = new Map<string, string[]>((waiting ?? current.value.map).lines.map(({ id }) => [id, []]));
  for (const { lines, path } of outline.tracks) {
    for (const [index, line] of lines.entries()) {
      strokes.get(line)?.push(pathData(shifted(path.map(toScreen), (index - (lines.length - 1) / 2) * STROKE)));
    }
  }
  const dots = outline.stations.map((point) => `${pathData([toScreen(point)])}h0`).join("");
  return (
    <g class="sketch" stroke-width={STROKE}>
      {(waiting ?? current.value.map).lines.map(({ id, color, hidden }) => {
        const drawn = waiting ? color?.match(/^#[0-9a-f]{6}$/i)?.[0] : drawnColors.value.get(id);
        return !hidden && <path key={id} d={strokes.get(id)?.join("")} stroke={drawn ?? "#8a93a3"} />;
      })}
      <path class="rims" d={dots} />
      <path class="dots" d={dots} />
    </g>
  );
}
