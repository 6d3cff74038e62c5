"""Changes to a map by hand. Each takes a network and returns a new one.

A schematic map stays valid, and moves as little as it can. A geographic network or a rough sketch is only changed,
ready to be drawn. Bad arguments raise InputError, and a change that no valid map was found for raises WishError.
"""

from .lines import add_line, change_line, remove_line
from .shape import even_out, force_direction, move_station, pin_stations
from .stations import add_station, flip_label, link_stations, merge_stations, remove_station, rename_station

__all__ = [
    "add_line",
    "add_station",
    "change_line",
    "even_out",
    "flip_label",
    "force_direction",
    "link_stations",
    "merge_stations",
    "move_station",
    "pin_stations",
    "remove_line",
    "remove_station",
    "rename_station",
]
