"""Graphviz's DOT language. An edge's line is its `line` or `label`, its subgraph's, or else its colour."""

from __future__ import annotations

import re
from collections import deque

from ... import limits
from ...errors import InputError
from ..io.cells import numbers_in
from ..table.sheet import Sheet

Attributes = dict[str, str]

_COMMENT = r"//[^\n]*|/\*.*?\*/|^\s*#[^\n]*"
_TOKEN = re.compile(
    rf'{_COMMENT}|"(?:\\.|[^"\\])*"|<(?:[^<>]|<[^<>]*>)*>|--|->|-?[^\x00-\x2d/:-@\[-^`{{-\x7f]+|\S',
    re.DOTALL | re.MULTILINE,
)


def is_dot(text: str) -> bool:
    head = re.sub(_COMMENT, "", text[:5000], flags=re.DOTALL | re.MULTILINE)
    return bool(re.match(r'\s*(strict\s+)?(di)?graph\b\s*("[^"]*"|\w+)?\s*\{', head, re.IGNORECASE))


def sheets_of_dot(name: str, text: str) -> list[Sheet]:
    graph = _Graph(text)
    if not graph.edges:
        raise InputError("this DOT graph has no edges, so there is nothing to join its nodes")
    edges = [(0, ["from", "to", "line", "color"])]
    labels = [attributes.get("label", "") for *_, attributes in graph.edges]
    # Labels that differ from edge to edge, or are mere numbers among colours, are distances.
    colored = any("color" in attributes for *_, attributes in graph.edges)
    labelled = len(set(labels)) <= len(labels) / 2 and not (colored and all(re.fullmatch(r"[\d.]*", t) for t in labels))
    numbers: dict[str, int] = {}
    for row, start, end, attributes in graph.edges:
        named = attributes.get("line") or attributes.get("label", "") * labelled or attributes.get("subgraph")
        colors = [
            color.split(";")[0] for color in attributes.get("color", "").split(":") if color not in ("invis", "white")
        ]
        for color in (colors[:1] if named else colors) or [""]:
            edges.append(
                (
                    row,
                    [
                        start,
                        end,
                        named
                        or (
                            f"Line {numbers.setdefault(color, len(numbers) + 1)}"
                            if "#" in color
                            else color.capitalize()
                        ),
                        color if color.startswith("#") or named else "",
                    ],
                )
            )
    placed = [attributes for _, attributes in graph.nodes.values()]
    axes = next((pair for pair in (("lon", "lat"), ("x", "y")) if any(set(pair) <= own.keys() for own in placed)), None)
    nodes = [(0, ["id", "station", *(axes or ("easting", "northing"))])]
    for id, (row, attributes) in graph.nodes.items():
        label = re.sub(
            r"\\[nlr]|<[^<>]*>",
            " ",
            attributes.get("xlabel") or attributes.get("name") or attributes.get("label", "").replace("\\N", id),
        )
        position = [*map(str, numbers_in(attributes.get("pos", ""))), "", ""][:2]
        position = [attributes.get(axis, "") for axis in axes] if axes else position
        nodes.append((row, [id, " ".join(label.split()) or id.replace("_", " "), *position]))
    return [Sheet(name, rows, ".", has_header=True) for rows in (nodes, edges)]


class _Graph:
    def __init__(self, text: str) -> None:
        self.nodes: dict[str, tuple[int, Attributes]] = {}
        self.edges: list[tuple[int, str, str, Attributes]] = []
        self._tokens: deque[tuple[int, str]] = deque()
        self._row, position = 1, 0
        for match in _TOKEN.finditer(text.replace("\xa0", " ")):
            self._row, position = self._row + text.count("\n", position, match.start()), match.start()
            if not match[0].lstrip().startswith(("//", "/*", "#")):
                self._tokens.append((self._row, match[0]))
        while self._peek() != "{":
            self._take()
        self._block({}, 0)

    def _peek(self) -> str:
        if not self._tokens:
            raise InputError("the DOT graph ends too early: the file is cut short", place=f"line {self._row}")
        return self._tokens[0][1]

    def _take(self) -> str:
        token = self._peek()
        self._row = self._tokens.popleft()[0]
        return token[1:-1].replace('\\"', '"') if token[0] in '"<' and len(token) > 1 else token

    def _block(self, defaults: Attributes, depth: int) -> list[str]:
        """Read from { to }, and return the nodes in it."""
        limits.check_count(depth, limits.MAX_NESTING, "levels of subgraphs inside one another")
        self._take()
        defaults, members = dict(defaults), list[str]()
        while (token := self._peek().lower()) != "}":
            if token in (";", ","):
                self._take()
            elif token in ("graph", "node", "edge"):
                self._take()
                attributes = self._attributes()
                defaults |= attributes if token == "edge" else {}
            elif len(self._tokens) > 1 and self._tokens[1][1] == "=":
                key, _, value = self._take(), self._take(), self._take()
                defaults |= {"subgraph": value} if key == "label" and depth else {}
            else:
                members += self._statement(defaults, depth)
        self._take()
        return members

    def _statement(self, defaults: Attributes, depth: int) -> list[str]:
        groups = [self._operand(defaults, depth)]
        while self._peek() in ("--", "->"):
            self._take()
            groups.append(self._operand(defaults, depth))
        attributes = self._attributes()
        for id in groups[0] if len(groups) == 1 else ():
            self.nodes[id][1].update(attributes)
        for starts, ends in zip(groups, groups[1:]) if attributes.get("style") != "invis" else ():
            limits.check_count(len(self.edges) + len(starts) * len(ends), limits.MAX_POINTS, "edges")
            self.edges += [(self._row, start, end, defaults | attributes) for start in starts for end in ends]
        return [id for group in groups for id in group]

    def _operand(self, defaults: Attributes, depth: int) -> list[str]:
        if self._peek().lower() == "subgraph":
            self._take()
            if self._peek() != "{":
                defaults = defaults | {"subgraph": self._take().removeprefix("cluster").strip("_")}
        if self._peek() == "{":
            return self._block(defaults, depth + 1)
        if not re.match(r'-?[\w.\x80-\U0010ffff]|["<].', self._peek(), re.DOTALL):
            raise InputError(f"a name is expected in the DOT graph, not {self._take()!r}", place=f"line {self._row}")
        id = self._take()
        while self._peek() == ":":  # a port
            self._take(), self._take()
        self.nodes.setdefault(id, (self._row, {}))
        return [id]

    def _attributes(self) -> Attributes:
        found = {}
        while self._peek() == "[":
            self._take()
            while self._peek() != "]":
                key = self._take().lower()
                if self._peek() == "=":
                    _, found[key] = self._take(), self._take()
            self._take()
        return found
