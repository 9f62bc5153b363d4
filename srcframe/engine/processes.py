"""Starting further Python processes, and how many the machine has room for."""

from __future__ import annotations

import os
import subprocess
import sys
from typing import IO, Any

ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def cores() -> int:
    """Those that this process may use, within any limit of its container."""
    from loky import cpu_count

    return cpu_count()


def python_process(module: str, *arguments: str, log: IO[Any] | int) -> subprocess.Popen[bytes]:
    """Run a module with pipes to its input and output. It imports what this process does."""
    return subprocess.Popen(
        [sys.executable, "-P", "-m", module, *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=log,
        env=os.environ | ONE_THREAD | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
    )
