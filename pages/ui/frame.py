"""The frame of a page: inputs in the sidebar; then numbers, plots and tables; pin, method and downloads."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from pages.ui import fuel_editor, link, render, session, shell
from pages.ui.controls import Controls
from pages.ui.fields import UNITS, Case
from pages.ui.fuel_field import FUEL_FIELDS
from pages.ui.page import Page
from pages.ui.report import report
from pages.ui.session import Visit
from pages.ui.sheet import Sheet, Table, columns_of
from pages.ui.text import for_markdown

_BUSY = "Computing. The first use after installation compiles the solver, which takes up to 20 seconds."
_QUIET_SECONDS = 0.3  # work that is over sooner shows no progress bar


def _progress(slot: Any) -> Callable[[int, int], None]:
    started = time.monotonic()

    def report(done: int, total: int) -> None:
        if time.monotonic() - started > _QUIET_SECONDS:
            slot.progress(done / total, text=f"{done:,} of {total:,}")

    return report


def _pin(visit: Visit, case: Case | None) -> None:
    visit.change({})
    visit.pinned = case


def _toolbar(page: Page, controls: Controls) -> None:
    visit = controls.visit
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        with st.container(width="stretch"):
            controls.buttons(page.view, label=False)
        help_text = "Keep this case, to compare the next one with it. The pin travels in the link."
        st.button("Pin this case", icon=":material/push_pin:", help=help_text, on_click=lambda: _pin(visit, visit.case))
        if visit.pinned is not None:
            st.button("Unpin", on_click=_pin, args=(visit, None))


def _compare(sheet: Sheet, pinned_sheet: Sheet, case: Case, pinned: Case) -> None:
    earlier = {plot.identity: plot for plot in pinned_sheet.plots}
    for plot in sheet.plots:
        if twin := earlier.get(plot.identity):
            plot.compare_with(twin)
    sheet.note(*(f"The pinned case: {error}" for error in pinned_sheet.errors))
    rows = [
        (f.label, f.describe(pinned[f], sheet.system), f.describe(case[f], sheet.system))
        for f in case
        if not f.display and pinned[f] != case[f]
    ]
    if not rows:
        sheet.note("This is the pinned case. Change an input to compare the two.")
        return
    before = {metric.label: metric.text(sheet.system) for metric in pinned_sheet.metrics}
    rows += [(metric.label, before.get(metric.label, "—"), metric.text(sheet.system)) for metric in sheet.metrics]
    headings = ("Changed inputs, then results", "Pinned", "Present")
    sheet.tables.insert(
        0,
        Table("Against the pinned case", columns_of([(name, None) for name in headings], rows)),
    )


def _downloads(page: Page, case: Case, sheet: Sheet, query: str) -> None:
    stem = f"{page.name}-{case[page.view]}"
    tables = sheet.offered + sheet.tables
    files = {
        f"CSV: {table.title}": (f"{stem}-{i + 1}.csv", partial(table.csv, sheet.system))
        for i, table in enumerate(tables)
    }
    address = f"{(st.context.url or '').partition('?')[0]}?{query}"
    whole = {
        "Report (HTML)": (f"{stem}.html", partial(report, shell.PAGES[page.name].title, page, case, sheet, address))
    }
    with st.container(horizontal=True, gap="small"):
        for position, (label, (name, text)) in enumerate((whole | files | sheet.downloads).items()):
            # The byte-order mark is what makes Excel read the units' ° and ² correctly.
            data = partial(lambda make, mark: (mark + make()).encode(), text, "\ufeff" if label in files else "")
            st.download_button(
                for_markdown(label),
                data,
                name,
                key=f"download-{position}",
                on_click="ignore",
                icon=":material/download:",
            )


def show(page: Page) -> None:
    visit = session.open_visit(page)
    query = session.record(visit, carry=(UNITS, *FUEL_FIELDS))
    controls, case = Controls(page.name, visit), visit.case
    view = page.views[case[page.view]]
    with_fuel = view.uses_fuel and page.uses_fuel(case)
    with st.sidebar:
        controls.buttons(UNITS, label=False)
        shared = page.controls if view.page_controls else None
        for draw in (view.controls, shared) if view.controls_first else (shared, view.controls):
            with st.container():
                if draw:
                    draw(controls)
        with st.container():
            if with_fuel:
                fuel_editor.sidebar(controls)
        if page.more_controls:
            page.more_controls(controls)
    st.title(shell.PAGES[page.name].title, anchor=False)
    _toolbar(page, controls)
    with st.container():  # always there, so that what follows keeps its place and is not drawn anew
        render.sentences(st.warning, visit.problems, "**The link has a fault.** ")
        render.sentences(st.error, [f"{visit.refusal} The case is unchanged."] if visit.refusal else [])
        if len(query) > link.MAX_LENGTH:
            st.warning("This case is too large for a link; download it as a file to share it.")
        if with_fuel:
            fuel_editor.main_area(controls)
        slot = st.empty()
        with slot, st.spinner(_BUSY):
            sheet = page.sheet(case, _progress(slot))
            pinned = None if visit.pinned is None else page.compared(case, visit.pinned)
        slot.caption(for_markdown(sheet.subject))
    if pinned and visit.pinned:
        _compare(sheet, pinned, case, visit.pinned)
    render.metrics(sheet, pinned)
    with st.container():
        render.sentences(st.error, sheet.errors)
        render.sentences(st.warning, sheet.warnings)
        render.sentences(st.info, sheet.notes)
        for label, changes in sheet.actions.items():
            st.button(label, type="primary", on_click=visit.change, args=(changes,))
    render.plots(sheet)
    render.tables(sheet)
    if (method := controls.section("How this is computed", "method")).open:
        method.markdown(view.method)
    _downloads(page, case, sheet, query)
