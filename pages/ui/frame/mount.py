"""Mounts the live page in Streamlit's frame. The script needs no physics for that, so the browser can start at once."""

from functools import cache
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from pages.ui import catalogue
from pages.ui.frame import session, shell
from pages.ui.web import assets

# The address of a page ends with its name; what comes before is the dashboard's, under whatever path a host serves it.
_LOADER = """
export default async function (component) {
  const root = new URL(location.pathname.replace(/[^/]*\\/?$/, ""), location.origin).href;
  if (!self.Plotly && component.data.part === "inputs") {
    const href = `${root}api/plotly.js?${component.data.digest}`;
    document.head.append(Object.assign(document.createElement("link"), { rel: "modulepreload", href }));
  }
  const { mount } = await import(`${root}component/${component.data.scripts}/page.js`);
  return mount(component, root);
}
"""


@cache
def _component() -> Any:
    return st.components.v2.component("live_page", js=_LOADER, isolate_styles=False)


def _served(name: str, folder: Any) -> str:
    """Have Streamlit serve `folder` by a route of its own, which every host passes on."""
    return declare_component(f"{name}-{assets.digest()}", path=folder).name


def show(name: str) -> None:
    """The page at the address `name`."""
    title = catalogue.PAGES[name].title
    shell.begin(f"{title} · Propellant Lab", assets.styles("sheet", "page", "controls", "lesson"))
    data = {
        "page": name,
        "title": title,
        "scripts": _served("scripts", assets.SCRIPTS),
        "plotly": _served("plotly", assets.plotly_path().parent),
        "digest": assets.digest(),
    }
    with st.sidebar:
        told = (
            _component()(key=f"inputs-{name}", data=data | {"part": "inputs"}, on_told_change=lambda: None).told or {}
        )
    _component()(key=f"sheet-{name}", data=data | {"part": "sheet", "reply": session.answer(told.get("request"))})
    method = st.expander("How this is computed", key=f"method-{name}", on_change="rerun")
    if method.open:
        views = catalogue.load(name).views
        method.markdown(views.get(str(told.get("view")), next(iter(views.values()))).method)
