"""How OpenSees sets up and solves a model's equations: its constraint handler, numbering and solver."""

from __future__ import annotations

from srcframe.engine.stream import SYSTEMS, Command
from srcframe.model.model import Model

# UmfPack factors the matrix again for each solution, and is slow to fill a diaphragm's long columns.
_MUMPS = ("Mumps", "-ICNTL14", 200)  # with room to pivot once hinges soften
_MANY_BEAMS = 200
_MOST_BEAMS_ON_PENALTIES = 500  # they double the equations, whose solution then outweighs the elements
_PENALTY = 1e6  # lateral strengths for a metre: floors slip by a micrometre, and rounding stays within the tolerance


def equation_commands(model: Model, lean: bool) -> list[Command]:
    """The handler, the numberer, and last the solver.

    The Transformation handler makes each element on a diaphragm find its state twice in every iteration of a push, both
    times from a wrong start. So a `lean` model holds its diaphragms by penalties.
    """
    if not model.structure.diaphragms:
        handler: Command = ("Plain",)
    elif lean and len(model.beams) <= _MOST_BEAMS_ON_PENALTIES:
        handler = ("Auto", "-userPenalty", _PENALTY * model.strength)
    else:
        handler = ("Transformation",)
    return [("constraints", *handler), ("numberer", "RCM"), _system(model, lean)]


def _system(model: Model, lean: bool) -> Command:
    """A band is fastest for plane frames, but diaphragms spoil it."""
    if not model.structure.spatial:
        return ("system", "BandGeneral")
    if len(model.beams) > _MANY_BEAMS:
        return (SYSTEMS, _MUMPS, ("UmfPack",))
    if lean:
        return ("system", "ProfileSPD")  # in spite of its name, it takes the negative pivots of a softening frame
    return ("system", "UmfPack")
