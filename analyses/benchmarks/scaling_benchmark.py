"""Time and memory for a pushover step, on 3D frames of about 100, 1,000 and 3,000 members. For Linux and macOS.

    python analyses/benchmarks/scaling_benchmark.py [--assess]

Each frame is pushed to a drift of 0.6 %, well past first yield. Memory is what the push adds to the peak.
`--assess` instead takes the frame of 1,000 members through the whole command, and gives the peak of all its processes.
"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from versions import PROGRAM

import srcframe
from srcframe.analysis.prepared import prepare
from srcframe.analysis.pushover import lateral_shares
from srcframe.engine.domain import Domain
from srcframe.engine.loading import load_opensees
from srcframe.engine.running import Running
from srcframe.engine.setup import push_of, setup_of
from srcframe.engine.static_jobs import Ending, push_over

SIZES = ((5, 2, 2), (12, 5, 4), (20, 7, 6))  # storeys, and bays each way
ALONG_X = (1.0, 0.0)
DRIFT = 0.006
UNIT = 1e6 if sys.platform == "darwin" else 1e3  # of ru_maxrss, to the MB


def frame_of(storeys: int, along_x: int, along_y: int) -> dict[str, Any]:
    shared = {"cover": 30, "concrete": "C40", "steel": "HRB400", "hoops": {"diameter": 10, "spacing": 100, "legs": 4}}
    side = 450 + 20 * storeys
    column = shared | {"b": side, "h": side, "bars": {"ratio": "1.5 %"}}
    beam = shared | {"b": 300, "h": 600, "bars": {"top": "4d22", "bottom": "3d22"}}
    return {
        "kind": "frame",
        "storeys": [3.3] * storeys,
        "bays": {"x": [6.0] * along_x, "y": [5.0] * along_y},
        "sections": {"C": column, "B": beam},
        "columns": [{"section": "C"}],
        "beams": [{"section": "B"}],
        "loads": [{"floor_load": 8}],
        "eccentricity": 0.05,
        "seismic": {"code": "GB50011", "pga": 0.2, "site": "II", "group": 2},
    }


def measure_steps(size: tuple[int, ...]) -> None:
    """In a process of its own, so that its peak is this model's."""
    ops = load_opensees()
    prepared = prepare(srcframe.Frame(**frame_of(*size)))
    domain = Domain(prepared.model, lean=True)
    push = push_of(domain, lateral_shares(prepared, ALONG_X)[0].tolist(), ALONG_X, gauges=True)
    setup = setup_of(domain)
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    start = time.process_time()
    Running(ops, setup)
    loading = time.process_time() - start
    ops.wipe()
    run = push_over(ops, setup, push, Ending(DRIFT, 0.5, prepared.definition.pushover.step))
    each = (time.process_time() - start - 2 * loading) / len(run.effort.steps)
    memory = (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) / UNIT
    members = len(prepared.structure.members)
    print(f"{members} members, {ops.systemSize()} equations: {each * 1e3:.0f} ms a step, {memory:.0f} MB", flush=True)


def memory_of(group: int) -> float:
    """What a group of processes holds now, in MB."""
    rows = subprocess.check_output(["ps", "-A", "-o", "pgid=", "-o", "rss="], text=True).splitlines()
    return sum(int(size) for leader, size in map(str.split, rows) if int(leader) == group) / 1e3


def measure_assess() -> None:
    """Memory is sampled, since a child's own record of its peak starts from its parent's size."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "frame.json")
        path.write_text(json.dumps(frame_of(*SIZES[1])))
        start = time.perf_counter()
        command = [*PROGRAM, "assess", str(path), "-o", f"{folder}/out"]
        memory = 0.0
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, process_group=0) as process:
            while process.poll() is None:
                memory = max(memory, memory_of(process.pid))
                time.sleep(0.2)
        seconds = time.perf_counter() - start
        result = srcframe.load(f"{folder}/out")
    print(f"{result.summary['members']} members: {seconds:.0f} s, {memory:.0f} MB; finished: {result.finished}")


def main() -> None:
    if sys.argv[1:] == ["--assess"]:
        measure_assess()
    elif sys.argv[1:]:
        measure_steps(tuple(map(int, sys.argv[1:])))
    else:
        for size in SIZES:
            subprocess.run([sys.executable, __file__, *map(str, size)], check=True)


if __name__ == "__main__":
    main()
