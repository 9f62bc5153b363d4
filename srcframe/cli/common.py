"""What the commands share. Nothing heavy is imported until a command runs, so that --help is quick."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from srcframe.api.result import Result

BAD_INPUT, NOT_FINISHED, INTERRUPTED = 2, 3, 130
_SOLVING = ("assess", "pushover", "cyclic", "history", "ida")

Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FOLDER", help="Where to write; by default results/<file stem>/<command>."),
]
NoReport = Annotated[bool, typer.Option("--no-report", help="Skip the plots and report.html.")]


def output_folder(command: str, file: Path, output: Path | None) -> Path:
    """The folder that the user named, or the default one."""
    return output or Path("results", file.absolute().stem, command)


@contextmanager
def exit_codes() -> Iterator[None]:
    """Turn the errors that a user can meet into one message and an exit code."""
    from srcframe.definition.errors import AnalysisError, InputError

    try:
        yield
    except (InputError, AnalysisError) as error:
        print(f"error: {error}", file=sys.stderr)
        raise typer.Exit(BAD_INPUT if isinstance(error, InputError) else NOT_FINISHED) from None
    except KeyboardInterrupt:
        print("Interrupted. Earlier results are unchanged.", file=sys.stderr)
        raise typer.Exit(INTERRUPTED) from None


def run(command: str, file: Path, output: Path | None, no_report: bool, compute: Callable[[], Result]) -> None:
    """Compute a result, save it and print its verdict."""
    from srcframe.report import painter

    with exit_codes(), nullcontext() if no_report else painter.standing_by(command):
        from srcframe.cli.saving import save
        from srcframe.engine import solver
        from srcframe.results.folder import check_writable
        from srcframe.studies.progress import single_run

        folder = output_folder(command, file, output)
        check_writable(folder, command, report=not no_report)
        if command in _SOLVING:
            solver.begin()  # its process starts while this one imports the rest
        with single_run(command):
            result = compute()
        save(result, folder, report=not no_report)
    print(result.verdict)
    for warning in result.warnings:
        print(f"warning: {warning}")
    print(f"Results are in {folder}")
    if not result.finished:
        print("error: an analysis did not finish. What was computed is saved.", file=sys.stderr)
        raise typer.Exit(NOT_FINISHED)
