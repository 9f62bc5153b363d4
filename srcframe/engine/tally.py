"""What a time history is given, and what is kept of its steps: peaks, series, some states, and whether it fell."""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from srcframe.engine.dynamic_referee import FibreEnds
from srcframe.engine.energy import ENERGIES, Ledger
from srcframe.engine.running import Run, Running, State
from srcframe.engine.stream import Command
from srcframe.engine.tape import Stretch

_CRUSHED = 0.05  # of its height: a column that has shortened by this has fallen
_SPENT = 0.3  # a threat below which the strong motion is over: a damaged frame can still fall under twice this
_FAR = 0.5  # of the way to collapse
_CALM_PERIODS = 4  # for which nothing may have come nearer to collapse, since a frame can creep over slowly
_NEARER = 0.001  # of the way to collapse, in a period


@dataclass(frozen=True)
class Shaking:
    """`ground[step, (x, y)]` is in m/s². `commands` turn the static analysis into a transient one.

    Besides the first, the last and that of the peak drift, about `kept_states` states are kept, evenly spaced. With a
    `threat`, which is for each step the shaking still to come over that so far, the run ends once it is safe. Far from
    collapse it also ends after `strong_steps`.
    """

    commands: list[Command]
    ground: np.ndarray
    dt: float
    stiffness_damping: float
    fibres: FibreEnds
    collapse_drift: float
    column_loss: bool
    period: float  # the first
    kept_states: int = 0
    threat: np.ndarray | None = None
    strong_steps: float = np.inf


class Series(NamedTuple):
    """What is kept of every step, which is the first axis."""

    times: np.ndarray
    drifts: np.ndarray  # the largest of any column
    floors: np.ndarray  # [step, floor, (x, y, twist)], from the gravity state
    accelerations: np.ndarray  # [step, floor, (x, y)], absolute
    energies: np.ndarray  # [step, ENERGIES], kN·m


@dataclass(frozen=True)
class Shaken:
    """`run` holds some of the states, with that of the peak drift at `peak_step`.

    `nearness` is how far the run went towards its nearest criterion of collapse, which it meets at 1.
    """

    run: Run
    peak_step: int
    series: Series
    line_peaks: np.ndarray
    nearness: float
    lost_probe: int | None
    crushed_line: int | None
    leapt: bool


class Tally:
    """What the accepted steps add up to. Adding changes nothing in place, so a copy is cheap."""

    def __init__(self, running: Running, shaking: Shaking, ledger: Ledger) -> None:
        self.running = running
        self.shaking = shaking
        self.ledger = ledger
        self.start = running.states[0]
        self.time = 0.0
        self.steps = 0
        self.reach = _extents(self.start.deformations)
        self.states = [(self.start, self.reach)]
        self.at_peak = self.last = self.states[0]
        self.line_peaks = np.zeros(len(running.setup.line_heights))
        self.nearest: np.ndarray | float = 0.0  # each drift, probe and column has come this far towards collapse
        self.calm_since = 0.0
        points = np.array([running.ops.nodeCoord(node) for node in running.setup.nodes])[running.setup.line_nodes]
        self.line_vectors = points[:, 1] - points[:, 0]
        self.ground_times = np.arange(len(shaking.ground)) * shaking.dt
        floors = np.zeros((1, *self.start.floors.shape))
        self.series = [Series(np.zeros(1), np.zeros(1), floors, floors[:, :, :2], np.zeros((1, len(ENERGIES))))]

    def first_collapse(self, stretch: Stretch, sway: np.ndarray) -> int | None:
        """Among the first steps of a stretch, one for each of `sway`."""
        fallen = np.flatnonzero(self._nearness(stretch, sway).max(axis=1) >= 1)
        return int(fallen[0]) if len(fallen) else None

    def add(self, stretch: Stretch, sway: np.ndarray) -> None:
        """Keep the first steps of a stretch, one for each of `sway`."""
        count, states = len(sway), stretch.states
        times = states.factor[:count]
        drifts = np.sqrt((sway * sway).sum(axis=2))
        largest = drifts.max(axis=1)
        reach = np.maximum(self.reach, np.maximum.accumulate(_extents(states.deformations[:count])))

        def moment(step: int) -> tuple[State, np.ndarray]:
            return stretch.state(step), reach[step].copy()

        if largest.max() > self.line_peaks.max():
            self.at_peak = moment(int(largest.argmax()))
        slots = np.floor(np.r_[self.time, times] / self.ground_times[-1] * self.shaking.kept_states + 1e-9)
        self.states = self.states + [moment(step) for step in np.flatnonzero(np.diff(slots)).tolist()]
        self.last = moment(count - 1)
        ground = np.stack([np.interp(times, self.ground_times, along) for along in self.shaking.ground.T], axis=1)
        floors = states.floors[:count] - self.start.floors
        absolute = stretch.floor_accelerations[:count] + ground[:, None]
        self.ledger = copy(self.ledger)
        self.series = [*self.series, Series(times, largest, floors, absolute, self.ledger.advance(stretch, ground))]
        self.line_peaks = np.maximum(self.line_peaks, drifts.max(axis=0))
        nearness = self._nearness(stretch, sway)
        nearest = np.maximum(self.nearest, nearness.max(axis=0))
        if (nearer := nearest - self.nearest > _NEARER * (times[-1] - self.time) / self.shaking.period).any():
            self.calm_since = float(times[nearness.argmax(axis=0)[nearer].max()])
        self.nearest = nearest
        self.reach = reach[-1]
        self.time = float(times[-1])
        self.steps += count

    @property
    def nearness(self) -> float:
        """How far the run has gone towards its nearest criterion of collapse, which it meets at 1."""
        return float(np.max(self.nearest))

    def steps_to_safety(self) -> float:
        """Until the strong motion is over, with the structure calm and far from collapse. Nil once that is so."""
        if self.nearness > _FAR:
            return np.inf
        now = int(self.time / self.shaking.dt)
        strong = max(self.shaking.strong_steps - now, 0)
        if self.shaking.threat is None:
            return strong
        threat = self.shaking.threat[now:]
        calm = self.ground_times[now:] >= self.calm_since + _CALM_PERIODS * self.shaking.period
        safe = np.flatnonzero(calm & (threat < _SPENT))
        return min(float(safe[0]), strong) if len(safe) else strong

    def result(self, end: str, leapt: bool) -> Shaken:
        """The run so far, which ends here."""
        by_time = {float(state.factor): (state, reach) for state, reach in (*self.states, self.at_peak, self.last)}
        times = sorted(by_time)
        self.running.states[:] = [by_time[time][0] for time in times]
        del self.running.stepper.effort.steps[self.steps :]
        run = replace(self.running.result(end), reach=np.array([by_time[time][1] for time in times]))
        last = self.last[0]
        losses = self._losses(last.deformations)
        crushing = self._crushing(last.nodes)
        return Shaken(
            run=run,
            peak_step=times.index(float(self.at_peak[0].factor)),
            series=Series(*map(np.concatenate, zip(*self.series, strict=True))),
            line_peaks=self.line_peaks,
            nearness=self.nearness,
            lost_probe=int(losses.argmax()) if losses.max(initial=0) >= 1 else None,
            crushed_line=int(crushing.argmax()) if crushing.max() >= 1 else None,
            leapt=leapt,
        )

    def _nearness(self, stretch: Stretch, sway: np.ndarray) -> np.ndarray:
        count, states = len(sway), stretch.states
        drifts = np.sqrt((sway * sway).sum(axis=2)) / self.shaking.collapse_drift
        parts = (drifts, self._losses(states.deformations[:count]), self._crushing(states.nodes[:count]))
        return np.hstack(parts)

    def _losses(self, deformations: np.ndarray) -> np.ndarray:
        """Each probe's deformation, over that at which its loss is a collapse."""
        return self.shaking.column_loss * (_extents(deformations) / self.running.setup.vital_losses).max(axis=-1)

    def _crushing(self, nodes: np.ndarray) -> np.ndarray:
        """The shortening of each line of columns, over that which is a collapse."""
        vectors = self.line_vectors
        ends = nodes[..., self.running.setup.line_nodes, : vectors.shape[1]]
        strains = ((ends[..., 0, :] - ends[..., 1, :]) * vectors).sum(axis=-1) / (vectors**2).sum(axis=-1)
        return strains / _CRUSHED


def _extents(deformations: np.ndarray) -> np.ndarray:
    """A last axis for the two signs, with each deformation's size under its own."""
    return np.maximum(deformations[..., None] * (1, -1), 0)
