"""Draws a network as SVG. The entry point is `document.render_svg`."""
