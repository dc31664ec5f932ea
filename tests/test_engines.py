"""Propellants, sweeps, studies and engine files."""

import json
import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.peers import cea_rocket
from tests.servers import ROOT
from thermo import Fuel, InputError, SolveError, files, rocket
from thermo.rocket import database, thermo_inp
from thermo.units import PSI

SAMPLES = ROOT / "tests/samples"
RS25 = rocket.Engine.preset("rs-25")
PRINTED = json.loads((SAMPLES / "engine-unversioned.json").read_text())


def test_every_reactant_has_a_feed_and_everyday_names_ignore_case():
    assert all(math.isfinite(rocket.feed(name).enthalpy) for name in rocket.reactant_names())
    assert rocket.feed("lox") == rocket.feed("O2(L)") and rocket.feed("jet-a") == rocket.feed("Jet-A(L)")
    assert rocket.feed("85% peroxide").elements == approx(rocket.feed({"H2O2(L)": 85, "water": 15}).elements)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("Aerozine 50", {"N2H4(L)": 1, "C2H8N2(L),UDMH": 1}),
        (rocket.Reactant.from_molar("CH1.95", -24.7177e6), "RP-1"),
        ("CH4", "CH4"),
    ],
)
def test_blends_custom_reactants_and_gases_match_cea(ours, theirs):
    assert rocket.solve(ours, "NTO", 2.2, 2e6, 40).isp_vacuum == approx(
        cea_rocket(theirs, "N2O4(L)", 2.2, 2e6, 40).isp_vacuum, rel=1e-5
    )


def test_a_mixed_fuel_burns_like_nasas_own_entry():
    heptane = rocket.solve(Fuel.preset("heptane"), "LOX", 2.6, 7e6, 20)
    assert heptane.isp_vacuum == approx(cea_rocket("C7H16(L),n-hept", "O2(L)", 2.6, 7e6, 20).isp_vacuum, rel=1e-4)
    assert (heptane.fuel.lower_heating_value, heptane.fuel.higher_heating_value) == approx(
        (44.56e6, 48.07e6), rel=1e-3
    )  # NIST


def test_inlet_temperature_changes_the_enthalpy():
    rise = PropsSI("H", "T", 110, "Q", 0, "Oxygen") - PropsSI("H", "T", 90.17, "Q", 0, "Oxygen")
    assert rocket.feed("LOX", temperature=110).enthalpy - rocket.feed("LOX").enthalpy == approx(rise, rel=0.01)
    assert RS25.solve(chamber_pressure=203 * 101_325, enthalpy=-987e3).chamber.temperature == approx(
        3603.1, abs=0.1
    )  # CEA
    with pytest.raises(InputError, match="known only at"):
        rocket.feed("O3(L)", temperature=100)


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


def test_a_sweep_gives_the_values_of_solve_in_any_order_and_on_any_threads():
    generator = np.random.default_rng(0)
    inputs = {
        "mixture_ratio": generator.uniform(0.3, 12, 5000),
        "chamber_pressure": generator.uniform(2e5, 3e7, 5000),
        "area_ratio": generator.uniform(2, 300, 5000),
    }
    forwards = rocket.sweep("LH2", "LOX", **inputs, threads=1)
    for order in (np.arange(5000)[::-1], generator.permutation(5000)):
        again = rocket.sweep("LH2", "LOX", **{name: values[order] for name, values in inputs.items()}, threads=3)
        pd.testing.assert_frame_equal(
            again.set_index(order).sort_index(), forwards, check_exact=True, check_index_type=False
        )
    failed = forwards[forwards["status"] != "ok"]
    assert len(failed) and failed["isp_vacuum"].isna().all() and failed["chamber_temperature"].notna().all()
    row = forwards.iloc[7]
    assert row["isp_vacuum"] == rocket.solve("LH2", "LOX", *row[list(inputs)]).isp_vacuum


def test_a_sweep_broadcasts_choices_as_well_as_numbers():
    seen = []
    table = rocket.sweep(
        ["LH2", "methane"],
        "LOX",
        [[3.0], [3.5]],
        5e6,
        20,
        freeze_at=[None, "throat"],
        thrust=1e5,
        progress=lambda *p: seen.append(p),
    )
    single = rocket.solve("methane", "LOX", 3.5, 5e6, 20, freeze_at="throat", thrust=1e5)
    assert table.loc[3, ["fuel", "isp_vacuum", "throat_diameter"]].tolist() == [
        "methane",
        single.isp_vacuum,
        approx(single.throat_diameter),
    ]
    assert seen[-1] == (4, 4) and rocket.sweep("LH2", "LOX", [], 5e6).empty
    with pytest.raises(InputError, match="limit"):
        rocket.sweep("LH2", "LOX", np.full((10**4, 1), 6.0), np.full(10**4, 5e6))


def test_sea_level_isp_is_the_vacuum_value_less_the_back_pressure():
    result = rocket.Engine.preset("f-1").solve()
    ground = rocket.at_ambient(result)
    assert not ground.separated
    assert ground.thrust == approx(result.thrust_vacuum - 101_325 * math.pi * result.exit_diameter**2 / 4)
    matched = rocket.Engine.preset("f-1").solve(area_ratio=ground.optimum_area_ratio)
    assert matched.exit.pressure == approx(101_325, rel=1e-5) and ground.isp_optimum > ground.isp
    assert rocket.standard_pressure(11_019.0) == approx(22_632, rel=1e-3)  # the 1976 tropopause


def test_over_expansion_is_reported_and_thrust_is_never_negative():
    result = rocket.solve("LH2", "LOX", 6, 500 * PSI, 50)
    assert rocket.at_ambient(result).separated and "Schmucker" in rocket.at_ambient(result).notes[0]
    isp = rocket.at_ambient(result, np.geomspace(1.0, result.throat.pressure * 0.999, 400)).isp
    assert (isp > 0).all() and (np.diff(isp) < 0).all()
    with pytest.raises(SolveError, match="not choked"):
        rocket.at_ambient(result, 3e6)


def test_the_best_mixture_ratio_is_a_peak_of_ceas_curve():
    best = rocket.best_mixture_ratio(RS25)
    isp = [cea_rocket("H2(L)", "O2(L)", best.mixture_ratio + step, 20.64e6, 69).isp_vacuum for step in (-0.05, 0, 0.05)]
    assert isp[1] == max(isp) == approx(best.isp_vacuum)


def test_sensitivities_match_cea():
    rows = {row.input: row for row in rocket.sensitivity(RS25)}
    base, raised = (cea_rocket("H2(L)", "O2(L)", 6.03 * factor, 20.64e6, 69) for factor in (1, 1.01))
    assert rows["mixture_ratio"].c_star == approx(100 * (raised.c_star / base.c_star - 1), abs=1e-3)
    assert rows["area_ratio"].chamber_temperature == 0 < rows["area_ratio"].isp_vacuum


def test_a_file_with_no_version_or_nozzle_opens_with_a_note():
    engine = rocket.Engine.read(SAMPLES / "engine-unversioned.json")
    assert (engine.thrust, engine.published_isp, engine.enthalpy, engine.chamber_pressure) == approx(
        (2279e3, 452.3, -987e3, 20.64e6)
    )
    assert engine.solve().area_ratio == 40 and "40" in engine.solve().notes[0]


@pytest.mark.parametrize(
    "fuel",
    [
        "RP-1",
        {"ethanol": 3, "water": 1},
        rocket.Reactant("C2H6O", -6e6),
        Fuel.preset("decane"),
        {Fuel.preset("decane"): 1, "ethanol": 1},
    ],
)
def test_an_engine_survives_its_file(fuel):
    species = rocket.parse_species(own_species(replace(database.built_in()["OH"], name="X")))
    engine = RS25.changed(
        fuel=fuel,
        exit_pressure=5e4,
        freeze_at=2.5,
        contraction_ratio=3,
        nozzle_efficiency=0.98,
        oxidizer_temperature=80,
        transport="kinetic",
        species=species,
        name="Ü 发动机",
    )
    assert rocket.Engine.from_json(engine.to_json()) == engine


@pytest.mark.parametrize(
    ("units", "value"), [("Pa", 2e6), ("kPa", 2e3), ("mpa", 2), ("bar", 20), ("atm", 19.738465), ("psia", 290.07548)]
)
def test_pressure_units(units, value):
    document = PRINTED | {
        "combustorConditions": {"chamberPressure": {"value": value, "units": units}, "mixtureRatio": 6}
    }
    assert rocket.Engine.from_json(json.dumps(document)).chamber_pressure == approx(2e6)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "gbk"])
def test_an_engine_file_in_any_usual_encoding(encoding):
    name = "发动机" if encoding == "gbk" else "Moteur à réaction"
    assert rocket.Engine.from_json(replace(RS25, name=name).to_json().encode(encoding)).name == name


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ('"mixtureRatio"', '"mixRatio"', "combustorConditions has no field 'mixRatio'; the nearest is mixtureRatio"),
        ("6.03", '"6,03"', "mixtureRatio is '6,03'"),
        ("6.03", "true", "mixtureRatio is True"),
        ("6.03", "NaN", "mixtureRatio is nan"),
        ("6.03", '6.03, "mixtureRatio": 5', "twice"),
        ("6.03", "6.03,,", "line 1"),
        ('"MPa"', '"psig"', "chamberPressure.units is 'psig'"),
        ("20.64", "20640", "chamberPressure is 20640.*MPa"),
        ("LOX_LH2", "LOX_LH3", "propellant.type"),
        ('"mixtureRatio": 6.03, ', "", "combustorConditions.mixtureRatio is missing"),
        ('{"engineD', '{"version": 2, "engineD', "version"),
    ],
)
def test_a_wrong_field_is_named(old, new, named):
    with pytest.raises(InputError, match=named):
        rocket.Engine.from_json(json.dumps(PRINTED).replace(old, new))


JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=8),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(
            st.sampled_from(["value", "units", "formula", "composition", "basis", "LOX", "reactant", "share", "x"]),
            inner,
            max_size=3,
        )
    ),
    max_leaves=5,
)


@given(st.data())
def test_any_value_in_an_engine_file_gives_an_engine_or_a_sentence(data):
    document = json.loads((SAMPLES / "engine-v1.json").read_text(encoding="utf-8"))
    section = data.draw(st.sampled_from([document, *(value for value in document.values() if isinstance(value, dict))]))
    section[data.draw(st.sampled_from(list(section)))] = data.draw(JSON)
    try:
        assert rocket.Engine.from_json(json.dumps(document)).mixture_ratio > 0
    except InputError as error:
        assert str(error).endswith(".") and "\n" not in str(error)


def test_a_file_past_the_limit_is_refused(tmp_path):
    (tmp_path / "big.json").write_bytes(b" " * (files.MAX_FILE_BYTES + 1))
    with pytest.raises(InputError, match="2 MB"):
        rocket.Engine.read(tmp_path / "big.json")
