"""Chooses routes by mode and name, and finds those that are one line."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...errors import InputError
from ...model.colors import color_in_name
from ...model.network import Line
from ..builder import Builder
from ..identity.lines import Variant, main_names, undirected, without_direction
from ..io.reading import Reading, RouteChoice, listing

MODES = ("rail", "metro", "tram", "bus", "ferry", "funicular", "cable", "other")
_DEFAULT_MODES = ("rail", "metro", "tram")
_MODE_SYNONYMS = {
    "rail": "train railway",
    "metro": "subway underground monorail",
    "tram": "light_rail lightrail streetcar",
    "bus": "coach trolleybus",
    "ferry": "boat",
    "cable": "aerialway gondola",
}
# GTFS route_type: the basic values, then the extended ones by their hundreds.
_BASIC_TYPES = {0: "tram", 1: "metro", 2: "rail", 3: "bus", 4: "ferry", 5: "tram", 6: "cable", 7: "funicular"}
_BASIC_TYPES |= {11: "bus", 12: "metro", 110: "bus"}  # 110 is a replacement for trains
_EXTENDED_TYPES = {1: "rail", 2: "bus", 3: "rail", 4: "metro", 5: "metro", 6: "metro", 7: "bus", 8: "bus", 9: "tram"}
_EXTENDED_TYPES |= {10: "ferry", 12: "ferry", 13: "cable", 14: "funicular"}


class Route(NamedTuple):
    id: str
    short_name: str
    long_name: str
    mode: str
    color: str | None
    kind: str = ""  # GTFS's route_type
    family: str = ""  # the line that the source says it belongs to

    @property
    def name(self) -> str:
        return self.short_name or self.long_name or self.id


def mode_of(word: str) -> str | None:
    """Return the mode for one of its names, or for a GTFS route type."""
    word = word.strip().lower()
    if re.fullmatch("[0-9]{1,4}", word):
        return _BASIC_TYPES.get(int(word)) or _EXTENDED_TYPES.get(int(word) // 100, "other")
    return next((mode for mode in MODES if word in (mode, *_MODE_SYNONYMS.get(mode, "").split())), None)


def choose_routes(routes: Sequence[Route], reading: Reading) -> dict[str, Route]:
    """Return the routes that the user asked for, or else those on rails, and record the choice."""
    chosen = list(routes)
    if reading.routes is not None:
        ids = {id for word in reading.routes for id in _matching(word, routes)}
        chosen = [route for route in chosen if route.id in ids]
    if reading.modes is not None:
        modes = _modes(reading.modes)
        chosen = [route for route in chosen if any(_is_of(route, mode) for mode in modes)]
    elif reading.routes is None:
        chosen = [route for route in routes if route.mode in _DEFAULT_MODES] or chosen
    if not chosen:
        offered = listing((route.mode for route in routes), len(MODES))
        raise InputError(f"no route is chosen. The modes on offer are: {offered or 'none'}")
    by_id = {route.id: route for route in chosen}
    for route in routes:
        label = " ".join(dict.fromkeys(filter(None, (route.short_name, route.long_name)))) or route.id
        label = route.long_name if route.short_name in route.long_name.split() else label
        reading.choices.append(RouteChoice(route.id, label, route.mode, route.color, route.id in by_id))
    for mode in MODES:
        left_out = (route.name for route in routes if route.mode == mode and route.id not in by_id)
        reading.note_each(f"Left out {mode} routes, which --modes or --routes can choose", left_out)
    return by_id


def _modes(words: list[str]) -> set[str]:
    modes: set[str] = set()
    for word in re.findall(r"[^,\s]+", ",".join(words)):
        if word.lower() == "all":
            modes.update(MODES)
        elif mode := mode_of(word):
            modes.add(word if word.isdigit() else mode)
        else:
            raise InputError(f"there is no mode {word!r}. Choose from {', '.join(MODES)} or all")
    return modes


def _is_of(route: Route, mode: str) -> bool:
    """A basic route type or a whole hundred stands for its mode. Any other type stands for itself alone."""
    if mode.isdigit() and route.kind and int(mode) > 100 and int(mode) % 100:
        return route.kind == mode
    return route.mode == mode_of(mode)


def _matching(word: str, routes: Sequence[Route]) -> list[str]:
    found = [route.id for route in routes if route.id == word] or [
        route.id for route in routes if word.casefold() in map(str.casefold, route[:3])
    ]
    if found:
        return found
    if "," in word:
        return [id for part in word.split(",") if part.strip() for id in _matching(part.strip(), routes)]
    raise InputError(f"there is no route {word!r}. The routes are: {listing((route.name for route in routes), 30)}")


def add_lines(
    routes: Mapping[str, Route], hops: Mapping[str, set[tuple[str, str]]], builder: Builder, reading: Reading
) -> dict[str, str]:
    """Make a line of each route, or of each group of duplicates. Return the line for each route's id.

    Duplicates are variants of one name and meet, or have one colour and the same hops, or mirror each other's.
    """
    stations = {id: {station for hop in hops.get(id, ()) for station in hop} for id in routes}
    names = _line_names(routes, stations)
    groups: dict[object, list[list[Route]]] = {}
    for route in routes.values():
        alike = groups.setdefault((route.mode, undirected(names[route.id])), [])
        vouched = bool(route.family) or names[route.id] != route.name
        met = [group for group in alike if vouched or any(_same_service(route, other, stations) for other in group)]
        alike[:] = [group for group in alike if group not in met] + [[*(r for group in met for r in group), route]]
    position = {id: index for index, id in enumerate(routes)}
    twins: dict[object, str] = {}
    line_of: dict[str, str] = {}
    folded = []
    for group in sorted((group for alike in groups.values() for group in alike), key=lambda g: position[g[0].id]):
        first, color = group[0], next((route.color for route in group if route.color), None)
        own = frozenset(hop for route in group for hop in hops.get(route.id, ()))
        mirror = frozenset((b, a) for a, b in own)
        key, twin = ((color, own | mirror),) * 2 if color else (own, None if own & mirror else mirror)
        line = twins.get(twin) if own else None
        if line is None:
            name = names[first.id] if len(group) > 1 else first.name
            name = without_direction(name) if len({names[route.id] for route in group}) > 1 else name
            line = twins[key] = builder.add_line(Line(first.id, name, color or color_in_name(name)))
        line_of |= {route.id: line for route in group}
        folded += [(route.name, builder.lines[line].name) for route in group if route.id != line]
    changes = (name if name == line else f"{name} into {line}" for name, line in folded)
    reading.note_each("Folded directions and duplicates of a route into one line", changes)
    return line_of


def _line_names(routes: Mapping[str, Route], stations: Mapping[str, set[str]]) -> dict[str, str]:
    variants: dict[str, Variant] = {}
    families: dict[str, list[str]] = {}
    for id, route in routes.items():
        known = variants.get(route.name, Variant(None, frozenset()))
        variants[route.name] = Variant(known.color or route.color, known.places | stations[id])
        families.setdefault(route.family, []).append(route.name)
    main = main_names(variants)

    def name_of(family: str) -> str:
        """A family's id may be its name, or only a code."""
        start = os.path.commonprefix(families[family]).rstrip(" -_:(（[第")
        return family if family in start or not family.isascii() else start or families[family][0]

    return {id: name_of(route.family) if route.family else main[route.name] for id, route in routes.items()}


def _same_service(one: Route, other: Route, stations: Mapping[str, set[str]]) -> bool:
    shared = len(stations[one.id] & stations[other.id])
    if one.color and other.color and one.color != other.color:
        return shared >= 2 and one.long_name == other.long_name
    return shared >= (1 if one.color or one.long_name == other.long_name else 2)
