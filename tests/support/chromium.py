"""Starts the Chromium that the browser tests and the benchmark drive."""

import runpy
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[2]
BUILD = runpy.run_path(str(ROOT / "build.py"))


def launch(playwright):
    """Start the browser named by ROSENZU_CHROMIUM, else one on PATH, else Playwright's own."""
    # It can reach nothing but loopback, so no test can come to ask a public server.
    only_loopback = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    return playwright.chromium.launch(executable_path=BUILD["find_chromium"](), args=["--disable-quic", *only_loopback])


@contextmanager
def chromium():
    with sync_playwright() as playwright, launch(playwright) as browser:
        yield browser
