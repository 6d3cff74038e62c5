"""Writes what the page needs of the typefaces: web fonts, the presets' thumbnails, and packages to fetch on demand.

Runs in the Python that has Rosenzu's dependencies. Usage: typefaces.py FOLDER
"""

import importlib
import json
import shutil
import sys
from dataclasses import replace
from pathlib import Path

import rosenzu
from rosenzu.export.faces import CJK, FILES, face_of
from rosenzu.export.pictures import picture_file
from rosenzu.formats.native import look_data
from rosenzu.lettering.fonts import FAMILIES
from rosenzu.presets import PRESETS

SAMPLE = """line,color,station,x,y
M,#e5171f,Park,0,1
M,,Central,1,1
M,,Bay,2,1
K,#0078ba,Hill,1,0
K,,Central,1,1
K,,Mill,1,2
"""
WEB_FONT_CODES = (*range(0x20, 0x530), *range(0x1E00, 0x1F00), *range(0x2010, 0x2130))


def write_web_fonts(folder: Path) -> list[dict[str, object]]:
    fonts: list[dict[str, object]] = []
    for face in (face_of(typeface, bold=bold) for typeface in FAMILIES for bold in (False, True)):
        (folder / f"{face.name}.woff").write_bytes(face.subset(filter(face.has, map(chr, WEB_FONT_CODES)), "woff"))
        fonts.append({"family": face.family, "bold": face.bold, "file": f"{face.name}.woff"})
    return fonts


def write_thumbnails(folder: Path) -> list[dict[str, object]]:
    sample = rosenzu.read(rosenzu.InputFile("sample.csv", SAMPLE.encode()))
    presets: list[dict[str, object]] = []
    for name in PRESETS:
        look = rosenzu.with_preset(sample, name).look
        drawn = rosenzu.draw(replace(sample, look=replace(look, legend=False)), sheet="150x100")
        (folder / f"{name}.svg").write_bytes(picture_file(drawn, "outlines")[0])
        presets.append({"name": name, "file": f"{name}.svg", "look": look_data(look)})
    return presets


def copy_extras(folder: Path) -> None:
    """Copy the font files that are used, and the modules of fontTools that have been: a tenth of it."""
    face_of(CJK, bold=False).subset("駅")
    importlib.import_module("rosenzu.export.pdf")
    importlib.import_module("fontTools.misc.cython")  # which stands in for the compiled modules in the page
    for package, *files in FILES.values():
        home = Path(importlib.import_module(package).__path__[0])
        for name in files:
            copy(home / name, folder / package / package / name)
        (folder / package / package / "__init__.py").touch()
    home = Path(importlib.import_module("fontTools").__path__[0]).parent
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] == "fontTools":
            source = name.replace(".", "/") + ("/__init__.py" if hasattr(module, "__path__") else ".py")
            if (home / source).exists():
                copy(home / source, folder / "fontTools" / source)


def copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(source, target)


if __name__ == "__main__":
    output = Path(sys.argv[1])
    facts = {"fonts": write_web_fonts(output), "presets": write_thumbnails(output)}
    copy_extras(output / "extras")
    (output / "typefaces.json").write_text(json.dumps(facts))
