"""Disjoint sets."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

Member = TypeVar("Member", bound=Hashable)


class Groups(Generic[Member]):
    """Every member starts alone."""

    def __init__(self) -> None:
        self._above: dict[Member, Member] = {}

    def find(self, member: Member) -> Member:
        """Return the member that stands for this one's group."""
        way = []
        while member in self._above:
            way.append(member)
            member = self._above[member]
        for passed in way:
            self._above[passed] = member
        return member

    def unite(self, one: Member, other: Member) -> bool:
        """Join two groups, and return whether they were apart. The first one's member goes on standing for them."""
        one, other = self.find(one), self.find(other)
        if one != other:
            self._above[other] = one
        return one != other


def parts_of(members: Iterable[Member], pairs: Iterable[tuple[Member, Member]]) -> list[list[Member]]:
    """Return the members in the parts that the pairs join them into, the largest first."""
    groups: Groups[Member] = Groups()
    for one, other in pairs:
        groups.unite(one, other)
    parts: dict[Member, list[Member]] = {}
    for member in members:
        parts.setdefault(groups.find(member), []).append(member)
    return sorted(parts.values(), key=len, reverse=True)
