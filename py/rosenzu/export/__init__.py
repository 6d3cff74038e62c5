"""Pictures that carry their own type: SVG with fonts or outlines, PDF and PNG."""
