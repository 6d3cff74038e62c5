"""Measures what will be drawn at each point of a figure: bundles, corners and markers."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

from ...geometry.octagons import Octagon, along, around, at_point, dot, grown, hull, scaled, summed
from ...lettering.label import Label
from ...lettering.picture import Picture, picture_of, planned
from ...linework.line_order import with_lanes
from ...linework.plan import Straight
from ...linework.sizes import fitted_sizes
from ...model.network import Line
from ..budget import Budget
from .bodies import Body, Kind
from .figure import Figure, Stretch

_ENLARGEMENT = 24  # so that nothing is cramped, and each corner has its full radius
_TRACK_GAP, _MARKER_GAP, _LABEL_GAP = 0.7, 0.45, 0.2
_SLANT_ALLOWANCE = 0.42  # a slanting capsule claims the names round it as a square one would
_RAY = 60.0
# Lanes can lie wholly beside their track, and a marker beside its node. Those must not cross or touch either.
_CORE = around([0j], 0.15)


@dataclass(slots=True)
class Ink:
    lines: list[Line]  # those that are drawn
    bodies: list[Body] = field(default_factory=list)
    markers: dict[int, Octagon] = field(default_factory=dict)
    marker_parts: dict[int, list[Octagon]] = field(default_factory=dict)
    labels: dict[int, list[Label]] = field(default_factory=lambda: defaultdict(list))
    # What a point's own labels must avoid: each stretch that leaves it, as a ray, and its corners.
    own_track: dict[int, list[Octagon]] = field(default_factory=lambda: defaultdict(list))
    corners: dict[int, list[complex]] = field(default_factory=lambda: defaultdict(list))  # the ends of their arcs

    def reach(self, point: int, unit: complex) -> float:
        """Return how far from a point, in this direction, the track is taken up by its corner or its marker."""
        marker = self.markers.get(point)
        return max([marker_reach(marker, unit) if marker else 0.0, *(dot(unit, end) for end in self.corners[point])])


def marker_reach(shape: Octagon, unit: complex) -> float:
    return max(side * sign for side, sign in zip(shape, at_point(unit)) if abs(sign) > 0.99)


def disc_of(marker: Octagon) -> tuple[complex, float]:
    """Return the centre and radius of the dot that a marker is seen as, when a name is matched to its station."""
    left, right, top, bottom = marker[:4]
    return complex(left + right, top + bottom) / 2, min(right - left, bottom - top) / 2


def measure_ink(figure: Figure, budget: Budget) -> Ink:
    """Draw the figure enlarged, and read the shapes off it. Its network gets the lanes that it is drawn with."""
    plan, strands = planned(figure.network)
    network = figure.network = with_lanes(figure.network, plan)
    budget.check()
    picture = picture_of(network, plan, strands, fitted_sizes(network.look, plan.hop * _ENLARGEMENT))
    em, hop, ink = picture.sizes.em, picture.sizes.hop, Ink(picture.lines)
    half = picture.sizes.stroke / em / 2
    straights = {index: corridor.segments for corridor in plan.corridors for index, _ in corridor.steps}
    for stretch in budget.watched(figure.stretches):
        _add_stretch(ink, figure, stretch, picture, straights[stretch.edges[0]])

    def rounded(point: complex) -> tuple[int, int]:
        return round(point.real * 50), round(point.imag * 50)

    at = {rounded(point): number for number, point in enumerate(figure.points)}
    arcs: dict[int, list[complex]] = defaultdict(list)
    for strand, stroke in zip(strands, picture.strokes.all):
        for vertex, arc in zip(strand.vertices[1:-1], stroke.arcs[1:-1]):
            if (point := at.get(rounded(vertex.point * plan.hop + plan.origin))) is not None:
                ends = [(end - vertex.point * hop) / em for end in (arc.start, arc.end)]
                ink.corners[point] += ends
                arcs[point] += *ends, (arc.towards((arc.start + arc.end) / 2) - vertex.point * hop) / em
    for point, tips in arcs.items():
        shape = around(tips, half + _LABEL_GAP)
        ink.own_track[point].append(shape)
        ink.bodies.append(Body(Kind.TRACK, point, point, (None, None, shape), frozenset([point])))
    for id, marker in budget.watched(picture.markers.items()):
        point = figure.number[id]
        origin = at_point(-marker.place.point * hop)
        shape, *parts = (scaled(summed(part, origin), 1 / em) for part in (marker.shape, *marker.parts(em)))
        ink.markers[point], ink.marker_parts[point] = shape, parts
        centre, radius = disc_of(shape)
        if any(capsule.half and capsule.axis.real * capsule.axis.imag for capsule in marker.capsules):
            radius += _SLANT_ALLOWANCE * marker.radius / em
        for_track, for_markers = grown(shape, _MARKER_GAP - _TRACK_GAP / 2), grown(shape, _MARKER_GAP / 2)
        outlines = hull([for_track, _CORE]), hull([for_markers, _CORE])
        ink.bodies.append(
            Body(Kind.MARKER, point, point, (*outlines, hull([shape, around([centre], radius)])), frozenset([point]))
        )
    for label in picture.labels:
        ink.labels[figure.number[label.marker.place.node.id]].append(label)
    for one, other in picture.walks:
        pair = [figure.number[marker.place.node.id] for marker in (one, other)]
        shape = around([0j], half + _LABEL_GAP)
        ink.bodies.append(Body(Kind.TRACK, pair[0], pair[1], (None, None, shape), frozenset(pair)))
        for here, there in (pair, pair[::-1]):
            way = figure.points[there] - figure.points[here]
            ink.own_track[here] += along([0j], [way / abs(way) * 3], half + 2 * _LABEL_GAP)
    return ink


def _add_stretch(ink: Ink, figure: Figure, stretch: Stretch, picture: Picture, straights: list[Straight]) -> None:
    plan, sizes, (first, *inner, last) = picture.plan, picture.sizes, stretch.points
    middle = ((figure.points[first] + figure.points[last]) / 2 - plan.origin) / plan.hop
    straight = min(straights, key=lambda s: abs(middle - s.start) + abs(middle - s.end) - abs(s.end - s.start))
    half = ((len(straight.corridor.lines) - 1) * sizes.lane + sizes.stroke) / 2
    right = 1j * stretch.unit * (1 if dot(stretch.unit, straight.direction) > 0 else -1) / sizes.em
    sides = [right * (straight.shift * sizes.lane + offset) for offset in (-half, half)]
    wide = hull([around(sides, _TRACK_GAP / 2), _CORE])
    ink.bodies.append(
        Body(
            Kind.TRACK,
            first,
            last,
            (wide, wide, around(sides, _LABEL_GAP)),
            frozenset(stretch.points),
            track=4 * min(stretch.edges) + stretch.heading % 4,
        )
    )
    for points, way in (([first, *inner], stretch.unit), ([*inner, last], -stretch.unit)):
        ray = around([*sides, *(side + _RAY * way for side in sides)], _LABEL_GAP)
        for point in points:
            ink.own_track[point].append(ray)
