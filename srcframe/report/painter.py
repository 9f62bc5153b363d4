"""Drawing a report's plots in a second process.

Loading matplotlib and drawing take longer than the analysis of a small frame. The painter loads it while the analysis
runs, and draws while the page is put together. Whatever goes wrong there, the plots are drawn here instead.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module

from srcframe.engine.forking import in_a_copy
from srcframe.engine.processes import cores, python_process
from srcframe.report.plots import Figures

Images = dict[str, bytes]

_PLOTS = {  # the modules of report.plots that each command needs
    "assess": ("capacity", "frame"),
    "pushover": ("capacity", "frame"),
    "history": ("history", "frame"),
    "cyclic": ("loop", "frame"),
}
_waiting: list[subprocess.Popen[bytes]] = []


@contextmanager
def standing_by(command: str) -> Iterator[None]:
    """Inside this block a painter waits for one report of the command, where that saves time."""
    if command not in _PLOTS or "matplotlib" in sys.modules or cores() < 2:
        yield
        return
    with python_process(__name__, *_PLOTS[command], log=subprocess.DEVNULL) as painter:
        _waiting.append(painter)
        try:
            yield
        finally:
            _waiting.clear()
            painter.kill()


def begin(figures: Figures) -> Callable[[], Images]:
    """Hand the figures to the painter, if one is waiting. Returns the call that gives their PNG files."""
    painter = _waiting.pop() if _waiting else None
    if painter and painter.stdin:
        with suppress(OSError), painter.stdin:
            pickle.dump(figures, painter.stdin, pickle.HIGHEST_PROTOCOL)

    def images() -> Images:
        if painter and painter.stdout:
            with suppress(EOFError, pickle.UnpicklingError):
                return pickle.load(painter.stdout)
        return _painted(figures)

    return images


def _painted(figures: Figures) -> Images:
    from srcframe.report.style import png, styled

    with styled():
        return {name: png(draw()) for name, draw in figures.items()}


def _painted_by_two(figures: Figures) -> Images:
    """The command has little left to do by now, so a copy of the painter takes its core."""
    others = dict(list(figures.items())[1::2])
    by_the_copy = in_a_copy(lambda: _painted(others))
    images = _painted({name: draw for name, draw in figures.items() if name not in others})
    images |= by_the_copy() or _painted(others)
    return {name: images[name] for name in figures}


def _serve(modules: list[str]) -> None:
    from srcframe.report.style import load_fonts

    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    for module in modules:
        import_module(f"srcframe.report.plots.{module}")
    load_fonts()
    with replies:
        pickle.dump(_painted_by_two(pickle.load(sys.stdin.buffer)), replies, pickle.HIGHEST_PROTOCOL)


if __name__ == "__main__":
    _serve(sys.argv[1:])
