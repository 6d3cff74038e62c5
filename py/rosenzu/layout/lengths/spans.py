"""The least length of each track of a run, once its angles are known."""

from __future__ import annotations

from ..minimums import acute_ports, least_spans
from ..problem import Brief
from ..skeleton.runs import Joint
from .drawing import Drawing


def spans_needed(brief: Brief, drawing: Drawing, number: int) -> list[float]:
    """Return the least length of each track of a run, given the angles at its joints."""
    run, joints = brief.skeleton.runs[number], brief.skeleton.joints
    start, end = (_is_acute(brief, drawing, joints[joint], number) for joint in (run.start, run.end))
    return least_spans(brief, run, drawing.clearance, (start, end))


def _is_acute(brief: Brief, drawing: Drawing, joint: Joint, run: int) -> bool:
    acute = acute_ports(brief.compass, drawing.headings_from(joint, brief.compass))
    return any(port.run == run and flag for port, flag in zip(joint.ports, acute))
