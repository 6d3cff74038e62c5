"""Gives a network without positions those of a sketch, for `draw` to start from."""

from __future__ import annotations

import cmath
import math
from collections import Counter
from dataclasses import replace
from itertools import accumulate, combinations, count

from ... import limits
from ...geometry import Point
from ...model.groups import parts_of
from ...model.network import Edge, Network
from .links import Links
from .planarization import plane_map_of
from .plane_map import PlaneMap
from .spreading import spread, untangled
from .stress import Term, relaxed, stress_terms

_PIECE_HOPS, _BRANCH_PIECE_HOPS = 3.5, 7
_MOST_SWEEPS, _FEWEST_SWEEPS, _WORK = 90, 25, 12_000  # work is in vertices moved
_SHORTEST_PIECE = 0.8  # hops, between two crossings
_STRAIGHTNESS = 6.0
_GAP = 3.0  # hops between parts that no track joins
_TILT = 0.02  # radians, so that a straight line is not taken for a finished map


def sketched(network: Network) -> Network:
    """Return the network on a grid, with hops of about 1. Its own positions and bends are not looked at."""
    advice = "Give the stations' positions, or open fewer lines"
    limits.check_count(len(network.nodes), limits.MAX_UNPLACED_STATIONS, "stations without a position", advice=advice)
    # A walk holds its two stations together as a hop would.
    joined = {frozenset((edge.source, edge.target)): edge for edge in network.edges if edge.source != edge.target}
    for walk in network.transfers:
        joined.setdefault(frozenset((walk.source, walk.target)), Edge(walk.source, walk.target, ()))
    parts = parts_of(network.node, ((edge.source, edge.target) for edge in joined.values()))
    at: dict[str, complex] = {}
    bends: dict[tuple[str, str], list[complex]] = {}
    corner, row_height, width = 0j, 0.0, 3 * math.sqrt(len(network.nodes))
    for part in map(set, parts):
        edges = [edge for edge in joined.values() if edge.source in part]
        points, own_bends = _sketch(Links(edges)) if edges else (dict.fromkeys(part, 0j), {})
        every = [*points.values(), *(point for path in own_bends.values() for point in path)]
        low, high = (complex(pick(p.real for p in every), pick(p.imag for p in every)) for pick in (min, max))
        if corner.real and corner.real + (high - low).real > width:
            corner, row_height = 1j * (corner.imag + row_height + _GAP), 0.0
        at |= {id: point + corner - low for id, point in points.items()}
        bends |= {ends: [point + corner - low for point in path] for ends, path in own_bends.items()}
        corner, row_height = corner + (high - low).real + _GAP, max(row_height, (high - low).imag)
        width = max(width, corner.real)

    def rounded(point: complex) -> Point:
        return round(point.real, 6), round(point.imag, 6)

    nodes = tuple(node.moved_to(rounded(at[node.id])) for node in network.nodes)
    track = tuple(replace(e, via=tuple(map(rounded, bends.get((e.source, e.target), ())))) for e in network.edges)
    return replace(network, space="grid", nodes=nodes, edges=track)


def _sketch(links: Links) -> tuple[dict[str, complex], dict[tuple[str, str], list[complex]]]:
    """Return the place of each node of a connected network, and the bends from each node to each neighbour."""
    plane, outer = plane_map_of(links)
    hops = _subdivide(links, plane)
    lengths = {v: {plane.origin[d ^ 1]: hops[plane.link[d]] for d in darts} for v, darts in plane.around.items()}
    terms = stress_terms(lengths)
    for vertex, term in _straight_through(links, plane, hops):
        terms[vertex].append(term)
    at = untangled(plane, outer, 0.8 * math.sqrt(len(links.edges)))
    pieces = [(plane.origin[dart], plane.origin[dart + 1]) for dart in plane.origin if dart % 2 == 0]
    sweeps = max(_FEWEST_SWEEPS, min(_MOST_SWEEPS, _WORK // len(at)))
    strides = [0.3 + 1.2 * (1 - sweep / sweeps) for sweep in range(sweeps)]
    spread(at, pieces, lambda vertex: relaxed(at[vertex], terms[vertex], at), strides)
    turn = _upright(at, pieces)
    points: dict[str, complex] = {}
    bends: dict[tuple[str, str], list[complex]] = {}
    for number, link in enumerate(links.all):
        darts = plane.along(number, link.ends[0], lambda vertex: not 0 <= vertex < len(links.joints))
        path = [turn * point for point in _path([link.ends[0], *(plane.origin[dart ^ 1] for dart in darts)], plane, at)]
        nodes = links.nodes_along(link.steps)
        for start, end, part in zip(nodes, nodes[1:], _even_parts(path, len(link.steps))):
            points[start], points[end] = part[0], part[-1]
            bends[start, end], bends[end, start] = part[1:-1], part[-2:0:-1]
    return points, bends


def _subdivide(links: Links, plane: PlaneMap) -> list[float]:
    """Cut long and parallel pieces, so that they can bend. Return the hops of each link's pieces."""
    branches, vertices, hops = {number for number, _, _ in links.branches}, count(len(links.joints)), []
    twins = Counter(frozenset((plane.origin[dart], plane.origin[dart ^ 1])) for dart in plane.origin if dart % 2)
    for number, link in enumerate(links.all):
        darts = list(plane.along(number, link.ends[0], lambda vertex: vertex < 0))
        length = max(_SHORTEST_PIECE, len(link.steps) / len(darts))
        parallel = any(twins[frozenset((plane.origin[dart], plane.origin[dart ^ 1]))] > 1 for dart in darts)
        parts = math.ceil(length / (_BRANCH_PIECE_HOPS if number in branches else _PIECE_HOPS))
        parts = max(parts, 2) if parallel and len(link.steps) * len(darts) > 1 else parts
        for dart in darts * (parts - 1):
            plane.split(dart, next(vertices))
        hops.append(length / parts)
    return hops


def _straight_through(links: Links, plane: PlaneMap, hops: list[float]) -> list[tuple[int, Term]]:
    """Push apart the two neighbours of a vertex that a line runs between."""
    terms: list[tuple[int, Term]] = []
    for vertex, darts in plane.around.items():
        for one, other in combinations(darts, 2):
            first, second = plane.link[one], plane.link[other]
            shared = len(links.all[first].lines[one % 2] & links.all[second].lines[other % 2])
            if first == second or (shared and vertex >= 0):
                distance, a, b = hops[first] + hops[second], plane.origin[one ^ 1], plane.origin[other ^ 1]
                weight = _STRAIGHTNESS * math.sqrt(shared or 1) / distance**2
                terms += [(a, (b, 1.1 * distance, weight)), (b, (a, 1.1 * distance, weight))]
    return terms


def _upright(at: dict[int, complex], pieces: list[tuple[int, int]]) -> complex:
    """Return the turn that lays the drawing's long side across, and most of its track level or upright."""
    middle = sum(at.values()) / len(at)
    across = cmath.rect(1, -cmath.phase(sum((point - middle) ** 2 for point in at.values())) / 2)
    across *= -1 if ((at[0] - middle) * across).real > 0 else 1  # the first line starts on the left
    ways = [(at[end] - at[start]) * across for start, end in pieces]

    def fit(turn: float) -> float:
        angles = [(abs(way), cmath.phase(way) + turn) for way in ways]
        return sum(length * (math.cos(8 * angle) + math.cos(4 * angle)) for length, angle in angles)

    return across * cmath.rect(1, max((math.radians(degrees) for degrees in range(-30, 31, 2)), key=fit) + _TILT)


def _path(vertices: list[int], plane: PlaneMap, at: dict[int, complex]) -> list[complex]:
    """Cut the corner at each crossing by a chord of a small circle, so that the tracks cross there and do not touch."""
    path = [at[vertices[0]]]
    for before, vertex, after in zip(vertices, vertices[1:], vertices[2:]):
        radius = 0.05 * min(abs(at[plane.origin[dart ^ 1]] - at[vertex]) for dart in plane.around[vertex])
        ways = [at[other] - at[vertex] for other in (before, after)]
        path += [at[vertex] + radius * way / abs(way) for way in ways] if vertex < 0 else [at[vertex]]
    return [*path, at[vertices[-1]]]


def _even_parts(path: list[complex], number: int) -> list[list[complex]]:
    marks = [0.0, *accumulate(abs(b - a) for a, b in zip(path, path[1:]))]
    parts, index = [[path[0]]], 1
    for distance in (marks[-1] * step / number for step in range(1, number)):
        while marks[index] < distance:
            parts[-1].append(path[index])
            index += 1
        share = (distance - marks[index - 1]) / (marks[index] - marks[index - 1])
        parts[-1].append(path[index - 1] + share * (path[index] - path[index - 1]))
        parts.append([parts[-1][-1]])
    parts[-1] += path[index:]
    return parts
