import io
import zipfile
from pathlib import Path

import fuellib
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.servers import ROOT
from tests.strategies import fuels
from thermo import Fuel, InputError, liquid
from thermo.base.export import to_csv
from thermo.fuel import SPECIES, names
from thermo.fuel.formats import files
from thermo.fuel.mixture import BASES
from thermo.fuel.recipe import recipe_of
from thermo.reading import tables

SAMPLES = ROOT / "tests/samples"
CLEAN = Fuel.from_masses({"NA10": 49.5, "TMCH": 43.5, "AR9": 7})
GRID = Fuel.from_masses({"NA9": 20, "NA10": 30.5, "IA10": 40, "AR9": 9.5})


def workbook(*sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "gbk"])
@pytest.mark.parametrize(
    "text",
    [
        "species,mass %\nNA10,49.5\nTMCH,43.5\nAR9,7\n",
        "NAME;WT%\r\nN-DECANE;49,5\r\n1,3,5-TRIMETHYLCYCLOHEXANE;43,5\r\nN-PROPYLBENZENE;7\r\n",
        "My fuel, June 2026\n\nCAS\tmass fraction\n124-18-5\t0.495\n\t\n1839-63-0\t4.35E-01\n103-65-1\t.07\nTotal\t1\n",
        "航空煤油组成\n序号，组分，质量分数（%）\n1，正癸烷，49.5\n2，TMCH，43.5\n3，丙苯，7\n，合计，100\n",
        "Compound,Molar mass,Weight %\ndecane,142.3,49.5%\n1,3,5-trimethylcyclohexane,126.2,43.5 "
        "%\nC3-Benzene,120.2,7%\ntoluene,92.1,\n,,100\n",
        'sep=,\nComposition by weight\nn-C10,"49,5"\nTMCH,"43,5"\nAR9,7\n',
        "by mass\nn-decane 49,5\nTMCH 43,5\npropyl benzene 7\n",
        "species,NA10,TMCH,AR9\nwt %,49.5,43.5,7\n",
        "id,share,basis\nNA10,49.5,mass\nTMCH,43.5,mass\nAR9,7,mass\n",
        "species,content\n,wt%\nNA10,49.5\nTMCH,43.5\nAR9,7\n",
        '{"Basis": "Mass", "composition": {"decane": "49.5", "tmch": 43.5, "AR9": 7}}',
    ],
)
def test_a_list_as_people_save_it(text, encoding):
    assert files.parse(text.encode(encoding)).fuel.is_close(CLEAN)


@pytest.mark.parametrize(
    "text",
    [
        "mass %,n-alkanes,iso-alkanes,aromatics,Total\nC9,20,,9.5,29.5\nC10,30.5,40,-,70.5\nTotal,50.5,40,9.5,100\n",
        "GC×GC, % by weight\n\nFamily;C09;C10\nn-Paraffins;20;30,5\nIsoparaffins;;40\nAlkylbenzenes;9,5;0\n",
        "质量分数\n碳数\t正构烷烃\t异构烷烃\t烷基苯\n9\t20\t\t9.5\n10\t30.5\t40\t\n",
        "n-alkanes,mass %,IA,AR\n20,C9,n/a,9.5\n30.5,C10,40,\n",
        "wt%,9,10\nNA,20,30.5\nIA,0,40\nAR,9.5,0\n",
        "Class,Carbon number,Mass %\nn-paraffin,9,20\nn-paraffin,10,30.5\niso-paraffin,10,40\nalkylbenzene,9,9.5\n",
    ],
)
def test_a_grid_as_people_save_it(text):
    assert files.parse(text.encode("gbk")).fuel.is_close(GRID)
    assert files.parse(workbook([], [row.cells for row in tables.whole(tables.read(text)[""])])).fuel.is_close(GRID)


def test_windows_1252_and_numbers_in_a_workbook():
    assert files.parse("Kérosène à 15 °C\nespèce;% mass\nNA10;49,5\nTMCH;43,5\nAR9;7".encode("cp1252")).fuel.is_close(
        CLEAN
    )
    rows = [
        ["Report"],
        [],
        [None, "Species", "Mass"],
        [None, "NA10", 0.495],
        [None, "TMCH", 0.435],
        [None, "AR9", 0.07],
    ]
    recipe = files.parse(workbook([["Read me"]], rows))
    assert recipe.fuel.is_close(CLEAN) and "Only the sheet" in recipe.notes[0]


def test_the_samples_of_version_1_open_whole():
    fuel = Fuel.read(SAMPLES / "fuel-v1.json")
    assert fuel.mass_fractions == approx({"NA10": 0.4, "IA16": 0.05, "CA9": 0.3, "TMCH": 0.1, "AR9": 0.15})
    assert (fuel.name, fuel.source) == ("Sample fuel", "Made up for the tests.") and "IA18 as IA16 (5%)" in fuel.notes[
        0
    ]
    assert Fuel.read(SAMPLES / "fuel-list.csv").mass_fractions["TMCH"] == approx(0.1025)
    assert Fuel.read(SAMPLES / "fuel-grid.csv").mass_fractions["IA11"] == approx(0.2025)


@pytest.mark.peer
def test_fuellibs_own_files_read_as_they_are():
    read = {path.stem: Fuel.read(path) for path in Path(fuellib.get_fueldata_gc_dir()).glob("*.csv")}
    assert len(read) >= 13 and read["posf10325_init"].is_close(Fuel.preset("jet-a"))
    assert read["heptane-decane_init"].is_close(Fuel.preset("heptane-decane"))
    assert read["posf10289_init"].mass_fractions["AR9"] != read["posf10289_init"].mass_fractions["AR10"]


def test_every_species_is_known_by_id_name_and_cas_number():
    for item in SPECIES.values():
        assert {names.match(label) for label in (item.id, item.name.upper(), item.cas or item.id)} == {
            names.Match(item.id)
        }


@given(fuels(), st.sampled_from(BASES))
def test_a_saved_fuel_reads_back(fuel, basis):
    recipe = recipe_of(fuel, basis)
    assert files.parse(recipe.to_json()).fuel.is_close(fuel) and files.parse(recipe.to_csv()).fuel.is_close(fuel)


def test_shares_by_volume_and_blends():
    heptane, toluene = (liquid.pure(name, 288.15).density for name in ("NA7", "AR7"))
    fuel = files.parse("species,vol %\nNA7,25\nAR7,75").fuel
    assert liquid.properties(fuel, 288.15).density == approx(0.25 * heptane + 0.75 * toluene)
    assert Fuel.preset("heptane").blend(Fuel.from_moles({"AR7": 1}), 0.75).is_close(fuel)
    assert Fuel.preset("heptane").blend(Fuel.preset("decane"), 0.2625, "mass").is_close(Fuel.preset("heptane-decane"))


def test_doubtful_things_get_notes():
    notes = " ".join(
        files.parse("species,mass %,mole %\nNA10,40,41\nNA10,10,9\nAR9,n.d.,\n3-methylheptane,10,12").notes
    )
    assert all(
        words in notes
        for words in ("add up to 60", "more than once", "AR9 (row 4)", "isomers of IA8", "'mass %' is used")
    )


@pytest.mark.parametrize(
    ("data", "named"),
    [
        ("NA10,50\nAR9,50", "does not state its basis"),
        ("species,mass %\nNA10,50\n\nn-dodecan,50", "Row 4.*'n-dodecan'.*n-dodecane"),
        ("species,mass %\nkerosene,50\nNA10,50", "Row 2.*kerosene"),
        ("species,mass %\nNA10,lots\nAR9,1", "Row 2.*'lots'"),
        ("species,mass %\nNA10,-1\nAR9,2", "Row 2.*-1"),
        ("species,mass %\nNA10,49,5\nAR9,50,5", "Row 2.*decimal comma"),
        ("species;mass\nNA10;1,250\nAR9;3.5", "Row 2.*thousands"),
        ("species,mass %\nNA10,50\n,7", "Row 3.*names no species"),
        ("species,Jet A wt%,JP-8 wt%\nNA10,50,40\nAR9,50,60", "keep one column"),
        ("wt%,n-alkanes,esters\nC10,50,50", "'esters' is not a family"),
        ("wt%,n-alkanes\nC2,50\nC10,50", "C2 is too far"),
        ("", "empty"),
        (b"\xd0\xcf\x11\xe0" + bytes(50), "xls"),
        (b"PK\x03\x04 broken", "not an xlsx"),
        ("species,mass\n" + "NA10,1\n" * 2001, "2,000 rows"),
        ("x" * 2_000_001, "2 MB"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_a_fault_is_named(data, named):
    with pytest.raises(InputError, match=named):
        files.parse(data)


def test_a_basis_may_be_given_but_not_against_the_file():
    assert files.parse("NA10,49.5\nTMCH,43.5\nAR9,7", "mass").fuel.is_close(CLEAN)
    with pytest.raises(InputError, match="file is by mass"):
        files.parse("species,wt%\nNA10,1", "mole")


def test_a_workbook_that_unpacks_past_the_limit_is_refused():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(20_000_000))
    with pytest.raises(InputError, match="unpacks to 20 MB"):
        files.parse(data.getvalue())


WORDS = st.sampled_from(
    [
        "NA10",
        "toluene",
        "C9",
        "10",
        "0",
        "1,5",
        "2.5%",
        "1e400",
        "mass %",
        "mole",
        "n-alkanes",
        "IA",
        "carbon number",
        "total",
        "",
        '"',
        "{",
        "#",
        "sep=",
        "-",
        "²",
    ]
)
TABLES = st.builds(
    lambda mark, rows: "\n".join(map(mark.join, rows)),
    st.sampled_from(",;\t "),
    st.lists(st.lists(WORDS, max_size=4), max_size=5),
)


@settings(max_examples=1500)
@given(st.one_of(TABLES, TABLES, st.text(), st.binary()), st.sampled_from([None, "mass"]))
def test_any_file_gives_a_fuel_or_a_sentence(data, basis):
    try:
        assert sum(files.parse(data, basis).fuel.x) == approx(1)
    except InputError as error:
        assert str(error).endswith(".") and "\n" not in str(error)


def test_names_stay_text_in_a_spreadsheet():
    assert to_csv({"=name": ["=1+1", " @x", "-a"], "n": [-1.5, 2.0, 3.0]}) == "'=name,n\n'=1+1,-1.5\n' @x,2\n'-a,3\n"
