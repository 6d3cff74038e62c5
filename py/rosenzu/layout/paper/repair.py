"""Stage 3: finds what collides in a solution, and the orders from the input that part it.

Why the repairs end. Two things that collide were apart in the input, so there one lay wholly before the other along
x or y. Requiring that order cuts the present solution off, so each round adds a constraint that the program did not
have, and there are fewer orders than twice the pairs of vertices. The input, stretched, keeps every order at once, so
the program stays feasible.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from ...geometry import Point, distance_to_segment, overlapping_boxes
from .axes import Span, X, Y, common_span
from .components import Components
from .thin import Positions, Skeleton, Vertex

Kind = Literal["vertex on vertex", "vertex on segment", "overlap", "crossing", "wrong side"]


class Order(NamedTuple):
    """In the input, `low` is left of `high`, or above it."""

    axis: int
    low: Vertex
    high: Vertex

    def shortfall(self, positions: Positions) -> float:
        """Return how far the two must move to be in order; 0 or less when they are."""
        return positions[self.low][self.axis] + 1 - positions[self.high][self.axis]

    @property
    def gap(self) -> float:
        """How far apart the two are in the input."""
        return self.high[self.axis] - self.low[self.axis]

    def in_words(self, skeleton: Skeleton) -> str:
        relation = "left of" if self.axis == X else "above"
        return f"Keep {skeleton.describe(self.low)} {relation} {skeleton.describe(self.high)}"


class Collision(NamedTuple):
    """Two segments or lone vertices that meet at `spot` in a solution. They are named by their spans in the input."""

    kind: Kind
    spot: Point
    one: Span
    other: Span


def find_collisions(skeleton: Skeleton, components: Components, positions: Positions) -> list[Collision]:
    """Return nothing exactly when the solution is a valid map."""
    return list(_contacts(skeleton, positions)) or list(_strays(components, positions))


def choose_orders(
    collisions: Sequence[Collision], positions: Positions, variable: Callable[[int, Vertex], int]
) -> list[Order]:
    """Return few orders to add, and at least one, because every needless one costs length.

    Each collision offers the order that moves least. One move often clears the collisions next to it, so the deepest
    goes first, or of equals the closest in the input, and those on the same straight run wait for the next solve.
    """

    def shortfall(order: Order) -> float:
        return order.shortfall(positions)

    offers = [(min(_orders(c.one, c.other), key=shortfall), c) for c in collisions]
    chosen, moved = [], set[int]()
    for order, collision in sorted(offers, key=lambda offer: (-shortfall(offer[0]), offer[0].gap, offer)):
        runs = {variable(order.axis, order.low), variable(order.axis, order.high)}
        for low, high in (collision.one, collision.other):
            runs |= {variable(axis, low) for axis in (X, Y) if low[axis] == high[axis]}
        if not runs & moved:
            chosen.append(order)
            moved |= runs
    return chosen


def _orders(one: Span, other: Span) -> list[Order]:
    """Return the orders, one or two, that each hold two spans apart in the input."""
    return [
        Order(axis, before[1], after[0])
        for axis in (X, Y)
        for before, after in ((one, other), (other, one))
        if before[1][axis] < after[0][axis]
    ]


def _contacts(skeleton: Skeleton, positions: Positions) -> Iterator[Collision]:
    spans: list[Span] = [(vertex, vertex) for vertex, ports in skeleton.ports.items() if not ports]
    merged: dict[Vertex, Vertex] = {}  # the two ends of a vanished jog count as one vertex
    for segment in skeleton.segments:
        if positions[segment.low] == positions[segment.high]:
            merged[segment.high] = segment.low
        else:
            spans.append((segment.low, segment.high))
    ends = [{merged.get(vertex, vertex) for vertex in span} for span in spans]
    drawn = [(positions[low], positions[high]) for low, high in spans]
    for i, j in overlapping_boxes([(*low, *high) for low, high in drawn]):
        if ends[i].isdisjoint(ends[j]):  # segments leave a shared vertex in different directions, so meet only there
            spot, far_end = common_span(drawn[i], drawn[j])
            point_kinds: tuple[Kind, ...] = "crossing", "vertex on segment", "vertex on vertex"
            kind = "overlap" if spot != far_end else point_kinds[(spot in drawn[i]) + (spot in drawn[j])]
            yield Collision(kind, spot, spans[i], spans[j])


def _strays(components: Components, positions: Positions) -> Iterator[Collision]:
    """Report a piece of the map that changed face as colliding with the nearest side that it can have passed through.

    Slide the input into the solution: on the way the vertex meets a side, so it broke all its orders with that side.
    """
    for vertex, face in components.strays(positions):
        alone = vertex, vertex
        sides = [(min(pair), max(pair)) for pair in zip(face, [*face[1:], face[0]])]
        passed = [side for side in sides if all(order.shortfall(positions) > 0 for order in _orders(alone, side))]
        _, nearest = min((distance_to_segment(vertex, *side), side) for side in passed)
        yield Collision("wrong side", positions[vertex], alone, nearest)
