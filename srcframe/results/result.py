"""A result as plain data, and the data files that it is saved as.

Attributes, plots and pages come from `Content` alone, so a result that is loaded shows exactly what a fresh one does.
"""

from __future__ import annotations

import json
import platform
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import pandas as pd

from srcframe import __version__
from srcframe.definition.base import Part
from srcframe.definition.errors import InputError
from srcframe.definition.reading import FORMAT
from srcframe.definition.text import PathLike
from srcframe.definition.unknown_bars import assumed_sections
from srcframe.definition.yaml_file import Source
from srcframe.results.csv_text import column_types, from_csv, to_csv
from srcframe.results.findings import json_ready
from srcframe.results.folder import read_folder, write_folder

_LOG = "opensees.log"


@dataclass(frozen=True)
class Content:
    """`summary` becomes summary.json and each table a CSV file. `details` is JSON that only the views read."""

    command: str
    name: str
    summary: dict[str, Any]
    tables: dict[str, pd.DataFrame]
    details: dict[str, Any] = field(default_factory=dict)
    input: dict[str, Any] = field(default_factory=dict)
    log: str = ""


def new_summary(command: str, name: str, findings: object, warnings: Iterable[object]) -> dict[str, Any]:
    """The whole of summary.json. `findings` is a dataclass or a mapping, and a warning's `str` is its sentence."""
    head = {"format": FORMAT, "command": command, "name": name, "versions": _versions()}
    return {**head, **json_ready(findings), "warnings": list(dict.fromkeys(map(str, warnings)))}


def record_of(definition: Part, source: Source, **options: Any) -> dict[str, Any]:
    """The input of a run on a definition, as it is stored with the result, and any doubts about its reading."""
    file = Path(source.file).name if source.file else None
    record: dict[str, Any] = {"file": file, "text": source.text, "definition": definition.as_written()}
    record["options"] = options
    if source.warnings:
        record["warnings"] = list(source.warnings)
    if assumed := assumed_sections(definition):
        record["assumed_sections"] = assumed
    return record


def data_files(content: Content) -> dict[str, bytes]:
    """The summary, the tables and the log."""
    files = {f"{name}.csv": to_csv(table) for name, table in content.tables.items()}
    files["summary.json"] = json.dumps(content.summary, indent=1, ensure_ascii=False).encode(errors="replace")
    if content.log:
        files[_LOG] = content.log.encode()
    return files


def save_content(content: Content, folder: PathLike, files: Mapping[str, bytes]) -> Path:
    """Write its `data_files`, with any further files made from them."""
    types = {name: column_types(table) for name, table in content.tables.items()}
    manifest = {"format": FORMAT, "input": content.input, "tables": types, "details": content.details}
    return write_folder(folder, files, manifest)


def load_content(folder: PathLike) -> Content:
    """What `save_content` wrote."""
    manifest, files = read_folder(folder)
    if manifest.get("format") != FORMAT:
        raise InputError("this result was saved by a newer srcframe. Upgrade to open it.", file=str(folder))
    try:
        summary = json.loads(files["summary.json"])
        tables = {name: from_csv(files[f"{name}.csv"], types) for name, types in manifest["tables"].items()}
        log = files.get(_LOG, b"").decode()
        return Content(
            summary["command"], summary["name"], summary, tables, manifest["details"], manifest["input"], log
        )
    except (KeyError, ValueError) as error:
        raise damaged(folder, error) from None


def damaged(folder: PathLike, cause: Exception) -> InputError:
    """The error for a folder that is not what its manifest says."""
    return InputError(f"this result is damaged ({cause}). Restore it, or run again.", file=str(folder))


@cache
def _versions() -> dict[str, str]:
    versions = {"srcframe": __version__, "python": platform.python_version()}
    for package in ("openseespy", "numpy"):
        try:
            versions[package] = metadata.version(package)
        except metadata.PackageNotFoundError:
            versions[package] = "not installed"
    return versions
