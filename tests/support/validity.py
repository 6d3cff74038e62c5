"""Checks of a layout against its source that share no code with the layout."""

import math

import rosenzu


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


def assert_valid(result, source, style="octilinear"):
    """Assert that a map has no fault. Return its figures."""
    figures = rosenzu.measure(result, source=source, style=style)
    # Where the source's tracks lie on each other they have no order, and may have to cross.
    if rosenzu.measure(source)["overlaps"]:
        assert set(figures["faults"]) <= {"new_crossings"}
    else:
        assert figures["faults"] == []
    assert result.space == "grid"
    assert [(n.id, n.name) for n in result.nodes[: len(source.nodes)]] == [(n.id, n.name) for n in source.nodes]
    assert [e.lines for e in result.edges[: len(source.edges)]] == [e.lines for e in source.edges]
    assert len({node.point for node in result.nodes}) == len(result.nodes)
    return figures
