"""How long hops must be for their names, which depends on their direction and on the faces beside them."""

from __future__ import annotations

import math

from ...geometry import bearing
from ...geometry.averages import mean
from ...model.chains import Step
from ...model.look import Look
from ..budget import Budget
from ..directions import Compass
from .graph import Graph, Track
from .runs import Skeleton

_HOP = 2.6  # ems in the layout's unit of length, on a sheet
_VERTICAL, _DIAGONAL, _LEAST_LEVEL = 1.9, 2.3, 2.5  # ems that a hop takes
_LANE, _ARM = 0.4, 0.6  # ems
# The length round a face, over the root of its names' area, and over the longest of them.
_RIM_FOR_AREA, _RIM_FOR_LENGTH = 7.0, 2.6
_LEAN = (1.2, 1.0, 0.86, 1.0)  # the names that stand beside a track widen whatever lies across it


def name_sizes(graph: Graph, look: Look, budget: Budget) -> list[complex]:
    """Return the width and height of each vertex's name, wrapped if that makes it much narrower."""
    from ...lettering.names import name_blocks  # a layout without a sheet is spared loading it

    sizes = []
    for node in budget.watched(graph.nodes):
        forms = name_blocks(node, look, {}) if node and node.station else ()
        block = min(forms, key=lambda block: block.width + 1.5 * block.height + 9 * block.divided, default=None)
        sizes.append(complex(block.width, block.height) if block else 0j)
    return sizes


def enlarge_faces(graph: Graph, names: list[complex], most: float, budget: Budget) -> None:
    """Lengthen the tracks at interchanges, and those round each face that would be too small for its names."""
    incident = graph.incident()
    # An interchange needs longer arms the more it has, and the wider its bundles are.
    extras = [
        _ARM * math.sqrt(len(ports) - 2) + _LANE * (max(len(graph.tracks[n].edge.lines) for n, _ in ports) - 1) / 2
        if len(ports) > 2
        else 0.0
        for ports in incident
    ]
    spans = []
    for track in graph.tracks:
        plain = _HOP * (1.0 if graph.is_hop(track) else 0.5)
        spans.append(plain + extras[track.start] + extras[track.end])
        track.scale = spans[-1] / plain
    face_of, count = _faces(graph, incident)
    rims, widest, areas = [0.0] * count, [0.0] * count, [0.0] * count
    for (number, _), face in face_of.items():
        rims[face] += spans[number]

    def shortfall(face: int, name: complex = 0j) -> float:
        """Return by how much a face must grow to hold its names, and this one."""
        area, longest = areas[face] + _area(name), max(widest[face], name.real + name.imag)
        return max(_RIM_FOR_AREA * math.sqrt(area), _RIM_FOR_LENGTH * (longest + 1.5) * bool(area)) / rims[face]

    def beside(vertex: int) -> list[int]:
        return [face_of[step] for step in incident[vertex]]

    named = [vertex for vertex, name in enumerate(names) if name and incident[vertex]]
    for vertex in budget.watched(sorted(named, key=lambda vertex: max(rims[face] for face in beside(vertex)))):
        name = names[vertex]
        face = min(beside(vertex), key=lambda face: shortfall(face, name))  # noqa: B023
        areas[face] += _area(name)
        widest[face] = max(widest[face], name.real + name.imag)
    for number, track in enumerate(graph.tracks):
        track.scale *= min(most, max(1.0, *(shortfall(face_of[number, forward]) for forward in (True, False))))


def _area(name: complex) -> float:
    return (name.real + 1) * (name.imag + 1) if name else 0.0


def _faces(graph: Graph, incident: list[list[Step]]) -> tuple[dict[Step, int], int]:
    """Return the face on one side of each track, taken either way, and how many faces there are."""
    following = {}
    for ports in incident:
        order = sorted(ports, key=lambda port: bearing(*graph.leaving(*port)[:2]))
        for (number, forward), onward in zip(order, [*order[1:], *order[:1]]):
            following[number, not forward] = onward
    face_of: dict[Step, int] = {}
    count = 0
    for step in following:
        count += step not in face_of
        while step not in face_of:
            face_of[step], step = count - 1, following[step]
    return face_of, count


def _are_square(graph: Graph, tracks: list[Track]) -> bool:
    from ...lettering.typesetting import vertical_block  # a layout without a sheet is spared loading it

    nodes = (graph.nodes[track.start] for track in tracks)
    return all(vertical_block(node.name, bold=False) for node in nodes if node and node.name)


def set_pitches(skeleton: Skeleton, compass: Compass, names: list[complex], look: Look) -> None:
    """A stop takes a row of type on a vertical run, but half its name's width on a horizontal one."""
    graph = skeleton.graph
    for run in skeleton.runs:
        tracks = [graph.tracks[number] for number, _ in run.steps]
        sizes = [(names[track.start] + names[track.end]) / 2 for track in tracks]
        width, height = mean(size.real for size in sizes), mean(size.imag for size in sizes)
        level = (
            _LEAST_LEVEL
            if look.names == "slanted" or (look.names == "vertical" and _are_square(graph, tracks))
            else max(_LEAST_LEVEL, width / 2 + 0.9)
        )
        tall = 0.4 * max(0.0, height - 1.2)
        needs = (level, _DIAGONAL + 1.4 * tall, _VERTICAL + tall, _DIAGONAL + 1.4 * tall)
        # What a track has been lengthened by is the same in every direction.
        share = 1 / mean(track.scale for track in tracks)
        run.pitches = tuple(lean * (1 + share * (need / _HOP - 1)) for need, lean in zip(needs, _LEAN))[
            :: 8 // compass.count
        ]
