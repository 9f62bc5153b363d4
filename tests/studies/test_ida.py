import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import srcframe
from srcframe.analysis import shaking
from srcframe.analysis.prepared import prepare
from srcframe.analysis.pushover import pushover_of
from srcframe.analysis.shaking import Shaker
from srcframe.signals.record_sets import read_record_set
from srcframe.studies.ida import Search, collapse_interval, confirm, explore
from srcframe.studies.ida_findings import Findings
from srcframe.studies.ida_motion import IdaRun
from srcframe.studies.ida_study import Study, Traced
from tests.analysis.test_history import burst
from tests.builders import GB, frame

WEAK = frame(hinges={"moment": {"points": [[0, 120], [0.01, 125], [0.03, 60]]}}, seismic=GB, design={"base_shear": 80})


def falls_at(capacity):
    return lambda intensity: "collapsed" if intensity >= capacity else "finished"


def half_used(_):
    return 0.5


@given(st.floats(0.02, 9), st.sampled_from(["quick", "hunt-fill"]), st.floats(0, 3), st.floats(0.005, 0.5))
def test_collapse_is_bracketed_to_the_tolerance_however_the_runs_mislead(capacity, method, used, tolerance):
    ends = explore(falls_at(capacity), lambda _: used, Search(method, guess=0.8, highest=10, tolerance=tolerance))
    stood, fell = collapse_interval(ends)
    assert stood < capacity <= fell <= (1 + tolerance) * stood
    assert len(ends) >= 12 if method == "hunt-fill" else len(ends) <= 30


def test_a_quick_search_is_shorter_for_knowing_the_reserve_of_the_runs_that_stood():
    search = Search("quick", guess=0.8, highest=10)
    guided = blind = 0
    for capacity in np.geomspace(0.81, 1.6, 30):
        guided += len(explore(falls_at(capacity), lambda x, most=capacity: (x / most) ** 2, search))
        blind += len(explore(falls_at(capacity), half_used, search))
    assert guided < 0.8 * blind


def test_a_record_that_never_collapses_is_a_survivor():
    assert collapse_interval(explore(falls_at(99), half_used, Search("quick", guess=1, highest=5))) == (5, None)


def test_filling_finds_a_collapse_below_a_survival():
    ends = explore(
        lambda x: "collapsed" if 0.42 < x < 0.58 or x > 1.2 else "finished",
        half_used,
        Search("hunt-fill", guess=1, highest=10),
    )
    assert collapse_interval(ends) == pytest.approx((0.42, 0.42), rel=0.05)


def test_unconverged_runs_are_neither_collapses_nor_survivals():
    ends = explore(
        lambda x: "finished" if x < 0.6 else "not converged" if x < 0.8 else "collapsed",
        half_used,
        Search("quick", guess=1, highest=10),
    )
    stood, fell = collapse_interval(ends)
    assert 0.57 < stood < 0.6 and 0.8 <= fell < 0.84
    assert "not converged" in ends.values()


@pytest.fixture(scope="module")
def records(tmp_path_factory):
    folder = tmp_path_factory.mktemp("records")
    for seed in range(6):
        motion = burst(seed, duration=5)
        np.savetxt(
            folder / f"{seed // 2}{'ab'[seed % 2]}_burst.csv",
            np.c_[motion.time, motion.acceleration],
            delimiter=",",
            header="time_s,acc_g",
            comments="",
        )
    return folder


def test_ida_agrees_with_single_histories_and_resumes(records, tmp_path):
    result = srcframe.ida(WEAK, records, method="quick", measure="pga", workers=1, journal=tmp_path / "journal")
    first = result.tables["records"].iloc[0]
    ends = [
        srcframe.history(WEAK, records / f"{first['record']}.csv", pga=pga).summary["history"]["end"]
        for pga in (0.95 * first["survived_g"], 1.05 * first["collapsed_g"])
    ]
    assert ends == ["finished", "collapsed"]
    middles = np.log(result.tables["records"][["survived_g", "collapsed_g"]]).mean(axis=1)
    fit, margin = result.summary["fragility"], result.summary["p695"]
    assert (fit["median_g"], fit["beta"]) == pytest.approx((np.exp(middles.mean()), middles.std(ddof=0)), rel=0.02)
    assert margin["overstrength"] == pytest.approx(srcframe.pushover(WEAK).peak_base_shear_kN / 80)
    assert margin["s_mt_g"] == pytest.approx(0.9)  # on the plateau of the rare spectrum
    assert result.summary["hazards"][0]["intensity_g"] == pytest.approx(0.45 * 0.9)
    assert len(list((tmp_path / "journal").rglob("*.*"))) >= 6
    again = srcframe.ida(WEAK, records, method="quick", measure="pga", workers=1, journal=tmp_path / "journal")
    assert again.runs.equals(result.runs)
    assert srcframe.load(result.save(tmp_path / "out")).verdict == result.verdict


def test_stripes_with_no_collapse_give_no_fragility(records, tmp_path):
    result = srcframe.ida(WEAK, records, intensities=[0.02, 0.05], workers=1)
    assert result.summary["ida"] | {"runs": 12, "survived": 12, "method": "stripes"} == result.summary["ida"]
    assert (result.summary["fragility"]["median_g"], result.summary["p695"], len(result.fragility)) == (None, None, 0)
    assert "Nothing collapsed" in (result.save(tmp_path) / "report.html").read_text(encoding="utf-8")


def test_one_stripe_gives_no_margin(records):
    result = srcframe.ida(WEAK, records, intensities=[0.5], workers=1)
    assert result.figures.collapsed and result.figures.survived
    assert (result.median_g, result.p695) == (None, None)


def test_a_3d_frame_takes_each_pair_both_ways_round(records):
    result = srcframe.ida(WEAK | {"bays": {"x": [6.0], "y": [4.0]}}, records, intensities=[0.1], workers=1)
    assert result.runs["record"][:2].tolist() == ["0a_burst + 0b_burst", "0b_burst + 0a_burst"]
    assert len(result.runs) == 6


@given(st.floats(0.3, 3), st.floats(0.5, 2), st.sampled_from(["quick", "hunt-fill"]))
def test_confirming_finds_the_collapse_of_the_better_run(capacity, change, method):
    search = Search(method, guess=0.8, highest=10)
    first = explore(falls_at(capacity), half_used, search)
    stood, fell = collapse_interval(confirm(falls_at(capacity * change), half_used, search, first))
    assert stood < capacity * change <= fell <= 1.05 * stood


def test_a_coarse_time_step_does_not_decide_an_ida(records):
    options = {"method": "quick", "tolerance": 0.1, "measure": "pga", "workers": 1}
    usual = srcframe.ida(WEAK, records, **options)
    coarse = srcframe.ida(WEAK | {"dynamic": {"time_step": 0.1}}, records, **options)
    assert (usual.summary["time_step_check"]["motions"], coarse.summary["time_step_check"]["motions"]) == (3, 6)
    assert coarse.median_g == pytest.approx(usual.median_g, rel=0.05)
    assert any("depends on the time step" in warning for warning in coarse.warnings)
    assert 0 < usual.figures.largest_energy_error < 0.02


def test_runs_that_fail_their_balance_are_undecided(records, monkeypatch):
    monkeypatch.setattr(shaking, "UNSOUND_BALANCE", 0.0)
    result = srcframe.ida(WEAK, records, intensities=[5.0], workers=1)
    assert (result.figures.not_converged, result.figures.collapsed, result.finished) == (6, 0, False)
    assert set(result.runs["doubt"]) == {"energy balance"}
    assert "6 runs are undecided (energy balance)" in result.warnings[0]


def test_a_margin_that_rests_on_undecided_runs_does_not_pass(records):
    """Each motion stands at a third of the earthquake, and collapses at about five times it. Between is unknown."""
    definition = srcframe.read(WEAK)
    shaker = Shaker.of(prepare(definition))
    record_set = read_record_set(records)

    def findings(between):
        motions = {}
        for number, record in enumerate(record_set.records):
            ends = {0.3: "finished", 0.4: between, 3.0 + number / 2: between, 3.1 + number / 2: "collapsed"}
            scale = 1 / record.sa(shaker.period)
            runs = [IdaRun(at, at * scale, end, None, 0.01, 1, None, None, None, 0, 0.01) for at, end in ends.items()]
            motions[record.name] = Traced((record,), "done", "", tuple(runs))
        push = pushover_of(shaker.prepared, "x")
        return Findings(Study(shaker, push, record_set, Search("quick", 1, 10), motions, ()))

    assert findings("finished").margin_passes is True
    assert findings("not converged").margin_passes is not True
    assert findings("not converged").cautious_fragility.median == pytest.approx(np.sqrt(0.3 * 0.4))
