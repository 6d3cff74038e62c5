"""The benchmark runs on a small case. No time is checked here."""

import subprocess
import sys
from pathlib import Path

import pytest

import rosenzu
from bench import reliability
from support.generate import city


def test_a_file_is_measured_beside_a_peer(tmp_path):
    rosenzu.write(city(15), tmp_path / "town.json")
    peer = tmp_path / "octi"
    peer.write_text(f"#!/bin/sh\ncat > '{tmp_path}/given.geojson'\n")
    peer.chmod(0o755)
    arguments = tmp_path / "town.json", "--loom", tmp_path, "--repeat", "1", "--only", "layout", "drawing"
    done = subprocess.run([sys.executable, Path(__file__).with_name("run.py"), *arguments], capture_output=True)
    report = done.stdout.decode()
    assert done.returncode == 0, done.stderr.decode()
    speed = next(line for line in report.splitlines() if line.startswith("| town | 15 |"))
    assert "–" not in speed
    assert report.endswith("2 met, 0 missed\n")
    assert len(rosenzu.read(tmp_path / "given.geojson").stations) == 15


@pytest.mark.parametrize("seed", [29, 80, 270, 421, 748, 907, 1108])
def test_random_networks_with_looks_and_edits(seed):
    assert reliability.what_goes_wrong(seed) in (None, reliability.OPENED)
