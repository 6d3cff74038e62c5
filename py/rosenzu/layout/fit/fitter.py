"""Holds a valid map in ems, with a choice of labels and panels, and has the steps that better it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from contextlib import ExitStack
from dataclasses import replace

from ...geometry.octagons import at_point, extent, first_hit, summed
from ...geometry.tolerances import TOUCH
from ...lettering.stored import placement_of
from ...model.hops import typical_hop
from ...model.network import Fit, Network
from ...model.sheets import MARGIN, Sheet
from ...quality.faults import find_fault, topology_of
from ...solver import INFINITY
from ..budget import Budget, new_model
from ..skeleton.sheet import NAME_WIDENING
from .bodies import Body, Tensions, swept
from .branches import find_branches
from .choice import Choice
from .collisions import Leeway, Separator
from .corners import off_corners, respread
from .figure import figure_of
from .ink import measure_ink
from .jogs import choose_jogs, jogged, possible_jogs, present_steps
from .panels import CornerPanel, PanelChooser
from .program import FitProgram
from .rings import as_oval, lone_rings
from .tails import TailTurner
from .terms import Terms, shortest_hop

_MOST_PRESOLVED = 6000  # points: presolving spares a third of the first solve, but nothing can stop it then
_BORDER = complex(3, 2)  # round a map whose labels are not chosen yet
_OVERLAP_COST = 0.65  # of an em, when labels are chosen
_LAST_CARE = 2.0  # times that, in a round that allows none
_STRICT = 100.0  # the same, once nothing may move for them
_TIGHTENING = 0.8  # by how much a pair's tension grows in a round in which it still overlaps
_STUBBORN = 8.0  # the same, once parting the pair has cost a much larger sheet
_STRAIN = 0.1  # the share of the sheet's cost that is laid on an em of a tail's overlaps
_FILLING, _MOST_FILLING = 1.25, 2.2  # the hop that spare room is spent on, over the median
_NAMES = complex(12, 6)  # what names add to the width and height of the track


class Fitter:
    def __init__(
        self, network: Network, sheet: Sheet, terms: Terms, budget: Budget, stack: ExitStack, *, may_reshape: bool
    ) -> None:
        """`stack` closes the solver's model."""
        self.sheet, self.terms, self.budget, self._stack = sheet, terms, budget, stack
        left, top, right, bottom = network.bounds()
        self.aspect = sheet.like(NAME_WIDENING * (right - left + 4), bottom - top).aspect
        self._tensions: Tensions = {}
        self.topology = topology_of(network)
        self._held = {*terms.pins, *(end for walk in network.transfers for end in (walk.source, walk.target))}
        self._rings = []
        for ring in lone_rings(network):
            oval = self._valid(as_oval(network, ring, terms, self.aspect)) if may_reshape else network
            if oval:
                network = oval
                self._rings.append(ring)
        self._start(self._valid(off_corners(network, terms)) or network)
        self._panel_chooser = PanelChooser(self.figure.network, self.ink.lines)
        self._troubled: set[int] | None = None  # the keys of the bodies that overlapped last

    def _valid(self, network: Network) -> Network | None:
        self.budget.check()
        return None if find_fault(network, self.terms.style, self.topology) else network

    def _start(self, network: Network) -> None:
        """Take up a map whose shapes have changed."""
        self._stack.close()
        self.budget.check()
        left, top, right, bottom = network.bounds()
        network = network.transformed(lambda point: (point[0] - left + _BORDER.real, point[1] - top + _BORDER.imag))
        self.figure = figure = figure_of(network, complex(right - left, bottom - top) + 2 * _BORDER)
        self.ink = measure_ink(figure, self.budget)
        pieces = ([piece for index, _ in ring for piece in figure.pieces[index]] for ring in self._rings)
        ovals = [sorted({end for piece in own for end in (piece.start, piece.end)}) for own in pieces]
        self.choice = Choice(figure, self.ink, ovals, self.budget)
        self.panels: list[CornerPanel] = []
        self._branches = find_branches(figure, self._held)
        self._tails = {limb.end for _, branch in self._branches for limb in branch}
        self.program = FitProgram(
            self._stack.enter_context(new_model(presolve=len(figure.points) < _MOST_PRESOLVED)),
            figure,
            self.ink,
            self.terms,
        )
        self.program.set_sheet(self.aspect)
        for oval in ovals:
            self.program.keep_similar({point: figure.points[point] for point in oval}, TOUCH)
        self._ovals = {point for oval in ovals for point in oval}
        self.separator = Separator(self.program, self.budget)

    def _start_keeping_labels(self, network: Network) -> None:
        earlier = self.choice
        self._start(network)
        self.choice.take_over(earlier)

    def overlapping(self) -> set[tuple[int, int]]:
        """Return the pairs that the last round let overlap, both ways round."""
        return {pair for one, other, _ in self.separator.overlaps for pair in ((one, other), (other, one))}

    def restart(self, stubborn: Collection[tuple[int, int]] = ()) -> None:
        """Begin again from the present map, with its tensions eased, except those of the `stubborn` pairs."""
        self._tensions = {
            pair: _STUBBORN * tension if pair in stubborn else tension**0.5 for pair, tension in self._tensions.items()
        }
        self._start_keeping_labels(self.figure.drawn())
        self._troubled = {key for pair in stubborn for key in pair}

    def _map_bodies(self) -> list[Body]:
        return [*self.ink.bodies, *(body for station in self.choice.stations.values() for body in station.bodies())]

    def _solve(self, leeway: Leeway) -> bool:
        bodies = [*self._map_bodies(), *(panel.body for panel in self.panels)]
        return self.separator.solve(bodies, leeway) or self.separator.solve(bodies, leeway._replace(safe=True))

    def _leeway(self, price: float, *, loose: bool) -> Leeway:
        return Leeway(INFINITY, price * self.terms.size_cost, self._tensions, self._tails if loose else ())

    def round(self, price: float | None, *, loose: bool = False) -> bool:
        """Choose labels and panels, and solve. Tell whether there was a solution.

        An em of overlap costs this share of an em of the sheet; None allows none. `loose` tails may leave the sheet.
        """
        cost = _OVERLAP_COST * (_LAST_CARE if price is None else 1)
        self.choice.choose([panel.body for panel in self.panels], self._tensions, cost, self._troubled)
        self.panels = self._panel_chooser.choose(self.figure, self._map_bodies())
        if not self._solve(Leeway() if price is None else self._leeway(price, loose=loose)):
            return False
        for (one, other), depth in {(a, b): depth for a, b, depth in self.separator.overlaps}.items():
            tension = self._tensions.get((one, other), 1.0) * (1 + _TIGHTENING * min(depth, 1.0) ** 0.5)
            self._tensions[one, other] = self._tensions[other, one] = tension
        self._troubled = {key for one, other, _ in self.separator.overlaps for key in (one, other)}
        return True

    def reshape(self, price: float) -> None:
        """Add the jogs that free rigid faces, turn tails, and spread stations round corners. Follows a round."""
        figure, terms, before = self.figure, self.terms, self.figure.drawn()
        strains: dict[int, float] = defaultdict(float)
        for one, other, depth in self.separator.overlaps:
            for key in (one, other):
                strains[key] += _STRAIN * terms.size_cost * depth * self._tensions.get((one, other), 1.0)
        fixed, leeway = self._tails | self._ovals, self._leeway(price, loose=True)
        offers = possible_jogs(figure, terms, fixed), present_steps(figure, terms, fixed)
        network = jogged(
            figure, *choose_jogs(self.program, *offers, lambda once: self._solve(leeway._replace(once=once))), terms
        )
        needs = [shortest_hop(0)] * len(network.nodes)
        for point, labels in self.ink.labels.items() if figure.network.look.names != "slanted" else ():
            width = min((block.width + block.height, block.width) for block in labels[0].blocks)[1]
            needs[point] = max(needs[point], width / 2 + 0.6)
        aspects = [self.aspect, 1 / self.aspect][: 1 + self.sheet.turns]
        turner = TailTurner(figure, self._map_bodies(), terms, needs, self.budget)
        turned, self.aspect = turner.turned(network, self._branches, strains, aspects)
        valid = self._valid(respread(figure, turned, terms, needs, self._ovals)) or self._valid(network)
        self._start_keeping_labels(valid or before)

    def spread(self, scale: float) -> bool:
        """Hold the sheet at this multiple of its size, and spend what is spare on even hops and on better labels."""
        figure = self.figure
        figure.points, figure.room = [scale * point for point in figure.points], scale * figure.room
        drawn = figure.drawn()
        left, top, right, bottom = drawn.bounds()
        spare = max(figure.room.real / (right - left + _NAMES.real), figure.room.imag / (bottom - top + _NAMES.imag))
        self.program.hold_sheet(scale, min(_FILLING * max(spare, 1.0), _MOST_FILLING) * typical_hop(drawn))
        if not self._solve(Leeway()):
            return False
        chosen = {station: station.chosen for station in self.choice.stations.values()}
        self.choice.choose([panel.body for panel in self.panels], {}, _STRICT, None)
        if not self._solve(Leeway()):
            for station, option in chosen.items():
                station.chosen = option
        self._centre()
        return True

    def _centre(self) -> None:
        """Move the map towards the middle of the sheet, as far as the panels let it."""
        figure, bodies, at = self.figure, self._map_bodies(), list(map(at_point, self.figure.with_corners()))
        shapes = [
            summed(anchor, body.outlines[0] or body.for_labels) for anchor, body in zip(swept(bodies, at), bodies)
        ]
        left, top, right, bottom = extent(shapes)
        whole = (figure.room - complex(left + right, top + bottom)) / 2
        for shift in (whole, complex(whole.real), 1j * whole.imag, whole / 2):
            panels = (
                summed(at_point(figure.with_corners()[p.body.first] - shift), p.body.for_labels) for p in self.panels
            )
            if not any(first_hit(panel, shapes) for panel in panels):
                figure.points = [point + shift for point in figure.points]
                return

    def result(self) -> Network:
        """Return the map as it is, in ems, with its fit."""
        figure, network = self.figure, self.figure.drawn()
        nodes = list(network.nodes)
        for point, station in self.choice.stations.items():
            assert station.chosen
            name, badges = (placement_of(s) if s else None for s in (station.chosen.name, station.chosen.badges))
            nodes[point] = replace(nodes[point], name_at=name, badges_at=badges)
        frame = -MARGIN, -MARGIN, figure.room.real + MARGIN, figure.room.imag + MARGIN
        fit = Fit(self.sheet.name, 1.0, frame, network.look, tuple(panel.placement(figure) for panel in self.panels))
        return replace(network, nodes=tuple(nodes), fit=fit)
