"""A file that can be read piece by piece, wherever it lies."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ... import limits
from ...errors import InputError

CHUNK_BYTES = 1 << 20


class File(NamedTuple):
    name: str
    size: int
    chunks: Callable[[], Iterator[bytes]]
    packed: bool = False  # found in a folder or a zip, where unrelated files lie too

    @property
    def folder(self) -> str:
        return os.path.dirname(self.name)

    @property
    def base(self) -> str:
        return os.path.basename(self.name).lower()

    def read(self) -> bytes:
        limits.check_bytes(self.size, limits.MAX_FILE_BYTES, "the file", file=self.name)
        return b"".join(self.chunks())


@contextmanager
def blaming(name: str) -> Iterator[None]:
    """Name the file in any InputError that does not name one yet."""
    try:
        yield
    except InputError as error:
        error.file = error.file or name
        raise


def is_hidden(name: str) -> bool:
    return name.startswith((".", "~$")) or name == "__MACOSX"
