"""The report of `convert`."""

from __future__ import annotations

from srcframe.definition.notes import name_some
from srcframe.report.content import Chapter, Folded
from srcframe.report.plots import Figures
from srcframe.results.result import Content

_FILES = {
    "frame": "The frame file is {}",
    "account": "The account of what was taken, simplified and left out is {}",
    "schedule_read": "The bar schedule was read from {}",
    "schedule_written": "A bar schedule to fill in is {}",
}


def verdict(content: Content) -> list[str]:
    summary = content.summary
    kinds = ", ".join(
        f"{kind} {summary[kind]}" for kind in ("storeys", "columns", "beams", "braces", "piers") if summary[kind]
    )
    lines = [f"From {summary['program']}, a {summary['form']}: {kinds}."]
    if others := summary["frame_objects_not_members"]:
        lines.append(f"Of the {summary['frame_objects']} frame objects, {others} are no members; the account says why.")
    if summary["converted_weight_kN"] is not None:
        weights = f"{summary['converted_weight_kN']:.0f} kN, against {summary['source_weight_kN']:.0f} kN in the source"
        lines.append(f"Weight {weights}; mass {summary['mass_t']:.0f} t.")
    if lacking := summary["lacking_sections"]:
        lines.append(f"Only `check` can run yet, as bars or hoops are lacking in {name_some(lacking)}.")
    return lines + [_FILES[kind].format(path) for kind, path in summary["files"].items()]


def figures(content: Content) -> Figures:
    return {}


def chapters(content: Content) -> list[Chapter]:
    tables = content.tables
    account = tables["account"]
    brief = account.assign(names=[name_some(names.split(", ")) for names in account["names"]])
    return [
        Chapter("Weight and mass", [tables["weights"]]),
        Chapter("Account", [brief, Folded("What became of each frame object", [tables["members"]])]),
    ]
