"""A fuel from a file or from pasted cells, and back to a file."""

from pathlib import PurePath

import streamlit as st

from pages.ui.controls import Changes, Controls
from pages.ui.fuel_field import FUEL, blended, exact
from thermo.files import MAX_FILE_BYTES
from thermo.fuel import cells, files
from thermo.fuel.mixture import BASES

_MAX_PASTE = 200_000  # characters
_STATED = "as it says"
_FORMATS = (
    "CSV, TSV, xlsx or JSON: a list of species (ids, names or CAS numbers), or a grid of families by carbon number. "
    f"At most {MAX_FILE_BYTES / 1e6:g} MB and {cells.MAX_ROWS:,} rows. Nothing is stored: the fuel lives in the link."
)


def draw(controls: Controls) -> None:
    keys = {name: f"{controls.name}:load-{name}" for name in ("file", "text", "basis", "last")}

    def changes() -> Changes:
        """From whichever of the two was given last, so that choosing a basis reads it again."""
        basis, source = st.session_state[keys["basis"]], st.session_state.get(keys["last"])
        given = st.session_state.get(keys[source]) if source else None
        if not given:
            return {}
        data, name = (given, "Pasted fuel") if source == "text" else (given.getvalue(), PurePath(given.name).stem)
        return {FUEL: exact(files.parse(data, None if basis == _STATED else basis, name))}

    def load(source: str | None = None) -> None:
        if source:
            st.session_state[keys["last"]] = source
        controls.attempt(changes)

    left, right = st.columns(2)
    left.file_uploader("Load a file", key=keys["file"], on_change=load, args=("file",), help=_FORMATS)
    options = (_STATED, *BASES)
    left.segmented_control(
        "Its shares are by", options, default=_STATED, required=True, key=keys["basis"], on_change=load
    )
    example = "species, mass %\nn-decane, 60\npropylbenzene, 40"
    right.text_area(
        "Or paste cells, then press Ctrl+Enter",
        key=keys["text"],
        on_change=load,
        args=("text",),
        placeholder=example,
        max_chars=_MAX_PASTE,
        height=150,
    )
    recipe = blended(controls.case)[FUEL]
    with st.container(horizontal=True):
        for label, text, name in (
            ("Save the fuel as CSV", recipe.to_csv, "fuel.csv"),
            ("Save the fuel as JSON", recipe.to_json, "fuel.json"),
        ):
            st.download_button(label, text, name, on_click="ignore", icon=":material/download:")
