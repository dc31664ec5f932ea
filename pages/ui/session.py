"""One visitor's cases, kept in step with the address bar."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from pages.ui import link
from pages.ui.fields import Case, Field
from pages.ui.page import Page


@dataclass
class Visit:
    """A visitor's state on one page."""

    case: Case
    pinned: Case | None = None
    problems: list[str] = field(default_factory=list)  # with the link; shown until the next change
    refusal: str = ""  # of the last change
    edited: bool = False  # by a control, since the address bar was last written
    written: dict[str, str] = field(default_factory=dict)

    def change(self, changes: Mapping[Field, Any]) -> None:
        self.case, self.edited, self.problems, self.refusal = self.case.changed(changes), True, [], ""


def _carried() -> dict[Field, Any]:
    """The last value of each input that follows the visitor from page to page."""
    return st.session_state.setdefault("carried", {})


def open_visit(page: Page) -> Visit:
    """The visitor's state on `page`. The address bar wins, unless a control has changed since it was written."""
    visit: Visit | None = st.session_state.get(f"visit:{page.name}")
    if visit is None:
        visit = st.session_state[f"visit:{page.name}"] = Visit(page.initial())
    carried = {item: value for item, value in _carried().items() if item in visit.case}
    pairs = [(key, text) for key in st.query_params for text in st.query_params.get_all(key)]
    if not visit.edited:
        visit.case = visit.case.changed(carried)
        if pairs and dict(pairs) != visit.written:
            visit.case, visit.pinned, visit.problems = link.decode(page.initial().changed(carried), pairs, page.implied)
    return visit


def record(visit: Visit, carry: tuple[Field, ...]) -> str:
    """Write the case to the address bar, keep the inputs to `carry` for the other pages, and return the query."""
    _carried().update({item: visit.case[item] for item in carry if item in visit.case})
    visit.written, visit.edited = link.encode(visit.case, visit.pinned), False
    if st.query_params.to_dict() != visit.written:
        st.query_params.from_dict(visit.written)
    return urlencode(visit.written)
