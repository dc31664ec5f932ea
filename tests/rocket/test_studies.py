"""What-ifs around an engine."""

import pytest
from pytest import approx

from tests.peers import cea_rocket
from thermo import rocket

RS25 = rocket.Engine.preset("rs-25")


@pytest.mark.peer
def test_the_best_mixture_ratio_is_a_peak_of_ceas_curve():
    best = rocket.best_mixture_ratio(RS25)
    isp = [cea_rocket("H2(L)", "O2(L)", best.mixture_ratio + step, 20.64e6, 69).isp_vacuum for step in (-0.05, 0, 0.05)]
    assert isp[1] == max(isp) == approx(best.isp_vacuum)


@pytest.mark.peer
def test_sensitivities_match_cea():
    rows = {row.input: row for row in rocket.sensitivity(RS25)}
    base, raised = (cea_rocket("H2(L)", "O2(L)", 6.03 * factor, 20.64e6, 69) for factor in (1, 1.01))
    assert rows["mixture_ratio"].c_star == approx(100 * (raised.c_star / base.c_star - 1), abs=1e-3)
    assert rows["area_ratio"].chamber_temperature == 0 < rows["area_ratio"].isp_vacuum
