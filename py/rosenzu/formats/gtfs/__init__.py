"""GTFS Schedule feeds. Several feeds make one network, and meet at stations of one name."""

from __future__ import annotations

import math
from functools import partial

from ...model.colors import parse_color
from ...model.network import Network
from ..builder import unused_id
from ..identity.stations import Stop
from ..io.file import File
from ..io.reading import Reading
from ..places import ground_plane
from ..services.assemble import Pattern, assemble
from ..services.routes import Route, choose_routes, mode_of
from .feed import Feed, find_feeds
from .shapes import Shapes
from .stops import StopList
from .trips import Calls, read_calls


def read_feeds(files: list[File], reading: Reading) -> Network:
    feeds = find_feeds(files, reading)
    offered: dict[str, Route] = {}
    route_ids = [_read_routes(feed, offered) for feed in feeds]
    routes = choose_routes(list(offered.values()), reading)
    stops: list[Stop] = []
    walks: list[tuple[int, int]] = []
    series = []
    for feed, ids in zip(feeds, route_ids):
        stop_list = StopList(feed)
        calls = read_calls(feed, {own for own, id in ids.items() if id in routes}, stop_list.entries, reading)
        index = _add_stops(stop_list, calls, stops, reading)
        walks += dict.fromkeys((index[a], index[b]) for a, b in stop_list.walks() if a in index and b in index)
        series.append((feed, ids, calls, index))
    plane = ground_plane([stop.position for stop in stops])
    patterns = []
    for feed, ids, calls, index in series:
        on_street = {call.shape for call in calls if routes[ids[call.route]].mode == "bus"}
        shapes = Shapes(feed, {call.shape for call in calls}, on_street, plane, reading)
        for call, trips in calls.items():
            course = partial(shapes.course, call.shape) if call.shape else None
            patterns.append(Pattern(ids[call.route], [index[stop] for stop in call.stops], trips, course))
    builder = assemble(routes, stops, patterns, walks, plane, reading)
    return builder.build("wgs84", **_title_and_credit(feeds))


def _read_routes(feed: Feed, offered: dict[str, Route]) -> dict[str, str]:
    """Add the feed's routes, and return the id that each has among those of all feeds."""
    ids: dict[str, str] = {}
    columns = ("route_id",), ("route_type", "route_short_name", "route_long_name", "route_color", "jp_parent_route_id")
    rows = feed.rows("routes", columns[0], (*columns[1], "route_sort_order"))
    for own_id, kind, short_name, long_name, color, family, _ in sorted(rows, key=_sort_order):
        if own_id not in ids:
            id = ids[own_id] = unused_id(own_id, offered, {})
            shade = parse_color(color)
            # White is the specification's default, so it is how many feeds say "none".
            shade = None if shade == "#ffffff" else shade
            offered[id] = Route(id, short_name, long_name, mode_of(kind) or "other", shade, kind, family)
    return ids


def _sort_order(row: tuple[str, ...]) -> float:
    return int(row[-1]) if row[-1].isdecimal() and len(row[-1]) < 10 else math.inf


def _add_stops(stop_list: StopList, calls: dict[Calls, float], stops: list[Stop], reading: Reading) -> dict[str, int]:
    """Add the stations that are called at, and return the index for each of them and for each of their platforms."""
    index: dict[str, int] = {}
    platforms = 0
    for platform in dict.fromkeys(stop for call in calls for stop in call.stops):
        station = stop_list.station(platform)
        if station not in index:
            index[station] = len(stops)
            stops.append(stop_list.stop(station, platform))
        index[platform] = index[station]
        platforms += platform != station
    if platforms:
        reading.note(f"Merged platforms into their parent stations ({platforms}).")
    return index


def _title_and_credit(feeds: list[Feed]) -> dict[str, str]:
    agencies: list[str] = []
    publishers: list[str] = []
    for feed in feeds:
        own = [name for name, _ in feed.rows("agency", ("agency_name",), ("agency_id",))]
        named = [name for name, _ in feed.rows("feed_info", ("feed_publisher_name",), ("feed_lang",))]
        agencies += own
        credited = [name for name, _ in feed.rows("attributions", ("organization_name",), ("is_producer",))]
        publishers += (named[:1] or own[:3]) + credited
    credit = ", ".join(dict.fromkeys(filter(None, publishers)))
    return {"title": agencies[0] if len(set(agencies)) == 1 else "", "credit": credit and f"Data: {credit}"}
