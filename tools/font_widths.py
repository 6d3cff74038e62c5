"""Write py/rosenzu/lettering/widths.py from the advance widths of a font that shares Arial's metrics.

pip install fonttools
python tools/font_widths.py LiberationSans-Regular.ttf LiberationSans-Bold.ttf
"""

import sys
import textwrap
from pathlib import Path

from fontTools.ttLib import TTFont

TARGET = Path(__file__).resolve().parents[1] / "py" / "rosenzu" / "lettering" / "widths.py"
# Latin, Greek, Cyrillic, and the usual punctuation and signs.
BLOCKS = ((0x20, 0x7E), (0xA0, 0x17F), (0x384, 0x3CE), (0x400, 0x45F), (0x490, 0x491), (0x2010, 0x203A))
HEADER = '''"""Advance widths of Arial and its metric twins, in thousandths of an em. Written by tools/font_widths.py.

Each key is a code point, and its numbers are for consecutive code points from there. 0 marks a missing glyph.
"""
'''


def table(name: str, path: str) -> str:
    font = TTFont(path)
    glyphs, advances, em = font.getBestCmap(), font["hmtx"], font["head"].unitsPerEm
    rows = [f"{name} = {{"]
    for first, last in BLOCKS:
        widths = [round(1000 * advances[glyphs[c]][0] / em) if c in glyphs else 0 for c in range(first, last + 1)]
        numbers = textwrap.fill(" ".join(map(str, widths)), 116, initial_indent=" " * 8, subsequent_indent=" " * 8)
        rows.append(f'    0x{first:04X}: """\n{numbers}\n    """,')
    return "\n".join([*rows, "}\n"])


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    TARGET.write_text("\n".join([HEADER, table("REGULAR", sys.argv[1]), table("BOLD", sys.argv[2])]), encoding="utf-8")
