"""The contour."""

import math

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.strategies import log_uniform
from thermo import rocket

RS25 = rocket.Engine.preset("rs-25")
geometries = st.builds(
    rocket.Geometry,
    nozzle=st.sampled_from(["bell", "conical"]),
    length_fraction=st.floats(0.6, 1.0),
    cone_angle=st.floats(5, 30),
    contraction_ratio=st.floats(1.05, 6),
    characteristic_length=st.floats(1.5, 3),
    converging_angle=st.floats(20, 60),
    upstream_arc=st.floats(0.3, 3),
    downstream_arc=st.floats(0.2, 0.6),
)


@settings(max_examples=60)
@given(geometries, log_uniform(3, 400))
def test_a_contour_has_its_area_ratio_its_volume_and_no_corner(geometry, area_ratio):
    shape = RS25.changed(geometry=geometry, area_ratio=area_ratio, thrust=5e5).contour(600)
    throat = shape.radius.argmin()
    x, r = shape.x[: throat + 1], shape.radius[: throat + 1]
    assert (shape.radius[-1] / r[-1]) ** 2 == approx(area_ratio) and (r[0] / r[-1]) ** 2 == approx(
        geometry.contraction_ratio
    )
    assert np.trapezoid(r**2, x) / r[-1] ** 2 == approx(geometry.characteristic_length, rel=2e-4)
    assert np.abs(np.diff(np.arctan2(np.diff(shape.radius), np.diff(shape.x)))).max() < math.radians(2)
    assert (np.diff(shape.x) > 0).all() and (np.diff(shape.mach) >= 0).all() and shape.mach[throat] == approx(1)


def test_a_bell_is_its_fraction_of_a_cone_and_a_cone_loses_what_sutton_tabulates():
    bell, cone = RS25.contour(), RS25.changed(geometry=rocket.Geometry("conical")).contour()
    assert bell.x[-1] - bell.throat_position == approx(
        0.8 * (bell.radius[-1] - bell.throat_radius) / math.tan(math.radians(15))
    )
    assert cone.divergence_efficiency == approx(0.9830, abs=5e-5) and 0.983 < bell.divergence_efficiency < 0.995
    assert 2 * bell.throat_radius == approx(0.27, abs=0.005)
