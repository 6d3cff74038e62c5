"""Files, folders, pasted tables and examples."""

import json

import pytest
from playwright.sync_api import expect

from support.chromium import ROOT
from support.formats import workbook_parts, zipped
from support.page_samples import FEED, TOWN, TOWN_NAMES, cross


def test_a_dropped_file_is_drawn_from_its_geography(visit):
    make = "([name, text]) => { const data = new DataTransfer(); data.items.add(new File([text], name)); return data; }"
    dragging = {"dataTransfer": visit.page.evaluate_handle(make, list(TOWN))}
    visit.page.dispatch_event("#viewport", "dragover", dragging)
    expect(visit.page.get_by_text("Drop to make a map")).to_be_visible()
    visit.page.dispatch_event("#viewport", "drop", dragging)
    assert set(visit.settle().names) == TOWN_NAMES
    expect(visit.panel("input")).to_contain_text("Read as geography")
    assert visit.page.title() == "town – Rosenzu"


def test_a_dropped_folder_is_read_whole(visit, tmp_path):
    (tmp_path / "feed").mkdir()
    for name, text in FEED.items():
        (tmp_path / "feed" / name).write_text(text)
    session = visit.context.new_cdp_session(visit.page)
    data = {"items": [], "files": [str(tmp_path / "feed")], "dragOperationsMask": 1}
    for step in ("dragEnter", "dragOver", "drop"):
        session.send("Input.dispatchDragEvent", {"type": step, "x": 600, "y": 400, "data": data})
    expect(visit.page).to_have_title("Bay Transit – Rosenzu")
    assert set(visit.settle().names) == {"Alder", "Birch", "Cedar", "Dogwood"}

    visit.press("Undo")
    with visit.page.expect_file_chooser() as chooser:
        visit.from_menu("Open a folder")
    chooser.value.set_files(tmp_path / "feed")
    expect(visit.page).to_have_title("Bay Transit – Rosenzu")
    assert len(visit.settle().names) == 4


def test_several_files_make_one_network(visit):
    stations = "id,name,lat,lon\n1,Alder,50,8\n2,Birch,50,8.02\n3,Cedar,50.01,8.03\n"
    visit.open(("stations.csv", stations), ("connections.csv", "from,to,line\n1,2,A\n2,3,A\n"))
    assert set(visit.names) == {"Alder", "Birch", "Cedar"}


def test_readers_that_need_xml_work_with_the_trimmed_standard_library(visit):
    rows = [row.split(",") for row in TOWN[1].splitlines()]
    assert set(visit.open(("town.xlsx", zipped(workbook_parts({"Stops": rows})))).names) == TOWN_NAMES
    marks = [("Alder", "Point", "8,50"), ("Birch", "Point", "8.02,50"), ("A", "LineString", "8,50 8.02,50")]
    mark = "<Placemark><name>{0}</name><{1}><coordinates>{2}</coordinates></{1}></Placemark>"
    kml = f"<kml><Document>{''.join(mark.format(*parts) for parts in marks)}</Document></kml>"
    assert set(visit.open(("line.kml", kml)).names) == {"Alder", "Birch"}


def test_routes_of_a_feed_are_chosen_in_a_checklist(visit):
    visit.open(("feed.zip", zipped(FEED))).press("Choose routes")
    panel = visit.page.locator(".panel")
    expect(panel.locator(".notes")).to_contain_text("Left out bus routes")
    assert "Elm" not in visit.names
    panel.get_by_role("checkbox", name="Bus", exact=True).check()
    panel.get_by_role("checkbox", name="Tram", exact=True).uncheck()
    visit.press("Draw 2 routes")
    assert set(visit.names) == {"Alder", "Birch", "Cedar", "Elm"}
    visit.press("Undo")
    expect(panel.get_by_role("checkbox", name="Tram", exact=True)).to_be_checked()


def test_cells_pasted_on_the_map_are_opened(visit):
    visit.page.evaluate("text => navigator.clipboard.writeText(text)", TOWN[1].replace(",", "\t"))
    visit.page.locator("#viewport").focus()
    assert set(visit.key("ControlOrMeta+v").names) == TOWN_NAMES


def test_a_pasted_table_with_a_mistake_is_kept_for_mending(visit):
    broken = TOWN[1].replace("35.004", "north")
    visit.from_menu("Paste a table")
    visit.page.locator("textarea").fill(broken)
    visit.press("Make the map", state="error")
    assert "north" in visit.alert and "3" in visit.alert
    visit.from_menu("Paste a table")
    expect(visit.page.locator("textarea")).to_have_value(broken)
    visit.page.locator("textarea").fill(TOWN[1])
    assert set(visit.press("Make the map").names) == TOWN_NAMES


def test_the_table_template_opens(visit):
    with visit.page.expect_download() as download:
        visit.from_menu("Download a table template")
    assert "Central" in visit.open(("stops.csv", download.value.path().read_bytes())).names


def test_a_map_can_be_flipped_upside_down(visit):
    visit.open(("cross.json", cross()))
    assert visit.node("North")["y"] < visit.node("South")["y"]
    visit.panel("input").get_by_label("Flip upside down").check()
    assert visit.settle().node("North")["y"] > visit.node("South")["y"]


def test_the_text_encoding_can_be_chosen(visit):
    table = "line,station,x,y\n1,梅田,0,0\n1,心斎橋,1,0\n1,難波,2,0\n"
    assert "心斎橋" in visit.open(("osaka.csv", table.encode("cp932"))).names
    visit.open(("lodz.csv", "line,station,x,y\n1,Łódź,0,0\n1,Kutno,1,0\n".encode("cp1250")))
    for code_page, name in (("Windows-1252", "£ódŸ"), ("Windows-1250", "Łódź")):
        visit.panel("input").get_by_label("Text encoding").select_option(label=code_page)
        assert name in visit.settle().names


def test_an_example_opens_and_every_example_is_offered(visit):
    examples = json.loads((ROOT / "examples/index.json").read_bytes())
    visit.from_menu("Examples")
    assert visit.page.locator("dialog .thumbnails strong").all_inner_texts() == [one["title"]["en"] for one in examples]
    visit.page.locator("dialog .thumbnails button").last.click()
    nodes = json.loads((ROOT / "examples" / examples[-1]["file"]).read_bytes())["nodes"]
    assert len(visit.settle().names) == sum(node.get("station", True) for node in nodes)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", ["empty"]),
        (json.dumps(cross())[:200], ["line 1"]),
        ({**cross(), "version": 2}, ["version 2"]),
        ({**cross(), "edges": [{"from": "Hub", "to": "Nowhere", "lines": ["1"]}]}, ["edge 1", "Nowhere"]),
        (json.dumps(cross()).replace('"x": 6', '"x": 1e999', 1), ["Cape", "finite"]),
    ],
    ids=["empty", "truncated", "newer", "unknown node", "infinite"],
)
def test_bad_input_is_explained_and_the_map_stays(visit, content, words):
    before = visit.svg, visit.address
    visit.open(("bad.json", content), state="error")
    assert all(word in visit.alert for word in ["bad.json", *words]), visit.alert
    assert (visit.svg, visit.address) == before
    visit.page.get_by_role("alert").get_by_role("button", name="Dismiss").click()
    assert visit.state == "ready"


def test_a_file_over_the_limit_is_refused_unread(visit, tmp_path):
    with open(tmp_path / "huge.zip", "wb") as file:
        file.truncate(1_000_000_001)
    visit.page.locator("input[type=file]").first.set_input_files(tmp_path / "huge.zip")
    assert "huge: larger than the limit of 1,000 MB" in visit.settle("error").alert


def test_typed_lines_a_shapefile_and_a_network_that_is_not_planar(visit):
    faults = ROOT / "tests/formats/faults"
    assert sorted(visit.open(*sorted((faults / "20-shapefile").iterdir())).names) == ["Alder", "Birch", "Cedar"]
    assert len(visit.open(("lines.txt", "Red: A, B, C, D, E, A\nBlue: A, C, E, B, D, A")).names) == 5
    assert any("networkx.zip" in url for url in visit.requests)


def test_the_user_says_which_column_is_which(visit):
    visit.open(("stops.csv", "name,lat,lon,k\nAlder,35,135,p\nBirch,35,135.01,p\n"), state="error")
    dialog = visit.page.get_by_role("dialog")
    assert dialog.get_by_role("cell", name="Birch").is_visible()
    dialog.get_by_role("combobox", name="k", exact=True).select_option(label="Line")
    assert [line["name"] for line in visit.press("Make the map").map["lines"]] == ["p"]


def test_a_warning_stays_and_offers_can_be_taken(visit):
    rows = [f"L{n // 2},U Stop{'ABCDEFGHIJ'[n]},35,{135 + n / 100}" for n in range(10)]
    visit.open(("stops.csv", "\n".join(["line,station,lat,lon", *rows])))
    assert "falls into 5 pieces" in visit.page.locator(".doubts").inner_text()
    visit.press("Review").page.get_by_label("Hide what nearly all names share").click()
    assert "StopA" in visit.settle().names
