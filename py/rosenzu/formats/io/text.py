"""Turns bytes into text, once for every format."""

from __future__ import annotations

import codecs
import re

from ...errors import InputError
from .reading import Reading

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_FOREIGN = (
    (b"\xd0\xcf\x11\xe0", "an old Excel file, or one with a password. Save it as .xlsx or CSV"),
    (b"\x1f\x8b", "a gzip file. Unpack it first"),
    (b"7z\xbc\xaf", "a 7-Zip file. Unpack it first"),
    (b"Rar!", "a RAR file. Unpack it first"),
    (b"\x00\x00\x27\x0a", "a shapefile. Give it a name that ends in .shp, and open it with its .dbf and .prj"),
    (b"SQLite format", "a GeoPackage or database. Export it as GeoJSON in WGS 84 (EPSG:4326)"),
    (b"%PDF", "a PDF, which holds a picture and no network. List the stations in a stop table"),
    (b"\x89PNG", "a picture, which holds no network. List the stations in a stop table"),
    (b"\xff\xd8\xff", "a picture, which holds no network. List the stations in a stop table"),
)


def decode(data: bytes, reading: Reading) -> str:
    encoding = find_encoding(data, reading)
    try:
        text = data.decode(encoding)
    except UnicodeError as error:
        raise undecodable(error, encoding) from None
    return text.lstrip("\ufeff").rstrip("\x1a\x00")  # DOS programs end files with these


def undecodable(error: UnicodeError, encoding: str) -> InputError:
    cause = f"this is not valid {encoding.removesuffix('-sig').upper()} text"
    advice = "The file is damaged, cut short or in mixed encodings: save it again as UTF-8"
    line = error.object.count(b"\n", 0, error.start) + 1 if isinstance(error, UnicodeDecodeError) else 0
    return InputError(f"{cause}. {advice}", place=f"line {line}" if line else "")


def find_encoding(data: bytes, reading: Reading, expected: str | None = None) -> str:
    """Return the encoding that the bytes mark, that the user names, the expected one, or else the likeliest."""
    for mark, cause in _FOREIGN:
        if data.startswith(mark):
            raise InputError(f"this is {cause}")
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096].rstrip(b"\x00")
    if head.count(0) > 1 + len(head) // 500:  # a stray NUL is only padding
        return _wide_encoding(head)
    named = _checked(reading.encoding) if reading.encoding else expected
    if data.isascii():
        return named or "utf-8"
    # Text in a code page is almost never valid UTF-8, so mostly valid UTF-8 is damaged UTF-8.
    text = data.decode("utf-8", "ignore")
    invalid = len(data) - len(text.encode())
    if not invalid:
        return "utf-8"
    if named:
        return named
    if declared := re.match(rb"\s*<\?xml[^>]*encoding=[\"']([\w.:-]+)", head):
        return _checked(declared[1].decode())
    if len(text) - len(text.encode("ascii", "ignore")) >= 2 * invalid:
        return "utf-8"
    from .code_pages import guess_code_page

    return guess_code_page(data, reading)


def _wide_encoding(head: bytes) -> str:
    """Tell UTF-16 and UTF-32 without a mark by where the zero halves of ASCII characters fall."""
    zeros = [head[start::4].count(0) * 4 / len(head) for start in range(4)]
    if min(zeros[2:]) > 0.9 > zeros[0]:
        return "utf-32-le"
    if min(zeros[:2]) > 0.9 > zeros[3]:
        return "utf-32-be"
    even, odd = zeros[0] + zeros[2], zeros[1] + zeros[3]
    if max(even, odd) > max(0.2, 4 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    raise InputError("this is not a text file, a zip or an .xlsx workbook")


def _checked(name: str) -> str:
    try:
        b"text".decode(name, "replace")
        encoding = codecs.lookup(name).name
    except (LookupError, ValueError):
        raise InputError(f"there is no text encoding called {name!r}. Try utf-8, cp1252 or shift_jis") from None
    return "cp932" if encoding == "shift_jis" else encoding  # what Windows writes under that name
