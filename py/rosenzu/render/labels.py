"""Chooses a spot for every label so that none touches another.

Each run of stations first takes the spots that suit it best, as if it were alone. Most names are then settled.
HiGHS chooses again for each cluster of names that clash, and a last pass lines the runs up where there is room.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from .candidates import Ground, Label, Spot
from .octagons import Index, Octagon, cross, first_hit, overlap
from .packing import pack

Run = list[tuple[Label, complex]]  # the names along a track, each with the track's direction there

_OTHER_SIDE, _OTHER_ANGLE, _OTHER_STANCE = 0.7, 0.8, 0.15  # what a name pays for differing from the one before
_CLASH = 6.0
_RUN_SPOTS = 8  # for each name, in the search along a run
_CLUSTER_SIZE = 40


class Board:
    """The labels that have a spot."""

    def __init__(self, em: float) -> None:
        self._index: Index[Label] = Index(6 * em)

    def put(self, label: Label, spot: Spot | None) -> None:
        if spot and spot is not label.chosen:
            self._index.add(spot.room, label)  # entries for its earlier spots stay, and are filtered out
        label.chosen = spot

    def holders(self, area: Octagon) -> list[Label]:
        return [label for label in self._index.near(area) if label.chosen and overlap(label.chosen.room, area)]

    def open_spots(self, label: Label, moving: Iterable[Label] = ()) -> Iterator[Spot]:
        """Yield the label's spots that no other label holds, leaving aside those that are moving too."""
        if label.spots:
            ignored = {label, *moving}
            rooms = [other.chosen.room for other in self.holders(_span(label)) if other.chosen and other not in ignored]
            yield from (spot for spot in label.spots if not first_hit(spot.room, rooms))


def _span(label: Label) -> Octagon:
    a, b, c, d, e, f, g, h = zip(*(spot.room for spot in label.spots))
    return min(a), max(b), min(c), max(d), min(e), max(f), min(g), max(h)


def place_roughly(labels: list[Label], ground: Ground) -> None:
    """Give each label the first free spot, for a draft. A label that has none is left out."""
    board = Board(ground.em)
    for label in labels:
        board.put(label, next((spot for spot in ground.first_spots(label) if not board.holders(spot.room)), None))


def find_spots(label: Label, ground: Ground) -> None:
    label.spots = sorted(ground.first_spots(label), key=lambda spot: spot.cost)
    if label.marker.place.node.label_side or not label.spots or label.spots[0].angle:
        ground.widen(label)


def place(labels: list[Label], runs: list[Run], ground: Ground) -> Board:
    """Choose among the labels' spots. A label for which there is no room is left with none chosen."""
    board = Board(ground.em)
    neighbours: dict[Label, list[tuple[Label, complex, complex]]] = {label: [] for label in labels}
    for run in runs:
        for (one, one_way), (other, other_way) in zip(run, run[1:]):
            neighbours[one].append((other, one_way, other_way))
            neighbours[other].append((one, other_way, one_way))
        for (label, _), spot in zip(run, _best_along(run, [label.spots[:_RUN_SPOTS] for label, _ in run])):
            board.put(label, spot)
    for label in labels:
        if label.spots and not label.chosen:
            board.put(label, label.spots[0])

    def cost(label: Label, spot: Spot, habits: dict[Label, Spot | None]) -> float:
        return spot.cost + sum(
            _difference(label, spot, way, other, habit, other_way) / 2
            for other, way, other_way in neighbours[label]
            if (habit := habits[other])
        )

    habits = {label: label.chosen for label in labels}
    waiting = [label for label in labels if label.chosen and len(board.holders(label.chosen.room)) > 1]
    for label in waiting:
        board.put(label, None)
    for depth in (0, 1, 2):
        for cluster in _clusters(waiting, board, depth):
            if depth:
                for label in cluster:
                    if depth > 1 or not label.chosen:
                        ground.widen(label)
            options = [[(cost(label, s, habits), s) for s in board.open_spots(label, cluster)] for label in cluster]
            picks = pack(options, [30.0 if label.outwards is not None else 400.0 for label in cluster], exact=depth > 1)
            if picks.count(None) <= sum(not label.chosen for label in cluster):
                for label, pick in zip(cluster, picks):
                    board.put(label, pick)
        waiting = [label for label in waiting + labels if label.spots and not label.chosen]
    for run in runs:
        _tidy(run, board)
    for label in labels:
        if not neighbours[label]:
            board.put(label, next(board.open_spots(label), label.chosen))
    return board


def _clusters(waiting: list[Label], board: Board, depth: int) -> Iterator[list[Label]]:
    """Group the labels that have no spot with those that compete with them, and with `depth` rings of holders."""
    index: Index[Label] = Index(board._index._cell)
    spans = {label: _span(label) for label in waiting}
    for label, span in spans.items():
        index.add(span, label)
    done: set[Label] = set()
    for first in spans:
        if first in done or first.chosen:
            continue
        cluster = {first: 0}
        queue = [first]
        for label in queue:
            span = _span(label)
            rivals = [(o, 0) for o in index.near(span) if o not in done and not o.chosen and overlap(spans[o], span)]
            if cluster[label] < depth:
                rooms = [spot.room for spot in label.spots]
                holders = [
                    other for other in board.holders(span) if other.chosen and first_hit(other.chosen.room, rooms)
                ]
                rivals = [(other, cluster[label] + 1) for other in holders] + rivals * (depth < 2)
            for other, ring in rivals:
                if other not in cluster and len(cluster) < _CLUSTER_SIZE:
                    cluster[other] = ring
                    queue.append(other)
        done.update(queue)
        yield queue


def _tidy(run: Run, board: Board) -> None:
    run = [(label, way) for label, way in run if label.chosen]
    labels = [label for label, _ in run]
    options = [
        [label.chosen, *islice(board.open_spots(label, labels[max(0, number - 1) : number + 2]), _RUN_SPOTS)]
        for number, label in enumerate(labels)
        if label.chosen
    ]
    before = [label.chosen for label in labels]
    for label, spot in zip(labels, _best_along(run, options)):
        board.put(label, spot)
    if any(label.chosen and len(board.holders(label.chosen.room)) > 1 for label in labels):
        for label, old in zip(labels, before):
            board.put(label, old)


def _best_along(run: Run, options: Sequence[Sequence[Spot]]) -> list[Spot]:
    """Return the cheapest spots for a run, counting clashes and differences between neighbours (Viterbi)."""
    steps: list[list[tuple[float, int]]] = [[(spot.cost, 0) for spot in spots] for spots in options[:1]]
    for number in range(1, len(run)):
        (before, before_way), (label, way) = run[number - 1], run[number]
        earlier = sorted((total, index) for index, (total, _) in enumerate(steps[-1]))
        step = []
        for spot in options[number]:
            best, best_index = float("inf"), 0
            for total, index in earlier:
                if total >= best:
                    break
                other = options[number - 1][index]
                total += _difference(label, spot, way, before, other, before_way) + _CLASH * overlap(
                    spot.room, other.room
                )
                if number > 1 and overlap(spot.room, options[number - 2][steps[-1][index][1]].room):
                    total += _CLASH
                if total < best:
                    best, best_index = total, index
            step.append((best + spot.cost, best_index))
        steps.append(step)
    chosen = []
    index = steps[-1].index(min(steps[-1])) if steps else 0
    for spots, step in zip(options[::-1], steps[::-1]):
        chosen.append(spots[index])
        index = step[index][1]
    return chosen[::-1]


def _difference(one: Label, spot: Spot, way: complex, other: Label, other_spot: Spot, other_way: complex) -> float:
    sides = cross(way, spot.centre - one.marker.centre) * cross(other_way, other_spot.centre - other.marker.centre)
    cost = _OTHER_SIDE * (sides < -1.0)
    if way == other_way:
        return cost + _OTHER_ANGLE * (spot.angle != other_spot.angle) + _OTHER_STANCE * (spot.side != other_spot.side)
    return cost / 2
