"""Writes a table into `thermo/data`."""

import csv
from collections.abc import Mapping, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "thermo" / "data"


def write_table(name: str, heading: str, rows: Sequence[Mapping[str, object]], digits: int = 10) -> None:
    """Write `rows` as CSV under `heading`, which gives their source, units and range."""
    with (DATA / name).open("w", encoding="utf-8", newline="") as file:
        file.writelines(f"# {line.strip()}\n" for line in heading.strip().splitlines())
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        for row in rows:
            writer.writerow({key: f"{v:.{digits}g}" if isinstance(v, float) else v for key, v in row.items()})
    print(f"{name}: {len(rows)} rows")
