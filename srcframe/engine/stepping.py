"""The one stepping loop, with its one recovery strategy. Pushover, cyclic and time-history runs only steer it."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from srcframe.definition.errors import AnalysisError
from srcframe.engine.forking import in_a_copy
from srcframe.engine.stream import Command, run_commands

# Each with the most iterations that it may take. Every one must meet the same tolerance on unbalanced force.
ALGORITHMS: dict[str, tuple[Command, int]] = {
    "Newton": (("Newton",), 12),
    "KrylovNewton": (("KrylovNewton",), 40),
    "line search": (("NewtonLineSearch",), 20),
    "initial stiffness": (("KrylovNewton", "-iterate", "initial", "-increment", "initial", "-maxDim", 10), 300),
}
# (part of the step, algorithm, whether the other controls are tried too), cheapest first.
LADDER = (
    (1, "Newton", False),
    (1 / 4, "Newton", True),
    (1 / 4, "KrylovNewton", False),
    (1 / 20, "Newton", True),
    (1 / 20, "KrylovNewton", True),
    (1 / 200, "Newton", False),
    (1 / 4, "line search", False),
    (1 / 4, "initial stiffness", True),
    (1, "KrylovNewton", True),
    (1, "initial stiffness", True),
    (1 / 200, "Newton", True),
    (1 / 200, "KrylovNewton", True),
    (1 / 20, "initial stiffness", True),
)
NOT_CONVERGED, SNAP, LEAP_UNDONE = "not converged", "snap", "leap undone"
_MOST_LEAPS = 5
_SAME = 1e-4  # in load factor, between a step and its replay

_Logged = tuple[Command, float | None]  # a step's entry has the load factor that it reached, or NaN if it failed


class Control(NamedTuple):
    """What a step advances: an integrator's leading arguments (None for time), and its increment for a unit step."""

    integrator: Command | None
    factor: float = 1.0


class Wish(NamedTuple):
    """A step that a driver asks for, with its controls in order of preference. It may be stretched to `longest`."""

    controls: Sequence[Control]
    size: float
    longest: float = 0.0


class Taken(NamedTuple):
    """A step that converged."""

    control: Control
    size: float
    algorithm: str


class Mark(NamedTuple):
    """How many commands had been given, and how many steps taken."""

    commands: int
    steps: int


class _Leap(NamedTuple):
    """A step that converged, and how far it leapt. `log` leads to it again, and is empty if it was only scouted."""

    size: float
    attempt: Taken
    log: list[_Logged]


Driver = Generator[Wish, Taken, str]
Judge = Callable[[Taken], float]  # how far a converged step has leapt: 0 if it is plausible, infinity if false


@dataclass
class Effort:
    """What stepping took. `residual` is the largest unbalanced force that was accepted, in kN."""

    steps: list[Taken] = field(default_factory=list)
    recoveries: Counter[str] = field(default_factory=Counter)
    residual: float = 0.0


class Stepper:
    """Advances an analysis.

    Softening hinges give the equations more than one solution, and an iteration can leap to a far one in which hinges
    fail for no reason. OpenSees cannot undo a converged step. So every command is logged, and a step that a referee
    rejects is undone by building the model again and replaying the log. That is slow, and one leap is seldom alone, so
    from then on each step is first tried in a copy of the process.
    """

    def __init__(self, ops: Any, tolerance: float) -> None:
        self.ops, self.tolerance = ops, tolerance
        self.effort = Effort()
        self._log: list[_Logged] = []
        self._has_leapt = False
        self._algorithm = ""
        self._integrator: Command | None = None

    def run(self, commands: Sequence[Command]) -> None:
        """Give OpenSees commands that change the model or the analysis."""
        run_commands(self.ops, commands)
        self._log += [(command, None) for command in commands]
        self._algorithm, self._integrator = "", None

    def do(self, *command: Any) -> None:
        """Give OpenSees one command that leaves the analysis as it is."""
        self._log.append((command, None))
        getattr(self.ops, command[0])(*command[1:])

    def mark(self) -> Mark:
        """The present state, to come back to."""
        return Mark(len(self._log), len(self.effort.steps))

    def rewind(self, mark: Mark) -> None:
        """Undo every step since a mark. Failed attempts are repeated too: time cannot show that one left no trace."""
        self._replay(self._log[: mark.commands], skipping=False)
        del self.effort.steps[mark.steps :]

    def march(self, driver: Driver, after_step: Callable[[], None] = lambda: None, referee: Judge | None = None) -> str:
        """Take the steps that the driver wishes for, and return how it ended."""
        try:
            wish = next(driver)
            while taken := self._step(wish, referee):
                self.effort.steps.append(taken)
                self.effort.residual = max(self.effort.residual, self.ops.testNorm()[self.ops.testIter() - 1])
                after_step()
                wish = driver.send(taken)
        except StopIteration as stop:
            return stop.value
        return NOT_CONVERGED

    def _step(self, wish: Wish, referee: Judge | None) -> Taken | None:
        leaps: list[_Leap] = []
        for number, attempt in enumerate(_attempts(wish)):
            if (outcome := self._try(attempt, referee)) is None:
                continue
            if not outcome.size:
                if number:
                    self.effort.recoveries[LEAP_UNDONE if leaps else _remedy(wish, attempt)] += 1
                return attempt
            leaps.append(outcome)
            if len(leaps) == _MOST_LEAPS:
                break
        if not leaps:
            return None
        snap = min(leaps, key=lambda leap: leap.size)  # a real one: nothing nearer is in equilibrium
        if snap.log:
            self._replay(snap.log)
        elif not self._converges(snap.attempt):
            return None
        self.effort.recoveries[SNAP] += 1
        return snap.attempt

    def _try(self, attempt: Taken, referee: Judge | None) -> _Leap | None:
        """None if it does not converge. A leap is undone, and any other step is kept."""
        if referee and self._has_leapt:
            scout = in_a_copy(lambda: referee(attempt) if self._converges(attempt) else math.nan)
            if size := scout():
                return None if math.isnan(size) else _Leap(size, attempt, [])
        start = len(self._log)
        if not self._converges(attempt):
            return None
        outcome = _Leap(referee(attempt) if referee else 0.0, attempt, self._log)
        if outcome.size:
            self._has_leapt = True
            self._replay(self._log[:start])
        return outcome

    def _replay(self, log: list[_Logged], skipping: bool = True) -> None:
        """Failed attempts are slow to repeat, and are skipped unless they left a trace in the elements."""
        lean = [(command, reached) for command, reached in log if reached is None or not math.isnan(reached)]
        candidates = (lean, log) if skipping else (log,)
        self._log = next((kept for kept in candidates if self._repeats(kept)), [])
        if not self._log:
            raise AnalysisError("OpenSees did not repeat its own steps, so the analysis was discarded.")
        self._algorithm, self._integrator = "", None

    def _repeats(self, log: list[_Logged]) -> bool:
        self.ops.wipe()
        for command, reached in log:
            if reached is None:
                run_commands(self.ops, [command])
            elif not (abs(self._analyse(*command[1:]) - reached) < _SAME or math.isnan(reached)):
                return False
        return True

    def _converges(self, attempt: Taken) -> bool:
        if attempt.algorithm != self._algorithm:
            command, iterations = ALGORITHMS[attempt.algorithm]
            self.do("test", "NormUnbalance", self.tolerance, iterations)
            self.do("algorithm", *command)
            self._algorithm = attempt.algorithm
        control = attempt.control
        if control.integrator is not None:
            integrator = (*control.integrator, control.factor * attempt.size)
            if integrator != self._integrator:  # a new one makes OpenSees number its equations again
                self.do("integrator", *integrator)
                self._integrator = integrator
        arguments = (1, attempt.size) if control.integrator is None else (1,)
        reached = self._analyse(*arguments)
        self._log.append((("analyze", *arguments), reached))
        return not math.isnan(reached)

    def _analyse(self, *arguments: Any) -> float:
        return math.nan if self.ops.analyze(*arguments) else self.ops.getTime()


def analysis_commands(kind: str, integrator: Command) -> list[Command]:
    """Start a Static or Transient analysis. Stepping sets its own test and algorithm; these only spare a warning."""
    return [("test", "NormUnbalance", 1.0, 1), ("algorithm", "Newton"), ("integrator", *integrator), ("analysis", kind)]


def _attempts(wish: Wish) -> Iterator[Taken]:
    for part, algorithm, every_control in LADDER:
        for control in wish.controls if every_control else wish.controls[:1]:
            yield Taken(control, part * wish.size, algorithm)
    size = wish.size
    while size < wish.longest:  # equilibrium may lie only on the far side of a snap
        size = min(4 * size, wish.longest)
        for algorithm in ("KrylovNewton", "initial stiffness"):
            yield from (Taken(control, size, algorithm) for control in wish.controls)


def _remedy(wish: Wish, attempt: Taken) -> str:
    if attempt.size > wish.size:
        return "longer step"
    if attempt.algorithm != "Newton":
        return attempt.algorithm
    return "shorter step" if attempt.control == wish.controls[0] else "other control"
