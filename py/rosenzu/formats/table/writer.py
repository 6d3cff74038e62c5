"""Writes the stop table. Columns beyond line, station and position appear only when the network needs them."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Iterator

from ...errors import InputError
from ...geometry import Point
from ...model.chains import Step
from ...model.network import Line, Network, Node
from ..columns.headers import MAP_COLUMNS, NO_LINE, NODE_COLUMNS
from ..details import settled_details
from ..identity.names import name_key
from ..io.cells import guard, join_list
from ..io.reading import Reading
from ..native import settings_data, short
from ..review.colors import colored
from ..review.neighbours import with_walks
from ..walks import edges_by_line, walks
from . import read_sheets
from .sheet import split_text

Cells = dict[str, str | float]


def write(network: Network) -> bytes:
    text = _text(network, exact=False)
    text = text if _reads_back(text, network) else _text(network, exact=True)
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")  # without the mark, Excel assumes a code page


def _reads_back(text: str, network: Network) -> bool:
    """Tell whether the reader would merge, reorder or recolour nothing. Ids keep it from trying."""
    reading = Reading()
    try:
        read = settled_details(read_sheets([split_text("", text)], reading), reading)
        read = with_walks(colored(read, reading), reading)
    except InputError:
        return False
    return not reading.notes and (read.lines, read.node) == (network.lines, network.unfitted().node)


def _text(network: Network, *, exact: bool) -> str:
    rows = list(_Rows(network, exact))
    settings = settings_data(network)
    if rows:
        rows[0] |= {"map_title": network.title, "map_credit": network.credit}
        rows[0] |= {f"map_{key}": json.dumps(settings[key]) for key in ("look", "water", "notes") if key in settings}
    axes = ("lat", "lon") if network.space == "wgs84" else ("x", "y")
    needed = {"line", "station", *axes} | {key for row in rows for key, value in row.items() if value != ""}
    needed |= set() if network.nodes else {"node_id"}
    order = (
        "line",
        "branch",
        "station",
        *axes,
        "color",
        "second_name",
        "code",
        "zone",
        "icons",
        "onward",
        "style",
        "line_id",
        "line_hidden",
    )
    columns = [
        column
        for column in (*order, *NODE_COLUMNS, "track_direction", "one_way", "track_style", *MAP_COLUMNS)
        if column in needed
    ]
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(columns)
    for row in rows:
        values = (row.get(column, "") for column in columns)
        writer.writerow(guard(value) if isinstance(value, str) else value for value in values)
    return out.getvalue()


def _named_by_id(items: tuple[Node, ...] | tuple[Line, ...]) -> bool:
    """Tell whether the names alone say which is which."""
    return all(item.id == item.name != "" for item in items) and len({name_key(i.name) for i in items}) == len(items)


class _Rows:
    def __init__(self, network: Network, exact: bool) -> None:
        self._network = network
        self._node_ids = exact or not _named_by_id(network.nodes)
        self._line_ids = exact or not _named_by_id(network.lines) or NO_LINE in network.line
        self._walks_from: dict[str, list[str]] = {}
        for transfer in network.transfers:
            self._walks_from.setdefault(transfer.source, []).append(transfer.target)

    def __iter__(self) -> Iterator[Cells]:
        network = self._network
        runs = {
            line: [list(self._run(line, steps)) for steps in walks(network.edges, indices)] or [[{}]]
            for line, indices in edges_by_line(network).items()
        }
        if lone := [[self._stop(node)] for node in network.nodes if not network.incident[node.id]]:
            runs.setdefault(None, []).extend(lone)
        for line, branches in runs.items():
            for number, rows in enumerate(branches, 1):
                # A line without track has a branch number, which tells its one row from a footnote.
                cells = self._line(line) | {"branch": number if len(branches) > 1 or not rows[0] else ""}
                yield from (cells | row for row in rows)

    def _run(self, line: str | None, steps: list[Step]) -> Iterator[Cells]:
        for index, forward in steps:
            edge = self._network.edges[index]
            start, end = (edge.source, edge.target) if forward else (edge.target, edge.source)
            if index == steps[0][0]:
                yield self._stop(self._network.node[start])
            yield from map(self._position, edge.via if forward else edge.via[::-1])
            ahead, back = (edge.forward_only, edge.backward_only)[:: 1 if forward else -1]
            one_way = "yes" if line in ahead else "backward" if line in back else ""
            track: Cells = {
                "track_direction": edge.direction or "",
                "track_style": dict(edge.styles).get(line or "", ""),
            }
            yield self._stop(self._network.node[end]) | track | {"one_way": one_way}

    def _line(self, id: str | None) -> Cells:
        if id is None:
            return {"line": NO_LINE}
        line = self._network.line[id]
        hidden = "yes" if line.hidden else ""
        return {
            "line": line.name,
            "line_id": id * self._line_ids,
            "color": line.color or "",
            "line_hidden": hidden,
            "style": "" if line.style == "solid" else line.style,
        }

    def _position(self, point: Point) -> Cells:
        return dict(zip(("lon", "lat") if self._network.space == "wgs84" else ("x", "y"), map(short, point)))

    def _stop(self, node: Node) -> Cells:
        return self._position(node.point) | {
            "station": node.name,
            "second_name": node.second_name,
            "node_id": node.id * self._node_ids,
            "junction": "" if node.station else "yes",
            "skipped_by": join_list(node.skipped_by),
            "pinned": "yes" if node.pinned else "",
            "label_side": node.label_side or "",
            "code": join_list(item for pair in node.codes for item in pair[not self._node_ids :]),
            "zone": node.zone,
            "icons": join_list(node.icons),
            "onward": node.onward,
            "changes": join_list(node.changes),
            "walk_to": join_list(self._walks_from.get(node.id, ())),
        }
