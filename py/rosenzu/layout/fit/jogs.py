"""Gives rigid faces the bend that frees them.

With few bends, faces can only grow together, and one tight spot inflates a whole centre. So stretches are let skew at
the price of the bends that would make up for it, and those that still do get these bends.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import combinations
from typing import NamedTuple

from ...geometry.octagons import cross, dot
from ...geometry.tolerances import SOLVED
from ...model.network import Network
from ...model.rings import rings_of
from ...solver import INFINITY
from .figure import Figure, Stretch, heading_of
from .program import FitProgram
from .terms import Terms

_USUAL_SKEW = 4.5  # ems, over which the first solve spreads the cost of the bends
_LEAST_SKEW, _TOKEN_SKEW = 1.0, 0.25
_LEAST_COST, _DEAR = 0.6, 50.0
_WIDEST_STEP = 4.0
_REWEIGHTINGS = 2


class Jog(NamedTuple):
    """A way to move a stretch's end sideways: by a step in its middle, or by a kink at one of its ends."""

    stretch: Stretch
    side: int  # 1 to the right, -1 to the left
    kink: int | None  # the point of the end that takes another heading
    cost: float


@dataclass(eq=False, frozen=True, slots=True)
class Sidestep:
    """A step that is there already. It can go if its two sides come into line, which skewing one of them tests."""

    skewed: Stretch
    points: list[int]  # of that stretch, towards the step
    end: int  # the far end of the other
    step: Stretch
    cost: float


def possible_jogs(figure: Figure, terms: Terms, fixed: set[int]) -> list[Jog]:
    """Return the cheapest jog to each side of each stretch, but for those through the `fixed` points."""
    edges, costs = figure.network.edges, terms.costs
    leaving: dict[int, dict[int, tuple[str, ...]]] = defaultdict(dict)  # by heading, the lines
    for stretch in figure.stretches:
        for point, heading in ((stretch.points[0], stretch.heading), (stretch.points[-1], (stretch.heading + 4) % 8)):
            leaving[point][heading] = edges[stretch.edges[0]].lines

    def bends(ways: dict[int, tuple[str, ...]]) -> float:
        total = 0.0
        for line in dict.fromkeys(line for lines in ways.values() for line in lines):
            pairs = combinations([heading for heading, lines in ways.items() if line in lines], 2)
            total += min((costs.of_corner(45 * a + 180, 45 * b) for a, b in pairs), default=0.0)
        return total

    jogs, on_rings = [], {index for ring in rings_of(figure.network) for index, _ in ring}
    for stretch in figure.stretches:
        if not fixed.isdisjoint(stretch.points) or any(edges[index].direction for index in stretch.edges):
            continue
        bend = max(len(edges[stretch.edges[0]].lines), 1) * costs.of_turn(45 * terms.step)
        dent = costs.concave * (stretch.edges[0] in on_rings)
        for side in (1, -1):
            options = [Jog(stretch, side, None, 2 * bend + dent)]
            for point, heading in (
                (stretch.points[0], stretch.heading),
                (stretch.points[-1], (stretch.heading + 4) % 8),
            ):
                ways, turned = leaving[point], (heading + side * terms.step) % 8
                if point < len(figure.network.nodes) and len(ways) > 1 and turned not in ways:
                    after = {turned if way == heading else way: lines for way, lines in ways.items()}
                    options.append(
                        Jog(stretch, side, point, max(_LEAST_COST, bend + dent + bends(after) - bends(ways)))
                    )
            jogs.append(min(options, key=lambda jog: jog.cost))
    return jogs


def present_steps(figure: Figure, terms: Terms, fixed: set[int]) -> list[Sidestep]:
    """Return the short steps between two stretches of one heading, no two of which share a stretch."""
    at_corner: dict[int, list[Stretch]] = defaultdict(list)
    for stretch in figure.stretches:
        for end in (stretch.points[0], stretch.points[-1]):
            if end >= len(figure.network.nodes) and end not in figure.crossings:
                at_corner[end].append(stretch)
    steps, taken = [], set[Stretch]()
    for step in figure.stretches:
        if len(step.points) == 2 and all(point in at_corner for point in step.points):
            before, after = (next(other for other in at_corner[point] if other is not step) for point in step.points)
            first, last = (
                s.points[:: 1 if s.points[0] == p else -1][::-1] for s, p in zip((before, after), step.points)
            )
            way = figure.points[first[-1]] - figure.points[first[0]]
            goes_on = (before.heading - after.heading) % 4 == 0 and dot(
                way, figure.points[last[0]] - figure.points[last[-1]]
            ) > 0
            if goes_on and taken.isdisjoint((before, step, after)) and fixed.isdisjoint(first + last):
                taken |= {before, step, after}
                turn = terms.costs.of_corner(45 * heading_of(way), 45 * step.heading)
                steps.append(
                    Sidestep(before, first, last[0], step, 2 * turn * len(figure.network.edges[step.edges[0]].lines))
                )
    return steps


def choose_jogs(
    program: FitProgram, jogs: list[Jog], steps: list[Sidestep], solve: Callable[[bool], bool]
) -> tuple[list[Jog], list[Sidestep]]:
    """Return the jogs that pay and the steps that do not. The figure is left skewed a little by each, or as it was.

    Each solve spreads a jog's cost over the skew that it had in the one before, so that a few large ones remain.
    """
    figure, before = program.figure, (program.figure.points, program.figure.room)

    def solved(*, roughly: bool) -> bool:
        figure.points, figure.room = before  # bodies are parted as they are in a map without skew
        return solve(roughly)

    def offset(step: Sidestep) -> float:
        return abs(cross(step.skewed.unit, figure.points[step.end] - figure.points[step.points[0]]))

    steps = [step for step in steps if offset(step) < _WIDEST_STEP]
    near = {point for step in steps for point in step.step.points}
    jogs = [jog for jog in jogs if near.isdisjoint(jog.stretch.points)]
    ties = {
        step: program.tie(step.skewed, step.points[0], step.end, step.cost / max(offset(step), 1.0)) for step in steps
    }
    skews = dict.fromkeys(jogs, _USUAL_SKEW)
    for _ in range(_REWEIGHTINGS):
        for jog in jogs:
            program.let_skew(jog.stretch, jog.side, jog.cost / skews[jog] if jog in skews else INFINITY)
        if not solved(roughly=True):
            figure.points, figure.room = before
            return [], []
        skews = {jog: skew for jog in skews if (skew := program.skew(jog.stretch, jog.side)) > _LEAST_SKEW}
    for jog in jogs:
        program.let_skew(jog.stretch, jog.side, *((_DEAR, _TOKEN_SKEW) if jog in skews else (INFINITY,)))
    steps = [step for step in steps if offset(step) < SOLVED]
    for step, tie in ties.items():
        program.settle_tie(step.skewed, tie, holds=step in steps)
    chosen, kinked = [], set[int | None]()
    for jog in sorted(skews, key=lambda jog: -skews[jog]):
        chosen.append(jog._replace(kink=None) if jog.kink in kinked else jog)
        kinked.add(jog.kink)
    return (chosen, steps) if solved(roughly=False) else ([], [])


def jogged(figure: Figure, jogs: list[Jog], steps: list[Sidestep], terms: Terms) -> Network:
    """Return the skewed figure's network, with each skew taken up by its jog, and without these steps."""
    points, added = figure.points, dict[tuple[int, int], list[complex]]()
    for stretch, _, kink, _ in jogs:
        unit, stops = stretch.unit, stretch.points
        start, skew = points[stops[0]], cross(unit, points[stops[-1]] - points[stops[0]])
        marks = [dot(unit, points[stop] - start) for stop in stops]
        widest = max(range(len(stops) - 1), key=lambda n: marks[n + 1] - marks[n] - 0.1 * abs(2 * n + 2 - len(stops)))
        gap = widest if kink is None else 0 if kink == stops[0] else len(stops) - 2
        for number, stop in enumerate(stops[1:-1], 1):
            points[stop] = start + unit * complex(marks[number], skew * (number > gap))
        ahead = abs(skew) * (terms.step == 1)
        step = unit * complex(ahead, skew)
        a, b = points[stops[gap]], points[stops[gap + 1]]
        run_up = unit * (marks[gap + 1] - marks[gap] - ahead) / 2
        corners = [a + run_up, b - run_up] if kink is None else [a + step] if kink == stops[0] else [b - step]
        added[stops[gap], stops[gap + 1]], added[stops[gap + 1], stops[gap]] = corners, corners[::-1]
    gone = set(figure.crossings)
    for sidestep in steps:
        gone.update(sidestep.step.points)
        start, unit = points[sidestep.points[0]], sidestep.skewed.unit
        for stop in sidestep.points:
            points[stop] = start + unit * dot(unit, points[stop] - start)
    network, edges = figure.drawn(), []
    for edge, pieces in zip(network.edges, figure.pieces):
        via: list[complex] = []
        for piece in pieces:
            via += added.get((piece.start, piece.end), ())
            via += [points[piece.end]] * (piece is not pieces[-1] and piece.end not in gone)
        edges.append(replace(edge, via=tuple((point.real, point.imag) for point in via)))
    return replace(network, edges=tuple(edges))
