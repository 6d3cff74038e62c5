"""The trees that hang from a network and end in termini, and the other shapes that they could take."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from .figure import COMPASS, Figure

_LARGEST = 60  # limbs of a branch that is turned as one
_HINGES = 6  # places along a branch at which a new corner is tried
_CORNER_LEG = 1.6


class Limb(NamedTuple):
    """An edge of a branch, leading away from its root."""

    edge: int
    parent: int  # the limb before it, or -1
    end: int  # its far point
    headings: tuple[int, ...]
    lengths: tuple[float, ...]


Branch = list[Limb]  # depth first, so a limb's descendants follow it


def find_branches(figure: Figure, held: set[str]) -> list[tuple[int, Branch]]:
    """Return each tree that hangs from the rest of the network, with its root. The `held` nodes are in none."""
    network, points = figure.network, figure.points
    degree = [len(network.incident[node.id]) for node in network.nodes]
    below: list[list[tuple[int, int]]] = [[] for _ in degree]  # edges, each with its far node
    sizes, taken = [0] * len(degree), set[int]()
    leaves = [point for point, count in enumerate(degree) if count == 1]
    for point in leaves:
        node = network.nodes[point]
        index = next((index for index in network.incident[node.id] if index not in taken), None)
        if index is None or node.id in held or sizes[point] >= _LARGEST:
            continue
        pieces = figure.pieces[index]
        if network.edges[index].direction or any(piece.end in figure.crossings for piece in pieces):
            continue
        parent = pieces[0].start + pieces[-1].end - point
        taken.add(index)
        below[parent].append((index, point))
        sizes[parent] += sizes[point] + 1
        degree[point], degree[parent] = 0, degree[parent] - 1
        if degree[parent] == 1:
            leaves.append(parent)
    inside = {point for own in below for _, point in own}
    branches = []
    for root in range(len(degree)):
        for first in below[root] if root not in inside else ():
            branch, waiting = Branch(), [(-1, *first)]
            while waiting:
                parent, index, end = waiting.pop()
                way = 1 if figure.pieces[index][-1].end == end else -1
                pieces = figure.pieces[index][::way]
                headings = tuple((piece.heading + 4 * (way < 0)) % 8 for piece in pieces)
                waiting += ((len(branch), *child) for child in below[end])
                branch.append(
                    Limb(index, parent, end, headings, tuple(abs(points[p.end] - points[p.start]) for p in pieces))
                )
            branches.append((root, branch))
    return branches


Need = Callable[[int, int], float]  # the length of a hop to this point, at this heading


def paths_of(branch: Branch, root: complex) -> list[list[complex]]:
    paths: list[list[complex]] = []
    for limb in branch:
        path = [paths[limb.parent][-1] if limb.parent >= 0 else root]
        for heading, length in zip(limb.headings, limb.lengths):
            path.append(path[-1] + length * COMPASS.units[heading])
        paths.append(path)
    return paths


def variants(branch: Branch, need: Need, step: int) -> Iterator[Branch]:
    """Yield other shapes for a branch: with one corner changed or added, and the same after its corners are undone."""
    yield from _turns(branch, need, step)
    straight = list(branch)
    for number, last in enumerate(_last_descendants(branch)):
        if len(headings := straight[number].headings) > 1:
            straight[number] = _headed(straight[number], headings[:1], need)
            straight[number + 1 : last + 1] = _turned(straight[number + 1 : last + 1], headings[0] - headings[-1], need)
    if straight != branch:
        yield straight
        yield from _turns(straight, need, step)


def _last_descendants(branch: Branch) -> list[int]:
    last = list(range(len(branch)))
    for number in reversed(range(1, len(branch))):
        last[branch[number].parent] = max(last[branch[number].parent], last[number])
    return last


def _turns(branch: Branch, need: Need, step: int) -> Iterator[Branch]:
    """Yield the branch with all that follows some limb turned, or only the straight up to the next corner."""
    last, stride = _last_descendants(branch), 1 + len(branch) // _HINGES
    wholes: dict[int, Branch] = {}
    for number, limb in enumerate(branch):
        if len(limb.headings) == 1 and (number == last[number] or number % stride):
            continue
        kept, corner, end = limb.headings[:-1] or limb.headings, number + 1, last[number] + 1
        while corner < end and len(branch[corner].headings) == 1 and last[corner] == last[number]:
            corner += 1
        for turn in range(-2, 3, step):
            if change := (kept[-1] + turn - limb.headings[-1]) % 8:
                if change not in wholes:
                    wholes[change] = _turned(branch, change, need)
                hinge = _headed(limb, (*kept, (kept[-1] + turn) % 8), need)
                turned = [*branch[:number], hinge, *wholes[change][number + 1 : end], *branch[end:]]
                yield turned
                if corner < end and last[corner] == last[number]:
                    first, *others = branch[corner].headings
                    if (others[0] - first - change + 2) % 8 <= 4:
                        bent = _headed(branch[corner], ((first + change) % 8, *others), need)
                        yield [*turned[:corner], bent, *branch[corner + 1 :]]


def _turned(limbs: list[Limb], change: int, need: Need) -> list[Limb]:
    return [_headed(limb, tuple([(h + change) % 8 for h in limb.headings]), need) for limb in limbs]


def _headed(limb: Limb, headings: tuple[int, ...], need: Need) -> Limb:
    """Return the limb with other headings, as short as its name allows."""
    if len(headings) == 1 or headings == headings[:1] * 2:
        return Limb(limb.edge, limb.parent, limb.end, headings[:1], (need(limb.end, headings[0]),))
    headings = tuple(h for n, h in enumerate(headings) if not n or h != headings[n - 1])
    return Limb(
        limb.edge, limb.parent, limb.end, headings, tuple(max(need(limb.end, h) / 2, _CORNER_LEG) for h in headings)
    )
