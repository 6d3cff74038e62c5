"""Edits that move what stands beside the lines: names, panels and water."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from typing import get_args

from ..errors import WishError
from ..geometry import Point, distance_to_segment
from ..geometry.octagons import cross, dot
from ..layout.fit.terms import em_of
from ..model.network import LabelSide, Network, PanelRole
from ..model.shores import crossings_of
from ..options import check_choice
from .common import checked_index, checked_point, find_station, lettered, spliced, with_nodes_changed

_LEADER_FROM = 2.5  # ems that a name is dragged, beyond which it may need a leader
_DRY = 0.6  # ems from a station to the middle of a river


def move_name(network: Network, id: str, offset: Point) -> Network:
    """Move a station's name. Where it is not clear, or the map has no fit, it takes the best place on that side."""
    station, shift = find_station(network, id), complex(*checked_point(offset)) / em_of(network)
    at = shift + (complex(station.name_at.x, station.name_at.y) if station.name_at else 0)
    side = get_args(LabelSide)[round(cmath.phase(at) * 4 / math.pi + 2) % 8]
    for leader in (False, True)[: 1 + (abs(shift) > _LEADER_FROM)] if station.name_at else ():
        assert station.name_at
        wanted = replace(station.name_at, x=round(at.real, 2), y=round(at.imag, 2), side=side, leader=leader)
        moved = lettered(with_nodes_changed(network, {id}, name_at=wanted, label_side=side), {id})
        if moved.node[id].name_at == wanted:
            return moved
    return lettered(with_nodes_changed(network, {id}, name_at=None, label_side=side))


def move_panel(network: Network, role: PanelRole, offset: Point) -> Network:
    """Move the legend, the title or the credit of a fitted map."""
    check_choice("role", role, get_args(PanelRole))
    (dx, dy), fit = checked_point(offset), network.fit
    old = next((panel for panel in fit.panels if panel.role == role), None) if fit else None
    if not (fit and old):
        raise WishError("only a map with a sheet keeps its panels in place")
    new = replace(old, x=round(old.x + dx / fit.em, 2), y=round(old.y + dy / fit.em, 2))
    moved = lettered(replace(network, fit=replace(fit, panels=tuple(new if p is old else p for p in fit.panels))))
    if not moved.fit or new not in moved.fit.panels or new.x < fit.frame[0] or new.y < fit.frame[1]:
        raise WishError("there it would cover the map or leave the sheet")
    return moved


def move_water(network: Network, index: int, point: Point, offset: Point) -> Network:
    """Move a lake, or sideways the straight part of a river or coast that is nearest to a point."""
    water, shift = network.water[checked_index(index, network.water, "water")], complex(*checked_point(offset))
    course = [complex(*at) for at in water.points]
    gaps = [distance_to_segment(checked_point(point), a, b) for a, b in zip(water.points, water.points[1:])]
    moved = [at + shift for at in course] if course[0] == course[-1] else _shifted(course, gaps.index(min(gaps)), shift)
    points = tuple((round(at.real, 9), round(at.imag, 9)) for at in moved)
    if any(dot(b - a, d - c) <= 0 for a, b, c, d in zip(course, course[1:], moved, moved[1:])):
        raise WishError("it cannot go further than its next bend", place=water.name)
    pieces = [piece for piece in zip(points, points[1:]) if not {*piece} <= {*water.points}]
    wet = (
        distance_to_segment(node.point, *piece) < _DRY * em_of(network) for node in network.stations for piece in pieces
    )
    if any(wet) or crossings_of(points, network) != crossings_of(water.points, network):
        raise WishError("a station would be in the water or on the other bank", place=water.name)
    return replace(network, water=spliced(network.water, index, replace(water, points=points)))


def _shifted(course: list[complex], piece: int, shift: complex) -> list[complex]:
    """Move one straight sideways. Its ends slide along the straights next to it."""
    way, moved = course[piece + 1] - course[piece], list(course)
    for end, beyond in ((piece, piece - 1), (piece + 1, piece + 2)):
        rail = course[beyond] - course[end] if 0 <= beyond < len(course) else 1j * way
        moved[end] += rail * cross(way, shift) / cross(way, rail) if abs(cross(way, rail)) > 1e-12 else shift
    return moved
