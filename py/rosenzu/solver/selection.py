"""Which back end new models are solved with."""

from __future__ import annotations

from collections.abc import Callable

from .backend import Backend

_factory: Callable[[], Backend] | None = None


def use_backend(factory: Callable[[], Backend] | None) -> None:
    """Choose what new models are solved with. None means highspy."""
    global _factory
    _factory = factory


def new_backend() -> Backend:
    if _factory:
        return _factory()
    from .library import LibraryBackend, highs_library  # neither this nor highspy exists in the page

    if library := highs_library():
        return LibraryBackend(library)
    from .native import NativeBackend

    return NativeBackend()
