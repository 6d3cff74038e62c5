"""Parses JSON and gives typed access to it, with errors that name the place."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any, TypeVar

from ... import limits
from ...errors import InputError
from ...geometry import Point

Choice = TypeVar("Choice", bound=str)

_NOT_MARKS = bytes(set(range(256)) - set(b'[]{}",'))
_FLAG_WORDS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_DEPTH_STEP = {ord("["): 1, ord("]"): -1}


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
        x, y = value[0], value[1]
        if type(x) is float and type(y) is float and math.isfinite(x + y):  # the usual case, kept quick
            return x, y
        return self.as_number(x, key), self.as_number(y, key)

    def point(self, key: str) -> Point:
        return self.as_point(self._value(key, None), key)

    def points(self, key: str) -> list[Point]:
        return [self.as_point(value, key) for value in self.items(key)]

    def flag(self, key: str, default: bool = False) -> bool:
        value = self._value(key, default)
        if isinstance(value, str):
            value = _FLAG_WORDS.get(value.strip().lower(), value)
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


def parse_json(text: str) -> Any:
    """Parse JSON, after checking that it is within the limits."""
    _check_shape(text.encode("utf-8", "replace"))
    try:
        return json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        cause = f"this is not valid JSON ({error.msg.lower().removesuffix(' at')})"
        if error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated") or text.rstrip()[-1] not in "]}":
            cause = "the JSON ends too early: the file is cut short" if error.msg != "Extra data" else cause
        raise InputError(cause, place=f"line {error.lineno}, column {error.colno}") from None
    except ValueError:
        raise InputError("a number in the JSON has too many digits") from None


def _check_shape(data: bytes) -> None:
    """Measure the brackets outside strings. The parser recurses, and in a browser too deep a stack is fatal."""
    if b"\\" in data:
        data = data.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = data.translate(bytes.maketrans(b"{}", b"[]"), _NOT_MARKS)
    limits.check_count(marks.count(b",") + marks.count(b"["), limits.MAX_VALUES, "values in the JSON")
    brackets = re.sub(rb'"[^"]*"?', b"", marks.replace(b",", b"").replace(b'""', b""))
    depth = max(accumulate(map(_DEPTH_STEP.__getitem__, brackets)), default=0)
    limits.check_count(depth, limits.MAX_NESTING, "levels of brackets inside one another")
