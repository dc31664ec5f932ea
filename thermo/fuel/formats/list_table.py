"""A composition as a list: a row for each species, with a column that names it and a column of shares."""

from thermo.base.errors import InputError, shown
from thermo.fuel import names
from thermo.fuel.formats import account, amounts, headings, list_shape
from thermo.fuel.formats.account import Found
from thermo.fuel.formats.amounts import Entry
from thermo.fuel.formats.list_shape import Shape, is_species
from thermo.reading.rows import SPACES, Row, is_comment, is_total


def _check_commas(row: Row, shape: Shape) -> None:
    """An unquoted decimal comma makes two cells of a share, and the second could pass for a remark."""
    after = shape.labels[shape.share + 1] if shape.share + 1 < shape.headed else ""
    split = (
        row.at(shape.share).lstrip("<").isdecimal()
        and row.at(shape.share + 1).rstrip("% ").replace(".", "", 1).isdecimal()
    )
    spare = (
        len(row.cells) > shape.headed
        and any(cell.isdecimal() for cell in row.cells)
        and amounts.is_number(row.cells[-1])
    )
    if spare or (
        split
        and (len(row.cells) > shape.headed or not after or headings.is_remark(after) or shape.unit == shape.share + 1)
    ):
        raise InputError(
            f"Row {row.number} has more numbers than the headings. If its share has a decimal comma, "
            "quote it or part the cells with semicolons."
        )


def _species(row: Row, shape: Shape, settled: dict[str, names.Match | None]) -> tuple[str, names.Match] | None:
    """The species of a row, on which its columns of names must agree."""
    named = [(label, found) for j in shape.naming if (found := settled.get(label := row.at(j)))]
    sure = [pair for pair in named if not pair[1].doubt]
    # Beside a bin, a compound of it is only an example.
    bins = [found for label, found in sure if names.is_bin(label)]
    sure = [
        (label, found) for label, found in sure if found in bins or not any(names.is_kind_of(b, found) for b in bins)
    ]
    if len({found.species for _, found in sure if not found.mapped_from}) > 1:
        labels = " and ".join(shown(label) for label, _ in sure)
        raise InputError(f"Row {row.number} names {labels}, which are not one species; keep one list in a table.")
    return next(iter(sure or named), None)


def _check_headings(row: Row, shape: Shape, found: Found, rest: list[Row]) -> bool:
    """Whether `row` heads a block. A second block may go on with the list, but not on another basis or for another
    fuel.
    """
    cells = [cell for j, cell in enumerate(row.cells) if cell and not headings.is_remark(shape.labels[j])]
    if not any(map(headings.is_heading, cells)) or len(" ".join(cells)) > 40 * len(cells):
        return False
    if not any(amounts.may_be_share(later.at(shape.share)) for later in rest):
        return False
    before = next(filter(None, map(headings.bases_in, found.statements)), [])
    now = headings.bases_in(row.at(shape.share)) or headings.bases_in(" | ".join(cells))
    if found.entries and now and now != before:
        raise InputError(
            f"Row {row.number} starts a block by {' or '.join(now)}, under shares "
            f"{'by ' + ' or '.join(before) if before else 'of no stated basis'}; give them all on one basis."
        )
    labels = {entry.label for entry in found.entries}
    if row.at(shape.share) and any(later.at(j) in labels for later in rest for j in shape.naming):
        raise InputError(f"Row {row.number} heads a second list of the same species; keep one fuel in a table.")
    found.statements += [] if found.entries else [" | ".join(cells)]
    return True


def _other_row(row: Row, shape: Shape, found: Found, rest: list[Row]) -> str:
    """Why a row that names no species is skipped."""
    text = row.at(shape.share)
    label = next((row.at(j) for j in shape.naming if row.at(j)), "")
    beside = [
        cell
        for j, cell in enumerate(row.cells)
        if cell and not headings.is_remark(shape.labels[j]) and j != shape.share
    ]
    if total := next((cell for cell in ([label] if label else beside) if is_total(cell)), None):
        found.totals.append((row, total, text))
        return account.TOTAL
    if amounts.may_be_share(text):
        if label:
            names.certain(None, label, f"Row {row.number}")
        if named := next(filter(is_species, beside), None):
            raise InputError(f"Row {row.number} has {shown(named)} in another column than the other species.")
        found.totals.append((row, "", text))
        return account.TOTAL
    if len(row.cells) <= max(shape.share, *shape.naming, 0) and any(_holds_entry(cell) for cell in row.cells):
        raise InputError(f"Row {row.number}, {shown(row.text)}, is not parted into cells as the other rows are.")
    if any(map(is_species, beside)) and any(map(amounts.may_be_share, row.cells)):
        raise InputError(f"Row {row.number} has its species or its share in another column than the other rows.")
    return account.HEADINGS if not found.skipped[500:] and _check_headings(row, shape, found, rest) else account.REMARK


def _holds_entry(cell: str) -> bool:
    """Whether a cell is a species and a number, run together."""
    for mark in ";,:=| ":
        label, _, share = cell.partition(mark) if mark == ";" else cell.rpartition(mark)
        if amounts.is_number(share.strip()) and is_species(label.strip(" ,;:=")):
            return True
    return False


def read(rows: list[Row], basis: str | None, delimiter: str) -> Found:
    rows = [list_shape.rejoined(row) for row in rows] if delimiter == "," else rows
    rows = list_shape.with_species_column(list_shape.upright(rows))
    shape = list_shape.of(rows, basis)
    above, data = rows[: shape.start], rows[shape.start :]
    title = " | ".join(cell for row in above for cell in row.cells)
    found = Found(statements=[shape.labels[shape.share], title[:20_000]], remarks=shape.remarks)
    for row in above:
        is_heading = len(row.cells) > 1 and any(
            cell and cell in shape.labels[j] for j, cell in enumerate(row.cells[: shape.headed])
        )
        found.skipped.append(
            (row, account.COMMENT if is_comment(row) else account.HEADINGS if is_heading else account.TITLE)
        )
    labels = list(
        dict.fromkeys(cell for row in data for j in shape.naming if (cell := row.at(j)) and not amounts.is_number(cell))
    )
    settled = dict(zip(labels, names.in_table(labels), strict=True))
    for position, row in enumerate(data, start=1):
        if is_comment(row):
            found.skipped.append((row, account.COMMENT))
        elif named := _species(row, shape, settled):
            if delimiter in (",", SPACES):
                _check_commas(row, shape)
            text, unit = row.at(shape.share), "" if shape.unit is None else row.at(shape.unit)
            stray = (cell for j, cell in enumerate(row.cells) if not shape.labels[j] and j > shape.share)
            if not text and any(map(amounts.may_be_share, stray)):
                raise InputError(f"Row {row.number} has its share in another column than the other rows.")
            species = named[1] if amounts.is_zero(text) else names.certain(named[1], named[0], f"Row {row.number}")
            found.entries.append(Entry(row.number, named[0], species, text, unit))
        else:
            found.skipped.append((row, _other_row(row, shape, found, data[position:][:200])))
    if not found.entries:
        raise InputError("The file holds no row with a species and its share, such as 'n-decane, 49'.")
    others = (
        j
        for j in range(len(shape.labels))
        if j not in (*shape.naming, shape.unit) and not headings.is_remark(shape.labels[j])
    )
    beside = {cell for j in others if len(cells := {row.at(j) for row in data[:200]}) < 5 for cell in cells}
    below = (cell for row, why in found.skipped[len(above) :] if why != account.TOTAL for cell in row.cells[:5])
    found.statements += [" | ".join(sorted(beside)), " | ".join(below)[:20_000]]
    return found
