"""How time and memory grow with the size of generated networks."""

import math

from support.generate import city

from .harness import print_table

SIZES = (100, 300, 430, 1000, 3000)


def scale(bench):
    drawn = {}

    def rows():
        for kind in ("sparse", "dense"):
            for size in bench.options.sizes:
                network = city(size, dense=kind == "dense")
                one = drawn[kind, size] = bench.drawn(bench.saved(network, f"{kind}-{size}.json"))
                times = one.first_map_seconds, one.cost.seconds, 1000 * one.cost.seconds / size
                yield [kind, size, *times, one.cost.megabytes, one.figures["bends"], one.figures["faults"]]

    header = ["Network", "Stations", "First valid map, s", "Whole process, s", "A station, ms", "Peak memory, MB"]
    print_table("Scale", [*header, "Bends", "Faults"], rows())
    bench.target("Faults in generated cities", sum(len(one.figures["faults"]) for one in drawn.values()), "=", 0)
    for (kind, size), one in drawn.items():
        if size == 3000:
            bench.target(f"Seconds for 3,000 stations, {kind}", one.cost.seconds, "≤", 60)
            bench.target(f"Megabytes for 3,000 stations, {kind}", one.cost.megabytes, "≤", 1000)
            if smaller := drawn.get((kind, 300)):
                growth = math.log10(one.cost.seconds / smaller.cost.seconds)
                print(f"\nFrom 300 to 3,000 stations, {kind}, time grows as the size to the power {growth:.2f}.")
