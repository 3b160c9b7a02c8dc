"""Proof that what is printed holds: the final values are put into every line."""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from types import MappingProxyType
from typing import Any

import mpmath
import sympy as sp
from sympy import Expr

from tutor.algebra.exact import approximate, product, ratio, total
from tutor.document import maths as m
from tutor.document.blocks import Document, Equation, Paragraph, Results, Step, Table
from tutor.document.decimals import as_decimal, printed_value

_SENSES: dict[m.Math | None, int] = {m.Word("(T)"): 1, m.Word("(C)"): -1}
_SENSES |= {m.Mark(arrow): sign for arrows, sign in (("↑→↺", 1), ("↓←↻", -1)) for arrow in arrows}
_ORDERS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    ">": operator.gt,
    "≤": operator.le,
    "≥": operator.ge,
}


def evaluate(node: m.Math, number: Callable[[m.Number], Expr] = lambda node: node.value) -> Expr:
    """What a piece of maths stands for, with unknowns left as symbols."""

    def value(part: m.Math) -> Expr:
        return evaluate(part, number)

    match node:
        case m.Number():
            return number(node)
        case m.Name(value=symbol) if symbol is not None:
            return symbol
        case m.Sum(terms):
            return sp.Add(*(sign * value(term) for sign, term in terms))
        case m.Product(factors):
            return sp.Mul(*map(value, factors))
        case m.Power(m.Group(inner, "⟨⟩"), exponent):
            return sp.Heaviside(value(inner)) * value(inner) ** value(exponent)
        case m.Group(inner, "||"):
            return abs(value(inner))
        case m.Group(inner) | m.Boxed(inner):
            return value(inner)
        case m.Fraction(above, below):
            return value(above) / value(below)
        case m.Power(base, exponent):
            return value(base) ** value(exponent)
        case m.Root(inner):
            return sp.sqrt(value(inner))
        case m.Call(function, argument):
            return getattr(sp, function)(value(argument))
        case m.Degrees(inner):
            return value(inner) * sp.pi / 180
        case m.Integral(integrand, variable, lower, upper):
            return sp.Integral(value(integrand), (value(variable), value(lower), value(upper)))
        case m.Measure(size, sign=sign, scale=scale):
            return sign * scale * value(size)
    raise ValueError(f"{node} has no value")


def worked_out(node: m.Math, values: Mapping[Expr, Expr] = MappingProxyType({})) -> Expr:
    """What it stands for with these values put in, multiplied out where it is a polynomial."""
    match node:
        case m.Name(value=symbol) if symbol is not None:
            return symbol.xreplace(values)
        case m.Sum(terms):
            return total(product(sign, worked_out(term, values)) for sign, term in terms)
        case m.Product(factors):
            return product(*(worked_out(each, values) for each in factors))
        case m.Group(inner, "()" | "[]"):
            return worked_out(inner, values)
        case m.Fraction(above, below):
            return ratio(worked_out(above, values), worked_out(below, values))
        case m.Power(m.Name() as base, m.Number(value=sp.Integer() as exponent)):
            return product(*[worked_out(base, values)] * int(exponent))
    return evaluate(node).xreplace(values).doit()


def as_printed(node: m.Math) -> Expr:
    """What a calculator gives for the digits on the page."""
    return evaluate(node, lambda number: sp.Rational(*printed_value(number).as_integer_ratio()))


def audit(document: Document, sample: Mapping[Expr, float]) -> list[m.Math]:
    """The printed statements and numbers that do not hold. `sample` gives the symbols generic values."""
    numeric = {name: approximate(value, sample) for name, value in document.given.items()}
    sample = _Overlay({name: numeric[name] for name in document.settled}, sample)

    def sound(node: m.Math) -> bool:
        if isinstance(node, m.Chain):
            return _well_sensed(node) and _holds(node, document.values, sample, numeric)
        return _well_rounded(node) if isinstance(node, m.Number) else _well_bracketed(node)

    statements = (statement for step in document.steps for statement in _statements(step))
    return [node for statement in statements for node in m.walk(statement) if not sound(node)]


def _well_sensed(chain: m.Chain) -> bool:
    """An arrow must tell the sign that it stands for. A roller's R is positive along its own direction."""
    roller = isinstance(chain.items[0], m.Name) and chain.items[0].letter == "R"
    return roller or all(
        _SENSES.get(each.sense, each.sign) == each.sign for each in chain.items if isinstance(each, m.Measure)
    )


def _well_bracketed(node: m.Math) -> bool:
    """A sum that is multiplied, raised or subtracted with no brackets would be read as something else."""
    match node:
        case m.Product((first, *rest)) if rest:
            return not any(isinstance(each, m.Sum) for each in rest) and len(m.signed(first)) == 1
        case m.Power(base, exponent) if not isinstance(exponent, m.Mark):
            return not isinstance(base, m.Sum | m.Product | m.Fraction)
        case m.Sum(terms):
            return not any(sign < 0 and isinstance(term, m.Sum) for sign, term in terms)
    return True


def _statements(step: Step) -> Iterator[m.Math]:
    for block in step.blocks:
        match block:
            case Step():
                yield from _statements(block)
            case Equation(statements=statements, claims=claims):
                yield from (*statements, *claims)
            case Results(statements) | Table(claims=statements):
                yield from statements
            case Paragraph(words):
                yield from (part for part in words if isinstance(part, m.Math))


def _well_rounded(number: m.Number) -> bool:
    shown = printed_value(number)
    last_place = Decimal(1).scaleb(int(shown.normalize().as_tuple().exponent))
    return abs(as_decimal(number.value) - shown) <= last_place / 2 and (shown != 0 or number.value == 0)


def _holds(chain: m.Chain, values: Mapping[Expr, Expr], sample: Mapping[Expr, float], given: dict[Expr, float]) -> bool:
    """A link holds for any values of the symbols or, where it puts numbers in, for the given ones."""
    links = list(zip(pairwise(chain.items), chain.relations, strict=True))
    if any(isinstance(each, m.Matrix) for each in m.walk(chain)):
        entries = (zip(_entries(left), _entries(right), strict=True) for (left, right), _ in links)
        links = [(pair, "=") for rows in entries for first, second in rows for pair in zip(first, second, strict=True)]
    for (left, right), relation in links:
        points: list[Mapping[Expr, float]] = [sample]
        if given and any(
            given.keys().isdisjoint(evaluate(side).xreplace(values).free_symbols) for side in (left, right)
        ):
            points.append(_Overlay(given, sample))
        if not any(_link_holds(left, relation, right, values, point) for point in points):
            return False
    return True


def _entries(node: m.Math) -> list[list[m.Math]]:
    """Of a sum or product of matrices, multiplied out. A name has no entries here, so stands in no such chain."""
    match node:
        case m.Matrix(rows):
            return list(map(list, rows))
        case m.Group(inner):
            return _entries(inner)
        case m.Sum(terms):
            signs, parts = [sign for sign, _ in terms], [_entries(term) for _, term in terms]
            return [
                [m.Sum(tuple(zip(signs, cells, strict=True))) for cells in zip(*rows, strict=True)]
                for rows in zip(*parts, strict=True)
            ]
        case m.Product((first, *others)):
            rest = _entries(m.product(*others))
            if not isinstance(first, m.Matrix):
                return [[m.Product((first, each)) for each in row] for row in rest]
            return [
                [
                    m.Sum(tuple((1, m.Product(pair)) for pair in zip(row, column, strict=True)))
                    for column in zip(*rest, strict=True)
                ]
                for row in first.rows
            ]
    raise ValueError(f"{node} is no matrix")


class _Overlay(dict[Expr, float]):
    def __init__(self, first: Mapping[Expr, float], rest: Mapping[Expr, float]) -> None:
        super().__init__(first)
        self.rest = rest

    def __missing__(self, name: Expr) -> float:
        return self.rest[name]


def _link_holds(
    left: m.Math, relation: str, right: m.Math, values: Mapping[Expr, Expr], point: Mapping[Expr, float]
) -> bool:
    def number(part: m.Math) -> float:
        return _number(evaluate(part).xreplace(values), point)

    def bulk(part: m.Math) -> float:
        """Its size if nothing in it cancelled."""
        match part:
            case m.Sum(terms):
                return math.fsum(bulk(term) for _, term in terms)
            case m.Product(factors):
                return math.prod(map(bulk, factors))
            case m.Group(inner) | m.Boxed(inner):
                return bulk(inner)
            case m.Fraction(above, below):
                return bulk(above) / abs(number(below))
            case m.Integral(integrand):
                return abs(number(replace(part, integrand=m.Group(integrand, "||"))))
        return abs(number(part))

    first, second = ([sign * number(part) for sign, part in m.signed(side)] for side in (left, right))
    if relation in _ORDERS:
        return _ORDERS[relation](math.fsum(first), math.fsum(second))
    gap = abs(math.fsum(first) - math.fsum(second)) - 1e-13
    return gap <= 1e-9 * max(map(abs, first + second)) or gap <= 1e-10 * max(bulk(left), bulk(right))


def _number(value: Expr, point: Mapping[Expr, float]) -> float:
    def quadrature(integral: Any) -> Expr:
        (variable, lower, upper), function = integral.limits[0], integral.function
        limits = [approximate(lower, point), approximate(upper, point)]
        return sp.Float(mpmath.quad(lambda x: approximate(function, _Overlay({variable: float(x)}, point)), limits))

    try:
        return approximate(value.xreplace({each: quadrature(each) for each in value.atoms(sp.Integral)}), point)
    except ValueError:  # A root that exists only for other values of the symbols is complex here, and holds as such.
        number = complex(value.xreplace({name: sp.Float(point[name], 30) for name in value.free_symbols}).evalf())
        return number.real + math.e * number.imag
