"""The figures that `page` takes in Chromium, beside the native ones and the targets."""

from support.orthogonal_maps import orthogonal_city

from .harness import DATA, MEGABYTE, ROOT, RunFailed, print_table


def _page():
    if not (ROOT / "dist/index.html").is_file():
        raise RunFailed("dist/ is not built; `python3 build.py bench` builds it")
    from . import page  # needs Playwright, which the other sections do without

    return page


def layouts(bench):
    runs = dict(zip((path.stem for path in bench.files), _page().layouts(bench.files, bench.options.repeat)))
    rows = [[name, run["first"], run["total"], run["memory"] / MEGABYTE] for name, run in runs.items()]
    header = ["Network", "First map, s", "Finished, s", "Memory, MB"]
    print_table("In Chromium", header, rows, "Times run from opening the file in the loaded page.")
    if bench.standard:
        bench.worst_target("Seconds to a first map in the page", {n: run["first"] for n, run in runs.items()}, "≤", 1)
        bench.worst_target("Seconds to a finished map in the page", {n: r["total"] for n, r in runs.items()}, "≤", 4)
        ratios = {path.stem: runs[path.stem]["layout"] / bench.finished(path).seconds for path in bench.files}
        bench.worst_target("Time in the page over the native time", ratios, "≤", 2)


def experience(bench):
    dragged = DATA / "networks/london.csv" if DATA.is_dir() else ROOT / "examples/munich.json"
    seen = _page().figures(dragged=dragged, orthogonal=bench.saved(orthogonal_city(100), "orthogonal.json"))
    early, late = (seen[key] / MEGABYTE for key in ("memory_after_10", "memory_after_50"))
    rows = [
        ["Engine ready / bare Pyodide start, s", (seen["engine"], seen["bare_pyodide"])],
        [f"Characters in {dragged.stem}'s link: with / without its picture", seen["link_lengths"]],
        ["Slowest drag, s", seen["slowest_drag"]],
        ["The paper's method on 100 stations: layout / with names, s", (seen["paper"], seen["paper_with_names"])],
        ["Memory after 10 / 50 solves, MB", (early, late)],
    ]
    print_table("The page", ["Figure", "Measured"], rows)
    bench.target("Seconds until a map is visible", seen["visible"], "≤", 0.5)
    bench.target("Engine's start over a bare Pyodide's", seen["engine"] / seen["bare_pyodide"], "≤", 1.2)
    bench.target("Download, MB gzipped", seen["download"] / MEGABYTE, "<", 9)
    bench.target(f"Seconds for the preview of a drag on {dragged.stem}", seen["preview"], "≤", 0.1)
    bench.target(f"Seconds from a drag on {dragged.stem} to the map with its names", seen["drag"], "≤", 0.5)
    bench.target("Seconds to read a link cold at 9 Mbit/s", seen["link_seconds"], "<", 2)
    bench.target("KB fetched to read a link, uncompressed", seen["link_bytes"] / 1000, "<", 400)
    bench.target("Longest block of the main thread, s", seen["longest_block"], "<", 0.1)
    bench.target("Seconds for the paper's method on 100 stations in the page", seen["paper"], "<", 0.3)
    bench.target("Memory after 50 solves over that after 10", late / early, "≤", 1.25)
