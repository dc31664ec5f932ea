"""How quantities are shown. The case and the library are SI; only the display converts."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from thermo.checks import FloatOrArray
from thermo.units import PSI

SYSTEMS = {"si": "SI", "metric": "°C, bar", "us": "US"}

_POUND, _FOOT, _INCH, _POUND_FORCE, _BTU = 0.45359237, 0.3048, 0.0254, 4.4482216152605, 1055.05585262


class Unit(NamedTuple):
    label: str
    scale: float = 1.0  # SI in one of it
    zero: float = 0.0  # its zero, in SI

    def shown(self, si: FloatOrArray) -> FloatOrArray:
        return (si - self.zero) / self.scale

    def si(self, shown: float) -> float:
        return shown * self.scale + self.zero

    def after(self, name: str) -> str:
        """A heading or an axis title: `name`, then this unit."""
        return f"{name} [{self.label}]" if self.label else name


@dataclass(frozen=True)
class Quantity:
    si: Unit
    us: Unit | None = None
    metric: Unit | None = None

    def unit(self, system: str) -> Unit:
        return getattr(self, system) or self.si

    def text(self, value: float, system: str, digits: int = 5) -> str:
        """`value` with its unit."""
        unit = self.unit(system)
        return f"{number(unit.shown(value), digits)} {unit.label}".strip() if not math.isnan(value) else number(value)


def number(value: float, digits: int = 5) -> str:
    """`value` to so many significant digits, with no exponent at everyday sizes."""
    if not math.isfinite(value):
        return "—" if math.isnan(value) else "∞"
    text = f"{value:.0f}" if 10 ** (digits - 1) <= abs(value) < 1e7 else f"{value + 0.0:.{digits}g}"
    return text.replace("-", "−")


PLAIN = Quantity(Unit(""))
PERCENT = Quantity(Unit("%", 0.01))
TEMPERATURE = Quantity(Unit("K"), Unit("°F", 5.0 / 9.0, 459.67 * 5.0 / 9.0), Unit("°C", 1.0, 273.15))
TEMPERATURE_STEP = Quantity(Unit("K"), Unit("Δ°F", 5.0 / 9.0))
PRESSURE = Quantity(Unit("kPa", 1e3), Unit("psia", PSI), Unit("bar", 1e5))
HIGH_PRESSURE = Quantity(Unit("MPa", 1e6), Unit("psia", PSI), Unit("bar", 1e5))
DENSITY = Quantity(Unit("kg/m³"), Unit("lb/ft³", _POUND / _FOOT**3))
HEAT_CAPACITY = Quantity(Unit("kJ/(kg K)", 1e3), Unit("Btu/(lb °F)", 1.8 * _BTU / _POUND))
ENERGY = Quantity(Unit("kJ/kg", 1e3), Unit("Btu/lb", _BTU / _POUND))
VISCOSITY = Quantity(Unit("mPa s", 1e-3), Unit("cP", 1e-3))
GAS_VISCOSITY = Quantity(Unit("µPa s", 1e-6), Unit("cP", 1e-3))
CONDUCTIVITY = Quantity(Unit("W/(m K)"), Unit("Btu/(h ft °F)", 1.8 * _BTU / (3600.0 * _FOOT)))
SURFACE_TENSION = Quantity(Unit("mN/m", 1e-3), Unit("dyn/cm", 1e-3))
DIFFUSIVITY = Quantity(Unit("×10⁻⁹ m²/s", 1e-9), Unit("×10⁻⁹ ft²/s", 1e-9 * _FOOT**2))
MOLAR_MASS = Quantity(Unit("kg/kmol"), Unit("lb/lbmol"))
VELOCITY = Quantity(Unit("m/s"), Unit("ft/s", _FOOT))
SECONDS = Quantity(Unit("s"))
LENGTH = Quantity(Unit("m"), Unit("in", _INCH))
SMALL_LENGTH = Quantity(Unit("mm", 1e-3), Unit("in", _INCH))
ALTITUDE = Quantity(Unit("km", 1e3), Unit("kft", 1e3 * _FOOT))
FORCE = Quantity(Unit("kN", 1e3), Unit("klbf", 1e3 * _POUND_FORCE))
MASS_FLOW = Quantity(Unit("kg/s"), Unit("lb/s", _POUND))
MASS_FLUX = Quantity(Unit("kg/(m² s)"), Unit("lb/(ft² s)", _POUND / _FOOT**2))
HEAT_FLUX = Quantity(Unit("kW/m²", 1e3), Unit("Btu/(ft² s)", _BTU / _FOOT**2))
EVAPORATION_CONSTANT = Quantity(Unit("mm²/s", 1e-6), Unit("in²/s", _INCH**2))
WALL_HEAT_FLUX = Quantity(Unit("MW/m²", 1e6), Unit("Btu/(in² s)", _BTU / _INCH**2))
POWER = Quantity(Unit("MW", 1e6), Unit("Btu/s", _BTU))
THERMAL_RESISTANCE = Quantity(Unit("m² K/MW", 1e-6), Unit("in² s °F/Btu", _INCH**2 / (1.8 * _BTU)))
ROUGHNESS = Quantity(Unit("µm", 1e-6), Unit("mil", 1e-3 * _INCH))
ANGLE = Quantity(Unit("°"))
