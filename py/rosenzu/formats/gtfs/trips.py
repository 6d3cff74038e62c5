"""trips.txt and stop_times.txt, reduced to the different orders in which each route calls at stops."""

from __future__ import annotations

import re
from array import array
from collections import Counter, defaultdict
from collections.abc import Container, Mapping
from datetime import date
from typing import NamedTuple

from ... import limits
from ..io.reading import Reading
from ..io.record import shown
from .feed import Feed

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_STOP_BITS = 22  # enough for MAX_FEED_ROWS
_NOT_AVAILABLE = "1"


class Calls(NamedTuple):
    route: str
    stops: tuple[str, ...]
    shape: str


def read_calls(feed: Feed, routes: Container[str], stops: Mapping[str, object], reading: Reading) -> dict[Calls, float]:
    """Return how many trips, over the feed's whole calendar, make each series of calls."""
    days, repeats = _service_days(feed), _repeats(feed)
    trips: dict[str, tuple[str, str, float]] = {}
    for id, route, service, shape in feed.raw_rows("trips", ("trip_id", "route_id"), ("service_id", "shape_id")):
        if route.strip() in routes:
            count = max(days.get(service.strip(), 1.0), 1.0) * repeats.get(id.strip(), 1.0)
            trips[id.strip()] = route.strip(), shape.strip(), count
            limits.check_count(len(trips), limits.MAX_FEED_ROWS, "chosen trips", advice="Choose fewer routes")
    stop_ids = list(stops)
    counts: dict[tuple[str, str, tuple[int, ...]], float] = defaultdict(float)
    mask = (1 << _STOP_BITS) - 1
    for id, calls in _stop_times(feed, trips, {id: index for index, id in enumerate(stop_ids)}, reading).items():
        route, shape, count = trips[id]
        counts[route, shape, tuple([call & mask for call in sorted(calls)])] += count
    return {Calls(route, tuple(stop_ids[i] for i in calls), shape): n for (route, shape, calls), n in counts.items()}


def _stop_times(feed: Feed, trips: Container[str], stops: dict[str, int], reading: Reading) -> dict[str, array[int]]:
    """Return each chosen trip's calls. The rows come in any order, so each call is kept, packed into one integer."""
    found: dict[str, array[int]] = {}
    unknown: Counter[str] = Counter()
    last_trip, calls, total = None, None, 0
    columns = ("trip_id", "stop_id", "stop_sequence"), ("pickup_type", "drop_off_type")
    for trip, stop, sequence, pickup, drop_off in feed.raw_rows("stop_times", *columns):
        if trip != last_trip:
            last_trip, id = trip, trip.strip()
            calls = found.setdefault(id, array("q")) if id in trips else None
        if calls is None or pickup == drop_off == _NOT_AVAILABLE:
            continue
        index = stops.get(stop.strip())
        if index is None:
            if stop.strip() and len(unknown) < limits.MAX_STATIONS:  # on-demand zones have no stop
                unknown[stop] += 1
            continue
        try:
            calls.append(int(sequence.removesuffix(".0")) << _STOP_BITS | index)
        except (ValueError, OverflowError):
            raise feed.error(f"stop_sequence should be a whole number, not {shown(sequence)}") from None
        total += 1
        if total > limits.MAX_STOP_TIMES:
            limits.check_count(total, limits.MAX_STOP_TIMES, "stop times", advice="Choose fewer routes")
    reading.note_each("Skipped calls at stops that stops.txt does not list", unknown)
    return found


def _service_days(feed: Feed) -> dict[str, float]:
    """Estimate on how many days each service runs, so that a one-day diversion weighs less than the timetable."""
    days: dict[str, float] = defaultdict(float)
    for service, first, last, *weekdays in feed.rows(
        "calendar", ("service_id",), ("start_date", "end_date", *_WEEKDAYS)
    ):
        try:
            span = (date.fromisoformat(last) - date.fromisoformat(first)).days + 1
        except ValueError:
            span = 7
        days[service] += min(span, 366) * weekdays.count("1") / 7
    for service, change in feed.raw_rows("calendar_dates", ("service_id", "exception_type")):
        if len(days) < limits.MAX_FEED_ROWS:
            days[service.strip()] += 1 if change.strip() == "1" else -1
    return days


def _repeats(feed: Feed) -> dict[str, float]:
    """Return how often a day frequencies.txt repeats each trip."""
    repeats: dict[str, float] = defaultdict(float)
    for trip, start, end, headway in feed.rows("frequencies", ("trip_id",), ("start_time", "end_time", "headway_secs")):
        seconds = int(headway) if re.fullmatch("[1-9][0-9]{0,5}", headway) else 3600
        repeats[trip] += max(1.0, (_seconds(end) - _seconds(start)) / seconds)
    return repeats


def _seconds(time: str) -> int:
    match = re.match("([0-9]{1,3}):([0-9]{2})", time)
    return 3600 * int(match[1]) + 60 * int(match[2]) if match else 0
