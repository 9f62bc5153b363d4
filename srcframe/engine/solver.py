"""The process in which OpenSees runs.

OpenSees has one global model, writes to the terminal, leaks memory and can end its process on bad input. So each
thread talks to a child process of its own. Unlike a pool, a subprocess can start inside any executor's worker.
"""

from __future__ import annotations

import atexit
import contextlib
import os
import pickle
import subprocess
import tempfile
import threading
import time
import weakref
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from srcframe.definition.errors import AnalysisError
from srcframe.engine.processes import python_process

T = TypeVar("T")

_JOBS_PER_PROCESS = 60
_LOG_BYTES = 200_000
_TIDYING_SECONDS = 2.0  # for a helper whose job was ended to remove its scratch files
_local = threading.local()
_children: weakref.WeakSet[_Child] = weakref.WeakSet()


class TimeLimitError(AnalysisError):
    """The time allowed by `time_limit` ran out."""


class CrashError(AnalysisError):
    """The solver process died."""


class _Child:
    def __init__(self) -> None:
        self.log = tempfile.TemporaryFile()  # noqa: SIM115  lives as long as the process
        self.jobs = 0.0
        self.owner = os.getpid()
        self.process = python_process("srcframe.engine.worker", log=self.log)
        self.close = weakref.finalize(self, _end, self.process, self.log, self.owner)
        _children.add(self)

    def exchange(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> tuple[bool, Any]:
        send, receive = self.process.stdin, self.process.stdout
        if send is None or receive is None:
            raise EOFError
        pickle.dump((function, arguments), send, pickle.HIGHEST_PROTOCOL)
        send.flush()
        while (reply := pickle.load(receive))[0] is None:
            getattr(_local, "watcher", lambda _: None)(reply[1])
        return reply

    def take_log(self) -> str:
        self.log.seek(max(0, self.log.seek(0, os.SEEK_END) - _LOG_BYTES))
        text = self.log.read().decode(errors="replace")
        self.log.seek(0)
        self.log.truncate()
        return text


def _end(process: subprocess.Popen[bytes], log: Any, owner: int) -> None:
    if owner != os.getpid():  # a forked copy must not end its parent's solver
        return
    process.kill()
    process.wait()
    for stream in (process.stdin, process.stdout, log):
        with contextlib.suppress(OSError):
            if stream:
                stream.close()


def _child() -> _Child:
    child = getattr(_local, "child", None)
    if child and (child.owner != os.getpid() or child.jobs >= _JOBS_PER_PROCESS or child.process.poll() is not None):
        child.close()
        child = None
    _local.child = child or _Child()
    return _local.child


def begin() -> None:
    """Start a new result: an empty log, and the process on its way up."""
    take_log()
    _child()


def solve(function: Callable[..., T], *arguments: Any, wear: float = 1.0) -> T:
    """Call the module-level `function(ops, *arguments)` in the solver process, on an empty domain.

    `wear` is how much of a job this counts as, towards recycling the process.
    """
    if (abandoned := getattr(_local, "abandoned", None)) and abandoned.is_set():
        raise AnalysisError("the analysis was interrupted.")
    child = _child()
    child.jobs += wear
    deadline = getattr(_local, "deadline", None)
    timer = threading.Timer(max(0.0, deadline - time.monotonic()), child.process.kill) if deadline else None
    try:
        if timer:
            timer.start()
        succeeded, value = child.exchange(function, arguments)
    except (EOFError, OSError, pickle.UnpicklingError):
        said = " ".join(child.take_log().split("\n")[-4:]).strip()
        child.close()
        if deadline and time.monotonic() >= deadline:
            raise TimeLimitError("the time limit ran out.") from None
        raise CrashError(f"OpenSees ended unexpectedly. Its last words: {said or 'none'}") from None
    except BaseException:
        child.close()  # it is in the middle of a job that nobody will read
        raise
    finally:
        if timer:
            timer.cancel()
    said = child.take_log()
    _local.log = (getattr(_local, "log", "") + said)[-_LOG_BYTES:]
    if succeeded:
        return value
    if isinstance(value, AnalysisError):
        raise value
    raise AnalysisError(f"OpenSees refused the model: {value} {said[-300:].strip()}")


def take_log() -> str:
    """What OpenSees has written for this thread since the last call."""
    text, _local.log = getattr(_local, "log", ""), ""
    return text


@contextlib.contextmanager
def _setting(name: str, value: Any) -> Iterator[None]:
    previous = vars(_local).pop(name, None)
    if (current := value or previous) is not None:
        setattr(_local, name, current)
    try:
        yield
    finally:
        vars(_local).pop(name, None)
        if previous is not None:
            setattr(_local, name, previous)


def time_limit(seconds: float | None) -> contextlib.AbstractContextManager[None]:
    """Inside this block, solving raises `TimeLimitError` once the time is up."""
    return _setting("deadline", time.monotonic() + seconds if seconds else None)


def watching(watcher: Callable[[str], None]) -> contextlib.AbstractContextManager[None]:
    """Inside this block, `watcher` is told how long jobs are getting on."""
    return _setting("watcher", watcher)


def unwatched_until(wanted: threading.Event) -> contextlib.AbstractContextManager[None]:
    """Inside this block, the watcher hears nothing before `wanted` is set."""
    watcher = getattr(_local, "watcher", None)

    def relay(news: str) -> None:
        if watcher and wanted.is_set():
            watcher(news)

    return _setting("watcher", relay if watcher else None)


@contextlib.contextmanager
def helping(work: Callable[[], None], count: int, *, lend: bool = False) -> Iterator[None]:
    """Inside this block, `work` also runs on more threads, under this one's time limit and watcher.

    Leaving the block ends their solver processes, and takes over their logs. With `lend`, the first of them gets this
    thread's process, and so need not wait for one to start.
    """
    settings = {name: value for name, value in vars(_local).items() if name in ("deadline", "watcher")}
    locals_of: list[dict[str, Any]] = []
    abandoned = threading.Event()
    lent = [vars(_local).pop("child", None)] if lend else []

    def run(child: _Child | None = None) -> None:
        vars(_local).update(settings, abandoned=abandoned, child=child)
        locals_of.append(vars(_local))
        work()

    threads = [threading.Thread(target=run, args=lent[number : number + 1], daemon=True) for number in range(count)]
    try:
        for thread in threads:
            thread.start()
        yield
    finally:
        abandoned.set()
        for state in locals_of:
            _local.log = getattr(_local, "log", "") + state.get("log", "")
            if child := state.get("child"):
                child.close()
        for thread in filter(threading.Thread.is_alive, threads):
            thread.join(_TIDYING_SECONDS)


def is_watched() -> bool:
    """Whether this is inside a `watching` block."""
    return hasattr(_local, "watcher")


@atexit.register
def _end_all() -> None:
    for child in list(_children):
        child.close()
