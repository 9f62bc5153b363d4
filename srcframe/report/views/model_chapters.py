"""The chapters that every report on a frame or a column has: the model and its assumptions, and the viewer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from srcframe.report.content import Block, Chapter, Heading, Plot, Widget, folded_table
from srcframe.report.geometry import frame_lines, hinge_markers, wall_faces
from srcframe.report.plots import Figures, drawing
from srcframe.report.views.model_drawings import load_blocks, section_blocks
from srcframe.results.result import Content

_RULES = {
    "trilinear": (
        "Trilinear hinges are calibrated on cyclic tests of rectangular RC columns, and are used for beams too."
    ),
    "flat_column": "Flat-column hinges follow Ma (2025), whose six tests cover a narrow range.",
    "asce41": "ASCE 41-17 hinges follow the standard's tables; each sheet names the table and the row.",
    "fibre": "Fibre hinges follow the axial force and both moments. Their sheets describe them under gravity.",
    "wall": (
        "Walls are wide columns with hinges in bending and shear, compared with tests of slender rectangular walls."
        " They turn about their axis, so the lifting of an edge does not load the beams."
    ),
    "plain_bar_joint": "Joints with plain bars and no hoops follow O'Reilly and Sullivan (2019).",
    "asce41_joint": "Concrete joints with a spring follow the tables of ASCE 41-17, with no check against tests here.",
    "panel_zone": "Steel panel zones follow Krawinkler's model, with no check against tests here.",
    "custom": "Custom hinges are as given, and were not checked against their sections.",
}
_WITHOUT_INFILLS = (
    "Infill walls, stairs and foundations are not modelled. Infills can make short columns and soft storeys."
)
_WITH_INFILLS = (
    "Infills are struts without tension, which take no gravity load. Their failure is damage, not collapse. Their"
    " falling out of plane is not modelled, nor are stairs and foundations."
)
_OUT_OF_PLANE = {
    "restrained": "Unsymmetric sections are restrained against bending out of the plane.",
    "free": "Unsymmetric sections are free to bend out of the plane.",
}


def model_figures(content: Content) -> Figures:
    """The frame with its sections, and in 3D its plan."""
    model = content.details["model"]
    return {"model": drawing("frame", "model_figure", model)} if model["settings"]["frame"] else {}


def model_chapter(content: Content) -> Chapter:
    """What was built."""
    model, tables = content.details["model"], content.tables
    is_frame = model["settings"]["frame"]
    size = f"{content.summary['members']} members with {len(model['hinges'])} hinges" if is_frame else "One member"
    blocks: list[Block] = [f"{size}, and a weight of {content.summary['weight_kN']:.0f} kN."]
    if is_frame:
        blocks.append(Plot("model", "Members by section."))
    blocks.append(folded_table("Members", tables["members"]))
    blocks += section_blocks(model, content.summary.get("assumed_sections", ()))
    if "column_checks" in tables:
        blocks += ["Z columns under gravity, each section at its most loaded member:", tables["column_checks"]]
    if is_frame:
        blocks += load_blocks(model)
    if len(tables["modes"]):
        blocks += [Heading("Modes"), "These are under gravity, with cracked stiffness.", tables["modes"]]
    return Chapter("Model", blocks)


def assumptions_chapter(content: Content, more: Sequence[str] = ()) -> Chapter:
    """What the numbers rest on."""
    model = content.details["model"]
    settings, rules = model["settings"], dict.fromkeys(each["rule"] for each in model["sheets"])
    base = settings["base"] if isinstance(settings["base"], str) else f"on springs of {settings['base']:g} kN·m/rad"
    standing = "The supports are as drawn" if base == "mixed" else f"The base is {base}"
    items = [f"{standing}. P-delta is {'included' if settings['p_delta'] else 'left out'}."]
    if settings["frame"]:
        items += [
            _WITH_INFILLS if model.get("infills") else _WITHOUT_INFILLS,
            _where_members_yield(model),
        ]
    items += [_RULES[rule] for rule in rules if rule in _RULES]
    if set(rules) - {"fibre"}:
        about = ", with one independent hinge about each axis," if model["spatial"] else ""
        items.append(f"Hinges other than fibre sections are sized for one axial force{about} and keep that strength.")
    if "src" in settings["families"]:
        items.append("SRC hinges have had no check against cyclic tests.")
    if model["spatial"]:
        items.append(
            "Floors are rigid in their plane." if settings["diaphragms"] else "Floors have no stiffness of their own."
        )
    else:
        items += [_OUT_OF_PLANE[held] for held in settings["out_of_plane"]]
    return Chapter("Assumptions", [Widget("list.html", {"lines": [*items, *more]})])


def _where_members_yield(model: dict[str, Any]) -> str:
    settings = model["settings"]
    within = ", and beams where their sagging peaks" if "supports" in model else ""  # not in the first release
    if not settings.get("at_faces", True):
        return f"Members yield at the nodes{within}. Joints have no size."
    joints = f"Joints never fail, and {settings['rigid_zones']:.0%} of each is rigid."
    if any(hinge.get("kind") == "joint" for hinge in model["hinges"]):
        joints = (
            f"Joints with a spring can fail in shear. The others cannot, and are {settings['rigid_zones']:.0%} rigid."
        )
    return f"Members yield at the joint faces{within}. {joints}"


def viewer(content: Content) -> Widget:
    """The frame and its curve, with a slider."""
    model = content.details["model"]
    markers = zip(model["hinges"], hinge_markers(model), strict=True)
    data = {
        "joints": model["joints"],
        "spatial": model["spatial"],
        "members": [member["joints"] for member in model["members"]],
        "walls": wall_faces(model),
        "lines": frame_lines(model) if model["spatial"] else [],
        "infills": [[infill["name"], infill["corners"], infill["hinges"]] for infill in model.get("infills", ())],
        "hinges": [[hinge["name"], *marker, hinge["sheet"]] for hinge, marker in markers],
        "backbones": [
            [each["units"], *([side["points"], side["limits"]] for side in each["sides"])] for each in model["sheets"]
        ],
        "movie": content.details["movie"],
    }
    return Widget("viewer.html", data)


def first_period(content: Content) -> str:
    """The period, with what makes it longer than a design program's."""
    p_delta = "with" if content.details["model"]["settings"]["p_delta"] else "without"
    return f"{content.summary['periods_s'][0]:.3g} s, of the cracked model {p_delta} P-delta"
