"""Finds where each joint belongs: hops of even length, with near and far bearings as in the input."""

from __future__ import annotations

import cmath
import math
import random
from collections.abc import Sequence

from ...geometry import bounds, overlapping_boxes
from ...model.groups import Groups
from ..budget import Budget
from .runs import Skeleton

Spring = tuple[int, int, complex, float]  # two joints, the vector wanted between them, stiffness
Sight = tuple[int, int, complex]  # two joints, and the normal of their bearing scaled by its stiffness

_SIGHTS_PER_JOINT = 8
_SIGHT_STIFFNESS = 12.0
_FAR = 10
# The room left between parts of the network that no track connects, in hops.
_ISLAND_GAPS = 1.5, 3.0


def sketch(skeleton: Skeleton, walks: Sequence[Spring], budget: Budget) -> list[complex]:
    """Return a position for each joint, by least squares."""
    guides = [complex(*skeleton.graph.guides[joint.vertex]) for joint in skeleton.joints]
    springs = list(walks)
    for run in skeleton.runs:
        vector = sum(
            cmath.rect(span * run.pitch(round(want / 180 * len(run.pitches))), math.radians(want))
            for span, want in zip(run.spans, run.wants)
        )
        springs.append((run.start, run.end, vector, 1 / run.length))
    springs += _bridges(guides, springs, budget)
    even = _relax(_unrolled(len(guides), springs), springs, [], budget)
    held = _relax(even, springs, _sights(skeleton, guides, even), budget)
    # Shrinking eases every sight, and gains nothing.
    wanted = sum(abs(vector) for _, _, vector, _ in springs)
    size = sum(abs(held[b] - held[a]) for a, b, _, _ in springs)
    return [point * wanted / size for point in held] if size else held


def _components(count: int, springs: list[Spring]) -> list[list[tuple[int, complex]]]:
    """Return each connected part's joints, with the positions that a spanning tree of the springs gives them."""
    links: list[list[tuple[int, complex]]] = [[] for _ in range(count)]
    for a, b, vector, _ in springs:
        links[a].append((b, vector))
        links[b].append((a, -vector))
    seen, parts = [False] * count, []
    for root in range(count):
        if not seen[root]:
            seen[root] = True
            part = [(root, 0j)]
            for joint, position in part:
                for other, vector in links[joint]:
                    if not seen[other]:
                        seen[other] = True
                        part.append((other, position + vector))
            parts.append(part)
    return parts


def _unrolled(count: int, springs: list[Spring]) -> list[complex]:
    positions = dict(item for part in _components(count, springs) for item in part)
    return [positions[joint] for joint in range(count)]


def _bridges(guides: list[complex], springs: list[Spring], budget: Budget) -> list[Spring]:
    """Tie the parts together by their shortest links (Kruskal), so that a distant one is drawn close by.

    Each round looks twice as far, from one joint of each part in each square, so the work stays near linear.
    """
    parts, bridges, reach = Groups[int](), [], _ISLAND_GAPS[0]
    count = len(guides) - sum(parts.unite(a, b) for a, b, _, _ in springs)
    joints = list(range(len(guides)))
    while count > 1:
        squares = {(parts.find(j), 4 * guides[j].real // reach, 4 * guides[j].imag // reach): j for j in joints}
        joints = list(squares.values())
        near = overlapping_boxes([bounds([(guides[j].real, guides[j].imag)], reach / 2) for j in joints])
        pairs = ((joints[i], joints[j]) for i, j in budget.watched(near))
        for distance, a, b in sorted((abs(guides[b] - guides[a]), a, b) for a, b in pairs):
            if distance <= reach and parts.unite(a, b):
                gap = min(max(distance, _ISLAND_GAPS[0]), _ISLAND_GAPS[1])
                bridges.append((a, b, cmath.rect(gap, cmath.phase(guides[b] - guides[a])), 0.3))
                count -= 1
        reach *= 2
    return bridges


def _sights(skeleton: Skeleton, guides: list[complex], even: list[complex]) -> list[Sight]:
    """Sample pairs of joints whose bearing should hold, so that every station counts alike."""
    masses = [joint.mass for joint in skeleton.joints]
    heavy = [joint for joint, mass in enumerate(masses) if mass]
    chance, sights = random.Random(0), []
    for a in heavy:
        others = heavy if len(heavy) <= 2 * _SIGHTS_PER_JOINT else chance.sample(heavy, _SIGHTS_PER_JOINT)
        total = sum(masses[b] for b in others)
        for b in others:
            # Seen from a part that has been brought close, another has no width, and would be squeezed flat.
            if 1e-9 < abs(guides[b] - guides[a]) < _FAR * (abs(even[b] - even[a]) + 1):
                stiffness = math.sqrt(_SIGHT_STIFFNESS * masses[a] * masses[b] / total) / max(abs(even[b] - even[a]), 3)
                sights.append((a, b, cmath.rect(stiffness, cmath.phase(guides[b] - guides[a]) + math.pi / 2)))
    return sights


def _relax(start: list[complex], springs: list[Spring], sights: list[Sight], budget: Budget) -> list[complex]:
    """Minimise the springs' and sights' energy by conjugate gradients."""

    def pull(positions: list[complex]) -> list[complex]:
        forces = [0j] * len(positions)
        for a, b, _, stiffness in springs:
            force = stiffness * (positions[b] - positions[a])
            forces[b] += force
            forces[a] -= force
        for a, b, normal in sights:
            force = ((positions[b] - positions[a]) * normal.conjugate()).real * normal
            forces[b] += force
            forces[a] -= force
        return forces

    def dot(first: list[complex], second: list[complex]) -> float:
        return sum(a.real * b.real + a.imag * b.imag for a, b in zip(first, second))

    residual = [-force for force in pull(start)]
    for a, b, vector, stiffness in springs:
        residual[b] += stiffness * vector
        residual[a] -= stiffness * vector
    positions, direction, size = start, residual, dot(residual, residual)
    for _ in budget.watched(range(200), 4):
        if size <= 1e-5 * len(start):
            break
        pulled = pull(direction)
        step = size / dot(direction, pulled)
        positions = [position + step * move for position, move in zip(positions, direction)]
        residual = [rest - step * force for rest, force in zip(residual, pulled)]
        size, before = dot(residual, residual), size
        direction = [rest + size / before * move for rest, move in zip(residual, direction)]
    return positions
