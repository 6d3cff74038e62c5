"""Small input files for the tests of the readers."""

import io
import json
import re
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import pytest

from rosenzu.errors import InputError
from rosenzu.formats import InputFile, load

DOCS = Path(__file__).resolve().parents[2] / "docs"
MANUAL = (DOCS / "formats.md").read_text(encoding="utf-8")


def documented_examples():
    """The manual's examples, as {example: {file name: text}}."""
    examples = {}
    for label, text in re.findall(r"^```\w+ (\S+)\n(.*?)^```", MANUAL, re.MULTILINE | re.DOTALL):
        example, _, name = label.partition("/")
        examples.setdefault(example, {})[name or "input"] = text
    for path in (DOCS / link for link in re.findall(r"\]\((samples/.*?)\)", MANUAL)):
        parts = {part.name: part for part in sorted(path.iterdir())} if path.is_dir() else {"input": path}
        examples[path.stem] = {name: part.read_text(encoding="utf-8") for name, part in parts.items()}
    return examples


def file(content, name="input"):
    if isinstance(content, dict | list):
        content = json.dumps(content, ensure_ascii=False)
    return InputFile(name, content.encode() if isinstance(content, str) else content)


def files(contents):
    return [file(content, name) for name, content in contents.items()]


def read(content, **options):
    return load(file(content), **options).network


def refusal(*sources, **options):
    with pytest.raises(InputError) as caught:
        load(*(source if isinstance(source, InputFile | Path) else file(source) for source in sources), **options)
    return str(caught.value)


def noted(imported, *words):
    return any(all(word in note for word in words) for note in imported.notes)


def hops(network):
    """Each edge as "A-B", by station names, with the names of its lines."""
    return {
        "-".join(sorted(network.node[end].name or "*" for end in (edge.source, edge.target))): " ".join(
            sorted(network.line[line].name for line in edge.lines)
        )
        for edge in network.edges
    }


def skips(network):
    return {node.name: [network.line[id].name for id in node.skipped_by] for node in network.nodes if node.skipped_by}


def unordered(network):
    """Everything in a network but the order and direction of its parts."""
    turned = (min(edge, edge.reversed(), key=lambda e: (e.source, e.target, e.via)) for edge in network.edges)
    edges = [
        (e.source, e.target, e.via, e.direction or "", *map(sorted, (e.lines, e.forward_only, e.backward_only)))
        for e in turned
    ]
    parts = network.lines, network.node, sorted(edges), set(network.transfers)
    return network.space, parts, network.title, network.credit, network.look


def zipped(contents, compression=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", compression) as archive:
        for name, content in contents.items():
            archive.writestr(zipfile.ZipInfo(name), content, compression)
    return stream.getvalue()


def degrees(x, y):
    """Longitude and latitude for kilometres east and north of a spot on the equator."""
    return round(30 + x / 111.32, 7), round(y / 111.32, 7)


def feed(stops, trips, *, routes=None, **extra):
    """GTFS files. `stops` maps an id to (x, y[, name[, parent]]) in km; `trips` has (route, "A B C"[, count[, shape]]);
    `routes` maps an id to "name,type,colour"."""
    tables = {
        "stops": ["stop_id,stop_lon,stop_lat,stop_name,parent_station"],
        "routes": ["route_id,route_short_name,route_type,route_color"],
        "trips": ["route_id,trip_id,service_id,shape_id"],
        "stop_times": ["trip_id,stop_id,stop_sequence"],
    }
    for id, (x, y, *rest) in stops.items():
        tables["stops"].append(",".join(map(str, (id, *degrees(x, y), *(rest or [id]), *[""] * (len(rest) < 2)))))
    for id, row in ({route: f"{route},1," for route, *_ in trips} | (routes or {})).items():
        tables["routes"].append(f"{id},{row}")
    for number, (route, calls, *rest) in enumerate(trips):
        for copy in range(rest[0] if rest else 1):
            tables["trips"].append(f"{route},t{number}-{copy},s{number},{''.join(rest[1:])}")
            tables["stop_times"] += [f"t{number}-{copy},{stop},{5 * i}" for i, stop in enumerate(calls.split())]
    return {f"{name}.txt": "\n".join(rows) + "\n" for name, rows in (tables | extra).items()}


def workbook_parts(sheets):
    """The XML parts of an xlsx file whose sheets hold these rows."""
    main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    strings, parts = [], {}

    def cell(reference, value):
        if not isinstance(value, str):
            return f'<c r="{reference}"><v>{value}</v></c>'
        strings.append(f"<si><t>{escape(value)}</t><rPh><t>ヨミ</t></rPh></si>")
        return f'<c r="{reference}" t="s"><v>{len(strings) - 1}</v></c>'

    for number, rows in enumerate(sheets.values()):
        body = "".join(
            f'<row r="{r}">{"".join(cell(f"{chr(65 + c)}{r}", v) for c, v in enumerate(row) if v is not None)}</row>'
            for r, row in enumerate(rows, 1)
        )
        parts[f"xl/worksheets/s{number}.xml"] = f"<worksheet {main}><sheetData>{body}</sheetData></worksheet>"
    entries = "".join(f'<sheet name="{name}" r:id="r{number}"/>' for number, name in enumerate(sheets))
    links = "".join(f'<Relationship Id="r{n}" Target="worksheets/s{n}.xml"/>' for n in range(len(sheets)))
    links += f'<Relationship Id="t" Type="{relations}/sharedStrings" Target="/xl/sharedStrings.xml"/>'
    return parts | {
        "xl/workbook.xml": f'<workbook {main} xmlns:r="{relations}"><sheets>{entries}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "xl/sharedStrings.xml": f"<sst {main}>{''.join(strings)}</sst>",
    }
