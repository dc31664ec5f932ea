"""What fits on a screen."""

import pytest

from pages.ui.catalogue import PAGES
from tests.browsing import at_rest

SCREENS = {"laptop": {"width": 1366, "height": 650}, "phone": {"width": 390, "height": 700}}  # within a browser's bars
# Each label that touches another, lies on a curve, or is cut off by the edge of its plot
CLASHES = """() => [...document.querySelectorAll(".js-plotly-plot")].flatMap(plot => {
    const labels = [...plot.querySelectorAll(".annotation text, .legendtext, .xtitle, .ytitle")];
    const within = (box, x, y) => x > box.left && x < box.right && y > box.top + 2 && y < box.bottom - 2;
    const points = [...plot.querySelectorAll(".scatterlayer .js-line")].slice(-12).flatMap(path => {
        const length = path.getTotalLength(), matrix = path.getScreenCTM();
        return Array.from({length: 60}, (_, i) => path.getPointAtLength(length * i / 59).matrixTransform(matrix));
    });
    const edge = plot.getBoundingClientRect(), area = plot.querySelector(".nsewdrag").getBoundingClientRect();
    return labels.filter(label => {
        const a = label.getBoundingClientRect();
        const touches = labels.some(other => {
            const b = other.getBoundingClientRect();
            const beside = a.left >= b.right || b.left >= a.right;
            return other != label && !beside && a.top + 3 < b.bottom && b.top + 3 < a.bottom;
        });
        const cut = a.width && (a.left < edge.left - 1 || a.right > edge.right + 1 || a.top < edge.top - 2);
        return touches || cut || points.some(({x, y}) => within(a, x, y) && within(area, x, y));
    }).map(label => label.textContent);
})"""


def whole(locator, screen):
    box = locator.bounding_box()
    return (
        box["y"] >= 0
        and box["y"] + box["height"] <= screen["height"]
        and 0 <= box["x"] <= screen["width"] - box["width"]
    )


@pytest.mark.parametrize("name", PAGES)
@pytest.mark.parametrize(("screen", "fuel"), [("laptop", "jet-a"), ("phone", "rp-3")])
def test_every_view_shows_its_first_plot_whole_with_its_main_slider_and_no_label_crosses_anything(
    visitor, url, name, screen, fuel
):
    size = SCREENS[screen]
    page = visitor(f"{url}/{name}?v=2&fuel={fuel}", before=lambda page: page.set_viewport_size(size))
    for view in page.get_by_role("radiogroup", name="View").get_by_role("radio").all():
        view.check()
        at_rest(page)
        main = page.locator(".dock" if screen == "phone" else ".inputs").get_by_role("slider").first
        shown = [page.locator("figure").first, *page.locator(".tray p").all()]
        shown += [main] * ("view=specification" not in page.url)  # which has no slider for a real fuel alone
        assert all(whole(part, size) for part in shown), page.url
        assert (
            page.evaluate("(m => m.scrollWidth - m.clientWidth)(document.querySelector('[data-testid=stMain]'))") <= 0
        )
        assert page.evaluate(CLASHES) == [], page.url
