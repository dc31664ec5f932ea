"""Start-up and slider times in real Chromium, beside an empty Streamlit page. Usage: python -m benchmarks.browser"""

import asyncio
import os
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks import load
from tests.servers import QUIET, ROOT, chromium_path, dashboard, free_port, running
from thermo import warmup
from thermo.checks import Array

_QUERIES = {"rocket_engine": "v=1&engine=rs-25"}
_EMPTY = """
import plotly.graph_objects as go
import streamlit as st

st.plotly_chart(go.Figure(go.Scatter(x=[0, 1], y=[0, st.slider("x", 0, 1000, 500)])))
"""
# The release of the slider, and each frame in which a plot has changed since
_WATCH = """() => {
    window.drawn = [];
    document.addEventListener("pointerup", () => { window.pressed = performance.now(); window.drawn = []; }, true);
    new MutationObserver(changes => {
        if (changes.some(change => change.target.closest?.(".js-plotly-plot .scatterlayer")))
            requestAnimationFrame(() => { window.drawn.push(performance.now() - window.pressed); });
    }).observe(document.body, {subtree: true, childList: true, attributeFilter: ["d", "transform"]});
}"""
_MOVES = 15


def _query(name: str) -> str:
    return _QUERIES.get(name, "v=1&fuel=jet-a")


def _move(page: Page, pixels: int) -> tuple[float, float]:
    thumb = page.locator('[data-testid="stSlider"] [data-rac][style*="left"]').first.bounding_box()
    assert thumb
    x, y = thumb["x"] + thumb["width"] / 2, thumb["y"] + thumb["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + pixels, y)
    page.mouse.up()
    page.wait_for_function("performance.now() - window.pressed > window.drawn.at(-1) + 500", polling=250)
    drawn = page.evaluate("window.drawn")
    return drawn[0], drawn[-1]


def redraws_ms(browser: Browser, urls: dict[str, str]) -> dict[str, Array]:
    """The median time from slider to the first new curve, and to the last change of any plot. The pages take turns."""
    pages = {name: browser.new_page(viewport={"width": 1400, "height": 900}) for name in urls}
    for name, page in pages.items():
        page.goto(urls[name])
        page.wait_for_selector(".js-plotly-plot .main-svg", timeout=60_000)
        page.wait_for_timeout(3000)
        page.evaluate(_WATCH)
    times = np.array([[_move(page, (-5, 7)[k % 2]) for page in pages.values()] for k in range(_MOVES)])
    for page in pages.values():
        page.close()
    return dict(zip(urls, np.median(times[2:], axis=0), strict=True))


async def _script_ms(url: str, name: str) -> float:
    """The server's whole turn, from the websocket request to the end of the script, so a little more than the
    script.
    """
    async with load.open_socket(url) as socket:
        seen, times = await load.rerun(socket, name, _query(name)), []
        for step in range(_MOVES):
            started = time.perf_counter()
            seen = await load.rerun(
                socket, name, seen.query, (seen.slider, step + (10.0 if name == "rocket_engine" else 350.0))
            )
            times.append(1e3 * (time.perf_counter() - started))
        return statistics.median(times)


def start_seconds(browser: Browser, name: str, cold: bool) -> float:
    """From launching the command to the first plot."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, browser.new_context() as context:
        page, started = context.new_page(), time.perf_counter()
        with dashboard(env=os.environ | ({"NUMBA_CACHE_DIR": folder} if cold else {})) as (url, _):
            page.goto(f"{url}/{name}")
            page.wait_for_function(
                "document.querySelector('.js-plotly-plot .scatterlayer path')", polling=20, timeout=90_000
            )
            return time.perf_counter() - started


def main() -> None:
    warmup.compile_all()
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(1) as pool:
        browser, port, script = (
            playwright.chromium.launch(executable_path=chromium_path(), args=QUIET),
            free_port(),
            Path(folder, "empty.py"),
        )
        script.write_text(_EMPTY)
        command = [
            sys.executable,
            "-m",
            "streamlit",
            "run",
            str(script),
            "--server.address=127.0.0.1",
            f"--server.port={port}",
            "--server.headless=true",
        ]
        empty = f"http://127.0.0.1:{port}"
        # The empty page runs with our settings, so that it is no slower than it need be.
        with running(command, f"{empty}/_stcore/health", cwd=ROOT), dashboard() as (url, _):
            redraws = redraws_ms(browser, {"": empty} | {name: f"{url}/{name}?{_query(name)}" for name in load.PAGES})
            scripts = {name: pool.submit(asyncio.run, _script_ms(url, name)).result() for name in load.PAGES}
        base = redraws.pop("")
        print(f"One slider and one trivial plot: redrawn after {base[0]:.0f} ms, settled after {base[1]:.0f} ms\n")
        print("| Page | Server, ms | Redrawn, ms (ratio) | Settled, ms (ratio) | Warm start, s | Cold start, s |")
        print("|---" * 6 + "|")
        for name, redraw in redraws.items():
            cells = [f"{ms:.0f} ({ratio:.1f})" for ms, ratio in zip(redraw, redraw / base, strict=True)]
            if "--no-starts" not in sys.argv:
                cells += [f"{statistics.median(start_seconds(browser, name, False) for _ in range(3)):.1f}"]
                cells += [f"{start_seconds(browser, name, True):.1f}"]
            print(f"| {name} | {scripts[name]:.0f} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
