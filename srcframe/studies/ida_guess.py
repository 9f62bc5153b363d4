"""Where a search for collapse starts, judged from the pushover. It decides how many runs are needed, not the answer."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from srcframe.analysis.motions import measured
from srcframe.analysis.pushover import Pushover
from srcframe.assessment.target import participation
from srcframe.definition.units import GRAVITY
from srcframe.signals.motion import Record
from srcframe.signals.scaling import geometric_mean

_LEAST_SA, _MOST_SA = 0.02, 3.0  # g
_MOST_DUCTILITY = 10.0
_PERIODS = 5
_HIGH_SIDE = 1.15  # a run that collapses is the shorter


@dataclass(frozen=True)
class Guess:
    """`sa` is the intensity at which an elastic oscillator moves as far as the pushover went.

    `ductility` is that over the strength, and `drift` the largest of any storey in the push.
    """

    sa: float
    ductility: float
    drift: float

    @classmethod
    def of(cls, push: Pushover) -> Guess:
        """From the push's leading mode."""
        period, shape = push.prepared.modes.leading(push.direction)
        factor, mass = participation([floor.mass for floor in push.model.structure.floors], shape)
        acceleration = float(push.roof.max()) / factor * (math.tau / period) ** 2
        ductility = acceleration * factor * mass / push.peak if push.peak > 0 else 1.0
        return cls(
            sa=min(max(acceleration / GRAVITY, _LEAST_SA), _MOST_SA),
            ductility=min(max(ductility, 1.0), _MOST_DUCTILITY),
            drift=float(np.abs(push.drifts).max()),
        )

    def scale_for(self, components: Sequence[Record], period: float) -> float:
        """The factor on a motion that moves oscillators that far, on average from `period` to the secant one."""
        lengthenings = np.geomspace(1, math.sqrt(self.ductility), _PERIODS).tolist()
        as_sa = geometric_mean(measured(components, "sa", each * period) * each**2 for each in lengthenings)
        return _HIGH_SIDE * self.sa / as_sa
