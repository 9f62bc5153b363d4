"""What a table of checks adds up to."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

from srcframe.assessment.checks.check import Check, Kind, Status
from srcframe.assessment.checks.collapse import STRENGTH
from srcframe.assessment.checks.validity import REACH


@dataclass(frozen=True)
class Verdict:
    """Everything here follows from the rows alone."""

    checks: tuple[Check, ...]

    @property
    def acceptable(self) -> bool | None:
        """False if a check fails; otherwise None if one is undecided; otherwise True."""
        return _all_met(self.checks)

    @property
    def collapses(self) -> bool | None:
        """The opposite, for the checks on collapse alone."""
        stands = _all_met(self._of(Kind.COLLAPSE))
        return None if stands is None else not stands

    @property
    def reasons_for_collapse(self) -> list[str]:
        """A clause for each way in which collapse is indicated, with its directions."""
        directions: dict[str, dict[str, None]] = {}
        for row in self._of(Kind.COLLAPSE):
            if row.status is Status.FAIL:
                directions.setdefault(row.finding, {})[row.direction] = None
        return [f"{finding} ({', '.join(names)})" for finding, names in directions.items()]

    @property
    def governing(self) -> Check | None:
        """The row that decides: the earliest collapse, or else failure, or else doubt; or else the next to fail.

        Where a push ends before that is known, it is the row that is nearest its limit.
        """
        failed = [row for row in self.checks if row.status is Status.FAIL]
        undecided = [row for row in self.checks if row.status is Status.UNDECIDED]
        for rows in (
            [row for row in failed if row.kind is Kind.COLLAPSE],
            failed,
            [row for row in undecided if row.kind is Kind.VALIDITY],
            undecided,
        ):
            if rows:
                return min(rows, key=onset)
        passed = [row for row in self._of(Kind.COLLAPSE, Kind.LIMIT) if row.status is Status.PASS]
        if self.first_failure is None:
            return max(passed, key=_share_of_ceiling, default=None)
        return min(passed, key=onset, default=None)

    @property
    def first_failure(self) -> Check | None:
        """The check that fails first as every hazard grows; None if a push ends before that is known."""
        return self._first_known(Kind.COLLAPSE, Kind.LIMIT)

    @property
    def first_collapse(self) -> Check | None:
        """The same, among the checks on collapse."""
        return self._first_known(Kind.COLLAPSE)

    @property
    def first_doubt(self) -> Check | None:
        """The first reason why the analysis ceases to hold as every hazard grows."""
        return _first(self._of(Kind.VALIDITY))

    def _of(self, *kinds: Kind) -> list[Check]:
        return [row for row in self.checks if row.kind in kinds]

    def _first_known(self, *kinds: Kind) -> Check | None:
        first = _first([*self._of(*kinds), *(row for row in self.checks if row.check == REACH)])
        return None if first is None or first.check == REACH else first


def for_ranking(value: float) -> float:
    """Rounded, so that of two like directions the first leads."""
    return float(f"{value:.3g}")


def onset(row: Check) -> float:
    """The factor at which a row fails, for sorting."""
    return math.inf if row.fails_at is None else for_ranking(row.fails_at)


def _share_of_ceiling(row: Check) -> float:
    """Neither Ks, which stays near its floor once a frame yields, nor the mere end of a push counts."""
    is_end_of_push = row.check == STRENGTH and row.fails_at is None
    if row.at_least or is_end_of_push or not (row.demand and row.limit):
        return 0.0
    return for_ranking(row.demand / row.limit)


def _first(rows: Iterable[Check]) -> Check | None:
    return min((row for row in rows if row.fails_at is not None), key=onset, default=None)


def _all_met(rows: Iterable[Check]) -> bool | None:
    statuses = {row.status for row in rows}
    if Status.FAIL in statuses:
        return False
    if Status.UNDECIDED in statuses:
        return None
    return True
