import os

import pytest
from hypothesis import HealthCheck, settings
from playwright.sync_api import expect, sync_playwright

from tests.servers import QUIET, chromium_path
from thermo import warmup

expect.set_options(timeout=20_000)

# Seeded, so that a failure repeats; no deadline, since the first example may compile a kernel.
settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=150, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def browser():
    if chromium_path() is None:
        reason = "Chromium is not on PATH; install it, or set CHROMIUM to its path."
        pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)


@pytest.fixture(scope="session")
def compiled():
    """A full kernel cache, so that no server or command has to compile."""
    warmup.compile_all()


@pytest.fixture
def visitor(browser):
    """Opens an address in a browser context of its own, and waits for the page."""
    contexts = []

    def open_page(url, ready='[data-testid="stDownloadButton"]', **options):
        contexts.append(browser.new_context(**{"viewport": {"width": 1400, "height": 1000}} | options))
        page = contexts[-1].new_page()
        page.goto(url)
        page.wait_for_selector(ready, timeout=90_000)
        return page

    yield open_page
    for context in contexts:
        context.close()
