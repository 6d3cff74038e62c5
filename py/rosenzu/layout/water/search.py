"""Finds the cheapest course in a map's directions that passes under given bridges in order, and under no others."""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import accumulate

from ...geometry import Point, distance_to_segment, segment_distance, simplified
from ...model.shores import Bridge
from .terrain import Cell, Terrain

# A place, its heading, the bridges passed, and which of the fences have been crossed an odd number of times.
_State = tuple[Cell, int, int, int]

_WAYS = ((1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1))
_BEND_COST = 7.0  # ems of water
_HASTE = 1.25  # times the estimate of what is left, which finds a nearly cheapest course much sooner
_COARSE = 3  # cells that share an estimate
_MOST_STATES = 600_000
FENCE = -2  # and below, in place of an edge's number: lines that tie unconnected parts of the track together


def find_course(
    terrain: Terrain,
    bridges: Sequence[Bridge],
    odd_fences: int,
    starts: Mapping[Cell, float],
    goals: Mapping[Cell, float],
    straying: Callable[[Point], float],
    turn: int,
) -> list[Point] | None:
    """`starts` and `goals` have their costs, `straying` is that of an em at a point, and `turn` a bend in eighths."""
    network, costs, near_track, (columns, rows) = terrain.network, terrain.costs, terrain.near_track, terrain.last
    spans = [list(zip(path, path[1:])) for bridge in bridges for path in [network.path(network.edges[bridge.edge])]]
    exits = [(terrain.point(cell), goals[cell]) for cell in sorted(goals)[:: len(goals) // 40 + 1]]
    gaps = [min(segment_distance(*a, *b) for a in one for b in other) for one, other in zip(spans, spans[1:])]
    gaps += [
        min(distance_to_segment(p, *segment) + cost for p, cost in exits for segment in last) for last in spans[-1:]
    ]
    beyond = [*accumulate(reversed(gaps))][::-1]

    @cache
    def outlook(x: int, y: int, passed: int) -> tuple[float, float]:
        """Return the estimate of what is left, and the cost of an em of length."""
        point = terrain.point((x * _COARSE + 1, y * _COARSE + 1))
        if passed == len(spans):
            left = min(math.dist(point, exit) + cost for exit, cost in exits)
        else:
            left = beyond[passed] + min(distance_to_segment(point, *segment) for segment in spans[passed])
        return _HASTE * left, 1 + straying(point)

    crossed = cache(terrain.crossed)
    queue: list[tuple[float, float, _State, _State | None]] = []
    for cell, cost in starts.items():
        estimate = cost + outlook(cell[0] // _COARSE, cell[1] // _COARSE, 0)[0]
        queue += [(estimate, cost, (cell, heading, 0, 0), None) for heading in range(0, 8, turn)]
    heapq.heapify(queue)
    came_from: dict[_State, _State | None] = {}
    cheapest: dict[tuple[Cell, int, int], float] = {}
    while queue and len(came_from) < _MOST_STATES:
        _, cost, state, before = heapq.heappop(queue)
        cell, heading, passed, odd = state
        if heading < 0:
            cells = [cell]
            while before:
                cells.append(before[0])
                before = came_from[before]
            return simplified([terrain.point(cell) for cell in reversed(cells)], 1e-6)
        if state in came_from or cost > cheapest.setdefault((cell, passed, odd), cost) + 2 * _BEND_COST:
            continue
        came_from[state] = before
        for change in (0, turn, -turn) if before else (0,):
            onward = (heading + change) % 8
            x, y = next_cell = cell[0] + _WAYS[onward][0], cell[1] + _WAYS[onward][1]
            now_passed, now_odd = passed, odd
            for bridge in crossed(cell, next_cell) if cell in near_track else ():
                if bridge.edge <= FENCE:
                    now_odd ^= 1 << FENCE - bridge.edge
                elif 0 <= now_passed < len(bridges) and bridge == bridges[now_passed]:
                    now_passed += 1
                elif bridge.edge >= 0 or (before and next_cell not in goals):
                    now_passed = -1
            if now_passed < 0 or (next_cell, onward, now_passed, now_odd) in came_from:
                continue
            left, usual = outlook(x // _COARSE, y // _COARSE, now_passed)
            length = terrain.step * (1.4142 if onward % 2 else 1.0)
            total = cost + length * usual + (_BEND_COST if change else 0.0)
            if now_passed == len(bridges) and now_odd == odd_fences and next_cell in goals:
                heapq.heappush(queue, (total + goals[next_cell], total, (next_cell, -1, 0, 0), state))
            total += length * costs.get(next_cell, 0.0)
            if 0 < x < columns and 0 < y < rows:
                heapq.heappush(queue, (total + left, total, (next_cell, onward, now_passed, now_odd), state))
    return None
