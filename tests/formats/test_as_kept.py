"""Columns, order, identity and doubts, on inputs other than those in faults/."""

import io
import json
import math
import random

import pytest
import shapefile

from rosenzu import draw, render
from rosenzu.cli import main
from rosenzu.formats import WRITABLE_FORMATS, ColumnError, encode, load
from rosenzu.formats.geo.projections import inverse_of_wkt
from support.formats import feed, file, files, hops, noted, read, refusal, unordered, zipped

CROSS = {"Alder-Birch": "Red", "Birch-Cedar": "Red", "Birch-Elm": "Blue", "Birch-Fir": "Blue"}
ROWS = [
    ("Red", "Alder", 35.001, 135.001),
    ("Red", "Birch", 35.002, 135.011),
    ("Red", "Cedar", 35.003, 135.021),
    ("Blue", "Elm", 35.012, 135.012),
    ("Blue", "Birch", 35.002, 135.011),
    ("Blue", "Fir", 34.992, 135.013),
]


def table(header, row="{0},{1},{2},{3}"):
    return "\n".join([header, *(row.format(*cells) for cells in ROWS)]).strip() + "\n"


STOPS = {line: [stop for own, stop, *_ in ROWS if own == line] for line in ("Red", "Blue")}
SAME = {
    "typed": "Red: Alder, Birch, Cedar\nBlue: Elm, Birch, Fir",
    "arrows under a title": "My metro\n\n- Red: Alder -> Birch -> Cedar\n- Blue (#0000ff): Elm → Birch → Fir\n",
    "blocks": "Red\n1. Alder\n2. Birch\n3. Cedar\n\nBlue:\nElm\nBirch\nFir\n",
    "a row for each line": "Red,Alder,Birch,Cedar\nBlue,Elm,Birch,Fir\n",
    "a column for each line": "Red\tBlue\nAlder\tElm\nBirch\tBirch\nCedar\tFir\n",
    "remarks": "line,station\nRed,Alder\nRed,Birch (Red Line)\nRed,Cedar\nBlue,Elm\nBlue,Birch (Blue Line)\nBlue,Fir",
    "lists by name": STOPS,
    "lines inside data": {"data": {"routes": [{"title": line, "stops": stops} for line, stops in STOPS.items()]}},
    "dot": 'digraph { edge [label=Red]; a [label="Alder"]; a -> Birch -> Cedar // x\n'
    "subgraph { edge [label=Blue] Birch -> {Elm Fir} } }",
    "neighbours": "id,isim,hat,k\n1,Alder,Red,2-5\n2,Birch(Red),Red,1-5;3-2;5-1\n3,Cedar,Red,2-2\n"
    "4,Elm,Blue,5-3\n5,Birch(Blue),Blue,4-3;6-2;2-1\n6,Fir,Blue,5-2\n",
    "no header": table(""),
    "unknown headers": table("Strecke,Ort,N,O"),
    "well-known text": table("line,station,the_geom", "{0},{1},POINT ({3} {2})"),
    "one cell": table("line,station,Location", '{0},{1},"({2}, {3})"'),
    "bays": table("line,station,lat,lon").replace("Red,Birch", "Red,Birch Bay A").replace("e,Birch", "e,Birch Bay B"),
}


@pytest.mark.parametrize("kind", SAME)
def test_one_network_as_people_keep_it(kind):
    assert hops(read(SAME[kind])) == CROSS


@pytest.mark.parametrize(
    "content",
    [
        {"name": "app", "version": "1.0", "dependencies": {"a": "1"}, "files": ["x", "y"]},
        {"format": "v2", "items": []},
        {"elements": ["H", "He"]},
        {"graph": {"width": 3}},
        {"stations": 3, "lines": 4},
        "Dear Sam,\nthe train was late. Sorry: it will not happen again.\n",
        "year,sales\n2020,1.5\n2021,2.5\n",
    ],
)
def test_an_unknown_file_is_not_taken_for_a_known_one(content):
    assert "no format that Rosenzu knows" in (message := refusal(content)) or "the table has no" in message


def test_an_unsure_guess_is_a_warning_that_the_user_can_settle(tmp_path, capsys):
    text = table("Strecke,Ort,A,B").replace("135.", "13.")
    imported = load(file(text))
    assert "lat=A, lon=B" in imported.warnings[0]
    assert (imported.tables[0].sure, imported.tables[0].rows[0]) == (False, ("Red", "Alder", "35.001", "13.001"))
    (tmp_path / "in.csv").write_text(text)
    columns = ["--column=lat=B", "--column=lon=3", "--column=line=strecke", "--column=station=Ort"]
    assert main(["convert", str(tmp_path / "in.csv"), "-o", "-", *columns]) == 0
    output = capsys.readouterr()
    assert (json.loads(output.out)["nodes"][0]["y"], output.err) == (13.001, "")
    assert main(["convert", "-q", str(tmp_path / "in.csv"), "-o", "-"]) == 0
    assert "warning: Guessed" in capsys.readouterr().err
    assert "no column 'C' for lat. The columns are: Strecke" in refusal(text, columns={"lat": "C"})
    assert "no field 'height'" in refusal(text, columns={"height": "A"})


def test_a_refusal_carries_the_rows_to_ask_about():
    with pytest.raises(ColumnError) as caught:
        load(file("name,lat,lon,k\nA,35,135,p\nB,35,135.01,p\n"))
    assert caught.value.tables[0].headers == ("name", "lat", "lon", "k")


def test_missing_positions_lie_between_their_neighbours():
    imported = load(file("line,station,lat,lon\n1,A,35,135\n1,B,,\n1,C,0,0\n1,D,35,135.03\n1,E,35,135.04\n1,F,,\n"))
    assert [round(node.x, 2) for node in sorted(imported.network.nodes, key=lambda n: n.id)] == [
        round(135 + step / 100, 2) for step in range(6)
    ]
    assert noted(imported, "Placed stations", "(3): B, C, F")


@pytest.mark.parametrize("seed", range(4))
def test_shuffled_rows_of_a_ring_and_a_fork_are_ordered_by_position(seed):
    ring = [
        f"O,o{n},{35 + math.sin(n / 12 * math.tau) / 50},{135 + math.cos(n / 12 * math.tau) / 40}" for n in range(12)
    ]
    arms = [
        f"Y,y{a}{n},{36 + n * dy / 100},{135 + n * dx / 100}"
        for a, (dx, dy) in enumerate([(0, 1), (1, -1), (-1, -1)])
        for n in range(bool(a), 6)
    ]
    rows = random.Random(seed).sample(ring + arms, len(ring + arms))
    network = read("\n".join(["line,station,lat,lon", *rows]))
    assert all(len(network.incident[f"o{n}"]) == 2 for n in range(12))
    assert len(network.incident["y00"]) == 3
    assert len(network.edges) == 12 + 15


def test_a_position_that_the_distances_rule_out_is_replaced():
    rows = [f"1,S{n},{n},35,{135 + n / 100 + (n == 3)}" for n in range(7)]
    imported = load(file("\n".join(["line,station,km,lat,lon", *rows])))
    assert abs(imported.network.node["S3"].x - 135.03) < 0.002
    assert noted(imported, "contradict", "S3")


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([f"L{n // 2},S{n},35,{135 + n / 100}" for n in range(10)], "falls into 5 pieces"),
        ([f"L{n},S{n},35,{135 + n / 100}" for n in range(6)], "only 0 hops"),
        ([f"L{n}x,S{n + end},35,{135 + (n + end) / 100}" for n in range(120) for end in (0, 1)], "There are 120 lines"),
        ([f"L,S{n},{35 + (n == 4)},{135 + n / 100}" for n in range(9)], "far from their neighbours on the line: S4"),
        (["Rde,A,35,135", "Red,B,35,135.01", "Red,C,35,135.02"], "row 2: the line 'Rde' has only this stop"),
        ([f"L,{name},," for name in ("Ash", "Bay", "Cod", "Dam", "Elm", "Fir", "Gap", "Hut")], "alphabetical order"),
    ],
)
def test_a_doubtful_network_gets_a_warning(rows, words):
    assert any(words in warning for warning in load(file("\n".join(["line,station,lat,lon", *rows]))).warnings)


def test_trunks_and_shorter_names_are_offered():
    lines = {"A,#00f": "Ash Bay Cod", "C,#00f": "Dam Bay Cod", "7,#f0f": "Elm Cod"}
    text = "line,color,station\n" + "".join(
        f"{line},U {stop} (Ulm)\n" for line in lines for stop in lines[line].split()
    )
    assert set(load(file(text)).offers) == {"trunks", "trim_names"}
    network = read(text, trunks=True, trim_names=True)
    assert hops(network) == {"Ash-Bay": "A C", "Bay-Cod": "A C", "Bay-Dam": "A C", "Cod-Elm": "7"}
    assert len(network.lines) == 2


def test_one_way_track_is_kept_through_every_format_and_drawn():
    stops = {"A": (0, 0), "B": (1, 0), "C": (2, 1), "D": (2, -1)}
    network = load(*files(feed(stops, [("r", "A B C D B A")]))).network
    ways = {(e.source, e.target) for e in (*network.edges, *(e.reversed() for e in network.edges)) if e.forward_only}
    assert ways == {("B", "C"), ("C", "D"), ("D", "B")}
    for format in WRITABLE_FORMATS:
        assert unordered(read(encode(network, format))) == unordered(network)
    assert "data-arrow" in render(draw(network))


UTM_33 = (
    'PROJCS["UTM",GEOGCS["WGS",DATUM["D",SPHEROID["WGS_1984",6378137.0,298.257223563]],UNIT["Degree",0.01745]],'
    'PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["Central_Meridian",15.0],'
    'PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]'
)
CLARKE = 'SPHEROID["Clarke",6378206.4,294.978698],PARAMETER["Central_Meridian",{}],'


@pytest.mark.parametrize(
    ("text", "point", "degrees"),
    [  # Snyder's worked examples
        (
            CLARKE.format(-75) + 'PROJECTION["Transverse_Mercator"],PARAMETER["Scale_Factor",0.9996]',
            (127106.5, 4484124.4),
            (-73.5, 40.5),
        ),
        (
            CLARKE.format(-96) + 'PROJECTION["Lambert_Conformal_Conic"],PARAMETER["Standard_Parallel_1",33],'
            'PARAMETER["Standard_Parallel_2",45],PARAMETER["Latitude_Of_Origin",23]',
            (1894410.9, 1564649.5),
            (-75, 35),
        ),
    ],
)
def test_projections(text, point, degrees):
    assert inverse_of_wkt(text)[0](point) == pytest.approx(degrees, abs=1e-5)


def layer(name, kind, features):
    streams = {extension: io.BytesIO() for extension in ("shp", "shx", "dbf")}
    with shapefile.Writer(**streams, encoding="cp1250") as writer:
        writer.field("NAZWA", "C")
        for text, geometry in features:
            getattr(writer, kind)(*geometry)
            writer.record(text)
    parts = {f"{name}.{extension}": stream.getvalue() for extension, stream in streams.items()}
    return parts | {f"{name}.prj": UTM_33, f"{name}.cpg": "1250"}


def test_a_zipped_shapefile_with_its_projection_and_code_page():
    points = [(500_000 + 900 * step, 5_700_000) for step in range(3)]
    parts = layer("stops", "point", zip(["Łąka", "Źródło", "Most"], points)) | layer(
        "lines", "line", [("Wschód", [[points]])]
    )
    network = read(zipped(parts))
    assert hops(network) == {"Łąka-Źródło": "Wschód", "Most-Źródło": "Wschód"}
    assert network.nodes[0].point == pytest.approx((15, 51.451), abs=1e-3)
    assert "no .prj" in refusal(zipped({name: data for name, data in parts.items() if "prj" not in name}))
    assert "damaged" in refusal(zipped(parts | {"stops.shp": parts["stops.shp"][:120]}))
