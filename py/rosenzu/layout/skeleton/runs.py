"""Thins a plane graph to joints and the runs between them: stage 1 of the paper, for any angles."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import accumulate

from ...geometry import Point, bearing, path_length, turn
from ...geometry.tolerances import TOUCH
from ...model.chains import Step, chains
from ...model.network import Direction
from ..budget import Budget
from ..directions import Compass
from .graph import Graph
from .straighten import straightened

# A longer run is cut, so that the sketch holds its middle in place too.
_LONGEST_RUN = 14


@dataclass(slots=True)
class Run:
    """A chain of tracks with the same lines. Its angles are unwrapped: they keep count of full turns."""

    start: int
    end: int
    steps: list[Step]
    lines: tuple[str, ...]
    spans: list[float]  # the length each track should have
    wants: list[float]  # the bearing each track should have
    angles: list[float]  # of the segments of the path
    path: list[Point]
    marks: list[float]  # how far along the run each point of the path is, from 0 to 1
    direction: Direction | None
    kept: bool  # an edit has left it alone
    drawn: bool  # its path keeps to the style, and to its direction
    # How long a hop must be for its names, at each of the compass's headings. Lengths along a run are in these units.
    pitches: tuple[float, ...] = (1.0,)
    winding: int = 0  # 1 or -1 on a ring line, which should turn only right or only left along this run
    length: float = field(init=False)

    def __post_init__(self) -> None:
        self.length = sum(self.spans)

    def pitch(self, heading: int) -> float:
        return self.pitches[heading % len(self.pitches)]


@dataclass(slots=True)
class Port:
    """One end of a run. Its heading is the run's own there, plus `offset` half turns."""

    run: int
    at_start: bool
    offset: int
    angle: float  # from 0 to 360, leaving the joint


@dataclass(slots=True)
class Joint:
    vertex: int
    crossing: bool
    ports: list[Port] = field(default_factory=list)  # clockwise
    mass: float = 0.0  # how many stations move with it


@dataclass
class Skeleton:
    graph: Graph
    joints: list[Joint]
    runs: list[Run]
    joint_of: dict[str, int]  # by node id

    def runs_from(self, joints: Iterable[int]) -> Iterator[int]:
        """Yield every run that these joints are connected to, the nearest first."""
        queue = list(joints)
        seen, found = set(queue), set()
        for joint in queue:
            for port in self.joints[joint].ports:
                if port.run not in found:
                    found.add(port.run)
                    yield port.run
                    other = self.runs[port.run].end if port.at_start else self.runs[port.run].start
                    if other not in seen:
                        seen.add(other)
                        queue.append(other)


def skeleton_of(graph: Graph, compass: Compass, *, fixed: Collection[str], edited: bool) -> Skeleton:
    """Thin the graph. The nodes in `fixed` stay joints."""
    incident = graph.incident()
    is_joint = [_is_joint(graph, vertex, ports, fixed) for vertex, ports in enumerate(incident)]
    ends = [(track.start, track.end) for track in graph.tracks]
    whole = list(chains(range(len(incident)), ends, lambda vertex, *_: not is_joint[vertex]))
    parts = [part for chain in whole for part in _cut(graph, chain, is_joint)]
    joints = [
        Joint(vertex, graph.nodes[vertex] is None and len(ports) == 4, mass=float(graph.is_station(vertex)))
        for vertex, ports in enumerate(incident)
        if is_joint[vertex]
    ]
    number = {joint.vertex: index for index, joint in enumerate(joints)}
    runs = [_run(graph, compass, chain, number, edited) for chain in parts]
    for index, run in enumerate(runs):
        for joint, at_start, angle in ((run.start, True, run.angles[0]), (run.end, False, run.angles[-1] + 180)):
            turns = math.floor(angle / 360)
            joints[joint].ports.append(Port(index, at_start, (not at_start) - 2 * turns, angle - 360 * turns))
            joints[joint].mass += (len(run.steps) - 1) / 2
    for joint_record in joints:
        joint_record.ports.sort(key=lambda port: port.angle)
    ids = {node.id: index for vertex, index in number.items() if (node := graph.nodes[vertex])}
    return Skeleton(graph, joints, runs, ids)


def outlines(skeleton: Skeleton, budget: Budget, *, exact: bool) -> list[list[tuple[float, Point]]]:
    """Return the marks and points of each run's path that keep the drawing plane; if `exact`, its corners too."""
    runs = skeleton.runs
    ends = [(run.start, run.end) for run in runs]
    corners = [
        [i for i in range(1, len(run.angles)) if exact and run.drawn and abs(run.angles[i] - run.angles[i - 1]) > 1]
        for run in runs
    ]
    kept = straightened([run.path for run in runs], ends, TOUCH * 1e-6, corners, budget)
    return [[(run.marks[i], run.path[i]) for i in indices] for run, indices in zip(runs, kept)]


def _is_joint(graph: Graph, vertex: int, ports: list[Step], fixed: Collection[str]) -> bool:
    node = graph.nodes[vertex]
    if len(ports) != 2 or node is None or node.id in fixed:
        return True
    first, second = (graph.tracks[number] for number, _ in ports)
    if first.edge.direction or second.edge.direction or first.kept != second.kept:
        return True
    return set(first.edge.lines) != set(second.edge.lines)


def _ends(graph: Graph, step: Step) -> tuple[int, int]:
    track = graph.tracks[step[0]]
    return (track.start, track.end) if step[1] else (track.end, track.start)


def _cut(graph: Graph, chain: list[Step], is_joint: list[bool]) -> Iterator[list[Step]]:
    """Cut a chain that is long, or closed, into equal parts."""
    closed = _ends(graph, chain[0])[0] == _ends(graph, chain[-1])[1]
    count = max(math.ceil(len(chain) / _LONGEST_RUN), 2 if closed else 1)
    for part in range(count):
        steps = chain[part * len(chain) // count : (part + 1) * len(chain) // count]
        is_joint[_ends(graph, steps[0])[0]] = True
        yield steps


def _run(graph: Graph, compass: Compass, steps: list[Step], joint_number: dict[int, int], edited: bool) -> Run:
    start, end = _ends(graph, steps[0])[0], _ends(graph, steps[-1])[1]
    path, marks = [graph.points[start]], [0.0]
    spans: list[float] = []
    wants: list[float] = []
    angles: list[float] = []
    for number, forward in steps:
        track, points = graph.tracks[number], graph.leaving(number, forward)
        lengths = list(map(math.dist, points, points[1:]))
        total, mean = path_length(points), 0.0
        for a, b, length in zip(points, points[1:], lengths):
            angle = bearing(a, b)
            angles.append(angles[-1] + turn(angles[-1], angle) if angles else angle)
            mean += angles[-1] * length / total
        want = mean if track.want is None else track.want + (0 if forward else 180)
        wants.append(mean + turn(mean, want))
        spans.append(total if track.kept else track.scale * (1.0 if graph.is_hop(track) else 0.5))
        before = marks[-1]
        marks += [before + spans[-1] * so_far / total for so_far in accumulate(lengths)]
        path += points[1:]
    first = graph.tracks[steps[0][0]]
    marks = [mark / marks[-1] for mark in marks]
    if edited and not first.kept:  # it has to span whatever distance the finished map leaves it
        reach = sum(math.dist(*(graph.guides[vertex] for vertex in _ends(graph, step))) for step in steps)
        spans = [span * max(1.0, reach / sum(spans)) for span in spans]
    directions = {compass.direction(compass.nearest(angle)) for angle in angles}
    drawn = all(map(compass.holds, angles)) and (not first.edge.direction or directions == {first.edge.direction})
    return Run(
        joint_number[start],
        joint_number[end],
        steps,
        first.edge.lines,
        spans,
        wants,
        angles,
        path,
        marks,
        first.edge.direction,
        first.kept,
        drawn,
    )
