"""Start-up and slider times in real Chromium, beside an empty Streamlit page. Usage: python -m benchmarks.browser"""

import asyncio
import os
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from benchmarks import load
from tests.servers import QUIET, ROOT, chromium_path, dashboard, free_port, running
from thermo import warmup

_QUERIES = {"rocket_engine": "v=1&engine=rs-25"}
_EMPTY = """
import plotly.graph_objects as go
import streamlit as st

st.plotly_chart(go.Figure(go.Scatter(x=[0, 1], y=[0, st.slider("x", 0, 1000, 500)])))
"""
# From the release of the slider to the frame after the last plot has been drawn anew
_WATCH = """() => {
    window.drawn = 0;
    document.addEventListener("pointerup", () => { window.pressed = performance.now(); window.drawn = 0; }, true);
    new MutationObserver(changes => {
        if (changes.some(change => change.target.closest?.(".js-plotly-plot")))
            requestAnimationFrame(() => { window.drawn = performance.now(); });
    }).observe(document.body, {subtree: true, childList: true, attributeFilter: ["d", "transform"]});
}"""
_MOVES = 15


def _query(name: str) -> str:
    return _QUERIES.get(name, "v=1&fuel=jet-a")


def redraw_ms(browser: Browser, url: str) -> float:
    with browser.new_context(viewport={"width": 1400, "height": 900}) as context:
        page, times = context.new_page(), []
        page.goto(url)
        page.wait_for_selector(".js-plotly-plot .main-svg", timeout=60_000)
        page.wait_for_timeout(4000)
        page.evaluate(_WATCH)
        for _ in range(_MOVES):
            thumb = page.locator('[data-testid="stSlider"] [data-rac][style*="left"]').first.bounding_box()
            assert thumb
            page.mouse.move(thumb["x"] + thumb["width"] / 2, thumb["y"] + thumb["height"] / 2)
            page.mouse.down()
            page.mouse.move(thumb["x"] + thumb["width"] / 2 + 3, thumb["y"] + thumb["height"] / 2)
            page.mouse.up()
            page.wait_for_timeout(1100)
            times.append(page.evaluate("window.drawn - window.pressed"))
        assert min(times) > 0.0, "a move did not redraw a plot"
        return statistics.median(times[2:])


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
            page.wait_for_selector(".js-plotly-plot .main-svg", timeout=90_000)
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
        with running(command, f"http://127.0.0.1:{port}/_stcore/health", cwd=ROOT):  # with our settings, so no slower
            empty = redraw_ms(browser, f"http://127.0.0.1:{port}")
        print(f"A page with one slider and one trivial plot: {empty:.0f} ms\n")
        with dashboard() as (url, _):
            redraws = {name: redraw_ms(browser, f"{url}/{name}?{_query(name)}") for name in load.PAGES}
            scripts = {name: pool.submit(asyncio.run, _script_ms(url, name)).result() for name in load.PAGES}
        print(
            "| Page | Script, ms | Slider to plot, ms | Ratio | Warm start, s | Cold start, s "
            "|\n|---|---|---|---|---|---|"
        )
        for name, redraw in redraws.items():
            starts = (
                []
                if "--no-starts" in sys.argv
                else [f"{start_seconds(browser, name, cold):.1f}" for cold in (False, True)]
            )
            print(
                f"| {name} | {scripts[name]:.0f} | {redraw:.0f} | {redraw / empty:.2f} | {' | '.join(starts)} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
