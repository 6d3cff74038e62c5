"""Draws a network as SVG. The entry point is `document.render_svg`.

The steps, in order: tracks, line_order, lanes, strands (all in hops); sizes, strokes, markers, labels (in SVG units,
repeated by `composition` until the names fit); furniture; then linework and lettering write the document.
"""
