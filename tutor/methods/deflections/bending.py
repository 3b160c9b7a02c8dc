"""A beam as its slopes and deflections see it: its curvature, what its supports hold, and where it is broken."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from sympy import Expr

from tutor.algebra import linear
from tutor.algebra.calculus import accumulated, at
from tutor.algebra.curves import Curve, Piece
from tutor.algebra.exact import ONE, ZERO, X, difference, product, quotient, tidy, total
from tutor.algebra.roots import Crossing
from tutor.document import maths as m
from tutor.mechanics.rigidity import movement
from tutor.mechanics.unknowns import Unknown, displacement, reaction
from tutor.methods.diagrams.functions import Functions, Stretch
from tutor.model.quantities import Displacement, sides_apart
from tutor.model.structure import Segment

_FREEDOMS = {"θ": "moment", "v": "shear"}


class Hold(NamedTuple):
    """A support fixes the slope or the deflection of these sides of its point."""

    letter: str
    point: str
    sides: tuple[Segment, ...]
    value: Expr


@dataclass
class Request:
    """What a method is to find: values at points, and the deflection wherever the tangent is level."""

    points: list[Displacement] = field(default_factory=list)
    levels: list[tuple[Stretch, Crossing]] = field(default_factory=list)


class Bending:
    def __init__(self, functions: Functions) -> None:
        self.functions, self.work, self.structure = functions, functions.work, functions.work.problem.structure
        self.rigidities = self.work.lettering.rigidities
        self.stretches = list(functions.stretches())
        self.rigidity = self.rigidities.bending

    def x(self, point: str) -> Expr:
        return self.structure.points[point].x

    def curvature(self, stretch: Stretch) -> Piece:
        """Times the reference EI."""
        moment = self.functions.piece("M", stretch)
        return moment._replace(function=quotient(moment.function, self.rigidities.ratio(stretch.segment)))

    def over_rigidity(self, inner: m.Math) -> m.Math:
        if self.rigidity == 1:
            return m.enclosed(inner)
        inner = inner.inner if isinstance(inner, m.Group) and inner.brackets == "()" else inner
        return m.Product((m.Fraction(self.work.notation(ONE), self.work.notation(self.rigidity)), m.Group(inner, "[]")))

    def continuous(self, letter: str, point: str) -> bool:
        return len(self.structure.segments_at[point]) == 2 and not sides_apart(self.structure, letter, point)

    def motion(self, letter: str, point: str, segment: Segment) -> Displacement:
        apart = sides_apart(self.structure, letter, point)
        return next((each for each in apart if each.segment is segment), Displacement(letter, point))

    def unknown(self, asked: Displacement) -> Unknown:
        return displacement(self.structure, asked)

    def stretch_of(self, asked: Displacement) -> Stretch:
        return self.functions.stretch(asked.segment or self.structure.segments_at[asked.point][0])

    @cached_property
    def holds(self) -> list[Hold]:
        """In order along the beam. A spring gives by its force over its stiffness."""
        found = []
        for support in sorted(self.structure.supports, key=lambda each: self.work.problem.reading_order[each.point]):
            for restraint in support.restraints:
                force = reaction(support, restraint)
                letter, share = ("v", force.direction.unit.y) if force.direction else ("θ", ONE)
                here = self.structure.segments_at[support.point]
                sides = tuple(
                    each for each in here if _FREEDOMS[letter] not in self.structure.released(each, support.point)
                )
                if share != 0 and sides:
                    give = self.work.known[force] / restraint.stiffness if restraint.stiffness else ZERO
                    value = total([movement(self.work.problem, support.point, force.direction), -give]) / share
                    found.append(Hold(letter, support.point, sides, tidy(value)))
        return found

    @cached_property
    def foreseen(self) -> dict[str, Curve]:
        """θ and v times EI, worked out off the page: to draw the curve true, and to know where its extremes are."""
        slopes = [accumulated(self.curvature(each).function, each.start, ZERO) for each in self.stretches]
        drops = [accumulated(slope, each.start, ZERO) for slope, each in zip(slopes, self.stretches, strict=True)]
        number = {each.segment: n for n, each in enumerate(self.stretches)}

        def form(letter: str, segment: Segment, point: str, sign: int = 1) -> tuple[dict[tuple[str, int], Expr], Expr]:
            n, place = number[segment], self.x(point)
            if letter == "θ":
                return {("θ", n): sign * ONE}, sign * at(slopes[n], place)
            arm = {("θ", n): tidy(sign * (place - self.stretches[n].start))} if point != segment.start else {}
            return {("v", n): sign * ONE, **arm}, sign * at(drops[n], place)

        rows = []
        for hold in self.holds:
            for side in hold.sides:
                row, constant = form(hold.letter, side, hold.point)
                rows.append((row, total([constant, -self.rigidities.numeric(self.rigidity * hold.value)])))
        for point, sides in self.structure.segments_at.items():
            for letter in (each for each in "θv" if self.continuous(each, point)):
                (first, a), (second, b) = form(letter, sides[0], point), form(letter, sides[1], point, -1)
                rows.append((first | second, total([a, b])))
        found = linear.solve(rows)
        functions = {
            "θ": [total([slope, found["θ", n]]) for n, slope in enumerate(slopes)],
            "v": [
                total([drop, product(found["θ", n], difference(X, self.stretches[n].start)), found["v", n]])
                for n, drop in enumerate(drops)
            ],
        }
        return {
            letter: Curve(
                tuple(Piece(each.start, each.end, f) for each, f in zip(self.stretches, pieces, strict=True)),
                self.work.problem.signs,
            )
            for letter, pieces in functions.items()
        }
