"""The surrogate designer."""

import pytest
from pytest import approx

from thermo import Fuel, InputError, liquid, surrogate


@pytest.mark.parametrize(
    "options", [{"components": 3}, {"palette": ["NA10", "NA12", "IA9", "TMCH", "CA12", "AR9", "TE10"]}], ids=str
)
@pytest.mark.parametrize("shares", [{"NA10": 49, "TMCH": 44, "AR9": 7}, {"NA12": 50, "IA9": 20, "TE10": 30}], ids=str)
def test_the_designer_recovers_a_known_blend(shares, options):
    known = Fuel.from_moles(shares)
    assert surrogate.design(known, **options).fuel.mole_fractions == approx(dict(known.composition), abs=2e-3)


def test_typed_targets_are_met_or_said_to_be_out_of_reach():
    found = surrogate.design(surrogate.Targets(density=800, viscosity=1.5e-3, distillation_50=485), components=3)
    assert (
        liquid.properties(found.fuel, 298.15).density == approx(800, rel=1e-3)
        and max(abs(m.relative) for m in found.misses) < 2e-3
    )
    assert "density" in surrogate.design(surrogate.Targets(density=900), palette=["NA7", "NA10"]).notes[-1]
    with pytest.raises(InputError, match="No target"):
        surrogate.Targets()
