"""Species of one's own."""

from dataclasses import replace

import pytest
from pytest import approx

from thermo import InputError, rocket
from thermo.rocket.propellants import database, thermo_inp


def own_species(*substances):
    return thermo_inp.format_species(rocket.SpeciesFile(substances))


def test_own_species_join_the_reactants_and_the_products():
    data = database.built_in()
    species = rocket.parse_species(own_species(replace(data["RP-1"], name="Mine"), replace(data["OH"], name="OH-twin")))
    assert rocket.feed("Mine", species=species).enthalpy == rocket.feed("RP-1").enthalpy
    fractions = rocket.solve("Mine", "LOX", 2.6, 7e6, 10, species=species).chamber.mole_fractions
    assert fractions["OH-twin"] == approx(fractions["OH"]) and fractions["OH"] > 0.01


def test_the_whole_database_survives_thermo_inp():
    assert (
        rocket.new_species(
            rocket.parse_species(own_species(*(s for s in database.built_in().values() if s.name != "ADN")))
        )
        is None
    )


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ("17.0073400", "71.0073400", "molar mass"),
        ("4.197038160E+00", "4.197038160X+00", "Line"),
        ("4.197038160E+00", "5.197038160E+00", "do not join"),
    ],
)
def test_a_typing_error_in_a_species_file_is_named(old, new, named):
    text = own_species(database.built_in()["OH"])
    old = old if old in text else text.splitlines()[3][33:48]
    with pytest.raises(InputError, match=named):
        rocket.parse_species(text.replace(old, new))
