"""Removes from a drawing's track what is there only for the eye."""

from __future__ import annotations

import math
from dataclasses import replace

from ...geometry import Point, path_length
from ...geometry.averages import median
from ...model.groups import Groups
from ..builder import Builder
from ..io.reading import Reading

Adjacency = dict[Point, dict[Point, list[str]]]  # point, neighbour, lines


def drop_decoration(track: Adjacency, stations: dict[Point, str], builder: Builder, reading: Reading) -> None:
    """Remove track that reaches no station, such as the samples in a legend."""
    parts: Groups[Point] = Groups()
    for point, arms in track.items():
        for other in arms:
            parts.unite(point, other)
    served = set(map(parts.find, stations))
    dropped = {}
    for point in [point for point in track if parts.find(point) not in served]:
        dropped[parts.find(point)] = builder.lines[next(iter(track.pop(point).values()))[0]].name
    reading.note_each("Left out strokes that reach no station, of the lines", dropped.values())


def shorten_spurs(
    track: Adjacency, stations: dict[Point, str], calling: dict[Point, set[str]], longest: float, builder: Builder
) -> None:
    """Move a station on to a line that passes under the edge of its mark, and would else make a spur to its middle."""

    def arms(point: Point, line: str) -> int:
        return sum(line in lines for lines in track[point].values())

    for point in [point for point in stations if point in track]:
        for fork, lines in track[point].items():
            spurs = [line for line in lines if arms(point, line) == 1 and arms(fork, line) > 2]
            if spurs and fork not in stations and math.dist(point, fork) <= longest:
                others = [line for found in track[point].values() for line in found if line not in spurs]
                lines[:] = dict.fromkeys(others)
                if not lines:
                    del track[fork][point], track[point]
                id = stations[fork] = stations.pop(point)
                builder.nodes[id] = replace(builder.nodes[id], x=fork[0], y=fork[1])
                calling[fork] = calling.pop(point, set()) or {*spurs, *others}
                break


def trim_tails(track: Adjacency, stations: dict[Point, str], reading: Reading) -> None:
    """Cut off the short ends that run on past a terminus to its badge. A long one leads off the map, and stays."""
    usual = median(math.dist(station, other) for station in stations for other in track.get(station, ()))
    trimmed = 0
    for end in [point for point, arms in track.items() if len(arms) == 1 and point not in stations]:
        tail = [end, *track[end]]
        while tail[-1] not in stations and len(track[tail[-1]]) == 2:
            tail.append(next(other for other in track[tail[-1]] if other != tail[-2]))
        if tail[-1] in stations and len(track[tail[-1]]) > 1 and path_length(tail) < usual:
            del track[tail[-1]][tail[-2]]
            for point in tail[:-1]:
                del track[point]
            trimmed += 1
    if trimmed:
        reading.note(f"Cut off short ends of track beyond the last station ({trimmed}).")
