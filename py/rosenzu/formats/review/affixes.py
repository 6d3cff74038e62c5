"""The words that nearly all names begin or end with, as in "U Alexanderplatz (Berlin)"."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace

from ...model.network import Network

_NEARLY_ALL, _FEWEST_NAMES = 0.8, 5
_PREFIX = re.compile(r"(\S+?)[\s,:-]*\s")
_SUFFIX = re.compile(r"(?:\s*[(（\[][^()（）\[\]]*[)）\]]|[\s,-]+[^\s()]+|駅|站|역|停留[所場])$")


def trimmed_names(network: Network) -> tuple[Network, list[str]]:
    """Return the network without those words, and the words."""
    names = {node.id: node.name for node in network.stations if node.name and len(node.name) < 200}
    affixes: list[str] = []
    for pattern in (_SUFFIX, _PREFIX) * 3 if len(names) >= _FEWEST_NAMES else ():
        matches = {id: (pattern.match if pattern is _PREFIX else pattern.search)(name) for id, name in names.items()}
        words = {id: match[0].strip(" ,:-") for id, match in matches.items() if match and match[0] != names[id]}
        commonest = next(iter(Counter(words.values()).most_common(1)), ("", 0))[0]
        having = [id for id, word in words.items() if commonest in word.split("+") or word == commonest]  # S+U too
        shorter = {id: pattern.sub("", names[id], count=1) for id in having}
        # What is left of "Stop 1" and "Stop 2" names nothing.
        if (
            len(having) >= _NEARLY_ALL * len(names)
            and sum(len(n) > 1 and not n.isdigit() for n in shorter.values()) > len(having) / 2
        ):
            names |= shorter
            affixes.append(commonest)
    nodes = (replace(node, name=names.get(node.id, node.name)) for node in network.nodes)
    return (replace(network, nodes=tuple(nodes)).unfitted() if affixes else network), affixes
