"""A connected network reduced to its joints, and the chains of track between them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ...model.chains import Step, chains
from ...model.network import Edge


@dataclass(frozen=True, slots=True)
class Link:
    ends: tuple[int, int]  # joints, by number
    steps: list[Step]
    lines: tuple[frozenset[str], frozenset[str]]  # at each end


class Links:
    """No link is a loop."""

    def __init__(self, edges: Sequence[Edge]) -> None:
        self.edges = edges
        self.joints: dict[str, int] = {}
        self.all: list[Link] = []
        ends = [(edge.source, edge.target) for edge in edges]
        for chain in chains(dict.fromkeys(end for pair in ends for end in pair), ends, lambda *_: True):
            closed = self.nodes_along(chain)[0] == self.nodes_along(chain)[-1]
            for steps in (chain[: len(chain) // 2], chain[len(chain) // 2 :]) if closed else (chain,):
                first, *_, last = self.nodes_along(steps)
                start, end = (self.joints.setdefault(id, len(self.joints)) for id in (first, last))
                lines = frozenset(edges[steps[0][0]].lines), frozenset(edges[steps[-1][0]].lines)
                self.all.append(Link((start, end), steps, lines))

    def nodes_along(self, steps: list[Step]) -> list[str]:
        pairs = [(self.edges[i].source, self.edges[i].target)[:: 1 if forward else -1] for i, forward in steps]
        return [pairs[0][0], *(end for _, end in pairs)]

    @cached_property
    def branches(self) -> list[tuple[int, int, int]]:
        """The links that lead only to termini, the innermost first: number, inner joint, and hops from there on."""
        degree = Counter(end for link in self.all for end in link.ends)
        at: dict[int, set[int]] = {joint: set() for joint in degree}
        for number, link in enumerate(self.all):
            for end in link.ends:
                at[end].add(number)
        leaves, beyond, found = [joint for joint in degree if degree[joint] == 1], Counter[int](), []
        for leaf in leaves:
            if at[leaf]:
                number = at[leaf].pop()
                inner = sum(self.all[number].ends) - leaf
                at[inner].remove(number)
                hops = beyond[leaf] + len(self.all[number].steps)
                beyond[inner] += hops
                found.append((number, inner, hops))
                if len(at[inner]) == 1:
                    leaves.append(inner)
        return found[::-1]
