"""Puts the stations back along their runs, evenly, and drops the dummy vertices: stage 4 of the paper."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import accumulate

from ...geometry import Point, between, simplified
from ...geometry.tolerances import SOLVED
from ...model.network import Edge, Network
from ..lengths.drawing import Drawing
from ..lengths.spans import spans_needed
from ..problem import Problem

# A station this near a corner goes on it: a shorter segment would lose its angle to rounding.
_ON_CORNER = 0.025


def _spread(total: float, spans: list[float], floors: list[float]) -> list[float]:
    """Share a length out in proportion to `spans`, giving none less than its floor."""
    if total <= sum(floors):
        return [floor * total / sum(floors) for floor in floors]
    free, rest = sum(spans), total
    for floor, span in sorted(zip(floors, spans), key=lambda pair: -pair[0] / pair[1])[:-1]:
        if span * rest / free < floor:
            free, rest = free - span, rest - floor
    return [max(floor, span * rest / free) for floor, span in zip(floors, spans)]


def _cut(path: list[Point], marks: list[float], lengths: list[float]) -> list[list[Point]]:
    """Cut a path into parts of these lengths. `marks` says how far along it each of its points is."""
    parts, index = [[path[0]]], 1
    for distance in accumulate(lengths[:-1]):
        while index < len(path) - 1 and marks[index] < distance - _ON_CORNER:
            parts[-1].append(path[index])
            index += 1
        if index < len(path) - 1 and marks[index] < distance + _ON_CORNER:  # the station is on the corner
            point = path[index]
            index += 1
        else:
            point = between(
                path[index - 1], path[index], (distance - marks[index - 1]) / (marks[index] - marks[index - 1])
            )
        parts[-1].append(point)
        parts.append([point])
    parts[-1] += path[index:]
    return parts


def network_of(problem: Problem, drawing: Drawing) -> Network:
    """Return the network as drawn, with any junctions that were added to it."""
    skeleton = problem.skeleton
    graph = skeleton.graph
    at = {joint.vertex: drawing.points[number] for number, joint in enumerate(skeleton.joints)}
    paths: dict[int, list[Point]] = {}
    for number, run in enumerate(skeleton.runs):
        path = drawing.path(number)
        lengths = (math.dist(a, b) / run.pitch(leg.heading) for a, b, leg in zip(path, path[1:], drawing.legs[number]))
        marks = [0.0, *accumulate(lengths)]
        parts = _cut(path, marks, _spread(marks[-1], run.spans, spans_needed(problem, drawing, number)))
        for (track_number, forward), part in zip(run.steps, parts):
            track = graph.tracks[track_number]
            paths[track_number] = part if forward else part[::-1]
            at[track.end if forward else track.start] = part[-1]
    edges: list[Edge] = []
    for (source, target), numbers in graph.edges():
        path = [paths[numbers[0]][0], *(point for number in numbers for point in paths[number][1:])]
        edges.append(
            replace(
                graph.tracks[numbers[0]].edge, source=source, target=target, via=tuple(simplified(path, SOLVED)[1:-1])
            )
        )
    nodes = tuple(node.moved_to(at[vertex]) for vertex, node in enumerate(graph.nodes) if node)
    return replace(problem.network, nodes=nodes, edges=tuple(edges))
