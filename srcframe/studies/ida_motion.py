"""The tasks of an incremental dynamic analysis: all the runs of one motion, and checking their time step."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

from srcframe.analysis.prepared import prepare
from srcframe.analysis.shaking import Shaker
from srcframe.assessment.ks_history import HistoryKs
from srcframe.definition.column import Column
from srcframe.definition.frame import Frame
from srcframe.signals.motion import Record
from srcframe.studies.ida import Ends, Search, confirm, explore

_last_shaker: list[tuple[tuple[Frame | Column, bool], Shaker]] = []  # a worker's last model, for its next motion


@dataclass(frozen=True)
class IdaRun:
    """One time history. The fields are the columns of runs.csv."""

    intensity_g: float
    scale: float
    end: str
    cause: str | None
    peak_drift: float
    storey: int
    ks: float | None
    stability_ratio: float | None
    doubt: str | None
    energy_error: float
    time_step_s: float


@dataclass(frozen=True)
class Trial:
    """One motion on one structure. `unit_scale` is the factor on the motion for an intensity of 1 g.

    `push_drift` is the largest storey drift of the pushover, which guides a quick search.
    """

    definition: Frame | Column
    components: tuple[Record, ...]
    unit_scale: float
    search: Search
    push_drift: float


def trace(trial: Trial) -> list[dict[str, Any]]:
    """The runs that the search asks for, as JSON-ready data."""
    runs = _Runs(trial, ())
    explore(runs.run, runs.used, trial.search)
    return runs.as_data()


def retrace(trial: Trial, earlier: Sequence[IdaRun]) -> list[dict[str, Any]]:
    """The same, once the runs on either side of collapse have been replaced by ones in shorter steps."""
    runs = _Runs(trial, earlier)
    finer = runs.shaker.finer_step(max(run.time_step_s for run in earlier))
    confirm(partial(runs.run, dt=finer), runs.used, trial.search, ends_of(earlier))
    return runs.as_data()


def ends_of(runs: Sequence[IdaRun]) -> Ends:
    """How the run at each intensity ended."""
    return {run.intensity_g: run.end for run in runs}


class _Runs:
    def __init__(self, trial: Trial, earlier: Sequence[IdaRun]) -> None:
        self.trial = trial
        self.shaker = _shaker_of(trial.definition, two_way=len(trial.components) > 1)
        self.ks = HistoryKs(self.shaker.prepared, trial.components)
        self.by_intensity = {run.intensity_g: run for run in earlier}
        self._nearness: dict[float, float] = {}

    def run(self, intensity: float, dt: float | None = None) -> str:
        scale = intensity * self.trial.unit_scale
        brief = self.trial.search.brief
        history = self.shaker.run(self.trial.components, scale, brief=brief, dt=dt, until_safe=brief)
        ks = self.ks.of(history, scale)
        self.by_intensity[intensity] = IdaRun(
            intensity_g=intensity,
            scale=scale,
            end=history.run.end,
            cause=history.cause,
            peak_drift=float(history.peak_drifts.max()),
            storey=int(history.peak_drifts.argmax()) + 1,
            ks=ks.value,
            stability_ratio=ks.stability_ratio,
            doubt=history.doubt,
            energy_error=history.energy_error,
            time_step_s=history.dt,
        )
        self._nearness[intensity] = history.shaken.nearness
        return history.run.end

    def used(self, intensity: float) -> float:
        of_push = self.by_intensity[intensity].peak_drift / max(self.trial.push_drift, 1e-6)
        return max(of_push, self._nearness.get(intensity, 0.0))

    def as_data(self) -> list[dict[str, Any]]:
        return [asdict(run) for _, run in sorted(self.by_intensity.items())]


def _shaker_of(definition: Frame | Column, *, two_way: bool) -> Shaker:
    for known, shaker in _last_shaker:
        if known == (definition, two_way):
            return shaker
    shaker = Shaker.of(prepare(definition), two_way=two_way)
    _last_shaker[:] = [((definition, two_way), shaker)]
    return shaker
