"""What a propellant's name is taken for, and that the result says so."""

import CoolProp.CoolProp as CoolProp
import pytest
from pytest import approx

from tests.peers import cea_of_feeds, cea_rocket
from thermo import InputError, rocket
from thermo.base.errors import Caution
from thermo.rocket.propellants import naming

CARD = """card = '''
fuel R-45(HTPB FROM_RPL_DATA) C 7.3165 H 10.3360 O .1063    wt%=100.00
h,cal= 1200.0 t(k)=298.15 rho=0.9220
'''"""


@pytest.mark.parametrize("name", ["98% H2O2", "H2O2 98%", "98% HTP", "HTP-98", "98 wt% hydrogen peroxide"])
def test_a_solution_in_water_is_a_liquid(name):
    assert rocket.solve("RP-1", name, 7, 10e5, 8).isp_vacuum == approx(292.55, abs=0.02)


@pytest.mark.parametrize("name", ["CH4", "C2H5OH", "N2H4", "NH3", "H2O2"])
def test_a_formula_is_the_gas_and_the_result_names_the_liquid(name):
    for fuel in (name, {name: 9, "water": 1}):
        result = rocket.solve(fuel, "LOX", 1.5, 20e5, 5)
        assert "gas" in result.propellants and f"{name}(L)" in " ".join(result.notes)


@pytest.mark.parametrize(
    ("name", "words"),
    [("oxygen", "liquid at 90"), ("hydrogen", "liquid at 20"), ("propane", "liquid at 231"), ("paraffin", "solid")],
)
def test_an_everyday_name_says_what_it_is_taken_for(name, words):
    found = rocket.feed(name)
    assert words in found.taken and found.notes


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("nitrous", "say which"),
        ("aluminium", "outside this tool"),
        ("ClF3", "chlorine and fluorine"),
        ({"HTPB": 80, "Al": 20}, "aluminium"),
        ("isopropanl", r"isopropanol \(liquid\)"),
    ],
)
def test_what_is_not_guessed(name, words):
    with pytest.raises(InputError, match=words):
        rocket.feed(name)


@pytest.mark.parametrize(
    ("engine", "temperature", "isp"),
    [
        (("isopropanol", "LOX", 1.3, 20e5, 4), 2757.8, 271.25),
        (("ethanol", "N2O(L)", 3, 21e5, 3.39), 2574.0, 236.84),
        (("90% peroxide", None, None, 20e5, 10), 1029.6, 161.5),
    ],
)
def test_new_propellants_give_ceas_figures(engine, temperature, isp):
    result = rocket.solve(*engine)
    assert (result.chamber.temperature, result.isp_vacuum) == approx((temperature, isp), rel=3e-4)


@pytest.mark.peer
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", [*naming.FUELS, *naming.OXIDIZERS, "70% isopropanol", "HTP", CARD])
def test_each_propellant_agrees_with_cea_given_its_formula_and_enthalpy(name):
    pair = ("ethanol", name) if rocket.feed(name).oxygen_demand < 0 else (name, "LOX")
    fuel, oxidizer = map(rocket.feed, pair)
    ratio = -0.8 * fuel.oxygen_demand / oxidizer.oxygen_demand
    ours, theirs = rocket.solve(*pair, ratio, 25e5, 6), cea_of_feeds(fuel, oxidizer, ratio, 25e5, 6)
    assert (ours.chamber.temperature, ours.isp_vacuum) == approx(theirs, rel=5e-4)


@pytest.mark.peer
@pytest.mark.filterwarnings("ignore")
def test_air_without_its_argon_is_near_ceas_air():
    ours, theirs = rocket.solve("Jet A", "air", 15, 25e5, 6), cea_rocket("Jet-A(L)", "Air", 15, 25e5, 6)
    assert (ours.chamber.temperature, ours.isp_vacuum) == approx(
        (theirs.chamber_temperature, theirs.isp_vacuum), rel=6e-3
    )
    assert "argon" in " ".join(ours.notes)


@pytest.mark.parametrize("t", [250.0, 283.0, 303.0])
def test_liquid_nitrous_is_saturated_and_warns_when_it_cannot_feed_itself(t):
    result = rocket.solve("isopropanol", "N2O(L)", 4, 25e5, 5, oxidizer_temperature=t)
    pressure = CoolProp.PropsSI("P", "T", t, "Q", 0, "N2O")
    assert result.oxidizer.vapor_pressure == approx(pressure, rel=2e-3)
    assert any(isinstance(note, Caution) for note in result.notes) == (pressure < 25e5)
    assert rocket.feed("nitrous oxide").phase == "gas"


def test_hydrazine_follows_its_ammonia():
    """Sutton and Biblarz, figure 7-3: about 1650 K with none dissociated, and 870 K with all."""
    none, half, whole = (rocket.solve("hydrazine", None, None, 20e5, 5, ammonia_dissociation=x) for x in (0, 0.5, 1))
    assert (none.chamber.temperature, whole.chamber.temperature) == approx((1650, 870), rel=0.02)
    assert half.exit.mole_fractions["NH3"] == approx(2 / 7)


def test_a_card_is_a_propellant():
    found = rocket.feed(CARD)
    assert found.enthalpy == approx(1200 * 4184 / (7.3165 * 12.0107 + 10.336 * 1.00794 + 0.1063 * 15.9994))
    assert rocket.Engine.from_json(rocket.Engine(CARD, "N2O(L)", 6, 2e6, 4).to_json()).feeds()[0] == found
