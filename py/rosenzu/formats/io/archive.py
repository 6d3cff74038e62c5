"""Zips, read without unpacking them."""

from __future__ import annotations

import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import IO

from ... import limits
from ...errors import InputError, LimitError
from .file import CHUNK_BYTES, File, is_hidden

_END_MARK = b"PK\x05\x06"
_LONGEST_END = 22 + 0xFFFF  # the end record and its comment
_ENCRYPTED = 1


@contextmanager
def _damage(name: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # zipfile raises a dozen unrelated types for damaged input
        raise InputError(f"the zip is damaged or cut short ({error}). Download or save it again", file=name) from None


def list_zip(name: str, size: int, stream: IO[bytes], stack: ExitStack) -> list[File]:
    _check_directory(size, stream)
    with _damage(name):
        archive = stack.enter_context(zipfile.ZipFile(stream))
    limits.check_count(len(archive.infolist()), limits.MAX_FILES, "files in the zip")
    files = []
    for member in archive.infolist():
        path = member.filename.replace("\\", "/").removeprefix("./")
        if path and not path.endswith("/") and not any(map(is_hidden, path.split("/"))):
            file = File(f"{name}/{path}", member.file_size, partial(_chunks, archive, member, f"{name}/{path}"), True)
            _check_member(member, file.name)
            files.append(file)
    return files


def _check_directory(size: int, stream: IO[bytes]) -> None:
    """Count the files before zipfile holds an object for each."""
    stream.seek(max(0, size - _LONGEST_END))
    _, mark, record = stream.read().rpartition(_END_MARK)
    count = int.from_bytes(record[6:8], "little")
    forced_zip64 = count == 0xFFFF and size < limits.MAX_FILE_BYTES
    if mark and not forced_zip64:
        limits.check_count(count, limits.MAX_FILES, "files in the zip")


def _check_member(member: zipfile.ZipInfo, name: str) -> None:
    limits.check_bytes(member.file_size, limits.MAX_UNZIPPED_BYTES, "unzipped, the file", file=name)
    if member.file_size > max(limits.MAX_FILE_BYTES, limits.MAX_COMPRESSION * member.compress_size):
        raise LimitError(f"unzipped, the file grows more than the limit of {limits.MAX_COMPRESSION} times", file=name)


def _chunks(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> Iterator[bytes]:
    if member.flag_bits & _ENCRYPTED:
        raise InputError("the zip has a password. Unzip it and open the files", file=name)
    # Only these two can be unpacked a bounded piece at a time.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("the zip uses an unusual compression. Unzip it and open the files", file=name)
    with _damage(name), archive.open(member) as stream:
        yield from iter(partial(stream.read, CHUNK_BYTES), b"")
