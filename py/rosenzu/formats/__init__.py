"""Reads networks from the files people have, and writes them for other programs."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module

from ..errors import InputError
from ..network import Network
from . import loom, native, table
from .record import Record

WRITABLE_FORMATS = ("native", "table", "loom", "rmp")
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
class InputFile:
    name: str
    data: bytes


@dataclass(frozen=True)
class RouteChoice:
    id: str
    name: str
    mode: str
    color: str | None
    selected: bool


@dataclass(frozen=True)
class Imported:
    network: Network
    format: str
    notes: tuple[str, ...] = ()
    routes: tuple[RouteChoice, ...] = ()


def load(
    *sources: str | os.PathLike[str] | InputFile,
    modes: Iterable[str] | None = None,
    routes: Iterable[str] | None = None,
    flip_y: bool = False,
) -> Imported:
    source = sources[0]
    if not isinstance(source, InputFile):
        with open(source, "rb") as stream:
            source = InputFile(os.fspath(source), stream.read())
    text = source.data.decode("utf-8-sig")
    try:
        if not text.lstrip().startswith("{"):
            return Imported(table.read(text), "table")
        root = Record(json.loads(text))
        if loom.is_line_graph(root):
            return Imported(loom.read(root), "loom")
        return Imported(native.from_data(root.data), "native")
    except InputError as error:
        error.file = source.name
        raise


def encode(network: Network, format: str) -> bytes:
    data: bytes = import_module(f"{__name__}.{format}").write(network)
    return data


def format_for(path: str | os.PathLike[str]) -> str | None:
    return {".json": "native", ".csv": "table", ".geojson": "loom"}.get(os.path.splitext(path)[1].lower())
