"""Rebuilds added_species.csv: the species beyond the base 40. Then run tools.build_models.

Usage: python -m tools.build_added_species
"""

import chemicals

from thermo import liquid
from thermo.base.constants import REFERENCE_TEMPERATURE
from thermo.fuel import SPECIES
from tools import families, homologues, published, recipe_species, two_rings
from tools.homologues import DENSITY_TEMPERATURE, Anchors
from tools.writing import write_table

HEADING = """
Species beyond the base 40, in the columns, units and range of liquid_species.csv and species_constants.csv.
Built by tools/build_added_species.py from measurements tabulated in `chemicals` (MIT licence): CRC Handbook, IUPAC,
TRC. Homologues of a measured parent follow the trends of the one-ring families (tools/two_rings.py).
Curves between those anchors are by corresponding states. `estimated` says which anchors are themselves estimates.
"""


def trimethylcyclohexane() -> Anchors:
    """From the one isomer whose constants were measured, 1α,3α,5β; transport by corresponding states on CA7."""
    cas, like = "1795-26-2", SPECIES["CA7"]
    critical, mass = chemicals.Tc(cas), SPECIES["CA9"].molar_mass
    volume = mass / published.handbook_density(cas)
    stretch = like.critical_temperature / critical
    size = volume * liquid.pure(like.id, DENSITY_TEMPERATURE * stretch).density / like.molar_mass
    scale, heavier = size ** (-2.0 / 3.0) / stretch**0.5, (mass / like.molar_mass) ** 0.5

    latent_heat = liquid.pure(like.id, REFERENCE_TEMPERATURE * stretch).latent_heat * like.molar_mass / stretch
    return Anchors(
        id="TMCH",
        name="1,3,5-trimethylcyclohexane",
        family="CA",
        cas="1839-63-0",
        carbons=9,
        groups={"CH3": 3, "CH2": 3, "CH": 3},
        boiling=chemicals.Tb(cas),
        critical=critical,
        critical_pressure=chemicals.Pc(cas),
        melting=chemicals.Tm(cas),
        formation_enthalpy=1000.0 * chemicals.Hfg(cas) - latent_heat,
        molar_volume=volume,
        expands_like=like.id,
        gas_heat_capacity=published.gas_heat_capacity(cas),
        # Quayle's parachor: CA9's, less 3.7 for each of the two further branches
        surface_tension=1e-3 * ((families.parachor("CA", 9) - 7.4) / (1000.0 * volume)) ** 4,
        viscosity=lambda t: liquid.pure(like.id, t * stretch).viscosity * scale * heavier,
        conductivity=lambda t: liquid.pure(like.id, t * stretch).conductivity / heavier,  # Sato and Riedel's scaling
        estimated="viscosity, conductivity, surface tension, heat capacity, latent heat",
    )


def main() -> None:
    write_table(
        "added_species.csv",
        HEADING,
        [homologues.row(item) for item in (trimethylcyclohexane(), *two_rings.anchors(), *recipe_species.anchors())],
    )


if __name__ == "__main__":
    main()
