"""Random valid orthogonal maps, checked by code that shares nothing with the method."""

import math
import random

import pytest

import rosenzu
from rosenzu.layout.paper.align import align
from rosenzu.layout.paper.jogs import find_jogs
from rosenzu.layout.paper.thin import thin
from support.orthogonal_maps import orthogonal_map
from support.sketches import places


def varied_map(seed):
    return orthogonal_map(seed, side=5 + seed % 20, lines=1 + seed % 8, stopping=(0.15, 0.4, 0.8)[seed % 3])


def headings(path):
    return [((b[0] > a[0]) - (b[0] < a[0]), (b[1] > a[1]) - (b[1] < a[1])) for a, b in zip(path, path[1:])]


def order_round_each_node(network):
    leaving = {node.id: [] for node in network.nodes}
    for index, edge in enumerate(network.edges):
        for end, path in ((edge.source, network.path(edge)), (edge.target, network.path(edge)[::-1])):
            leaving[end].append((math.atan2(*headings(path)[0]), index))
    cycles = {node: [index for _, index in sorted(ports)] for node, ports in leaving.items()}
    return {node: min(cycle[i:] + cycle[:i] for i in range(len(cycle) + 1)) for node, cycle in cycles.items()}


def regions(network):
    """Flood a raster of the map, and return for each empty region what borders it."""
    paths = {f"edge {index}": network.path(edge) for index, edge in enumerate(network.edges)}
    paths |= {node.id: [node.point] * 2 for node in network.nodes if not network.incident[node.id]}
    points = [point for path in paths.values() for point in path]
    xs, ys = ({v: 2 * rank + 1 for rank, v in enumerate(sorted({p[axis] for p in points}))} for axis in (0, 1))
    empty, borders = {(x, y) for x in range(2 * len(xs) + 1) for y in range(2 * len(ys) + 1)}, {}
    for name, path in paths.items():
        for low, high in map(sorted, zip(path, path[1:])):
            cells = [(x, y) for x in range(xs[low[0]], xs[high[0]] + 1) for y in range(ys[low[1]], ys[high[1]] + 1)]
            empty -= set(cells)
            borders |= dict.fromkeys(cells[1:-1] or cells, name)
    found = []
    while empty:
        waiting, bordering = [empty.pop()], set()
        while waiting:
            x, y = waiting.pop()
            for cell in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)):
                if cell in empty:
                    empty.remove(cell)
                    waiting.append(cell)
                elif cell in borders and (sum(cell) % 2 or not borders[cell].startswith("edge")):
                    bordering.add(borders[cell])
        found.append(sorted(bordering))
    return sorted(found)


@pytest.mark.parametrize("seed", range(150))
def test_result_is_valid_and_keeps_the_topology(seed):
    source = varied_map(seed)
    result = rosenzu.improve(source, method="paper")
    figures, before = rosenzu.measure(result, source=source, style="orthogonal"), rosenzu.measure(source)
    assert figures["faults"] == []
    assert figures["crossings"] == before["crossings"]
    assert figures["bends"] <= before["bends"]
    assert figures["clearance"] > 0
    assert len(set(places(result).values())) == len(source.nodes)
    assert order_round_each_node(result) == order_round_each_node(source)
    assert regions(result) == regions(source)
    for old, new in zip(source.edges, result.edges):
        old_headings = iter(headings(source.path(old)))
        assert all(way in old_headings for way in headings(result.path(new))), "a segment or a jog has flipped"


@pytest.mark.parametrize("seed", range(0, 150, 5))
def test_scale_and_rounding_change_nothing(seed):
    source, rng = varied_map(seed), random.Random(seed)
    scale = 10 ** rng.uniform(-6, 6)
    noisy = source.transformed(lambda point: tuple((v - 70 + rng.uniform(-2e-5, 2e-5)) * scale for v in point))
    clean, rough = (rosenzu.measure(rosenzu.improve(network, method="paper")) for network in (source, noisy))
    assert [rough[key] for key in ("bends", "length", "faults")] == [clean["bends"], clean["length"], []]


def shortest_by_brute_force(skeleton, axis):
    """Try every whole coordinate for every vertex, against the rules as the paper words them."""
    jogs, vertices = find_jogs(skeleton), list(skeleton.ports)
    rules = []  # (from, to, least distance, most distance, lines)
    for s in skeleton.segments:
        least = 0 if any(jog.bc is s for jog in jogs) else len(s.thinned) + 1
        rules.append((s.low, s.high, *((least, math.inf) if s.axis == axis else (0, 0)), len(s.lines)))
    size = sum(rule[2] for rule in rules)
    for ab, _, cd in jogs:
        if ab.axis == axis:
            rules.append((ab.low, cd.high, len(ab.thinned) + len(cd.thinned) + 2, math.inf, 0))

    due = [[rule for rule in rules if max(rule[:2]) == vertex] for vertex in [None, *vertices]]  # they are sorted

    def best(placed):
        if any(not least <= placed[b] - placed[a] <= most for a, b, least, most, _ in due[len(placed)]):
            return math.inf
        if len(placed) == len(vertices):
            return sum(lines * (placed[b] - placed[a]) for a, b, _, _, lines in rules)
        return min(best(placed | {vertices[len(placed)]: value}) for value in range(size + 1))

    return best({})


def test_stage_2_matches_brute_force():
    checked = with_slack = with_jogs = 0
    for seed in range(400):
        source = orthogonal_map(seed, side=4, lines=2, turning=0.4, stopping=0.5)
        skeleton = thin(align(source))
        if len(skeleton.ports) <= min(9, len(skeleton.segments) + 1):
            stages = []
            rosenzu.improve(source, method="paper", monitor=rosenzu.Monitor(on_stage=stages.append))
            shortest = shortest_by_brute_force(skeleton, 0) + shortest_by_brute_force(skeleton, 1)
            assert stages[2].objective == shortest, seed
            checked += 1
            with_jogs += bool(find_jogs(skeleton))
            with_slack += shortest > sum(len(s.lines) * (len(s.thinned) + 1) for s in skeleton.segments)
    assert checked > 100
    assert with_jogs > 20
    assert with_slack > 20
