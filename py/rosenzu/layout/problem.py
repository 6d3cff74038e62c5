"""Everything that one layout is asked to do."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ..geometry import Box, Point
from ..model.network import Network
from .budget import Budget
from .costs import Costs
from .directions import Compass
from .skeleton.runs import Joint, Skeleton
from .skeleton.sketch import Spring

# Far above anything a pin could be traded for.
PIN_WEIGHT = 2000.0
# The first hop away from an anchor costs this share of a later one.
NEAR_SHARE = 0.4
_INNER_OVERFLOW = 0.4


class Anchor(NamedTuple):
    """Where a joint belongs, and what each hop of distance from there costs."""

    point: complex
    weight: float
    firm: bool = False  # the first hop costs as much as the later ones
    play: float = 0.0  # how far it may stray for next to nothing, as a rounded coordinate must

    def cost(self, point: complex) -> float:
        offsets = abs(point.real - self.point.real), abs(point.imag - self.point.imag)
        return self.weight * sum(
            offset if self.firm else offset - (1 - NEAR_SHARE) * min(offset, 1) for offset in offsets
        )


@dataclass(frozen=True)
class Problem:
    network: Network
    skeleton: Skeleton
    compass: Compass
    costs: Costs
    anchors: list[Anchor]
    walks: list[Spring]
    budget: Budget
    schematic: bool = False  # the input is a drawing, whose present shapes are worth trying
    still: bool = False  # an edit of a finished map: nothing moves without need
    frame: Box | None = None  # the sheet, as far as the sketch can foretell it

    def overflow_cost(self, joint: Joint) -> float:
        """Return what a joint pays for each hop by which it is off the sheet."""
        return self.costs.overflow * (1.0 if len(joint.ports) == 1 else _INNER_OVERFLOW)

    def overflow(self, point: Point) -> float:
        left, top, right, bottom = self.frame or (*point, *point)
        return max(0.0, left - point[0], point[0] - right) + max(0.0, top - point[1], point[1] - bottom)
