"""Edits to where things lie."""

from __future__ import annotations

import math
from collections.abc import Container, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import get_args

from ..errors import InputError, WishError
from ..geometry import Point
from ..layout import scenery
from ..layout.doglegs import rejoined
from ..model.network import Direction, Network
from ..options import check_choice
from .common import (
    checked_index,
    checked_point,
    find_stations,
    is_valid,
    keeping_fit,
    settled,
    style_to_keep,
    with_nodes_changed,
)
from .track import find_route, lines_at


def pin_stations(network: Network, ids: Iterable[str], pinned: bool = True) -> Network:
    """Keep stations where they are in later edits and layouts, or free them."""
    stations = find_stations(network, ids)
    if pinned and network.space != "grid":
        raise WishError("a pin holds a place on a drawn map, and this network is geographic; draw it first")
    return with_nodes_changed(network, {station.id for station in stations}, pinned=bool(pinned))


@keeping_fit
def force_direction(network: Network, from_id: str, to_id: str, direction: Direction | None) -> Network:
    """Make the stretch between two stations run straight in a direction from now on. None frees it."""
    start, goal = find_stations(network, (from_id, to_id))
    if direction is not None:
        check_choice("direction", direction, get_args(Direction))
    if start is goal:
        raise InputError("a stretch needs two different stations", place=start.title)
    along_lines = [find_route(network, from_id, to_id, line=line) for line in lines_at(network, from_id)]
    routes = [route for route in along_lines if route] or [find_route(network, from_id, to_id)]
    route = min(routes, key=len)
    if not route:
        raise WishError(f"no track leads from {start.title} to {goal.title}")
    return _directed(network, route, direction)


@keeping_fit
def set_direction(network: Network, ids: Iterable[str], direction: Direction | None) -> Network:
    """Make all the track between these stations run in a direction from now on. None frees it."""
    inside = {station.id for station in find_stations(network, ids)}
    if direction is not None:
        check_choice("direction", direction, get_args(Direction))
    inside.update(node.id for node in network.nodes if not node.station)
    route = [index for index, edge in enumerate(network.edges) if edge.source in inside and edge.target in inside]
    route = [
        i
        for i in route
        if network.node[network.edges[i].source].station or network.node[network.edges[i].target].station
    ]
    if not route:
        raise WishError("no track joins these stations")
    return _directed(network, route, direction)


def _directed(network: Network, route: Container[int], direction: Direction | None) -> Network:
    edges = tuple(replace(e, direction=direction) if index in route else e for index, e in enumerate(network.edges))
    edited = replace(network, edges=edges)
    return settled(edited, edited) if direction else edited


@keeping_fit
def add_bend(network: Network, edge: int, point: Point) -> Network:
    """Lead an edge, given by its index, through a point."""
    name, style = network.describe(network.edges[checked_index(edge, network.edges, "edge")]), style_to_keep(network)
    bent = style and rejoined(_directed(network, [edge], None), [edge], style, checked_point(point))
    if not (bent and is_valid(bent)):
        raise WishError("there is no room to lead it through that point", place=name)
    return scenery.followed(network, bent)


@keeping_fit
def remove_bends(network: Network, edge: int) -> Network:
    """Make an edge, given by its index, straight. What lies round it makes way."""
    track = network.edges[checked_index(edge, network.edges, "edge")]
    way = complex(*network.node[track.target].point) - complex(*network.node[track.source].point)
    steepness = abs(way.imag) / (abs(way) or 1.0)
    sines: dict[Direction, float] = {"horizontal": 0.0, "diagonal": 0.71, "vertical": 1.0}
    for direction in sorted(sines, key=lambda name: abs(math.asin(sines[name]) - math.asin(steepness))):
        with suppress(WishError):
            return _directed(_directed(network, [edge], direction), [edge], None)
    raise WishError("there is no room to make it straight", place=network.describe(track))


@keeping_fit
def even_out(network: Network, ids: Iterable[str]) -> Network:
    """Lay these stations out afresh, evenly spaced."""
    stations = find_stations(network, ids)
    if style_to_keep(network) is None:
        raise WishError("only a schematic map can be evened out; draw this network first")
    return settled(network, network, loose=[station.id for station in stations if not station.pinned])
