"""Anchors for the species of published surrogates, and for the n-alkanes beyond the base table."""

from collections.abc import Iterator

import chemicals
import numpy as np
from chemicals import dippr, heat_capacity, phase_change, thermal_conductivity, viscosity

from thermo import liquid
from thermo.base.checks import Array
from thermo.base.constants import REFERENCE_TEMPERATURE
from thermo.fuel import SPECIES
from tools import families, published
from tools.homologues import DENSITY_TEMPERATURE, Anchors, Curve

_XYLENE, _TRIMETHYL = {"ACH": 4, "ACCH3": 2}, {"ACH": 3, "ACCH3": 3}
_ALKANES = {5: "pent", 6: "hex", 17: "heptadec", 18: "octadec", 19: "nonadec", 20: "eicos"}
_ISOOCTANE = "540-84-1"
# The id, the name, the groups, and the base species that it is most like
_MEASURED = (
    *((f"NA{n}", f"n-{stem}ane", families.groups("NA", n), "NA7" if n < 7 else "NA16") for n, stem in _ALKANES.items()),
    ("IA5", "2-methylbutane", families.groups("IA", 5), "IA7"),
    ("IA6", "2-methylpentane", families.groups("IA", 6), "IA7"),
    ("TMP", "2,2,4-trimethylpentane", {"CH3": 5, "CH2": 1, "CH": 1, "C": 1}, "IA8"),
    ("CA6", "cyclohexane", {"CH2": 6}, "CA7"),
    ("AR6", "benzene", {"ACH": 6}, "AR7"),
    *((f"{place.upper()}XYL", f"{place}-xylene", _XYLENE, "AR8") for place in "omp"),
    *((f"TMB{places}", f"{','.join(places)}-trimethylbenzene", _TRIMETHYL, "AR9") for places in ("123", "124", "135")),
)
# kg/m³ and Pa s at 293.15 K: Luning Prak and others, J. Chem. Eng. Data 60 (2015). N/m, near theirs; and K, assumed
# for HMN.
_BRANCHED = (
    ("PMH", "2,2,4,6,6-pentamethylheptane", {"CH3": 7, "CH2": 2, "CH": 1, "C": 2}, 745.21, 1.31e-3, 0.0214, 206.15),
    ("HMN", "2,2,4,4,6,8,8-heptamethylnonane", {"CH3": 9, "CH2": 3, "CH": 1, "C": 3}, 784.48, 3.71e-3, 0.0238, 200.0),
)


def published_conductivity(cas: str) -> Curve:
    if cas in thermal_conductivity.k_data_VDI_PPDS_9.index:
        return np.polynomial.Polynomial(thermal_conductivity.k_data_VDI_PPDS_9.loc[cas, list("ABCDE")].tolist())
    return np.polynomial.Polynomial(
        thermal_conductivity.k_data_Perrys_8E_2_315.loc[cas, ["C1", "C2", "C3", "C4", "C5"]].tolist()
    )


def _viscosity(cas: str, like: str) -> Curve:
    """The published curve from the melting point to a little past boiling, and beyond those the shape of `like`'s."""
    low, high, stretch = (
        max(chemicals.Tm(cas), 220.0),
        chemicals.Tb(cas) + 40.0,
        SPECIES[like].critical_temperature / chemicals.Tc(cas),
    )

    def fitted(t: float) -> float:
        if cas in viscosity.mu_data_VDI_PPDS_7.index:
            return float(viscosity.PPDS9(t, *viscosity.mu_data_VDI_PPDS_7.loc[cas, list("ABCDE")]))
        return float(dippr.EQ101(t, *viscosity.mu_data_Perrys_8E_2_313.loc[cas, ["C1", "C2", "C3", "C4", "C5"]]))

    def curve(t: Array) -> Array:
        inside, scale = np.clip(t, low, high), np.where(t > high, stretch, 1.0)
        return (
            np.vectorize(fitted)(inside)
            * liquid.pure(like, scale * t).viscosity
            / liquid.pure(like, scale * inside).viscosity
        )

    return curve


def _carbons(groups: dict[str, int]) -> int:
    return sum(count * (2 if group.startswith("ACC") else 1) for group, count in groups.items())


def _gas_heat_capacity(cas: str, carbons: int, like: str) -> Array:
    """TRC's; for the heavy n-alkanes, whose rows stray at high temperature, their family's trend."""
    if like != "NA16":
        return published.gas_heat_capacity(cas)
    ten, twelve = (published.gas_heat_capacity(SPECIES[name].cas) for name in ("NA10", "NA12"))
    return twelve + 0.5 * (carbons - 12) * (twelve - ten)


def _measured(key: str, name: str, groups: dict[str, int], like: str) -> Anchors:
    cas, carbons, heavy = chemicals.CAS_from_any(name), _carbons(groups), like == "NA16"
    critical, base = chemicals.Tc(cas), liquid.pure(like, DENSITY_TEMPERATURE)
    # A heavy n-alkane is solid at room temperature, so its liquid follows the family.
    volume = (
        SPECIES[like].molar_mass / base.density + 0.0164 * (carbons - 16)
        if heavy
        else chemicals.MW(cas) / published.handbook_density(cas)
    )
    fits = [
        scale * (1.0 - REFERENCE_TEMPERATURE / critical) ** n
        for scale, n, _ in published.surface_tension_fits(cas, critical)
    ]
    capacity = heat_capacity.CRC_standard_data["Cpl"].get(cas, np.nan)
    return Anchors(
        id=key,
        name=name,
        family=SPECIES[like].family,
        cas=cas,
        carbons=carbons,
        groups=groups,
        boiling=chemicals.Tb(cas),
        critical=critical,
        critical_pressure=chemicals.Pc(cas),
        melting=chemicals.Tm(cas),
        formation_enthalpy=SPECIES[like].formation_enthalpy - 25.6e6 * (carbons - 16)
        if heavy
        else 1e3 * chemicals.Hfl(cas),
        molar_volume=volume,
        expands_like=like,
        gas_heat_capacity=_gas_heat_capacity(cas, carbons, like),
        surface_tension=published.jasper_surface_tension(cas) or fits[0],
        viscosity=_viscosity(cas, like),
        conductivity=published_conductivity(cas),
        estimated="",
        heat_capacity=None if np.isnan(capacity) else 1e3 * capacity,
    )


def _branched(
    key: str, name: str, groups: dict[str, int], density: float, thickness: float, tension: float, melting: float
) -> Anchors:
    """Its viscosity follows the n-alkane that is as viscous; the rest is as iso-octane differs from n-octane."""
    cas, carbons = chemicals.CAS_from_any(name), _carbons(groups)
    critical, boiling, pressure, straight = chemicals.Tc(cas), chemicals.Tb(cas), chemicals.Pc(cas), f"NA{carbons}"

    def log_viscosity(t: Array | float) -> Array:
        return np.log([liquid.pure(f"NA{n}", t).viscosity for n in (carbons - 2, carbons)])

    lighter, same = log_viscosity(DENSITY_TEMPERATURE)
    place = (np.log(thickness) - lighter) / (same - lighter)
    latent_heat = 1e3 * phase_change.Pitzer(
        REFERENCE_TEMPERATURE, critical, chemicals.LK_omega(boiling, critical, pressure)
    )
    branching = published.gas_heat_capacity(_ISOOCTANE) - published.gas_heat_capacity(SPECIES["NA8"].cas)
    poorer = float(
        published_conductivity(_ISOOCTANE)(np.array(300.0))
        / published_conductivity(SPECIES["NA8"].cas)(np.array(300.0))
    )
    return Anchors(
        id=key,
        name=name,
        family="IA",
        cas=cas,
        carbons=carbons,
        groups=groups,
        boiling=boiling,
        critical=critical,
        critical_pressure=pressure,
        melting=melting,
        formation_enthalpy=1e3 * chemicals.Hfg(cas) - latent_heat,
        molar_volume=chemicals.MW(cas) / density,
        expands_like=f"IA{carbons}",
        gas_heat_capacity=_gas_heat_capacity(cas, carbons, "NA16") + groups["C"] * branching,
        surface_tension=tension,
        viscosity=lambda t: np.exp(np.array([1.0 - place, place]) @ log_viscosity(t)),
        conductivity=lambda t: poorer * published_conductivity(SPECIES[straight].cas)(t),
        estimated="all but the boiling point, and the density and viscosity at 20 °C",
    )


def anchors() -> Iterator[Anchors]:
    yield from (_measured(*item) for item in _MEASURED)
    yield from (_branched(*item) for item in _BRANCHED)
