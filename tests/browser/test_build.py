"""What build.py writes and serves."""

import gzip
import re
import subprocess
import sys
import urllib.request
import zipfile

from bench.page import first_visit_files
from support.chromium import BUILD, ROOT

DIST = BUILD["DIST"]


def test_serve_prints_an_address_on_loopback_that_gives_the_page(built):
    with subprocess.Popen(
        [sys.executable, ROOT / "build.py", "serve", "--port", "0"], stdout=subprocess.PIPE
    ) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline().decode())[0]
            fetch = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
            assert fetch(address).read() == (DIST / "index.html").read_bytes()
            wasm = next(DIST.rglob("*.wasm")).relative_to(DIST).as_posix()
            assert fetch(address + wasm).headers["Content-Type"] == "application/wasm"
        finally:
            server.terminate()


def test_all_that_a_first_visit_fetches_is_under_nine_megabytes_gzipped(built):
    files = first_visit_files()
    assert any(file.name == "highs.wasm" for file in files)
    assert sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) < 9_000_000


def test_python_is_shipped_precompiled(built):
    names = zipfile.ZipFile(next(DIST.rglob("packages.zip"))).namelist()
    assert "rosenzu/browser.pyc" in names and not any(name.endswith(".py") for name in names)
    assert {"dataclasses.pyc", "encodings/cp932.py"} <= set(zipfile.ZipFile(next(DIST.rglob("stdlib.zip"))).namelist())


def test_the_notices_name_everything_that_is_shipped(built):
    notices = (DIST / "THIRD-PARTY-NOTICES.txt").read_text(encoding="utf-8")
    for name in (
        "pyodide",
        "highs",
        "HiGHS",
        "Python",
        "svgwrite",
        "preact",
        "lucide-preact",
        "idb-keyval",
        "fontpkg_cabin",
    ):
        assert re.search(f"=\n{name}[ ,]", notices), name
    assert str(ROOT) not in notices
