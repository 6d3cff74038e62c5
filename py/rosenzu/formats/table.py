"""The stop table."""

from __future__ import annotations

import csv
import io

from ..geometry import Point
from ..network import Edge, Line, Network, Node
from .colors import parse_color


def read(text: str) -> Network:
    nodes: dict[str, Node] = {}
    lines: dict[str, Line] = {}
    edges: dict[tuple[str, str, tuple[Point, ...]], dict[str, None]] = {}
    run, last, geographic = None, None, False
    via: list[Point] = []
    for row in csv.DictReader(io.StringIO(text, newline="")):
        geographic = "lat" in row
        point = (float(row["lon"]), float(row["lat"])) if geographic else (float(row["x"]), float(row["y"]))
        line, name = row["line"], row["station"]
        if line:
            lines.setdefault(line, Line(line, line, parse_color(row.get("color") or "")))
        if (line, row.get("branch")) != run:
            run, last, via = (line, row.get("branch")), None, []
        if not name:
            via.append(point)
            continue
        nodes.setdefault(name, Node(name, *point, name))
        if last is not None and line:
            back = (name, last, tuple(via[::-1]))
            edges.setdefault(back if back in edges else (last, name, tuple(via)), {})[line] = None
        last, via = name, []
    track = tuple(Edge(a, b, tuple(ids), bends) for (a, b, bends), ids in edges.items())
    return Network("wgs84" if geographic else "grid", tuple(lines.values()), tuple(nodes.values()), track)


def write(network: Network) -> bytes:
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(
        ["line", "branch", "station", *(("x", "y") if network.space == "grid" else ("lon", "lat")), "color"]
    )
    for line in network.lines:
        for branch, edge in enumerate(edge for edge in network.edges if line.id in edge.lines):
            names = [edge.source, *[""] * len(edge.via), edge.target]
            writer.writerows([line.id, branch, n, *p, line.color] for n, p in zip(names, network.path(edge)))
    return out.getvalue().encode()
