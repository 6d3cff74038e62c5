"""What version 1 released must keep working. The samples beside this file are frozen: add new ones, change none."""

import json
from pathlib import Path

import pytest

import rosenzu
from rosenzu import Edge, Line, Look, Network, Node, Transfer
from rosenzu.lettering.composition import relettered
from support import surface

SAMPLE = Path(__file__).with_name("version-1.json")
RELEASED = json.loads(Path(__file__).with_name("surface-1.json").read_text())
ADDED = json.loads(Path(__file__).with_name("surface-1-looks.json").read_text())
BOTH = ("red", "express")
NETWORK = Network(
    "grid",
    (Line("red", "Red Line", "#e5171f"), Line("express", hidden=True)),
    (
        Node("a", 0, 0, "Airport", second_name="空港", pinned=True),
        Node("j", 2, 1, station=False),
        Node("b", 3.5, 1, "Bay", skipped_by=("express",), label_side="ne"),
        Node("c", 5, 1, "Castle"),
        Node("d", 2, 3, "Docks"),
    ),
    (
        Edge("a", "j", BOTH, ((1, 0),)),
        Edge("j", "b", BOTH, direction="horizontal"),
        Edge("b", "c", BOTH),
        Edge("j", "d", ("red",)),
    ),
    (Transfer("b", "d"),),
    "Harbour Metro",
    "Invented for this test",
    Look("dark", 1.5, 0.8, False, False),
)


def test_the_file_reads_as_it_did():
    assert rosenzu.read(SAMPLE) == NETWORK


def test_the_file_is_written_as_it_was(tmp_path):
    rosenzu.write(NETWORK, tmp_path / "map.json")
    assert json.loads((tmp_path / "map.json").read_bytes()) == json.loads(SAMPLE.read_bytes())


def test_the_figures_keep_their_names():
    assert set(RELEASED["figures"]) <= rosenzu.measure(NETWORK, source=NETWORK).keys()


@pytest.mark.parametrize(("name", "old"), [*RELEASED["api"].items(), *ADDED["api"].items()])
def test_calls_written_for_version_1_still_fit(name, old):
    new = surface.api()[name]
    assert set(old) <= set(new)
    if not name.endswith("Error"):
        positional = [parameter for parameter in old if not parameter.startswith((":", "**"))]
        assert new[: len(positional)] == positional
        assert all("=" in parameter or "*" in parameter for parameter in set(new) - set(old))


@pytest.mark.parametrize(("command", "flags"), [*RELEASED["flags"].items(), *ADDED["flags"].items()])
def test_command_lines_written_for_version_1_still_fit(command, flags):
    old, new = set(flags), set(surface.flags()[command])
    assert old <= new
    assert not [line for line in new - old if "(required)" in line]


@pytest.mark.parametrize("name", ["version-1-fitted.json", "version-1-looks.json", "version-1-placements.json"])
def test_a_fitted_file_opens_whole_and_keeps_its_picture(tmp_path, name):
    sample = SAMPLE.with_name(name)
    fitted = rosenzu.read(sample)
    rosenzu.write(fitted, tmp_path / "map.json")
    assert json.loads((tmp_path / "map.json").read_bytes()) == json.loads(sample.read_bytes())
    assert rosenzu.refit(fitted) == fitted
    assert relettered(fitted) == fitted  # no label has lost its place


def test_a_saved_preset_gives_its_look():
    look = rosenzu.with_preset(NETWORK, SAMPLE.with_name("preset-1.json")).look
    assert look == rosenzu.read(SAMPLE.with_name("version-1-looks.json")).look
