"""Cuts a line's strokes where its style changes."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..geometry import Point, as_point, distance_to_segment, nearest_share
from ..model.network import LineStyle, Network
from .strokes import Arc, Stroke


def styled_parts(
    network: Network, stroke: Stroke, at: Callable[[Point], complex], reach: float
) -> Iterator[tuple[LineStyle, list[Arc]]]:
    """Yield the stroke in parts of one style. `at` draws a point, and a stroke passes its nodes within `reach`."""
    usual = network.line[stroke.line].style if stroke.line in network.line else "solid"
    edges = (
        [edge for edge in network.edges if stroke.line in edge.lines] if any(e.styles for e in network.edges) else []
    )
    styles = [dict(edge.styles).get(stroke.line, usual) for edge in edges]
    if len(set(styles)) < 2:
        yield next(iter(styles), usual), stroke.arcs
        return
    met: dict[str, set[LineStyle]] = {}
    for edge, style in zip(edges, styles):
        for id in (edge.source, edge.target):
            met.setdefault(id, set()).add(style)
    parts = [stroke.arcs]
    for id in (id for id, found in met.items() if len(found) > 1):
        parts = [half for part in parts for half in _cut(part, as_point(at(network.node[id].point)), reach)]
    paths = [[as_point(at(point)) for point in network.path(edge)] for edge in edges]
    for part in parts:
        start, end = max(((a.end, b.start) for a, b in zip(part, part[1:])), key=lambda pair: abs(pair[1] - pair[0]))
        middle = as_point((start + end) / 2)
        gaps = [min(distance_to_segment(middle, a, b) for a, b in zip(path, path[1:])) for path in paths]
        yield styles[gaps.index(min(gaps))], part


def _cut(arcs: list[Arc], point: Point, reach: float) -> list[list[Arc]]:
    straights = [(as_point(a.end), as_point(b.start)) for a, b in zip(arcs, arcs[1:])]
    gap, index = min((distance_to_segment(point, *straight), index) for index, straight in enumerate(straights))
    share = nearest_share(point, *straights[index])
    foot = arcs[index].end + share * (arcs[index + 1].start - arcs[index].end)
    if gap > reach or min(abs(foot - arcs[0].end), abs(foot - arcs[-1].start)) < 1e-3:
        return [arcs]
    return [[*arcs[: index + 1], Arc(foot, foot, foot)], [Arc(foot, foot, foot), *arcs[index + 1 :]]]
