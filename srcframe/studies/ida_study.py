"""An incremental dynamic analysis over a set of records, with a check that its time step does not decide it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from srcframe.analysis.motions import measured, motions_of
from srcframe.analysis.pushover import Pushover
from srcframe.analysis.shaking import Shaker
from srcframe.definition import limits
from srcframe.definition.column import Column
from srcframe.definition.errors import InputError
from srcframe.definition.frame import Frame
from srcframe.definition.notes import group_warnings
from srcframe.signals.motion import Record
from srcframe.signals.record_sets import RecordSet
from srcframe.signals.scaling import geometric_mean
from srcframe.studies.ida import Search, collapse_interval
from srcframe.studies.ida_guess import Guess
from srcframe.studies.ida_motion import IdaRun, Trial, ends_of, retrace, trace
from srcframe.studies.runner import Runner
from srcframe.studies.tasks import Outcome, Task

_HIGHEST = 12  # times the first guess at the collapse intensity
_CHECKED_SHARE, _LEAST_CHECKED = 1 / 11, 3  # of the motions, run again in shorter steps
_MOVED_MEAN = 0.05  # a change of their mean collapse intensity for which all the others are run again too
_MOVED_ONE = 0.15  # a change of one motion's that is worth a warning


@dataclass(frozen=True)
class Traced:
    """One motion's runs, by rising intensity. `first_runs` are those from before any check in shorter steps."""

    components: tuple[Record, ...]
    status: str
    message: str
    runs: tuple[IdaRun, ...]
    first_runs: tuple[IdaRun, ...] | None = None

    @property
    def interval(self) -> tuple[float, float | None]:
        """The highest intensity survived below the first collapse, and that collapse."""
        return collapse_interval(ends_of(self.runs))

    @property
    def step_effect(self) -> float | None:
        """The collapse intensity in shorter steps, over that first found. None unless it was checked."""
        if self.first_runs is None:
            return None
        return _middle(self.runs) / _middle(self.first_runs)


@dataclass(frozen=True)
class Study:
    """Every motion's runs, by the motion's name."""

    shaker: Shaker
    push: Pushover
    records: RecordSet
    search: Search
    motions: Mapping[str, Traced]
    warnings: tuple[str, ...]


def conduct(
    definition: Frame | Column, shaker: Shaker, push: Pushover, records: RecordSet, search: Search, runner: Runner
) -> Study:
    """Search for each motion's collapse. `shaker` and `push` are those of the definition."""
    motions, unpaired = motions_of(records, shaker.prepared.structure.spatial)
    if len(motions) * max(search.runs, len(search.stripes)) > limits.CASES:
        raise InputError(f"this is over {limits.CASES:,} runs, which is the limit. Use fewer records or intensities.")
    own = {name: measured(parts, search.measure, shaker.period) for name, parts in motions.items()}
    per_sa = geometric_mean(own[name] / measured(parts, "sa", shaker.period) for name, parts in motions.items())
    guess = Guess.of(push)
    # Rounded, so that a record keeps its finished runs when others join the set.
    search = replace(search, guess=_rounded(guess.sa * per_sa, 1), highest=_rounded(_HIGHEST * guess.sa * per_sa, 1))

    def trial(name: str) -> Trial:
        own_search = search
        if search.method == "quick":
            own_search = replace(search, guess=_rounded(guess.scale_for(motions[name], shaker.period) * own[name], 2))
        return Trial(definition, motions[name], 1 / own[name], own_search, _rounded(guess.drift, 2))

    trials = {name: trial(name) for name in motions}
    with runner:
        outcomes = runner.run([Task(name, trace, (trial,)) for name, trial in trials.items()], "ida")
        traced = {
            name: Traced(motions[name], outcome.status, outcome.message, _runs_of(outcome))
            for name, outcome in zip(trials, outcomes, strict=True)
        }
        unchecked = _check_steps(traced, trials, runner, every=shaker.step_is_coarse)
    failures = group_warnings(
        (f"Records gave no result ({motion.status}): {motion.message}", name)
        for name, motion in traced.items()
        if motion.status != "done"
    )
    return Study(shaker, push, records, search, traced, (*unpaired, *failures, *unchecked, *_step_warnings(traced)))


def step_effects(motions: Mapping[str, Traced]) -> dict[str, float]:
    """Of the motions that were checked."""
    return {name: motion.step_effect for name, motion in motions.items() if motion.step_effect}


def _check_steps(traced: dict[str, Traced], trials: Mapping[str, Trial], runner: Runner, every: bool) -> list[str]:
    """Run a sample again in shorter steps, and all if that moves it. Returns warnings for checks that failed."""
    failed = []

    def check(names: Sequence[str]) -> None:
        tasks = [Task(name, retrace, (trials[name], traced[name].runs)) for name in names]
        for name, outcome in zip(names, runner.run(tasks, "ida, in shorter steps"), strict=True):
            if outcome.status == "done":
                traced[name] = replace(traced[name], runs=_runs_of(outcome), first_runs=traced[name].runs)
            else:
                failed.append((f"The time step could not be checked ({outcome.status}): {outcome.message}", name))

    candidates = [name for name, motion in traced.items() if motion.interval != (0.0, None)]
    if not every:
        candidates = [name for name in candidates if traced[name].interval[1] is not None]
    if not candidates:
        return []
    candidates.sort(key=lambda name: _middle(traced[name].runs))
    sample = candidates if every else _spread(candidates)
    check(sample)
    effects = step_effects(traced).values()
    rest = [name for name in candidates if name not in sample]
    if rest and effects and abs(geometric_mean(effects) - 1) > _MOVED_MEAN:
        check(rest)
    return group_warnings(failed)


def _spread(names: Sequence[str]) -> list[str]:
    """The middle one of each of a few equal groups."""
    count = min(max(round(_CHECKED_SHARE * len(names)), _LEAST_CHECKED), len(names))
    return [names[int(place)] for place in (np.arange(count) + 0.5) * len(names) / count]


def _step_warnings(traced: Mapping[str, Traced]) -> list[str]:
    effects = step_effects(traced)
    moved = [name for name, effect in effects.items() if abs(effect - 1) > _MOVED_ONE]
    if not moved:
        return []
    text = (
        f"Collapse depends on the time step. A shorter one moved {len(moved)} of the {len(effects)} collapse"
        f" intensities that were checked by over {_MOVED_ONE:.0%}, and its results are the ones used."
        " Try a shorter `dynamic.time_step`."
    )
    return group_warnings((text, name) for name in moved)


def _middle(runs: Sequence[IdaRun]) -> float:
    """The collapse intensity; where it is bounded on one side alone, that bound."""
    bounds = [bound for bound in collapse_interval(ends_of(runs)) if bound]
    return geometric_mean(bounds or [run.intensity_g for run in runs])


def _runs_of(outcome: Outcome) -> tuple[IdaRun, ...]:
    return tuple(IdaRun(**row) for row in outcome.value or ())


def _rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")
