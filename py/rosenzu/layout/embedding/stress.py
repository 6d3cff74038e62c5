"""Stress: how far the distances in a drawing are from those along the track."""

from __future__ import annotations

import heapq
import math
import random
from collections.abc import Iterable, Mapping

Lengths = Mapping[int, Mapping[int, float]]  # vertex, neighbour, hops
Term = tuple[int, float, float]  # another vertex, the distance wanted from it, and its weight

_NEAREST, _PIVOTS = 36, 20


def _distances(lengths: Lengths, start: int, most: float = math.inf) -> dict[int, float]:
    """Return the distances to the nearest vertices, the nearest first."""
    found: dict[int, float] = {}
    queue = [(0.0, start)]
    while queue and len(found) < most:
        distance, vertex = heapq.heappop(queue)
        if vertex not in found:
            found[vertex] = distance
            for other, length in lengths[vertex].items():
                if other not in found:
                    heapq.heappush(queue, (distance + length, other))
    return found


def stress_terms(lengths: Lengths) -> dict[int, list[Term]]:
    """Hold each vertex by those near it, and by pivots that stand for the rest (Ortmann and others, 2017)."""
    pivots: dict[int, dict[int, float]] = {}
    nearest = dict.fromkeys(lengths, math.inf)
    while len(pivots) < _PIVOTS < len(lengths) - _NEAREST // 2:
        pivot = max(nearest, key=nearest.__getitem__)
        pivots[pivot] = _distances(lengths, pivot)
        nearest = {vertex: min(distance, pivots[pivot][vertex]) for vertex, distance in nearest.items()}
    terms = {}
    for vertex in lengths:
        near = _distances(lengths, vertex, _NEAREST if pivots else math.inf)
        far = [(pivot, distances[vertex]) for pivot, distances in pivots.items() if pivot not in near]
        share = (len(lengths) - len(near)) / max(len(far), 1)
        terms[vertex] = [(other, distance, distance**-2) for other, distance in near.items() if distance]
        terms[vertex] += [(pivot, distance, share * distance**-2) for pivot, distance in far]
    return terms


def least_stress(terms: Mapping[int, list[Term]], chance: random.Random) -> dict[int, complex]:
    """Return a drawing with little stress, by stochastic descent (Zheng and others, 2019). Tracks may cross."""
    at = {vertex: complex(chance.random(), chance.random()) for vertex in terms}
    pairs = [(vertex, *term) for vertex, own in terms.items() for term in own]
    first, last = 1 / min(pair[3] for pair in pairs), 0.1 / max(pair[3] for pair in pairs)
    chance.shuffle(pairs)
    for sweep in range(8):
        rate = first * (last / first) ** (sweep / 7)
        for vertex, other, distance, weight in pairs:
            way = at[vertex] - at[other]
            pull = rate * weight
            at[vertex] -= way * (1 - distance / (abs(way) or 1.0)) * (pull if pull < 0.7 else 0.7)
    return at


def relaxed(point: complex, terms: Iterable[Term], at: Mapping[int, complex]) -> complex:
    """Return where a vertex has less stress, if the others stay (Gansner and others, 2004)."""
    total, weights = 0j, 0.0
    for other, distance, weight in terms:
        way = point - at[other]
        total += weight * (at[other] + way * distance / (abs(way) or 1.0))
        weights += weight
    return total / weights
