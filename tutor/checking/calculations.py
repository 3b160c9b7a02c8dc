"""Marking what a ledger works out. Its rules are gone through again, with one slip or with what a student believes."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from math import degrees, isfinite

from sympy import Expr

from tutor.algebra.exact import approximate
from tutor.algebra.signs import Signs
from tutor.checking import value_slips
from tutor.checking.lines import Line
from tutor.checking.marker import CLOSE, CORRECT, Checker, Marker, Verdict
from tutor.checking.measures import Values
from tutor.checking.subject import Slip, Subject
from tutor.document.blocks import Results
from tutor.errors import TutorError
from tutor.figures.lettering import Lettering
from tutor.mechanics.response import Response
from tutor.mechanics.unknowns import Unknown
from tutor.methods.calculations.ledger import Ledger, Mistake
from tutor.model.problem import Problem
from tutor.model.quantities import Named, Quantity, Question
from tutor.model.section import NAMES
from tutor.planner import work_out
from tutor.reading.work import Equation, WorkReader
from tutor.render.math_text import plain_math

_ABOUT_THE_CENTROID = {NAMES[f"I_{sub}"]: NAMES[f"Ibar_{sub}"] for sub in ("x", "y", "xy")}


class LedgerSubject(Subject):
    """A calculation, or a beam whose section is one."""

    def __init__(self, problem: Problem, signs: Signs | None = None) -> None:
        self._ledgers: dict[Named, Ledger] = {}
        if problem.calculation is None:
            super().__init__(problem, signs)
        else:
            self.problem, self.lettering = problem, Lettering(problem)
            self.signs = signs or problem.signs.exactly_as_given()

    @cached_property
    def free_symbols(self) -> list[Expr]:
        places = self.problem.section.places if self.problem.section else ()
        own = {name for place in places for each in place for name in each.free_symbols} - set(self.problem.given)
        return sorted({*super().free_symbols, *(own if not self.problem.design else ())}, key=str)

    @cached_property
    def elsewhere(self) -> Subject | None:
        if self.problem.calculation is None:
            other = super().elsewhere
            return other and self.at(other.signs)
        moved = {
            each: self.signs.sample[each] * (1.3 - 0.5 * (0.618 * n % 1)) for n, each in enumerate(self.free_symbols)
        }
        for share in (1, 0.3, 0.05):
            sample = self.signs.sample
            signs = self.signs.sampled_at(
                {each: sample[each] + share * (to - sample[each]) for each, to in moved.items()}
            )
            if signs.consistent:
                return self.at(signs)
        return None

    def at(self, signs: Signs) -> "LedgerSubject":
        other = LedgerSubject(self.problem, signs)
        other._ledgers = self._ledgers
        return other

    def ledger(self, named: Named) -> Ledger:
        if named not in self._ledgers:
            ledger = work_out(replace(self.problem, questions=(Question("(())", named),), design=None), 4).ledger
            assert ledger
            self._ledgers[named] = ledger
        return self._ledgers[named]

    def replayed(
        self, named: Named, slip: Mistake | None = None, believed: Mapping[Named, float] | None = None
    ) -> list[Values]:
        """One value, or one for each side of a jump."""
        ledger = self.ledger(named)
        fixed = {
            ledger.symbol(each): value / float(ledger.scale(each.dimension))
            for each, value in (believed or {}).items()
            if each in ledger.found and each != named
        }
        values = _Known(self.signs.sample)
        for entry in ledger.entries:
            rule = entry.slips.get(slip, entry.rule) if slip else entry.rule
            values[entry.symbol] = fixed[entry.symbol] if entry.symbol in fixed else approximate(rule, values)
        return [(values[ledger.symbol(each)] * float(ledger.scale(each.dimension)),) for each in ledger.asked]

    def right(self, quantity: Quantity) -> list[Values]:
        if not isinstance(quantity, Named):
            return super().right(quantity)
        ledger = self.ledger(quantity)
        found: list[Values] = [(self.signs.number(ledger.result(each).value),) for each in ledger.asked]
        return [*found, (degrees(found[0][0]),)] if quantity.angle else found

    def read(self, response: Response, quantity: Quantity) -> list[Values]:
        return self.right(quantity) if isinstance(quantity, Named) else super().read(response, quantity)

    def negligible(self, question: Question) -> float:
        return 0.0 if isinstance(question.quantity, Named) else super().negligible(question)

    def answer(self, question: Question) -> str:
        if not isinstance(question.quantity, Named):
            return super().answer(question)
        steps = work_out(replace(self.problem, questions=(question,)), 4).document.steps
        told = [each for block in steps[-1].blocks if isinstance(block, Results) for each in block.statements]
        return "; ".join(map(plain_math, told[-len(self.ledger(question.quantity).asked) :]))


class _Known(dict[Expr, float]):
    def __init__(self, sample: Mapping[Expr, float]) -> None:
        super().__init__()
        self.sample = sample

    def __missing__(self, name: Expr) -> float:
        return self.sample[name]


class LedgerChecker(Checker):
    subject: LedgerSubject

    def __init__(self, problem: Problem, reader: WorkReader) -> None:
        super().__init__(LedgerSubject(problem), reader)

    def marker(self) -> Marker:
        return LedgerMarker(self)

    def made(self, named: Named, slip: Mistake | None, believed: Mapping[Named, float] | None = None) -> list[Values]:
        """What a slip or a belief gives, if that is anything new."""
        with suppress(ArithmeticError, ValueError):
            pairs = zip(self.subject.replayed(named, slip, believed), self.subject.right(named), strict=False)
            return [
                each for each, right in pairs if isfinite(each[0]) and abs(each[0] - right[0]) > 1e-9 * abs(right[0])
            ]
        return []

    def slipped(self, question: Question) -> Iterator[tuple[Slip, Values]]:
        if not isinstance(named := question.quantity, Named):
            yield from super().slipped(question)
            return
        subject = self.subject
        yield from value_slips.wrong_sign(subject, question)
        for slip in dict.fromkeys(slip for entry in reversed(subject.ledger(named).entries) for slip in entry.slips):
            yield from ((Slip(*slip), values) for values in self.made(named, slip))
        if central := _ABOUT_THE_CENTROID.get(named):
            told = "it is taken about the centroid, and not about the drawn axes"
            yield Slip("wrong-axis", told), subject.right(central)[0]
        for other in subject.ledger(named).found:
            if other != named and (other.letter, other.dimension) == (named.letter, named.dimension):
                value = subject.signs.number(subject.ledger(named).result(other).value)
                yield Slip("other-quantity", "you work out another quantity in its place"), (value,)
        if named.dimension != (0, 0):
            yield from value_slips.converted_wrongly(subject, question)


class LedgerMarker(Marker):
    checker: LedgerChecker
    advice = "Check each formula, and each value that you put into it."

    def __init__(self, checker: LedgerChecker) -> None:
        super().__init__(checker)
        self._believed: dict[Named, float] = {}

    def _believe(self, question: Question, error: float) -> None:
        if not isinstance(named := question.quantity, Named):
            super()._believe(question, error)
        elif error and not named.angle:
            self._believed[named] = self.subject.right(named)[0][0] + error
        else:
            self._believed.pop(named, None)

    def _consequences(self, question: Question, errors: dict[Unknown, float]) -> Iterator[Values]:
        if not isinstance(named := question.quantity, Named):
            yield from super()._consequences(question, errors)
            return
        yield from self.checker.made(named, None, self._believed) if self._believed else ()
        for slip, where in self._slips:
            yield from self.checker.made(named, Mistake(*slip)) if where != named else ()

    def _equation(self, equation: Equation) -> tuple[Verdict, str, Slip | None]:
        if self.subject.problem.calculation is None and not any(
            isinstance(each.quantity, Named) for each in equation.coefficients
        ):
            return super()._equation(equation)
        if not equation.coefficients:
            raise TutorError("this line names no quantity of the problem, so there is nothing to mark")
        lines = [Line(each, equation) for each in (self.subject, self.subject.elsewhere) if each]
        if all(line.holds(CORRECT) for line in lines):
            return "correct", "Correct.", None
        if all(line.holds(CLOSE) for line in lines):
            return self._close()
        if len(equation.coefficients) > 1:
            return self._wrong(None)
        (question,) = equation.coefficients
        if any(lines[0].holds(CORRECT, {question: each}) for each in self._consequences(question, {})):
            return self._follows()
        slips = self.checker.slipped(question)
        return self._wrong(next((slip for slip, each in slips if lines[0].holds(CORRECT / 4, {question: each})), None))
