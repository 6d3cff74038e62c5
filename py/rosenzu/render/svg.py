"""SVG elements through svgwrite, with short numbers."""

from __future__ import annotations

import re
from typing import Any

from svgwrite.base import BaseElement
from svgwrite.params import Parameter

_UNCHECKED = Parameter(debug=False)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def number(value: float, digits: int = 2) -> str:
    return f"{value:z.{digits}f}".rstrip("0").rstrip(".")


def pair(point: complex) -> str:
    return f"{number(point.real)} {number(point.imag)}"


def identifier(id: str) -> str:
    """Replace the characters that XML cannot hold in any form."""
    return _NOT_XML.sub("\ufffd", id)


class Element(BaseElement):  # type: ignore[misc]
    """Any element. In attribute names `_` stands for `-`; floats are rounded and None is left out."""

    def __init__(self, tag: str, text: str | None = None, /, **attributes: str | float | None) -> None:
        self.elementname, self.text = tag, text
        self._parameter, self.elements = _UNCHECKED, []
        self.attribs = {
            name.replace("_", "-"): value if isinstance(value, str) else number(value)
            for name, value in attributes.items()
            if value is not None
        }

    def child(self, tag: str, text: str | None = None, /, **attributes: str | float | None) -> Element:
        element = Element(tag, text, **attributes)
        self.elements.append(element)
        return element

    def get_xml(self) -> Any:
        xml = super().get_xml()
        xml.text = self.text
        return xml
