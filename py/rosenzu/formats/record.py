"""Typed access to parsed JSON, with errors that name the place."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, TypeVar

from ..errors import InputError
from ..geometry import Point

Choice = TypeVar("Choice", bound=str)


def shown(value: object) -> str:
    """Quote a user's value in a message, briefly."""
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


class Record:
    """A JSON object. Keys match in any letter case, and null counts as missing."""

    __slots__ = ("_folded", "data", "place")

    def __init__(self, data: object, place: str = "") -> None:
        if not isinstance(data, dict):
            raise InputError(f"expected an object in {{ }}, found {shown(data)}", place=place)
        self.data: dict[str, Any] = data
        self.place = place
        self._folded: dict[str, Any] | None = None

    def error(self, cause: str) -> InputError:
        return InputError(cause, place=self.place)

    def get(self, key: str) -> Any:
        if key in self.data:
            return self.data[key]
        if self._folded is None:
            self._folded = {str(name).strip().lower(): value for name, value in self.data.items()}
        return self._folded.get(key.lower())

    def __contains__(self, key: str) -> bool:
        return self.get(key) is not None

    def _value(self, key: str, default: object) -> Any:
        value = self.get(key)
        if value is None and default is None:
            raise self.error(f'"{key}" is missing')
        return default if value is None else value

    def text(self, key: str, default: str | None = None) -> str:
        return self.as_text(self._value(key, default), key)

    def as_text(self, value: object, key: str) -> str:
        if isinstance(value, str):
            # Half a surrogate pair is valid in JSON but cannot be written to any file.
            return value if value.isascii() else value.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        if isinstance(value, int | float) and not isinstance(value, bool):
            return str(value).removesuffix(".0")
        raise self.error(f'"{key}" should be text, not {shown(value)}')

    def texts(self, key: str) -> tuple[str, ...]:
        return tuple(self.as_text(value, key) for value in self.items(key))

    def number(self, key: str, default: float | None = None) -> float:
        return self.as_number(self._value(key, default), key)

    def as_number(self, value: Any, key: str) -> float:
        try:
            number = float(value)
        except (TypeError, ValueError, OverflowError):
            number = math.nan
        if isinstance(value, bool) or not math.isfinite(number):
            raise self.error(f'"{key}" should be a finite number, not {shown(value)}')
        return number

    def as_point(self, value: object, key: str) -> Point:
        if not isinstance(value, list | tuple) or len(value) < 2:
            raise self.error(f'"{key}" should hold positions such as [1, 2], not {shown(value)}')
        return self.as_number(value[0], key), self.as_number(value[1], key)

    def point(self, key: str) -> Point:
        return self.as_point(self._value(key, None), key)

    def points(self, key: str) -> list[Point]:
        return [self.as_point(value, key) for value in self.items(key)]

    def flag(self, key: str, default: bool = False) -> bool:
        value = self._value(key, default)
        if value not in (True, False):
            raise self.error(f'"{key}" should be true or false, not {shown(value)}')
        return bool(value)

    def choice(self, key: str, choices: Sequence[Choice]) -> Choice | None:
        """Return which of the choices the value is, or None when it is missing."""
        value = self.text(key, "").strip().lower()
        if not value:
            return None
        if value not in choices:
            raise self.error(f'"{key}" should be one of {", ".join(choices)}, not {shown(value)}')
        return choices[choices.index(value)]

    def items(self, key: str, *, required: bool = False) -> Sequence[Any]:
        value = self._value(key, None if required else ())
        if not isinstance(value, list | tuple):
            raise self.error(f'"{key}" should be a list in [ ], not {shown(value)}')
        return value

    def child(self, key: str) -> Record:
        """Return the object under the key; an empty one when it is missing."""
        value = self._value(key, {})
        if not isinstance(value, dict):
            raise self.error(f'"{key}" should be an object in {{ }}, not {shown(value)}')
        return Record(value, self.place)

    def records(self, key: str, noun: str, *, required: bool = False) -> Iterator[Record]:
        """Yield the objects listed under the key, placed as "noun 1", "noun 2" and so on."""
        prefix = f"{self.place}, {noun}" if self.place else noun
        for number, value in enumerate(self.items(key, required=required), 1):
            yield Record(value, f"{prefix} {number}")
