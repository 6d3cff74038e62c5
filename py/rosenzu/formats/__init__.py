"""Reads networks from the files people have, and writes them for other programs."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass, replace
from importlib import import_module

from ..errors import InputError
from ..model.network import LabelSide, Network
from .io.file import blaming
from .io.reading import Reading, RouteChoice
from .io.source import InputFile, open_sources
from .native import check_size
from .readers import read_files

__all__ = [
    "TABLE_TEMPLATE",
    "WRITABLE_FORMATS",
    "Imported",
    "InputFile",
    "RouteChoice",
    "encode",
    "format_for",
    "load",
]

_WRITERS = {"native": ".native", "table": ".table.writer", "loom": ".loom", "rmp": ".drawn.rmp_writer"}
_EXTENSIONS = {".json": "native", ".csv": "table", ".geojson": "loom"}

WRITABLE_FORMATS = tuple(_WRITERS)
TABLE_TEMPLATE = """\
line,station,lat,lon,color
Red,Harbour,35.000,135.000,#e5171f
Red,Central,35.010,135.010,
Red,Airport,35.020,135.030,
Blue,University,35.020,135.000,#0078ba
Blue,Central,35.010,135.010,
Blue,Stadium,35.000,135.025,
"""


@dataclass(frozen=True)
class Imported:
    """A network, the format it was read from, what was merged, skipped or guessed, and the routes on offer."""

    network: Network
    format: str
    notes: tuple[str, ...] = ()
    routes: tuple[RouteChoice, ...] = ()


def load(
    *sources: str | os.PathLike[str] | InputFile,
    modes: Iterable[str] | None = None,
    routes: Iterable[str] | None = None,
    flip_y: bool = False,
    encoding: str | None = None,
) -> Imported:
    """Read one network from files, folders or bytes, telling the format from the content.

    `modes` and `routes` choose among the routes of a GTFS feed or of OpenStreetMap data. `flip_y` turns a network
    with x, y positions upside down. `encoding` names the code page of text that is not Unicode. Raises InputError.
    """
    if not sources:
        raise InputError("there is no file to read")
    reading = Reading(modes=modes, routes=routes, encoding=encoding)
    names = [source.name if isinstance(source, InputFile) else os.fspath(source) for source in sources]
    with ExitStack() as stack, blaming(", ".join(names)):
        network, format = read_files(open_sources(sources, stack), reading)
        check_size(network)
    if (reading.modes is not None or reading.routes is not None) and not reading.choices:
        reading.note("Ignored the choice of modes and routes, which is for GTFS feeds and OpenStreetMap routes.")
    if network.space == "wgs84" and network.nodes and not any(-56 < node.y < 72 for node in network.nodes):
        reading.note("Every station lies near a pole, so latitude and longitude may be swapped. If so, swap them.")
    if flip_y and network.space == "grid":
        network = _upside_down(network)
    elif flip_y:
        reading.note("Did not flip the map: its positions are latitudes and longitudes.")
    return Imported(network, format, tuple(reading.notes), tuple(reading.choices))


def _upside_down(network: Network) -> Network:
    flipped = network.unfitted().transformed(lambda point: (point[0], 0.0 - point[1]))
    sides: dict[object, LabelSide] = {"n": "s", "ne": "se", "nw": "sw", "s": "n", "se": "ne", "sw": "nw"}
    nodes = tuple(replace(node, label_side=sides.get(node.label_side, node.label_side)) for node in flipped.nodes)
    return replace(flipped, nodes=nodes)


def encode(network: Network, format: str) -> bytes:
    """Return the network as a file in one of WRITABLE_FORMATS."""
    if format not in _WRITERS:
        raise InputError(f"cannot write the format {format!r}. Choose from {', '.join(_WRITERS)}")
    data: bytes = import_module(_WRITERS[format], __name__).write(network)
    return data


def format_for(path: str | os.PathLike[str]) -> str | None:
    """Return the writable format that a file's extension stands for, or None."""
    return _EXTENSIONS.get(os.path.splitext(path)[1].lower())
