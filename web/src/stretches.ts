/** The parts of a network that can be selected as one, and a network as typed lines. */

import { type Edge, edgesAt, farEnd, isStation, type Network, nodeOf, pathOf, titleOf } from "./network";

/** The track's angle as it leaves a node. */
function angleAt(network: Network, edge: Edge, id: string): number {
  const path = pathOf(network, edge);
  const [[x0, y0] = [0, 0], [x1, y1] = [0, 0]] = edge.from === id ? path : path.reverse();
  return Math.atan2(y1 - y0, x1 - x0);
}

const stationsAmong = (network: Network, ids: Iterable<string>) =>
  [...ids].filter((id) => nodeOf(network, id)?.station !== false);

/** The stations in one straight line with an edge. */
export function straightStretch(network: Network, start: Edge): string[] {
  const [angle, found] = [angleAt(network, start, start.from), new Set([start.from])];
  for (const id of found) {
    for (const edge of edgesAt(network, id)) {
      if (!edge.via && Math.abs(Math.sin(angleAt(network, edge, id) - angle)) < 0.02) found.add(farEnd(edge, id));
    }
  }
  return stationsAmong(network, found);
}

/** The smaller part of the network that hangs on an edge, or on a loop the stations up to the next junctions. */
export function branchOf(network: Network, cut: Edge): string[] {
  function spread(starts: string[], goesOn: (id: string) => boolean): Set<string> {
    const found = new Set(starts);
    for (const id of found) {
      for (const edge of goesOn(id) ? edgesAt(network, id) : []) if (edge !== cut) found.add(farEnd(edge, id));
    }
    return found;
  }
  const [one, other] = [spread([cut.from], () => true), spread([cut.to], () => true)];
  const part = one.size < other.size ? one : other;
  if (one.has(cut.to))
    return stationsAmong(
      network,
      spread([cut.from, cut.to], (id) => edgesAt(network, id).length < 3),
    );
  // It reaches back as far as the junction where it parts.
  const back = spread([part === one ? cut.to : cut.from], (id) => edgesAt(network, id).length < 3);
  return stationsAmong(network, [...part, ...[...back].filter((id) => edgesAt(network, id).length < 3)]);
}

/** One row for each run of each line, as "Red #e5171f: Airport, Central". */
export function asText(network: Network): string {
  const comma = network.nodes.some(({ name }) => name?.includes(",")) ? " → " : ", ";
  return network.lines
    .flatMap((line) => {
      const left = new Set(network.edges.filter((edge) => edge.lines.includes(line.id)));
      const onward = (id: string) => edgesAt(network, id).filter((edge) => left.has(edge));
      const rows = [];
      for (const first of left) {
        const run = [first.from, first.to];
        left.delete(first);
        for (let end = 0; end < 2; end++, run.reverse()) {
          for (let edge = onward(run.at(-1) ?? "")[0]; edge; edge = onward(run.at(-1) ?? "")[0]) {
            left.delete(edge);
            run.push(farEnd(edge, run.at(-1) ?? ""));
          }
        }
        const stops = run
          .flatMap((id) => nodeOf(network, id) ?? [])
          .filter((node) => isStation(node) && !node.skipped_by?.includes(line.id));
        rows.push(`${titleOf(line)}${line.color ? ` ${line.color}` : ""}: ${stops.map(titleOf).join(comma)}`);
      }
      return rows;
    })
    .join("\n");
}
