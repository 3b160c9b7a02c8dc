"""Integrals in x, term by term where the integrand is a polynomial."""

from collections.abc import Collection
from functools import lru_cache

import sympy as sp
from sympy import Expr

from tutor.algebra import polynomials as poly
from tutor.algebra.exact import WORKING_DIGITS, ZERO, X, difference, tidy, times, total
from tutor.errors import TutorError

_ELEMENTARY = ("sin", "cos", "tan", "asin", "acos", "atan", "exp", "log")


def coefficients(function: Expr) -> list[Expr] | None:
    """The coefficients of 1, x, x², …, or None if the function is no polynomial in x."""
    found = _coefficients(function)
    return None if found is None else list(found)


@lru_cache(maxsize=2048)
def _coefficients(function: Expr) -> tuple[Expr, ...] | None:
    if not function.has(X):
        return (function,)
    size, rest = function.as_independent(X, as_Add=False) if function.is_Mul else (1, function)
    if size != 1 and poly.polynomial(rest) is not None and (own := _coefficients(tidy(rest))):
        return tuple(times(size, each) for each in own)
    powers: dict[int, list[Expr]] = {}
    for term in sp.Add.make_args(function):
        size, power = term.as_independent(X, as_Add=False)
        base, exponent = power.as_base_exp()
        if power != 1 and not (base == X and exponent.is_Integer and exponent > 0):
            polynomial = function.is_polynomial(X)
            return tuple(map(tidy, reversed(sp.Poly(function, X).all_coeffs()))) if polynomial else None
        powers.setdefault(0 if power == 1 else int(exponent), []).append(size)
    return tuple(total(powers.get(n, ())) for n in range(max(powers) + 1))


@lru_cache(maxsize=2048)
def derivative(function: Expr) -> Expr:
    if (powers := coefficients(function)) is None:
        return tidy(function.diff(X))
    return total(n * value * X ** (n - 1) for n, value in enumerate(powers) if n)


def slope(value: Expr, name: Expr) -> Expr:
    """Of what is linear in that symbol."""
    if (terms := poly.polynomial(value)) is None:
        return tidy(value.diff(name))
    return poly.expression({each - {(name, 1)}: size for each, size in terms.items() if (name, 1) in each})


def without(value: Expr, names: Collection[Expr]) -> Expr:
    """What is linear in these symbols, with zero for each."""
    if (terms := poly.polynomial(value)) is None:
        return total(sp.Add.make_args(value.xreplace(dict.fromkeys(names, ZERO))))
    gone = {(name, 1) for name in names}
    return poly.expression({each: size for each, size in terms.items() if gone.isdisjoint(each)})


def accumulated(function: Expr, start: Expr, value: Expr) -> Expr:
    """The function of x that has this derivative, and this value at `start`."""
    if (primitive := antiderivative(function)) is None:
        raise TutorError(f"{function} has no integral in closed form, so no diagram; use a simpler load")
    return total([value, primitive, -_limit(primitive, start)])


@lru_cache(maxsize=4096)
def at(function: Expr, place: Expr) -> Expr:
    if (value := _in_a_polynomial(function, place)) is not None:
        return value
    value = function.xreplace({X: place})
    if value.has(sp.nan):
        return _limit(function, place)
    return (
        total(term.xreplace({X: place}) for term in function.args)
        if function.is_Add and value.has(sp.Float)
        else tidy(value)
    )


def _closed(result: Expr) -> bool:
    if poly.polynomial(result) is not None:
        return True
    plain = all(type(call).__name__ in _ELEMENTARY for call in result.atoms(sp.Function))
    return plain and not result.has(sp.Integral, sp.I, sp.nan, sp.zoo, sp.oo)


@lru_cache(maxsize=256)
def antiderivative(function: Expr) -> Expr | None:
    """None where SymPy finds no elementary one."""
    if (powers := coefficients(function)) is not None:
        if poly.polynomial(function) is not None:
            return total(times(value, sp.Rational(1, n), *[X] * n) for n, value in enumerate(powers, 1))
        return sp.Add(*(value * X**n / n for n, value in enumerate(powers, 1)))
    result = sp.integrate(sp.expand(function), X, conds="none")
    # Beyond the end of a root's range SymPy offers a complex branch, and within it the real one.
    result = result.replace(lambda part: isinstance(part, sp.Piecewise), lambda part: part.args[-1].expr)
    return result if _closed(result) else None


def _is_noise(primitive: Expr, start: Expr, end: Expr) -> bool:
    """Whether terms that are carried as decimals cancel between the two ends, but for their rounding."""
    if poly.polynomial(primitive) is not None or not primitive.has(sp.Float):
        return False
    terms = sp.Add.make_args(sp.expand(primitive))
    ends = [sign * term.xreplace({X: place}) for sign, place in ((1, end), (-1, start)) for term in terms]
    return all(map(_closed, ends)) and total(ends) == 0


def integral(function: Expr, start: Expr, end: Expr) -> Expr:
    """Exact if there is a closed form, and otherwise by quadrature if no symbol is in the way."""
    if (primitive := antiderivative(function)) is not None:
        ends = [_limit(primitive, place) for place in (end, start)]
        if all(map(_closed, ends)):
            return ZERO if _is_noise(primitive, start, end) else difference(*ends)
    size, shape = function.as_independent(X, as_Add=False)
    if shape.free_symbols == {X} and start.is_number and end.is_number:
        return size * sp.Integral(shape, (X, start, end)).evalf(WORKING_DIGITS)
    raise TutorError(f"{function} has no integral in closed form; give its lengths as numbers, or use a simpler load")


@lru_cache(maxsize=4096)
def _in_a_polynomial(function: Expr, place: Expr) -> Expr | None:
    parts = poly.polynomials((function, place))
    value = None if parts is None else poly.substituted(parts[0], X, parts[1])
    return None if value is None else poly.expression(value)


def _limit(function: Expr, place: Expr) -> Expr:
    if (value := _in_a_polynomial(function, place)) is not None:
        return value
    value = function.xreplace({X: place})
    return tidy(value if _closed(value) else sp.limit(function, X, place, "-" if place != 0 else "+"))
