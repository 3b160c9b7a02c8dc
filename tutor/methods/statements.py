"""Linear equations that are stated as they come, and solved one at a time as far as they allow."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from sympy import Expr

from tutor.algebra.calculus import slope, without
from tutor.algebra.exact import tidy
from tutor.algebra.linear import Echelon
from tutor.document import maths as m
from tutor.document.audit import worked_out
from tutor.mechanics.unknowns import Unknown
from tutor.methods.systems import System
from tutor.methods.worksheet import Worksheet

Form = tuple[dict[Unknown, Expr], Expr]


class Statement(NamedTuple):
    label: m.Math
    left: m.Math
    right: m.Math


def linear_form(work: Worksheet, statement: Statement, unknowns: Sequence[Unknown]) -> Form:
    """The coefficient of each unknown that is still open, and the rest, all taken to the left."""
    value = worked_out(m.Sum(((1, statement.left), (-1, statement.right))), work.values)
    symbols = {each: work.lettering.symbol(each) for each in unknowns if each not in work.known}
    present = value.free_symbols
    coefficients = {each: slope(value, symbol) for each, symbol in symbols.items() if symbol in present}
    constant = without(value, [symbols[each] for each in coefficients])
    return {each: size for each, size in coefficients.items() if size != 0}, constant


def solve_statements(
    work: Worksheet,
    unknowns: Sequence[Unknown],
    statements: Sequence[Statement],
    scale: Callable[[Expr], Expr] = tidy,
) -> None:
    """`scale` clears an equation of a factor such as 1/EI. Statements that are not needed are passed over."""
    left = list(statements)

    def form(statement: Statement) -> Form:
        coefficients, constant = linear_form(work, statement, unknowns)
        return {each: tidy(scale(size)) for each, size in coefficients.items()}, tidy(scale(constant))

    while opened := [each for each in unknowns if each not in work.known]:
        forms = {each: found for each in left if (found := form(each))[0]}
        block = _smallest_block(work, forms, len(opened))
        left = [each for each in left if each not in block]
        if len(block) > 1:
            system = System(work, [each for each in opened if any(each in forms[row][0] for row in block)])
            for statement in block:
                system.add(statement.label, [m.equals(statement.left, statement.right)], *forms[statement])
            system.solve()
            continue
        (single,) = block
        ((unknown, size),), constant = forms[single][0].items(), forms[single][1]
        conclusion = work.learn(unknown, tidy(-constant / size))
        trivial = single.left == work.lettering.unknown(unknown) and single.right == work.notation(work.known[unknown])
        work.write(*([] if trivial else [m.equals(single.left, single.right)]), *conclusion, label=single.label)


def _smallest_block(work: Worksheet, forms: Mapping[Statement, Form], unknowns: int) -> list[Statement]:
    """The fewest statements that can be solved by themselves."""

    def independent(statements: Iterable[Statement]) -> list[Statement]:
        echelon, number = Echelon(), work.problem.signs.number
        return [each for each in statements if echelon.takes({k: number(size) for k, size in forms[each][0].items()})]

    for size in (1, 2, 3):
        for block in combinations([each for each in forms if len(forms[each][0]) <= size], size):
            if len({unknown for each in block for unknown in forms[each][0]}) == size == len(independent(block)):
                return list(block)
    return list(forms) if len(forms) == unknowns else independent(forms)
