"""The edge of the jet, against the tables of NACA Report 1135."""

import math

from pytest import approx

from thermo import rocket
from thermo.rocket.nozzle import jet


def test_a_fan_and_an_oblique_shock_turn_the_flow_as_tabulated():
    assert math.degrees(jet.turning(2.0, 0.02722 / 0.1278, 1.4)) == approx(49.757 - 26.380, abs=0.02)  # to Mach 3
    assert math.degrees(jet.turning(2.0, 1.7066, 1.4)) == approx(-10.0, abs=0.02)


def test_the_jet_is_pinched_on_the_pad_and_spreads_on_the_way_up():
    engine = rocket.Engine.preset("rs-25")
    low, high = (jet.edge(engine.solve(), engine.contour(), ambient) for ambient in (101_325, 1000))
    assert low.turn < 0 < high.turn and low.radius[-1] < engine.contour().radius[-1] < high.radius[-1]
