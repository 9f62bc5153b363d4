"""How a computed loop is shown beside a measured one."""

from __future__ import annotations

from typing import Any

from srcframe.report.content import Block, Plot
from srcframe.report.plots import Figures, drawing
from srcframe.results.result import Content

_DEFINITIONS = (
    "The peak force is the mean of both directions. Stiffness is the secant on first reaching 0.75 of it. The ultimate "
    "displacement is where a cycle first falls below 0.8 of the peak, and energy is the work over the whole path. The "
    "RMS error is taken over every measured sample, and divided by the largest measured force."
)


def comparison_lines(figures: dict[str, Any], word: str) -> list[str]:
    """The ratios, and the ultimate displacements where only one of the loops has one."""
    names = {"peak": "peak force", "stiffness": "stiffness", "ultimate": "reach at 20 % loss", "energy": "energy"}
    ratios = [f"{label} {ratio:.2f}" for name, label in names.items() if (ratio := figures[f"{name}_ratio"])]
    lines = [f"{word.capitalize()} over measured: {', '.join(ratios)}."] if ratios else []
    test, model = (figures[which]["ultimate_disp_mm"] for which in ("measured", "computed"))
    if (test is None) != (model is None):
        failing, lasting = ("measured", word) if model is None else (word, "measured")
        lines.append(f"The {failing} loop loses 20 % at {test or model or 0:.4g} mm, and the {lasting} one never does.")
    return lines


def comparison_figures(content: Content, word: str) -> Figures:
    """Both loops together."""
    tables = content.tables
    return {"comparison": drawing("loop", "comparison_figure", content.name, word, tables["test"], tables["response"])}


def comparison_blocks(content: Content) -> list[Block]:
    """The plot, the table and what its figures mean."""
    return [Plot("comparison"), content.tables["comparison"], _DEFINITIONS]
