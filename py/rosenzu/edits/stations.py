"""Edits to stations."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from typing import get_args

from ..errors import InputError, WishError
from ..geometry import Point, between, distance_to_segment, path_length, segment_distance
from ..layout.frame import frame_of
from ..model.network import Edge, LabelSide, Network, Node, Transfer
from ..options import check_choice
from .common import (
    checked_name,
    checked_point,
    find_line,
    find_station,
    find_stations,
    keeping_fit,
    settled,
    style_to_keep,
    unused_id,
    with_nodes_changed,
)
from .track import cut_in_half, far_end, find_route, leaving, lines_at, tidied


@keeping_fit
def rename_station(network: Network, id: str, name: str, second_name: str | None = None) -> Network:
    """Rename a station. Its second name stays unless one is given; an empty one removes it."""
    station = find_station(network, id)
    second = station.second_name if second_name is None else second_name.strip()
    return with_nodes_changed(network, {id}, name=checked_name(name, "station"), second_name=second, name_at=None)


@keeping_fit
def flip_label(network: Network, id: str, side: LabelSide | None) -> Network:
    """Put a station's name on one side of it, a compass point. None lets the renderer choose."""
    if side is not None:
        check_choice("side", side, get_args(LabelSide))
    return with_nodes_changed(network, {find_station(network, id).id}, label_side=side, name_at=None)


@keeping_fit
def link_stations(network: Network, a: str, b: str, linked: bool = True) -> Network:
    """Add or remove a walking transfer between two stations."""
    _find_two(network, a, b)
    others = tuple(walk for walk in network.transfers if {walk.source, walk.target} != {a, b})
    return replace(network, transfers=(*others, Transfer(a, b)) if linked else others)


@keeping_fit
def add_station(
    network: Network, name: str, *, line: str, after: str, before: str | None = None, point: Point | None = None
) -> Network:
    """Add a station, as the last of `nodes`: between two neighbours on a line, or else on new track from `after`."""
    name, start, service = checked_name(name, "station"), find_station(network, after), find_line(network, line)
    line_name = service.name or service.id
    if line not in lines_at(network, after) and any(line in edge.lines for edge in network.edges):
        raise InputError(f"{start.title} is not on {line_name}")
    id = unused_id(name, network.node)
    wanted = None if point is None else checked_point(point)
    if before is None:
        node = Node(id, *(wanted or _place_beyond(network, start, line)), name=name, zone=start.zone)
        edited = replace(network, nodes=(*network.nodes, node), edges=(*network.edges, Edge(after, id, (line,))))
        return settled(network, edited, loose=() if wanted else (id,))

    end = _find_two(network, after, before)[1]
    route = find_route(network, after, before, line=line, nonstop=True)
    if not route:
        raise InputError(f"{start.title} and {end.title} do not follow each other on {line_name}")
    longest = max(route, key=lambda index: path_length(network.path(network.edges[index])))
    middle, *halves = cut_in_half(network, network.edges[longest], id)
    # Other lines on this track stop here too, unless they pass one of its neighbours without stopping.
    express = [other for other in halves[0].lines if other != line and other in start.skipped_by + end.skipped_by]
    node = Node(id, *middle, name=name, skipped_by=tuple(express), zone=start.zone)
    edges = (*network.edges[:longest], *halves, *network.edges[longest + 1 :])
    edited = replace(network, nodes=(*network.nodes, node), edges=edges)
    return settled(network, edited, moved={id: wanted}) if wanted else settled(network, edited, loose=(id,))


@keeping_fit
def remove_station(network: Network, id: str) -> Network:
    """Remove a station. Lines that pass through it run on, and lines that end there end a stop earlier."""
    station = find_station(network, id)
    if len(network.stations) == 1:
        raise WishError("removing it would leave the map empty", place=station.title)
    junction = Node(id, station.x, station.y, station=False)
    edited = replace(
        network,
        nodes=tuple(junction if node is station else node for node in network.nodes),
        transfers=tuple(walk for walk in network.transfers if id not in (walk.source, walk.target)),
    )
    return settled(network, tidied(edited, [id]))


@keeping_fit
def merge_stations(network: Network, keep_id: str, other_id: str) -> Network:
    """Make two stations one, with the first one's name and the track of both."""
    keep, other = _find_two(network, keep_id, other_id)
    edges = [edge for edge in network.edges if other_id not in (edge.source, edge.target)]
    for index in network.incident[other_id]:
        edge = leaving(network.edges[index], other_id)
        if edge.target in (keep_id, other_id):
            continue
        twin = next((i for i, e in enumerate(edges) if {e.source, e.target} == {keep_id, edge.target}), None)
        if twin is None:
            edges.append(replace(edge, source=keep_id, direction=None, lanes=()))
        else:
            edges[twin] = replace(edges[twin], lines=tuple(dict.fromkeys(edges[twin].lines + edge.lines)))

    stopping = {line for node in (keep, other) for line in lines_at(network, node.id) if line not in node.skipped_by}
    skipping = tuple(line for line in dict.fromkeys(keep.skipped_by + other.skipped_by) if line not in stopping)
    codes, icons = tuple((dict(other.codes) | dict(keep.codes)).items()), tuple(dict.fromkeys(keep.icons + other.icons))
    merged = replace(keep, skipped_by=skipping, codes=codes, icons=icons, zone=keep.zone or other.zone)
    nodes = tuple(merged if n is keep else n for n in network.nodes if n is not other)
    walks = [[keep_id if end == other_id else end for end in (walk.source, walk.target)] for walk in network.transfers]
    transfers = {frozenset(ends): Transfer(*ends) for ends in walks if ends[0] != ends[1]}
    edited = replace(network, nodes=nodes, edges=tuple(edges), transfers=tuple(transfers.values()))
    neighbours = {far_end(network.edges[index], other_id) for index in network.incident[other_id]} - {other_id}
    return settled(network, tidied(edited, sorted(neighbours)))


def _find_two(network: Network, a: str, b: str) -> list[Node]:
    stations = find_stations(network, (a, b))
    if a == b:
        raise InputError("two different stations are needed", place=stations[0].title)
    return stations


def _place_beyond(network: Network, start: Node, line: str) -> Point:
    """Return a point one hop away that has room, as nearly straight on as there is one."""
    hop = frame_of(network).hop if network.edges or network.space == "grid" else 0.01
    segments = [pair for edge in network.edges for path in [network.path(edge)] for pair in zip(path, path[1:])]
    edges = [network.edges[index] for index in network.incident[start.id]]
    behind = [network.path(leaving(edge, start.id))[1] for edge in edges if line in edge.lines]
    onward = cmath.phase(complex(*start.point) - complex(*behind[0])) if behind else 0.0
    count = 4 if style_to_keep(network) == "orthogonal" else 8

    def clearance(point: Point) -> float:
        outer_part = between(start.point, point, 0.6), point
        gaps = [segment_distance(*outer_part, *segment) for segment in segments]
        gaps += [distance_to_segment(node.point, *outer_part) for node in network.nodes]
        return min(0.4, round(min(gaps) / hop, 2))

    turns = sorted(range(1 - count // 2, count // 2 + 1), key=abs)
    offsets = [cmath.rect(hop, onward + math.tau * turn / count) for turn in turns]
    return max(((start.x + offset.real, start.y + offset.imag) for offset in offsets), key=clearance)
