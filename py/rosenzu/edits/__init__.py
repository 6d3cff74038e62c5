"""Changes to a map by hand. Each takes a network and returns a new one.

A schematic map stays valid, and moves as little as it can. A geographic network or a rough sketch is only changed,
ready to be drawn. Bad arguments raise InputError, and a change that no valid map was found for raises WishError.
"""

from .details import add_note, change_note, mark_station, number_stations, remove_water, rename_water, set_zone
from .dragging import move_bend, move_station, move_stations
from .drawing import blank_map, extend_line
from .lines import add_line, change_line, remove_line, start_line, style_stretch
from .placing import move_name, move_panel, move_water
from .routes import merge_lines, remove_track, reroute_line, swap_lines
from .shape import add_bend, even_out, force_direction, pin_stations, remove_bends, set_direction
from .stations import add_station, flip_label, link_stations, merge_stations, remove_station, rename_station

__all__ = [
    "add_bend",
    "add_line",
    "add_note",
    "add_station",
    "blank_map",
    "change_line",
    "change_note",
    "even_out",
    "extend_line",
    "flip_label",
    "force_direction",
    "link_stations",
    "mark_station",
    "merge_lines",
    "merge_stations",
    "move_bend",
    "move_name",
    "move_panel",
    "move_station",
    "move_stations",
    "move_water",
    "number_stations",
    "pin_stations",
    "remove_bends",
    "remove_line",
    "remove_station",
    "remove_track",
    "remove_water",
    "rename_station",
    "rename_water",
    "reroute_line",
    "set_direction",
    "set_zone",
    "start_line",
    "style_stretch",
    "swap_lines",
]
