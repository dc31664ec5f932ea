"""Takes the home page's pictures, and the README's. Usage: python -m tools.take_pictures"""

import io

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browsing import at_rest
from tests.servers import QUIET, chromium_path, dashboard
from tools.writing import ROOT

CASES = {
    "liquid_properties": "fuel=jet-a",
    "interface_equilibrium": "view=maps",
    "supercritical_fuel": "fuel=rp-3",
    "rocket_engine": "view=flow",
}


def main() -> None:
    (folder := ROOT / "pages/ui/frame/pictures").mkdir(exist_ok=True)
    with dashboard() as (url, _), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)
        page = browser.new_page(viewport={"width": 1366, "height": 820})
        for name, query in CASES.items():
            page.goto(f"{url}/{name}?v=1&{query}")
            box = at_rest(page).locator(".plots").bounding_box()
            assert box
            taken = page.screenshot(
                clip={"x": box["x"], "y": box["y"], "width": box["width"], "height": box["width"] * 0.44}
            )
            Image.open(io.BytesIO(taken)).resize((640, 282), Image.Resampling.LANCZOS).save(
                folder / f"{name}.webp", quality=70
            )
        page.goto(f"{url}/rocket_engine?v=2")
        at_rest(page).screenshot(path=ROOT / "docs/screenshot.png")


if __name__ == "__main__":
    main()
