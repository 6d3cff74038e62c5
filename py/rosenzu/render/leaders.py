"""The last resort for a label with no room beside its station: it stands apart, and a thin line leads to it."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator

from .candidates import SIDES, Ground, Label, Spot
from .labels import Board
from .octagons import Octagon, along, around, first_hit, grown, rectangle

_DIRECTIONS = [cmath.rect(1, step * math.pi / 8) for step in range(16)]
_TIDY_REACH = 7.0  # ems within which a leader avoids other names


def leader_line(label: Label, spot: Spot) -> tuple[complex, complex]:
    """Return the leader, from the marker's centre to the nearest point of the label."""
    centre, (left, right, top, bottom) = label.marker.centre, spot.shape[:4]
    inset = min(right - left, bottom - top) / 4
    return centre, complex(min(max(centre.real, left), right), min(max(centre.imag, top + inset), bottom - inset))


def place_apart(label: Label, ground: Ground, board: Board) -> None:
    em = ground.em
    for spots in _rings(label, ground):
        for spot in spots:
            if first_hit(spot.shape, ground.obstacles.near(spot.shape)) or board.holders(spot.room):
                continue
            start, end = leader_line(label, spot)
            shapes = list(along([start], [end], 0.1 * em)) if abs(end - start) < _TIDY_REACH * em else []
            if any(o.chosen and first_hit(o.chosen.shape, shapes) for shape in shapes for o in board.holders(shape)):
                continue
            for shape in shapes:
                ground.obstacles.add(shape, shape)
            board.put(label, spot)
            return


def _rings(label: Label, ground: Ground) -> Iterator[list[Spot]]:
    em, distance = ground.em, 1.2
    while True:
        spots = []
        for way in _DIRECTIONS:
            x, y = (max(-1.0, min(1.0, 2 * part)) for part in (way.real, way.imag))
            for block in label.blocks:
                half_width, half_height = block.width * em / 2, block.height * em / 2
                centre = label.marker.centre + way * distance * em + complex(x * half_width, y * half_height)
                shape, room = rectangle(centre, half_width, half_height), ground.room(centre, half_width, half_height)
                side = SIDES[round(cmath.phase(way) / (math.pi / 4)) % 8]
                spots.append(Spot(block.cost, room, shape, block, centre, side, int(x), leader=True))
        yield sorted(spots, key=lambda spot: spot.cost)
        distance = max(distance + 0.4, distance * 1.12)
