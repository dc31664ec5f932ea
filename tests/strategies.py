"""Random inputs for the property-based tests."""

import math

from hypothesis import strategies as st

from thermo import Fuel
from thermo.fuel import SPECIES


def log_uniform(low, high):
    return st.floats(math.log(low), math.log(high)).map(lambda value: min(max(math.exp(value), low), high))


def fuels(max_size=40):
    shares = st.dictionaries(st.sampled_from(list(SPECIES)), log_uniform(1e-4, 1.0), min_size=1, max_size=max_size)
    return shares.map(Fuel.from_moles)
