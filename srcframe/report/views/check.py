"""The report of `check`."""

from __future__ import annotations

from srcframe.report.content import Chapter, folded_table
from srcframe.report.plots import Figures, drawing
from srcframe.report.views.model_chapters import assumptions_chapter, first_period, model_chapter
from srcframe.report.views.sheets import sheets_chapter
from srcframe.results.result import Content

_SHOWN = [
    "member",
    "end",
    "action",
    "sign",
    "rule",
    "lp_mm",
    "yield_moment_kNm",
    "peak_moment_kNm",
    "peak_force_kN",
    "io",
    "ls",
    "cp",
]


def verdict(content: Content) -> list[str]:
    summary = content.summary
    period = f", first period {first_period(content)}" if summary["periods_s"] else ""
    counts = f"Members {summary['members']}, hinges {len(content.details['model']['hinges'])}"
    return ["The definition is valid.", f"{counts}, weight {summary['weight_kN']:.0f} kN{period}."]


def figures(content: Content) -> Figures:
    model = content.details["model"]
    return {"model": drawing("frame", "model_figure", model)}


def chapters(content: Content) -> list[Chapter]:
    sheets = sheets_chapter(content)
    every = folded_table("Every hinge", content.tables["hinges"][_SHOWN].dropna(axis=1, how="all"))
    return [model_chapter(content), assumptions_chapter(content), Chapter(sheets.title, [*sheets.blocks, every])]
