"""Chooses an output format, and writes files whole or not at all."""

from __future__ import annotations

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from . import formats
from .errors import InputError
from .model.network import Network
from .options import check_choice

PICTURE_FORMATS = ("svg", "outlines", "pdf", "png", "html")
OUTPUT_FORMATS = (*formats.WRITABLE_FORMATS, *PICTURE_FORMATS)
Path = str | os.PathLike[str]


def chosen_format(path: Path, format: str | None) -> str:
    """Return the format that was asked for, or else the one that the path's extension names."""
    if format is not None:
        check_choice("format", format, OUTPUT_FORMATS)
        return format
    extension = os.path.splitext(path)[1].lower()
    found = extension[1:] if extension in (".svg", ".pdf", ".png", ".html") else formats.format_for(path)
    if found is None:
        raise InputError(
            f"the name does not end in .json, .svg, .pdf, .png, .html, .csv or .geojson; "
            f"choose a format: {', '.join(OUTPUT_FORMATS)}",
            file=os.fspath(path),
        )
    return found


def encoded(network: Network, format: str) -> tuple[bytes, list[str]]:
    """Return the file, and warnings of what another program may drop or show otherwise."""
    if format not in PICTURE_FORMATS:
        return formats.encode(network, format), formats.losses(network, format)
    from .export.pictures import picture_file

    if network.fit and not network.fit.suits(network.look):
        from .layout.sheet import refitted

        network = refitted(network)
    return picture_file(network, format)


def check_writable(path: Path) -> None:
    """Refuse a path that `replace_file` would, before time is spent on its content."""
    folder = os.path.dirname(os.path.realpath(path))
    if os.path.isdir(path):
        raise InputError("cannot be written: it is a folder", file=os.fspath(path))
    if not os.path.exists(path) and not os.path.isdir(folder):
        raise InputError("cannot be written: its folder does not exist", file=os.fspath(path))


def replace_file(path: Path, data: bytes) -> None:
    """Write beside the file, then swap, so that nobody sees half a file and a failure leaves the old one."""
    check_writable(path)
    with _failures_named(path):
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe cannot be swapped
            with open(path, "wb") as stream:
                stream.write(data)
            return
        target = os.path.realpath(path)
        draft = os.path.join(os.path.dirname(target), f".rosenzu-{os.urandom(8).hex()}.part")
        try:
            with open(draft, "xb") as stream:
                stream.write(data)
            with suppress(FileNotFoundError):
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            os.replace(draft, target)
        finally:
            with suppress(FileNotFoundError):
                os.remove(draft)


@contextmanager
def _failures_named(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror or error}", file=os.fspath(path)) from None
