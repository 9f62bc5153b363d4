"""Plots that a second process draws are those that this one would."""

import subprocess

import pytest

import srcframe
from srcframe.engine.processes import python_process
from srcframe.report import painter
from tests.analysis.test_history import burst
from tests.builders import GB, column, frame

RESULTS = {
    "assess": lambda: srcframe.assess(frame(seismic=GB, name="框架 $x$")),
    "pushover": lambda: srcframe.pushover(frame(bays={"x": [6.0], "y": [4.0]})),
    "history": lambda: srcframe.history(frame(), burst(duration=1)),
    "cyclic": lambda: srcframe.cyclic(column(protocol={"drifts": [0.01, 0.02], "cycles": 1})),
}


def report_files(result, folder):
    return {path.name: path.read_bytes() for path in result.save(folder).iterdir() if path.suffix in (".png", ".html")}


def start_painter(command, monkeypatch):
    process = python_process(painter.__name__, *painter._PLOTS[command], log=subprocess.DEVNULL)
    monkeypatch.setattr(painter, "_waiting", [process])
    return process


@pytest.mark.parametrize("command", painter._PLOTS)
def test_the_painter_gives_the_same_report(command, tmp_path, monkeypatch):
    with start_painter(command, monkeypatch):
        result = RESULTS[command]()
        with monkeypatch.context() as here:
            here.delattr(painter, "_painted")
            painted = report_files(result, tmp_path / "there")
    assert len(painted) > 1
    assert painted == report_files(result, tmp_path / "here")


def test_the_plots_are_drawn_here_if_the_painter_has_died(tmp_path, monkeypatch):
    with start_painter("history", monkeypatch) as process:
        process.kill()
        process.wait()
        assert any(name.endswith(".png") for name in report_files(RESULTS["history"](), tmp_path))
