"""Chooses the order of the tracks at each joint: few crossings first, then lines that can run straight through."""

from __future__ import annotations

import cmath
import random
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import combinations

from ... import limits
from ...geometry import crossing, nearby_segments
from ...model.groups import Groups
from .links import Links
from .plane_map import Dart, PlaneMap
from .stress import least_stress, stress_terms

_MOST_STARTS, _START_WORK = 12, 900  # links, over all the starts
_MOST_PASSES = 4
_MOST_SHAKES, _SHAKE_WORK = 60, 20_000  # darts, over all the shakes
_TURN_COST = 0.01  # of a line that is one track away from running straight through; a crossing costs 1
_INSIDE_COST = 0.004  # of each hop of a branch that points inwards


def plane_map_of(links: Links) -> tuple[PlaneMap, Dart]:
    """Return a map, without crossings if there is one, and a dart of its outer face."""
    branches = {number for number, _, _ in links.branches}
    core = [number for number in range(len(links.all)) if number not in branches]
    plane = PlaneMap()
    if core:
        tries = sorted(
            _tries(links, core), key=lambda p: (p.crossings, _turns(links, p) + _INSIDE_COST * _outside(links, p)[0])
        )
        plane = (tries[0].crossings and _without_crossings(links, core)) or _shaken(links, tries[0])
        _reinsert(links, plane, core)
    return plane, _add_branches(links, plane)


def _tries(links: Links, core: list[int]) -> Iterator[PlaneMap]:
    """Yield maps that follow drawings with little stress, since those resemble the geography."""
    lengths: dict[int, dict[int, float]] = {joint: {} for joint in links.joints.values()}
    for link in sorted(links.all, key=lambda link: -len(link.steps)):
        start, end = link.ends
        lengths[start][end] = lengths[end][start] = len(link.steps)
    terms = stress_terms(lengths)
    for seed in range(max(1, min(_MOST_STARTS, _START_WORK // len(links.all)))):
        plane = _following(links, core, least_stress(terms, random.Random(seed)))
        for _ in range(_MOST_PASSES if len(core) < _START_WORK / 3 else 1):
            before = plane.crossings
            _reinsert(links, plane, plane.crossed_links())
            if plane.crossings == before:
                break
        yield plane


def _shaken(links: Links, best: PlaneMap) -> PlaneMap:
    """Take out all the links at one end of a crossed link, put them back in another order, and keep what is better."""
    chance = random.Random(0)
    for _ in range(min(_MOST_SHAKES, _SHAKE_WORK // len(best.origin)) if best.crossings > 1 else 0):
        plane, taken = best.copy(), []
        darts = plane.around[chance.choice(links.all[chance.choice(plane.crossed_links())].ends)]
        for number in chance.sample([plane.link[dart] for dart in darts], len(darts)):
            if _is_on_cycle(links, plane, number):
                plane.remove(number, links.all[number].ends[0])
                taken.append(number)
        for number in taken:
            plane.insert(number, links.all[number].ends, lambda *_: 0.4 * chance.random())
        _reinsert(links, plane, [plane.link[dart] for dart in darts])
        best = plane if plane.crossings < best.crossings else best
    return best


def _following(links: Links, core: list[int], at: dict[int, complex]) -> PlaneMap:
    """Begin with a tree of the links that cross least in a drawing, and add the others as near to it as may be."""
    segments = [((a.real, a.imag), (b.real, b.imag)) for n in core for a, b in [map(at.__getitem__, links.all[n].ends)]]
    crossed = Counter(
        core[i]
        for pair in nearby_segments(segments, 0.0)
        if crossing(*segments[pair[0]], *segments[pair[1]])
        for i in pair
    )
    plane, parts, later = PlaneMap(), Groups[int](), []

    def heading(number: int, joint: int) -> float:
        return cmath.phase(at[sum(links.all[number].ends) - joint] - at[joint])

    def disorder(number: int, joint: int, slot: int) -> float:
        before, after = (heading(plane.link[plane.around[joint][i]], joint) for i in (slot - 1, slot))
        return 0.1 * ((heading(number, joint) - before) % cmath.tau > ((after - before) % cmath.tau or cmath.tau))

    for number in sorted(core, key=lambda number: (crossed[number], len(links.all[number].steps))):
        if parts.unite(*links.all[number].ends):
            plane.attach(number, links.all[number].ends, (0, 0))
        else:
            later.append(number)
    for joint, darts in plane.around.items():
        darts.sort(key=lambda dart: heading(plane.link[dart], joint))
    for number in later:
        plane.insert(number, links.all[number].ends, partial(disorder, number))
        limits.check_count(
            plane.crossings,
            limits.MAX_UNPLACED_CROSSINGS,
            "places where tracks cross, in a network without positions",
            advice="The stops are probably not in running order. List each line's stops as its trains call",
        )
    return plane


def _without_crossings(links: Links, core: list[int]) -> PlaneMap | None:
    import networkx

    # A vertex in the middle of each link keeps parallel ones apart.
    planar, embedding = networkx.check_planarity(networkx.Graph((end, ~n) for n in core for end in links.all[n].ends))
    if not planar:
        return None
    plane = PlaneMap()
    for number in core:
        plane.attach(number, links.all[number].ends, (0, 0))
    for joint, darts in plane.around.items():
        order = list(embedding.neighbors_cw_order(joint))
        darts.sort(key=lambda dart: order.index(~plane.link[dart]))
    return plane


def _reinsert(links: Links, plane: PlaneMap, numbers: list[int]) -> None:
    """Take each link out and put it back by its best way, unless the network would fall apart without it."""
    for number in numbers:
        if _is_on_cycle(links, plane, number):
            plane.remove(number, links.all[number].ends[0])
            plane.insert(number, links.all[number].ends, partial(_slot_cost, links, plane, number))


def _is_on_cycle(links: Links, plane: PlaneMap, number: int) -> bool:
    start, end = links.all[number].ends
    reached, waiting = {start}, [start]
    for joint in waiting:
        others = {
            e for dart in plane.around[joint] if plane.link[dart] != number for e in links.all[plane.link[dart]].ends
        }
        waiting += others - reached
        reached |= others
        if end in reached:
            return True
    return False


def _slot_cost(links: Links, plane: PlaneMap, number: int, joint: int, slot: int) -> float:
    order = [plane.link[dart] for dart in plane.around[joint]]
    return min(0.45, _turns_at(links, joint, [*order[:slot], number, *order[slot:]]))


def _turns_at(links: Links, joint: int, order: list[int]) -> float:
    """Price the lines that would not run straight through if the tracks left at equal angles."""
    lines = [links.all[number].lines[links.all[number].ends[1] == joint] for number in order]
    pairs = combinations(range(len(order)), 2)
    return _TURN_COST * sum(len(lines[i] & lines[j]) * abs(j - i - len(order) / 2) for i, j in pairs)


def _turns(links: Links, plane: PlaneMap) -> float:
    joints = [joint for joint in plane.around if joint >= 0]
    return sum(_turns_at(links, joint, [plane.link[dart] for dart in plane.around[joint]]) for joint in joints)


def _hops_round(links: Links, plane: PlaneMap, face: list[Dart]) -> int:
    return sum(len(links.all[number].steps) for number in {plane.link[dart] for dart in face})


def _outside(links: Links, plane: PlaneMap) -> tuple[float, Dart]:
    """Return how deeply the track lies inside the best outer face, and a dart of that face. Branches count double."""
    faces, face_of = plane.faces()
    weights = {
        vertex: sum(len(links.all[plane.link[d]].steps) - 1 for d in darts) / 2
        for vertex, darts in plane.around.items()
    }
    for _, joint, hops in links.branches:
        if joint in weights:
            weights[joint] += 2 * hops

    def nesting(outer: list[Dart]) -> float:
        depth = {plane.origin[dart]: 0 for dart in outer}
        waiting, seen = list(depth), {face_of[outer[0]]}
        for vertex in waiting:
            for face in {face_of[dart] for dart in plane.around[vertex]} - seen:
                seen.add(face)
                for other in (plane.origin[dart] for dart in faces[face] if plane.origin[dart] not in depth):
                    depth[other] = depth[vertex] + 1
                    waiting.append(other)
        return sum(weight * depth[vertex] for vertex, weight in weights.items()) - _hops_round(links, plane, outer)

    largest = sorted(faces, key=lambda face: -sum(weights[plane.origin[dart]] for dart in face))[:_MOST_STARTS]
    return min(((nesting(face), face[0]) for face in largest), default=(0.0, 0))


def _add_branches(links: Links, plane: PlaneMap) -> Dart:
    """Hang each branch in a face, and return a dart of the outer one."""
    faces, face_of = plane.faces()
    outer = _outside(links, plane)[1]
    # A face holds branches in proportion to its area.
    room = [float("inf") if outer in face else (_hops_round(links, plane, face) / 8) ** 2 for face in faces] or [
        float("inf")
    ]
    for number, joint, hops in links.branches:
        darts = plane.around.get(joint, [])
        costs = [
            _slot_cost(links, plane, number, joint, slot)
            + _INSIDE_COST * hops * min(1.0, 0.2 + hops / room[face]) * (face != face_of[outer])
            for slot, face in enumerate(map(face_of.__getitem__, darts))
        ]
        slot = costs.index(min(costs)) if costs else 0
        face = face_of[darts[slot]] if darts else 0
        plane.attach(number, links.all[number].ends, (slot, slot))
        dart = plane.around[joint][slot]
        face_of[dart] = face_of[dart ^ 1] = face
    return outer
