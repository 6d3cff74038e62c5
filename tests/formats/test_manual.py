import json
import re

import pytest

from rosenzu import limits
from rosenzu.formats import TABLE_TEMPLATE, InputFile, load
from support.formats import MANUAL, documented_examples, file, files, hops, read, unordered, zipped

EXAMPLES = documented_examples()


def test_every_format_has_an_example():
    formats = "table connections text lines dot gtfs geojson kml overpass native loom rmp d3-tube-map transit-map"
    assert sorted(EXAMPLES) == sorted(formats.split())


@pytest.mark.parametrize("example", EXAMPLES)
def test_example_is_recognised_and_read(example):
    imported = load(*files(EXAMPLES[example]))
    assert imported.format == example.replace("connections", "table")
    assert {hop: line.lower() for hop, line in hops(imported.network).items()} == {
        "Airport-Central": "red",
        "Central-Harbour": "red",
    }


@pytest.mark.parametrize("example", EXAMPLES)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("ending", ["\r\n", "\r", "\n\n"])
def test_example_survives_another_encoding_and_line_ending(example, encoding, ending):
    texts = {name: text.replace("Central", "Gare de l’Été") for name, text in EXAMPLES[example].items()}
    saved = [InputFile(name, (ending + text.replace("\n", ending)).encode(encoding)) for name, text in texts.items()]
    assert load(*saved).network == load(*files(texts)).network


@pytest.mark.parametrize("example", [name for name, texts in EXAMPLES.items() if texts.get("input", " ")[0] == "{"])
def test_json_example_survives_capital_keys_and_a_title(example):
    text = EXAMPLES[example]["input"]
    assert read(re.sub(r'"[\w-]+":', lambda key: key[0].upper(), text)) == read(text)
    assert read("My network\n\n" + text) == read(f"```json\n{text}```\n") == read(text)


@pytest.mark.parametrize("example", ["gtfs", "connections"])
def test_several_files_come_as_a_zip_or_a_folder(example, tmp_path):
    expected = unordered(load(*files(EXAMPLES[example])).network)
    inside = {f"export/{name}": text for name, text in EXAMPLES[example].items()} | {"__MACOSX/._stops.txt": b"\0\5"}
    (tmp_path / "packed").write_bytes(zipped(inside))
    (tmp_path / "folder").mkdir()
    for name, text in (EXAMPLES[example] | {"README.md": "Read me"}).items():
        (tmp_path / "folder" / name).write_text(text)
    for source in (tmp_path / "packed", tmp_path / "folder", file(zipped({"inner.zip": zipped(inside)}))):
        assert unordered(load(source).network) == expected


def test_the_limits_are_stated():
    table = MANUAL.partition("## Limits")[2]
    for name, value in vars(limits).items():
        if name.startswith("MAX_"):
            stated = f"{value // limits.MEGABYTE:,} MB" if name.endswith("BYTES") else f"{value:,}"
            assert stated in table, name


def test_the_template_is_a_network_with_an_interchange():
    imported = load(file(TABLE_TEMPLATE))
    assert imported.notes == ()
    assert len(imported.network.incident["Central"]) == 4


def test_a_json_list_of_rows_is_a_table():
    rows = [{"Line": "Red", "Station": name, "x": x, "y": 0, "extra": {}} for x, name in enumerate("AB")]
    assert hops(read(json.dumps(rows))) == {"A-B": "Red"}
