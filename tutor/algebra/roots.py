"""Where a function of x changes its sign between two places, exactly wherever there is a closed form."""

from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import sympy as sp
from sympy import Expr

from tutor.algebra.calculus import at, coefficients, derivative
from tutor.algebra.exact import ONE, WORKING_DIGITS, ZERO, X, approximate, difference, product, quotient, tidy, total
from tutor.algebra.quotients import factored
from tutor.algebra.signs import Signs
from tutor.errors import TutorError

_GRID = 96


class Crossing(NamedTuple):
    """It lies between the two places only if each of the `conditions` is positive. `rising` is None if open."""

    place: Expr
    rising: bool | None
    conditions: tuple[Expr, ...] = ()


class NoClosedFormError(TutorError):
    def __init__(self) -> None:
        super().__init__("the place of this extreme has no closed form in these symbols; add `given` values for them")


def crossings(function: Expr, start: Expr, end: Expr, signs: Signs) -> list[Crossing]:
    if not function.has(X):
        return []
    powers = coefficients(function)
    if powers is not None and len(powers) == 2:
        return _of_factor(function, start, end, signs)
    if (shape := _shape(at(function, total([start, product(difference(end, start), X)])))) is not None:
        places = [total([start, product(difference(end, start), share)]) for share in _shares(shape)]
        return [Crossing(place, _rising(function, place, signs)) for place in places]
    try:
        if powers is None:
            raise NoClosedFormError
        factors = (factor for factor, times in sp.factor_list(sp.numer(sp.together(function)))[1] if times % 2)
        found = [each for factor in factors if factor.has(X) for each in _of_factor(tidy(factor), start, end, signs)]
    except (NoClosedFormError, sp.PolynomialError):
        if function.free_symbols.isdisjoint(signs.given):
            raise NoClosedFormError from None
        numeric = (tidy(value.xreplace(signs.given)) for value in (function, start, end))
        return crossings(next(numeric), next(numeric), next(numeric), signs)
    found = [each._replace(rising=_rising(function, each.place, signs)) for each in found]
    return sorted(found, key=lambda each: signs.number(each.place))


def _rising(function: Expr, place: Expr, signs: Signs) -> bool | None:
    sign = signs.with_given(at(derivative(function), place))
    return sign > 0 if sign else None


def _of_factor(function: Expr, start: Expr, end: Expr, signs: Signs) -> list[Crossing]:
    powers = coefficients(function) or []
    if len(powers) == 2:
        place = quotient(product(-1, powers[0]), powers[1])
        margins = [difference(place, start), difference(end, place)]
        return _within(place, _rising(function, place, signs), margins, signs)
    ends = [at(function, place) for place in (start, end)]
    first, last = map(signs.with_given, ends)
    trend = _one_sign(derivative(function), start, end, signs)
    if (
        first is not None
        and last is not None
        and first * last >= 0
        and (trend or _one_sign(function, start, end, signs))
    ):
        return []
    if len(powers) != 3:
        raise NoClosedFormError
    c, b, a = powers
    square = factored(total([b**2, -4 * a * c]))
    found = []
    for sense in (1, -1):
        place = tidy((sense * sp.sqrt(square) - b) / (2 * a))
        if trend or (first and last and first != last):
            found += (
                _within(place, sense > 0, [-sense * ends[0], sense * ends[1]], signs)
                if sense == (trend or last)
                else []
            )
        elif signs.with_given(square) not in (0, -1):
            found += _within(place, sense > 0, [square, place - start, end - place], signs)
    return found


def _one_sign(polynomial: Expr, start: Expr, end: Expr, signs: Signs) -> int | None:
    """A polynomial keeps the sign that all its Bernstein coefficients share."""
    powers = coefficients(tidy(polynomial.xreplace({X: start + (end - start) * X}))) or []
    degree = len(powers) - 1
    weights = (
        total(powers[k] * sp.binomial(n, k) / sp.binomial(degree, k) for k in range(n + 1)) for n in range(degree + 1)
    )
    found = {signs.with_given(weight) for weight in weights} - {0}
    return found.pop() if len(found) == 1 else None


def _within(place: Expr, rising: bool | None, conditions: list[Expr], signs: Signs) -> list[Crossing]:
    known = {tidy(each): signs.with_given(each) for each in conditions}
    if any(sign in (0, -1) for sign in known.values()):
        return []
    doubtful = tuple(each for each, sign in known.items() if sign is None)
    return [] if signs.exclude_each_other(doubtful) else [Crossing(place, rising, doubtful)]


def _shape(function: Expr) -> Expr | None:
    """The function without its common factor, if that leaves no symbol but x."""
    parts: dict[Expr, Expr] = {}
    for term in sp.Add.make_args(sp.expand(function) if function.is_Mul else function):
        size, part = term.as_independent(X, as_Add=False)
        parts[part] = parts.get(part, ZERO) + size
    lead = next(iter(parts.values()))
    shape = sp.Add(*(quotient(size, lead) * part for part, size in parts.items()))
    return shape if shape.free_symbols <= {X} else None


def _shares(shape: Expr) -> list[Expr]:
    """The crossings between 0 and 1 of a function of x alone."""
    powers = coefficients(shape)
    found = [_polished(shape, share) for share in _located(shape)]
    if powers is None or not found:
        return found
    for share in {ZERO, ONE, *(each for each in found if each.is_Rational)}:
        while len(powers) > 3 and total(each * share**n for n, each in enumerate(powers)) == 0:
            powers = [total(each * share**k for k, each in enumerate(powers[n:])) for n in range(1, len(powers))]
    exact: list[Expr] = []
    if len(powers) > 3 and all(each.is_Rational for each in powers):
        factors = sp.Poly(powers[::-1], X).factor_list()[1]
        exact = [
            root for factor, _ in factors if factor.degree() == 2 for root in _quadratic(factor.all_coeffs()[::-1])
        ]
    elif len(powers) == 3:
        exact = _quadratic(powers)
    return [next((root for root in exact if abs(float(root) - float(each)) < 1e-10), each) for each in found]


def _quadratic(powers: list[Expr]) -> list[Expr]:
    c, b, a = powers
    square = total([b**2, -4 * a * c])
    return (
        [tidy((sense * sp.sqrt(square) - b) / (2 * a)) for sense in (1, -1)]
        if square.is_Rational and square > 0
        else []
    )


def _located(shape: Expr) -> list[tuple[float, float]]:
    """Intervals with one crossing each. A polynomial is monotonic between the crossings of its derivative."""
    powers = coefficients(shape)
    if powers is None:
        marks = [min(max(step / _GRID, 1e-9), 1 - 1e-9) for step in range(_GRID + 1)]
    else:
        turns = _located(derivative(shape)) if len(powers) > 2 else []
        marks = [0.0, *(low for low, _ in turns), 1.0]
    values = [(mark, approximate(shape, {X: mark})) for mark in marks]
    noise = 1e-12 * max(abs(approximate(shape, {X: mark})) for mark in (0.13, 0.46, 0.81, *marks))
    found = []
    for (low, first), (high, last) in pairwise(each for each in values if abs(each[1]) > noise):
        if first * last < 0:
            for _ in range(42):
                middle = (low + high) / 2
                low, high = (middle, high) if approximate(shape, {X: middle}) * first > 0 else (low, middle)
            found.append((low, high))
    return found


def _polished(shape: Expr, interval: tuple[float, float]) -> Expr:
    """A fraction if that is the root, and otherwise its decimal to the working digits."""
    near = Fraction(interval[0]).limit_denominator(2000)
    if abs(near - interval[0]) < 1e-5 and at(shape, exact := sp.Rational(near.numerator, near.denominator)) == 0:
        return exact
    root, slope = sp.Float(interval[0], WORKING_DIGITS + 5), derivative(shape)
    for _ in range(3):
        root -= (shape.xreplace({X: root}) / slope.xreplace({X: root})).evalf(WORKING_DIGITS + 5)
    return sp.Float(root, WORKING_DIGITS)
