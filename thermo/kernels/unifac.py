"""Activity coefficients by the original UNIFAC model (Fredenslund, Jones and Prausnitz, 1975).

Hydrocarbons need three main groups (CH2, ACH, ACCH2), and the residual part depends only on the surface area that each
has in a molecule. So a species carries its volume and those three areas, not a count of every subgroup.
"""

import math

from thermo.base.checks import Array, Records
from thermo.kernels.jit import formula, step

Triple = tuple[float, float, float]

# a_mn in K, row m to column n
_CH2_ACH, _CH2_ACCH2 = 61.13, 76.50
_ACH_CH2, _ACH_ACCH2 = -11.12, 167.0
_ACCH2_CH2, _ACCH2_ACH = -69.70, -146.8
_HALF_COORDINATION = 5.0


@formula
def _dot(a: Triple, b: Triple) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@step
def _group_terms(areas: Triple, psi: tuple[Triple, Triple, Triple]) -> Triple:
    """ln Γ_k / Q_k of each main group, in a liquid with these group areas."""
    total = areas[0] + areas[1] + areas[2]
    s0 = _dot(areas, (psi[0][0], psi[1][0], psi[2][0]))
    s1 = _dot(areas, (psi[0][1], psi[1][1], psi[2][1]))
    s2 = _dot(areas, (psi[0][2], psi[1][2], psi[2][2]))
    weights = (areas[0] / s0, areas[1] / s1, areas[2] / s2)
    return (
        1.0 - math.log(s0 / total) - _dot(weights, psi[0]),
        1.0 - math.log(s1 / total) - _dot(weights, psi[1]),
        1.0 - math.log(s2 / total) - _dot(weights, psi[2]),
    )


@step
def activity_coefficients(rows: Records, x: Array, temperature: float, out: Array) -> None:
    psi = (
        (1.0, math.exp(-_CH2_ACH / temperature), math.exp(-_CH2_ACCH2 / temperature)),
        (math.exp(-_ACH_CH2 / temperature), 1.0, math.exp(-_ACH_ACCH2 / temperature)),
        (math.exp(-_ACCH2_CH2 / temperature), math.exp(-_ACCH2_ACH / temperature), 1.0),
    )
    volume = ch2 = ach = acch2 = 0.0
    for i in range(len(rows)):
        volume += x[i] * rows[i].unifac_r
        ch2 += x[i] * rows[i].unifac_q_ch2
        ach += x[i] * rows[i].unifac_q_ach
        acch2 += x[i] * rows[i].unifac_q_acch2
    mixed = _group_terms((ch2, ach, acch2), psi)
    for i in range(len(rows)):
        areas = (rows[i].unifac_q_ch2, rows[i].unifac_q_ach, rows[i].unifac_q_acch2)
        area = areas[0] + areas[1] + areas[2]
        size = rows[i].unifac_r / volume
        shape = size * (ch2 + ach + acch2) / area
        combinatorial = 1.0 - size + math.log(size) - _HALF_COORDINATION * area * (1.0 - shape + math.log(shape))
        out[i] = math.exp(combinatorial + _dot(areas, mixed) - _dot(areas, _group_terms(areas, psi)))
