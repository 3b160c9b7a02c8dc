"""Spans between supports or joints, and the loads on each as the tables of formulas know them."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

from sympy import Expr

from tutor.algebra.calculus import at
from tutor.algebra.exact import ZERO, X, difference, equal, tidy, times, total
from tutor.mechanics.resultants import projection
from tutor.mechanics.rigidity import axial, flexural
from tutor.model.loads import Misfit, PointLoad, SpreadLoad, SupportMovement
from tutor.model.problem import Problem
from tutor.model.structure import Segment, Span, Structure


@dataclass(frozen=True, eq=False)
class SpanEnd:
    span: Span
    at_start: bool

    def __hash__(self) -> int:
        return hash(self.end)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SpanEnd) and self.end == other.end

    @cached_property
    def point(self) -> str:
        return self.span.points[0 if self.at_start else -1]

    @cached_property
    def end(self) -> tuple[Segment, str]:
        return self.span.segments[0 if self.at_start else -1], self.point

    @cached_property
    def far(self) -> "SpanEnd":
        return SpanEnd(self.span, not self.at_start)

    @cached_property
    def outward(self) -> Span:
        """The span with this end first."""
        return self.span if self.at_start else Span(self.span.points[::-1], self.span.segments[::-1])


def prismatic_spans(problem: Problem, segments: Collection[Segment], with_area: bool = False) -> list[Span]:
    """The longest straight runs of these segments that have one section, and nothing but loads between their ends."""
    structure = problem.structure
    broken = {*structure.support_at, *structure.hinges, *(each.point for each in structure.releases)}

    def runs_through(point: str) -> bool:
        if point in broken or structure.bars_at[point] or len(here := structure.segments_at[point]) != 2:
            return False
        sections = {(flexural(structure, each), with_area and axial(structure, each)) for each in here}
        return len(sections) == 1 and here[0].away_from(point).unit == -here[1].away_from(point).unit

    def onward(points: list[str], taken: list[Segment]) -> None:
        while runs_through(points[-1]):
            taken.append(next(each for each in structure.segments_at[points[-1]] if each is not taken[-1]))
            points.append(taken[-1].other(points[-1]))

    spans, seen = [], set[Segment]()
    for segment in (each for each in structure.segments if each in segments):
        if segment not in seen:
            onward(points := [segment.end, segment.start], taken := [segment])
            onward(points := points[::-1], taken := taken[::-1])
            seen.update(taken)
            spans.append(Span(tuple(points), tuple(taken)))
    return spans


@dataclass(frozen=True)
class SpanLoad:
    """Seen with the span's first point on the left: forces are downward and couples counter-clockwise.

    A triangle covers the span and is highest at `start`. Any other `spread` load is a function of x.
    """

    shape: Literal["force", "couple", "uniform", "triangle", "spread"]
    size: Expr
    start: Expr
    end: Expr = ZERO


def span_loads(problem: Problem, span: Span) -> Iterator[SpanLoad]:
    """Those between its ends."""
    down = span.direction.turned().opposite
    for load in problem.loads:
        if isinstance(load, PointLoad) and load.point in span.points[1:-1]:
            place = tidy(span.distances[span.points.index(load.point)])
            size = tidy(load.size * (load.direction.unit.dot(down.unit) if load.direction else load.turn))
            yield from [SpanLoad("force" if load.direction else "couple", size, place)] * (size != 0)
        elif isinstance(load, SpreadLoad):
            yield from _spread(problem, span, load)


def _spread(problem: Problem, span: Span, load: SpreadLoad) -> Iterator[SpanLoad]:
    covered = [n for n, each in enumerate(span.segments) if each in load.span.segments]
    if not covered:
        return
    start, end, length = (tidy(span.distances[n]) for n in (covered[0], covered[-1] + 1, -1))
    sense = 1 if load.span.direction.unit == span.direction.unit else -1
    offset = load.span.distances[load.span.points.index(span.points[covered[0]])]
    share = projection(load, problem.signs) * -load.direction.unit.dot(span.direction.turned().unit)
    function = times(share, load.intensity(total([offset, times(sense, difference(X, start))])))
    if load.function is not None or not equal(difference(end, start), length):
        yield from [SpanLoad("spread", function, start, end)] * (function != 0)
        return
    first, last = (at(function, place) for place in (ZERO, length))
    low = min(first, last, key=lambda each: abs(problem.signs.number(each)))
    yield from [SpanLoad("uniform", low, ZERO, length)] * (low != 0)
    if not equal(first, last):
        yield SpanLoad("triangle", tidy(first + last - 2 * low), length if low is first else ZERO)


def beam_supports(problem: Problem) -> list[str]:
    """Those that hold a beam up or against turning, from left to right."""
    holding = (
        each.point
        for each in problem.structure.supports
        if each.holds_rotation or any(way.legs.y != 0 for way in each.directions)
    )
    return sorted(holding, key=problem.reading_order.__getitem__)


def beam_spans(problem: Problem) -> list[Span]:
    spans = (problem.structure.span(*ends) for ends in pairwise(beam_supports(problem)))
    return [each for each in spans if each]


def is_prismatic(structure: Structure, span: Span) -> bool:
    return len({flexural(structure, each) for each in span.segments}) == 1


def slides_on_a_slope(problem: Problem) -> bool:
    """Whether a sloping roller lets movement along the beam turn into deflection."""
    structure = problem.structure
    held = [each for support in structure.supports for each in support.restraints if each.direction]
    if all(each.direction and each.direction.axis is not None for each in held):
        return False
    anchored = any(each.direction and each.direction.axis == 0 and each.stiffness is None for each in held)
    moved = any(
        isinstance(load, Misfit)
        or (isinstance(load, SupportMovement) and load.direction and load.direction.legs.x != 0)
        for load in problem.loads
    )
    sliding = any(each.freedom == "axial" for each in structure.releases)
    return not anchored or moved or sliding or not {"A", "EA"}.isdisjoint(structure.properties)


def has_horizontal_forces(problem: Problem) -> bool:
    loads = (load.direction for load in problem.loads if isinstance(load, PointLoad | SpreadLoad))
    sloping = (way for support in problem.structure.supports for way in support.directions if way.axis is None)
    anchors = sum(any(way.legs.x != 0 for way in support.directions) for support in problem.structure.supports)
    return any(way and way.legs.x != 0 for way in (*loads, *sloping)) or (anchors > 1 and is_strained(problem))


def is_strained(problem: Problem) -> bool:
    return any(
        isinstance(load, Misfit)
        or (isinstance(load, SupportMovement) and load.direction and load.direction.legs.x != 0)
        for load in problem.loads
    )
