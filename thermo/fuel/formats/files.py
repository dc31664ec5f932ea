"""The one reader of fuel files, pasted text and presets."""

from dataclasses import replace
from os import PathLike
from pathlib import Path

from thermo.base.errors import InputError, listed, shown
from thermo.base.paths import FUEL_PRESETS
from thermo.fuel.formats import amounts, cells, grid_table, headings, json_format, list_table
from thermo.fuel.recipe import Recipe
from thermo.reading import files


def _from_rows(rows: list[cells.Row], basis: str | None, name: str) -> Recipe:
    if not rows:
        raise InputError("The file is empty.")
    if (grid := grid_table.read(rows)) and grid[0]:
        entries, statements, remarks = grid[0], [grid[1]], list[str]()
    else:
        entries, statements, remarks = list_table.read(rows, basis)
    shares = amounts.shares(entries)
    stated = next(filter(None, map(headings.bases_in, statements)), [])
    if len(stated) > 1 and basis not in stated:
        raise InputError(f"The file speaks of {listed(stated)}, so the basis of its shares is unclear; give the basis.")
    settled = headings.settled(stated[0] if len(stated) == 1 else None, basis)
    return Recipe.of(name, settled, zip((entry.species for entry in entries), shares, strict=True), remarks=remarks)


def _from_sheets(sheets: dict[str, list[cells.Row]], basis: str | None, name: str) -> Recipe:
    """The one sheet that holds a fuel."""
    found, faults = {}, []
    for title, rows in sheets.items():
        try:
            found[title] = _from_rows(rows, basis, name)
        except InputError as error:
            faults.append((len(rows), f"Sheet {shown(title)}: {error}" if len(sheets) > 1 else str(error)))
    if len(set(found.values())) > 1:
        raise InputError(
            f"The sheets {listed(map(shown, found))} hold different fuels; keep one, or paste the one that you want."
        )
    if not found:
        raise InputError(max(faults, default=(0, "The workbook has no visible sheet."))[1])
    title, recipe = found.popitem()
    skipped = any(size for size, _ in faults)
    return replace(recipe, remarks=(*recipe.remarks, f"Only the sheet {shown(title)} was read.")) if skipped else recipe


def parse(data: bytes | str, basis: str | None = None, name: str = "") -> Recipe:
    """The fuel in a file's content, whatever its format. `basis` is needed only if the file does not state one."""
    if cells.is_workbook(data):
        return _from_sheets(cells.from_workbook(data), basis, name)  # type: ignore[arg-type]
    text = files.decode(data)
    if text.lstrip().startswith("{"):
        return json_format.from_document(files.parse_json(text), basis, name)
    return _from_rows(cells.from_text(text), basis, name)


def read(path: str | PathLike[str], basis: str | None = None) -> Recipe:
    return parse(files.read_bytes(path), basis, Path(path).stem)


PRESETS = files.Presets("fuel", FUEL_PRESETS, parse)
preset = PRESETS.load
