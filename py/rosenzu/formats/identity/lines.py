"""Decides which names are variants of one line, and which are lists of several."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from collections.abc import Set as AbstractSet
from typing import NamedTuple

from ...model.colors import color_in_name
from .names import name_key

_DIRECTION = re.compile(
    r"\b(?:(?:north|south|east|west|in|out)bound|(?:anti|counter)?-?clockwise|[nsew]b|to)\b"
    r"|(?<=\w\w\w)[-_][nsew]$|上り|下り|[内外東西左右]回り"
)
_REMARK_START = re.compile(r" [-–] |: | ?[(（\[［]| via | (?:trip|variant|pattern) \d+$| ?第? ?\d+便$| #\d+$", re.I)
_LIST_SEPARATOR = re.compile(r"\s*[-/,;|&+・、]\s*|\s+and\s+")
_LONGEST_CODE = 3


class Variant(NamedTuple):
    """What a source has under one name."""

    color: str | None
    places: AbstractSet[Hashable]  # its stations, or the squares of ground that its track passes


def undirected(name: str) -> tuple[str, ...]:
    """Return what the names of a route's two directions share, such as "A - B" and "B - A"."""
    return tuple(sorted(re.findall(r"\w+|\+", _DIRECTION.sub(" ", unicodedata.normalize("NFKC", name).casefold()))))


def without_direction(name: str) -> str:
    """Return "Red" for "Red-N"."""
    ending = _DIRECTION.search(name.lower())
    if ending and not name[ending.end() :].strip(" )）"):
        return name[: ending.start()].rstrip(" -_:(（") or name
    return name


def line_key(name: str) -> str:
    """Return what two spellings of a line's name share: a stray stop or comma too."""
    return name_key(name).strip(".,;:。、") or name


def main_names(variants: Mapping[str, Variant]) -> dict[str, str]:
    """Map "Red (northbound)", "Red - peak hours" and "Red [12]" to "Red", where that is clearly the line."""
    families: dict[str, list[str]] = defaultdict(list)
    for name in variants:
        families[_REMARK_START.split(name[:300])[0].strip() or name].append(name)
    found = {name: name for name in variants}
    for stem, names in families.items():
        if len(names) > 1 and _are_one_line(stem, names, variants):
            found |= dict.fromkeys(names, stem)
    return found


def _are_one_line(stem: str, names: list[str], variants: Mapping[str, Variant]) -> bool:
    family = sorted((variants[name] for name in names), key=lambda variant: -len(variant.places))
    colors = {variant.color or color_in_name(name) for name in names for variant in [variants[name]]} - {None}
    if len({variant.color for variant in family} - {None}) > 1 or (len(colors) > 1 and not color_in_name(stem)):
        return False
    shares, covered = [], set(family[0].places)
    for variant in family[1:]:
        shares.append(len(covered & variant.places) / max(len(variant.places), 1))
        covered |= variant.places
    if stem in variants or any(map(str.isdigit, stem)) or color_in_name(stem):
        return max(shares) > 0
    # "City - Beach" and "City - Hills" name their ends, so only a colour of their own makes them one.
    if any(re.match(" [-–] ", name[len(stem) :]) for name in names):
        others = {variant.color for name, variant in variants.items() if name not in names}
        return all(variant.color for variant in family) and bool(others) and others.isdisjoint(colors)
    return min(shares) > 0.5


def listed_in(names: Iterable[str]) -> dict[str, list[str]]:
    """Return the lines of each name that lists several, as "A-C" does where there are lines A and C."""
    known = dict.fromkeys(name for name in names if name)
    parts = {name: list(filter(None, _LIST_SEPARATOR.split(name[:300]))) for name in known}
    for name, found in parts.items():
        if len(found) == 1 and max(map(len, name.split()), default=9) <= _LONGEST_CODE:
            parts[name] = name.split()
    lists = {name: found for name, found in parts.items() if len(found) > 1}
    if not any(all(part in known for part in found) for found in lists.values()):
        # With no line known by itself, only commas between names that recur are proof of a list.
        lists = {name: found for name, found in lists.items() if re.search("[,;|、]", name)}
    uses: dict[str, int] = defaultdict(int)
    for part in (part for found in lists.values() for part in found):
        uses[part] += 1

    def is_line(part: str) -> bool:
        return part in known or uses[part] > 1 or len(part.split()[0]) <= _LONGEST_CODE

    return {
        name: found
        for name, found in lists.items()
        if all(map(is_line, found)) or (re.search("[,;|、]", name) and any(part in known for part in found))
    }
