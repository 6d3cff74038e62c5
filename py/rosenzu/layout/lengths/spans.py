"""The least length of each track of a run, once its angles are known."""

from __future__ import annotations

from ..minimums import acute_ports, least_spans
from ..problem import Problem
from ..skeleton.runs import Joint
from .drawing import Drawing


def spans_needed(problem: Problem, drawing: Drawing, number: int) -> list[float]:
    """Return the least length of each track of a run, given the angles at its joints."""
    run, joints = problem.skeleton.runs[number], problem.skeleton.joints
    start, end = (_is_acute(problem, drawing, joints[joint], number) for joint in (run.start, run.end))
    return least_spans(problem, run, drawing.clearance, (start, end))


def _is_acute(problem: Problem, drawing: Drawing, joint: Joint, run: int) -> bool:
    acute = acute_ports(problem.compass, drawing.headings_from(joint, problem.compass))
    return any(port.run == run and flag for port, flag in zip(joint.ports, acute))
