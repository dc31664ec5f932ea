"""Real fuels against measurements, and the surrogate designer."""

import numpy as np
import pytest
from pytest import approx

from benchmarks import jet_fuels
from thermo import Fuel, InputError, interface, liquid, surrogate

JET_A = Fuel.preset("jet-a")


def short_of(reason):
    return pytest.mark.xfail(strict=True, reason=f"{reason}; see docs/validation.md")


@pytest.mark.parametrize(
    ("name", "goal"),
    [
        ("density", 0.010),
        pytest.param(
            "kinematic_viscosity", 0.06, marks=short_of("straight-chain stand-ins are more viscous than real isomers")
        ),
        ("heat_capacity", 0.035),
        pytest.param(
            "surface_tension", 0.03, marks=short_of("the measurements lie below those of the pure components")
        ),
    ],
)
def test_the_three_air_force_fuels(name, goal):
    assert jet_fuels.our_error(name) <= goal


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


@pytest.mark.parametrize(
    "options", [{"components": 3}, {"palette": ["NA10", "NA12", "IA9", "TMCH", "CA12", "AR9", "TE10"]}], ids=str
)
@pytest.mark.parametrize("shares", [{"NA10": 49, "TMCH": 44, "AR9": 7}, {"NA12": 50, "IA9": 20, "TE10": 30}], ids=str)
def test_the_designer_recovers_a_known_blend(shares, options):
    known = Fuel.from_moles(shares)
    assert surrogate.design(known, **options).fuel.mole_fractions == approx(dict(known.composition), abs=2e-3)


def test_typed_targets_are_met_or_said_to_be_out_of_reach():
    found = surrogate.design(surrogate.Targets(density=800, viscosity=1.5e-3, distillation_50=485), components=3)
    assert (
        liquid.properties(found.fuel, 298.15).density == approx(800, rel=1e-3)
        and max(abs(m.relative) for m in found.misses) < 2e-3
    )
    assert "density" in surrogate.design(surrogate.Targets(density=900), palette=["NA7", "NA10"]).notes[-1]
    with pytest.raises(InputError, match="No target"):
        surrogate.Targets()
