"""Lines as they are drawn: plan, line order, lanes and strands (in hops), then strokes and markers (in SVG units)."""
