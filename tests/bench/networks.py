"""Real networks laid out from their geography: quality and speed beside LOOM, updating a map, reading a feed."""

from dataclasses import replace
from statistics import geometric_mean

import rosenzu
from rosenzu.geometry import bearing, turn

from .harness import DATA, RunFailed, print_table

COMPARED = ("bends", "sharp_bends", "reversed_hops", "hop_error", "pair_error", "unevenness", "clearance")
LARGEST = ("tokyo", "london", "paris")


def layout(bench):
    rows, loom_costs = [], {}
    for path in bench.files:
        drawn = bench.drawn(path)
        loom = loom_costs[path] = _time_loom(bench, path, drawn.source)
        times = bench.finished(path).seconds, drawn.cost.seconds, loom and loom.seconds
        rows.append(
            [path.stem, drawn.figures["stations"], *times, (bench.finished(path).megabytes, loom and loom.megabytes)]
        )
    header = [
        "Network",
        "Stations",
        "Finished SVG, s",
        "`--sheet none` to JSON, s",
        "LOOM, s",
        "Peak memory, MB: Rosenzu / LOOM",
    ]
    print_table("Speed", header, rows, "Times run from the start of the process.")

    rows, faults = [], {}
    for path in bench.files:
        drawn, loom = bench.drawn(path), bench.loom_scores.get(path, {})
        square = rosenzu.measure(
            rosenzu.draw(drawn.source, style="orthogonal", sheet="none"), source=drawn.source, style="orthogonal"
        )
        faults[path.stem] = drawn.figures["faults"] + [f"{fault} (orthogonal)" for fault in square["faults"]]
        pairs = [(drawn.figures[key], loom.get(key)) for key in COMPARED]
        rows.append([path.stem, *pairs, square["bends"], faults[path.stem]])
    header = ["Network", *(f"`{key}`" for key in COMPARED), "Orthogonal bends", "Faults"]
    print_table("Quality", header, rows, "Rosenzu / LOOM. LOOM's are its recorded scores, with corner rounding off.")

    bench.target("Faults in either style", sum(map(len, faults.values())), "=", 0)
    if bench.standard:
        _check_quality(bench)
        _check_speed(bench, loom_costs)


def _time_loom(bench, path, network):
    if not bench.options.loom:
        return None
    graph = path if rosenzu.load(path).format == "loom" else bench.saved(network, "graph.geojson")
    try:
        return bench.time(bench.options.loom.resolve() / "octi", stdin=graph, stdout=bench.folder / "octi.geojson")
    except RunFailed as failure:
        print(f"\nLOOM failed on {path.name}: {failure}")
        return None


def _check_quality(bench):
    ours = {path.stem: bench.drawn(path).figures for path in bench.files}
    loom = {path.stem: scores for path, scores in bench.loom_scores.items()}

    def ratios(key):
        return {name: ours[name][key] / loom[name][key] for name in ours}

    for key in ("bends", "hop_error"):
        bench.worst_target(f"`{key}` over LOOM's", ratios(key), "≤", 1)
    for key, bound in (("bends", 0.7), ("pair_error", 1.2), ("unevenness", 1.1)):
        bench.target(f"`{key}` over LOOM's, geometric mean", geometric_mean(ratios(key).values()), "≤", bound)
    for key in ("sharp_bends", "reversed_hops"):
        total, loom_total = (sum(figures[key] for figures in side.values()) for side in (ours, loom))
        bench.target(f"`{key}` in total, against half of LOOM's", total, "<", loom_total / 2)
    bench.worst_target("`clearance`", {name: figures["clearance"] for name, figures in ours.items()}, "≥", 0.4)


def _check_speed(bench, loom_costs):
    drawn = {path.stem: bench.drawn(path) for path in bench.files}
    small = {name: one.cost.seconds for name, one in drawn.items() if one.figures["stations"] <= 200}
    bench.worst_target("Seconds for up to 200 stations", small, "≤", 1)
    bench.worst_target("Peak memory, MB", {name: one.cost.megabytes for name, one in drawn.items()}, "<", 500)
    if all(loom_costs.values()):
        ratios = {path.stem: drawn[path.stem].cost.seconds / cost.seconds for path, cost in loom_costs.items()}
        bench.target("Time without a sheet over LOOM's, geometric mean", geometric_mean(ratios.values()), "≤", 0.7)
        whole = {path.stem: bench.finished(path).seconds / cost.seconds for path, cost in loom_costs.items()}
        bench.target("Time to a finished SVG over LOOM's, geometric mean", geometric_mean(whole.values()), "≤", 1.5)
        for name in LARGEST:
            bench.target(f"Time without a sheet over LOOM's on {name}", ratios[name], "≤", 0.5)
            bench.target(f"Time to a finished SVG over LOOM's on {name}", whole[name], "≤", 0.5)


def update(bench):
    """Extend Berlin by three stations at each of its termini in turn, and draw it like the old map."""
    path = next((path for path in bench.files if path.stem == "berlin"), bench.files[0])
    drawn, kept = bench.drawn(path), {}
    for station in drawn.source.stations:
        if len(drawn.source.incident[station.id]) == 1:
            extended = _extended(drawn.source, station)
            result = rosenzu.draw(extended, like=drawn.map)
            faults = rosenzu.measure(result, source=extended)["faults"]
            kept[station.title] = 0.0 if faults else _share_of_directions_kept(drawn.map, result)
    print_table(f"Extending {path.stem}", ["Terminus", "Old directions kept"], kept.items())
    if kept and path.stem == "berlin":
        bench.worst_target("Directions kept when Berlin is extended", kept, "≥", 0.95)


def _extended(network, terminus):
    edge = network.edges[network.incident[terminus.id][0]]
    before = network.node[edge.source if edge.target == terminus.id else edge.target]
    dx, dy = terminus.x - before.x, terminus.y - before.y
    new = [rosenzu.Node(f"extension {n}", terminus.x + n * dx, terminus.y + n * dy) for n in (1, 2, 3)]
    edges = [rosenzu.Edge(a.id, b.id, edge.lines) for a, b in zip([terminus, *new], new)]
    return replace(network, nodes=(*network.nodes, *new), edges=(*network.edges, *edges))


def _share_of_directions_kept(old, new):
    def direction(network, edge):
        return bearing(network.node[edge.source].point, network.node[edge.target].point)

    edges = [edge for edge in old.edges if edge.source in new.node and edge.target in new.node]
    return sum(abs(turn(direction(old, edge), direction(new, edge))) <= 1 for edge in edges) / len(old.edges)


def real_files(bench):
    """Each folder holds one network, as its owner published it."""
    costs = {folder.name: bench.finished(folder) for folder in sorted(DATA.glob("real/*")) if folder.is_dir()}
    if costs:
        print_table("Real files", ["Folder", "Finished SVG, s"], [[name, cost.seconds] for name, cost in costs.items()])
        bench.worst_target("Seconds for a folder of real files", {n: cost.seconds for n, cost in costs.items()}, "<", 8)


def reading(bench):
    feeds = {path.stem: bench.command("convert", path) for path in sorted(DATA.glob("gtfs/*.zip"))}
    if feeds:
        rows = [[name, len(network.stations), cost.seconds, cost.megabytes] for name, (cost, network) in feeds.items()]
        print_table("Reading GTFS", ["Feed", "Stations", "Whole process, s", "Peak memory, MB"], rows)
        bench.target("Seconds to read New York", feeds["nyc-subway"][0].seconds, "<", 5)
        bench.target("Megabytes to read New York", feeds["nyc-subway"][0].megabytes, "<", 300)
