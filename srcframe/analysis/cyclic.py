"""Cyclic loading of a column or a frame, by the displacement of its top."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from srcframe.analysis.member_checks import force_warnings
from srcframe.analysis.prepared import Prepared
from srcframe.analysis.pushover import checked_direction, lateral_shares, pushover_of, sized_for_cycling
from srcframe.analysis.response import Response
from srcframe.definition.analyses import direction_angle, direction_name
from srcframe.definition.errors import AnalysisError, InputError, at
from srcframe.definition.protocol import Protocol
from srcframe.engine import solver
from srcframe.engine.domain import Domain
from srcframe.engine.setup import push_of, setup_of
from srcframe.engine.static_jobs import Push, cycle
from srcframe.signals.curve import Curve
from srcframe.signals.protocols import Loading, loading_of, needs_pushover

_ON_TARGET = 1e-6  # mm
_STEP = 1 / 16  # of the largest amplitude so far
_LARGEST_DRIFT = 0.3


@dataclass(frozen=True)
class Cyclic(Response):
    """`disp` in mm and `force` in kN. `turns` are the steps at which the legs end."""

    prepared: Prepared
    push: Push
    disp: np.ndarray
    force: np.ndarray
    turns: list[int]
    shares: np.ndarray
    notes: tuple[str, ...]

    @property
    def warnings(self) -> list[str]:
        """Those of the model and of this run."""
        trouble = [] if self.finished else [self.trouble()]
        checks = force_warnings(self, self.prepared.definition, len(self.disp) - 1)
        return [*trouble, *self.model.warnings, *self.notes, *checks]


def loading_for(prepared: Prepared, protocol: Protocol) -> Loading:
    """The protocol's legs. A standard is scaled by a pushover, with Park's yield point."""
    height = float(prepared.structure.levels[-1]) * 1e3
    scale: tuple[float, ...] = ()
    if needs_pushover(protocol):
        towards = prepared.definition.pushover.direction
        scale = _scale(prepared, towards)
        if scale and protocol.standard == "JGJ101":  # a force step must be within reach both ways
            back = _scale(prepared, direction_name(direction_angle(towards) - 180))
            scale = (min(scale[0], back[0]), *scale[1:]) if back else ()
    with at("protocol"):
        if protocol.displacements:
            with at("displacements"):
                check_reach(prepared, max(map(abs, protocol.displacements)), "Give the turning points in mm.")
        return loading_of(protocol, height, *scale)


def check_reach(prepared: Prepared, reach: float, cure: str) -> None:
    """Refuse a displacement in mm that no structure of this height could follow."""
    height = float(prepared.structure.levels[-1])
    if reach > _LARGEST_DRIFT * height * 1e3:
        raise InputError(f"{reach:.4g} mm is a drift of {reach / height / 1e3:.0%} on a height of {height:g} m. {cure}")


def _scale(prepared: Prepared, towards: str | float) -> tuple[float, ...]:
    """The yield force, the yield displacement and the ultimate displacement; nothing if there is no strength."""
    push = pushover_of(prepared, towards)
    curve = Curve.forward(push.roof * 1e3, push.base_shear)
    if not push.finished and not curve.falls_to(0.85 * curve.peak):
        raise AnalysisError("the pushover that scales this standard did not converge. Give drifts instead.")
    if curve.peak <= 0:
        return ()
    yielding = curve.rises_to(0.75 * curve.peak) / 0.75
    return curve.force_at(yielding), yielding, curve.falls_to(0.85 * curve.peak) or curve.end


def cyclic_of(prepared: Prepared, loading: Loading) -> Cyclic:
    """Follow the legs, with the floor forces in the pushover's pattern."""
    prepared = sized_for_cycling(prepared)
    direction = checked_direction(prepared, prepared.definition.pushover.direction)
    shares, notes = lateral_shares(prepared, direction)
    domain = Domain(prepared.model, lean=prepared.structure.spatial)
    push = push_of(domain, shares.tolist(), direction, gauges=False)
    legs = [(leg.target, True) if leg.control == "force" else (leg.target / 1e3, False) for leg in loading.legs]
    run, turns, top = solver.solve(cycle, setup_of(domain), push, legs, _STEP, loading.strength_loss)
    disp = np.round(top * 1e3, 9)
    for leg, turn in zip(loading.legs, turns, strict=False):
        if leg.control != "force" and abs(disp[turn] - leg.target) < _ON_TARGET:
            disp[turn] = leg.target  # so that the loop holds the very displacement that was asked for
    return Cyclic(
        prepared.model,
        run,
        direction,
        prepared,
        push,
        disp,
        push.force * run.states.factor,
        turns,
        shares,
        notes,
    )
