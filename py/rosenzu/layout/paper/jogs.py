"""Finds the jogs that rule 4 lets vanish."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from .axes import DOWN, LEFT, RIGHT, UP, X
from .thin import AxisSegment, Skeleton, Vertex


class Jog(NamedTuple):
    """The paper's A B C D. AB and CD run the same way, from A on the left or at the top."""

    ab: AxisSegment
    bc: AxisSegment
    cd: AxisSegment


def find_jogs(skeleton: Skeleton) -> list[Jog]:
    """Return as many jogs as can be had with no vertex in two of them, since AB and CD keep their own bounds."""
    links: dict[Vertex, dict[Vertex, Jog]] = defaultdict(dict)
    for segment in skeleton.segments:
        if jog := _jog_across(skeleton, segment):
            links[segment.low][segment.high] = links[segment.high][segment.low] = jog

    # Neighbouring jogs form a staircase. Take every other step of it, starting at one end.
    jogs, used = [], set[Vertex]()

    def free_neighbour(vertex: Vertex) -> Vertex | None:
        return next((other for other in links[vertex] if other not in used), None)

    for start in sorted(links, key=lambda vertex: len(links[vertex])):
        here: Vertex | None = None if start in used else start
        while here and (there := free_neighbour(here)):
            jogs.append(links[here][there])
            used |= {here, there}
            here = free_neighbour(there)
    return jogs


def _jog_across(skeleton: Skeleton, bc: AxisSegment) -> Jog | None:
    if bc.thinned or (bc.low in skeleton.real and bc.high in skeleton.real):
        return None
    onward = DOWN if bc.axis == X else RIGHT
    back = UP if bc.axis == X else LEFT
    for b, c in ((bc.low, bc.high), (bc.high, bc.low)):
        at_b, at_c = skeleton.ports[b], skeleton.ports[c]
        # The arms leave on opposite sides, so a U-turn is no jog, and no other track is where they would come to lie.
        if back in at_b and onward in at_c and onward not in at_b and back not in at_c:
            ab, cd = at_b[back], at_c[onward]
            if set(ab.lines) & set(bc.lines) & set(cd.lines):
                return Jog(ab, bc, cd)
    return None
