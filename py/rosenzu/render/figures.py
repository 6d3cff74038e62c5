"""Figures that say how well a map reads, for the benchmark."""

from __future__ import annotations

from ..lettering.composition import compose
from ..linework.line_order import count_crossings, order_lines
from ..linework.plan import plan_of
from ..model.hops import typical_hop
from ..model.network import Network


def line_crossings(network: Network) -> int:
    """Return how often lines that share track cross each other in the drawing."""
    plan = plan_of(network.projected())
    order_lines(plan)
    return count_crossings(plan)


def label_figures(network: Network) -> dict[str, float]:
    """Return the type size in median hops, the share of horizontal names, and counts of names that needed help."""
    plane = network.projected()
    picture = compose(plane)
    spots = [label.chosen for label in picture.names if label.chosen]
    return {
        "names": len(spots),
        "type_size": picture.sizes.em / picture.sizes.hop * picture.plan.hop / typical_hop(plane),
        "horizontal": sum(not spot.angle for spot in spots) / len(spots) if spots else 1.0,
        "condensed": sum(spot.squeeze < 1 for spot in spots),
        "leaders": sum(spot.leader is not None for spot in spots),
    }
