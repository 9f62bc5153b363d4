"""Doing less must not change an answer."""

import pytest

import srcframe
from srcframe.report.views.checks import opening
from srcframe.results.result import Content
from tests.builders import GB, RC, frame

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


def two_way(alpha_max):
    sections = {"S": RC, "C": RC | {"h": 600}}
    given = {"bays": {"x": [6.0], "y": [4.0]}, "sections": sections, "columns": [{"section": "C"}]}
    return FRAME | given | {"seismic": GB | {"alpha_max": alpha_max}}


def test_the_same_row_governs_where_every_quick_push_ends_before_a_check_fails():
    whole, quick = srcframe.assess(two_way(0.5)), srcframe.assess(two_way(0.5), quick=True)
    assert quick.margins.first_failure_factor is None
    for result in (whole, quick):
        row = result.summary["governing"]
        assert (row["check"], row["direction"]) == ("Elasto-plastic drift, pushover", "y")
    assert " mm or more" in quick.verdict
    assert " mm or more" not in whole.verdict


@pytest.mark.parametrize(("reach_along_x", "shown"), [(1.44, "1.31 x"), (1.2, "")])
def test_a_factor_is_withheld_if_a_shorter_push_might_undercut_it(reach_along_x, shown):
    result = srcframe.assess(two_way(0.52), quick=True)
    checks = result.checks.copy()
    reach = checks.query("check == 'Push reaches the target' and direction == 'x'").index
    checks.loc[reach, "fails_at"] = reach_along_x
    parts = opening(Content("assess", "frame", result.summary, {"checks": checks}))
    listing = next(part for part in parts if not isinstance(part, str))
    row = listing.table.set_index("Check").loc["Elasto-plastic drift, pushover"]
    assert (row["Along"], row["Fails at"]) == ("y", shown)


def test_a_target_by_asce41_keeps_its_limit_on_the_strength_ratio():
    given = FRAME | {"seismic": {"code": "ASCE7", "sds": 0.3, "sd1": 0.12}}
    whole, quick = srcframe.assess(given), srcframe.assess(given, quick=True)
    assert set(quick.checks.query("check == 'Strength ratio'")["status"]) == {"pass"}
    assert quick.checks.equals(whole.checks)
