import os
import subprocess
import sys

import pytest

import rosenzu
from rosenzu import InputError, InputFile
from support.sketches import sketch

NETWORK = sketch("A 0,0; B 3,0; C 3,2")


def printed_by(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()


def test_importing_loads_nothing_heavy():
    loaded = printed_by("import sys, rosenzu; print(*sys.modules)")
    assert not {"highspy", "numpy", "svgwrite", "rosenzu.formats", "rosenzu.layout.draw"} & set(loaded)


def test_render_is_the_function_whatever_is_imported_first():
    code = "from rosenzu.render.document import render_svg; import rosenzu; print(type(rosenzu.render).__name__)"
    assert printed_by(code) == ["function"]


def test_every_public_name_exists():
    assert all(getattr(rosenzu, name) for name in [*rosenzu.__all__, "edits"])
    assert not hasattr(rosenzu, "no_such_name")


@pytest.mark.parametrize(
    ("call", "options", "message"),
    [
        (rosenzu.draw, {"style": "round"}, "style: 'round' is not one of octilinear, orthogonal"),
        (rosenzu.draw, {"prefer": "pretty"}, "prefer: 'pretty' is not one of balanced, straight, compact, faithful"),
        (rosenzu.draw, {"effort": -1}, "effort: -1 is too small"),
        (rosenzu.draw, {"effort": "2"}, "effort: '2' is not a finite number"),
        (rosenzu.improve, {"time_limit": float("nan")}, "time limit: nan is not a finite number"),
        (rosenzu.improve, {"method": "magic"}, "method: 'magic' is not one of best, paper"),
        (rosenzu.measure, {"style": "round"}, "style: 'round'"),
        (rosenzu.render, {"theme": "neon"}, "theme: 'neon' is not one of light, dark, mono"),
        (rosenzu.render, {"line_width": 0}, "line width: 0 is too small"),
        (rosenzu.render, {"title": 5}, "title: 5 is not text"),
        (rosenzu.render, {"credit": "caf\udce9"}, "credit: .* is not text"),
        (rosenzu.write, {"path": "map.gif"}, "map.gif: the name does not end in .json"),
        (rosenzu.write, {"path": "map.json", "format": "gif"}, "format: 'gif' is not one of native"),
    ],
)
def test_a_bad_option_is_named(call, options, message):
    with pytest.raises(InputError, match=message):
        call(NETWORK, **options)


def test_a_path_is_not_a_network():
    with pytest.raises(TypeError, match=r"network must be a Network, such as rosenzu.read\(\) returns, not str"):
        rosenzu.draw("map.json")


def test_render_options_override_the_look():
    assert rosenzu.render(NETWORK, theme="light", legend=True) == rosenzu.render(NETWORK)
    for option in ({"theme": "dark"}, {"line_width": 2}, {"type_size": 2}, {"legend": False}, {"credit": "Ours"}):
        assert rosenzu.render(NETWORK, **option) != rosenzu.render(NETWORK)


def test_bytes_are_read_like_files(tmp_path):
    rosenzu.write(NETWORK, tmp_path / "map.json")
    imported = rosenzu.load(InputFile("map", (tmp_path / "map.json").read_bytes()))
    assert (imported.format, imported.network) == ("native", NETWORK)


def test_writing_keeps_a_link_and_the_permissions(tmp_path):
    target, link = tmp_path / "map.json", tmp_path / "link.json"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    rosenzu.write(NETWORK, link)
    assert (link.is_symlink(), target.stat().st_mode & 0o777, rosenzu.read(target)) == (True, 0o640, NETWORK)


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def fail(*_):
        raise OSError(28, "No space left on device")

    (tmp_path / "map.json").write_text("old")
    monkeypatch.setattr(os, "replace", fail)
    with pytest.raises(InputError, match="map.json: cannot be written: No space left"):
        rosenzu.write(NETWORK, tmp_path / "map.json")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"map.json": "old"}
