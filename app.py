"""The home page. Start the dashboard with `streamlit run app.py`."""

import streamlit as st

from pages.ui import shell
from pages.views.examples import EXAMPLES

shell.begin("Propellant Lab")
st.title("Propellant Lab", anchor=False)
st.markdown(
    "One fuel, from tank to nozzle. Pick or mix a fuel once and it follows you from page to page. Move a "
    "slider and the "
    "plots follow. The address bar always holds the whole case, so **copy it to share what you see**."
)
with st.container(key="plots"):
    for name, entry in shell.PAGES.items():
        with st.container(border=True, gap="xsmall", height="stretch"):
            st.page_link(shell.script(name), label=f"**{entry.title}**", icon=entry.icon)
            st.caption(entry.summary)
            for example in EXAMPLES:
                if example.page == name:
                    st.page_link(
                        shell.script(name),
                        label=example.title,
                        icon=":material/arrow_right_alt:",
                        query_params={"v": "1", **example.query},
                    )
st.caption(
    "Every view says how it is computed, and gives a reason where it has no number. Data: DropletPalette (Sun and Liu, "
    "2025) and the NASA Glenn thermodynamic database."
)
shell.end()
