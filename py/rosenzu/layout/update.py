"""Lays a changed network over an older map of it."""

from __future__ import annotations

import cmath
from collections import Counter
from dataclasses import replace

from ..errors import InputError
from ..geometry import Point
from ..model.hops import EdgePaths
from ..model.look import Look
from ..model.network import Edge, Network, Node, Style
from ..model.sheets import parse_sheet
from ..quality.faults import count_contacts
from .budget import Budget
from .costs import Costs
from .directions import nearest_style
from .frame import frame_of, frame_of_map
from .prepare import Edit
from .settle import apply_edit
from .skeleton.contacts import cyclic_order

# New stations are tried at these distances from the old ones, until they cross nothing that geography does not.
_REACHES = (1.0, 0.3, 0.05)
_INHERITED = ("label_side", "second_name", "codes", "zone", "icons", "onward")


def updated(
    network: Network, old: Network, style: Style, costs: Costs, effort: float, budget: Budget, sheet: str | None
) -> Network:
    """Lay the network over the old map, on that map's sheet unless another is named."""
    paper = None if sheet is None else parse_sheet(sheet)
    keeps_fit = old.fit and (sheet is None or (paper and paper.name == old.fit.sheet))
    result = _overlaid(network, old if keeps_fit else old.unfitted(), style, costs, effort, budget)
    if not (keeps_fit or paper):
        return result
    from ..lettering.composition import relettered
    from .sheet import refitted

    if result.fit:
        result = relettered(refitted(result, budget=budget))
    else:
        result = refitted(result, paper or parse_sheet(old.fit and old.fit.sheet), budget)
    budget.found(result)
    return result


def _overlaid(network: Network, old: Network, style: Style, costs: Costs, effort: float, budget: Budget) -> Network:
    """Return a map of the network in the old map's coordinates, with its pins, directions and other choices."""
    if old.space != "grid":
        raise InputError("the map to follow has latitudes and longitudes: give a schematic map, as draw writes")
    same = _matches(network, old)
    if not same:
        raise InputError("the map to follow has no station with an id or a name of this network")
    style = "orthogonal" if nearest_style(old) == "orthogonal" else style
    network = inheriting(network, old)
    frame, geography = frame_of_map(old), network.transformed(frame_of(network).inward)
    merged, kept = _merged(geography, old, same)
    homes = {id: frame.inward(old.node[other].point) for id, other in same.items()}
    guides = _spread(geography, homes, 1.0)
    crossings = count_contacts(EdgePaths(geography), 1e-6).crossings
    for reach in _REACHES:
        overlay = _moved(merged.transformed(frame.inward), _spread(geography, homes, reach))
        if _same_orders(overlay, geography, kept):
            overlay, pieces = _with_junctions(overlay, old.transformed(frame.inward), kept)
            if count_contacts(EdgePaths(overlay), 1e-6).crossings <= crossings:
                return apply_edit(merged, overlay, frame, Edit(guides, homes, pieces), {}, style, costs, effort, budget)
    # The change does not fit on the old map: geography gives the topology, and the old map only guides.
    edges = tuple(replace(edge, via=real.via) for edge, real in zip(merged.edges, geography.edges))
    overlay = replace(_moved(merged, {node.id: node.point for node in geography.nodes}), edges=edges).unfitted()
    costs = replace(costs, deviation=6 * costs.deviation)
    return apply_edit(merged, overlay, frame, Edit(guides, {}, ()), {}, style, costs, effort, budget)


def inheriting(network: Network, old: Network) -> Network:
    """Return the network with the choices made on an old map of it, wherever it makes none of its own."""
    before = {id: old.node[other] for id, other in _matches(network, old).items()}
    nodes = tuple(
        replace(node, **{name: getattr(node, name) or getattr(was, name) for name in _INHERITED})
        for node in network.nodes
        for was in [before.get(node.id, node)]
    )
    lines = tuple(
        replace(
            line,
            name=line.name or was.name,
            color=line.color or was.color,
            hidden=line.hidden or was.hidden,
            style=was.style if line.style == "solid" else line.style,
        )
        for line in network.lines
        for was in [old.line.get(line.id, line)]
    )
    look = old.look if network.look == Look() else network.look
    title, credit = network.title or old.title, network.credit or old.credit
    notes = network.notes or tuple(note for note in old.notes if not note.at)
    return replace(network, nodes=nodes, lines=lines, look=look, title=title, credit=credit, notes=notes)


def _with_junctions(overlay: Network, old: Network, kept: set[int]) -> tuple[Network, set[int]]:
    """Put back the old map's stubs, along which kept edges lie on each other. Return the edges that are kept then."""
    uses = Counter(point for number in kept for point in overlay.edges[number].via)
    junctions = {n.point: n for n in old.nodes if not n.station and n.id not in overlay.node and uses[n.point] > 1}
    pieces = {number: _cut_at(overlay.edges[number], junctions) for number in sorted(kept)}
    sharing = Counter(_course(piece) for own in pieces.values() for piece in own)
    edges, stubs = list(overlay.edges), dict[object, Edge]()
    for number, own in pieces.items():
        edges[number] = min(own, key=lambda piece: sharing[_course(piece)])
        for piece in own:
            if piece is not edges[number]:
                stub = stubs.get(_course(piece), piece)
                stubs[_course(piece)] = replace(stub, lines=tuple(dict.fromkeys(stub.lines + piece.lines)))
    added = range(len(edges), len(edges) + len(stubs))
    whole = replace(overlay, nodes=(*overlay.nodes, *junctions.values()), edges=(*edges, *stubs.values()))
    return whole, kept | set(added)


def _cut_at(edge: Edge, junctions: dict[Point, Node]) -> list[Edge]:
    cuts = [index for index, point in enumerate(edge.via) if point in junctions]
    ids = [edge.source, *(junctions[edge.via[index]].id for index in cuts), edge.target]
    return [
        replace(edge, source=source, target=target, via=edge.via[after + 1 : before])
        for source, target, after, before in zip(ids, ids[1:], [-1, *cuts], [*cuts, len(edge.via)])
    ]


def _course(edge: Edge) -> frozenset[str | Point]:
    """Return what an edge has in common with one that lies on it, whichever way that runs."""
    return frozenset((edge.source, edge.target, *edge.via))


def _moved(network: Network, points: dict[str, Point]) -> Network:
    return replace(network, nodes=tuple(n.moved_to(points[n.id]) for n in network.nodes))


def _matches(network: Network, old: Network) -> dict[str, str]:
    """Pair nodes with the old map's: by a name that is unique in both, else by id."""
    names = Counter(node.name for node in network.nodes)
    old_names = Counter(node.name for node in old.nodes)
    by_name = {node.name: node.id for node in old.nodes if node.name and old_names[node.name] == 1 == names[node.name]}
    same = {node.id: by_name[node.name] for node in network.nodes if node.name in by_name}
    taken = set(same.values())
    return same | {n.id: n.id for n in network.nodes if n.id not in same and n.id in old.node and n.id not in taken}


def _merged(network: Network, old: Network, same: dict[str, str]) -> tuple[Network, set[int]]:
    """Return the network with whatever the old map has of it, and the numbers of the edges that it has whole."""
    nodes = tuple(
        replace(
            node,
            x=was.x,
            y=was.y,
            pinned=was.pinned,
            name_at=was.name_at if was.name == node.name else None,
            badges_at=was.badges_at,
        )
        if (was := old.node.get(same.get(node.id, ""))) and node.id in same
        else replace(node, pinned=False)
        for node in network.nodes
    )
    edges, kept, used, matched = [], set(), set[int](), set(same.values())
    for number, edge in enumerate(network.edges):
        found = None
        if edge.source in same and edge.target in same:
            found = _old_track(old, same[edge.source], same[edge.target], edge, matched, used)
        if found:
            kept.add(number)
        edges.append(
            replace(
                edge,
                via=found.via,
                direction=edge.direction or found.direction,
                lanes=found.lanes,
                styles=edge.styles or found.styles,
            )
            if found
            else replace(edge, via=())
        )
    return replace(network, nodes=nodes, edges=tuple(edges), fit=old.fit), kept


def _old_track(old: Network, start: str, end: str, edge: Edge, matched: set[str], used: set[int]) -> Edge | None:
    """Find the old map's way between two nodes, through any nodes that the network no longer has."""
    queue: list[tuple[str, tuple[Point, ...]]] = [(start, ())]
    seen = {start}
    for id, via in queue:
        for index in sorted(old.incident[id], key=lambda i: set(edge.lines).isdisjoint(old.edges[i].lines)):
            piece = old.edges[index]
            other, bends = (piece.target, piece.via) if piece.source == id else (piece.source, piece.via[::-1])
            if other == end and (via or index not in used):
                used.add(index)
                direction, lanes = None if via else piece.direction, piece.lanes[:: 1 if piece.source == id else -1]
                return replace(
                    edge,
                    source=start,
                    target=end,
                    via=via + bends,
                    direction=direction,
                    lanes=lanes,
                    styles=piece.styles,
                )
            if other not in matched and other not in seen:
                seen.add(other)
                queue.append((other, (*via, *bends, old.node[other].point)))
    return None


def _spread(geography: Network, homes: dict[str, Point], reach: float) -> dict[str, Point]:
    """Place the new nodes among the old ones, each hop `reach` long and on its bearing as far as they allow."""
    real = {node.id: complex(*node.point) for node in geography.nodes}
    at = {id: complex(*point) for id, point in homes.items()}
    links: dict[str, list[tuple[str, complex]]] = {id: [] for id in real if id not in homes}
    for edge in geography.edges:
        for id, other in ((edge.source, edge.target), (edge.target, edge.source)):
            if id in links and id != other:
                links[id].append((other, cmath.rect(reach, cmath.phase(real[id] - real[other]))))
    for id in links:
        nearest = min(homes, key=lambda home: abs(real[home] - real[id]))
        at[id] = at[nearest] + real[id] - real[nearest]
    for _ in range(300):
        for id, neighbours in links.items():
            if neighbours:
                at[id] = sum(at[other] + step for other, step in neighbours) / len(neighbours)
    return {id: (point.real, point.imag) for id, point in at.items()}


def _same_orders(overlay: Network, geography: Network, kept: set[int]) -> bool:
    """Tell whether new track leaves each station between the same neighbours as it does in geography."""

    def order(network: Network, id: str, far: int) -> list[int]:
        paths = [
            network.path(network.edges[i])[:: 1 if network.edges[i].source == id else -1] for i in network.incident[id]
        ]
        return cyclic_order(network.node[id].point, [path[far] for path in paths])

    changed = (id for id, edges in geography.incident.items() if not kept.issuperset(edges))
    return all(order(overlay, id, 1) in (order(geography, id, 1), order(geography, id, -1)) for id in changed)
