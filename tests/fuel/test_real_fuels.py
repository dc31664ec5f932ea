"""Real fuels against their measurements."""

import numpy as np
import pytest
from pytest import approx

from benchmarks import jet_fuels, real_fuels
from thermo import Fuel, interface, liquid, measurements

JET_A = Fuel.preset("jet-a")


@pytest.mark.parametrize(
    ("name", "most"),
    [
        ("density", 0.008),
        ("kinematic_viscosity", 0.04),
        ("conductivity", 0.033),
        ("heat_capacity", 0.03),
        ("surface_tension", 0.07),
    ],
)
def test_the_three_air_force_fuels(name, most):
    assert jet_fuels.our_error(name) <= most


@pytest.mark.parametrize(
    ("name", "anchored", "most"),
    [
        ("kinematic_viscosity", False, 0.11),
        ("kinematic_viscosity", True, 0.04),
        ("surface_tension", False, 0.04),
        ("density", True, 0.001),
    ],
)
def test_the_crc_fuels(name, anchored, most):
    assert np.abs(real_fuels.crc_errors(name, anchored=anchored)).mean() <= most


def test_rp_1_conducts_as_measured():
    assert abs(real_fuels.rp1_conductivity_error()) < 0.06


def test_the_alcohol_to_jet_fuel_is_as_viscous_as_measured():
    assert measurements.liquid_properties("c-1")["kinematic_viscosity"].mean_deviation < 0.06


@pytest.mark.peer
def test_the_two_ring_species_halve_the_error_in_density():
    assert jet_fuels.our_error("density") < 0.5 * jet_fuels.our_error("density", folded=True)


def test_jet_a_distils_within_15_kelvin_of_its_d86_points():
    assert interface.distillation(JET_A, 101_325).temperature_at([0.3, 0.5, 0.7]) == approx([465, 479, 495], abs=15)


def test_jet_a_at_233_kelvin_is_smooth_and_has_a_note():
    cold = liquid.properties(JET_A, np.linspace(228.0, 238.0, 41))
    assert (np.diff(cold.viscosity, 2) > 0).all() and any("melting point" in note for note in cold.notes)


@pytest.mark.parametrize(
    ("name", "density", "viscosity"), [("TE10", 969, 2.2e-3), ("NP11", 1020, 3.4e-3), ("DC10", 883, 2.7e-3)]
)
def test_parents_are_near_their_handbook_values_at_20_celsius(name, density, viscosity):
    found = liquid.pure(name, 293.15)
    assert found.density == approx(density, rel=0.01) and found.viscosity == approx(viscosity, rel=0.12)
