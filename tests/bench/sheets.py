"""Finished maps with the default options: their type, their names, their layout, and what they take."""

import json
from statistics import geometric_mean

import rosenzu
from support import judge
from support.validity import as_judged

from .harness import DATA, print_table

LAYOUT_FIGURES = ("bends", "reversed_hops", "pair_error", "unevenness")


def sheets(bench):
    from support.chromium import chromium
    from support.sheet import score

    standard = DATA.is_dir() and not bench.options.files
    unfitted = json.loads((DATA / "sheet-scores.json").read_text()) if standard else {}
    maps = {}
    with chromium() as browser:
        page = browser.new_page()
        for path in [next(DATA.glob(f"*networks/{name}.*")) for name in unfitted] or bench.files:
            svg, source, cost = bench.folder / f"{path.stem}.svg", rosenzu.read(path), bench.finished(path)
            figures = judge.judge(as_judged(rosenzu.draw(source)), as_judged(source)) | score(page, svg)
            named = sum(bool(station.name) for station in source.stations)
            maps[path.stem] = figures | {"cost": cost, "missing": named - figures["names"]}
    rows = [
        [name, m["names"], (m["points_on_a3"], unfitted.get(name, {}).get("points_on_a3")), m["flaws"]]
        + [*(m[key] for key in LAYOUT_FIGURES), m["cost"].seconds, m["cost"].megabytes]
        for name, m in maps.items()
    ]
    header = ["Network", "Names", "Points on A3: fitted / not", "Flaws", *(f"`{key}`" for key in LAYOUT_FIGURES)]
    print_table("On a sheet", [*header, "Whole process, s", "Peak memory, MB"], rows)
    bench.target("Faults on a sheet", sum(len(m["faults"]) for m in maps.values()), "=", 0)
    touching = sum(m["missing"] + m["overlapping"] + m["on_track"] for m in maps.values())
    bench.target("Names missing or touching on a sheet", touching, "=", 0)
    if standard:
        _check(bench, maps, unfitted)


def _check(bench, maps, unfitted):
    gains = {name: m["points_on_a3"] / unfitted[name]["points_on_a3"] for name, m in maps.items()}
    bench.target("Type size over that without a sheet, geometric mean", geometric_mean(gains.values()), "≥", 1.35)
    bench.worst_target("Type size over that without a sheet", gains, "≥", 1)
    bench.target("London's type on A3, points", maps["london"]["points_on_a3"], "≥", 8)
    flaws, names = (sum(m[key] for m in maps.values()) for key in ("flaws", "names"))
    bench.target("Flaws in 100 names", 100 * flaws / names, "≤", 1)
    bench.worst_target("Line width, ems", {name: m["line_width"] for name, m in maps.items()}, "≥", 0.3)
    for key, bound in (("pair_error", 12), ("unevenness", 0.65)):
        bench.target(f"`{key}` on a sheet, geometric mean", geometric_mean(m[key] for m in maps.values()), "≤", bound)
    loom = {path.stem: scores for path, scores in bench.loom_scores.items()}
    bends = geometric_mean(maps[name]["bends"] / scores["bends"] for name, scores in loom.items())
    bench.target("`bends` on a sheet over LOOM's, geometric mean", bends, "≤", 0.8)
    ours, theirs = (sum(side[name]["reversed_hops"] for name in loom) for side in (maps, loom))
    bench.target("`reversed_hops` on a sheet, against LOOM's", ours, "≤", theirs)
    for stations, bound in ((200, 2), (450, 6)):
        seconds = {name: m["cost"].seconds for name, m in maps.items() if m["stations"] <= stations}
        bench.worst_target(f"Seconds to a finished SVG of up to {stations} stations", seconds, "≤", bound)
    bench.worst_target("Peak memory on a sheet, MB", {n: m["cost"].megabytes for n, m in maps.items()}, "<", 500)
