"""The page's entry point. Requests and answers are JSON, and each holds all that it needs.

So the page can end the worker at any moment and lose nothing. web/src/engine/protocol.ts lists the same requests.
"""

from __future__ import annotations

import base64
import gc
import json
import math
from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from importlib import import_module
from typing import Any

from . import edits, formats, line_diagram, output
from .edits.dragging import drag_bend, drag_stations
from .errors import RosenzuError
from .formats.native import from_data, to_data
from .geometry import Point
from .layout import scenery
from .layout.directions import chosen_style, nearest_style, schematic_style
from .layout.draw import draw
from .layout.improve import improve_best
from .layout.monitor import Monitor, Stage
from .layout.orientation import Rotation
from .layout.sheet import refitted
from .layout.update import inheriting
from .model.look import Look, Theme
from .model.network import Network, Preference, Style
from .model.sheets import NO_SHEET, parse_sheet
from .presets import look_in, preset_look
from .quality.figures import measure
from .render.document import render_svg
from .render.themes import choose_palette

Data = dict[str, Any]

gc.set_threshold(100_000)  # a layout makes many small tuples and hardly any cycles


def respond(request: str, emit: Callable[[str], None]) -> str:
    """Answer one request with `{"result"}` or `{"error"}`. `emit` is given the news of a running layout."""
    arguments = json.loads(request)
    job = _Job(lambda **news: emit(json.dumps(news)))
    try:
        return json.dumps({"result": getattr(job, arguments.pop("action"))(**arguments)})
    except RosenzuError as error:
        tables = [asdict(table) for table in error.tables] if isinstance(error, formats.ColumnError) else []
        return json.dumps({"error": str(error), "tables": tables})
    except ModuleNotFoundError as error:  # one that the worker fetches only now, and then asks again
        return json.dumps({"needs": error.name})


def rehearse() -> None:
    """Lay out a small knot of lines. Browsers compile WebAssembly well only once it has been used."""
    rows = [
        f"{line},{name},{radius * math.cos(angle)},{radius * math.sin(angle)}"
        for line in range(5)
        for name, radius, angle in (
            (f"Outer Terminus {line}", 3.0, line * math.tau / 5 - 0.5),
            (f"Junction {line}", 1.5, line * math.tau / 5),
            (f"Junction {(line + 2) % 5}", 1.5, (line + 2) * math.tau / 5),
        )
    ]
    table = formats.InputFile("knot.csv", "\n".join(["line,station,x,y", *rows]).encode())
    draw(formats.load(table).network, effort=0)
    import_module(f"{__package__}.layout.lengths.tracing")  # larger networks get their first map from it
    gc.collect()
    gc.freeze()  # the modules stay, so later collections need not go through them


class _Latest:
    """The last map that was read or written. Most requests are about it, and need not read it again."""

    def __init__(self) -> None:
        self._data: Data | None = None
        self._network = Network()

    def parsed(self, data: Data) -> Network:
        if data != self._data:
            self._network, self._data = from_data(data), data
        return self._network

    def written(self, network: Network) -> Data:
        self._network, self._data = network, to_data(network)
        return self._data


_latest = _Latest()


@dataclass
class _Job:
    """One method for each action."""

    emit: Callable[..., None]

    def read(self, paths: list[str], **options: Any) -> Data:
        imported = formats.load(*paths, **options)
        return {
            "source": _source(imported.network),
            "notes": imported.notes,
            "warnings": imported.warnings,
            "routes": list(map(asdict, imported.routes)),
            "tables": list(map(asdict, imported.tables)),
            "offers": list(imported.offers),
        }

    def describe(self, network: Data) -> Data:
        return _source(from_data(network))

    def inherit(self, network: Data, old: Data) -> Data:
        return to_data(inheriting(from_data(network), from_data(old)))

    def lay_out(
        self,
        network: Data,
        method: str,
        style: Style | None,
        prefer: Preference,
        effort: float,
        like: Data | None,
        sheet: str | None = None,
        rotate: Rotation = 0.0,
        opening: bool = False,
    ) -> Data:
        """Draw a geographic network or a sketch. Treat a schematic map by `method`, unless its style is to change.

        A map with a fit is finished: `opening` it moves nothing, and otherwise it is drawn again for its sheet.
        """
        start, stages = from_data(network), list[Stage]()
        monitor = Monitor(
            on_map=lambda better: self.emit(map=to_data(better), colors=_colors(better)),
            on_stage=stages.append,
            on_progress=lambda progress: self.emit(progress=progress),
        )
        options: Data = {"prefer": prefer, "effort": effort, "monitor": monitor}
        if like:
            old = from_data(like)
            done, result = "draw", draw(start, style=nearest_style(old), like=old, rotate=rotate, **options)
        elif (method == "keep" or (opening and start.fit)) and start.space == "grid":
            done, result = "keep", start
        elif method == "paper" and start.space == "grid":
            from .layout.paper import improve_by_paper

            done, result = "paper", improve_by_paper(start, monitor=monitor)
        elif start.fit:
            options |= {"style": style or chosen_style(start), "sheet": sheet or start.fit.sheet}
            done, result = "draw", draw(start, rotate=rotate, **options)
        elif method == "best" and (own := schematic_style(start)) and style in (None, own):
            done, result = "best", improve_best(start, sheet=parse_sheet(sheet or NO_SHEET), **options)
        else:
            done, result = "draw", draw(start, style=style or "octilinear", sheet=sheet, rotate=rotate, **options)
        gc.collect()  # the fit leaves cycles, and WebAssembly never gives back the memory that they would pile up in
        steps = [{**vars(stage), "network": to_data(stage.network)} for stage in stages]
        run = {"method": done, "solves": monitor.solves, "objective": monitor.objective, "stages": steps}
        return {"map": to_data(result), "run": run, "warnings": scenery.left_out(start, result)}

    def add_scenery(self, network: Data, source: Data) -> Data:
        """Finish the map of a layout that was stopped."""
        return to_data(scenery.restored(from_data(source).projected(), from_data(network)))

    def line_diagram(self, network: Data, line: str) -> Data:
        return to_data(line_diagram(from_data(network), line))

    def use_preset(self, network: Data, name: str = "", text: str = "") -> Data:
        """Take one of Rosenzu's presets by its name, or the text of a user's own."""
        old = from_data(network)
        return to_data(replace(old, look=preset_look(name, old.look) if name else look_in(text.encode(), old.look)))

    def edit(self, network: Data, steps: list[Data]) -> Data:
        edited = _latest.parsed(network)
        for step in steps:
            edited = getattr(edits, step.pop("edit"))(edited, **step)
        return _latest.written(edited)

    def blank(self, theme: Theme) -> Data:
        return to_data(edits.blank_map(Look(theme)))

    def preview_drag(self, network: Data, offset: Point, snap: bool, ids: list[str], bend: list[int] | None) -> Data:
        """Return the nodes and edges that a drag would move, by their indices, and why it would stop short."""
        old, shift = _latest.parsed(network), complex(*offset)
        new, reason = (
            drag_bend(old, bend[0], bend[1], shift) if bend else drag_stations(old, ids, shift, snap=snap, quick=True)
        )
        nodes = {
            index: node.point for index, (was, node) in enumerate(zip(old.nodes, new.nodes)) if node.point != was.point
        }
        edges = {index: edge.via for index, (was, edge) in enumerate(zip(old.edges, new.edges)) if edge.via != was.via}
        return {"nodes": nodes, "edges": edges, "reason": reason}

    def render(self, network: Data, draft: bool = False) -> Data:
        """Return the picture, and the network as checked, normalised and refitted if its look has changed."""
        checked = refitted(_latest.parsed(network).projected())
        return {"map": _latest.written(checked), "svg": render_svg(checked, draft=draft)}

    def measure(self, network: Data) -> Data:
        return measure(from_data(network))

    def encode(self, network: Data, format: str) -> Data:
        data, warnings = output.encoded(from_data(network), format)
        return {"base64": base64.b64encode(data).decode(), "warnings": warnings}


def _colors(network: Network) -> dict[str, str]:
    return {line: pen.color for line, pen in choose_palette(network).pens.items()}


def _source(network: Network) -> Data:
    return {"network": to_data(network), "plane": to_data(network.projected()), "style": schematic_style(network)}
