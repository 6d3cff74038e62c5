"""Fits a valid map to a sheet: runs the fit's rounds, and takes their result back to the map's coordinates."""

from __future__ import annotations

import gc
import math
from collections.abc import Collection, Iterator
from contextlib import ExitStack, suppress
from dataclasses import replace

from ..lettering.composition import relettered
from ..linework.sizes import bounded
from ..model.hops import typical_hop
from ..model.network import Fit, Network, Style
from ..model.sheets import Sheet, parse_sheet
from ..quality.faults import Topology, find_fault
from ..quality.figures import count_bends
from . import scenery
from .budget import Budget, OutOfTime
from .costs import Costs, on_sheet
from .directions import nearest_style
from .fit.fitter import Fitter
from .fit.terms import USUAL_HOP, terms_for
from .frame import Frame, frame_of_map

# What an em of overlap costs, as a share of an em of the sheet: in the rounds before each reshaping, then after.
_LOOSE_PRICES = ((0.2, 0.2), (0.25, 0.25))
_FIRM_PRICES = (0.2, 0.25, 0.35, 0.6, 1.2)
_RETRY_LOOSE_PRICES, _RETRY_FIRM_PRICES = (0.25,), (0.25, 0.5, 1.2)  # fewer: only a few faces change
_RESHAPING_PRICE = 0.4
_LARGE = 700  # stations: for each so many, a map gets fewer rounds for its effort
_ROOMY_HOP = 6.0  # ems that a large map starts from: it ends near that, and overlaps make its first solve slow
_MOST_CYCLES = 8
_SETBACK = 1.03  # by how much the last overlaps may enlarge the sheet without a retry
_MOST_RETRIES = 2


def fitted(
    network: Network,
    sheet: Sheet,
    style: Style,
    costs: Costs,
    budget: Budget,
    *,
    effort: float = 1.0,
    geography: Network | None = None,
    bridged: Collection[tuple[str, str]] = (),
) -> Network:
    """Return the map with its fit, or as it is if none is found in time. Its shapes change only with `geography`."""
    if budget.stopped or not network.stations:
        return network
    scale = (USUAL_HOP if len(network.stations) < _LARGE else _ROOMY_HOP) / typical_hop(network)
    terms = terms_for(network, geography or network, sheet, style, costs)
    start = network.unfitted().transformed(lambda point: (scale * point[0], scale * point[1]))
    start = replace(start, fit=Fit(sheet.name, 1.0, (0.0, 0.0, 1.0, 1.0), network.look))
    # Hidden lines keep their room, so that showing one disturbs nothing.
    start = replace(start, lines=tuple(replace(line, hidden=False) for line in start.lines))
    best, least = network, math.inf
    budget.has_map = False  # a stop now is worth the grace, since one more round gives a lettered map
    with ExitStack() as stack, suppress(OutOfTime):
        fitter = Fitter(start, sheet, terms._replace(bridged=bridged), budget, stack, may_reshape=geography is not None)
        for objective in _cycles(fitter, effort / (1 + len(network.stations) // _LARGE), geography is not None):
            drawn = replace(fitter.result(), lines=network.lines)
            if (cost := objective + costs.bend * count_bends(drawn)) < least and (
                placed := _placed(drawn, network, style, fitter.topology)
            ):
                best, least = relettered(placed), cost
                budget.found(best)
    budget.has_map = True
    return best


def _cycles(fitter: Fitter, effort: float, may_reshape: bool) -> Iterator[float]:
    """Yield the objective each time that the fitter holds a finished map."""
    budget, cycles = fitter.budget, min(max(round(effort), 1), _MOST_CYCLES) if may_reshape else 1
    loose = _LOOSE_PRICES[: 2 if effort >= 1 else 1 if effort > 0.3 or len(fitter.figure.points) < _LARGE else 0]
    firm = _FIRM_PRICES if effort >= 1 else _FIRM_PRICES[2::2]
    for cycle in range(cycles):
        if cycle:
            fitter.restart()
            gc.collect()  # it is paused, and each cycle leaves its pictures behind
        for number, prices in enumerate(loose, 1):
            _loosen(fitter, prices, may_reshape)
            budget.report((cycle + number / (len(loose) + 1)) / cycles)
        yield from _finish(fitter, firm, _MOST_RETRIES if may_reshape and effort >= 1 else 0)
        if budget.stopped:
            return


def _loosen(fitter: Fitter, prices: tuple[float, ...], may_reshape: bool) -> None:
    if all(not fitter.budget.stopped and fitter.round(price, loose=may_reshape) for price in prices) and may_reshape:
        fitter.reshape(_RESHAPING_PRICE)


def _finish(fitter: Fitter, prices: tuple[float, ...], retries: int, hoped: float = math.inf) -> Iterator[float]:
    """Part the last overlaps. Where that takes a much larger sheet, reshape the faces that hold them and try again."""
    budget, is_clear = fitter.budget, False
    for price in prices:
        if budget.stopped or (is_clear := fitter.round(price) and not fitter.separator.overlaps):
            break
    hoped, stubborn = min(hoped, abs(fitter.figure.room)), fitter.overlapping()
    if not (is_clear or fitter.round(None)):
        return
    objective, needed = fitter.separator.objective, abs(fitter.figure.room)
    if fitter.spread(max(1.0, 1 / bounded(fitter.figure.network.look.type_size))):
        yield objective
    if retries and needed > _SETBACK * hoped and not budget.stopped:
        fitter.restart(stubborn)
        _loosen(fitter, _RETRY_LOOSE_PRICES, may_reshape=True)
        yield from _finish(fitter, _RETRY_FIRM_PRICES, retries - 1, hoped)


def _placed(drawn: Network, before: Network, style: Style, topology: Topology) -> Network | None:
    """Take a map from ems to the scale and corner that it had, or on to its pins. Return None if it is not valid."""
    assert drawn.fit
    pins = [(complex(*node.point), complex(*drawn.node[node.id].point)) for node in before.nodes if node.pinned]
    (home, at), hop = (
        pins[0] if pins else (complex(*before.bounds()[:2]), complex(*drawn.bounds()[:2])),
        frame_of_map(before).hop,
    )
    far_home, far = max(pins, key=lambda pin: abs(pin[0] - home), default=(home, at))
    em = abs(far_home - home) / abs(far - at) if far != at else hop / typical_hop(drawn)
    em, frame = float(f"{em:.8g}"), Frame((home.real, home.imag), hop)
    moved = drawn.transformed(lambda p: frame.outward(((p[0] - at.real) * em / hop, (p[1] - at.imag) * em / hop)))
    nodes = tuple(n.moved_to(was.point) if was.pinned else n for n, was in zip(moved.nodes, before.nodes))
    shift, (left, top, right, bottom) = home / em - at, drawn.fit.frame
    panels = tuple(replace(panel, x=panel.x + shift.real, y=panel.y + shift.imag) for panel in drawn.fit.panels)
    edges = left + shift.real, top + shift.imag, right + shift.real, bottom + shift.imag
    result = replace(moved, nodes=nodes, fit=replace(drawn.fit, em=em, frame=edges, panels=panels))
    return None if find_fault(result.transformed(frame.inward), style, topology) else result


def refitted(network: Network, sheet: Sheet | None = None, budget: Budget | None = None) -> Network:
    """Fit a map again with the shapes that it has: to another sheet, or because its look has changed.

    A map that needs neither is returned as it is.
    """
    if not sheet:
        if not network.fit or network.fit.suits(network.look):
            return network
        sheet = parse_sheet(network.fit.sheet)
    style, plain = nearest_style(network), network.unfitted()
    if not sheet or network.space != "grid" or find_fault(plain.transformed(frame_of_map(plain).inward), style):
        return plain
    costs = on_sheet(Costs(), len(plain.stations), sheet)
    result = fitted(scenery.bare(plain), sheet, style, costs, budget or Budget(), bridged=scenery.bridged(plain))
    return scenery.restored(plain, result)
