"""Capacity curves and storey drifts."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from srcframe.report.drawings.canvas import short
from srcframe.report.style import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PURPLE,
    RED,
    SKY,
    Margins,
    legend_beside,
    quick_figure,
)

Labelled = Sequence[tuple[str, Any]]

_MARKERS = {"yield": "o", "peak": "^", "ultimate": "s"}


def capacity_figure(
    curves: Labelled, bare: Labelled, points: Mapping[str, tuple[str, float, float]], targets: Labelled
) -> Figure:
    """The first curve with its points and targets, and the others behind it. A curve is [point, (mm, kN)]."""
    figure, axes = quick_figure(1, 1, (5.8, 4.0), Margins())
    (label, first), *others = curves
    axes.plot(*first.T, color=BLUE, lw=2, label=label)
    for (label, curve), colour in zip(others, (SKY, GREEN, PURPLE), strict=False):
        axes.plot(*curve.T, "--", color=colour, lw=1.2, label=label)
    for label, curve in bare:
        axes.plot(*curve.T, color=GREY, label=label)
    for name, (label, disp, shear) in points.items():
        axes.plot(disp, shear, _MARKERS[name], color=BLACK, mfc="white", label=label)
    for (label, target), colour in zip(targets, cycle((RED, ORANGE, GREY))):
        axes.axvline(target, color=colour, ls=":", label=label)
    axes.set(xlabel="Roof displacement (mm)", ylabel="Base shear (kN)")
    axes.set_xlim(left=min(0.0, first[:, 0].min()))
    axes.set_ylim(bottom=min(0.0, first[:, 1].min()))
    legend_beside(figure)
    return figure


def drift_figure(profiles: dict[str, list[float]]) -> Figure:
    """Storey drifts at named moments."""
    figure, axes = quick_figure(1, 1, (5.8, 3.6), Margins())
    for (name, drifts), style in zip(profiles.items(), ["-", "--", ":", "-."] * len(profiles), strict=False):
        edges = np.repeat(np.arange(len(drifts) + 1) + 0.5, 2)[1:-1]
        axes.plot(np.repeat(drifts, 2) * 100, edges, style, label=short(name, 30))
    axes.set(xlabel="Storey drift (%)", ylabel="Storey")
    axes.set_xlim(left=0)
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
    legend_beside(figure)
    return figure
