"""Draws a plane map with straight pieces: first without any contact, then as evenly as that allows."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterable

from ...geometry import overlapping_boxes
from .plane_map import Dart, PlaneMap

_CLEARANCE = 0.7  # hops between a vertex and a piece that is not its own


def untangled(plane: PlaneMap, outer: Dart, radius: float) -> dict[int, complex]:
    """Put each vertex at the mean of its neighbours (Tutte, 1963), with scaffolding that makes each face triangles."""
    index = {vertex: number for number, vertex in enumerate(plane.around)}
    neighbours = [[index[plane.origin[dart ^ 1]] for dart in darts] for darts in plane.around.values()]
    pulls, degrees = [0j] * len(index), [len(others) for others in neighbours]
    for face in plane.faces()[0]:
        corners = [index[plane.origin[dart]] for dart in face]
        if outer in face:
            for number, corner in enumerate(corners):
                pulls[corner] += sum(cmath.rect(radius, math.tau * (number + n / 2) / len(face)) for n in (-1, 0, 1))
                degrees[corner] += 3
            continue
        ring = list(range(len(neighbours), len(neighbours) + len(face)))
        neighbours += [[] for _ in range(len(face) + 1)]
        pulls, degrees = pulls + [0j] * (len(face) + 1), degrees + [0] * (len(face) + 1)
        for number, vertex in enumerate(ring):
            for other in (corners[number], corners[number - 1], ring[number - 1], ring[-1] + 1):
                for a, b in ((vertex, other), (other, vertex)):
                    neighbours[a].append(b)
                    degrees[a] += 1
    return dict(zip(index, _solved(neighbours, degrees, pulls)))


def _solved(neighbours: list[list[int]], degrees: list[int], pulls: list[complex]) -> list[complex]:
    """Solve the Laplacian system by conjugate gradients."""
    points, rest, step = [0j] * len(pulls), pulls, pulls
    error = first = sum(abs(value) ** 2 for value in rest)
    while error > 1e-22 * first:
        moved = [d * own - sum(map(step.__getitem__, others)) for d, own, others in zip(degrees, step, neighbours)]
        rate = error / sum((a.conjugate() * b).real for a, b in zip(step, moved))
        points = [point + rate * way for point, way in zip(points, step)]
        rest = [value - rate * way for value, way in zip(rest, moved)]
        before, error = error, sum(abs(value) ** 2 for value in rest)
        step = [value + error / before * way for value, way in zip(rest, step)]
    return points


def spread(
    at: dict[int, complex], pieces: list[tuple[int, int]], goal: Callable[[int], complex], strides: Iterable[float]
) -> None:
    """Move each vertex towards its goal, but never across a piece (after Bertault, 2000).

    Each of the `strides` is a sweep, in which no vertex moves farther.
    """
    for stride in strides:
        walls = _walls(at, pieces, stride)
        for vertex, point in at.items():
            move = 1.6 * (goal(vertex) - point)
            move += sum(normal * (gap - _CLEARANCE) / 2 for normal, gap in walls[vertex] if gap < _CLEARANCE)
            move *= min(1.0, stride / (abs(move) or 1.0))
            at[vertex] = point + _short_of(walls[vertex], move)


def _walls(
    at: dict[int, complex], pieces: list[tuple[int, int]], stride: float
) -> dict[int, list[tuple[complex, float]]]:
    """Return, for each vertex, the direction and the width of each gap that it or one of its pieces could close."""
    vertices, reach = list(at), max(2 * stride, _CLEARANCE)
    boxes = [(p.real - reach, p.imag - reach, p.real + reach, p.imag + reach) for p in at.values()]
    for a, b in ((at[start], at[end]) for start, end in pieces):
        boxes.append((min(a.real, b.real), min(a.imag, b.imag), max(a.real, b.real), max(a.imag, b.imag)))
    walls: dict[int, list[tuple[complex, float]]] = {vertex: [] for vertex in at}
    for first, second in overlapping_boxes(boxes):
        if first < len(at) <= second and (vertex := vertices[first]) not in (piece := pieces[second - len(at)]):
            start, run = at[piece[0]], at[piece[1]] - at[piece[0]]
            share = ((at[vertex] - start) / run).real if run else 0.0
            way = start + run * (0.0 if share < 0 else 1.0 if share > 1 else share) - at[vertex]
            if 0 < (gap := abs(way)) < reach:
                normal = way / gap
                walls[vertex].append((normal, gap))
                for end in piece:
                    if (own_gap := ((at[end] - at[vertex]) / normal).real) < reach:
                        walls[end].append((-normal, 2 * own_gap - gap))
    return walls


def _short_of(walls: list[tuple[complex, float]], move: complex) -> complex:
    """Slide along the walls that a move would hit, and shorten it if that is not enough."""
    limits = [(normal, 0.45 * max(0.0, gap - _CLEARANCE / 2) + 0.02 * gap) for normal, gap in walls]
    for normal, most in limits:
        if (excess := (move / normal).real - most) > 0:
            move -= excess * normal
    for normal, most in limits:
        if (towards := (move / normal).real) > most:
            move *= most / towards
    return move
