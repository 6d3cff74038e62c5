"""Sorts names as people do: 2 before 10."""

from __future__ import annotations

import re


def natural_key(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), name)
