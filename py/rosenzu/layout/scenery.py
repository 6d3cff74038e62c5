"""Water and placed notes take no part in a layout. They are set aside before it, and laid on its result."""

from __future__ import annotations

from dataclasses import replace

from ..geometry import distance_to_segment
from ..model.network import Network
from ..model.shores import crossings_of
from .fit.terms import em_of

_BANK = 0.3  # ems from a station to the water, within which a river cannot narrow enough


def bare(network: Network) -> Network:
    if not _has_scenery(network):
        return network
    return replace(network, water=(), notes=tuple(note for note in network.notes if not note.at))


def bridged(network: Network) -> set[tuple[str, str]]:
    """Return the ends of the edges that cross water, which a fit makes room between."""
    edges = (network.edges[bridge.edge] for water in network.water for bridge in crossings_of(water.points, network))
    return {(edge.source, edge.target) for edge in edges}


def restored(source: Network, result: Network) -> Network:
    """`source` is in the plane, and `result` is a map of it."""
    if not _has_scenery(source):
        return result
    from .water.courses import with_scenery

    return with_scenery(source, result)


def followed(before: Network, after: Network) -> Network:
    """Return an edited map whose water is still as it was before, with new courses where the edit has disturbed it."""
    moved = [new.point for old, new in zip(before.nodes, after.nodes) if new.point != old.point]
    for water in before.water:
        reach, pieces = (water.width / 2 + _BANK) * em_of(before), list(zip(water.points, water.points[1:]))
        wet = any(distance_to_segment(point, *piece) < reach for point in moved for piece in pieces)
        if wet or crossings_of(water.points, before) != crossings_of(water.points, after):
            return replace(restored(before, after), notes=after.notes)
    return after


def carried_over(old: Network, result: Network) -> Network:
    """Give a map that was laid over an old one that one's water and placed notes, unless it has its own."""
    if not result.water and old.water:
        result = restored(replace(result, water=old.water), result)
    if not any(note.at for note in result.notes):
        result = replace(result, notes=(*result.notes, *(note for note in old.notes if note.at)))
    return result


def left_out(source: Network, result: Network) -> list[str]:
    """Return a warning for each body of water that found no course."""
    kept, lost = [(water.name, water.kind) for water in result.water], []
    for water in source.water:
        if (water.name, water.kind) in kept:
            kept.remove((water.name, water.kind))
        else:
            lost.append(
                f"Left out {water.name or 'a ' + water.kind}: no course for it keeps the stations on their banks."
            )
    return lost


def _has_scenery(network: Network) -> bool:
    return bool(network.water) or any(note.at for note in network.notes)
