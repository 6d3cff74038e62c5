"""Names along a track look best on one side of it, all set the same way."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import islice

from ..geometry.octagons import cross, overlap
from .candidates import Spot
from .label import Label
from .occupancy import Occupancy

LabelChain = list[tuple[Label, complex]]  # the names along a track, each with the track's direction there

_OTHER_SIDE, _OTHER_ANGLE, _OTHER_POSITION = 0.7, 0.9, 0.15  # what a name pays for differing from the one before
_CLASH = 8.0
_MOST_SPOTS = 9


def line_up_alone(chain: LabelChain, occupancy: Occupancy) -> None:
    """Give a chain the spots that would suit it best if there were no other names."""
    for (label, _), spot in zip(chain, _best_along(chain, [label.spots[:_MOST_SPOTS] for label, _ in chain])):
        occupancy.put(label, spot)


def line_up(chain: LabelChain, occupancy: Occupancy) -> None:
    """Improve a chain within the room that other names leave."""
    chain = [(label, way) for label, way in chain if label.chosen]
    labels = [label for label, _ in chain]
    before = [label.chosen for label in labels if label.chosen]
    options = [
        [spot, *islice(occupancy.open_spots(label, labels[max(0, number - 1) : number + 2]), _MOST_SPOTS)]
        for number, (label, spot) in enumerate(zip(labels, before))
    ]
    after = _best_along(chain, options)
    for label, spot in zip(labels, after):
        occupancy.put(label, spot)
    # The search sees clashes only between names that are close in the chain.
    if any(old is not new and occupancy.clashes(label) for label, old, new in zip(labels, before, after)):
        for label, spot in zip(labels, before):
            occupancy.put(label, spot)


def _best_along(chain: LabelChain, options: Sequence[Sequence[Spot]]) -> list[Spot]:
    """Return the cheapest spots for a chain, counting clashes and differences between neighbours (Viterbi)."""
    steps = [[(spot.cost, 0) for spot in spots] for spots in options[:1]]
    on_right = [
        [cross(way, s.centre - label.marker.centre) > 0 for s in spots] for (label, way), spots in zip(chain, options)
    ]
    for number in range(1, len(chain)):
        straight = chain[number][1] == chain[number - 1][1]
        earlier = sorted((total, index, back) for index, (total, back) in enumerate(steps[-1]))
        step = []
        for spot, right in zip(options[number], on_right[number]):
            best, best_index, footprint = math.inf, 0, spot.footprints[0]
            for total, index, back in earlier:
                if total >= best:
                    break
                other = options[number - 1][index]
                if right != on_right[number - 1][index]:
                    total += _OTHER_SIDE if straight else _OTHER_SIDE / 2
                if straight:
                    total += _OTHER_ANGLE * (spot.angle != other.angle) + _OTHER_POSITION * (spot.side != other.side)
                if overlap(footprint, other.footprints[0]) or (
                    number > 1 and overlap(footprint, options[number - 2][back].footprints[0])
                ):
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
