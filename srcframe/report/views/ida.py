"""The report of `ida`."""

from __future__ import annotations

from typing import Any

import pandas as pd

from srcframe.report.content import Block, Chapter, Folded, Plot, sheet
from srcframe.report.plots import Figures, drawing
from srcframe.report.views.history import dynamic_assumptions
from srcframe.report.views.model_chapters import assumptions_chapter, model_chapter, model_figures
from srcframe.report.views.sheets import sheets_chapter
from srcframe.results.result import Content

_CHECKS = {
    "code": "Ks by the code route",
    "pushover": "Ks by the pushover route",
    "verdict": "The whole static verdict",
}
_P695 = {True: "passes", False: "FAILS", None: "left open by the undecided runs"}


def _measure(study: dict[str, Any]) -> str:
    period = f"{study['period_s']:.2f} s"
    return {"sa": f"Sa({period})", "pga": "PGA", "average": f"average Sa about {period}"}[study["measure"]]


def _percent(probability: float) -> str:
    """The tails of a fit are not known well enough to print as 0 or 100."""
    return "under 0.1%" if probability < 0.001 else "over 99%" if probability > 0.99 else f"{probability:.1%}"


def verdict(content: Content) -> list[str]:
    summary = content.summary
    study, fit, margin = summary["ida"], summary["fragility"], summary["p695"]
    lines = ["No fragility could be fitted; see the warnings."]
    if fit["median_g"]:
        spread = f", with a dispersion of {fit['beta']:.2f}" if fit["beta"] else ""
        lines = [f"The median collapse intensity is {_measure(study)} = {fit['median_g']:.3g} g{spread}."]
    ends = f"{study['survived']} stood, {study['collapsed']} collapsed and {study['not_converged']} are undecided"
    lines.append(f"Of {study['runs']} runs under {study['records']} motions, {ends}.")
    if study["method"] == "quick" and fit["median_g"]:
        lines.append("A quick search can miss a collapse below an intensity that the structure survived.")
    if cautious := fit.get("cautious_median_g"):
        lines.append(f"If the undecided runs were collapses, the median would be {cautious:.3g} g.")
    lines += [
        f"{hazard['name']} ({hazard['intensity_g']:.3g} g):"
        f" the probability of collapse is {_percent(hazard['collapse_probability'])}"
        f" ({_percent(hazard['lower'])} to {_percent(hazard['upper'])} at {fit['confidence']:.0%} confidence)."
        for hazard in summary["hazards"]
        if hazard["collapse_probability"] is not None
    ]
    if margin:
        outcome = _P695[margin["passes"]]
        lines.append(
            f"FEMA P-695: {outcome}, with an adjusted collapse margin of {margin['acmr']:.2f} against"
            f" {margin['acceptable_acmr']:.2f}."
        )
    return lines + [
        f"{name} passes up to {reach['passes_up_to_g']:.2g} g,"
        f" where the probability of collapse is {_percent(reach['collapse_probability'])}."
        for key, name in _CHECKS.items()
        if (reach := summary["ks"][key])["collapse_probability"] is not None
    ]


def figures(content: Content) -> Figures:
    label = f"{_measure(content.summary['ida'])} (g)"
    return {
        name: drawing("ida", f"{name}_figure", content, label) for name in ("fragility", "curves", "ks")
    } | model_figures(content)


def chapters(content: Content) -> list[Chapter]:
    details, summary, tables = content.details, content.summary, content.tables
    assumed = dynamic_assumptions(details["dynamic"])
    if details["brief"]:
        assumed.append(
            "Each run covers the strong part of its record,"
            " from 0.05 % to 99 % of the Arias intensity, and one period more."
            " It may stop sooner once the rest cannot bring collapse."
        )
    fragility: list[Block] = [
        Plot(
            "fragility", "Fitted by maximum likelihood. It holds the scatter between records, and no other uncertainty."
        ),
        sheet(details["fragility"]),
    ]
    if summary["hazards"]:
        fragility += [
            "At each hazard's own spectrum, with no correction for spectral shape:",
            pd.DataFrame(summary["hazards"]),
        ]
    fallen = (
        f"{summary['ks']['collapses_with_ks_passing']} of the {summary['ida']['collapsed']} runs that"
        " collapsed had a Ks of 1 or more at that moment."
    )
    static = (
        "The static routes use the frame's strongest spectrum, scaled."
        " They are unsafe where they pass while collapse is likely."
    )
    checked = []
    if steps := summary.get("time_step_check"):
        checked.append(
            f"In shorter time steps, the collapse intensities of {steps['motions']} motions changed by"
            f" {steps['mean_change']:+.1%} in the mean, and by {steps['largest_change']:+.1%} at most."
        )
    return [
        model_chapter(content),
        assumptions_chapter(content, assumed),
        Chapter(
            "Runs",
            [
                Plot("curves", "One line for each motion, up to its first collapse."),
                *checked,
                Folded("Motions", [tables["records"]]),
            ],
        ),
        Chapter("Fragility", fragility),
        *([Chapter("FEMA P-695", [sheet(details["p695"])])] if details["p695"] else []),
        Chapter("Ks against intensity", [Plot("ks", static), fallen]),
        sheets_chapter(content),
    ]
