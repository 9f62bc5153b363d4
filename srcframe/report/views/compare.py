"""The report of `compare`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import pandas as pd

from srcframe.definition.notes import name_some
from srcframe.report.content import Block, Chapter, Folded, Plot
from srcframe.report.plots import Figures, drawing
from srcframe.results.compare import NOT_GIVEN
from srcframe.results.result import Content

_FIRST = {"periods_s.1": "First period (s)"}
_LAST = {
    "margins.first_failure_factor": "Times the hazard at the first failure",
    "margins.collapse_factor": "Times the hazard at collapse",
}
_CHECK = ["check", "hazard", "direction"]
_OUTCOMES = {"pushover.mechanism": "Mechanism", "history.end": "End of the run"}
_NOT_MADE = "not made"
_NO_VALUE = "no value"
_CHANGES = "These checks change their status."
_STAYS = "These checks keep their status."
_IN_SOME = "These checks were made for only some of the results."


def verdict(content: Content) -> list[str]:
    keys = list(content.tables["differences"]["key"])
    lines = [f"The input differs in {name_some(keys)}." if keys else "The definitions and options are the same."]
    lines += [f"{each['name']}: {_outcome(each)}" for each in content.summary["results"] if each["command"] == "assess"]
    for label, first, *others in _main_figures(content).itertuples(index=False):
        base = math.nan if label.startswith("Ks") else first  # Ks is no margin, so a share of it means nothing
        lines.append(f"{label}: {', '.join([_number(first), *(_against(value, base) for value in others)])}.")
    outcomes = content.tables["outcomes"].set_index("figure").fillna(_NO_VALUE)
    lines += [f"{label}: {', '.join(outcomes.loc[key])}." for key, label in _OUTCOMES.items() if key in outcomes.index]
    checks = _checks(content)
    if changed := list(dict.fromkeys(checks["check"][checks["group"] == _CHANGES])):
        lines.append(f"Checks whose status changes: {'; '.join(changed)}.")
    return [f"Compared, in this order: {'; '.join(_names(content))}.", *lines]


def figures(content: Content) -> Figures:
    if content.tables["curves"].empty:
        return {}
    return {"curves": drawing("compare", "curves_figure", content)}


def chapters(content: Content) -> list[Chapter]:
    every = [Folded("Every figure", [content.tables["figures"]]), Folded("Every outcome", [content.tables["outcomes"]])]
    found = [
        Chapter("What differs in the input", list(_input_blocks(content))),
        Chapter("Curves", [Plot(name, _caption(content)) for name in figures(content)]),
        Chapter("Checks", list(_check_blocks(content))),
        Chapter("Figures", [_main_figures(content), *every]),
        Chapter(
            "Warnings of each result", [Folded(name, own) for name, own in content.details["warnings"].items() if own]
        ),
    ]
    return [chapter for chapter in found if chapter.blocks]


def _names(content: Content) -> list[str]:
    return [result["name"] for result in content.summary["results"]]


def _outcome(result: dict[str, Any]) -> str:
    if result["collapse"]:
        return "collapse is indicated."
    if result["acceptable"]:
        return "acceptable."
    collapse = "no verdict on collapse" if result["collapse"] is None else "no collapse is indicated"
    if result["acceptable"] is None:
        return f"{collapse}; whether it is acceptable is undecided."
    return f"{collapse}; NOT acceptable."


def _main_figures(content: Content) -> pd.DataFrame:
    labels = _FIRST | content.details["headlines"] | _LAST
    table = content.tables["figures"].set_index("figure")
    return table.loc[[key for key in labels if key in table.index]].rename(index=labels).reset_index()


def _number(value: float) -> str:
    if pd.isna(value):
        return _NO_VALUE
    return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def _against(value: float, first: float) -> str:
    if pd.isna(value) or pd.isna(first) or not first:
        return _number(value)
    return f"{_number(value)} ({value / first - 1:+.1%})"


def _caption(content: Content) -> str:
    said = ["The main curve of each result."]
    if any(content.details["targets"].values()):
        said.append("An assessment shows its weaker direction, with a dot at each target displacement that it reaches.")
    if not content.summary["finished"]:
        said.append("A cross ends an analysis that stopped early.")
    return " ".join(said)


def _input_blocks(content: Content) -> Iterator[Block]:
    table = content.tables["differences"]
    if table.empty:
        yield "Nothing."
        return
    yield table
    yield f"Keys are those of a sweep, with quantities in their bare units; {NOT_GIVEN} means absent, or the default."


def _checks(content: Content) -> pd.DataFrame:
    """A row for each check, with a cell for each assessment in the column of its number."""
    checks = content.tables["checks"]
    if checks.empty:
        return pd.DataFrame(columns=[*_CHECK, "group"])
    checks = checks.fillna(dict.fromkeys([*_CHECK, "unit"], ""))
    checks["repeat"] = checks.groupby(["result", *_CHECK]).cumcount()
    names = list(dict.fromkeys(checks["result"]))
    rows = []
    for (*identity, _), found in checks.groupby([*_CHECK, "repeat"], sort=False):
        cells = {row.result: _cell(row) for row in found.itertuples()}
        if found["status"].nunique() > 1:
            group = _CHANGES
        elif len(cells) < len(names):
            group = _IN_SOME
        else:
            group = _STAYS
        rows.append([*identity, group, *(cells.get(name, _NOT_MADE) for name in names)])
    return pd.DataFrame(rows, columns=[*_CHECK, "group", *range(len(names))])


def _cell(row: Any) -> str:
    status = row.status.upper() if row.status in ("fail", "undecided") else row.status
    if pd.isna(row.demand) or pd.isna(row.limit):
        return status
    return f"{status}: {_number(row.demand)} against {_number(row.limit)} {row.unit}".strip()


def _check_blocks(content: Content) -> Iterator[Block]:
    checks = _checks(content)
    names = dict(enumerate(dict.fromkeys(content.tables["checks"]["result"])))
    for group in (_CHANGES, _STAYS, _IN_SOME):
        rows = checks[checks["group"] == group].drop(columns="group")
        if len(rows):
            yield group
            yield rows.rename(columns=names)
