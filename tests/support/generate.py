"""Seeded generators of geographic networks: whole cities of any size, and small awkward ones."""

import cmath
import math
import random
from collections import defaultdict
from dataclasses import dataclass, replace

from rosenzu import Edge, Line, Network, Node
from rosenzu.geometry import crossing, distance_to_segment

DEGREES_PER_HOP = 0.009  # about a kilometre


class Plan:
    """Stations as complex numbers, a hop about 1 long, and the lines that join them."""

    def __init__(self):
        self.places = []
        self.tracks = {}  # (station, station) -> line numbers
        self.bowed = []  # second tracks: (station, station, line number, bend)
        self.line_count = 0

    def add_station(self, place):
        self.places.append(place)
        return len(self.places) - 1

    def add_track(self, a, b, line):
        lines = self.tracks.setdefault((min(a, b), max(a, b)), [])
        if line not in lines:
            lines.append(line)

    def new_line(self):
        self.line_count += 1
        return self.line_count - 1

    def add_line(self, stops):
        """Add a line through stops that are station numbers or places for new stations, and return the numbers."""
        stops = [stop if isinstance(stop, int) else self.add_station(stop) for stop in stops]
        line = self.new_line()
        for a, b in zip(stops, stops[1:]):
            self.add_track(a, b, line)
        return stops

    def network(self, longitude=10.0, latitude=45.0):
        def located(place):
            east = longitude + place.real * DEGREES_PER_HOP / math.cos(math.radians(latitude))
            return round((east + 180) % 360 - 180, 7), round(latitude + place.imag * DEGREES_PER_HOP, 7)

        edges = [Edge(f"s{a}", f"s{b}", tuple(f"L{n}" for n in lines)) for (a, b), lines in self.tracks.items()]
        edges += [Edge(f"s{a}", f"s{b}", (f"L{n}",), (located(bend),)) for a, b, n, bend in self.bowed]
        used = {line for edge in edges for line in edge.lines}
        lines = tuple(Line(f"L{n}", f"Line {n + 1}") for n in range(self.line_count) if f"L{n}" in used)
        nodes = tuple(Node(f"s{i}", *located(place), name=_name(i)) for i, place in enumerate(self.places))
        return Network("wgs84", lines, nodes, tuple(edges))


def _name(number):
    """A distinct name, as long as real ones are."""
    syllables = [
        "ka",
        "ber",
        "lin",
        "to",
        "mar",
        "sel",
        "vi",
        "dun",
        "ro",
        "wes",
        "na",
        "hol",
        "pe",
        "gra",
        "mi",
        "stad",
    ]
    code = number * 40503 % 65536  # odd, so no two numbers share a code
    word = "".join(syllables[code >> shift & 15] for shift in (0, 4, 8, 12))
    return word.capitalize() + ("", "", " Park", "", "", " Road", "")[number % 7]


@dataclass(frozen=True)
class Character:
    """How a city's lines behave. The last three are chances."""

    core: float  # radius, in hops, of the area that lines aim through
    stops_each_way: tuple[int, int]
    wander: float
    passes_over: float  # crossing other track without an interchange
    shares: float  # following other track for a while
    runs_express: float  # skipping a station while following


SPARSE = Character(core=3.0, stops_each_way=(9, 18), wander=0.09, passes_over=0.04, shares=0.3, runs_express=0.0)
DENSE = Character(core=4.0, stops_each_way=(7, 15), wander=0.15, passes_over=0.3, shares=0.45, runs_express=0.2)


def city(stations, *, dense=False, seed=0):
    """Return a network of exactly this many stations. A large one is a region with several centres.

    Sparse is like Berlin or Vienna. Dense is like Tokyo or Paris: many interchanges, crossings and express hops.
    """
    return _City(stations, DENSE if dense else SPARSE, random.Random(f"city {stations} {dense} {seed}")).build()


class _City:
    def __init__(self, size, character, rng):
        self.size, self.character, self.rng = size, character, rng
        self.plan = Plan()
        self.cells = defaultdict(list)
        self.neighbours = defaultdict(list)
        count = max(1, round(size / (320 if character is DENSE else 220)))
        self.centres = [cmath.rect(19 * math.sqrt(n), 2.4 * n) for n in range(count)]  # a sunflower's even spiral
        self.core = character.core * math.sqrt(size / count / 250)

    def build(self):
        while len(self.plan.places) < self.size:
            line = self.plan.new_line()
            turn, which = divmod(line, len(self.centres))
            centre = self.centres[which]
            if turn == 4 and self.core > 2:
                self.lay_ring(line, centre)
                continue
            aim = centre + complex(self.rng.gauss(0, self.core), self.rng.gauss(0, self.core))
            start = min(self.near(aim, 6), key=lambda s: abs(self.plan.places[s] - aim), default=None)
            start = self.add_station(aim) if start is None else start
            heading = 1.2 * turn + which + self.rng.gauss(0, 0.2)
            stops = [start]
            for way in (heading, heading + math.pi):
                self.lay(line, stops, start, way, self.rng.randint(*self.character.stops_each_way))
            if len(stops) > 8 and self.rng.random() < 0.25:  # a branch
                self.lay(line, stops, stops[-5], heading + math.pi + self.rng.choice((-0.9, 0.9)), 5)
        return self.plan.network()

    def lay_ring(self, line, centre):
        radius = 1.3 * self.core
        count = round(math.tau * radius)
        stops = []
        for step in range(count):
            place = centre + cmath.rect(radius * self.rng.uniform(0.95, 1.05), math.tau * step / count)
            stop = self.stop_near(place, stops[-1] if stops else None, stops)
            if stop is not None:
                if stops:
                    self.join(stops[-1], stop, line)
                stops.append(stop)
        if len(stops) > 2 and abs(self.plan.places[stops[0]] - self.plan.places[stops[-1]]) < 2.5:
            self.join(stops[-1], stops[0], line)

    def lay(self, line, stops, here, heading, count):
        places, curve = self.plan.places, 0.0
        for _ in range(count):
            stop = self.stop_along_other_track(here, heading, stops)
            if stop is None:
                remoteness = min(abs(places[here] - centre) for centre in self.centres)
                step = (0.9 + remoteness / 25) * self.rng.uniform(0.75, 1.3)
                stop = self.stop_near(places[here] + cmath.rect(step, heading + self.rng.gauss(0, 0.15)), here, stops)
            if stop is None:
                return
            self.join(here, stop, line)
            stops.append(stop)
            curve = 0.6 * curve + self.rng.gauss(0, self.character.wander)
            here, heading = stop, heading + curve

    def stop_along_other_track(self, here, heading, stops):
        def ahead(station):
            places, forward = self.plan.places, cmath.rect(1, heading)
            onward = [n for n in self.neighbours[station] if n not in stops]
            return next((n for n in onward if abs(cmath.phase((places[n] - places[station]) / forward)) < 0.6), None)

        stop = ahead(here)
        if stop is None or self.rng.random() > self.character.shares:
            return None
        beyond = ahead(stop)
        return beyond if beyond is not None and self.rng.random() < self.character.runs_express else stop

    def stop_near(self, place, here, stops):
        """Return an interchange if other track is in the way, else a new station, or None where neither fits."""
        places = self.plan.places
        in_the_way = self.near(place, 0.5)
        for a in self.near(place, 2.5):
            for b in self.neighbours[a]:
                track = _pair(places[a]), _pair(places[b])
                crossed = a < b and here is not None and crossing(_pair(places[here]), _pair(place), *track)
                if distance_to_segment(_pair(place), *track) < 0.15 or (
                    crossed and self.rng.random() > self.character.passes_over
                ):
                    in_the_way += [a, b]
        if in_the_way:
            return min((s for s in in_the_way if s not in stops), key=lambda s: abs(places[s] - place), default=None)
        return self.add_station(place) if len(places) < self.size else None

    def add_station(self, place):
        station = self.plan.add_station(place)
        self.cells[place.real // 2, place.imag // 2].append(station)
        return station

    def join(self, a, b, line):
        self.plan.add_track(a, b, line)
        if b not in self.neighbours[a]:
            self.neighbours[a].append(b)
            self.neighbours[b].append(a)

    def near(self, place, reach):
        span = range(-math.ceil(reach / 2), math.ceil(reach / 2) + 1)
        cells = [self.cells.get((place.real // 2 + i, place.imag // 2 + j), ()) for i in span for j in span]
        return [station for cell in cells for station in cell if abs(self.plan.places[station] - place) < reach]


def _pair(place):
    return place.real, place.imag


def _walk(rng, start, heading, count, wobble=0.3):
    """Return `count` places that lead away from `start`."""
    places = []
    for _ in range(count):
        heading += rng.gauss(0, wobble)
        start += cmath.rect(rng.uniform(0.6, 1.6), heading)
        places.append(start)
    return places


def _any_line(plan, rng, count):
    return plan.add_line(_walk(rng, complex(rng.uniform(-2, 2), rng.uniform(-2, 2)), rng.uniform(0, math.tau), count))


def _hub(plan, rng, degree):
    hub = plan.add_station(complex(rng.random(), rng.random()))
    # Half of the hubs have all their tracks on one side.
    headings = sorted(rng.uniform(0, rng.choice((math.pi, math.tau))) for _ in range(degree))
    arms = [_walk(rng, plan.places[hub], heading, rng.randint(1, 3), wobble=0.05) for heading in headings]
    half = degree // 2
    for one, other in zip(arms[:half], arms[half:]):
        plan.add_line([*reversed(one), hub, *other])
    if degree % 2:
        plan.add_line([hub, *arms[-1]])


def _ring(plan, rng):
    count, squash = rng.randint(3, 12), rng.uniform(0.3, 1)
    places = [cmath.rect(count / 5 * rng.uniform(0.8, 1.2), math.tau * n / count) for n in range(count)]
    stops = [plan.add_station(complex(place.real, place.imag * squash)) for place in places]
    return plan.add_line([*stops, stops[0]])


def _loop_with_tail(plan, rng):
    first = _ring(plan, rng)[0]
    heading = rng.choice((0, 0, math.pi)) + rng.gauss(0, 0.3)  # outward, or in and across the loop
    tail = [first, *map(plan.add_station, _walk(rng, plan.places[first], heading, rng.randint(1, 5)))]
    for a, b in zip(tail, tail[1:]):
        plan.add_track(a, b, plan.line_count - 1)


def _twin_tracks(plan, rng):
    stops = _any_line(plan, rng, rng.randint(2, 6))
    a, b = rng.choice(list(zip(stops, stops[1:])))
    for bow in rng.sample((0.3j, -0.2j, 0.6j), rng.randint(1, 3)):
        plan.bowed.append((a, b, plan.new_line(), plan.places[a] + (plan.places[b] - plan.places[a]) * (0.5 + bow)))


def _express(plan, rng):
    stops = plan.add_line(_walk(rng, 0j, rng.uniform(0, math.tau), rng.randint(5, 12), rng.choice((0, 0.1, 0.4))))
    for stride in rng.sample((2, 3, 4), rng.randint(1, 2)):
        plan.add_line(stops[::stride])


def _same_spot(plan, rng):
    stops = _any_line(plan, rng, rng.randint(3, 6))
    spot = plan.places[rng.choice(stops)]
    plan.add_line(
        [*_walk(rng, spot, rng.uniform(0, math.tau), 1), spot, *_walk(rng, spot, rng.uniform(0, math.tau), 2)]
    )
    plan.add_line([stops[-1], plan.places[stops[-1]]])  # a hop of no length


def _all_at_one_spot(plan, rng):
    stops = plan.add_line([0j] * rng.randint(2, 6))
    plan.add_line([rng.choice(stops), 0j])


def _one_straight_line(plan, rng):
    step = cmath.rect(1, rng.choice((0, math.pi / 2, rng.uniform(0, math.pi))))
    stops = plan.add_line([step * n for n in sorted(rng.sample(range(15), rng.randint(3, 9)))])
    for _ in range(rng.randint(0, 2)):
        plan.add_line(sorted(rng.sample(stops, 3)))


def _components(plan, rng):
    for _ in range(rng.randint(2, 4)):
        start = cmath.rect(rng.choice((1, 5, 300)), rng.uniform(0, math.tau))
        plan.add_line(_walk(rng, start, rng.uniform(0, math.tau), rng.randint(2, 5)))
    plan.add_station(complex(rng.uniform(-4, 4), rng.uniform(-4, 4)))


def _tangle(plan, rng):
    stops = [plan.add_station(complex(rng.uniform(-3, 3), rng.uniform(-3, 3))) for _ in range(rng.randint(4, 10))]
    for _ in range(rng.randint(2, 4)):
        plan.add_line(rng.sample(stops, rng.randint(2, 4)))


def _star_of_crossings(plan, rng):
    count = rng.randint(3, 5)
    for n in range(count):
        arm = cmath.rect(rng.uniform(0.7, 1.5), math.pi * n / count)
        plan.add_line([-2 * arm, -arm, arm, 2 * arm])


_SHAPES = {
    "degree 5 to 8": lambda plan, rng: _hub(plan, rng, rng.randint(5, 8)),
    "degree 9 and more": lambda plan, rng: _hub(plan, rng, rng.randint(9, 14)),
    "ring": _ring,
    "loop with a tail": _loop_with_tail,
    "two tracks": _twin_tracks,
    "express hops": _express,
    "same spot": _same_spot,
    "all at one spot": _all_at_one_spot,
    "one straight line": _one_straight_line,
    "several components": _components,
    "one station": lambda plan, rng: plan.add_station(0j),
    "tangle": _tangle,
    "crossings at one point": _star_of_crossings,
}
DEGENERATE_KINDS = (*_SHAPES, "180th meridian", "junctions")


def degenerate(kind, seed=0):
    """Return a small network of one of the DEGENERATE_KINDS."""
    rng, plan = random.Random(f"{kind} {seed}"), Plan()
    if kind == "180th meridian":
        _hub(plan, rng, 4)
        plan.add_line([-2 + 3j, 2 + 3.5j])
        return plan.network(longitude=180, latitude=-17)
    if kind == "junctions":
        network = city(rng.randint(25, 40), dense=True, seed=seed)
        forks = {node for node, edges in network.incident.items() if _all_lines_go_on(network, edges)}
        nodes = [
            replace(n, station=False, name="") if n.id in forks and rng.random() < 0.3 else n for n in network.nodes
        ]
        return replace(network, nodes=tuple(nodes))
    _SHAPES[kind](plan, rng)
    return plan.network()


def _all_lines_go_on(network, edges):
    lines = [line for index in edges for line in network.edges[index].lines]
    return bool(lines) and all(lines.count(line) > 1 for line in lines)


def small(seed):
    """Return a random small network: in turn a degenerate one, several of them tied together, and a little city."""
    rng = random.Random(f"small {seed}")
    turn, family = divmod(seed, 3)
    if family == 0:
        return degenerate(DEGENERATE_KINDS[turn % len(DEGENERATE_KINDS)], seed)
    if family == 1:
        plan = Plan()
        for kind in rng.sample(list(_SHAPES), 2):
            _SHAPES[kind](plan, rng)
        plan.add_line(rng.sample(range(len(plan.places)), min(3, len(plan.places))))
        return plan.network(latitude=rng.choice((-35, 0, 60)))
    return city(rng.randint(5, 60), dense=rng.random() < 0.6, seed=seed)


def with_random_names(network, seed):
    """Return the network with names of many lengths and scripts, and by turns second names, a title and a credit."""
    rng = random.Random(seed)
    words = [
        "Elm",
        "St.",
        "Kettenbrückengasse",
        "Heathrow",
        "Central",
        "-",
        "(North)",
        "新宿",
        "国際展示場",
        "Площадь",
        "7",
    ]

    def name():
        return " ".join([rng.choice(words[:5]), *rng.choices(words, k=rng.choice([0, 0, 1, 1, 2, 4]))])

    def renamed(node):
        return replace(node, name=name(), second_name=rng.choice(words[:5]) * (seed % 4 == 3)) if node.station else node

    texts = {"title": "A map of the town", "credit": "Invented for a test"} if seed % 3 == 0 else {}
    return replace(network, nodes=tuple(map(renamed, network.nodes)), **texts)
