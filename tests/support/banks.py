"""Which side of the water the stations are on, by counting crossings. It shares no code with the layout."""

import math


def crosses(a, b, c, d):
    def turn(p, q, r):
        return (q[0] - p[0]) * (r[1] - p[1]) > (q[1] - p[1]) * (r[0] - p[0])

    return turn(a, b, c) != turn(a, b, d) and turn(c, d, a) != turn(c, d, b)


def bridges(network, water):
    """Return the numbers of the edges whose ends are on different banks."""
    course = list(zip(water.points, water.points[1:]))
    paths = map(network.path, network.edges)
    counts = (sum(crosses(a, b, *piece) for a, b in zip(path, path[1:]) for piece in course) for path in paths)
    return {number for number, count in enumerate(counts) if count % 2}


def assert_same_banks(result, source):
    plane = source.projected()
    assert [(water.name, water.kind) for water in result.water] == [(water.name, water.kind) for water in plane.water]
    for drawn, real in zip(result.water, plane.water):
        assert bridges(result, drawn) == bridges(plane, real)
        for a, b in zip(drawn.points, drawn.points[1:]):
            eighths = math.atan2(b[1] - a[1], b[0] - a[0]) * 4 / math.pi
            assert abs(eighths - round(eighths)) < 0.02
