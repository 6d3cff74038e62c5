"""Maps that are already schematic, and the paper's own table."""

import rosenzu
from support.orthogonal_maps import orthogonal_city

from .harness import DATA, ROOT, print_table

FIGURES = ("bends", "length", "variance", "area")
# The paper's own results, but with one or two bends fewer.
PAPER_RESULTS = {"nagoya": (12, 103, 0.147, 270), "osaka-degree4": (16, 143, 0.231, 400)}


def paper_method(bench):
    rows = []
    for size in (100, 2000):
        source = orthogonal_city(size)
        cost, result = bench.command("improve", bench.saved(source, "orthogonal.json"), "--method", "paper")
        faults = rosenzu.measure(result, source=source, style="orthogonal")["faults"]
        rows.append([len(source.stations), cost.seconds, cost.megabytes, faults])
    print_table("The paper's method", ["Stations", "Whole process, s", "Peak memory, MB", "Faults"], rows)
    bench.target("Seconds for the paper's method on 2,000 stations", cost.seconds, "<", 5)
    bench.target("Megabytes for the paper's method on 2,000 stations", cost.megabytes, "<", 300)


def improve(bench):
    drafts, maps = sorted(ROOT.glob("examples/*-draft.json")), sorted(DATA.glob("schematic/*.json"))
    scores = {path.stem: _improved(path) for path in [*maps, *drafts]}
    rows = [
        [
            name,
            *(tuple(one and one[key] for one in trio) for key in FIGURES),
            trio[2]["reversed_hops"],
            trio[2]["faults"],
        ]
        for name, trio in scores.items()
    ]
    header = ["Map", *(f"`{key}`" for key in FIGURES), "`reversed_hops`", "Faults"]
    print_table("Improving a schematic map", header, rows, "Input / the paper's method / the best method.")
    if maps:
        _check_improvements(bench, {path.stem: scores[path.stem] for path in maps})
        _against_the_papers_table(bench)


def _improved(path):
    source = rosenzu.read(path)
    style = "octilinear" if "octilinear" in path.stem else "orthogonal"
    by_paper = rosenzu.improve(source, method="paper") if style == "orthogonal" else None
    maps = source, by_paper, rosenzu.improve(source)
    return [one and rosenzu.measure(one, source=source, style=style) for one in maps]


def _check_improvements(bench, scores):
    flaws = sum(len(best["faults"]) + best["reversed_hops"] for _, _, best in scores.values())
    bench.target("Faults and reversed hops after `improve`", flaws, "=", 0)
    orthogonal = [trio for trio in scores.values() if trio[1]]
    for key in ("bends", "length", "variance"):
        before, paper, best = (sum(figures[key] for figures in column) for column in zip(*orthogonal))
        bench.target(f"Total `{key}` of the orthogonal maps, against the paper's method", best, "≤", paper)
        if key == "bends":
            bench.target("Total `bends` of the orthogonal maps over the input's", best / before, "≤", 0.75)
    for key in ("bends", "area"):
        ratios = {name: best[key] / before[key] for name, (before, paper, best) in scores.items() if not paper}
        bench.worst_target(f"`{key}` of an octilinear map over the input's", ratios, "<", 1)


def _against_the_papers_table(bench):
    rows = []
    for name, bounds in PAPER_RESULTS.items():
        source = rosenzu.read(DATA / f"networks/{name}.csv")
        result = rosenzu.draw(source, style="orthogonal", prefer="compact")
        figures = rosenzu.measure(result, source=source, style="orthogonal")
        rows.append([name, *((figures[key], bound) for key, bound in zip(FIGURES, bounds)), figures["faults"]])
        for key, bound in zip(FIGURES, bounds):
            bench.target(f"`{key}` of {name}, orthogonal and compact", figures[key], "≤", bound)
    header = ["Network", *(f"`{key}`" for key in FIGURES), "Faults"]
    print_table("The paper's networks, drawn orthogonal and compact", header, rows, "Rosenzu / target.")
