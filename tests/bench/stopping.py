"""Inputs that are within the limits but hard, under a time limit; and maps that are pinned all over."""

import math
import random
import subprocess
import sys
import time

import rosenzu
from support.generate import city
from support.orthogonal_maps import orthogonal_map
from support.sketches import sketch

from .harness import DATA, print_table

TIME_LIMIT, PROMISED = 5, 15


def _hard_inputs():
    chance = random.Random(0)

    def line(points, name="s"):
        return "; ".join(f"{name}{n} {x},{y}" for n, (x, y) in enumerate(points))

    def scattered(count):
        return [(chance.random(), chance.random()) for _ in range(count)]

    yield "3,000 dense stations", "draw", city(3000, dense=True)
    yield "20,000 sparse stations", "draw", city(20_000)
    yield "20,000 stations on one spot", "draw", sketch(line([(0, 0)] * 20_000))
    yield "20,000 stations in no order", "draw", sketch(line(scattered(20_000)))
    yield "80 stations in no order", "draw", sketch(line(scattered(80)))
    yield "5,000 stations to and fro on one line", "draw", sketch(line((x, 0) for x, _ in scattered(5000)))
    pairs = (line([(900 * x, 900 * y), (900 * x + 1, 900 * y)], f"p{n}-") for n, (x, y) in enumerate(scattered(2000)))
    yield "2,000 unconnected lines", "draw", sketch(*pairs)
    arms = (f"H 0,0; s{n} {math.cos(n / 319)},{math.sin(n / 319)}" for n in range(2000))
    yield "A station with 2,000 tracks", "draw", sketch(*arms)
    stairs = sketch(line((n // 2, (n + 1) // 2) for n in range(20_000)))
    yield "A staircase of 20,000 stations", "improve", stairs
    yield "The same", "improve --method paper", stairs
    yield "A small orthogonal map", "improve", orthogonal_map(0)


def time_limits(bench):
    seconds, rows = {}, []
    for name, command, network in _hard_inputs():
        path, result = bench.saved(network, "hard.json"), bench.folder / "hard-result.json"
        arguments = *command.split(), path, "-q", "--time-limit", str(TIME_LIMIT), "-o", result
        start = time.perf_counter()
        status = subprocess.run([sys.executable, "-m", "rosenzu", *arguments], capture_output=True).returncode
        took = time.perf_counter() - start
        valid = status == 0 and not rosenzu.measure(rosenzu.read(result))["faults"]
        seconds[name] = took if valid or status == 2 else math.inf
        rows.append([name, f"`{command}`", took, "a valid map" if valid else "refused" if status == 2 else "failed"])
    print_table(f"With `--time-limit {TIME_LIMIT}`", ["Input", "Command", "Whole process, s", "Result"], rows)
    bench.worst_target(f"Seconds to a map or a refusal with `--time-limit {TIME_LIMIT}`", seconds, "≤", PROMISED)


def pinned(bench):
    seconds, worse = {}, 0
    for path in sorted(DATA.glob("networks/*")) or bench.files:
        drawn = bench.drawn(path.resolve())
        network = rosenzu.edits.pin_stations(drawn.map, [station.id for station in drawn.map.stations])
        cost, result = bench.command("improve", bench.saved(network, "pinned.json"))
        figures = rosenzu.measure(result, source=network)
        seconds[path.stem] = cost.seconds
        worse += bool(figures["faults"]) or figures["bends"] > drawn.figures["bends"]
    bench.target("Maps pinned all over that `improve` makes worse", worse, "=", 0)
    bench.worst_target("Seconds to improve a map that is pinned all over", seconds, "≤", 1)
