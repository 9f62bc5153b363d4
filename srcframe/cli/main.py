"""The `srcframe` program."""

from __future__ import annotations

import contextlib
import errno
import gc
import io
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from srcframe import __version__
from srcframe.cli.common import BAD_INPUT

_COMMANDS = (
    "assess", "check", "pushover", "cyclic", "loop", "calibrate", "section", "record", "history", "ida", "sweep",
    "compare", "convert", "export", "example", "schema",
)  # fmt: skip
_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # at the usual 700, a tenth of the start-up goes on finding no garbage
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)

app = typer.Typer(add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False)
for _name in _COMMANDS:
    app.command(_name)(import_module(f"srcframe.cli.{_name}").command)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"srcframe {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Nonlinear seismic assessment of concrete, SRC and steel frames on OpenSees."""


def main() -> None:
    """Run the command line."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small; cores go to whole cases
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console that cannot show a name must not end the run
    try:
        try:
            app(prog_name="srcframe")
        finally:
            gc.freeze()  # or Python searches every module for garbage as it exits
            if sys.stdout:
                sys.stdout.flush()
    except OSError as error:
        if error.errno not in (*_NO_ROOM, errno.EPIPE):
            raise
        _end_without_output(error)


def _end_without_output(error: OSError) -> None:
    """A reader that has left, such as `head`, needs no message. A full disk does."""
    if error.errno in _NO_ROOM:
        message = f"error: the output could not be written ({error.strerror}). Free some space, or send it elsewhere."
        with contextlib.suppress(OSError):
            print(message, file=sys.stderr, flush=True)
    for descriptor in (1, 2):  # Python flushes both once more as it exits
        os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
    sys.exit(BAD_INPUT if error.errno in _NO_ROOM else 1)
