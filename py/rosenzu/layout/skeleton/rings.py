"""Tells the runs of ring lines which way they wind, so that they can be kept convex."""

from __future__ import annotations

from ...model.network import Network
from ...model.rings import rings_of
from .runs import Skeleton


def mark_rings(skeleton: Skeleton, network: Network) -> None:
    """A run that two rings take in opposite ways has no winding."""
    ways: dict[int, set[bool]] = {}
    for ring in rings_of(network):
        for index, forward in ring:
            ways.setdefault(index, set()).add(forward)
    for run in skeleton.runs:
        number, forward = run.steps[0]
        if len(clockwise := ways.get(skeleton.graph.tracks[number].serial, set())) == 1:
            run.winding = 1 if forward in clockwise else -1
