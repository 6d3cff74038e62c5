"""The last resort for a label with no room anywhere near its station: it stands as far off as it must."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator

from .board import Board
from .candidates import Ground, Label, Spot, leader_end, room_for
from .octagons import along, first_hit, rectangle
from .stances import side_towards

_DIRECTIONS = [cmath.rect(1, (step + 0.5) * math.pi / 8) for step in range(16)]  # along no octilinear track
_TIDY_REACH = 12.0  # ems within which a leader avoids other names


def place_apart(label: Label, ground: Ground, board: Board) -> None:
    em, start = ground.em, label.marker.centre
    for spot in _ever_farther(label, em):
        if board.holders(spot.rooms[0]) or first_hit(spot.shape, ground.obstacles.near(spot.shape)):
            continue
        end = spot.leader or start
        line = list(along([start], [end], 0.1 * em)) if abs(end - start) < _TIDY_REACH * em else []
        if not any(o.chosen and first_hit(o.chosen.shape, [part]) for part in line for o in board.holders(part)):
            for part in line:
                ground.obstacles.add(part, part)
            board.put(label, spot)
            return


def _ever_farther(label: Label, em: float) -> Iterator[Spot]:
    start, distance, twist = label.marker.centre, 1.5, 1 + 0j
    while True:
        for block in label.blocks[:2]:
            half = complex(block.width, block.height) * em / 2
            for way in _DIRECTIONS:
                way *= twist
                x, y = (max(-1.0, min(1.0, 2 * part)) for part in (way.real, way.imag))
                centre = start + way * distance * em + complex(x * half.real, y * half.imag)
                shape, rooms = rectangle(centre, half.real, half.imag), (room_for(centre, half, 0, em),)
                yield Spot(
                    0.0,
                    rooms,
                    shape,
                    block,
                    centre,
                    side_towards(way),
                    int(x),
                    leader=leader_end(start, centre, half, 0),
                )
        if distance > _TIDY_REACH:
            twist *= cmath.rect(1, 0.15)
        distance = max(distance + 0.5, distance * 1.12)
