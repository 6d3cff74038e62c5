"""The ways that a station's name and badges can stand, clear of its own marker and tracks."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ...geometry.octagons import (
    Octagon,
    at_point,
    dot,
    first_hit,
    grown,
    hull,
    hull_of_two,
    overlap,
    rectangle,
    separation,
    snapped,
)
from ...lettering.badges import BadgeGroup
from ...lettering.candidates import WISH_COST, Spot, slide_clear
from ...lettering.positions import LEVEL, TURNS, Position, eighths_between, position_of
from ...lettering.typesetting import SMALL, Block
from ...model.network import LabelSide
from .ink import Ink, disc_of

_MARKER_GAP = 0.2
_WORD_GAP, _ROW_GAP, _BLOCK_GAP = 0.7, 0.16, 0.5  # between two labels
_OWNER_MARGIN = 0.22  # how much nearer its own station than any other a name must be
_NEAR = 0.92  # a name that is farther from its marker no longer reads as next to it
_DISTANCE_COST = 1.0
_REACH = 1.6
_SIGNS = (1, -1)
_OVER_MARKER = tuple(position_of(0, complex(x, y), 1j * y, -0.55 * x, 0.3) for x in _SIGNS for y in _SIGNS)
_ENDWAYS = tuple(position for position in LEVEL if not position.hold.real)
_SLANTED = tuple(position_of(-45, way, way)._replace(cost=0.2) for way in _SIGNS)

Outlines = tuple[Octagon, Octagon, Octagon]


@dataclass(eq=False, slots=True)
class Option:
    """A station's name and badges together. Their spots are relative to its point."""

    cost: float
    name: Spot | None
    badges: Spot | None
    parts: tuple[Outlines, ...]  # of each, for tracks, markers and labels
    span: Octagon  # round all of those


class _Site(NamedTuple):
    marker: Octagon
    marker_parts: tuple[Octagon, ...]
    track: tuple[Octagon, ...]
    blocks: tuple[Block | BadgeGroup, ...]
    groups: tuple[Block | BadgeGroup, ...]
    outwards: complex
    wish: LabelSide | None
    may_slant: bool


def options_at(ink: Ink, point: int, *, may_slant: bool) -> tuple[Option, ...]:
    """Return the options of a station that has a label, the cheapest first."""
    labels = ink.labels[point]
    names = [block for label in labels if label.is_name for block in label.blocks]
    whole = [block for block in names if isinstance(block, Block) and not block.divided]
    badges = next((label for label in labels if not label.is_name), None)
    outwards = badges.outwards or 0j if badges else 0j
    return _options(
        _Site(
            snapped(ink.markers[point]),
            tuple(map(snapped, ink.marker_parts[point])),
            tuple(sorted(map(snapped, ink.own_track[point]))),
            tuple(whole or names),
            badges.blocks if badges else (),
            complex(round(outwards.real, 2), round(outwards.imag, 2)),
            labels[0].marker.place.node.label_side,
            may_slant,
        )
    )


@lru_cache(maxsize=4096)  # most stations are as they were a round ago
def _options(site: _Site) -> tuple[Option, ...]:
    names, groups = list(_spots(site, site.blocks)), list(_spots(site, site.groups))
    letters, (centre, radius) = {spot: _letters(spot) for spot in names}, disc_of(site.marker)
    distances = {spot: _distance(letters[spot], at_point(centre), spot.angle) - radius for spot in names}
    for spot, distance in distances.items():
        spot.cost += _DISTANCE_COST * max(0.0, distance - 0.4)
        spot.cost += WISH_COST * eighths_between(spot.side, site.wish) if site.wish else 0.0
    if names and not site.wish:
        least = min(distances.values())
        names = [spot for spot in names if distances[spot] <= (_NEAR if least <= _NEAR else least + _NEAR / 2)]
    for spot in groups:  # its colour says where a badge belongs
        way = spot.centre / abs(spot.centre)
        spot.cost += 0.8 * math.sqrt(max(0.0, 1 - dot(way, site.outwards))) + separation(spot.shape, site.marker)
    groups.sort(key=lambda spot: spot.cost)
    parts = site.marker_parts or (site.marker,)
    outlines = {spot: _outlines(spot, letters[spot], parts, distances[spot]) for spot in names}
    if names and groups:
        options = [
            _option(name, outlines[name], badges) for name in names for badges in _badges_with(name, groups, site)
        ]
    else:
        options = [
            *(_option(name, outlines[name], None) for name in names),
            *(_option(None, None, spot) for spot in groups),
        ]
    return tuple(sorted(options, key=lambda option: option.cost))


def _spots(site: _Site, blocks: tuple[Block | BadgeGroup, ...]) -> Iterator[Spot]:
    """Slide each block out from the marker until it is clear. Where tracks hem it in, it goes far along one."""
    centre, own = disc_of(site.marker)[0], grown(site.marker, _MARKER_GAP)
    positions = [*LEVEL, *_OVER_MARKER, *_beside_tracks(site.track, centre)]
    positions += _SLANTED if site.may_slant and blocks is site.blocks else ()
    for reach in (_REACH, 100.0):
        seen = set()
        for block in blocks:
            half = complex(block.width, block.height) / 2
            for position in _ENDWAYS if isinstance(block, Block) and block.vertical else positions:
                if found := slide_clear(position, half, centre + position.nudge, own, site.track, reach):
                    at, shape = found
                    if (key := (block, round(3 * at.real), round(3 * at.imag))) not in seen:
                        seen.add(key)
                        cost, align = block.cost + position.cost, int(position.hold.real)
                        footprints = (_footprint(at, half, position.angle),)
                        yield Spot(cost, footprints, shape, block, at, position.side, align, position.angle)
        if seen:
            return


def _footprint(centre: complex, half: complex, angle: int = 0) -> Octagon:
    """A name of several rows keeps farther from the next, which could be read as one more."""
    gap = _ROW_GAP if half.imag < 0.75 else _BLOCK_GAP
    return rectangle(centre, half.real + _WORD_GAP / 2, half.imag + gap / 2, angle)


def _beside_tracks(track: tuple[Octagon, ...], centre: complex) -> Iterator[Position]:
    """Yield the positions that lie against a horizontal or vertical track, and slide along it."""
    for left, right, top, bottom, *_ in track:
        if right - left > 20 > bottom - top:
            x = 1 if right > 20 else -1
            for y, side in ((-1, top - 0.01), (1, bottom + 0.01)):
                yield position_of(0, complex(x, y), x, 1j * (side - centre.imag), 0.3)
        elif bottom - top > 20 > right - left:
            y = 1 if bottom > 20 else -1
            for x, side in ((-1, left - 0.01), (1, right + 0.01)):
                yield position_of(0, complex(x, y), 1j * y, side - centre.real, 0.3)


def _letters(spot: Spot) -> list[Octagon]:
    """Return the box of each row of a name, from the top of its capitals to just under its baseline."""
    block, boxes = spot.block, []
    assert isinstance(block, Block)
    for row in block.rows:
        size = SMALL if row.small else 1.0
        middle = block.row_start(row, spot.align) + complex(row.width / 2, -0.3 * size)
        boxes.append(rectangle(spot.centre + middle * TURNS[spot.angle], row.width / 2, 0.42 * size, spot.angle))
    return boxes


def _distance(letters: list[Octagon], at: Octagon, angle: int) -> float:
    """Return the gap that a reader sees between rows of letters and a point."""
    x, y = (4, 6) if angle else (0, 2)
    return min(
        [
            math.hypot(max(0.0, box[x] - at[x], at[x] - box[x + 1]), max(0.0, box[y] - at[y], at[y] - box[y + 1]))
            for box in letters
        ]
    )


def _badges_with(name: Spot, groups: list[Spot], site: _Site) -> list[Spot]:
    """Return the best spot for badges that stand by themselves, and the best two against the name."""
    free = [spot for spot in groups if not overlap(spot.footprints[0], name.footprints[0])]
    left, right, top, bottom = name.shape[:4]
    attached = []
    for group in site.groups:
        half = complex(group.width, group.height) / 2
        flush = (name.centre.real, left + half.real, right - half.real)[name.align]
        for x, y in (
            (flush, top - 0.15 - half.imag),
            (flush, bottom + 0.15 + half.imag),
            (right + 0.55 + half.real, name.centre.imag),
            (left - 0.55 - half.real, name.centre.imag),
        ):
            at = complex(x, y)
            shape = rectangle(at, half.real, half.imag)
            if not first_hit(shape, (*site.track, grown(site.marker, _MARKER_GAP))):
                footprints = (_footprint(at, half),)
                attached.append(Spot(group.cost + 0.9, footprints, shape, group, at, name.side, 0))
    return [*free[:1], *sorted(attached, key=lambda spot: spot.cost)[:2]]


def _outlines(name: Spot, letters: list[Octagon], parts: tuple[Octagon, ...], distance: float) -> Outlines:
    """Any other marker must be farther from the name than its own is."""
    own = min([separation(name.shape, part) for part in parts])
    claimed = hull_of_two(grown(hull(letters), distance + _OWNER_MARGIN), grown(name.shape, own + 0.05))
    return name.shape, claimed, name.footprints[0]


def _option(name: Spot | None, outlines: Outlines | None, badges: Spot | None) -> Option:
    parts = [outlines] if outlines else []
    if badges:
        parts.append((badges.shape, grown(badges.shape, 2 * _MARKER_GAP), badges.footprints[0]))
    cost = (name.cost if name else 0.0) + (badges.cost if badges else 0.0)
    return Option(cost, name, badges, tuple(parts), hull([outline for part in parts for outline in part[1:]]))
