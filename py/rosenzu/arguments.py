"""The `rosenzu` command's subcommands and flags."""

from __future__ import annotations

from argparse import ArgumentParser, BooleanOptionalAction
from typing import get_args

from . import __version__
from .model.look import CHOICES, NameStyle, Theme
from .model.network import Preference, Style
from .output import OUTPUT_FORMATS


def build_parser() -> ArgumentParser:
    # Abbreviated flags are off, because a flag added later would make them ambiguous.
    parser = ArgumentParser(
        prog="rosenzu", description="Turn a rail network into a clean schematic map.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"rosenzu {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def add_command(name: str, summary: str) -> ArgumentParser:
        command = commands.add_parser(name, help=summary, description=f"{summary.capitalize()}.", allow_abbrev=False)
        _add_input_flags(command)
        return command

    draw = add_command("draw", "lay a network out from its geography or a rough sketch")
    draw.add_argument("--style", choices=get_args(Style), default="octilinear", help="default: octilinear, with 45°")
    draw.add_argument("--like", metavar="OLD", help="keep what the network shares with this earlier map in place")
    draw.add_argument(
        "--rotate",
        metavar="DEGREES|auto",
        type=_rotation,
        default=0.0,
        help="turn the network clockwise first; auto sets a tilted street grid upright",
    )
    improve = add_command("improve", "improve a map that is already schematic, in its own style")
    improve.add_argument("--method", choices=("best", "paper"), default="best", help="default: best")
    convert = add_command("convert", "read and write, moving nothing")
    strip = add_command("strip", "draw one line as a strip, with its branches and changes")
    strip.add_argument("--line", required=True, help="its id or name")
    strip.add_argument("--sheet", default="strip", help="as for draw; default: strip")
    for command in (draw, improve):
        _add_search_flags(command)
    for command in (draw, improve, strip, convert):
        _add_output_flags(command)
        _add_look_flags(command)
    measure = add_command("measure", "print a map's figures")
    measure.add_argument("--source", metavar="FILE", help="also compare with the network that the map was made from")
    measure.add_argument("--style", choices=get_args(Style), help="the angles allowed; default: octilinear")
    return parser


def _rotation(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text  # the layout's own check names the cause


def _add_input_flags(command: ArgumentParser) -> None:
    group = command.add_argument_group("input")
    group.add_argument("inputs", metavar="IN", nargs="+", help="a file or folder in any format; - is standard input")
    group.add_argument("--modes", metavar="LIST", action="append", help="GTFS modes, such as metro,tram")
    group.add_argument("--routes", metavar="LIST", action="append", help="GTFS routes, by id or name")
    group.add_argument("--flip-y", action="store_true", help="read y as pointing the other way")
    group.add_argument("--encoding", metavar="NAME", help="the code page of text that is not Unicode, such as cp1251")
    group.add_argument(
        "--column",
        metavar="FIELD=NAME",
        action="append",
        help="which column or property holds a field, by its name or number, such as station=STOP or lat=3",
    )
    group.add_argument("--water", metavar="FILE", action="append", help="take all its lines and areas as water")
    group.add_argument("--trunks", action="store_true", help="draw lines of one colour that share track as one")
    group.add_argument("--trim-names", action="store_true", help="hide a prefix or suffix that nearly all names share")
    group.add_argument("-q", "--quiet", action="store_true", help="leave out the import summary, but not warnings")


def _add_search_flags(command: ArgumentParser) -> None:
    group = command.add_argument_group("search")
    group.add_argument("--prefer", choices=get_args(Preference), default="balanced", help="default: balanced")
    group.add_argument(
        "--sheet",
        help="what to fit the map and its names to: auto, none, A0 to A5, letter, slide, phone, strip or WxH in mm, "
        "with -portrait or -landscape after it if you like; default: auto for draw, but none for compact and improve",
    )
    group.add_argument("--effort", metavar="N", type=float, default=1.0, help="do N times the usual work")
    group.add_argument("--time-limit", metavar="SECONDS", type=float, help="stop then, and keep the best map so far")
    group.add_argument("--report", metavar="FILE", help="write the figures before and after as JSON")


def _add_output_flags(command: ArgumentParser) -> None:
    group = command.add_argument_group("output")
    group.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        required=True,
        help="a .json, .svg, .pdf, .png, .html, .csv or .geojson file; - is standard output",
    )
    group.add_argument("--to", choices=OUTPUT_FORMATS, help="the format, whatever OUT's extension")


def _add_look_flags(command: ArgumentParser) -> None:
    group = command.add_argument_group("look", "These shape the SVG and are saved in a native file.")
    group.add_argument("--preset", metavar="NAME|FILE", help="standard, tube, bold, coded, or a file of your own")
    group.add_argument("--save-preset", metavar="FILE", help="write the look, for --preset")
    group.add_argument("--title", metavar="TEXT", help="the map's heading")
    group.add_argument("--credit", metavar="TEXT", help="where the data came from")
    group.add_argument("--theme", choices=get_args(Theme), help="mono is black and white")
    group.add_argument("--line-width", metavar="N", type=float, help="N times the usual width")
    group.add_argument("--type-size", metavar="N", type=float, help="N times the usual size")
    group.add_argument("--names", choices=get_args(NameStyle), help="how those of a horizontal run may stand")
    group.add_argument("--typeface", choices=CHOICES["typeface"], help="all but system are embedded in the SVG")
    group.add_argument("--markers", choices=CHOICES["markers"], help="of plain stations")
    group.add_argument("--interchanges", choices=CHOICES["interchanges"], help="their markers")
    group.add_argument("--codes", choices=CHOICES["codes"], help="beside the names, or inside the markers")
    group.add_argument("--number-stations", action="store_true", help="give codes along each line that has none")
    group.add_argument("--zones", action=BooleanOptionalAction, help="tint the fare zones")
    group.add_argument("--note", metavar="TEXT", action="append", help="add a note to the legend")
    group.add_argument("--legend", action=BooleanOptionalAction, help="list the lines")
    group.add_argument("--second-names", action=BooleanOptionalAction, help="show names in a second language")
