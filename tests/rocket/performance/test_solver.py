"""Published cases, hard cases and conservation laws. Values marked CEA are from cea 3.3.4."""

import math
from concurrent.futures import ThreadPoolExecutor

import cantera
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from benchmarks import gases
from benchmarks.accuracy import rocket_errors
from tests.peers import PAIRS, cea_rocket, random_engines
from tests.strategies import log_uniform
from thermo import InputError, SolveError, rocket
from thermo.kernels.nasa import GAS_CONSTANT
from thermo.reading.quantities import PSI
from thermo.rocket.propellants import database, thermo_inp

# The expected values of RP-1311's examples are those that NASA's CEA2 prints with the present database.
EXAMPLE = ("H2(L)", "O2(L)", 5.55157, 53.3172e5)  # RP-1311 examples 8, 9 and 10


@pytest.mark.parametrize(
    ("name", "temperature", "c_star", "isp"),
    [
        ("rs-25", 3603.9, 2320.8, 462.8),
        ("rl-10b2", 3415.9, 2304.6, 481.2),
        ("j-2x", 3424.6, 2344.2, 468.0),
        ("raptor", 3762.4, 1851.0, 371.0),
        ("yf-77", 3433.8, 2345.6, 457.8),
        ("vulcain-2", 3555.8, 2306.5, 459.0),
    ],
)
def test_presets_match_cea_to_its_printed_digits(name, temperature, c_star, isp):
    result = rocket.Engine.preset(name).solve()
    assert (result.chamber.temperature, result.c_star, result.isp_vacuum) == approx(
        (temperature, c_star, isp), abs=0.06
    )


@pytest.mark.parametrize("name", [name for name in rocket.Engine.presets() if not name.startswith("small")])
def test_published_isp_is_a_little_below_the_ideal(name):
    engine = rocket.Engine.preset(name)
    assert 0.85 < engine.published_isp / engine.solve().isp_vacuum < 0.99


@pytest.mark.peer
@pytest.mark.filterwarnings("ignore")
def test_random_engines_match_cea():
    errors, left_out = rocket_errors(1200, seed=0)
    assert left_out < 10
    assert errors[:, :3].max() < 5e-4 and errors[:, 3:].max() < 2e-3


@pytest.mark.peer
@pytest.mark.parametrize(("freeze_at", "station"), [("chamber", 1), ("throat", 2)])
@pytest.mark.parametrize("pair", PAIRS[:5], ids=str)
def test_frozen_flow_matches_cea(pair, freeze_at, station):
    inputs = (pair[0], pair[1], 0.75 * pair[2], 8e6, 30.0)
    theirs, ours = cea_rocket(*inputs, n_frz=station), rocket.solve(*inputs, freeze_at=freeze_at)
    assert (ours.c_star, ours.isp_vacuum, ours.exit.temperature) == approx(
        (theirs.c_star, theirs.isp_vacuum, theirs.exit_temperature), rel=1e-4
    )


@pytest.mark.peer
def test_freezing_at_an_area_ratio_matches_cea_and_leaves_earlier_stations_shifting():
    theirs = cea_rocket("CH4(L)", "O2(L)", 3.5, 5e6, supar=[3.0, 60.0], n_frz=3)
    assert rocket.solve("methane", "LOX", 3.5, 5e6, 60, freeze_at=3).isp_vacuum == approx(theirs.isp_vacuum, rel=1e-4)
    assert rocket.solve("methane", "LOX", 3.5, 5e6, 2, freeze_at=3).isp_vacuum == approx(
        rocket.solve("methane", "LOX", 3.5, 5e6, 2).isp_vacuum, rel=1e-12
    )


def test_rp1311_example_8():
    result = rocket.solve(*EXAMPLE, 25)
    assert (result.chamber.temperature, result.throat.temperature) == approx((3383.84, 3185.67), abs=0.05)
    assert (result.c_star, result.isp_vacuum * 9.80665, result.exit.velocity) == approx(
        (2332.3, 4348.5, 4124.4), abs=0.15
    )
    assert [s.temperature for s in result.stations(pressure=EXAMPLE[3] / np.array([10, 100, 1000]))] == approx(
        [2567.34, 1759.89, 1115.87], abs=0.02
    )
    assert result.stations(1.58, subsonic=True)[0].mach == approx(0.413, abs=5e-4)


@pytest.mark.parametrize(
    "chamber", [{"contraction_ratio": 1.58}, {"mass_flux": 1333.9}], ids=["example 9", "example 10"]
)
def test_rp1311_finite_area_chamber(chamber):
    result = rocket.solve(*EXAMPLE, 25, **chamber)
    assert result.chamber_end.pressure == approx(44.6e5, abs=0.03e5)
    assert (result.c_star, result.isp_vacuum) == approx((2331.0, 443.34), abs=0.06)
    end = result.chamber_end
    assert end.pressure + end.density * end.velocity**2 == approx(EXAMPLE[3], rel=1e-8)


def test_rp1311_example_12():
    result = rocket.solve("MMH", "NTO", 2.5, 1000 * PSI, 10, freeze_at="throat")
    assert (result.chamber.temperature, result.c_star) == approx((3382.32, 1707.92), abs=0.05)
    assert (result.exit.temperature, result.isp_vacuum * 9.80665) == approx((1549.62, 2925.43), abs=0.1)


def test_soot():
    result = rocket.solve("RP-1", "LOX", 0.35, 70e5, 10)
    chamber = result.chamber
    assert (chamber.temperature, result.isp_vacuum) == approx((1204.3, 202.34), abs=0.05)
    assert (chamber.mole_fractions["C(gr)"], chamber.molar_mass, chamber.molar_mass_with_condensed) == approx(
        (0.400, 20.386, 12.227), abs=1e-3
    )
    assert 0.3 < chamber.prandtl_frozen < 0.8


def test_ice():
    result = rocket.solve("LH2", "LOX", 1, 300 * PSI, 40)
    assert (result.exit.temperature, result.isp_vacuum) == approx((261.0, 375.39), abs=0.05)
    assert result.exit.mole_fractions["H2O(cr)"] == approx(0.069, abs=5e-4)


def test_isp_is_continuous_across_the_melting_plateau():
    results = [rocket.solve("LH2", "LOX", 1, 300 * PSI, ratio) for ratio in np.linspace(10, 60, 251)]
    plateau = [r.exit for r in results if len(r.exit.condensed) == 2]
    assert plateau and [s.temperature for s in plateau] == approx([273.15] * len(plateau), abs=1e-6)
    gains = np.diff([r.isp_vacuum for r in results])
    assert (gains > 0).all() and (np.diff(gains) < 1e-4).all()


def test_frozen_at_the_throat():
    isp = [rocket.solve("RP-1", "LOX", 2.6, 120e5, ratio, freeze_at="throat").isp_vacuum for ratio in (10, 20, 100)]
    assert isp == approx([316.44, 329.82, 351.23], abs=0.011)


def test_exit_by_pressure():
    ratios = [
        rocket.solve("LH2", "LOX", 6, 100 * PSI, exit_pressure=0.1 * PSI, freeze_at=f).area_ratio
        for f in (None, "chamber")
    ]
    assert ratios == approx([76.47, 59.02], abs=0.011)


def test_two_heat_capacities():
    chamber = rocket.solve("LH2", "LOX", 6, 7e6, 10).chamber
    assert (chamber.heat_capacity, chamber.heat_capacity_frozen) == approx((8743.5, 3778.1), abs=0.1)


@pytest.mark.parametrize("pair", PAIRS[:4], ids=str)
@pytest.mark.parametrize("area_ratio", [300, 3e4])
def test_exactly_stoichiometric(pair, area_ratio):
    ratio = rocket.solve(*pair, 7e6, 10).stoichiometric_ratio
    isp = [rocket.solve(*pair[:2], ratio * factor, 7e6, area_ratio).isp_vacuum for factor in (1 - 1e-7, 1, 1 + 1e-7)]
    assert isp == approx([isp[0]] * 3, rel=1e-6)


@pytest.mark.peer
def test_too_cold_for_the_data_keeps_the_chamber_and_gives_a_reason():
    result = rocket.solve("LH2", "LOX", 0.5, 2e5, 300)
    assert result.chamber.temperature == approx(
        cea_rocket("H2(L)", "O2(L)", 0.5, 2e5, 2.0).chamber_temperature, rel=1e-5
    )
    assert math.isnan(result.isp_vacuum) and math.isnan(result.exit.temperature)
    assert "colder" in result.status and result.status in result.notes
    with pytest.raises(SolveError, match=r"chamber.*colder"):
        rocket.solve("LH2", "LOX", 0.01, 2e5, 3)


def test_the_whole_triangle_conserves_elements():
    steps = 40
    for carbon in range(steps):
        for hydrogen in range(steps + 1 - carbon):
            atoms = np.array([carbon, hydrogen, steps - carbon - hydrogen, 0])
            state = rocket.equilibrium(dict(zip("CHON", atoms.tolist(), strict=True)), 923.0, 101_325.0)
            assert atoms_of(state) / atoms_of(state).sum() == approx(atoms / steps, abs=1e-9)


@pytest.mark.peer
def test_graphite_across_the_whole_triangle_matches_cantera():
    """GRI-Mech's data and its standard state of 1 atm differ a little from NASA Glenn's."""
    errors = gases.graphite_errors()
    assert len(errors) == 860 and np.abs(errors).max() < 3e-3


def atoms_of(station):
    data = database.built_in()
    return (
        sum(x * np.array(data[name].atoms) for name, x in station.mole_fractions.items())
        / station.molar_mass_with_condensed
    )


def enthalpy_and_entropy(station):
    """From the reported composition and NASA's polynomials, summed here."""
    t, enthalpy, entropy = station.temperature, 0.0, 0.0
    for name, x in station.mole_fractions.items():
        item, moles = database.built_in()[name], x / station.molar_mass_with_condensed
        a = item.interval_at(t).coefficients
        h = -a[0] / t + a[1] * math.log(t) + sum(a[2 + k] * t ** (k + 1) / (k + 1) for k in range(5)) + a[7]
        s = -a[0] / (2 * t * t) - a[1] / t + a[2] * math.log(t) + sum(a[2 + k] * t**k / k for k in range(1, 5)) + a[8]
        s -= 0 if item.condensed else math.log(moles * station.molar_mass * station.pressure / 1e5)
        enthalpy, entropy = enthalpy + GAS_CONSTANT * moles * h, entropy + GAS_CONSTANT * moles * s
    return enthalpy, entropy


@given(
    st.sampled_from(PAIRS),
    log_uniform(0.15, 4),
    log_uniform(1e5, 4e7),
    log_uniform(1.0001, 60),
    st.sampled_from([None, "chamber", "throat", 2.5]),
    st.sampled_from([None, 1.05, 3.0]),
)
def test_elements_enthalpy_entropy_and_mass_are_conserved(pair, richness, pressure, area_ratio, freeze_at, contraction):
    ratio = pair[2] * richness
    result = rocket.solve(*pair[:2], ratio, pressure, area_ratio, freeze_at=freeze_at, contraction_ratio=contraction)
    fed = (np.array(result.fuel.elements) + ratio * np.array(result.oxidizer.elements)) / (1 + ratio)
    total = (result.fuel.enthalpy + ratio * result.oxidizer.enthalpy) / (1 + ratio)
    assert result.status == "ok" or freeze_at or richness < 0.2
    for station in (result.chamber_end, result.throat, result.exit)[: 3 if result.status == "ok" else 2]:
        enthalpy, entropy = enthalpy_and_entropy(station)
        assert atoms_of(station) == approx(fed, rel=2e-6)  # NASA's molar masses are rounded
        assert enthalpy + station.velocity**2 / 2 == approx(total, abs=5.0)
        assert entropy == approx(result.chamber_end.entropy, rel=1e-6)
    if result.status == "ok":
        assert result.exit.density * result.exit.velocity * area_ratio == approx(
            result.throat.density * result.throat.velocity, rel=1e-6
        )


def test_the_throat_carries_the_most_mass_flux():
    result = rocket.solve("RP-1", "LOX", 2.3, 7e6, 10)
    beside = result.stations(pressure=result.throat.pressure * np.array([0.999, 1.001]))
    assert result.throat.mach == approx(1, abs=1e-6) and max(s.mass_flux for s in beside) < result.throat.mass_flux


@pytest.mark.peer
def test_kinetic_theory_is_near_cantera():
    chamber = rocket.solve("LH2", "LOX", 4, 7e6, 10, transport="kinetic").chamber
    gas = cantera.Solution("gri30.yaml")
    gas.TPX = chamber.temperature, chamber.pressure, {n: x for n, x in chamber.mole_fractions.items() if n != "O3"}
    assert chamber.viscosity == approx(gas.viscosity, rel=0.02)
    assert chamber.conductivity_frozen == approx(gas.thermal_conductivity, rel=0.12)


def test_size_follows_from_thrust_and_thrust_from_size():
    result = rocket.Engine.preset("rs-25").solve()
    assert result.mass_flow == approx(2279e3 / (462.8 * 9.80665), rel=2e-4)
    assert result.throat_diameter == approx(0.27, abs=0.005)
    assert rocket.Engine.preset("rs-25").solve(throat_diameter=result.throat_diameter).thrust_vacuum == approx(2279e3)


def test_every_row_of_the_database_is_free_of_typing_errors():
    for item in database.built_in().values():
        thermo_inp.check(item)
        if item.intervals and item.intervals[0].low <= 300 <= item.intervals[-1].high:
            assert item.molar_enthalpy(298.15) == approx(item.assigned_enthalpy, abs=2e5), item.name
    fits = database.transport_fits()[0]
    for fit in fits:
        for t, below, above in zip(fit["upper"], fit["terms"], fit["terms"][1:], strict=False):
            if 0 < t < math.inf:
                assert (below - above) @ [math.log(t), 1 / t, 1 / t**2, 1] == approx(
                    0, abs=0.01
                )  # NASA's worst join is 0.7%


def test_visitors_at_once_do_not_disturb_each_other():
    def isp(inputs):
        return rocket.solve(*inputs).isp_vacuum

    engines = list(random_engines(300, seed=2))
    with ThreadPoolExecutor(6) as pool:
        np.testing.assert_array_equal(list(pool.map(isp, engines)), list(map(isp, engines)))


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"fuel": "kerosine"}, "fuel is 'kerosine'.*kerosene"),
        ({"oxidizer": "F2(L)"}, "oxidizer"),
        ({"fuel": 3}, "fuel is 3"),
        ({"mixture_ratio": 0}, "mixture_ratio is 0"),
        ({"chamber_pressure": math.nan}, "chamber_pressure is nan"),
        ({"chamber_pressure": 70}, "Pa"),
        ({"area_ratio": 0.5}, "area_ratio"),
        ({"exit_pressure": 1e5}, "not both"),
        ({"area_ratio": None, "exit_pressure": 8e6}, "below chamber_pressure"),
        ({"freeze_at": "exit"}, "freeze_at"),
        ({"contraction_ratio": 1}, "contraction_ratio"),
        ({"fuel_temperature": 300}, "fuel_temperature is 300"),
        ({"transport": "best"}, "nasa, kinetic"),
    ],
)
def test_bad_input_is_named(changes, named):
    with pytest.raises(InputError, match=named):
        rocket.solve(
            **{"fuel": "LH2", "oxidizer": "LOX", "mixture_ratio": 6, "chamber_pressure": 7e6, "area_ratio": 40}
            | changes
        )
