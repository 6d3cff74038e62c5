"""Small networks written in a line or two."""

import rosenzu
from rosenzu import Edge, Line, Network, Node


def sketch(*routes, **fields):
    """Each route is a line's stops, such as "A 0,0; 2,0; B 2,1; C": a name with a place, a bend, or a known name.

    A name that starts with "+" is a junction. Lines are called "1", "2" and so on, unless a route starts "2:".
    """
    nodes, tracks, lines = {}, {}, {}
    for number, route in enumerate(routes, 1):
        line, _, stops = route.rpartition(":")
        line = line or str(number)
        lines[line] = Line(line, f"Line {line}")
        last, via = None, []
        for stop in stops.split(";"):
            name = next((word for word in stop.split() if "," not in word), None)
            point = next((tuple(map(float, word.split(","))) for word in stop.split() if "," in word), None)
            if name is None:
                via.append(point)
                continue
            if point:
                nodes[name] = Node(name, *point, name=name, station=not name.startswith("+"))
            if last:
                backward = name, last, tuple(via[::-1])
                tracks.setdefault(backward if backward in tracks else (last, name, tuple(via)), []).append(line)
            last, via = name, []
    edges = tuple(Edge(a, b, tuple(on_it), via) for (a, b, via), on_it in tracks.items())
    return Network(lines=tuple(lines.values()), nodes=tuple(nodes.values()), edges=edges, **fields)


def places(network):
    return {node.id: node.point for node in network.nodes}


def drawn_evenly(network, **options):
    """The layout without a sheet: even hops, blind to names."""
    return rosenzu.draw(network, sheet="none", **options)
