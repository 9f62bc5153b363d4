"""What the runs of an IDA add up to: the fragility, the P-695 margin, and how the static checks compare."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from srcframe.analysis.motions import hazard_spectra, strongest_spectrum
from srcframe.assessment.collapse_margin import Margin, collapse_margin, design_period
from srcframe.assessment.fragility import Fragility, fit_intervals, fit_stripes
from srcframe.assessment.ks_history import StaticCheck, static_checks
from srcframe.definition.frame import Frame
from srcframe.definition.notes import group_warnings
from srcframe.engine.dynamic_job import COLLAPSED
from srcframe.engine.stepping import NOT_CONVERGED
from srcframe.signals.scaling import intensity, scale_factors
from srcframe.studies.ida import collapse_interval
from srcframe.studies.ida_motion import IdaRun
from srcframe.studies.ida_study import Study

_FAR_FIELD_RECORDS = 44
_OTHER_RECORDS = "P-695's shape factor and dispersion are those of its 44 far-field records, and may not suit these."
_STATIC_LEVELS = 30
_STATIC_REACH = 1.5  # times the median collapse intensity

_Level = Callable[[str, IdaRun], float]  # a run's intensity in some measure, given its motion's name


@dataclass(frozen=True)
class Findings:
    """Each part is worked out when it is first asked for."""

    study: Study

    @cached_property
    def runs(self) -> list[tuple[str, IdaRun]]:
        """Each with its motion's name."""
        return [(name, run) for name, motion in self.study.motions.items() for run in motion.runs]

    @cached_property
    def undecided(self) -> list[tuple[str, IdaRun]]:
        """The runs that are neither collapses nor survivals."""
        return [(name, run) for name, run in self.runs if run.end == NOT_CONVERGED]

    @property
    def highest(self) -> float:
        """The highest intensity that was run."""
        return max((run.intensity_g for _, run in self.runs), default=0.0)

    @cached_property
    def fragility(self) -> Fragility:
        """In the study's own measure of intensity."""
        return self._fitted(lambda _, run: run.intensity_g, NOT_CONVERGED)

    @cached_property
    def cautious_fragility(self) -> Fragility | None:
        """If every undecided run were a collapse. None where there is no such run."""
        return self._fitted(lambda _, run: run.intensity_g, COLLAPSED) if self.undecided else None

    @cached_property
    def margin(self) -> Margin | None:
        """By FEMA P-695. None for a column, or without a median."""
        return self._margin(NOT_CONVERGED)

    @cached_property
    def margin_passes(self) -> bool | None:
        """None where a pass rests on the undecided runs not being collapses."""
        if self.margin is None:
            return None
        if not (self.margin.evaluation.passes and self.undecided):
            return self.margin.evaluation.passes
        cautious = self._margin(COLLAPSED)
        return True if cautious and cautious.evaluation.passes else None

    @cached_property
    def hazards(self) -> dict[str, float]:
        """The intensity of each of the definition's hazards."""
        study = self.study
        spectra = hazard_spectra(study.shaker.prepared)
        return {spectrum.name: intensity(spectrum, study.search.measure, study.shaker.period) for spectrum in spectra}

    @cached_property
    def static(self) -> dict[float, StaticCheck]:
        """The static checks, with the frame's strongest spectrum scaled to each intensity."""
        study = self.study
        frame = study.shaker.prepared.definition
        spectrum = strongest_spectrum(study.shaker.prepared)
        if not (isinstance(frame, Frame) and spectrum and self.runs and study.push.peak > 0):
            return {}
        top = _STATIC_REACH * self.fragility.median if self.fragility.median else self.highest
        levels = np.linspace(0, top, _STATIC_LEVELS + 1)[1:]
        factors = levels / intensity(spectrum, study.search.measure, study.shaker.period)
        return dict(zip(levels.tolist(), static_checks(frame, study.push, spectrum, factors.tolist()), strict=True))

    def passes_up_to(self, passes: Callable[[StaticCheck], bool]) -> float | None:
        """The highest intensity at which a static check passes."""
        return max((level for level, check in self.static.items() if passes(check)), default=None)

    def warnings(self) -> Iterator[str]:
        """What weakens the findings."""
        yield from self.study.warnings
        doubts = ", ".join(sorted({str(run.doubt) for _, run in self.undecided}))
        text = f"{len(self.undecided)} runs are undecided ({doubts}). They count as neither collapses nor survivals."
        yield from group_warnings((text, name) for name, _ in self.undecided)
        yield from self.fragility.warnings
        if self.margin:
            yield from self.margin.warnings
            if len(self.study.records.records) != _FAR_FIELD_RECORDS:
                yield _OTHER_RECORDS
        yield from self.study.push.warnings
        yield from self.study.records.warnings

    def _fitted(self, level: _Level, undecided_as: str) -> Fragility:
        motions = [
            {level(name, run): undecided_as if run.end == NOT_CONVERGED else run.end for run in motion.runs}
            for name, motion in self.study.motions.items()
            if motion.runs
        ]
        if self.study.search.method != "stripes":
            return fit_intervals(map(collapse_interval, motions))
        known = [(at, end) for ends in motions for at, end in ends.items() if end != NOT_CONVERGED]
        return fit_stripes([at for at, _ in known], 1, [end == COLLAPSED for _, end in known])

    def _margin(self, undecided_as: str) -> Margin | None:
        study = self.study
        frame = study.shaker.prepared.definition
        if not isinstance(frame, Frame) or study.push.peak <= 0:
            return None
        if not self.fragility.median:  # one stripe becomes many in P-695's scaling, but says no more for that
            return None
        period = design_period(study.push.model.structure, frame)
        factors = dict(zip(study.records.records, scale_factors(study.records, "p695", 1.0, period), strict=True))
        unit = {name: factors[motion.components[0]] for name, motion in study.motions.items()}
        median = self._fitted(lambda name, run: run.scale / unit[name], undecided_as).median
        if not median:
            return None
        paired = all(len(motion.components) == 2 for motion in study.motions.values())
        return collapse_margin(frame, study.push, hazard_spectra(study.shaker.prepared), median, paired)
