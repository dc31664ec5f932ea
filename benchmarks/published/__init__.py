"""Published figures that the models are held against. Each table gives its sources."""

import csv
from pathlib import Path


def rows(name: str) -> list[dict[str, str]]:
    lines = Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))
