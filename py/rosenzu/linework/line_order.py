"""Orders the lines on each corridor so that they cross as little as possible.

The integer program follows Bast, Brosi and Storandt, "Efficient generation of geographically accurate transit maps"
(2018): a binary for each pair of lines on a corridor says which is on the left.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from ..model.network import Network
from ..solver import Model
from .plan import HubPort, Place, Plan

Pair = tuple[int, int, int]  # a corridor, and two lines by their positions in its unordered list; true if in this order
_CROSSING = 1.0
# Tie-breaks: a marker hides a swap, and a line that ends between two others leaves a gap to be closed.
_BARE_SWAP = 0.002
_GAP = 0.001
_MOST_FOR_GAPS = 12  # lines on a corridor; these terms grow with the cube
_MOST_NODES = 200
_MOST_PAIRS = 600  # a larger group of corridors keeps the order that the quick method finds


class _Term(NamedTuple):
    """Costs `weight` when the two pairs' truth values differ, or if `differ` is false, when they agree."""

    first: Pair
    second: Pair | None  # None is always false
    differ: bool
    weight: float

    def applies(self, ranks: dict[int, list[int]]) -> bool:
        first, second = (
            pair is not None and ranks[pair[0]][pair[1]] < ranks[pair[0]][pair[2]] for pair in (self.first, self.second)
        )
        return (first != second) == self.differ


def order_lines(plan: Plan, *, quick: bool = False) -> None:
    """Reorder each corridor's lines. `quick` uses no solver, and may leave more crossings than needed."""
    for terms in _groups(_terms(plan)):
        sizes = tuple((corridor, len(plan.corridors[corridor].lines)) for corridor in sorted(_corridors_of(terms)))
        for corridor, ranks in (_propagated if quick else _optimal)(terms, sizes).items():
            lines = plan.corridors[corridor].lines
            lines[:] = [line for _, line in sorted(zip(ranks, lines))]


def restore_order(plan: Plan, network: Network) -> bool:
    """Give the corridors the order in their edges' lanes, if these say it of all. Tell whether they do."""
    orders = {}
    for corridor in plan.corridors:
        if len(lines := corridor.lines) > 1:
            stored = (network.edges[index].lanes[:: 1 if forward else -1] for index, forward in corridor.steps)
            if not (lanes := next((lanes for lanes in stored if set(lanes) >= set(lines)), None)):
                return False
            orders[corridor] = sorted(lines, key=lanes.index)
    for corridor, order in orders.items():
        corridor.lines[:] = order
    return True


def with_lanes(network: Network, plan: Plan) -> Network:
    """Return the network with the plan's order in its edges' lanes."""
    edges = list(network.edges)
    for corridor in plan.corridors:
        for index, forward in corridor.steps:
            lanes = tuple(corridor.lines[:: 1 if forward else -1]) if len(corridor.lines) > 1 else ()
            if lanes != edges[index].lanes:
                edges[index] = replace(edges[index], lanes=lanes)
    return replace(network, edges=tuple(edges))


def count_crossings(plan: Plan) -> int:
    """Count the places where two lines that share a corridor swap sides, or cross as they part."""
    ranks = {number: list(range(len(corridor.lines))) for number, corridor in enumerate(plan.corridors)}
    return sum(term.weight >= _CROSSING and term.applies(ranks) for term in _terms(plan))


def _terms(plan: Plan) -> Iterator[_Term]:
    number = {corridor: index for index, corridor in enumerate(plan.corridors)}

    def on_left(port: HubPort, one: str, other: str) -> tuple[Pair, bool]:
        """Return the pair, and its value when `one` is left of `other` as they leave the hub."""
        first, second = port.corridor.lines.index(one), port.corridor.lines.index(other)
        return (number[port.corridor], min(first, second), max(first, second)), (first < second) == (port.sign > 0)

    for hub in plan.hubs:
        ending = hub.ending_lines()
        for port, (one, one_turn), (other, other_turn) in _companions(hub):
            pair, value = on_left(port, one, other)
            position = hub.ports.index(port)
            if one_turn != other_turn:
                # Seen from the hub, the left lane is the anticlockwise one: it reaches the farther port uncrossed.
                yield _Term(pair, None, value == (one_turn < other_turn), _CROSSING)
            elif position + one_turn < len(hub.ports):
                onward, onward_value = on_left(hub.ports[position + one_turn], one, other)
                yield _Term(pair, onward, value != onward_value, _CROSSING + _BARE_SWAP * (not hub.node.station))
            if one_turn == other_turn and len(port.corridor.lines) <= _MOST_FOR_GAPS:
                for line in ending:
                    if line in port.corridor.lines:
                        (left, left_value), (right, right_value) = on_left(port, one, line), on_left(port, line, other)
                        yield _Term(left, right, left_value != right_value, _GAP)


def _companions(hub: Place) -> Iterator[tuple[HubPort, tuple[str, int], tuple[str, int]]]:
    """Yield each port with two lines that pass through it, and how many ports clockwise each goes on."""
    ways: dict[HubPort, list[tuple[str, int]]] = defaultdict(list)
    for line, one, other in hub.passes:
        turn = hub.ports.index(other) - hub.ports.index(one)
        ways[one].append((line, turn % len(hub.ports)))
        ways[other].append((line, -turn % len(hub.ports)))
    for port, through in ways.items():
        for first, second in combinations(through, 2):
            if first[0] != second[0]:
                yield port, first, second


def _corridors_of(terms: Iterable[_Term]) -> set[int]:
    return {pair[0] for term in terms for pair in (term.first, term.second) if pair}


def _groups(terms: Iterable[_Term]) -> Iterator[tuple[_Term, ...]]:
    """Split the terms into groups that share no corridor."""
    touching: dict[int, list[_Term]] = defaultdict(list)
    for term in terms:
        touching[term.first[0]].append(term)
        if term.second and term.second[0] != term.first[0]:
            touching[term.second[0]].append(term)
    while touching:
        waiting, group = [next(iter(touching))], []
        while waiting:
            corridor = waiting.pop()
            for term in touching.pop(corridor, ()):
                waiting += (term.first[0], (term.second or term.first)[0])
                if term.first[0] == corridor:
                    group.append(term)
        yield tuple(group)


def _propagated(terms: tuple[_Term, ...], sizes: tuple[tuple[int, int], ...]) -> dict[int, list[int]]:
    """Keep each pair of lines one way round for as long as they run together, as most of their partings ask."""
    links: dict[Pair, list[tuple[Pair, bool]]] = defaultdict(list)
    pull: dict[Pair, float] = defaultdict(float)
    for first, second, differ, weight in terms:
        if second is None:
            pull[first] += -weight if differ else weight
        elif weight >= _CROSSING:
            links[first].append((second, differ))
            links[second].append((first, differ))
    ranks = {corridor: [0] * size for corridor, size in sizes}
    seen: set[Pair] = set()
    for start in ((corridor, *two) for corridor, size in sizes for two in combinations(range(size), 2)):
        if start in seen:
            continue
        seen.add(start)
        members = [(start, True)]
        for pair, value in members:
            for other, same in links[pair]:
                if other not in seen:
                    seen.add(other)
                    members.append((other, value == same))
        keep = sum(pull[pair] if value else -pull[pair] for pair, value in members) >= 0
        for (corridor, one, two), value in members:
            ranks[corridor][two if value == keep else one] += 1
    # Pairwise answers can form a cycle, which shows as equal counts.
    return {
        corridor: [sorted(zip(counts, range(len(counts)))).index((count, line)) for line, count in enumerate(counts)]
        for corridor, counts in ranks.items()
    }


@lru_cache(maxsize=256)  # moving a station rarely changes the terms
def _optimal(terms: tuple[_Term, ...], sizes: tuple[tuple[int, int], ...]) -> dict[int, list[int]]:
    quick = _propagated(terms, sizes)
    pairs = [(corridor, *two) for corridor, size in sizes for two in combinations(range(size), 2)]
    if len(pairs) > _MOST_PAIRS or not any(term.applies(quick) for term in terms):
        return quick
    start = [float(quick[corridor][one] < quick[corridor][two]) for corridor, one, two in pairs]
    costs = dict.fromkeys(pairs, 0.0)
    for first, second, differ, weight in terms:
        if second is None:
            costs[first] += weight if differ else -weight
    with Model(mip_max_nodes=_MOST_NODES, mip_rel_gap=0.0, mip_heuristic_run_feasibility_jump=False) as model:
        left_of = {pair: model.add_variable(cost, upper=1, integer=True) for pair, cost in costs.items()}
        for corridor, size in sizes:
            for a, b, c in combinations(range(size), 3):
                model.add_row(
                    {left_of[corridor, a, b]: 1, left_of[corridor, b, c]: 1, left_of[corridor, a, c]: -1}, 0, 1
                )
        for term in terms:
            if term.second and term.second != term.first:
                paid, x, y = model.add_variable(term.weight), left_of[term.first], left_of[term.second]
                start.append(float(term.applies(quick)))
                for sign in (1, -1):  # paid >= |x - y|, or |x + y - 1|
                    model.add_row({paid: 1, x: sign, y: -sign if term.differ else sign}, 0 if term.differ else sign)
        solution = model.solve(start=start)
    if not solution.feasible:
        return quick
    ranks = {corridor: [0] * size for corridor, size in sizes}
    for (corridor, one, two), variable in left_of.items():
        ranks[corridor][two if solution.values[variable] > 0.5 else one] += 1
    return ranks
