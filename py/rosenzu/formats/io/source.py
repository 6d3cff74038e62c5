"""Turns paths, folders, zips and bytes into a flat list of files that can be read piece by piece."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from typing import IO

from ... import limits
from ...errors import InputError, LimitError
from .file import CHUNK_BYTES, File, blaming, is_hidden

_ZIP_DEPTH = 2  # agencies publish zips of feeds that are zips themselves
_PACKAGES = (".zip", ".kmz", ".xlsx", ".xlsm")


@dataclass(frozen=True)
class InputFile:
    """A file's content, with the name that messages call it."""

    name: str
    data: bytes


@contextmanager
def _system_errors(name: str) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise InputError("there is no such file or folder", file=name) from None
    except (OSError, ValueError) as error:
        raise InputError(f"the file cannot be read ({getattr(error, 'strerror', error)})", file=name) from None


def open_sources(sources: Iterable[str | os.PathLike[str] | InputFile], stack: ExitStack) -> list[File]:
    files: list[File] = []
    for source in sources:
        if isinstance(source, InputFile):
            files += _open_bytes(source.name, bytes(source.data), stack)
        elif os.path.isdir(source):
            for path in _paths_under(os.fspath(source)):
                files += _open_path(path, stack, packed=True)
        else:
            files += _open_path(os.fspath(source), stack, packed=False)
        limits.check_count(len(files), limits.MAX_FILES, "files")
    return files


def _paths_under(folder: str) -> list[str]:
    paths: list[str] = []
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if not is_hidden(name))
        paths += [os.path.join(parent, name) for name in sorted(names) if not is_hidden(name)]
        limits.check_count(len(paths), limits.MAX_FILES, "files in the folder")
    return list(filter(os.path.isfile, paths))


def _open_path(path: str, stack: ExitStack, *, packed: bool) -> list[File]:
    def chunks() -> Iterator[bytes]:
        with _system_errors(path), open(path, "rb") as stream:
            yield from iter(partial(stream.read, CHUNK_BYTES), b"")

    with _system_errors(path), open(path, "rb") as stream:
        if not os.path.isfile(path):  # a pipe, which has no size and can be read only once
            data = stream.read(limits.MAX_FILE_BYTES + 1)
            limits.check_bytes(len(data), limits.MAX_FILE_BYTES, "the input", file=path)
            return _open_bytes(path, data, stack)
        size = os.path.getsize(path)
        if not _is_zip(stream.read(4)) or (packed and not path.lower().endswith(_PACKAGES)):
            return [File(path, size, chunks, packed)]
        return _open_zip(path, size, stack.enter_context(open(path, "rb")), stack, 1)


def _open_bytes(name: str, data: bytes, stack: ExitStack, depth: int = 1) -> list[File]:
    if _is_zip(data):
        return _open_zip(name, len(data), io.BytesIO(data), stack, depth)
    return [File(name, len(data), lambda: (data[i : i + CHUNK_BYTES] for i in range(0, len(data), CHUNK_BYTES)))]


def _is_zip(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def _open_zip(name: str, size: int, stream: IO[bytes], stack: ExitStack, depth: int) -> list[File]:
    from .archive import list_zip

    limits.check_bytes(size, limits.MAX_ARCHIVE_BYTES, "the zip", file=name)
    if depth > _ZIP_DEPTH:
        raise LimitError(f"zips lie more than {_ZIP_DEPTH} deep inside one another. Unzip the one you want", file=name)
    with blaming(name):
        members = list_zip(name, size, stream, stack)
        is_workbook = any(member.name == f"{name}/xl/workbook.xml" for member in members)  # what it embeds is no data
        inner = [member for member in members if member.base.endswith(_PACKAGES) and not is_workbook]
        limits.check_bytes(
            sum(member.size for member in inner), 4 * limits.MAX_FILE_BYTES, "the sum of the zips inside"
        )
    files = [member for member in members if member not in inner]
    for member in inner:
        files += _open_bytes(member.name, b"".join(member.chunks()), stack, depth + 1)
        limits.check_count(len(files), limits.MAX_FILES, "files")
    return files
