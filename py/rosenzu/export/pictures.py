"""A map as a picture file, and what a reader may see otherwise than its author."""

from __future__ import annotations

from ..errors import InputError
from ..model.network import Network
from ..render.document import document_of
from ..render.svg import Element
from ..render.themes import choose_palette

_PNG_SIDE = 4000  # pixels; about 240 to the inch on A3


def picture_file(network: Network, format: str) -> tuple[bytes, list[str]]:
    """Return an "svg", "outlines", "pdf", "png" or "html" file, and warnings."""
    root, typeface = document_of(network), network.look.typeface
    if format == "html":
        from .web_page import web_page_of

        warnings = _set_type(root, typeface, outlines=False) if typeface != "system" else []
        return web_page_of(root, choose_palette(network).paper), warnings
    if format == "svg" and typeface == "system":
        return root.tostring().encode(), []
    if format == "pdf":
        from .pdf import pdf_of

        return pdf_of(root, typeface), []
    warnings = _set_type(root, typeface, outlines=format != "svg")
    if format != "png":
        return root.tostring().encode(), warnings
    try:
        import resvg_py
    except ImportError:
        raise InputError("PNG needs an extra: pip install 'rosenzu[png]'. PDF and SVG do not") from None
    width, height = map(float, root.attribs["viewBox"].split()[2:])
    root.attribs |= {
        side: str(round(size * _PNG_SIDE / max(width, height))) for side, size in (("width", width), ("height", height))
    }
    return bytes(resvg_py.svg_to_bytes(svg_string=root.tostring(), skip_system_fonts=not warnings)), warnings


def _set_type(root: Element, typeface: str, *, outlines: bool) -> list[str]:
    from .glyphs import uncovered
    from .portable_svg import embed_fonts, outline_text

    missing = uncovered(root, typeface)[:1]
    (outline_text if outlines else embed_fonts)(root, typeface)
    return [f"Names in a script that the typeface lacks are left to the viewer's font, such as {n!r}." for n in missing]
