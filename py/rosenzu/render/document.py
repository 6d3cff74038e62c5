"""The SVG document: live text and presentation attributes only, in one named group a layer."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from ..geometry import Box
from ..lettering.fonts import FAMILY, language_hint
from ..lettering.panels import place_panels
from ..lettering.picture import Picture, compose
from ..lettering.typesetting import printable
from ..model.network import Network
from .lines import draw_leaders, draw_stations, draw_tracks, draw_walks
from .svg import Canvas, Element, pair
from .text import write_badges, write_names, write_panel
from .themes import choose_palette


@contextmanager
def _collector_paused() -> Iterator[None]:
    """The search keeps many small objects alive, and looking for cycles among them would take a third of its time."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


@_collector_paused()
def render_svg(network: Network, *, draft: bool = False) -> str:
    """Draw any network, styled by its `look`. A draft is quick, uses no solver and leaves crowded names out."""
    picture, palette = compose(network.projected(), draft=draft), choose_palette(network)
    panels, frame = place_panels(network, picture)
    canvas = _blank_canvas(network, picture, frame, palette.paper)
    for draw in (draw_tracks, draw_walks, draw_leaders, draw_stations, write_badges, write_names):
        draw(canvas, picture, palette)
    for panel in panels:
        write_panel(canvas, panel, palette)
    return str(canvas.root.tostring())


def _blank_canvas(network: Network, picture: Picture, frame: Box, paper: str) -> Canvas:
    corner = complex(*frame[:2])
    size = complex(*frame[2:]) - corner
    scale = picture.sizes.hop / picture.plan.hop
    shift = -picture.plan.origin * scale - corner
    line_names = ", ".join(name for line in picture.lines if (name := printable(line.name)))
    root = Element(
        "svg",
        xmlns="http://www.w3.org/2000/svg",
        width=size.real,
        height=size.imag,
        viewBox=f"0 0 {pair(size)}",
        font_family=FAMILY,
        text_rendering="geometricPrecision",  # without it, text is hinted to other widths at small sizes
        role="img",
        data_grid=f"{scale!r} {shift.real:z.3f} {shift.imag:z.3f}",
        **{"xml:lang": language_hint("".join([line_names, *(node.name for node in network.nodes)]))},
    )
    counts = f"{_counted(len(picture.markers), 'station')} and {_counted(len(picture.lines), 'line')}"
    root.child("title", printable(network.title) or "Rail map")
    root.child("desc", f"A map with {counts}{': ' * bool(line_names)}{line_names}.")
    root.child("rect", id="background", width=size.real, height=size.imag, fill=paper)
    return Canvas(corner, root)


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
