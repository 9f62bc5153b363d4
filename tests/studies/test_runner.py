import multiprocessing
import os
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from srcframe.definition.errors import AnalysisError, InputError
from srcframe.engine import solver
from srcframe.studies import runner as runner_module
from srcframe.studies.runner import Runner
from srcframe.studies.tasks import Outcome, Task


def square(number):
    return {"square": np.float64(number) ** 2}


def misbehave(how):
    if how == "exit":
        os._exit(1)
    if how == "hang":
        time.sleep(600)
    raise {"input": InputError, "analysis": AnalysisError, "bug": KeyError}[how](how)


def fail_once(marker, how):
    if Path(marker).exists():
        return "second time lucky"
    Path(marker).touch()
    return solver.solve(end_solver) if how == "solver" else misbehave(how)


def end_solver(_):
    os._exit(1)


def spin(_):
    time.sleep(600)


def hide_the_time_limit():
    try:
        solver.solve(spin)
    except AnalysisError:
        return "not converged"


def squares(count):
    return [Task(str(number), square, (number,)) for number in range(count)]


def run(tasks, **options):
    with Runner(**options) as runner:
        return runner.run(tasks), runner


def test_each_kind_of_failure_marks_its_own_row(tmp_path):
    tasks = [Task(how, misbehave, (how,)) for how in ("input", "exit", "analysis", "bug")]
    tasks += [Task("killed once", fail_once, (str(tmp_path / "once"), "exit")), *squares(5)]
    tasks.append(Task("threads", os.getenv, ("OMP_NUM_THREADS",)))
    before = set(multiprocessing.active_children())
    outcomes, _ = run(tasks, workers=2)
    assert [each.status for each in outcomes] == ["bad input", "crashed", "failed", "failed", *["done"] * 7]
    assert outcomes[3].message == "KeyError: 'bug'"
    assert [each.value["square"] for each in outcomes[5:-1]] == [0, 1, 4, 9, 16]
    assert outcomes[-1].value == "1"
    assert set(multiprocessing.active_children()) <= before


def die_amid_scratch_files(note):
    Path(note).write_text(tempfile.mkdtemp())
    os._exit(1)


def test_a_worker_that_dies_leaves_no_scratch_files(tmp_path):
    run([Task("", die_amid_scratch_files, (str(tmp_path / "note"),)), *squares(1)], workers=2)
    assert not Path((tmp_path / "note").read_text()).parent.exists()


def test_a_solver_process_that_dies_is_a_crash_and_is_tried_again(tmp_path):
    outcomes, _ = run([Task("", fail_once, (str(tmp_path / "once"), "solver"))], workers=1)
    assert outcomes == [Outcome("done", "second time lucky")]


def test_a_time_out_cannot_be_passed_off_as_a_result():
    with ThreadPoolExecutor(1) as threads:
        outcomes, _ = run([Task("", hide_the_time_limit)], executor=threads, timeout=0.2)
        assert threads.submit(abs, -1).result() == 1
    assert outcomes[0].status == "timed out"


def test_a_local_worker_that_hangs_outside_the_solver_is_ended(monkeypatch):
    with Runner(workers=1, timeout=0.5) as runner:
        assert runner.run(squares(1))[0].status == "done"
        with monkeypatch.context() as patch:
            patch.setattr(runner_module, "_START_UP_SECONDS", 0)
            assert runner.run([Task("", misbehave, ("hang",))])[0].status == "timed out"
        assert not multiprocessing.active_children()


def test_cases_on_a_broken_executor_are_run_again(tmp_path):
    tasks = [Task("", fail_once, (str(tmp_path / "once"), "exit")), *squares(6)]
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        outcomes, runner = run(tasks, executor=pool)
    assert [each.status for each in outcomes] == ["done"] * 7
    assert "left it broken" in runner.warnings[0]


def test_tasks_are_drawn_only_as_there_is_room():
    over = []

    def tasks():
        for number in range(300):
            assert number - len(over) <= 4
            yield Task("", lambda number: over.append(number) or number, (number,))

    with ThreadPoolExecutor(2) as threads:
        outcomes, _ = run(tasks(), executor=threads)
    assert [each.value for each in outcomes] == list(range(300))


def test_resuming_repeats_only_what_is_torn_damaged_or_unfinished(tmp_path):
    journal = tmp_path / "journal"
    journal.mkdir()
    (journal / "notes.txt").write_text("mine")
    tasks = [*squares(6), Task("", fail_once, (str(tmp_path / "once"), "analysis"))]
    first, _ = run(tasks, workers=1, journal=journal)
    torn, flipped, newer = sorted(journal.glob("*.srcframe-case"))[:3]
    torn.write_bytes(torn.read_bytes()[:-3])
    flipped.write_bytes(flipped.read_bytes().replace(b".0}", b".5}"))
    newer.write_bytes(newer.read_bytes().replace(b'"format": 1', b'"format": 2'))
    second, runner = run(tasks, workers=1, journal=journal)
    assert runner.resumed == 3
    assert second[:6] == first[:6]
    assert (first[6].status, second[6].status) == ("failed", "done")
    assert (journal / "notes.txt").read_text() == "mine"


def test_a_value_from_another_version_is_flagged_and_not_kept(tmp_path, monkeypatch):
    monkeypatch.setattr(runner_module, "program_fingerprint", lambda: "another")
    _, runner = run(squares(1), workers=1, journal=tmp_path)
    assert "same versions" in runner.warnings[0]
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "options",
    [{"workers": 0}, {"workers": 1.5}, {"timeout": 0}, {"timeout": float("nan")}, {"executor": 2}, {"scheduler": ""},
     {"workers": 2, "scheduler": "tcp://127.0.0.1:1"}],
)  # fmt: skip
def test_bad_options_are_refused(options):
    with pytest.raises(InputError):
        Runner(**options)
