"""The one reader of fuel files, pasted text and presets."""

from dataclasses import replace
from os import PathLike
from pathlib import Path

from thermo.base.errors import InputError, listed, shown
from thermo.base.paths import FUEL_PRESETS
from thermo.fuel import names
from thermo.fuel.formats import account, amounts, grid_table, headings, json_format, list_table, modelling
from thermo.fuel.recipe import Recipe
from thermo.reading import files, tables, text, workbooks
from thermo.reading.tables import Table


def _basis(statements: list[str], by_units: str | None, given: str | None) -> str:
    stated = next(filter(None, map(headings.bases_in, statements)), [])
    if by_units and headings.basis_in(statements[0]) not in (None, by_units):
        raise InputError(f"The heading says that the shares are by {stated[0]}, but their units are by {by_units}.")
    if not by_units and len(stated) > 1 and given not in stated:
        raise InputError(f"The file speaks of {listed(stated)}, so the basis of its shares is unclear; give the basis.")
    return headings.settled(by_units or (stated[0] if len(stated) == 1 else None), given)


def _from_table(table: Table, basis: str | None, name: str) -> Recipe:
    if not (rows := tables.whole(table)):
        raise InputError("The file is empty.")
    found = grid_table.read(rows, table.delimiter) or list_table.read(rows, basis, table.delimiter)
    others = (cell for row in rows[:200] if len(row.cells) > 1 for cell in row.cells if amounts.is_number(cell))
    shares, by_units, mark = amounts.shares(found.entries, others, table.delimiter)
    remarks = [*account.check_totals(found, shares, mark), *account.remarks_on(found), *table.notes]
    summed: dict[names.Match, float] = {}
    for entry, share in zip(found.entries, shares, strict=True):
        summed[entry.species] = summed.get(entry.species, 0.0) + share
    recipe = Recipe.of(name, _basis(found.statements, by_units, basis), summed.items(), remarks=remarks)
    return replace(modelling.applied(recipe, found, rows), account=account.lines(found, rows, shares))


def _from_sheets(sheets: dict[str, Table], basis: str | None, name: str) -> Recipe:
    """The one sheet that holds a fuel."""
    found, faults = {}, []
    for title, table in sheets.items():
        try:
            found[title] = _from_table(table, basis, name)
        except InputError as error:
            size = sum(1 for _ in table.rows()) if len(sheets) > 1 else 1
            faults.append((size, f"Sheet {shown(title)}: {error}" if len(sheets) > 1 else str(error)))
    if len(set(found.values())) > 1:
        raise InputError(
            f"The sheets {listed(map(shown, found))} hold different fuels; keep one, or paste the one that you want."
        )
    if not found:
        raise InputError(max(faults, default=(0, "The workbook has no visible sheet."))[1])
    title, recipe = found.popitem()
    others = [fault for size, fault in faults if size]
    remark = f"Only the sheet {shown(title)} was read. {' '.join(others[:3])}"
    return replace(recipe, remarks=(remark, *recipe.remarks)) if others else recipe


def parse(data: bytes | str, basis: str | None = None, name: str = "", encoding: str | None = None) -> Recipe:
    """The fuel in a file's content, in any format. `basis` and `encoding` are for one that leaves them open."""
    files.check_size(data)
    if not workbooks.is_workbook(data) and (content := text.decoded(data, encoding)[0]).lstrip().startswith("{"):
        return json_format.from_document(files.parse_json(content), basis, name)
    return _from_sheets(tables.read(data, encoding), basis, name)


def read(path: str | PathLike[str], basis: str | None = None, encoding: str | None = None) -> Recipe:
    return parse(files.read_bytes(path), basis, Path(path).stem, encoding)


PRESETS = files.Presets("fuel", FUEL_PRESETS, parse)
preset = PRESETS.load


def named(name: str) -> Recipe:
    """A preset, or else one species, by any of its names."""
    try:
        return preset(name)
    except InputError:
        if names.match(name) is None or name.strip().lower() in PRESETS.names():
            raise
    return Recipe.of(name, "mole", zip(names.all_certain([name]), [100.0], strict=True))
