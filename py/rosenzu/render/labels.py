"""Chooses a spot for every label so that none touches another.

Each run of stations first takes the spots that suit it best, as if it were alone, which settles most names.
HiGHS chooses again for each cluster of names that clash, and a last pass lines the runs up where there is room.
"""

from __future__ import annotations

from collections.abc import Iterator

from .board import Board
from .candidates import Effort, Ground, Label
from .octagons import Index, first_hit, overlap
from .packing import pack
from .runs import Run, line_up, line_up_alone

_CLUSTER_SIZE = 40
_POOR_SPOT = 4.0  # a cost worth moving the neighbours for
_NO_NAME, _NO_BADGE = 400.0, 80.0


def place_roughly(labels: list[Label], ground: Ground) -> None:
    """Give each label the first free spot, for a draft. A label that has none is left out."""
    board = Board(ground.em)
    for label in labels:
        board.put(label, next((spot for spot in ground.quick_spots(label) if not board.holders(spot.rooms[0])), None))


def find_spots(label: Label, ground: Ground, most_effort: Effort) -> None:
    """Search only as hard as it takes to find a good spot."""
    ground.search(label, Effort.USUAL)
    if label.marker.place.node.label_side or not label.spots or label.spots[0].cost > 2.0 + label.blocks[0].cost:
        ground.search(label, Effort.CROWDED)
    if not label.spots:
        ground.search(label, most_effort)


def place(labels: list[Label], runs: list[Run], ground: Ground, most_effort: Effort) -> Board:
    """Choose among the labels' spots. A label for which there is no room is left with none chosen."""
    board = Board(ground.em)
    for run in runs:
        line_up_alone(run, board)
    alone = [label for label in labels if label.spots and not label.chosen]
    for label in alone:
        board.put(label, label.spots[0])
    for label in [label for label in labels if board.clashes(label)]:
        board.put(label, None)
    for effort, rings in ((Effort.USUAL, 0), (Effort.CROWDED, 1), (Effort.CROWDED, 2), (Effort.DESPERATE, 2)):
        waiting = [label for label in labels if label.spots and not label.chosen]
        for label in waiting:
            ground.search(label, min(effort, most_effort))
        for cluster in _clusters(waiting, board, rings, ground):
            _choose(cluster, board)
    poor = [label for label in labels if label.chosen and label.chosen.cost > label.spots[0].cost + _POOR_SPOT]
    for cluster in _clusters(poor, board, 1, ground):
        _choose(cluster, board)
    for run in runs:
        line_up(run, board)
    for label in alone:
        board.put(label, next(board.open_spots(label), label.chosen))
    return board


def _choose(cluster: list[Label], board: Board) -> None:
    options = tuple(tuple(board.open_spots(label, cluster)) for label in cluster)
    penalties = tuple(_NO_NAME if label.outwards is None else _NO_BADGE for label in cluster)
    picks = pack(options, penalties)
    old = sum(label.chosen.cost if label.chosen else penalty for label, penalty in zip(cluster, penalties))
    if sum(pick.cost if pick else penalty for pick, penalty in zip(picks, penalties)) < old:
        for label, pick in zip(cluster, picks):
            board.put(label, pick)


def _clusters(waiting: list[Label], board: Board, rings: int, ground: Ground) -> Iterator[list[Label]]:
    """Group labels without a spot with those that want the same room, and with rings of those that hold it."""
    index: Index[Label] = Index(6 * ground.em)
    for label in waiting:
        index.add(label.span, label)
    done: set[Label] = set()
    for first in waiting:
        if first in done:
            continue
        ring_of, cluster = {first: 0}, [first]
        for label in cluster:
            ring = ring_of[label]
            joining = [
                (o, 0) for o in index.near(label.span) if not ring and o not in done and overlap(o.span, label.span)
            ]
            if ring < rings:
                ground.search(label, Effort.CROWDED)
                wanted = [room for spot in label.spots for room in spot.rooms]
                holders = board.holders(label.span)
                joining[:0] = [(o, ring + 1) for o in holders if o.chosen and first_hit(o.chosen.rooms[0], wanted)]
            for other, other_ring in joining:
                if other not in ring_of and len(cluster) < _CLUSTER_SIZE:
                    ring_of[other] = other_ring
                    cluster.append(other)
        done.update(cluster)
        yield cluster
