"""Does this tree give the results of another version? For changes that should only save time.

    python analyses/benchmarks/same_results.py COMMIT_OR_FOLDER [--records RECORD_FOLDER] [--only WORD]

It pushes the shipped frames, 20 random plane frames and 12 frames in 3D. With records, it also finds the median
collapse intensity of the four-storey example under them all, and those of three other frames under every fourth.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from random_frames import random_frame
from versions import ROOT, unpacked

import srcframe

LIMITS = {"peak": 0.005, "ultimate": 0.02, "median": 0.03}
SHAKEN = ("src_frame", "older_rc_frame", "steel_frame")

Keys = dict[str, Any]


def frames_in_3d() -> dict[str, Keys]:
    """One small building, with each thing that a diaphragm may have to hold."""
    hoops = {"diameter": 8, "spacing": 100, "legs": 3}
    column = {"b": 450, "h": 450, "cover": 25, "concrete": "C30", "steel": "HRB400", "bars": "8d22", "hoops": hoops}
    beam = column | {"b": 250, "h": 550, "bars": {"top": "4d20", "bottom": "3d18"}}
    old = column | {"b": 350, "h": 350, "bars": "8d16", "hoops": {"diameter": 6, "spacing": 250}}
    wall = {"shape": "wall", "b": 250, "h": 3000, "concrete": "C30", "steel": "HRB400"}
    wall |= {"bars": {"boundary": "6d18", "web": "d10@200"}, "horizontal": {"ratio": 0.004}}
    pipe = {"shape": "pipe", "diameter": 140, "t": 6, "steel": "S275"}
    plain = {
        "kind": "frame",
        "storeys": [3.9, 3.3, 3.3],
        "bays": {"x": [6.0, 5.0], "y": [5.4]},
        "sections": {"C": column, "B": beam},
        "columns": [{"section": "C"}],
        "beams": [{"section": "B"}],
        "loads": [{"floor_load": 9}],
        "eccentricity": 0.05,
    }

    def with_section(name: str, section: Keys) -> Keys:
        return {"sections": {"C": column, "B": beam, name: section}}

    masonry = {"thickness": 200, "masonry": {"fm": 3.0}, "direction": "x"}
    corner_wall = {"section": "W", "lines": {"x": 1, "y": 1}}
    changes: dict[str, Keys] = {
        "plain": {},
        "along y": {"pushover": {"direction": "-y"}},
        "diagonal": {"pushover": {"direction": 40}},
        "twisting": {"eccentricity": 0.2},
        "tall ground storey": {"storeys": [6.0, 3.0, 3.0]},
        "pinned": {"base": "pinned"},
        "old columns": with_section("C", old),
        "ASCE 41": {"hinges": {"rule": "asce41"}},
        "joints": {"joints": [{"hoops": "none"}]},
        "infills": {"infills": [masonry | {"storeys": "2-3"}]},
        "wall": with_section("W", wall) | {"columns": [{"section": "C"}, corner_wall]},
        "braces": with_section("P", pipe) | {"braces": [{"section": "P", "type": "x", "bays": 1, "direction": "x"}]},
    }
    return {f"3D, {name}": plain | change for name, change in changes.items()}


def cases(records: Path | None, folder: Path) -> Iterator[tuple[str, Keys, str | None]]:
    """Each one's name, its definition, and its records if it is an IDA."""
    shipped = {path.stem: srcframe.read(path).as_written() for path in sorted((ROOT / "models").glob("*.yaml"))}
    pushed = {name: keys for name, keys in shipped.items() if keys["kind"] == "frame"}
    pushed |= {f"random {seed}": random_frame(seed).as_written() for seed in range(20)}
    for name, keys in (pushed | frames_in_3d()).items():
        yield f"push of {name}", keys, None
    if records:
        yield "ida of four_storey", shipped["four_storey"], str(records)
        fewer = folder / "records"
        fewer.mkdir()
        for path in sorted(records.glob("*.csv"))[::4]:
            shutil.copy(path, fewer)
        for name in SHAKEN:
            yield f"ida of {name}", shipped[name], str(fewer)


def solve(path: Path) -> None:
    """In a process that has imported the version under test. Prints a line of JSON for each case."""
    for _, keys, records in json.loads(path.read_text()):
        start = time.perf_counter()
        if records:
            figures = {"median": srcframe.ida(keys, records, method="quick", workers=1).median_g}
        else:
            push = srcframe.pushover(keys)
            figures = {"peak": push.peak_base_shear_kN, "ultimate": push.ultimate_disp_mm}
        print(json.dumps([figures, time.perf_counter() - start]), flush=True)


def answers(tree: Path, path: Path) -> list[Any]:
    environment = os.environ | {"PYTHONPATH": str(tree), "OPENBLAS_NUM_THREADS": "1"}
    said = subprocess.check_output([sys.executable, __file__, "--solve", str(path)], env=environment, text=True)
    return [json.loads(line) for line in said.splitlines()]


def change(old: float | None, new: float | None) -> float:
    if old is None or new is None:
        return 0.0 if old is new else float("inf")
    return new / old - 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other")
    parser.add_argument("--records", type=Path)
    parser.add_argument("--only", default="", help="Run only the cases whose name has this word.")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        other = Path(options.other).resolve() if Path(options.other).is_dir() else unpacked(options.other, folder)
        chosen = [case for case in cases(options.records, folder) if options.only in case[0]]
        path = folder / "cases.json"
        path.write_text(json.dumps(chosen))
        with ThreadPoolExecutor() as both:
            before, after = both.map(answers, (other, ROOT), (path, path))
    largest: dict[str, float] = {}
    for (name, *_), (old, old_seconds), (new, new_seconds) in zip(chosen, before, after, strict=True):
        changes = {key: change(old[key], new[key]) for key in old}
        shown = ", ".join(f"{key} {value:+.3%}" for key, value in changes.items())
        print(f"{name}: {shown}; {new_seconds:.1f} s over {old_seconds:.1f} s")
        largest |= {key: max(abs(value), largest.get(key, 0.0)) for key, value in changes.items()}
    for key, value in largest.items():
        print(f"Largest change of a {key}: {value:.3%} (limit {LIMITS[key]:.1%})")
    sys.exit(any(value > LIMITS[key] for key, value in largest.items()))


if __name__ == "__main__":
    if sys.argv[1:2] == ["--solve"]:
        solve(Path(sys.argv[2]))
    else:
        main()
