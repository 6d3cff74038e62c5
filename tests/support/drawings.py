"""Builds small maps, and reads drawn ones back from their SVG with geometry that the renderer has no part in."""

import cmath
import math
import re
import xml.etree.ElementTree as ElementTree
from dataclasses import replace
from itertools import combinations

from rosenzu import Edge, Line, Network, Node
from rosenzu.lettering.fonts import text_width
from rosenzu.render.document import render_svg

SVG = "{http://www.w3.org/2000/svg}"


def id_at(point):
    return f"{point[0]},{point[1]}"


def map_of(routes, nodes=None, **fields):
    """Each route is a line's name (a trailing ' marks a branch) and its stops; `nodes` changes the node at a point."""
    tracks = {}
    for name, stops in routes.items():
        for a, b in zip(stops, stops[1:]):
            tracks.setdefault((b, a) if (b, a) in tracks else (a, b), []).append(name.rstrip("'"))
    points = dict.fromkeys(point for stops in routes.values() for point in stops)
    return Network(
        lines=tuple(Line(name, name) for name in routes if not name.endswith("'")),
        nodes=tuple(
            replace(Node(id_at(point), *point, name=f"Stop{number}"), **(nodes or {}).get(point, {}))
            for number, point in enumerate(points)
        ),
        edges=tuple(Edge(id_at(a), id_at(b), tuple(lines)) for (a, b), lines in tracks.items()),
        **fields,
    )


def row(count, y=0):
    return [(x, y) for x in range(count)]


def column(count, x=0):
    return [(x, y) for y in range(count)]


def _numbers(text):
    return [float(number) for number in re.findall(r"-?\d+\.?\d*(?:e[-+]?\d+)?", text)]


def arcs(data):
    """Return the centre, radius, start and end of each arc of a path."""
    found = []
    for before, rest in re.findall(r"[ML]([^MLA]+)A([^MLA]+)", data):
        radius, _, _, _, sweep, x, y = _numbers(rest)
        start, end = complex(*_numbers(before)), complex(x, y)
        rise = math.sqrt(max(0, radius**2 - abs(end - start) ** 2 / 4))
        way = (end - start) / (abs(end - start) or 1)
        found.append(((start + end) / 2 + way * rise * (1j if sweep else -1j), radius, start, end))
    return found


def flattened(data):
    points, curves = [], iter(arcs(data))
    for command, rest in re.findall(r"([MLA])([^MLA]+)", data):
        if command == "A":
            centre, _, start, end = next(curves)
            sweep = cmath.phase((end - centre) / (start - centre)) if start != end else 0
            points += [centre + (start - centre) * cmath.rect(1, sweep * step / 6) for step in range(1, 6)]
        points.append(complex(*_numbers(rest)[-2:]))
    return points


def _cross(a, b):
    return (a.conjugate() * b).imag


def to_segment(point, a, b):
    share = ((point - a) / (b - a)).real if a != b else 0
    return abs(point - a - (b - a) * min(1, max(0, share)))


def crosses(a, b, c, d):
    return _cross(b - a, c - a) * _cross(b - a, d - a) < 0 and _cross(d - c, a - c) * _cross(d - c, b - c) < 0


def sides(shape):
    return list(zip(shape, [*shape[1:], shape[0]]))


def distance(one, other):
    """Return the distance between two convex shapes, given by their corners: one is a point, two a segment."""
    for shape, point in ((one, other[0]), (other, one[0])):
        turns = [_cross(b - a, point - a) for a, b in sides(shape)]
        if len(shape) > 2 and (min(turns) > 0 or max(turns) < 0):
            return 0.0
    if any(crosses(*side, *other_side) for side in sides(one) for other_side in sides(other)):
        return 0.0
    return min(to_segment(p, *side) for a, b in ((one, other), (other, one)) for p in a for side in sides(b))


def _close_pairs(first, second, reach):
    def boxed(shapes):
        for name, shape, *rest in shapes:
            xs, ys = [point.real for point in shape], [point.imag for point in shape]
            yield (min(xs), max(xs), min(ys), max(ys)), (name, shape, *rest)

    others = list(boxed(second))
    for (left, right, top, bottom), one in boxed(first):
        for box, other in others:
            if box[0] < right + reach and box[1] > left - reach and box[2] < bottom + reach and box[3] > top - reach:
                yield one, other


def _transformed(element, points):
    for name, arguments in reversed(re.findall(r"(\w+)\(([^)]*)\)", element.get("transform", ""))):
        a, *rest = _numbers(arguments)
        if name == "rotate":
            points = [complex(*rest) + (point - complex(*rest)) * cmath.rect(1, math.radians(a)) for point in points]
        else:
            points = [complex(p.real * a, p.imag) if name == "scale" else p + complex(a, *rest) for p in points]
    return points


def _corners(left, top, right, bottom):
    return [complex(left, top), complex(right, top), complex(right, bottom), complex(left, bottom)]


def _rect(element, inset=0.0):
    x, y, width, height = (float(element.get(name)) for name in ("x", "y", "width", "height"))
    return _transformed(element, _corners(x + inset, y + inset, x + width - inset, y + height - inset))


def _text_box(text, typeface):
    edges = []
    for part in [span for span in text if span.get("y")] or [text]:

        def inherited(name, part=part):
            return part.get(name, text.get(name))

        size = float(inherited("font-size"))
        width = size * text_width(part.text, bold=inherited("font-weight") == "bold", typeface=typeface)
        width += sum(float(inner.get("font-size")) * text_width(inner.text, typeface=typeface) for inner in part)
        share = {"start": 0, "middle": 0.5, "end": 1}[inherited("text-anchor")]
        left = float(part.get("x")) - width * (1 - share if inherited("direction") == "rtl" else share)
        edges.append((left, float(part.get("y")) - 0.905 * size, left + width, float(part.get("y")) + 0.212 * size))
    lefts, tops, rights, bottoms = zip(*edges)
    return _transformed(text, _corners(min(lefts), min(tops), max(rights), max(bottoms)))


class Drawing:
    """A rendered map. Text boxes come from the font table unless `boxes` gives a browser's, by station."""

    def __init__(self, network, *, draft=False, boxes=None):
        self.network, self.svg = network, render_svg(network, draft=draft)
        self.root = ElementTree.fromstring(self.svg)
        self.layers = {group.get("id"): group for group in self.root.findall(f"{SVG}g")}
        self.size = complex(*_numbers(self.root.get("viewBox"))[2:])
        self.scale, x, y = _numbers(self.root.get("data-grid"))
        self.shift = complex(x, y)
        self.stroke = float(self.layers["tracks"].get("stroke-width"))
        self.names, self.markers = self.having("data-station"), self.having("data-node")
        self.boxes = boxes or {id: _text_box(text, network.look.typeface) for id, text in self.names.items()}

    def having(self, attribute):
        return {element.get(attribute): element for element in self.root.iter() if attribute in element.attrib}

    def at(self, point):
        return self.scale * complex(*point) + self.shift

    def paths(self, line=None):
        found = [path for path in self.root.iter(f"{SVG}path") if "data-line" in path.attrib]
        return [path for path in found if line in (None, path.get("data-line"))]

    def segments(self, line=None):
        return [pair for path in self.paths(line) for ps in [flattened(path.get("d"))] for pair in zip(ps, ps[1:])]

    def text(self, id):
        return "".join(self.names[id].itertext())

    def marker_parts(self, id):
        """Return each part of a marker as a convex shape and the radius that it is grown by."""
        marker = self.markers[id]
        half = float(marker.get("stroke-width", 0)) / 2
        ticks = [] if marker.findall(f"{SVG}circle") or half else marker.findall(f"{SVG}path")
        if ticks:  # their ends are square
            ends = [(flattened(tick.get("d")), float(tick.get("stroke-width")) / 2) for tick in ticks]
            return [([a + w, b + w, b - w, a - w], 0.0) for (a, b), h in ends for w in [1j * h * (b - a) / abs(b - a)]]
        circles = [
            (
                [complex(float(c.get("cx")), float(c.get("cy")))],
                float(c.get("r")) + (half or float(c.get("stroke-width", 0)) / 2),
            )
            for c in marker.iter(f"{SVG}circle")
        ]
        return circles + [(_rect(r, float(r.get("rx"))), float(r.get("rx")) + half) for r in marker.iter(f"{SVG}rect")]

    def to_marker(self, id, shape):
        return min(distance(shape, core) - radius for core, radius in self.marker_parts(id))

    def covers(self, id, line):
        """Tell whether the middle of the line runs under the station's marker."""
        return min(self.to_marker(id, list(segment)) for segment in self.segments(line)) < 0

    def panels(self):
        """Return the boxes of the legend and of the badges."""
        layers = [self.layers[name] for name in ("badges", "map-legend") if name in self.layers]
        return [_rect(rect) for layer in layers for rect in layer.findall(f"{SVG}rect")[:1] or layer.iter(f"{SVG}rect")]

    def line_crossings(self):
        lines = {path.get("data-line"): None for path in self.paths()}
        pairs = combinations([self.segments(line) for line in lines], 2)
        return sum(crosses(*a, *b) for one, other in pairs for a in one for b in other)

    def faults(self):
        """List each name, badge or legend that touches anything else or leaves the sheet."""
        boxes = [*self.boxes.items(), *((f"panel {n}", box) for n, box in enumerate(self.panels()))]
        others = [(name, box, 0.0) for name, box in boxes]
        others += [("track", list(segment), self.stroke / 2) for segment in self.segments()]
        others += [(f"marker {id}", core, radius) for id in self.markers for core, radius in self.marker_parts(id)]
        found = [
            f"{name} touches {other}"
            for (name, box), (other, shape, radius) in _close_pairs(
                boxes, others, max((o[2] for o in others), default=0)
            )
            if box is not shape and distance(box, shape) <= radius
        ]
        corners = [(name, point) for name, box in boxes for point in box]
        return found + [
            f"{name} is off the sheet"
            for name, point in corners
            if not (0 <= point.real <= self.size.real and 0 <= point.imag <= self.size.imag)
        ]

    def strays(self):
        """List the stations whose name is nearer to another marker, and has no leader to say whose it is."""
        starts = [complex(float(line.get("x1")), float(line.get("y1"))) for line in self.layers.get("leaders", ())]
        parts = [(id, core, radius) for id in self.markers for core, radius in self.marker_parts(id)]
        return [
            id
            for (id, box), (other, core, radius) in _close_pairs(self.boxes.items(), parts, 60)
            if other != id
            and distance(box, core) - radius < self.to_marker(id, box)
            and not any(self.to_marker(id, [start]) < 0 for start in starts)
        ]
