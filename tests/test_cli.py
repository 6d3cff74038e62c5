import io
import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import rosenzu
from rosenzu import cli
from support.generate import city

JOG = "line,station,x,y\n1,A,0,0\n1,,3,0\n1,B,3,1\n1,C,6,1\n"
NATIVE = '{"format": "rosenzu", "version": %s, "nodes": [{"id": "a", "x": %s, "y": 0}], "edges": [%s]}'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("jog.csv").write_text(JOG)
    rosenzu.write(city(30), "city.json")


@pytest.fixture
def run(capsys):
    """A function that runs a command line, checks its status, and returns what it printed."""

    def run(line, status=0):
        try:
            outcome = cli.main(line.split())
        except SystemExit as exit:
            outcome = exit.code
        printed = capsys.readouterr()
        assert outcome == status, printed.err
        return printed

    return run


@pytest.mark.parametrize("method", ["paper", "best"])
def test_improve_writes_the_map_and_the_report(run, method):
    run(f"improve jog.csv -o map.json --method {method} --report report.json")
    report = json.loads(Path("report.json").read_text())
    assert (report["before"]["bends"], report["after"]["bends"], report["after"]["faults"]) == (2, 0, [])
    assert report["solves"] >= 1
    assert json.loads(run("measure map.json --source jog.csv --style orthogonal").out) == report["after"]


@pytest.mark.parametrize("style", ["octilinear", "orthogonal"])
def test_draw_gives_what_the_api_gives(run, style):
    run(f"draw city.json -o map.json --style {style} --prefer compact --effort 0.5 --report report.json")
    assert rosenzu.read("map.json") == rosenzu.draw(city(30), style=style, prefer="compact", effort=0.5)
    assert json.loads(Path("report.json").read_text())["after"]["faults"] == []


def test_draw_like_an_old_map_keeps_its_shape(run):
    run("draw city.json -o old.json --style orthogonal --time-limit 0 --theme dark")
    run("draw city.json -o new.json --like old.json --theme light")
    assert rosenzu.read("new.json").look.theme == "light"
    assert json.loads(run("measure new.json --source old.json").out)["hop_error"] < 1


@pytest.mark.parametrize(
    ("flags", "format"),
    [("a.json", "native"), ("a.CSV", "table"), ("a.geojson", "loom"), ("a.json --to rmp", "rmp")],
)
def test_the_extension_or_to_picks_the_format(run, flags, format):
    run(f"convert jog.csv -o {flags}")
    assert rosenzu.load(flags.split()[0]).format == format


def test_look_flags_are_saved_and_drawn(run):
    run("convert jog.csv -o a.json --title T --credit C --theme dark --line-width 2 --type-size 0.5 --no-legend")
    network = rosenzu.read("a.json")
    assert (network.title, network.credit, network.look) == ("T", "C", rosenzu.Look("dark", 2, 0.5, legend=False))
    run("convert a.json -o a.svg")
    assert Path("a.svg").read_text(encoding="utf-8") == rosenzu.render(network)


def test_reading_flags(run):
    Path("ru.csv").write_bytes(JOG.replace("C", "Центр").encode("koi8-r"))
    run("convert ru.csv -o a.json --encoding koi8-r --flip-y")
    assert rosenzu.read("a.json").node["Центр"].point == (6, -1)


def test_modes_and_routes_choose_from_a_feed(run):
    files = {
        "stops": "stop_id,stop_name,stop_lat,stop_lon\na,A,50,8\nb,B,50.01,8\nc,C,50,8.02",
        "routes": "route_id,route_short_name,route_type\nm,M,1\nt,T,0\nb,B,3",
        "trips": "route_id,trip_id\nm,1\nt,2\nb,3",
        "stop_times": "trip_id,stop_id,stop_sequence\n1,a,1\n1,b,2\n2,b,1\n2,c,2\n3,c,1\n3,a,2",
    }
    Path("feed").mkdir()
    for name, text in files.items():
        Path("feed", f"{name}.txt").write_text(text)
    for flags, names in (("", "MT"), ("--modes tram,bus", "BT"), ("--routes M --routes B", "BM")):
        run(f"convert feed -o a.json {flags}")
        assert "".join(sorted(line.name for line in rosenzu.read("a.json").lines)) == names


def test_the_import_summary_goes_to_standard_error(run):
    printed = run("convert city.json -o - --flip-y")
    assert "rosenzu: Did not flip" in printed.err
    assert json.loads(printed.out)["format"] == "rosenzu"
    assert run("convert city.json -o - --flip-y --quiet").err == ""


def test_standard_input(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(JOG.encode())))
    assert json.loads(run("measure -").out)["stations"] == 3


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (JOG.replace("6,1", "6,3"), ["from B to C", "diagonal"]),
        (JOG + "2,D,4,1\n2,E,9,1\n", ["from B to C", "overlaps"]),
        (JOG.replace("6,1", "nan,1"), ["row 5", "nan"]),
        (NATIVE % (1, 0, '{"from": "a", "to": "z", "lines": []}'), ["edge 1", "unknown node 'z'"]),
        (NATIVE % (1, "1e999", ""), ["node", '"x"']),
        (NATIVE % (2, 0, ""), ["version 2"]),
        ((NATIVE % (1, 0, ""))[:-20], ["line 1"]),
        ("", ["empty"]),
    ],
)
def test_bad_input_is_explained_and_leaves_the_output(run, text, words):
    Path("bad.txt").write_text(text)
    Path("map.json").write_text("old")
    message = run("improve bad.txt -o map.json --method paper", status=2).err.splitlines()[-1]
    assert all(word in message for word in ["bad.txt: ", *words]), message
    assert Path("map.json").read_text() == "old"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "COMMAND"),
        ("draw jog.csv", "--output"),
        ("draw missing.csv -o map.json", "missing.csv"),
        ("draw jog.csv -o map.json --like missing.json", "missing.json"),
        ("draw jog.csv -o map.gif", "map.gif: the name does not end in"),
        ("draw jog.csv -o nowhere/map.json", "its folder does not exist"),
        ("draw jog.csv -o . --to svg", "it is a folder"),
        ("draw jog.csv -o map.json --report nowhere/report.json", "its folder does not exist"),
        ("draw jog.csv -o map.json --report ./map.json", "the same place"),
        ("draw jog.csv -o map.json --effort inf", "rosenzu: effort: inf is not a finite number"),
        ("draw jog.csv -o map.json --type-size 0", "rosenzu: type size: 0 is too small"),
    ],
)
def test_bad_usage(run, line, message):
    assert message in run(line, status=2).err
    assert not Path("map.json").exists()


def test_control_characters_in_names_do_not_reach_the_terminal(run):
    nodes = '[{"id": "\\u001b[2J", "x": 0, "y": 0}, {"id": "b", "x": 0, "y": 0}]'
    Path("a.json").write_text(f'{{"format": "rosenzu", "version": 1, "nodes": {nodes}, "edges": []}}')
    assert "the same place as \\x1b[2J" in run("improve a.json -o b.json --method paper", status=2).err


@pytest.mark.parametrize(("presses", "status"), [(1, 0), (2, 130)])
def test_ctrl_c_keeps_the_best_map_and_twice_quits(run, monkeypatch, presses, status):
    maps = []

    def draw(network, *, monitor, **options):
        monitor.on_map = lambda map: [maps.append(map), *(signal.raise_signal(signal.SIGINT) for _ in range(presses))]
        return rosenzu.draw(network, monitor=monitor, **options)

    monkeypatch.setattr(cli, "draw", draw)
    assert "best map so far" in run("draw city.json -o map.json --effort 1000", status).err
    assert [rosenzu.read(path) for path in Path().glob("map.json")] == maps * (presses == 1)


def test_figures_are_computed_only_for_a_report(run, monkeypatch):
    monkeypatch.setattr(cli, "measure", lambda *_, **__: pytest.fail("measured"))
    run("improve jog.csv -o map.json")


def test_as_a_module_it_imports_only_what_the_command_needs():
    command = [sys.executable, "-X", "importtime", "-m", "rosenzu", "draw", "city.json", "-o", "map.json"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert rosenzu.read("map.json").space == "grid"
    assert not [name for name in ("svgwrite", "rosenzu.edits", "rosenzu.layout.paper", "zipfile") if name in imports]


def test_it_tells_the_type_size_and_warns_when_that_is_too_small(run):
    assert (
        "pt on A4, portrait" in run("draw city.json -o map.svg --sheet A4-portrait --rotate auto --report r.json").err
    )
    assert json.loads(Path("r.json").read_text())["points"] > 6
    assert run("draw city.json -o map.json -q").err == ""
    assert "hard to read" in run("draw city.json -o map.json -q --sheet 50x40").err
    assert "sheet: 'B9' is not" in run("draw city.json -o map.json --sheet B9", 2).err
    assert "rotate: 'left' is neither" in run("draw city.json -o map.json --rotate left", 2).err


def test_convert_moves_nothing_in_a_file_but_refits_a_picture(run):
    run("draw city.json -o map.json")
    run("convert map.json -o wide.json --line-width 2")
    run("convert wide.json -o wide.svg")
    assert rosenzu.read("wide.json").nodes == rosenzu.read("map.json").nodes
    assert Path("wide.svg").read_text(encoding="utf-8") == rosenzu.render(rosenzu.refit(rosenzu.read("wide.json")))


def test_progress_is_shown_only_on_a_terminal(tmp_path, capsys, monkeypatch):
    (source := tmp_path / "lines.txt").write_text("Red: A, B, C\nBlue: D, B, E")
    arguments = ["draw", str(source), "-o", str(tmp_path / "map.svg")]
    assert cli.main(arguments) == 0 and "%" not in capsys.readouterr().err
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert cli.main(arguments) == 0 and "] 100%\r" in capsys.readouterr().err
