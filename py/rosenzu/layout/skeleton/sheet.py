"""Foretells how a sketch will lie on its sheet."""

from __future__ import annotations

from ...geometry import Box
from ...model.sheets import Sheet
from .runs import Skeleton

# Names are wide, so a lettered map is this much wider for its height than its track alone.
NAME_WIDENING = 1.15
_OUTERMOST = 0.05  # the share of the stations at each side that the sheet is to push inwards
_STRETCH = 0.55  # how much of the way to the sheet's proportions the network is stretched
_MOST_MISMATCH = 4.0


def foretold(skeleton: Skeleton, points: list[complex], sheet: Sheet) -> tuple[list[complex], Box]:
    """Return the sketch, stretched towards the sheet's proportions, and the sheet's edges."""
    stations = [
        points[run.start] + (points[run.end] - points[run.start]) * (step + 0.5) / len(run.steps)
        for run in skeleton.runs
        for step in range(len(run.steps))
    ] or points
    xs, ys = sorted(point.real for point in stations), sorted(point.imag for point in stations)
    off = int(_OUTERMOST * len(stations))
    middle = complex(xs[off] + xs[~off], ys[off] + ys[~off]) / 2
    width, height = xs[~off] - xs[off] + 1, ys[~off] - ys[off] + 1
    aspect = sheet.like(width * NAME_WIDENING, height).aspect / NAME_WIDENING
    stretch = min(max(aspect * height / width, 1 / _MOST_MISMATCH), _MOST_MISMATCH) ** (_STRETCH / 2)
    # Each is the height of a sheet that would just hold the network one way. The tighter way counts for more.
    less, more = sorted((width * stretch / aspect, height / stretch))
    half = complex(aspect, 1) * more**0.7 * less**0.3 / 2
    moved = [middle + complex((p - middle).real * stretch, (p - middle).imag / stretch) for p in points]
    return moved, ((middle - half).real, (middle - half).imag, (middle + half).real, (middle + half).imag)
