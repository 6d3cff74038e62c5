import tracemalloc
import zipfile

import pytest

from rosenzu import limits
from rosenzu.errors import LimitError
from rosenzu.formats import load
from support.formats import documented_examples, feed, file, files, hops, refusal, zipped

EXAMPLES = documented_examples()
FEED = feed({"A": (0, 0), "B": (1, 0)}, [("L", "A B")])


def peak_bytes(action):
    tracemalloc.start()
    try:
        return action(), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("example", EXAMPLES)
def test_every_reader_has_a_limit_on_stations(example, monkeypatch):
    monkeypatch.setattr(limits, "MAX_STATIONS", 2)
    with pytest.raises(LimitError, match="more than 2 stations"):
        load(*files(EXAMPLES[example]))


def test_a_large_file_is_refused_unread(tmp_path):
    with open(tmp_path / "large.csv", "wb") as stream:
        stream.truncate(limits.MAX_FILE_BYTES + 1)
    message, peak = peak_bytes(lambda: refusal(tmp_path / "large.csv"))
    assert "large.csv: the file is larger than the limit of 64 MB" in message
    assert peak < limits.MEGABYTE


def test_a_zip_that_swells_is_refused_unread():
    data = zipped(FEED | {"stop_times.txt": b"\n" * (limits.MAX_FILE_BYTES + 1)})
    message, peak = peak_bytes(lambda: refusal(data))
    assert "stop_times.txt: unzipped, the file grows more than the limit" in message
    assert peak < limits.MEGABYTE


def test_stop_times_are_streamed():
    others = "".join(f"other,A,{number},{'x' * 1000}\n" for number in range(30_000))
    source = file(zipped(FEED | {"stop_times.txt": FEED["stop_times.txt"] + others}))
    imported, peak = peak_bytes(lambda: load(source))
    assert hops(imported.network) == {"A-B": "L"}
    assert peak < len(others) / 2


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: '{"nodes": ' + "[" * 100_000, "64 levels of brackets"),
        (lambda: "<kml>" + "<Folder>" * 100_000, "64 levels of XML"),
        (lambda: '<!DOCTYPE kml [<!ENTITY a "aa">]><kml>&a;</kml>', "declares entities"),
        (lambda: '{"version": 1' + "0" * 5000 + "}", "too many digits"),
        (lambda: "[" + "0," * (limits.MAX_VALUES + 1) + "0]", "values in the JSON"),
        (lambda: "line,station,x,y\n1,A,1e300,0\n", "coordinate 1e+300"),
        (lambda: zipped({f"{number}.csv": "" for number in range(limits.MAX_FILES + 1)}), "2,000 files"),
        (lambda: zipped({"a.zip": zipped({"b.zip": zipped(FEED)})}), "more than 2 deep"),
        (lambda: zipped(FEED | {"stop_times.txt": "x" * 3_000_000}), "a row is longer"),
        (lambda: zipped(FEED, zipfile.ZIP_BZIP2), "unusual compression"),
    ],
)
def test_input_past_a_limit_is_refused(make, cause):
    assert cause in refusal(make())


def test_brackets_in_names_are_not_nesting():
    name = '\\"' + "[" * 100
    assert load(file(EXAMPLES["native"]["input"].replace("Airport", name))).network.nodes[0].name == name[1:]
