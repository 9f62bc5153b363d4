"""Pushover, repeated where hinges depend on the forces that it finds."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from srcframe.analysis.column_hinges import (
    Need,
    corrected_demands,
    fibre_needs,
    may_need_fibres,
    resized_demands,
    within_strength,
)
from srcframe.analysis.elastic import rounded
from srcframe.analysis.member_checks import force_warnings
from srcframe.analysis.prepared import Prepared
from srcframe.analysis.response import Response, between, first_reaching
from srcframe.analysis.span_moments import spans_after
from srcframe.definition.analyses import direction_angle, direction_vector, height_exponent
from srcframe.definition.errors import InputError
from srcframe.engine import solver
from srcframe.engine.domain import Domain
from srcframe.engine.setup import push_of, setup_of
from srcframe.engine.shedding import StandingStrength
from srcframe.engine.static_jobs import COLUMN_LOSS, Ending, Push, push_over
from srcframe.engine.stepping import SNAP
from srcframe.hinges.hinge import Demand
from srcframe.model.model import Model
from srcframe.model.sagging import can_sag

ULTIMATE_LOSS = 0.2
_MOST_PASSES = 5
# The other rules' backbones fall to nothing where a column is lost.
_AXIAL_FAILURE_RULES = ("trilinear", "fibre", "wall", "short column", "infill shear")
_NO_FIBRES = (
    "Some columns need fibre hinges, but the push did not converge with them. Their hinges were sized for the push"
    " instead, which overstates their axial stiffness and their strength in two-way bending."
)
_SETTLED = 0.02  # change in any hinge's strength or limits between passes


@dataclass(frozen=True)
class Pushover(Response):
    """`shares` are the floors' parts of the base shear."""

    prepared: Prepared
    towards: str | float
    push: Push
    shares: np.ndarray
    passes: int = 1
    notes: tuple[str, ...] = ()
    settled: bool = True  # the hinges agree with the forces that they met

    @property
    def roof(self) -> np.ndarray:
        """The roof's displacement, m."""
        return self.sway[:, -1]

    @cached_property
    def base_shear(self) -> np.ndarray:
        """The whole lateral load, kN."""
        return self.push.force * self.run.states.factor

    @property
    def storey_shears(self) -> np.ndarray:
        """[step, storey] in kN."""
        return np.outer(self.base_shear, np.cumsum(self.shares[::-1])[::-1])

    @cached_property
    def peak_step(self) -> int:
        """The step of the largest base shear."""
        return int(self.base_shear.argmax())

    @property
    def peak(self) -> float:
        """The largest base shear, kN."""
        return float(self.base_shear[self.peak_step])

    @property
    def loses_a_column(self) -> bool:
        """Whether the push ends in a column's axial failure, with over four fifths of the strength still there."""
        return self.run.end == COLUMN_LOSS and bool(self._strength_lost.max() < 0)

    @property
    def _strength_lost(self) -> np.ndarray:
        """From the peak on, how far the base shear is below four fifths of the standing strength."""
        return ((1 - ULTIMATE_LOSS) * self.standing - self.base_shear)[self.peak_step :]

    @cached_property
    def standing(self) -> np.ndarray:
        """At each step, the peak so far less what infills have shed since, kN."""
        return self._standing_and_shed[0]

    @cached_property
    def shed(self) -> np.ndarray:
        """At each step, the base shear that infills have lost, kN."""
        return self._standing_and_shed[1]

    @cached_property
    def _standing_and_shed(self) -> np.ndarray:
        strength, states = StandingStrength(self.push.shedding), self.run.states
        steps = zip(states.factor.tolist(), states.deformations, states.floors, strict=True)
        return self.push.force * np.array([(strength.after(*step), strength.shed) for step in steps]).T

    @cached_property
    def frame_peak_step(self) -> int:
        """The step at which the frame itself is strongest, which may come after its infills have failed."""
        return int((self.base_shear + self.shed).argmax())

    @cached_property
    def ultimate_step(self) -> float | None:
        """The fractional step at which a fifth of the standing strength is lost, or a column before that."""
        if self.loses_a_column:
            return float(len(self.roof) - 1)
        fallen = first_reaching(self._strength_lost, 0.0)
        return None if fallen is None or self.peak <= 0 else self.peak_step + fallen

    @property
    def ultimate(self) -> float | None:
        """The furthest that the roof has moved by then, m."""
        step = self.ultimate_step
        return None if step is None else float(max(between(self.roof, step), self.roof[: int(step) + 1].max()))

    @property
    def mechanism_step(self) -> float:
        """Where the mechanism is judged: at that loss of strength, or else at the end."""
        return len(self.roof) - 1 if self.ultimate_step is None else self.ultimate_step

    @property
    def warnings(self) -> list[str]:
        """Those of the model and of this push."""
        last = int(self.mechanism_step)
        trouble = [] if self.finished else [self.trouble()]
        if self.run.end == COLUMN_LOSS:
            trouble.append(self._column_loss())
        if self.run.effort.recoveries[SNAP]:
            trouble.append("The curve jumps where a failure was too sudden to follow. Each side is in equilibrium.")
        return [*trouble, *self.model.warnings, *self.notes, *force_warnings(self, self.prepared.definition, last)]

    def _column_loss(self) -> str:
        """The column that has reached its loss, or else the one that the last step crushed most."""
        used = (self.reach[-1] / _axial_failures(self.model)).max(axis=1)
        name = self.model.probes[int(used.argmax())].owner
        if used.max() < 1:
            sunk = (self.nodes[-2] - self.nodes[-1])[:, 2]
            columns = [member for member in self.model.structure.members if member.kind == "column"]
            name = max(columns, key=lambda member: sunk[member.nodes[1]] - sunk[member.nodes[0]]).name
        text = (
            f"{name} loses its axial load at a roof displacement of {self.roof[-1] * 1e3:.0f} mm, which ends the push."
        )
        if self.loses_a_column:
            text += " The frame has not yet lost a fifth of its strength, so that is its ultimate displacement."
        return text


def pushover_of(prepared: Prepared, towards: str | float, roof: float = math.inf) -> Pushover:
    """Push one way, and again until the hinges agree with the forces that they meet. It may end at `roof`, in m."""
    first = _push_once(prepared, towards, roof)
    result = _settled(first, roof, fibres=True)
    if first.finished and not result.finished and result.model.structure is not first.model.structure:
        result = _settled(first, roof, fibres=False)
        return replace(result, notes=(*result.notes, _NO_FIBRES))
    return result


def _settled(result: Pushover, roof: float, *, fibres: bool) -> Pushover:
    """With `fibres`, columns take fibre hinges where sizing them again would not be enough."""
    while result.finished and (changed := _changed(result, fibres)):
        if result.passes == _MOST_PASSES:
            note = (
                f"After {_MOST_PASSES} passes, some hinges still change by over {_SETTLED:.0%} with the member forces."
            )
            return replace(result, notes=(*result.notes, note), settled=False)
        result = replace(_push_once(changed, result.towards, roof), passes=result.passes + 1)
    return result


def _changed(push: Pushover, fibres: bool) -> Prepared | None:
    """The model that this push asks for; None if it had it."""
    changed = _resized(push)
    demands = resized_demands(push, push.peak_step)
    if push.passes == 2:
        demands = demands or corrected_demands(push, push.peak_step)
    if demands:
        changed = changed or push.prepared
        pairs = zip(changed.model.demands, push.model.demands, demands, strict=True)
        changed = changed.sized_for([own if new == old else own._replace(axial=new.axial) for own, old, new in pairs])
    if fibres and (needs := fibre_needs(push, push.peak_step)):
        changed = (changed or push.prepared).with_fibres(needs)
    return changed


def _resized(push: Pushover) -> Prepared | None:
    """The model with the span hinges and the demands that its rules ask for; None if it had them."""
    spans = spans_after(push, int(push.mechanism_step))
    if not needs_forces(push.model):
        return push.prepared.sized_for(push.model.demands, spans) if spans else None
    resized = push.prepared.sized_for(demands_of([push], damped=push.passes > 1), spans)
    return None if not spans and _alike(resized.model, push.model) else resized


def sized_for_cycling(prepared: Prepared, *, two_way: bool = False) -> Prepared:
    """Hinges for loading both ways: limits from the envelope of the pushovers, and strength from gravity.

    Plastic theory places the span hinges of level beams. Those of rafters depend on the whole frame, so it is pushed.
    `two_way` is for shaking along both axes at once.
    """
    prepared = _with_fibres_for_cycling(prepared, two_way)
    model = prepared.model
    follows_demand = any(probe.hinge.follows_demand for probe in model.probes)
    if not (follows_demand or any(can_sag(member) and not member.is_level for member in model.structure.members)):
        return prepared
    pushes = []
    for towards in directions_of(prepared):
        pushes.append(pushover_of(prepared, towards))
        if pushes[-1].model.spans != prepared.model.spans:
            prepared = prepared.sized_for(model.demands, pushes[-1].model.spans)
    if not follows_demand:
        return prepared
    demands = zip(demands_of(pushes), model.demands, strict=True)
    return prepared.sized_for([demand._replace(axial=gravity.axial) for demand, gravity in demands])


def _with_fibres_for_cycling(prepared: Prepared, two_way: bool) -> Prepared:
    """A column takes fibre hinges if a push either way needs them. Two-way shaking is judged on a diagonal."""
    towards = 45.0 if two_way and prepared.structure.spatial else prepared.definition.pushover.direction
    if not may_need_fibres(prepared.model, checked_direction(prepared, towards)):
        return prepared
    needs: dict[int, Need] = {}
    ways = (towards, direction_angle(towards) - 180) if prepared.structure.spatial else directions_of(prepared)
    for way in ways:
        push = _push_once(prepared, way, math.inf)
        needs |= fibre_needs(push, push.peak_step)
    return prepared.with_fibres(needs) if needs else prepared


def directions_of(prepared: Prepared) -> tuple[str, ...]:
    """Both ways along each axis."""
    return ("x", "-x", "y", "-y") if prepared.structure.spatial else ("x", "-x")


def needs_forces(model: Model) -> bool:
    """Whether any hinge depends on the forces of the pushover."""
    members = model.structure.members
    resized = {n for n, each in enumerate(members) if each.kind == "column" and each.settings.axial_load == "pushover"}
    return any(probe.hinge.follows_demand or probe.member in resized for probe in model.probes)


def demands_of(pushes: Sequence[Pushover], *, damped: bool = False) -> list[Demand]:
    """The largest forces up to the peak of any push, and the axial force at the first one's peak."""
    first = pushes[0]
    compression = np.max([push.compression[: push.frame_peak_step + 1].max(axis=0) for push in pushes], axis=0)
    shear = np.max([push.shears[: push.frame_peak_step + 1].max(axis=0) for push in pushes], axis=0)
    demands = []
    for index, (member, old) in enumerate(zip(first.model.structure.members, first.model.demands, strict=True)):
        column = member.kind == "column"
        axial = old.axial
        if column and member.settings.axial_load == "pushover":
            axial = within_strength(member, first.compression[first.peak_step, index])
        new = np.array([axial, compression[index] * column, shear[index]])
        if damped:  # strength and force drive each other, and would otherwise swing to and fro
            new = (new + np.array([old.axial, old.peak_compression, old.peak_shear])) / 2
        demands.append(
            old._replace(axial=rounded(new[0]), peak_compression=rounded(new[1]), peak_shear=rounded(new[2]))
        )
    return demands


def lateral_shares(prepared: Prepared, direction: tuple[float, float]) -> tuple[np.ndarray, tuple[str, ...]]:
    """Each floor's share of the lateral load, and any warning about it."""
    structure, pattern = prepared.structure, prepared.definition.pushover.pattern
    masses = np.array([floor.mass for floor in structure.floors])
    heights = structure.levels_above_ground
    notes: tuple[str, ...] = ()
    if not isinstance(pattern, str):
        shares = np.array(pattern)
    elif len(masses) == 1:
        shares = np.ones(1)
    elif not masses.any():
        shares = heights ** height_exponent(pattern)
        notes = ("The frame has no mass, so its floors were taken as equal, and a modal pattern as triangular.",)
    elif pattern == "modal":
        shares = masses * prepared.modes.leading(direction)[1]
    else:
        shares = masses * heights ** height_exponent(pattern)
    shares = np.where(heights > 0, shares, 0.0)  # the ground takes a force on a held floor
    if not shares.any():
        raise InputError("the pattern has no force above the floor that is held.", ("pushover", "pattern"))
    return shares / shares.sum(), notes


def checked_direction(prepared: Prepared, towards: str | float) -> tuple[float, float]:
    """The unit vector of a direction that this structure has."""
    if not prepared.structure.spatial and towards not in ("x", "-x"):
        raise InputError("a plane frame or a column can only be pushed along x or -x.", ("pushover", "direction"))
    return direction_vector(towards)


def _push_once(prepared: Prepared, towards: str | float, roof: float) -> Pushover:
    direction, settings = checked_direction(prepared, towards), prepared.definition.pushover
    shares, notes = lateral_shares(prepared, direction)
    domain = Domain(prepared.model, lean=prepared.structure.spatial)
    push = push_of(domain, shares.tolist(), direction, gauges=True)
    ending = Ending(settings.drift_limit, settings.strength_loss, settings.step, roof)
    if settings.column_loss:
        ending = replace(ending, losses=_axial_failures(prepared.model), standing=1 - ULTIMATE_LOSS)
    run = solver.solve(push_over, setup_of(domain), push, ending)
    return Pushover(prepared.model, run, direction, prepared, towards, push, shares, notes=notes)


def _axial_failures(model: Model) -> np.ndarray:
    """[probe, sign]: the deformation at which a column fails axially, and infinity for the other probes."""
    losses = np.full((len(model.probes), 2), np.inf)
    for index, probe in enumerate(model.probes):
        if probe.vital and (probe.member is None or probe.hinge.rule in _AXIAL_FAILURE_RULES):
            losses[index] = probe.losses
    return losses


def _alike(first: Model, second: Model) -> bool:
    def figures(model: Model) -> np.ndarray:
        backbones = [backbone for hinge in model.probes for backbone in hinge.hinge.backbones]
        return np.array([(backbone.yield_force, backbone.peak[0], *backbone.limits) for backbone in backbones])

    new, old = figures(first), figures(second)
    return new.shape == old.shape and np.allclose(new, old, rtol=_SETTLED, atol=2e-4)
