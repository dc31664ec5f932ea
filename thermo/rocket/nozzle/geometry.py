"""The shape of a thrust chamber: a cylinder, a converging cone between two arcs, and a conical or bell nozzle."""

import math
from dataclasses import dataclass, replace

import numpy as np

from thermo.base.checks import OK, Array, Limits
from thermo.base.errors import InputError, SolveError
from thermo.reading.quantities import ANGLE, LENGTH, SHARE
from thermo.rocket.inputs import LIMITS
from thermo.rocket.performance.ambient import at_ambient
from thermo.rocket.performance.result import Result
from thermo.rocket.settings import Settings, setting

POINTS = Limits(20, 5000)

# Wall angles [°] of Rao's parabola after the throat arc and at the exit, for 60, 80 and 90% length, read from his chart
# (1960; in Sutton and Biblarz, Rocket Propulsion Elements) to about a degree.
_RAO_AREA_RATIOS = (4.0, 10.0, 20.0, 40.0, 100.0)
_RAO_LENGTHS = (0.6, 0.8, 0.9)
_RAO_FIRST = ((26.5, 32.0, 35.0, 37.1, 40.0), (21.5, 26.3, 28.8, 31.0, 33.5), (20.0, 24.0, 27.0, 29.5, 32.0))
_RAO_LAST = ((20.5, 16.0, 14.5, 13.5, 11.2), (14.0, 11.0, 9.0, 8.0, 7.0), (11.5, 8.0, 7.0, 6.0, 5.5))
_REFERENCE_CONE = math.radians(15.0)
_FINE = np.linspace(0.0, 1.0, 300)
_SMALLEST_AREA_RATIO = 1.5
_OFF_CHART = (
    "Rao's chart covers area ratios of 4 to 100 and lengths to 90%; this bell's angles are carried over from its edge."
)
_FINITE = "The chamber is finite, so its own contraction ratio, {:.3g}, takes the place of the shape's {:.3g}."


@dataclass(frozen=True)
class Geometry(Settings):
    """The proportions of a chamber and nozzle. Angles are half-angles in degrees; arcs are in throat radii."""

    nozzle: str = setting("Nozzle", "nozzle", {"bell": "Rao bell", "conical": "Cone"}, default="bell")
    length_fraction: float = setting(
        "Length against a 15° cone", "lengthFraction", Limits(0.6, 1.0), SHARE, default=0.8
    )
    cone_angle: float = setting("Cone half-angle", "coneAngle_deg", Limits(5.0, 30.0, "degrees"), ANGLE, default=15.0)
    contraction_ratio: float = setting(
        "Contraction ratio",
        "contractionRatio",
        LIMITS["contraction_ratio"],
        default=3.0,
        help="A finite chamber has its own.",
    )
    characteristic_length: float = setting(
        "Characteristic length L*", "characteristicLength_m", Limits(0.05, 10.0, "m"), LENGTH, default=1.0
    )
    converging_angle: float = setting(
        "Converging half-angle", "convergingAngle_deg", Limits(10.0, 60.0, "degrees"), ANGLE, default=30.0
    )
    upstream_arc: float = setting("Arc before the throat / its radius", "upstreamArc", Limits(0.3, 3.0), default=1.5)
    downstream_arc: float = setting(
        "Arc after the throat / its radius", "downstreamArc", Limits(0.2, 2.0), default=0.382
    )


@dataclass(frozen=True)
class Contour:
    """The wall, from the injector face at x = 0, and the one-dimensional flow along it. Lengths are in m."""

    x: Array
    radius: Array
    mach: Array
    temperature: Array  # K, static
    pressure: Array  # Pa, static
    throat_position: float
    throat_radius: float
    chamber_volume: float  # m³, from the injector to the throat
    exit_angle: float  # degrees
    divergence_efficiency: float  # the share of the exit momentum that is axial
    isp_vacuum: float  # s: the ideal value less the divergence loss
    notes: tuple[str, ...]
    cylinder_length: float = math.nan
    converging_angle: float = math.nan  # degrees, the steepest before the throat
    diverging_angle: float = math.nan  # degrees, the steepest after it

    @property
    def area_ratio(self) -> Array:
        return (self.radius / self.throat_radius) ** 2

    def position_of(self, area_ratio: float) -> float:
        """m at which the nozzle has widened to `area_ratio`."""
        beyond = self.x >= self.throat_position
        return float(np.interp(area_ratio, self.area_ratio[beyond], self.x[beyond]))


def separation_position(result: Result, shape: Contour, altitude: float) -> float | None:
    """m at which the flow leaves the wall at `altitude` [m], by Schmucker's criterion; None if it stays attached."""
    flight = at_ambient(result, altitude=altitude)
    return shape.position_of(flight.flowing_area_ratio) if flight.separated else None


def _converging(geometry: Geometry, contraction: float) -> tuple[Array, Array]:
    """From the end of the cylinder to the throat at (0, 1), in throat radii."""
    drop, arc = math.sqrt(contraction) - 1.0, geometry.upstream_arc
    # The cone's two arcs are alike. Where they alone would take up the drop, they meet at a smaller angle.
    angle = min(math.radians(geometry.converging_angle), math.acos(max(1.0 - 0.5 * drop / arc, 0.0)))
    length = 2.0 * arc * math.sin(angle) + (drop - 2.0 * arc * (1.0 - math.cos(angle))) / math.tan(angle)
    along, down = arc * np.sin(angle * _FINE), arc * (1.0 - np.cos(angle * _FINE))
    return np.concatenate([along - length, -along[::-1]]), np.concatenate([1.0 + drop - down, 1.0 + down[::-1]])


def _rao_angle(table: tuple[tuple[float, ...], ...], area_ratio: float, fraction: float) -> float:
    angles = [np.interp(math.log(area_ratio), np.log(_RAO_AREA_RATIOS), row) for row in table]
    return math.radians(np.interp(fraction, (*_RAO_LENGTHS, 1.0), (*angles, 1.6 * angles[2] - 0.6 * angles[1])))


def _diverging(geometry: Geometry, area_ratio: float) -> tuple[Array, Array, float, float]:
    """From the throat to the exit, in throat radii; the exit angle; and the mean angle of the flow there."""
    last_radius, arc = math.sqrt(area_ratio), geometry.downstream_arc
    steepest = math.acos(max(1.0 - 0.8 * (last_radius - 1.0) / arc, 0.0))  # the arc must end before the exit
    if geometry.nozzle == "conical":
        first = last = mean = min(math.radians(geometry.cone_angle), steepest)
        length = arc * math.sin(first) + (last_radius - 1.0 - arc * (1.0 - math.cos(first))) / math.tan(first)
    else:
        length = geometry.length_fraction * (last_radius - 1.0) / math.tan(_REFERENCE_CONE)
        first = min(
            max(
                _rao_angle(_RAO_FIRST, area_ratio, geometry.length_fraction),
                math.atan((last_radius - 1.0) / length) + 0.1,
            ),
            steepest,
        )
    x, r = arc * np.sin(first * _FINE), 1.0 + arc * (1.0 - np.cos(first * _FINE))
    chord = math.atan2(last_radius - r[-1], length - x[-1])
    corner = 0.5 * (x[-1] + length)
    if geometry.nozzle == "bell":
        if not chord < first:
            raise InputError(
                f"A bell of area ratio {area_ratio:g} is too short for its throat arc; use a smaller "
                "downstream_arc, or a cone."
            )
        last = min(_rao_angle(_RAO_LAST, area_ratio, geometry.length_fraction), chord - 0.02)
        corner = x[-1] + (length - x[-1]) * (math.tan(chord) - math.tan(last)) / (math.tan(first) - math.tan(last))
        mean = 0.5 * (last + math.atan((last_radius - 1.0) / length))
    # A parabola tangent to both angles is the quadratic Bézier curve through the corner where they meet.
    t = _FINE[1:, None] ** 2
    ends = np.array([[x[-1], r[-1]], [corner, r[-1] + (corner - x[-1]) * math.tan(first)], [length, last_radius]])
    curve = (1.0 - t) ** 2 * ends[0] + 2.0 * t * (1.0 - t) * ends[1] + t**2 * ends[2]
    return np.append(x, curve[:, 0]), np.append(r, curve[:, 1]), last, mean


def _spread(x: Array, r: Array, count: int, end: float) -> tuple[Array, Array]:
    """`count` points of the wall up to `end`, closest where it is narrow or bends, with one at the throat."""
    x, kept = np.unique(x.round(13), return_index=True)
    r = r[kept]
    dx, dr = np.diff(x), np.diff(r)
    turning = np.abs(np.diff(np.arctan2(dr, dx), prepend=0.0))
    effort = np.append(0.0, np.cumsum(np.hypot(dx, dr) / r[1:] + 3.0 * turning))
    throat, last = np.interp([0.0, end], x, effort)
    if last <= throat:
        marks = np.linspace(0.0, last, count)
    else:
        before = min(max(round((count - 1) * throat / last), 1), count - 2)
        marks = np.append(np.linspace(0.0, throat, before + 1), np.linspace(throat, last, count - before)[1:])
    return np.interp(marks, effort, x), np.interp(marks, effort, r)


def _volume(x: Array, r: Array) -> float:
    """Over π."""
    return float(np.diff(x) @ (r[1:] ** 2 + r[1:] * r[:-1] + r[:-1] ** 2)) / 3.0


def _steepest(x: Array, r: Array) -> float:
    dx, dr = np.diff(x), np.abs(np.diff(r))
    return math.degrees(np.arctan2(dr, dx)[dx > 1e-9].max())


def _contraction(result: Result, geometry: Geometry) -> float:
    finite = result.chamber_end.velocity > 0.0
    return (
        min(result.chamber_end.area_ratio, LIMITS["contraction_ratio"].high) if finite else geometry.contraction_ratio
    )


def usual_contraction_ratio(throat_diameter: float) -> float:
    """The trend of built engines: Humble, Henry and Larson, Space Propulsion Analysis and Design (1995)."""
    return float(f"{min(8.0 * (100.0 * throat_diameter) ** -0.6 + 1.25, 25.0):.2g}")


def fitted(result: Result, geometry: Geometry) -> Geometry:
    """`geometry`, or if its converging section would not fit within its L*, the nearest that suits this size."""
    scale = 0.5 * result.throat_diameter

    def needed(shape: Geometry, cylinder: float) -> float:
        contraction = _contraction(result, shape)
        return scale * (_volume(*_converging(shape, contraction)) + cylinder * contraction)

    if not needed(geometry, 0.0) > geometry.characteristic_length:
        return geometry
    ratio = min(geometry.contraction_ratio, usual_contraction_ratio(result.throat_diameter))
    narrower = geometry if result.chamber_end.velocity > 0.0 else replace(geometry, contraction_ratio=ratio)
    length = max(math.ceil(20.0 * needed(narrower, 0.5)) / 20.0, geometry.characteristic_length)
    return replace(narrower, characteristic_length=min(length, Geometry.allowed("characteristic_length").high))


def contour(result: Result, geometry: Geometry, points: int = 200, fraction: float = 1.0) -> Contour:
    """The contour of a solved engine, over this `fraction` of its length."""
    if result.status != OK:
        raise SolveError(result.status)
    if math.isnan(result.throat_diameter):
        raise InputError("The engine has no size; give it a thrust, a mass flow or a throat diameter.")
    if result.area_ratio < _SMALLEST_AREA_RATIO or result.exit.mach < 1.0:
        raise InputError(f"A contour needs a supersonic exit, at an area ratio of {_SMALLEST_AREA_RATIO:g} or more.")
    scale, contraction = 0.5 * result.throat_diameter, _contraction(result, geometry)
    x_in, r_in = _converging(geometry, contraction)
    cone = _volume(x_in, r_in)
    cylinder = (geometry.characteristic_length / scale - cone) / contraction
    if cylinder < 0.0:
        raise InputError(
            f"characteristic_length is {geometry.characteristic_length:g} m, but the converging section alone takes "
            f"{cone * scale:.3g} m; raise it, or lower the contraction ratio."
        )
    x_out, r_out, exit_angle, mean_angle = _diverging(geometry, result.area_ratio)
    face = x_in[0] - cylinder
    wall = (
        np.concatenate([np.linspace(face, x_in[0], 50), x_in, x_out]),
        np.concatenate([np.full(50, r_in[0]), r_in, r_out]),
    )
    x, r = _spread(*wall, int(POINTS.number("points", points)), face + fraction * (x_out[-1] - face))
    ratios, back = np.unique(
        np.copysign(np.clip(r**2, 1.0, np.where(x < 0.0, contraction, result.area_ratio)), x), return_inverse=True
    )
    stations = result.stations(np.abs(ratios), subsonic=ratios < 0.0)
    flow = {
        name: np.array([getattr(station, name) for station in stations])[back]
        for name in ("mach", "temperature", "pressure")
    }
    efficiency = 0.5 * (1.0 + math.cos(mean_angle))
    off_chart = geometry.nozzle == "bell" and not (
        4.0 <= result.area_ratio <= 100.0 and geometry.length_fraction <= 0.9
    )
    overridden = not math.isclose(contraction, geometry.contraction_ratio, rel_tol=1e-3)
    return Contour(
        x=scale * (x - x[0]),
        radius=scale * r,
        **flow,
        throat_position=-scale * face,
        throat_radius=scale,
        chamber_volume=math.pi * scale**3 * (cone + cylinder * contraction),
        exit_angle=math.degrees(exit_angle),
        divergence_efficiency=efficiency,
        isp_vacuum=result.isp_vacuum - (1.0 - efficiency) * result.isp_optimum,
        notes=(_OFF_CHART,) * off_chart + (_FINITE.format(contraction, geometry.contraction_ratio),) * overridden,
        cylinder_length=scale * cylinder,
        converging_angle=_steepest(x_in, r_in),
        diverging_angle=_steepest(x_out, r_out),
    )
