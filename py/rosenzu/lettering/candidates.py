"""The spots where a station's name or badges could stand, clear of all track and markers.

A spot is found by setting the block against the station and sliding it outwards until nothing is in its way.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ..geometry.octagons import Octagon, along, around, dot, first_hit, grown, hull, overlap, rectangle, separation
from ..model.network import LabelSide
from .badges import BadgeGroup
from .positions import AT_LEADERS, LEVEL, OFF_CENTRE, SLANTED, TURNS, Position, eighths_between
from .typesetting import Block

# Distances in ems.
MARKER_GAP = 0.16
_WORD_GAP, _ROW_GAP = 0.5, 0.1  # between two names: side by side they could be read as one
_OWNER_MARGIN = 0.2  # how much nearer its own station than any other a name must be


_DISTANCE_COST = 1.6  # for each em
_RIVAL_COST = 2.0
# Horizontal scales of the type, with their costs. Arial Narrow is 0.82.
_SQUEEZES = {1.0: 0.0, 0.86: 2.4, 0.76: 6.0}
_LEADER_COST, _ASTRAY_COST, _OVER_TRACK_COST = 6.0, 14.0, 1.0
WISH_COST = 40.0  # for each eighth of a turn away from the side that the user asked for

Blocks = tuple[Block, ...] | tuple[BadgeGroup, ...]


class Effort(IntEnum):
    """How hard a label has been searched for spots."""

    USUAL = 0
    CROWDED = 1  # also off-centre, a little farther out, and in condensed type
    DESPERATE = 2  # also at the end of a short leader


_REACH = {Effort.USUAL: 0.8, Effort.CROWDED: 1.25, Effort.DESPERATE: 2.6}
_MOST_LEADERS = 40  # spots of that kind for one label
_LEADER_LENGTHS = (1.3, 2.0, 2.8, 3.7, 4.7, 5.8, 7.0)


@dataclass(eq=False, slots=True)
class Spot:
    cost: float
    footprints: tuple[
        Octagon, ...
    ]  # which no other spot's may overlap: the block's with its spacing, then the leader's
    shape: Octagon
    block: Block | BadgeGroup
    centre: complex
    side: LabelSide
    align: int  # 1: rows start at the left edge; -1: they end at the right; 0: centred
    angle: int = 0
    squeeze: float = 1.0
    leader: complex | None = None  # where a thin line from the marker's centre ends


class Site(NamedTuple):
    """All that a label's spots depend on, so that they can be remembered from one drawing to the next."""

    blocks: Blocks
    outwards: complex | None
    wish: LabelSide | None
    centre: complex
    shape: Octagon
    obstacles: tuple[Octagon, ...]
    rivals: tuple[tuple[complex, Octagon], ...]
    em: float


def search_area(blocks: Blocks, marker: Octagon, effort: Effort, em: float) -> Octagon:
    """Return all that a spot could touch, or be mistaken as naming."""
    size = max([abs(complex(block.width, block.height)) for block in blocks])
    reach = _LEADER_LENGTHS[-1] if effort is Effort.DESPERATE else 2 * _REACH[effort]
    return grown(marker, (size + reach + 0.6) * em)


def footprint_for(centre: complex, half: complex, angle: int, em: float) -> Octagon:
    return rectangle(centre, half.real + _WORD_GAP * em / 2, half.imag + _ROW_GAP * em / 2, angle)


def leader_end(start: complex, centre: complex, half: complex, angle: int) -> complex:
    """Return where a leader meets a block, aimed at the nearest point of the block's middle line."""
    local = (start - centre) / TURNS[angle]
    spine = max(0.0, half.real - half.imag)
    aim = max(-spine, min(spine, local.real))
    share = max(abs(local.imag) / half.imag, abs(local.real - aim) / (half.real - spine), 1.0)
    return centre + (aim + (local - aim) / share) * TURNS[angle]


@lru_cache(maxsize=1024)
def all_spots(site: Site, effort: Effort) -> tuple[tuple[Spot, ...], Octagon]:
    """Return the spots, cheapest first, and an octagon round them all."""
    found = sorted(find_spots(site, effort), key=lambda spot: spot.cost)
    led = (spot for spot in found if spot.leader and _check_leader(site, spot))
    spots = [*(spot for spot in found if not spot.leader), *islice(led, _MOST_LEADERS)]
    spots.sort(key=lambda spot: spot.cost)
    return tuple(spots), hull([site.shape, *(footprint for spot in spots for footprint in spot.footprints)])


def find_spots(site: Site, effort: Effort) -> Iterator[Spot]:
    """Yield spots position by position. Their leaders are not checked yet."""
    em, is_name = site.em, site.outwards is None
    own, reach = grown(site.shape, MARKER_GAP * em), _REACH[effort] * em
    squeezes = list(_SQUEEZES)[: 1 + effort * is_name]
    forms = [(b, squeeze, complex(b.width * squeeze, b.height) * em / 2) for squeeze in squeezes for b in site.blocks]
    least = complex(min(half.real for _, _, half in forms), min(half.imag for _, _, half in forms))
    for position in (*LEVEL, *SLANTED, *OFF_CENTRE) if effort else (*LEVEL, *SLANTED):
        if position.angle and not is_name:
            continue
        start = site.centre + position.nudge * em
        if len(forms) > 2 and slide_clear(position, least, start, own, site.obstacles, reach) is None:
            continue
        # Above and below a station, names compete for width, so every form counts there.
        wanted = len(forms) if effort or not position.hold.real else 1 if position.angle else 2
        for block, squeeze, half in forms:
            found = slide_clear(position, half, start, own, site.obstacles, reach)
            if found and (spot := _priced(site, effort, position, block, squeeze, half, *found)):
                yield spot
                if not (wanted := wanted - 1):
                    break
    if effort is Effort.DESPERATE:
        forms = forms[: len(site.blocks) + 1]
        for position in AT_LEADERS:
            for block, squeeze, half in forms if is_name or not position.angle else ():
                held = complex(position.hold.real * half.real, position.hold.imag * half.imag) * TURNS[position.angle]
                centres = (site.centre + held + position.slide * length * em for length in _LEADER_LENGTHS)
                shapes = ((centre, rectangle(centre, half.real, half.imag, position.angle)) for centre in centres)
                for centre, shape in islice((free for free in shapes if not first_hit(free[1], site.obstacles)), 2):
                    if spot := _priced(site, effort, position, block, squeeze, half, centre, shape):
                        yield spot


def slide_clear(
    position: Position, half: complex, start: complex, own: Octagon, obstacles: tuple[Octagon, ...], reach: float
) -> tuple[complex, Octagon] | None:
    """Return the block's centre and shape at the first free position, or None if that is out of reach."""
    _, angle, hold, _, slide, speeds, _ = position
    half_width, half_height = half.real, half.imag
    centre = start + complex(hold.real * half_width, hold.imag * half_height) * TURNS[angle]
    shape = rectangle(centre, half_width, half_height, angle)
    hit: Octagon | None = own
    while hit:
        step = math.inf
        for far, near, speed in speeds:
            if (needed := (hit[far] - shape[near]) / speed) < step:
                step = needed
        step = step + 1e-4 if step > 0 else 1e-4
        if hit is not own and (reach := reach - step) < 0:
            return None
        centre += slide * step
        shape = rectangle(centre, half_width, half_height, angle)
        hit = first_hit(shape, obstacles)
    return centre, shape


def _priced(
    site: Site,
    effort: Effort,
    position: Position,
    block: Block | BadgeGroup,
    squeeze: float,
    half: complex,
    centre: complex,
    shape: Octagon,
) -> Spot | None:
    """Return the spot, or None if it would need a leader and may not have one."""
    em, angle = site.em, position.angle
    distance = separation(shape, site.shape) / em
    cost = block.cost + _SQUEEZES[squeeze] + _DISTANCE_COST * max(0.0, distance - 0.3)
    if site.outwards is None:
        lead = _lead(site, shape, centre, half, angle, distance * em) / em
        cost += position.cost + _RIVAL_COST * min(1.0, max(0.0, 0.9 - lead)) + 0.4 * (block.height - 1) * bool(angle)
        cost += WISH_COST * eighths_between(position.side, site.wish) if site.wish else 0.0
        clear = lead >= _OWNER_MARGIN and distance <= _REACH[Effort.CROWDED]
    else:  # its colour says where a badge belongs
        lead = 1.0
        cost += 0.2 * position.cost + 2.0 * math.sqrt(max(0.0, 1 - dot(position.slide, site.outwards)))
        clear = distance <= 2.0
    end = None
    if not clear:
        if effort < Effort.DESPERATE or distance < 0.5:
            return None
        end = leader_end(site.centre, centre, half, angle)
        cost += _LEADER_COST + _ASTRAY_COST * (lead < _OWNER_MARGIN)
    footprints = (footprint_for(centre, half, angle, em),)
    return Spot(cost, footprints, shape, block, centre, position.side, int(position.hold.real), angle, squeeze, end)


def _check_leader(site: Site, spot: Spot) -> bool:
    """Add the leader's footprint to a spot and charge for the track under it. Tell whether it can be followed."""
    start, end, em = site.centre, spot.leader or site.centre, site.em
    line = tuple(along([start], [end], 0.08 * em))
    reach = around([start, end], 0.1 * em)
    if any(overlap(marker, reach) and first_hit(marker, line) for _, marker in site.rivals):
        return False
    steps = round(abs(end - start) / (0.3 * em))
    dots = [rectangle(start + (end - start) * step / steps, 0.0, 0.0) for step in range(steps)]
    near, own = [shape for shape in site.obstacles if overlap(shape, reach)], grown(site.shape, 0.4 * em)
    hidden = sum(bool(first_hit(point, near)) for point in dots if not overlap(point, own))
    spot.cost += _OVER_TRACK_COST * hidden**2
    spot.footprints += line
    return hidden <= steps / 2


def _lead(site: Site, shape: Octagon, centre: complex, half: complex, angle: int, distance: float) -> float:
    """Return how much nearer its own station than any other a block is, by markers' edges and by centres."""

    turn, half_width, half_height = TURNS[angle], half.real, half.imag

    def to_point(point: complex) -> float:
        local = (point - centre) / turn
        across, down = abs(local.real) - half_width, abs(local.imag) - half_height
        return math.hypot(across if across > 0 else 0.0, down if down > 0 else 0.0)

    lead, own = site.em, to_point(site.centre)
    reach = own + lead
    left, right, top, bottom = shape[0] - reach, shape[1] + reach, shape[2] - reach, shape[3] + reach
    for point, other in site.rivals:
        if other[1] > left and other[0] < right and other[3] > top and other[2] < bottom:
            by_centres = to_point(point) - own
            # A reader also goes by the middle of the name, if the other station is close at all.
            by_middle = max(abs(point - centre) - abs(site.centre - centre), 0.0) + 0.4 * by_centres
            lead = min(lead, separation(shape, other) - distance, by_centres, by_middle)
    return lead
