"""Rebuilds liquid_species.csv from DropletPalette's coefficients, given as a CSV file with one row a species.

Usage: python -m tools.build_liquid_species COEFFICIENTS.csv
"""

import csv
import sys

from tools.writing import write_table

HEADING = """
The 40 base species: n-alkanes (NA), 2-methylalkanes (IA), n-alkylcyclohexanes (CA), n-alkylbenzenes (AR), C7 to C16.
Source: DropletPalette (Sun and Liu, 2025; MIT licence; doi:10.5281/zenodo.17566401), exactly as tabulated.
Units: kg/kmol, K, kmol/m3, J/kmol, Pa, J/(kmol K), W/(m K), Pa s. The formulas are in docs/liquids.md.
Range: 220 K to Tc. Built by tools/build_liquid_species.py.
"""


def main(path: str) -> None:
    with open(path, encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(line for line in file if not line.startswith("#")))
    expected = [f"{family}{carbons}" for family in ("NA", "IA", "CA", "AR") for carbons in range(7, 17)]
    if [row["id"] for row in rows] != expected:
        sys.exit("The file must hold NA7 to AR16, in that order.")
    write_table("liquid_species.csv", HEADING, rows)


if __name__ == "__main__":
    main(sys.argv[1])
