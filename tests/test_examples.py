import json
from pathlib import Path

import pytest

import rosenzu

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
INDEX = json.loads((EXAMPLES / "index.json").read_text(encoding="utf-8"))


def test_the_index_lists_every_example_in_both_languages():
    assert {entry["file"] for entry in INDEX} == {path.name for path in EXAMPLES.iterdir()} - {"index.json"}
    assert all(entry["title"]["en"] and entry["title"]["ja"] for entry in INDEX)


@pytest.mark.parametrize("entry", INDEX, ids=lambda entry: entry["file"])
def test_each_example_gives_a_valid_map_with_fewer_bends(entry):
    source = rosenzu.read(EXAMPLES / entry["file"])
    geographic = entry["kind"] == "geographic"
    result = rosenzu.draw(source, effort=0) if geographic else rosenzu.improve(source, method="paper")
    figures = rosenzu.measure(result, source=source, style="octilinear" if geographic else "orthogonal")
    assert (source.space == "wgs84") == geographic
    assert figures["faults"] == []
    assert figures["bends"] < rosenzu.measure(source)["bends"]
    assert result.title == source.title != ""


def test_osaka_has_the_papers_118_hops_and_needs_a_repair():
    monitor = rosenzu.Monitor()
    result = rosenzu.improve(rosenzu.read(EXAMPLES / "osaka-draft.json"), method="paper", monitor=monitor)
    assert rosenzu.measure(result)["hops"] == 118
    assert monitor.solves > 1
