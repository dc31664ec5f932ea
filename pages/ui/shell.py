"""What every page has around it, the home page included: title, style, navigation, and the warming of kernels."""

import gc
import threading
from pathlib import Path
from typing import NamedTuple

import streamlit as st


class Entry(NamedTuple):
    title: str
    icon: str
    summary: str


PAGES = {
    "liquid_properties": Entry(
        "Liquid Properties",
        ":material/water_drop:",
        "Mix a fuel and see its density, viscosity and more against temperature.",
    ),
    "interface_equilibrium": Entry(
        "Interface Equilibrium",
        ":material/bubble_chart:",
        "See what evaporates first, distil it, and follow a droplet to its end.",
    ),
    "supercritical_fuel": Entry(
        "Supercritical Fuel",
        ":material/thermostat:",
        "Heat it past its critical point, and meter it through a sonic nozzle.",
    ),
    "rocket_engine": Entry(
        "Rocket Engine",
        ":material/rocket_launch:",
        "Burn it, shape the nozzle, and cool the wall with it.",
    ),
}
_STYLE = (Path(__file__).parent / "style.css").read_text(encoding="utf-8")
_ICON = (Path(__file__).parent / "icon.svg").read_text(encoding="utf-8")
_started = threading.Lock()


def script(name: str) -> str:
    return f"pages/{name}.py"


def begin(title: str) -> None:
    st.set_page_config(page_title=title, page_icon=_ICON, layout="wide", initial_sidebar_state=340)
    st.html(f"<style>{_STYLE}</style>")
    with st.sidebar.container(key="navigation"):
        st.page_link("app.py", label="Propellant Lab", icon=":material/home:")
        for name, entry in PAGES.items():
            st.page_link(script(name), label=entry.title, icon=entry.icon)


def _warm() -> None:
    from thermo import warmup

    warmup.in_background()
    gc.freeze()  # the libraries' million objects are there to stay; later collections can skip them


def end() -> None:
    """Once the first page is drawn, get the other pages' kernels ready."""
    if not st.get_option("global.appTest") and _started.acquire(blocking=False):
        threading.Thread(target=_warm, name="warm-up", daemon=True).start()
