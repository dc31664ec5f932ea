"""Published measurements on real fuels, beside what the models give. No model is fitted to them."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from thermo import realfluid
from thermo.checks import Array
from thermo.fuel import Fuel
from thermo.tables import read_table


@dataclass(frozen=True)
class Comparison:
    """Measurements of one property, in SI, and the model's values at the same states."""

    temperature: Array
    pressure: Array
    measured: Array
    computed: Array
    source: str

    @property
    def mean_deviation(self) -> float:
        """The mean of |computed / measured − 1|."""
        return float(np.abs(self.computed / self.measured - 1.0).mean())


@cache
def rp3_densities() -> Comparison:
    """Fan and Yu's 18 densities of RP-3, beside the real-fluid model's for their surrogate."""
    rows = read_table("measurements_rp3.csv")
    t, p, density = (np.array([float(row[key]) for row in rows]) for key in ("temperature", "pressure", "density"))
    return Comparison(t, p, density, realfluid.state(Fuel.preset("rp-3"), t, p).density, "Fan and Yu (2006)")
