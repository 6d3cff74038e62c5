"""The last resort for labels with no room anywhere near their stations: they stand as far off as they must."""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator

from .board import Board
from .candidates import Ground, Label, Spot, leader_end, room_for
from .octagons import along, first_hit, rectangle
from .stances import side_towards

_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_TIDY_STEPS = 250  # in which the leader must also miss other names


def place_apart(labels: list[Label], ground: Ground, board: Board) -> None:
    """Search outwards along a sunflower spiral, which has no end."""
    em = ground.em
    # Where many labels pile up, each search takes over from the last one nearby, so the work stays near linear.
    reached: dict[tuple[int, int], int] = defaultdict(int)
    for label in labels:
        start = label.marker.centre
        cell = round(start.real / (8 * em)), round(start.imag / (8 * em))
        for step in _steps(reached[cell]):
            spot = _spot(label, step, em)
            if board.holders(spot.rooms[0]) or first_hit(spot.shape, ground.obstacles.near(spot.shape)):
                continue
            line = list(along([start], [spot.leader or start], 0.1 * em)) if step < _TIDY_STEPS else []
            if not any(o.chosen and first_hit(o.chosen.shape, [part]) for part in line for o in board.holders(part)):
                spot.rooms += tuple(line)
                board.put(label, spot)
                reached[cell] = step if step >= _TIDY_STEPS else 0
                break


def _steps(step: int) -> Iterator[int]:
    tries = 0
    while True:
        step += 1 if step < _TIDY_STEPS else 1 + (tries := tries + 1) ** 2 // 16
        yield step


def _spot(label: Label, step: int, em: float) -> Spot:
    block, start, way = label.blocks[0], label.marker.centre, cmath.rect(1, step * _GOLDEN_ANGLE)
    half = complex(block.width, block.height) * em / 2
    x, y = (max(-1.0, min(1.0, 2 * part)) for part in (way.real, way.imag))
    centre = start + way * (1 + math.sqrt(step)) * em + complex(x * half.real, y * half.imag)
    shape, rooms = rectangle(centre, half.real, half.imag), (room_for(centre, half, 0, em),)
    return Spot(0.0, rooms, shape, block, centre, side_towards(way), int(x), leader=leader_end(start, centre, half, 0))
