"""Reads the text tables of `thermo/data`."""

import csv

from thermo.base.paths import DATA


def read_table(name: str) -> list[dict[str, str]]:
    """The rows of a CSV file in `thermo/data`, without the comment lines that give its source and units."""
    with (DATA / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(line for line in file if not line.startswith("#")))
