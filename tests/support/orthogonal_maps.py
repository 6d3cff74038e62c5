"""Seeded generator of valid orthogonal maps, with the slack and jogs of a first draft."""

import math
import random
from collections import defaultdict
from itertools import accumulate

from rosenzu import Edge, Line, Network, Node

HEADINGS = (1, 0), (0, 1), (-1, 0), (0, -1)


def orthogonal_map(seed, *, side=10, lines=4, turning=0.3, stopping=0.6):
    """Return lines that wander over a square grid with uneven spacing.

    They branch, share track, close rings, cross with and without stations, and often leave several components.
    """
    rng = random.Random(f"orthogonal {seed}")
    track, termini = defaultdict(set), set()
    for number in range(lines):
        cells = _wander(rng, side, turning)
        termini |= {cells[0], cells[-1]}
        for a, b in zip(cells, cells[1:]):
            track[a, b].add(f"L{number}")
            track[b, a].add(f"L{number}")
    neighbours = defaultdict(list)
    for a, b in track:
        neighbours[a].append(b)

    def can_be_passed(cell):
        around = sorted(neighbours[cell])  # left, up, down, right
        pairs = zip(around, reversed(around))
        return len(around) in (2, 4) and cell not in termini and all(track[cell, a] == track[cell, b] for a, b in pairs)

    stops = {cell for cell in sorted({*neighbours, *termini}) if not can_be_passed(cell) or rng.random() < stopping}
    xs, ys = (list(accumulate(rng.choice((1, 1, 1, 2, 3)) for _ in range(side))) for _ in "xy")

    def node_id(cell):
        return f"{cell[0]}.{cell[1]}"

    edges = []
    for start in sorted(stops):
        for step in neighbours[start]:
            cells = [start, step]
            while cells[-1] not in stops:
                around = sorted(neighbours[cells[-1]])
                cells.append(around[-1 - around.index(cells[-2])])
            if cells < cells[::-1]:
                bends = [b for a, b, c in zip(cells, cells[1:], cells[2:]) if a[0] != c[0] and a[1] != c[1]]
                via = tuple((xs[x], ys[y]) for x, y in bends)
                edges.append(Edge(node_id(start), node_id(cells[-1]), tuple(sorted(track[start, step])), via))
    nodes = tuple(Node(node_id(cell), xs[cell[0]], ys[cell[1]], name=node_id(cell)) for cell in sorted(stops))
    return Network("grid", tuple(Line(f"L{n}", f"Line {n + 1}") for n in range(lines)), nodes, tuple(edges))


def orthogonal_city(stations, *, seed=0):
    """Return a map with at least this many stations, and hardly more."""
    side = round(2 * math.sqrt(stations))
    lines = max(1, stations // 40)
    while len((network := orthogonal_map(seed, side=side, lines=lines, turning=0.15, stopping=0.75)).nodes) < stations:
        lines += 1 + (stations - len(network.nodes)) // 40
    return network


def _wander(rng, side, turning):
    """Return the cells of one line. It stops at the border, and may be a single cell."""
    cells, way = [(rng.randrange(side), rng.randrange(side))], rng.randrange(4)
    for _ in range(rng.randint(0, min(3 * side, 70))):
        if rng.random() < turning:
            way += rng.choice((-1, 1))
        for attempt in (way, way + 1, way - 1):
            dx, dy = HEADINGS[attempt % 4]
            x, y = cells[-1][0] + dx, cells[-1][1] + dy
            if 0 <= x < side and 0 <= y < side:
                cells.append((x, y))
                way = attempt
                break
    return cells
