"""The whole static assessment of a frame: pushovers both ways, targets, the checks and their verdict."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

from srcframe.analysis.prepared import Prepared, bare_frame, prepare
from srcframe.analysis.pushover import Pushover, needs_forces, pushover_of
from srcframe.assessment.checks import collapse
from srcframe.assessment.checks.case import Case
from srcframe.assessment.checks.check import Check, Status
from srcframe.assessment.checks.table import case_checks, checks_without_target, frame_checks
from srcframe.assessment.checks.validity import REACH
from srcframe.assessment.irregularity import Storey, storeys_of
from srcframe.assessment.ks_index import Ks
from srcframe.assessment.performance import at_target
from srcframe.assessment.pushed import Pushed
from srcframe.assessment.pushes import every_way, likely_reach
from srcframe.assessment.verdict import Verdict, onset
from srcframe.definition.base import unchecked_copy
from srcframe.definition.errors import AnalysisError, InputError, at
from srcframe.definition.frame import Frame
from srcframe.engine.static_jobs import PAST_TARGET
from srcframe.hinges.scaling import with_rotation_factor
from srcframe.model.infills import infills_of
from srcframe.signals.spectra import Spectrum, spectra_of

ROTATION_SCATTER = 0.4  # the standard deviation of the logarithm of a hinge's rotation capacity, about column tests
LOW_ROTATION_FACTOR = math.exp(-ROTATION_SCATTER)
_NO_HAZARD = Ks(None, reason="no earthquake is given: add `seismic`")
_ENOUGH_LOSS = 0.25  # of the strength: every check has failed by then, and the steps beyond are the slowest
_ALIKE = 1e-3  # of the strength: directions nearer than this are alike, and the positive one is shown


@dataclass(frozen=True)
class OneWay:
    """A pushover with each hazard on it. `severest` has the largest target, and Ks in the summary is for it."""

    pushed: Pushed
    cases: tuple[Case, ...]
    severest: Case | None

    @property
    def push(self) -> Pushover:
        """The pushover."""
        return self.pushed.push

    @cached_property
    def checks(self) -> list[Check]:
        """The rows of this direction."""
        return [row for case in self.cases for row in case_checks(case)] or checks_without_target(self.pushed)

    @cached_property
    def storeys(self) -> list[Storey]:
        """Their stiffness and strength in this direction."""
        return storeys_of(self.push.model, self.push.direction)

    @cached_property
    def ks(self) -> dict[str, Ks]:
        """By route."""
        if self.severest:
            return {"code": self.severest.code_ks, "pushover": self.severest.pushover_ks}
        elastic = self.pushed.elastic_without_target
        return {
            "code": self.pushed.code_route.ks(elastic) if elastic else _NO_HAZARD,
            "pushover": self.pushed.ks_without_target if self.pushed.frame.seismic else _NO_HAZARD,
        }


@dataclass(frozen=True)
class LowCapacity:
    """The verdict with the most critical direction pushed again, on hinges of `LOW_ROTATION_FACTOR`."""

    direction: str
    verdict: Verdict


@dataclass(frozen=True)
class Assessment:
    """`ways` start with the weakest. `low_capacity` is None where it could tell nothing new, or did not converge."""

    prepared: Prepared
    frame: Frame
    ways: tuple[OneWay, ...]
    verdict: Verdict
    low_capacity: LowCapacity | None = None
    bare: Assessment | None = None  # of a frame with infills, without them


def assess_frame(frame: Frame, *, quick: bool = False) -> Assessment:
    """Push the frame every way, and check it under each hazard. A `quick` push ends once its checks are decided."""
    prepared = prepare(frame)
    with at("seismic"):
        spectra = spectra_of(frame.seismic)
    if spectra and not len(prepared.modes.periods):
        raise InputError("the frame has no mass for the earthquake to act on. Give `loads` or `masses`.", ("seismic",))
    found = _assessed(prepared, frame, spectra, quick)
    if infills_of(prepared.structure):
        found = replace(found, bare=_assessed(bare_frame(prepared), frame, spectra, quick))
    return found if quick else replace(found, low_capacity=_low_capacity(frame, spectra, found.verdict))


def _assessed(prepared: Prepared, frame: Frame, spectra: Sequence[Spectrum], quick: bool) -> Assessment:
    ways = every_way(prepared, partial(_pushed_way, prepared, frame, spectra, quick))
    verdict = Verdict((*(row for way in ways for row in way.checks), *frame_checks(prepared, frame)))
    return Assessment(prepared, frame, tuple(sorted(ways, key=_strength)), verdict)


def target_method(frame: Frame, spectrum: Spectrum) -> str:
    """`auto` is ASCE 41's method with its hinges or an ASCE 7 spectrum, and otherwise N2."""
    if frame.pushover.target != "auto":
        return frame.pushover.target
    if frame.hinges.rule == "asce41" or spectrum.code == "ASCE7":
        return "ASCE41"
    return "N2"


def one_way(pushed: Pushed, spectra: Sequence[Spectrum], *, given: bool = True) -> OneWay:
    """One pushover, assessed for these hazards. With `given`, the figures under `ks` belong to the severest."""
    if not spectra or pushed.push.peak <= 0:
        return OneWay(pushed, (), None)
    hazards = [
        at_target(pushed.push, spectrum, pushed.methods, target_method(pushed.frame, spectrum)) for spectrum in spectra
    ]
    severest = max(range(len(hazards)), key=lambda number: hazards[number].targets[0].displacement)
    cases = tuple(
        Case(pushed, hazard, pushed.elastic_demand(hazard.spectrum, given=given and number == severest))
        for number, hazard in enumerate(hazards)
    )
    return OneWay(pushed, cases, cases[severest])


def _pushed_way(prepared: Prepared, frame: Frame, spectra: Sequence[Spectrum], quick: bool, towards: str) -> OneWay:
    if quick and spectra and not _needs_whole_curve(prepared, frame, spectra):
        push = pushover_of(prepared, towards, likely_reach(prepared, towards, spectra))
        way = one_way(Pushed(frame, push), spectra)
        if push.run.end != PAST_TARGET or _is_decided(way):
            return way
    return one_way(Pushed(frame, pushover_of(prepared, towards)), spectra)


def _needs_whole_curve(prepared: Prepared, frame: Frame, spectra: Sequence[Spectrum]) -> bool:
    """ASCE 41's method and an infilled frame's target ask how the curve falls. Some hinges ask for all its forces."""
    by_asce41 = any(target_method(frame, spectrum) == "ASCE41" for spectrum in spectra)
    return by_asce41 or bool(infills_of(prepared.structure)) or needs_forces(prepared.model)


def _is_decided(way: OneWay) -> bool:
    """Whether the rest of the push could change no row."""
    steps = [case.hazard.step for case in way.cases]
    if not steps or any(row.check == REACH and row.status is Status.UNDECIDED for row in way.checks):
        return False
    return all(step is not None and step < way.push.peak_step for step in steps)


def _strength(way: OneWay) -> float:
    if way.push.towards in ("x", "y"):
        return way.push.peak / (1 + _ALIKE)
    return way.push.peak


def _low_capacity(frame: Frame, spectra: Sequence[Spectrum], verdict: Verdict) -> LowCapacity | None:
    """A pushover is most of the work, so only the direction whose hinges or strength fail first is repeated."""
    critical = [row for row in verdict.checks if row.check in (collapse.STRENGTH, collapse.HINGES) and row.hazard]
    if verdict.collapses or not critical:
        return None
    direction = min(critical, key=onset).direction
    ending = unchecked_copy(frame.pushover, strength_loss=min(frame.pushover.strength_loss, _ENOUGH_LOSS))
    brittle = unchecked_copy(with_rotation_factor(frame, LOW_ROTATION_FACTOR), pushover=ending)
    try:
        way = one_way(Pushed(brittle, pushover_of(prepare(brittle), direction)), spectra)
    except AnalysisError:
        return None
    others = [row for row in verdict.checks if row.direction != direction]
    return LowCapacity(direction, Verdict((*way.checks, *others)))
