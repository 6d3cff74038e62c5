"""Puts a map together, at the smallest scale that has room for every name."""

from __future__ import annotations

from dataclasses import dataclass

from ..geometry.octagons import Octagon
from ..linework.lanes import align_bundles
from ..linework.line_order import order_lines
from ..linework.markers import Marker, any_collide, station_marker, walk_shapes
from ..linework.plan import Plan, plan_of
from ..linework.sizes import Sizes
from ..linework.strands import Strand, trace_strands
from ..linework.strokes import Strokes
from ..model.network import Line, Network
from .alignment import LabelChain
from .badges import are_coded, badge_groups
from .label import Label
from .obstacles import Obstacles
from .placement import place_all, place_roughly
from .scales import sizes_to_try
from .typesetting import blocks

_MOST_THINNINGS = 3  # of the lines, to part the markers of wide bundles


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
        return [label for label in self.labels if label.is_name]

    def shapes(self) -> list[Octagon]:
        spots = [label.chosen.shape for label in self.labels if label.chosen]
        return [*self.track_shapes, *(marker.shape for marker in self.markers.values()), *spots]


def compose(network: Network, *, draft: bool = False) -> Picture:
    """Draw a projected network."""
    plan = plan_of(network)
    order_lines(plan, quick=draft)
    align_bundles(plan)
    strands = trace_strands(plan)
    ladder = sizes_to_try(plan, strands, network.look)
    for sizes in ladder:
        picture = _draw(network, plan, strands, sizes)
        obstacles = Obstacles(picture.track_shapes, picture.markers.values(), sizes.em)
        if draft:
            place_roughly(picture.labels, obstacles)
            break
        most_leaders = 0 if sizes.can_grow else 3 + len(picture.names) // 16
        if place_all(picture.labels, _label_chains(picture), obstacles, most_leaders, insist=sizes is ladder[-1]):
            break
    return picture


def _draw(network: Network, plan: Plan, strands: list[Strand], sizes: Sizes) -> Picture:
    for retries in range(_MOST_THINNINGS, -1, -1):
        strokes = Strokes(strands, sizes)
        markers = {id: station_marker(place, strokes, sizes) for id, place in plan.places.items() if place.node.station}
        if not retries or not any_collide(list(markers.values())):
            break
        sizes = sizes.thinner()
    walks = [
        (markers[walk.source], markers[walk.target])
        for walk in network.transfers
        if walk.source in markers and walk.target in markers and walk.source != walk.target
    ]
    drawn = {strand.line for strand in strands}
    lines = [line for line in network.lines if line.id in drawn]
    coded, second_names = are_coded(lines), network.look.second_names
    labels = [label for marker in markers.values() for label in _labels(marker, lines, coded, second_names)]
    shapes = [*strokes.shapes(), *walk_shapes(walks, sizes)]
    return Picture(plan, lines, sizes, strokes, markers, walks, labels, shapes)


def _labels(marker: Marker, lines: list[Line], coded: bool, second_names: bool) -> list[Label]:
    place, labels = marker.place, []
    if forms := blocks(place.node.name, place.node.second_name if second_names else "", bold=len(place.ports) == 1):
        labels.append(Label(marker, forms))
    ending = set(place.ending_lines())
    if ending and (groups := badge_groups(tuple(line for line in lines if line.id in ending), coded=coded)):
        inwards = sum(port.heading for port in place.ports if ending.intersection(port.corridor.lines))
        labels.append(Label(marker, groups, -inwards / (abs(inwards) or 1.0)))
    return labels


def _label_chains(picture: Picture) -> list[LabelChain]:
    """Return the names along each track. Those of interchanges belong to none."""
    named = {label.marker.place: label for label in picture.names}
    return [
        [
            (named.pop(place), next(segment.direction for segment in place.segments if segment.corridor is corridor))
            for place in corridor.places
            if place in named and len(place.ports) < 3
        ]
        for corridor in picture.plan.corridors
    ]
