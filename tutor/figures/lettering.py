"""How one problem's names and quantities are written, alike in its figures and its equations."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, lru_cache

import sympy as sp
from sympy import Expr

from tutor.algebra.exact import X, tidy
from tutor.document import maths as m
from tutor.document.notation import Notation, Role, whole
from tutor.mechanics.equilibrium import Cosine
from tutor.mechanics.rigidity import Rigidities, in_symbols
from tutor.mechanics.unknowns import Unknown
from tutor.model.direction import Direction
from tutor.model.problem import Problem
from tutor.model.structure import is_named
from tutor.model.units import LENGTH, PROPERTIES, PURE, Dimension

_ARROWS = "→↗↑↖←↙↓↘"


@lru_cache(maxsize=8192)
def name(text: str) -> m.Name:
    """Of a point or a member."""
    return m.Name(text)


@dataclass(frozen=True)
class Lettering:
    """Each `case` of loading has unknowns of its own. With `in_numbers`, the given values are put into measures."""

    problem: Problem
    digits: int = 4
    case: str = ""
    in_numbers: bool = False
    outer: "Lettering | None" = None  # of the problem in whose solution this one is nested
    pure_forces: bool = False  # as those of a unit load are
    accent: str = ""
    tag: str = ""  # the subscript of a load case
    own_rigidities: Rigidities | None = None  # of a structure with other segments than the outer one's
    _names: dict[Unknown, m.Name] = field(default_factory=dict, init=False, compare=False)

    @cached_property
    def rigidities(self) -> Rigidities:
        return self.own_rigidities or (self.outer.rigidities if self.outer else in_symbols(self.problem))

    @cached_property
    def notation(self) -> Notation:
        problem = self.problem
        stated = [*problem.lengths, *problem.load_sizes]
        decimal = any(not term.free_symbols - {X} for value in set(stated) for term in sp.Add.make_args(value))
        decimal = self.outer.notation.decimal if self.outer else decimal
        point = "," if problem.conventions.decimal == "comma" else "."
        return Notation(problem.signs, decimal or self.in_numbers, self.digits, problem.load_symbols, point)

    @cached_property
    def final(self) -> "Lettering":
        """For figures of results, which show numbers where the problem gives them."""
        return replace(self, in_numbers=True) if self.problem.given else self

    def value(self, value: Expr) -> Expr:
        return tidy(value.xreplace(self.problem.signs.given)) if self.in_numbers else value

    def letter(self, letter: str) -> str:
        """Of an internal force, as the course writes it."""
        letter = self.problem.conventions.shear if letter == "V" else letter
        return letter.lower() if self.accent == "lower" else letter + self.accent

    def symbol(self, unknown: Unknown) -> Expr:
        return sp.Symbol(f"{self.case} {unknown.symbol.name}") if self.case else unknown.symbol

    @cached_property
    def decimals(self) -> Notation:
        """For the given values, which are numbers whatever the working was."""
        return Notation(self.problem.signs, True, self.digits, self.problem.load_symbols, self.notation.point)

    def unit(self, value: Expr, dimension: Dimension) -> str:
        """None where a symbol in the value carries its own."""
        if (units := self.problem.units) is None or value == 0 or (self.pure_forces and dimension != LENGTH):
            return ""
        symbols = value.free_symbols - {X}
        in_numbers = (
            self.notation.decimal
            and symbols <= self.problem.length_symbols - self.problem.given.keys()
            and dimension != LENGTH
        )
        return units.name(dimension) if not symbols or (in_numbers and not self.problem.load_symbols) else ""

    def measure(self, value: Expr, dimension: Dimension, role: Role = "working") -> m.Math:
        value = self.value(value)
        if dimension == LENGTH and value.has(X):
            return self.notation.distance(value)
        size, unit = self.notation(value, role), self.unit(value, dimension)
        return m.Measure(size, unit) if unit else size

    def over_rigidity(self, value: Expr, dimension: Dimension, role: Role) -> m.Math | None:
        """`−5062.5 kN·m³/EI`, for a number over nothing but stiffnesses."""
        if not ((units := self.problem.units) and self.notation.decimal) or self.pure_forces or value.is_Atom:
            return None
        number, rest = value.as_independent(*value.free_symbols, as_Add=False)
        powers = rest.as_powers_dict()
        if not all(str(base) in PROPERTIES and power == -1 for base, power in powers.items()):
            return None
        force, length = (dimension[n] + sum(PROPERTIES[base.name][n] for base in powers) for n in (0, 1))
        sign = self.problem.signs.as_drawn(number)
        above = m.Measure(self.notation(sign * number, role), units.name(Dimension(force, length)))
        return m.summed([(sign, m.Fraction(above, self.notation(1 / rest)))])

    def customary(self, value: Expr, dimension: Dimension, role: Role) -> m.Measure:
        """A number in mm or inches, in GPa or ksi, or in radians."""
        units = self.problem.units
        unit, size = units.customary(dimension) if units else ("", Fraction(1))
        scale = sp.Rational(size.numerator, size.denominator)
        return m.Measure(self.decimals(value / scale, role), "rad" if dimension == PURE else unit, scale=scale)

    def heading(self, name: m.Math, values: Iterable[Expr], dimension: Dimension) -> m.Math:
        """`V (kN)`, over a column or beside a diagram."""
        units = {self.unit(value, dimension) for value in values if value != 0}
        unit = units.pop() if len(units) == 1 else ""
        return m.row(name, m.GAP, m.Group(m.Measure(m.Mark(""), unit))) if unit else name

    def length(self, value: Expr) -> m.Math:
        return self.measure(value, LENGTH)

    def place(self, point: str) -> m.Math:
        """A point's name, or for a bare place on a beam, `x = 3 m`."""
        if is_named(point):
            return name(point)
        x = self.problem.structure.points[point].x
        return name("x") if x.is_Dummy else m.row(name("x"), m.GAP, m.Mark("="), m.GAP, self.length(x))

    def unknown(self, unknown: Unknown) -> m.Name:
        if unknown not in self._names:
            self._names[unknown] = self._name(unknown)
        return self._names[unknown]

    def _name(self, unknown: Unknown) -> m.Name:
        if unknown.place is None:
            small = self.accent == "lower" and unknown.letter.lower() not in self.problem.structure.points
            letter = unknown.letter.lower() if small else unknown.letter + "'" * (self.accent == "'")
            letter = self.letter(unknown.letter) if unknown.role == "bar" else letter
            sub = unknown.sub + self.tag * (unknown.role == "reaction" and not unknown.sub[-1].isdigit())
            return m.Name(letter, sub, unknown.sup, value=self.symbol(unknown))
        side = unknown.side.replace("-", "−")
        if isinstance(unknown.place, str):
            place: m.Math = m.Name(unknown.place, sup=side)
        else:
            place = m.flat(self.notation(unknown.place, "given"))
            bare = isinstance(place, m.Number | m.Name)
            place = m.Power(place if bare else m.Group(place), m.Mark(side)) if side else place
        return m.Name(self.letter(unknown.letter), unknown.sub, unknown.sup, place, self.symbol(unknown))

    def arrow(self, direction: Direction) -> m.Math:
        x, y, z = self.problem.signs.place(direction.unit)
        if z or (x and not y and self.problem.structure.in_space):
            return m.Group(m.row(m.Mark("+" if (z or x) > 0 else "−"), name("z" if z else "x")))
        eighths = cmath.phase(complex(x, y)) / (math.pi / 4)
        return m.Mark(_ARROWS[(round(eighths) if direction.axis is not None else 2 * math.floor(eighths / 2) + 1) % 8])

    def leg(self, value: Expr) -> m.Math:
        return self.notation(value, "given")

    def hypotenuse(self, direction: Direction) -> m.Math:
        """As √13 for whole legs, even in a decimal problem."""
        tabulated = self.problem.structure.in_space and self.notation.decimal
        if all(leg.is_Integer for leg in direction.legs) and not direction.hypotenuse.is_Integer and not tabulated:
            return m.Root(whole(int(tidy(direction.hypotenuse**2))))
        return self.notation(direction.hypotenuse)

    def cosine(self, cosine: Cosine) -> m.Math:
        if (angle := cosine.direction.angle) is None:
            short = all(leg.is_Integer for leg in cosine.direction.legs) and not self.problem.structure.in_space
            # Between two slopes no triangle is drawn, so its root is reduced: 5√13, not √325.
            reduced = short and cosine.between
            below = self.notation.exactly(cosine.direction.hypotenuse) if reduced else self.hypotenuse(cosine.direction)
            return m.Fraction(self.leg(cosine.leg), below, "small" if short else "stacked")
        complement = isinstance(sp.pi / 2 - angle, sp.Symbol | sp.atan)
        shown = self.notation.angle(sp.pi / 2 - angle if complement else angle)
        return m.Call("sin" if bool(cosine.axis) != complement else "cos", m.enclosed(shown))
