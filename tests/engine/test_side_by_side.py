"""Work on a second core gives the answers of work in turn, and leaves no process behind."""

import threading
import time

import pytest

import srcframe
from srcframe.engine import side_by_side as lanes
from srcframe.engine import solver
from srcframe.engine.side_by_side import in_case, one_at_a_time, side_by_side
from srcframe.engine.worker import tell
from tests.analysis.test_history import burst
from tests.builders import frame

FRAME = frame(storeys=[3.5, 3.0], loads=[{"beam_load": 20, "joint_load": 300}])


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(lanes, "cores", lambda: 2)


def test_pushes_side_by_side_equal_those_in_turn():
    calls = [lambda towards=towards: srcframe.pushover(FRAME, direction=towards).capacity for towards in ("x", "-x")]
    assert all(first.equals(call()) for first, call in zip(side_by_side(calls), calls, strict=True))


def test_work_that_shares_the_cores_starts_no_thread():
    with one_at_a_time(), in_case(threading.current_thread) as thread:
        assert [*side_by_side([threading.current_thread] * 3), thread()] == [threading.current_thread()] * 4


def test_the_time_limit_holds_on_every_thread():
    with solver.time_limit(1e-3), pytest.raises(solver.TimeLimitError):
        side_by_side([lambda: srcframe.pushover(FRAME)] * 2)


def test_a_history_is_the_same_whether_its_check_runs_beside_it_or_after():
    record = burst(peak=1.5, duration=3)
    beside = srcframe.history(FRAME, record)
    with one_at_a_time():
        after = srcframe.history(FRAME, record)
    assert beside.summary["history"]["end"] == "collapsed"
    assert beside.summary == after.summary


def sleep_in_the_solver(_, started):
    started.touch()
    time.sleep(600)


def test_a_call_that_is_not_needed_is_ended(tmp_path):
    def running():
        return {child for child in solver._children if child.process.poll() is None}

    before = running()
    with in_case(lambda: solver.solve(sleep_in_the_solver, tmp_path / "started")):
        while not (tmp_path / "started").exists():
            time.sleep(0.01)
        busy = running()
    assert len(busy - running()) == 1
    assert running() <= before


def test_the_error_of_an_early_call_comes_with_its_result():
    with in_case(lambda: 1 / 0) as result, pytest.raises(ZeroDivisionError):
        result()


def tell_after_a_while(_, news):
    time.sleep(0.6)
    tell(news)


def test_an_early_call_reports_progress_only_once_it_is_waited_for():
    heard, told = [], threading.Event()

    def call():
        solver.solve(tell_after_a_while, "early")
        told.set()
        solver.solve(tell_after_a_while, "late")

    with solver.watching(heard.append), in_case(call) as result:
        assert told.wait(60)
        result()
    assert heard == ["late"]
