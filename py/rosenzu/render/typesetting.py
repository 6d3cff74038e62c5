"""The ways to set a name as a block of rows. Lengths are in ems."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from .fonts import ASCENT, DESCENT, is_right_to_left, overshoot, text_width

LEADING = 1.08
SECOND_NAME_SIZE = 0.72
_COMFORTABLE_WIDTH = 7.5
_MOST_ROWS = 4
_LONGEST_WORD = 28  # characters; a longer one is cut anywhere

_NOT_TEXT = re.compile("[\x00-\x20\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]+")
_IDEOGRAPH = "\u3041-\u30ff\u3400-\u9fff\uac00-\ud7a3\uf900-\ufaff\U00020000-\U0003ffff"
_NEVER_FIRST = "ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶー々・\u3099\u309a"
# A row may end after a space, a hyphen or a slash, and at the brackets and dots of CJK text.
_GOOD_BREAK = re.compile(
    r"(?<= )(?![-–—/] )|(?<=\w\w[-–—/])(?=\w)|(?<=\.[-/])(?=\w)|(?<=[・、）〉])|(?=[（〈])|(?<=\w)(?=\()"
)
_POOR_BREAK = re.compile(f"(?<=[{_IDEOGRAPH}]{{2}})(?=[{_IDEOGRAPH}]{{2}})(?![{_NEVER_FIRST}])")


@dataclass(frozen=True, slots=True)
class Row:
    text: str
    baseline: float  # below the top of the block
    second: bool  # part of the name in the second language
    right_to_left: bool
    spaced: bool  # a space stood between this row and the one above


@dataclass(frozen=True, slots=True)
class Block:
    """A name set in rows. `cost` says how much worse it reads than a short name on one row."""

    rows: tuple[Row, ...]
    width: float
    height: float
    cost: float
    bold: bool


class _Word(NamedTuple):
    text: str
    width: float
    advance: float  # with the space after it


def printable(text: str) -> str:
    """Replace each run of spaces and control characters, most of which XML cannot hold, by one space."""
    return _NOT_TEXT.sub(" ", text).strip(" ")


@lru_cache(maxsize=4096)
def blocks(name: str, second_name: str = "", *, bold: bool = False) -> tuple[Block, ...]:
    """Return the useful ways to set a name with its second name below, best first. None for an empty name."""
    name, second_name = printable(name), printable(second_name)
    if not name:
        name, second_name = second_name, ""
    if not name:
        return ()
    below = _wrappings(second_name, False) if second_name else [([], 0.0, 0.0)]
    found = []
    for rows, width, cost in _wrappings(name, bold):
        for second_rows, second_width, second_cost in below:
            full_width = max(width, second_width * SECOND_NAME_SIZE)
            price = cost + second_cost / 2 + 0.3 * max(0.0, full_width - _COMFORTABLE_WIDTH)
            found.append(_stacked(rows, second_rows, full_width, price, bold))
            if full_width == width:
                break
    found.sort(key=lambda block: block.cost)
    useful = [
        block
        for number, block in enumerate(found)
        if all(block.width < better.width - 0.2 or block.height < better.height for better in found[:number])
    ]
    return tuple(useful[:5])


def _stacked(first: list[str], second: list[str], width: float, cost: float, bold: bool) -> Block:
    rows: list[Row] = []
    bottom = 0.0
    for texts, size, is_second in ((first, 1.0, False), (second, SECOND_NAME_SIZE, True)):
        whole = "".join(texts)
        extra, backwards, spaced = overshoot(whole), is_right_to_left(whole), is_second
        for text in texts:
            overlap = (ASCENT + DESCENT - LEADING) if rows else 0.0
            baseline = bottom - overlap + (ASCENT + extra) * size
            rows.append(Row(text.strip(" "), baseline, is_second, backwards, spaced))
            bottom, spaced = baseline + (DESCENT + extra) * size, text.endswith(" ")
    return Block(tuple(rows), width + 0.04, bottom, cost, bold)


def _wrappings(text: str, bold: bool) -> list[tuple[list[str], float, float]]:
    """Return rows, width and cost for the narrowest wrapping into one row, two rows and so on."""
    good = {match.start() for match in _GOOD_BREAK.finditer(text)}
    found = _narrowest(text, good, bold)
    poor = {match.start() for match in _POOR_BREAK.finditer(text)} - good
    if poor:
        found += [(rows, width, cost + 1.6) for rows, width, cost in _narrowest(text, good | poor, bold)[1:]]
    return found


def _narrowest(text: str, breaks: set[int], bold: bool) -> list[tuple[list[str], float, float]]:
    words = _words(text, breaks, bold)
    total, longest_word = sum(word.advance for word in words), max(word.width for word in words)
    most_rows = max(_MOST_ROWS, round((total / 2) ** 0.5))
    # Filling rows to an ever smaller limit passes through the narrowest wrapping for each count of rows.
    found: dict[int, tuple[list[str], float, float]] = {}
    limit = 10.0 * most_rows
    while limit >= longest_word - 0.01 or not found:
        rows, widest = _filled(words, limit)
        if len(rows) > most_rows and found:
            break
        strays = sum(len(row.strip()) < 2 for row in rows) if len(rows) > 1 else 0
        found[len(rows)] = (rows, widest, 0.3 * math.pow(len(rows) - 1, 1.6) + 0.9 * strays)
        limit = min(limit, widest) - 0.02
    return list(found.values())


def _words(text: str, breaks: set[int], bold: bool) -> list[_Word]:
    cuts = sorted(breaks | {0, len(text)})
    parts = [
        text[start : min(end, start + _LONGEST_WORD)]
        for first, end in zip(cuts, cuts[1:])
        for start in range(first, end, _LONGEST_WORD)
    ]
    return [_Word(part, text_width(part.rstrip(" "), bold=bold), text_width(part, bold=bold)) for part in parts]


def _filled(words: list[_Word], limit: float) -> tuple[list[str], float]:
    """Return rows filled up to the limit, and the width of the widest."""
    rows, widest, filled = [""], 0.0, 0.0
    for text, width, advance in words:
        if rows[-1] and filled + width > limit:
            rows.append("")
            filled = 0.0
        rows[-1] += text
        widest, filled = max(widest, filled + width), filled + advance
    return rows, widest


def wrapped(text: str, width: float, *, bold: bool = False) -> list[str]:
    """Break running text into rows no wider than `width`."""
    breaks = {match.start() for pattern in (_GOOD_BREAK, _POOR_BREAK) for match in pattern.finditer(text)}
    return [row.strip(" ") for row in _filled(_words(text, breaks, bold), width)[0] if row]
