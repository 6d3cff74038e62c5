"""Puts a line's rows in running order where they are not: by their distances, or else by their positions."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress

from ...geometry import Point, bearing, path_length, turn
from ...geometry.averages import median
from ...model.chains import chains
from ..identity.names import name_key
from ..io.cells import parse_number
from ..io.reading import Reading
from ..places import ground_plane
from .rows import Row, Table

Runs = list[list[Row]]

_MOST_ROWS = 1500  # of one line; ordering them takes time as their square
_CUMULATIVE = re.compile(r"start|origin|cumul|chain|post|travel|累計|キロ程|里程|누계", re.I)


class Ordering:
    """`pieces` has each line's blocks of consecutive rows."""

    def __init__(self, table: Table, pieces: Mapping[object, Runs], reading: Reading) -> None:
        self._reading = reading
        self._geographic = table.axes == ("lon", "lat")
        points = [row.point for row in table.rows if row.point]
        self._plane = ground_plane(points) if self._geographic else lambda point: point
        self._has_distances = self._are_cumulative(table, [sum(runs, []) for runs in pieces.values()])
        self._done: dict[str, list[str]] = {
            key: [] for key in ("distance", "position", "joined", "apart", "sorted", "wrong")
        }

    def _points(self, rows: Sequence[Row]) -> list[Point]:
        return [self._plane(row.point) for row in rows if row.point]

    def _are_cumulative(self, table: Table, lines: list[list[Row]]) -> bool:
        """Tell distances from the start of the line from those to the next station."""
        if "distance" not in table.columns:
            return False
        ordered = [_by_distance(rows) or rows for rows in lines]
        if _CUMULATIVE.search(table.columns["distance"]) or ordered == lines:
            return True
        before, after = (sum(path_length(self._points(rows)) for rows in found) for found in (lines, ordered))
        return after < 0.8 * before if before else any(map(_is_alphabetical, lines))

    def runs(self, line: str, pieces: Runs, *, unordered: bool) -> Runs:
        rows = sum(pieces, [])
        if len(rows) > _MOST_ROWS or not all("station" in row.cells and "node_id" not in row.cells for row in rows):
            return self._left_apart(line, pieces)
        if self._has_distances and (ordered := _by_distance(rows)):
            in_order = len(pieces) == 1 and rows in (ordered, ordered[::-1])
            self._done["distance"] += [line] * (not in_order)
            return [self._without_wrong_positions(rows if in_order else ordered)]
        once = list({name_key(row.cells["station"]): row for row in rows}.values())
        if self._geographic and len(once) < len(rows) and _zigzags(self._points(rows)) and _zigzags(self._points(once)):
            rows, pieces = once, [once]  # in no order, a repeat is no ring
        names = [name_key(row.cells["station"]) for row in rows]
        scattered = len(set(names)) == len(names) and (len(pieces) > 2 or min(map(len, pieces)) == 1 < len(pieces))
        if len(pieces) > 1 and not scattered:
            return self._left_apart(line, pieces)
        points, suspect = self._points(rows), unordered or scattered or _is_alphabetical(rows)
        if len(points) == len(rows) == len(set(names)) and (suspect or (self._geographic and _zigzags(points))):
            tree = _shortest_tree(points)
            if path_length(points) > (1.25 if suspect else 1.6) * sum(math.dist(points[a], points[b]) for a, b in tree):
                self._done["position"].append(line)
                return [[rows[index] for index in run] for run in _by_position(points, tree)]
        self._done["joined"] += [line] * scattered
        self._done["sorted"] += [line] * (not points and len(rows) > 7 and _is_alphabetical(rows, by_initial=True))
        return [rows]

    def _left_apart(self, line: str, pieces: Runs) -> Runs:
        self._done["apart"] += [line] * (len(pieces) > 1)
        return pieces

    def _without_wrong_positions(self, rows: list[Row]) -> list[Row]:
        """Keep the most positions that agree with the distances. The others are placed like missing ones."""
        placed = [(index, self._plane(row.point), _distance(row) or 0.0) for index, row in enumerate(rows) if row.point]
        steps = [(math.dist(a[1], b[1]), abs(a[2] - b[2])) for a, b in zip(placed, placed[1:])]
        unit = median(straight / along for straight, along in steps if straight and along)
        if not self._geographic or len(placed) < 3:
            return rows
        unit = min((1.0, 1000.0, 1609.0), key=lambda metres: abs(math.log(metres / (unit or 1000.0))))
        best: list[tuple[float, list[int]]] = []
        for number, (index, point, along) in enumerate(placed):
            options = [(1.0, [index])]
            for (score, kept), (_, earlier, before) in list(zip(best, placed[:number]))[-12:]:
                straight, track = math.dist(point, earlier), unit * abs(along - before)
                if 0.1 * track <= straight <= 1.3 * track + 600:
                    options.append((score + 1 - 0.3 * abs(straight - 0.9 * track) / (track + 600), [*kept, index]))
            best.append(max(options))
        right = set(max(best)[1])
        self._done["wrong"] += [rows[index].cells["station"] for index, _, _ in placed if index not in right]
        return [row if index in right else row._replace(point=None) for index, row in enumerate(rows)]

    def report(self) -> None:
        reading, done = self._reading, self._done
        reading.note_each("Ordered the stops of lines by the distance column", done["distance"])
        reading.note_each(
            "Ordered stops by position, as the rows are not in running order. Check the lines", done["position"]
        )
        reading.note_each("Joined up lines whose rows are scattered, in the order of the rows", done["joined"])
        reading.note_each("Ignored positions that contradict the distance column", done["wrong"])
        reading.note_each(
            "Did not join up lines whose rows are scattered. If they are one run, sort them or add a sequence column",
            done["apart"],
        )
        if done["sorted"]:
            reading.warn(
                f"The stops of {done['sorted'][0]} are in alphabetical order, which is probably not their running "
                "order. List them as the trains call, or add a sequence column."
            )


def _distance(row: Row) -> float | None:
    with suppress(ValueError):
        return parse_number(row.cells.get("distance", "").replace(",", ".").removesuffix("km").strip())
    return None


def _by_distance(rows: list[Row]) -> list[Row] | None:
    distances = set(map(_distance, rows))
    if None in distances or len(distances) < 0.9 * len(rows):
        return None
    return sorted(rows, key=lambda row: _distance(row) or 0.0)


def _is_alphabetical(rows: list[Row], *, by_initial: bool = False) -> bool:
    names = [row.cells.get("station", "").casefold() for row in rows]
    plain = by_initial and (max(map(len, names)) < 3 or len({name[:1] for name in names}) < 4)  # as "Stop 1", "Stop 2"
    return len(rows) > 3 and not plain and sum(a > b for a, b in zip(names, names[1:])) <= len(rows) // 12


def _zigzags(points: list[Point]) -> bool:
    headings = list(map(bearing, points, points[1:]))
    return len(points) > 4 and sum(abs(turn(*pair)) > 120 for pair in zip(headings, headings[1:])) > 0.45 * (
        len(points) - 2
    )


def _shortest_tree(points: list[Point]) -> list[tuple[int, int]]:
    nearest = {index: (math.dist(points[0], point), 0) for index, point in enumerate(points) if index}
    tree = []
    while nearest:
        index = min(nearest, key=nearest.__getitem__)
        tree.append((nearest.pop(index)[1], index))
        nearest = {i: min(known, (math.dist(points[index], points[i]), index)) for i, known in nearest.items()}
    return tree


def _by_position(points: list[Point], tree: list[tuple[int, int]]) -> list[list[int]]:
    """Return one run if a short one passes every stop, closed if it comes round; else the branches of the tree."""

    def gap(a: int, b: int) -> float:
        return math.dist(points[a], points[b])

    branches = [
        [tree[steps[0][0]][not steps[0][1]], *(tree[number][forward] for number, forward in steps)]
        for steps in chains(range(len(points)), tree, lambda *_: True)
    ]
    end = max(range(len(points)), key=lambda index: sum(gap(index, other) for other in range(0, len(points), 3)))
    run, left = [end], set(range(len(points))) - {end}
    while left:
        run.append(min(left, key=lambda index: (gap(run[-1], index), index)))
        left.remove(run[-1])
    for _ in range(8):  # reverse each stretch that is shorter so (Croes, 1958)
        for i in range(len(run)):
            for j in range(i + 1, len(run)):
                gain = (gap(run[i - 1], run[i]) - gap(run[i - 1], run[j])) * (i > 0)
                gain += gap(run[j], run[j + 1]) - gap(run[i], run[j + 1]) if j + 1 < len(run) else 0
                if gain > 1e-9:
                    run[i : j + 1] = run[i : j + 1][::-1]
        if len(run) > 300:
            break
    hops = list(map(gap, run, run[1:]))
    if sum(hops) > 1.12 * sum(gap(*pair) for pair in tree):
        return branches
    return [run + run[:1] * (len(run) > 7 and gap(run[0], run[-1]) < 1.6 * max(hops) < sum(hops) / 3)]
