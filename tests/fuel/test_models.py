"""The three models of a fuel, its anchors, and the species of published recipes."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from pages.ui.case.fuel_field import FUEL
from tests.servers import ROOT
from thermo import Fuel, InputError, droplet, interface, liquid, realfluid, rocket
from thermo.fuel.formats import files
from thermo.fuel.species import MODELS

SAMPLES = ROOT / "tests/samples"
PLAIN = Fuel.from_masses({"NA11": 30, "IA12": 30, "CA11": 25, "AR10": 15})


def test_what_was_stored_or_is_built_from_species_stays_published():
    stored = (Fuel.read(SAMPLES / "fuel-v1.json"), FUEL.parse("mass~NA7-20_CA9-80~Mine").fuel)
    assert {fuel.model for fuel in (PLAIN, *stored)} == {"published"}
    assert [Fuel.preset(name).model for name in ("rp-1", "rp-3", "dagaut", "jet-a")] == ["refined"] * 3 + ["cut"]


def test_a_grid_is_read_as_a_cut_and_says_so():
    recipe = files.parse("Mass %,n-Paraffins,iso-Paraffins\nC10,20,30\nC11,20,30")
    assert recipe.fuel.model == "cut" and "GC×GC" in " ".join(recipe.notes)


def cooled(fuel):
    return rocket.Engine(fuel, "LOX", 2.3, 5e6, 10, thrust=5e5, jacket=rocket.Jacket(200, 4e-3, 290, 12e6)).cooling()


@pytest.mark.parametrize(
    "result",
    [
        lambda fuel: liquid.properties(fuel, 300).conductivity,
        lambda fuel: interface.bubble_temperature(fuel, 1e5),
        lambda fuel: droplet.evaporate(fuel, 1e-4, 300, 800, 1e5).lifetime,
        lambda fuel: realfluid.state(fuel, 500, 5e6).conductivity,
        lambda fuel: cooled(fuel).coolant_coefficient[-1],
    ],
    ids=["liquid", "interface", "droplet", "supercritical", "cooling"],
)
def test_the_model_reaches_every_topic(result):
    assert result(PLAIN.with_model("cut")) != approx(result(PLAIN), rel=1e-3)


@given(st.sampled_from(list(MODELS)), st.floats(0.96, 1.04), st.floats(0.7, 1.4), st.floats(240.0, 350.0))
def test_an_anchored_fuel_gives_back_its_measurements(model, denser, thicker, t):
    before = liquid.properties(fuel := PLAIN.with_model(model), t)
    measured = denser * before.density, thicker * before.viscosity
    after = liquid.properties(fuel.anchored(*measured, T=t), t)
    assert (after.density, after.viscosity) == approx(measured, rel=1e-6)
    assert after.heat_capacity == approx(before.heat_capacity)


def test_an_anchor_reaches_the_real_fluid():
    found = realfluid.state(PLAIN.anchored(density=790, viscosity=1.5e-3, T=295), 295, 101_325)
    assert (found.density, found.viscosity) == approx((790, 1.5e-3), rel=1e-3)


@pytest.mark.parametrize("wrong", [{"density": 0.8, "T": 288}, {"viscosity": 3.8, "T": 253}, {"density": 800}])
def test_an_anchor_in_other_units_or_with_no_temperature_is_refused(wrong):
    with pytest.raises(InputError):
        PLAIN.anchored(**wrong)


def test_the_sample_of_version_2_opens_whole_and_travels_in_a_link():
    recipe = files.parse((SAMPLES / "fuel-v2.json").read_text(encoding="utf-8"))
    for fuel in (recipe.fuel, FUEL.parse(FUEL.format(recipe)).fuel):
        assert (fuel.name, fuel.model) == ("Sample cut", "cut")
        assert fuel.mass_fractions == approx(PLAIN.mass_fractions)
        assert liquid.properties(fuel, 288.15).density == approx(780)
        assert liquid.properties(fuel, 253.15).viscosity == approx(0.0028)


def test_a_link_from_before_heptadecane_was_a_species_keeps_its_fuel():
    assert FUEL.parse("mass~NA10-90_NA16-10_.NA17-0.1~Old").fuel.mass_fractions == approx({"NA10": 0.9, "NA16": 0.1})


@pytest.mark.parametrize(
    ("name", "boiling", "density"),  # CRC Handbook; the density at 20 °C
    [
        ("iso-octane", 372.4, 691.9),
        ("i-C8 (iso-octane)", 372.4, 691.9),
        ("isocetane", 519.5, 784.5),
        ("2,2,4,6,6-pentamethylheptane", 451.0, 746.3),
        ("m-xylene", 412.3, 864.2),
        ("1,3,5-trimethylbenzene", 437.9, 865.2),
        ("n-pentane", 309.2, 626.2),
        ("cyclohexane", 353.9, 778.5),
        ("benzene", 353.2, 879.0),
    ],
)
def test_the_species_of_published_recipes(name, boiling, density):
    fuel = Fuel.from_moles({name: 1})
    assert interface.bubble_temperature(fuel, 101_325) == approx(boiling, abs=1.5)
    assert liquid.properties(fuel, 293.15).density == approx(density, rel=0.01)
