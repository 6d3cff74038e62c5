"""Edits to lines."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import get_args

from ..errors import InputError, WishError
from ..model.colors import parse_color
from ..model.network import Edge, Line, LineStyle, Network
from ..options import check_choice
from .common import checked_name, find_line, find_stations, keeping_fit, settled, unused_id
from .track import find_route, tidied, without_lines


@keeping_fit
def change_line(
    network: Network,
    id: str,
    *,
    name: str | None = None,
    color: str | None = None,
    hidden: bool | None = None,
    style: LineStyle | None = None,
) -> Network:
    """Rename, recolour, restyle, hide or show a line. An empty colour lets the renderer choose."""
    old = find_line(network, id)
    check_choice("style", style or old.style, get_args(LineStyle))
    new = replace(
        old,
        name=old.name if name is None else checked_name(name, "line"),
        color=old.color if color is None else checked_color(color),
        hidden=old.hidden if hidden is None else bool(hidden),
        style=style or old.style,
    )
    return replace(network, lines=tuple(new if line is old else line for line in network.lines))


@keeping_fit
def style_stretch(network: Network, from_id: str, to_id: str, line: str, style: LineStyle) -> Network:
    """Draw a line otherwise between two of its stations."""
    check_choice("style", style, get_args(LineStyle))
    edges, own = list(network.edges), [(line, style)] * (style != find_line(network, line).style)
    for index in stretch_of(network, from_id, to_id, line):
        edges[index] = replace(edges[index], styles=(*(pair for pair in edges[index].styles if pair[0] != line), *own))
    return replace(network, edges=tuple(edges))


def stretch_of(network: Network, from_id: str, to_id: str, line: str) -> list[int]:
    (start, goal), service = find_stations(network, (from_id, to_id)), find_line(network, line)
    if not (route := find_route(network, from_id, to_id, line=line)):
        raise WishError(f"{service.name or service.id} does not run from {start.title} to {goal.title}")
    return route


def start_line(network: Network, name: str, *, color: str | None = None) -> Network:
    """Add a line without track, last in `lines`, to be drawn with `extend_line`."""
    line = Line(unused_id(name := checked_name(name, "line"), network.line), name, checked_color(color or ""))
    return replace(network, lines=(*network.lines, line))


@keeping_fit
def add_line(network: Network, name: str, station_ids: Iterable[str], *, color: str | None = None) -> Network:
    """Add a line through existing stations, last in `lines`. Neighbours are joined by the track they have."""
    started, stops = start_line(network, name, color=color), find_stations(network, station_ids)
    line = started.lines[-1]
    if len(stops) < 2:
        raise InputError("a line needs at least two stations", place=line.name)
    shared: set[int] = set()
    new: dict[frozenset[str], Edge] = {}
    for a, b in zip(stops, stops[1:]):
        if a is b:
            raise InputError(f"{a.title} follows itself", place=line.name)
        if route := find_route(network, a.id, b.id, nonstop=True):
            shared.update(route)
        else:
            new[frozenset((a.id, b.id))] = Edge(a.id, b.id, (line.id,))
    edges = [replace(e, lines=(*e.lines, line.id)) if index in shared else e for index, e in enumerate(network.edges)]
    edited = replace(started, edges=(*edges, *new.values()))
    return settled(network, edited) if new else edited


@keeping_fit
def remove_line(network: Network, id: str) -> Network:
    """Remove a line, with the track and stations that only it used."""
    line = find_line(network, id)
    edges = [replace(edge, lines=tuple(other for other in edge.lines if other != id)) for edge in network.edges]
    kept = tuple(new for old, new in zip(network.edges, edges) if new.lines or not old.lines)
    passed = {end for edge in network.edges if id in edge.lines for end in (edge.source, edge.target)}
    unserved = passed - {end for edge in kept for end in (edge.source, edge.target)}
    edited = replace(
        network,
        nodes=tuple(node for node in network.nodes if node.id not in unserved),
        edges=kept,
        transfers=tuple(walk for walk in network.transfers if unserved.isdisjoint((walk.source, walk.target))),
    )
    if not edited.stations:
        raise WishError("removing it would leave the map empty", place=line.name or line.id)
    return tidied(without_lines(edited, {id}), sorted(passed - unserved))


def checked_color(text: str) -> str | None:
    color = parse_color(text) if isinstance(text, str) else None
    if text and color is None:
        raise InputError(f'{text!r} is not a colour; write one like "#e5171f"')
    return color
