"""Scores finished maps in Chromium. docs/benchmarks.md defines the figures."""

from pathlib import Path

SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
FLAWS = ("slanted", "squeezed", "far", "ambiguous")


def score(page, path):
    page.goto(Path(path).resolve().as_uri())
    figures = page.evaluate(f"() => {{ {SCRIPT}; return scoreSheet(); }}")
    return figures | {"flaws": sum(figures[key] for key in FLAWS)}
