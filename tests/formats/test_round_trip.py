import csv
import io
import json
import random
from itertools import combinations

import pytest

from rosenzu.errors import InputError
from rosenzu.formats import WRITABLE_FORMATS, encode, format_for
from rosenzu.geometry import bearing
from rosenzu.model.look import Look
from rosenzu.model.network import Edge, Line, Network, Node, Transfer
from support.formats import documented_examples, read, refusal, unordered

FORMULAS = ["=1+1", "+A1", "-2", "@SUM(A1)", "\t=cmd", "\r=cmd", " =x", "＝A1"]
TEXTS = [
    *FORMULAS,
    "'=quoted",
    "''",
    "' x '",
    "'s-Hertogenbosch",
    'a,"b";c\\',
    "two\nlines",
    "梅田",
    "Park",
    "park ",
    "1.0",
]
TEXTS += ["<b>&amp;", "(none)", "#1", "Sum of parts", "line", "NULL", "🚇"]


def random_network(seed):
    chance = random.Random(seed)
    plain = seed % 4 == 0

    def sometimes(*values, otherwise=None):
        return chance.choice(values) if not plain and chance.random() < 0.3 else otherwise

    def point():
        return chance.choice([chance.randint(-9, 9), chance.uniform(-50, 50)]), chance.uniform(-50, 50)

    lines = [
        Line(id, sometimes("", *TEXTS, otherwise=id), sometimes("#A1b2C3"), sometimes(True, otherwise=False))
        for id in chance.sample(TEXTS, chance.randint(1, 4))
    ]
    nodes = [
        Node(
            id,
            *point(),
            name=sometimes("", *TEXTS, otherwise=id),
            station=sometimes(False, otherwise=True),
            second_name=sometimes(*TEXTS, otherwise=""),
            skipped_by=sometimes(tuple(line.id for line in lines[:2]), otherwise=()),
            pinned=sometimes(True, otherwise=False),
            label_side=sometimes("n", "sw"),
        )
        for id in chance.sample(TEXTS, chance.randint(1, 8))
    ]
    pairs = list(combinations([node.id for node in nodes], 2))
    edges = [
        Edge(
            *chance.sample(pair, 2),
            tuple(line.id for line in chance.sample(lines, chance.randint(0, len(lines)))),
            tuple(point() for _ in range(chance.choice([0, 0, 2]))),
            sometimes("vertical"),
        )
        for pair in chance.sample(pairs, min(len(pairs), 9))
    ]
    return Network(
        chance.choice(["grid", "wgs84"]),
        tuple(lines),
        tuple(nodes),
        tuple(edges),
        tuple(Transfer(*pair) for pair in pairs[: sometimes(3, otherwise=0)]),
        sometimes(*TEXTS, otherwise=""),
        sometimes(*TEXTS, otherwise=""),
        sometimes(Look("dark", 1.5, legend=False), otherwise=Look()),
    )


@pytest.mark.parametrize("format", WRITABLE_FORMATS)
def test_write_then_read_gives_the_same_network(format):
    for network in [Network(), *map(random_network, range(200))]:
        back = read(encode(network, format))
        assert unordered(back) == unordered(network)
        assert back == network or format == "table"


def test_no_cell_would_run_as_a_formula():
    nodes = tuple(Node(text, -index, 0, text, second_name=text) for index, text in enumerate(FORMULAS))
    network = Network(lines=(Line("=id", "=name"),), nodes=nodes, title="=title")
    for row in csv.DictReader(io.StringIO(encode(network, "table").decode("utf-8-sig"), newline="")):
        assert not any(cell.lstrip().startswith(tuple("=+-@＝")) for column, cell in row.items() if column != "x")


def test_a_plain_network_gives_a_plain_table():
    table = "line,station,x,y\r\n1,A,0,0\r\n1,,2,0\r\n1,B,2,1.5\r\n1,C,0,1.5\r\n1,A,0,0\r\n2,B,2,1.5\r\n2,D,4,1.5\r\n"
    assert encode(read(table), "table").decode() == table


NATIVE = documented_examples()["native"]["input"]


def test_a_grid_map_keeps_its_angles_for_loom_and_follows_edits():
    data = json.loads(encode(read(NATIVE), "loom"))
    del data["properties"]
    projected = read(data).projected()
    path = projected.path(projected.edges[0])
    assert [bearing(a, b) for a, b in zip(path, path[1:])] == pytest.approx([-45, 0])
    data = json.loads(encode(read(NATIVE), "loom"))
    data["features"][0]["geometry"]["coordinates"] = data["features"][2]["geometry"]["coordinates"]
    assert read(data).nodes[0].point == pytest.approx((3, 0))


def test_the_native_format_leaves_defaults_out():
    assert json.loads(encode(read(NATIVE), "native")) == json.loads(NATIVE)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', '"version": this is format version 2'),
        ('"to": "h"', '"to": "x"', "edge 2 ('c' to 'x'): unknown node 'x'"),
        ('["red"], "via"', '["blue"], "via"', "unknown line 'blue'"),
        ('"id": "h"', '"id": "a"', "node 'a': this id is used twice"),
        ('"x": 2', '"x": NaN', "node 'c': \"x\" should be a finite number"),
        ('"x": 2', '"x": 1e999', "node 'c': \"x\" should be a finite number"),
        ('"x": 2, ', "", "node 'c': \"x\" is missing"),
        ("[[1, 0]]", "[1, 0]", 'edge 1: "via" should hold positions'),
        ('"grid"', '"flat"', '"space" should be one of grid, wgs84'),
        ("#e5171f", "url(x)", 'line 1: "color" should be a colour'),
    ],
)
def test_a_bad_native_file_names_the_place_and_the_cause(old, new, message):
    assert message in refusal(NATIVE.replace(old, new))


def test_formats_by_extension():
    assert list(map(format_for, ["a.JSON", "a.csv", "a.geojson", "a.png"])) == ["native", "table", "loom", None]
    with pytest.raises(InputError, match="Choose from native"):
        encode(Network(), "png")
