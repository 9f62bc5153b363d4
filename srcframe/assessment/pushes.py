"""The pushes that an assessment needs: side by side where that pays, and for a quick one only as far as the target."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

import numpy as np

from srcframe.analysis.prepared import Prepared
from srcframe.analysis.pushover import directions_of
from srcframe.assessment.target import participation
from srcframe.definition.analyses import direction_vector
from srcframe.definition.units import GRAVITY
from srcframe.engine.side_by_side import side_by_side
from srcframe.signals.spectra import Spectrum

T = TypeVar("T")

_LONG_PUSH = (
    150  # elements of a plane frame, each of a 3D frame counting for five; less is over before a process starts
)
_BEYOND_ELASTIC = 1.4  # yielding lengthens the period, and so the target lies beyond the elastic displacement
_MOST_AMPLIFIED = 3.0  # at short periods, in EN 1998-1 B.5


def every_way(prepared: Prepared, push: Callable[[str], T]) -> list[T]:
    """What `push` gives for each direction."""
    calls = [partial(push, towards) for towards in directions_of(prepared)]
    if len(prepared.model.beams) * (5 if prepared.structure.spatial else 1) < _LONG_PUSH:
        return [call() for call in calls]
    return side_by_side(calls)


def likely_reach(prepared: Prepared, towards: str, spectra: Sequence[Spectrum]) -> float:
    """A roof displacement in m that should be past every target."""
    period, shape = prepared.modes.leading(direction_vector(towards))
    factor, _ = participation([floor.mass for floor in prepared.structure.floors], shape)
    elastic = [
        spectrum.sa(period) * float(np.clip(spectrum.corner_period / period, 1, _MOST_AMPLIFIED))
        for spectrum in spectra
    ]
    return _BEYOND_ELASTIC * factor * max(elastic) * GRAVITY * (period / (2 * math.pi)) ** 2
