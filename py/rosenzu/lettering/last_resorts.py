"""Last resorts for labels that have no room next to their stations."""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator

from ..geometry.octagons import along, box_of, first_hit, grown, rectangle
from ..model.network import LabelSide
from .badges import BadgeGroup
from .candidates import Spot, footprint_for, leader_end
from .label import Label
from .obstacles import Obstacles
from .occupancy import Occupancy
from .positions import side_towards
from .typesetting import Block

_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_MOST_OBSTACLES = 600  # near a spot; with more it is taken to be covered
_TIDY_STEPS = 250  # in which the leader must also miss other names


def tuck_badges(labels: list[Label], obstacles: Obstacles, occupancy: Occupancy) -> None:
    """Move badges that have no spot, or only one on a leader, next to their station's name if there is room."""
    em = obstacles.em
    names = {label.marker: label.chosen for label in labels if label.is_name}
    for label in labels:
        name = names.get(label.marker)
        if not label.is_name and name and not name.angle and (not label.chosen or label.chosen.leader):
            spots = (spot for group in label.blocks for spot in _beside(name, group, em))
            occupancy.put(
                label, next((spot for spot in spots if _is_free(spot, label, obstacles, occupancy)), label.chosen)
            )


def _beside(name: Spot, group: Block | BadgeGroup, em: float) -> Iterator[Spot]:
    half = complex(group.width, group.height) * em / 2
    left, right, top, bottom = grown(name.footprints[0], 0.01)[:4]
    _, across, _, down = footprint_for(0j, half, 0, em)[:4]
    flush = (left + across, right - across)[name.align < 0]
    middle = name.centre.imag
    for x, y in ((right + across, middle), (left - across, middle), (flush, bottom + down), (flush, top - down)):
        yield _level_spot(group, complex(x, y), half, name.side, em)


def _level_spot(block: Block | BadgeGroup, centre: complex, half: complex, side: LabelSide, em: float) -> Spot:
    return Spot(
        0.0, (footprint_for(centre, half, 0, em),), rectangle(centre, half.real, half.imag), block, centre, side, 0
    )


def _is_free(spot: Spot, label: Label, obstacles: Obstacles, occupancy: Occupancy) -> bool:
    if obstacles.shapes.load(box_of(spot.shape)) > _MOST_OBSTACLES:
        return False
    taken = any(other is not label for other in occupancy.holders(spot.footprints[0]))
    return not taken and not first_hit(spot.shape, obstacles.shapes.near(box_of(spot.shape)))


def place_apart(labels: list[Label], obstacles: Obstacles, occupancy: Occupancy) -> None:
    """Set labels on leaders, as far off as they must be. The search follows a sunflower spiral, which has no end."""
    em = obstacles.em
    # Where many labels pile up, each search takes over from the last one nearby, so the work stays near linear.
    reached: dict[tuple[int, int], int] = defaultdict(int)
    for label in labels:
        start = label.marker.centre
        cell = round(start.real / (8 * em)), round(start.imag / (8 * em))
        for step in _steps(reached[cell]):
            spot = _spot(label, step, em)
            if not _is_free(spot, label, obstacles, occupancy):
                continue
            line = list(along([start], [spot.leader or start], 0.1 * em)) if step < _TIDY_STEPS else []
            if not any(
                o.chosen and first_hit(o.chosen.shape, [part]) for part in line for o in occupancy.holders(part)
            ):
                spot.footprints += tuple(line)
                occupancy.put(label, spot)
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
    spot = _level_spot(block, centre, half, side_towards(way), em)
    spot.align, spot.leader = int(x), leader_end(start, centre, half, 0)
    return spot
