"""Changes to a map by hand. Each takes a network and returns a new one.

A schematic map stays valid, and moves as little as it can. A geographic network or a rough sketch is only changed,
ready to be drawn. Bad arguments raise InputError, and a change that no valid map was found for raises WishError.
"""

from .details import add_note, change_note, mark_station, number_stations, remove_water, rename_water, set_zone
from .lines import add_line, change_line, remove_line, style_stretch
from .shape import even_out, force_direction, move_station, pin_stations
from .stations import add_station, flip_label, link_stations, merge_stations, remove_station, rename_station

__all__ = [
    "add_line",
    "add_note",
    "add_station",
    "change_line",
    "change_note",
    "even_out",
    "flip_label",
    "force_direction",
    "link_stations",
    "mark_station",
    "merge_stations",
    "move_station",
    "number_stations",
    "pin_stations",
    "remove_line",
    "remove_station",
    "remove_water",
    "rename_station",
    "rename_water",
    "set_zone",
    "style_stretch",
]
