"""The fuel as an input that all pages share. In a link: a preset's name, or `basis~ID-share_ID-share~name`."""

from dataclasses import dataclass, replace

from pages.ui.fields import MAX_TEXT, Field, rounded
from thermo import Fuel, InputError
from thermo.errors import listed, shown
from thermo.fuel import files, species
from thermo.fuel.recipe import Recipe

DEFAULT_PRESET = "rp-3"
MAX_SHARE = 1e9


def exact(recipe: Recipe) -> Recipe:
    """`recipe` as its link gives it back, or an `InputError` if it is no fuel."""
    shares = tuple((name, rounded(share)) for name, share in recipe.shares)
    Fuel.from_shares(dict(shares), recipe.basis)
    return replace(recipe, name=recipe.name[:MAX_TEXT], shares=shares)


def presets() -> dict[str, Recipe]:
    """The presets that can be read; a broken file is left to give its error when it is picked."""
    found = {}
    for name in Fuel.presets():
        try:
            found[name] = files.preset(name)
        except InputError:
            continue
    return found


def preset_of(recipe: Recipe) -> str | None:
    """The name of the preset that `recipe` is, on any basis."""
    named = (key for key, preset in presets().items() if preset.name == recipe.name)
    return next((key for key in named if files.preset(key).fuel.is_close(recipe.fuel)), None)


def summary(recipe: Recipe) -> str:
    """The fuel in a line."""
    fractions = sorted(recipe.fuel.fractions(recipe.basis).items(), key=lambda item: -item[1])
    parts = listed((f"{100.0 * share:.3g}% {name}" for name, share in fractions), limit=5)
    return f"{recipe.name or 'Own fuel'}: {parts}, by {recipe.basis}"


@dataclass(frozen=True, eq=False)
class FuelField(Field):
    def parse(self, text: str) -> Recipe:
        if "~" not in text:
            return exact(files.preset(text))
        basis, listing, name = [*text.split("~", 2), ""][:3]
        shares: dict[str, float] = {}
        for item in listing.split("_"):
            label, _, share = item.partition("-")
            found = species.find(label).id
            try:
                shares[found] = shares.get(found, 0.0) + float(share)
            except ValueError:
                raise InputError(
                    f"The share of {found} in {self.key} is {shown(share)}; it must be a number."
                ) from None
        recipe = exact(Recipe(name, basis, tuple(shares.items())))
        if max(shares.values()) > MAX_SHARE:
            raise InputError(f"A share in {self.key} is {max(shares.values()):g}; it must be at most {MAX_SHARE:g}.")
        if key := preset_of(recipe):
            return replace(recipe, source=files.preset(key).source, notes=files.preset(key).notes)
        return recipe

    def format(self, value: Recipe) -> str:
        listing = "_".join(f"{name}-{share:.12g}".replace("e+", "e") for name, share in value.shares)
        return f"{value.basis}~{listing}~{value.name}"

    def describe(self, value: Recipe, system: str) -> str:
        return summary(value)


FUEL = FuelField("fuel", "Fuel", lambda: exact(files.preset(DEFAULT_PRESET)))
