"""How the figures of a measured loop are shown."""

from __future__ import annotations

from typing import Any

from srcframe.report.content import Chapter, Folded, Plot
from srcframe.report.plots import Figures, drawing
from srcframe.results.result import Content

_METHODS = (
    "The skeleton joins the tips of the first cycle at each amplitude, with any higher peak on the way to a tip.",
    "With the peak at (Dp, Fp) and the area A under the skeleton up to it, the yield displacement is 2 (Dp − A/Fp) by "
    "equal energy, and D(0.75 Fp)/0.75 by Park. The geometric method takes D1 = Fp/K0, then D1 Fp/F(D1), where K0 is "
    "the secant at 0.2 Fp. The farthest point lies furthest above the chord from the origin to the peak. Each yield "
    "force is read from the skeleton.",
    "A strength ratio is a tip force over that of the cycle before, at the same amplitude. Equivalent damping is a "
    "cycle's area over π (|F⁺D⁺| + |F⁻D⁻|).",
)


def verdict(content: Content) -> list[str]:
    """The size of the test, each direction's main points, and what was read."""
    loop = content.summary["loop"]
    count = {0: "no full cycle", 1: "1 cycle"}.get(loop["cycles"], f"{loop['cycles']} cycles")
    lines = [f"{content.name}: {count}, and {loop['energy_kNmm'] / 1000:.4g} kN·m of work."]
    return [*lines, *side_lines(loop), " ".join(content.summary["read"])]


def side_lines(loop: dict[str, Any]) -> list[str]:
    """Each direction's yield, peak and ultimate points."""
    lines = []
    for direction in ("positive", "negative"):
        if side := loop.get(direction):
            park, least = side["yield"]["park"], "" if side["ultimate_reached"] else "at least "
            lines.append(
                f"{direction.capitalize()}: yield at {park['disp_mm']:.4g} mm (Park), peak {side['peak_force_kN']:.5g} "
                f"kN at {side['peak_disp_mm']:.4g} mm, ultimate {least}{side['ultimate_disp_mm']:.4g} mm, "
                f"ductility {least}{park['ductility']:.3g}."
            )
    return lines


def figures(content: Content, label: str = "measured") -> Figures:
    """The loop with its skeleton and, where there are cycles, their degradation."""
    tables = content.tables
    shown = tables["response"], tables["skeleton"], tables["points"]
    drawn = {"loop": drawing("loop", "loop_figure", content.name, label, *shown)}
    if len(tables["cycles"]):
        drawn["cycles"] = drawing("loop", "cycle_figures", tables["cycles"])
    return drawn


def chapters(content: Content) -> list[Chapter]:
    """The skeleton, the cycles and the methods."""
    tables = content.tables
    loss = f"The ultimate point is where the skeleton has lost {100 * content.summary['loop']['strength_loss']:g} %."
    found = [
        Chapter("Loop and skeleton", [Plot("loop"), tables["points"], loss, Folded("Skeleton", [tables["skeleton"]])])
    ]
    if len(tables["cycles"]):
        found.append(Chapter("Cycles", [Plot("cycles"), Folded("Every cycle", [tables["cycles"]])]))
    return [*found, Chapter("Methods", _METHODS)]
