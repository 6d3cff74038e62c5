"""Lines as people type them: "Red: Airport, Central, Harbour", or a line's name above or beside its stops."""

from __future__ import annotations

import re
from itertools import zip_longest

from ..columns.values import looks_like_a_line
from ..table.sheet import Sheet

_Entry = tuple[int, str, list[str]]  # the number of its first row, the line as written, and its stops

_BULLET = re.compile(r"\s*(?:[-*•・]|\d+[.)])\s+")
_HEADING = re.compile(r"([^:：,;\t]{1,80}?)\s*[:：](?!//)\s*(.*)")
_SEPARATORS = (
    r"-+>|<->|[→↔⇒⇔>]",
    r"[;；|\t]",
    r"[,，、]",
    r"\s[-–—]+\s",
    r"[–—―－]|--",
    r"(?<=[^\x00-\u2e7f])[-・\s]+",
)
_COLOR = re.compile(r"\s*[(\[]?(#[0-9a-fA-F]{3,6})\b[)\]]?")


def sheet_of_text(name: str, text: str) -> Sheet | None:
    """Return the stops of typed lines, or None if the text is not such."""
    rows = [(number, row.strip()) for number, row in enumerate(text.splitlines(), 1)]
    entries: list[_Entry] = []
    strays, open_ended, after_blank = 0, False, True
    for number, row in rows:
        plain = _BULLET.sub("", row, count=1) if _BULLET.match(row) else row
        heading = _HEADING.fullmatch(plain)
        if row and not row.startswith(("#", "//")):
            if heading:
                entries.append((number, heading[1].strip("*"), _stops(heading[2])))
                open_ended = not heading[2] or bool(re.search(r"[,，、>→-]$", row))
            elif after_blank and plain == row and len(_stops(row)) == 1 and looks_like_a_line(_COLOR.sub("", row)):
                entries.append((number, row, []))
                open_ended = True
            elif open_ended:
                entries[-1][2].extend(_stops(plain))
            else:
                strays += 1
                entries.append((number, "", []))
        after_blank = not row
    lines = [entry for entry in entries if len(entry[2]) > 1]
    prose = any(
        len(stop) > 80 or re.search(r'[{}=<"]|[.!?] .* .* .*[.!?]$', stop) for entry in lines for stop in entry[2]
    )
    return _sheet(name, entries) if lines and not prose and 2 * len(lines) >= len(entries) and strays <= 2 else None


def _stops(text: str) -> list[str]:
    separator = next((pattern for pattern in _SEPARATORS if re.search(pattern, text)), "$^")
    return [stop for part in re.split(separator, text) if (stop := part.strip())]


def sheet_of_grid(sheet: Sheet) -> Sheet | None:
    """Return the stops of a sheet with a column, or a row, for each line; or None if it is not such."""
    across = [(number, [*re.split(r"\s*[:：]\s*", cells[0], maxsplit=1), *cells[1:]]) for number, cells in sheet.rows]
    down = [
        (1, list(cells))
        for cells in zip_longest(*(cells for _, cells in sheet.rows[:2000]), fillvalue="")
        if any(cells)
    ]
    for lists in (across, down):
        entries = [(number, cells[0], list(filter(None, cells[1:]))) for number, cells in lists]
        names = {line for _, line, _ in entries}
        numbers = any(re.fullmatch(r"-?\d+[.,]\d+", stop) for *_, stops in entries for stop in stops)
        distinct = all(len(set(stops)) >= max(2, len(stops) - 2) for *_, stops in entries)
        if (
            len(names) == len(entries)
            and distinct
            and not numbers
            and sum(map(looks_like_a_line, names)) > 0.6 * len(names)
        ):
            return _sheet(sheet.name, entries)
    return None


def _sheet(name: str, entries: list[_Entry]) -> Sheet:
    rows = [(0, ["line", "branch", "station", "color"])]
    for branch, (number, line, stops) in enumerate(entries):
        color = _COLOR.search(line)
        rows += [(number, [_COLOR.sub("", line), str(branch), stop, color[1] if color else ""]) for stop in stops]
        rows += [(number, ["#"])] * (not stops)  # a remark, which the summary lists
    return Sheet(name, rows, ".", has_header=True)
