"""Complete looks. Each is a JSON file with fields of `Look`, and a user's own file is no different."""

from __future__ import annotations

import json
import os
from dataclasses import asdict, replace

from ..errors import InputError
from ..formats.io.file import blaming
from ..formats.io.reading import Reading
from ..formats.io.record import Record, parse_json
from ..formats.io.text import decode
from ..formats.native import read_look
from ..model.look import Look
from ..resources import package_file

PRESETS = ("standard", "tube", "bold", "coded")
_KEPT = ("theme", "legend", "second_names", "zones")  # unless the preset has them
_LARGEST = 100_000  # bytes


def preset_look(preset: str | os.PathLike[str], base: Look) -> Look:
    """Return the look of a preset, given by its name or its file."""
    name = os.fspath(preset)
    with blaming(name):
        if name in PRESETS:
            return look_in(package_file(__name__, f"{name}.json"), base)
        try:
            with open(name, "rb") as stream:
                return look_in(stream.read(_LARGEST), base)
        except (OSError, ValueError):
            raise InputError(f"this is neither a preset ({', '.join(PRESETS)}) nor a file that can be read") from None


def look_in(data: bytes, base: Look) -> Look:
    record = Record(parse_json(decode(data, Reading())))
    record = record.child("look") if "nodes" in record else record  # a map will do as well
    if unknown := [key for key in record.data if key.lower() not in Look.__slots__]:
        raise InputError(f"a preset has no field {unknown[0]!r}. Its fields are {', '.join(Look.__slots__)}")
    return read_look(record, replace(Look(), **{name: getattr(base, name) for name in _KEPT}))


def preset_file(look: Look) -> bytes:
    return (json.dumps(asdict(look), indent=2) + "\n").encode()
