"""Widgets for the inputs of a case. The case is the one truth: a widget shows it, and its callback changes it."""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

import streamlit as st

from pages.ui import units
from pages.ui.fields import UNITS, Case, Choice, Choices, Field, Number, rounded
from pages.ui.session import Visit
from pages.ui.units import Unit
from thermo import InputError, SolveError

Changes = Mapping[Field, Any]
_DECADE = (1.0, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2.0, 2.2, 2.5, 2.8, 3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 7.0, 8.0, 9.0)


@lru_cache(maxsize=256)
def _log_stops(low: float, high: float) -> frozenset[float]:
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    return frozenset(stop for power in decades for m in _DECADE if low <= (stop := rounded(m * 10.0**power)) <= high)


def _linear_stops(low: float, high: float) -> tuple[float, float, float]:
    """Round ends within the range, and a round step that gives 100 to 1,000 stops."""
    step = 10.0 ** math.floor(math.log10((high - low) / 100.0))
    return rounded(math.ceil(rounded(low / step)) * step), rounded(math.floor(rounded(high / step)) * step), step


class Controls:
    """Draws the widgets of one visit."""

    def __init__(self, name: str, visit: Visit) -> None:
        self.name, self.visit = name, visit

    @property
    def case(self) -> Case:
        return self.visit.case

    def attempt(self, changes: Callable[[], Changes]) -> None:
        """Apply what `changes` returns. If it is refused, the case stays as it was and the page says why."""
        try:
            self.visit.change(changes())
        except (InputError, SolveError) as error:
            self.visit.change({})
            self.visit.refusal = str(error)

    def bound(self, name: str, value: Any, changes: Callable[[Any], Changes]) -> dict[str, Any]:
        """The keywords that make a widget show `value`, and apply `changes(new value)` when it is moved."""
        key = f"{self.name}:{name}"
        # Only if it differs: a value sent back to a slider would make it jump under the visitor's hand.
        if key not in st.session_state or st.session_state[key] != value:
            st.session_state[key] = value
        return {"key": key, "on_change": lambda: self.attempt(lambda: changes(st.session_state[key]))}

    def _numeric(
        self, field: Number, value: float | None, put: Callable[[Any], Changes] | None
    ) -> tuple[Unit, Any, Callable[[Any], Changes]]:
        """The unit, the value in it, and what a new value in that unit changes."""
        unit = field.quantity.unit(self.case[UNITS])

        def changes(new: float | None) -> Changes:
            if new is None and not field.optional:
                return {}
            if new is not None:
                si = unit.si(float(round(new) if field.whole else new))
                ends = [end for end in (field.limits.low, field.limits.high) if math.isclose(si, end, rel_tol=1e-6)]
                low, high = (units.number(unit.shown(end), 6) for end in (field.limits.low, field.limits.high))
                if not ends and not field.limits.low <= si <= field.limits.high:
                    raise InputError(
                        f"{field.label} cannot be {new:g}; it must be from {low} to {high} {unit.label}".strip() + "."
                    )
                new = rounded(ends[0] if ends else si)
            return put(new) if put else {field: new}

        return unit, None if value is None else float(f"{unit.shown(value):.9g}"), changes

    def number(
        self,
        field: Number,
        value: float | None = None,
        put: Callable[[Any], Changes] | None = None,
        *,
        placeholder: str | None = None,
        beside_slider: bool = False,
    ) -> None:
        """A box for a typed value. With `put`, it edits `value`, a part of some other input."""
        unit, shown, changes = self._numeric(field, value if put else self.case[field], put)
        empty: Any = None if field.optional else "min"  # only a box that starts empty can be cleared
        st.number_input(
            unit.after(field.label) + (", typed" if beside_slider else ""),
            value=empty,
            step=1.0 if field.whole else 10.0 ** math.floor(math.log10(abs(shown or 100.0)) - 2),
            format="%.7g",
            placeholder=placeholder,
            help=None if beside_slider else field.help,
            label_visibility="collapsed" if beside_slider else "visible",
            width=84 if beside_slider else "stretch",
            **self.bound(f"{field.key}:{unit.label}:typed", shown, changes),
        )

    def slider(
        self,
        field: Number,
        value: float | None = None,
        put: Callable[[Any], Changes] | None = None,
        span: tuple[float, float] | None = None,
    ) -> None:
        """A slider, and a box for an exact value. A typed value beyond the slider's ends stretches it."""
        unit, shown, changes = self._numeric(field, value if put else self.case[field], put)
        low, high = (unit.shown(end) for end in span or field.span or (field.limits.low, field.limits.high))
        label = unit.after(field.label)
        with st.container(horizontal=True, vertical_alignment="center", gap="small", wrap=False):
            if field.log:
                stops = sorted(_log_stops(low, high) | {shown})
                binding = self.bound(f"{field.key}:{unit.label}", shown, changes)
                st.select_slider(label, stops, format_func=lambda stop: f"{stop:.7g}", help=field.help, **binding)
            else:
                low, high, step = (low, high, 1.0) if field.whole else _linear_stops(low, high)
                low = min(low, rounded(math.floor(shown / step) * step), shown)
                high = max(high, shown)
                binding = self.bound(f"{field.key}:{unit.label}:{low}:{high}", shown, changes)
                st.slider(label, low, high, step=step, format="%.7g", help=field.help, **binding)
            self.number(field, value, put, beside_slider=True)

    def _choosing(self, field: Choice, changes: Callable[[Any], Changes] | None) -> dict[str, Any]:
        labels = field.labels()
        binding = self.bound(field.key, self.case[field], changes or (lambda new: {field: new}))
        return {"options": list(labels), "format_func": labels.get, "help": field.help, **binding}

    def select(self, field: Choice, changes: Callable[[Any], Changes] | None = None) -> None:
        st.selectbox(field.label, **self._choosing(field, changes))

    def buttons(self, field: Choice, changes: Callable[[Any], Changes] | None = None, label: bool = True) -> None:
        """One of a few options, all in sight."""
        visibility: Any = "visible" if label else "collapsed"
        st.segmented_control(
            field.label, required=True, wrap=True, label_visibility=visibility, **self._choosing(field, changes)
        )

    def several(self, field: Choices) -> None:
        labels = field.labels()
        binding = self.bound(field.key, list(self.case[field]), lambda new: {field: tuple(new)})
        st.multiselect(
            field.label,
            list(labels),
            format_func=labels.__getitem__,
            max_selections=field.most,
            help=field.help,
            **binding,
        )

    def switch(self, field: Field) -> None:
        st.toggle(field.label, help=field.help, **self.bound(field.key, self.case[field], lambda new: {field: new}))

    def upload(self, label: str, name: str, changes: Callable[[bytes, str], Changes], help: str | None = None) -> None:
        """A file picker; `changes` gets the file's content and name."""
        key = f"{self.name}:{name}"

        def take() -> None:
            if (file := st.session_state[key]) is not None:
                self.attempt(lambda: changes(file.getvalue(), file.name))

        st.file_uploader(label, key=key, on_change=take, help=help)

    def section(self, label: str, name: str) -> Any:
        """An expander that runs its body only while it is open: check its `open`."""
        return st.expander(label, key=f"{self.name}:section:{name}", on_change="rerun")
