"""Reads networks from the files people have, and writes them for other programs."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from importlib import import_module

from ..errors import InputError
from ..model.network import LabelSide, Network
from .details import settled_details
from .io.file import blaming
from .io.reading import ColumnChoice, ColumnError, Reading, RouteChoice, listing
from .io.source import InputFile, open_sources
from .native import check_size
from .readers import read_files, read_water
from .review.affixes import trimmed_names
from .review.colors import as_trunks, colored, find_trunks
from .review.doubts import warn_of_doubts
from .review.neighbours import with_walks
from .review.water import with_water

__all__ = [
    "TABLE_TEMPLATE",
    "WRITABLE_FORMATS",
    "ColumnChoice",
    "ColumnError",
    "Imported",
    "InputFile",
    "RouteChoice",
    "encode",
    "format_for",
    "load",
    "losses",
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
    """A network, the format it was read from, what was merged, skipped or guessed, and what can be chosen."""

    network: Network
    format: str
    notes: tuple[str, ...] = ()
    routes: tuple[RouteChoice, ...] = ()
    warnings: tuple[str, ...] = ()  # those of the notes that say the map may be wrong
    tables: tuple[ColumnChoice, ...] = field(default=(), hash=False)
    offers: Mapping[str, str] = field(default_factory=dict, hash=False)  # options of `load` that may help, and why


def load(
    *sources: str | os.PathLike[str] | InputFile,
    modes: Iterable[str] | None = None,
    routes: Iterable[str] | None = None,
    flip_y: bool = False,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    trunks: bool = False,
    trim_names: bool = False,
    water: Iterable[str | os.PathLike[str] | InputFile] = (),
) -> Imported:
    """Read one network from files, folders or bytes, telling the format from the content.

    `modes` and `routes` choose among the routes of a GTFS feed or of OpenStreetMap data. `flip_y` turns a network
    with x, y positions upside down. `encoding` names the code page of text that is not Unicode. `columns` gives the
    header, or the number, of the column for a field. All the lines and areas in the `water` files are water.
    Raises InputError.
    """
    if not sources:
        raise InputError("there is no file to read")
    if columns:
        from .columns.choice import check_fields, check_found

        check_fields(columns)
    reading = Reading(modes=modes, routes=routes, encoding=encoding, columns=columns)
    names = [source.name if isinstance(source, InputFile) else os.fspath(source) for source in sources]
    try:
        with ExitStack() as stack, blaming(", ".join(names)):
            network, format = read_files(open_sources(sources, stack), reading)
            read_water(open_sources(water, stack), reading)
            network = with_water(network, reading)
            check_size(network)
            if columns:
                check_found(reading)
    except InputError as error:
        raise (ColumnError(error, reading.tables) if reading.tables and type(error) is InputError else error) from None
    if (reading.modes is not None or reading.routes is not None) and not reading.choices:
        reading.note("Ignored the choice of modes and routes, which is for GTFS feeds and OpenStreetMap routes.")
    if flip_y and network.space == "grid":
        network = _upside_down(network)
    elif flip_y:
        reading.note("Did not flip the map: its positions are latitudes and longitudes.")
    network, offers = _reviewed(network, reading, trunks=trunks, trim_names=trim_names)
    summary = tuple(reading.notes), tuple(reading.choices), tuple(reading.warnings), tuple(reading.tables)
    return Imported(network, format, *summary, offers)


def _reviewed(network: Network, reading: Reading, *, trunks: bool, trim_names: bool) -> tuple[Network, dict[str, str]]:
    if trunks:
        network = as_trunks(network, reading)
    if not reading.exact:
        network = with_walks(colored(settled_details(network, reading), reading), reading)
        warn_of_doubts(network, reading)
    trimmed, affixes = trimmed_names(network)
    offers = {}
    if trim_names:
        reading.note_each("Hid what nearly all names share", affixes)
    elif affixes:
        offers["trim_names"] = f"Nearly all names have {listing(map(repr, affixes))} in them, which --trim-names hides."
    if find_trunks(network):
        offers["trunks"] = "Some lines have one colour and share track. --trunks draws each such group as one line."
    return trimmed if trim_names else network, offers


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


def losses(network: Network, format: str) -> list[str]:
    """Return warnings of what the program that a format belongs to would drop."""
    if format != "loom":
        return []
    from . import loom

    return loom.losses(network)


def format_for(path: str | os.PathLike[str]) -> str | None:
    """Return the writable format that a file's extension stands for, or None."""
    return _EXTENSIONS.get(os.path.splitext(path)[1].lower())
