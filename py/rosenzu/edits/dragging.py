"""Edits that drag stations and bends. They disturb as little as they can, and never much of the map."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..errors import WishError
from ..geometry import Point
from ..geometry.octagons import AXES, cross, dot
from ..layout import scenery
from ..layout.doglegs import rejoined
from ..layout.slide import NEAR, slider_for
from ..model.hops import hops_from, typical_hop
from ..model.network import Network
from ..quality.figures import count_bends
from .common import (
    checked_index,
    checked_point,
    find_station,
    find_stations,
    is_valid,
    lettered,
    settled,
    style_to_keep,
)

_FEW, _SHARE = 24, 0.2  # a drag may move so many other stations, or this share of them all
# To spare a bend, up to half the map may shift a little: so many hops in all when snapping, and for an exact move.
_GENTLE_TRAVEL, _MOST_TRAVEL = 12, 40
_BEND_COST = 30  # stations that move
_SNAP, _SHORT_OF, _FAR_SHORT_OF = 0.22, 0.35, 1.1  # hops
_LONG = 0.75  # hops: between a nudge and a move to the next place
_UPSETS = "going further would upset much of the map"


class Drag(NamedTuple):
    network: Network  # not lettered yet
    reason: str = ""  # why it stopped short


def move_station(network: Network, id: str, point: Point, *, snap: bool = False) -> Network:
    """Move a station to a point. With `snap`, move it towards the point, as far as it goes without a new bend."""
    station, (x, y) = find_station(network, id), checked_point(point)
    return move_stations(network, [id], (x - station.x, y - station.y), snap=snap)


def move_stations(network: Network, ids: Iterable[str], offset: Point, *, snap: bool = False) -> Network:
    """Move stations together, such as those of a stretch or a branch."""
    ids = [station.id for station in find_stations(network, ids)]
    drag = drag_stations(network, ids, shift := complex(*checked_point(offset)), snap=snap)
    if drag.reason and not snap:
        raise WishError(drag.reason, place=network.node[ids[0]].title)
    moved = _finished(network, drag.network, ids)
    if snap or not _far_changes(network, moved, ids):
        return moved
    others = (_finished(network, other, ids) for other in _Dragger(network, ids, quick=False).other_ways(shift))
    return next((other for other in others if not _far_changes(network, other, ids)), moved)


def move_bend(network: Network, edge: int, bend: int, offset: Point) -> Network:
    """Move a bend, given by its edge's and its own index, as far as the straights on both sides can follow."""
    dragged = drag_bend(network, edge, bend, complex(*checked_point(offset))).network
    return _finished(network, dragged, [network.edges[edge].source, network.edges[edge].target])


def drag_bend(network: Network, edge: int, bend: int, shift: complex) -> Drag:
    checked_index(bend, network.edges[checked_index(edge, network.edges, "edge")].via, "bend")
    if not style_to_keep(network):
        raise WishError("only a schematic map can be edited: draw it first")
    slider = slider_for(network)
    return Drag(slider.slid({slider.bend_number(edge, bend): shift}, exact=False) or network)


def drag_stations(network: Network, ids: Sequence[str], shift: complex, *, snap: bool, quick: bool = False) -> Drag:
    """`quick` is for a preview: it checks no result, and never asks for new shapes."""
    if not ids or not shift:
        return Drag(network)
    if not style_to_keep(network):
        return Drag(settled(network, network, moved=_aims(network, ids, shift)))
    dragger = _Dragger(network, ids, quick)
    shift = _snapped(shift, _SNAP * dragger.hop) if snap else shift
    exact = None if snap else dragger.exactly(shift)
    return Drag(exact) if exact else dragger.towards(shift)


class _Dragger:
    def __init__(self, network: Network, ids: Sequence[str], quick: bool) -> None:
        self._network, self._ids, self._quick = network, ids, quick
        self.hop, self._few = typical_hop(network), max(_FEW, _SHARE * len(network.nodes))

    def _slid(self, shift: complex, *, exact: bool) -> Network | None:
        slider = slider_for(self._network)
        return slider.slid({slider.figure.number[id]: shift for id in self._ids}, exact=exact)

    def _slid_exactly(self, shift: complex) -> Network | None:
        slid = self._slid(shift, exact=True)
        return slid and _placed(slid, _aims(self._network, self._ids, shift))

    def _upset(self, moved: Network | None, travel: float = 0.0) -> float:
        """Count the other stations that move. More than a few are infinitely many, unless they `travel` few hops."""
        pairs = zip(self._network.nodes, moved.nodes) if moved else ()
        ways = [
            math.dist(old.point, new.point) for old, new in pairs if old.point != new.point and old.id not in self._ids
        ]
        gentle = len(ways) <= len(self._network.nodes) / 2 and sum(ways) <= travel * self.hop
        return (
            len(ways) if moved and (len(ways) <= self._few or gentle) and (self._quick or is_valid(moved)) else math.inf
        )

    def exactly(self, shift: complex) -> Network | None:
        """A short move spares bends. A long one is meant to change the shape, and spares the other stations."""
        network, aims = self._network, _aims(self._network, self._ids, shift)
        slid, bend_cost = self._slid_exactly(shift), _BEND_COST if abs(shift) < _LONG * self.hop else 1
        choices = [(self._upset(slid, _MOST_TRAVEL), slid)]
        if choices[0][0] > (self._few if bend_cost > 1 else 0) and (bent := _bent(network, self._ids, shift)):
            choices.append((self._upset(bent) + bend_cost * (count_bends(bent) - count_bends(network)), bent))
        cost, best = min(choices, key=lambda choice: choice[0])
        if cost < math.inf or self._quick:
            return best if cost < math.inf else None
        if self._upset(pushed := self._pushed(shift), _MOST_TRAVEL) < math.inf:
            return pushed
        reshaped = settled(network, scenery.bare(network), moved=aims)
        return replace(reshaped, water=network.water, notes=network.notes) if self._upset(reshaped) < math.inf else None

    def _pushed(self, shift: complex) -> Network | None:
        """Bend the track for part of the way, and slide the rest: that pushes aside what stands at the aim."""
        for share in (0.5, 0.25):
            if bent := _bent(self._network, self._ids, share * shift):
                slid = _Dragger(bent, self._ids, self._quick)._slid((1 - share) * shift, exact=True)
                return slid and _placed(slid, _aims(self._network, self._ids, shift))
        return None

    def other_ways(self, shift: complex) -> list[Network]:
        """Return the exact moves that are valid, whatever they cost. A short one can tie no knot."""
        ways = [_bent(self._network, self._ids, shift)]
        ways += (self._slid_exactly(shift), self._pushed(shift)) if abs(shift) < _LONG * self.hop else ()
        return [way for way in ways if way and is_valid(way)]

    def towards(self, shift: complex) -> Drag:
        """Go as far as is calm with no new bend. If that is far short, bend the track next to the stations."""
        tries = (self._slid(share * shift, exact=False) for share in (1, 0.5, 0.25, 0.1))
        slid = next((one for one in tries if one and self._upset(one, _GENTLE_TRAVEL) < math.inf), self._network)
        aims = _aims(self._network, self._ids, shift)
        miss = max(math.dist(slid.node[id].point, aim) for id, aim in aims.items()) / self.hop
        if miss > _FAR_SHORT_OF and (bent := _bent(self._network, self._ids, shift)) and not self._upset(bent):
            return Drag(bent)
        return Drag(slid, _UPSETS * (miss > _SHORT_OF))


def _aims(network: Network, ids: Iterable[str], shift: complex) -> dict[str, Point]:
    return {id: (round(network.node[id].x + shift.real, 12), round(network.node[id].y + shift.imag, 12)) for id in ids}


def _snapped(shift: complex, reach: float) -> complex:
    """Return a shift along the nearest of the eight directions, or none at all, if that is within reach."""
    axis = min(AXES, key=lambda axis: abs(cross(axis, shift)))
    return 0j if abs(shift) < reach / 2 else axis * dot(axis, shift) if abs(cross(axis, shift)) < reach else shift


def _placed(network: Network, aims: dict[str, Point]) -> Network:
    nodes = (node.moved_to(aims[node.id]) if node.id in aims else node for node in network.nodes)
    return replace(network, nodes=tuple(nodes))


def _bent(network: Network, ids: Sequence[str], shift: complex) -> Network | None:
    """Move only these stations and the track between them, and join them up to the rest."""
    style, moved, inside = style_to_keep(network), _placed(network, _aims(network, ids, shift)), set(ids)
    edges = tuple(
        replace(edge, via=tuple((x + shift.real, y + shift.imag) for x, y in edge.via))
        if edge.source in inside and edge.target in inside
        else edge
        for edge in network.edges
    )
    border = [index for index, edge in enumerate(edges) if (edge.source in inside) != (edge.target in inside)]
    return style and rejoined(replace(moved, edges=edges), border, style)


def _finished(before: Network, after: Network, ids: Sequence[str]) -> Network:
    """Let the water follow, and set again only the names that are near or have moved."""
    if after == before or not style_to_keep(before):
        return after
    return lettered(scenery.followed(before, after), _undisturbed(before, after, ids))


def _undisturbed(before: Network, after: Network, ids: Sequence[str]) -> set[str]:
    near = hops_from(before, ids, NEAR)
    return {old.id for old, new in zip(before.nodes, after.nodes) if old.point == new.point and old.id not in near}


def _far_changes(before: Network, after: Network, ids: Sequence[str]) -> int:
    return sum(before.node[id].name_at != after.node[id].name_at for id in _undisturbed(before, after, ids))
