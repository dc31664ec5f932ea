"""Links and views, without a browser."""

import importlib
import json
import pkgutil
from urllib.parse import parse_qsl

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from streamlit.testing.v1 import AppTest

import pages.views
from pages.ui import link, units
from pages.ui.fields import UNITS, Choice, Choices, Number, Switch
from pages.ui.fuel_field import FUEL
from pages.ui.report import Watched
from tests.servers import ROOT
from thermo import Fuel, rocket

PAGES = {
    page.name: page
    for page in (
        importlib.import_module(f"pages.views.{item.name}").PAGE
        for item in pkgutil.iter_modules(pages.views.__path__)
        if item.ispkg
    )
}
VIEWS = [(name, view) for name, page in PAGES.items() for view in page.views]
ROCKET = PAGES["rocket_engine"]


def opened(page, pairs):
    return link.decode(page.initial(), list(pairs.items()) if isinstance(pairs, dict) else pairs, page.implied)


def app(name, **query):
    test = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).switch_page(f"pages/{name}.py")
    test.query_params.update(query)
    return test.run()


def extremes(field):
    if isinstance(field, Number):
        return {float(end) for end in (field.limits.low, field.limits.high, *(field.span or ()))}
    if isinstance(field, Choices):
        return [(), tuple(field.labels())[: field.most]]
    if isinstance(field, Choice):
        options = list(field.labels())
        return options if len(options) <= 6 else [options[0], options[-1]]
    if field is FUEL:
        return [FUEL.parse(text) for text in ("heptane", "mole~AR16-1~", "mole~NA7-1_AR16-1~")]
    return [False, True] if isinstance(field, Switch) else []


def check_sheet(page, case):
    sheet = page.sheet(case)
    assert sheet.errors or sheet.plots or sheet.warnings
    if any(metric.text(sheet.system) == "—" for metric in sheet.metrics):
        assert sheet.errors or sheet.warnings or sheet.notes, "a missing number needs a reason"
    json.dumps([plot.spec() for plot in sheet.plots])
    assert all(table.html(sheet.system) for table in sheet.tables)
    return sheet


@pytest.mark.parametrize(("name", "view"), VIEWS)
def test_each_view_opens_on_a_finished_example(name, view):
    test = app(name, view=view, units="us")
    assert not test.exception and not test.error
    assert test.metric and test.get("plotly_chart") and test.get("download_button")
    sheet = PAGES[name].sheet(opened(PAGES[name], {"view": view}).case)
    assert all(table.csv("si").count("\n") > 1 for table in sheet.offered + sheet.tables)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize(("name", "view"), VIEWS)
def test_every_control_at_both_ends_gives_a_result_or_a_reason(name, view):
    page = PAGES[name]
    seen, starts = set(), [opened(page, {"view": view}).case]
    for start in starts:  # a choice can bring further inputs into play; each such case is a start of its own
        watched = Watched(start)
        page.sheet(watched)
        for field in [field for field in start if field in watched.read - seen and field is not page.view]:
            seen.add(field)
            for value in extremes(field):
                case = start.changed({field: value})
                check_sheet(page, case)
                starts += [case] * (isinstance(field, Choice | Switch) and field is not UNITS)


@pytest.mark.parametrize("name", PAGES)
@pytest.mark.parametrize("end", ["low", "high"])
@pytest.mark.parametrize("system", units.SYSTEMS)
def test_the_widgets_can_show_both_ends_of_every_range(name, end, system):
    numbers = {
        f.key: f.format(getattr(f.limits, end)) for f in PAGES[name].inputs if isinstance(f, Number) and not f.optional
    }
    test = app(name, units=system, **numbers)
    assert not test.exception and not any("link" in warning.value for warning in test.warning)


@pytest.mark.parametrize("name", PAGES)
def test_a_link_holds_every_input_and_gives_the_same_case_back(name):
    page = PAGES[name]
    case = page.initial().changed({field: list(extremes(field))[-1] for field in page.inputs if extremes(field)})
    pinned = page.initial().changed({field: value for field, value in case.items() if field.display})
    parameters = link.encode(case, pinned)
    assert parameters.keys() >= {"v", *(field.key for field in page.inputs)}
    assert opened(page, parameters) == (case, pinned, [])


@pytest.mark.parametrize("name", Fuel.presets())
def test_a_fuel_preset_survives_its_link(name):
    assert FUEL.parse(FUEL.format(FUEL.parse(name))).fuel.is_close(Fuel.preset(name))


@pytest.mark.parametrize("name", rocket.Engine.presets())
def test_an_engine_preset_survives_its_link(name):
    case = opened(ROCKET, link.encode(opened(ROCKET, {"engine": name}).case)).case
    values = {metric.label: metric.value for metric in ROCKET.sheet(case).metrics}
    assert values["Ideal vacuum Isp"] == pytest.approx(rocket.Engine.preset(name).solve().isp_vacuum, rel=1e-9)
    assert values["Published vacuum Isp"] == rocket.Engine.preset(name).published_isp


FRAGMENTS = st.sampled_from(
    [
        "~",
        "-",
        "_",
        "NA10",
        "mole",
        "mass",
        "1",
        "0",
        "1e999",
        "nan",
        "{",
        "}",
        "[",
        "]",
        '"',
        ":",
        ",",
        '"formula"',
        '"LOX"',
        "=",
        "&",
        "T",
        "\x00",
    ]
)
TEXT = st.one_of(st.text(max_size=30), st.lists(FRAGMENTS, max_size=9).map("".join), st.floats().map(str))


@pytest.mark.parametrize("name", PAGES)
@settings(max_examples=250)
@given(data=st.data())
def test_any_link_gives_a_case_or_a_sentence(name, data):
    page = PAGES[name]
    keys = st.one_of(
        st.sampled_from(["v", "pin", "fuel", *(field.key for field in page.initial())]), st.text(max_size=5)
    )
    pairs = data.draw(st.lists(st.tuples(keys, TEXT), max_size=4))
    case, pinned, problems = opened(page, pairs)
    assert opened(page, link.encode(case)) == (case, None, [])
    assert all(problem.endswith(".") for problem in problems)
    check_sheet(page, pinned or case)


def test_a_link_past_the_limit_is_refused():
    assert "limit" in opened(ROCKET, {"name": "x" * 20_000}).problems[0]


@pytest.mark.parametrize("line", (ROOT / "tests/samples/links-v1.txt").read_text(encoding="utf-8").splitlines())
def test_links_of_version_1_open_whole(line):
    name, query = line.split("?")
    pairs = parse_qsl(query, keep_blank_values=True)
    case, pinned, problems = opened(PAGES[name], pairs)
    assert not problems and not PAGES[name].sheet(case).errors
    assert link.encode(case, pinned).items() >= dict(pairs).items()
