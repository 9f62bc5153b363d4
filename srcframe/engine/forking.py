"""Doing something in a copy of this process: the only quick way to undo a step, or to share what is already loaded."""

from __future__ import annotations

import os
import pickle
import sys
import warnings
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def in_a_copy(call: Callable[[], T]) -> Callable[[], T | None]:
    """Start `call` in a fork. Returns what waits for its answer, which is None if it failed or no copy can be had.

    Windows cannot fork, and the libraries of macOS are not safe in a fork. Nor is a user's process, so this is only for
    srcframe's own.
    """
    if sys.platform != "linux":
        return lambda: None
    reading, writing = os.pipe()
    with os.fdopen(writing, "wb") as reply:
        try:
            with warnings.catch_warnings(action="ignore"):  # the solver's other thread only waits on a pipe
                copy = os.fork()
        except OSError:
            os.close(reading)
            return lambda: None
        if not copy:
            try:
                os.close(reading)  # or it would wait for ever to write to a parent that has been ended
                pickle.dump(call(), reply, pickle.HIGHEST_PROTOCOL)
                reply.flush()
                os._exit(0)
            finally:
                os._exit(1)

    def answer() -> T | None:
        with os.fdopen(reading, "rb") as replies:
            pickled = replies.read()
        _, failure = os.waitpid(copy, 0)
        return None if failure else pickle.loads(pickled)

    return answer
