"""The page's field for an input that the library declares. Its label, limits and default are the library's."""

from dataclasses import MISSING
from typing import Any

from pages.ui.case import units
from pages.ui.case.fields import Choice, Field, Number
from thermo.base.checks import Limits
from thermo.rocket.settings import Setting


def field_of(item: Setting, prefix: str = "", start: float | None = None, **looks: Any) -> Any:
    """`start` is the value of a number that the page never leaves empty. `looks` are further keywords of `Number`."""
    key, help_text = prefix + item.name, item.help or None
    default = start if start is not None or item.default is MISSING else item.default
    if isinstance(item.allowed, Limits):
        looks = {"quantity": units.USUAL[item.kind], "whole": item.whole, "optional": default is None, **looks}
        return Number(
            key, item.label, None if default is None else float(default), help_text, limits=item.allowed, **looks
        )
    if item.allowed:
        return Choice(key, item.label, default, help_text, options=item.allowed)
    return Field(key, item.label, default, help_text)
