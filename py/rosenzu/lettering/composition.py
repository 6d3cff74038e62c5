"""Puts a map together: as its fit says, or else at the smallest scale that has room for every name."""

from __future__ import annotations

from functools import lru_cache

from ..linework.line_order import with_lanes
from ..linework.markers import any_collide
from ..linework.plan import Plan
from ..linework.sizes import Sizes, fitted_sizes
from ..linework.strands import Strand
from ..model.network import Network
from .alignment import LabelChain
from .framing import frame_on_sheet, frame_round
from .obstacles import Obstacles
from .picture import Picture, picture_of, planned
from .placement import place_all, place_disturbed, place_roughly
from .scales import sizes_to_try
from .stored import holds_scale, restore_spots, with_placements

_MOST_THINNINGS = 3  # of the lines, to part the markers of wide bundles


def compose(network: Network, *, draft: bool = False, held: frozenset[str] = frozenset()) -> Picture:
    """Draw a projected network. Of a fitted one, only labels that have no place or have lost it are placed."""
    return _composed(network, draft, held)


@lru_cache(maxsize=1)  # a map that was just drawn is about to be dragged
def _composed(network: Network, draft: bool, held: frozenset[str]) -> Picture:
    if network.fit and not holds_scale(network):
        network = network.unfitted()
    plan, strands = planned(network, quick=draft)
    if network.fit:
        picture = picture_of(network, plan, strands, fitted_sizes(network.look, plan.hop / network.fit.em))
        obstacles = Obstacles(picture.track_shapes, picture.markers.values(), picture.sizes.em)
        for label in picture.labels:
            label.held = label.marker.place.node.id in held
        place_disturbed(picture.labels, obstacles, restore_spots(picture, obstacles))
        picture.panels, picture.frame = frame_on_sheet(network, network.fit, picture)
    else:
        picture = _scaled_to_names(network, plan, strands, draft)
        picture.panels, picture.frame = frame_round(network, picture)
    return picture


def relettered(network: Network, held: frozenset[str] = frozenset()) -> Network:
    """Return a fitted map with what `compose` has to decide stored in it. Any other is returned as it is."""
    if not network.fit:
        return network
    if not holds_scale(network):
        return network.unfitted()
    picture = compose(network, held=held)
    return with_placements(with_lanes(network, picture.plan), network.fit, picture)


def _scaled_to_names(network: Network, plan: Plan, strands: list[Strand], draft: bool) -> Picture:
    ladder = sizes_to_try(plan, strands, network.look)
    for sizes in ladder:
        picture = _thinned(network, plan, strands, sizes)
        obstacles = Obstacles(picture.track_shapes, picture.markers.values(), sizes.em)
        if draft:
            place_roughly(picture.labels, obstacles)
            break
        most_leaders = 0 if sizes.can_grow else 3 + len(picture.names) // 16
        if place_all(picture.labels, _label_chains(picture), obstacles, most_leaders, insist=sizes is ladder[-1]):
            break
    return picture


def _thinned(network: Network, plan: Plan, strands: list[Strand], sizes: Sizes) -> Picture:
    picture = picture_of(network, plan, strands, sizes)
    for _ in range(_MOST_THINNINGS):
        if not any_collide(list(picture.markers.values())):
            break
        picture = picture_of(network, plan, strands, picture.sizes.thinner())
    return picture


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
