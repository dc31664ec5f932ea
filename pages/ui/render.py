"""Draws a sheet with Streamlit."""

import html
import math
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from pages.ui import units
from pages.ui.plot import Plot, Spec
from pages.ui.sheet import Metric, Sheet, tables_html
from pages.ui.text import for_markdown

PLOT_CONFIG = {
    "displaylogo": False,
    "modeBarButtonsToRemove": ["select2d", "lasso2d", "zoomIn2d", "zoomOut2d", "autoScale2d"],
}


class _Finished(go.Figure):
    """A figure that is already a dictionary. Streamlit would check a plain one key by key, at 20 ms a plot."""

    def __init__(self, spec: Spec) -> None:
        object.__setattr__(self, "_spec", spec)

    def to_dict(self) -> Spec:
        return self._spec


def difference(metric: Metric, pinned: Sheet | None) -> str | None:
    """How `metric` differs from the pinned case's, in words."""
    before = next((other.value for other in pinned.metrics if other.label == metric.label), None) if pinned else None
    if pinned is None or before is None or before == metric.value:
        return None
    if isinstance(before, str) or isinstance(metric.value, str):
        return f"was {metric._replace(value=before).text(pinned.system)}"
    unit = metric.quantity.unit(pinned.system)
    change = (metric.value - before) / unit.scale
    return f"{'+' if change > 0 else '-'}{units.number(abs(change), 3)} {unit.label}" if math.isfinite(change) else None


def metrics(sheet: Sheet, pinned: Sheet | None) -> None:
    with st.container(key="metrics"):
        for metric in sheet.metrics:
            change = difference(metric, pinned)
            st.metric(
                metric.label, for_markdown(metric.text(sheet.system)), change, delta_color="off", help=metric.help
            )


def sentences(draw: Any, texts: list[str], heading: str = "") -> None:
    if texts:
        lines = [for_markdown(text) for text in texts]
        draw(heading + (lines[0] if len(lines) == 1 else "".join(f"\n- {line}" for line in lines)))


def plot(figure: Plot, key: str, legend: bool = True) -> None:
    with st.container(gap=None):
        st.html(f"<p class='plot-title{' wide' * figure.wide}'>{html.escape(figure.title)}</p>")
        st.plotly_chart(
            _Finished(figure.spec(legend)), key=key, config=PLOT_CONFIG, height=figure.height, alt=figure.title
        )


def plots(sheet: Sheet) -> None:
    if sheet.shared_legend and sheet.plots:
        st.html(sheet.plots[0].key())
    with st.container(key="small-plots" if sheet.small_plots else "plots"):
        for position, figure in enumerate(sheet.plots):
            plot(figure, f"plot-{position}", legend=not sheet.shared_legend)


def tables(sheet: Sheet) -> None:
    st.html(tables_html(sheet.tables, sheet.system))
