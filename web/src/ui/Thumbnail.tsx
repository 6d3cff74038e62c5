import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { type Network, pathOf, pointOf } from "../network";
import { decodeLink } from "../storage/link";
import { boxOf } from "../view/shapes";
import { readable, sketchColor } from "../view/sketching";

/** The lines of a saved map. At this size names could not be read. */
export function Thumbnail({ link }: { link: string }) {
  const map = useSignal<Network | null>(null);
  useEffect(() => {
    decodeLink(link)
      .then(readable, () => null)
      .then((network) => {
        map.value = network;
      });
  }, [link]);
  const network = map.value;
  const { left, top, width, height } = boxOf(network?.nodes.map(pointOf) ?? [], 0.5);
  return (
    <svg class="thumbnail" viewBox={`${left} ${top} ${width} ${height}`} aria-hidden="true">
      {network?.lines.map((line, index) => (
        <path
          key={line.id}
          stroke={sketchColor(line, index)}
          d={network.edges
            .flatMap((edge) => (edge.lines.includes(line.id) ? `M${pathOf(network, edge).join("L")}` : []))
            .join("")}
        />
      ))}
    </svg>
  );
}
