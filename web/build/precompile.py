"""Packs the page's Python as bytecode. Runs inside Pyodide, whose version the bytecode has to match."""

import importlib
import importlib.util
import marshal
import pkgutil
import sys
import zipfile
from collections.abc import Iterable
from pathlib import Path

ENTRY_POINTS = ("rosenzu.browser", "rosenzu.solver.wasm")
# The page may come to import any module of these.
PACKAGES = ("rosenzu.edits", "rosenzu.formats", "rosenzu.layout", "rosenzu.render")
# Large parts of the standard library that a map has no use for. A module that is imported all the same is kept.
UNUSED = {
    *("_pyrepl", "_pydatetime", "_pyio", "argparse", "ctypes", "dbm", "doctest", "email", "ftplib", "http", "imaplib"),
    *("mailbox", "multiprocessing", "optparse", "pdb", "pickletools", "pydoc", "pydoc_data", "smtplib", "sqlite3"),
    *("bdb", "cProfile", "configparser", "plistlib", "poplib", "profile", "pstats", "socketserver", "trace"),
    *("unittest", "wave", "webbrowser", "wsgiref", "xmlrpc"),
}
# Extras that hold only the modules in use, which their top module does not import.
TRIMMED = ("fontTools",)
# Imported on first use, out of sight of the imports below.
LATE_IMPORTS = ("encodings.cp437", "encodings.utf_8_sig", "linecache")


def import_everything() -> None:
    for package in PACKAGES:
        for module in pkgutil.walk_packages(importlib.import_module(package).__path__, f"{package}."):
            importlib.import_module(module.name)
    for name in (*ENTRY_POINTS, *LATE_IMPORTS):
        importlib.import_module(name)


def bytecode(source: bytes, name: str) -> bytes:
    """Return a .pyc file that is never checked against its source (PEP 552)."""
    # Docstrings and assertions are left out, except Pyodide's, which reads its own.
    whole = name.startswith(("pyodide/", "_pyodide/"))
    code = compile(source, name, "exec", dont_inherit=True, optimize=0 if whole else 2)
    return importlib.util.MAGIC_NUMBER + b"\1\0\0\0" + importlib.util.source_hash(source) + marshal.dumps(code)


def write_archive(path: Path, files: Iterable[tuple[str, bytes, bool]]) -> None:
    """Write (name, content, whether to compile) in a way that gives the same bytes for the same files."""
    with zipfile.ZipFile(path, "w") as archive:
        for name, content, precompile in sorted(files):
            entry = zipfile.ZipInfo(f"{name}c" if precompile else name)
            archive.writestr(entry, bytecode(content, name) if precompile else content, zipfile.ZIP_DEFLATED, 9)


def pack_standard_library(path: Path) -> None:
    """Compile the modules that are in use. The others stay as source, which is smaller."""
    import_everything()
    original = next(entry for entry in sys.path if entry.endswith(".zip"))
    used = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    with zipfile.ZipFile(original) as archive:
        files = [(name, archive.read(name), f"{original}/{name}" in used) for name in archive.namelist()]
    write_archive(path, (file for file in files if file[2] or file[0].split("/")[0].removesuffix(".py") not in UNUSED))


def files_in(folder: Path) -> list[tuple[str, bytes, bool]]:
    files = [file for file in folder.rglob("*") if file.is_file() and not {"__pycache__", "tests"} & set(file.parts)]
    return [(str(file.relative_to(folder)), file.read_bytes(), file.suffix == ".py") for file in files]


def pack_packages(path: Path, folder: Path) -> None:
    write_archive(path, files_in(folder))


def pack_extra(path: Path, folder: Path) -> None:
    """Pack a package with the parts of the standard library that were left out and that it imports."""
    known = set(sys.modules)
    sys.path.append(str(folder))
    package = importlib.import_module(folder.name)
    for module in pkgutil.walk_packages(package.__path__, f"{folder.name}.") if folder.name in TRIMMED else ():
        importlib.import_module(module.name)
    needed = {name.partition(".")[0] for name in sys.modules.keys() - known} & UNUSED
    with zipfile.ZipFile(next(entry for entry in sys.path if entry.endswith(".zip"))) as archive:
        names = [name for name in archive.namelist() if name.split("/")[0].removesuffix(".py") in needed]
        write_archive(path, files_in(folder) + [(name, archive.read(name), name.endswith(".py")) for name in names])
    for name in sys.modules.keys() - known:
        del sys.modules[name]
    sys.path.pop()
