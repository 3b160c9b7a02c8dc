"""The area under a function as rectangles, triangles and spandrels, whose areas and centroids have formulas."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import sympy as sp
from sympy import Expr

from tutor.algebra.calculus import at, coefficients, integral
from tutor.algebra.curves import Piece
from tutor.algebra.exact import HALF, ONE, ZERO, X, difference, product, quotient, ratio, tidy, times, total
from tutor.algebra.signs import Signs


class Shape(NamedTuple):
    """A `power` is a rectangle, triangle or spandrel, by its degree. An `arch` is a parabola over its chord."""

    kind: Literal["power", "arch", "integral"]
    piece: Piece
    height: Expr
    share: Expr  # of the enclosing rectangle
    centroid: Expr
    degree: int = 0
    tall_end: int = 1
    grows: bool = False  # from the moment, shear and load at its low end

    @property
    def base(self) -> Expr:
        return difference(self.piece.end, self.piece.start)

    @property
    def area(self) -> Expr:
        return times(self.share, self.height, self.base)

    @property
    def origin_of_height(self) -> tuple[Expr, Expr] | None:
        """The height is the first, times the second, times the base to its degree: ½, w and b²."""
        if self.kind == "arch":
            return sp.Rational(1, 8), quotient(times(8, self.height), times(self.base, self.base))
        if not (self.grows and self.degree):
            return None
        share = sp.Rational(1, math.factorial(self.degree))
        return share, quotient(self.height, times(share, *[self.base] * self.degree))

    @property
    def name(self) -> str:
        names = ("rectangle", "triangle", "parabolic spandrel", "cubic spandrel")
        if self.kind != "power":
            return "parabolic segment" if self.kind == "arch" else "curved area"
        return names[self.degree] if self.degree < len(names) else f"spandrel of degree {self.degree}"


def about(function: Expr, place: Expr, sense: int = 1) -> list[Expr] | None:
    """A polynomial's coefficients in the distance from a place, measured forward or backward."""
    return coefficients(at(function, total([place, times(sense, X)])))


def power_shape(start: Expr, end: Expr, size: Expr, degree: int, tall_end: int) -> Shape:
    """size × (the distance from the low end)^degree"""
    base, low, sense = difference(end, start), (end, start)[tall_end], 2 * tall_end - 1
    piece = Piece(start, end, product(size, *[product(sense, difference(X, low))] * degree))
    centroid = total([low, times(sense, base, sp.Rational(degree + 1, degree + 2))])
    return Shape("power", piece, times(size, *[base] * degree), sp.Rational(1, degree + 1), centroid, degree, tall_end)


def from_one_end(function: Expr, start: Expr, end: Expr, tall_end: int) -> list[Shape]:
    """A polynomial as powers of the distance from one end. The other end may be a function of x."""
    powers = about(function, (end, start)[tall_end], 2 * tall_end - 1) or []
    shapes = (power_shape(start, end, size, degree, tall_end) for degree, size in enumerate(powers) if size != 0)
    return [each._replace(grows=True) for each in shapes]


def _on_its_chord(piece: Piece, signs: Signs) -> list[Shape]:
    """The straight line between its ends, as a rectangle and a triangle or two triangles, and the arch over it."""
    start, end, base = piece.start, piece.end, difference(piece.end, piece.start)
    first, last = piece.first, piece.last
    if signs.number(first) * signs.number(last) > 0:
        rising = abs(signs.number(last)) > abs(signs.number(first))
        low, high = (first, last) if rising else (last, first)
        shapes = [
            power_shape(start, end, low, 0, 1),
            power_shape(start, end, quotient(difference(high, low), base), 1, int(rising)),
        ]
    else:
        shapes = [
            power_shape(start, end, quotient(first, base), 1, 0),
            power_shape(start, end, quotient(last, base), 1, 1),
        ]
    middle = piece.middle
    rise = total([at(piece.function, middle), product(-HALF, first), product(-HALF, last)])
    arch = Piece(start, end, product(4, ratio(ratio(rise, base), base), difference(X, start), difference(end, X)))
    return [each for each in (*shapes, Shape("arch", arch, rise, sp.Rational(2, 3), middle, 2)) if each.height != 0]


def shapes_of(piece: Piece, signs: Signs) -> list[Shape]:
    """The fewest that make up one piece."""
    powers = coefficients(piece.function)
    if powers is None:
        area = integral(piece.function, piece.start, piece.end)
        if area == 0:
            middle = tidy(piece.start + (piece.end - piece.start) / 3)
            return [*shapes_of(piece._replace(end=middle), signs), *shapes_of(piece._replace(start=middle), signs)]
        centroid = quotient(integral(piece.function * X, piece.start, piece.end), area)
        return [Shape("integral", piece, tidy(area / (piece.end - piece.start)), ONE, centroid)]
    options = [from_one_end(piece.function, piece.start, piece.end, tall_end) for tall_end in (1, 0)]
    chord = [_on_its_chord(piece, signs)] * (len(powers) <= 3)
    return min(chord + options if len(powers) < 3 else options + chord, key=len)


def by_parts(pieces: Sequence[Piece], tall_end: int) -> list[Shape]:
    """Each change of law starts a shape of its own that runs to one end, as each load on a cantilever does."""
    shapes, before = [], ZERO
    for piece in pieces[:: 2 * tall_end - 1]:
        limits = (piece.start, pieces[-1].end) if tall_end else (pieces[0].start, piece.end)
        shapes += from_one_end(difference(piece.function, before), *limits, tall_end)
        before = piece.function
    return shapes


def simplest_shapes(pieces: Sequence[Piece], signs: Signs) -> tuple[list[Shape], bool]:
    """Piece by piece or, where that takes fewer, by parts. Says whether it is by parts."""
    plain = [shape for piece in pieces for shape in shapes_of(piece, signs)]
    if len(pieces) == 1 or any(coefficients(piece.function) is None for piece in pieces):
        return plain, False
    parts = min((by_parts(pieces, tall_end) for tall_end in (1, 0)), key=len)
    return (parts, True) if len(parts) < len(plain) else (plain, False)
