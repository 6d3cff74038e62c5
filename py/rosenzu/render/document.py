"""The SVG document: live text and presentation attributes only, in one named group a layer."""

from __future__ import annotations

from ..collector import collector_paused
from ..lettering.composition import compose
from ..lettering.fonts import font_family, language_hint
from ..lettering.picture import Picture
from ..lettering.typesetting import printable
from ..model.network import Network
from ..model.sheets import parse_sheet
from .lines import draw_arrows, draw_leaders, draw_tracks, draw_walks
from .panels import write_panel
from .stations import draw_stations
from .svg import Attributes, Canvas, Element, number, pair
from .text import write_badges, write_names
from .themes import choose_palette


def render_svg(network: Network, *, draft: bool = False) -> str:
    """Draw any network, styled by its `look`. A draft is quick, uses no solver and leaves crowded names out."""
    return str(document_of(network, draft=draft).tostring())


@collector_paused()
def document_of(network: Network, *, draft: bool = False) -> Element:
    network = network.projected()
    picture, palette = compose(network, draft=draft), choose_palette(network)
    canvas = _blank_canvas(network, picture, palette.paper)
    if network.water or any(node.zone for node in network.nodes):
        from .ground import Ground

        Ground(canvas, network, picture, palette).draw()
    draw_tracks(canvas, network, picture, palette)
    draw_arrows(canvas, network, picture, palette)
    for draw in (draw_walks, draw_leaders, draw_stations, write_badges, write_names):
        draw(canvas, picture, palette)
    for panel in picture.panels:
        write_panel(canvas, network, panel, palette, f"map-{panel.role}")
    placed = (index for index, note in enumerate(network.notes) if note.at and printable(note.text))
    for index, panel in zip(placed, picture.notes):
        write_panel(canvas, network, panel, palette, f"map-note-{index}")
    return canvas.root


def _blank_canvas(network: Network, picture: Picture, paper: str) -> Canvas:
    corner = complex(*picture.frame[:2])
    size = complex(*picture.frame[2:]) - corner
    scale = picture.sizes.hop / picture.plan.hop
    shift = picture.origin - corner
    line_names = ", ".join(name for line in picture.lines if (name := printable(line.name)))
    root = Element(
        "svg",
        xmlns="http://www.w3.org/2000/svg",
        **_printed_size(network, size),
        viewBox=f"0 0 {pair(size)}",
        font_family=font_family(network.look.typeface),
        text_rendering="geometricPrecision",  # without it, text is hinted to other widths at small sizes
        role="img",
        data_points=_type_size(network, picture, size),
        data_grid=f"{scale!r} {shift.real:z.3f} {shift.imag:z.3f}",
        **{"xml:lang": language_hint("".join([line_names, *(node.name for node in network.nodes)]))},
    )
    counts = f"{_counted(len(picture.markers), 'station')} and {_counted(len(picture.lines), 'line')}"
    root.child("title", printable(network.title) or "Rail map")
    root.child("desc", f"A map with {counts}{': ' * bool(line_names)}{line_names}.")
    root.child("rect", id="background", width=size.real, height=size.imag, fill=paper)
    return Canvas(corner, root, network.look.typeface)


def _printed_size(network: Network, size: complex) -> Attributes:
    """A map on a sheet of known size prints at that size."""
    sheet = network.fit and parse_sheet(network.fit.sheet)
    if not (sheet and sheet.has_size):
        return {"width": size.real, "height": size.imag}
    sheet = sheet.like(size.real, size.imag)
    return {"width": f"{number(sheet.width)}mm", "height": f"{number(sheet.height)}mm"}


def _type_size(network: Network, picture: Picture, size: complex) -> float | None:
    """Return the type size in points when the map fills its sheet, or A3 if it has none."""
    sheet = parse_sheet(network.fit.sheet if network.fit else "auto")
    return sheet.points_per_em(size.real / picture.sizes.em, size.imag / picture.sizes.em) if sheet else None


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
