"""Chooses a spot for every label so that none touches another.

Each chain of stations first takes the spots that suit it best, as if it were alone, which settles most names.
HiGHS chooses again for each cluster of names that clash, and a last pass lines the chains up where there is room.
"""

from __future__ import annotations

from collections.abc import Iterator

from ..geometry import SpatialIndex
from ..geometry.octagons import box_of, first_hit, overlap
from .alignment import LabelChain, line_up, line_up_alone
from .candidates import Effort
from .label import Label
from .last_resorts import place_apart, tuck_badges
from .obstacles import Obstacles
from .occupancy import Occupancy
from .packing import pack

_CLUSTER_SIZE = 40
_SAMPLE = 200
# How hard the labels still without a spot search, and how many rings of their neighbours may move for them.
_ROUNDS = ((Effort.USUAL, 0), *((Effort.CROWDED, n) for n in (1, 2)), *((Effort.DESPERATE, n) for n in (1, 2, 3)))
_FAIR, _POOR = 2.0, 4.0  # costs that are worth a harder search, and worth moving the neighbours for
_NO_NAME, _NO_BADGE = 400.0, 80.0


def place_roughly(labels: list[Label], obstacles: Obstacles) -> None:
    """Give each label the first free spot, for a draft. A label that has none is left out."""
    occupancy = Occupancy(obstacles.em)
    for label in labels:
        occupancy.put(
            label,
            next((spot for spot in obstacles.quick_spots(label) if not occupancy.holders(spot.footprints[0])), None),
        )


def place_all(
    labels: list[Label], chains: list[LabelChain], obstacles: Obstacles, most_leaders: int, *, insist: bool
) -> bool:
    """Give every label a spot, or return False if that takes too many leaders. With `insist` it never fails."""
    crowded = 0
    # Taken in a scattered order, the first labels are a fair sample, which can rule a scale out early.
    for count, label in enumerate(label for first in range(17) for label in labels[first::17]):
        obstacles.search(label, Effort.USUAL)
        if label.is_name and label.marker.place.node.label_side:
            _search_for_wish(label, obstacles)
        elif not label.spots or label.spots[0].cost > _FAIR + label.blocks[0].cost:
            obstacles.search(label, Effort.CROWDED)
        crowded += label.is_name and not label.spots
        if crowded > most_leaders * min(1.0, (count + _SAMPLE) / len(labels)) and not insist:
            return False
    chains = [[(label, way) for label, way in chain if label.spots] for chain in chains]
    occupancy = _wished_for(labels, chains, obstacles)
    for effort, rings in _ROUNDS:
        if effort is Effort.DESPERATE and sum(label.is_name and not label.chosen for label in labels) > most_leaders:
            break
        _place_waiting(labels, occupancy, obstacles, effort, rings)
    if not insist and sum(label.is_name and not label.chosen for label in labels) > most_leaders // 12:
        return False
    _polish(labels, chains, occupancy, obstacles)
    tuck_badges(labels, obstacles, occupancy)
    place_apart([label for label in labels if not label.chosen], obstacles, occupancy)
    return True


def place_disturbed(labels: list[Label], obstacles: Obstacles, occupancy: Occupancy) -> None:
    """Place the labels that have no spot. Their neighbours move only to spare one of them a leader."""
    for label in labels:
        if not label.chosen and label.is_name and label.marker.place.node.label_side:
            _search_for_wish(label, obstacles)
    for effort, rings in _ROUNDS:
        _place_waiting(labels, occupancy, obstacles, effort, rings)
    tuck_badges(labels, obstacles, occupancy)
    place_apart([label for label in labels if not label.chosen], obstacles, occupancy)


def _search_for_wish(label: Label, obstacles: Obstacles) -> None:
    obstacles.search(label, Effort.CROWDED)
    if all(spot.side != label.marker.place.node.label_side for spot in label.spots):
        obstacles.search(label, Effort.DESPERATE)


def _place_waiting(labels: list[Label], occupancy: Occupancy, obstacles: Obstacles, effort: Effort, rings: int) -> None:
    waiting = [label for label in labels if not label.chosen]
    for label in waiting:
        obstacles.search(label, effort)
    for cluster in _clusters([label for label in waiting if label.spots], occupancy, rings, obstacles):
        _choose(cluster, occupancy)


def _wished_for(labels: list[Label], chains: list[LabelChain], obstacles: Obstacles) -> Occupancy:
    """Give the labels the spots they would take if they were alone, and take back those that clash."""
    occupancy = Occupancy(obstacles.em)
    for chain in chains:
        line_up_alone(chain, occupancy)
    for label in labels:
        if label.spots and not label.chosen:
            occupancy.put(label, label.spots[0])
    for label in [label for label in labels if occupancy.clashes(label)]:
        occupancy.put(label, None)
    return occupancy


def _polish(labels: list[Label], chains: list[LabelChain], occupancy: Occupancy, obstacles: Obstacles) -> None:
    poor = [label for label in labels if label.chosen and label.chosen.cost > label.spots[0].cost + _POOR]
    for cluster in _clusters(poor, occupancy, 1, obstacles):
        _choose(cluster, occupancy)
    for chain in chains:
        line_up(chain, occupancy)
    in_chains = {label for chain in chains for label, _ in chain}
    for label in labels:
        if label.chosen and label not in in_chains:
            occupancy.put(label, next(occupancy.open_spots(label), label.chosen))


def _choose(cluster: list[Label], occupancy: Occupancy) -> None:
    options = tuple(tuple(occupancy.open_spots(label, cluster)) for label in cluster)
    penalties = tuple(_NO_NAME if label.is_name else _NO_BADGE for label in cluster)
    picks = pack(options, penalties)
    old = sum(label.chosen.cost if label.chosen else penalty for label, penalty in zip(cluster, penalties))
    if sum(pick.cost if pick else penalty for pick, penalty in zip(picks, penalties)) < old:
        for label, pick in zip(cluster, picks):
            occupancy.put(label, pick)


def _clusters(waiting: list[Label], occupancy: Occupancy, rings: int, obstacles: Obstacles) -> Iterator[list[Label]]:
    """Group labels without a spot with those that want the same room, and with rings of those that hold it."""
    index: SpatialIndex[Label] = SpatialIndex(6 * obstacles.em)
    for label in waiting:
        index.add(box_of(label.span), label)
    done: set[Label] = set()
    for first in waiting:
        if first in done:
            continue
        ring_of, cluster = {first: 0}, [first]
        for label in cluster:
            ring = ring_of[label]
            joining = [
                (o, 0)
                for o in index.near(box_of(label.span))
                if not ring and o not in done and overlap(o.span, label.span)
            ]
            if ring < rings:
                obstacles.search(label, Effort.DESPERATE if ring < rings - 1 else Effort.CROWDED)
                wanted = [footprint for spot in label.spots for footprint in spot.footprints]
                holders = occupancy.holders(label.span)
                joining[:0] = [
                    (o, ring + 1)
                    for o in holders
                    if o.chosen and not o.held and any(first_hit(r, wanted) for r in o.chosen.footprints)
                ]
            for other, other_ring in joining:
                if other not in ring_of and len(cluster) < _CLUSTER_SIZE:
                    ring_of[other] = other_ring
                    cluster.append(other)
        done.update(cluster)
        yield cluster
