"""The text and numbers in single cells."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable

_FORMULA_STARTS = tuple("=+-@＝＋－＠")
_BLANKS = " \t\r\n\x00\u00a0\u3000\ufeff\u200b"
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234 is a thousand in some countries and one in others


def guard(text: str) -> str:
    """Write text so that no spreadsheet runs it as a formula and `unguard` gives it back."""
    text = f"'{text}'" if _is_padded(text) else text
    return "'" + text if text.lstrip("'").startswith(_FORMULA_STARTS) else text


def unguard(cell: str) -> str:
    """Return a cell's text, trimmed, without the apostrophes that `guard` adds."""
    cell = cell.strip(_BLANKS)
    if not cell.startswith("'"):
        return cell
    cell = cell[1:] if cell.lstrip("'").startswith(_FORMULA_STARTS) else cell
    return cell[1:-1] if _is_padded(cell) else cell


def _is_padded(text: str) -> bool:
    """Tell whether the text, inside any pairs of apostrophes, has blanks at an end."""
    pairs = min(len(text) - len(text.lstrip("'")), len(text) - len(text.rstrip("'")))
    inner = text[pairs : len(text) - pairs]
    return inner != inner.strip(_BLANKS)


def decimal_mark(cells: Iterable[str]) -> str | None:
    """Return the decimal mark that the cells show, or None when they hold only numbers like 12 or 1,234."""
    for cell in cells:
        marks = re.findall("[.,]", cell)
        if marks and not _GROUPED.fullmatch(cell):
            repeated = len(marks) > 1 and len(set(marks)) == 1
            return ",."[marks[0] == ","] if repeated else str(marks[-1])
    return None


def parse_number(cell: str, mark: str | None = ".") -> float:
    """Read a number with the table's decimal mark. Raises ValueError with the cause."""
    text = cell
    if not (cell.isascii() and cell.lstrip("-").replace(".", "", 1).isdigit()):
        text = unicodedata.normalize("NFKC", cell).replace("−", "-").removeprefix("'")
        text = re.sub(r"(?<=\d)[ '’](?=\d{3}(?!\d))", "", text)
    if "," in text or mark == ",":
        if mark is None and _GROUPED.fullmatch(text):
            raise ValueError("could have a decimal comma or a thousands separator. Write it with a decimal point")
        grouping = "." if mark == "," else ","
        if re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}(\{grouping}\d{{3}})+(\{mark or '.'}\d*)?", text):
            text = text.replace(grouping, "")
        text = text.replace(",", ".")
    try:
        number = float(text.replace("_", "?"))
    except ValueError:
        raise ValueError("is not a number") from None
    if not math.isfinite(number):
        raise ValueError("is not a finite number")
    return number


def parse_degrees(cell: str) -> float:
    """Read 35.5, 35,5, 35.5°N or 35°30'00"N. Raises ValueError with the cause."""
    try:
        return parse_number(cell.replace(",", "."))
    except ValueError:
        text = unicodedata.normalize("NFKC", cell.replace("º", "°")).replace(",", ".").replace("−", "-").upper()
        part = r"(\d{1,3}(?:\.\d+)?)"
        match = re.fullmatch(
            rf"([-+NSEW]?) ?{part} ?(?:[°度] ?(?:{part} ?['′’分] ?(?:{part} ?(?:[\"”秒]|['′]{{2}}) ?)?)?)?([NSEW]?)",
            text,
        )
        if not match:
            raise
    size = float(match[2]) + float(match[3] or 0) / 60 + float(match[4] or 0) / 3600
    return -size if {match[1], match[5]} & {"-", "S", "W"} else size


def join_list(items: Iterable[str]) -> str:
    """Put several ids in one cell."""
    return ";".join(re.sub(r"([;\\]|^\s|\s\Z)", r"\\\1", item) for item in items)


def split_list(cell: str) -> list[str]:
    items = re.findall(r"(?:\\.|[^;\\\s])+(?:\s+(?:\\.|[^;\\\s])+)*", cell, re.DOTALL)
    return [re.sub(r"\\(.)", r"\1", item, flags=re.DOTALL) for item in items]


def numbers_in(cell: str) -> list[float]:
    return [float(number) for number in re.findall(r"-?\d{1,20}(?:\.\d+)?", cell[:200])]
