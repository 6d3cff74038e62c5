"""Follows track through the nodes where nothing happens."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

Step = tuple[int, bool]  # the number of a piece of track, and whether it is taken from its first end
_Node = TypeVar("_Node", bound=Hashable)


def chains(
    nodes: Iterable[_Node], ends: Sequence[tuple[_Node, _Node] | None], goes_on: Callable[[_Node, int, int], bool]
) -> Iterator[list[Step]]:
    """Yield chains that take each piece once. `ends` has each piece's two nodes, or None to leave it out.

    A chain passes a node with just two pieces, if `goes_on(node, one, other)`. A ring starts at its first node.
    """
    leaving: dict[_Node, list[Step]] = {node: [] for node in nodes}
    for number, pair in enumerate(ends):
        for node, forward in zip(pair or (), (True, False)):
            leaving[node].append((number, forward))
    inner = {node for node, steps in leaving.items() if len(steps) == 2 and goes_on(node, steps[0][0], steps[1][0])}
    starts = {step: node for node, steps in leaving.items() for step in steps}
    taken: set[int] = set()
    for start in sorted(leaving, key=inner.__contains__):
        for step in leaving[start]:
            chain = []
            while step[0] not in taken:
                taken.add(step[0])
                chain.append(step)
                back = step[0], not step[1]
                if starts[back] in inner:
                    step = next(onward for onward in leaving[starts[back]] if onward != back)
            if chain:
                yield chain
