"""A view as one HTML file that needs nothing else: inputs, numbers, notes, plots, tables and the link."""

import html
import json
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from pages.ui import colors
from pages.ui.fields import Case, Field
from pages.ui.fuel_field import FUEL, FUEL_FIELDS, SECOND_FUEL
from pages.ui.page import Page
from pages.ui.sheet import Sheet, Table, columns_of, tables_html

_STYLE = (Path(__file__).parent / "report.css").read_text(encoding="utf-8")
_AXIS = {"gridcolor": "#E4E6EA", "linecolor": "#9AA0A8"}


class Watched(Case):
    """A case that notes which of its inputs are read."""

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        self.read: set[Field] = set()

    def __getitem__(self, field: Field) -> Any:
        self.read.add(field)
        return super().__getitem__(field)


def _inputs(page: Page, case: Case, system: str) -> list[Table]:
    """The inputs that bear on this view, with the fuel's whole composition."""
    watched = Watched(case.changed({SECOND_FUEL: None}))
    page.sheet(watched)
    used = watched.read - {SECOND_FUEL} | (set(FUEL_FIELDS) if FUEL in watched.read and case[SECOND_FUEL] else set())
    rows = [
        (f.label, f.describe(value, system))
        for f, value in case.items()
        if f in used and not f.display and value not in (None, "")
    ]
    tables = [Table("Inputs", columns_of((("Input", None), ("Value", None)), rows))]
    for field in (field for field in (FUEL, SECOND_FUEL) if field in used):
        shares = [(name, f"{share:.6g}") for name, share in case[field].shares]
        tables.append(
            Table(f"{field.label}, by {case[field].basis}", columns_of((("Species", None), ("Share", None)), shares))
        )
    return tables


def _plots(sheet: Sheet) -> str:
    specs = [plot.spec() for plot in sheet.plots]
    for spec in specs:
        spec["layout"]["template"] = {"layout": {"xaxis": _AXIS, "yaxis": _AXIS, "font": {"family": "sans-serif"}}}
    # No text of a user's can close the script element once every < is escaped.
    data = json.dumps(specs).replace(f'"{colors.INK}"', f'"{colors.INK_ON_WHITE}"').replace("<", "\\u003c")
    frames = "".join(
        f"<figure class='{'wide' * plot.wide}'><figcaption>{html.escape(plot.title)}</figcaption><div "
        "class='plot'></div></figure>"
        for plot in sheet.plots
    )
    draw = (
        "document.querySelectorAll('.plot').forEach((div, i) => Plotly.newPlot(div, specs[i].data, "
        "specs[i].layout, {responsive: true, displaylogo: false}))"
    )
    return f"<div class='plots'>{frames}</div><script>const specs = {data}; {draw}</script>"


def report(title: str, page: Page, case: Case, sheet: Sheet, address: str) -> str:
    from plotly.offline import get_plotlyjs

    heading, system = html.escape(f"{title}: {page.view.describe(case[page.view], '')}"), sheet.system
    results = Table(
        "Results", columns_of((("Result", None), ("Value", None)), [(m.label, m.text(system)) for m in sheet.metrics])
    )
    sentences = {"Error": sheet.errors, "Warning": sheet.warnings, "Note": sheet.notes}
    notes = "".join(
        f"<li><b>{kind}.</b> {html.escape(text)}</li>" for kind, texts in sentences.items() for text in texts
    )

    summary = tables_html([results, *_inputs(page, case, system)], system)
    link = html.escape(address if address.startswith(("http://", "https://")) else "")
    return (
        "<!DOCTYPE html><html lang='en'><head><meta charset='utf-8'><meta name='viewport' "
        "content='width=device-width'>"
        f"<title>{heading}</title><style>{_STYLE}</style><script>{get_plotlyjs()}</script></head><body>"
        f"<h1>{heading}</h1><p>{html.escape(sheet.subject)}</p>"
        f'<p>Propellant Lab, {datetime.now(UTC):%Y-%m-%d %H:%M} UTC. <a href="{link}">Open this case</a>.</p>'
        f"{summary}<ul>{notes}</ul>{_plots(sheet)}{tables_html(sheet.tables, system)}"
        f"<p class='link'>{link}</p></body></html>"
    )
