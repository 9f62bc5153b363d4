"""The ways in which OpenSees gives a wrong answer without a word, or ends its process."""

import os
import sys
import threading
import time
from dataclasses import replace

import numpy as np
import pytest

import srcframe
from srcframe.analysis.prepared import prepare
from srcframe.analysis.pushover import pushover_of
from srcframe.definition.custom_hinge import Pinching
from srcframe.engine import solver
from srcframe.engine.domain import Domain
from srcframe.engine.forking import in_a_copy
from srcframe.engine.loading import load_opensees
from srcframe.engine.materials import drive
from srcframe.engine.setup import push_of, setup_of
from srcframe.engine.static_jobs import Ending, push_over
from srcframe.hinges.hinge import Spring
from tests.builders import EA, column, frame, shipped

LOOP = Pinching(r_disp=(0.3, 0.3), r_force=(0.3, 0.3), u_force=(0, 0))


def process_id(ops):
    return os.getpid()


def member_of_no_length(ops):
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    ops.geomTransf("Linear", 1)
    ops.element("elasticBeamColumn", 1, 1, 2, 1.0, 1.0, 1.0, 1)


def sleep(ops):
    time.sleep(60)


def pushed(given, change):
    domain = Domain(prepare(srcframe.read(given)).model)
    push = push_of(domain, [1.0], (1.0, 0.0), gauges=True)
    return solver.solve(push_over, change(setup_of(domain)), push, Ending(0.02, 0.5, 0.005))


def test_a_flat_segment_is_not_skipped():
    points = ((1, 100), (5, 100), (8, 20), (9, 20))
    assert drive([Spring(points, points, LOOP)], np.array([1, 3, 8.5, 50, -3]))[0] == pytest.approx(
        [100, 100, 20, 20, -100], rel=1e-3
    )


@pytest.mark.parametrize("points", [((1, 100), (5, 120), (4, 90), (9, 20)), ((1, 100), (2, 110), (3, 120), (4, 130))])
def test_unordered_points_and_endless_hardening_are_refused(points):
    with pytest.raises(srcframe.InputError, match="Pinching4"):
        drive([Spring(points, points, LOOP)], np.ones(1))


def test_u_force_must_stay_below_r_force():
    with pytest.raises(srcframe.InputError, match="ignores r_force"):
        Pinching(r_disp=(0.3, 0.3), r_force=(0.2, 0.2), u_force=(0.2, 0))


def test_unequal_bars_share_one_elastic_slope():
    section = column()["section"] | {"bars": {"top": "4d25", "bottom": "2d16"}}
    spring = prepare(srcframe.read(column(section=section, axial_load=0))).model.probes[0].spring
    (up, top), (down, bottom) = spring.positive[0], spring.negative[0]
    assert bottom > 2 * top
    assert top / up == pytest.approx(bottom / down)


def test_hinges_shorten_under_load_like_the_rest_of_the_member():
    assert pushed(column(), lambda setup: setup).states.nodes[0, 1, 1] == pytest.approx(-800 * 2 / EA)


def test_gravity_stays_constant_and_reactions_are_checked():
    assert pushed(frame(), lambda setup: setup).states.forces[:, :2, 0].sum(axis=1) == pytest.approx(-1000, abs=0.01)
    with pytest.raises(srcframe.AnalysisError, match="reactions miss the loads"):
        pushed(frame(), lambda setup: replace(setup, weight=1010))


def test_the_long_form_is_beam_with_hinges():
    def short_form(setup):
        integration = next(command for command in setup.commands if command[0] == "beamIntegration")
        interior = next(command for command in setup.commands if command[:3] == ("section", "Elastic", integration[-1]))
        commands = [
            ("element", "beamWithHinges", *command[2:5], *integration[3:7], *interior[3:], command[5])
            if command[:2] == ("element", "forceBeamColumn")
            else command
            for command in setup.commands
        ]
        return replace(setup, commands=commands)

    assert pushed(column(), short_form).states.factor == pytest.approx(
        pushed(column(), lambda setup: setup).states.factor
    )


def test_an_unreachable_tolerance_is_not_converged_and_not_loosened():
    def impossible_after_gravity(setup):
        return replace(setup, tolerance=1e-30, weight=0, commands=[c for c in setup.commands if c[0] != "load"])

    run = pushed(frame(), impossible_after_gravity)
    assert run.end == "not converged"
    assert run.trouble is not None


@pytest.mark.parametrize(
    ("storeys", "bays", "masses", "modes"),
    [(1, 1, [50], 1), (2, 1, [0, 50], 1), (8, 5, [0] * 7 + [50], 1), (8, 5, None, 6)],
)
def test_only_modes_that_exist_are_given(storeys, bays, masses, modes):
    given = frame(
        storeys=[3.0] * storeys,
        bays=[5.0] * bays,
        masses=masses,
        loads=[{"joint_load": 50}],
        hinges={"rule": "elastic"},
    )
    table = srcframe.check(given).tables["modes"]
    assert len(table) == modes
    assert table["period_s"].between(0.01, 3).all()
    assert 0.98 < table["mass_ratio_x"].sum() < 1.0001


def test_a_crash_is_an_error_and_the_next_job_runs():
    with pytest.raises(srcframe.AnalysisError, match="ended unexpectedly"):
        solver.solve(member_of_no_length)
    assert solver.solve(process_id) != os.getpid()


def test_the_process_is_recycled_and_each_thread_has_its_own():
    assert len({solver.solve(process_id, wear=40) for _ in range(4)}) > 1
    others = []
    thread = threading.Thread(target=lambda: others.append(solver.solve(process_id)))
    thread.start()
    thread.join()
    assert others[0] != solver.solve(process_id)


def test_a_time_limit_ends_the_job():
    with pytest.raises(solver.TimeLimitError), solver.time_limit(0.2):
        solver.solve(sleep)


def test_the_users_own_model_is_left_alone():
    ops = load_opensees()
    ops.wipe()
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(77, 0.0)
    srcframe.pushover(frame())
    assert ops.getNodeTags() == [77]
    with pytest.raises(srcframe.InputError, match="already holds a model"):
        srcframe.build(frame())
    ops.wipe()


def test_an_element_never_carries_more_than_its_failing_hinge(models):
    push = pushover_of(prepare(srcframe.read(models / "older_rc_frame.yaml")), "x")
    short = [n for n, hinge in enumerate(push.model.probes) if hinge.member < 4 and hinge.action == "major shear"]
    assert push.run.states.probe_forces[:, short].sum(axis=1) == pytest.approx(push.base_shear, abs=0.02 * push.peak)


@pytest.mark.parametrize("load", [2500, 3000, 4000])
def test_a_steep_drop_is_not_passed_in_one_step(models, load):
    push = pushover_of(
        prepare(srcframe.read(shipped(models, "column", axial_load=load, hinges={"rule": "asce41"}))), "x"
    )
    assert push.base_shear[-1] == pytest.approx(0.5 * push.peak, rel=0.03)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux scouts")
def test_a_scouted_trial_leaves_no_trace():
    trace = []
    assert in_a_copy(lambda: trace.append(1) or 2.5)() == 2.5
    assert in_a_copy(lambda: 1 / 0)() is None
    assert not trace
