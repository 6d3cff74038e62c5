"""Chooses the corner and the form of the legend, the title and the credit."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ...geometry.octagons import at_point, grown, hull, overlap, summed
from ...lettering.framing import corners_for, sizes_on_sheet
from ...lettering.panels import Panel, panel_forms
from ...model.network import Line, Network, PanelPlacement
from .bodies import FAR_OUT, Body, Kind, parting, swept
from .figure import CORNERS, Figure

_GAP = 1.0
_LATER_CHOICE = 0.3  # the cost of each step down the list of corners or of forms
_BULK = 25.0  # the cost of a panel that is as wide or as tall as the sheet
_FURTHER_BODY = 0.15  # the share that counts of each collision but the deepest


class CornerPanel(NamedTuple):
    panel: Panel  # with its position from its corner of the sheet
    body: Body

    def placement(self, figure: Figure) -> PanelPlacement:
        at = figure.with_corners()[self.body.first] + self.panel.position
        return PanelPlacement(self.panel.role, at.real, at.imag, self.panel.size, self.panel.columns)


class PanelChooser:
    def __init__(self, network: Network, lines: list[Line]) -> None:
        # For each panel and each of its corners, the best first: the corner's number, and the panel's forms there.
        self._forms = [
            [
                (
                    CORNERS.index((x, y)),
                    [replace(p, position=complex(-p.width * (x > 0), -p.height * (y > 0))) for p in forms],
                )
                for x, y in corners_for(network, role)
            ]
            for role, size in sizes_on_sheet(network).items()
            if (forms := panel_forms(network, lines, role, size))
        ]

    def choose(self, figure: Figure, bodies: list[Body]) -> list[CornerPanel]:
        """Put each panel in the corner where least has to move for it. No two share one."""
        at, chosen = list(map(at_point, figure.with_corners())), list[CornerPanel]()
        places, leanings = swept(bodies, at), list(map(at_point, figure.corners(beyond=FAR_OUT)))
        others = list(zip(map(summed, places, [body.for_labels for body in bodies]), places))
        for corners in self._forms:
            tries = []
            for rank, (corner, forms) in enumerate(corners):
                point = len(figure.points) + corner
                if any(other.body.first == point for other in chosen):
                    continue
                shapes = [summed(at[point], grown(panel.shape, _GAP)) for panel in forms]
                left, right, top, bottom = hull(shapes)[:4]
                near = [
                    (s, anchor) for s, anchor in others if s[0] < right and s[1] > left and s[2] < bottom and s[3] > top
                ]
                for form, (panel, shape) in enumerate(zip(forms, shapes)):
                    depths = [parting(shape, s, leanings[corner], anchor)[0] for s, anchor in near if overlap(shape, s)]
                    bulk = (panel.width / figure.room.real) ** 2 + (panel.height / figure.room.imag) ** 2
                    cost = max(depths, default=0.0) + _FURTHER_BODY * sum(depths) + _BULK * bulk
                    tries.append((cost + _LATER_CHOICE * (rank + form), rank, form, panel, corner, shape))
            if tries:
                *_, panel, corner, shape = min(tries)
                point, wide = len(figure.points) + corner, grown(panel.shape, _GAP)
                body = Body(Kind.LABEL, point, point, (wide, wide, wide), frozenset([point]), panel.shape)
                chosen.append(CornerPanel(panel, body))
                others.append((shape, leanings[corner]))
        return chosen
