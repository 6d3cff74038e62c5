import math
import random
from itertools import combinations, permutations, product

import pytest

from rosenzu.render.figures import line_crossings
from support.drawings import Drawing, map_of, row


def fewest_crossings(routes):
    """Try every order on every edge. Round a node, two lines cross when their four ends alternate."""
    lines_on = {}
    for line, stops in routes.items():
        for a, b in zip(stops, stops[1:]):
            lines_on.setdefault((min(a, b), max(a, b)), []).append(line)
    if math.prod(math.factorial(len(lines)) for lines in lines_on.values()) > 3000:
        return None

    def crossings(orders):
        ends = {}
        for (a, b), lines in zip(lines_on, orders):
            for here, there, clockwise in ((a, b, lines), (b, a, lines[::-1])):
                angle = math.atan2(there[1] - here[1], there[0] - here[0])
                ends.setdefault(here, []).extend((angle, place, line) for place, line in enumerate(clockwise))
        count = 0
        for around in ends.values():
            for two in combinations({line for _, _, line in around}, 2):
                theirs = [(angle, line) for angle, _, line in sorted(around) if line in two]
                share_track = len({angle for angle, _ in theirs}) < 4
                count += len(theirs) == 4 and share_track and theirs[0][1] == theirs[2][1]
        return count

    return min(map(crossings, product(*map(permutations, lines_on.values()))))


def random_routes(rng):
    routes = {}
    for line in "ABCD"[: rng.randint(3, 4)]:
        stops = [(rng.randrange(3), rng.randrange(3))]
        for _ in range(6):
            x, y = stops[-1]
            onward = [p for p in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)) if 0 <= min(p) <= max(p) < 3]
            stops += rng.sample([p for p in onward if p not in stops] or [None], 1)
            if stops[-1] is None:
                stops.pop()
                break
        routes[line] = stops
    return routes


def test_crossings_match_brute_force():
    rng, counts = random.Random(4), []
    while len(counts) < 60:
        routes = random_routes(rng)
        if (fewest := fewest_crossings(routes)) is not None:
            assert line_crossings(map_of(routes)) == fewest, routes
            counts.append(fewest)
    assert {0, 1, 2} <= set(counts)


def trunk(exits):
    """Lines that join a trunk from the north-west, west and south-west, and leave it at these heights."""
    routes = {line: [(-1, n - 1), *row(4), (4, exit)] for n, (line, exit) in enumerate(zip("ABC", exits))}
    return map_of(routes, {(0, 0): {"station": False}, (3, 0): {"station": False}})


@pytest.mark.parametrize("exits", list(permutations((-1, 0, 1))))
def test_the_drawing_has_exactly_the_crossings_that_the_ends_force(exits):
    forced = sum(a > b for a, b in combinations(exits, 2))
    assert line_crossings(trunk(exits)) == forced
    assert Drawing(trunk(exits)).line_crossings() == forced


def test_lines_swap_only_where_tracks_meet():
    drawing = Drawing(map_of({"A": [(-1, -1), *row(5), (5, 1)], "B": [(-1, 1), *row(5), (5, -1)]}))
    left, right = drawing.at((0.5, 0)).real, drawing.at((3.5, 0)).real
    assert line_crossings(drawing.network) == 1
    assert not any(left < point.real < right for pair in drawing.segments() for point in pair)


def test_a_line_that_ends_keeps_to_the_outside():
    drawing = Drawing(map_of({"A": row(6), "Short": row(3), "B": row(6)}))
    heights = {line: {point.imag for pair in drawing.segments(line) for point in pair} for line in ("A", "Short", "B")}
    assert all(len(ys) == 1 for ys in heights.values())
    assert sorted(heights, key=lambda line: min(heights[line]))[1] != "Short"
