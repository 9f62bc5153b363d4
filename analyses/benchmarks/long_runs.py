"""The long runs against the first release, on the clock. Needs git, and the far-field records for three of them.

    python analyses/benchmarks/long_runs.py RECORD_FOLDER [--only WORD] [--repeats N]

The share is the part of the time on the clock in which some process is inside OpenSees's `analyze`. Nothing else should
be running.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
from versions import PROGRAM, ROOT, compile_package, unpacked

FIRST_RELEASE = "4fe7aa0431c9d0f3e729cba28d51fc1f082034c5"
# Python runs this in every process. In the solver's, it notes when each call of `analyze` starts and ends.
STOPWATCH = """
import os, struct, sys, time
if "srcframe.engine.worker" in sys.orig_argv:
    import numpy
    from srcframe.engine.loading import load_opensees
    ops = load_opensees()
    analyze = ops.analyze
    log = os.open(os.environ["ANALYZE_LOG"], os.O_WRONLY | os.O_APPEND | os.O_CREAT)
    def timed(*arguments):
        start = time.time()
        status = analyze(*arguments)
        os.write(log, struct.pack("dd", start, time.time()))
        return status
    ops.analyze = timed
"""


class Run(NamedTuple):
    """`more` are options that the first release did not have."""

    label: str
    arguments: tuple[str, ...]
    target: float
    more: tuple[str, ...] = ()


def runs_of(records: Path) -> list[Run]:
    office, plane = "models/src_office_3d.yaml", "models/four_storey.yaml"
    first = str(min(records.glob("*.csv")))
    return [
        Run("assess, 3D office", ("assess", office), 0.5),
        Run("assess --quick, 3D office", ("assess", office), 0.25, ("--quick",)),
        Run("history, four storeys, which fall", ("history", plane, first), 0.6),
        Run("history, four storeys, which stand", ("history", plane, first, "--sa", "0.3"), 0.6),
        Run("ida --method quick, four storeys", ("ida", plane, str(records), "--method", "quick"), 0.6),
        Run("assess, four storeys", ("assess", plane), 0.8),
    ]


def measure(tree: Path, arguments: tuple[str, ...]) -> tuple[float, float]:
    """Seconds on the clock, and the share of them inside `analyze`."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "sitecustomize.py").write_text(STOPWATCH)
        log = Path(folder, "analyze.log")
        environment = os.environ | {"PYTHONPATH": os.pathsep.join([folder, str(tree)]), "ANALYZE_LOG": str(log)}
        command = [*PROGRAM, *arguments]
        start = time.perf_counter()
        done = subprocess.run([*command, "-o", f"{folder}/out"], cwd=tree, env=environment, capture_output=True)
        seconds = time.perf_counter() - start
        if not Path(folder, "out", "report.html").exists():
            sys.exit(done.stderr.decode())
        calls = np.fromfile(log).reshape(-1, 2)
    starts, ends = calls[calls[:, 0].argsort()].T
    reached = np.maximum.accumulate(ends)
    return seconds, float((reached - np.maximum(starts, np.r_[0.0, reached[:-1]])).sum()) / seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("records", type=Path)
    parser.add_argument("--only", default="", help="Run only those whose label has this word.")
    parser.add_argument("--repeats", type=int, default=3, help="Take the quickest of this many.")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        release = unpacked(FIRST_RELEASE, Path(folder))
        for tree in (release, ROOT):
            compile_package(tree)
        for run in runs_of(options.records.resolve()):
            if options.only not in run.label:
                continue
            old, new = [], []
            for _ in range(options.repeats):  # in turn, so that a slow spell of the machine meets both
                old.append(measure(release, run.arguments))
                new.append(measure(ROOT, run.arguments + run.more))
            before, _ = min(old)
            seconds, share = min(new)
            ratio = seconds / before
            times = f"{seconds:.1f} s over {before:.1f} s"
            print(f"{run.label}: {ratio:.2f} ({times}; target {run.target:g}), {share:.0%} in analyze", flush=True)


if __name__ == "__main__":
    main()
