"""The SVG document."""

from __future__ import annotations

import re
import statistics

import svgwrite

from ..geometry import bounds, path_length
from ..network import Network


def _plain(text: str) -> str:
    return re.sub("[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)


def render_svg(network: Network, *, draft: bool = False) -> str:
    """Draw any network, styled by its `look`. A draft is quick and uses no solver."""
    flat = network.projected()
    scale = 40 / (statistics.median([path_length(flat.path(edge)) for edge in flat.edges] or [1.0]) or 1.0)
    points = [node.point for node in flat.nodes] + [point for edge in flat.edges for point in edge.via]
    left, top, right, bottom = (scale * value for value in bounds(points, 80 / scale))
    sheet = flat.transformed(lambda p: (round(scale * p[0] - left, 2), round(scale * p[1] - top, 2)))
    svg = svgwrite.Drawing(size=(right - left, bottom - top), debug=False, font_family="Arial", font_size=11)
    svg.viewbox(0, 0, right - left, bottom - top)
    svg["data-grid"] = f"{scale} {-left} {-top}"
    svg.add(svg.rect(size=(right - left, bottom - top), fill="#ffffff"))
    for edge in sheet.edges:
        data = "M" + "L".join(f"{x} {y}" for x, y in sheet.path(edge))
        for line in (sheet.line[id] for id in edge.lines):
            if not line.hidden:
                track = svg.add(svg.path(data, fill="none", stroke=line.color or "#555555", stroke_width=4))
                track["data-line"] = _plain(line.id)
    for node in sheet.stations:
        svg.add(svg.circle(node.point, 4, fill="#ffffff", stroke="#000000"))["data-node"] = _plain(node.id)
        svg.add(svg.text(_plain(node.name), (node.x + 7, node.y - 7)))["data-station"] = _plain(node.id)
    return str(svg.tostring())
