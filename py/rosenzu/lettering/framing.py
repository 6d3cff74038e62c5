"""Sets the panels in free space, and the frame round it all. Lengths are in SVG units."""

from __future__ import annotations

import math

from ..geometry import Box
from ..geometry.octagons import Octagon, extent, first_hit, grown
from ..model.network import Fit, Network, PanelRole
from ..model.sheets import MARGIN
from .panels import Panel, panel_forms
from .picture import Picture

Corner = tuple[int, int]  # -1 for left or top, 1 for right or bottom

# The legend comes first, since it may widen the sheet whose corners the others keep to.
_SIZES: dict[PanelRole, float] = {"legend": 1.0, "title": 2.2, "credit": 0.8}
_NEAREST = 0.3  # ems that a stored panel must still have round it


def corners_for(network: Network, role: PanelRole) -> list[Corner]:
    """Return the corners that a panel may take, the best first."""
    if role == "legend":
        return [(-1, 1), (1, 1), (1, -1), (-1, -1)][: 3 if network.title.strip() else 4]
    return [(-1, -1)] if role == "title" else [(1, 1), (-1, 1), (1, -1)][: 3 if network.fit else 2]


def sizes_on_sheet(network: Network) -> dict[PanelRole, float]:
    """Return the type size of a fitted map's panels, in ems. Only the title grows with the map."""
    return _SIZES | {"legend": 0.9, "title": round(min(4.0, max(1.6, 0.22 * math.sqrt(len(network.stations)))), 1)}


def frame_round(network: Network, picture: Picture) -> tuple[list[Panel], Box]:
    """Return the panels and the frame of a map without a sheet. Each panel goes where it enlarges the frame least."""
    em, shapes = picture.sizes.em, picture.shapes()
    left, top, right, bottom = extent(shapes)
    # On a large map the panels grow too, to be read from as far away as the whole map is seen.
    size = em * min(3.0, max(1.0, math.sqrt((right - left) * (bottom - top)) / (85 * em)))
    width, margin, panels = max(right - left, 24 * em), MARGIN * size, []
    for role, factor in _SIZES.items():
        if forms := panel_forms(network, picture.lines, role, factor * size, width):
            panels.append(_tucked(forms, corners_for(network, role), shapes, extent(shapes), margin))
            shapes.append(panels[-1].shape)
    left, top, right, bottom = extent(shapes)
    frame = math.floor(left - margin), math.floor(top - margin), math.ceil(right + margin), math.ceil(bottom + margin)
    return panels, frame


def frame_on_sheet(network: Network, fit: Fit, picture: Picture) -> tuple[list[Panel], Box]:
    """Return the stored panels and frame. A panel that is new or in the way finds a corner, and the sheet may grow."""
    em, shapes, origin = picture.sizes.em, picture.shapes(), picture.origin
    near, far = origin + em * complex(*fit.frame[:2]), origin + em * complex(*fit.frame[2:])
    margin, stored, panels = MARGIN * em, {panel.role: panel for panel in fit.panels}, {}
    inner = near.real + margin, near.imag + margin, far.real - margin, far.imag - margin
    for role, at in stored.items():
        for panel in panel_forms(network, picture.lines, role, at.size * em):
            panel.position = origin + em * complex(at.x, at.y)
            inside = panel.shape[1] < far.real - margin / 2 and panel.shape[3] < far.imag - margin / 2
            if panel.columns == at.columns and inside and not first_hit(grown(panel.shape, _NEAREST * em), shapes):
                panels[role] = panel
                shapes.append(panel.shape)
    for role, size in sizes_on_sheet(network).items():
        if role not in panels and (forms := panel_forms(network, picture.lines, role, size * em)):
            panels[role] = _tucked(forms, corners_for(network, role), shapes, _joined(inner, extent(shapes)), margin)
            shapes.append(panels[role].shape)
    left, top, right, bottom = extent(shapes) if shapes else inner
    frame = near.real, near.imag, far.real, far.imag
    if _joined(frame, (left - margin / 2, top - margin / 2, right + margin / 2, bottom + margin / 2)) != frame:
        frame = _in_proportion(_joined(frame, (left - margin, top - margin, right + margin, bottom + margin)), frame)
    return [panels[role] for role in _SIZES if role in panels], frame


def _joined(one: Box, other: Box) -> Box:
    return min(one[0], other[0]), min(one[1], other[1]), max(one[2], other[2]), max(one[3], other[3])


def _in_proportion(box: Box, model: Box) -> Box:
    """Return the least box round this one that has the model's proportions."""
    left, top, right, bottom = box
    aspect = (model[2] - model[0]) / (model[3] - model[1])
    across, down = max(0.0, (bottom - top) * aspect - right + left), max(0.0, (right - left) / aspect - bottom + top)
    return left - across / 2, top - down / 2, right + across / 2, bottom + down / 2


def _tucked(forms: list[Panel], corners: list[Corner], shapes: list[Octagon], box: Box, margin: float) -> Panel:
    """Try each form in each corner, pushed out upwards, downwards or sideways until it is clear of the map."""
    left, top, right, bottom = box
    width, height = right - left + 2 * margin, bottom - top + 2 * margin
    tries = []
    for corner_rank, (x_sign, y_sign) in enumerate(corners):
        steps = _staircase(
            [(right - s[1] if x_sign > 0 else s[0] - left, bottom - s[3] if y_sign > 0 else s[2] - top) for s in shapes]
        )
        for rank, panel in enumerate(forms):
            across, down = panel.width + margin, panel.height + margin
            pushes = [(0.0, max(0.0, down - min((y for x, y in steps if x < across), default=down)))]
            if panel.role == "legend":
                pushes.append((max(0.0, across - min((x for x, y in steps if y < down), default=across)), 0.0))
            for dx, dy in pushes:
                area = max(width + dx, across + margin) * max(height + dy, down + margin)
                x = right + dx - panel.width if x_sign > 0 else left - dx
                y = bottom + dy - panel.height if y_sign > 0 else top - dy
                tries.append((area * (1 + 0.002 * corner_rank + 0.003 * rank), rank, x, y))
    _, rank, x, y = min(tries)
    forms[rank].position = complex(x, y)
    return forms[rank]


def _staircase(insets: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Of the shapes' distances in from a corner, keep those that bound its free space."""
    steps: list[tuple[float, float]] = []
    for inset in sorted(insets):
        if not steps or inset[1] < steps[-1][1]:
            steps.append(inset)
    return steps
