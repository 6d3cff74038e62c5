"""Between the placements that a fitted map stores and the spots of its picture."""

from __future__ import annotations

from dataclasses import replace

from ..geometry.octagons import grown, rectangle, separation
from ..model.hops import typical_hop
from ..model.network import Fit, Network, PanelPlacement, Placement
from .candidates import Spot, footprint_for, leader_end
from .label import Label
from .obstacles import ROUNDED, Obstacles
from .occupancy import Occupancy
from .picture import Picture

_SENSIBLE_HOPS = 0.5, 2000.0  # ems
_FARTHEST = 12.0  # ems from its marker, for a label without a leader


def holds_scale(network: Network) -> bool:
    """Tell whether a map has a fit that still goes with its coordinates, which a program may have changed."""
    if not network.fit or network.space != "grid":
        return False
    return not network.edges or _SENSIBLE_HOPS[0] <= typical_hop(network) / network.fit.em <= _SENSIBLE_HOPS[1]


def restore_spots(picture: Picture, obstacles: Obstacles) -> Occupancy:
    """Give each label its stored spot, unless that no longer suits its text or is no longer clear."""
    occupancy = Occupancy(picture.sizes.em)
    for label in sorted(picture.labels, key=lambda label: not label.held):
        spot = _stored_spot(label, picture)
        if (
            spot
            and obstacles.leave_clear(label, spot)
            and not occupancy.holders(grown(spot.footprints[0], -ROUNDED * obstacles.em))
        ):
            occupancy.put(label, spot)
            label.stored, label.spots, label.span = spot, (spot,), spot.footprints[0]
    return occupancy


def _stored_spot(label: Label, picture: Picture) -> Spot | None:
    node, em = label.marker.place.node, picture.sizes.em
    at = node.name_at if label.is_name else node.badges_at
    block = next((block for block in label.blocks if at and block.breaks == at.rows), None)
    if not (at and block) or (label.is_name and node.label_side not in (None, at.side)):
        return None
    centre = label.marker.place.point * picture.sizes.hop + complex(at.x, at.y) * em
    half = complex(block.width * at.squeeze, block.height) * em / 2
    shape, footprint = rectangle(centre, half.real, half.imag, at.angle), footprint_for(centre, half, at.angle, em)
    if not at.leader and separation(shape, label.marker.shape) > _FARTHEST * em:
        return None
    leader = leader_end(label.marker.centre, centre, half, at.angle) if at.leader else None
    return Spot(0.0, (footprint,), shape, block, centre, at.side, at.align, at.angle, at.squeeze, leader)


def placement_of(spot: Spot, node: complex = 0j, em: float = 1.0) -> Placement:
    offset = (spot.centre - node) / em
    x, y = round(offset.real, 2) + 0.0, round(offset.imag, 2) + 0.0
    return Placement(x, y, spot.side, spot.block.breaks, spot.align, spot.angle, spot.squeeze, spot.leader is not None)


def with_placements(network: Network, fit: Fit, picture: Picture) -> Network:
    """Return the network with the picture's spots, panels and frame."""
    em, hop = picture.sizes.em, picture.sizes.hop
    placed = {
        (label.marker.place.node.id, label.is_name): placement_of(label.chosen, label.marker.place.point * hop, em)
        for label in picture.labels
        if label.chosen
    }
    nodes = tuple(
        replace(node, name_at=placed.get((node.id, True)), badges_at=placed.get((node.id, False)))
        if node.id in picture.markers
        else node  # one that is hidden keeps its placement for when it is shown again
        for node in network.nodes
    )

    def in_ems(point: complex) -> tuple[float, float]:
        offset = (point - picture.origin) / em
        return round(offset.real, 2) + 0.0, round(offset.imag, 2) + 0.0

    panels = tuple(
        PanelPlacement(p.role, *in_ems(p.position), round(p.size / em, 2), p.columns) for p in picture.panels
    )
    frame = *in_ems(complex(*picture.frame[:2])), *in_ems(complex(*picture.frame[2:]))
    return replace(network, nodes=nodes, fit=replace(fit, frame=frame, panels=panels))
