"""Plots, built as Plotly's plain dictionaries: its checked objects would cost more than the physics."""

import base64
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pages.ui import colors, units
from pages.ui.text import for_plot
from pages.ui.units import Quantity

Spec = dict[str, Any]


class Axis(NamedTuple):
    name: str
    quantity: Quantity = units.PLAIN
    log: bool = False
    span: tuple[float, float] | None = None  # SI


def packed(values: ArrayLike) -> Spec:
    """Plotly's binary form of an array."""
    array = np.ascontiguousarray(values, dtype="<f4")
    shape = {"shape": ", ".join(map(str, array.shape))} if array.ndim > 1 else {}
    return {"dtype": "f4", "bdata": base64.b64encode(array.tobytes()).decode(), **shape}


class Plot:
    """One plot. Values go in as SI and are drawn in the chosen units."""

    def __init__(self, title: str, x: Axis, y: Axis, system: str, wide: bool = False, height: int = 340) -> None:
        self.title, self.x, self.y, self.system, self.wide, self.height = title, x, y, system, wide, height
        self.identity = title, x.name, y.name  # by which its twin in a pinned case is found
        self.traces: list[Spec] = []
        self.compared: list[Spec] = []  # the traces that a later case is compared with, if this one is pinned
        self.layout: Spec = {"shapes": [], "annotations": [], "xaxis": self._axis(x), "yaxis": self._axis(y)}

    def shown(self, axis: Axis, values: ArrayLike) -> Any:
        return axis.quantity.unit(self.system).shown(np.asarray(values, dtype=float))

    def label(self, axis: Axis) -> str:
        return for_plot(axis.quantity.unit(self.system).after(axis.name))

    def _axis(self, axis: Axis) -> Spec:
        spec: Spec = {"title": {"text": self.label(axis), "standoff": 12}, "automargin": True, "zeroline": False}
        if axis.log:
            spec |= {"type": "log", "tickformat": "~g", "minorloglabels": "complete"}
        else:
            spec |= {"exponentformat": "power", "minexponent": 6}
        if axis.span:
            ends = self.shown(axis, axis.span)
            spec["range"] = (np.log10(ends) if axis.log else ends).tolist()
        return spec

    def _add(self, trace: Spec, name: str, legend: bool = True, compare: bool = False) -> Spec:
        listed = any(other["name"] == for_plot(name) and other["showlegend"] for other in self.traces)
        trace |= {
            "name": for_plot(name),
            "legendgroup": for_plot(name),
            "showlegend": legend and bool(name) and not listed,
        }
        self.traces.append(trace)
        self.compared += [trace] * compare
        return trace

    def _scatter(self, x: ArrayLike, y: ArrayLike) -> Spec:
        x_unit, y_unit = (axis.quantity.unit(self.system).label for axis in (self.x, self.y))
        return {
            "type": "scatter",
            "x": packed(np.atleast_1d(self.shown(self.x, x))),
            "y": packed(np.atleast_1d(self.shown(self.y, y))),
            "hovertemplate": f"%{{x:.5g}} {x_unit}<br>%{{y:.5g}} {y_unit}",
        }

    def line(
        self,
        x: ArrayLike,
        y: ArrayLike,
        name: str = "",
        color: str = colors.INK,
        *,
        dash: str = "solid",
        width: float = 2.2,
        legend: bool = True,
        compare: bool = False,
    ) -> Spec:
        """A curve. With `compare`, the pinned case's curve is drawn beside it."""
        style = {"mode": "lines", "line": {"color": color, "dash": dash, "width": width}}
        return self._add(self._scatter(x, y) | style, name, legend, compare)

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        name: str = "",
        color: str = colors.PRESENT,
        *,
        symbol: str = "circle",
        size: float = 10,
        legend: bool = True,
        compare: bool = False,
    ) -> Spec:
        marker = {"color": color, "symbol": symbol, "size": size, "line": {"color": colors.INK, "width": 1}}
        return self._add(self._scatter(x, y) | {"mode": "markers", "marker": marker}, name, legend, compare)

    def present(self, x: float, y: float, name: str = "Present case") -> None:
        self.points(x, y, name, compare=True)

    def bars(
        self,
        categories: Sequence[str],
        values: ArrayLike,
        name: str = "",
        color: str | Sequence[str] = colors.BLUE,
        *,
        hatched: bool = False,
        horizontal: bool = False,
    ) -> Spec:
        along, across, axis = ("y", "x", self.x) if horizontal else ("x", "y", self.y)
        self.layout[f"{along}axis"] |= {"type": "category"} | ({"autorange": "reversed"} if horizontal else {})
        trace = {
            "type": "bar",
            "orientation": "h" if horizontal else "v",
            along: [for_plot(category) for category in categories],
            across: packed(self.shown(axis, values)),
            "marker": {"color": color, "pattern": {"shape": "/" if hatched else "", "solidity": 0.45}},
            "hovertemplate": f"%{{{along}}}<br>%{{{across}:.5g}} {axis.quantity.unit(self.system).label}",
        }
        return self._add(trace, name)

    def color_bar(self, axis: Axis) -> Spec:
        return {
            "colorscale": colors.SCALE,
            "colorbar": {"title": {"text": self.label(axis), "side": "right"}, "thickness": 12},
        }

    def contours(self, x: ArrayLike, y: ArrayLike, z: ArrayLike, axis: Axis) -> Spec:
        """A filled map; `z` has a row for each `y`."""
        trace: Spec = self._scatter(x, y) | {"type": "contour", "z": packed(self.shown(axis, z))} | self.color_bar(axis)
        trace["hovertemplate"] += f"<br>{self.label(axis)}: %{{z:.5g}}<extra></extra>"
        style = {
            "contours": {"showlabels": True, "labelfont": {"color": "white"}},
            "line": {"width": 0.5},
            "ncontours": 16,
        }
        return self._add(trace | style | {"connectgaps": False, "hoverongaps": False}, "")

    def rule(self, label: str, *, x: float | None = None, y: float | None = None, color: str = colors.GREY) -> None:
        """A labelled line across the plot, at `x` or at `y`."""
        along, across, axis, value = ("x", "y", self.x, x) if y is None else ("y", "x", self.y, y)
        if value is None or not np.isfinite(value):
            return
        at = float(self.shown(axis, value))
        ends = {f"{along}0": at, f"{along}1": at, f"{across}0": 0, f"{across}1": 1, f"{across}ref": "paper"}
        text = {
            "text": for_plot(label),
            "textposition": "end",
            "font": {"size": 11, "color": color},
            "yanchor": "bottom" if y is None else "top",
            "xanchor": "right",
        }
        self.layout["shapes"].append(
            {"type": "line", **ends, "line": {"color": color, "dash": "dot", "width": 1.5}, "label": text}
        )

    def compare_with(self, pinned: "Plot") -> None:
        for position, trace in enumerate(pinned.compared):
            style = {
                "line": {"color": colors.GREY, "dash": "dash", "width": 2},
                "marker": {"color": colors.GREY, "symbol": "diamond-open", "size": 10},
            }
            self.traces.insert(
                0, trace | style | {"name": "Pinned", "legendgroup": "pinned", "showlegend": position == 0}
            )

    def key(self) -> str:
        """The legend as HTML, for plots that share one."""
        marks = {"solid": "━━", "dash": "╍╍", "dot": "┅┅", "dashdot": "╾╼"}
        entries = []
        for trace in (trace for trace in self.traces if trace["showlegend"]):
            style = trace["line" if trace["mode"] == "lines" else "marker"]
            color = style["color"].replace(colors.INK, "inherit")
            mark = marks.get(style.get("dash"), "●")
            entries.append(f"<span class='key'><span style='color:{color}'>{mark}</span> {trace['name']}</span>")
        return "".join(entries)

    def _margins(self, legend: bool) -> Spec:
        """Room that usually suffices. Plotly widens a margin that is too small, but only by drawing the plot twice."""
        width = sum(50 + 6 * len(trace["name"]) for trace in self.traces if legend and trace["showlegend"])
        rows = min(math.ceil(width / (900 if self.wide else 400)), 3)
        return {"l": 68, "r": 16, "t": 10 + (16 + 19 * rows) * bool(rows), "b": 52}

    def spec(self, legend: bool = True) -> Spec:
        layout = {
            "template": {"layout": {}},
            "height": self.height,
            "margin": self._margins(legend),
            "legend": {
                "orientation": "h",
                "x": 0,
                "y": 1.01,
                "yanchor": "bottom",
                "font": {"size": 11},
                "tracegroupgap": 0,
            },
            "showlegend": legend and any(trace["showlegend"] for trace in self.traces),
            "hovermode": "closest",
        }
        return {"data": self.traces, "layout": layout | self.layout}
