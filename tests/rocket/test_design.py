import io
import math

import ezdxf
import numpy as np
import pytest
from pytest import approx

from thermo import rocket
from thermo.base.errors import Caution
from thermo.rocket.propellants import naming

SMALL = rocket.Engine("ethanol", "nitrous oxide", 4, 25e5, exit_pressure=101325, thrust=3000, thrust_at=101325)


def test_each_way_to_give_the_size_gives_the_same_engine():
    result = SMALL.solve()
    assert result.throat_diameter == approx(0.0326, abs=5e-5)
    assert rocket.at_ambient(result).thrust == approx(3000)
    for size in (
        {"thrust_altitude": 0.0},
        {"mass_flow": result.mass_flow},
        {"thrust": result.thrust_vacuum, "thrust_at": None},
    ):
        assert SMALL.solve(**size).throat_diameter == approx(result.throat_diameter)


def test_the_design_sheet_against_a_hand_calculation():
    engine = rocket.Engine("RP-1", "LOX", 2.0, 20e5, 4, mass_flow=3.0)
    found = rocket.design(engine.solve(), rocket.Supply(20, 0.2, 5e5, 0.8, fuel_density=800.0))
    fuel, oxidizer = found.lines
    assert (fuel.mass, oxidizer.mass, fuel.tank_volume) == approx((20, 40, 20 / 800 / 0.8))
    assert oxidizer.density == approx(1141, abs=1)
    assert fuel.orifice_area == approx(1 / (0.8 * math.sqrt(2 * 800 * 5e5)))
    assert found.bulk_density == approx(3 / (1 / 800 + 2 / 1141), rel=1e-3)
    assert found.total_impulse == approx(60 * 9.80665 * engine.solve().isp_vacuum)


def test_a_choked_gas_orifice_and_a_flashing_liquid():
    result = rocket.solve("ethanol", "gaseous oxygen", 1.0, 10e5, 3, mass_flow=2.0)
    line = rocket.design(result, rocket.Supply(pressure_drop=20e5, discharge_coefficient=1.0)).lines[1]
    assert 1.0 / line.orifice_area == approx(0.6847 * 30e5 / math.sqrt(259.8 * 298.15), rel=3e-3)
    notes = rocket.design(SMALL.solve(oxidizer="N2O(L)")).notes
    assert any(isinstance(note, Caution) and "flashes" in note for note in notes)


@pytest.mark.parametrize("oxidizer", naming.OXIDIZERS)
@pytest.mark.parametrize("fuel", ["LH2", "RP-1", "isopropanol", "paraffin wax"])
def test_a_new_engine_suits_its_pair(fuel, oxidizer):
    engine = rocket.new_engine(fuel, oxidizer, 25e5, thrust=3000, thrust_at=101325)
    best = engine.sweep(mixture_ratio=rocket.mixture_ratios(engine))["isp_optimum"].max()
    assert engine.solve().isp_optimum > 0.985 * best and engine.contour().cylinder_length > 0
    assert rocket.at_ambient(engine.solve()).thrust == approx(3000)


def test_a_new_engine_starts_near_the_real_ones():
    for name in ("merlin-1d", "f-1", "vulcain-2", "raptor"):
        real = rocket.Engine.preset(name)
        assert rocket.usual_mixture_ratio(real) == approx(real.mixture_ratio, rel=0.17)


def test_the_dxf_holds_the_wall_in_millimetres():
    drawing = ezdxf.read(io.StringIO(SMALL.to_dxf()))
    points = np.array(drawing.modelspace().query("LWPOLYLINE")[0].get_points("xy"))
    assert drawing.units == ezdxf.units.MM and not drawing.audit().has_errors
    assert (2 * points[:, 1].min(), points[-1, 0]) == approx((32.6, 1e3 * SMALL.contour().x[-1]), abs=0.05)
