"""Writes a map as SVG. The entry point is `document.render_svg`."""
