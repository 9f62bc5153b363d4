"""The verdict, plots and page of `section`."""

from __future__ import annotations

from typing import Any

from srcframe.report.content import Chapter, Folded, Plot, sheet
from srcframe.report.plots import Figures, drawing
from srcframe.results.result import Content


def verdict(content: Content) -> list[str]:
    """Strength and ductility, the worst direction, and any checks."""
    own, around = content.summary["section"], content.summary["directions"]
    turn = (own["neutral_axis_normal_deg"] - own["angle_deg"] + 180) % 360 - 180
    axis = f"turned by {abs(turn):.0f}° from square to the moment" if abs(turn) >= 0.5 else "square to the loading"
    lines = [
        f"Peak moment {own['peak_moment_kNm']:.5g} kN·m and curvature ductility {own['ductility']:.1f}, "
        f"towards {own['angle_deg']:g}° under {own['axial_load_kN']:.0f} kN.",
        f"Yield at {own['yield_curvature_per_m']:.3g} /m; {own['limit']} at {own['ultimate_curvature_per_m']:.3g} /m.",
        f"At the peak the neutral axis is {own['neutral_axis_depth_mm']:.0f} mm deep, {axis} ({own['neutral_axis']}).",
        f"Ductility is least, {around['worst_ductility']:.1f}, towards {around['worst_angle_deg']:g}°, "
        f"and greatest, {around['best_ductility']:.1f}, towards {around['best_angle_deg']:g}°.",
    ]
    if "checks" in content.summary:
        lines.append(_checks_line(content))
    if "target" in content.summary:
        lines += _target_lines(content.summary["target"], own["lambda_v"] is not None)
    return lines


def figures(content: Content) -> Figures:
    """The curve first."""
    names = ("moment_curvature", "section", "ductility", "interaction")
    return {name: drawing("section", name, content) for name in names}


def chapters(content: Content) -> list[Chapter]:
    """The curve, the other directions, the checks, and the values behind them."""
    own, tables = content.summary["section"], content.tables
    laws = own["laws"]
    method = (
        f"Plane sections under a constant axial load, with {laws['steel']} steel"
        + (f" and {laws['concrete'].title()} concrete" if own["lambda_v"] is not None else "")
        + f". The curve ends at {laws['strength_loss']:g} of its peak, or earlier if a material fails. "
        f"Curvature is square to the neutral axis. Equilibrium holds to {own['equilibrium_residual']:.0e} "
        "of the squash load."
    )
    stresses = (
        "The dashed line is the neutral axis, and the arrow points to the eccentric load. Filled bars have yielded."
    )
    found = [
        Chapter("Moment and curvature", [Plot("moment_curvature"), Plot("section", stresses), method]),
        Chapter("Every direction", [Plot("ductility"), Folded("Table of directions", [tables["directions"]])]),
        Chapter("Interaction", [Plot("interaction", "Peak moments about the gross centroid, with no design factors.")]),
    ]
    if "checks" in tables:
        source = "These limits are a study's proposals for JGJ 149, not the text of the standard."
        found.append(Chapter("Z-column checks", [source, tables["checks"]]))
    return [*found, Chapter("Calculation sheet", [sheet(content.details["sheet"])])]


def _checks_line(content: Content) -> str:
    checks, table = content.summary["checks"], content.tables["checks"]
    start, grade, met = f"Z-column limits, {checks['system']}:", checks["seismic_grade"], checks["grades_met"]
    if grade is None:
        return f"{start} met for " + (f"seismic grade {', '.join(map(str, met))}." if met else "no seismic grade.")
    failed = "; ".join(table["check"][~table["passed"]])
    return f"{start} seismic grade {grade} is " + ("met." if met else f"not met ({failed}).")


def _target_lines(target: dict[str, Any], has_hoops: bool) -> list[str]:
    load, ratio = target["largest_axial_load_kN"], target["largest_design_axial_ratio"]
    spacing, at_bound = target["widest_hoop_spacing_mm"], target["search_ended_at_its_bound"]
    lines = [f"A ductility of {target['ductility']:g} in every direction is {'' if target['met'] else 'not '}reached."]
    if load is None:
        lines.append("The section does not reach it even without axial load.")
    else:
        also = "" if ratio is None else f", a design axial ratio of {ratio:.3f}"
        lines.append(f"It allows {'at least' if 'load' in at_bound else 'up to'} {load:.0f} kN{also}.")
    if spacing:
        most = "at least" if "spacing" in at_bound else "up to"
        lines.append(
            f"At this load the hoops may be {most} {spacing:g} mm apart: lambda_v {target['least_lambda_v']:.3f}."
        )
    elif has_hoops:
        lines.append("At this load no spacing of these hoops reaches it.")
    return lines
