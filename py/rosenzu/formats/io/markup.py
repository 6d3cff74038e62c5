"""Parses XML within the limits, dropping namespaces from the names."""

from __future__ import annotations

from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ... import limits
from ...errors import InputError


def parse_xml(text: str) -> Element:
    builder, parser = TreeBuilder(), expat.ParserCreate("utf-8")
    depth = count = 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal depth, count
        depth, count = depth + 1, count + 1
        limits.check_count(depth, limits.MAX_NESTING, "levels of XML elements inside one another")
        limits.check_count(count, limits.MAX_ELEMENTS, "XML elements")
        builder.start(_local(name), {_local(key): value for key, value in attributes.items()})

    def end(name: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(_local(name))

    def refuse_entity(*_: object) -> None:
        cause = "the XML declares entities, which could expand without limit. Save it without the DOCTYPE"
        raise InputError(cause, place=f"line {parser.CurrentLineNumber}")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(text.lstrip().encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        cause = f"the XML is damaged or cut short ({expat.ErrorString(error.code)})"
        raise InputError(cause, place=f"line {error.lineno}, column {error.offset + 1}") from None
    return builder.close()


def _local(name: str) -> str:
    return name.rpartition(":")[2]
