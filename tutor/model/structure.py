"""The structure: points, members, joints and supports. A beam is a frame in a line."""

import string
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, combinations, count, pairwise
from typing import Literal

from sympy import Expr

from tutor.algebra.exact import ZERO, tidy, total
from tutor.algebra.signs import Signs
from tutor.algebra.vector import Vector
from tutor.model.arcs import Arc, Bend, Station
from tutor.model.direction import RIGHT, UP, Direction

Kind = Literal["beam", "truss", "frame"]
Freedom = Literal["axial", "shear", "moment"]
UNNAMED = "@"
_MISREAD = "IMNORVilouvwxyz"


def is_named(point: str) -> bool:
    """A place on a beam that was given by its coordinate is a point too, but has no name to print."""
    return not point.startswith(UNNAMED)


def fresh_names(taken: Collection[str], letters: str = string.ascii_uppercase) -> Iterator[str]:
    """From the letter after the last that is in use."""
    after = max((letters.index(each) for each in taken if len(each) == 1 and each in letters), default=-1) + 1
    usable = [each for each in letters[after:] + letters[:after] if each not in _MISREAD]
    return (name for n in count() for each in usable if (name := f"{each}{n or ''}") not in taken)


def joined(*names: str) -> str:
    return "".join(names) if all(len(name) == 1 for name in names) else "-".join(names)


@dataclass(frozen=True, eq=False)
class Segment:
    """A stretch with no point inside it: a bar, or a piece of a member that bends.

    With a `bend` it is curved. Then `direction` is that of its chord, and `length` and all distances are level ones.
    """

    start: str
    end: str
    direction: Direction
    length: Expr
    member: str
    bend: Bend | None = None

    @property
    def ends(self) -> tuple[str, str]:
        return self.start, self.end

    def other(self, point: str) -> str:
        return self.end if point == self.start else self.start

    def away_from(self, point: str) -> Direction:
        return self.tangent_at(point).times(1 if point == self.start else -1)

    def tangent_at(self, point: str) -> Direction:
        return self.tangent(ZERO if point == self.start else self.length)

    def tangent(self, distance: Expr) -> Direction:
        return self.bend.station(distance).tangent if self.bend else self.direction


@dataclass(frozen=True)
class Span:
    """A run of segments along one line or one arc, seen as a beam with its first point on the left.

    Along an arc, distances are measured on the level, or if it is `upright`, plumb.
    """

    points: tuple[str, ...]
    segments: tuple[Segment, ...]
    upright: bool = False

    @property
    def name(self) -> str:
        ends = self.points[0], self.points[-1]
        if (arc := self.arc) and ends == (arc.through[0], arc.through[-1]) and arc.name == self.segments[0].member:
            return arc.name
        return joined(*ends)

    @property
    def arc(self) -> Arc | None:
        return self.segments[0].bend.arc if self.segments[0].bend else None

    @property
    def forward(self) -> bool:
        """Whether it runs the way that its first segment does."""
        return self.segments[0].start == self.points[0]

    def runs_with(self, segment: Segment) -> bool:
        return self.forward if segment.bend else self.direction.unit == segment.direction.unit

    @property
    def direction(self) -> Direction:
        """In which its distances are measured."""
        if bend := self.segments[0].bend:
            way = UP.times(bend.up) if self.upright else RIGHT.times(bend.across)
            return way.times(1 if self.forward else -1)
        return self.segments[0].away_from(self.points[0])

    def station(self, distance: Expr, signs: Signs) -> Station:
        """At a level distance along an arc."""
        assert self.arc
        if distance.has(self.arc.x):
            return self.arc.running
        n = sum(signs.number(mark) < signs.number(distance) for mark in self.distances[1:-1])
        bend = self.segments[n].bend
        assert bend
        return bend.station(tidy(distance - self.distances[n] if self.forward else self.distances[n + 1] - distance))

    @cached_property
    def distances(self) -> tuple[Expr, ...]:
        """Of each point from the first."""
        lengths = [
            tidy(each.bend.up * (each.bend.last.place.y - each.bend.first.place.y))
            if self.upright and each.bend
            else each.length
            for each in self.segments
        ]
        return tuple(accumulate(lengths, lambda *both: total(both), initial=ZERO))

    @property
    def length(self) -> Expr:
        return self.distances[-1]


@dataclass(frozen=True)
class Restraint:
    """One thing that a support holds: movement along a direction, or with no direction, rotation."""

    direction: Direction | None
    stiffness: Expr | None = None


@dataclass(frozen=True)
class Support:
    point: str
    restraints: tuple[Restraint, ...]
    line: int | None = field(default=None, compare=False)

    @property
    def directions(self) -> list[Direction]:
        return [restraint.direction for restraint in self.restraints if restraint.direction]

    @property
    def holds_rotation(self) -> bool:
        return any(restraint.direction is None for restraint in self.restraints)


@dataclass(frozen=True)
class Release:
    freedom: Freedom
    segment: Segment
    point: str


@dataclass(frozen=True, eq=False)
class Structure:
    kind: Kind
    points: Mapping[str, Vector]
    members: tuple[Span, ...]
    bars: tuple[Segment, ...]
    in_space: bool = False
    supports: tuple[Support, ...] = ()
    hinges: tuple[str, ...] = ()
    releases: tuple[Release, ...] = ()
    properties: Mapping[str, Mapping[Segment, Expr]] = field(default_factory=dict)

    @cached_property
    def segments(self) -> tuple[Segment, ...]:
        return tuple(segment for member in self.members for segment in member.segments)

    @cached_property
    def arches(self) -> tuple[Span, ...]:
        return tuple(member for member in self.members if member.arc)

    @property
    def noun(self) -> str:
        return "arch" if self.arches and self.arches == self.members else self.kind

    @cached_property
    def segments_at(self) -> Mapping[str, list[Segment]]:
        return _by_point(self.segments)

    @cached_property
    def bars_at(self) -> Mapping[str, list[Segment]]:
        return _by_point(self.bars)

    def place(self, segment: Segment, distance: Expr) -> Vector:
        if segment.bend:
            return segment.bend.station(distance).place
        return self.points[segment.start] + segment.direction.unit * distance

    @cached_property
    def bar_set(self) -> frozenset[Segment]:
        return frozenset(self.bars)

    @cached_property
    def support_at(self) -> Mapping[str, Support]:
        return {support.point: support for support in self.supports}

    def bar(self, start: str, end: str) -> Segment | None:
        return next((bar for bar in self.bars_at[start] if bar.other(start) == end), None)

    def span(self, start: str, end: str) -> Span | None:
        """The straight run of bending members, or else the part of an arch, from one point to another."""
        for first in (each for each in self.segments_at[start] if not each.bend):
            points, segments = [start, first.other(start)], [first]
            heading = first.away_from(start).unit
            while points[-1] != end:
                here = points[-1]
                onward = [s for s in self.segments_at[here] if not s.bend and s.away_from(here).unit == heading]
                if not onward:
                    break
                segments.append(onward[0])
                points.append(onward[0].other(here))
            else:
                return Span(tuple(points), tuple(segments))
        for arch in (each for each in self.arches if start in each.points and end in each.points):
            low, high = sorted(map(arch.points.index, (start, end)))
            way = 1 if arch.points[low] == start else -1
            return Span(arch.points[low : high + 1][::way], arch.segments[low:high][::way])
        return None

    def subscript(self, span: Span) -> str:
        """What N, V and M in a span carry as their subscript: nothing, if it is the whole beam or arch."""
        alone = self.kind == "beam" or (self.arches and len(self.members) == 1)
        return "" if alone and span == self.members[0] else span.name

    def running_through(self, point: str) -> list[Segment]:
        """A segment of each member that stays in one piece where something else is pinned to it."""
        groups = self.rigid_groups(point)
        pinned = bool(self.bars_at[point]) or len(groups) > 1
        pairs = (pair for group in groups if pinned for pair in combinations(group, 2))
        return [first for first, second in pairs if first.member == second.member]

    def rigid_groups(self, point: str) -> list[list[Segment]]:
        """The segments at a point, in the groups that a hinge there leaves in one piece."""
        segments = self.segments_at[point]
        if point not in self.hinges:
            return [segments] if segments else []
        members: dict[str, list[Segment]] = defaultdict(list)
        for segment in segments:
            # A hinge breaks an arch, whatever else meets it there.
            members[joined(*segment.ends) if segment.bend else segment.member].append(segment)
        if len(members) == 1 and not self.bars_at[point]:
            return [[segment] for segment in segments]
        return list(members.values())

    def released(self, segment: Segment, point: str) -> frozenset[Freedom]:
        return frozenset(each.freedom for each in self.releases if each.segment is segment and each.point == point)

    def named_spans(self, member: Span) -> list[Span]:
        """The stretches of a member between neighbouring named points."""
        marks = [index for index, point in enumerate(member.points) if is_named(point)]
        return [Span(member.points[a : b + 1], member.segments[a:b]) for a, b in pairwise(marks)]


def _by_point(segments: tuple[Segment, ...]) -> Mapping[str, list[Segment]]:
    found: dict[str, list[Segment]] = defaultdict(list)
    for segment in segments:
        for point in segment.ends:
            found[point].append(segment)
    return found
