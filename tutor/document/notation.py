"""From SymPy expressions to maths as a textbook writes it: `3qL²/2`, `P(L − a)/L`, `28.28`."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import Literal

import sympy as sp
from sympy import Expr

from tutor.algebra.calculus import coefficients
from tutor.algebra.exact import HALF, ONE, ZERO, X, product, quotient, tidy, times
from tutor.algebra.polynomials import polynomial
from tutor.algebra.quotients import factored
from tutor.algebra.signs import Signs
from tutor.document import maths
from tutor.document.decimals import as_decimal, printed_value, rounded, significant_digits
from tutor.document.maths import Call, Degrees, Fraction, Group, Math, Name, Number, Power, Product, Root, Sum

Role = Literal["given", "working", "answer"]
_Sides = tuple[int, list[Math], list[Math]]
_TRIGONOMETRY = (sp.sin, sp.cos, sp.tan, sp.cot)
_SMALL_DENOMINATOR = 1000
_STIFFNESSES = ("E", "I", "A", "EI", "EA")


@lru_cache(maxsize=512)
def whole(number: int) -> Number:
    return rounded(sp.Integer(number), 40)


def small_fraction(value: Expr) -> Math:
    return Fraction(whole(value.p), whole(value.q), "small")


@lru_cache(maxsize=512)
def symbol_name(symbol: Expr) -> Name:
    match = re.fullmatch(r"([A-Za-z]+?)(?:_?(\d+)|_(\w+))?", symbol.name)
    letter, subscript = (match[1], match[2] or match[3] or "") if match else (symbol.name, "")
    if len(letter) > 1 and letter not in ("EI", "EA"):
        case = "CAPITAL" if letter[0].isupper() else "SMALL"
        letter = unicodedata.lookup(f"GREEK {case} LETTER {letter.upper().replace('LAMBDA', 'LAMDA')}")
    return Name(letter, subscript, value=symbol)


def renamed(node: Math, symbol: Expr, name: Math) -> Math:
    return maths.rewritten(node, lambda part: name if isinstance(part, Name) and part.value == symbol else part)


@dataclass(frozen=True)
class Notation:
    """`decimal` problems round their numbers; the others keep fractions and roots. Loads are written first."""

    signs: Signs
    decimal: bool = False
    digits: int = 4
    loads: frozenset[Expr] = frozenset()
    point: str = "."
    _written: dict[tuple[Expr, Role], Math] = field(default_factory=dict, init=False, compare=False)
    _products: dict[tuple[Expr, Role], _Sides] = field(default_factory=dict, init=False, compare=False)

    def __call__(self, value: Expr, role: Role = "working") -> Math:
        if (found := self._written.get((value, role))) is None:
            to_work_on = role == "answer" and value.has(X)
            found = self._written[value, role] = maths.summed(self.terms(value, "working" if to_work_on else role))
        return found

    def distance(self, value: Expr) -> Math:
        """A share of the length up to a section at x stays a share: `2(L − x)/3`."""
        powers = coefficients(value) or []
        if len(powers) < 2 or not (rate := powers[1]).is_Rational or rate.q > 24 or abs(rate.p) in (0, rate.q):
            return self(value)
        share = abs(rate)
        if self.decimal and any(each.is_number and significant_digits(abs(each / share)) > 4 for each in value.args):
            return self(value)
        run = self(quotient(value, share))
        above = maths.product(whole(share.p), maths.enclosed(run)) if share.p != 1 else run
        return Fraction(above, whole(share.q)) if share.q != 1 else above

    def times(self, factors: Sequence[Expr]) -> Math:
        """`½(w)(L)`"""
        return maths.product(*self.factors(factors))

    def factors(self, values: Sequence[Expr]) -> list[Math]:
        """Each in brackets, unless it stands alone."""
        if len(values) == 1:
            return [self(values[0])]
        leading = [small_fraction(values[0])] if len(values) > 2 and values[0].is_Rational and 0 < values[0] < 1 else []
        return [*leading, *(Group(self(value)) for value in values[len(leading) :])]

    def terms(self, value: Expr, role: Role = "working") -> list[tuple[int, Math]]:
        if (
            self.decimal
            and value.is_Mul
            and value.free_symbols == {X}
            and value.has(sp.Add)
            and (powers := coefficients(value))
        ):
            return [
                self._term(sp.Mul(each, X**n, evaluate=not each.is_Add or not n), role)
                for n, each in enumerate(powers)
                if each != 0
            ]
        if not value.is_Add or (self.decimal and value.is_number):
            return [self._term(value, role)]
        if value.has(X) and (rigidity := _rigidity_under(value)) is not ONE:
            inner = maths.summed(self.terms(times(value, rigidity), role))
            return [(1, Product((Fraction(whole(1), self(rigidity)), Group(inner, "[]"))))]
        if value.has(X):
            return self._in_powers_of_x(value, role)
        parts = self._gathered(value) if self.decimal else self._by_load(value)
        return self._ordered(parts, role)

    def number(self, value: Expr, role: Role = "working") -> Number:
        """What ends after a few digits is printed whole, except in an answer."""
        exact = significant_digits(value)
        if exact <= {"given": 12, "working": self.digits + 2, "answer": 0}[role]:
            return rounded(value, exact, self.point, 3 if role == "given" else 4)
        if role == "answer":
            return rounded(value, self.digits, self.point)
        working = rounded(value, self.digits + 1, self.point)
        # 12.8745 must not stand as 12.875 beside its answer 12.87.
        misleads = working.text.endswith("5") and printed_value(working) > as_decimal(value)
        return rounded(value, self.digits + 2, self.point) if misleads else working

    def angle(self, radians: Expr) -> Math:
        degrees = tidy(radians * 180 / sp.pi)
        if degrees.is_number:
            size = Degrees(self.number(abs(degrees), "given" if degrees.is_Rational else "answer"))
            return size if degrees >= 0 else maths.negative(size)
        constant, rest = radians.as_independent(*radians.free_symbols, as_Add=True)
        if constant == 0 or radians.has(X):
            return self(radians)
        return Sum(((1, maths.enclosed(self.angle(constant))), *self.terms(rest)))

    def exactly(self, value: Expr) -> Math:
        """With fractions and roots, even in a decimal problem."""
        return Notation(self.signs, False, self.digits, self.loads, self.point)(value) if self.decimal else self(value)

    def substituted(self, node: Math, values: Mapping[Expr, Math]) -> Math:
        """`qL²/2` as `(10)(3)²/2`."""

        def put_in(part: Math) -> Math:
            match part:
                case Name(value=symbol) if symbol in values:
                    return Group(values[symbol])
                case Name(value=both) if both is not None and both.is_Mul and not values.keys().isdisjoint(both.args):
                    return Product(tuple(put_in(symbol_name(each)) for each in sorted(both.args, key=self._rank)))
                case Call(function, Group(Degrees() as angle)):
                    return Call(function, angle)
                case Fraction(above, below, style):
                    return Fraction(_bare(above), _bare(below), style)
                case Sum(terms):
                    return Sum(tuple((sign, _bare(term)) for sign, term in terms))
            return part

        return _bare(maths.rewritten(node, put_in))

    def _gathered(self, value: Expr) -> list[Expr]:
        """One term to each product of symbols, however many surds its number has."""
        numbers: dict[Expr, Expr] = {}
        for term in sp.Add.make_args(value):
            number, rest = term.as_independent(*term.free_symbols, as_Add=False)
            numbers[rest] = numbers.get(rest, 0) + number
        return [sp.Mul(number, rest, evaluate=not number.is_Add) for rest, number in numbers.items()]

    def _by_load(self, value: Expr) -> list[Expr]:
        """A term to each load, each factored: P − Pa/L + qL/2 is P(L − a)/L + qL/2."""
        groups: dict[Expr, list[Expr]] = {}
        apart = [name for name in value.free_symbols if name in self.loads or name.name in _STIFFNESSES]
        for term in value.args:
            groups.setdefault(term.as_independent(*apart, as_Add=False)[1] if apart else ONE, []).append(term)
        if set(groups) == {ONE}:
            return list(value.args)
        return [part for terms in groups.values() for part in sp.Add.make_args(_factored(sp.Add(*terms)))]

    def _in_powers_of_x(self, value: Expr, role: Role) -> list[tuple[int, Math]]:
        groups: dict[Expr, Expr] = {}
        if polynomial(value) is not None and (sizes := coefficients(value)):
            groups = {times(*[X] * n): size for n, size in enumerate(sizes) if size is not ZERO}
        for term in () if groups else value.args:
            factor, power = term.as_independent(X, as_Add=False)
            groups[power] = groups.get(power, 0) + factor
        ranked = sorted(groups, key=lambda power: (len(coefficients(power) or range(100)), _spelling(power)))
        if (
            ONE in groups
            and len(groups) == 2
            and self.signs.number(groups[ONE]) < 0 < self.signs.number(groups[ranked[1]])
        ):
            ranked.reverse()
        terms = []
        for power in ranked:
            factor = groups[power]
            if power is ONE or not factor.is_Add:
                terms += self.terms(factor if power is ONE else product(factor, power), role)
            else:
                factor = factor if self.decimal else _factored(factor)
                terms.append(self._term(sp.Mul(factor, power, evaluate=not (factor.is_number or self.decimal)), role))
        return terms

    def _ordered(self, parts: list[Expr], role: Role) -> list[tuple[int, Math]]:
        def rank(part: Expr) -> tuple[object, ...]:
            powers = sorted((self._rank(base), -exponent) for base, exponent in _symbol_powers(part))
            return part.is_number, powers

        terms = [self._term(part, role) for part in sorted(parts, key=rank)]
        first_positive = next((index for index, (sign, _) in enumerate(terms) if sign > 0), 0)
        return [terms.pop(first_positive), *terms]

    def _rank(self, base: Expr) -> tuple[int, str, str]:
        if base.is_Symbol:
            order = 2 if base in self.loads else 6 if base.name == X.name else 3 if base.name in _STIFFNESSES else 4
            name = "J" if base.name == "A" else base.name  # EA and EI, never AE
            return order, name.lower() if order != 4 else name, name
        return (1 if base is sp.pi else (7 if base.has(X) else 5) if base.is_Add else 9), _spelling(base), ""

    def _term(self, value: Expr, role: Role) -> tuple[int, Math]:
        if value.is_number and (self.decimal or (not value.is_Rational and value.has(sp.Float))):
            sign = -1 if self.signs.number(value) < 0 else 1
            return sign, self.number(sign * value, role)
        number, rest = value.as_coeff_Mul()
        if self.decimal:
            number, rest = value.as_independent(*value.free_symbols, as_Add=False)
        sign = -1 if self.signs.number(number) < 0 else 1
        number = number if sign > 0 else product(-1, number)
        turned, tops, bottoms = self._sides(rest, role)
        if self._stays_a_fraction(number, rest):
            tops = [whole(number.p)] * (number.p != 1) + tops
            bottoms = [whole(number.q)] * (number.q != 1) + bottoms
        else:
            tops = [self.number(number, role), *tops]
        waves = [each for each in tops if bottoms and isinstance(each, Call) and symbol_name(X) in maths.walk(each)]
        tops = [each for each in tops if each not in waves]
        top = maths.product(*tops) if tops else whole(1)
        size = Fraction(_bare(top, True), _bare(maths.product(*bottoms), True)) if bottoms else top
        return sign * turned, maths.product(size, *waves)

    def _sides(self, rest: Expr, role: Role) -> _Sides:
        """Of a product with no number: the sign that its sums give up, and the factors above and below the line."""
        if found := self._products.get((rest, role)):
            return found
        sign = 1
        above: list[tuple[tuple[int, str, str], Math]] = []
        below: list[tuple[tuple[int, str, str], Math]] = []
        for factor in sp.Mul.make_args(_with_tangents(rest)) if rest is not ONE else ():
            base, exponent = (factor, ONE) if isinstance(factor, sp.exp) else factor.as_base_exp()
            if base.is_Add and exponent.is_Integer and self._reads_negative(base):
                base, sign = -base, sign * (-1) ** int(exponent % 2)
            rank = self._rank(base)
            if not exponent.is_Integer:
                rank = (0 if base.is_number else 8, *rank[1:])
            (below if (exponent.p < 0 if exponent.is_Rational else exponent.is_negative) else above).append(
                (rank, self._power(base, exponent if exponent is ONE else abs(exponent), role))
            )
        tops, bottoms = (
            _with_rigidity([node for _, node in sorted(side, key=lambda pair: pair[0])]) for side in (above, below)
        )
        return self._products.setdefault((rest, role), (sign, tops, bottoms))

    def _reads_negative(self, base: Expr) -> bool:
        if base.has(X):
            return all(self.signs.number(term) < 0 for term in base.args)
        return self.signs.number(base) < 0

    def _stays_a_fraction(self, number: Expr, rest: Expr) -> bool:
        if not number.is_Rational:
            return False
        if not self.decimal or number == 1:
            return max(number.p, number.q) < 10**9
        simple = bool(rest.free_symbols & self.loads) or (rest.has(X) and number.p == 1)
        return significant_digits(number) > 12 and number.q < _SMALL_DENOMINATOR and simple

    def _power(self, base: Expr, exponent: Expr, role: Role) -> Math:
        if base.is_Symbol:
            node: Math = symbol_name(base)
        elif base in (sp.pi, sp.E):
            node = Name("π" if base == sp.pi else "e", value=base)
        elif isinstance(base, sp.exp):
            node = Power(Name("e", value=sp.E), maths.flat(self(base.args[0])))
        elif isinstance(base, sp.Function):
            argument = self.angle(base.args[0]) if isinstance(base, _TRIGONOMETRY) else self(base.args[0])
            simple = isinstance(argument, Name | Degrees | Fraction)
            node = Call(type(base).__name__, argument if simple else Group(argument))
        elif base.is_Add:
            node = maths.summed(
                self._in_powers_of_x(base, role) if base.has(X) else self._ordered(list(base.args), role)
            )
        else:
            node = self(base, role)
        if exponent is HALF:
            return Root(node)
        if exponent is ONE:
            return maths.enclosed(node)
        return Power(
            node if isinstance(node, Name | Number | Call) else Group(node), maths.flat(self.exactly(exponent))
        )


@lru_cache(maxsize=512)
def _spelling(value: Expr) -> str:
    """To sort by."""
    return str(value)


def _rigidity_under(value: Expr) -> Expr:
    """The EI, or the like, that divides every term of a sum."""
    names = [name for name in value.free_symbols if name.name in _STIFFNESSES]
    parts = {term.as_independent(*names, as_Add=False)[1] for term in value.args} if names else set()
    return 1 / parts.pop() if len(parts) == 1 and sp.numer(next(iter(parts))) == 1 else ONE


def _with_rigidity(factors: list[Math]) -> list[Math]:
    """E and I side by side are one name, EI."""
    for n, (first, second) in enumerate(pairwise(factors)):
        if (
            isinstance(first, Name)
            and isinstance(second, Name)
            and not first.sub + second.sub
            and first.letter + second.letter in ("EI", "EA")
        ):
            both = Name(first.letter + second.letter, value=sp.Mul(first.value, second.value))
            return [*factors[:n], both, *factors[n + 2 :]]
    return factors


def _with_tangents(term: Expr) -> Expr:
    if polynomial(term) is not None:
        return term
    powers = term.as_powers_dict()
    for sine in (base for base in powers if isinstance(base, sp.sin)):
        angle = sine.args[0]
        if powers[sine] == -powers.get(sp.cos(angle), 0):
            ratio = sp.tan(angle) if powers[sine] > 0 else sp.cot(angle)
            term = term * (sp.cos(angle) / sine) ** powers[sine] * ratio ** abs(powers[sine])
    return term


def _symbol_powers(term: Expr) -> list[tuple[Expr, float]]:
    pairs = (factor.as_base_exp() for factor in sp.Mul.make_args(term))
    return [(base, float(exponent)) for base, exponent in pairs if not base.is_number and exponent.is_number]


def _factored(value: Expr) -> Expr:
    return factored(value) if value.is_Add and not value.has(sp.Float) else value


def _bare(node: Math, even_a_sum: bool = False) -> Math:
    """Without brackets that enclose the whole of it."""
    if isinstance(node, Group) and node.brackets != "||" and (even_a_sum or not isinstance(node.inner, Sum)):
        return node.inner
    if isinstance(node, Product) and len(node.factors) == 1:
        return node.factors[0]
    return node
