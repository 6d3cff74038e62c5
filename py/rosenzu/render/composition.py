"""Puts a map together, at the smallest scale that has room for every name."""

from __future__ import annotations

import statistics
from dataclasses import dataclass

from ..network import Line, Network
from .badges import badge_groups
from .candidates import Effort, Ground, Label
from .runs import Run
from .labels import find_spots, place, place_roughly
from .lanes import align_bundles, lane_limits
from .leaders import place_apart
from .line_order import order_lines
from .markers import Marker, station_marker, walk_shapes
from .octagons import Octagon
from .sizes import Sizes
from .strands import Strand, corner_limits, trace_strands
from .strokes import Strokes
from .tracks import Plan, plan_tracks
from .typesetting import blocks

_EM = 12.0
_LANE, _THINNEST_LANE = 4.8, 2.6
# The median hop in ems. Up to 4, type is at least a quarter of a hop.
_LEGIBLE = 3.98
_SCALES = (2.9, 3.4, _LEGIBLE, 4.4, 5.0, 6.0, 7.5, 10.0)


@dataclass(slots=True)
class Picture:
    """All of a map but its title, legend and credit, in SVG units with the plan's origin at 0."""

    plan: Plan
    lines: list[Line]  # those that are drawn
    sizes: Sizes
    strokes: Strokes
    markers: dict[str, Marker]
    walks: list[tuple[Marker, Marker]]
    labels: list[Label]
    track_shapes: list[Octagon]

    @property
    def names(self) -> list[Label]:
        return [label for label in self.labels if label.outwards is None]

    def shapes(self) -> list[Octagon]:
        spots = [label.chosen.shape for label in self.labels if label.chosen]
        return [*self.track_shapes, *(marker.shape for marker in self.markers.values()), *spots]


def compose(network: Network, *, draft: bool = False) -> Picture:
    """Draw a projected network."""
    plan = plan_tracks(network)
    order_lines(plan, quick=draft)
    align_bundles(plan)
    strands = trace_strands(plan)
    ladder = _ladder(network, plan, strands)
    troubled: set[str] = set()
    for sizes in ladder:
        picture = _draw(network, plan, strands, sizes)
        ground = Ground(picture.track_shapes, picture.markers.values(), sizes.em)
        if draft:
            place_roughly(picture.labels, ground)
            break
        at_ease = sizes.hop < 0.99 * _LEGIBLE * sizes.em
        if _name_stations(picture, ground, troubled, at_ease=at_ease, last=sizes is ladder[-1]):
            break
    return picture


def _name_stations(picture: Picture, ground: Ground, troubled: set[str], *, at_ease: bool, last: bool) -> bool:
    """Place the labels, and say whether this scale will do. `troubled` gathers stations that ruled one out."""
    effort = Effort.CROWDED if at_ease else Effort.DESPERATE
    for label in sorted(picture.labels, key=lambda label: label.marker.place.node.id not in troubled):
        find_spots(label, ground, effort)
        if not label.spots and label.outwards is None and not last:
            troubled.add(label.marker.place.node.id)
            return False
    board = place(picture.labels, _runs(picture), ground, effort)
    spots = [label.chosen for label in picture.names]
    if not last and not all(spots):
        return False
    for label in picture.labels:
        if not label.chosen:
            place_apart(label, ground, board)
    return True


def _ladder(network: Network, plan: Plan, strands: list[Strand]) -> list[Sizes]:
    """Return the sizes to try, smallest first."""
    look = network.look
    em = _EM * look.type_size
    most_hop = _SCALES[-1] * _EM
    # Tracks that no scale could part, such as overlapping ones, have no say.
    apart = min((limit for limit in lane_limits(plan) if limit * most_hop >= _THINNEST_LANE), default=1.0)
    in_order = min(corner_limits(strands), default=1.0)
    widths = [forms[0].width for node in network.stations if (forms := blocks(node.name))]
    typical_width = statistics.median(widths) if widths else 0.0
    scales = [scale for scale in _SCALES if scale >= min(_LEGIBLE, 0.8 * typical_width)]
    ladder = []
    for scale in scales:
        lane = max(_THINNEST_LANE, min(_LANE, scale * _EM * min(apart, in_order)))
        if lane < 0.85 * _LANE and scale < _LEGIBLE:
            continue
        lane *= look.line_width
        hop = max(scale * max(em, _EM), lane / apart)
        if not ladder or hop > ladder[-1].hop:
            ladder.append(Sizes(em, hop, lane, 0.86 * _LANE * look.line_width))
    return ladder


def _draw(network: Network, plan: Plan, strands: list[Strand], sizes: Sizes) -> Picture:
    strokes = Strokes(strands, sizes)
    markers = {id: station_marker(place, strokes, sizes) for id, place in plan.places.items() if place.node.station}
    walks = [
        (markers[walk.source], markers[walk.target])
        for walk in network.transfers
        if walk.source in markers and walk.target in markers and walk.source != walk.target
    ]
    drawn = {strand.line for strand in strands}
    lines = [line for line in network.lines if line.id in drawn]
    labels = [label for marker in markers.values() for label in _labels(marker, lines, network.look.second_names)]
    shapes = [*strokes.shapes(), *walk_shapes(walks, sizes)]
    return Picture(plan, lines, sizes, strokes, markers, walks, labels, shapes)


def _labels(marker: Marker, lines: list[Line], second_names: bool) -> list[Label]:
    place, labels = marker.place, []
    if forms := blocks(place.node.name, place.node.second_name if second_names else "", bold=len(place.ports) == 1):
        labels.append(Label(marker, forms))
    ending = set(place.ending_lines())
    if ending and (groups := badge_groups(tuple(line for line in lines if line.id in ending))):
        inwards = sum(port.heading for port in place.ports if ending.intersection(port.track.lines))
        labels.append(Label(marker, groups, -inwards / (abs(inwards) or 1.0)))
    return labels


def _runs(picture: Picture) -> list[Run]:
    """Return the names along each track. Those of interchanges belong to none."""
    named = {label.marker.place: label for label in picture.names if label.spots}
    return [
        [
            (named.pop(place), next(segment.direction for segment in place.segments if segment.track is track))
            for place in track.places
            if place in named and len(place.ports) < 3
        ]
        for track in picture.plan.tracks
    ]
