"""A bracketed root finder that the caller drives, since a cached kernel cannot take a function as an argument."""

from typing import NamedTuple

from thermo.kernels.jit import formula


class Bracket(NamedTuple):
    """Two points with residuals of opposite sign; `new` is the one evaluated last."""

    old: float
    old_residual: float
    new: float
    new_residual: float


@formula
def next_point(bracket: Bracket) -> float:
    """Where the chord between the two points crosses zero."""
    old, f_old, new, f_new = bracket
    return new - f_new * (new - old) / (f_new - f_old)


@formula
def narrowed(bracket: Bracket, point: float, residual: float) -> Bracket:
    """The bracket after one more evaluation, by the rule of Anderson and Björck (1973)."""
    old, f_old, new, f_new = bracket
    if residual * f_new < 0.0:
        return Bracket(new, f_new, point, residual)
    weight = 1.0 - residual / f_new
    return Bracket(old, f_old * (weight if weight > 0.1 else 0.5), point, residual)
