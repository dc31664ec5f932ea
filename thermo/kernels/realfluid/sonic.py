"""Isentropic acceleration from rest to Mach 1 (Fan and Yu, 2006, section 6). It steps in density, which needs
no roots.
"""

import math

from thermo.base.checks import Array, Records
from thermo.kernels.jit import Record, formula, kernel, step
from thermo.kernels.realfluid.fluid import describe
from thermo.kernels.roots import Bracket, narrowed, next_point

CHOKED, ENTERS_DOME, NOT_CONVERGED = range(3)
MAX_STEPS = 2000
TOLERANCE = 1e-10  # in M² − 1


@step
def _excess_mach(fluid: Record, rest: Record, delta: float, out: Record) -> float:
    """M² − 1 on the isentrope of `rest` at `delta`; `out` holds a nearby state, and then this one."""
    t = out.temperature
    for _ in range(50):
        describe(fluid, t, delta, out)
        change = (rest.entropy - out.entropy) / out.heat_capacity_volume
        if abs(change) < 1e-13:
            break
        t *= math.exp(change)
    return 2.0 * (rest.enthalpy - out.enthalpy) / out.sound_speed**2 - 1.0


@formula
def _dome_entry(rest: Record, entropies: Array, log_pressures: Array) -> float:
    """The highest pressure below the stagnation pressure at which the isentrope meets the edge of the dome."""
    entry, start = min(log_pressures[0], log_pressures[-1]), math.log(rest.pressure)
    for i in range(len(entropies) - 1):
        before, after = entropies[i] - rest.entropy, entropies[i + 1] - rest.entropy
        if before * after <= 0.0 and before != after:
            crossing = log_pressures[i] + (log_pressures[i + 1] - log_pressures[i]) * before / (before - after)
            # An isentrope may leave the dome's edge outward, as a dry vapour's does; that is no entry.
            if after > before and crossing < start + 1e-3:
                entry = max(entry, crossing)
    return math.exp(entry)


@formula
def _choke(fluid: Record, rest: Record, entry: float, out: Record) -> int:
    delta = rest.density * fluid.volume / fluid.molar_mass
    out.temperature = rest.temperature
    excess = _excess_mach(fluid, rest, delta, out)
    for _ in range(MAX_STEPS):
        if out.pressure < entry * (1.0 + 1e-6):
            return ENTERS_DOME
        fall = min(0.1 * out.pressure, out.pressure - entry) / (out.density * out.sound_speed**2)
        bracket = Bracket(delta, excess, delta * (1.0 - min(fall, 0.06)), 0.0)
        delta = bracket.new
        excess = _excess_mach(fluid, rest, delta, out)
        if excess >= 0.0:
            bracket = Bracket(bracket.old, bracket.old_residual, delta, excess)
            for _ in range(60):
                if abs(excess) < TOLERANCE:
                    return CHOKED if out.pressure > entry else ENTERS_DOME
                delta = next_point(bracket)
                excess = _excess_mach(fluid, rest, delta, out)
                bracket = narrowed(bracket, delta, excess)
            break
    return NOT_CONVERGED


@kernel
def throats(
    fluids: Records, rests: Records, entropies: Array, log_pressures: Array, out: Records, status: Records
) -> None:
    """The sonic state for each stagnation state. The dome's edge is given from the cold liquid round to the vapour."""
    for k in range(len(rests)):
        status[k] = _choke(fluids[0], rests[k], _dome_entry(rests[k], entropies, log_pressures), out[k])
