"""How calm drags of half a hop are."""

import cmath
import math
import random
import statistics
import time

from rosenzu import WishError, draw, edits, read
from rosenzu.model.hops import hops_from, typical_hop
from rosenzu.quality.figures import count_bends

from .harness import print_table

COUNT = 20
FAR = 8  # hops


def drags(drawn, count=COUNT, seed=0):
    """Return the figures of seeded drags, each from the same map."""
    chance, hop, bends = random.Random(seed), typical_hop(drawn), count_bends(drawn)
    added, moved, seconds, refused, far_names = [], [], [], 0, 0
    for _ in range(count):
        station, shift = chance.choice(drawn.stations), cmath.rect(hop / 2, chance.uniform(0, math.tau))
        start = time.perf_counter()
        try:
            edited = edits.move_station(drawn, station.id, (station.x + shift.real, station.y + shift.imag))
        except WishError:
            refused += 1
            continue
        seconds.append(time.perf_counter() - start)
        near, pairs = hops_from(drawn, [station.id], FAR), list(zip(drawn.nodes, edited.nodes))
        added.append(max(0, count_bends(edited) - bends))
        moved.append(sum(old.point != new.point for old, new in pairs))
        far_names += sum(a.id not in near and a.point == b.point and a.name_at != b.name_at for a, b in pairs)
    return {
        "New bends a drag": statistics.mean(added),
        "Refused": refused,
        "Far names changed": far_names,
        "Stations moved, median": statistics.median(moved),
        "At most": max(moved),
        "Median, s": statistics.median(seconds),
    }


def calm(bench):
    runs = {path.stem: drags(draw(read(path))) for path in bench.files}
    print_table("Drags", ["Network", *next(iter(runs.values()))], [[name, *run.values()] for name, run in runs.items()])
    bench.target("New bends a drag", statistics.mean(run["New bends a drag"] for run in runs.values()), "≤", 0.5)
    bench.target("Drags refused, %", 100 * statistics.mean(run["Refused"] for run in runs.values()) / COUNT, "<", 5)
    bench.target("Far names changed by drags", sum(run["Far names changed"] for run in runs.values()), "=", 0)
