"""Measure Rosenzu, beside LOOM when it is at hand, and check every target. Prints Markdown."""

import argparse
import compileall
import os
import platform
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from bench import browser, dragging, networks, pictures, reliability, scale, schematic, sheets, stopping
from bench.harness import DATA, ROOT, Bench, RunFailed

SECTIONS = {
    "sheets": sheets.sheets,
    "layout": networks.layout,
    "page": browser.layouts,
    "drawing": pictures.drawing,
    "paper": schematic.paper_method,
    "improve": schematic.improve,
    "drags": dragging.calm,
    "update": networks.update,
    "real": networks.real_files,
    "reading": networks.reading,
    "experience": browser.experience,
    "scale": scale.scale,
    "stopping": stopping.time_limits,
    "pinned": stopping.pinned,
    "reliability": reliability.reliability,
}
SECTIONS_FOR_FILES = ("sheets", "layout", "page", "drawing")


def parse_arguments():
    parser = argparse.ArgumentParser(prog="build.py bench", description=__doc__)
    parser.add_argument("files", metavar="FILES", nargs="*", type=Path, help="default: the networks LOOM was scored on")
    parser.add_argument("--loom", metavar="DIR", type=Path, help="a folder that holds LOOM's `octi`")
    parser.add_argument(
        "--only",
        metavar="SECTION",
        nargs="+",
        choices=SECTIONS,
        help=f"any of {', '.join(SECTIONS)}; default: all, or with FILES {', '.join(SECTIONS_FOR_FILES)}",
    )
    parser.add_argument("--repeat", type=int, default=3, help="time this many runs and take the median; default: 3")
    parser.add_argument("--sizes", type=int, nargs="+", default=scale.SIZES, help="stations in the scale section")
    parser.add_argument("--count", type=int, default=reliability.COUNT, help="networks in the reliability section")
    options = parser.parse_args()
    for path in [*options.files, *([options.loom / "octi"] if options.loom else [])]:
        if not path.exists():
            parser.error(f"{path} does not exist")
    if min(options.repeat, options.count, *options.sizes) < 1:
        parser.error("--repeat, --count and --sizes must be 1 or more")
    return options


def main():
    options = parse_arguments()
    print(f"# Benchmark\n\n{platform.system()} on {platform.machine()}, {os.cpu_count()} cores, ", end="")
    print(f"Python {platform.python_version()}. Times are wall-clock medians of {options.repeat}.")
    if not DATA.is_dir():
        print("\n../shared/data is absent: the examples stand in for its networks, and their targets are not checked.")
    compileall.compile_dir(ROOT / "py", quiet=1)  # as pip does when it installs
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options, Path(folder))
        for name in options.only or (SECTIONS_FOR_FILES if options.files else SECTIONS):
            try:
                SECTIONS[name](bench)
            except RunFailed as failure:
                print(f"\nThe {name} section stopped: {failure}")
                bench.target(f"Failed runs in the {name} section", 1, "=", 0)
        bench.print_targets()


if __name__ == "__main__":
    main()
