"""Picks at most one spot for each label of a cluster, with no two overlapping, at least cost."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations

from ..solver import Model, Solution
from .candidates import Spot
from .octagons import Octagon, overlap

Options = list[tuple[float, Spot]]
_MOST_OPTIONS = 24
_MOST_NODES = 30


def pack(options: Sequence[Options], penalties: Sequence[float], *, exact: bool) -> list[Spot | None]:
    """A label left without a spot costs its penalty. Unless `exact`, the linear program is rounded by diving."""
    choices = [sorted(spots, key=lambda option: option[0]) for spots in options]
    first = [0]
    for spots in choices:
        first.append(first[-1] + len(spots))
    owner = [label for label, spots in enumerate(choices) for _ in spots]
    costs = [cost for spots in choices for cost, _ in spots]
    flat = [spot for spots in choices for _, spot in spots]
    own = [(1 << first[label + 1]) - (1 << first[label]) for label in range(len(choices))]
    clashes = _clashes([spot.room for spot in flat])
    for index, label in enumerate(owner):
        clashes[index] &= ~own[label]
    alive = _undominated(own, clashes)
    taken = [
        index for index in _members(alive) if not clashes[index] & alive and alive & own[owner[index]] == 1 << index
    ]
    for index in taken:
        alive &= ~(1 << index)
    if alive:
        with Model(presolve="off", mip_max_nodes=_MOST_NODES, mip_rel_gap=0.02) as model:
            variables = {
                index: model.add_variable(costs[index] - penalties[owner[index]], upper=1) for index in _members(alive)
            }
            for clique in _cliques(own, clashes, alive):
                model.add_row({variables[index]: 1 for index in _members(clique)}, upper=1)
            values = _dive(model).values
            taken += [index for index, variable in variables.items() if values[variable] > 0.5]
    picks: list[Spot | None] = [None] * len(choices)
    for index in taken:
        picks[owner[index]] = flat[index]
    return picks


def _members(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def _clashes(rooms: list[Octagon]) -> list[int]:
    """Return for each room the set of those it overlaps, as bits. Sorting each axis does all pairs at once."""
    found = [-1] * len(rooms)
    for low in (0, 2, 4, 6):
        for own_side, other_side, sign in ((low + 1, low, 1), (low, low + 1, -1)):
            reached = 0
            events = [(sign * room[own_side], False, index) for index, room in enumerate(rooms)]
            events += [(sign * room[other_side], True, index) for index, room in enumerate(rooms)]
            for _, opens, index in sorted(events):
                if opens:
                    reached |= 1 << index
                else:
                    found[index] &= reached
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
                if any(cheaper | mine == mine for cheaper in kept):
                    alive ^= 1 << index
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
        while uncovered[index]:
            clique, possible, members = 1 << index, excludes[index], [index]
            while possible:
                choice = possible & uncovered[index] or possible
                member = (choice & -choice).bit_length() - 1
                clique |= 1 << member
                possible &= excludes[member]
                members.append(member)
            for member in members:
                uncovered[member] &= ~clique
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
