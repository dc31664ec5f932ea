"""The pages in real Chromium."""

import csv
import io
import json
import re
from pathlib import Path
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest
from playwright.sync_api import expect
from pytest import approx

from pages.ui.shell import PAGES
from pages.views.examples import EXAMPLES, LABS
from tests.servers import ROOT, dashboard
from thermo import rocket

METRIC = '[data-testid="stMetric"]'
PLOT_DATA = (
    "JSON.stringify([...document.querySelectorAll('.js-plotly-plot')].map(p => (p.data || []).map(t => "
    "[t.x?.bdata, t.y?.bdata])))"
)


@pytest.fixture(scope="module")
def url(browser, compiled):
    with dashboard() as (address, _):
        yield address


def metric(page, label):
    return page.locator(METRIC).filter(has=page.get_by_text(label, exact=True))


def type_value(page, label, value):
    box = page.get_by_role("spinbutton", name=f"{label}, typed")
    box.fill(str(value))
    box.press("Enter")


def query(page):
    return {key: values[0] for key, values in parse_qs(urlsplit(page.url).query, keep_blank_values=True).items()}


def download(page, label):
    with page.expect_download() as waiting:
        page.get_by_role("button", name=label).click()
    return Path(waiting.value.path()).read_text(encoding="utf-8-sig")


def test_the_first_request_after_a_restart_may_be_a_deep_link(visitor, compiled):
    with dashboard(base_path="lab") as (address, _):
        page = visitor(f"{address}/rocket_engine?v=1&engine=raptor")
        expect(metric(page, "Chamber temperature")).to_contain_text("3762.4 K")
        page.get_by_role("link", name="Liquid Properties").click()
        expect(metric(page, "Density")).to_be_visible()
        assert "/lab/liquid_properties?" in page.url


@pytest.mark.parametrize("name", PAGES)
def test_a_slider_changes_a_plot_and_the_link_reproduces_it_elsewhere(visitor, url, name):
    page = visitor(f"{url}/{name}")
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.reload()
    page.wait_for_selector(".js-plotly-plot .main-svg")
    plots, link = page.evaluate(PLOT_DATA), page.url
    page.get_by_role("slider").first.press("PageUp")
    page.wait_for_url(lambda address: address != link)
    page.wait_for_function(f"before => {PLOT_DATA} != before", arg=plots)
    other = visitor(page.url)
    assert other.url == page.url
    expect(page.locator(METRIC)).to_have_text(other.locator(METRIC).all_text_contents())
    assert all(request.startswith((url, "data:", "blob:")) for request in requests)


def test_the_fuel_and_the_units_follow_the_visitor(visitor, url):
    page = visitor(f"{url}/liquid_properties?v=1&fuel=heptane")
    page.get_by_text("°C, bar").click()
    expect(metric(page, "Bubble point")).to_contain_text("98.38 °C")
    page.get_by_role("link", name="Interface Equilibrium").click()
    expect(metric(page, "Effective temperature")).to_contain_text("97.883 °C")
    type_value(page, "Surface temperature [°C]", 50)
    expect(metric(page, "Guard")).to_contain_text("idle")
    assert query(page)["T"] == "323.15" and query(page)["fuel"].startswith("mole~NA7-100")
    page.get_by_role("link", name="Liquid Properties").click()
    expect(metric(page, "Density")).to_be_visible()
    assert query(page)["T"] == "300"


def test_a_pin_compares_and_travels_in_the_link(visitor, url):
    page = visitor(f"{url}/rocket_engine")
    page.get_by_role("button", name="Pin this case").click()
    expect(page.get_by_text("This is the pinned case")).to_be_visible()
    type_value(page, "Area ratio", 100)
    gain = rocket.Engine.preset("rs-25").solve(area_ratio=100).isp_vacuum - 462.756
    expect(metric(page, "Ideal vacuum Isp")).to_contain_text(f"+{gain:.3g} s")
    other = visitor(page.url)
    expect(metric(other, "Ideal vacuum Isp")).to_contain_text(f"+{gain:.3g} s")
    expect(other.locator(".legendtext", has_text="Pinned").first).to_be_visible()


def test_a_wrong_link_and_a_wrong_value_are_named(visitor, url):
    page = visitor(f"{url}/rocket_engine?v=1&mixture_ratio=lots&area_ratio=30")
    expect(page.get_by_text("mixture_ratio is 'lots'")).to_be_visible()
    type_value(page, "Area ratio", 0.5)
    expect(page.get_by_text("Area ratio cannot be 0.5")).to_be_visible()
    assert query(page)["area_ratio"] == "30"


def test_a_users_text_stays_text(visitor, url):
    name = "<img src=x> **b** [l](http://a.example) www.b.example c@d.example :rocket: $x$"
    page = visitor(f"{url}/liquid_properties?" + urlencode({"v": 1, "fuel": f"mole~NA10-1~{name}", name: 1}))
    main = page.locator('[data-testid="stMain"]')
    assert name in main.inner_text().replace("\u2060", "")
    assert main.locator("a[href*=example], img[src=x], .katex").count() == 0


def test_downloads_and_an_engine_that_is_uploaded_again(visitor, url):
    page = visitor(f"{url}/rocket_engine?v=1&engine=aestus&flow=throat&units=us")
    stations = list(csv.DictReader(io.StringIO(download(page, "CSV: Stations"))))
    expected = rocket.Engine.preset("aestus").solve(freeze_at="throat")
    assert float(stations[2]["Temperature [°F]"]) == approx(expected.exit.temperature * 1.8 - 459.67)
    text = download(page, "This engine as JSON")
    other = visitor(f"{url}/rocket_engine")
    other.get_by_text("Open a file").click()
    picker = other.locator("input[type=file]").first
    picker.set_input_files({"name": "e.json", "mimeType": "application/json", "buffer": text.encode()})
    expect(metric(other, "Ideal vacuum Isp")).to_contain_text(f"{expected.isp_vacuum:.5g} s")
    picker.set_input_files(
        {
            "name": "f.json",
            "mimeType": "application/json",
            "buffer": json.dumps(json.loads(text) | {"nozle": {}}).encode(),
        }
    )
    expect(other.get_by_text("no field 'nozle'")).to_be_visible()
    expect(metric(other, "Ideal vacuum Isp")).to_contain_text(f"{expected.isp_vacuum:.5g} s")


def test_the_grid_edits_the_fuel(visitor, url):
    page = visitor(f"{url}/liquid_properties?v=1&fuel=decane")
    page.get_by_text("Edit the fuel, or load").click()
    grid = page.locator('[data-testid="stDataFrame"] .dvn-scroller')
    grid.click(position={"x": grid.bounding_box()["width"] - 20, "y": 50}, delay=100)
    page.keyboard.press("Enter")
    cell = page.locator("#portal input")
    cell.fill("25")
    cell.press("Enter")
    page.wait_for_url(re.compile("NA10-100_NA16-25"))


def test_each_link_of_the_home_page_opens_its_case(visitor, url):
    page = visitor(url, ready="text=Every view")
    labs = {f"Set up lab {number}": lab.example for number, lab in enumerate(LABS, start=1)}
    for label, example in ({example.title: example for example in EXAMPLES} | labs).items():
        page.get_by_role("link", name=label).click()
        page.wait_for_selector(".js-plotly-plot .main-svg")
        page.wait_for_selector('[data-testid="stDownloadButton"]')
        assert example.page in page.url and query(page)["view"] == example.query.get("view", query(page)["view"])
        assert page.locator('[data-testid="stAlertContentError"], [data-testid="stException"]').count() == 0
        assert page.get_by_text("The link has a fault").count() == 0
        page.get_by_role("link", name="Propellant Lab").click()


@pytest.mark.parametrize("name", PAGES)
def test_a_phone_needs_no_sideways_scrolling(visitor, url, name):
    page = visitor(f"{url}/{name}", viewport={"width": 390, "height": 800})
    page.wait_for_selector(".js-plotly-plot .main-svg")
    assert page.evaluate("(m => m.scrollWidth - m.clientWidth)(document.querySelector('[data-testid=stMain]'))") <= 0
    assert page.locator(".js-plotly-plot").first.bounding_box()["width"] > 300


def test_a_pasted_fuel_asks_for_its_basis_and_then_travels_in_the_link(visitor, url):
    page = visitor(f"{url}/liquid_properties")
    page.get_by_text("Edit the fuel, or load").click()
    box = page.get_by_role("textbox", name="Or paste cells")
    box.fill("n-decane\t60\nn-octadecane\t40")
    box.press("Control+Enter")
    expect(page.get_by_text("does not state its basis")).to_be_visible()
    page.get_by_role("radio", name="mass", exact=True).click()
    expect(page.get_by_text("NA18 as NA16 (40%)")).to_be_visible()
    expect(visitor(page.url).get_by_text("NA18 as NA16 (40%)")).to_be_visible()
    page.locator("input[type=file]").set_input_files(ROOT / "tests/samples/fuel-grid.csv")
    page.wait_for_url(re.compile("IA11-20.25.*fuel-grid"))


def test_one_click_makes_a_designed_surrogate_the_present_fuel(visitor, url):
    page = visitor(f"{url}/liquid_properties?v=1&view=surrogate&target=dagaut")
    page.get_by_role("button", name="Make it the present fuel").click()
    page.wait_for_url(re.compile("fuel=mole(~|%7E)NA10-74_CA9-11_AR9-15"))


def test_a_report_stands_alone_and_keeps_text_as_text(visitor, url, tmp_path):
    name = "</script><script>window.hacked=1</script>"
    page = visitor(f"{url}/supercritical_fuel?" + urlencode({"v": 1, "T": 760, "fuel": f"mole~NA10-3_AR9-1~{name}"}))
    (tmp_path / "report.html").write_text(download(page, "Report"), encoding="utf-8")
    saved = visitor((tmp_path / "report.html").as_uri(), ready=".js-plotly-plot .main-svg", offline=True)
    text = saved.locator("body").inner_text()
    assert (
        all(part in text for part in (name, "760 K", "the fuel cracks", "Sound speed", "AR9"))
        and "Throat diameter" not in text
    )
    assert saved.locator(".js-plotly-plot").count() == 2 and saved.evaluate("window.hacked") is None
    link = saved.get_by_role("link", name="Open this case").get_attribute("href")
    assert link.startswith(f"{url}/supercritical_fuel?") and parse_qs(urlsplit(link).query) == parse_qs(
        urlsplit(page.url).query
    )


def test_the_keyboard_alone_reaches_a_slider_and_another_view(visitor, url):
    page, reached = visitor(f"{url}/rocket_engine"), set()
    for _ in range(60):
        page.keyboard.press("Tab")
        kind, label = page.evaluate("[document.activeElement.type, document.activeElement.innerText]")
        if kind == "range" and "slider" not in reached:
            page.keyboard.press("ArrowRight")
            page.wait_for_url(lambda address: "chamber_pressure=20640000" not in address)
            reached.add("slider")
        if label == "Performance":
            page.keyboard.press("ArrowRight")
            page.keyboard.press("Space")
            page.wait_for_url(re.compile("view=nozzle"))
            break
    assert reached and "view=nozzle" in page.url
