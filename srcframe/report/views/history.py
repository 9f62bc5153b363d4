"""The report of `history`."""

from __future__ import annotations

from typing import Any

from srcframe.report.content import Block, Chapter, Plot, as_arrays, sheet
from srcframe.report.plots import Figures, drawing
from srcframe.report.views.assess import ks_line
from srcframe.report.views.model_chapters import assumptions_chapter, model_chapter, model_figures, viewer
from srcframe.report.views.sheets import sheets_chapter
from srcframe.results.result import Content

_DOUBTS = {
    "no convergence": "the analysis did not converge at {end_time_s:.2f} s. This is not a collapse",
    "leap": "the solution leapt at {end_time_s:.2f} s. This is not a collapse",
    "energy balance": "the run fails its energy balance. The figures below are not to be relied on",
    "time step": "a shorter time step does not confirm the outcome. The structure may be on the edge of collapse",
}


def verdict(content: Content) -> list[str]:
    run = content.summary["history"]
    residual = "" if run["residual_drift"] is None else f", residual {run['residual_drift']:.2%}"
    governed = f", governed by {run['governing_hinge']}" if run["governing_hinge"] else ""
    return [
        _headline(run),
        f"{run['record']} × {run['scale']:.3g}: PGA {run['pga_g']:.3g} g,"
        f" Sa({run['period_s']:.2f} s) {run['sa_g']:.3g} g.",
        f"Peak drift {run['peak_drift']:.2%} in storey {run['storey']}{residual};"
        f" peak floor acceleration {run['peak_floor_acceleration_g']:.2f} g.",
        f"Performance level: {run['performance_level'] or 'unknown'}{governed}.",
        ks_line("history", content.summary["ks"]["history"]),
    ]


def _headline(run: dict[str, Any]) -> str:
    if run["end"] == "finished":
        return "The structure stands."
    if run["end"] == "collapsed":
        return f"The structure collapses at {run['end_time_s']:.2f} s, by {run['cause']}."
    return f"No verdict: {_DOUBTS[run.get('doubt') or 'no convergence'].format_map(run)}."


def _stepping(run: dict[str, Any]) -> str:
    recoveries = ", ".join(f"{name} × {count}" for name, count in run["recoveries"].items()) or "none"
    said = f"{run['steps']} steps of {run['time_step_s']:.3g} s; recoveries: {recoveries}."
    if run["energy_error"] is not None:
        said += f" The energies balance within {run['energy_error']:.2%}."
    if finer := run.get("time_step_check"):
        said += (
            f" A second run in steps of {finer['time_step_s']:.3g} s ended as '{finer['end']}',"
            f" with a peak drift of {finer['peak_drift']:.2%}."
        )
    return said


def dynamic_assumptions(settings: dict[str, Any]) -> list[str]:
    """Damping, and what counts as collapse."""
    loss = ", or a column's hinge passing the end of its backbone" if settings["column_loss"] else ""
    return [
        f"Rayleigh damping is {settings['damping']:.1%} at the first period and a fifth of it,"
        " on the tangent stiffness. The ground moves only sideways.",
        f"Collapse is a storey drift of {settings['collapse_drift']:.0%}{loss}."
        " A run that does not converge is never one.",
    ]


def figures(content: Content) -> Figures:
    details = content.details
    response, storeys = (as_arrays(content.tables[name]) for name in ("response", "storeys"))
    return {
        "response": drawing("history", "response_figure", response),
        "storeys": drawing("history", "storeys_figure", storeys, details["dynamic"]["collapse_drift"]),
        "deformed": drawing("frame", "deformed_figure", details["model"], details["movie"]),
    } | model_figures(content)


def chapters(content: Content) -> list[Chapter]:
    blocks: list[Block] = [
        Plot(
            "response",
            "Absorbed energy is the members' elastic and plastic work, less that of gravity through the sway.",
        ),
        _stepping(content.summary["history"]),
        Plot("storeys", "Drifts are those of the worst column. Accelerations are absolute."),
        content.tables["storeys"],
        viewer(content),
        Plot("deformed", "Each hinge shows the worst state that it has reached by then."),
    ]
    ks = [Chapter("The Ks index", [sheet(content.details["ks"])])] if len(content.details["ks"]) > 1 else []
    assumptions = assumptions_chapter(content, dynamic_assumptions(content.details["dynamic"]))
    return [model_chapter(content), assumptions, Chapter("Response", blocks), *ks, sheets_chapter(content)]
