"""Edits to where things lie."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import get_args

from ..errors import InputError, WishError
from ..geometry import Point
from ..model.network import Direction, Network
from ..options import check_choice
from .common import checked_point, find_station, find_stations, keeping_fit, settled, style_to_keep, with_nodes_changed
from .track import find_route, lines_at


@keeping_fit
def move_station(network: Network, id: str, point: Point) -> Network:
    """Move a station to a point. The track round it follows."""
    return settled(network, network, moved={find_station(network, id).id: checked_point(point)})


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
    edges = tuple(replace(e, direction=direction) if index in route else e for index, e in enumerate(network.edges))
    edited = replace(network, edges=edges)
    return settled(edited, edited) if direction else edited


@keeping_fit
def even_out(network: Network, ids: Iterable[str]) -> Network:
    """Lay these stations out afresh, evenly spaced."""
    stations = find_stations(network, ids)
    if style_to_keep(network) is None:
        raise WishError("only a schematic map can be evened out; draw this network first")
    return settled(network, network, loose=[station.id for station in stations if not station.pinned])
