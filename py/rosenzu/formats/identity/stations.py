"""Decides which stops are one station, and which stations are a walk apart. Lengths are in metres."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

from ...geometry import Point, bounds, overlapping_boxes
from ...model.groups import Groups
from ...model.network import Icon
from ..places import group_nearby
from .names import (
    are_related,
    name_key,
    names_a_street,
    shared_name,
    station_key,
    without_platform,
    without_remark,
    words_of,
)

SAME_SPOT = 25.0
_SURE = 250.0  # closer than two parallel avenues, where one street name serves both
_LONGEST_WALK = 600.0
_FACING = 70.0  # between stops on the two kerbs of one street
_MOST_ON_A_SPOT = 6  # more names than this share a position only because theirs were unknown


class Stop(NamedTuple):
    id: str
    name: str
    position: Point  # longitude and latitude
    second_name: str = ""
    declared_in: str | None = None  # the feed that declares it a whole station, rather than a platform
    complex: str = ""  # the code that the stops of one interchange share
    codes: tuple[str, ...] = ()
    zone: str = ""
    icons: tuple[Icon, ...] = ()


class Calls(NamedTuple):
    """The stops, by index, that a line calls at one after another."""

    line: str
    stops: Sequence[int]
    on_street: bool = False


class Stations:
    """Groups of stops. Each rule is a method, and a reader applies those that its format has the facts for."""

    def __init__(self, stops: Sequence[Stop], points: Sequence[Point], calls: Sequence[Calls] = ()) -> None:
        self._stops, self._points, self._calls = stops, points, calls
        self._keys = [station_key(stop.name) or stop.id for stop in stops]
        self._same: Groups[int] = Groups()
        self._walks: list[tuple[int, int]] = []
        self._following = {frozenset(hop) for run in calls for hop in zip(run.stops, run.stops[1:])}
        self._on_street = {stop for run in calls if run.on_street for stop in run.stops}
        self._lines: dict[int, set[str]] = defaultdict(set)
        for run in calls:
            for stop in run.stops:
                self._lines[stop].add(run.line)
        self._on_one_spot: list[tuple[int, int]] = []

    def of(self, stop: int) -> int:
        """Return the stop that stands for this one's station."""
        return self._same.find(stop)

    def _near(self, keys: Iterable[Hashable], reach: float) -> list[tuple[int, int]]:
        return [pair for pair in enumerate(group_nearby(zip(keys, self._points), reach)) if pair[0] != pair[1]]

    def _distance(self, pair: tuple[int, int]) -> float:
        return math.dist(self._points[pair[0]], self._points[pair[1]])

    def merge_spellings(self, reach: float) -> None:
        """Merge stops of the very same name."""
        for a, b in self._near((name_key(stop.name) or stop.id for stop in self._stops), reach):
            self._same.unite(b, a)

    def merge_namesakes(self, reach: float, *, heeding_remarks: bool = False) -> None:
        """Merge stops whose names differ only by a platform, a bay or a remark.

        Two that a feed declares to be stations stay apart, unless they are on one spot, on one line or on a street.
        """
        sideless = (re.sub("(?<=...)(north|south|east|west)$", "", key) for key in self._keys)
        for a, b in self._near(sideless, min(reach, SAME_SPOT)):
            self._same.unite(a, b)
        for a, b in self._near(self._keys, min(reach, _SURE)):
            one, other = self._stops[a], self._stops[b]
            follow = frozenset((a, b)) in self._following
            alike = name_key(without_platform(one.name)) == name_key(without_platform(other.name))
            if one.declared_in is not None and one.declared_in == other.declared_in:
                merge = alike and ({a, b} <= self._on_street or (not follow and bool(self._lines[a] & self._lines[b])))
            else:
                merge = alike or not (heeding_remarks or (follow and _are_two_ends(one.name, other.name)))
            if merge:
                self._same.unite(a, b)

    def merge_facing_kerbs(self) -> None:
        """Merge each stop of a street with the nearest that a line calls at on its way back, whatever their names."""
        headings: dict[int, dict[str, complex]] = defaultdict(dict)
        for run in filter(lambda run: run.on_street, self._calls):
            points = [complex(*self._points[stop]) for stop in run.stops]
            for stop, before, after in zip(run.stops, points[:1] + points, points[1:] + points[-1:]):
                ways = headings[self.of(stop)]
                ways[run.line] = ways.get(run.line, 0j) + (after - before) / (abs(after - before) or 1.0)
        stops, paired = list(headings), set[int]()
        for a, b in self._pairs_within(stops, _FACING):
            opposed = any((way * headings[b].get(line, 0j).conjugate()).real < 0 for line, way in headings[a].items())
            if opposed and paired.isdisjoint((a, b)) and frozenset((a, b)) not in self._following:
                paired |= {a, b}
                self._same.unite(a, b)

    def merge_on_one_spot(self, *, whatever_their_names: bool) -> None:
        """Merge stations that stand on one spot. Otherwise link them, where their names have nothing in common."""
        places = {(self.of(stop), point): stop for stop, point in enumerate(self._points)}
        pairs = [(a, b) for a, b in self._pairs_within(list(places.values()), SAME_SPOT) if self.of(a) != self.of(b)]
        crowd = Counter(stop for pair in pairs for stop in pair)
        for a, b in pairs:
            if max(crowd[a], crowd[b]) >= _MOST_ON_A_SPOT or not self._lines[a].isdisjoint(self._lines[b]):
                continue
            declared = self._stops[a].declared_in is not None and self._stops[b].declared_in is not None
            if whatever_their_names or (are_related(self._stops[a].name, self._stops[b].name) and not declared):
                self._on_one_spot.append((a, b))
                self._same.unite(a, b)
            else:
                self._walks.append((a, b))

    def _pairs_within(self, stops: list[int], reach: float) -> list[tuple[int, int]]:
        """Return the pairs, the nearest first. Stops heaped on one another give only so many."""
        boxes = overlapping_boxes([bounds([self._points[stop]], reach / 2) for stop in stops])
        pairs = ((stops[i], stops[j]) for (i, j), _ in zip(boxes, range(20 * len(stops))))
        return sorted((pair for pair in pairs if self._distance(pair) <= reach), key=self._distance)

    def apply_changes(self, changes: Iterable[tuple[int, int]], *, at_any_distance: bool = False) -> bool:
        """Merge or link, by their names, stops that the source says one can change between. Tell if there are any."""
        pairs = [(a, b) for a, b in changes if a != b and (at_any_distance or self._distance((a, b)) <= _LONGEST_WALK)]
        for a, b in pairs:
            one, other = (sorted(words_of(self._stops[stop].name)) for stop in (a, b))
            if self._keys[a] == self._keys[b] or one == other != []:
                self._same.unite(a, b)
        self._walks += pairs
        return bool(pairs)

    def join_complexes(self) -> None:
        first: dict[object, int] = {}
        coded = [(index, stop.complex) for index, stop in enumerate(self._stops) if stop.complex]
        pairs = [(first.setdefault(key, i), i) for i, code in coded for key in (code, (code, self._keys[i]))]
        self.apply_changes(pairs, at_any_distance=True)

    def link_namesakes(self, reach: float, *, farther: bool) -> None:
        """With `farther`, any walk will do for a name that is not a street's, which would recur along it."""
        self._walks += self._near(self._keys, reach)
        if farther:
            keys = (object() if names_a_street(stop.name) else key for stop, key in zip(self._stops, self._keys))
            self._walks += self._near(keys, _LONGEST_WALK)

    def walks(self) -> Iterator[tuple[int, int]]:
        """Yield the shortest walks that tie each complex together, between the stops that stand for its stations."""
        linked: Groups[int] = Groups()
        for a, b in sorted(self._walks, key=self._distance):
            if linked.unite(self.of(a), self.of(b)):
                yield self.of(a), self.of(b)

    def groups(self) -> dict[int, list[int]]:
        found: dict[int, list[int]] = {}
        for stop in range(len(self._stops)):
            found.setdefault(self.of(stop), []).append(stop)
        return found

    def name(self, group: list[int], first: int) -> str:
        """Return the name of a station of several stops."""
        names = list(dict.fromkeys(without_platform(self._stops[stop].name) for stop in (first, *group)))
        if len(names) > 1 and any(a in group for a, _ in self._on_one_spot):
            return shared_name(list(dict.fromkeys(map(without_remark, filter(None, names)))) or [""])
        return without_remark(names[0]) if len(names) > 1 else names[0]


def _are_two_ends(one: str, other: str) -> bool:
    """Tell "Park (North)" and "Park (South)", which are two stations if a line runs from one to the other."""
    one, other = without_platform(one), without_platform(other)
    return one != without_remark(one) and other != without_remark(other)
