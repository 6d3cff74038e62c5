"""The things that must keep clear of each other, and how to part two of them."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from enum import IntEnum

from ...geometry.octagons import Octagon, at_point, hull_of_two
from .figure import Figure

FAR_OUT = 1e3
_APART = 1e-3
_CAUTION = 0.3  # an axis along which the points are barely apart may take a much larger map to open


# For pairs of keys, both ways round: how many times dearer than usual it has proved to part them.
Tensions = dict[tuple[int, int], float]


class Kind(IntEnum):
    TRACK = 0
    MARKER = 1
    LABEL = 2


@dataclass(eq=False, slots=True)
class Body:
    """An octagon that moves with a point, or is swept from one point to another.

    It has an outline for each kind of body that it may meet, with its share of the gap between them.
    """

    kind: Kind
    first: int
    last: int
    outlines: tuple[Octagon | None, Octagon | None, Octagon]  # None: it does not mind that kind
    on: frozenset[int]  # bodies on a common point are kept clear by their shapes, and not by the program
    ink: Octagon | None = None  # what has to be on the sheet, if that is less than its outline
    track: int | None = None  # tells a stretch from the others, and stays the same when shapes change
    key: int = field(init=False)  # the point that it goes with, or a number below zero for a stretch
    span: Octagon = field(init=False)  # round all its outlines

    @property
    def for_labels(self) -> Octagon:
        return self.outlines[2]

    def __post_init__(self) -> None:
        self.key = self.first if self.track is None else ~self.track
        self.span = self.for_labels
        for outline in filter(None, self.outlines[:2]):
            self.span = hull_of_two(self.span, outline)


def swept(bodies: list[Body], at: list[Octagon]) -> list[Octagon]:
    """Return the octagon round each body's points."""
    return [
        at[body.first] if body.first == body.last else hull_of_two(at[body.first], at[body.last]) for body in bodies
    ]


def leaning(bodies: list[Body], places: list[Octagon], figure: Figure) -> list[Octagon]:
    """Return the anchors that `parting` judges the bodies by, given where they are swept.

    A panel counts as far out, so that all else goes inwards from it.
    """
    count, corners = len(figure.points), figure.corners(beyond=FAR_OUT)
    return [at if body.first < count else at_point(corners[body.first - count]) for body, at in zip(bodies, places)]


def parting(one: Octagon, other: Octagon, one_anchor: Octagon, other_anchor: Octagon) -> tuple[float, int]:
    """Return the cost of parting two shapes, and the side of the first beyond which the second should go.

    Only sides count on which their anchors are apart already: enlarging the map would part the shapes there, so the
    program stays feasible. The side is -1 if there is none.
    """
    best, best_side = math.inf, -1
    for low in (0, 2, 4, 6):
        if (gap := other_anchor[low] - one_anchor[low + 1]) > _APART:
            depth, side = one[low + 1] - other[low], low + 1
        elif (gap := one_anchor[low] - other_anchor[low + 1]) > _APART:
            depth, side = other[low + 1] - one[low], low
        else:
            continue
        if depth > 0:
            depth *= 1 + _CAUTION / gap
        if depth < best:
            best, best_side = depth, side
    return best, best_side
