"""The problem as the checker holds it: solved in floats, at sample values of its symbols."""

import random
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr

from tutor.algebra.exact import X, approximate, symbol
from tutor.algebra.signs import Signs
from tutor.checking.measures import Values, marks, places, readings
from tutor.document.blocks import Phrase, Results, text
from tutor.errors import TutorError
from tutor.figures.lettering import Lettering
from tutor.mechanics.assembly import assemble
from tutor.mechanics.loading import FloatLoad, in_floats
from tutor.mechanics.response import Response, Solver
from tutor.methods.catalogue import estimates
from tutor.methods.questions import is_moving
from tutor.model.arcs import Circle
from tutor.model.problem import Problem
from tutor.model.quantities import (
    DesignUnknown,
    Effect,
    Extremum,
    Function,
    InternalForce,
    Quantity,
    Question,
    dimension_of,
)
from tutor.model.structure import Span
from tutor.model.units import Dimension
from tutor.planner import work_out
from tutor.render.math_text import plain_math, plain_text


class Slip(NamedTuple):
    """`story` ends the sentence "This is what you get if …"."""

    kind: str
    story: str

    @property
    def message(self) -> str:
        return f"This is what you get if{', ' if self.story.startswith('in ') else ' '}{self.story}."


def story(template: str, *parts: Phrase) -> str:
    return plain_text(text(template, *parts))


class Subject:
    def __init__(self, problem: Problem, signs: Signs | None = None) -> None:
        self.problem, self.lettering, self.assembly = problem, Lettering(problem), assemble(problem)
        self.signs = signs or self._sample()
        self.solver = Solver(self.assembly, self.signs)
        self.loads = {load: in_floats(self.assembly, self.signs, load) for load in problem.loads}
        self.truth = self.solver.respond(self.loads_but(None))
        self._right: dict[Quantity, list[Values]] = {}
        self.estimated = estimates(problem)

    def _sample(self) -> Signs:
        problem = self.problem
        signs = problem.signs.exactly_as_given()
        values = {name: float(value) for name, value in self.lettering.rigidities.values.items()}
        for whole, section in (("EI", "I"), ("EA", "A")):
            if symbol(whole) in values:
                values[symbol(section)] = values[symbol(whole)] / values.get(symbol("E"), signs.sample[symbol("E")])
        if problem.design:
            found = work_out(replace(problem, questions=()), 4).document.given[problem.design.unknown]
            values[problem.design.unknown] = signs.sampled_at(values).number(found)
        return signs.sampled_at(values)

    @cached_property
    def free_symbols(self) -> list[Expr]:
        problem = self.problem
        fixed = {
            *problem.given,
            *self.lettering.rigidities.values,
            *([problem.design.unknown] if problem.design else []),
        }
        return sorted({*problem.length_symbols, *problem.load_symbols} - fixed, key=str)

    @cached_property
    def elsewhere(self) -> "Subject | None":
        """At other values of the symbols, where what agreed by accident no longer does."""
        chance, problem = random.Random(1), self.problem
        stiffnesses = [each for each in map(symbol, "EIA") if each not in self.lettering.rigidities.values]
        if problem.design or any(symbol(each) in self.lettering.rigidities.values for each in ("EI", "EA")):
            stiffnesses = []
        for reach in (0.4, 0.4, 0.2, 0.2, 0.1, 0.1, 0.03, 0.01) if not problem.design else ():
            names = [*self.free_symbols, *(each for each in stiffnesses if each not in problem.given)]
            moved = {
                each: self.signs.sample[each] * (1 + reach * chance.choice((-1, 1)) * chance.uniform(0.5, 1))
                for each in names
            }
            if (signs := self.signs.sampled_at(moved)).consistent:
                return Subject(problem, signs)
        return None

    def loads_but(self, left_out: object) -> list[FloatLoad]:
        return [each for load, parts in self.loads.items() if load is not left_out for each in parts]

    def right(self, quantity: Quantity) -> list[Values]:
        if quantity not in self._right:
            self._right[quantity] = self.read(self.truth, quantity)
        return self._right[quantity]

    def read(self, response: Response, quantity: Quantity) -> list[Values]:
        if isinstance(quantity, DesignUnknown):
            return [(self.signs.number(quantity.symbol),)]
        as_solved = is_moving(self.problem, Question("", quantity)) or not isinstance(
            quantity, Effect | Function | Extremum
        )
        if as_solved or self.estimated:
            return self._as_solved(quantity)
        return readings(response, quantity)

    def _as_solved(self, quantity: Quantity) -> list[Values]:
        """From the worked solution: one value for each side, where it jumps."""
        if quantity not in self._right:
            answers = work_out(replace(self.problem, questions=(Question("(())", quantity),)), 4).answers
            if not answers:
                raise TutorError("a whole line cannot be marked; give an ordinate, as in IL(A_y) at C = 0.5")
            self._right[quantity] = [self.numbers(each.value, quantity) for each in answers.values()]
        return self._right[quantity]

    def numbers(self, value: Expr, quantity: Quantity, xs: Sequence[float] = ()) -> Values:
        """What a student's expression comes to, at the places where a function is compared."""
        if not isinstance(quantity, Function):
            return (self.signs.number(value),)
        sample = {name: self.signs.sample[name] for name in value.free_symbols}
        xs = xs or places(self.truth, quantity.span)
        return tuple(approximate(value, sample | {X: x} | self._angle_at(quantity.span, x)) for x in xs)

    def _angle_at(self, span: Span, x: float) -> dict[Expr, float]:
        """A function on a circle may be written in its angle."""
        if not isinstance(span.arc, Circle):
            return {}
        ends = marks(self.truth, span)
        n = next((n for n, pair in enumerate(pairwise(ends)) if min(pair) <= x <= max(pair)), 0)
        return {span.arc.angle: self.solver.tracks[span.segments[n]].parameter(abs(x - ends[n + (not span.forward)]))}

    def answer(self, question: Question) -> str:
        """As the worked solution gives it."""
        asked = question.quantity
        if isinstance(asked, InternalForce) and asked.letter not in "NVM":
            return "" if self.free_symbols else f"{question.spelling} = {self.right(asked)[0][0]:.4g}"
        blocks = work_out(replace(self.problem, questions=(question,)), 4).document.steps[-1].blocks
        statements = (
            each.statements if isinstance(each, Results) else getattr(each, "claims", ())[-1:] for each in blocks
        )
        return "; ".join(plain_math(statement) for each in statements for statement in each)

    def dimension(self, question: Question) -> Dimension | None:
        return None if isinstance(question.quantity, DesignUnknown) else dimension_of(question.quantity)

    def negligible(self, question: Question) -> float:
        """What is zero but for rounding, for a quantity of this kind."""
        dimension, extent = self.dimension(question), self.solver.extent
        if dimension is None:
            return 0.0
        if dimension.force:
            return 1e-7 * max(map(abs, self.truth.forces.values()), default=0.0) * extent**dimension.length
        if getattr(question.quantity, "where", False):
            return 1e-4 * extent
        return 1e-7 * max(map(abs, self.truth.strains().values()), default=0.0) * extent ** (dimension.length - 1)
