"""The report of `sweep`."""

from __future__ import annotations

import pandas as pd

from srcframe.report.content import Block, Chapter, Folded, Plot
from srcframe.report.plots import Figures, drawing
from srcframe.results.result import Content

_PROBLEMS_NAMED = 5


def verdict(content: Content) -> list[str]:
    study, table = content.summary["sweep"], content.tables["cases"]
    counts = ", ".join(f"{count} {status}" for status, count in study["statuses"].items())
    resumed = f" {study['resumed']} came from the journal." if study["resumed"] else ""
    lines = [
        f"{study['cases']} {'case' if study['cases'] == 1 else 'cases'} of {study['analysis']}: {counts}.{resumed}"
    ]
    for name, label in content.details["headlines"].items():
        values = table.loc[table["status"] == "done"].set_index("case")[name].dropna()
        if len(values) and pd.api.types.is_numeric_dtype(values):
            low, high = values.idxmin(), values.idxmax()
            lines.append(f"{label}: from {values[low]:.4g} in case {low} to {values[high]:.4g} in case {high}.")
    problems = _problems(content)
    lines += [f"Case {row.case}, {row.status}: {row.message}" for row in problems.head(_PROBLEMS_NAMED).itertuples()]
    if len(problems) > _PROBLEMS_NAMED:
        lines.append(f"The table has the other {len(problems) - _PROBLEMS_NAMED} that are not done.")
    return lines


def figures(content: Content) -> Figures:
    return {name: drawing("sweep", f"{name}_figure", content) for name in _captions(content)}


def chapters(content: Content) -> list[Chapter]:
    table, details = content.tables["cases"], content.details
    problems = _problems(content)
    brief = table[["case", *details["keys"], "status", *details["headlines"]]]
    cases: list[Block] = [brief, Folded("Every figure", [table])]
    if "not converged" in content.summary["sweep"]["statuses"]:
        cases.insert(0, "A case that did not converge shows what it had reached. That is not a collapse.")
    return [
        Chapter(title, blocks)
        for title, blocks in (
            ("Comparison", [Plot(name, caption) for name, caption in _captions(content).items()]),
            ("Cases that are not done", [problems] if len(problems) else []),
            ("Cases", cases),
        )
        if blocks
    ]


def _captions(content: Content) -> dict[str, str]:
    """The plots that this study has data for."""
    captions = {}
    if len(content.tables["curves"]):
        captions["curves"] = "The curve of each case. A cross ends one that did not converge."
    if content.details["headlines"] and "done" in content.summary["sweep"]["statuses"]:
        captions["effects"] = "The main figures against what was varied. Each point is a finished case."
    return captions


def _problems(content: Content) -> pd.DataFrame:
    table = content.tables["cases"]
    return table.loc[table["status"] != "done", ["case", *content.details["keys"], "status", "message"]]
