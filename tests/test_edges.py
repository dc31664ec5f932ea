"""States at the edge of a model give a result, or the reason why there is none."""

import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from pages.views.liquid import curves
from tests.pages.cases import LIQUID
from thermo import Fuel, InputError, droplet, interface, rocket
from thermo.rocket.propellants import database, thermo_inp


def test_a_fuel_past_its_critical_point_is_no_liquid():
    assert interface.flash(Fuel.preset("jet-a"), 800, 5e6).phase == "supercritical"


def test_a_cold_slow_droplet_does_not_stall():
    found = droplet.evaporate(Fuel.from_moles({"NA15": 44.8, "NP12": 55.2}), 2.06e-6, 232, 221, 1.77e5)
    assert found.lifetime > 3600


def test_droplets_on_threads_leave_warnings_as_they_were():
    fuel = Fuel.preset("heptane-decane")
    droplet.evaporate(fuel, 1e-4, 300, 600, 1e5)
    before = list(warnings.filters)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda t: droplet.evaporate(fuel, 1e-4, 300, t, 1e5), range(600, 1000, 25)))
    assert warnings.filters == before


def test_a_curve_is_solid_only_where_it_is_a_liquid():
    case = LIQUID.links.decode("v=1&fuel=mass~NA7-50_NA12-50~x").case
    solid = next(t for t in LIQUID.sheet(case).plots[0].traces if t["name"] == curves._LIQUID)
    assert 350 < solid["x"][~np.isnan(solid["y"])].max() < 400  # heptane boils at 372 K


def test_isp_never_falls_with_altitude():
    result = rocket.solve("LH2", "NTO", 1.42, 20.4e5, 93)
    assert (np.diff(rocket.at_ambient(result, altitude=np.linspace(0, 20e3, 401)).isp) >= 0).all()


def test_an_ambient_needs_an_engine():
    with pytest.raises(InputError, match="solve returns"):
        rocket.at_ambient(None)


def test_a_number_that_runs_past_its_column_is_refused():
    lines = thermo_inp.format_species(thermo_inp.SpeciesFile((database.built_in()["RP-1"],))).splitlines()
    k = next(k for k, line in enumerate(lines) if "-24717.7" in line)
    lines[k] = lines[k][:65] + "-24717.7".rjust(19)
    with pytest.raises(InputError, match=f"ine {k + 1}"):
        rocket.parse_species("\n".join(lines))
