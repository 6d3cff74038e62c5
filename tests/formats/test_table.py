import pytest

from rosenzu.formats import load
from support.formats import file, files, hops, noted, read, refusal, unordered, workbook_parts, zipped

CLEAN = """\
line,station,lat,lon,color
Red,A,35.0,135.0,#ff0000
Red,B,35.01,135.0,#ff0000
Red,C,35.02,135.5,#ff0000
Blue,B,35.01,135.0,#0000ff
Blue,D,35.01,135.02,#0000ff
"""
HEADER, *ROWS = CLEAN.splitlines()
BODY = "\n".join(ROWS)
VARIANTS = {
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal commas": "\n".join('"' + r.replace(",", '","').replace(".", ",") + '"' for r in [HEADER, *ROWS]),
    "separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "markdown": "\n".join(f"| {row.replace(',', ' | ')} |" for row in [HEADER, "--,--,--,--,:-", *ROWS]),
    "aligned": CLEAN.replace(",", "   "),
    "padding": CLEAN.replace(",", " , "),
    "titles and footers": f'My metro; 2024,,,,\n"Line, station and place"\n\n{CLEAN}\nSource: a survey,,,,\n',
    "totals": CLEAN + "Total,,175,675,\n",
    "empty rows": CLEAN.replace("\n", "\n,,,,\n\n"),
    "comments": CLEAN.replace("Blue,B", "# the other line\nBlue,B"),
    "repeated header": CLEAN.replace("Blue,B", HEADER + "\nBlue,B"),
    "synonyms": "ROUTE,Stop Name,Latitude (°),LNG,Colour\n" + BODY,
    "japanese": "路線,駅名,緯度,経度,色\n" + BODY,
    "other order": "\n".join(",".join(["x", *row.split(",")[::-1]]) for row in [HEADER, *ROWS]),
    "line on its first row": CLEAN.replace("Red,B", ",B").replace("Red,C", ",C").replace("Blue,D", ",D"),
    "line on a row of its own": CLEAN.replace("Red,", ",").replace(",A,", "Red\n,A,"),
    "colour names": CLEAN.replace("#ff0000", "Red").replace("#0000ff", "青"),
    "other colour codes": CLEAN.replace("#ff0000", "F00").replace("#0000ff", '"rgb(0, 0, 255)"'),
    "position given once": CLEAN.replace("Blue,B,35.01,135.0", "Blue,B,,"),
    "minutes": CLEAN.replace("135.5", "135°30'E"),
    "sequence": f"{HEADER},order\n" + "\n".join(f"{ROWS[i]},{(i + 1) * 5}" for i in (2, 4, 0, 3, 1)),
    "row numbers": f"id,{HEADER}\n" + "\n".join(f"{number % 3},{row}" for number, row in enumerate(ROWS)),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_table_saved_another_way_is_the_same_network(variant):
    assert unordered(read(VARIANTS[variant])) == unordered(read(CLEAN))


def test_a_clean_table_needs_no_summary():
    imported = load(file(CLEAN))
    assert hops(imported.network) == {"A-B": "Red", "B-C": "Red", "B-D": "Blue"}
    assert imported.network.node["D"].point == (135.02, 35.01)
    assert imported.notes == ()


def test_a_workbook_with_a_sheet_for_each_line():
    rows = [[float(cell) if cell[0].isdigit() else cell for cell in row.split(",")] for row in ROWS]
    header = HEADER.split(",")
    rows[1][0] = None  # a merged cell
    sheets = {"About": [["Typed in 2024"]], "Red": [["Title"], [], header, *rows[:3]], "Blue": [header, *rows[3:]]}
    imported = load(file(zipped(workbook_parts(sheets)), "metro.xlsx"))
    assert imported.network == read(CLEAN)
    assert noted(imported, "Skipped sheets", "About")
    rows[4][2] = "north"
    assert "metro.xlsx, sheet Blue: row 3, column lat" in refusal(file(zipped(workbook_parts(sheets)), "metro.xlsx"))


def test_bends_rings_branches_and_shared_track():
    network = read(
        "line,branch,station,x,y\n1,,A,0,0\n1,,,2,0\n1,,B,2,2\n1,,C,0,2\n1,,A,0,0\n1,b,C,0,2\n1,b,D,0,4\n2,,B,2,2\n2,,,2,0\n2,,A,0,0\n"
    )
    assert hops(network) == {"A-B": "1 2", "B-C": "1", "A-C": "1", "C-D": "1"}
    assert network.edges[0].via == ((2, 0),)


def test_one_name_is_one_station_only_at_nearly_one_place():
    imported = load(file(CLEAN + "Green,b,35.0108,135.0,\nGreen,A,35.3,135.0,\n"))
    assert list(imported.network.node) == ["A (1)", "B", "C", "D", "A (2)"]
    assert noted(imported, "Merged", "B")
    assert noted(imported, "apart", "A")
    assert "2 stations are called 'A'" in refusal(CLEAN + "Green,A,35.3,135.0,\nGreen,A,,,\n")


def test_ids_survive():
    network = read("line,id,station,x,y\n1,n1,A,0,0\n1,n2,B,1,0\n2,n2,B,1,0\n2,n3,A,5,0\n")
    assert [(node.id, node.name) for node in network.nodes] == [("n1", "A"), ("n2", "B"), ("n3", "A")]


def test_a_sequence_that_starts_again_is_another_run():
    assert hops(read("line,seq,station,x,y\n1,1,A,0,0\n1,2,B,1,0\n1,1,C,0,5\n1,2,D,1,5\n")) == {"A-B": "1", "C-D": "1"}


def test_stations_connections_and_lines():
    tables = {
        "a": "id,name,latitude,longitude\n1,Bank,51.5,0.1\n2,Bank,51.5001,0.1\n3,Oval,51.6,0.1\n",
        "b": "station1,station2,line\n1,3,7\nOval,2,7\n",
        "c": "line,name,colour\n7,Circle,9944\n8,Closed,NULL\n",
    }
    imported = load(*files(tables))
    assert [(edge.source, edge.target) for edge in imported.network.edges] == [("1", "3"), ("3", "2")]
    assert [(line.name, line.color) for line in imported.network.lines] == [("Circle", "#009944")]
    assert noted(imported, "Closed")
    assert "nothing says how they are joined" in refusal(tables["a"])
    assert hops(read(tables["b"])) == {"1-3": "7", "2-Oval": "7"}
    dangling = load(*files(tables | {"b": tables["b"] + "1,9,7\n"}))
    assert dangling.network == imported.network
    assert noted(dangling, "Skipped connections", "9 (row 4)")
    assert "b: row 2: the station '8'" in refusal(*files(tables | {"b": "from,to,line\n8,9,7\n"}))
    in_order = {"a": tables["a"], "b": "line,station_id\nX,1\nX,3\n"}
    assert hops(load(*files(in_order)).network) == {"Bank-Oval": "X"}


@pytest.mark.parametrize(
    ("cells", "expected"),
    [("1,5;1.200", (1.5, 1200)), ("1.5;1,200", (1.5, 1200)), ("1 200,5;−3", (1200.5, -3)), ("1,200;0", (1.2, 0))],
)
def test_decimal_marks_are_told_from_the_whole_table(cells, expected):
    assert read(f"line;station;x;y\n1;A;{cells}\n").nodes[0].point == expected


def test_north_is_up_for_projected_coordinates():
    assert read("line,station,easting,northing\n1,A,500000,4000000\n").nodes[0].point == (500000, -4000000)
    assert read("line,station,x,y\n1,A,1,2\n", flip_y=True).nodes[0].point == (1, -2)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (CLEAN.replace("lat,lon", "y,x"), "x and y for longitude and latitude"),
        ("line,station,x,y\n1,A,500000,4000000\n", "projected"),
        ("line,station,lat,lon\n1,A,-73.9,40.7\n", "may be swapped"),
        (CLEAN.replace("#0000ff", "sort of blue"), "sort of blue (row 5)"),
        (CLEAN + "Red,E,35.5,135.0,\n", "scattered"),
        (CLEAN.replace("Red,C", "RED,C"), "RED as Red"),
    ],
)
def test_doubts_are_noted(table, words):
    assert noted(load(file(table)), words)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (
            CLEAN.replace("lat,lon", "lon,lat"),
            "row 2: latitude 135, longitude 35 is not a place on Earth: latitude and",
        ),
        (CLEAN.replace("35.02,135.5", "3900000,540000"), "projected coordinates"),
        (CLEAN.replace("35.02", "nan"), "row 4, column lat: 'nan' is not a finite number"),
        (CLEAN.replace("35.02", "35.020.1"), "row 4, column lat: '35.020.1' is not a number"),
        (CLEAN.replace("35.02", ""), "row 4, column lat: the cell is empty"),
        (CLEAN.replace("35.02", "35,02"), "row 4: the row has 6 cells and the header 5"),
        (CLEAN.replace("Red,C", 'Red,"C'), "row 4: a quotation mark is never closed"),
        (CLEAN[:-10], "row 6: the last row has too few cells"),
        (CLEAN.replace("Red,A", ",A"), "row 2: the line is missing"),
        (CLEAN.replace("Red,C", "Red,"), "row 4: a row without a station is a bend"),
        (CLEAN.replace("color", "lat"), "two columns are called 'lat'"),
        ("line,station,lat,place\n1,A,35.1,here\n", "has no lon column"),
        ("item,price\nTea,2\nCake,3\n", "has no line column"),
        (HEADER, "a header but no stations"),
        ('line,station,x,y\n1,A,"1,200",0\n', "decimal comma or a thousands separator"),
        ("line,seq,station,x,y\n1,1,A,0,0\n1,1,B,1,0\n", "row 3: sequence numbers repeat"),
    ],
)
def test_a_bad_table_names_the_place_and_the_cause(table, message):
    assert message in refusal(table)
