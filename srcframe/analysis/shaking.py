"""Running time histories: the steps, the damping, and the checks that decide whether a run can be believed."""

from __future__ import annotations

import math
import tempfile
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from srcframe.analysis.history import UNSOUND_BALANCE, Doubt, History
from srcframe.analysis.prepared import Prepared
from srcframe.analysis.pushover import checked_direction, sized_for_cycling
from srcframe.definition import limits
from srcframe.definition.errors import InputError
from srcframe.definition.units import GRAVITY
from srcframe.engine import solver
from srcframe.engine.domain import Domain
from srcframe.engine.dynamic_job import shake
from srcframe.engine.running import Setup
from srcframe.engine.setup import setup_of
from srcframe.engine.side_by_side import in_case
from srcframe.engine.stepping import NOT_CONVERGED
from srcframe.engine.tally import Shaking
from srcframe.engine.transient import fibre_ends, transient_commands
from srcframe.signals.motion import Record, oscillator

SECOND_ANCHOR = 0.2  # of the first period: Rayleigh damping is exact at both
_LONGEST_STEP = 0.02  # s
_STEPS_PER_PERIOD, _BRIEF_STEPS_PER_PERIOD = 100, 50
_FREE_PERIODS = 8  # of free vibration after the record
_STRONG_ARIAS = (0.0005, 0.99)  # the strong part lies between these shares of the Arias intensity
_NEAR_COLLAPSE = 0.3  # of the way to a criterion: a frame can stand at half of it and fall under 5 % more
_WORST_STOREY = 3.0  # its drift, over the spectral displacement divided by the height
_MOST_STATES, _LEAST_STATES = 300, 30
_KEPT_READINGS = 60_000  # states times probes, between those limits
_THREAT_PERIODS = (0.3, 1.0, 1.5, 2.0, 3.0)  # over the first: a higher mode, and the first as damage lengthens it
_THREAT_DAMPING = 0.1  # of a damaged frame
_SWAY_PERIODS = (1.0, 2.0)  # over the first: the frame when whole, and when damaged
_SWAY_DAMPING = 0.05
_STIRRED = 0.02  # of an oscillator's peak


@dataclass(frozen=True)
class Shaker:
    """A model that is ready for any number of records. `lean` is that of its domain."""

    prepared: Prepared
    lean: bool

    @classmethod
    def of(cls, prepared: Prepared, *, lean: bool = True, two_way: bool = False) -> Shaker:
        """With hinges sized for loading both ways. `two_way` is for two components at once."""
        if not len(prepared.modes.periods):
            raise InputError("there is no mass for the ground to shake. Give loads, masses or an axial load.")
        return cls(sized_for_cycling(prepared, two_way=two_way), lean)

    @cached_property
    def direction(self) -> tuple[float, float]:
        """Of the first component: the definition's pushover direction. A second one acts square to it."""
        return checked_direction(self.prepared, self.prepared.definition.pushover.direction)

    @cached_property
    def period(self) -> float:
        """At which intensity is measured: that of the leading mode, and in 3D the mean of both directions'."""
        directions = ((1.0, 0.0), (0.0, 1.0))[: 1 + self.prepared.structure.spatial]
        return float(np.mean([self.prepared.modes.leading(direction)[0] for direction in directions]))

    @cached_property
    def domain(self) -> Domain:
        """The model's commands."""
        return Domain(self.prepared.model, lean=self.lean)

    @property
    def step_is_coarse(self) -> bool:
        """Whether the definition asks for a longer time step than any that would be chosen."""
        given = self.prepared.definition.dynamic.time_step
        return given is not None and given > self._longest_step(brief=True)

    def checked(self, components: Sequence[Record], scale: float) -> History:
        """One whole time history. Near collapse it is undecided unless half the time step gives the same outcome."""
        states = _KEPT_READINGS // max(len(self.prepared.model.probes), 1)
        dt = self.shaking(components, scale).dt

        def in_shorter_steps(than: float = dt) -> History:
            return self.run(components, scale, dt=self.finer_step(than), until_safe=True)

        is_likely = self.step_is_coarse or self._may_come_near(components, scale)
        with in_case(in_shorter_steps) if is_likely else nullcontext(in_shorter_steps) as check:
            history = self.run(components, scale, states=min(max(states, _LEAST_STATES), _MOST_STATES))
            if history.doubt or not (history.shaken.nearness >= _NEAR_COLLAPSE or self.step_is_coarse):
                return history
            finer = check() if history.dt == dt else in_shorter_steps(history.dt)
        history = replace(history, finer=finer)
        if finer.run.end != history.run.end:
            return history.doubted(Doubt.TIME_STEP)
        return history

    def run(
        self,
        components: Sequence[Record],
        scale: float,
        *,
        brief: bool = False,
        dt: float | None = None,
        states: int = 0,
        until_safe: bool = False,
    ) -> History:
        """One time history, of which `states` are kept. A `brief` one covers the strong part alone, in longer steps.

        With `until_safe` it ends once the rest of the record can do no harm, and so has no residual drift.
        A run that fails its energy balance is made once more in shorter steps, unless their length was given.
        """
        history = self._once(self.shaking(components, scale, brief=brief, dt=dt), states, until_safe)
        if history.doubt is Doubt.BALANCE and not (dt or self.prepared.definition.dynamic.time_step):
            return self._once(self.shaking(components, scale, brief=brief, dt=history.dt / 2), states, until_safe)
        return history

    def finer_step(self, dt: float) -> float:
        """The time step that checks another: half as long, and no longer than any that would be chosen."""
        return min(dt / 2, self._longest_step(brief=True))

    def shaking(
        self, components: Sequence[Record], scale: float, *, brief: bool = False, dt: float | None = None
    ) -> Shaking:
        """The record on the analysis's own time steps, with the damping."""
        settings = self.prepared.definition.dynamic
        period = float(self.prepared.modes.periods[0])
        step = dt or settings.time_step or self._time_step(min(record.dt for record in components), brief=brief)
        start, strong_steps = 0.0, math.inf
        if brief:
            start, end = _strong_part(components, period)
            strong_steps = math.ceil((end - start + period) / step)
        # Near collapse even the faint tail can bring a frame down, so a brief run is given that too.
        duration = max(len(record.acceleration) * record.dt for record in components)
        count = math.ceil((duration - start + period * _FREE_PERIODS) / step)
        if dt is None and count > limits.STEPS:
            message = f"this takes over {limits.STEPS:,} steps, which is the limit. Lengthen them."
            raise InputError(message, ("dynamic", "time_step"))
        x, y = self.direction
        times = start + step * np.arange(count + 1)
        ground = np.zeros((count + 1, 2))
        for record, towards in zip(components, ((x, y), (-y, x)), strict=False):
            ground += np.outer(_sampled(record, times) * scale * GRAVITY, towards)
        ground[0] = 0.0  # the analysis starts from rest
        mass, stiffness = rayleigh_factors(settings.damping, period, SECOND_ANCHOR * period)
        return Shaking(
            commands=transient_commands(self.domain, ground, step, mass, stiffness),
            ground=ground,
            dt=step,
            stiffness_damping=stiffness,
            fibres=fibre_ends(self.domain),
            collapse_drift=settings.collapse_drift,
            column_loss=settings.column_loss,
            period=period,
            strong_steps=strong_steps,
        )

    def _once(self, shaking: Shaking, states: int, until_safe: bool) -> History:
        shaking = replace(shaking, kept_states=states, threat=_threat(shaking) if until_safe else None)
        with tempfile.TemporaryDirectory(prefix="srcframe-", ignore_cleanup_errors=True) as folder:
            shaken = solver.solve(shake, self._setup, shaking, folder)
        history = History(self.prepared.model, shaken.run, self.direction, self.prepared, shaken, shaking.dt)
        if shaken.leapt:
            return history.doubted(Doubt.LEAP)
        if shaken.run.end == NOT_CONVERGED:
            return history.doubted(Doubt.NO_CONVERGENCE)
        if not history.energy_error <= UNSOUND_BALANCE:
            return history.doubted(Doubt.BALANCE)
        return history

    def _may_come_near(self, components: Sequence[Record], scale: float) -> bool:
        """A rough guess from the elastic displacement, which decides only whether a check starts early."""
        sa = abs(scale) * max(record.sa(self.period) for record in components)
        drift = sa * GRAVITY * (self.period / math.tau) ** 2 / float(self.prepared.structure.heights.sum())
        return _WORST_STOREY * drift >= _NEAR_COLLAPSE * self.prepared.definition.dynamic.collapse_drift

    @cached_property
    def _setup(self) -> Setup:
        return setup_of(self.domain)

    def _longest_step(self, *, brief: bool) -> float:
        steps = _BRIEF_STEPS_PER_PERIOD if brief else _STEPS_PER_PERIOD
        return min(float(self.prepared.modes.periods[0]) / steps, _LONGEST_STEP)

    def _time_step(self, sampling: float, *, brief: bool) -> float:
        """A whole multiple or a whole part of the record's step. Only a brief run skips samples."""
        longest = self._longest_step(brief=brief)
        if sampling > longest:
            return sampling / math.ceil(sampling / longest - 1e-9)
        if brief:
            return sampling * math.floor(longest / sampling + 1e-9)
        return sampling


def rayleigh_factors(ratio: float, first: float, second: float) -> tuple[float, float]:
    """The factors on mass (1/s) and stiffness (s) that give a damping ratio at two periods (Chopra, section 11.4)."""
    return 4 * math.pi * ratio / (first + second), ratio * first * second / (math.pi * (first + second))


def _threat(shaking: Shaking) -> np.ndarray:
    """For each step: the most that any of a few oscillators will still move, over the most that it has moved."""
    threat = np.zeros(len(shaking.ground))
    for ratio in _THREAT_PERIODS:
        each = [oscillator(along, shaking.dt, ratio * shaking.period, _THREAT_DAMPING) for along in shaking.ground.T]
        moved = np.hypot(*each)
        to_come = np.maximum.accumulate(moved[::-1])[::-1]
        threat = np.maximum(threat, to_come / np.maximum(np.maximum.accumulate(moved), 1e-100))
    return threat


def _strong_part(components: Sequence[Record], period: float) -> tuple[float, float]:
    spans = []
    for record in components:
        intensity = np.cumsum(np.square(record.acceleration))
        spans.append(np.searchsorted(intensity, np.array(_STRONG_ARIAS) * intensity[-1]) * record.dt)
        spans.extend(_swaying(record, ratio * period) for ratio in _SWAY_PERIODS)
    return float(np.min(spans)), float(np.max(spans))


def _swaying(record: Record, period: float) -> np.ndarray:
    """From just before an oscillator stirs until its peak. The Arias intensity overlooks long waves."""
    moved = np.abs(oscillator(record.acceleration, record.dt, period, _SWAY_DAMPING))
    stirs = int(np.argmax(moved >= _STIRRED * moved.max()))
    lead = math.ceil(period / 4 / record.dt)
    return np.array([max(stirs - lead, 0), moved.argmax()]) * record.dt


def _sampled(record: Record, times: np.ndarray) -> np.ndarray:
    """Where samples are skipped, each step takes the mean over its own interval, so that no impulse is lost."""
    dt = times[1] - times[0]
    if dt <= record.dt * (1 + 1e-6):
        return np.interp(times, record.time, record.acceleration, right=0.0)
    before = np.interp(times - dt / 2, record.time, record.velocity)
    after = np.interp(times + dt / 2, record.time, record.velocity)
    return (after - before) / dt / GRAVITY
