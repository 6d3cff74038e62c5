"""Installs the package as its users do, outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

import rosenzu

ROOT = Path(__file__).resolve().parents[1]
PIP = (sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check")


def run(*command, cwd):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A git repository of the package as it is now, and an empty environment."""
    folder = tmp_path_factory.mktemp("install")
    shutil.copytree(ROOT / "py/rosenzu", folder / "source/py/rosenzu", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, folder / "source")
    git = "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"
    for step in (["init"], ["add", "."], ["commit", "--message", "Package"]):
        run(*git, *step, cwd=folder / "source")
    venv.create(folder / "environment")
    return folder


def wheel(folder):
    run(*PIP, "wheel", "--no-deps", "./source", cwd=folder)
    return folder / f"rosenzu-{rosenzu.__version__}-py3-none-any.whl"


def git_url(folder):
    return f"git+{(folder / 'source').as_uri()}"


@pytest.mark.parametrize("requirement", [wheel, git_url])
def test_the_installed_command_improves_a_map(folder, requirement):
    pip = *PIP, "--python", "environment"
    command = folder / "environment" / ("Scripts" if os.name == "nt" else "bin") / "rosenzu"
    run(*pip, "install", "--no-compile", requirement(folder), cwd=folder)
    run(command, "improve", ROOT / "examples/nagoya-draft.json", "-o", "map.svg", "--report", "report.json", cwd=folder)
    run(*pip, "uninstall", "--yes", "rosenzu", cwd=folder)
    report = json.loads((folder / "report.json").read_text())
    assert report["after"]["bends"] < report["before"]["bends"]
    assert (folder / "map.svg").read_text(encoding="utf-8").count("data-station=") == 87
    assert not command.exists()
