"""Drops the points of paths that their topology does not need."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations

from ...geometry import Point, distance_to_segment, nearby_segments, path_length
from ..budget import Budget
from .contacts import cyclic_order, meeting, meetings

Chord = tuple[int, int, int]  # a path's number, and the indices of two consecutive kept points


def straightened(
    paths: Sequence[list[Point]],
    ends: Sequence[tuple[int, int]],
    reach: float,
    required: Sequence[Iterable[int]],
    budget: Budget,
) -> list[list[int]]:
    """Return the indices to keep of each path, so that no meeting is added and the order at each end holds.

    Where paths cross next to a vertex they share, the order there is the one they have once they part.
    """

    @cache
    def original(first: int, second: int) -> tuple[int, int]:
        return meetings(paths[first], None if first == second else paths[second], reach, budget)

    def new_meetings() -> Iterator[Chord]:
        chords = [(number, *pair) for number, indices in enumerate(kept) for pair in zip(indices, indices[1:])]
        segments = [(paths[number][first], paths[number][last]) for number, first, last in chords]
        met: dict[tuple[int, int], list[Chord]] = defaultdict(list)
        touching, crossings = set(), Counter[tuple[int, int]]()
        for i, j in budget.watched(nearby_segments(segments, reach)):
            if chords[i][0] not in bent and chords[j][0] not in bent:
                continue
            touch, cross = meeting(segments[i], segments[j], reach)
            if touch or cross:
                pair = chords[i][0], chords[j][0]
                met[pair] += chords[i], chords[j]
                crossings[pair] += cross
                if touch:
                    touching.add(pair)
        for pair, culprits in budget.watched(met.items(), 8):
            touched, crossed = original(*pair)
            if not touched and (pair in touching or crossings[pair] > crossed):
                yield from culprits

    def changed_orders() -> Iterator[Chord]:
        for ports in budget.watched(forks, 8):
            centre = paths[ports[0][0]][0 if ports[0][1] else -1]
            before = cyclic_order(centre, [paths[n][1 if forward else -2] for n, forward in ports])
            after = cyclic_order(centre, [paths[n][kept[n][1 if forward else -2]] for n, forward in ports])
            if before != after and not any(
                any(original(a[0], b[0])) for a, b in budget.watched(combinations(ports, 2))
            ):
                for n, forward in ports:
                    yield (n, kept[n][0], kept[n][1]) if forward else (n, kept[n][-2], kept[n][-1])

    kept = [sorted({*_outline(path), *indices}) for path, indices in budget.watched(zip(paths, required), 8)]
    bent = {number for number, path in enumerate(paths) if len(path) > 2}
    ports_at: dict[int, list[tuple[int, bool]]] = defaultdict(list)
    for number, (start, end) in enumerate(ends):
        ports_at[start].append((number, True))
        ports_at[end].append((number, False))
    forks = [ports for ports in ports_at.values() if len(ports) > 2 and any(n in bent for n, _ in ports)]
    while bent:
        coarse = sorted({chord for chord in (*new_meetings(), *changed_orders()) if chord[2] - chord[1] > 1})
        if not coarse:
            break
        for number, first, last in coarse:
            kept[number] = sorted([*kept[number], _farthest(paths[number], first, last)[1]])
    return kept


def _farthest(path: list[Point], first: int, last: int) -> tuple[float, int]:
    return max((distance_to_segment(path[i], path[first], path[last]), i) for i in range(first + 1, last))


def _outline(path: list[Point]) -> list[int]:
    """Keep the points without which a loop or a horseshoe would lose the way it winds."""
    kept, chords = [0, len(path) - 1], [(0, len(path) - 1)]
    while chords:
        first, last = chords.pop()
        if last - first > 1 and path_length(path[first : last + 1]) > 1.35 * math.dist(path[first], path[last]):
            middle = _farthest(path, first, last)[1]
            kept.append(middle)
            chords += (first, middle), (middle, last)
    return sorted(kept)
