"""Work that survives reloads, links and other tabs, and what version 1 stored."""

import json
from pathlib import Path

from playwright.sync_api import expect

from support.page_samples import TOWN, TOWN_NAMES, cross
from support.visit import Visit, link_to

FROZEN = Path(__file__).with_name("frozen")
STORE = """async ({ localStorage: items, records }) => {
  Object.assign(localStorage, items);
  const opening = indexedDB.open("rosenzu");
  opening.onupgradeneeded = () => opening.result.createObjectStore("maps");
  await new Promise(done => { opening.onsuccess = done; });
  const transaction = opening.result.transaction("maps", "readwrite");
  for (const [key, record] of Object.entries(records)) transaction.objectStore("maps").put(record, key);
  await new Promise(done => { transaction.oncomplete = done; });
}"""


def frozen(name):
    """These files are never regenerated: every later release must read them as they are."""
    text = (FROZEN / name).read_text(encoding="utf-8")
    return json.loads(text) if name.endswith(".json") else text.strip()


def with_storage(visit, storage):
    visit.go_to_other_page().page.evaluate(STORE, storage)
    return visit


def saved_titles(visit):
    visit.from_menu("My maps")
    expect(visit.page.locator(".saved li").first).to_be_visible()
    return visit.page.locator(".saved strong").all_inner_texts()


def test_work_survives_a_reload_a_new_visit_and_a_link(new_visit):
    visit = new_visit().go().open(TOWN).select("Park").type("Name", "Gardens")
    mine = visit.map
    assert visit.reload().map == mine
    expect(visit.page.get_by_role("slider", name="Morph")).to_be_visible()  # the input was saved too

    visit.page.goto("about:blank")
    assert "Hub" in visit.go(link_to(cross())).names
    expect(visit.page.get_by_text("Your own work is still saved")).to_be_visible()
    visit.select("Hub").type("Name", "Theirs, edited")
    assert saved_titles(visit) == ["Untitled map", "town"]
    expect(visit.page.locator(".thumbnail path")).to_have_count(5)
    expect(visit.page.get_by_text("has not promised to keep them")).to_be_visible()
    visit.page.locator(".saved .tile").last.click()
    assert visit.settle().map == mine

    visit.page.goto("about:blank")
    assert "cut short" in visit.go(link_to(cross())[:-9], state="error").alert
    assert visit.map == mine

    saved_titles(visit)
    visit.press("Delete Untitled map", state=None).press("Delete for good", state=None)
    expect(visit.page.locator(".saved strong")).to_have_text(["town"])


def test_a_link_opened_in_the_same_tab_can_be_undone(visit):
    mine = visit.open(TOWN).map
    assert "Hub" in visit.follow(link_to(cross())).names
    assert visit.press("Undo").map == mine


def test_two_tabs_on_one_map_do_not_overwrite_each_other(new_visit):
    first = new_visit().go().open(TOWN)
    second = Visit(first.context, first.site).go()
    assert set(second.names) == TOWN_NAMES
    for visit, title in ((first, "From the first"), (second, "From the second")):
        visit.panel("style")
        visit.type("Title", title)
    assert saved_titles(first) == ["From the second (other version)", "From the first"]
    expect(second.page.get_by_text("Another tab has changed this map")).to_be_visible()
    assert second.faults() == []


def test_the_page_works_where_nothing_can_be_stored(new_visit):
    visit = new_visit()
    visit.page.add_init_script(
        """for (const name of ["localStorage", "indexedDB"]) {
          Object.defineProperty(self, name, { get() { throw new DOMException("denied", "SecurityError"); } });
        }"""
    )
    assert set(visit.go().open(TOWN).names) == TOWN_NAMES
    expect(visit.page.get_by_text("did not let the map be saved")).to_be_visible()


def test_a_damaged_autosave_is_explained_and_left_alone(new_visit):
    records = {
        "cut": {"version": 1, "title": "<i>Cut</i>", "saved": 2, "map": link_to(cross())[1:-20], "source": 5},
        "newer": {"version": 2, "title": "Newer", "saved": 3, "map": "v2=x"},
        "odd": {"version": 1, "title": {}, "saved": 1e300, "map": 7},
        "text": "nonsense",
        "nothing": None,
    }
    storage = {"localStorage": {"rosenzu.has-maps": "yes", "rosenzu.language": "__proto__"}, "records": records}
    visit = with_storage(new_visit(), storage).go(state="error")
    assert "Your saved map could not be opened" in visit.alert and len(visit.names) > 20
    assert saved_titles(visit) == ["<i>Cut</i>"]


def test_a_version_1_link_still_opens(visit):
    visit.follow("#" + frozen("link-v1.txt"))
    assert json.loads(visit.export("Rosenzu JSON")[1]) == frozen("map-v1.json")


def test_a_version_1_link_with_a_picture_is_read_without_the_engine_and_edited_whole(new_visit):
    sample = json.loads((FROZEN.parents[1] / "compatibility/version-1-looks.json").read_bytes())
    visit = new_visit().go("#" + frozen("link-v1-picture.txt"), edit=False)
    assert len(visit.names) == len(sample["nodes"]) and not any(url.endswith(".wasm") for url in visit.requests)
    assert json.loads(visit.press("Edit a copy").export("Rosenzu JSON")[1]) == sample


def test_a_version_1_autosave_still_opens(new_visit):
    visit = with_storage(new_visit(), frozen("autosave-v1.json")).go()
    assert json.loads(visit.export("Rosenzu JSON")[1]) == frozen("map-v1.json")
    expect(visit.panel("input")).to_contain_text("Read as geography")
    assert visit.page.get_attribute("html", "data-scheme") == "dark"
