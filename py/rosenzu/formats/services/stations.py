"""Merges platforms and stops into the stations that riders know."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ... import limits
from ...geometry import Point
from ...model.groups import Groups
from ...model.network import Node
from ..builder import Builder
from ..io.reading import Reading
from ..places import Plane, group_nearby, name_key

_SAME_SPOT_METRES = 25.0
_SURE_METRES = 250.0  # closer than two parallel avenues, where one street name serves both
_LONGEST_WALK_METRES = 600.0
_PLATFORM = re.compile(
    r"[\s,:/(（\[–-]*(?:\b(?:platform|track|gleis|gl\.|bahnsteig|voie|quai|spoor|binario|andén|vía|bay|stand)\s*"
    r"(?:\d+[a-z]?|\b[a-z]\d?)|\b(?:north|south|east|west|in|out)bound(?: platform)?|\b(?-i:[NSEW]B)"
    r"|\d+番(?:線|のりば|ホーム)|[(（][上下]り|(?:_\d)+)[)）\]]?$",
    re.IGNORECASE,
)


class Stop(NamedTuple):
    id: str
    name: str
    position: Point  # longitude and latitude
    second_name: str = ""
    declared_in: str | None = None  # the feed that declares it a whole station, rather than a platform


def without_platform(name: str) -> str:
    return (_PLATFORM.sub("", name) or name) if len(name) < 200 else name


def _without_remark(name: str) -> str:
    """Return "Central" for "Central (Red Line)"."""
    return re.split("[(（]", name)[0].strip() if name.endswith((")", "）")) and name[0] not in "(（" else name


def _key(stop: Stop) -> str:
    key = re.sub(r"[\W_]+", "", name_key(_without_remark(without_platform(stop.name))))
    return re.sub("(?<=.)(station|駅)$", "", key) or stop.name or stop.id


def _words(stop: Stop) -> list[str]:
    return sorted(re.findall(r"\w+", stop.name.casefold()))


def add_stations(
    stops: Sequence[Stop],
    walks: Iterable[tuple[int, int]],
    plane: Plane,
    reach: float,
    builder: Builder,
    reading: Reading,
) -> list[str]:
    """Add a station for each group of stops, and return its id for each stop.

    Stops of one name merge when they are near. Two that a feed declares to be stations merge only if they stand on
    one spot, or if `walks` (pairs of indices) has a change between them. Other walks become transfers.
    """
    points, keys = [plane(stop.position) for stop in stops], list(map(_key, stops))
    same: Groups[int] = Groups()
    sideless = (re.sub("(?<=...)(north|south|east|west)$", "", key) for key in keys)
    for a, b in enumerate(group_nearby(zip(sideless, points), _SAME_SPOT_METRES)):
        same.unite(a, b)
    changes = [(a, b) for a, b in walks if a != b and math.dist(points[a], points[b]) <= _LONGEST_WALK_METRES]
    neighbours = list(enumerate(group_nearby(zip(keys, points), reach)))
    close = enumerate(group_nearby(zip(keys, points), min(reach, _SURE_METRES)))
    for a, b in close:
        if stops[a].declared_in is None or stops[a].declared_in != stops[b].declared_in:
            same.unite(a, b)
    for a, b in changes:
        if keys[a] == keys[b] or _words(stops[a]) == _words(stops[b]) != []:
            same.unite(a, b)
    groups: dict[int, list[Stop]] = {}
    for index, stop in enumerate(stops):
        groups.setdefault(same.find(index), []).append(stop)
    limits.check_count(len(groups), limits.MAX_STATIONS, "stations", advice="Choose fewer modes or routes")
    ids = {first: builder.add_node(_station(group)) for first, group in groups.items()}
    # Where the source lists no changes, nearby stations of one name are the only sign of them.
    linked: Groups[str] = Groups()
    for a, b in sorted(changes or neighbours, key=lambda pair: math.dist(points[pair[0]], points[pair[1]])):
        start, end = ids[same.find(a)], ids[same.find(b)]
        if linked.unite(start, end):  # the shortest walks that tie a complex together are enough
            builder.walk(start, end)
    merged = (builder.nodes[ids[first]].title for first, group in groups.items() if len(group) > 1)
    reading.note_each("Merged nearby stops of one name", merged)
    names = Counter(builder.nodes[id].name for id in ids.values())
    reading.note_each(
        "Kept different stations of one name apart", (name for name, n in names.items() if name and n > 1)
    )
    return [ids[same.find(index)] for index in range(len(stops))]


def _station(group: list[Stop]) -> Node:
    first = next((stop for stop in group if stop.declared_in is not None), group[0])
    x, y = first.position
    if len(places := dict.fromkeys(stop.position for stop in group)) > 1:
        x = round(x + sum((east - x + 180) % 360 - 180 for east, _ in places) / len(places), 7)
        y = round(sum(north for _, north in places) / len(places), 7)
    second_name = without_platform(next((stop.second_name for stop in (first, *group) if stop.second_name), ""))
    name = without_platform(first.name)
    if any(without_platform(stop.name) != name for stop in group):
        name = _without_remark(name)
    return Node(first.id, x, y, name, second_name="" if second_name == name else second_name)
