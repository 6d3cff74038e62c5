"""What a source's columns and tags say of codes, icons and the styles of lines."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import cast

from ..model.network import Icon, LineStyle, Network, Node
from .io.reading import Reading
from .native import ICONS, LINE_STYLES

_CODE = re.compile(r"[A-Za-z]{1,3}[- ]?\d{1,3}(?:-?[A-Za-z]|-\d)?")
_PLANNED = re.compile(r"plan|propos|construct|future|project|unbuilt|im bau|計画|建設|予定|未開業|在建|规划|規劃", re.I)
_ICON_WORDS: dict[Icon, str] = {
    "step-free": "step.?free|wheelchair|accessib|バリアフリー",
    "airport": "airport|plane|空港",
    "rail": "rail|train|鉄道",
    "bus": "bus|coach|バス",
    "ferry": "ferry|boat|pier|船|フェリー",
    "parking": r"parking|park.?(and|&|\+).?ride|p\+r|駐車",
}
_YES = {"1", "y", "yes", "true", "x", "✓", "○", "◯", "あり"}
# Where a network mixes modes, the most important is solid and the others differ from it.
_MODE_STYLES: dict[str, LineStyle] = {"metro": "solid", "rail": "hollow", "tram": "thin"}
_FEWEST_IN_A_ZONE = 3  # stations, on average; fare tables often give each stop a zone of its own


def codes_in(text: str) -> list[str]:
    """Return the codes in "NS24 / NE6", or none if it holds anything else."""
    parts = [part for part in re.split(r"\s*[,;/|]\s*|(?<=\d)[- ](?=[A-Za-z]{1,3}\d)", text) if part]
    return parts if all(map(_CODE.fullmatch, parts)) else []


def icons_in(text: str, step_free: str = "") -> tuple[Icon, ...]:
    found = {icon for icon, words in _ICON_WORDS.items() if re.search(words, text, re.IGNORECASE)}
    return tuple(icon for icon in ICONS if icon in found or (icon == "step-free" and step_free.lower() in _YES))


def style_of(status: str) -> LineStyle | None:
    """Return the style that a word names, or that of planned track."""
    if (word := status.strip().lower()) in LINE_STYLES:
        return cast(LineStyle, word)
    return "dashed" if _PLANNED.search(status) else None


def styles_by_mode(modes: Mapping[str, str]) -> dict[str, LineStyle]:
    """Return the style of each line, from its mode."""
    ranked = [*_MODE_STYLES, "bus"]
    main = min(modes.values(), key=lambda mode: ranked.index(mode) if mode in ranked else len(ranked), default="")
    return {line: "solid" if mode == main else _MODE_STYLES.get(mode, "thin") for line, mode in modes.items()}


def detailed(node: Node, codes: Iterable[tuple[str, str]], zone: str, icons: Iterable[Icon]) -> Node:
    """Add what one of a station's stops says. A code whose line is not known yet is filed under itself."""
    own, all_icons = dict(node.codes), {*node.icons, *icons}
    for line, code in codes:
        if code not in own.values():
            own[line if line and line not in own else code] = code
    icons = tuple(icon for icon in ICONS if icon in all_icons)
    return replace(node, codes=tuple(own.items()), zone=node.zone or zone, icons=icons)


def settled_details(network: Network, reading: Reading) -> Network:
    """Give each code its line, by the letters that the line's other stations have. Drop what tells nothing apart."""
    if not any(node.codes or node.zone or node.icons for node in network.nodes):
        return network
    lines = {n.id: [line for i in network.incident[n.id] for line in network.edges[i].lines] for n in network.nodes}
    votes: dict[tuple[str, str], float] = {}
    for node in network.nodes:
        for _, code in node.codes:
            for line in set(lines[node.id]):
                votes[_letters(code), line] = votes.get((_letters(code), line), 0) + 1 / len(set(lines[node.id]))
    zones = {node.zone for node in network.stations} - {""}
    has_zones = 1 < len(zones) <= sum(bool(node.zone) for node in network.stations) / _FEWEST_IN_A_ZONE
    everywhere = (
        set(ICONS).intersection(*(node.icons for node in network.stations)) if len(network.stations) > 5 else set()
    )
    if zones and not has_zones and len(zones) > 1:
        reading.note(f"Drew no zones: there are {len(zones)}, with hardly more than a station in each.")
    reading.note_each("Left out icons that every station has", sorted(everywhere))

    def settled(node: Node) -> Node:
        codes = {line: code for line, code in node.codes if line in network.line}
        for code in (code for line, code in node.codes if line not in network.line):
            free = [line for line in lines[node.id] if line not in codes]
            codes[max(free, key=lambda line: votes[_letters(code), line], default=code)] = code  # noqa: B023
        icons = tuple(icon for icon in node.icons if icon not in everywhere)
        return replace(node, codes=tuple(codes.items()), zone=node.zone * has_zones, icons=icons)

    return replace(network, nodes=tuple(map(settled, network.nodes)))


def _letters(code: str) -> str:
    return re.split(r"[\d -]", code)[0]
