"""Zones, line styles, symbols, looks, embedded type, print files and line diagrams."""

import base64
import io
import re
import shutil
import struct
import subprocess
from xml.etree import ElementTree

import pytest
from fontTools.pens.pointInsidePen import PointInsidePen
from fontTools.svgLib.path.parser import parse_path
from fontTools.ttLib import TTFont

import rosenzu
from rosenzu import InputError, InputFile, cli, edits
from rosenzu.presets import PRESETS

TABLE = """line,station,lat,lon,code,zone,icons,status,onward
Red,Harbour,35.000,135.000,R01,2,ferry,,
Red,Market,35.004,135.011,R02,1,,,
Red,Central,35.011,135.021,R03,1,"rail, bus",,
Red,Museum,35.019,135.030,R04,1,,,
Red,Airport,35.021,135.044,R05,2,airport,planned,
Blue,大学前,35.030,135.012,B01,2,,,
Blue,Library,35.021,135.016,B02,1,step-free,,
Blue,Central,35.011,135.021,B03,1,,,
Blue,Park,35.002,135.025,B04,1,,,
Blue,Stadium,34.993,135.033,B05,2,,,Newport
"""


@pytest.fixture(scope="module")
def town():
    return rosenzu.read(InputFile("town.csv", TABLE.encode()))


@pytest.fixture(scope="module")
def drawn(town):
    return rosenzu.draw(town, sheet="A4-landscape")


def tree(network, **options):
    return ElementTree.fromstring(rosenzu.render(network, **options))


def words(element):
    return " ".join(element.itertext())


def test_columns_give_codes_icons_styles_and_their_keys(drawn):
    root = tree(drawn)
    assert dict(drawn.node["Central"].codes) == {"Red": "R03", "Blue": "B03"}
    assert [drawn.describe(edge) for edge in drawn.edges if edge.styles] == ["the track from Museum to Airport"]
    assert len(root.findall(".//{*}path[@data-line='Red'][@stroke-dasharray]")) == 1
    assert all(text in words(root) for text in ("R03", "to Newport"))
    legend = words(root.find("{*}g[@id='map-legend']"))
    assert all(key in legend for key in ("Planned", "Station code", "Fare zone", "Step-free", "Airport", "Ferries"))
    assert "Parking" not in legend


def test_each_zone_holds_exactly_its_stations(drawn):
    root = tree(drawn)
    scale, x, y = map(float, root.get("data-grid").split())
    for node in drawn.stations:
        holding = []
        for area in root.findall(".//{*}path[@data-zone]"):
            pen = PointInsidePen(None, (scale * node.x + x, scale * node.y + y), evenOdd=True)
            parse_path(area.get("d"), pen)
            holding += [area.get("data-zone")] * pen.getResult()
        assert holding == [node.zone]


@pytest.mark.parametrize("extension", [".json", ".csv", ".geojson"])
def test_everything_survives_a_file(town, tmp_path, extension):
    network = edits.add_note(edits.change_line(town, "Blue", style="hollow"), "=Closed on Sundays")
    rosenzu.write(network, tmp_path / f"map{extension}")
    again = rosenzu.read(tmp_path / f"map{extension}")
    assert (again.node, again.lines, again.notes) == (network.node, network.lines, network.notes)


def test_details_are_edited(drawn):
    edited = edits.mark_station(drawn, "Park", codes={"Blue": ""}, icons=["parking"], onward="Hills")
    edited = edits.style_stretch(edits.set_zone(edited, ["Park"], "3"), "Library", "Park", "Blue", "thick")
    edited = edits.change_note(edits.add_note(edited, "Old", drawn.node["Market"].point), 0, text="<New>")
    park = edited.node["Park"]
    assert (park.codes, park.icons, park.zone, park.point) == ((), ("parking",), "3", drawn.node["Park"].point)
    assert sum(edge.styles == (("Blue", "thick"),) for edge in edited.edges) == 2
    assert "<New>" in words(tree(edited)) and edits.change_note(edited, 0, text="").notes == ()
    with pytest.raises(InputError, match="icon"):
        edits.mark_station(drawn, "Park", icons=["zoo"])
    with pytest.raises(InputError, match="does not run"):
        edits.style_stretch(drawn, "Harbour", "Park", "Red", "thin")


def test_stations_are_numbered_along_their_lines():
    plain = rosenzu.draw(rosenzu.read(InputFile("lines.txt", b"Gold: A, B, C\nGreen: D, B, E")))
    numbered = edits.number_stations(plain)
    assert [code for _, code in numbered.node["B"].codes] == ["G02", "GR02"] and numbered.fit


def test_presets_differ_and_a_saved_one_gives_the_same_map(drawn, tmp_path):
    pictures = {name: rosenzu.render(drawn, preset=name) for name in PRESETS}
    assert len(set(pictures.values())) == 4 and all(svg.count("data-station=") == 9 for svg in pictures.values())
    rosenzu.write(drawn, source := tmp_path / "map.json")
    arguments = ["convert", str(source), "-o", str(tmp_path / "map.svg"), "--preset", "tube"]
    assert cli.main([*arguments, "--save-preset", str(own := tmp_path / "own.json")]) == 0
    assert rosenzu.render(drawn, preset=own) == pictures["tube"]
    own.write_text('{"marker": "tick"}')
    with pytest.raises(InputError, match="own.json.*no field 'marker'"):
        rosenzu.with_preset(drawn, own)


def test_the_glyphs_used_are_embedded_or_outlined(drawn):
    svg = rosenzu.render(drawn, preset="bold")
    fonts = [TTFont(io.BytesIO(base64.b64decode(data))) for data in re.findall(r"base64,([^)]+)\)", svg)]
    covered = {chr(code) for font in fonts for code in font.getBestCmap()}
    assert set("Harbour大学前") <= covered and "Q" not in covered
    assert "<text" not in rosenzu.render(drawn, preset="bold", outlines=True)


def test_a_script_without_a_font_is_told_of(drawn, tmp_path, capsys):
    rosenzu.write(edits.rename_station(drawn, "Park", "حديقة"), source := tmp_path / "map.json")
    assert cli.main(["convert", str(source), "-o", str(tmp_path / "map.svg"), "--typeface", "cabin"]) == 0
    assert "viewer's font" in capsys.readouterr().err
    assert cli.main(["convert", str(source), "-o", str(tmp_path / "map.pdf")]) == 2


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler-utils is not installed")
def test_the_pdf_has_its_sheet_its_fonts_and_the_svg_s_names_in_their_places(drawn, tmp_path):
    def output(*command):
        return subprocess.run(command, capture_output=True, check=True, cwd=tmp_path, encoding="utf-8").stdout

    rosenzu.write(drawn, tmp_path / "map.pdf")
    assert "(A4)" in output("pdfinfo", "map.pdf")
    assert {row.split()[-5] for row in output("pdffonts", "map.pdf").splitlines()[2:]} == {"yes"}
    boxes, root = ElementTree.fromstring(output("pdftotext", "-bbox", "map.pdf", "-")), tree(drawn)
    scale = 297 / 25.4 * 72 / float(root.get("viewBox").split()[2])
    for name in ("Harbour", "Museum", "大学前"):
        word = next(word for word in boxes.findall(".//{*}word") if word.text == name)
        text = root.find(f".//{{*}}text[@data-station='{name}']")
        for axis in "xy":
            at = scale * float(next(part.get(axis) for part in text.iter() if part.get(axis)))
            assert float(word.get(f"{axis}Min")) - 1 <= at <= float(word.get(f"{axis}Max")) + 1


def test_png_has_the_sheet_s_proportions(drawn, tmp_path):
    rosenzu.write(drawn, tmp_path / "map.png")
    width, height = struct.unpack(">II", (tmp_path / "map.png").read_bytes()[16:24])
    assert width / height == pytest.approx(297 / 210, rel=0.01)


def test_a_line_diagram_is_level_with_its_branch_and_its_changes():
    network = rosenzu.read(InputFile("lines.txt", b"Red: A, B, C, D, E, F\nRed: D, X\nBlue: P, B, Q"))
    strip = rosenzu.line_diagram(network, "red")
    assert {node.name for node in strip.stations} == set("ABCDEFX")
    assert len({strip.node[name].y for name in "ABCDEF"}) == 1
    assert [part.get("data-change") for part in tree(strip).findall(".//{*}g[@data-change]")] == ["Blue"]
    with pytest.raises(InputError, match="The lines are: Red, Blue"):
        rosenzu.line_diagram(network, "Green")


def test_japanese_names_are_written_downwards_along_a_level_line():
    network = rosenzu.read(InputFile("lines.txt", "中央線: 東京、神田、御茶ノ水、四ツ谷、新宿".encode()))
    strip = rosenzu.line_diagram(rosenzu.with_preset(network, "coded"), "中央線")
    assert strip.node["御茶ノ水"].name_at.rows == (1, 1, 1)


def test_an_unknown_icon_is_told_of():
    imported = rosenzu.load(InputFile("town.csv", TABLE.replace("ferry", "zoo").encode()))
    assert any("does not have (1): zoo" in note for note in imported.notes)
