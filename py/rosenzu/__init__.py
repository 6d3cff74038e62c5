"""Rosenzu turns a rail network into a clean schematic map.

Each function imports its part of the package when first called, so a command pays only for what it uses.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from importlib import import_module
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, get_args

from .errors import InputError, LimitError, RosenzuError, SolverError, WishError
from .layout.monitor import Monitor, Stage
from .model.look import Look, NameStyle, Theme
from .model.network import (
    Edge,
    Fit,
    Line,
    Network,
    Node,
    Note,
    PanelPlacement,
    Placement,
    Preference,
    Style,
    Transfer,
    Water,
)
from .model.sheets import parse_sheet
from .options import check_choice, check_network, check_rotation, check_search, restyled

if TYPE_CHECKING:
    from .formats import Imported, InputFile

__version__ = "1.0.0"
__all__ = [
    "Edge",
    "Fit",
    "Imported",
    "InputError",
    "InputFile",
    "LimitError",
    "Line",
    "Look",
    "Monitor",
    "Network",
    "Node",
    "Note",
    "PanelPlacement",
    "Placement",
    "RosenzuError",
    "SolverError",
    "Stage",
    "Transfer",
    "Water",
    "WishError",
    "draw",
    "improve",
    "line_diagram",
    "load",
    "measure",
    "read",
    "refit",
    "render",
    "with_preset",
    "write",
]

# Python binds a subpackage's name when it first loads it. Loading this one now lets the function below keep the name.
import_module(".render", __name__)


def load(
    *sources: str | PathLike[str] | InputFile,
    modes: Iterable[str] | None = None,
    routes: Iterable[str] | None = None,
    flip_y: bool = False,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    trunks: bool = False,
    trim_names: bool = False,
    water: Iterable[str | PathLike[str] | InputFile] = (),
) -> Imported:
    """Read a network from files or folders in any supported format, with notes on what was merged or guessed."""
    from . import formats

    return formats.load(
        *sources,
        modes=modes,
        routes=routes,
        flip_y=flip_y,
        encoding=encoding,
        columns=columns,
        trunks=trunks,
        trim_names=trim_names,
        water=water,
    )


def read(*sources: str | PathLike[str] | InputFile, **options: Any) -> Network:
    """Return only the network that `load` reads."""
    return load(*sources, **options).network


def write(network: Network, path: str | PathLike[str], *, format: str | None = None) -> None:
    """Write a file in the given format, or the one its extension names. A failure leaves an existing file as it was."""
    from . import output

    check_network(network)
    output.replace_file(path, output.encoded(network, output.chosen_format(path, format))[0])


def draw(
    network: Network,
    *,
    style: Style = "octilinear",
    prefer: Preference = "balanced",
    effort: float = 1.0,
    time_limit: float | None = None,
    like: Network | None = None,
    sheet: str | None = None,
    rotate: float | Literal["auto"] = 0.0,
    names: NameStyle | None = None,
    monitor: Monitor | None = None,
) -> Network:
    """Lay a network out from its geography or a rough sketch. What it shares with the map `like` barely moves."""
    check_network(network)
    check_choice("style", style, get_args(Style))
    check_search(prefer, effort, time_limit)
    check_rotation(rotate)
    network = restyled(network, names=names)
    if like is not None:
        check_network(like, "like")
    from .layout.draw import draw

    return draw(
        network,
        style=style,
        prefer=prefer,
        effort=effort,
        time_limit=time_limit,
        like=like,
        sheet=sheet,
        rotate=rotate,
        monitor=monitor,
    )


def improve(
    network: Network,
    *,
    method: Literal["best", "paper"] = "best",
    prefer: Preference = "balanced",
    effort: float = 1.0,
    time_limit: float | None = None,
    sheet: str | None = None,
    monitor: Monitor | None = None,
) -> Network:
    """Improve a map that is already schematic, in its own style. The paper's method has no preference or effort."""
    check_network(network)
    check_choice("method", method, ("best", "paper"))
    check_search(prefer, effort, time_limit)
    paper = None if sheet is None else parse_sheet(sheet)
    if method == "paper":
        if paper:
            raise InputError("the paper's method knows nothing of names or sheets; use the best method", place="sheet")
        from .layout.paper import improve_by_paper

        return improve_by_paper(network, time_limit=time_limit, monitor=monitor)
    from .layout.improve import improve_best

    return improve_best(network, prefer=prefer, effort=effort, time_limit=time_limit, sheet=paper, monitor=monitor)


def line_diagram(network: Network, line: str, *, sheet: str = "strip", monitor: Monitor | None = None) -> Network:
    """Return one line, given by id or name, as a strip with its branches, its codes and badges for changes."""
    check_network(network)
    from .diagram import sketch_of_line

    sketch = sketch_of_line(network, line)
    styles: list[NameStyle | None] = ["slanted", None] if sketch.look.names == "level" else [None]
    strips = [draw(sketch, sheet=sheet, names=names, monitor=monitor) for names in styles]
    return max(strips, key=lambda strip: strip.fit.points if strip.fit else 0.0)


def with_preset(network: Network, preset: str | PathLike[str]) -> Network:
    """Return the network with the look of a preset, given by its name or its file."""
    check_network(network)
    from .presets import preset_look

    return replace(network, look=preset_look(preset, network.look))


def refit(network: Network, *, sheet: str | None = None) -> Network:
    """Fit a finished map to a sheet with the shapes that it has. Without one, only if its look has outgrown its fit."""
    check_network(network)
    paper = None if sheet is None else parse_sheet(sheet)
    if sheet is not None and not paper:
        return network.unfitted()
    if not paper and (not network.fit or network.fit.suits(network.look)):
        return network
    from .layout.sheet import refitted

    result = refitted(network, paper)
    if paper and not result.fit:
        raise InputError("only a valid schematic map can be fitted to a sheet: draw or improve it first")
    return result


def measure(network: Network, *, source: Network | None = None, style: Style | None = None) -> dict[str, Any]:
    """Return a map's figures and faults; with `source`, also how far it departs from that network."""
    check_network(network)
    if source is not None:
        check_network(source, "source")
    if style is not None:
        check_choice("style", style, get_args(Style))
    from .quality.figures import measure

    return measure(network, source=source, style=style)


def render(
    network: Network,
    *,
    theme: Theme | None = None,
    line_width: float | None = None,
    type_size: float | None = None,
    legend: bool | None = None,
    second_names: bool | None = None,
    title: str | None = None,
    credit: str | None = None,
    names: NameStyle | None = None,
    preset: str | PathLike[str] | None = None,
    outlines: bool = False,
) -> str:
    """Return the map as SVG. An option left out keeps the preset's setting, or else the network's own."""
    check_network(network)
    styled = restyled(
        network if preset is None else with_preset(network, preset),
        theme=theme,
        line_width=line_width,
        type_size=type_size,
        legend=legend,
        second_names=second_names,
        title=title,
        credit=credit,
        names=names,
    )
    from . import output

    return output.encoded(styled, "outlines" if outlines else "svg")[0].decode()


def __getattr__(name: str) -> Any:
    if name in ("Imported", "InputFile"):
        return getattr(import_module(".formats", __name__), name)
    if name == "edits":
        return import_module(".edits", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
