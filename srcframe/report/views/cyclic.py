"""The report of `cyclic`."""

from __future__ import annotations

from srcframe.report.content import Block, Chapter, Folded, Plot, sheet
from srcframe.report.plots import Figures, drawing
from srcframe.report.views import loop
from srcframe.report.views.comparison import comparison_blocks, comparison_figures, comparison_lines
from srcframe.report.views.model_chapters import assumptions_chapter, model_chapter, model_figures, viewer
from srcframe.report.views.sheets import sheets_chapter
from srcframe.results.result import Content

_ENDS = {
    "finished": "followed the whole path",
    "strength loss": "stopped at the set loss of strength, after {legs_done} legs",
    "not converged": "did NOT converge after {legs_done} of {legs} legs, which is not a collapse",
}


def verdict(content: Content) -> list[str]:
    summary, run = content.summary, content.summary["cyclic"]
    lines = [
        f"{content.name}: peak force {run['peak_force_kN']:.4g} kN, and {run['energy_kNmm'] / 1000:z.4g} kN·m of work, "
        f"out to {run['largest_disp_mm']:.4g} mm. The analysis {_ENDS[run['end']].format(**run)}."
    ]
    if run["mechanism"] is None:
        lines.append("No hinge has yielded.")
    elif "loop" in summary:
        lines += loop.side_lines(summary["loop"])
    if run["mechanism"] and content.details["model"]["settings"]["frame"]:
        states = ", ".join(f"{count} {state}" for state, count in run["hinge_states"].items() if count)
        lines.append(f"The largest storey drift is {run['largest_drift']:.2%}. Hinges: {states}.")
    if figures := summary.get("comparison"):
        errors = f"{figures['rms_error']:.1%} of the peak, and {figures['turn_error']:.1%} at the turning points"
        lines += [f"Against the test, the RMS force error is {errors}.", *comparison_lines(figures, "computed")]
    return [*lines, " ".join(summary["read"])] if "read" in summary else lines


def figures(content: Content) -> Figures:
    drawn = comparison_figures(content, "computed") if "comparison" in content.summary else {}
    if "loop" in content.summary:
        drawn |= loop.figures(content, "computed")
    if "storeys" in content.tables:
        drawn["storeys"] = drawing("loop", "storey_figure", content.tables["storeys"])
    return drawn | model_figures(content)


def chapters(content: Content) -> list[Chapter]:
    found = [Chapter("Against the test", comparison_blocks(content))] if "comparison" in content.summary else []
    if "loop" in content.summary:
        found += loop.chapters(content)
    storeys = [Plot("storeys", "The storeys that drift most.")] if "storeys" in content.tables else []
    return [
        *found,
        Chapter("Hinge states", [viewer(content), *storeys]),
        _loading_chapter(content),
        model_chapter(content),
        assumptions_chapter(content),
        sheets_chapter(content),
    ]


def _loading_chapter(content: Content) -> Chapter:
    details = content.details
    blocks: list[Block] = [sheet(details["loading"])] if details["loading"] else []
    if len(details["shares"]) > 1:
        shares = ", ".join(f"{share:.3f}" for share in details["shares"])
        blocks.append(f"The roof is driven, and the floors keep these shares of the load, from floor 1 up: {shares}.")
    return Chapter("Loading", [*blocks, Folded("The end of each leg", [content.tables["legs"]])])
