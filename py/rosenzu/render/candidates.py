"""The spots where a station's name or badges could stand, clear of all track and markers.

A spot is found by setting the block against the station and sliding it outwards until nothing is in its way.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..network import LabelSide
from .badges import BadgeGroup
from .markers import Marker
from .octagons import HALF_ROOT, Index, Octagon, dot, first_hit, grown, rectangle, separation
from .typesetting import Block

SIDES: tuple[LabelSide, ...] = ("e", "se", "s", "sw", "w", "nw", "n", "ne")  # clockwise
TURNS = {angle: cmath.rect(1, math.radians(angle)) for angle in (0, -45, 45)}

# Distances in ems.
TRACK_GAP = 0.14
_MARKER_GAP = 0.2
_WORD_GAP, _ROW_GAP = 0.5, 0.12  # between two names: side by side they could be read as one
_NEAR, _FAR = 0.8, 1.3  # how far from its marker a name may stand, at ease and when crowded
_OWNER_MARGIN = 0.12  # how much nearer its own station than any other a name must be

# Costs. A second row costs 0.3.
_SIDE_COSTS = dict(zip(SIDES, (0.0, 0.3, 0.2, 0.35, 0.08, 0.3, 0.12, 0.22)))
_SLANT_COSTS = {0: 0.0, -45: 2.2, 45: 2.7}
_DISTANCE_COST = 1.6
_RIVAL_COST = 1.5
_WISH_COST = 40.0  # for each eighth of a turn away from the side that the user asked for
_CONDENSED = ((0.92, 1.5), (0.84, 3.0))  # a horizontal scale and its cost


class Spot(NamedTuple):
    cost: float
    room: Octagon  # with the space that no other spot's may overlap
    shape: Octagon
    block: Block | BadgeGroup
    centre: complex
    side: LabelSide
    align: int  # 1: rows start at the left edge; -1: they end at the right; 0: centred
    angle: int = 0
    squeeze: float = 1.0
    leader: bool = False  # it stands apart, and a thin line leads to its station


@dataclass(eq=False, slots=True)
class Label:
    """A name, or with `outwards` a group of badges, which would best stand that way from the marker."""

    marker: Marker
    blocks: tuple[Block, ...] | tuple[BadgeGroup, ...]
    outwards: complex | None = None
    spots: list[Spot] = field(default_factory=list)  # cheapest first
    widened: bool = False
    chosen: Spot | None = None


class _Stance(NamedTuple):
    """The block starts with its centre at `hold` times its half-size plus `nudge` ems from the station."""

    side: LabelSide
    angle: int
    hold: complex
    nudge: complex
    slide: complex
    speeds: tuple[
        tuple[int, int, float], ...
    ]  # for each axis it slides along: the two sides that must pass, and how fast
    align: int
    cost: float


def _stance(angle: int, hold: complex, slide: complex, nudge: complex = 0j, cost: float = 0.0) -> _Stance:
    """Take everything in the frame of the text."""
    turn = TURNS[angle]
    slide *= turn / abs(slide)
    side = SIDES[round(cmath.phase(slide) / (math.pi / 4)) % 8]
    rates = (slide.real, slide.imag, (slide.real + slide.imag) * HALF_ROOT, (slide.imag - slide.real) * HALF_ROOT)
    speeds = tuple(
        (2 * axis + (rate > 0), 2 * axis + (rate < 0), rate) for axis, rate in enumerate(rates) if abs(rate) > 0.01
    )
    cost += _SLANT_COSTS[angle] + _SIDE_COSTS[side]
    return _Stance(side, angle, hold, nudge * turn, slide, speeds, int(hold.real), cost)


_SIGNS = (1, -1)
_USUAL = (
    *(_stance(0, way, way) for way in (1, -1, -1j, 1j)),
    *(_stance(0, complex(x, y), complex(x, y), complex(0.1 * x, -0.2 * y)) for x in _SIGNS for y in _SIGNS),
)
_SLANTED = tuple(_stance(angle, way, way) for angle in (-45, 45) for way in _SIGNS)
_UNUSUAL = (
    *(_stance(0, complex(x, y * part), x, cost=0.4) for x in _SIGNS for y in _SIGNS for part in (0.4, 0.75)),
    *(_stance(0, complex(x, y), x, 0.4j * y, 0.4) for x in _SIGNS for y in _SIGNS),
    *(_stance(0, complex(x * part, y), 1j * y, cost=0.4) for x in _SIGNS for y in _SIGNS for part in (0.25, 0.5)),
    *(_stance(0, complex(x, y), 1j * y, x * by, 0.3) for x in _SIGNS for y in _SIGNS for by in (-0.5, 0.4)),
    *(_stance(a, complex(x, y), x, 0.4j * y, 0.6) for a in (-45, 45) for x in _SIGNS for y in _SIGNS),
    *(_stance(a, complex(x, y / 2), x, cost=0.5) for a in (-45, 45) for x in _SIGNS for y in _SIGNS),
    *(_stance(a, complex(x, y), 1j * y, -0.5 * x, 0.9) for a in (-45, 45) for x in (-1, 0, 1) for y in _SIGNS),
)


class Ground:
    """All that is drawn before the names, and the search for spots on it."""

    def __init__(self, tracks: Iterable[Octagon], markers: Iterable[Marker], em: float) -> None:
        self.em = em
        self.obstacles: Index[Octagon] = Index(6 * em)
        self._markers: Index[Marker] = Index(6 * em)
        for shape in tracks:
            self.obstacles.add(shape, grown(shape, TRACK_GAP * em))
        for marker in markers:
            self.obstacles.add(marker.shape, grown(marker.shape, _MARKER_GAP * em))
            self._markers.add(marker.shape, marker)

    def first_spots(self, label: Label) -> Iterator[Spot]:
        """Yield the usual spots, the likely best first."""
        stances = _USUAL + _SLANTED if label.outwards is None else _USUAL
        return self._search(label, stances, _NEAR, condense=False)

    def widen(self, label: Label) -> None:
        """Give a crowded label more spots: off-centre, farther out, and in condensed type."""
        if not label.widened:
            stances = [s for s in (*_USUAL, *_SLANTED, *_UNUSUAL) if label.outwards is None or not s.angle]
            spots = self._search(label, stances, _FAR, condense=label.outwards is None)
            label.spots, label.widened = sorted(spots, key=lambda spot: spot.cost), True

    def _search(self, label: Label, stances: Iterable[_Stance], reach: float, *, condense: bool) -> Iterator[Spot]:
        em, marker = self.em, label.marker
        size = max(max(block.width, block.height) for block in label.blocks)
        area = grown(marker.shape, (size + reach + 1) * em)
        own = grown(marker.shape, _MARKER_GAP * em)
        obstacles = self.obstacles.near(area)
        rivals = [other for other in self._markers.near(area) if other is not marker]
        forms = [(block, 1.0, block.cost) for block in label.blocks]
        if condense:
            forms += [(block, squeeze, block.cost + cost) for squeeze, cost in _CONDENSED for block in label.blocks]
        for stance in stances:
            fitted: list[tuple[float, float]] = []
            for block, squeeze, cost in forms:
                half_width, half_height = block.width * squeeze * em / 2, block.height * em / 2
                # Condensed type is only for a block that does not fit otherwise.
                if squeeze < 1 and any(h <= half_height for _, h in fitted):
                    continue
                centre = _slide(
                    stance, half_width, half_height, marker.centre + stance.nudge * em, own, obstacles, reach * em
                )
                if centre is None:
                    continue
                shape = rectangle(centre, half_width, half_height, stance.angle)
                distance = separation(shape, marker.shape)
                lead = _lead(
                    marker, distance, rivals, shape, centre, complex(half_width, half_height), stance.angle, em
                )
                if lead < _OWNER_MARGIN or distance > reach * em:
                    continue
                cost += _stance_cost(label, stance) + _DISTANCE_COST * max(0.0, distance / em - _MARKER_GAP - 0.1)
                cost += _RIVAL_COST * max(0.0, 0.7 - lead)
                room = self.room(centre, half_width, half_height, stance.angle)
                fitted.append((half_width, half_height))
                yield Spot(cost, room, shape, block, centre, stance.side, stance.align, stance.angle, squeeze)

    def room(self, centre: complex, half_width: float, half_height: float, angle: int = 0) -> Octagon:
        return rectangle(centre, half_width + _WORD_GAP * self.em / 2, half_height + _ROW_GAP * self.em / 2, angle)


def _slide(
    stance: _Stance,
    half_width: float,
    half_height: float,
    start: complex,
    own: Octagon,
    obstacles: list[Octagon],
    reach: float,
) -> complex | None:
    """Return the block's centre at the first free position, or None if that is out of reach."""
    _, angle, hold, _, slide, speeds, _, _ = stance
    centre = start + complex(hold.real * half_width, hold.imag * half_height) * TURNS[angle]
    shape = rectangle(centre, half_width, half_height, angle)
    hit: Octagon | None = own
    left = 1.5 * reach
    while hit:
        step = max(0.0, min([(hit[far] - shape[near]) / speed for far, near, speed in speeds])) + 1e-6
        if hit is not own and (left := left - step) < 0:
            return None
        centre += slide * step
        shape = rectangle(centre, half_width, half_height, angle)
        hit = first_hit(shape, obstacles)
    return centre


def _lead(
    own: Marker,
    distance: float,
    rivals: list[Marker],
    shape: Octagon,
    centre: complex,
    half: complex,
    angle: int,
    em: float,
) -> float:
    """Return by how many ems a block is nearer its own station than any other, by markers' edges and by centres."""

    def to_centre(marker: Marker) -> float:
        local = (marker.centre - centre) / TURNS[angle]
        return math.hypot(max(0.0, abs(local.real) - half.real), max(0.0, abs(local.imag) - half.imag))

    reach = distance + em + own.shape[1] - own.shape[0] + own.shape[3] - own.shape[2]
    left, right, top, bottom = shape[0] - reach, shape[1] + reach, shape[2] - reach, shape[3] + reach
    lead = em
    for rival in rivals:
        other = rival.shape
        if other[1] > left and other[0] < right and other[3] > top and other[2] < bottom:
            lead = min(lead, separation(shape, other) - distance, to_centre(rival) - to_centre(own))
    return lead / em


def _stance_cost(label: Label, stance: _Stance) -> float:
    if label.outwards is not None:
        return 0.2 * stance.cost + 2.0 * math.sqrt(max(0.0, 1 - dot(stance.slide, label.outwards)))
    wish = label.marker.place.node.label_side
    if wish is None:
        return stance.cost
    return stance.cost + _WISH_COST * abs((SIDES.index(stance.side) - SIDES.index(wish) + 4) % 8 - 4)
