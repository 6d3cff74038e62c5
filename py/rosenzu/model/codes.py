"""Station codes such as M16, numbered along each line."""

from __future__ import annotations

import re
import string
from collections import defaultdict
from dataclasses import replace

from .network import Line, Network


def numbered(network: Network) -> Network:
    """Return the network with a code for each call of each line that has none."""
    coded = {line for node in network.nodes for line, _ in node.codes}
    taken = {match[0] for node in network.nodes for _, code in node.codes if (match := re.match(r"\D+", code))}
    codes: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for line in (line for line in network.lines if line.id not in coded):
        taken.add(prefix := next((letters for letters in _prefixes(line) if letters not in taken), "X"))
        for number, id in enumerate(stops_of(network, line.id), 1):
            codes[id].append((line.id, f"{prefix}{'-' * prefix[-1].isdigit()}{number:02}"))
    return replace(network, nodes=tuple(replace(n, codes=(*n.codes, *codes[n.id])) for n in network.nodes))


def _prefixes(line: Line) -> list[str]:
    """Return the line's own code if it has one, then its initials, then any letters."""
    name = re.sub(r"(?i)\b(line|linie|ligne|l[ií]nea|metro)\b", "", line.name).strip()
    own = [text for text in (line.id, name) if re.fullmatch(r"(?!L\d)[A-Z]{1,3}\d{0,2}|\d{1,2}[a-zA-Z]?", text)]
    letters = re.sub("[^A-Z]", "", name.upper())
    initials = [letters[:1], *(letters[0] + other for other in letters[1:])] if letters else []
    return [*own, *initials, *string.ascii_uppercase, *(a + b for a in "ABCDEFGH" for b in string.ascii_uppercase)]


def stops_of(network: Network, line: str) -> list[str]:
    """Return a line's stops in riding order from a terminus. Branches follow one another."""
    onward: dict[str, list[str]] = defaultdict(list)
    for edge in (edge for edge in network.edges if line in edge.lines):
        onward[edge.source].append(edge.target)
        onward[edge.target].append(edge.source)
    waiting, reached = sorted(onward, key=lambda id: len(onward[id]) > 1)[::-1], dict[str, None]()
    while waiting:
        if (id := waiting.pop()) not in reached:
            reached[id] = None
            waiting += onward[id][::-1]
    return [id for id in reached if network.node[id].station and line not in network.node[id].skipped_by]
