"""The verdict of `assess` in words: one sentence, what governs, the margins, and the table of checks."""

from __future__ import annotations

import math
from typing import Any

import pandas as pd

from srcframe.assessment.checks.check import Kind, Status
from srcframe.assessment.checks.collapse import STRENGTH
from srcframe.assessment.checks.validity import REACH
from srcframe.assessment.verdict import for_ranking
from srcframe.report.content import Listing
from srcframe.results.assess import Governing, Margins, Sensitivity
from srcframe.results.findings import from_json
from srcframe.results.result import Content

_RANK = {status.value: rank for rank, status in enumerate(Status)}


def opening(content: Content) -> list[str | Listing]:
    """From the sentence down to the notes under the table."""
    summary = content.summary
    shown = _worst_rows(content)
    lines = [_sentence(summary, shown)]
    if summary["hazards"]:
        lines.append(_governing(from_json(Governing, summary["governing"])))
        lines.append(_margins(from_json(Margins, summary["margins"])))
        lines.append(_sensitivity(from_json(Sensitivity, summary["sensitivity"])))
    return [*filter(None, lines), Listing(_table(shown), shown["fails_at"].tolist()), *_notes(shown)]


def every_row(content: Content) -> Listing:
    """The whole table, with each row's kind and note."""
    checks = _filled(content)
    notes = [f"Kind: {row.kind}. {row.note}" for row in checks.itertuples()]
    return Listing(_table(checks), checks["fails_at"].tolist(), notes)


def _filled(content: Content) -> pd.DataFrame:
    checks = content.tables["checks"].fillna(dict.fromkeys(("hazard", "direction", "unit", "source", "note"), ""))
    never_reached = (checks["check"] == STRENGTH) & checks["fails_at"].isna() & checks["limit"].notna()
    return checks.assign(lower_bound=never_reached)


def _worst_rows(content: Content) -> pd.DataFrame:
    """Each check in its worst direction, failures first. Only a standard's limits are given for every hazard."""
    checks = _filled(content)
    checks["fails_at"] = checks["fails_at"].mask(_may_fail_sooner_elsewhere(checks))
    share = checks["demand"] / checks["limit"]
    targets = {hazard["name"]: hazard["target_disp_mm"] for hazard in content.summary["hazards"]}
    ranked = checks.assign(
        rank=checks["status"].map(_RANK),
        fine=checks["status"].isin([Status.PASS, Status.NOT_APPLICABLE]),
        mildness=-checks["hazard"].map(targets),
        onset=checks["fails_at"].map(for_ranking),
        slack=share.where(checks["at_least"].astype(bool), -share).map(for_ranking),
        level=checks["hazard"].where((checks["kind"] == Kind.LIMIT) & checks["demand"].notna(), ""),
    )
    # Where all is well, the severest hazard speaks, even if the check applies only to a milder one.
    ranked["mildness"] = ranked["mildness"].where(ranked["fine"], 0.0)
    ranked = ranked.sort_values(["fine", "mildness", "rank", "onset", "slack"], kind="stable")
    worst = ranked.drop_duplicates(["check", "level"]).sort_index()
    return worst.sort_values(["rank", "onset", "mildness"], kind="stable")


def _may_fail_sooner_elsewhere(checks: pd.DataFrame) -> pd.Series:
    """True for a row whose factor lies beyond the end of another direction's push, which never found its own."""
    reaches = checks["fails_at"].where(checks["check"] == REACH)
    reach = reaches.groupby([checks["hazard"], checks["direction"]]).transform("min")
    unfound = checks["fails_at"].isna() & (checks["status"] == Status.PASS)
    known_up_to = reach.where(unfound).groupby([checks["check"], checks["hazard"]]).transform("min")
    return (checks["status"] == Status.PASS) & (checks["fails_at"] > known_up_to)


def _sentence(summary: dict[str, Any], shown: pd.DataFrame) -> str:
    collapse = summary["collapse"]
    if collapse["expected"]:
        return f"Collapse is indicated, so the frame is NOT acceptable: {'; '.join(collapse['reasons'])}."
    exceeds = summary["acceptable"] is False
    if collapse["expected"] is None:
        if exceeds:
            return "No verdict on collapse, but the frame is NOT acceptable: it exceeds a code limit or its objective."
        undecided = shown[shown["status"] == Status.UNDECIDED].sort_values("kind", ascending=False, kind="stable")
        why = undecided["note"].iloc[0]
        return f"No verdict on collapse: {why[:1].lower()}{why[1:]}"
    if exceeds:
        failed = set(shown["check"][shown["status"] == Status.FAIL])
        fault = "misses its objective" if failed == {"Performance objective"} else "exceeds a code limit"
        return f"No collapse is indicated, but the frame is NOT acceptable: it {fault}."
    if summary["acceptable"] is None:
        return "No collapse is indicated, but a check is undecided, so the frame cannot yet be called acceptable."
    return "No collapse is indicated, and the frame is acceptable: every check that applies passes."


def _governing(row: Governing) -> str:
    where = f", under {row.hazard} along {row.direction}" if row.hazard else ""
    line = f"Governing: {row.check} ({row.source}){where}"
    if row.demand is None or row.limit is None:
        return f"{line}."
    line += f": {_figure(row.demand, row.unit)} against {_figure(row.limit, row.unit)}"
    if row.limit > 0:
        line += f", {_factor(row.demand / row.limit)} times the limit"
    return f"{line}."


def _margins(margins: Margins) -> str:
    if margins.first_failure_factor is None:
        line = "Margin: not known, since a push ends before any check fails."
        return f"{line} Any row without a factor may be the first to fail beyond that end."
    line = f"Margin: the first check fails at {_factor(margins.first_failure_factor)} times the hazard"
    if margins.collapse_factor is None:
        return f"{line}; a push ends before collapse is indicated."
    line += f", and collapse is indicated at {_factor(margins.collapse_factor)} times."
    if margins.valid_up_to_factor is not None and margins.valid_up_to_factor < margins.collapse_factor:
        line += f" Beyond {_factor(margins.valid_up_to_factor)} times the analysis may overrate the frame."
    return line


def _sensitivity(low: Sensitivity) -> str:
    if low.direction is None:
        return "" if low.collapses else "The push with less rotation capacity was not made."
    start = f"With one standard deviation less rotation capacity ({low.rotation_factor:.2f} times)"
    if not low.verdict_changes:
        outcome = "the verdict is the same"
    elif low.collapses:
        outcome = "the verdict CHANGES to collapse"
    elif low.collapses is None or low.acceptable is None:
        outcome = "the verdict CHANGES to undecided"
    else:
        outcome = f"the verdict CHANGES to {'acceptable' if low.acceptable else 'not acceptable'}"
    if low.collapse_factor is None:
        return f"{start}, {outcome}."
    return f"{start}, {outcome}; collapse comes at {_factor(low.collapse_factor)} times the hazard."


def _table(shown: pd.DataFrame) -> pd.DataFrame:
    rows = [
        {
            "Status": row.status.upper() if row.status in (Status.FAIL, Status.UNDECIDED) else row.status,
            "Check": row.check,
            "Hazard": row.hazard,
            "Along": row.direction if row.status != Status.NOT_APPLICABLE else "",
            "Demand": _figure(row.demand, row.unit),
            "Limit": _limit(row),
            "Fails at": _fails_at(row.fails_at) if row.status != Status.NOT_APPLICABLE else "",
            "Source": row.source,
        }
        for row in shown.itertuples()
    ]
    return pd.DataFrame(rows)


def _notes(shown: pd.DataFrame) -> list[str]:
    """Those of the rows that do not pass, with the checks that share one named together."""
    names: dict[str, dict[str, None]] = {}
    for row in shown[shown["status"] != Status.PASS].itertuples():
        names.setdefault(row.note, {})[row.check] = None
    return [f"- {'; '.join(checks)}: {note}" for note, checks in names.items() if note]


def _limit(row: Any) -> str:
    figure = _figure(row.limit, row.unit)
    if row.lower_bound:
        return f"{figure} or more"
    return f">= {figure}" if row.at_least and row.limit > 0 else figure


def _fails_at(factor: float) -> str:
    return "" if math.isnan(factor) else f"{_factor(factor)} x"


def _figure(value: float, unit: str) -> str:
    if math.isnan(value):
        return ""
    if not unit:
        return f"{value:.3f}"
    if unit == "rad":
        return f"{value:.4f} rad"
    number = f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"
    return f"{number} {unit}"


def _factor(value: float) -> str:
    """Two decimals, or as many as it takes to show on which side of 1 it lies."""
    for decimals in (2, 3):
        if round(value, decimals) != 1:
            return f"{value:.{decimals}f}"
    return f"{value:.4f}"
