"""How a caller watches a layout, and stops it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from ..geometry import Point
from ..model.network import Network


@dataclass(frozen=True)
class Stage:
    """A snapshot for people who want to see the method at work. Its map may be invalid."""

    kind: Literal["input", "thinned", "solve", "respaced"]
    network: Network  # dummy vertices are its junctions
    collisions: tuple[Point, ...] = ()
    constraints: tuple[str, ...] = ()  # what was added because of the collisions, in words
    objective: float | None = None


@dataclass
class Monitor:
    """Callbacks for one layout, and what it counted."""

    on_map: Callable[[Network], None] | None = None  # each valid map that beats those before it
    on_stage: Callable[[Stage], None] | None = None
    on_progress: Callable[[float], None] | None = None  # from 0 to 1
    should_stop: Callable[[], bool] | None = None  # when true, the layout returns its best valid map
    solves: int = 0
    objective: float | None = None
