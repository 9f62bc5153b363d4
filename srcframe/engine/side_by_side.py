"""Several analyses at once, each on a thread with a solver process of its own."""

from __future__ import annotations

import contextlib
import queue
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from typing import TypeVar

from srcframe.engine import solver
from srcframe.engine.processes import cores

T = TypeVar("T")

_local = threading.local()


@contextlib.contextmanager
def one_at_a_time() -> Iterator[None]:
    """For work that already has its share of the cores, as a case of a study does."""
    before = getattr(_local, "alone", False)
    _local.alone = True
    try:
        yield
    finally:
        _local.alone = before


def side_by_side(calls: Sequence[Callable[[], T]]) -> list[T]:
    """The calls' results, in order. No more run at once than there are cores, and this thread takes its turn."""
    lanes = min(_lanes(), len(calls))
    if lanes < 2:
        return [call() for call in calls]
    futures: list[Future[T]] = [Future() for _ in calls]
    waiting: queue.SimpleQueue[int] = queue.SimpleQueue()
    for number in range(len(calls)):
        waiting.put(number)

    def work() -> None:
        with contextlib.suppress(queue.Empty):
            while not any(future.done() and future.exception() for future in futures):
                number = waiting.get_nowait()
                _settle(futures[number], calls[number])

    with solver.helping(work, lanes - 1):
        work()
        return [future.result() for future in futures]  # calls start in order, so any that did not come after an error


@contextlib.contextmanager
def in_case(call: Callable[[], T]) -> Iterator[Callable[[], T]]:
    """Start a long call that may not be needed, if a core is free. Gives what returns its result inside the block."""
    if _lanes() < 2:
        yield call
        return
    future: Future[T] = Future()
    wanted = threading.Event()

    def work() -> None:
        with solver.unwatched_until(wanted):  # two runs on one line of progress would seem to jump about
            _settle(future, call)

    def result() -> T:
        wanted.set()
        return future.result()

    with solver.helping(work, 1, lend=True), one_at_a_time():
        yield result


def _lanes() -> int:
    return 1 if getattr(_local, "alone", False) else cores()


def _settle(future: Future[T], call: Callable[[], T]) -> None:
    try:
        with one_at_a_time():
            future.set_result(call())
    except Exception as error:
        future.set_exception(error)
