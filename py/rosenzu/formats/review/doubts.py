"""Warns of a network that was read without an error but is probably not what its owner meant."""

from __future__ import annotations

import math
from itertools import islice

from ...geometry import crossing, nearby_segments
from ...geometry.averages import median
from ...model.groups import parts_of
from ...model.network import Network
from ..io.reading import Reading, listing

_MANY_LINES = 100
_MANY_PIECES = 4
_TANGLE = 1.0  # crossings for each station; town buses have half as many
_FAR_OUT = 12.0  # typical hops


def warn_of_doubts(network: Network, reading: Reading) -> None:
    stations = network.stations
    nameless = sum(not node.name for node in stations)
    if nameless > len(stations) / 2:
        reading.warn(
            f"{nameless} of {len(stations)} stations have no name. The names are probably in a column or property "
            "that was not recognised: say which with --column station=NAME."
        )
    pieces = parts_of(network.node, network.links())
    if len(stations) > 2 and len(network.edges) < len(stations) / 2:
        reading.warn(
            f"There are {len(stations)} stations but only {len(network.edges)} hops. Each line's stops probably do not "
            "follow each other, or the wrong column names the line: add a sequence column, or give --column line=NAME."
        )
    elif len(pieces) >= _MANY_PIECES or len(pieces) > max(2, len(network.lines)):
        reading.warn(
            f"The network falls into {len(pieces)} pieces, with stations such as "
            f"{listing((network.node[piece[0]].title for piece in pieces[1:]), 3)} cut off. An interchange probably "
            "has another name or position on each line, or some track is missing: give it one name on all."
        )
    if len(network.lines) >= _MANY_LINES:
        reading.warn(
            f"There are {len(network.lines)} lines. Each trip or stretch is probably listed as a line of its own, or "
            "the data covers too much for one map: give --column line=NAME, or choose fewer with --modes or --routes."
        )
    if not network.fit:
        _warn_of_shape(network.projected(), reading)
    if network.space == "wgs84" and network.nodes and not any(-56 < node.y < 72 for node in network.nodes):
        reading.warn("Every station lies near a pole, so latitude and longitude may be swapped. If so, swap them.")


def _warn_of_shape(plane: Network, reading: Reading) -> None:
    segments = [pair for edge in plane.edges for path in [plane.path(edge)] for pair in zip(path, path[1:])]
    most = 10 + int(_TANGLE * len(plane.stations))
    pairs = islice(nearby_segments(segments, 0.0), 60 * len(segments))
    if sum(islice((1 for i, j in pairs if crossing(*segments[i], *segments[j])), most)) == most:
        reading.warn(
            "The tracks cross each other more often than there are stations. The stops are probably not in running "
            "order, or some positions are wrong: add a sequence column, or choose fewer lines."
        )
        return
    lengths = [math.dist(plane.node[edge.source].point, plane.node[edge.target].point) for edge in plane.edges]
    usual, strays = median(lengths), []
    for node in plane.stations:
        ends = {
            end for index in plane.incident[node.id] for end in (plane.edges[index].source, plane.edges[index].target)
        }
        others = [plane.node[end].point for end in ends - {node.id}]
        nearest = min((math.dist(node.point, point) for point in others), default=0.0)
        spread = max((math.dist(others[0], point) for point in others), default=0.0)
        if nearest > _FAR_OUT * max(usual, spread) * (1 if len(others) > 1 else 8) > 0:
            strays.append(node.title)
    if strays:
        reading.warn(
            f"These stations lie far from their neighbours on the line: {listing(strays)}. Their positions are "
            "probably mistyped: correct them, or leave them empty to have them placed."
        )
