"""Chooses the corner and the form of the legend, the title and the credit."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ...geometry.octagons import at_point, grown, overlap, summed
from ...lettering.framing import corners_for, sizes_on_sheet
from ...lettering.panels import Panel, panel_forms
from ...model.network import Line, PanelPlacement
from .bodies import Body, Kind, anchors_of, parting, swept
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


def choose_panels(figure: Figure, lines: list[Line], bodies: list[Body]) -> list[CornerPanel]:
    """Put each panel in the corner where least has to move for it. No two share one."""
    at, chosen = list(map(at_point, figure.with_corners())), list[CornerPanel]()
    shapes = [summed(anchor, body.for_labels) for anchor, body in zip(swept(bodies, at), bodies)]
    others = list(zip(shapes, anchors_of(bodies, figure)))
    for role, size in sizes_on_sheet(figure.network).items():
        tries, corners = [], corners_for(figure.network, role)
        for rank, (x, y) in enumerate(corners):
            point = len(figure.points) + CORNERS.index((x, y))
            if any(other.body.first == point for other in chosen):
                continue
            for form, panel in enumerate(panel_forms(figure.network, lines, role, size)):
                panel = replace(panel, position=complex(-panel.width * (x > 0), -panel.height * (y > 0)))
                wide = grown(panel.shape, _GAP)
                body = Body(Kind.LABEL, point, point, (wide, wide, wide), frozenset([point]), panel.shape)
                shape, anchor = summed(at[point], wide), anchors_of([body], figure)[0]
                depths = [parting(shape, other, anchor, theirs)[0] for other, theirs in others if overlap(shape, other)]
                bulk = (panel.width / figure.room.real) ** 2 + (panel.height / figure.room.imag) ** 2
                cost = (
                    max(depths, default=0.0)
                    + _FURTHER_BODY * sum(depths)
                    + _BULK * bulk
                    + _LATER_CHOICE * (rank + form)
                )
                tries.append((cost, rank, form, CornerPanel(panel, body)))
        if tries:
            chosen.append(min(tries)[3])
            body = chosen[-1].body
            others.append((summed(at[body.first], body.for_labels), anchors_of([body], figure)[0]))
    return chosen
