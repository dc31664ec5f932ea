import csv
import io
import json
from importlib.metadata import PackageNotFoundError

import numpy as np
import pytest
from pytest import approx

from thermo import cli, rocket
from thermo.cli import output


def test_options_take_the_units_that_people_write(run):
    found = json.loads(run("rocket f-1 --json --chamber-pressure 300psi --thrust 500lbf")[1])
    assert (found["chamber_pressure"], found["thrust_vacuum"]) == approx((2_068_427.2, 2224.111))
    assert json.loads(run("rocket --json --thrust 5kN")[1])["thrust_vacuum"] == approx(5000)


@pytest.mark.parametrize("form", ["table", "json", "csv"])
def test_every_form_says_what_was_taken(run, form):
    _, out, errors = run(f"rocket f-1 --fuel CH4 --format {form}")
    assert "gas at 298.15 K" in out + errors and "CH4(L)" in out + errors


def test_a_vacuum_result_survives_a_sea_level_that_has_none(run):
    status, out, _ = run(
        "rocket f-1 --oxidizer peroxide --mixture-ratio 0.413 --chamber-pressure 1620 --area-ratio 84000"
    )
    assert status == 0 and "isp_vacuum" in out and "not choked" in out


@pytest.mark.parametrize("line", ["contour rs-25 --chamber-pressure 70bar", "cooling rs-25 --thrust 20000"])
def test_a_presets_hardware_gives_way_when_the_engine_outgrows_it(run, line):
    status, out, _ = run(line)
    assert status == 0 and ("does not fit" in out or "no longer fits" in out)


def test_hardware_that_was_asked_for_never_gives_way(run):
    assert "characteristic_length" in run("contour rs-25 --characteristic-length 0.1")[2]
    assert "do not fit" in run("cooling rs-25 --channels 4000")[2]
    assert json.loads(run("design rs-25 --json --nozzle conical --cone-angle 12")[1])["exit_angle"] == approx(12)


def test_the_default_shape_fits_any_engine():
    for thrust, pressure in np.exp(np.random.default_rng(1).uniform(np.log([1e5, 5e5]), np.log([1e7, 3e7]), (40, 2))):
        assert rocket.Engine("RP-1", "LOX", 2.3, pressure, 16, thrust=thrust).contour().cylinder_length >= 0


def test_the_version_needs_no_installation(monkeypatch):
    installed = cli._version()

    def missing(name):
        raise PackageNotFoundError(name)

    monkeypatch.setattr(cli, "version", missing)
    assert cli._version() == installed


@pytest.mark.parametrize("form", ["table", "json", "csv"])
def test_a_long_table_comes_in_pieces(form):
    report = output.Report("Long", tables={"rows": {"x": np.arange(50_000.0)}}, csv_table="rows")
    pieces = list(output.render(report, form))
    assert max(map(len, pieces)) < sum(map(len, pieces)) / 5
    if form == "json":
        assert json.loads("".join(pieces))["rows"]["x"] == list(range(50_000))


def test_a_new_engine_goes_out_as_files_and_comes_back(run, tmp_path):
    new = "new --fuel ethanol --oxidizer N2O --thrust 3kN --thrust-at 1atm --chamber-pressure 25bar --mixture-ratio 4"
    for name in ("e.json", "e.inp"):
        assert run(f"export {new} -o", tmp_path / name)[0] == 0
        assert json.loads(run("design --json", tmp_path / name)[1])["throat_diameter"] == approx(0.0326, abs=5e-5)


def test_a_deck_with_several_cases_gives_a_table(run, tmp_path):
    (deck := tmp_path / "d.inp").write_text("prob ro o/f=5,6 p=50 supar=10,20\nreac fu=H2(L) ox=O2(L)\nend\n")
    rows = list(csv.DictReader(io.StringIO(run("rocket --csv", deck)[1])))
    assert [(row["mixture_ratio"], row["area_ratio"]) for row in rows] == [
        ("5", "10"),
        ("5", "20"),
        ("6", "10"),
        ("6", "20"),
    ]


def test_fuel_shows_how_each_row_was_read(run, tmp_path):
    (table := tmp_path / "f.csv").write_text("species,mass %\nn-decane,100\nTotal,100\n")
    assert "skipped: a total" in run("fuel", table)[1]
