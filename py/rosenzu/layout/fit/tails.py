"""Turns the branches that lead to termini, so that they stay on the sheet and fill its corners.

A sheet shrinks only if every branch that reaches its edge gives way, so the sheet and all their shapes are chosen
together.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ...geometry import Box, SpatialIndex
from ...geometry.octagons import Octagon, around, at_point, box_of, extent, overlap, rectangle, summed
from ...model.network import Network
from ..budget import Budget
from .bodies import Body, Kind, swept
from .branches import Branch, paths_of, variants
from .figure import COMPASS, Figure
from .terms import Terms, shortest_hop

_CHANGE_COST = 0.15
_BLOCKED_COST = 0.5  # of a station whose name has no free side, or that lands on another's name
_MEETING_COST = 50.0
_DRIFT_COST = 0.3  # of a station that is 45° off its bearing from the middle of the map
_EDGE_GAP, _END_GAP = 1.2, 2.6  # that a station and a terminus need to the edge of the sheet
_CORE_GROWTH = 0.03  # on each side, as its overlaps are parted
_SIZES, _SHIFTS, _SHORTLIST = 9, 4, 10  # of the sheets that are tried
_MOST_SHAPES = 30


@dataclass(eq=False, slots=True)
class _Shape:
    branch: Branch
    cost: float
    box: Box
    tested: bool = False  # for collisions, which its cost then includes


class TailTurner:
    def __init__(
        self, figure: Figure, bodies: list[Body], terms: Terms, needs: Sequence[float], budget: Budget
    ) -> None:
        """`needs` has the length of horizontal track that each node's name takes."""
        self.figure, self.terms, self._needs, self.budget = figure, terms, needs, budget
        self._true = [terms.geography.get(node.id) for node in figure.network.nodes]
        known = [(true, point) for true, point in zip(self._true, figure.points) if true is not None]
        self._true_middle, self._middle = (sum(pair[side] for pair in known) / max(len(known), 1) for side in (0, 1))
        # Each entry is a shape, whether it is a label's, and its point, or for track its edge's number inverted.
        self._index = SpatialIndex[tuple[Octagon, bool, int]](8.0)
        self._shapes: list[tuple[Octagon, bool, int]] = []
        for body, anchor in zip(bodies, swept(bodies, list(map(at_point, figure.points)))):
            if body.kind is not Kind.TRACK:
                self._add(summed(anchor, body.for_labels), body.kind is Kind.LABEL, body.first)
        for index, pieces in enumerate(figure.pieces):
            for piece in pieces:
                self._add(self._band(index, figure.points[piece.start], figure.points[piece.end]), False, ~index)
        self._gone: set[int] = set()

    def _add(self, shape: Octagon, is_label: bool, owner: int) -> None:
        self._shapes.append((shape, is_label, owner))
        self._index.add(box_of(shape), self._shapes[-1])

    def _band(self, edge: int, start: complex, end: complex) -> Octagon:
        return around([start, end], 0.2 * len(self.figure.network.edges[edge].lines))

    def _need(self, point: int, heading: int) -> float:
        return 1.08 * max(shortest_hop(heading), 0.0 if heading % 4 else self._needs[point])

    def turned(
        self, network: Network, branches: list[tuple[int, Branch]], strains: Mapping[int, float], aspects: list[float]
    ) -> tuple[Network, float]:
        """Return the figure's network with its branches turned where that pays, and the best of the sheet's aspects.

        `strains` has what each point's collisions cost as things stand.
        """
        loose = {owner for _, branch in branches for limb in branch for owner in (limb.end, ~limb.edge)}
        left, top, right, bottom = extent(shape for shape, _, owner in self._shapes if owner not in loose)
        across, down = _CORE_GROWTH * (right - left), _CORE_GROWTH * (bottom - top)
        core = left - across, top - down, right + across, bottom + down
        options = [
            (root, self._shapes_of(root, branch, core, strains)) for root, branch in self.budget.watched(branches, 8)
        ]
        sheets = list(self._sheets(core, [shapes[0].box for _, shapes in options], aspects))
        for _ in range(3):
            sheets.sort(key=lambda s: s[0] + sum(min(self._on(s[1], one) for one in shapes) for _, shapes in options))
            del sheets[_SHORTLIST * len(aspects) :]
            for root, shapes in options:
                self._best(root, shapes, sheets[0][1])
        nodes, edges = list(network.nodes), list(network.edges)
        for (root, shapes), (_, before) in zip(options, branches):
            while (shape := self._best(root, shapes, sheets[0][1])).branch is not before:
                if self._crowding(root, shape.branch) < _MEETING_COST:  # one that was turned before may be in its way
                    break
                shapes.remove(shape)
            for limb, path in (
                zip(shape.branch, paths_of(shape.branch, self.figure.points[root]))
                if shape.branch is not before
                else ()
            ):
                self._gone |= {limb.end, ~limb.edge}
                nodes[limb.end] = nodes[limb.end].moved_to((path[-1].real, path[-1].imag))
                way = 1 if edges[limb.edge].target == nodes[limb.end].id else -1
                edges[limb.edge] = replace(edges[limb.edge], via=tuple((p.real, p.imag) for p in path[1:-1])[::way])
                for start, end in zip(path, path[1:]):
                    self._add(self._band(limb.edge, start, end), False, ~len(edges))
        return replace(network, nodes=tuple(nodes), edges=tuple(edges)), sheets[0][2]

    def _shapes_of(self, root: int, branch: Branch, core: Box, strains: Mapping[int, float]) -> list[_Shape]:
        """Return the present shape, then those others that are cheap or stay nearer to the core than cheaper ones."""
        present, strain = self._priced(root, branch, core), sum(strains.get(limb.end, 0.0) for limb in branch)
        if present.box == core and strain < 1 and all(len(limb.headings) == 1 for limb in branch):
            present.tested = True
            return [present]
        present.cost += strain + min(self._crowding(root, branch), _BLOCKED_COST * len(branch)) - _CHANGE_COST
        present.tested, kept = True, [present]
        for shape in sorted(
            (self._priced(root, b, core) for b in variants(branch, self._need, self.terms.step)), key=lambda s: s.cost
        ):
            left, top, right, bottom = shape.box
            better = (
                o.cost <= shape.cost
                and o.box[0] > left - 1
                and o.box[1] > top - 1
                and o.box[2] < right + 1
                and o.box[3] < bottom + 1
                for o in kept
            )
            if sum(better) < 3 and len(kept) < _MOST_SHAPES and shape.cost < present.cost + self._on(core, present):
                kept.append(shape)
        return kept

    def _sheets(self, core: Box, boxes: list[Box], aspects: list[float]) -> Iterator[tuple[float, Box, float]]:
        """Yield sheets from the least that holds the core to the least that holds all, with their costs and aspects."""
        sides = list(zip(core, *boxes))
        whole = min(sides[0]), min(sides[1]), max(sides[2]), max(sides[3])
        for aspect in aspects:
            least, most = (max((r - x) / aspect**0.5, (b - y) * aspect**0.5) for x, y, r, b in (core, whole))
            for size in dict.fromkeys(least + (most - least) * step / (_SIZES - 1) for step in range(_SIZES)):
                width, height = size * aspect**0.5, size / aspect**0.5
                for left in _shifts(width, core[0], core[2], whole[0], whole[2]):
                    for top in _shifts(height, core[1], core[3], whole[1], whole[3]):
                        yield (
                            size * self.terms.size_cost,
                            (left, top, left + width, top + height),
                            aspect,
                        )

    def _on(self, sheet: Box, shape: _Shape) -> float:
        """Return a shape's cost on a sheet, which would have to grow by as much as the shape leaves it."""
        (left, top, right, bottom), (x0, y0, x1, y1) = sheet, shape.box
        across = (left - x0 if left > x0 else 0.0) + (x1 - right if x1 > right else 0.0)
        down = (top - y0 if top > y0 else 0.0) + (y1 - bottom if y1 > bottom else 0.0)
        return shape.cost + 1.2 * self.terms.size_cost * (across + down)

    def _best(self, root: int, shapes: list[_Shape], sheet: Box) -> _Shape:
        while not (best := min(shapes, key=lambda shape: self._on(sheet, shape))).tested:
            best.cost, best.tested = best.cost + self._crowding(root, best.branch), True
        return best

    def _priced(self, root: int, branch: Branch, core: Box) -> _Shape:
        """Return the cost of a branch's bends and bearings, and the box round it and the core."""
        costs, edges, total = self.terms.costs, self.figure.network.edges, 0.0
        left, top, right, bottom = core
        for number, (limb, path) in enumerate(zip(branch, paths_of(branch, self.figure.points[root]))):
            for before, after in zip(limb.headings, limb.headings[1:]):
                total += len(edges[limb.edge].lines) * costs.of_corner(45 * before, 45 * after)
            end, true = path[-1], self._true[limb.end]
            start = self._true[branch[limb.parent].end if limb.parent >= 0 else root]
            if true is not None and start is not None and true != start:
                error = math.degrees(abs(cmath.phase((end - path[0]) / (true - start))))
                total += costs.of_deviation(error * (1.1 if error > 70 else 1))  # lengths will change it a little
            if true is not None and true != self._true_middle:
                total += (
                    _DRIFT_COST * (cmath.phase((end - self._middle) / (true - self._true_middle)) * 4 / math.pi) ** 2
                )
            gap = _EDGE_GAP if number + 1 < len(branch) and branch[number + 1].parent == number else _END_GAP
            left, right = min(left, end.real - gap), max(right, end.real + gap)
            top, bottom = min(top, end.imag - gap), max(bottom, end.imag + gap)
        return _Shape(branch, total, (left, top, right, bottom))

    def _crowding(self, root: int, branch: Branch) -> float:
        """Return what a branch's collisions cost: prohibitive if it meets other track."""
        figure, total = self.figure, 0.0
        own = self._gone | {limb.end for limb in branch} | {~limb.edge for limb in branch}
        at_root = {root, *(~index for index in figure.network.incident[figure.network.nodes[root].id])}

        def hits(shape: Octagon) -> list[tuple[bool, int]]:
            near = self._index.near(box_of(shape))
            return [(is_label, owner) for other, is_label, owner in near if owner not in own and overlap(shape, other)]

        bands: list[Octagon] = []
        for limb, path in zip(branch, paths_of(branch, figure.points[root])):
            for start, end in zip(path, path[1:]):
                band = self._band(limb.edge, start, end)
                met = hits(band) if limb.parent >= 0 or start != path[0] else []
                if any(not is_label and owner not in at_root for is_label, owner in met):
                    return 1e3 * _MEETING_COST
                total += _BLOCKED_COST * bool(met)
                middle = around([(3 * start + end) / 4, (start + 3 * end) / 4], 0.05)
                if any(overlap(middle, other) for other in bands):
                    return 1e3 * _MEETING_COST
                bands.append(around([start, end], 0.05))
            width, unit = self._needs[limb.end], COMPASS.units[limb.headings[-1]]
            away = 1.6j if limb.headings[-1] % 4 == 0 else 1.3 * width + 0.8 - 0.4j * unit.real * unit.imag
            total += _BLOCKED_COST * all(hits(rectangle(path[-1] + side * away, 1.2 * width, 0.6)) for side in (1, -1))
        return total


def _shifts(side: float, core_low: float, core_high: float, low: float, high: float) -> list[float]:
    """Return places for the low edge of a side that holds the core, and wastes nothing beyond the whole."""
    if side >= high - low:
        return [low]
    first, last = max(low, core_high - side), min(core_low, high - side)
    return list(dict.fromkeys(first + (last - first) * step / (_SHIFTS - 1) for step in range(_SHIFTS)))
