"""Mixtures as one fluid, and the conditions for two phases to coexist.

The scales of f and h, Tc and volume, mix by the van der Waals one-fluid rules; those sums separate into a few moments,
so the cost grows only linearly with the number of species. The coefficients of the shape factors mix by mole.
"""

import math
from typing import NamedTuple

from thermo.base.checks import Array, Records
from thermo.base.constants import GAS_CONSTANT
from thermo.kernels.jit import Record, formula, kernel, step
from thermo.kernels.realfluid.fluid import SHAPE_TERMS, TRANSPORT_TERMS, bell, describe, shape

# The unknowns of a two-phase state are ln K of each species, then these, counted from the end. Phase b holds the share
# SPLIT of the moles, and K is its mole fractions over phase a's.
LOG_DELTA_A, LOG_DELTA_B, LOG_T, LOG_P, SPLIT = range(-5, 0)
# What can be specified: each is a row of the equations, counted from the end.
CONTRAST, TEMPERATURE, PRESSURE, FRACTION, ENTHALPY, ENTROPY = range(-6, 0)
_STEP = 1e-7


class Moments(NamedTuple):
    """With r the cube root of a species' volume: Σ x r, Σ x r², Σ x r³, and Σ x √Tc r^k for k from 0 to 3."""

    m1: float
    m2: float
    m3: float
    s0: float
    s1: float
    s2: float
    s3: float


@step
def blend(rows: Records, radii: Array, x: Array, out: Record) -> Moments:
    """Fill the `FLUID` `out` for mole fractions `x`."""
    m1 = m2 = m3 = s0 = s1 = s2 = s3 = 0.0
    out.molar_mass = out.omega = 0.0
    for k in range(SHAPE_TERMS):
        out.theta[k] = out.phi[k] = 0.0
    for k in range(9):
        out.ideal[k] = 0.0
    for i in range(len(rows)):
        row, r, share = rows[i], radii[i], x[i]
        root = share * math.sqrt(row.tc)
        m1, m2, m3 = m1 + share * r, m2 + share * r * r, m3 + share * row.volume
        s0, s1, s2, s3 = s0 + root, s1 + root * r, s2 + root * r * r, s3 + root * row.volume
        out.molar_mass += share * row.molar_mass
        out.omega += share * row.omega
        for k in range(SHAPE_TERMS):
            out.theta[k] += share * row.theta[k]
            out.phi[k] += share * row.phi[k]
        for k in range(9):
            out.ideal[k] += share * row.ideal[k]
        out.ideal[8] -= share * math.log(max(share, 1e-300))  # the entropy of mixing
    out.volume = 0.25 * (m3 + 3.0 * m1 * m2)
    out.tc = 0.25 * (s0 * s3 + 3.0 * s1 * s2) / out.volume
    return Moments(m1, m2, m3, s0, s1, s2, s3)


@kernel
def one_fluid(rows: Records, radii: Array, x: Array, out: Records) -> None:
    blend(rows, radii, x, out[0])
    for k in range(TRANSPORT_TERMS):
        out[0].viscosity[k] = out[0].conductivity[k] = 0.0
        for i in range(len(rows)):
            out[0].viscosity[k] += x[i] * rows[i].viscosity[k]
            out[0].conductivity[k] += x[i] * rows[i].conductivity[k]


@step
def _potentials(
    rows: Records, radii: Array, x: Array, t: float, delta: float, fluid: Record, phase: Record, out: Array
) -> None:
    """ln(fugacity / (x R T)) of each species: ln ρ + ∂(nα)/∂n_i at constant T and V."""
    m = blend(rows, radii, x, fluid)
    a = describe(fluid, t, delta, phase)
    log_tr, gaussian = math.log(t / fluid.tc), bell(delta)
    common = math.log(delta / fluid.volume) + a.alpha + a.d
    common += a.u * shape(fluid.theta, log_tr, gaussian) - a.v * shape(fluid.phi, log_tr, gaussian)
    for i in range(len(rows)):
        row, r = rows[i], radii[i]
        by_volume = 0.25 * (m.m3 + row.volume + 3.0 * r * (m.m2 + r * m.m1)) / fluid.volume - 2.0
        by_energy = 0.25 * math.sqrt(row.tc) * (m.s3 + row.volume * m.s0 + 3.0 * r * (m.s2 + r * m.s1))
        by_tc = by_energy / (fluid.tc * fluid.volume) - 2.0 - by_volume
        own = a.v * shape(row.phi, log_tr, gaussian) - a.u * shape(row.theta, log_tr, gaussian)
        out[i] = common + own + a.d * by_volume - a.l * by_tc


class Split(NamedTuple):
    """A feed, and room for its two phases: rows 0 and 1 of `x`, `potentials`, `fluids` and `phases`."""

    rows: Records
    radii: Array
    feed: Array
    x: Array
    potentials: Array
    fluids: Records
    phases: Records


@formula
def _compose(split: Split, unknowns: Array) -> float:
    """Each phase's mole fractions; returns the Rachford-Rice residual."""
    total_a = total_b = 0.0
    for i in range(len(split.feed)):
        k = math.exp(unknowns[i])
        split.x[0, i] = split.feed[i] / (1.0 - unknowns[SPLIT] + unknowns[SPLIT] * k)
        split.x[1, i] = k * split.x[0, i]
        total_a, total_b = total_a + split.x[0, i], total_b + split.x[1, i]
    for i in range(len(split.feed)):
        split.x[0, i] /= total_a
        split.x[1, i] /= total_b
    return math.log(total_b / total_a)


@step
def _conditions(split: Split, unknowns: Array, out: Array) -> None:
    """Equal fugacities, both pressures and the balance of moles; then each quantity that can be specified."""
    n, t, pressure, share = len(split.feed), math.exp(unknowns[LOG_T]), math.exp(unknowns[LOG_P]), unknowns[SPLIT]
    out[n + 2] = _compose(split, unknowns)
    mass = enthalpy = entropy = 0.0
    for p in range(2):
        fluid, phase = split.fluids[p], split.phases[p]
        _potentials(
            split.rows,
            split.radii,
            split.x[p],
            t,
            math.exp(unknowns[LOG_DELTA_A + p]),
            fluid,
            phase,
            split.potentials[p],
        )
        out[n + p] = phase.compressibility - pressure * fluid.molar_mass / (phase.density * GAS_CONSTANT * t)
        weight = (share if p else 1.0 - share) * fluid.molar_mass
        mass, enthalpy, entropy = mass + weight, enthalpy + weight * phase.enthalpy, entropy + weight * phase.entropy
    for i in range(n):
        out[i] = unknowns[i] + split.potentials[1, i] - split.potentials[0, i]
    out[CONTRAST] = unknowns[LOG_DELTA_A] - unknowns[LOG_DELTA_B]
    out[TEMPERATURE], out[PRESSURE], out[FRACTION] = unknowns[LOG_T], unknowns[LOG_P], share
    out[ENTHALPY], out[ENTROPY] = enthalpy / mass, entropy / mass


@kernel
def conditions(split: Split, unknowns: Array, slopes: bool, out: Array) -> None:
    """The last row of `out` gets the conditions; with `slopes`, row j gets their derivatives in unknown j."""
    for j in range(0 if slopes else len(unknowns), len(unknowns) + 1):
        moved = min(j, len(unknowns) - 1)
        held = unknowns[moved]
        unknowns[moved] += _STEP if j < len(unknowns) else 0.0
        _conditions(split, unknowns, out[j])
        unknowns[moved] = held
    for j in range(len(unknowns) if slopes else 0):
        for i in range(out.shape[1]):
            out[j, i] = (out[j, i] - out[-1, i]) / _STEP
