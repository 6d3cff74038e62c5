"""Places the stations that a source gives no position for."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from ...geometry.averages import median
from ...model.groups import parts_of
from ...model.network import Network
from ..io.reading import Reading

_LEAST_PLACED = 0.15  # share of the stations; fewer say too little of the network's shape
_SWEEPS = 200


def with_positions(network: Network, unplaced: Collection[str], reading: Reading) -> Network:
    if not unplaced:
        return network
    parts = parts_of(network.node, network.links())
    placed = len(network.nodes) - len(unplaced)
    if placed >= max(2, _LEAST_PLACED * len(network.nodes)):
        titles = (network.node[id].title for id in unplaced)
        reading.note_each("Placed stations without a position between their neighbours", titles)
        at = _among_neighbours(network, set(unplaced), parts)
        return replace(network, nodes=tuple(replace(n, x=at[n.id].real, y=at[n.id].imag) for n in network.nodes))
    from ...layout.embedding.sketching import sketched

    if placed:
        reading.note(f"Only {placed} stations have a position, so the network was laid out from its connections.")
    else:
        reading.note("The stations have no positions, so they were laid out from their connections. Up is not north.")
    return sketched(network)


def _among_neighbours(network: Network, unplaced: set[str], parts: list[list[str]]) -> dict[str, complex]:
    at = {node.id: complex(*node.point) for node in network.nodes if node.id not in unplaced}
    neighbours: dict[str, dict[str, None]] = {id: {} for id in network.node}
    for one, other in network.links():
        neighbours[one][other] = neighbours[other][one] = None
    hop = median(filter(None, (abs(at[a] - at[b]) for a in at for b in neighbours[a] if b in at)))
    hop = hop or (0.01 if network.space == "wgs84" else 1.0)
    middle, right = sum(at.values()) / len(at), max(point.real for point in at.values())
    for number, part in enumerate(part for part in parts if unplaced.issuperset(part)):
        at[part[0]] = complex(right + 2 * hop, middle.imag + 2 * hop * number)
    # What hangs from the placed stations has nothing to lie between, and goes on outwards.
    hanging: dict[str, None] = {}
    degree = {id: len(others) for id, others in neighbours.items()}
    leaves = [id for id in network.node if id not in at and degree[id] == 1]
    for leaf in leaves:
        hanging[leaf] = None
        for other in neighbours[leaf]:
            degree[other] -= 1
            leaves += [other] * (other not in at and degree[other] == 1)
    between = [id for id in network.node if id not in at and id not in hanging]
    _extend(at, between, neighbours, middle, hop)
    for _ in range(_SWEEPS):
        for id in between:
            others = [at[other] for other in neighbours[id] if other not in hanging]
            at[id] += 1.6 * (sum(others) / len(others) - at[id])
    for number, id in enumerate(between):  # off the straight way, which another line may take
        at[id] += hop * 0.05 * 1j**number * (1 + 1j)
    _extend(at, list(hanging), neighbours, middle, hop)
    return {
        id: point if id not in unplaced else complex(round(point.real, 7), round(point.imag, 7))
        for id, point in at.items()
    }


def _extend(
    at: dict[str, complex], wanted: list[str], neighbours: dict[str, dict[str, None]], middle: complex, hop: float
) -> None:
    """Place each station a hop beyond a placed neighbour, on the side where that has no track."""
    waiting, missing = list(at), set(wanted)
    for id in waiting:
        new = [other for other in neighbours[id] if other in missing and other not in at]
        ways = [at[id] - at[other] for other in neighbours[id] if other in at and at[other] != at[id]]
        onward = sum(way / abs(way) for way in ways)
        onward = onward if abs(onward) > 0.5 else ways[0] * 1j if ways else at[id] - middle or 1.0
        for number, other in enumerate(new):
            at[other] = at[id] + hop * onward / abs(onward) * 1j ** (number - (len(new) - 1) / 2)
        waiting += new
