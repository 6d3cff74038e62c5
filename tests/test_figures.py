import json

import pytest

import rosenzu
from rosenzu import Network, measure
from support import judge
from support.generate import DEGENERATE_KINDS, city, degenerate, small
from support.orthogonal_maps import orthogonal_map
from support.sketches import sketch


def test_figures_of_a_small_map():
    network = sketch("A 0,0; B 2,0; 4,0; C 4,2", "B; D 2,2; E 4,4")
    assert measure(network) == {
        "stations": 5,
        "hops": 4,
        "bends": 2,
        "sharp_bends": 0,
        "length": 5.41,
        "variance": 0.168,
        "width": 2,
        "height": 2,
        "area": 4,
        "unevenness": 0.303,
        "clearance": 0.59,
        "crossings": 0,
        "overlaps": 0,
        "off_angle": 0,
        "faults": [],
    }
    assert measure(network, style="orthogonal")["faults"] == ["off_angle"]


@pytest.mark.parametrize(
    ("routes", "expected"),
    [
        (["A 0,0; B 1,0; C 1,1", "A; B; C"], {"bends": 2, "hops": 2, "length": 2}),
        (["A 0,0; B 2,0; C 1,1"], {"sharp_bends": 1}),
        (["A 0,0; B 1,0; C 2,0", "1: B; D 1,1"], {"bends": 0}),
        (["A 0,0; +j 1,0; B 2,0", "A; +j; C 1,1"], {"stations": 3, "hops": 2, "bends": 1}),
        (["A 0,1; B 2,1", "C 1,0; D 1,2"], {"crossings": 1, "faults": []}),
        (["A 0,1; 1,1; B 2,1", "C 1,0; 1,1; D 1,2"], {"crossings": 1, "faults": []}),
        (["A 0,1; +j 1,1; B 2,1", "C 1,0; +j; D 1,2"], {"crossings": 1, "hops": 2}),
        (["A 0,0; B 2,0", "C 1,0; D 3,0"], {"overlaps": 1, "clearance": 0, "faults": ["overlaps"]}),
        (["A 0,0; B 2,0", "C 1,0; D 1,2"], {"overlaps": 1, "crossings": 0}),
        (["A 0,0; B 0,0"], {"overlaps": 1, "length": 0}),
        (["A 0,0; B 1,0", "C 0,40; D 1,40"], {"clearance": 40}),
        (["A 0,0; B 100,1"], {"off_angle": 0, "clearance": 99}),
    ],
)
def test_each_figure(routes, expected):
    assert measure(sketch(*routes)).items() >= expected.items()


@pytest.mark.parametrize(
    ("routes", "expected"),
    [
        (["A 0,0; B 2,0; C 2,2", "D 0,1; E 1,1"], {"hop_error": 0, "pair_error": 0, "faults": []}),
        (["A 0,0; B 2,0; C 2,2", "D 1,1; E 0,1"], {"hop_error": 60, "reversed_hops": 1, "faults": []}),
        (["A 0,0; B 2,0; C 2,2", "D 0,1; E 3,1"], {"faults": ["new_crossings"]}),
        (["A 0,0; B 2,0", "D 0,1; E 1,1"], {"faults": ["lost_stations"]}),
        (["A 0,0; B 2,0", "D 0,1; E 1,1", "C 2,2"], {"faults": ["lost_hops"]}),
    ],
)
def test_departure_from_the_source(routes, expected):
    source = sketch("A 0,0; B 2,0; C 2,2", "D 0,1; E 1,1")
    assert measure(sketch(*routes), source=source).items() >= expected.items()


def test_stations_with_other_ids_are_matched_by_name():
    source = sketch("A 0,0; B 2,0")
    nodes = rosenzu.Node("1", 0, 0, name="A"), rosenzu.Node("2", 0, 1, name="B")
    drawn = Network(lines=source.lines, nodes=nodes, edges=(rosenzu.Edge("1", "2", ("1",)),))
    assert measure(drawn, source=source).items() >= {"hop_error": 90, "faults": []}.items()


@pytest.mark.parametrize("network", [Network(), sketch("A 1,1"), sketch("A 1,1", "B 2,2"), sketch("+a 0,0; +b 1,0")])
def test_no_hops_give_zeros(network):
    expected = {"hops": 0, "length": 0, "variance": 0, "unevenness": 0, "hop_error": None, "faults": []}
    assert measure(network, source=network).items() >= expected.items()


@pytest.mark.parametrize("kind", DEGENERATE_KINDS)
def test_degenerate_networks_have_finite_figures(kind):
    network = degenerate(kind)
    figures = json.loads(json.dumps(measure(network, source=network), allow_nan=False))
    assert (figures["stations"], figures["lost_stations"], figures["lost_hops"]) == (len(network.stations), 0, 0)


def test_a_sample_of_pairs_gives_nearly_the_exact_error(monkeypatch):
    source = city(600)
    squashed = source.transformed(lambda point: (point[0] / 3, point[1]))
    exact = measure(squashed, source=source)["pair_error"]
    monkeypatch.setattr("rosenzu.quality.figures.MAX_EXACT_PAIRS", 50_000)
    assert measure(squashed, source=source)["pair_error"] == pytest.approx(exact, abs=0.11)


def test_agrees_with_the_judge_on_real_maps(shared):
    for path in sorted(shared.glob("data/schematic/*.json")):
        source = next(shared.glob(f"data/networks/{path.stem.split('-')[0]}.*"))
        for map, origin in ((path, source), (source, path)):
            expected = judge.judge(judge.read(map), judge.read(origin), "orthogonal")
            assert measure(rosenzu.read(map), source=rosenzu.read(origin), style="orthogonal") == expected, map


def test_agrees_with_the_judge_on_random_and_faulty_maps(tmp_path):
    def judged(network):
        rosenzu.write(network, tmp_path / "map.json")
        return judge.read(tmp_path / "map.json")

    faults = set()
    for seed in range(60):
        source = small(3 * seed + 2).projected() if seed % 2 else orthogonal_map(seed, lines=5)
        step = 900 if seed % 2 else 1 + seed % 3
        coarse = source.transformed(lambda point, step=step: (point[0] // step, point[1] // step))
        ours, expected = measure(coarse, source=source), judge.judge(judged(coarse), judged(source))
        if expected["overlaps"]:  # a hop without length has no bearing, and the judge takes its ends in either order
            for key in ("hop_error", "reversed_hops"):
                del ours[key], expected[key]
        assert ours == expected, seed
        faults.update(ours["faults"])
    assert faults == {"overlaps", "off_angle", "new_crossings"}
