"""A structure as rigid parts and the links between them: what a free body can be made of."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeVar

from tutor.mechanics.unknowns import Unknown, bar_force, component
from tutor.model.direction import Direction, along
from tutor.model.loads import PointLoad, SpreadLoad
from tutor.model.problem import Problem
from tutor.model.structure import Segment
from tutor.model.units import MOMENT

Item = TypeVar("Item", bound=Hashable)
Groups = Mapping[str, list[list[Segment]]]


class Joint(NamedTuple):
    """Member ends that are one rigid piece at a point. Group 0 also holds the pin, with its support and loads."""

    point: str
    group: int = 0


@dataclass(frozen=True, eq=False)
class Link:
    """One unknown between two joints: along `direction` (or counter-clockwise) on one, opposite on the other."""

    on: Joint
    by: Joint
    unknown: Unknown
    direction: Direction | None
    segments: tuple[Segment, ...] = ()  # of a bar or another two-force member
    rigid: bool = False  # one of the three across a cut at a rigid joint
    turn: int = 1  # of a couple: −1 if it is clockwise on that joint

    def other(self, joint: Joint) -> Joint:
        return self.by if joint == self.on else self.on


@dataclass(frozen=True, eq=False)
class Assembly:
    problem: Problem
    joints: tuple[Joint, ...]
    ends: Mapping[Segment, tuple[Joint, Joint]]  # of the segments inside rigid parts
    links: tuple[Link, ...]
    cut_from: Mapping[tuple[Segment, str], Joint] = field(default_factory=dict)  # of ends that have been opened

    @cached_property
    def links_at(self) -> Mapping[Joint, list[Link]]:
        found: dict[Joint, list[Link]] = defaultdict(list)
        for link in self.links:
            found[link.on].append(link)
            found[link.by].append(link)
        return found

    @cached_property
    def segments_at(self) -> Mapping[Joint, list[Segment]]:
        found: dict[Joint, list[Segment]] = defaultdict(list)
        for segment, joints in self.ends.items():
            for joint in joints:
                found[joint].append(segment)
        return found

    @cached_property
    def loads_at(self) -> Mapping[Joint, list[PointLoad]]:
        found: dict[Joint, list[PointLoad]] = defaultdict(list)
        for load in self.problem.loads:
            if isinstance(load, PointLoad):
                found[self.pin_side(load.on, load.point) if load.on else Joint(load.point)].append(load)
        return found

    @cached_property
    def parts(self) -> list[frozenset[Joint]]:
        return [frozenset(part) for part in components(self.joints, self.rigid_neighbours)]

    @cached_property
    def part_of(self) -> Mapping[Joint, frozenset[Joint]]:
        return {joint: part for part in self.parts for joint in part}

    def joint_of(self, segment: Segment, point: str) -> Joint:
        return self.ends[segment][segment.ends.index(point)] if segment in self.ends else Joint(point)

    def pin_side(self, segment: Segment, point: str) -> Joint:
        """What takes a load or a pin's force at a segment's end: the cut that opens an end is made inside those."""
        return self.cut_from.get((segment, point)) or self.joint_of(segment, point)

    def held_at(self, joint: Joint) -> list[Segment]:
        """Its segments, with those that have been cut from it."""
        return [*self.segments_at[joint], *(segment for (segment, _), each in self.cut_from.items() if each == joint)]

    def rigid_neighbours(self, joint: Joint, but: Segment | None = None) -> Iterator[Joint]:
        return (end for segment in self.segments_at[joint] if segment is not but for end in self.ends[segment])

    def neighbours(self, joint: Joint, but: Segment | None = None) -> Iterator[Joint]:
        yield from self.rigid_neighbours(joint, but)
        yield from (link.other(joint) for link in self.links_at[joint])

    def can_turn(self, joints: Collection[Joint]) -> bool:
        """False for a bare pin, which has no equation of moments."""
        if len(joints) > 1:
            return True
        (joint,) = joints
        support = self.problem.structure.support_at.get(joint.point)
        couples = any(link.direction is None for link in self.links_at[joint])
        return bool(self.segments_at[joint] or couples or (support and support.holds_rotation))


def components(items: Iterable[Item], neighbours: Callable[[Item], Iterable[Item]]) -> Iterator[list[Item]]:
    seen: set[Item] = set()
    for item in items:
        if item not in seen:
            seen.add(item)
            found = [item]
            for member in found:
                for other in neighbours(member):
                    if other not in seen:
                        seen.add(other)
                        found.append(other)
            yield found


class TwoForceMember(NamedTuple):
    start: str
    end: str
    segments: tuple[Segment, ...]

    @property
    def straight(self) -> bool:
        lines = {frozenset((each.direction.unit, -each.direction.unit)) for each in self.segments}
        ends = [point for segment in self.segments for point in segment.ends]
        curved = any(each.bend for each in self.segments)
        return not curved and len(lines) == 1 and ends.count(self.start) == ends.count(self.end) == 1


def assemble(
    problem: Problem,
    two_force: Sequence[TwoForceMember] = (),
    groups: Groups | None = None,
    bare_pins: Collection[str] = (),
) -> Assembly:
    """Bars, and the members in `two_force`, become links. `groups` makes other things rigid, such as parts of a truss.

    A pin goes with one of its members, unless it is among the `bare_pins`, which are bodies of their own.
    """
    structure = problem.structure
    replaced = {segment for member in two_force for segment in member.segments}
    groups = groups or {point: _pinned_groups(problem, point, replaced) for point in structure.points}
    holds = _restraints_of_parts(problem, groups)
    inner = {point for member in two_force for segment in member.segments for point in segment.ends}
    inner -= {point for member in two_force for point in member[:2]}
    joints: list[Joint] = []
    links: list[Link] = []
    joint_of: dict[tuple[Segment, str], Joint] = {}
    for point in structure.points:
        if point not in inner:
            here = _host_first(problem, point, groups.get(point, []), holds)
            here = [[], *here] if point in bare_pins and here[0] else here
            joints += (Joint(point, number) for number in range(len(here)))
            joint_of |= {(each, point): Joint(point, number) for number, group in enumerate(here) for each in group}
            links += _links_within(problem, point, here, point in bare_pins)
    ends = {each: (joint_of[each, each.start], joint_of[each, each.end]) for each, _ in joint_of}
    for bar in structure.bars:
        if bar not in ends:
            links.append(Link(Joint(bar.start), Joint(bar.end), bar_force(*bar.ends), bar.direction, (bar,)))
    for start, end, segments in two_force:
        chord = along(structure.points[end] - structure.points[start], problem.signs)
        links.append(Link(Joint(start), Joint(end), bar_force(start, end), chord, segments))
    return Assembly(problem, tuple(joints), ends, tuple(links))


def _pinned_groups(problem: Problem, point: str, without: Collection[Segment] = ()) -> list[list[Segment]]:
    """Rigid groups, with each released member end as a group of its own."""
    structure = problem.structure
    groups = []
    for group in structure.rigid_groups(point):
        group = [each for each in group if each not in without]
        released = [each for each in group if structure.released(each, point)]
        groups += [[each for each in group if each not in released], *([each] for each in released)]
    return [group for group in groups if group]


def _rigid_parts(groups: Groups) -> list[list[Segment]]:
    touching: dict[Segment, list[Segment]] = defaultdict(list)
    for group in (group for here in groups.values() for group in here):
        for segment in group:
            touching[segment] += group
    return list(components(touching, touching.__getitem__))


def _restraints_of_parts(problem: Problem, groups: Groups) -> dict[Segment, int]:
    counts: dict[Segment, int] = {}
    for part in _rigid_parts(groups):
        supports = (problem.structure.support_at.get(point) for point in {p for each in part for p in each.ends})
        counts |= dict.fromkeys(part, sum(len(support.restraints) for support in supports if support))
    return counts


def _host_first(
    problem: Problem, point: str, groups: list[list[Segment]], holds: Mapping[Segment, int]
) -> list[list[Segment]]:
    """The pin goes with the best supported part, so that the unknowns are the forces on the parts that it carries."""
    structure = problem.structure
    support = structure.support_at.get(point)
    pinned = {frozenset()} if support and support.holds_rotation else {frozenset(), frozenset(["moment"])}
    if any("moment" not in structure.released(group[0], point) for group in groups) and point not in structure.hinges:
        pinned = {frozenset()}
    hosts = [group for group in groups if structure.released(group[0], point) in pinned]
    host = max(hosts, key=lambda group: holds[group[0]], default=[])
    return [host, *(group for group in groups if group is not host)]


def _links_within(problem: Problem, point: str, groups: list[list[Segment]], bare: bool) -> Iterator[Link]:
    structure = problem.structure
    for number, (segment, *_) in enumerate(groups[1:], 1):
        free = set(structure.released(segment, point))
        if point in structure.hinges or structure.kind == "truss" or bare:
            free.add("moment")
        ambiguous = (
            len(groups) > 2
            or point in structure.support_at
            or (structure.kind != "truss" and bool(structure.bars_at[point]))
        )
        on = piece_name(problem, segment, point) if ambiguous else ""
        tangent = segment.tangent_at(point)
        ways = {"axial": tangent, "shear": tangent.turned()}
        held = {name: way for name, way in ways.items() if name not in free}
        if len(held) == 2:
            unknowns = [component("pin", point, axis, on) for axis in (0, 1)]
        else:
            unknowns = [
                Unknown("pin", "N" if name == "axial" else "V", point, on, direction=way)
                if way.axis is None
                else component("pin", point, way.axis, on)
                for name, way in held.items()
            ]
        unknowns += [] if "moment" in free else [Unknown("pin", "M", point, on, MOMENT)]
        yield from (Link(Joint(point, number), Joint(point), each, each.direction) for each in unknowns)


def piece_name(problem: Problem, segment: Segment, point: str) -> str:
    """The member's name or, where a hinge or release at the point breaks the member, that of the piece."""
    structure = problem.structure
    member = next((each for each in structure.members if segment in each.segments), None)
    group = next((group for group in _pinned_groups(problem, point) if segment in group), [])
    if member is None or point not in member.points[1:-1] or sum(each in member.segments for each in group) == 2:
        return segment.member
    return next(span.name for span in structure.named_spans(member) if segment in span.segments)


def two_force_members(problem: Problem) -> list[TwoForceMember]:
    """The parts of a frame that are held at two pins and carry no load between them."""
    structure = problem.structure
    groups = {point: _pinned_groups(problem, point) for point in structure.points}
    parts = _rigid_parts(groups)
    found: list[TwoForceMember] = []
    for part in parts if structure.kind == "frame" and (len(parts) > 1 or structure.bars) else []:
        points = list(dict.fromkeys(point for each in structure.segments if each in part for point in each.ends))
        pins = [
            point
            for point in points
            if len(groups[point]) > 1 or structure.bars_at[point] or point in structure.support_at
        ]
        if len(pins) == 2 and len(points) == len(part) + 1 and _pinned_and_unloaded(problem, part, points, pins):
            twin = structure.bar(*pins) or any({*pins} == {*other[:2]} for other in found)
            found += [] if twin else [TwoForceMember(pins[0], pins[1], tuple(part))]
    return found


def _pinned_and_unloaded(problem: Problem, part: list[Segment], points: list[str], pins: list[str]) -> bool:
    structure = problem.structure
    for point in pins:
        support = structure.support_at.get(point)
        freedoms = {each.freedom for each in structure.releases if each.point == point}
        if freedoms - {"moment"} or (support and support.holds_rotation):
            return False
    for load in problem.loads:
        if isinstance(load, SpreadLoad) and not set(part).isdisjoint(load.span.segments):
            return False
        if isinstance(load, PointLoad) and load.point in points:
            on_the_pin = load.point in pins and load.on is None and load.direction is not None
            if not on_the_pin and (load.on is None or load.on in part):
                return False
    return True
