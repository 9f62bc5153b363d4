"""Which intensities an incremental dynamic analysis runs for one motion, and what their ends say about collapse."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from srcframe.definition.errors import InputError, at, suggest
from srcframe.definition.units import Quantity
from srcframe.engine.dynamic_job import COLLAPSED, FINISHED
from srcframe.engine.stepping import NOT_CONVERGED

METHODS = ("hunt-fill", "stripes", "quick")
MEASURES = ("sa", "pga", "average")

_MOST_RUNS = 40
_WITHIN = 0.99  # of the tolerance: a quick search moves in whole notches of this
_STRIDE, _LONGEST_STRIDE = 1.15, 2.0  # between intensities, where no run that stood shows the way
_RESPONSE_POWER = 2  # near collapse, the response grows about as the square of the intensity
_TRUSTED_RUNS = 3  # that stand: after these the guide is in doubt, and each step is at least twice the last
_MOST_OF_GAP = 2 / 3  # up to a known collapse
_FIRST_STEP, _STEP_GROWTH = 0.15, 0.075  # of the guess

Ends = dict[float, str]
Used = Callable[[float], float]  # the share of the structure's capacity that the run at an intensity took


@dataclass(frozen=True)
class Search:
    """`guess` is a first estimate of the collapse intensity, and nothing above `highest` is run."""

    method: str
    guess: float
    highest: float
    tolerance: float = 0.05
    runs: int = 12
    stripes: tuple[float, ...] = ()
    brief: bool = True
    measure: str = "sa"


def checked_search(
    method: str | None,
    intensities: Sequence[float | str] | None,
    measure: str,
    runs: int,
    tolerance: float,
    whole_records: bool,
) -> Search:
    """From a user's options. Its `guess` and `highest` are still to be set."""
    if method is None:
        method = "hunt-fill" if intensities is None else "stripes"
    for key, word, known in (("method", method, METHODS), ("measure", measure, MEASURES)):
        if word not in known:
            raise InputError(f"'{str(word)[:40]}' is not known. {suggest(word, known)}", (key,))
    with at("intensities"):
        stripes = sorted({Quantity("g", 1e-3, 30)(level) for level in (() if intensities is None else intensities)})
        if (method == "stripes") != bool(stripes):
            raise InputError("stripes, and only they, need intensities, in g.")
    with at("runs"):
        count = int(Quantity("", 1, 200)(runs))
    with at("tolerance"):
        width = Quantity("", 0.005, 0.5)(tolerance)
    return Search(method, 0.0, 0.0, width, count, tuple(stripes), not whole_records, measure)


def explore(run: Callable[[float], str], used: Used, search: Search, known: Ends | None = None) -> Ends:
    """Run the intensities that the method asks for, each chosen from the ends of those before."""
    ends = dict(known or {})
    for intensity in search.stripes if search.method == "stripes" else _intensities(ends, used, search):
        if intensity not in ends:
            ends[intensity] = run(intensity)
    return ends


def confirm(run: Callable[[float], str], used: Used, search: Search, known: Ends) -> Ends:
    """Go on until a better `run` has given both bounds of collapse. Its ends replace the known ones."""
    confirmed: set[float] = set()

    def confirming(intensity: float) -> str:
        confirmed.add(intensity)
        return run(intensity)

    ends = dict(known)
    while pending := [bound for bound in collapse_interval(ends) if bound and bound not in confirmed]:
        ends[pending[-1]] = confirming(pending[-1])
        ends = explore(confirming, used, search, ends)
    return ends


def collapse_interval(ends: Ends) -> tuple[float, float | None]:
    """The highest intensity survived below the first collapse, and that collapse. Unconverged runs tell nothing."""
    fell = min((intensity for intensity, end in ends.items() if end == COLLAPSED), default=None)
    survived = (intensity for intensity, end in ends.items() if end == FINISHED and intensity < (fell or math.inf))
    return max(survived, default=0.0), fell


def _intensities(ends: Ends, used: Used, search: Search) -> Iterator[float]:
    """Hunt and fill (Vamvatsikos and Cornell 2004), or its first two stages from a guess."""
    while len(ends) < max(_MOST_RUNS, search.runs):
        wanted = (
            _guided(ends, used, search) or _hunted(ends, search) or _bracketed(ends, search) or _filled(ends, search)
        )
        if not wanted or (wanted := float(f"{wanted:.6g}")) in ends:
            return
        yield wanted


def _guided(ends: Ends, used: Used, search: Search) -> float | None:
    """For a quick search, up from the highest run that stood, by as much as its reserve suggests."""
    stood, fell = collapse_interval(ends)
    if search.method != "quick" or not stood or any(stood < level < (fell or math.inf) for level in ends):
        return None
    notch = _notch(search)
    least = 2 ** max(sum(level <= stood for level in ends) - _TRUSTED_RUNS, 0)
    notches = max(round(-math.log(max(used(stood), 1e-3), notch) / _RESPONSE_POWER), least)
    if fell is None:
        return min(stood * notch**notches, search.highest) if stood < search.highest * (1 - 1e-5) else None
    if fell / stood <= 1 + search.tolerance:
        return None
    gap = round(math.log(fell / stood, notch))
    return stood * notch ** min(notches, max(int(_MOST_OF_GAP * gap), 1))


def _notch(search: Search) -> float:
    return (1 + search.tolerance) ** _WITHIN


def _hunted(ends: Ends, search: Search) -> float | None:
    """Upwards until something collapses, and downwards until something stands."""
    stood, fell = collapse_interval(ends)
    top = max(ends, default=0.0)
    wanted = min(_STRIDE ** max(len(ends) - 1, 1), _LONGEST_STRIDE)
    stride = _notch(search) ** max(round(math.log(wanted, _notch(search))), 1)
    if fell is not None:
        return None if stood else min(ends) / stride
    if top >= search.highest * (1 - 1e-5):
        return None
    if search.method == "quick":
        return min(top * stride or search.guess, search.highest)
    return min(top + search.guess * (_FIRST_STEP + _STEP_GROWTH * len(ends)), search.highest)


def _bracketed(ends: Ends, search: Search) -> float | None:
    """Halve the widest gap between standing and falling. Unconverged runs split it, but do not close it."""
    stood, fell = collapse_interval(ends)
    if fell is None:
        return None
    inside = sorted(intensity for intensity, end in ends.items() if end == NOT_CONVERGED and stood < intensity < fell)
    low, high = max(pairwise([stood, *inside, fell]), key=lambda gap: gap[1] / gap[0])
    return math.sqrt(low * high) if high / low > 1 + search.tolerance else None


def _filled(ends: Ends, search: Search) -> float | None:
    stood = collapse_interval(ends)[0]
    if search.method == "quick" or len(ends) >= search.runs or not stood:
        return None
    low, high = max(
        pairwise([0.0, *sorted(level for level in ends if level <= stood)]), key=lambda gap: gap[1] - gap[0]
    )
    return (low + high) / 2
