"""Checks of a layout against its source that share no code with the layout."""

import math

from . import judge


def orders(network, among):
    """Return each node's edges, by number, clockwise from the lowest. Stubs to added junctions are looked through."""
    plane = network.projected()

    def leaving(id, came_by=None):
        ends = []
        for number, edge in enumerate(plane.edges):
            path = plane.path(edge)
            for here, far, points in ((edge.source, edge.target, path), (edge.target, edge.source, path[::-1])):
                if here == id:
                    ends.append((math.atan2(points[1][1] - points[0][1], points[1][0] - points[0][0]), number, far))
        ends.sort()
        if came_by is not None:
            at = [end[1] for end in ends].index(came_by)
            ends = ends[at + 1 :] + ends[:at]
        stubs = len(among.edges)
        return [n for _, number, far in ends for n in (leaving(far, number) if number >= stubs else [number])]

    found = {node.id: leaving(node.id) for node in among.nodes}
    return {id: min((order[i:] + order[:i] for i in range(len(order))), default=[]) for id, order in found.items()}


def as_judged(network):
    """Return the network as the judge's own kind of map."""
    middle = network.nodes[0].x if network.nodes else 0

    def place(x, y):
        return judge.mercator((x - middle + 180) % 360 - 180, y) if network.space == "wgs84" else (x, y)

    return judge.Map(
        {node.id: place(node.x, node.y) for node in network.nodes},
        {node.id: [node.id] for node in network.nodes if node.station},
        [judge.Edge(e.source, e.target, frozenset(e.lines), [place(*p) for p in e.via]) for e in network.edges],
    )


def assert_valid(result, source, style="octilinear"):
    """Assert that the judge finds no fault in a map. Return its figures."""
    drawn, before = as_judged(result), as_judged(source)
    lengths = sorted(length for length, _ in judge.hops(before).values() if length) or [1.0]
    if not judge.hops(drawn):  # the judge measures in hops, and there is nothing to measure
        assert not judge.hops(before)
        figures = {"faults": [], "new_crossings": 0}
    else:
        figures = judge.judge(drawn, before, style)
    # Where the source's tracks lie on each other they have no order, and each such pair may have to cross once.
    if figures["new_crossings"]:
        assert figures["new_crossings"] <= judge.contacts(before, 1e-3 * lengths[len(lengths) // 2])[1]
    assert set(figures["faults"]) <= {"new_crossings"}
    assert result.space == "grid"
    assert [(n.id, n.name) for n in result.nodes[: len(source.nodes)]] == [(n.id, n.name) for n in source.nodes]
    assert [e.lines for e in result.edges[: len(source.edges)]] == [e.lines for e in source.edges]
    assert len({node.point for node in result.nodes}) == len(result.nodes)
    return figures
