"""A model as the commands that build it in OpenSees. A plane frame lies in x and y; a 3D frame has z up."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from srcframe.engine.equations import equation_commands
from srcframe.engine.links import add_link, directions
from srcframe.engine.members import add_beam
from srcframe.engine.stream import Command, Stream
from srcframe.model.assembly import Freedom, Springs
from srcframe.model.member import Point
from srcframe.model.model import Model
from srcframe.model.structure import Node

GRAVITY_PATTERN, LATERAL_PATTERN = 1, 2

_RIGID_LEANING = 1e4  # the leaning column's EA, over the weight
_GAUGE_STIFFNESS = 10  # times the lateral strength


@dataclass(frozen=True)
class Floors:
    """The nodes that have the mass, and how the floors move with them.

    `matrix[floor, component]` (x, y, twist) applies to these nodes' displacements. `masses` are [node, freedom].
    """

    nodes: tuple[int, ...]
    matrix: np.ndarray
    masses: np.ndarray
    points: np.ndarray


class Domain:
    """The commands for a model with its gravity loads, and the tags in them, which all come from one stream.

    `nodes`, `beams`, `links` and `slots` follow the model's order. With `elastic`, nothing yields. A `lean` domain
    gives the same results sooner, but is not written as a reader of a script would know it.
    """

    def __init__(self, model: Model, *, elastic: bool = False, lean: bool = False) -> None:
        self.model = model
        self.structure = model.structure
        self.stream = Stream()
        self.dofs = 6 if self.structure.spatial else 3
        self.nodes: list[int] = []
        self.beams: list[int] = []
        self.links: list[int] = []
        self.slots: list[tuple[int, int, int]] = []  # of each probe: element, integration point, place in its vector
        self.supports: list[int] = []
        self.support_springs: list[int] = []  # their elements
        self.centres: dict[int, int] = {}  # the node of each floor's diaphragm
        self.solver_commands = equation_commands(model, lean)
        self._loads: list[Command] = []
        self.stream.add("model", "basic", "-ndm", 3 if self.structure.spatial else 2, "-ndf", self.dofs)
        self._add_nodes()
        self._add_elements(elastic, lean)
        self._add_ground_springs()
        self._add_diaphragms()
        self._add_leaning_column()
        self._add_gravity()

    @property
    def commands(self) -> list[Command]:
        """Everything so far."""
        return self.stream.commands

    @property
    def after_gravity(self) -> list[Command]:
        """The elements that are built into the loaded structure, and then a new equation solver.

        UmfPack would keep its old pattern of entries, and leave out their stiffness without a word.
        """
        return [*self.stream.after_gravity, self.solver_commands[-1]] if self.stream.after_gravity else []

    @property
    def structure_nodes(self) -> list[int]:
        """The tags of the structure's own nodes, without those that components add."""
        return self.nodes[: len(self.structure.nodes)]

    def vector(self, x: float = 0.0, y: float = 0.0, z: float = 0.0, twist: float = 0.0) -> tuple[float, ...]:
        """A node's forces or masses, from components with z up."""
        values = (x, y, z, 0.0, 0.0, twist) if self.structure.spatial else (x, z, 0.0)
        return tuple(float(value) for value in values)

    def own_mass(self, node: Node) -> float:
        """What a node does not hand to a diaphragm."""
        return 0.0 if node.tied else node.mass

    @cached_property
    def floors(self) -> Floors:
        """A floor moves as the mean of its diaphragm and its other nodes, weighted by mass."""
        structure = self.structure
        tied = np.array([node.tied and node.floor in self.centres for node in structure.nodes])
        loose = [index for index, node in enumerate(structure.nodes) if node.floor and not tied[index]]
        shares = np.zeros((len(structure.floors), len(self.centres) + len(loose)))
        shares[:, len(self.centres) :] = structure.floor_shares[:, loose]
        turning = shares.copy()
        masses, points = [], []
        for column, number in enumerate(self.centres):
            floor = structure.floors[number - 1]
            shares[number - 1, column] = 1 - shares[number - 1].sum()
            turning[number - 1] = np.arange(shares.shape[1]) == column
            masses.append(self._centre_mass(number))
            points.append(floor.centre)
        for node in (structure.nodes[index] for index in loose):
            masses.append(self.vector(node.mass, node.mass))
            points.append(node.point[:2])
        matrix = np.zeros((len(shares), 3, shares.shape[1], self.dofs))
        matrix[:, 0, :, 0] = shares
        if structure.spatial:
            matrix[:, 1, :, 1] = shares
            matrix[:, 2, :, 5] = turning
        nodes = (*self.centres.values(), *(self.nodes[index] for index in loose))
        return Floors(nodes, matrix.reshape(len(shares), 3, -1), np.array(masses), np.array(points))

    def lateral_loads(self, forces: Sequence[float], direction: tuple[float, float]) -> list[Command]:
        """A load pattern of these floor forces, each shared as the floor's mass is."""
        floors = self.floors
        on_floors = np.outer(forces, (*direction, 0.0)).ravel()
        nodal = (on_floors @ floors.matrix.reshape(len(on_floors), -1)).reshape(-1, self.dofs)
        return [
            ("timeSeries", "Linear", LATERAL_PATTERN),
            ("pattern", "Plain", LATERAL_PATTERN, LATERAL_PATTERN),
            *(("load", node, *load.tolist()) for node, load in zip(floors.nodes, nodal, strict=True) if load.any()),
        ]

    def roof_node(self) -> int:
        """The node by which the roof is driven."""
        roof = len(self.structure.floors)
        return self.centres.get(roof) or self.nodes[self.structure.central_node(roof)]

    def add_gauges(self) -> list[int]:
        """For each storey, a node whose rotation is its drift, since OpenSees can only control a single freedom.

        The gauge is an upright bar, pinned at a column's foot and tied to its head. Being determinate, it has no force.
        """
        self.stream.comment("Drift gauges: pinned bars that carry no force, and whose rotation is the storey drift")
        structure = self.structure
        transformation = self.stream.define("geomTransf", "Linear", *((0.0, -1.0, 0.0) if structure.spatial else ()))
        k = _GAUGE_STIFFNESS * self.model.strength
        if structure.spatial:
            bar: Command = (k, 1.0, k, 1.0, k, k, transformation, "-releasez", 1, "-releasey", 1)
            ties: dict[Freedom, float] = {"x": k, "y": k}
        else:
            bar = (k, 1.0, k, transformation, "-release", 1)
            ties = {"x": k}
        gauges = []
        for storey in range(1, len(structure.floors) + 1):
            line = structure.central_line(storey)
            x, y, _ = structure.nodes[line.foot].point
            gauges.append(self._node((x, y, structure.nodes[line.head].point[2])))
            self._element("elasticBeamColumn", self.nodes[line.foot], gauges[-1], *bar)
            self._springs(self.nodes[line.head], gauges[-1], ties)
        return gauges

    def _node(self, point: Point, fixed: Sequence[int] = ()) -> int:
        tag = self.stream.tag("node")
        self.stream.add("node", tag, *(point if self.structure.spatial else (point[0], point[2])))
        if any(fixed):
            self.stream.add("fix", tag, *fixed)
        return tag

    def _element(self, kind: str, *arguments: object) -> None:
        self.stream.add("element", kind, self.stream.tag("element"), *arguments)

    def _springs(self, first: int, second: int, stiffnesses: Mapping[Freedom, float]) -> int:
        springs = Springs("", (0, 0), stiffnesses)
        return add_link(self.stream, springs, (first, second), 0.0, self.structure.spatial, True)[0]

    def _restraints(self, node: Node) -> dict[Freedom, float]:
        """The stiffness with which the ground holds each freedom of a node."""
        found = {
            freedom: getattr(node.support, freedom) if node.support else 0.0
            for freedom in directions(self.structure.spatial)
        }
        if node.tied and self.structure.floors[node.floor - 1].held:
            found |= {freedom: math.inf for freedom in found if freedom in ("x", "y")}
        return found

    def _add_nodes(self) -> None:
        self.stream.comment("Nodes, supports and masses")
        for node in self.structure.nodes:
            restraints = self._restraints(node).values()
            tag = self._node(node.point, [int(stiffness == math.inf) for stiffness in restraints])
            self.nodes.append(tag)
            if any(restraints):
                self.supports.append(tag)
            if mass := self.own_mass(node):
                self.stream.add("mass", tag, *self.vector(mass, mass))
            if node.load:
                self._loads.append(("load", tag, *self.vector(z=-node.load)))
        self.nodes += [self._node(point) for point in self.model.points]

    def _add_elements(self, elastic: bool, lean: bool) -> None:
        spatial = self.structure.spatial
        points = [*(node.point for node in self.structure.nodes), *self.model.points]
        for beam in self.model.beams:
            ends = [self.nodes[node] for node in beam.nodes]
            tag, slots = add_beam(self.stream, beam, ends, spatial, elastic, lean)
            self.beams.append(tag)
            self.slots += slots
        for link in self.model.links:
            length = math.dist(*(points[node] for node in link.nodes))
            tag, slots = add_link(
                self.stream, link, [self.nodes[node] for node in link.nodes], length, spatial, elastic
            )
            self.links.append(tag)
            self.slots += slots

    def _add_ground_springs(self) -> None:
        """PDelta acts on a column's clear length only. The rest, -N times each offset, is a spring at the node."""
        structure = self.structure
        leaning = np.zeros(len(structure.nodes))
        for member, demand in zip(structure.members, self.model.demands, strict=True):
            for piece in member.pieces if member.kind == "column" and structure.p_delta else ():
                leaning[list(piece.nodes)] -= demand.gravity_axial * np.array(piece.offsets)
        self.stream.comment("Springs to the ground: flexible supports, and P-delta over the joints' depth (negative)")
        for index, node in enumerate(structure.nodes):
            springs = {
                freedom: stiffness + (float(leaning[index]) if freedom in ("rx", "ry") else 0.0)
                for freedom, stiffness in self._restraints(node).items()
            }
            if springs := {freedom: value for freedom, value in springs.items() if value not in (0.0, math.inf)}:
                ground = self._node(node.point, (1,) * self.dofs)
                element = self._springs(ground, self.nodes[index], springs)
                if node.support:
                    self.supports.append(ground)
                if node.support and min(springs.values()) > 0:
                    self.support_springs.append(element)

    def _centre_mass(self, number: int) -> tuple[float, ...]:
        floor = self.structure.floors[number - 1]
        mass = floor.mass - sum(self.own_mass(node) for node in self.structure.nodes if node.floor == number)
        return self.vector(max(mass, 0.0), max(mass, 0.0), twist=floor.inertia)

    def _add_diaphragms(self) -> None:
        if self.structure.diaphragms:
            self.stream.comment("Rigid diaphragms, each with its mass at its centre")
        for number, floor in enumerate(self.structure.floors, 1):
            if floor.diaphragm:
                centre = self.centres[number] = self._node((*floor.centre, floor.level), (0, 0, 1, 1, 1, 0))
                self.stream.add("mass", centre, *self._centre_mass(number))
                nodes = zip(self.structure_nodes, self.structure.nodes, strict=True)
                self.stream.add("rigidDiaphragm", 3, centre, *(t for t, n in nodes if n.tied and n.floor == number))

    def _add_leaning_column(self) -> None:
        structure = self.structure
        if not any(floor.leaning_load for floor in structure.floors):
            return
        self.stream.comment("Leaning column: the weight that other frames carry, but that this one must hold upright")
        transformation = self.stream.define("geomTransf", "PDelta" if structure.p_delta else "Linear")
        x = float(structure.points[:, 0].max()) + 1.0
        below = self._node((x, 0.0, structure.base_level), (1, 1, 1))
        self.supports.append(below)
        for number, floor in enumerate(structure.floors, 1):
            node = self._node((x, 0.0, floor.level), (int(floor.held), 0, 1))
            rigidity = _RIGID_LEANING * structure.weight
            self._element("elasticBeamColumn", below, node, rigidity, 1.0, 1.0, transformation, "-release", 3)
            if floor.held:
                self.supports.append(node)
            else:
                self.stream.add("equalDOF", self.nodes[structure.central_node(number)], node, 1)
            self._loads.append(("load", node, *self.vector(z=-floor.leaning_load)))
            below = node

    def _add_gravity(self) -> None:
        self.stream.comment("Gravity")
        self.stream.add("timeSeries", "Linear", GRAVITY_PATTERN)
        self.stream.add("pattern", "Plain", GRAVITY_PATTERN, GRAVITY_PATTERN)
        self.commands.extend(self._loads)
        for tag, beam in zip(self.beams, self.model.beams, strict=True):
            along, across, sideways = beam.load
            if any(beam.load):
                loads = (across, sideways) if self.structure.spatial else (across,)
                self.stream.add("eleLoad", "-ele", tag, "-type", "-beamUniform", *loads, *([along] if along else []))
