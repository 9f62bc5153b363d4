"""However the equations are set up and solved, a push has the same answer."""

import pytest

import srcframe
from srcframe.engine import equations
from tests.builders import frame

TWISTING = frame(storeys=[3.5, 3.0], bays={"x": [6.0], "y": [4.0]}, loads=[{"floor_load": 30}], eccentricity=0.2)


@pytest.mark.parametrize("limit", ["_MOST_BEAMS_ON_PENALTIES", "_MANY_BEAMS"])
def test_a_large_models_handler_and_solver_agree_with_a_small_ones(limit, monkeypatch):
    small = srcframe.pushover(TWISTING)
    monkeypatch.setattr(equations, limit, 0)
    large = srcframe.pushover(TWISTING)
    assert large.peak_base_shear_kN == pytest.approx(small.peak_base_shear_kN, rel=1e-3)
    assert large.ultimate_disp_mm == pytest.approx(small.ultimate_disp_mm, rel=5e-3)
    assert small.ultimate_disp_mm > 0
