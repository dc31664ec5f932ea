"""Steady supersonic flow in a round nozzle: the Euler equations, marched downstream on stream tubes.

Each tube keeps its mass flow and its total enthalpy, and its momentum changes only by the pressure on its sides, so a
shock is captured and the thrust is conserved. The sides turn as an acoustic Riemann problem says (Loh and Hui, 1990),
on limited linear profiles, and each step is the midpoint rule's. The gas is perfect. Lengths are in throat radii, and
pressure and density in those at rest; areas and flows are for one radian.
"""

import math

import numpy as np

from thermo.base.checks import Array, Records
from thermo.kernels.jit import Record, formula, kernel, step

# A tube, and its inner side. The last record has only a side: the wall.
TUBE = np.dtype(
    [
        (name, np.float64)
        for name in (
            *("offset", "r", "mass", "axial", "radial"),  # its side's x less the wall's; its flows of mass and momentum
            *("pressure", "log_pressure", "slope", "mach", "stiffness", "reach"),
            *("side_pressure", "side_slope", "old_r", "old_axial", "old_radial", "pressure_step", "slope_step"),
        )
    ]
)
RADIUS, PRESSURE, MACH, SLOPE = range(4)  # of a row of the field
FINISHED, SUBSONIC, TOO_LONG = range(3)
_COURANT = 0.7
_SLOWEST = 0.04  # √(M² − 1)


@formula
def _decode(tube: Record, outer: Record, gamma: float) -> bool:
    """A tube's state from its flows; false if they leave no supersonic one."""
    across, along = outer.r - tube.r, tube.offset - outer.offset
    width = math.sqrt(across * across + along * along)
    area, nx, nr = 0.5 * (outer.r + tube.r) * width, across / width, along / width
    normal, tangential = (
        (tube.axial * nx + tube.radial * nr) / tube.mass,
        (tube.radial * nx - tube.axial * nr) / tube.mass,
    )
    k = (gamma - 1.0) / gamma
    root = normal * normal - (4.0 - 2.0 * k) * (1.0 - 0.5 * k * tangential * tangential)
    speed = (normal + math.sqrt(max(root, 1e-6))) / (2.0 - k)
    temperature = max(1.0 - 0.5 * k * (speed * speed + tangential * tangential), 1e-4)
    tube.pressure = tube.mass * temperature / (area * speed)
    tube.log_pressure = math.log(tube.pressure)
    tube.slope = (speed * nr + tangential * nx) / (speed * nx - tangential * nr)
    square = (speed * speed + tangential * tangential) / (gamma * temperature)
    beta, secant = math.sqrt(max(square - 1.0, _SLOWEST**2)), 1.0 + tube.slope * tube.slope
    tube.mach, tube.stiffness = math.sqrt(square), gamma * square / (beta * secant)
    crossing = max(beta * speed - abs(tangential), _SLOWEST * speed)  # the way to go before a wave has crossed the tube
    tube.reach = width * crossing / math.sqrt(square * gamma * temperature * secant)
    return root > -0.02 and width > 0.0 and across > 0.0


@formula
def _limited(below: float, above: float) -> float:
    """Van Leer's."""
    return 2.0 * below * above / (below + above) if below * above > 0.0 else 0.0


@step
def _sides(tubes: Records, gamma: float, wall_slope: float) -> bool:
    """The pressure on each side, and its direction."""
    count, sound = len(tubes) - 1, True
    for j in range(count):
        sound &= _decode(tubes[j], tubes[j + 1], gamma)
    for j in range(count):
        tube, below, above = tubes[j], tubes[max(j - 1, 0)], tubes[min(j + 1, count - 1)]
        rise, turn = tube.log_pressure - below.log_pressure, tube.slope - below.slope if j else 2.0 * tube.slope
        if j < count - 1:
            tube.pressure_step = _limited(rise, above.log_pressure - tube.log_pressure)
            tube.slope_step = _limited(turn, above.slope - tube.slope)
        else:
            tube.pressure_step = _limited(rise, below.pressure_step)
            tube.slope_step = _limited(turn, 2.0 * (wall_slope - tube.slope))
    for j in range(1, count + 1):
        inner, side = tubes[j - 1], tubes[j]
        log_pressure, slope = inner.log_pressure + 0.5 * inner.pressure_step, inner.slope + 0.5 * inner.slope_step
        side.side_slope = wall_slope
        if j < count:
            jump = log_pressure - side.log_pressure + 0.5 * side.pressure_step
            turning = inner.stiffness * slope + side.stiffness * (side.slope - 0.5 * side.slope_step)
            side.side_slope = (jump + turning) / (inner.stiffness + side.stiffness)
        side.side_pressure = math.exp(log_pressure + min(inner.stiffness * (slope - side.side_slope), 2.0))
    return sound


@step
def _advance(tubes: Records, dx: float, wall_r: float) -> None:
    """From the old state, by the present pressures."""
    count = len(tubes) - 1
    for j in range(1, count):
        tubes[j].r = tubes[j].old_r + dx * tubes[j].side_slope
    tubes[count].r = wall_r
    for j in range(count):
        tube, outer = tubes[j], tubes[j + 1]
        inside, outside = 0.5 * (tube.r + tube.old_r), 0.5 * (outer.r + outer.old_r)
        raised, lifted = tube.r - tube.old_r, outer.r - outer.old_r
        tube.axial = tube.old_axial + outer.side_pressure * outside * lifted - tube.side_pressure * inside * raised
        section = dx * (outside - inside) + 0.5 * (tube.offset - outer.offset) * (raised + lifted)
        pushed = dx * (tube.side_pressure * inside - outer.side_pressure * outside)
        tube.radial = tube.old_radial + pushed + tube.pressure * section


@formula
def _radius(wall_x: Array, wall_r: Array, x: float, start: int) -> tuple[float, int]:
    k = start
    while k < len(wall_x) - 2 and wall_x[k + 1] < x:
        k += 1
    return wall_r[k] + (wall_r[k + 1] - wall_r[k]) * (x - wall_x[k]) / (wall_x[k + 1] - wall_x[k]), k


@kernel
def march(wall_x: Array, wall_r: Array, gamma: float, tubes: Records, along: Array, field: Array) -> tuple[int, int]:
    """From the wall's first point to its last. Returns the number of rows filled, and how it ended.

    A row of `along` gets the wall's x and its pressure, and a row of `field` the state of each tube.
    """
    count, x, k = len(tubes) - 1, wall_x[0], 0
    slope = (wall_r[1] - wall_r[0]) / (wall_x[1] - wall_x[0])
    for row in range(len(along)):
        if not _sides(tubes, gamma, slope):
            return row, SUBSONIC
        dx = wall_x[-1] - x
        for j in range(count):
            tube = tubes[j]
            field[row, RADIUS, j], field[row, PRESSURE, j] = 0.5 * (tube.r + tubes[j + 1].r), tube.pressure
            field[row, MACH, j], field[row, SLOPE, j] = tube.mach, tube.slope
            tube.old_r, tube.old_axial, tube.old_radial = tube.r, tube.axial, tube.radial
            dx = min(dx, _COURANT * tube.reach)
        along[row, 0], along[row, 1], tubes[count].old_r = x, tubes[count].side_pressure, tubes[count].r
        if x >= wall_x[-1] - 1e-9:
            return row + 1, FINISHED
        middle, k = _radius(wall_x, wall_r, x + 0.5 * dx, k)
        end, k = _radius(wall_x, wall_r, x + dx, k)
        _advance(tubes, 0.5 * dx, middle)
        _sides(tubes, gamma, (end - tubes[count].old_r) / dx)
        _advance(tubes, dx, end)
        x, slope = x + dx, (wall_r[k + 1] - wall_r[k]) / (wall_x[k + 1] - wall_x[k])
    return len(along), TOO_LONG
