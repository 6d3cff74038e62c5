import json
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"


def pytest_collection_modifyitems(items):
    """The browser's tests are the slowest. Begun first, they leave no worker idle at the end."""
    items.sort(key=lambda item: "browser" not in item.path.parts)


@pytest.fixture(scope="session")
def shared():
    if not (SHARED / "data").is_dir():
        pytest.skip("../shared is absent")
    return SHARED


@pytest.fixture(scope="session")
def in_pyodide():
    """A function that runs Python in Pyodide with the page's solver, and returns the JSON that it prints."""

    def run(code):
        runner = ROOT / "tests/support/run_in_pyodide.mjs"
        done = subprocess.run(["node", runner], input=code, capture_output=True, encoding="utf-8", timeout=300)
        assert done.returncode == 0, done.stderr[-3000:]
        return json.loads(done.stdout)

    return run
