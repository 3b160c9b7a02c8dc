"""Keeping expressions small and deciding when they are zero, without `simplify`."""

import math
import zlib
from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache

import sympy as sp
from sympy import Expr

from tutor.algebra import polynomials as poly
from tutor.algebra.quotients import factored, factored_quotient, spend_on

ZERO, ONE, HALF = sp.S.Zero, sp.S.One, sp.S.Half
WORKING_DIGITS = 30
_NOISE = 1e-18  # of a sum's largest term. Stiffnesses a million apart cost a system of equations that many digits.
_LONGEST_CLOSED_FORM = 60
_FUNCTIONS: dict[str, Callable[..., float]] = {
    name: getattr(math, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan", "exp", "log")
} | {"Abs": abs, "Max": max, "Min": min, "cot": lambda angle: 1 / math.tan(angle)}


@cache
def symbol(name: str) -> Expr:
    return sp.Symbol(name, positive=True)


X = symbol("x")


def tidy(value: Expr) -> Expr:
    """One standard form: polynomials expanded, quotients and roots of sums factored."""
    if value.is_Atom or (value.is_Mul and not any(map(_holds_sum, value.args))):
        return value
    return _tidy_compound(value)


def _holds_sum(factor: Expr) -> bool:
    """The square root of a sum of symbols is as tidy as it gets, so does not count."""
    if factor.is_Pow and factor.base.is_Add:
        return factor.base.is_number or abs(factor.exp) != HALF
    return factor.is_Add


@lru_cache(maxsize=8192)
def _tidy_compound(value: Expr) -> Expr:
    if (terms := poly.polynomial(value)) is not None:
        return poly.expression(terms)
    if (plain := factored_quotient(value)) is not None:
        return plain
    awkward = [power for power in value.atoms(sp.Pow) if power.base.has(sp.Add) and not _is_counting(power.exp)]
    if not awkward:
        value = _without_squared_sines(_expand(value))
    elif value.is_number:
        value = _tidy_number(value, awkward)
    elif len(_surds(value)) > 1 and (plain := {each: _apart(each) for each in awkward}) and all(plain.values()):
        return _gathered(_expand(value.xreplace(plain)))
    else:
        spend_on(value)
        above, below = sp.together(value).as_numer_denom()
        above, below = _without_squared_sines(_expand(above)), _without_squared_sines(_expand(below))
        value = factored(above / below)
    if value.is_number and not value.is_Atom and (value.has(sp.Float) or sp.count_ops(value) > _LONGEST_CLOSED_FORM):
        return ZERO if _cancels(value) else value.evalf(WORKING_DIGITS)
    return ZERO if not value.is_Atom and (awkward or value.has(sp.Function)) and _cancels(value) else value


def _surds(value: Expr) -> set[Expr]:
    return {power for power in value.atoms(sp.Pow) if power.base.is_number and not power.exp.is_Integer}


def _by_symbols(value: Expr) -> dict[Expr, Expr]:
    """The number that multiplies each product of symbols."""
    found: dict[Expr, Expr] = {}
    for term in sp.Add.make_args(value):
        number, rest = term.as_independent(*term.free_symbols, as_Add=False)
        found[rest] = found.get(rest, ZERO) + number
    return found


def _apart(power: Expr) -> Expr | None:
    """A whole power of a number times symbols, with that number tidied. Factoring several surds can take minutes."""
    (rest, number), *others = _by_symbols(power.base).items()
    if others or rest.has(sp.Add) or not power.exp.is_Integer:
        return None
    size = tidy(number**power.exp)
    return (size.evalf(WORKING_DIGITS) if size.as_numer_denom()[1].has(sp.Add) else size) * rest**power.exp


def _gathered(value: Expr) -> Expr:
    return sp.Add(*(term * rest for rest, size in _by_symbols(value).items() for term in sp.Add.make_args(tidy(size))))


def _is_counting(exponent: Expr) -> bool:
    return exponent.is_Integer and exponent.p > 0


def _expand(value: Expr) -> Expr:
    return value.expand(power_base=False, power_exp=False, log=False, basic=False)


def _tidy_number(value: Expr, awkward: list[Expr]) -> Expr:
    """Clear one or two surds from a denominator; more would make the answer hundreds of characters long."""
    surds = _surds(value)
    plain = all(surd.base.is_Rational and surd.exp.q == 2 for surd in surds) and not value.has(sp.Function, sp.pi)
    if plain and len(surds) <= 3 and all(power.exp.is_Integer for power in awkward):
        return _expand(sp.radsimp(value))
    return _expand(value)


def _without_squared_sines(value: Expr) -> Expr:
    squares = {
        power: (1 - sp.cos(power.base.args[0]) ** 2) * power.base ** (power.exp - 2)
        for power in value.atoms(sp.Pow)
        if isinstance(power.base, sp.sin) and power.exp.is_Integer and power.exp >= 2
    }
    return min(value, _expand(value.xreplace(squares)), key=sp.count_ops) if squares else value


def _cancels(value: Expr) -> bool:
    """Whether a sum of surds or sines is zero by an identity that expanding does not see."""
    if value.is_Mul:
        return any(_cancels(factor) for factor in value.args)
    if not value.is_Add:
        return False
    point = {name: sp.Rational(1000 + zlib.crc32(name.name.encode()) % 997, 1999) for name in value.free_symbols}
    terms = [term.xreplace(point).evalf(2 * WORKING_DIGITS) for term in value.args]
    return bool(abs(sum(terms)) <= max(map(abs, terms)) * _NOISE)


def total(terms: Iterable[Expr]) -> Expr:
    """A tidy sum, in which terms carried as decimals cancel to an exact zero."""
    return _total(*terms)


@lru_cache(maxsize=8192)
def _total(*terms: Expr) -> Expr:
    if (parts := poly.polynomials(terms)) is not None:
        return poly.expression(poly.added(parts))
    result = tidy(sp.Add(*terms))
    if not result.is_Rational and result.has(sp.Float) and _cancels(sp.Add(*terms, evaluate=False)):
        return ZERO
    return result


@lru_cache(maxsize=1024)
def summed_up(value: Expr) -> Expr:
    """Tidy, with the terms that are carried as decimals cancelled as in `total`."""
    return total(sp.Add.make_args(sp.expand(value))) if value.has(sp.Float) else tidy(value)


@lru_cache(maxsize=8192)
def times(*factors: Expr | int) -> Expr:
    parts = poly.polynomials(factors)
    return tidy(sp.Mul(*factors)) if parts is None else poly.expression(poly.multiplied(parts))


@lru_cache(maxsize=4096)
def quotient(above: Expr, below: Expr | int) -> Expr:
    parts = poly.polynomials((above, below))
    inverse = parts and poly.power(parts[1], -1)
    return poly.expression(poly.multiplied((parts[0], inverse))) if parts and inverse else tidy(above / below)


def product(*factors: Expr | int) -> Expr:
    """As `times`, but what is no polynomial stays untidied, which is cheaper for a term that is yet to be summed."""
    return sp.Mul(*factors) if poly.polynomials(factors) is None else times(*factors)


def ratio(above: Expr, below: Expr) -> Expr:
    """To `quotient` as `product` is to `times`."""
    return above / below if below.is_Add or poly.polynomials((above, below)) is None else quotient(above, below)


@lru_cache(maxsize=8192)
def difference(first: Expr, second: Expr) -> Expr:
    return _total(first, product(-1, second))


def equal(first: Expr, second: Expr) -> bool:
    return first is second or difference(first, second) is ZERO


def square_root(value: Expr) -> Expr:
    """The root with squared factors taken out: √(4a² + 4h²) is 2√(a² + h²)."""
    value = tidy(value)
    return sp.sqrt(sp.factor_terms(value) if value.is_Add else value)


def approximate(value: Expr, sample: Mapping[Expr, float]) -> float:
    """The value as a float, many times faster than `evalf`."""
    if value.is_Rational:
        return value.p / value.q
    if value.is_Symbol:
        return sample[value]
    if value.is_Atom:
        return float(value)
    parts = [approximate(part, sample) for part in value.args]
    if value.is_Add:
        return math.fsum(parts)
    if value.is_Mul:
        return math.prod(parts)
    if value.is_Pow:
        return math.pow(*parts)
    if function := _FUNCTIONS.get(type(value).__name__):
        return function(*parts)
    return float(value.func(*parts))
