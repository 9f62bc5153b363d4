"""Time histories against modal superposition, their own energy balance, and a finer step."""

import numpy as np
import pytest
from scipy.linalg import eigh
from scipy.signal import lsim

import srcframe
from srcframe.analysis.prepared import prepare
from srcframe.analysis.shaking import Shaker
from srcframe.signals.motion import Record
from srcframe.signals.records import read_record
from tests.builders import EI, RC, column, frame, plastic, shipped

G = 9.80665


def burst(seed=1, peak=0.3, dt=0.01, duration=8):
    """Smoothed noise under an envelope."""
    count = round(duration / dt)
    noise = np.convolve(
        np.random.default_rng(seed).normal(size=count), np.hanning(round(0.15 / dt)), "same"
    ) * np.hanning(count)
    return Record(f"burst {seed}", dt, noise * peak / np.abs(noise).max())


def test_an_elastic_frame_matches_modal_superposition():
    """A cantilever with three masses, whose flexibility is a closed form."""
    levels, masses, record = np.array([3.0, 6.0, 9.0]), np.array([3.0, 2.0, 2.0]), burst(dt=0.005)
    given = frame(
        storeys=[3.0] * 3,
        bays=[],
        beams=[],
        loads=[],
        masses=masses.tolist(),
        hinges={"rule": "elastic"},
        p_delta=False,
    )
    result = srcframe.history(given, record)
    low, high = np.minimum.outer(levels, levels), np.maximum.outer(levels, levels)
    values, shapes = eigh(np.linalg.inv(low**2 * (3 * high - low) / 6 / EI), np.diag(masses))
    omega, time = np.sqrt(values), result.response["time_s"].to_numpy()
    ground = np.interp(time, record.time, record.acceleration, right=0) * G
    ratios = 0.05 * (5 * omega[0] ** 2 / omega + omega) / (6 * omega[0])
    disp, absolute = np.zeros((2, len(time), 3))
    for shape, w, ratio in zip(shapes.T, omega, ratios, strict=True):
        system = ([[0, 1], [-(w**2), -2 * ratio * w]], [[0], [-1]], np.eye(2), [[0], [0]])
        q, rate = lsim(system, ground, time)[1].T * (shape @ masses)
        disp += np.outer(q, shape)
        absolute -= np.outer(w**2 * q + 2 * ratio * w * rate, shape)
    assert np.abs(result.response["roof_disp_mm"] / 1e3 - disp[:, -1]).max() < 0.01 * np.abs(disp).max()
    assert result.storeys["peak_drift"].to_numpy() == pytest.approx(
        np.abs(np.diff(disp, prepend=0)).max(axis=0) / 3, rel=0.01
    )
    assert result.storeys["peak_acceleration_g"].to_numpy() == pytest.approx(np.abs(absolute).max(axis=0) / G, rel=0.02)
    assert result.summary["history"]["residual_drift"] < 1e-3 * result.summary["history"]["peak_drift"]


def test_energy_balances_and_half_the_step_changes_little(models):
    runs = [
        srcframe.history(shipped(models, "four_storey", dynamic={"time_step": dt}), burst(), sa=0.25)
        for dt in (None, 0.005)
    ]
    usual, fine = (run.summary["history"] for run in runs)
    assert (usual["end"], usual["time_step_s"], usual["sa_g"]) == ("finished", 0.01, pytest.approx(0.25))
    assert usual["hinge_states"]["elastic"] < 50
    assert usual["peak_drift"] == pytest.approx(fine["peak_drift"], rel=0.03)
    last = runs[0].response.iloc[-1]
    assert last["absorbed_energy_kNm"] > 0.1 * last["input_energy_kNm"]
    assert 0 < usual["energy_error"] < 0.02
    assert runs[0].summary["ks"]["history"]["value"] > 1


def test_damping_makes_no_force_in_a_yielded_hinge():
    """With damping on the initial stiffness, the viscous force would be a good part of the plastic strength."""
    result = srcframe.history(column(hinges=plastic(60) | {"stiffness": 0.3}, p_delta=False), burst(peak=0.25))
    response, period = result.response, result.summary["periods_s"][0]
    velocity = np.gradient(response["roof_disp_mm"] / 1e3, response["time_s"])
    in_member = (response["base_shear_kN"] - 0.05 * 4 * np.pi / (1.2 * period) * 800 / G * velocity).abs()
    yielding = in_member[in_member > 0.99 * 30]
    assert len(yielding) > 30
    assert yielding.median() == pytest.approx(30, rel=0.005)


@pytest.mark.parametrize(
    ("dynamic", "words"),
    [({}, "loss of the column hinge"), ({"column_loss": False, "collapse_drift": 0.06}, "drift of 6%")],
)
def test_collapse_is_a_stated_criterion_and_stops_the_run(dynamic, words):
    hinges = {"moment": {"points": [[0, 150], [0.01, 160], [0.02, 120]]}}
    result = srcframe.history(frame(hinges=hinges, dynamic=dynamic), burst(peak=3))
    run = result.summary["history"]
    assert (run["end"], run["residual_drift"], result.finished) == ("collapsed", None, True)
    assert words in run["cause"]
    assert run["end_time_s"] < 8


def test_a_pair_shakes_a_3d_frame_both_ways():
    given = frame(bays={"x": [6.0], "y": [6.0]}, loads=[{"joint_load": 300}], hinges={"rule": "elastic"})
    first, second = burst(1, duration=4), burst(2, duration=4)
    both, swapped = srcframe.history(given, [first, second]), srcframe.history(given, [second, first])
    assert both.response["roof_sideways_mm"].to_numpy() == pytest.approx(
        swapped.response["roof_disp_mm"].to_numpy(), abs=0.02
    )
    assert both.summary["history"]["energy_error"] < 0.005
    with pytest.raises(srcframe.InputError, match="one record"):
        srcframe.history(frame(), [first, second])


def test_energy_balances_with_fibres_and_a_leaning_column():
    given = frame(
        sections={"S": RC}, hinges={"rule": "fibre"}, loads=[{"beam_load": 20, "joint_load": 400, "leaning_load": 500}]
    )
    run = srcframe.history(given, burst(peak=0.2, duration=5)).summary["history"]
    assert (run["end"], run["performance_level"] is not None) == ("finished", True)
    assert run["hinge_states"]["elastic"] < 6
    assert run["energy_error"] < 0.02


@pytest.mark.parametrize(
    ("given", "options", "words"),
    [(frame(loads=[]), {}, "no mass"), (frame(), {"pga": 0.3, "sa": 0.5}, "only one"), (frame(), {"pga": 300}, "cm/s")],
)
def test_what_cannot_be_run(given, options, words):
    with pytest.raises(srcframe.InputError, match=words):
        srcframe.history(given, burst(), **options)


@pytest.mark.parametrize("lengths", [(150, 150), (100, 500), (900, 900)])
def test_lean_members_give_the_same_response(lengths):
    """Loaded beams and swaying columns, with hinges up to lengths at which HingeRadau's weights turn negative."""
    given = frame(
        columns=[{"section": "S", "hinge": {"length": lengths[0]}}],
        beams=[{"section": "S", "hinge": {"length": lengths[1]}}],
        loads=[{"beam_load": 25, "joint_load": 300}],
    )
    prepared = prepare(srcframe.read(given))
    lean, full = (Shaker.of(prepared, lean=lean).run([burst(duration=2)], 3.0, brief=True) for lean in (True, False))
    assert lean.states.any()
    assert lean.shaken.series.floors == pytest.approx(full.shaken.series.floors, abs=1e-7)


def test_a_run_stops_once_it_is_safe_but_waits_for_a_late_shock():
    shaker = Shaker.of(
        prepare(srcframe.read(frame(hinges={"moment": {"points": [[0, 120], [0.01, 125], [0.03, 60]]}})))
    )
    first, lull = burst(peak=0.2, duration=2).acceleration, burst(2, peak=0.01, duration=8).acceleration
    dying, late = (Record("r", 0.01, np.r_[first, lull, factor * first]) for factor in (0.1, 15))
    stopped, whole = (shaker.run([dying], 1.0, until_safe=until_safe) for until_safe in (True, False))
    assert stopped.end_time < 6
    assert stopped.peak_drifts == pytest.approx(whole.peak_drifts)
    assert shaker.run([late], 1.0, until_safe=True).run.end == "collapsed"


@pytest.mark.parametrize(("name", "sa"), [("16a", 0.534), ("19b", 0.713)])
def test_a_damaged_frame_is_not_called_safe_before_the_weak_shaking_that_fells_it(data, models, name, sa):
    shaker = Shaker.of(prepare(srcframe.read(models / "four_storey.yaml")))
    record = read_record(next((data / "records/far_field").glob(f"{name}*")))
    history = shaker.run([record], sa / record.sa(shaker.period), brief=True, until_safe=True)
    assert history.run.end == "collapsed"


@pytest.mark.parametrize("wave_first", [True, False])
def test_a_brief_run_keeps_the_long_waves_outside_the_strong_shaking(wave_first):
    shaker = Shaker.of(prepare(srcframe.read(frame(masses=[400], loads=[{"beam_load": 20}]))))
    times = np.arange(0, 4 * shaker.period, 0.01)
    wave = 0.002 * np.sin(2 * np.pi * times / shaker.period)  # resonant, with next to no Arias intensity
    rattle = 0.3 * np.sin(2 * np.pi * np.arange(400) / 8) * np.hanning(400)
    record = Record("r", 0.01, np.r_[wave, rattle] if wave_first else np.r_[rattle, wave])
    brief, whole = (shaker.run([record], 1.0, brief=brief) for brief in (True, False))
    assert brief.peak_drifts == pytest.approx(whole.peak_drifts, rel=0.02)


def test_a_brief_run_that_is_near_collapse_goes_on_through_the_faint_tail(data):
    bars = {"top": "4d20", "bottom": "4d20", "side": "1d20"}
    section = {"b": 450, "h": 450, "cover": 25, "concrete": "C30", "steel": "HRB400", "bars": bars}
    section["hoops"] = {"diameter": 8, "spacing": 100, "legs": 3}
    given = {"kind": "column", "length": 3.0, "ends": "cantilever", "axial_load": 500, "section": section}
    shaker = Shaker.of(prepare(srcframe.read(given)))
    record = read_record(next((data / "records/far_field").glob("21a*")))
    brief, whole = (shaker.run([record], 3.055, brief=brief, until_safe=brief) for brief in (True, False))
    assert (brief.run.end, whole.run.end) == ("collapsed", "collapsed")
