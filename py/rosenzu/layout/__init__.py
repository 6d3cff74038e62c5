"""Turns a network into a schematic one. Knows nothing of files or SVG."""
