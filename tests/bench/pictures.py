"""The drawn map: how legible its names are, how often lines cross on shared track, and how long it takes."""

import sys

import rosenzu
from rosenzu.render.figures import label_figures, line_crossings
from support.generate import city

from .harness import print_table

COLUMNS = {
    "missing": "Names missing",
    "type_size": "Type size, median hops",
    "horizontal": "Share horizontal",
    "condensed": "Condensed",
    "leaders": "On a leader",
    "crossings": "Line crossings",
}


def drawing(bench):
    maps = {path.stem: _figures(bench.drawn(path).map) for path in bench.files}
    rows = [[name, *(figures[key] for key in COLUMNS)] for name, figures in maps.items()]
    print_table("Names and shared track", ["Network", *COLUMNS.values()], rows)
    bench.target("Names missing", sum(figures["missing"] for figures in maps.values()), "=", 0)
    if bench.standard:
        for key, bound in (("type_size", 0.25), ("horizontal", 0.7)):
            bench.worst_target(COLUMNS[key], {name: figures[key] for name, figures in maps.items()}, "≥", bound)
    if not bench.options.files:
        _time_rendering(bench)


def _figures(network):
    labels, named = label_figures(network), sum(bool(station.name) for station in network.stations)
    return {**labels, "missing": max(0, named - labels["names"]), "crossings": line_crossings(network)}


def _time_rendering(bench):
    costs = {}
    for kind in ("sparse", "dense"):
        path = bench.saved(rosenzu.draw(city(300, dense=kind == "dense"), sheet="none"), "drawn.json")
        costs[kind] = bench.time(sys.executable, "-m", "rosenzu", "convert", path, "-o", bench.folder / "drawn.svg")
    rows = [[kind, cost.seconds, cost.megabytes] for kind, cost in costs.items()]
    print_table("Rendering 300 stations", ["Generated network", "Whole process, s", "Peak memory, MB"], rows)
    bench.worst_target("Seconds to render 300 stations", {kind: cost.seconds for kind, cost in costs.items()}, "<", 1.5)
