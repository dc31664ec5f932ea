"""One phase of a fluid, pure or mixed: α(T, ρ) = α_propane(T/f, ρh).

With L = ln(T/Tc), δ = ρ·volume and E = exp(−δ²/2), the shape factors θ of f and φ of h each have the form
ln(factor) = c0 + c1 L + c2 L² + c3 L³ + (c4 + c5 L) E² + (c6 + c7 L) E. Their derivatives are carried through, so that
every property comes from the one Helmholtz energy. Amounts are per kmol inside, and per kg in a `PHASE`.
"""

import math
from typing import NamedTuple

import numpy as np

from thermo.base.checks import Array, Records
from thermo.base.constants import ATMOSPHERE, GAS_CONSTANT
from thermo.kernels import nasa, vapor
from thermo.kernels.jit import Record, formula, kernel, step
from thermo.kernels.realfluid import propane
from thermo.kernels.roots import Bracket, narrowed, next_point

SHAPE_TERMS, TRANSPORT_TERMS = 8, 6
SOLVED, BELOW_REFERENCE, NOT_CONVERGED, TOO_COLD, TOO_HOT = range(5)
BY_TEMPERATURE, BY_ENTHALPY, BY_ENTROPY = range(3)
MAX_ITERATIONS = 200
_HEAT_TOLERANCE = 1e-4  # J/kg

FLUID = np.dtype(
    [
        # `volume` [m³/kmol] is the critical volume that the fluid would have with propane's Zc.
        *((name, np.float64) for name in ("tc", "volume", "molar_mass", "omega")),
        ("theta", np.float64, SHAPE_TERMS),
        ("phi", np.float64, SHAPE_TERMS),
        ("viscosity", np.float64, TRANSPORT_TERMS),
        ("conductivity", np.float64, TRANSPORT_TERMS),
        ("ideal", np.float64, 9),  # NASA's form, at 1 atm
    ]
)
PHASE_FIELDS = (
    *("temperature", "pressure", "density", "enthalpy", "entropy", "heat_capacity", "heat_capacity_volume"),
    *("sound_speed", "compressibility", "viscosity", "conductivity"),
    "stiffness",  # ∂p/∂ρ at constant T
    "reference_pressure",  # of propane in the corresponding state
)
PHASE = np.dtype([(name, np.float64) for name in PHASE_FIELDS])


class Residual(NamedTuple):
    """α and its derivatives in L and D = ln δ; and of propane, its state and its own derivatives in ln T and ln ρ."""

    alpha: float
    l: float  # noqa: E741
    ll: float
    d: float
    ld: float
    dd: float
    reference_temperature: float
    reference_density: float
    u: float
    v: float


@formula
def bell(delta: float) -> float:
    """E."""
    return math.exp(-0.5 * delta * delta)


@formula
def shape(c: Array, x: float, e: float) -> float:
    return c[0] + x * (c[1] + x * (c[2] + x * c[3])) + e * ((c[4] + c[5] * x) * e + c[6] + c[7] * x)


@formula
def _shape_slopes(c: Array, x: float, square: float, e: float) -> tuple[float, float, float, float, float]:
    """Of `shape`: ∂L, ∂L², ∂D, ∂L∂D, ∂D²."""
    narrow, wide = (c[4] + c[5] * x) * e * e, (c[6] + c[7] * x) * e
    by_l = c[1] + x * (2.0 * c[2] + 3.0 * x * c[3]) + e * (c[5] * e + c[7])
    by_d = -square * (2.0 * narrow + wide)
    by_ld = -square * e * (2.0 * c[5] * e + c[7])
    return by_l, 2.0 * c[2] + 6.0 * x * c[3], by_d, by_ld, 2.0 * by_d + square * square * (4.0 * narrow + wide)


@step
def residual(fluid: Record, log_tr: float, delta: float) -> Residual:
    square, gaussian = delta * delta, bell(delta)
    t = propane.CRITICAL_TEMPERATURE * math.exp(log_tr - shape(fluid.theta, log_tr, gaussian))
    rho = propane.CRITICAL_DENSITY * delta * math.exp(shape(fluid.phi, log_tr, gaussian))
    a, a_u, a_uu, a_v, a_uv, a_vv = propane.helmholtz(t, rho)
    f_l, f_ll, f_d, f_ld, f_dd = _shape_slopes(fluid.theta, log_tr, square, gaussian)
    v_l, v_ll, h_d, v_ld, v_dd = _shape_slopes(fluid.phi, log_tr, square, gaussian)
    u_l, u_d, v_d = 1.0 - f_l, -f_d, 1.0 + h_d
    ll = a_uu * u_l * u_l + 2.0 * a_uv * u_l * v_l + a_vv * v_l * v_l - a_u * f_ll + a_v * v_ll
    ld = a_uu * u_l * u_d + a_uv * (u_l * v_d + u_d * v_l) + a_vv * v_l * v_d - a_u * f_ld + a_v * v_ld
    dd = a_uu * u_d * u_d + 2.0 * a_uv * u_d * v_d + a_vv * v_d * v_d - a_u * f_dd + a_v * v_dd
    return Residual(a, a_u * u_l + a_v * v_l, ll, a_u * u_d + a_v * v_d, ld, dd, t, rho, a_u, a_v)


@step
def _vapor_density(fluid: Record, log_tr: float, target: float) -> float:
    """The lowest δ at which δZ = `target`; NaN if the vapour branch ends first. Short steps cannot leap that end."""
    delta = min(target, 0.02)
    for _ in range(MAX_ITERATIONS):
        r = residual(fluid, log_tr, delta)
        slope = 1.0 + r.d + r.dd
        if slope <= 0.0 or delta > 1.5:
            break
        change = min((target - delta * (1.0 + r.d)) / slope, 0.6 * delta + 0.02, 0.15)
        delta += change
        if abs(change) < 1e-8 * delta:
            return delta
    return math.nan


@step
def reduced_density(fluid: Record, log_tr: float, target: float, dense: bool) -> float:
    """δ at which δZ = `target`: the highest root if `dense`, else the lowest.

    Inside the dome the equation has loops and false roots, so each branch is approached from its own outer end.
    """
    delta = math.nan if dense else _vapor_density(fluid, log_tr, target)
    if not math.isnan(delta):
        return delta
    t = propane.CRITICAL_TEMPERATURE * math.exp(log_tr - shape(fluid.theta, log_tr, 0.0))
    delta = propane.dense_guess(t) / (propane.CRITICAL_DENSITY * math.exp(shape(fluid.phi, log_tr, 0.0)))
    low, high = 0.0, math.inf
    for _ in range(MAX_ITERATIONS):
        r = residual(fluid, log_tr, delta)
        excess, slope = delta * (1.0 + r.d) - target, 1.0 + r.d + r.dd
        low, high = (low, delta) if excess > 0.0 else (delta, high)
        following = delta + max(-0.5, min(0.25, -excess / slope))
        if slope > 0.0 and abs(following - delta) < 1e-8 * delta:
            return following
        if slope <= 0.0 or not low < following < high:
            following = 0.5 * (low + high) if high < math.inf else delta + 0.1
        if high - low < 1e-14:
            return following
        delta = following
    return math.nan


@step
def describe(fluid: Record, t: float, delta: float, out: Record) -> Residual:
    """The thermodynamic fields of `PHASE`, at a temperature and a reduced density."""
    r = residual(fluid, math.log(t / fluid.tc), delta)
    rho, gas, log_t = delta / fluid.volume, GAS_CONSTANT / fluid.molar_mass, math.log(t)
    stiffness, heating = 1.0 + r.d + r.dd, 1.0 + r.d + r.ld
    cv = nasa.heat_capacity(fluid.ideal, t) - 1.0 - r.l - r.ll
    out.temperature, out.density, out.compressibility = t, rho * fluid.molar_mass, 1.0 + r.d
    out.pressure = rho * GAS_CONSTANT * t * (1.0 + r.d)
    out.enthalpy = gas * t * (nasa.enthalpy(fluid.ideal, t, log_t) - r.l + r.d)
    out.entropy = gas * (
        nasa.entropy(fluid.ideal, t, log_t) - math.log(rho * GAS_CONSTANT * t / ATMOSPHERE) - r.l - r.alpha
    )
    out.heat_capacity_volume = gas * cv
    out.heat_capacity = gas * (cv + heating**2 / stiffness) if stiffness > 0.0 else math.inf
    out.sound_speed = math.sqrt(gas * t * (stiffness + heating**2 / cv))
    out.stiffness = gas * t * stiffness
    out.reference_pressure = r.reference_density * GAS_CONSTANT * r.reference_temperature * (1.0 + r.v)
    return r


@formula
def _anchored(c: Array, dilute: float, excess: float, log_tr: float, delta: float) -> float:
    """Dilute plus excess, each corrected. The excess's correction fades in with density, and follows the liquid's T."""
    cold = 0.5 * (log_tr - math.sqrt(log_tr * log_tr + 0.01))  # a smooth min(L, 0)
    liquid = -math.expm1(-((delta / 1.8) ** 3)) * (c[2] + cold * (c[3] + cold * (c[4] + cold * c[5])))
    return dilute * math.exp(c[0]) + excess * math.exp(c[1] + liquid)


@formula
def add_transport(fluid: Record, t: float, delta: float, r: Residual, out: Record) -> None:
    """Propane's residual values, scaled by Fan and Yu's equation 14, on top of the dilute gas's."""
    f, h = t / r.reference_temperature, r.reference_density * fluid.volume / delta
    heavier, log_tr = math.sqrt(fluid.molar_mass / propane.MOLAR_MASS), math.log(t / fluid.tc)
    scale = math.sqrt(f) * h ** (-2.0 / 3.0)
    viscosity = vapor.viscosity(t, fluid.molar_mass, fluid.tc, fluid.volume, fluid.omega)
    conductivity = vapor.conductivity(
        viscosity, fluid.molar_mass, t / fluid.tc, fluid.omega, nasa.heat_capacity(fluid.ideal, t)
    )
    excess = scale * heavier * propane.residual_viscosity(r.reference_temperature, r.reference_density)
    out.viscosity = _anchored(fluid.viscosity, viscosity, excess, log_tr, delta)
    excess = scale / heavier * propane.residual_conductivity(r.reference_temperature, r.reference_density)
    out.conductivity = _anchored(fluid.conductivity, conductivity, excess, log_tr, delta)


@step
def at_pressure(fluid: Record, t: float, pressure: float, dense: bool, out: Record) -> int:
    log_tr = math.log(t / fluid.tc)
    if (
        dense
        and propane.CRITICAL_TEMPERATURE * math.exp(log_tr - shape(fluid.theta, log_tr, 0.0))
        < propane.LOWEST_TEMPERATURE
    ):
        return BELOW_REFERENCE
    delta = reduced_density(fluid, log_tr, pressure * fluid.volume / (GAS_CONSTANT * t), dense)
    add_transport(fluid, t, delta, describe(fluid, t, delta, out), out)
    out.pressure = pressure
    out.compressibility = pressure * fluid.volume / (GAS_CONSTANT * t * delta)  # 1 + α_D cancels badly in a liquid
    return NOT_CONVERGED if math.isnan(delta) else SOLVED


@formula
def _miss(out: Record, kind: int, value: float) -> float:
    """J/kg by which a state's enthalpy or entropy exceeds `value`."""
    return out.enthalpy - value if kind == BY_ENTHALPY else out.temperature * (out.entropy - value)


@formula
def _at_value(fluid: Record, kind: int, value: float, pressure: float, dense: bool, span: Array, out: Record) -> int:
    """The state with this enthalpy or entropy, between the two temperatures of `span`."""
    at_pressure(fluid, span[0], pressure, dense, out)
    below = _miss(out, kind, value)
    if below > -_HEAT_TOLERANCE:
        return TOO_COLD if below > _HEAT_TOLERANCE else SOLVED
    at_pressure(fluid, span[1], pressure, dense, out)
    above = _miss(out, kind, value)
    if above < _HEAT_TOLERANCE:
        return TOO_HOT if above < -_HEAT_TOLERANCE else SOLVED
    bracket = Bracket(span[0], below, span[1], above)
    for _ in range(MAX_ITERATIONS):
        t = next_point(bracket)
        status = at_pressure(fluid, t, pressure, dense, out)
        miss = _miss(out, kind, value)
        if status != SOLVED or abs(miss) < _HEAT_TOLERANCE or abs(bracket.new - bracket.old) < 1e-12:
            return status
        bracket = narrowed(bracket, t, miss)
    return NOT_CONVERGED


@kernel
def states(
    fluids: Records,
    kind: int,
    values: Array,
    pressures: Array,
    dense: Records,
    spans: Array,
    out: Records,
    status: Records,
) -> None:
    """One phase at each pressure and value of `kind`. `spans` bounds T where that is what is sought."""
    for k in range(len(values)):
        if kind == BY_TEMPERATURE:
            status[k] = at_pressure(fluids[0], values[k], pressures[k], dense[k], out[k])
        else:
            status[k] = _at_value(fluids[0], kind, values[k], pressures[k], dense[k], spans[k], out[k])


@kernel
def at_densities(fluids: Records, temperatures: Array, deltas: Array, out: Records) -> None:
    """The thermodynamic fields at each temperature and reduced density, stable or not."""
    for k in range(len(deltas)):
        describe(fluids[0], temperatures[k], deltas[k], out[k])
