"""Edits to what is shown with the stations and beside them: codes, icons, zones, notes and water."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, get_args

from ..geometry import Point
from ..model.codes import numbered
from ..model.network import Icon, Network, Note
from ..model.sheets import parse_sheet
from ..options import check_choice, checked_text
from .common import (
    checked_index,
    checked_name,
    checked_point,
    find_line,
    find_station,
    find_stations,
    keeping_fit,
    spliced,
    with_nodes_changed,
)


@keeping_fit
def mark_station(
    network: Network,
    id: str,
    *,
    codes: Mapping[str, str] | None = None,
    icons: Iterable[Icon] | None = None,
    onward: str | None = None,
) -> Network:
    """Set a station's code on some lines, its icons, or where its line goes on to. Empty text removes."""
    station, changes = find_station(network, id), dict[str, Any]()
    if codes is not None:
        given = {find_line(network, line).id: checked_text("code", code).strip() for line, code in codes.items()}
        changes["codes"] = tuple((line, code) for line, code in (dict(station.codes) | given).items() if code)
    if icons is not None:
        for icon in (icons := list(icons)):
            check_choice("icon", icon, get_args(Icon))
        changes["icons"] = tuple(icon for icon in get_args(Icon) if icon in icons)
    if onward is not None:
        changes["onward"] = checked_text("onward", onward).strip()
    return with_nodes_changed(network, {id}, name_at=None, **changes)


def number_stations(network: Network) -> Network:
    """Give codes along each line that has none. A fitted map is fitted again, to make room for them."""
    from ..layout.sheet import refitted

    return refitted(numbered(network), parse_sheet(network.fit.sheet) if network.fit else None)


@keeping_fit
def set_zone(network: Network, ids: Iterable[str], zone: str) -> Network:
    """Put stations in a zone, or with an empty name in none."""
    stations = {station.id for station in find_stations(network, ids)}
    return with_nodes_changed(network, stations, zone=checked_text("zone", zone).strip())


@keeping_fit
def add_note(network: Network, text: str, point: Point | None = None) -> Network:
    """Add free text, last in `notes`: centred on a point of the map, or else under the legend."""
    note = Note(checked_name(text, "note"), None if point is None else checked_point(point))
    return replace(network, notes=(*network.notes, note))


@keeping_fit
def change_note(network: Network, index: int, *, text: str | None = None, point: Point | None = None) -> Network:
    """Reword or move a note. Empty text removes it."""
    old = network.notes[checked_index(index, network.notes, "note")]
    new = Note(
        old.text if text is None else checked_text("note", text).strip(), checked_point(point) if point else old.at
    )
    return replace(network, notes=spliced(network.notes, index, *[new] * bool(new.text)))


def rename_water(network: Network, index: int, name: str) -> Network:
    body = replace(network.water[checked_index(index, network.water, "water")], name=checked_text("name", name).strip())
    return replace(network, water=spliced(network.water, index, body))


def remove_water(network: Network, index: int) -> Network:
    return replace(network, water=spliced(network.water, checked_index(index, network.water, "water")))
