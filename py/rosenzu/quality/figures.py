"""A map's figures: the paper's, those of evenness and likeness, and its faults."""

from __future__ import annotations

import math
from cmath import phase
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, repeat
from operator import sub
from typing import Any

from ..geometry import bearing, bounds, distance_to_segment, overlapping_boxes, turn
from ..geometry.tolerances import ANGLE_TOLERANCE, TOUCH
from ..model.hops import EdgePaths, Hops, find_hops, typical_hop
from ..model.network import Network, Style
from .faults import FAULTS, count_contacts, count_off_angle

LEAST_BEND = 5  # degrees
LEAST_SHARP_BEND = 95
MAX_CLEARANCE = 99.0  # median hops
MAX_EXACT_PAIRS = 1_000_000  # about 1,400 stations; beyond, `pair_error` is the mean of an even sample this large


def measure(network: Network, *, source: Network | None = None, style: Style | None = None) -> dict[str, Any]:
    """Return the figures of a map, and with `source` how far it departs from it. No hops give figures of zero."""
    tracks = EdgePaths(network.projected())
    hops = find_hops(tracks)
    typical = typical_hop(tracks.network, hops)
    bends = [angle for angle in _turns(tracks) if angle > LEAST_BEND]
    contacts = count_contacts(tracks, typical * TOUCH)
    figures: dict[str, Any] = {
        "stations": len(network.stations),
        "hops": len(hops),
        "bends": len(bends),
        "sharp_bends": sum(angle > LEAST_SHARP_BEND for angle in bends),
        **_sizes(tracks, [hop.length for hop in hops.values()]),
        "clearance": round(_clearance(tracks, typical), 2),
        "crossings": contacts.crossings,
        "overlaps": contacts.overlaps,
        "off_angle": count_off_angle(tracks, style or "octilinear"),
    }
    if source is not None:
        figures |= _departure(EdgePaths(source.projected()), tracks.network, hops)
        figures["new_crossings"] = max(0, contacts.crossings - figures["source_crossings"])
    figures["faults"] = [name for name in FAULTS if figures.get(name)]
    return figures


def count_bends(network: Network) -> int:
    return sum(angle > LEAST_BEND for angle in _turns(EdgePaths(network)))


def count_reversed_hops(network: Network, source: Network) -> int:
    """Count the hops that run backwards, between two maps in the plane with the same stations."""
    changes = (
        turn(*(bearing(one.node[a].point, one.node[b].point) for one in (source, network)))
        for a, b in find_hops(EdgePaths(source))
    )
    return sum(abs(change) > 90 + ANGLE_TOLERANCE for change in changes)


def _turns(tracks: EdgePaths) -> Iterator[float]:
    """Yield the angle of each change of direction, once for every line that takes it."""
    leaving: dict[tuple[str, str], list[float]] = defaultdict(list)
    for edge, path in zip(tracks.network.edges, tracks.paths):
        if len(path) < 2:
            continue
        headings = list(map(bearing, path, path[1:]))
        # A line that loops back to the same node turns round there, whichever way the loop comes in.
        at_target = headings[0] if edge.source == edge.target else headings[-1] + 180
        for line in set(edge.lines):
            yield from (abs(turn(before, after)) for before, after in zip(headings, headings[1:]))
            leaving[edge.source, line].append(headings[0])
            leaving[edge.target, line].append(at_target)
    for headings in leaving.values():
        if len(headings) > 1:  # where a line branches, only its straightest way through counts
            yield 180 - max(abs(turn(one, other)) for one, other in combinations(headings, 2))


def _sizes(tracks: EdgePaths, lengths: Sequence[float]) -> dict[str, float]:
    """Return the paper's figures, in units of the shortest hop, and the unevenness."""
    unit = min((length for length in lengths if length > 0), default=1.0)
    scaled = [length / unit for length in lengths]
    mean = _mean(scaled)
    variance = _mean([(length - mean) * (length - mean) for length in scaled])
    left, top, right, bottom = bounds(point for path in tracks.paths for point in path)
    width, height = (right - left) / unit, (bottom - top) / unit
    return {
        "length": round(math.fsum(lengths) / unit, 2),
        "variance": round(variance, 3),
        "width": round(width, 2),
        "height": round(height, 2),
        "area": round(width * height, 1),
        "unevenness": round(math.sqrt(variance) / mean, 3) if mean else 0.0,
    }


def _clearance(tracks: EdgePaths, typical: float) -> float:
    """Return the least distance, in median hops, from a station to track that neither serves it nor its junctions."""
    network, segments = tracks.network, tracks.segments
    own = []
    for station in network.stations:
        edges = [network.edges[index] for index in network.incident[station.id]]
        junctions = {end for edge in edges for end in (edge.source, edge.target) if not network.node[end].station}
        own.append({index for node in (station.id, *junctions) for index in network.incident[node]})
    segment_boxes = [bounds(segment[:2]) for segment in segments]
    reach, least = 0.5, MAX_CLEARANCE
    while segments:  # look further until the nearest track found is within reach
        boxes = segment_boxes + [bounds([station.point], reach * typical) for station in network.stations]
        for i, j in overlapping_boxes(boxes):
            station_index = j - len(segments)
            if i < len(segments) <= j and segments[i].edge not in own[station_index]:
                point = network.stations[station_index].point
                least = min(least, distance_to_segment(point, *segments[i][:2]) / typical)
        if least <= reach:
            break
        reach *= 2.5
    return least


def _departure(source: EdgePaths, network: Network, hops: Hops) -> dict[str, Any]:
    """Return what the map lost from its source, and how much it changed the bearings."""
    same = _match_stations(source.network, network)
    before = {id: complex(*source.network.node[id].point) for id in same}
    after = {id: complex(*network.node[match].point) for id, match in same.items()}
    source_hops = find_hops(source)
    errors, lost_hops = [], 0
    for (a, b), hop in source_hops.items():
        if a in same and b in same:
            drawn = hops.get((min(same[a], same[b]), max(same[a], same[b])))
            lost_hops += drawn is None or len(drawn.lines) < len(hop.lines)
            errors.append(math.degrees(_bearing_change(before[a], [before[b]], after[a], [after[b]])))
    return {
        "lost_stations": len(source.network.stations) - len(set(same.values())),
        "lost_hops": lost_hops,
        "source_crossings": count_contacts(source, typical_hop(source.network, source_hops) * 1e-6).crossings,
        "hop_error": round(_mean(errors), 1) if errors else None,
        "reversed_hops": sum(error > 90 + ANGLE_TOLERANCE for error in errors),
        "pair_error": round(_pair_error(list(before.values()), list(after.values())), 1) if errors else None,
    }


def _match_stations(source: Network, network: Network) -> dict[str, str]:
    """Pair the source's stations with the map's: by id, or else by a name that is used once in each."""
    uses = Counter(station.title for station in source.stations), Counter(station.title for station in network.stations)
    by_name = {station.title: station.id for station in network.stations if all(n[station.title] == 1 for n in uses)}
    same = {}
    for station in source.stations:
        if station.id in network.node and network.node[station.id].station:
            same[station.id] = station.id
        elif station.title in by_name:
            same[station.id] = by_name[station.title]
    return same


def _pair_error(before: Sequence[complex], after: Sequence[complex]) -> float:
    stride = math.ceil(math.comb(len(before), 2) / MAX_EXACT_PAIRS)
    total, count = 0.0, 0
    for i in range(len(before)):
        partners = slice(i + 1 + i * 7919 % stride, None, stride)  # the prime staggers the sample from row to row
        total += _bearing_change(before[i], before[partners], after[i], after[partners])
        count += len(before[partners])
    return math.degrees(total / count)


def _bearing_change(start: complex, ends: Sequence[complex], new_start: complex, new_ends: Sequence[complex]) -> float:
    """Sum, in radians, how much the bearing to each end changed. Chained `map`s keep this hot loop out of Python."""
    old = map(phase, map(sub, ends, repeat(start)))
    new = map(phase, map(sub, new_ends, repeat(new_start)))
    return sum(map(abs, map(math.remainder, map(sub, old, new), repeat(math.tau))))


def _mean(values: Sequence[float]) -> float:
    return math.fsum(values) / len(values) if values else 0.0
