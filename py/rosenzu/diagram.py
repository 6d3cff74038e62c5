"""Line diagrams: one line as a strip, with its branches and the lines that one can change to."""

from __future__ import annotations

from dataclasses import replace

from .errors import InputError
from .layout.embedding.sketching import sketched
from .model.codes import numbered, stops_of
from .model.network import Edge, Line, Network, Node


def _line_called(network: Network, name: str) -> Line:
    found = [line for line in network.lines if line.id == name]
    found += [line for line in network.lines if name.casefold() in (line.name.casefold(), line.id.casefold())]
    if not found:
        raise InputError(
            f"there is no line {name!r}. The lines are: {', '.join(line.name or line.id for line in network.lines)}"
        )
    return found[0]


def sketch_of_line(network: Network, name: str) -> Network:
    """Return a line by itself, with its longest way level. The other lines stay, without track, for their badges."""
    line = _line_called(network, name)
    network = (
        numbered(network) if network.look.codes == "inside" and not any(n.codes for n in network.nodes) else network
    )
    stops, edges = stops_of(network, line.id), _hops(network, line.id)
    if not edges:
        raise InputError("it joins no two stations", place=line.name or line.id)

    def calling(id: str) -> set[str]:
        lines = {other for index in network.incident[id] for other in network.edges[index].lines}
        return lines - set(network.node[id].skipped_by)

    def station(id: str) -> Node:
        node = network.node[id]
        walks = [end for walk in network.transfers if id in (ends := (walk.source, walk.target)) for end in ends]
        others = set().union(*map(calling, (id, *walks))) - {line.id}
        changes = tuple(other.id for other in network.lines if other.id in others and not other.hidden) * (id in stops)
        codes = tuple(code for code in node.codes if code[0] == line.id)
        return replace(
            node, skipped_by=(), pinned=False, label_side=None, codes=codes, changes=changes, station=id in stops
        )

    nodes = tuple(map(station, dict.fromkeys([*stops, *(end for edge in edges for end in (edge.source, edge.target))])))
    lines = tuple(replace(other, hidden=False) for other in network.lines)
    look = replace(network.look, legend=False, zones=False)
    alone = Network("grid", lines, nodes, tuple(edges), title=line.name, credit=network.credit, look=look)
    return _levelled(sketched(alone.unfitted()), network.projected())


def _hops(network: Network, line: str) -> list[Edge]:
    """Return the line's track, joined up through the stations that it passes and the junctions of other lines."""
    edges = [
        Edge(
            e.source,
            e.target,
            (line,),
            forward_only=(line,) * (line in e.forward_only),
            backward_only=(line,) * (line in e.backward_only),
            styles=tuple(pair for pair in e.styles if pair[0] == line),
        )
        for e in network.edges
        if line in e.lines and e.source != e.target
    ]
    for node in (node for node in network.nodes if not node.station or line in node.skipped_by):
        here = [edge for edge in edges if node.id in (edge.source, edge.target)]
        if len(here) == 2:
            first, second = (edge if edge.source == node.id else edge.reversed() for edge in here)
            edges = [edge for edge in edges if edge not in here]
            edges += [replace(second, source=first.target)] * (first.target != second.target)
    return list({frozenset((edge.source, edge.target)): edge for edge in edges}.values())


def _levelled(sketch: Network, geography: Network) -> Network:
    """Turn the longest way between termini level, west or north on the left, and keep it so unless it meets a loop."""
    termini = [id for id, edges in sketch.incident.items() if len(edges) == 1]
    way = max((_longest_way(sketch, id) for id in termini), key=len, default=[])
    if len(termini) < 2 or not way:
        return sketch
    ends = [id for id in termini if sketch.incident[id][0] in (way[0], way[-1])]
    if len(ends) < 2:
        return sketch
    real = complex(*geography.node[ends[1]].point) - complex(*geography.node[ends[0]].point)
    start, end = (
        complex(*sketch.node[id].point) for id in ends[:: 1 if max(real.real, real.imag, key=abs) > 0 else -1]
    )
    turn = abs(end - start) / (end - start)
    turned = sketch.transformed(lambda point: ((at := complex(*point) * turn).real, at.imag))
    if len(sketch.edges) >= len(sketch.nodes):
        return turned
    return replace(
        turned, edges=tuple(replace(e, direction="horizontal") if n in way else e for n, e in enumerate(turned.edges))
    )


def _longest_way(network: Network, start: str) -> list[int]:
    ways: dict[str, list[int]] = {start: []}
    for id in (waiting := [start]):
        for index in network.incident[id]:
            for end in {network.edges[index].source, network.edges[index].target} - ways.keys():
                ways[end] = [*ways[id], index]
                waiting.append(end)
    return max((way for id, way in ways.items() if len(network.incident[id]) == 1), key=len)
