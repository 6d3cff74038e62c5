import subprocess
import sys
from contextlib import ExitStack

import pytest
from playwright.sync_api import sync_playwright

from support.chromium import ROOT, launch
from support.page_samples import cross
from support.site import serving
from support.visit import link_to, visiting


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as running:
        yield running


@pytest.fixture(scope="session")
def browser(playwright):
    with launch(playwright) as running:
        yield running


@pytest.fixture(scope="session")
def built():
    """Make sure that dist/ is up to date, which takes no time after `build.py test` has built it."""
    subprocess.run([sys.executable, ROOT / "build.py"], check=True, capture_output=True)


@pytest.fixture
def site(built):
    with serving() as running:
        yield running


@pytest.fixture
def new_visit(browser, site):
    """Make visits in fresh profiles. None may end with a console error or a request to another host."""
    with ExitStack() as stack:
        visits = []

        def start(**options):
            visits.append(stack.enter_context(visiting(browser, site, **options)))
            return visits[-1]

        yield start
        assert [fault for visit in visits for fault in visit.faults()] == []


@pytest.fixture(scope="session")
def loaded(browser, built):
    with serving() as site, visiting(browser, site, permissions=["clipboard-read", "clipboard-write"]) as visit:
        yield visit.go()


@pytest.fixture
def visit(loaded):
    """A tab that tests share, since starting the engine takes seconds. It shows `cross()`, with nothing open."""
    left_open = loaded.page.locator("dialog, .panel, .inspector, .failure, .tools")
    for _ in range(left_open.count() + 2):  # more for a highlighted line and a selected part
        loaded.page.locator("#viewport").focus()
        loaded.key("Escape", state=None)
    assert left_open.all_inner_texts() == []
    if loaded.button("Edit a copy").count():
        loaded.press("Edit a copy")
    loaded.panel("layout")
    for usual in ("Best", "Auto", "Balanced", "Normal"):
        loaded.choose(usual, state=None)
    loaded.page.locator("#show-layout").click()
    loaded.follow(link_to(cross(title="Another map")))
    yield loaded.follow(link_to(cross()))
    assert loaded.faults() == []
