"""How much faster a sweep is on two workers than on one. Run it on an idle machine with two cores or more.

    python analyses/benchmarks/benchmark_workers.py [CASES]

Each side is the whole `srcframe sweep` command, start-up and saving included, in a fresh process with no journal.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from versions import PROGRAM

FRAME = Path(__file__).parents[2] / "models" / "four_storey.yaml"
VARY = ("sections.*.concrete.fc=lognormal(30,4.5)", "sections.*.steel.fy=normal(380,25)", "storeys.1=uniform(4,5.2)")
REPEATS = 3


def timed_sweep(cases: int, workers: int) -> tuple[float, bytes]:
    """Seconds on the clock, and the tables."""
    with tempfile.TemporaryDirectory() as folder:
        command = [*PROGRAM, "sweep", str(FRAME)]
        command += [f"--vary={each}" for each in VARY]
        command += [f"--samples={cases}", f"--workers={workers}", "--no-report", "-o", folder]
        start = time.perf_counter()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        seconds = time.perf_counter() - start
        return seconds, b"".join(Path(folder, name).read_bytes() for name in ("cases.csv", "curves.csv"))


def main() -> None:
    cases = int(sys.argv[1]) if len(sys.argv) > 1 else 400
    print(f"{cases} pushovers of {FRAME.name}, on a machine with {os.cpu_count()} cores")
    ratios = []
    for _ in range(REPEATS):
        (one, tables), (two, other_tables) = timed_sweep(cases, 1), timed_sweep(cases, 2)
        if tables != other_tables:
            sys.exit("One worker and two gave different tables.")
        ratios.append(one / two)
        print(f"one worker {one:.1f} s, two workers {two:.1f} s, ratio {one / two:.2f}", flush=True)
    print(f"Two workers are {statistics.median(ratios):.2f} times as fast as one (median). The tables are identical.")


if __name__ == "__main__":
    main()
