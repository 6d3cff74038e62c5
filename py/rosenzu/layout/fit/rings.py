"""Draws a ring line that stands alone as a symmetric oval."""

from __future__ import annotations

import cmath
from dataclasses import replace

from ...geometry import bounds
from ...geometry.octagons import dot
from ...model.chains import Step
from ...model.network import Network, Style
from ...model.rings import rings_of
from .terms import Terms

_LEVEL_HOP, _UPRIGHT_HOP, _NAMES = 5.0, 2.6, complex(15, 8)  # ems, by which the oval's size is foreseen
_STATIONS_FOR_EACH_CORNER = 12


def lone_rings(network: Network) -> list[list[Step]]:
    """Return the rings that meet no other track, and that no wish holds in place."""
    walkers = {end for walk in network.transfers for end in (walk.source, walk.target)}

    def is_free(index: int) -> bool:
        edge = network.edges[index]
        nodes = network.node[edge.source], network.node[edge.target]
        plain = all(
            len(network.incident[n.id]) == 2 and n.station and not n.pinned and n.id not in walkers for n in nodes
        )
        return plain and not edge.direction

    return [ring for ring in rings_of(network) if all(is_free(index) for index, _ in ring)]


def as_oval(network: Network, ring: list[Step], terms: Terms, aspect: float) -> Network:
    """Return the network with the ring redrawn in the box that it has, each station near its true bearing."""
    ids = [network.edges[index].source if forward else network.edges[index].target for index, forward in ring]
    left, top, right, bottom = bounds(point for index, _ in ring for point in network.path(network.edges[index]))
    outline = _outline(len(ids), terms.style, aspect)
    scale = min(
        side / 2 / max(dot(axis, at) for at, _ in outline) for side, axis in ((right - left, 1), (bottom - top, 1j))
    )
    outline = [(scale * at, is_station) for at, is_station in outline]
    stops = [number for number, (_, is_station) in enumerate(outline) if is_station]
    true = [terms.geography.get(id, complex(*network.node[id].point)) for id in ids]
    middle = sum(true) / len(true)

    def error(shift: int) -> float:
        places = (outline[stops[(number + shift) % len(ids)]][0] for number in range(len(ids)))
        return sum(cmath.phase((at - middle) / place) ** 2 for at, place in zip(true, places))

    shift, centre = min(range(len(ids)), key=error), complex(left + right, top + bottom) / 2
    points = [((centre + at).real, (centre + at).imag) for at, _ in outline * 3]
    marks = [*stops, *(stop + len(outline) for stop in stops)][shift:]
    places, edges = {id: points[mark] for id, mark in zip(ids, marks)}, list(network.edges)
    for (index, forward), start, end in zip(ring, marks, marks[1:]):
        edges[index] = replace(edges[index], via=tuple(points[start + 1 : end][:: 1 if forward else -1]))
    nodes = tuple(n.moved_to(places[n.id]) if n.id in places else n for n in network.nodes)
    return replace(network, nodes=nodes, edges=tuple(edges))


def _outline(count: int, style: Style, aspect: float) -> list[tuple[complex, bool]]:
    """Return the corners and stations clockwise round the origin, each with whether it is a station."""
    slanting = count // _STATIONS_FOR_EACH_CORNER if style == "octilinear" else 0
    rest = count - 4 * slanting

    def size(upright: int) -> float:
        width, height = (rest - 2 * upright + 1) // 2 * _LEVEL_HOP, upright * _UPRIGHT_HOP
        return max(width + _NAMES.real, (height + _NAMES.imag) * aspect)

    upright = min(range(1, (rest + 1) // 2), key=size)
    level = rest - 2 * upright
    cut = (slanting + 0.8) * _UPRIGHT_HOP / 2 * (style == "octilinear")
    x, y = cut + max((level - level // 2) * _LEVEL_HOP, 3.5) / 2, cut + max(upright * _UPRIGHT_HOP, 3.5) / 2
    corners = [complex(a, b) for a, b in ((cut - x, -y), (x - cut, -y), (x, cut - y), (x, y - cut))]
    corners += [-corner for corner in corners]
    counts = (level - level // 2, slanting, upright, slanting, level // 2, slanting, upright, slanting)
    outline = []
    for start, end, stations in zip(corners, [*corners[1:], corners[0]], counts):
        if start != end:
            outline.append((start, False))
            outline += ((start + (end - start) * (n + 0.5) / stations, True) for n in range(stations))
    return outline
