"""The `rosenzu` command."""

from __future__ import annotations

import gc
import io
import json
import os
import signal
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import fields, replace
from typing import Any, NoReturn

from . import draw, improve, line_diagram, load, measure, output, read, refit, with_preset
from .arguments import build_parser
from .collector import collector_paused
from .errors import InputError, RosenzuError
from .formats.io.file import blaming
from .formats.io.source import InputFile
from .layout.monitor import Monitor
from .layout.scenery import left_out
from .limits import MAX_FILE_BYTES
from .model.look import Look
from .model.network import Fit, Network, Note
from .model.sheets import SMALLEST_LEGIBLE, parse_sheet
from .options import check_rotation, check_search, checked_text, restyled

STANDARD_STREAM = "-"
_BAR = 24  # characters
FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130


def run_and_exit() -> NoReturn:
    """Be the whole process, which need never search what it leaves behind for cycles."""
    gc.disable()
    status = main()
    gc.freeze()
    sys.exit(status)


@collector_paused()
def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # the help has characters that some consoles lack
    arguments = build_parser().parse_args(argv)
    try:
        (_print_figures if arguments.command == "measure" else _write_map)(arguments)
    except RosenzuError as error:
        _tell(str(error))
        return BAD_INPUT if isinstance(error, InputError) else FAILED
    except KeyboardInterrupt:
        _tell("interrupted")
        return INTERRUPTED
    except BrokenPipeError:  # the reader has had enough; without this, Python complains again on exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILED
    return 0


def _print_figures(arguments: Namespace) -> None:
    network = _read_inputs(arguments)
    source = read(arguments.source) if arguments.source else None
    _put(STANDARD_STREAM, _json(measure(network, source=source, style=arguments.style)))


def _write_map(arguments: Namespace) -> None:
    """Check all that can be checked first, and write OUT last, so that an error leaves it untouched."""
    lays_out = arguments.command != "convert"
    report = getattr(arguments, "report", None)
    if arguments.command in ("draw", "improve"):
        check_search(arguments.prefer, arguments.effort, arguments.time_limit)
        check_rotation(getattr(arguments, "rotate", 0.0))
    if lays_out and arguments.sheet is not None:
        parse_sheet(arguments.sheet)
    default_format = "native" if arguments.output == STANDARD_STREAM else None
    format = output.chosen_format(arguments.output, arguments.to or default_format)
    _check_destinations(arguments.output, report, arguments.save_preset)

    source = result = _dressed(_annotated(_read_inputs(arguments), arguments), arguments)
    monitor, is_picture = Monitor(), format in output.PICTURE_FORMATS
    with blaming(", ".join(arguments.inputs)), _progress_shown(monitor, sys.stderr.isatty() and not arguments.quiet):
        if lays_out:
            result = _lay_out(source, arguments, monitor)
        if getattr(arguments, "like", None):  # the flags outrank the look that comes with it
            result = _dressed(result, arguments)
        if lays_out or is_picture:
            result = refit(result)
        data, warnings = output.encoded(result, format)
    if report:
        _put(report, _json(_report(source, result, arguments, monitor)))
    if arguments.save_preset:
        from .presets import preset_file

        _put(arguments.save_preset, preset_file(result.look))
    _put(arguments.output, data)
    for warning in warnings + left_out(source, result) * (arguments.command != "strip"):
        _tell(f"warning: {warning}")
    if result.fit and (lays_out or is_picture):
        _tell_type_size(result.fit, quiet=arguments.quiet)
    elif lays_out and result.stations and _wants_sheet(arguments):
        _tell("warning: the map is valid, but was not fitted to the sheet. Allow more time, or unpin some stations")


def _dressed(network: Network, arguments: Namespace) -> Network:
    names = ("title", "credit", *(field.name for field in fields(Look)))
    network = with_preset(network, arguments.preset) if arguments.preset else network
    return restyled(network, **{name: getattr(arguments, name, None) for name in names})


def _annotated(network: Network, arguments: Namespace) -> Network:
    if arguments.number_stations:
        from .model.codes import numbered

        network = numbered(network)
    for text in arguments.note or ():
        network = replace(network, notes=(*network.notes, Note(checked_text("note", text))))
    return network


def _wants_sheet(arguments: Namespace) -> bool:
    if arguments.sheet is not None:
        return bool(parse_sheet(arguments.sheet))
    return bool(arguments.command == "draw" and arguments.prefer != "compact" and not arguments.like)


def _tell_type_size(fit: Fit, *, quiet: bool) -> None:
    size = f"names are {fit.points:.1f} pt on {fit.paper}"
    if fit.points < SMALLEST_LEGIBLE:
        _tell(f"warning: {size}, which is hard to read. Choose a larger --sheet, or fewer lines")
    elif not quiet:
        _tell(size)


def _check_destinations(map_path: str, *others: str | None) -> None:
    for path in (map_path, *others):
        if path and path != STANDARD_STREAM:
            output.check_writable(path)
    if any(path and os.path.realpath(path) == os.path.realpath(map_path) for path in others):
        raise InputError("the map and the report, or the preset, cannot go to the same place", file=map_path)


def _read_inputs(arguments: Namespace) -> Network:
    sources = [
        InputFile("standard input", sys.stdin.buffer.read(MAX_FILE_BYTES + 1)) if name == STANDARD_STREAM else name
        for name in arguments.inputs
    ]
    pairs = [entry.partition("=") for entry in arguments.column or ()]
    for field, sign, _ in pairs:
        if not sign:
            raise InputError(f"{field!r} should be FIELD=NAME, such as station=STOP", place="--column")
    options = _given(arguments, "modes", "routes", "flip_y", "encoding", "trunks", "trim_names")
    imported = load(
        *sources, columns={field.strip(): name for field, _, name in pairs}, water=arguments.water or (), **options
    )
    for note in (*imported.notes, *imported.offers.values()):
        if note not in imported.warnings and not arguments.quiet:
            _tell(note)
    for warning in imported.warnings:
        _tell(f"warning: {warning}")
    return imported.network


def _lay_out(source: Network, arguments: Namespace, monitor: Monitor) -> Network:
    if arguments.command == "strip":
        diagram = line_diagram(source, arguments.line, sheet=arguments.sheet, monitor=monitor)
        return restyled(diagram, title=arguments.title)
    search = _given(arguments, "prefer", "effort", "time_limit", "sheet")
    like = read(arguments.like) if arguments.command == "draw" and arguments.like else None
    with _first_interrupt_caught() as interrupted:
        monitor.should_stop = interrupted
        if arguments.command == "draw":
            return draw(source, style=arguments.style, like=like, rotate=arguments.rotate, monitor=monitor, **search)
        return improve(source, method=arguments.method, monitor=monitor, **search)


def _report(source: Network, result: Network, arguments: Namespace, monitor: Monitor) -> dict[str, object]:
    from .layout.directions import schematic_style

    style = arguments.style if arguments.command == "draw" else schematic_style(source)
    return {
        "before": measure(source, style=style),
        "after": measure(result, source=source, style=style),
        "solves": monitor.solves,
        "objective": monitor.objective,
        "points": result.fit and round(result.fit.points, 1),
    }


@contextmanager
def _progress_shown(monitor: Monitor, wanted: bool) -> Iterator[None]:
    """Keep a bar on the terminal's last row, and wipe it afterwards."""

    def show(share: float) -> None:
        bar = "#" * round(_BAR * share)
        print(f"\rrosenzu: laying out [{bar:{_BAR}}] {share:4.0%}", end="", file=sys.stderr, flush=True)

    monitor.on_progress = show if wanted else None
    try:
        yield
    finally:
        if wanted:
            print("\r" + " " * (_BAR + 30), end="\r", file=sys.stderr, flush=True)


@contextmanager
def _first_interrupt_caught() -> Iterator[Callable[[], bool]]:
    """Turn the first Ctrl-C into a request to stop searching. A second one ends the command."""
    caught = False

    def catch(*_: object) -> None:
        nonlocal caught
        caught = True
        signal.signal(signal.SIGINT, signal.default_int_handler)
        _tell("stopping with the best map so far; press Ctrl-C again to quit without it")

    previous = signal.signal(signal.SIGINT, catch)
    try:
        yield lambda: caught
    finally:
        signal.signal(signal.SIGINT, previous)


def _given(arguments: Namespace, *names: str) -> dict[str, Any]:
    return {name: getattr(arguments, name) for name in names}


def _json(value: object) -> bytes:
    return (json.dumps(value, indent=2) + "\n").encode()


def _put(path: str, data: bytes) -> None:
    if path == STANDARD_STREAM:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    else:
        output.replace_file(path, data)


def _tell(message: str) -> None:
    """Print to standard error. Names come from files, so their control characters must not reach the terminal."""
    shown = "".join(repr(c)[1:-1] if (c < " " and c != "\n") or "\x7f" <= c <= "\x9f" else c for c in message)
    print(f"rosenzu: {shown}", file=sys.stderr)
