"""Files that come with a package, on a disk or, in the page, in a zip."""

from __future__ import annotations

import pkgutil
from importlib import import_module


def package_file(package: str, name: str) -> bytes:
    """Raises ModuleNotFoundError for a missing package, which tells the page to fetch it."""
    import_module(package)
    data = pkgutil.get_data(package, name)
    assert data is not None
    return data
