"""Damaged input gives a network that can be written again, or our own error."""

import json
import random
import re

import pytest

from rosenzu.errors import InputError
from rosenzu.formats import WRITABLE_FORMATS, encode, load
from support.formats import documented_examples, feed, files, read, workbook_parts, zipped

ROUNDS = 400
ODD_VALUES = [
    None,
    True,
    -1,
    0,
    0.5,
    90,
    180,
    1e-320,
    1e308,
    10**400,
    "",
    "a",
    "1",
    "\ud800",
    [],
    [[]],
    [1, 2],
    {},
    [{}],
]
ODD_TEXTS = [
    "",
    " ",
    '"',
    ",",
    ";",
    "\n",
    "-1",
    "0",
    "90",
    "nan",
    "1e308",
    "9" * 5000,
    "²",
    "=",
    "<",
    "é",
    "\0",
    "A",
    "c",
]


def seeds():
    """Each entry is the files of one input, and whether they go into a zip."""
    found = {name: (texts, False) for name, texts in documented_examples().items()}
    data = json.loads(found["native"][0]["input"]) | {
        "transfers": [{"from": "a", "to": "h"}],
        "look": {"theme": "dark"},
    }
    data["nodes"][1] |= {"skipped_by": ["red"], "pinned": True, "label_side": "n"}
    for format in WRITABLE_FORMATS:
        found[f"written {format}"] = {"input": encode(read(data), format).decode()}, False
    rows = [["line", "seq", "station", "x", "y"], ["1", 2, "A", 0, 0], ["1", 1, "B", 1.5, 0]]
    found["xlsx"] = workbook_parts({"Stops": rows}), True
    found["full gtfs"] = (
        feed(
            {"A": (0, 0), "P": (1, 0), "B": (1, 0, "B", "P"), "C": (2, 0)},
            [("L", "A B C"), ("X", "C A", 1, "s")],
            shapes=["shape_id,shape_pt_sequence,shape_pt_lon,shape_pt_lat", "s,1,30,0", "s,2,30.01,0", "s,3,30.02,0"],
            transfers=["from_stop_id,to_stop_id", "A,C"],
            calendar=["service_id,monday,start_date,end_date", "s0,1,20240101,20240301"],
            frequencies=["trip_id,start_time,end_time,headway_secs", "t0-0,6:00:00,9:00:00,600"],
            translations=["trans_id,lang,translation", "A,en,Ay"],
        ),
        True,
    )
    data = json.loads(found["overpass"][0]["input"])
    data["elements"][-1]["members"].append({"type": "way", "ref": 5, "role": "forward"})
    data["elements"].append({"type": "way", "id": 5, "nodes": [1, 2, 3], "tags": {"railway": "rail"}})
    found["overpass with ways"] = {"input": json.dumps(data)}, False
    return found


SEEDS = seeds()


def slots(value):
    for key in list(value) if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from slots(value[key])


def damage_structure(text, chance):
    data = json.loads(text)
    for _ in range(chance.randint(1, 3)):
        if places := list(slots(data)):
            (holder, key), (other, other_key) = chance.choice(places), chance.choice(places)
            holder[key] = json.loads(
                json.dumps(chance.choice([other[other_key], *ODD_VALUES[:: chance.choice([1, 5])]]))
            )
            if chance.random() < 0.2:
                del holder[key]
    return json.dumps(data)


def damage_words(text, chance):
    words = re.split(r"([\w.]+)", text)
    for _ in range(chance.randint(1, 3)):
        words[chance.randrange(len(words))] = chance.choice(chance.choice([ODD_TEXTS, words]))
    return "".join(words)


def damage_bytes(data, chance):
    start = chance.randrange(len(data))
    return data[:start] + chance.choice([b"", chance.randbytes(2) + data[start + 2 :], data[start + 9 :]])


@pytest.mark.parametrize("name", SEEDS)
def test_damaged_input_gives_a_network_or_our_error(name):
    texts, packed = SEEDS[name]
    chance, outcomes = random.Random(name), set()
    for _ in range(ROUNDS):
        target, kind = chance.choice(list(texts)), chance.random()
        text = texts[target]
        if kind > 0.2:
            text = damage_structure(text, chance) if text[0] == "{" and kind > 0.4 else damage_words(text, chance)
        contents = texts | {target: damage_bytes(text.encode(), chance) if kind < 0.1 else text}
        if packed:
            contents = {"input": damage_bytes(zipped(contents), chance) if 0.1 < kind < 0.2 else zipped(contents)}
        try:
            network = load(*files(contents)).network
        except InputError as error:
            assert error.file and str(error).encode()
            outcomes.add("refused")
        else:
            assert encode(network, chance.choice(WRITABLE_FORMATS))
            outcomes.add("read")
    assert outcomes == {"read", "refused"}
