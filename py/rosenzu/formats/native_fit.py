"""The native format's fields for a map that is fitted to a sheet."""

from __future__ import annotations

from typing import Any, get_args

from ..errors import InputError
from ..model.look import Look
from ..model.network import Fit, LabelSide, PanelPlacement, PanelRole, Placement
from ..model.sheets import parse_sheet
from .io.record import Record

_FARTHEST = 1e6  # ems


def read_placement(node: Record, key: str) -> Placement | None:
    if key not in node:
        return None
    record = node.child(key)
    x, y = (_within(record, "at", value, -_FARTHEST, _FARTHEST) for value in record.point("at"))
    align, angle = (record.number(name, 0) for name in ("align", "angle"))
    if align not in (-1, 0, 1) or angle not in (-45, 0, 45):
        raise record.error(f'in "{key}", "align" should be -1, 0 or 1, and "angle" -45, 0 or 45')
    return Placement(
        x,
        y,
        record.choice("side", get_args(LabelSide)) or "e",
        tuple(int(record.as_number(count, "rows")) for count in record.items("rows")),
        int(align),
        int(angle),
        _within(record, "squeeze", record.number("squeeze", 1), 0.5, 1),
        record.flag("leader"),
    )


def placement_data(placement: Placement | None) -> dict[str, Any] | None:
    if placement is None:
        return None
    extras = {key: getattr(placement, key) for key in ("align", "angle", "leader")} | {"rows": list(placement.rows)}
    squeeze = {"squeeze": placement.squeeze} if placement.squeeze != 1 else {}
    return {"at": [placement.x, placement.y], "side": placement.side} | {k: v for k, v in extras.items() if v} | squeeze


def read_fit(record: Record, look: Look) -> Fit:
    sheet = record.text("sheet")
    try:
        if not parse_sheet(sheet):
            raise record.error('a fit needs a "sheet" other than "none"')
    except InputError as error:
        raise record.error(error.cause) from None
    sides = [_within(record, "frame", record.as_number(side, "frame"), -1e9, 1e9) for side in record.items("frame")]
    if len(sides) != 4 or sides[0] >= sides[2] or sides[1] >= sides[3]:
        raise record.error('"frame" should be [left, top, right, bottom]')
    em = _within(record, "em", record.number("em"), 1e-30, 1e30)
    panels = tuple(map(_read_panel, record.records("panels", "panel")))
    return Fit(sheet, em, (sides[0], sides[1], sides[2], sides[3]), look, panels)


def _read_panel(record: Record) -> PanelPlacement:
    role = record.choice("role", get_args(PanelRole))
    if role is None:
        raise record.error('"role" is missing')
    x, y = (_within(record, "at", value, -1e9, 1e9) for value in record.point("at"))
    size = _within(record, "size", record.number("size"), 0.1, 100)
    return PanelPlacement(role, x, y, size, int(_within(record, "columns", record.number("columns", 1), 1, 10_000)))


def fit_data(fit: Fit) -> dict[str, Any]:
    """Return all but the look."""
    panels = [{"role": p.role, "at": [p.x, p.y], "size": p.size, "columns": p.columns} for p in fit.panels]
    return {"sheet": fit.sheet, "em": fit.em, "frame": list(fit.frame), "panels": panels}


def _within(record: Record, key: str, value: float, least: float, most: float) -> float:
    if not least <= value <= most:
        raise record.error(f'"{key}" should be between {least:g} and {most:g}, not {value:g}')
    return value
