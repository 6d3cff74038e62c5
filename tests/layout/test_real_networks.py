"""The quality targets, by the independent judge, on real networks."""

import json
from statistics import geometric_mean

import pytest

import rosenzu
from support import judge
from support.sketches import drawn_evenly


@pytest.fixture
def scored(tmp_path):
    def score(result, source, style="octilinear"):
        rosenzu.write(result, tmp_path / "map.json")
        figures = judge.judge(judge.read(tmp_path / "map.json"), judge.read(source), style)
        assert figures["faults"] == [], source.name
        return figures

    return score


def cities(shared):
    for name, loom in json.loads((shared / "data/loom-scores.json").read_text()).items():
        yield next((shared / "data/networks").glob(f"{name}.*")), loom


def test_octilinear_maps_beat_loom(shared, scored):
    pairs = [(scored(drawn_evenly(rosenzu.read(path)), path), loom) for path, loom in cities(shared)]
    for ours, loom in pairs:
        assert ours["bends"] <= loom["bends"] and ours["hop_error"] <= loom["hop_error"] and ours["clearance"] >= 0.4
    for key, most in (("bends", 0.7), ("pair_error", 1.2), ("unevenness", 1.1)):
        assert geometric_mean(ours[key] / loom[key] for ours, loom in pairs) <= most, key
    for key in ("sharp_bends", "reversed_hops"):
        assert 2 * sum(ours[key] for ours, _ in pairs) < sum(loom[key] for _, loom in pairs)


def test_orthogonal_maps_have_no_fault(shared, scored):
    for path, _ in cities(shared):
        assert scored(drawn_evenly(rosenzu.read(path), style="orthogonal"), path, "orthogonal")["clearance"] >= 0.4


@pytest.mark.parametrize(
    ("name", "paper"), [("nagoya", (12, 103, 0.147, 270)), ("osaka-degree4", (16, 143, 0.231, 400))]
)
def test_compact_orthogonal_maps_beat_the_papers_table(shared, scored, name, paper):
    path = shared / f"data/networks/{name}.csv"
    figures = scored(rosenzu.draw(rosenzu.read(path), style="orthogonal", prefer="compact"), path, "orthogonal")
    for key, most in zip(("bends", "length", "variance", "area"), paper):
        assert figures[key] <= most, key


def test_improve_beats_its_input_and_the_papers_method(shared, scored):
    totals = {"input": [], "paper": [], "best": []}
    for path in sorted((shared / "data/schematic").glob("*.json")):
        style, source = path.stem.split("-")[1], rosenzu.read(path)
        before, after = scored(source, path, style), scored(rosenzu.improve(source), path, style)
        assert after["reversed_hops"] == 0
        if style == "octilinear":
            assert after["bends"] < before["bends"] and after["area"] < before["area"]
        else:
            for name, figures in zip(
                totals, (before, scored(rosenzu.improve(source, method="paper"), path, style), after)
            ):
                totals[name].append(figures)

    def total(name, key):
        return sum(figures[key] for figures in totals[name])

    assert total("best", "bends") <= 0.75 * total("input", "bends")
    for key in ("bends", "length", "variance"):
        assert total("best", key) <= total("paper", key)
