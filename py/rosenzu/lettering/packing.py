"""Picks at most one spot for each label of a cluster, with no two overlapping, at least cost."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate
from operator import or_

from ..geometry.octagons import Octagon
from ..solver import Model, Solution
from .candidates import Spot


@lru_cache(maxsize=128)  # after an edit, most clusters are as they were
def pack(options: tuple[tuple[Spot, ...], ...], penalties: tuple[float, ...]) -> tuple[Spot | None, ...]:
    """Take each label's spots cheapest first. A label left without one costs its penalty.

    Sets of spots are the bits of an integer. Reduction rules settle what they can, and HiGHS gets the rest.
    """
    spots = [spot for choices in options for spot in choices]
    owner = [label for label, choices in enumerate(options) for _ in choices]
    own, first = [], 0
    for choices in options:
        own.append(((1 << len(choices)) - 1) << first)
        first += len(choices)
    clashes = [found & ~own[label] for found, label in zip(_clashes(spots), owner)]
    alive = _undominated(own, clashes)
    taken = [i for i in _members(alive) if not clashes[i] & alive and alive & own[owner[i]] == 1 << i]
    alive -= sum(1 << index for index in taken)
    if alive:
        with Model(presolve="off") as model:
            variables = {i: model.add_variable(spots[i].cost - penalties[owner[i]], upper=1) for i in _members(alive)}
            for clique in _cliques(own, clashes, alive):
                model.add_row({variables[index]: 1 for index in _members(clique)}, upper=1)
            values = _dive(model).values
            taken += [index for index, variable in variables.items() if values[variable] > 0.5]
    picks: list[Spot | None] = [None] * len(options)
    for index in taken:
        picks[owner[index]] = spots[index]
    return tuple(picks)


def _members(bits: int) -> Iterator[int]:
    digits, index = f"{bits:b}"[::-1], -1  # searching text is quicker than arithmetic on long integers
    while (index := digits.find("1", index + 1)) >= 0:
        yield index


def _clashes(spots: list[Spot]) -> list[int]:
    """Return for each spot the set of those it overlaps. Leaders may meet each other, but no text."""
    texts = [spot.footprints[0] for spot in spots]
    parts = [(index, footprint) for index, spot in enumerate(spots) for footprint in spot.footprints[1:]]  # of leaders
    found = _overlaps(texts + [footprint for _, footprint in parts], texts)
    clashes = found[: len(spots)]
    blocked: dict[int, int] = defaultdict(int)
    for (index, _), bits in zip(parts, found[len(spots) :]):
        blocked[index] |= bits
    for index, others in blocked.items():
        clashes[index] |= others
        bit = 1 << index
        for other in _members(others):
            clashes[other] |= bit
    return clashes


def _overlaps(footprints: list[Octagon], texts: list[Octagon]) -> list[int]:
    """Return for each footprint the set of texts it overlaps. Sorting along each axis does all pairs at once."""
    found = [-1] * len(footprints)
    sides = list(zip(*texts))
    for side, lows, highs in zip((0, 2, 4, 6), sides[::2], sides[1::2]):
        low_order, high_order = (sorted(range(len(texts)), key=ends.__getitem__) for ends in (lows, highs))
        begun, ended = (list(accumulate((1 << i for i in order), or_, initial=0)) for order in (low_order, high_order))
        sorted_lows, sorted_highs = sorted(lows), sorted(highs)
        found = [
            bits & (begun[bisect_left(sorted_lows, own[side + 1])] ^ ended[bisect_right(sorted_highs, own[side])])
            for bits, own in zip(found, footprints)
        ]
    return found


def _undominated(own: list[int], clashes: list[int]) -> int:
    """Drop each spot that clashes with all that a cheaper spot of its label does, until none is left to drop."""
    alive = sum(own)
    while True:
        before = alive
        for spots in own:
            kept: list[int] = []
            for index in _members(spots & alive):
                mine = clashes[index] & alive
                for cheaper in kept:
                    if cheaper | mine == mine:
                        alive ^= 1 << index
                        break
                else:
                    kept.append(mine)
        if alive == before:
            return alive


def _cliques(own: list[int], clashes: list[int], alive: int) -> list[int]:
    """Cover all clashes with large sets of spots of which only one can be taken: these make the relaxation tight."""
    excludes = {
        index: (clashes[index] | spots) & alive & ~(1 << index) for spots in own for index in _members(spots & alive)
    }
    uncovered = {index: clashes[index] & alive for index in excludes}
    cliques = [spots & alive for spots in own if spots & alive]
    for index in excludes:
        while wanted := uncovered[index]:
            clique, possible, members = 1 << index, excludes[index], [index]
            while possible:
                choice = possible & wanted or possible
                lowest = choice & -choice
                member = lowest.bit_length() - 1
                clique |= lowest
                possible &= excludes[member]
                members.append(member)
            rest = alive ^ clique
            for member in members:
                uncovered[member] &= rest
            cliques.append(clique)
    return cliques


def _dive(model: Model) -> Solution:
    """Take the largest fraction whole, or rule it out if that is much cheaper, until no fraction is left."""
    solution = model.solve()
    while fractions := [(value, -index) for index, value in enumerate(solution.values) if 1e-6 < value < 1 - 1e-6]:
        variable, bound = -max(fractions)[1], solution.objective
        model.set_bounds(variable, 1, 1)
        solution = model.solve()
        if solution.objective > bound + 5:
            model.set_bounds(variable, 0, 0)
            without = model.solve()
            if without.objective < solution.objective:
                solution = without
            else:
                model.set_bounds(variable, 1, 1)
    return solution
