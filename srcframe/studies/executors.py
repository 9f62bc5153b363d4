"""The places where tasks run: this process, local workers, a user's executor, or a Dask cluster."""

from __future__ import annotations

import contextlib
import logging
import os
import shutil
import signal
import tempfile
import threading
import time
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from typing import Any

from srcframe.definition.errors import AnalysisError, InputError
from srcframe.engine.processes import ONE_THREAD, cores
from srcframe.studies.fingerprint import program_fingerprint
from srcframe.studies.tasks import Reply, Task, attempt

_UNKNOWN_WORKERS = 128  # for an executor that does not say how many it has
_CONNECT_SECONDS = 10
_WORKER_SECONDS = 60
_ROLL_CALL_SECONDS = 2.0

_log = logging.getLogger(__name__)


class Pool:
    """Runs each task in this process, as it is submitted. The other pools change that."""

    isolated = True  # a crash is the doing of the task that reports it, and of no other
    broken = False

    def capacity(self) -> int:
        """How many tasks to keep in flight."""
        return 1

    def submit(self, task: Task, timeout: float | None) -> Future[Reply]:
        """Start a task."""
        future: Future[Reply] = Future()
        future.set_result(attempt(task, timeout))
        return future

    def died(self, error: BaseException) -> bool:
        """Whether a future's error means that its worker was lost."""
        return isinstance(error, BrokenExecutor)

    def stop(self, future: Future[Reply]) -> bool:
        """End a task that has begun, if this pool can."""
        return False

    def given_up(self) -> str:
        """Why no task can finish here any more, once that is so. It is asked all through a study."""
        return ""

    def close(self) -> None:
        """End whatever this pool started."""


class LocalPool(Pool):
    """A loky pool for each worker, so that one can crash or be stopped while the others work on."""

    def __init__(self, workers: int | None) -> None:
        self._workers = workers or cores()
        self._lanes: dict[Any, Future[Reply] | None] = {}
        self._scratch: dict[Any, str] = {}  # a worker that is killed cannot remove its own temporary files

    def capacity(self) -> int:
        return self._workers

    def submit(self, task: Task, timeout: float | None) -> Future[Reply]:
        from loky import ProcessPoolExecutor

        lane = next((lane for lane, last in self._lanes.items() if last is None or last.done()), None)
        if lane is None:
            scratch = tempfile.mkdtemp(prefix="srcframe-")
            lane = ProcessPoolExecutor(1, initializer=_start_worker, initargs=(os.getpid(), scratch), env=ONE_THREAD)
            self._scratch[lane] = scratch
            self._lanes[lane] = None
        try:
            with _interrupts_blocked():
                future = self._lanes[lane] = lane.submit(attempt, task, timeout)
        except BrokenExecutor:
            self._end(lane)
            return self.submit(task, timeout)
        return future

    def stop(self, future: Future[Reply]) -> bool:
        for lane in [lane for lane, last in self._lanes.items() if last is future]:
            self._end(lane)
        return True

    def close(self) -> None:
        for lane in list(self._lanes):
            self._end(lane)

    def _end(self, lane: Any) -> None:
        last = self._lanes.pop(lane)
        lane.shutdown(kill_workers=last is None or not last.done())
        shutil.rmtree(self._scratch.pop(lane), ignore_errors=True)


class _RollCall:
    """Asks a Dask scheduler now and then whether it has workers, and says so when the last one has gone."""

    def __init__(self, client: Any, plan: str) -> None:
        self._client = client
        self._plan = plan
        self._asked = time.monotonic()
        self._empty_since: float | None = None

    def seconds_empty(self) -> float:
        now = time.monotonic()
        if now - self._asked >= _ROLL_CALL_SECONDS:
            self._asked = now
            if self._has_workers():
                self._empty_since = None
            elif self._empty_since is None:
                self._empty_since = now
                _log.warning("The Dask cluster has no workers. %s", self._plan)
        return 0.0 if self._empty_since is None else now - self._empty_since

    def _has_workers(self) -> bool:
        try:
            return bool(self._client.nthreads())
        except (OSError, RuntimeError, AttributeError):  # the scheduler has gone too
            return False


class BorrowedPool(Pool):
    """A user's executor, which stays open."""

    isolated = False

    def __init__(self, executor: Executor) -> None:
        self._executor = executor
        self._roll_call: _RollCall | None = None
        client = getattr(executor, "_client", None)
        if hasattr(client, "nthreads"):  # Dask's executor, whose cluster may start workers on demand
            self._roll_call = _RollCall(client, "The study waits until one joins.")

    def given_up(self) -> str:
        if self._roll_call:
            self._roll_call.seconds_empty()
        return ""

    def capacity(self) -> int:
        return 2 * getattr(self._executor, "_max_workers", _UNKNOWN_WORKERS)

    def submit(self, task: Task, timeout: float | None) -> Future[Reply]:
        try:
            return self._executor.submit(attempt, task, timeout)
        except BrokenExecutor as error:
            self.broken = True
            future: Future[Reply] = Future()
            future.set_exception(error)
            return future
        except RuntimeError as error:
            raise InputError(f"this takes no more work ({error}). Give one that is open.", ("executor",)) from None

    def died(self, error: BaseException) -> bool:
        self.broken |= isinstance(error, BrokenExecutor)
        return isinstance(error, BrokenExecutor) or type(error).__name__ == "KilledWorker"  # Dask's, unimported


class DaskPool(BorrowedPool):
    """A connection to a Dask scheduler. Closing it leaves the cluster running."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError("Dask is needed. Run: pip install 'srcframe[cluster]'", ("scheduler",)) from None
        try:
            self._client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError):
            cure = "Check that it is running, and give its address as tcp://HOST:PORT."
            raise InputError(f"no Dask scheduler answers at '{address}'. {cure}", ("scheduler",)) from None
        try:
            self._check_workers(address)
            self._threads = sum(self._client.nthreads().values())
        except BaseException:
            self.close()
            raise
        super().__init__(self._client.get_executor(pure=False))
        self._roll_call = _RollCall(self._client, f"Start one within {_WORKER_SECONDS} s: dask worker {address}")
        self._deserted = False

    def given_up(self) -> str:
        if self._roll_call and not self._deserted:
            self._deserted = self._roll_call.seconds_empty() > _WORKER_SECONDS
        if not self._deserted:
            return ""
        return f"the Dask cluster had no workers for {_WORKER_SECONDS} s. Start some, and run the study again."

    def _check_workers(self, address: str) -> None:
        try:
            self._client.wait_for_workers(1, timeout=_WORKER_SECONDS)
        except TimeoutError:
            raise InputError(f"it has no workers. Start some with: dask worker {address}", ("scheduler",)) from None
        try:
            self._client.run(program_fingerprint)
        except Exception as error:
            cure = "Install the same srcframe and Python on the scheduler and on every worker."
            raise InputError(f"its workers cannot run srcframe ({error}). {cure}", ("scheduler",)) from None

    def capacity(self) -> int:
        return 2 * max(self._threads, _UNKNOWN_WORKERS)  # room for workers that join later

    def submit(self, task: Task, timeout: float | None) -> Future[Reply]:
        if self._deserted:
            future: Future[Reply] = Future()
            future.set_result(Reply("failed", self.given_up()))
            return future
        if self._client.status != "running":
            raise AnalysisError("the Dask scheduler was lost. Start it, and run the study again.")
        return super().submit(task, timeout)

    def close(self) -> None:
        self._client.close()


def _start_worker(parent: int, scratch: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    tempfile.tempdir = scratch
    threading.Thread(target=_leave_with, args=(parent, scratch), daemon=True).start()


def _leave_with(parent: int, scratch: str) -> None:
    """A parent that is killed cannot end its workers. (Windows keeps the number, and a launcher may stand between.)"""
    while os.name == "posix":
        if os.getppid() != parent:
            shutil.rmtree(scratch, ignore_errors=True)
            os._exit(1)
        time.sleep(0.5)


@contextlib.contextmanager
def _interrupts_blocked() -> Iterator[None]:
    """A worker born in here inherits the block, so that Ctrl-C during its start-up prints no traceback."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous)
