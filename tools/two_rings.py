"""Anchors for the decalins, tetralins and naphthalenes: measured parents, and their homologues by one-ring trends.

A parent is placed on a one-ring family at the carbon number that boils as it does. Each added carbon then moves it
along that family, and changes its constants as the family's change.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import chemicals
import numpy as np
from chemicals import dippr, heat_capacity, thermal_conductivity, viscosity, volume
from numpy.polynomial import Polynomial

from thermo import liquid
from thermo.base.checks import Array
from thermo.base.constants import REFERENCE_TEMPERATURE
from thermo.fuel import SPECIES, species
from tools import families, published
from tools.homologues import DENSITY_TEMPERATURE, Anchors, Curve

_CHAINS = ("methyl", "ethyl", "propyl", "butyl", "pentyl", "hexyl")
_CH2_VOLUME, _CH2_ENTHALPY = 0.0166, -25.6e6  # m³/kmol and J/kmol, as in every base family
# What the first methyl on a saturated ring adds, from cyclohexane to CA7 (CRC Handbook): 0.6 of a chain carbon's rise
# in boiling point, and −33.7 kJ/mol. Its volume is that of any CH2, as the handbook's methyl- and hexyltetralins show.
_FIRST_STEP, _FIRST_ENTHALPY = 0.6, -33.7e6
_CYCLOHEXANE = "110-82-7"
_MEASURED_NAPHTHALENES = {12: "1127-76-0", 13: "2765-18-6", 14: "1634-09-9"}
_DOUBLE_BONDS = {"DC": 0, "TE": 3, "NP": 5}


@dataclass(frozen=True)
class Trend:
    """A one-ring family, smoothed along its carbon number."""

    family: str

    @property
    def ids(self) -> list[str]:
        return [f"{self.family}{n}" for n in range(8, 17)]

    def of(self, values: Array) -> Polynomial:
        return Polynomial.fit(species.rows_of(self.ids)["t_boiling"], values, 2)

    def column(self, name: str) -> Polynomial:
        """A column of the species table, against the boiling point."""
        return self.of(species.rows_of(self.ids)[name])

    def boiling(self, start: float, carbons: float) -> float:
        """The boiling point so many `carbons` on from `start`."""
        position, grid = self.column("carbons"), np.linspace(380.0, 660.0, 281)
        return float(np.interp(position(start) + carbons, position(grid), grid))

    def log_viscosity(self, boiling: float, t: Array) -> Array:
        """Of the member that boils at `boiling`: a straight line through the family, at equal T over boiling point."""
        points = species.rows_of(self.ids)["t_boiling"]
        reduced = np.maximum(t / boiling, 0.5)  # colder than this, the lighter members are clamped at 220 K
        logs = [
            np.log(liquid.pure(name, reduced * point).viscosity) for name, point in zip(self.ids, points, strict=True)
        ]
        slope, intercept = np.polyfit(points[2:], np.array(logs)[2:], 1)
        return slope * boiling + intercept + _COLD_SLOPE * (boiling / t - 1.0 / reduced)


_COLD_SLOPE = 4.6  # ∂ln μ/∂(Tb/T) of CA12 at half its boiling point
_TRENDS = {"DC": Trend("CA"), "TE": Trend("AR"), "NP": Trend("AR")}


def _measured_viscosity(cas: str) -> tuple[Array, Array]:
    """Temperatures in a published fit's range, and ln(Pa s) there."""
    if cas in viscosity.mu_data_VN3.index:
        row = viscosity.mu_data_VN3.loc[cas]
        t = np.linspace(row.Tmin, row.Tmax, 20)
        return t, np.log([1e-3 * viscosity.Viswanath_Natarajan_3(x, row.A, row.B, row.C) for x in t])
    t = np.linspace(max(chemicals.Tm(cas), 270.0), chemicals.Tb(cas), 20)
    if cas in viscosity.mu_data_VDI_PPDS_7.index:
        return t, np.log([viscosity.PPDS9(x, *viscosity.mu_data_VDI_PPDS_7.loc[cas, list("ABCDE")]) for x in t])
    return t, np.log(
        [dippr.EQ101(x, *viscosity.mu_data_Perrys_8E_2_313.loc[cas, ["C1", "C2", "C3", "C4", "C5"]]) for x in t]
    )


def _conductivity(cas: str, like: str, critical: float) -> Curve:
    """The curve of `like` at equal T/Tc, scaled through a published value just above the melting point if
    there is one.
    """
    stretch, t = SPECIES[like].critical_temperature / critical, max(chemicals.Tm(cas), 300.0)
    measured = None
    if cas in thermal_conductivity.k_data_VDI_PPDS_9.index:
        measured = np.polynomial.polynomial.polyval(
            t, thermal_conductivity.k_data_VDI_PPDS_9.loc[cas, list("ABCDE")].tolist()
        )
    elif cas in thermal_conductivity.k_data_Perrys_8E_2_315.index:
        measured = dippr.EQ100(t, *thermal_conductivity.k_data_Perrys_8E_2_315.loc[cas, ["C1", "C2", "C3", "C4", "C5"]])
    grid = np.linspace(260.0, 0.95 * critical, 30)
    line = Polynomial.fit(grid, liquid.pure(like, grid * stretch).conductivity, 1)
    return line * (measured / line(t) if measured else 1.0)


def _liquid_density(cas: str) -> float:
    """kg/m³ at 20 °C; for naphthalene, which is then solid, of the supercooled liquid."""
    if chemicals.Tm(cas) < DENSITY_TEMPERATURE:
        return published.handbook_density(cas)
    row = volume.rho_data_VDI_PPDS_2.loc[cas]
    return float(volume.volume_VDI_PPDS(DENSITY_TEMPERATURE, row.Tc, row.rhoc, row.A, row.B, row.C, row.D))


def _surface_tension(family: str, carbons: int, molar_volume: float) -> float:
    """From Quayle's parachor: 9.0 a carbon, 15.5 a hydrogen, 19.1 a double bond and 0.8 a ring."""
    hydrogens = families.hydrogens(families.groups(family, carbons))
    parachor = 9.0 * carbons + 15.5 * hydrogens + 19.1 * _DOUBLE_BONDS[family] + 1.6
    return 1e-3 * (parachor / (1000.0 * 1.004 * molar_volume)) ** 4  # 0.4% larger at 25 °C than at 20


def _viscosity(trend: Trend, boiling: float, offset: float, power: float) -> Curve:
    return lambda t: np.exp(offset + power * trend.log_viscosity(boiling, t))


def _parent(family: str, carbons: int, name: str, cas: str, *isomers: str) -> tuple[Anchors, tuple[float, float]]:
    """A measured compound, or the mean of its `isomers`; and the map from its family's ln μ to its own."""
    numbers, trend = isomers or (cas,), _TRENDS[family]

    def mean(lookup: object) -> float:
        return float(np.mean([lookup(number) for number in numbers]))  # type: ignore[operator]

    boiling, critical = mean(chemicals.Tb), mean(chemicals.Tc)
    t, logs = np.concatenate([_measured_viscosity(number) for number in numbers], axis=1)
    power, offset = np.polyfit(trend.log_viscosity(boiling, t), logs, 1)
    molar_volume = chemicals.MW(numbers[0]) / mean(_liquid_density)
    capacity = mean(lambda number: 1000.0 * heat_capacity.CRC_standard_data.loc[number, "Cpl"])
    like = "CA9" if family == "DC" else "AR9"
    parent = Anchors(
        id=f"{family}{carbons}",
        name=name,
        family=family,
        cas=cas,
        carbons=carbons,
        groups=families.groups(family, carbons),
        boiling=boiling,
        critical=critical,
        critical_pressure=mean(chemicals.Pc),
        melting=mean(chemicals.Tm),
        # For naphthalene, the gas's less 55.6 kJ/mol, the latent heat of its supercooled liquid (Chirico and others,
        # 1993)
        formation_enthalpy=mean(lambda number: 1000.0 * (chemicals.Hfl(number) or chemicals.Hfg(number) - 55.6e3)),
        molar_volume=molar_volume,
        expands_like=like,
        gas_heat_capacity=np.mean([published.gas_heat_capacity(number) for number in numbers], axis=0),
        surface_tension=_surface_tension(family, carbons, molar_volume),
        viscosity=_viscosity(trend, boiling, offset, power),
        conductivity=_conductivity(numbers[0], like, critical),
        estimated="surface tension, latent heat" + (", conductivity" if family == "DC" or carbons == 9 else ""),
        heat_capacity=None if np.isnan(capacity) else capacity,
    )
    return parent, (offset, power)


def _first_viscosity_step() -> float:
    """The fall in ln μ from cyclohexane to CA7 at equal T/Tb: a bare saturated ring packs unusually well."""
    t, bare = _measured_viscosity(_CYCLOHEXANE)
    stretch = SPECIES["CA7"].boiling_temperature / chemicals.Tb(_CYCLOHEXANE)
    return float(np.mean(np.log(liquid.pure("CA7", t * stretch).viscosity) - bare))


def _homologue(parent: Anchors, fit: tuple[float, float], carbons: int, name: str) -> Anchors:
    trend, added, on_ring = _TRENDS[parent.family], carbons - parent.carbons, parent.family != "NP"
    cas = _MEASURED_NAPHTHALENES.get(carbons, "") if parent.family == "NP" else ""
    measured = cas in chemicals.miscdata.CRC_organic_data.index
    boiling = chemicals.Tb(cas) if measured else trend.boiling(parent.boiling, added - 1.0 + _FIRST_STEP)
    molar_volume = parent.molar_volume + _CH2_VOLUME * added
    molar_volume = chemicals.MW(cas) / published.handbook_density(cas) if measured else molar_volume
    looseness = Polynomial.fit(range(8, 17), np.exp(-0.5 * species.rows_of(trend.ids)["vapor_pressure_c5"]), 1).deriv()(
        0
    )
    methylene = (
        published.gas_heat_capacity(SPECIES["CA12"].cas) - published.gas_heat_capacity(SPECIES["CA10"].cas)
    ) / 2.0
    liquid_methylene = (
        np.diff(
            [SPECIES[n].molar_mass * liquid.pure(n, REFERENCE_TEMPERATURE).heat_capacity for n in ("CA8", "CA12")]
        ).item()
        / 4.0
    )
    return replace(
        parent,
        id=f"{parent.family}{carbons}",
        name=name,
        cas=cas,
        carbons=carbons,
        groups=families.groups(parent.family, carbons),
        boiling=boiling,
        critical=parent.critical + trend.column("tc")(boiling) - trend.column("tc")(parent.boiling),
        critical_pressure=(parent.critical_pressure**-0.5 + looseness * added) ** -2,  # Lydersen: Pc^−½ is linear
        melting=chemicals.Tm(cas) if measured else parent.melting,
        formation_enthalpy=parent.formation_enthalpy
        + _CH2_ENTHALPY * added
        + on_ring * (_FIRST_ENTHALPY - _CH2_ENTHALPY),
        molar_volume=molar_volume,
        gas_heat_capacity=parent.gas_heat_capacity + added * methylene,
        surface_tension=_surface_tension(parent.family, carbons, molar_volume),
        viscosity=_viscosity(trend, boiling, fit[0] + (parent.family == "DC") * _first_viscosity_step(), fit[1]),
        estimated="all but the boiling point, melting point and density" if measured else "all",
        heat_capacity=parent.heat_capacity and parent.heat_capacity + added * liquid_methylene,
    )


def anchors() -> Iterator[Anchors]:
    series: tuple[Any, ...] = (
        ([], _parent("DC", 10, "decalin", "91-17-8", "493-01-6", "493-02-7"), "2-{}decalin"),
        ([_parent("TE", 9, "indane", "496-11-7")], _parent("TE", 10, "tetralin", "119-64-2"), "2-{}tetralin"),
        (
            [_parent("NP", 10, "naphthalene", "91-20-3")],
            _parent("NP", 11, "1-methylnaphthalene", "90-12-0"),
            "1-{}naphthalene",
        ),
    )
    for lighter, (parent, fit), pattern in series:
        yield from (item for item, _ in lighter)
        yield parent
        yield from (_homologue(parent, fit, n, pattern.format(_CHAINS[n - 11])) for n in range(parent.carbons + 1, 17))
