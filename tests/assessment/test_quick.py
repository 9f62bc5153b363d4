"""Doing less must not change an answer."""

import pytest

import srcframe
from tests.builders import GB, frame

FRAME = frame(storeys=[3.5, 3.0], loads=[{"beam_load": 20, "joint_load": 300}])


@pytest.mark.parametrize(("alpha_max", "shorter"), [(0.2, True), (3.5, False)])
def test_a_quick_assessment_has_the_same_rows(alpha_max, shorter):
    given = FRAME | {"seismic": GB | {"alpha_max": alpha_max}}
    whole, quick = srcframe.assess(given), srcframe.assess(given, quick=True)
    assert (quick.acceptable, quick.collapses) == (whole.acceptable, whole.collapses)
    rows = whole.checks.merge(quick.checks, on=["check", "hazard", "direction"])
    unseen = whole.checks[~whole.checks["check"].isin(quick.checks["check"])]  # doubts that arise beyond the target
    assert set(unseen["status"]) <= {"pass"}
    assert rows["status_x"].tolist() == rows["status_y"].tolist()
    assert rows["demand_y"].tolist() == pytest.approx(rows["demand_x"].tolist(), rel=1e-3, nan_ok=True)
    assert (len(quick.capacity) < len(whole.capacity)) == shorter
