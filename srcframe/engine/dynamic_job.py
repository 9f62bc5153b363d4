"""A time history in the solver process: stepping through a record, undoing leaps, and stopping at collapse."""

from __future__ import annotations

import contextlib
from collections import deque
from collections.abc import Generator
from copy import copy
from typing import Any, NamedTuple

import numpy as np

from srcframe.engine.damping import Dampers
from srcframe.engine.dynamic_referee import DynamicReferee
from srcframe.engine.energy import Ledger
from srcframe.engine.running import Running, Setup
from srcframe.engine.stepping import LEAP_UNDONE, NOT_CONVERGED, SNAP, Control, Driver, Mark, Taken, Wish
from srcframe.engine.tally import Shaken, Shaking, Tally
from srcframe.engine.tape import Tape
from srcframe.engine.worker import tell

FINISHED, COLLAPSED = "finished", "collapsed"

_LEAPT = "leapt"
_BY_TIME = (Control(None),)
# Steps between readings of the tape. Each costs as much as a few steps of a small frame, but the steps that follow a
# collapse or a leap in a stretch are wasted.
_SHORT_STRETCH, _LONG_STRETCH = 32, 128
_FEW_PROBES = 200
_NEAR = 0.6  # of the way to collapse
_CHECKPOINTS = 16
_PARTS = (1, 4, 16, 64)  # into which a step is cut: at first, and at each further try after trouble near it
_AROUND = 2  # steps on either side of trouble that are cut too, since those before it are often a little false already
_MOST_TRIES = 60  # in a run: each costs a replay of all of it so far
_LONGEST_SNAP = 5.0  # in the referee's measure: a jump that the shortest steps do not avoid is real up to this
_LOOSER = 30  # than a static tolerance: inertia takes up what is left, and the next step corrects it
_SAME_TIME = 1e-6  # of a step


def shake(ops: Any, setup: Setup, shaking: Shaking, folder: str) -> Shaken:
    """Run to the end of the record, to collapse, or until no step can be believed. `folder` is for scratch files."""
    with contextlib.chdir(folder):  # on Windows, OpenSees cannot open a path that is not ASCII
        try:
            return _Shake(Running(ops, setup), shaking).run()
        finally:
            ops.wipe()  # closes any recorder's file, so that the folder can go


class _Checkpoint(NamedTuple):
    mark: Mark
    tally: Tally
    referee: DynamicReferee


class _Shake:
    """Steps are taken a stretch at a time, and only then judged and kept.

    After a leap or a failure to converge, the run goes back and passes that moment again in shorter steps.
    """

    def __init__(self, running: Running, shaking: Shaking) -> None:
        self.running = running
        self.dt = shaking.dt
        self.count = len(shaking.ground) - 1
        self.stepper = running.stepper
        self.stepper.tolerance *= _LOOSER
        self.stepper.run(shaking.commands)
        self.tape = Tape(running, shaking.fibres.strains)
        self.dampers = Dampers(self.stepper, shaking.fibres.elements, shaking.stiffness_damping)
        self.referee = DynamicReferee(running, shaking.fibres)
        self.tally = Tally(running, shaking, Ledger(running, self.tape))
        self.checkpoints: deque[_Checkpoint] = deque(maxlen=_CHECKPOINTS)
        self.time = 0.0
        self.unjudged: list[float] = []  # the times that the steps of this stretch reached
        self.cuts = np.zeros(self.count, int)  # for each step of the record, an index in _PARTS
        self.tries = 0

    def run(self) -> Shaken:
        while (end := self.stepper.march(self._steps())) == NOT_CONVERGED:
            tries = self.tries
            if self.unjudged and (end := self._judge() or end) != NOT_CONVERGED:  # it fell or leapt just before
                break
            if self.tries == tries and not self._try_again(self._next_step(), "steps retraced"):
                break
        return self.tally.result(NOT_CONVERGED if end == _LEAPT else end, leapt=end == _LEAPT)

    def _steps(self) -> Driver:
        while self._next_step() < self.count and self.tally.steps_to_safety():
            yield from self._stretch()
            if end := self._judge():
                return end
            tell(f"time history at {self.time:.1f} of {self.count * self.dt:.1f} s, in steps of {self.dt:.3g} s")
        return FINISHED

    def _stretch(self) -> Generator[Wish, Taken, None]:
        """It ends early after a step that needed much help, since steps beyond a collapse can take very long."""
        self.checkpoints.append(_Checkpoint(self.stepper.mark(), copy(self.tally), copy(self.referee)))
        self.tape.start()
        most = self._stretch_length()
        while len(self.unjudged) < most and (step := self._next_step()) < self.count:
            size = self.dt / _PARTS[self.cuts[step]]
            left = (int(self.time / size + _SAME_TIME) + 1) * size - self.time  # after a cut, back onto even steps
            self.dampers.adjust()
            taken = yield Wish(_BY_TIME, left)
            self.time += taken.size
            self.unjudged.append(self.time)
            if taken.size < left / 4 or taken.algorithm != "Newton":
                return

    def _stretch_length(self) -> int:
        """Long where the run is unlikely to end or go back within it."""
        if self.tries or self.tally.nearness > _NEAR or len(self.running.setup.probe_lengths) > _FEW_PROBES:
            longest = _SHORT_STRETCH
        else:
            longest = _LONG_STRETCH
        return int(min(max(self.tally.steps_to_safety(), _SHORT_STRETCH), longest))

    def _next_step(self) -> int:
        return int(self.time / self.dt + _SAME_TIME / _PARTS[-1])

    def _judge(self) -> str | None:
        """Keep the steps of a stretch, or go back if one of them leapt. Returns how the run ends, if it ends here."""
        times = np.array(self.unjudged)
        stretch = self.tape.stop(self.unjudged)
        self.unjudged = []
        sway = self.running.line_drifts(stretch.states.nodes)
        doubts = self.referee.doubts(stretch, sway)
        steps = np.minimum(times / self.dt - _SAME_TIME, self.count - 1).astype(int)
        leaps = np.flatnonzero(doubts > np.where(self.cuts[steps] == len(_PARTS) - 1, _LONGEST_SNAP, 1.0))
        sound = int(leaps[0]) if len(leaps) else len(times)
        end = None
        if (fall := self.tally.first_collapse(stretch, sway[:sound])) is not None:
            sound = fall + 1
            end = COLLAPSED
        elif len(leaps):
            if self._try_again(int(steps[sound]), LEAP_UNDONE):
                return None
            end = _LEAPT
        if sound:
            self.tally.add(stretch, sway[:sound])
            self.referee.accept(stretch, sway[:sound])
            self.stepper.effort.recoveries.update([SNAP] * int((doubts[:sound] > 1).sum()))
        return end

    def _try_again(self, step: int, remedy: str) -> bool:
        """Go back to before a step of the record, and cut those around it. False if that has been tried enough."""
        cut = self.cuts[step] + 1
        if cut == len(_PARTS) or self.tries == _MOST_TRIES:
            return False
        first = max(step - _AROUND, 0)
        around = self.cuts[first : step + _AROUND + 1]
        np.maximum(around, cut, out=around)
        checkpoint = self.checkpoints.pop()
        while self.checkpoints and checkpoint.tally.time > (first + _SAME_TIME) * self.dt:
            checkpoint = self.checkpoints.pop()
        self.stepper.rewind(checkpoint.mark)
        self.tally = checkpoint.tally
        self.referee = checkpoint.referee
        self.time = self.tally.time
        self.tries += 1
        self.stepper.effort.recoveries[remedy] += 1
        return True
