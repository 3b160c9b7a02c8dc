"""The ordinates of a displaced shape whose parts stay straight, by similar triangles."""

from dataclasses import dataclass, field

from sympy import Expr

from tutor.algebra.calculus import at, derivative
from tutor.algebra.curves import Curve, Piece
from tutor.algebra.exact import ZERO, equal, tidy
from tutor.document import maths as m
from tutor.mechanics.influence.tracks import Track
from tutor.methods.influence.lines import at_place
from tutor.methods.worksheet import Worksheet


def _pivot(piece: Piece) -> Expr | None:
    slope = derivative(piece.function)
    return tidy(-at(piece.function, ZERO) / slope) if slope != 0 else None


@dataclass
class Geometry:
    """`known` has a place and its ordinate on each piece that the working has reached."""

    work: Worksheet
    track: Track
    curve: Curve
    known: dict[Piece, tuple[Expr, Expr]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.pieces = [each for each in self.curve.pieces if each.start != each.end]

    def _write(self, piece: Piece, x: Expr, *working: m.Math) -> None:
        work, value = self.work, at(piece.function, x)
        jumps = any(x in each[:2] and not equal(at(each.function, x), value) for each in self.pieces)
        place = at_place(work, self.track, x)
        place = place if isinstance(place, m.Name) else m.grouped(m.flat(work.notation(x)))
        called = m.Name("η", argument=m.Power(place, m.Mark("+" if x == piece.start else "−")) if jumps else place)
        work.write(m.equals(work.define(called, value), *dict.fromkeys([*working, work.notation(value)])))

    def _place(self, x: Expr) -> m.Math:
        return at_place(self.work, self.track, x)

    def start_at(self, x: Expr, letter: str) -> None:
        """From the unit movement at the release: a lift (R), a slip (V) or a kink (M)."""
        work, notation = self.work, self.work.notation
        beside = [
            each
            for each in self.pieces
            if self.curve.signs.number(each.start - x) <= 0 <= self.curve.signs.number(each.end - x)
        ]
        moving = [each for each in beside if each.function != 0]
        pivots = [pivot for each in moving if (pivot := _pivot(each)) is not None]
        if letter != "R" and len(pivots) == 2 and not equal(*pivots):
            a, b = tidy(x - pivots[0]), tidy(pivots[1] - x)
            both = m.summed(term for each in (a, b) for term in notation.terms(each))
            share = "the side that can move takes the whole slip" if 0 in (a, b) else "they share the unit slip"
            how = f"stay parallel, so {share}" if letter == "V" else "meet at a unit angle"
            work.say("The two sides turn about {} and {}, and {}.", *map(self._place, pivots), how)
            if letter == "V" and 0 in (a, b):
                self._write(moving[a == 0], x)
            elif letter == "V":
                self._write(moving[0], x, m.negative(m.Fraction(notation(a), both)))
                self._write(moving[1], x, m.Fraction(notation(b), both))
            else:
                self._write(moving[0], x, m.Fraction(notation.times([a, b]), both))
        elif letter != "M" and moving and abs(at(moving[0].function, x)) == 1:
            work.say("Only one side can move, so it takes the whole unit." * (letter == "V"))
            self._write(moving[0], x)
        else:
            return
        self.known |= {each: (x, at(each.function, x)) for each in moving}

    def follow(self) -> None:
        """Outward from what is known."""
        left = [each for each in self.pieces if each.function != 0]
        while left:
            piece = next((each for each in left if each in self.known), left[0])
            left.remove(piece)
            self._ends_of(piece)
            for other in (each for each in left if each not in self.known):
                for x in set(piece[:2]) & set(other[:2]):
                    if (value := at(other.function, x)) == at(piece.function, x) != 0:
                        self.known[other] = x, value

    def _ends_of(self, piece: Piece) -> None:
        work, notation, pivot = self.work, self.work.notation, _pivot(piece)
        slope, (near, height) = derivative(piece.function), self.known.get(piece, (None, ZERO))
        ends = [x for x in piece[:2] if x != near and at(piece.function, x) != 0]
        if not ends:
            return
        part = [self._place(each) for each in piece[:2]]
        if pivot is None:
            work.say("From {} to {} it moves without turning.", *part)
        elif height != 0:
            work.say("From {} to {} it turns about {}.", *part, self._place(pivot))
        else:
            work.say("From {} to {} it turns about {}, with the slope {}.", *part, self._place(pivot), notation(slope))
        for x in ends:
            if pivot is None:
                self._write(piece, x)
            elif height != 0:
                signs, arms = self.curve.signs, [tidy(each - pivot) for each in (x, near)]
                far, close = (m.flat(notation(tidy(signs.as_drawn(each) * each))) for each in arms)
                ratio = m.Fraction(far, close)
                sense = signs.as_drawn(arms[0]) * signs.as_drawn(arms[1])
                self._write(piece, x, m.summed([(sense, m.Product((m.Group(notation(height)), ratio)))]))
            else:
                self._write(piece, x, notation.times([slope, tidy(x - pivot)]))
