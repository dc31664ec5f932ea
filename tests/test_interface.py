import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.strategies import fuels, log_uniform
from thermo import Fuel, InputError, SolveError, interface, liquid

pressures = log_uniform(1e3, 2e7)
temperatures = st.floats(220.0, 1500.0)
activities = st.sampled_from(interface.ACTIVITIES)
DECANE = Fuel.preset("decane")


@given(fuels(), pressures)
def test_the_bubble_point_solves_raoults_law_or_there_is_none(fuel, pressure):
    def total(t):
        return sum(x * liquid.pure(name, t).vapor_pressure for name, x in fuel.composition)

    if total(1500.0) < pressure:
        with pytest.raises(SolveError, match="critical"):
            interface.bubble_temperature(fuel, pressure)
    else:
        assert total(interface.bubble_temperature(fuel, pressure)) == approx(pressure, rel=1e-11)


@given(fuels(), temperatures, pressures, activities, st.sampled_from([0.0, 0.5, 3.0]), st.sampled_from([0.0, 2.0]))
def test_the_gas_always_exists(fuel, t, pressure, activity, guard, smoothing):
    state = interface.equilibrium(fuel, t, pressure, activity, guard=guard, smoothing=smoothing)
    fractions = list(state.vapor_mole_fractions.values())
    if math.isnan(state.bubble_temperature):
        assert state.guard_reason == "no_bubble_point"
    else:
        assert state.effective_temperature <= min(t, state.bubble_temperature - guard)
    assert min(fractions) >= 0 and sum(fractions) <= 1 - 1e-10
    assert state.inert_mole_fraction == approx(1 - sum(fractions), abs=1e-12)
    assert sum(state.vapor_weights.values()) == approx(1)


@given(fuels(), pressures, st.sampled_from([0.0, 2.0]))
def test_a_temperature_scan_is_finite_and_continuous(fuel, pressure, smoothing):
    t = np.linspace(220.0, 1500.0, 1281)
    state = interface.equilibrium(fuel, t, pressure, smoothing=smoothing)
    assert np.isfinite([state.latent_heat, state.total_vapor_fraction, *state.vapor_mass_fractions.values()]).all()
    steps = np.diff(state.effective_temperature)
    assert steps.min() >= -1e-9 and steps.max() <= 1 + 1e-9
    assert np.abs(np.diff(state.total_vapor_fraction)).max() < 0.1  # Clausius-Clapeyron allows about 7% a kelvin


def test_decane_boils_at_its_published_temperature():
    assert interface.bubble_temperature(DECANE, 101_325) == approx(447.27, abs=0.1)  # Lemmon and Span (2006)


def test_with_no_bubble_point_the_guard_falls_back_to_scaling_and_says_so():
    with pytest.raises(SolveError, match="no bubble point"):
        interface.bubble_temperature(DECANE, 5e6)
    state = interface.equilibrium(DECANE, 700.0, 5e6)
    assert state.effective_temperature == 700.0 and any("scaling" in note for note in state.notes)
    cold = interface.equilibrium(Fuel.preset("heptane"), 300.0, 1.0)
    assert cold.scaled and cold.total_vapor_fraction == approx(1 - 1e-10, abs=1e-12)


def test_a_point_with_no_bubble_point_leaves_its_neighbours_alone():
    points = interface.bubble_point(DECANE, [1e5, 5e6, 2e5])
    assert math.isnan(points.temperature[1]) and "critical" in points.status[1]
    assert points.temperature[2] == interface.bubble_temperature(DECANE, 2e5) and points.status[2] == "ok"


def test_the_smooth_guard_has_a_continuous_slope():
    t = np.linspace(430.0, 460.0, 3001)
    slope = np.diff(interface.equilibrium(DECANE, t, 1e5, smoothing=1.0).effective_temperature) / 0.01
    assert np.abs(np.diff(slope)).max() == approx(0.25 * 0.01, rel=1e-3)  # the logistic function's steepest slope


def test_the_latent_heat_is_weighted_within_the_fuel_vapour():
    state = interface.compute_interface_equilibrium_multiliq(300.0, 1e5, [1.0, 0.0], ["NA10", "NA7"])
    x = liquid.pure("NA10", 300.0).vapor_pressure / 1e5
    assert state["Yg_cond"] == approx([x * 142.29 / (x * 142.29 + (1 - x) * 28.96), 0.0])
    assert state["y_cond"] == approx([1, 0])
    assert state["hvap_eff"] == approx(51.4e6 / 142.29, rel=0.01)  # Majer and Svoboda (1985)
    assert state["meta"].keys() >= {"T_bub", "Ts_eff", "sum_xg", "scaled", "guard_reason"}


def test_latent_heat_flux_from_a_total_or_from_each_species():
    state = interface.equilibrium(Fuel.preset("heptane-decane"), 330.0, 1e5)
    split = {name: 0.02 * weight for name, weight in state.vapor_weights.items()}
    assert state.latent_heat_flux(0.02) == approx(state.latent_heat_flux(split))
    assert state.latent_heat_flux({"NA7": 2.0}) == approx(2.0 * liquid.pure("NA7", 330.0).latent_heat)
    with pytest.raises(InputError, match="AR7"):
        state.latent_heat_flux({"AR7": 1.0})


def test_a_map_agrees_with_single_fuels():
    grid = interface.bubble_map(["NA7", "NA10"], [[1, 0], [0.4, 0.6]], [[1e5], [3e5]])
    assert grid[1, 1] == approx(interface.bubble_temperature(Fuel.from_moles({"NA7": 4, "NA10": 6}), 3e5))


def test_unifac_check_values():
    gamma = interface.activity_coefficients(Fuel.from_moles({"NA7": 0.3, "AR7": 0.7}), 350.0)
    assert (gamma["NA7"], gamma["AR7"]) == approx((1.2160067, 1.0411872), abs=5e-8)


@given(fuels(8), st.floats(250.0, 600.0))
def test_unifac_satisfies_gibbs_duhem(fuel, t):
    def log_gamma(step):
        moved = Fuel.from_moles(dict(fuel.composition) | {fuel.ids[0]: fuel.x[0] * (1 + step)})
        return np.log(list(interface.activity_coefficients(moved, t).values()))

    assert fuel.x @ (log_gamma(1e-4) - log_gamma(-1e-4)) / 2e-4 == approx(0, abs=1e-8)
