"""What every edit does: looks its arguments up, and lets the map settle afterwards."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Container, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache, wraps
from itertools import count
from typing import Any, ParamSpec, TypeVar

from ..errors import InputError, SolverError, WishError
from ..geometry import Point
from ..layout.directions import nearest_style, schematic_style
from ..layout.frame import frame_of_map
from ..model.network import Line, Network, Node, Style
from ..quality.faults import find_fault

_Arguments = ParamSpec("_Arguments")
_Item = TypeVar("_Item")


def find_station(network: Network, id: str) -> Node:
    node = network.node.get(id)
    if node is None or not node.station:
        raise InputError(f"there is no station with the id {id!r}")
    return node


def find_stations(network: Network, ids: Iterable[str]) -> list[Node]:
    if isinstance(ids, str):
        raise InputError(f"a list of station ids is needed, not the text {ids!r}")
    return [find_station(network, id) for id in ids]


def find_line(network: Network, id: str) -> Line:
    if id not in network.line:
        raise InputError(f"there is no line with the id {id!r}")
    return network.line[id]


def checked_name(name: str, kind: str) -> str:
    if not isinstance(name, str) or not name.strip():
        raise InputError(f"a {kind} needs a name")
    return name.strip()


def checked_point(point: Point) -> Point:
    try:
        x, y = map(float, point)
    except (TypeError, ValueError):
        x = y = math.nan
    if not (math.isfinite(x) and math.isfinite(y)):
        raise InputError(f"the position {point!r} is not a pair of finite numbers")
    return x, y


def checked_index(index: int, items: Sequence[object], kind: str) -> int:
    if not isinstance(index, int) or not 0 <= index < len(items):
        raise InputError(f"there is no {kind} with the index {index!r}")
    return index


def spliced(items: tuple[_Item, ...], index: int, *new: _Item) -> tuple[_Item, ...]:
    """Return the items with these in place of one."""
    return *items[:index], *new, *items[index + 1 :]


def unused_id(name: str, taken: Container[str]) -> str:
    return name if name not in taken else next(id for n in count(2) if (id := f"{name} {n}") not in taken)


def with_nodes_changed(network: Network, ids: Container[str], **fields: Any) -> Network:
    return replace(network, nodes=tuple(replace(node, **fields) if node.id in ids else node for node in network.nodes))


@lru_cache(maxsize=1)
def style_to_keep(network: Network) -> Style | None:
    """Return the style of a finished map, or None for a network that is yet to be drawn."""
    return (
        nearest_style(network) if schematic_style(network) or (network.space == "grid" and not network.edges) else None
    )


def settled(
    before: Network, edited: Network, *, moved: dict[str, Point] | None = None, loose: Collection[str] = ()
) -> Network:
    """Make the edited map valid again, in the style it had before the edit."""
    style = style_to_keep(before)
    if style is None:
        for id, (x, y) in (moved or {}).items():
            edited = with_nodes_changed(edited, {id}, x=x, y=y)
        return edited
    from ..layout.settle import settle

    try:
        return settle(edited, style=style, moved=moved or {}, loose=tuple(loose))
    except SolverError as error:  # what was asked has left no room, which is no fault of the solver's
        raise WishError(str(error)) from error


def is_valid(network: Network) -> bool:
    return not find_fault(network.transformed(frame_of_map(network).inward), nearest_style(network))


def lettered(network: Network, held: Iterable[str] = ()) -> Network:
    """Letter what an edit has disturbed. The labels of the `held` stations give way to no other."""
    if not network.fit or not network.fit.suits(network.look):
        return network
    from ..lettering.composition import relettered

    return relettered(network, frozenset(held))


def keeping_fit(edit: Callable[_Arguments, Network]) -> Callable[_Arguments, Network]:
    """Make an edit of a fitted map letter what it has disturbed, and store that."""

    @wraps(edit)
    def lettering_edit(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> Network:
        return lettered(edit(*arguments, **options))

    return lettering_edit
