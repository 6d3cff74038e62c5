"""The figures that `page` takes in Chromium, beside the native ones and the targets."""

from support.orthogonal_maps import orthogonal_city

from .harness import DATA, MEGABYTE, ROOT, print_table


def layouts(bench):
    from . import page  # needs Playwright, which the other sections do without

    native = {path.stem: bench.drawn(path).cost.seconds for path in bench.files}
    runs = dict(zip(native, page.layouts(bench.files)))
    ratios = {name: run["layout"] / native[name] for name, run in runs.items()}
    rows = [
        [name, run["first"], (run["layout"], native[name]), ratios[name], run["total"], run["memory"] / MEGABYTE]
        for name, run in runs.items()
    ]
    header = ["Network", "First valid map, s", "Layout, s: page / native", "Ratio", "With names, s", "Memory, MB"]
    print_table("In Chromium", header, rows, "Times run from opening the file in the loaded page.")
    if bench.standard:
        bench.worst_target("Time in the page over the native time", ratios, "≤", 2)
        bench.worst_target("Seconds to a first valid map in the page", {n: r["first"] for n, r in runs.items()}, "≤", 2)


def experience(bench):
    from . import page

    dragged = DATA / "networks/berlin.geojson" if DATA.is_dir() else ROOT / "examples/munich.json"
    seen = page.figures(berlin=dragged, orthogonal=bench.saved(orthogonal_city(100), "orthogonal.json"))
    early, late = (seen[key] / MEGABYTE for key in ("memory_after_10", "memory_after_50"))
    rows = [["Engine ready, s", seen["engine"]], ["Bare Pyodide start, s", seen["bare_pyodide"]]]
    print_table("The page", ["Figure", "Measured"], [*rows, ["Memory after 10 / 50 solves, MB", (early, late)]])
    bench.target("Seconds until a map is visible", seen["visible"], "≤", 0.5)
    bench.target("Engine's start over a bare Pyodide's", seen["engine"] / seen["bare_pyodide"], "≤", 1.2)
    bench.target("Download, MB gzipped", seen["download"] / MEGABYTE, "<", 9)
    bench.target(f"Seconds for a drag on {dragged.stem} to settle", seen["drag"], "≤", 0.5)
    bench.target("Longest block of the main thread, s", seen["longest_block"], "<", 0.1)
    bench.target("Seconds for the paper's method on 100 stations in the page", seen["paper"], "<", 0.3)
    bench.target("Memory after 50 solves over that after 10", late / early, "≤", 1.25)
