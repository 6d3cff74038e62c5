"""Write a module of py/rosenzu/lettering/widths for each typeface that does not share Arial's metrics.

.venv/bin/python tools/font_widths.py
"""

import textwrap
from pathlib import Path

from rosenzu.export.faces import FILES, face_of
from rosenzu.lettering.fonts import BLOCKS, FAMILIES

FOLDER = Path(__file__).resolve().parents[1] / "py" / "rosenzu" / "lettering" / "widths"
HEADER = '''"""Advance widths of {}, in thousandths of an em. Written by tools/font_widths.py.

Each key is a code point, and its numbers are for consecutive code points from there. 0 marks a missing glyph.
"""
'''


def table(typeface: str, *, bold: bool) -> str:
    face, rows = face_of(typeface, bold=bold), [f"{'BOLD' if bold else 'REGULAR'} = {{"]
    for first, last in BLOCKS:
        widths = [round(face.advance(chr(c))) if face.has(chr(c)) else 0 for c in range(first, last + 1)]
        numbers = textwrap.fill(" ".join(map(str, widths)), 116, initial_indent=" " * 8, subsequent_indent=" " * 8)
        rows.append(f'    0x{first:04X}: """\n{numbers}\n    """,')
    return "\n".join([*rows, "}\n"])


if __name__ == "__main__":
    for name in (FILES.keys() & FAMILIES.keys()) - {"arimo"}:
        parts = [HEADER.format(FAMILIES[name]), table(name, bold=False), table(name, bold=True)]
        (FOLDER / f"{name.replace('-', '_')}.py").write_text("\n".join(parts), encoding="utf-8")
