"""Edits that draw a map by hand, from a blank sheet."""

from __future__ import annotations

from dataclasses import replace

from ..errors import InputError, WishError
from ..geometry import Point
from ..layout import scenery
from ..layout.directions import chosen_style
from ..layout.doglegs import rejoined
from ..model.look import Look
from ..model.network import Edge, Fit, Network, Node
from .common import (
    checked_name,
    checked_point,
    find_line,
    find_station,
    is_valid,
    keeping_fit,
    settled,
    style_to_keep,
    unused_id,
)
from .track import find_route

_BLANK_EM, _BLANK_FRAME = 0.25, (0.0, 0.0, 68.0, 48.0)  # room for about 16 hops by 11


def blank_map(look: Look | None = None) -> Network:
    """Return an empty sheet on which a hop is about 1 long."""
    return Network(look=look or Look(), fit=Fit("auto", _BLANK_EM, _BLANK_FRAME, look or Look()))


@keeping_fit
def extend_line(network: Network, line: str, after: str | None, to: str | Point, *, name: str = "") -> Network:
    """Run a line on from a station: `to` another by its id, or to a new one at a point, which is last in `nodes`.

    With `after` None, only the new station is added. Nothing moves unless there is no other way.
    """
    find_line(network, line)
    edited = network
    if not isinstance(to, str):
        node = Node(unused_id(name := checked_name(name, "station"), network.node), *checked_point(to), name)
        if any(other.point == node.point for other in network.nodes):
            raise WishError("another station is there already", place=name)
        edited, to = replace(network, nodes=(*network.nodes, node)), node.id
    goal = find_station(edited, to)
    if after is None:
        return edited
    if after == to:
        raise InputError(f"{goal.title} follows itself")
    return joined(edited, line, find_station(network, after).id, to)


def joined(network: Network, line: str, start: str, goal: str) -> Network:
    """Run a line between two stations: on the track that they have, or else on new track."""
    if route := find_route(network, start, goal, nonstop=True):
        edges = (
            replace(e, lines=tuple(dict.fromkeys((*e.lines, line)))) if n in route else e
            for n, e in enumerate(network.edges)
        )
        return replace(network, edges=tuple(edges))
    edited, style = replace(network, edges=(*network.edges, Edge(start, goal, (line,)))), style_to_keep(network)
    style = chosen_style(network) if style and network.fit else style
    drawn = style and rejoined(edited, [len(network.edges)], style)
    return scenery.followed(network, drawn) if drawn and is_valid(drawn) else settled(network, edited)
