"""Editing the fuel: presets and sliders in the sidebar, and the whole grid in the main area."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import streamlit as st

from pages.ui import colors, fuel_figures, fuel_loader, render
from pages.ui.controls import Changes, Controls
from pages.ui.fields import UNITS, Field, Number
from pages.ui.fuel_field import BLEND_BASIS, BLEND_SHARE, FUEL, SECOND_FUEL, SHARE, blended, exact, preset_of, presets
from pages.ui.sheet import Sheet
from pages.ui.text import for_markdown
from thermo import Fuel
from thermo.fuel import FAMILIES, SPECIES, files
from thermo.fuel.mixture import BASES
from thermo.fuel.recipe import Recipe

MAX_SLIDERS = 6
SPECIES_LABELS = {item.id: f"{item.id} {item.name}" for item in SPECIES.values()}

_OWN, _NONE = "\0own", "\0none"
_SHARES = {
    name: Number(f"share-{name}", label, limits=SHARE, span=(0.0, 100.0)) for name, label in SPECIES_LABELS.items()
}
_GRID = {item.id: (item.family, item.carbons) for item in SPECIES.values() if item.id == f"{item.family}{item.carbons}"}


def _with_shares(controls: Controls, changed: Mapping[str, float], keep: list[str] | None = None) -> Changes:
    recipe = controls.case[FUEL]
    shares = dict(recipe.shares) | dict(changed)
    kept = shares if keep is None else {name: shares.get(name, 10.0) for name in keep}
    return {FUEL: exact(Recipe("" if preset_of(recipe) else recipe.name, recipe.basis, tuple(kept.items())))}


def _set_share(controls: Controls, name: str, share: float) -> Changes:
    return _with_shares(controls, {name: share})


def _picture(recipe: Recipe) -> str:
    """A bar of the species' shares, with a key of the families."""
    fractions = recipe.fuel.fractions(recipe.basis)
    totals: dict[str, float] = {}
    parts = []
    for name, share in fractions.items():
        family = SPECIES[name].family
        totals[family] = totals.get(family, 0.0) + share
        parts.append(
            f"<span title='{name} {share:.1%}' "
            f"style='flex:{1e3 * share:.2f};background:{colors.FAMILY[family]}'></span>"
        )
    key = (
        f"<span class='key'><span style='color:{colors.FAMILY[f]}'>■</span> {FAMILIES[f]} {share:.0%}</span>"
        for f, share in totals.items()
    )
    return f"<div class='composition'>{''.join(parts)}</div>{''.join(key)}"


def _picker(controls: Controls, field: Field, empty: str | None = None) -> None:
    """A list of the presets, which also shows a fuel that is none of them."""
    recipe, readable = controls.case[field], presets()
    chosen = _NONE if recipe is None else preset_of(recipe) or _OWN
    labels = {_NONE: empty} if empty else {}
    labels |= {name: readable[name].name or name if name in readable else name for name in Fuel.presets()}
    labels |= {_OWN: recipe.name or "Own fuel"} if chosen == _OWN else {}

    def picked(name: str) -> Changes:
        return {} if name == _OWN else {field: None if name == _NONE else exact(files.preset(name))}

    source = for_markdown(recipe.source) if recipe else None
    st.selectbox(
        field.label,
        list(labels),
        format_func=labels.__getitem__,
        help=source or None,
        **controls.bound(field.key, chosen, picked),
    )


def sidebar(controls: Controls) -> None:
    _picker(controls, FUEL)
    with st.container():
        _shares(controls)
    _picker(controls, SECOND_FUEL, "Nothing")
    if controls.case[SECOND_FUEL]:
        controls.slider(BLEND_SHARE)
        controls.buttons(BLEND_BASIS, label=False)


def _shares(controls: Controls) -> None:
    recipe: Recipe = controls.case[FUEL]
    st.html(_picture(recipe))
    binding = controls.bound(
        "fuel-basis", recipe.basis, lambda basis: {FUEL: exact(controls.case[FUEL].on_basis(basis))}
    )
    st.segmented_control(
        "Shares", BASES, format_func="by {}".format, required=True, label_visibility="collapsed", **binding
    )
    if len(recipe.shares) > MAX_SLIDERS:
        st.caption(f"{len(recipe.shares)} species: see *Edit the fuel*.")
        return
    binding = controls.bound(
        "fuel-species", [name for name, _ in recipe.shares], lambda names: _with_shares(controls, {}, names)
    )
    st.multiselect("Species", list(SPECIES), format_func=SPECIES_LABELS.__getitem__, **binding)
    if len(recipe.shares) > 1:
        for name, share in recipe.shares:
            controls.slider(_SHARES[name], share, partial(_set_share, controls, name))
        if abs((total := sum(share for _, share in recipe.shares)) - 100.0) > 1e-6:
            st.caption(f"The shares add up to {total:.6g}, and are scaled to 100%.")


def _grid(controls: Controls) -> None:
    import pandas as pd

    recipe: Recipe = controls.case[FUEL]
    shares, carbons = dict(recipe.shares), sorted({carbon for _, carbon in _GRID.values()})
    cells = {f"C{n}": [shares.get(f"{f}{n}", 0.0) if f"{f}{n}" in _GRID else None for f in FAMILIES] for n in carbons}
    # The editor keeps its edits on top of its data, so it starts afresh with each new fuel.
    key = f"{controls.name}:grid:{hash(recipe)}"

    def edits() -> Changes:
        rows = st.session_state[key]["edited_rows"].items()
        changed = {
            f"{list(FAMILIES)[row]}{column[1:]}": float(share or 0.0)
            for row, edited in rows
            for column, share in edited.items()
        }
        return _with_shares(
            controls, changed, [name for name, share in (dict(controls.case[FUEL].shares) | changed).items() if share]
        )

    st.caption(f"Shares by {recipe.basis}, on any scale. Double-click a cell to type in it, or paste a block of cells.")
    st.data_editor(
        pd.DataFrame(cells, index=[f"{family} {name}" for family, name in FAMILIES.items()], dtype=float),
        key=key,
        on_change=lambda: controls.attempt(edits),
        column_config={
            name: st.column_config.NumberColumn(min_value=0.0, max_value=1e9, format="%.4g") for name in cells
        },
        placeholder="",
    )


def main_area(controls: Controls) -> None:
    if not (section := controls.section("Edit the fuel, or load it from a file", "fuel")).open:
        return
    with section:
        _grid(controls)
        for name in SPECIES.keys() - _GRID.keys():
            box = replace(_SHARES[name], key=f"grid-{name}")
            controls.number(box, dict(controls.case[FUEL].shares).get(name, 0.0), partial(_set_share, controls, name))
        fuel_loader.draw(controls)
        render.plot(
            fuel_figures.composition(Sheet(controls.case[UNITS]), blended(controls.case)[FUEL]), "fuel-composition"
        )
