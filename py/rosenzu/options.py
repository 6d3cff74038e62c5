"""Checks the options that callers pass, so that a bad one is named before any work starts."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, get_args

from .errors import InputError
from .model.colors import parse_color
from .model.look import CHOICES, COLORS, SIZES
from .model.network import Network, Preference


def check_choice(name: str, value: object, choices: Sequence[str]) -> None:
    if value not in choices:
        raise InputError(f"{value!r} is not one of {', '.join(choices)}", place=name)


def check_number(name: str, value: object, *, zero_allowed: bool = False) -> None:
    """Refuse anything but a finite number above zero."""
    if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
        raise InputError(f"{value!r} is not a finite number", place=name)
    if value < 0 or (value == 0 and not zero_allowed):
        raise InputError(f"{value:g} is too small: it must be {'0 or more' if zero_allowed else 'above 0'}", place=name)


def check_network(value: object, name: str = "network") -> None:
    if not isinstance(value, Network):
        raise TypeError(f"{name} must be a Network, such as rosenzu.read() returns, not {type(value).__name__}")


def check_search(prefer: object, effort: object, time_limit: object) -> None:
    """Check the options that `draw` and `improve` share."""
    check_choice("prefer", prefer, get_args(Preference))
    check_number("effort", effort, zero_allowed=True)
    if time_limit is not None:
        check_number("time limit", time_limit, zero_allowed=True)


def check_rotation(rotate: object) -> None:
    if rotate != "auto" and (
        isinstance(rotate, bool) or not isinstance(rotate, int | float) or not math.isfinite(rotate)
    ):
        raise InputError(f"{rotate!r} is neither a number of degrees nor auto", place="rotate")


def checked_text(name: str, text: object) -> str:
    # Bytes in another encoding reach Python's arguments as lone surrogates, which no file can hold.
    if not isinstance(text, str) or any("\ud800" <= character <= "\udfff" for character in text):
        raise InputError(f"{text!r} is not text", place=name)
    return text


def restyled(network: Network, **options: Any) -> Network:
    """Return the network with another title, credit or fields of its look. None keeps what is there."""
    changes = {name: value for name, value in options.items() if value is not None}
    if not changes:
        return network
    texts = {name: checked_text(name, changes.pop(name)) for name in ("title", "credit") if name in changes}
    look = replace(network.look, **changes)
    for name, choices in CHOICES.items():
        check_choice(name, getattr(look, name), choices)
    for name in SIZES:
        check_number(name.replace("_", " "), getattr(look, name))
    for name in COLORS:
        if (color := getattr(look, name)) != "" and not (
            isinstance(color, str) and parse_color(color) == color.lower()
        ):
            raise InputError(f'{color!r} is not a colour such as "#1b1f27"', place=name.replace("_", " "))
    return replace(
        network, look=look, title=texts.get("title", network.title), credit=texts.get("credit", network.credit)
    )
