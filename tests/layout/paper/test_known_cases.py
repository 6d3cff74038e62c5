import json
from pathlib import Path

import pytest

import rosenzu
from rosenzu.formats.native import to_data
from support import judge
from support.orthogonal_maps import orthogonal_map

CASES = Path(__file__).parent / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())
IN_PYODIDE = """
import json, pathlib, rosenzu
from rosenzu.formats.native import to_data
from support.orthogonal_maps import orthogonal_map

networks = {path.stem: rosenzu.read(path) for path in pathlib.Path("/project/tests/layout/paper/cases").glob("*.csv")}
networks["large"] = orthogonal_map(1, side=40, lines=20, stopping=0.3)
results = {name: rosenzu.improve(network, method="paper") for name, network in networks.items()}
print(json.dumps({name: {"figures": rosenzu.measure(map), "map": to_data(map)} for name, map in results.items()}))
"""


@pytest.fixture(scope="module")
def from_wasm(in_pyodide):
    return in_pyodide(IN_PYODIDE)


@pytest.mark.parametrize("name", EXPECTED)
def test_case_natively(name):
    source = rosenzu.read(CASES / f"{name}.csv")
    figures = rosenzu.measure(rosenzu.improve(source, method="paper"), source=source, style="orthogonal")
    assert figures.items() >= {**EXPECTED[name], "faults": []}.items()


@pytest.mark.parametrize("name", EXPECTED)
def test_case_in_pyodide(name, from_wasm):
    assert from_wasm[name]["figures"].items() >= {**EXPECTED[name], "faults": []}.items()


def test_both_back_ends_give_the_same_map_after_repairs(from_wasm):
    monitor = rosenzu.Monitor()
    result = rosenzu.improve(orthogonal_map(1, side=40, lines=20, stopping=0.3), method="paper", monitor=monitor)
    assert monitor.solves > 1
    assert from_wasm["large"]["map"] == to_data(result)


@pytest.mark.parametrize("city", ["freiburg", "nagoya", "osaka", "wien"])
def test_real_maps_pass_the_judge(city, shared, tmp_path):
    source, result = shared / f"data/schematic/{city}-orthogonal.json", tmp_path / "result.json"
    rosenzu.write(rosenzu.improve(rosenzu.read(source), method="paper"), result)
    before, after = judge.judge(judge.read(source)), judge.judge(judge.read(result), judge.read(source), "orthogonal")
    assert after["faults"] == []
    assert after["bends"] <= before["bends"]
    assert after["length"] < before["length"]
    assert rosenzu.measure(rosenzu.read(result), source=rosenzu.read(source), style="orthogonal") == after
