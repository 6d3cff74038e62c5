"""Methods and settings, the solver's detail, and stopping, cancelling and crashing."""

import math

import pytest
from playwright.sync_api import expect

import rosenzu
from rosenzu.formats.native import from_data, to_data
from support.chromium import ROOT
from support.generate import city
from support.page_samples import TOWN, TOWN_NAMES, cross

OSAKA = ROOT / "examples/osaka-draft.json"
# Pressed from inside the page, the moment that a first valid map has come, so that the solve cannot end first.
PRESS_DURING_SOLVE = """label => new Promise(done => {
  const find = text => [...document.querySelectorAll(".progress button")].find(button => button.textContent === text);
  new MutationObserver((_, observer) => {
    const dots = document.querySelector(".sketch .dots");
    if (!find("Stop and keep") || !dots) return;
    observer.disconnect();
    done([document.body.dataset.state, dots.getAttribute("d").match(/M/g).length]);
    find(label).click();
  }).observe(document.body, { subtree: true, childList: true, attributes: true });
})"""


def faults(visit, **options):
    return rosenzu.measure(from_data(visit.map), **options)["faults"]


def table_row(visit, label):
    row = visit.page.get_by_role("row", name=label)
    expect(row.get_by_role("cell").first).not_to_have_text("–")
    names = [name.lower() for name in visit.page.locator("thead th").all_inner_texts()]
    cells = row.get_by_role("cell").all_inner_texts()
    return {name: float(cell.replace(",", "")) for name, cell in zip(names, cells) if cell != "–"}


def test_the_paper_method_agrees_with_native_and_its_link_gives_the_same_map(visit, new_visit):
    monitor, source = rosenzu.Monitor(), rosenzu.read(OSAKA)
    native = rosenzu.improve(source, method="paper", monitor=monitor)
    visit.panel("layout")
    visit.choose("Paper’s", state=None).open(OSAKA).press("Compare").choose("Before and after")

    before, after = table_row(visit, "Before"), table_row(visit, "After")
    assert after.pop("solves") == monitor.solves
    for shown, network in ((before, source), (after, native)):
        assert set(shown) == {"bends", "length", "variance", "width", "height", "area"}
        assert shown == pytest.approx({name: rosenzu.measure(network)[name] for name in shown}, abs=0.051)
    assert visit.page.locator("dialog .picture image").count() == 2

    visit.choose("Stages").choose("Thinned")
    expect(visit.page.locator("svg .dummy").first).to_be_visible()
    assert visit.page.locator("svg .real").count() > 0 and visit.page.locator("svg .collision").count() == 0
    visit.choose("Solve 1")
    expect(visit.page.locator("svg .collision").first).to_be_visible()
    expect(visit.page.locator("dialog .notes li").first).to_contain_text("Keep")
    visit.choose(f"Solve {monitor.solves}")
    expect(visit.page.locator("dialog")).to_contain_text("0 collisions")
    visit.choose("Respaced")

    recipient = new_visit().go("#" + visit.address.partition("#")[2])
    assert (recipient.map, recipient.svg) == (visit.map, visit.svg)
    assert len(visit.address.partition(".p1=")[0]) < 8000  # the shorter link, which Share offers beside a long one


def test_the_stage_view_offers_an_example_when_it_has_nothing_to_show(visit):
    visit.press("Compare").choose("Stages").press("Try it on an example")
    expect(visit.page.get_by_role("radio", name="Thinned")).to_be_visible()


def test_the_paper_method_explains_a_diagonal(visit):
    before = visit.map
    visit.panel("layout")
    visit.choose("Paper’s", state="error")
    assert "East" in visit.alert and "Bay" in visit.alert
    assert visit.map == before


def test_a_schematic_map_is_improved_or_kept_as_drawn(visit):
    visit.open(("cross.json", cross()))
    expect(visit.panel("input")).to_contain_text("schematic map with 45° angles")
    assert rosenzu.measure(from_data(visit.map))["variance"] < rosenzu.measure(from_data(cross()))["variance"]
    visit.panel("layout")
    assert visit.choose("As drawn").map["nodes"] == cross()["nodes"]


def test_settings_reach_the_engine_and_keep_renamed_stations(visit):
    visit.open(TOWN).select("Harbour").type("Name", "Port").panel("layout")
    assert faults(visit) == [] and faults(visit, style="orthogonal") != []
    assert faults(visit.choose("90°"), style="orthogonal") == []
    assert "Port" in visit.names

    visit.choose("Auto").choose("Faithful").choose("More")
    source = rosenzu.read(rosenzu.InputFile(TOWN[0], TOWN[1].encode()))
    native = rosenzu.measure(rosenzu.draw(source, prefer="faithful", effort=4))
    assert rosenzu.measure(from_data(visit.map))["bends"] == native["bends"]
    visit.press("Undo").press("Undo")
    expect(visit.page.get_by_role("radio", name="Balanced")).to_be_checked()


def test_an_update_leaves_the_old_part_in_place(visit):
    def bearings():
        places = {node["id"]: (node["x"], node["y"]) for node in visit.map["nodes"]}
        ends = {(edge["from"], edge["to"]): (*places[edge["from"]], *places[edge["to"]]) for edge in visit.map["edges"]}
        return {hop: round(math.degrees(math.atan2(y1 - y0, x1 - x0))) for hop, (x0, y0, x1, y1) in ends.items()}

    visit.open(TOWN).panel("layout")
    visit.choose("90°").panel("style")
    visit.choose("Black & white")
    old = bearings()
    longer = TOWN[1] + "Blue,Zoo,34.985,135.036,\nBlue,Beach,34.978,135.043,\nBlue,Point,34.971,135.045,\n"
    with visit.page.expect_file_chooser() as chooser:
        visit.from_menu("Update from a changed file")
    chooser.value.set_files({"name": "town.csv", "mimeType": "", "buffer": longer.encode()})
    expect(visit.page.locator("#map text[data-station=Point]")).to_be_visible()
    assert set(visit.settle().names) == TOWN_NAMES | {"Zoo", "Beach", "Point"}
    assert old.items() <= bearings().items()
    assert visit.map["look"] == {"theme": "mono"} and faults(visit, style="orthogonal") == []


def interrupt(visit, label):
    visit.panel("layout")
    visit.choose("Most")
    pressed = visit.page.evaluate_handle(f"label => [({PRESS_DURING_SOLVE})(label)]", label)
    visit.open(("city.json", to_data(city(90, dense=True))), state=None)
    assert pressed.evaluate("([promise]) => promise") == ["working", 90]  # the map is shown as it improves
    return visit.settle()


def test_cancelling_a_solve_keeps_the_old_map_and_the_engine_restarts(visit):
    old = visit.names
    assert interrupt(visit, "Cancel").names == old
    assert set(visit.choose("Normal").open(TOWN).names) == TOWN_NAMES


def test_stopping_a_solve_keeps_the_best_map_so_far(visit):
    assert len(interrupt(visit, "Stop and keep").names) == 90
    assert faults(visit) == []
    expect(visit.page.get_by_text("best map found so far")).to_be_visible()


def test_a_crashed_worker_restarts_without_losing_the_map(visit):
    before = visit.select("Hub").type("Name", "Crossing").map
    (worker,) = visit.page.workers
    worker.evaluate("() => { self.onmessage = () => { throw new Error('out of memory'); }; }")
    visit.open(TOWN, state="error")
    assert "restarted" in visit.alert and "out of memory" in visit.alert
    assert visit.map == before
    assert all("out of memory" in fault for fault in visit.faults())
    assert set(visit.open(TOWN).names) == TOWN_NAMES
    assert visit.press("Undo").map == before


def test_fifty_solves_in_one_tab_do_not_grow_its_memory(new_visit, site):
    spy = b"""self.memories = [];
      for (const name of ["instantiate", "instantiateStreaming"]) {
        const original = WebAssembly[name];
        WebAssembly[name] = async (...given) => {
          const result = await original(...given);
          const parts = [(result.instance ?? result).exports, ...Object.values(given[1] ?? {})].flatMap(Object.values);
          memories.push(...parts.filter(part => part instanceof WebAssembly.Memory));
          return result;
        };
      }"""
    site.rewrite = lambda path, content: spy + content if path.endswith("engine.js") else content
    visit = new_visit().go()
    session = visit.context.new_cdp_session(visit.page)

    def after(solves):
        for _ in range(solves):
            visit.open(TOWN)
        session.send("HeapProfiler.collectGarbage")
        engine = visit.page.workers[0].evaluate("[...new Set(memories)].map(memory => memory.buffer.byteLength)")
        return engine, session.send("Runtime.getHeapUsage")["usedSize"], session.send("Memory.getDOMCounters")["nodes"]

    (engine, heap, nodes), (later_engine, later_heap, later_nodes) = after(10), after(40)
    assert len(engine) == 2 and later_engine == engine  # Python's and HiGHS's
    assert later_heap - heap < 3_000_000  # the history, which is bounded, keeps each of these maps
    assert later_nodes < 1.5 * nodes
