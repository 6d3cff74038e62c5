"""The SVG document: live text and presentation attributes only, in one named group a layer."""

from __future__ import annotations

import cmath
import math

from ..geometry import Box
from ..network import Network
from . import badges
from .candidates import Label, Spot
from .composition import Picture, compose
from .fonts import FAMILY, MIDDLE, is_right_to_left, language_hint, text_width
from .furniture import Panel, furnish
from .leaders import leader_line
from .markers import Capsule
from .palette import Palette, Pen, choose_palette
from .strokes import Stroke
from .svg import Element, identifier, number, pair
from .tracks import NO_LINE
from .typesetting import SECOND_NAME_SIZE, Block, printable

_ANCHORS = {1: "start", 0: "middle", -1: "end"}


def render_svg(network: Network, *, draft: bool = False) -> str:
    """Draw any network, styled by its `look`. A draft is quick, uses no solver and leaves crowded names out."""
    picture = compose(network.projected(), draft=draft)
    panels, frame = furnish(network, picture)
    sheet = _Sheet(picture, choose_palette(network), frame)
    sheet.describe(network)
    sheet.draw_tracks()
    sheet.draw_walks()
    sheet.draw_leaders()
    sheet.draw_stations()
    sheet.draw_labels()
    for panel in panels:
        sheet.draw_panel(panel)
    return str(sheet.root.tostring())


class _Sheet:
    def __init__(self, picture: Picture, palette: Palette, frame: Box) -> None:
        self.picture, self.palette, self.sizes = picture, palette, picture.sizes
        self.corner = complex(*frame[:2])
        self.size = complex(*frame[2:]) - self.corner
        scale = self.sizes.hop / picture.plan.hop
        shift = -picture.plan.origin * scale - self.corner
        self.root = Element(
            "svg",
            xmlns="http://www.w3.org/2000/svg",
            width=self.size.real,
            height=self.size.imag,
            viewBox=f"0 0 {pair(self.size)}",
            font_family=FAMILY,
            text_rendering="geometricPrecision",  # without it, text is hinted to other widths at small sizes
            role="img",
            data_grid=f"{scale:.12g} {shift.real:z.3f} {shift.imag:z.3f}",
        )

    def describe(self, network: Network) -> None:
        drawn = {stroke.line for stroke in self.picture.strokes.all}
        lines = [line for line in network.lines if line.id in drawn]
        names = ", ".join(name for line in lines if (name := printable(line.name)))
        counts = f"{_counted(len(self.picture.markers), 'station')} and {_counted(len(lines), 'line')}"
        self.root.child("title", printable(network.title) or "Rail map")
        self.root.child("desc", f"A schematic map with {counts}{': ' * bool(names)}{names}.")
        if language := language_hint("".join([names, *(node.name for node in network.nodes)])):
            self.root["xml:lang"] = language
        self.root.child("rect", id="background", width=self.size.real, height=self.size.imag, fill=self.palette.paper)

    def draw_tracks(self) -> None:
        """Each line has a casing in the paper's colour, so that it is seen to pass over those drawn before."""
        sizes, strokes = self.sizes, self.picture.strokes
        layer = self.root.child("g", id="tracks", fill="none", stroke_width=sizes.stroke, stroke_linejoin="round")
        paths: dict[str, list[str]] = {line: [] for line in self.palette.pens}
        for stroke in strokes.all:
            paths[stroke.line].append(self._path(stroke))
        drawings = [(line, data) for line, data in paths.items() if data]
        drawings += [(line, [f"M{self._at(start)}L{self._at(end)}"]) for line, start, end in strokes.flyovers()]
        for line, data in drawings:
            group, pen, whole = layer.child("g"), self.palette.pens[line], "".join(data)
            group.child("path", d=whole, stroke=self.palette.paper, stroke_width=2 * sizes.lane - sizes.stroke)
            for part in data:
                group.child("path", d=part, stroke=pen.color, data_line=None if line == NO_LINE else identifier(line))
            self._core(group, whole, pen, sizes.stroke)

    def _path(self, stroke: Stroke) -> str:
        steps = []
        for arc in stroke.arcs:
            steps.append(f"L{self._at(arc.start)}")
            if arc.radius:
                steps.append(f"A{number(arc.radius)} {number(arc.radius)} 0 0 {arc.clockwise:d} {self._at(arc.end)}")
        return "M" + "".join(steps)[1:]

    def _core(self, parent: Element, data: str, pen: Pen, width: float) -> None:
        if pen.core:
            dashes = " ".join(number(width * length) for length in pen.core[1:]) or None
            parent.child(
                "path", d=data, stroke=self.palette.paper, stroke_width=width * pen.core[0], stroke_dasharray=dashes
            )

    def draw_walks(self) -> None:
        if not self.picture.walks:
            return
        layer, unit = self.root.child("g", id="transfers", stroke=self.palette.ink), self.sizes.marker
        for one, other in self.picture.walks:
            ends = self._ends(one.centre, other.centre)
            layer.child("line", stroke=self.palette.paper, stroke_width=unit, **ends)
            layer.child(
                "line",
                stroke_width=0.55 * unit,
                stroke_dasharray=f"0.01 {number(0.95 * unit)}",
                stroke_linecap="round",
                **ends,
            )

    def draw_leaders(self) -> None:
        leaders = [
            leader_line(label, label.chosen) for label in self.picture.labels if label.chosen and label.chosen.leader
        ]
        if leaders:
            layer = self.root.child("g", id="leaders", stroke=self.palette.ink, stroke_width=0.06 * self.sizes.em)
            for start, end in leaders:
                layer.child("line", **self._ends(start, end))

    def draw_stations(self) -> None:
        layer = self.root.child("g", id="stations", fill=self.palette.paper, stroke=self.palette.ink)
        for id, marker in self.picture.markers.items():
            color = self.palette.pens[marker.line].color if marker.line else None
            style: dict[str, str | float | None] = {
                "stroke": color,
                "stroke_width": marker.outline,
                "data_node": identifier(id),
            }
            parent = layer
            if len(marker.capsules) > 1:
                parent, style = layer.child("g", **style), {}
                parent.child("path", d="M" + "L".join(self._at(part.centre) for part in marker.capsules), fill="none")
            for capsule in marker.capsules:
                self._capsule(parent, capsule, marker.radius - marker.outline / 2, style)

    def _capsule(self, parent: Element, capsule: Capsule, radius: float, style: dict[str, str | float | None]) -> None:
        centre, half = capsule.centre - self.corner, capsule.half + complex(radius, radius)
        if not capsule.half:
            parent.child("circle", cx=centre.real, cy=centre.imag, r=radius, **style)
            return
        angle = number(math.degrees(cmath.phase(capsule.axis)))
        parent.child(
            "rect",
            rx=radius,
            transform=f"rotate({angle} {pair(centre)})" if angle != "0" else None,
            **_box(centre, half),
            **style,
        )

    def draw_labels(self) -> None:
        em = self.sizes.em
        badge_layer = self.root.child(
            "g", id="badges", font_size=badges.TYPE_SIZE * em, font_weight="bold", text_anchor="middle"
        )
        name_layer = self.root.child("g", id="names", fill=self.palette.ink)
        for label in self.picture.labels:
            if spot := label.chosen:
                if isinstance(spot.block, Block):
                    self._name(name_layer, label, spot, spot.block)
                else:
                    for badge in spot.block.badges:
                        self._badge(badge_layer, badge, spot.centre + badge.centre * em - self.corner)

    def _badge(self, parent: Element, badge: badges.Badge, centre: complex) -> None:
        em, pen = self.sizes.em, self.palette.pens[badge.line]
        group = parent.child("g", data_badge=identifier(badge.line))
        group.child("rect", rx=0.3 * em, fill=pen.color, **_box(centre, complex(badge.width, badges.HEIGHT) * em / 2))
        direction = "rtl" if is_right_to_left(badge.text) else None
        baseline = centre.imag + MIDDLE * badges.TYPE_SIZE * em
        group.child("text", badge.text, x=centre.real, y=baseline, fill=pen.text_color, direction=direction)

    def _name(self, parent: Element, label: Label, spot: Spot, block: Block) -> None:
        em, centre, first = self.sizes.em, spot.centre - self.corner, block.rows[0]
        transform = None
        if spot.angle or spot.squeeze != 1:
            turn, squeeze = (
                f" rotate({spot.angle})" * bool(spot.angle),
                f" scale({spot.squeeze} 1)" * (spot.squeeze != 1),
            )
            transform, centre = f"translate({pair(centre)}){turn}{squeeze}", 0j
        x, top = centre.real - spot.align * block.width * em / 2, centre.imag - block.height * em / 2
        text = parent.child(
            "text",
            first.text if len(block.rows) == 1 else None,
            data_station=identifier(label.marker.place.node.id),
            data_side=spot.side,
            x=x,
            y=top + first.baseline * em,
            font_size=em,
            font_weight="bold" if block.bold else None,
            transform=transform,
            **_flow(spot.align, first.right_to_left),
        )
        for row in block.rows if len(block.rows) > 1 else ():
            if row.spaced:  # keeps the words apart for search and screen readers, and shifts no row
                text.child("tspan", " ", x=x)
            span = text.child("tspan", row.text, x=x, y=top + row.baseline * em)
            if row.second:
                span.update(
                    {
                        "font-size": number(SECOND_NAME_SIZE * em),
                        "font-weight": "normal",
                        "fill": self.palette.faint_ink,
                    }
                )
            if row.right_to_left != first.right_to_left:
                span.update({"direction": "ltr", "unicode-bidi": "embed"})
                span.update({name: value for name, value in _flow(spot.align, row.right_to_left).items() if value})

    def draw_panel(self, panel: Panel) -> None:
        palette, origin, bold = self.palette, panel.position - self.corner, panel.role == "title"
        ink = palette.faint_ink if panel.role == "credit" else palette.ink
        size = panel.words[0].size
        group = self.root.child(
            "g", id=f"map-{panel.role}", fill=ink, font_size=size, font_weight="bold" if bold else None
        )
        if panel.samples:
            half = complex(panel.width, panel.height) / 2
            group.child(
                "rect",
                rx=size / 2,
                fill="none",
                stroke=palette.faint_ink,
                stroke_width=size / 24,
                **_box(origin + half, half),
            )
        for line, start, end in panel.samples:
            pen, width = palette.pens[line], 0.48 * size
            data = f"M{pair(origin + start)}L{pair(origin + end)}"
            group.child("path", d=data, stroke=pen.color, stroke_width=width, data_legend=identifier(line))
            self._core(group, data, pen, width)
        for words in panel.words:
            start = origin + words.start
            group.child("text", words.text, x=start.real, y=start.imag, **_flow(1, is_right_to_left(words.text)))

    def _at(self, point: complex) -> str:
        return pair(point - self.corner)

    def _ends(self, start: complex, end: complex) -> dict[str, float]:
        start, end = start - self.corner, end - self.corner
        return {"x1": start.real, "y1": start.imag, "x2": end.real, "y2": end.imag}


def _box(centre: complex, half: complex) -> dict[str, float]:
    return {"x": centre.real - half.real, "y": centre.imag - half.imag, "width": 2 * half.real, "height": 2 * half.imag}


def _flow(align: int, right_to_left: bool) -> dict[str, str | None]:
    """In right-to-left text, `start` is the right end."""
    return {"text_anchor": _ANCHORS[-align if right_to_left else align], "direction": "rtl" if right_to_left else None}


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
