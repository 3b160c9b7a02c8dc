"""Equations that must be solved together: numbered and tidied as they are written, then solved in the open."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp
from sympy import Expr

from tutor.algebra import linear
from tutor.algebra.exact import ZERO, quotient, tidy, times, total
from tutor.document import maths as m
from tutor.document.blocks import Results, series
from tutor.mechanics.equilibrium import Balance
from tutor.mechanics.unknowns import Unknown
from tutor.methods import equations
from tutor.methods.matrices import gauss_jordan, write_matrix
from tutor.methods.worksheet import Worksheet

_MOST_BY_ELIMINATION = 3


@dataclass(frozen=True)
class Row:
    """Σ coefficient × unknown + constant = 0, under its number on the page."""

    coefficients: dict[Unknown, Expr]
    constant: Expr
    number: int = 0

    @property
    def tag(self) -> m.Math:
        return m.Word(f"({self.number})")

    def less(self, ratio: Expr, other: "Row") -> "Row":
        keys = dict.fromkeys([*self.coefficients, *other.coefficients])
        mixed = {
            key: total([self.coefficients.get(key, ZERO), times(-1, ratio, other.coefficients.get(key, ZERO))])
            for key in keys
        }
        return Row(
            {key: value for key, value in mixed.items() if value != 0},
            total([self.constant, times(-1, ratio, other.constant)]),
        )


def _label(*parts: m.Math) -> m.Math:
    return m.row(*parts, m.Mark(":"))


class System:
    """In a `symmetric` system each equation keeps its sign, and three or more are shown as a matrix."""

    def __init__(self, work: Worksheet, unknowns: Sequence[Unknown], symmetric: bool = False) -> None:
        self.work, self.unknowns, self.symmetric = work, unknowns, symmetric
        self.rows: list[Row] = []

    def write(self, balance: Balance) -> None:
        statement = m.equals(equations.left_side(self.work, balance), equations.ZERO)
        self.add(equations.label(self.work, balance), [statement], *balance.linear(self.work.known))

    def add(
        self, label: m.Math, statements: Sequence[m.Math], coefficients: dict[Unknown, Expr], constant: Expr
    ) -> None:
        """An equation in the forms in which it is written. That of a system of one is solved on the same line."""
        work = self.work
        ordered = {each: coefficients[each] for each in self.unknowns if coefficients.get(each, 0) != 0}
        sign = 1 if self.symmetric else work.problem.signs.as_drawn(next(iter(ordered.values())))
        row = Row({each: tidy(sign * value) for each, value in ordered.items()}, tidy(sign * constant))
        forms = dict.fromkeys([*statements, self._shown(row)])
        if len(self.unknowns) == 1:
            value = tidy(-constant / ordered[self.unknowns[0]])
            work.write(*dict.fromkeys([*forms, *work.learn(self.unknowns[0], value)]), label=label)
        else:
            self.rows.append(Row(row.coefficients, row.constant, work.write(*forms, label=label, numbered=True)))

    def solve(self) -> None:
        if not self.rows:
            return
        if "gauss-jordan" in self.work.problem.methods:
            self._as_matrix()
        elif len(self.rows) <= _MOST_BY_ELIMINATION - self.symmetric:
            self._eliminate(self.rows)
        elif self.symmetric or not any(map(self._substitute, self.unknowns)):
            self._as_matrix()

    def _as_matrix(self) -> None:
        work, unknowns = self.work, self.unknowns
        rows = [[*(row.coefficients.get(each, ZERO) for each in unknowns), tidy(-row.constant)] for row in self.rows]
        work.say("Equations {} to {}, as a matrix:", self.rows[0].tag, self.rows[-1].tag)
        write_matrix(work, unknowns, rows)
        if "gauss-jordan" in work.problem.methods:
            work.uses("gauss-jordan")
            values = gauss_jordan(work, unknowns, rows)
        elif len(rows) <= _MOST_BY_ELIMINATION:
            self._eliminate(self.rows)
            return
        else:
            values = linear.solve([(row.coefficients, row.constant) for row in self.rows])
        work.say("The solution is:")
        found = [work.learn(unknown, values[unknown]) for unknown in unknowns]
        if all(len(each) == 1 for each in found):
            work.add(Results(tuple(each for (each,) in found)))
            return
        for statements in found:
            work.write(*statements)

    def terms(self, coefficients: dict[Unknown, Expr]) -> list[tuple[int, m.Math]]:
        """What is known by now stands as its value."""
        work, terms = self.work, []
        for unknown, coefficient in coefficients.items():
            sign, known = work.problem.signs.as_drawn(coefficient), unknown in work.known
            name = m.Group(work.notation(work.known[unknown])) if known else work.lettering.unknown(unknown)
            size = times(sign, coefficient)
            terms.append((sign, name if size == 1 else m.product(m.enclosed(work.notation(size)), name)))
        return terms

    def _shown(self, row: Row) -> m.Chain:
        """`12 A_x − 5 A_y = 300`"""
        return m.equals(m.summed(self.terms(row.coefficients)), self.work.notation(tidy(-row.constant)))

    def _finish(self, row: Row, label: m.Math) -> None:
        """A row with one unknown left."""
        work = self.work
        (unknown,) = (each for each in row.coefficients if each not in work.known)
        rest = total(
            [
                row.constant,
                *(times(size, work.known[each]) for each, size in row.coefficients.items() if each != unknown),
            ]
        )
        shown = [] if row.number and len(row.coefficients) == 1 else [self._shown(row)]
        work.write(*shown, *work.learn(unknown, quotient(times(-1, rest), row.coefficients[unknown])), label=label)

    def _eliminate(self, rows: list[Row]) -> None:
        work = self.work

        def labour(choice: tuple[Row, Unknown]) -> tuple[int, int]:
            pivot, unknown = choice
            ratios = [
                quotient(row.coefficients[unknown], pivot.coefficients[unknown])
                for row in rows
                if unknown in row.coefficients
            ]
            return len(ratios), sum(len(str(ratio)) for ratio in ratios)

        pivot, gone = min(((row, unknown) for row in rows for unknown in row.coefficients), key=labour)
        others = [row for row in rows if row is not pivot]
        if any(gone in row.coefficients for row in others):
            work.say(
                "Equation {} removes {} from {}.",
                pivot.tag,
                work.lettering.unknown(gone),
                series([row.tag for row in others if gone in row.coefficients]),
            )
        reduced = []
        for row in others:
            if gone not in row.coefficients:
                reduced.append(row)
                continue
            ratio = quotient(row.coefficients[gone], pivot.coefficients[gone])
            sign = work.problem.signs.as_drawn(ratio)
            factor = (
                [] if sign * ratio == 1 else [m.enclosed(work.notation(tidy(sign * ratio))), m.GAP, m.Mark("×"), m.GAP]
            )
            label, row = (
                _label(m.flat(m.Sum(((1, row.tag), (-sign, m.row(*factor, pivot.tag)))))),
                row.less(ratio, pivot),
            )
            if len(others) == 1:
                self._finish(row, label)
            else:
                reduced.append(
                    Row(row.coefficients, row.constant, work.write(self._shown(row), label=label, numbered=True))
                )
        if reduced:
            self._eliminate(reduced)
        self._finish(pivot, _label(m.Word("in"), m.GAP, pivot.tag))

    def _chain(self, key: Unknown) -> list[tuple[Row, Unknown]]:
        """The order in which the rows would give the other unknowns one by one, if `key` were known."""
        given, order = {key}, []
        while row := next((row for row in self.rows if len(row.coefficients.keys() - given) == 1), None):
            (unknown,) = row.coefficients.keys() - given
            order.append((row, unknown))
            given.add(unknown)
        return order

    def _substitute(self, key: Unknown) -> bool:
        """Carry one unknown through the rows as a symbol, until the last row gives its value."""
        work, order = self.work, self._chain(key)
        if len(order) != len(self.rows) - 1:
            return False
        name = work.lettering.unknown
        work.say("Each unknown in turn is written in terms of {}, and the last equation then gives that.", name(key))
        solved: dict[Unknown, Row] = {}

        def in_terms_of_key(row: Row) -> Row:
            for unknown in [each for each in row.coefficients if each in solved]:
                row = row.less(row.coefficients[unknown], solved[unknown])
            return row

        def formula(unknown: Unknown) -> m.Math:
            share, constant = solved[unknown].coefficients.get(key, ZERO), tidy(-solved[unknown].constant)
            terms = self.terms({key: tidy(-share)} if share != 0 else {})
            return m.summed([*terms, *(work.notation.terms(constant) if constant != 0 or not terms else [])])

        for row, unknown in order:
            reduced = in_terms_of_key(row)
            solved[unknown] = Row({}, ZERO).less(-sp.S.One / reduced.coefficients[unknown], reduced)
            work.write(m.equals(name(unknown), formula(unknown)), label=_label(m.Word("from"), m.GAP, row.tag))
        (last,) = (row for row in self.rows if all(row is not each for each, _ in order))
        self._finish(in_terms_of_key(last), _label(m.Word("in"), m.GAP, last.tag))
        for unknown, row in solved.items():
            value = tidy(-total([row.constant, row.coefficients.get(key, ZERO) * work.known[key]]))
            same = name(key) if isinstance(formula(unknown), m.Group) else formula(unknown)
            work.write(m.equals(name(unknown), same), *work.learn(unknown, value))
        return True
