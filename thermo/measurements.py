"""Published measurements on real fuels, beside what the models give. No model is fitted to them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

import thermo
from thermo import liquid
from thermo.base.checks import Array
from thermo.base.constants import ATMOSPHERE
from thermo.base.tables import read_table
from thermo.fuel import Fuel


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

    @property
    def bias(self) -> float:
        """The mean of computed / measured − 1."""
        return float((self.computed / self.measured - 1.0).mean())


@lru_cache(maxsize=16)
def rp3_densities(fuel: Fuel | None = None) -> Comparison:
    """Fan and Yu's 18 densities of RP-3, beside the real-fluid model's for their surrogate, or for `fuel`."""
    rows = read_table("measurements_rp3.csv")
    t, p, density = (np.array([float(row[key]) for row in rows]) for key in ("temperature", "pressure", "density"))
    return Comparison(
        t, p, density, thermo.realfluid.state(fuel or Fuel.preset("rp-3"), t, p).density, "Fan and Yu (2006)"
    )


def rp3_anchored(fuel: Fuel | None = None) -> tuple[Fuel, Comparison]:
    """The surrogate anchored on the first of those densities, and the other 17."""
    plain = rp3_densities(fuel)
    anchored = (fuel or Fuel.preset("rp-3")).anchored(plain.measured[0], None, plain.temperature[0], plain.pressure[0])
    found = rp3_densities(anchored)
    return anchored, Comparison(
        found.temperature[1:], found.pressure[1:], found.measured[1:], found.computed[1:], found.source
    )


@lru_cache(maxsize=32)
def liquid_properties(preset: str, fuel: Fuel | None = None) -> Mapping[str, Comparison]:
    """The measurements on a fuel preset, by the name of the property in `liquid.Properties`; empty if it has none."""
    rows, found = [row for row in read_table("measurements_fuels.csv") if row["preset"] == preset], {}
    source = "Vozka and others (2018)" if preset == "hefa" else "Edwards (2020)"
    for name in dict.fromkeys(row["property"] for row in rows):
        t, values = np.array(
            [[float(row["temperature"]), float(row["value"])] for row in rows if row["property"] == name]
        ).T
        computed = getattr(liquid.properties(fuel or Fuel.preset(preset), t), name)
        found[name] = Comparison(t, np.full(len(t), ATMOSPHERE), values, computed, source)
    return found
