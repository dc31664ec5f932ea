"""Opens a page. The browser gets its work before the slow imports, so that on a fresh server the two overlap."""

from importlib import import_module

import streamlit as st

from pages.ui import shell


def show(name: str, views: str) -> None:
    """The page at the address `name`, whose `PAGE` is in `pages.views.<views>`."""
    shell.begin(f"{shell.PAGES[name].title} · Propellant Lab")
    unseen = st.container(key="unseen", height=1, border=False).empty()
    if not st.session_state.get("has_plotly"):
        st.session_state["has_plotly"] = True
        unseen.plotly_chart({"data": [{}], "layout": {"template": {}}})  # out of sight, but it fetches Plotly
    import_module("pages.ui.frame").show(import_module(f"pages.views.{views}").PAGE)
    unseen.empty()
    shell.end()
