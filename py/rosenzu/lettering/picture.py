"""All that is drawn of a map, at one scale."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..geometry import Box, Point
from ..geometry.octagons import Octagon, at_point, scaled, summed
from ..linework.lanes import align_bundles
from ..linework.line_order import order_lines, restore_order
from ..linework.markers import Marker, station_marker, walk_shapes
from ..linework.plan import Plan, plan_of
from ..linework.sizes import Sizes
from ..linework.strands import Strand, trace_strands
from ..linework.strokes import Strokes
from ..model.codes import numbered
from ..model.network import Line, Network
from .badges import are_coded, badge_groups, badge_texts, short_names
from .label import Label
from .names import name_blocks
from .panels import Panel, placed_note


@dataclass(slots=True)
class Picture:
    """In SVG units with the plan's origin at 0."""

    plan: Plan
    lines: list[Line]  # those that are drawn
    sizes: Sizes
    strokes: Strokes
    markers: dict[str, Marker]
    walks: list[tuple[Marker, Marker]]
    labels: list[Label]
    track_shapes: list[Octagon]
    panels: list[Panel] = field(default_factory=list)
    notes: list[Panel] = field(default_factory=list)  # those that have a place on the map
    frame: Box = (0.0, 0.0, 1.0, 1.0)  # the edges of the paper

    @property
    def origin(self) -> complex:
        """Where the network's own origin lies."""
        return -self.plan.origin * self.sizes.hop / self.plan.hop

    def at(self, point: Point) -> complex:
        """Return where a point of the network is drawn."""
        return self.origin + complex(*point) * self.sizes.hop / self.plan.hop

    def in_ems(self, shape: Octagon) -> Octagon:
        """Return a shape in ems from the network's origin."""
        return scaled(summed(shape, at_point(-self.origin)), 1 / self.sizes.em)

    @property
    def names(self) -> list[Label]:
        return [label for label in self.labels if label.is_name]

    def shapes(self) -> list[Octagon]:
        spots = [label.chosen.shape for label in self.labels if label.chosen]
        return [*self.track_shapes, *(marker.shape for marker in self.markers.values()), *spots]


def planned(network: Network, *, quick: bool = False) -> tuple[Plan, list[Strand]]:
    """Return a projected network's plan with its lines in order, and their strands."""
    plan = plan_of(network)
    if not restore_order(plan, network):
        order_lines(plan, quick=quick)
    align_bundles(plan)
    return plan, trace_strands(plan)


def picture_of(network: Network, plan: Plan, strands: list[Strand], sizes: Sizes) -> Picture:
    """Return the picture at these sizes. Its labels have no spots yet."""
    strokes = Strokes(strands, sizes)
    look, walking = network.look, {end for walk in network.transfers for end in (walk.source, walk.target)}
    # A look that has its codes in the markers needs some.
    nodes = (
        numbered(network).node if look.codes == "inside" and not any(n.codes for n in network.nodes) else network.node
    )
    markers = {
        id: station_marker(place, strokes, sizes, look, nodes[id].codes, has_walk=id in walking)
        for id, place in plan.places.items()
        if place.node.station
    }
    walks = [
        (markers[walk.source], markers[walk.target])
        for walk in network.transfers
        if walk.source in markers and walk.target in markers and walk.source != walk.target
    ]
    drawn = {strand.line for strand in strands}
    lines = [line for line in network.lines if line.id in drawn]
    coded, short = are_coded(lines), short_names(lines)
    changes = {line for node in network.nodes for line in node.changes}
    badges = badge_texts(short_names(network.lines), coded=are_coded(network.lines)) if changes else {}
    labels = [label for marker in markers.values() for label in _labels(network, marker, short, coded, badges)]
    shapes = [*strokes.shapes(), *walk_shapes(walks, sizes)]
    picture = Picture(plan, lines, sizes, strokes, markers, walks, labels, shapes)
    for note in network.notes:
        if note.at:
            picture.notes += placed_note(note.text, picture.at(note.at), sizes.em, look)
    shapes += (note.shape for note in picture.notes)
    return picture


def _labels(
    network: Network, marker: Marker, lines: Sequence[Line], coded: bool, badges: dict[str, str]
) -> list[Label]:
    place, labels = marker.place, []
    on_level = all(abs(segment.direction.imag) < 0.01 for segment in place.segments)
    if forms := name_blocks(place.node, network.look, badges, terminus=len(place.ports) == 1, on_level=on_level):
        labels.append(Label(marker, forms))
    ending = set(place.ending_lines())
    named = tuple(line for line in lines if line.id in ending) if ending else ()
    if named and (
        groups := badge_groups(named, coded=coded, one_form=bool(network.fit), typeface=network.look.typeface)
    ):
        inwards = sum(port.heading for port in place.ports if ending.intersection(port.corridor.lines))
        labels.append(Label(marker, groups, -inwards / (abs(inwards) or 1.0)))
    return labels
