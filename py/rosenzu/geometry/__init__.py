"""Plane geometry. Knows nothing of maps."""

from .index import SpatialIndex, boxes_touching, nearby_segments, overlapping_boxes
from .points import (
    EARTH_RADIUS,
    Box,
    Point,
    as_point,
    bearing,
    between,
    bounds,
    mercator,
    path_length,
    turn,
    unmercator,
    without_repeats,
)
from .segments import Segment, crossing, distance_to_segment, nearest_share, segment_distance, side, simplified

__all__ = [
    "Box",
    "EARTH_RADIUS",
    "Point",
    "Segment",
    "SpatialIndex",
    "as_point",
    "bearing",
    "between",
    "bounds",
    "boxes_touching",
    "crossing",
    "distance_to_segment",
    "mercator",
    "nearby_segments",
    "nearest_share",
    "overlapping_boxes",
    "path_length",
    "segment_distance",
    "side",
    "simplified",
    "turn",
    "unmercator",
    "without_repeats",
]
