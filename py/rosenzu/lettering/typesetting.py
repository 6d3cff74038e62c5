"""The ways to set a name as a block of rows. Lengths are in ems."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from .fonts import ASCENT, DESCENT, is_right_to_left, overshoot, text_width
from .symbols import SYMBOL_ROW, Symbol, symbols_width

SMALL = 0.7  # the size of a second name, and of a closing remark in brackets
_HYPHEN, _SYMBOL_SPACE = 0.33, 0.25
_ROW_OVERLAP = 0.12  # of the boxes of two rows
_COMFORTABLE_WIDTH, _WIDEST_BLOCK = 7.5, 12.0
_MOST_ROWS = 4
_LONGEST_WORD = 28  # characters; a longer one is cut anywhere

_NOT_TEXT = re.compile("[\x00-\x20\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]+")
_REMARK = re.compile(r"([^(（〈\[]{2,})([(（〈\[].*[)）〉\]])")
_HAN, _KATAKANA = "\u3400-\u9fff\uf900-\ufaff", "\u30a1-\u30fa"
_SQUARE = f"{_HAN}\u3041-\u30ff\uac00-\ud7a3"
_NEVER_FIRST = "ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶケノー々・\u3099\u309a"
# A row may end after a space, a hyphen or a slash, and where CJK text shows that a word ends.
_WORD_END = r"(?<= )(?![-–—/] )|(?<=\w[\w.][-–—/])(?=\w)"
# These take long to compile, and are left until a name needs them.
_CJK_WORD_END = (
    f"(?<=[・、，。])|(?<=[{_HAN}]{{2}})(?=[{_KATAKANA}]{{3}}|[一二三四五六七八九十]丁目)"
    f"|(?<=[{_KATAKANA}ー]{{3}})(?=[{_HAN}]{{2}})"
)
_BETWEEN_SQUARES = f"(?<=[{_SQUARE}]{{2}})(?=[{_SQUARE}]{{2}})(?![{_NEVER_FIRST}])(?!(?<=[{_KATAKANA}ー])[{_KATAKANA}])"
# Germanic place names are long compounds, which maps divide before their last part.
_COMPOUND = (
    r"(?<=[^\W\d]{4})(?=(?:stra(?:ß|ss)e|platz|gasse|allee|brücke|damm|bahnhof|markt|museum|garten|kirche|zentrum"
    r"|straat|plein|laan|gracht|gatan|vägen|torget|gade|veien)\b)"
)


class Row(NamedTuple):
    text: str
    baseline: float  # below the top of the block
    width: float
    small: bool
    right_to_left: bool
    spaced: bool  # a space stood between this row and the one above
    hyphen: float  # how much of its width is a hyphen after a divided word
    remark: str = ""  # follows on the same row, in small type


@dataclass(frozen=True, slots=True, eq=False)
class Block:
    """A name set in rows. `cost` says how much worse it reads than a short name on one row."""

    rows: tuple[Row, ...]
    width: float
    height: float
    cost: float
    bold: bool
    divided: bool = False  # a word is
    symbols: tuple[Symbol, ...] = ()
    beside: float = 0.0  # the width that the symbols take beside the rows; they stand below if this is 0
    vertical: bool = False  # a character to a row

    def row_start(self, row: Row, align: int) -> complex:
        """Return the left end of a row's baseline, from the block's centre. Symbols stand away from the station."""
        left = -(row.width + align * (self.width - self.beside - row.width)) / 2
        return complex(left + self.beside / 2 * (1 if align < 0 else -1), row.baseline - self.height / 2)

    def symbols_start(self, align: int) -> complex:
        """Return the middle of the left side of the symbols."""
        width = symbols_width(self.symbols)
        if self.beside:
            return complex(
                -self.width / 2 if align < 0 else self.width / 2 - width, (SYMBOL_ROW - self.height) / 2 + 0.1
            )
        return complex(-(width + align * (self.width - width)) / 2, (self.height - SYMBOL_ROW) / 2)

    @property
    def breaks(self) -> tuple[int, ...]:
        """The characters in each row but the last, which tell this way of setting the name from the others."""
        return tuple(len(row.text) + len(row.remark) for row in self.rows[:-1]) + (0,) * bool(
            self.symbols and not self.beside
        )


class _Word(NamedTuple):
    text: str
    width: float  # at the end of a row
    advance: float  # with another word after it
    divided: bool


class _Wrapping(NamedTuple):
    rows: list[_Word]
    width: float
    cost: float
    divided: bool = False


def printable(text: str) -> str:
    """Replace each run of spaces and control characters, most of which XML cannot hold, by one space."""
    return _NOT_TEXT.sub(" ", text).strip(" ")


def wrapped(text: str, width: float, *, bold: bool = False, typeface: str = "system") -> list[str]:
    """Break running text into rows no wider than `width`."""
    words = _words(text, _word_ends(text) | _cjk_matches(_BETWEEN_SQUARES, text), set(), bold, typeface)
    return [row.text.strip(" ") for row in _filled(words, width)]


@lru_cache(maxsize=8192)
def blocks(
    name: str, second_name: str = "", *, bold: bool = False, typeface: str = "system", footnote: str = ""
) -> tuple[Block, ...]:
    """Return the useful ways to set a name with its second name below, best first. None for an empty name."""
    name, second_name = printable(name), printable(second_name)
    if not name:
        name, second_name = second_name, ""
    if not name:
        return ()
    parts = match.groups() if (match := _REMARK.fullmatch(name)) else (name,)
    notes = [_wrappings(note, False, typeface) for note in (*parts[1:], second_name, printable(footnote)) if note]
    found = []
    for main in _wrappings(parts[0], bold, typeface):
        snug = [next((way for way in ways if way.width * SMALL <= main.width), ways[-1]) for ways in notes]
        wide = [ways[0] for ways in notes]
        for below in (wide, snug) if snug != wide else (wide,):
            found.append(_stacked([main, *below], bold, typeface, has_second_name=bool(second_name or footnote)))
        if match and not is_right_to_left(name):
            found.append(
                _stacked(
                    [main, *snug[1:]], bold, typeface, has_second_name=bool(second_name or footnote), remark=match[2]
                )
            )
    useful: list[Block] = []
    for block in sorted(found, key=lambda block: block.cost):
        if all(block.width < better.width - 0.5 or block.height < better.height - 0.4 for better in useful):
            useful.append(block)
    # A very long row is never the best, and makes every search look far and wide.
    return tuple([block for block in useful if block.width < _WIDEST_BLOCK] or useful)


@lru_cache(maxsize=4096)
def vertical_block(name: str, *, bold: bool) -> Block | None:
    """Return a name written downwards, if it is all Chinese or Japanese."""
    if not re.fullmatch(f"[{_SQUARE}々〆０-９Ａ-Ｚ0-9A-Z]{{1,14}}", name) or not re.search(f"[{_SQUARE}]", name):
        return None
    rows = [
        Row(c, ASCENT + number, text_width(c, bold=bold), False, False, False, 0.0) for number, c in enumerate(name)
    ]
    return Block(tuple(rows), 1.03, rows[-1].baseline + DESCENT, 0.0, bold, vertical=True)


@lru_cache(maxsize=4096)
def with_symbols(forms: tuple[Block, ...], symbols: tuple[Symbol, ...]) -> tuple[Block, ...]:
    """Return each way to set a name with symbols beside it, and with them below it."""
    width, found = symbols_width(symbols), []
    for block in forms:
        wide = block.width + width + _SYMBOL_SPACE
        beside = replace(block, symbols=symbols, beside=width + _SYMBOL_SPACE, width=wide)
        found += [replace(beside, cost=block.cost + 0.2 * max(0.0, wide - max(block.width, _COMFORTABLE_WIDTH)))] * (
            not block.vertical
        )
        tall = block.height + SYMBOL_ROW
        found.append(replace(block, symbols=symbols, width=max(block.width, width), height=tall, cost=block.cost + 0.3))
    return tuple(sorted(found, key=lambda block: block.cost))


def _stacked(parts: list[_Wrapping], bold: bool, typeface: str, *, has_second_name: bool, remark: str = "") -> Block:
    rows: list[Row] = []
    bottom, spaced = _ROW_OVERLAP, False
    for number, part in enumerate(parts):
        size, whole = SMALL if number else 1.0, "".join(row.text for row in part.rows)
        extra, backwards = overshoot(whole), is_right_to_left(whole)
        spaced = spaced or (has_second_name and number == len(parts) - 1)
        for text, width, _, divided in part.rows:
            baseline = bottom - _ROW_OVERLAP + (ASCENT + extra) * size
            rows.append(
                Row(text.strip(" "), baseline, width * size, number > 0, backwards, spaced, divided * _HYPHEN * size)
            )
            bottom, spaced = baseline + (DESCENT + extra) * size, text.endswith(" ")
        if remark and not number:
            last, space = rows[-1], " " * spaced
            width = last.width + text_width(space, typeface=typeface) + text_width(remark, typeface=typeface) * SMALL
            rows[-1] = last._replace(text=last.text + space, width=width, remark=remark)
    width = max(row.width for row in rows) + 0.03
    cost = sum(part.cost for part in parts) - 0.1 * bool(remark) + 0.3 * max(0.0, width - _COMFORTABLE_WIDTH)
    return Block(tuple(rows), width, bottom, cost, bold, any(part.divided for part in parts))


def _matches(pattern: str, text: str) -> set[int]:
    return {match.start() for match in re.finditer(pattern, text)}


def _cjk_matches(pattern: str, text: str) -> set[int]:
    return _matches(pattern, text) if max(text, default="") > "\u3000" else set()


def _word_ends(text: str) -> set[int]:
    return _matches(_WORD_END, text) | _cjk_matches(_CJK_WORD_END, text)


def _wrappings(text: str, bold: bool, typeface: str) -> list[_Wrapping]:
    """Return the narrowest wrapping into one row, two rows and so on; then again with words divided."""
    breaks = _word_ends(text)
    found = _narrowest(_words(text, breaks, set(), bold, typeface), _MOST_ROWS)
    hyphens, squares = _matches(_COMPOUND, text), _cjk_matches(_BETWEEN_SQUARES, text) - breaks
    if hyphens or squares:
        divided = _narrowest(_words(text, breaks | squares, hyphens, bold, typeface), 2 + len(text) // 9)
        found += [way._replace(cost=way.cost + (2.0 if squares else 1.3), divided=True) for way in divided[1:]]
    return found


def _narrowest(words: list[_Word], most_rows: int) -> list[_Wrapping]:
    total, longest_word = sum(word.advance for word in words), max(word.width for word in words)
    most_rows = max(most_rows, round(math.sqrt(total / 2)))
    # Filling rows to an ever smaller limit passes through the narrowest wrapping for each count of rows.
    found: dict[int, _Wrapping] = {}
    limit = max(40.0, math.sqrt(4 * total))
    while limit >= longest_word - 0.01 or not found:
        rows = _filled(words, limit)
        if len(rows) > most_rows and found:
            break
        strays = sum(len(row.text.strip()) < 2 for row in rows) if len(rows) > 1 else 0
        widest = max(row.width for row in rows)
        found[len(rows)] = _Wrapping(rows, widest, 0.3 * math.pow(len(rows) - 1, 1.6) + 1.5 * strays)
        limit = min(limit, widest) * 0.995 - 0.02
    return list(found.values())


def _words(text: str, breaks: set[int], hyphens: set[int], bold: bool, typeface: str) -> list[_Word]:
    cuts, words = sorted(breaks | hyphens | {0, len(text)}), []
    for first, last in zip(cuts, cuts[1:]):
        for start in range(first, last, _LONGEST_WORD):
            end = min(last, start + _LONGEST_WORD)
            word, divided = text[start:end], end in hyphens
            width = text_width(word.rstrip(" "), bold=bold, typeface=typeface)
            words.append(
                _Word(
                    word,
                    width + _HYPHEN * divided,
                    width + text_width(" ", typeface=typeface) * word.endswith(" "),
                    divided,
                )
            )
    return words


def _filled(words: list[_Word], limit: float) -> list[_Word]:
    """Join the words into rows no wider than the limit."""
    rows = words[:1]
    for word in words[1:]:
        text, _, advance, _ = rows[-1]
        if advance + word.width > limit:
            rows.append(word)
        else:
            rows[-1] = _Word(text + word.text, advance + word.width, advance + word.advance, word.divided)
    return rows
