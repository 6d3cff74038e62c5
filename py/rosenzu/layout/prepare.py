"""From a network to the problem that the programs work on."""

from __future__ import annotations

import cmath
import math
from collections.abc import Collection, Mapping
from typing import NamedTuple

from ..errors import WishError
from ..geometry import Point, bearing
from ..geometry.tolerances import ROUNDING, TOUCH
from ..model.network import Network, Style
from ..model.sheets import Sheet
from .budget import Budget
from .costs import Costs
from .directions import Compass
from .problem import PIN_WEIGHT, Anchor, Problem
from .skeleton.graph import Graph, graph_of
from .skeleton.magnify import magnify
from .skeleton.pitches import enlarge_faces, name_sizes, set_pitches
from .skeleton.planarize import bundle_busy_vertices, check_crossings, split_at_crossings
from .skeleton.rings import mark_rings
from .skeleton.runs import Skeleton, skeleton_of
from .skeleton.sheet import foretold
from .skeleton.sketch import Spring, sketch
from .skeleton.straighten import straightened
from .skeleton.untangle import untangle

_WALK_LENGTH, _WALK_WEIGHT = 0.7, 2.5
# What an edit pays for each hop that a finished station moves.
_STILLNESS = 2.0


class Edit(NamedTuple):
    """What an edit of a finished map wants kept."""

    guides: Mapping[str, Point]  # where nodes are going, which gives their hops new bearings
    homes: Mapping[str, Point]  # the nodes that should stay, and where
    kept: Collection[int]  # the edges that should keep their lengths


def problem_for(
    network: Network,
    style: Style,
    costs: Costs,
    budget: Budget,
    *,
    pins: Mapping[str, Point],
    schematic: bool,
    edit: Edit | None = None,
    sheet: Sheet | None = None,
) -> Problem:
    """Prepare a network in the plane whose hops are about 1 long."""
    compass = Compass(style)
    for edge in network.edges:
        if edge.direction == "diagonal" and style == "orthogonal":
            raise WishError(
                "it is forced to be diagonal, which an orthogonal map cannot be", place=network.describe(edge)
            )
    graph = graph_of(network, guides=edit.guides, kept=edit.kept) if edit else graph_of(network)
    check_crossings(graph, budget)
    _straighten(graph, compass if schematic else None, budget)
    untangle(graph, budget)
    bundle_busy_vertices(graph, compass.count, budget)
    split_at_crossings(graph, budget)
    names = name_sizes(graph, network.look, budget) if sheet else []
    if sheet:
        enlarge_faces(graph, names, costs.magnification, budget)
    elif not edit:
        magnify(graph, costs.magnification, budget)
    walkers = [] if edit else [end for transfer in network.transfers for end in (transfer.source, transfer.target)]
    skeleton = skeleton_of(graph, compass, fixed={*pins, *walkers}, edited=edit is not None)
    walks = [] if edit else _walks(network, skeleton)
    frame = None
    if edit:
        anchors = _at_home(skeleton, edit.homes)
    else:
        if sheet:
            mark_rings(skeleton, network)
            set_pitches(skeleton, compass, names, network.look)
        points = sketch(skeleton, walks, budget)
        if sheet and points:
            points, frame = foretold(skeleton, points, sheet)
        anchors = _sketched(skeleton, points, costs, pins)
    for id, point in pins.items():
        anchors[skeleton.joint_of[id]] = Anchor(complex(*point), PIN_WEIGHT, firm=True, play=ROUNDING)
    still = edit is not None and bool(edit.homes or pins)
    return Problem(network, skeleton, compass, costs, anchors, walks, budget, schematic, still, frame)


def _straighten(graph: Graph, compass: Compass | None, budget: Budget) -> None:
    """Drop the bends that topology does not need, except on tracks that are drawn in the compass's style."""
    paths = [graph.path(track) for track in graph.tracks]
    ends = [(track.start, track.end) for track in graph.tracks]
    drawn = [compass is not None and all(map(compass.holds, map(bearing, path, path[1:]))) for path in paths]
    required = [range(len(path) * whole) for path, whole in zip(paths, drawn)]
    for track, path, whole, indices in zip(
        graph.tracks, paths, drawn, straightened(paths, ends, TOUCH, required, budget)
    ):
        track.via = [path[index] for index in indices[1:-1]]
        track.kept &= whole


def _walks(network: Network, skeleton: Skeleton) -> list[Spring]:
    walks = []
    for transfer in network.transfers:
        start, end = skeleton.joint_of[transfer.source], skeleton.joint_of[transfer.target]
        if start != end:
            a, b = (complex(*skeleton.graph.points[skeleton.joints[joint].vertex]) for joint in (start, end))
            walks.append((start, end, cmath.rect(max(_WALK_LENGTH, abs(b - a) / 2), cmath.phase(b - a)), _WALK_WEIGHT))
    return walks


def _sketched(skeleton: Skeleton, points: list[complex], costs: Costs, pins: Mapping[str, Point]) -> list[Anchor]:
    offsets = [complex(*point) - points[skeleton.joint_of[id]] for id, point in pins.items()]
    shift = sum(offsets) / len(offsets) if offsets else 0j
    # The larger the map, the less a station's moving changes its bearing from the others.
    weight = costs.shape / math.sqrt(max(sum(joint.mass for joint in skeleton.joints), 25))
    return [Anchor(point + shift, weight * max(joint.mass, 0.2)) for point, joint in zip(points, skeleton.joints)]


def _at_home(skeleton: Skeleton, homes: Mapping[str, Point]) -> list[Anchor]:
    anchors = []
    for joint in skeleton.joints:
        node = skeleton.graph.nodes[joint.vertex]
        if node and node.id in homes:
            anchors.append(Anchor(complex(*homes[node.id]), _STILLNESS * max(joint.mass, 0.5), firm=True))
        else:
            anchors.append(Anchor(complex(*skeleton.graph.guides[joint.vertex]), 0.05, firm=True))
    return anchors
