"""The first visit, failed downloads, working offline and new releases."""

import json
import re

from playwright.sync_api import expect

from support.chromium import ROOT
from support.page_samples import TOWN, TOWN_NAMES

FIRST_EXAMPLE = json.loads((ROOT / "examples/index.json").read_bytes())[0]
STATIONS = len(json.loads((ROOT / "examples" / FIRST_EXAMPLE["file"]).read_bytes())["nodes"])
OFFLINE_READY = """navigator.serviceWorker.controller ||
    new Promise(done => { navigator.serviceWorker.oncontrollerchange = () => done(); })"""


def test_the_first_map_is_in_the_page_itself(new_visit):
    visit = new_visit(java_script_enabled=False).go(state=None)
    expect(visit.page.locator("#map svg")).to_be_visible()
    assert visit.page.locator("#map text[data-station]").count() == STATIONS


def test_a_file_given_while_the_engine_loads_waits_its_turn(new_visit, site):
    site.gate.clear()
    visit = new_visit().go(state=None)
    assert len(visit.names) == STATIONS
    progress = visit.page.locator(".progress progress")
    expect(progress).to_have_attribute("value", re.compile(r"^0\.\d*[1-9]"))  # what is not held back has arrived
    visit.open(TOWN, state=None)
    expect(visit.page.locator(".progress")).to_contain_text("Your file is next")
    assert visit.state == "loading"
    site.gate.set()
    assert set(visit.settle().names) == TOWN_NAMES


def test_a_failed_download_offers_a_retry(new_visit, site):
    site.rewrite = lambda path, content: None if path.endswith("pyodide.asm.wasm") else content
    visit = new_visit().go(state="error")
    assert "could not be loaded" in visit.alert and "pyodide.asm.wasm: HTTP 503" in visit.alert
    assert len(visit.names) == STATIONS
    visit.open(TOWN, state="error")
    assert all("503" in fault for fault in visit.faults())

    site.rewrite = None
    assert set(visit.press("Try again").names) == TOWN_NAMES


def test_a_download_cut_short_does_not_hang(new_visit, site):
    site.rewrite = lambda path, content: content[:1000] if path.endswith("stdlib.zip") else content
    visit = new_visit().go(state="error")
    assert "stdlib.zip: 1000 of" in visit.alert
    expect(visit.button("Try again")).to_be_visible()


def test_later_visits_work_offline_and_a_new_release_still_arrives(new_visit, site):
    visit = new_visit(service_workers="allow").go()
    visit.page.evaluate(OFFLINE_READY)

    def go_offline():
        site.rewrite = lambda path, content: None
        visit.context.new_cdp_session(visit.page).send("Network.clearBrowserCache")
        visit.context.set_offline(True)

    go_offline()
    assert set(visit.reload().open(TOWN).names) == TOWN_NAMES

    def next_release(path, content):
        if path == "offline.js":
            return re.sub(rb'id:"\w+"', b'id:"next"', content)
        return content.replace(b"<main>", b'<main id="next">') if path == "index.html" else content

    site.rewrite = next_release
    visit.context.set_offline(False)
    assert visit.reload().page.locator("main#next").count() == 1
    visit.page.evaluate(
        """async () => {
          const registration = await navigator.serviceWorker.ready;
          await registration.update();
          while (registration.installing || registration.waiting) await new Promise(done => setTimeout(done, 50));
        }"""
    )
    go_offline()
    assert visit.reload().page.locator("main#next").count() == 1
    assert set(visit.names) == TOWN_NAMES


def test_the_engine_runs_under_the_same_policy_sent_as_a_header(new_visit, site):
    policy = re.search(r"default-src[^\"]+", (ROOT / "dist/index.html").read_text(encoding="utf-8"))[0]
    assert policy in (ROOT / "docs/hosting.md").read_text(encoding="utf-8")
    site.extra_headers["Content-Security-Policy"] = policy
    assert set(new_visit().go().open(TOWN).names) == TOWN_NAMES


def test_the_content_security_policy_stops_foreign_script(visit):
    policy = visit.page.get_attribute("meta[http-equiv=Content-Security-Policy]", "content")
    assert policy.startswith("default-src 'none'") and not re.search(r"'unsafe-|\*", policy)
    assert re.findall(r"[^;]*https?:[^;]*", policy) == [" connect-src 'self' https://overpass-api.de"]
    visit.page.evaluate("document.body.append(Object.assign(document.createElement('script'), {text: 'ran = 1'}))")
    assert visit.page.evaluate("typeof ran") == "undefined"
    (fault,) = visit.faults()
    assert "Content Security Policy" in fault
