"""Makes the stations that riders know out of platforms and stops."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

from ... import limits
from ...model.network import Node
from ..builder import Builder
from ..details import detailed
from ..identity.names import without_platform
from ..identity.stations import Calls, Stations, Stop
from ..io.reading import Reading
from ..places import Plane


def add_stations(
    stops: Sequence[Stop],
    calls: Sequence[Calls],
    changes: Iterable[tuple[int, int]],
    plane: Plane,
    reach: float,
    builder: Builder,
    reading: Reading,
) -> list[str]:
    """Add a station for each group of stops, and return its id for each stop. `changes` are the source's own."""
    stations = Stations(stops, [plane(stop.position) for stop in stops], calls)
    stations.merge_namesakes(reach)
    stations.join_complexes()
    if not stations.apply_changes(changes):  # then nearby stations of one name are the only sign of a change
        stations.link_namesakes(reach, farther=not calls)
    by_name = len(stations.groups())
    stations.merge_facing_kerbs()
    if facing := by_name - len(stations.groups()):
        reading.note(f"Merged stops that face each other across a street ({facing}).")
    # Without calls, the track decides where lines stop, and it would put a hop between two stations on one spot.
    stations.merge_on_one_spot(whatever_their_names=not calls)
    groups = stations.groups()
    limits.check_count(len(groups), limits.MAX_STATIONS, "stations", advice="Choose fewer modes or routes")
    ids = {first: builder.add_node(_station(stops, group, stations)) for first, group in groups.items()}
    for start, end in stations.walks():
        builder.walk(ids[start], ids[end])
    merged = (builder.nodes[ids[first]].title for first, group in groups.items() if len(group) > 1)
    reading.note_each("Merged nearby stops of one name", merged)
    names = Counter(builder.nodes[id].name for id in ids.values())
    reading.note_each(
        "Kept different stations of one name apart", (name for name, n in names.items() if name and n > 1)
    )
    return [ids[stations.of(index)] for index in range(len(stops))]


def _station(stops: Sequence[Stop], group: list[int], stations: Stations) -> Node:
    leader = next((index for index in group if stops[index].declared_in is not None), group[0])
    first, members = stops[leader], [stops[index] for index in group]
    x, y = first.position
    if len(places := dict.fromkeys(stop.position for stop in members)) > 1:
        x = round(x + sum((east - x + 180) % 360 - 180 for east, _ in places) / len(places), 7)
        y = round(sum(north for _, north in places) / len(places), 7)
    second_name = without_platform(next((stop.second_name for stop in (first, *members) if stop.second_name), ""))
    name = stations.name(group, leader)
    node = Node(first.id, x, y, name, second_name="" if second_name == name else second_name)
    for stop in members:
        node = detailed(node, (("", code) for code in stop.codes), stop.zone, stop.icons)
    return node
