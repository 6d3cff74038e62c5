"""Links, embedding and exports."""

import random
import shutil
import struct
import subprocess
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import rosenzu
from rosenzu.formats.native import to_data
from support.page_samples import cross
from support.visit import link_holding, link_to

HOSTILE = ["<script>ran=1</script>", "<img src=x onerror=ran=1>", '"><svg onload=ran=1>', "A & B\u0007", "__proto__"]
GOOD = link_to(cross(title="Sent"))


def test_a_link_holds_edits_and_style_and_without_its_picture_opens_without_solving(visit, new_visit):
    visit.select("South").key("Shift+ArrowLeft").press("Pin in place").choose("Left").panel("style")
    visit.choose("Black & white").press("Share").press("Copy link")
    expect(visit.button("Copied")).to_be_visible()
    link = visit.page.evaluate("navigator.clipboard.readText()")
    assert link == visit.address

    recipient = new_visit(color_scheme="dark")
    recipient.page.add_init_script(
        """const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (message) {
          (self.asked ??= []).push(JSON.parse(message.request).action);
          post.call(this, message);
        };"""
    )
    recipient.site.gate.clear()
    recipient.go("#" + link.partition("#")[2].partition(".")[0], state=None)
    expect(recipient.page.locator(".sketch .dots")).to_be_visible()  # its shape shows before the engine is there
    expect(recipient.page.locator("#map svg")).to_be_hidden()
    recipient.site.gate.set()
    assert recipient.settle().svg == visit.svg and recipient.map == visit.map
    assert recipient.page.evaluate("asked") == ["render"]


@pytest.mark.parametrize(
    ("fragment", "words"),
    [
        (GOOD[:-30], "cut short or changed"),
        (GOOD[:60] + GOOD[60:80].swapcase() + GOOD[80:], "cut short or changed"),
        ("#nonsense", "should begin with"),
        (GOOD.replace("v1", "v2", 1), "version 2"),
        (link_holding([1, 2]), "does not hold a map"),
        (link_holding(b'{"nodes":' + b"[" * 50_000 + b"]" * 50_000 + b"}"), "does not hold a map"),
        (link_holding({"nodes": {"id": ["a"]}, "edges": {"from": [0], "to": [7]}}), "does not hold a map"),
        (link_holding(b" " * 17_000_000), "larger than the limit of 16 MB"),
        (link_holding({"nodes": {"id": ["a"], "x": ["far"], "y": [0]}, "edges": {}}), '"x"'),
        (link_to({**cross(), "lines": [{"id": "1", "color": "url(//example.org/x)"}]}), '"color"'),
    ],
    ids=["cut", "changed", "other", "newer", "list", "deep", "bad end", "bomb", "bad number", "bad colour"],
)
def test_a_damaged_link_is_explained_and_the_map_stays(visit, fragment, words):
    before = visit.svg, visit.address
    assert words in visit.follow(fragment, state="error").alert
    assert (visit.svg, visit.address) == before


def test_a_link_survives_what_mail_programs_do_to_it(visit):
    assert visit.follow(GOOD.replace("=", "%3D") + ").").map["title"] == "Sent"


def test_hostile_names_in_a_link_stay_text(visit):
    data = cross(title=HOSTILE[2], credit=HOSTILE[0])
    for node, name in zip(data["nodes"], HOSTILE):
        node["name"] = name
    data["lines"][0]["name"] = HOSTILE[1]
    visit.follow(link_to(data))
    assert HOSTILE[0] in ["".join(name.split()) for name in visit.names]
    visit.panel("lines")
    visit.press(HOSTILE[1]).press(HOSTILE[0])
    expect(visit.page.locator(".inspector h2")).to_have_text(HOSTILE[0])
    assert visit.page.title() == f"{HOSTILE[2]} – Rosenzu"
    assert visit.page.locator("main img, main script, [onload], [onerror]").count() == 0
    visit.press("Share")
    frame = ElementTree.fromstring(visit.page.get_by_label("Embed in a web page").input_value())
    assert frame.get("title") == HOSTILE[2]
    assert visit.page.evaluate("typeof ran") == "undefined"


def test_a_long_link_comes_with_a_warning_and_one_over_the_limit_is_withheld(visit):
    def with_ballast(characters):
        """The id of a line without track, which nothing draws."""
        data = cross()
        data["lines"].append({"id": random.Random(1).randbytes(characters // 2).hex(), "name": "Unused"})
        return data

    visit.press("Share")
    assert visit.page.locator(".warning").count() == 0
    visit.key("Escape").follow(link_to(with_ballast(14_000))).press("Share")
    expect(visit.page.locator(".warning")).to_contain_text("Chat and mail programs may cut it")
    assert visit.page.get_by_label("Shorter link").input_value() == visit.address.partition(".p1=")[0]
    visit.open(("large.json", with_ballast(3_200_000)))
    expect(visit.page.locator(".warning")).to_contain_text("does not fit in a link")
    assert "#" not in visit.address and "Hub" in visit.names


def test_an_embedded_map_can_be_viewed_but_not_changed(visit, new_visit):
    code = visit.press("Share").page.get_by_label("Embed in a web page").input_value()
    host = new_visit()
    frame = host.go_to_other_page(code.replace(visit.site.url, host.site.url)).page.frame_locator("iframe")
    expect(frame.locator("body")).to_have_attribute("data-state", "ready")
    assert frame.locator("#map text[data-station]").all_text_contents() == visit.names
    assert frame.get_by_role("button").all_inner_texts() == ["Zoom out", "Zoom in", "Fit the map"]

    before = frame.locator("[data-node=Hub]").bounding_box()
    host.drag((before["x"] + 5, before["y"] + 5), (before["x"] + 55, before["y"] + 5), state=None)
    assert frame.locator("[data-node=Hub]").bounding_box()["x"] == pytest.approx(before["x"] + 50, abs=1)
    target = frame.get_by_role("link", name="Open in Rosenzu").evaluate("link => link.href")
    assert target == visit.address.replace(visit.site.url, host.site.url)


def test_svg_is_exported_without_the_page_s_marks(visit):
    visit.select("Hub").panel("lines")
    name, content = visit.press("Blue").export("SVG")
    root = ElementTree.fromstring(content)
    assert name == "Untitled map.svg" and b"data-dimmed" not in content
    assert len(root.findall(".//{*}text[@data-station]")) == len(cross()["nodes"])


@pytest.mark.parametrize(
    ("tile", "extension"),
    [("Rosenzu JSON", ".json"), ("Stop table", ".csv"), ("LOOM", ".geojson"), ("Rail Map Painter", ".rmp.json")],
)
def test_data_is_exported_as_the_command_writes_it(visit, tile, extension):
    name, content = visit.export(tile)
    network = rosenzu.read(rosenzu.InputFile(name, content))
    assert name.endswith(extension)
    assert {station.name for station in network.stations} == set(visit.names)
    if extension == ".json":
        assert to_data(network) == cross()


def test_png_has_the_chosen_width_and_shows_the_map(visit):
    visit.press("Export").page.get_by_label("PNG width").fill("1200")
    with visit.page.expect_download() as download:
        visit.page.get_by_role("button", name="PNG 1200").click()
    content = download.value.path().read_bytes()
    *_, width, height = map(float, visit.page.locator("#map svg").get_attribute("viewBox").split())
    assert struct.unpack(">II", content[16:24]) == (1200, round(1200 * height / width))
    red_pixels = """async bytes => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
      return pixels.filter(pixel => pixel === 0xff1f17e5).length;
    }"""
    assert visit.page.evaluate(red_pixels, list(content)) > 2000


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler-utils is not installed")
def test_printing_gives_a_one_page_vector_pdf_with_cjk_names(visit, tmp_path):
    def output(*command):
        return subprocess.run(command, capture_output=True, check=True, cwd=tmp_path, encoding="utf-8").stdout

    data, names = cross(), ["心斎橋", "なんば", "서울역"]
    for node, name in zip(data["nodes"], names):
        node["name"] = name
    visit.follow(link_to(data)).press("Zoom in").press("Zoom in")
    visit.page.evaluate("() => { self.print = () => { self.printed = true; }; }")
    visit.press("Export").page.get_by_role("button", name="Print").click()
    assert visit.settle().page.evaluate("printed")

    visit.page.pdf(path=tmp_path / "map.pdf", prefer_css_page_size=True)
    text = output("pdftotext", "-raw", "map.pdf", "-")
    assert all(name in "".join(text.split()) for name in [*names, "Quay", "South"])
    assert text.count("\f") == 1 and "Export" not in text
    assert len(output("pdfimages", "-list", "map.pdf").splitlines()) == 2  # only its heading
