"""The home page."""

import streamlit as st

from pages.ui.catalogue import PAGES
from pages.ui.frame import shell
from pages.ui.web import warming
from pages.views.examples import EXAMPLES, LABS, Example


def link_to(example: Example, label: str) -> None:
    query = {"v": "1", **example.query}  # this version means today's presets, and the fuel that the visitor has
    st.page_link(shell.script(example.page), label=label, icon=":material/arrow_right_alt:", query_params=query)


def show() -> None:
    shell.begin("Propellant Lab")
    st.title("Propellant Lab", anchor=False)
    st.markdown(
        "One fuel, from tank to nozzle. Pick or mix a fuel once and it follows you from page to page. Drag a "
        "slider and "
        "the plots move with it. The address bar always holds the whole case, so **copy it to share what you see**."
    )
    with st.container(key="plots"):
        for name, entry in PAGES.items():
            with st.container(border=True, gap="xsmall", height="stretch"):
                st.page_link(shell.script(name), label=f"**{entry.title}**", icon=entry.icon)
                st.caption(entry.summary)
                for example in EXAMPLES:
                    if example.page == name:
                        link_to(example, example.title)
    st.header("Guided labs", anchor=False)
    st.markdown("Each takes about ten minutes. To hand one in, use **Report** at the foot of its page.")
    with st.container(key="small-plots"):
        for number, lab in enumerate(LABS, start=1):
            with st.container(border=True, gap="xsmall", height="stretch"):
                st.markdown(f"**{number}. {lab.example.title}**\n\n*{lab.question}*\n\n{lab.look_for}")
                link_to(lab.example, f"Set up lab {number}")
    st.caption(
        "Every view says how it is computed, and gives a reason where it has no number. Data: DropletPalette (Sun "
        "and Liu, "
        "2025), the NASA Glenn database, CoolProp, and NREL's FuelLib."
    )
    warming.kernels()
