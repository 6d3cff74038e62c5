"""How the time and memory for a finished map grow with the size of generated networks."""

import math
import sys

import rosenzu
from support.generate import city

from .harness import print_table

SIZES = (300, 1000, 3000)
DRAW = """
import gc, sys, time
start, moments = time.perf_counter(), []
import rosenzu
gc.set_threshold(100_000)
monitor = rosenzu.Monitor(on_map=lambda _: moments.append(time.perf_counter() - start))
drawn = rosenzu.draw(rosenzu.read(sys.argv[1]), monitor=monitor)
rosenzu.write(drawn, sys.argv[1] + ".svg")
rosenzu.write(drawn, sys.argv[1] + ".json")
print(moments[0])
"""


def scale(bench):
    runs = {}

    def rows():
        for kind in ("sparse", "dense"):
            for size in bench.options.sizes:
                network, printed = city(size, dense=kind == "dense"), bench.folder / "first.txt"
                cost = bench.time(sys.executable, "-c", DRAW, path := bench.saved(network, "city.json"), stdout=printed)
                faults = rosenzu.measure(rosenzu.read(f"{path}.json"), source=network)["faults"]
                runs[kind, size] = cost, float(printed.read_text()), faults
                yield [kind, size, runs[kind, size][1], cost.seconds, cost.megabytes, faults]

    print_table(
        "Scale", ["Network", "Stations", "First map, s", "Finished SVG, s", "Peak memory, MB", "Faults"], rows()
    )
    bench.target("Faults in generated cities", sum(len(faults) for *_, faults in runs.values()), "=", 0)
    for (kind, size), (cost, first, _) in runs.items():
        if size == 3000:
            bench.target(f"Seconds for 3,000 stations, {kind}", cost.seconds, "≤", 60)
            bench.target(f"Seconds to their first map, {kind}", first, "≤", 10)
            bench.target(f"Megabytes for 3,000 stations, {kind}", cost.megabytes, "≤", 1000)
            if smaller := runs.get((kind, 300)):
                growth = math.log10(cost.seconds / smaller[0].seconds)
                bench.target(f"Power of the size by which time grows from 300 stations, {kind}", growth, "≤", 1.15)
