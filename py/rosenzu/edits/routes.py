"""Edits to where lines run, and to their order on shared track."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ..errors import InputError, WishError
from ..lettering.picture import planned
from ..linework.line_order import with_lanes
from ..model.groups import parts_of
from ..model.network import Edge, Network
from .common import find_line, find_stations, keeping_fit
from .drawing import joined
from .lines import stretch_of
from .track import find_route, tidied


@keeping_fit
def remove_track(network: Network, from_id: str, to_id: str, line: str | None = None) -> Network:
    """Take one line, or all, off the stretch between two stations. The stations stay."""
    start, goal = find_stations(network, (from_id, to_id))
    route = find_route(network, from_id, to_id) if line is None else stretch_of(network, from_id, to_id, line)
    if not route:
        raise WishError(f"no track leads from {start.title} to {goal.title}")
    return tidied(
        _without(network, route, line),
        [end for i in route for end in (network.edges[i].source, network.edges[i].target)],
    )


@keeping_fit
def reroute_line(network: Network, line: str, station_ids: Iterable[str]) -> Network:
    """Run a line through these stations, in place of its way from the first of them to the last."""
    ids = [station.id for station in find_stations(network, station_ids)]
    if len(set(ids)) < max(len(ids), 2):
        raise InputError("a line needs at least two stations")
    route = stretch_of(network, ids[0], ids[-1], line)
    edited = _without(network, route, line)
    for start, goal in zip(ids, ids[1:]):
        edited = joined(edited, line, start, goal)
    return tidied(edited, [end for i in route for end in (network.edges[i].source, network.edges[i].target)])


def _without(network: Network, route: list[int], line: str | None) -> Network:
    edges = [
        _renamed(e, {own: None for own in e.lines if line in (None, own)}) if n in route else e
        for n, e in enumerate(network.edges)
    ]
    return replace(network, edges=tuple(edge for n, edge in enumerate(edges) if edge.lines or n not in route))


def _renamed(edge: Edge, names: dict[str, str | None]) -> Edge:
    """Give some of an edge's lines another id, or with None drop them."""

    def renamed(lines: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(new for line in lines if (new := names.get(line, line)) is not None))

    styles = tuple((new, style) for line, style in edge.styles if (new := names.get(line, line)) is not None)
    ways = {"forward_only": renamed(edge.forward_only), "backward_only": renamed(edge.backward_only)}
    both = set(ways["forward_only"]) & set(ways["backward_only"])
    forward, backward = (tuple(line for line in lines if line not in both) for lines in ways.values())
    return replace(
        edge,
        lines=renamed(edge.lines),
        lanes=renamed(edge.lanes),
        styles=styles,
        forward_only=forward,
        backward_only=backward,
    )


@keeping_fit
def merge_lines(network: Network, keep_id: str, other_id: str) -> Network:
    """Make two lines one, with the first one's name and colour and the track of both."""
    if find_line(network, keep_id) is find_line(network, other_id):
        raise InputError("two different lines are needed")
    nodes = []
    for node in network.nodes:
        both = {line for index in network.incident[node.id] for line in network.edges[index].lines} & {
            keep_id,
            other_id,
        }
        skipped = [line for line in node.skipped_by if line not in both] + [keep_id] * bool(
            both and both <= set(node.skipped_by)
        )
        codes = dict(node.codes)
        if code := codes.pop(other_id, ""):
            codes.setdefault(keep_id, code)
        nodes.append(replace(node, skipped_by=tuple(skipped), codes=tuple(codes.items())))
    edges = tuple(_renamed(edge, {other_id: keep_id}) for edge in network.edges)
    return replace(
        network, nodes=tuple(nodes), edges=edges, lines=tuple(line for line in network.lines if line.id != other_id)
    )


@keeping_fit
def swap_lines(network: Network, id: str, a: str, b: str) -> Network:
    """Make two lines change sides, for as long as they run together from a station."""
    (station,), swap = find_stations(network, [id]), {find_line(network, a).id: b, find_line(network, b).id: a}
    links = [(edge.source, edge.target) for edge in network.edges if a in edge.lines and b in edge.lines]
    together = set(next(part for part in parts_of(network.node, links) if id in part))
    if len(together) < 2 or a == b:
        raise WishError("these lines do not run side by side there", place=station.title)
    edges = (
        replace(edge, lanes=tuple(swap.get(line, line) for line in edge.lanes))
        if edge.source in together and a in edge.lines and b in edge.lines
        else edge
        for edge in with_lanes(network, planned(network.projected())[0]).edges
    )
    return replace(network, edges=tuple(edges))
