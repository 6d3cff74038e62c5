"""The drawn SVG: how legible its names are, how often lines cross on shared track, and how long it takes."""

import statistics
import sys
from xml.etree import ElementTree

import rosenzu
from rosenzu.metrics import find_hops
from rosenzu.render.line_order import count_crossings, order_lines
from rosenzu.render.tracks import plan_tracks
from rosenzu.validity import Tracks
from support.generate import city

from .harness import print_table


def drawing(bench):
    rows = {path.stem: _legibility(bench.drawn(path).map) for path in bench.files}
    header = ["Network", "Names missing", "Type size, median hops", "Share horizontal", "Line crossings"]
    print_table("Names and shared track", header, [[name, *row] for name, row in rows.items()])
    bench.target("Names missing", sum(row[0] for row in rows.values()), "=", 0)
    if bench.standard:
        bench.worst_target("Type size in median hops", {name: row[1] for name, row in rows.items()}, "≥", 0.25)
        bench.worst_target("Share of names horizontal", {name: row[2] for name, row in rows.items()}, "≥", 0.7)
    if not bench.options.files:
        _time_rendering(bench)


def _legibility(network):
    root = ElementTree.fromstring(rosenzu.render(network))
    names = root.findall(".//{*}text[@data-station]")
    hops = [hop.length for hop in find_hops(Tracks(network)).values()]
    hop = statistics.median(hops or [1]) * float(root.get("data-grid").split()[0])
    plan = plan_tracks(network)
    order_lines(plan)
    return (
        len({station.id for station in network.stations} - {name.get("data-station") for name in names}),
        min(float(name.get("font-size")) for name in names) / hop,
        statistics.fmean("rotate" not in name.get("transform", "") for name in names),
        count_crossings(plan),
    )


def _time_rendering(bench):
    costs = {}
    for kind in ("sparse", "dense"):
        path = bench.saved(rosenzu.draw(city(300, dense=kind == "dense")), "drawn.json")
        costs[kind] = bench.time(sys.executable, "-m", "rosenzu", "convert", path, "-o", bench.folder / "drawn.svg")
    rows = [[kind, cost.seconds, cost.megabytes] for kind, cost in costs.items()]
    print_table("Rendering 300 stations", ["Generated network", "Whole process, s", "Peak memory, MB"], rows)
    bench.worst_target("Seconds to render 300 stations", {kind: cost.seconds for kind, cost in costs.items()}, "<", 1.5)
