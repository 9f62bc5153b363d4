"""The report of `calibrate`."""

from __future__ import annotations

from srcframe.report.content import Chapter, Folded, Widget
from srcframe.report.plots import Figures
from srcframe.report.views.comparison import comparison_blocks, comparison_figures, comparison_lines
from srcframe.results.result import Content

_METHOD = (
    "The envelope and the pinching of each direction, one elastic stiffness and the damage rules are fitted by least "
    "squares on force and energy, with OpenSees's own material. Nothing is random. The material follows the test's "
    "turning points, and passes over smaller reversals.",
    "The parameters are not unique, and say nothing about displacements beyond the test's.",
)
_WITH_COLUMN = (
    "The hinge was fitted together with the member's elastic interior and the column file's P-delta. Its limits are "
    "0.15 θu ≤ 0.005, 0.75 θu and θu, where θu is the plastic rotation at 15 % loss, or else at its last point."
)


def verdict(content: Content) -> list[str]:
    fit = content.summary["calibration"]
    lines = [
        f"{content.name}: Pinching4 follows the test with an RMS force error of {fit['rms_error']:.1%} of the peak.",
        *comparison_lines(fit, "fitted"),
        "The OpenSees command is in pinching4.py and pinching4.tcl.",
    ]
    if "hinge" in content.summary:
        error = fit["column_rms_error"]
        checked = "" if error is None else f" The column with it has an RMS error of {error:.1%}."
        lines.append(f"The hinge is in hinge.yaml, with EI at {fit['stiffness_ratio']:.2f} of the gross.{checked}")
    return [*lines, " ".join(content.summary["read"])]


def figures(content: Content) -> Figures:
    return comparison_figures(content, "fitted")


def chapters(content: Content) -> list[Chapter]:
    details = content.details
    python, tcl = (Widget("code.html", {"text": details["commands"][language]}) for language in ("python", "tcl"))
    found = [
        Chapter("Against the test", comparison_blocks(content)),
        Chapter("Material", [python, Folded("Tcl", [tcl]), Folded("Parameters", [content.tables["parameters"]])]),
    ]
    if "hinge" in details:
        found.append(Chapter("Hinge", [Widget("code.html", {"text": details["hinge"]}), _WITH_COLUMN]))
    return [*found, Chapter("Method", _METHOD)]
