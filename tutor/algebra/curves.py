"""Functions given piece by piece, and their extremes."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from typing import Literal, NamedTuple

import sympy as sp
from sympy import Expr

from tutor.algebra.calculus import at, coefficients, derivative
from tutor.algebra.exact import X, approximate, difference, equal, quotient, tidy, times, total
from tutor.algebra.polynomials import polynomial
from tutor.algebra.roots import Crossing, NoClosedFormError, crossings
from tutor.algebra.signs import Signs

Kind = Literal["max", "min", "absmax"]


class Piece(NamedTuple):
    start: Expr
    end: Expr
    function: Expr

    @property
    def first(self) -> Expr:
        return at(self.function, self.start)

    @property
    def last(self) -> Expr:
        return at(self.function, self.end)

    @property
    def middle(self) -> Expr:
        return quotient(total([self.start, self.end]), 2)

    @property
    def ends(self) -> tuple[Expr, Expr]:
        return self.first, self.last

    def law(self, signs: Signs) -> Callable[[float], float]:
        """In floats, at the sample values."""
        if polynomial(self.function) is not None and (powers := coefficients(self.function)):
            sizes = [signs.number(each) for each in powers]
            return lambda x: math.fsum([size * x**n for n, size in enumerate(sizes)])
        point = {name: signs.sample[name] for name in self.function.free_symbols}
        return lambda x: approximate(self.function, point | {X: x})

    def sampled(self, signs: Signs, steps: int) -> list[float]:
        start, end = signs.number(self.start), signs.number(self.end)
        places = (start + (end - start) * min(max(step / steps, 1e-12), 1 - 1e-12) for step in range(steps + 1))
        return list(map(self.law(signs), places))


class Case(NamedTuple):
    """A value and its place, if all the `conditions` are positive. `piece` says which piece it is on."""

    value: Expr
    place: Expr
    piece: int
    conditions: tuple[Expr, ...] = ()


class Extreme(NamedTuple):
    """Of the `cases`, the first that holds governs. `value` and `place` are right whichever that is."""

    cases: tuple[Case, ...]
    value: Expr
    place: Expr


@dataclass(frozen=True, eq=False)
class Curve:
    pieces: tuple[Piece, ...]
    signs: Signs
    _crossings: dict[Piece, list[Crossing] | None] = field(default_factory=dict, init=False)

    @property
    def is_zero(self) -> bool:
        return all(piece.function == 0 for piece in self.pieces)

    def mapped(self, change: Callable[[Expr], Expr], signs: Signs | None = None) -> "Curve":
        """With a change made to its places and its functions alike, such as values put in."""
        return Curve(tuple(Piece(*map(change, piece)) for piece in self.pieces), signs or self.signs)

    def zeros(self, piece: Piece) -> list[Crossing] | None:
        """Where a piece changes its sign; None if that has no closed form."""
        if piece not in self._crossings:
            try:
                self._crossings[piece] = crossings(piece.function, piece.start, piece.end, self.signs)
            except NoClosedFormError:
                self._crossings[piece] = None
        return self._crossings[piece]

    def turns(self, piece: Piece) -> list[Crossing] | None:
        return self.zeros(piece._replace(function=derivative(piece.function)))

    def side(self, case: Case) -> int:
        """−1 or 1 if the case is just before or after a jump, and otherwise 0."""
        if case.place == self.pieces[case.piece].end and case.piece + 1 < len(self.pieces):
            return -self.jumps_after(case.piece)
        return int(case.place == self.pieces[case.piece].start and case.piece > 0 and self.jumps_after(case.piece - 1))

    def recurs(self, case: Case, in_size: bool) -> bool:
        """Whether a corner further on has the same value."""
        later = (
            value
            for piece in self.pieces
            for place, value in zip(piece[:2], piece.ends, strict=True)
            if self.signs.number(difference(place, case.place)) > 0
        )
        return any(value == case.value or (in_size and value == tidy(-case.value)) for value in later)

    def jumps_after(self, number: int) -> bool:
        return not equal(self.pieces[number].last, self.pieces[number + 1].first)

    def as_drawn(self, found: list[Crossing] | None) -> list[Expr]:
        """The places of those crossings that exist at the sample values."""
        return [each.place for each in found or () if all(self.signs.number(test) > 0 for test in each.conditions)]

    def stretches(self) -> list[tuple[Expr, Expr, int]]:
        """From where to where the function has one sign, at the sample values."""
        found: list[tuple[Expr, Expr, int]] = []
        for piece in self.pieces:
            for start, end in pairwise([piece.start, *self.as_drawn(self.zeros(piece)), piece.end]):
                inside = 0.57 * self.signs.number(start) + 0.43 * self.signs.number(end)
                sign = self.signs.sampled_at({X: inside}).as_drawn(piece.function)
                found.append((found.pop()[0] if found and found[-1][2] == sign else start, end, sign))
        return found

    def extreme(self, kind: Kind) -> Extreme:
        """`absmax` is a size, so never negative."""
        sense = -1 if kind == "min" else 1
        candidates = self._greatest_sizes() if kind == "absmax" else self._peaks(sense)
        cases = [case._replace(value=times(sense, case.value)) for case in self._cases(candidates)]
        while len(cases) > 1 and cases[-2][:2] == cases[-1][:2]:
            del cases[-2]
        if len(cases) == 1:
            return Extreme((cases[0]._replace(conditions=()),), cases[0].value, cases[0].place)
        tests = [sp.And(*(sp.Ge(each, 0, evaluate=False) for each in case.conditions)) for case in cases[:-1]]
        value, place = (
            sp.Piecewise(*zip((case[n] for case in cases), (*tests, True), strict=True), evaluate=False) for n in (0, 1)
        )
        if not any(each.conditions for each in candidates):
            value = (sp.Min if kind == "min" else sp.Max)(*(case.value for case in cases), evaluate=False)
        return Extreme((*cases[:-1], cases[-1]._replace(conditions=())), value, place)

    def _peaks(self, sense: int) -> list[Case]:
        """The places at which sense × the function might be greatest, with that value."""
        found: list[Case] = []
        passed: list[tuple[Expr, Expr]] = []
        for number, piece in enumerate(self.pieces):
            if (turns := self.turns(piece)) is None:
                raise NoClosedFormError
            tops = [each for each in turns if each.rising is None or each.rising == (sense < 0)]
            for place, inward, conditions in (
                (piece.start, 1, ()),
                *((each.place, 0, each.conditions) for each in tops),
                (piece.end, -1, ()),
            ):
                value = times(sense, at(piece.function, place))
                if inward and self.signs.with_given(at(derivative(piece.function), place)) == sense * inward:
                    passed.append((value, place))
                else:
                    found.append(Case(value, place, number, conditions))
        return self._unbeaten([case for case in found if case[:2] not in passed] or found)

    def _greatest_sizes(self) -> list[Case]:
        highs, lows = self._peaks(1), self._peaks(-1)
        for few, rest in ((highs, lows), (lows, highs)):
            if all(self.signs.with_given(case.value) in (0, -1) for case in few):
                return rest
        return self._unbeaten(sorted(highs + lows, key=lambda case: (case.piece, self.signs.number(case.place))))

    def _unbeaten(self, cases: Sequence[Case]) -> list[Case]:
        """Of equal values the first stands."""
        kept: list[Case] = []
        for case in cases:
            leads = [self.signs.with_given(total([case.value, -other.value])) for other in kept]
            if not any(lead in (0, -1) and not other.conditions for lead, other in zip(leads, kept, strict=True)):
                kept = [other for lead, other in zip(leads, kept, strict=True) if lead != 1 or case.conditions]
                kept.append(case)
        return kept

    def _cases(self, candidates: list[Case]) -> Iterator[Case]:
        """For each set of the doubtful peaks that may exist, largest set first, each value that may then govern."""
        doubtful = [each for each in candidates if each.conditions]
        for size in range(len(doubtful), -1, -1):
            for present in combinations(doubtful, size):
                exists = tuple(dict.fromkeys(condition for each in present for condition in each.conditions))
                rivals = [each for each in candidates if each in present or not each.conditions]
                rivals = [each for each in rivals if not any(self._under(each, peak) for peak in present)]
                rivals = self._unbeaten([each._replace(conditions=()) for each in rivals])
                for case in rivals:
                    leads = (total([case.value, -other.value]) for other in rivals if other is not case)
                    if not self.signs.exclude_each_other(conditions := (*exists, *leads)):
                        yield case._replace(conditions=conditions)

    def _under(self, case: Case, peak: Case) -> bool:
        """An end of a piece is lower than the one peak in it."""
        piece = self.pieces[peak.piece]
        sense = 1 if peak.value == at(piece.function, peak.place) else -1
        ends = [(times(sense, at(piece.function, place)), place) for place in piece[:2]]
        return len(self.turns(piece) or ()) == 1 and case[:2] in ends
