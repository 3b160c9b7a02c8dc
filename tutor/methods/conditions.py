"""Inequalities that are supposed and not claimed: ranges of x, and the conditions under which a case holds."""

import random
from collections.abc import Iterable, Sequence

import sympy as sp
from sympy import Expr

from tutor.algebra.exact import total
from tutor.document import maths as m
from tutor.figures.lettering import name
from tutor.methods.worksheet import Worksheet

_TRIALS = 100


def _spaced(*parts: m.Math) -> m.Math:
    return m.row(*[each for part in parts for each in (m.GAP, part)][1:])


def between(work: Worksheet, start: Expr, end: Expr) -> m.Math:
    return _spaced(work.notation(start, "given"), m.Mark("<"), name("x"), m.Mark("<"), work.lettering.length(end))


def inequality(work: Worksheet, positive: Expr) -> m.Math:
    """`2a ≥ L`, with no minus sign and no factor that makes no difference."""
    signs = work.problem.signs
    terms = sp.Add.make_args(signs.essence(positive))
    sides = [total(sign * term for term in terms if signs.as_drawn(term) == sign) for sign in (1, -1)]
    if len(terms) == 1:
        sides = [terms[0], sp.S.Zero]
    if sides[0].is_number:
        return _spaced(work.notation(sides[1]), m.Mark("≤"), work.notation(sides[0]))
    return _spaced(work.notation(sides[0]), m.Mark("≥"), work.notation(sides[1]))


def proviso(work: Worksheet, conditions: Iterable[Expr]) -> m.Math:
    """`if a ≥ b and P ≥ qL`, or with no condition, `otherwise`."""
    tests = dict.fromkeys(inequality(work, each) for each in conditions if work.problem.signs.proved(each) != 1)
    joined = [each for test in tests for each in (m.Word("and"), test)][1:]
    return m.flat(_spaced(m.Word("if"), *joined)) if joined else m.Word("otherwise")


def telling(conditions: Sequence[Expr]) -> list[Expr]:
    """Of conditions that are each needed, leave out those with roots that no trial breaks while the plain ones hold."""
    plain = [each for each in conditions if all(power.exp.is_Integer for power in each.atoms(sp.Pow))]
    if not plain or len(plain) == len(conditions):
        return list(conditions)
    chance, letters = random.Random(0), sorted({s for each in conditions for s in each.free_symbols}, key=str)
    trials = ({each: sp.Float(10 ** chance.uniform(-1, 1)) for each in letters} for _ in range(_TRIALS))
    fitting = [trial for trial in trials if all(each.xreplace(trial).is_positive for each in plain)]
    return [
        each
        for each in conditions
        if each in plain or not fitting or not all(each.xreplace(trial).is_positive for trial in fitting)
    ]
