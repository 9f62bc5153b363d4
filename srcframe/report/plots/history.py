"""A time history's traces, and its peaks by storey."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from srcframe.report.style import BLACK, BLUE, ORANGE, SKY, Margins, quick_figure

_WITHIN_SIGHT = 4  # times the peak drift
_ENERGY_POINTS = 1000  # filled areas are slow to draw, and energies change slowly


def response_figure(response: Mapping[str, np.ndarray]) -> Figure:
    """Roof displacement, base shear and the energy balance."""
    figure, (roof, shear, energy) = quick_figure(3, 1, (7.5, 6.0), Margins(), sharex=True)
    time = response["time_s"]
    roof.plot(time, response["roof_disp_mm"], lw=1, label="along the first component")
    if "roof_sideways_mm" in response:
        roof.plot(time, response["roof_sideways_mm"], lw=1, label="across it")
        roof.legend(loc="upper right", ncols=2, fontsize=8)
    shear.plot(time, response["base_shear_kN"], lw=0.8)
    parts = ("absorbed", "damping", "kinetic")
    thinned = slice(None, None, 1 + len(time) // _ENERGY_POINTS)
    energies = (response[f"{part}_energy_kNm"][thinned] for part in parts)
    energy.stackplot(time[thinned], *energies, labels=parts, colors=(BLUE, SKY, ORANGE))
    energy.plot(time, response["input_energy_kNm"], color=BLACK, lw=1, label="input")
    energy.legend(loc="upper left", fontsize=8)
    roof.set_ylabel("Roof (mm)")
    shear.set_ylabel("Base shear (kN)")
    energy.set(xlabel="Time (s)", ylabel="Energy (kN·m)")
    return figure


def storeys_figure(storeys: Mapping[str, np.ndarray], collapse_drift: float) -> Figure:
    """Peak and residual drifts, and peak accelerations. The drift of collapse is drawn where it is within sight."""
    figure, (drift, acceleration) = quick_figure(1, 2, (7.5, 3.4), Margins(top=0.35, between=0.4), sharey=True)
    drift.plot(storeys["peak_drift"] * 100, storeys["storey"], "o-", label="peak")
    if np.isfinite(storeys["residual_drift"]).any():
        drift.plot(storeys["residual_drift"] * 100, storeys["storey"], "s--", label="residual")
    if collapse_drift < _WITHIN_SIGHT * storeys["peak_drift"].max():
        drift.axvline(collapse_drift * 100, color=BLACK, ls=":", label="collapse")
    acceleration.plot(storeys["peak_acceleration_g"], storeys["storey"], "o-")
    drift.set(xlabel="Storey drift (%)", ylabel="Storey", xlim=(0, None))
    drift.yaxis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
    drift.legend(loc="lower left", bbox_to_anchor=(0, 1), borderaxespad=0, ncols=3, columnspacing=1, fontsize=8.5)
    acceleration.set(xlabel="Acceleration of the floor above (g)", xlim=(0, None))
    return figure
