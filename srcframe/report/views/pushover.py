"""The report of `pushover`."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from srcframe.report.content import Block, Chapter, Folded, Plot, folded_table, shown
from srcframe.report.drawings.canvas import short
from srcframe.report.plots import Drawn, Figures, drawing
from srcframe.report.views.model_chapters import assumptions_chapter, model_chapter, model_figures, viewer
from srcframe.report.views.sheets import sheets_chapter
from srcframe.results.result import Content

_READING_CURVE = (
    "Yield is by equal energy up to the peak. The ultimate point is where a column is lost, or else 20 % of the peak"
)
_CURVE = ["roof_disp_mm", "base_shear_kN"]
_ENDS = {
    "column loss": "ends in the loss of a column",
    "strength loss": "ends in loss of strength",
    "drift limit": "ends at the drift limit",
    "past the target": "was ended soon after the target, so the frame may be stronger",
    "not converged": "did NOT converge, which is not a collapse",
}


def push_lines(push: dict[str, Any]) -> list[str]:
    """A pushover in two sentences."""
    lost = ""
    left = push.get("strength_after_infills_kN")
    if left and left < 0.995 * push["peak_base_shear_kN"]:
        lost = f". Failing infills bring the strength down to {left:.4g} kN"
    if push["ultimate_disp_mm"]:
        reached = "the ultimate point is" if push["end"] == "column loss" else "20 % of it is lost"
        lost += f", and {reached} at {push['ultimate_disp_mm']:.4g} mm"
    peak = f"Peak base shear {push['peak_base_shear_kN']:.4g} kN at {push['peak_disp_mm']:.4g} mm{lost}."
    return [peak, f"The push along {push['direction']} {_ENDS[push['end']]}: {push['description']}."]


def _walls_in_words(push: dict[str, Any]) -> str:
    return (
        f"Along {push['direction']}, the walls carry {push['wall_shear_share']:.0%} of the base shear and"
        f" {push['wall_overturning_share']:.0%} of the overturning moment at first, and"
        f" {push['wall_shear_share_at_peak']:.0%} and {push['wall_overturning_share_at_peak']:.0%} at the peak."
    )


def verdict(content: Content) -> list[str]:
    push = content.summary["pushover"]
    if "wall_shear_share" in push and content.details["model"]["settings"]["frame"]:
        return [*push_lines(push), _walls_in_words(push)]
    return push_lines(push)


def figures(content: Content) -> Figures:
    details = content.details
    drawn = {
        "capacity": _capacity_drawing(content),
        "deformed": drawing("frame", "deformed_figure", details["model"], details["movie"]),
    }
    if details["model"]["settings"]["frame"]:
        drawn["drifts"] = drawing("capacity", "drift_figure", details["drifts"])
    return drawn | model_figures(content)


def _capacity_drawing(content: Content) -> Drawn:
    push, tables = content.summary["pushover"], content.tables
    along = push["direction"]
    directions = content.summary.get("directions", {})
    curves = [(f"along {along}", tables["capacity"][_CURVE].to_numpy())]
    curves += [(f"along {other}", _curve_along(tables["directions"], other)) for other in list(directions)[1:]]
    bare = []
    if "bare_directions" in tables:
        bare.append((f"bare, along {along}", _curve_along(tables["bare_directions"], along)))
    hazards = directions[along]["hazards"] if directions else []
    targets = [
        (f"target, {short(hazard['name'])}: {hazard['target_disp_mm']:.4g} mm", hazard["target_disp_mm"])
        for hazard in hazards
    ]
    points = _capacity_points(push, float(tables["capacity"]["base_shear_kN"].iloc[-1]))
    return drawing("capacity", "capacity_figure", curves, bare, points, targets)


def _curve_along(table: pd.DataFrame, direction: str) -> np.ndarray:
    return table.loc[table["direction"] == direction, _CURVE].to_numpy()


def _capacity_points(push: dict[str, Any], last_shear: float) -> dict[str, tuple[str, float, float]]:
    peak = push["peak_base_shear_kN"]
    at_ultimate = 0.8 * push.get("strength_after_infills_kN", peak)
    if push["end"] == "column loss":
        at_ultimate = max(at_ultimate, last_shear)
    points = {
        "yield": (push["yield_disp_mm"], push["yield_base_shear_kN"]),
        "peak": (push["peak_disp_mm"], peak),
        "ultimate": (push["ultimate_disp_mm"], at_ultimate),
    }
    return {
        name: (f"{name}: {disp:.4g} mm, {shown(float(shear))} kN", disp, shear)
        for name, (disp, shear) in points.items()
        if disp
    }


def push_chapter(content: Content, pushes: list[dict[str, Any]]) -> Chapter:
    """The curves, the frame in motion, and what the stepping took."""
    details = content.details
    columns = [
        "direction",
        "end",
        "peak_base_shear_kN",
        "yield_disp_mm",
        "peak_disp_mm",
        "ultimate_disp_mm",
        "mechanism",
        "weak_storey",
    ]
    but = ", not counting what infills shed." if details["model"].get("infills") else "."
    blocks: list[Block] = [
        pd.DataFrame(pushes, dtype=object)[columns],
        Plot("capacity", _READING_CURVE + but),
        viewer(content),
        Plot("deformed", f"The push along {pushes[0]['direction']}."),
    ]
    if details["model"]["settings"]["frame"]:
        shares = ", ".join(f"{share:.3f}" for share in details["shares"])
        blocks += [
            Plot("drifts", "The largest drift of any column in each storey."),
            f"The floors' shares of the load, from floor 1 up: {shares}.",
        ]
        blocks += [_walls_in_words(push) for push in pushes if "wall_shear_share" in push]
    effort = pd.DataFrame(pushes)[["direction", "passes", "steps", "largest_residual_kN"]]
    effort["recoveries"] = [
        ", ".join(f"{name} × {count}" for name, count in push["recoveries"].items()) or "none" for push in pushes
    ]
    return Chapter(
        "Pushover",
        [
            *blocks,
            folded_table("The order in which hinges form", content.tables["hinge_order"]),
            Folded("Convergence", [effort]),
        ],
    )


def chapters(content: Content) -> list[Chapter]:
    pushed = push_chapter(content, [content.summary["pushover"]])
    return [model_chapter(content), assumptions_chapter(content), pushed, sheets_chapter(content)]
