"""The two-dimensional flow in a nozzle."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

from tests.rocket.nozzle.test_geometry import geometries
from tests.strategies import log_uniform
from thermo import rocket
from thermo.kernels.rocket import streamtubes
from thermo.rocket.nozzle import perfect_gas

# p/p0 at each eighth of an inch from the throat of a 15° cone in air: Back, Massier and Gier, AIAA J. 3(9), 1965
BACK = [0.447, 0.353, 0.265, 0.212, 0.189, 0.173, 0.159, 0.144, 0.129, 0.114, 0.106]
BACK += [0.095, 0.088, 0.079, 0.071, 0.064, 0.061, 0.060, 0.058, 0.057, 0.053]


def air(area_ratio, geometry):
    return rocket.Engine(
        "air", None, None, 1e6, area_ratio, fuel_temperature=590.0, throat_diameter=1.55 * 0.0254, geometry=geometry
    )


def test_backs_cone():
    found = air(4.0, rocket.Geometry("conical", upstream_arc=2, downstream_arc=2)).flow_field()
    ours = np.interp(np.arange(21) * 0.0254 / 8, found.x - found.throat_position, found.wall_pressure) / 1e6
    assert np.abs(ours / BACK - 1).mean() < 0.06


def test_the_source_flow_of_a_cone_stays_a_source_flow():
    half, angles = math.radians(15), np.linspace(0, math.radians(15), 49)
    sphere = 1 / math.sin(half)
    start = perfect_gas.Start(
        sphere * (np.cos(angles) - math.cos(half)),
        sphere * np.sin(angles),
        np.full(48, 1.5),
        0.5 * (angles[1:] + angles[:-1]),
    )
    found = perfect_gas.flow(np.array([0, 20.0]), np.array([1, 1 + 20 * math.tan(half)]), 1.25, start)
    x = sphere * math.cos(half) + 20 + 0.5 * (start.offset[1:] + start.offset[:-1])
    distance = np.hypot(x, found.field[-1, streamtubes.RADIUS])
    exact = perfect_gas.mach_at(perfect_gas.area_at(1.5, 1.25) * (distance / sphere) ** 2, 1.25)
    assert found.field[-1, streamtubes.MACH] == approx(exact, rel=2e-3)


@pytest.mark.parametrize("geometry", [rocket.Geometry(), rocket.Geometry("conical")], ids=["bell", "cone"])
def test_mass_is_conserved_on_every_plane(geometry):
    engine = air(5.0, geometry)
    found, gas = engine.flow_field(), engine.solve().chamber
    t = gas.temperature / (1 + 0.5 * (found.gamma - 1) * found.mach**2)
    flux = found.pressure * found.mach * np.sqrt(found.gamma / (gas.gas_constant * t)) * np.cos(np.radians(found.angle))
    flows = 2 * math.pi * found.radius**2 * np.trapezoid(flux * found.across, found.across)
    assert flows == approx(np.median(flows), rel=0.005)


@pytest.mark.parametrize(("area_ratio", "loss"), [(8, 0.0141), (16, 0.0101), (40, 0.0081)])
def test_a_bells_divergence_against_raos_contours(area_ratio, loss):
    """By the characteristics of `rockmoc` 0.8, for γ = 1.2 and 80% length."""
    engine = rocket.Engine("RP-1", "LOX", 2.0, 7e6, area_ratio, thrust=1e5)
    found = engine.flow_field()
    assert 1 - found.divergence_efficiency == approx(loss, rel=0.12)
    assert engine.contour().divergence_efficiency == found.divergence_efficiency
    assert 1.4 < found.wall_pressure[-1] / engine.solve().exit.pressure < 1.9


@settings(max_examples=60)
@given(geometries, log_uniform(3, 1000))
def test_the_march_survives_any_nozzle(geometry, area_ratio):
    found = rocket.Engine("LH2", "LOX", 6, 1e7, area_ratio, thrust=5e5, geometry=geometry).flow_field()
    assert np.isfinite(found.mach).all() and (found.pressure > 0).all() and 0.9 < found.divergence_efficiency <= 1


@pytest.mark.parametrize(("name", "isp"), [("vulcain-2", 340), ("yf-77", 341), ("rs-25", 383)])
def test_engines_that_run_full_on_the_pad(name, isp):
    ground = rocket.at_ambient(rocket.Engine.preset(name).solve())
    assert ground.isp == approx(isp, abs=0.6) and not ground.separated
