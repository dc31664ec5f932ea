"""A droplet at one moment of its life: its size, and the temperature and composition inside it."""

import numpy as np

from pages.ui.case import units
from pages.ui.sheet import colors, fuel_figures
from pages.ui.sheet.plot import Axis
from pages.ui.sheet.sheet import Sheet
from thermo import droplet
from thermo.base.checks import Array

_TEMPERATURE = Axis("Temperature", units.TEMPERATURE)
_AROUND = np.linspace(0.0, 2.0 * np.pi, 73)
_CELLS = np.linspace(-1.0, 1.0, 81)


def _at(life: droplet.History, time: float, values: Array) -> Array:
    """A profile from the centre to the surface, between two steps."""
    place = float(np.interp(time, life.time, np.arange(len(life.time))))
    low = min(int(place), len(values) - 2)
    return np.resize(values[low] + (place - low) * (values[low + 1] - values[low]), max(values.shape[1], 2))


def draw(sheet: Sheet, life: droplet.History, time: float) -> None:
    first, radius = 0.5 * life.diameter[0], 0.5 * float(np.interp(time, life.time, life.diameter))
    radii, reach = _at(life, time, life.radii), 0.52 * life.diameter.max()
    nodes = radii / radii[-1] if life.radii.shape[1] > 1 else np.array([0.0, 1.0])
    temperatures, across = (
        _at(life, time, life.temperature_profiles),
        Axis("", units.SMALL_LENGTH, span=(-reach, reach)),
    )
    sheet.detail("Diameter then", 2.0 * radius, units.SMALL_LENGTH, 3)
    sheet.detail("Surface temperature then", temperatures[-1], units.TEMPERATURE)
    plot = sheet.plot("The droplet", across._replace(name="From the centre"), across, height=300)
    plot.reading = f"at {sheet.text(time, units.SECONDS, 3)}"
    field = np.interp(np.hypot(_CELLS, _CELLS[:, None]), nodes, plot.shown(_TEMPERATURE, temperatures), right=np.nan)
    coldest, hottest = plot.shown(
        _TEMPERATURE, [life.temperature_profiles.min(), life.temperature_profiles.max() + 0.1]
    ).tolist()
    cells = plot.shown(across, radius * _CELLS)
    fill = {"type": "heatmap", "x": cells, "y": cells, "z": field, "zmin": coldest, "zmax": hottest}
    plot.traces.append(fill | {"name": "", "showlegend": False, "hoverinfo": "skip", **plot.color_bar(_TEMPERATURE)})
    plot.line(first * np.cos(_AROUND), first * np.sin(_AROUND), color=colors.GREY, dash="dot", width=1.2, backdrop=True)
    plot.line(radius * np.cos(_AROUND), radius * np.sin(_AROUND), width=1.5, backdrop=True)
    plot.layout["yaxis"] |= {"scaleanchor": "x", "constrain": "domain", "showgrid": False}
    plot.layout["xaxis"] |= {"constrain": "domain", "showgrid": False}
    shares = {name: _at(life, time, values) for name, values in life.mass_fraction_profiles.items()}
    axis = Axis("Share by mass", units.PERCENT, span=(0.0, 1.02) if len(shares) <= fuel_figures.MAX_NAMED else None)
    plot = sheet.plot("Its composition then", Axis("Radius / droplet radius"), axis, height=300)
    fuel_figures.species_lines(plot, nodes, shares, width=2.0)
