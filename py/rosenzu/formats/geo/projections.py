"""Takes projected coordinates back to degrees, by the formulas in Snyder's "Map Projections: A Working Manual" (1987).

Datums are not shifted. That moves a whole network by up to a few hundred metres, which a schematic map cannot show.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable

from ...geometry import EARTH_RADIUS, Point

Inverse = Callable[[Point], Point]


class _Ellipsoid:
    def __init__(self, radius: float, inverse_flattening: float) -> None:
        flattening = 1 / inverse_flattening if inverse_flattening else 0.0
        self.radius, self.e2 = radius, flattening * (2 - flattening)

    def across(self, latitude: float) -> float:
        """Return the radius of curvature from east to west."""
        return self.radius / math.sqrt(1 - self.e2 * math.sin(latitude) ** 2)

    def along(self, latitude: float) -> float:
        return self.across(latitude) ** 3 * (1 - self.e2) / self.radius**2

    def meridian(self, latitude: float) -> float:
        """Return the distance from the equator, by Simpson's rule."""
        weights = (1, 4, 2, 4, 2, 4, 2, 4, 1)
        return latitude / 24 * sum(weight * self.along(latitude * step / 8) for step, weight in enumerate(weights))

    def isometric(self, latitude: float) -> float:
        e = math.sqrt(self.e2)
        return math.asinh(math.tan(latitude)) - e * math.atanh(e * math.sin(latitude))

    def from_isometric(self, value: float) -> float:
        latitude, e = 0.0, math.sqrt(self.e2)
        for _ in range(6):
            latitude = math.atan(math.sinh(value + e * math.atanh(e * math.sin(latitude))))
        return latitude

    def parallel(self, latitude: float) -> float:
        return self.across(latitude) * math.cos(latitude)


def inverse_of_wkt(text: str) -> tuple[Inverse | None, str]:
    """Return the way back to degrees, None if they are degrees already, and the projection's name if it is unknown."""
    kind = re.search(r'(?:PROJECTION|METHOD)\s*\[\s*"([^"]*)"', text, re.IGNORECASE)
    if not kind:
        return None, ""
    number = r"\s*,\s*(-?\d+\.?\d*(?:[eE][-+]?\d{1,2})?)"
    values = {
        re.sub(r"\W|_", "", key).lower(): float(value)
        for key, value in re.findall(rf'PARAMETER\s*\[\s*"([^"]*)"{number}', text)
    }
    size = re.search(rf'(?:SPHEROID|ELLIPSOID)\s*\[\s*"[^"]*"{number}{number}', text)
    unit = float(["1", *re.findall(rf'UNIT\s*\[\s*"(?![dD]egree|[gG]rad|unity)[^"]*"{number}', text)][-1])

    def value(*names: str, default: float = 0.0) -> float:
        return next((found for name in names for key, found in values.items() if re.fullmatch(name, key)), default)

    name = kind[1].lower()
    spherical = not size or bool(re.search("auxiliary|pseudo|web.mercator", f"{name} {text[:80].lower()}"))
    earth = _Ellipsoid(EARTH_RADIUS, 0.0) if spherical or not size else _Ellipsoid(float(size[1]), float(size[2]))
    origin = value("centralmeridian", "longitudeof.*"), math.radians(value("latitudeof.*(origin|center|centre)"))
    offset = value("falseeasting", "eastingat.*"), value("falsenorthing", "northingat.*")
    scale = value("scalefactor.*", default=1.0)
    parallels = [
        math.radians(value(f"standardparallel{n}", f"latitudeof{n}.*", default=math.degrees(origin[1]))) for n in (1, 2)
    ]
    if "standardparallel1" in values and "standardparallel2" not in values:
        parallels[1] = parallels[0]
    if "lambert" in name and "con" in name:
        inverse, known = _conic(earth, origin[1], parallels), True
    elif "mercator" in name and "transverse" not in name and "oblique" not in name:
        inverse, known = (lambda p: (p[0] / earth.radius, earth.from_isometric(p[1] / earth.radius))), True
    else:  # near its origin, any projection is much like this one
        inverse, known = _transverse(earth, origin[1]), bool(re.search("transverse|gauss|cassini", name))

    def to_degrees(point: Point) -> Point:
        east, north = inverse(((point[0] - offset[0]) * unit / scale, (point[1] - offset[1]) * unit / scale))
        return origin[0] + math.degrees(east), math.degrees(north)

    return to_degrees, "" if known else kind[1]


def inverse_of_code(name: str) -> Inverse | None:
    """Return the way back from Web Mercator or a UTM zone, given by its EPSG code."""
    if name.endswith(("3857", "900913", "102100")):
        return inverse_of_wkt('PROJECTION["Mercator"]')[0]
    if not (zone := re.search(r"\b(326|327|258|269)([0-5]\d)$", name)):
        return None
    return inverse_of_wkt(
        f'SPHEROID["",{EARTH_RADIUS},298.257223563]PROJECTION["Transverse"]PARAMETER["scale_factor",0.9996]'
        f'PARAMETER["central_meridian",{6 * int(zone[2]) - 183}]PARAMETER["false_easting",500000]'
        f'PARAMETER["false_northing",{10_000_000 * (zone[1] == "327")}]'
    )[0]


def _transverse(earth: _Ellipsoid, origin: float) -> Inverse:
    start = earth.meridian(origin)

    def inverse(point: Point) -> Point:
        foot = origin
        for _ in range(3):
            foot += (start + point[1] - earth.meridian(foot)) / earth.along(foot)
        t, c = math.tan(foot) ** 2, earth.e2 / (1 - earth.e2) * math.cos(foot) ** 2
        d = point[0] / earth.across(foot)
        drop = earth.across(foot) * math.tan(foot) / earth.along(foot) * (d**2 / 2 - (5 + 3 * t + 10 * c) * d**4 / 24)
        return (d - (1 + 2 * t + c) * d**3 / 6 + (5 + 28 * t + 24 * t**2) * d**5 / 120) / math.cos(foot), foot - drop

    return inverse


def _conic(earth: _Ellipsoid, origin: float, parallels: list[float]) -> Inverse:
    first, second = parallels
    rise = earth.isometric(second) - earth.isometric(first)
    cone = math.log(earth.parallel(first) / earth.parallel(second)) / rise if abs(rise) > 1e-9 else math.sin(first)
    size = earth.parallel(first) / cone * math.exp(cone * earth.isometric(first))
    apex = size * math.exp(-cone * earth.isometric(origin))

    def inverse(point: Point) -> Point:
        x, y = point[0] / size, (apex - point[1]) / size
        return math.atan2(x, y) / cone, earth.from_isometric(-math.log(math.hypot(x, y)) / cone)

    return inverse
