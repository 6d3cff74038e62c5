"""Seeded random networks with water, zones and looks, through draw, edits, improve and render,
looking for an invalid map, a crash or a hang."""

import multiprocessing
import time
import traceback
from contextlib import suppress
from typing import get_args
from xml.etree import ElementTree

import rosenzu
from rosenzu.formats.native import from_data, to_data
from rosenzu.model.network import Preference, Style
from support.banks import assert_same_banks
from support.drawings import Drawing
from support.dressing import dressed, random_edits
from support.generate import small, with_random_names

from .harness import print_table

COUNT = 2000
SHEETS = ("none", "auto", "A4-portrait", "none", "slide", "phone", "strip")
HANG = 120  # seconds
# Lines that cross exactly at a station of only one of them measure as overlaps in the source, and as a crossing once
# they are drawn apart. Such networks are counted by themselves.
OPENED = "a touch in the source became a crossing"


def reliability(bench):
    start, failures = time.perf_counter(), {}
    waiting = list(range(bench.options.count))
    while waiting:  # a hang takes its pool with it
        with multiprocessing.get_context("spawn").Pool() as pool:
            outcomes = pool.imap(what_goes_wrong, list(waiting))
            try:
                while waiting:
                    if failure := outcomes.next(HANG):
                        failures[waiting[0]] = failure
                    del waiting[0]
            except multiprocessing.TimeoutError:
                failures[waiting.pop(0)] = f"no answer in {HANG} s"
    opened = [failures.pop(seed) for seed in list(failures) if failures[seed] == OPENED]
    row = [bench.options.count, len(failures), len(opened), time.perf_counter() - start]
    note = f"`new_crossings` is no failure where {OPENED}; those networks have a column of their own."
    print_table("Reliability", ["Networks", "Failures", "Touch became a crossing", "Seconds"], [row], note)
    if failures:
        rows = [[seed, *_settings(seed), failure] for seed, failure in failures.items()]
        print_table("Failures", ["Seed of `support.generate.small`", "Style", "Preference", "Sheet", "What"], rows)
    bench.target(f"Failures in {bench.options.count:,} random networks", len(failures), "=", 0)


def _settings(seed):
    return get_args(Style)[seed // 4 % 2], get_args(Preference)[seed % 4], SHEETS[seed % len(SHEETS)]


def what_goes_wrong(seed):
    (style, prefer, sheet), source, step = _settings(seed), with_random_names(small(seed), seed), "read"
    try:
        source, step = dressed(source, seed), "draw"
        drawn = rosenzu.draw(source, style=style, prefer=prefer, sheet=sheet)
        figures = rosenzu.measure(drawn, source=source, style=style)
        opened = (
            figures["faults"] == ["new_crossings"] and figures["new_crossings"] <= rosenzu.measure(source)["overlaps"]
        )
        if figures["faults"] and not opened:
            return f"draw: {', '.join(figures['faults'])}"
        if sheet != "none":
            if not drawn.fit:
                return "draw: not fitted"
            drawing = Drawing(drawn)
            if faults := drawing.faults() + drawing.strays():
                return f"draw: {faults[0]}"
        if drawn.water and len(drawn.edges) == len(source.edges):
            assert_same_banks(drawn, source)
        step = "edits"
        edited = drawn
        for edit in random_edits(drawn, seed):
            with suppress(rosenzu.InputError):
                edited = edit(edited)
        if faults := rosenzu.measure(edited)["faults"]:
            return f"edits: {', '.join(faults)}"
        if (read := from_data(to_data(edited))) != edited or rosenzu.render(read).count("data-station=") != len(
            edited.stations
        ):
            return "edits: the file or the picture lacks something"
        for method in ("paper", "best") if style == "orthogonal" else ("best",):
            step = f"improve by {method}"
            improved = rosenzu.improve(drawn, method=method, prefer=prefer)
            if faults := rosenzu.measure(improved, source=drawn, style=style)["faults"]:
                return f"{step}: {', '.join(faults)}"
        step = "render"
        named = len(ElementTree.fromstring(rosenzu.render(improved)).findall(".//{*}text[@data-station]"))
        if named != len(source.stations):
            return f"render: {named} of {len(source.stations)} names"
        return OPENED if opened else None
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        return f"{step}: {error!r} in {place.name}, line {place.lineno}"
