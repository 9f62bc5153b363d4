"""Other versions of srcframe, for the benchmarks that compare with one. Needs git."""

import subprocess
import sys
import tarfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = (sys.executable, "-c", "from srcframe.cli.main import main; main()")


def unpacked(commit: str, folder: Path) -> Path:
    """The package and the models of a commit, in a new place inside the folder."""
    archive = folder / "version.tar"
    subprocess.run(["git", "archive", "-o", str(archive), commit, "srcframe", "models"], cwd=ROOT, check=True)
    with tarfile.open(archive) as packed:
        packed.extractall(folder / "version", filter="data")
    return folder / "version"


def compile_package(tree: Path) -> None:
    """As installing does, so that no run spends its time on that."""
    subprocess.run([sys.executable, "-m", "compileall", "-q", str(tree / "srcframe")], check=True)
