"""Lines that share a colour: told apart, or drawn as one trunk."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

from ...model.color_names import DISTINCT_COLORS
from ...model.colors import color_in_name
from ...model.groups import parts_of
from ...model.network import Edge, Line, Network, Node
from ...model.pens import OWN_COLORS
from ..io.reading import Reading


def colored(network: Network, reading: Reading) -> Network:
    """Give a line that is named for a colour that colour, and tell lines apart that would all have the same."""
    lines = network.lines
    alike = len(lines) > 1 and lines[0].color and all(line.color == lines[0].color for line in lines)
    if alike:
        reading.note(f"Every line has the colour {lines[0].color}, so they were given colours of their own.")
    colors = [(None if alike else line.color) or color_in_name(line.name) for line in lines]
    # The drawing has only so many colours of its own, and then goes on to patterns.
    spare = iter([c for c in DISTINCT_COLORS if c not in colors] if alike or colors.count(None) > OWN_COLORS else ())
    return replace(network, lines=tuple(replace(line, color=c or next(spare, None)) for line, c in zip(lines, colors)))


def find_trunks(network: Network) -> list[list[Line]]:
    """Return each group of lines that have one colour and share track."""
    pairs = []
    for edge in network.edges:
        first: dict[str | None, str] = {}
        pairs += [(first.setdefault(network.line[id].color, id), id) for id in edge.lines if network.line[id].color]
    return [[network.line[id] for id in part] for part in parts_of(network.line, pairs) if len(part) > 1]


def as_trunks(network: Network, reading: Reading) -> Network:
    trunks = find_trunks(network)
    trunk_of = {id: id for id in network.line} | {line.id: lines[0].id for lines in trunks for line in lines}
    names = {lines[0].id: " ".join(line.name or line.id for line in lines) for lines in trunks}
    reading.note_each("Drew lines of one colour as one trunk", names.values())

    def whole_trunks(some: tuple[str, ...], among: tuple[str, ...]) -> tuple[str, ...]:
        """Return the trunks all of whose lines here are in `some`."""
        others = {trunk_of[id] for id in among if id not in some}
        return tuple(dict.fromkeys(trunk_of[id] for id in some if id in trunk_of and trunk_of[id] not in others))

    def merged_edge(edge: Edge) -> Edge:
        forward, backward = (whole_trunks(ids, edge.lines) for ids in (edge.forward_only, edge.backward_only))
        return replace(edge, lines=whole_trunks(edge.lines, ()), forward_only=forward, backward_only=backward)

    passing: dict[str, tuple[str, ...]] = defaultdict(tuple)
    for edge in network.edges:
        for end in (edge.source, edge.target):
            passing[end] += edge.lines

    def merged_node(node: Node) -> Node:
        return replace(node, skipped_by=whole_trunks(node.skipped_by, passing[node.id]))

    plain = network.unfitted() if trunks else network
    lines = [replace(line, name=names.get(line.id, line.name)) for line in plain.lines if trunk_of[line.id] == line.id]
    nodes, edges = tuple(map(merged_node, plain.nodes)), tuple(map(merged_edge, plain.edges))
    return replace(plain, lines=tuple(lines), nodes=nodes, edges=edges)
