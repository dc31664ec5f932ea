"""What a page is made of."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from pages.ui.fields import UNITS, Case, Choice, Field
from pages.ui.fuel_field import blended
from pages.ui.link import Implied
from pages.ui.sheet import Sheet
from thermo import InputError, SolveError

if TYPE_CHECKING:
    from pages.ui.controls import Controls


@dataclass(frozen=True)
class View:
    label: str
    fill: Callable[[Case, Sheet], None]
    method: str  # Markdown: equations, source and range
    controls: Callable[["Controls"], None] | None = None  # its own inputs
    uses_fuel: bool = True
    page_controls: bool = True  # whether the page's own inputs bear on it
    controls_first: bool = False  # its inputs matter more than the page's


@dataclass(frozen=True, eq=False)
class Page:
    name: str  # its address, and its file in pages/
    inputs: Sequence[Field]
    controls: Callable[["Controls"], None]
    views: Mapping[str, View]
    implied: Implied | None = None
    uses_fuel: Callable[[Case], bool] = lambda case: True
    more_controls: Callable[["Controls"], None] | None = None  # the less used inputs, which come last

    @cached_property
    def view(self) -> Choice:
        labels = {key: view.label for key, view in self.views.items()}
        return Choice("view", "View", next(iter(labels)), display=True, options=labels)

    def initial(self) -> Case:
        case = Case({field: field.initial() for field in (self.view, UNITS, *self.inputs)})
        return case.changed(self.implied(case) if self.implied else {})

    def sheet(self, case: Case, progress: Callable[[int, int], object] | None = None) -> Sheet:
        """The present view of `case`. What cannot be computed ends as a sentence, after whatever could be."""
        sheet = Sheet(case[UNITS], progress)
        try:
            self.views[case[self.view]].fill(blended(case), sheet)
        except (InputError, SolveError) as error:
            sheet.errors.append(str(error))
        return sheet

    def compared(self, case: Case, pinned: Case) -> Sheet:
        """The same view of the pinned case."""
        return _remembered(self, pinned.changed({field: value for field, value in case.items() if field.display}))


@lru_cache(maxsize=64)
def _remembered(page: Page, case: Case) -> Sheet:
    return page.sheet(case)
