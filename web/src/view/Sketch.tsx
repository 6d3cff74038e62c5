import { computed } from "@preact/signals";
import type { Line } from "../network";
import { current } from "../state/document";
import { preview } from "../state/jobs";
import { dragSketch, elsewhere, morph } from "../state/screen";
import { camera, toScreen } from "./camera";
import { pathData, shifted } from "./shapes";
import { drawnColors, sheet, trackWidth } from "./sheet";
import { morphBetween, outlineOf, sketchColor } from "./sketching";

const PLAIN_WIDTH = 3;

const morphing = computed(() => {
  const { source, map } = current.value;
  return source && morphBetween(source.plane, map);
});

const subject = computed(() => {
  const network = preview.value?.network ?? dragSketch.value;
  if (network) return { lines: network.lines, ...outlineOf(network) };
  if (preview.value || morph.value === 1 || !morphing.value) return null;
  return { lines: current.value.map.lines, ...morphing.value(morph.value) };
});

/** Lines and dots where there is no picture yet, or at a moment of the morph. */
export function Sketch() {
  if (!subject.value) return null;
  const { lines, tracks, stations } = subject.value;
  // A map that is arriving has no picture of its own to take colours and widths from.
  const arriving = elsewhere.value;
  const width = (!arriving && (trackWidth.value * camera.value.zoom) / sheet.value.scale) || PLAIN_WIDTH;
  const foretold = new Map(Object.entries((preview.value?.kind === "arriving" && preview.value.colors) || {}));
  const colorOf = (line: Line, index: number) =>
    (arriving ? foretold : drawnColors.value).get(line.id) || sketchColor(line, index);

  const strokes = new Map<string, string[]>(lines.map(({ id }) => [id, []]));
  for (const { lines, path } of tracks) {
    for (const [index, line] of lines.entries()) {
      strokes.get(line)?.push(pathData(shifted(path.map(toScreen), (index - (lines.length - 1) / 2) * width)));
    }
  }
  const dots = stations.map((point) => `${pathData([toScreen(point)])}h0`).join("");
  return (
    <g class="sketch" stroke-width={width}>
      {lines.map(
        (line, index) =>
          !line.hidden && <path key={line.id} d={strokes.get(line.id)?.join("")} stroke={colorOf(line, index)} />,
      )}
      <path class="rims" d={dots} stroke-width={2 * width} />
      <path class="dots" d={dots} stroke-width={1.3 * width} />
    </g>
  );
}
