"""The two moment-area theorems, applied to one unbroken part of a beam."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from sympy import Expr

from tutor.algebra.calculus import accumulated, coefficients
from tutor.algebra.curves import Piece
from tutor.algebra.exact import ZERO, X, difference, equal, quotient, summed_up, tidy, times
from tutor.algebra.roots import Crossing, crossings
from tutor.algebra.shapes import Shape, from_one_end, simplest_shapes
from tutor.document import maths as m
from tutor.document.audit import worked_out
from tutor.document.blocks import series, text
from tutor.document.notation import renamed, symbol_name, whole
from tutor.figures.lettering import name
from tutor.figures.moment_area import Tangent
from tutor.methods.deflections.bending import Bending
from tutor.methods.deflections.tangents import Known, Part
from tutor.methods.diagrams.functions import Stretch, label
from tutor.methods.worksheet import Result
from tutor.model.units import LENGTH, PURE, Dimension

Terms = list[tuple[int, m.Math]]


@dataclass(frozen=True)
class Station:
    """A place that a theorem runs to or from. One that is no named point has a small letter."""

    x: Expr
    called: str


class Theorems:
    """The theorems applied to one unbroken part, from its reference tangent."""

    def __init__(self, beam: Bending, part: Part, stations: dict[str, Station], letters: Iterator[str]) -> None:
        self.beam, self.work, self.part, self.letters = beam, beam.work, part, letters
        self.number = beam.work.problem.signs.number
        points = (
            [each.point for each in part.anchors]
            + [each.point for each in part.targets]
            + [each.segment.start for each in part.levels]
        )
        for point in (each for each in points if each not in stations):
            stations[point] = Station(beam.x(point), next(letters))
        self.stations, self.reference = stations, stations[part.anchors[0].point]
        if part.reason == "symmetry":
            middle = quotient(sum(beam.x(each.point) for each in part.anchors), 2)
            self.reference = next((each for each in stations.values() if equal(each.x, middle)), None) or Station(
                middle, next(letters)
            )
            points.remove(part.anchors[1].point)
        self.by_parts = False
        self.shapes = list(self._cut_up([self.reference.x, *(beam.x(point) for point in points)]))
        self.values: dict[tuple[str, Station], tuple[m.Name, Expr]] = {}
        self.deviations: dict[Station, dict[Station, m.Name]] = {}

    def _cut_up(self, places: list[Expr]) -> Iterator[Shape]:
        """No shape runs past a station, or past a change of stiffness."""
        beam, number = self.beam, self.number
        low, high = min(map(number, places)), max(map(number, places))
        steps = (
            b.start
            for a, b in pairwise(self.part.stretches)
            if beam.rigidities.ratio(a.segment) != beam.rigidities.ratio(b.segment)
        )
        marks = sorted({*places, *(x for x in steps if low < number(x) < high)}, key=number)
        for start, end in pairwise(marks):
            pieces: list[Piece] = []
            for piece in map(beam.curvature, self.part.stretches):
                first, last = max(piece.start, start, key=number), min(piece.end, end, key=number)
                if number(first) < number(last):
                    first = pieces.pop().start if pieces and pieces[-1].function == piece.function else first
                    pieces.append(Piece(first, last, piece.function))
            shapes, in_parts = simplest_shapes(pieces, self.work.problem.signs)
            self.by_parts |= in_parts
            yield from shapes

    def distance(self, point: str) -> float:
        return abs(self.number(self.beam.x(point)) - self.number(self.reference.x))

    def _between(self, first: Expr, second: Expr) -> list[Shape]:
        low, high = sorted(map(self.number, (first, second)))
        return [each for each in self.shapes if low < self.number(each.piece.middle) < high]

    def _signed(self, size: Expr, *factors: m.Math) -> tuple[int, m.Math]:
        sign = self.work.problem.signs.as_drawn(size)
        shown = self.work.notation(times(sign, size))
        return sign, m.product(
            shown if isinstance(shown, m.Number) or not factors else m.Group(shown), *factors
        ) if factors else m.enclosed(shown)

    def _moments(self, shapes: Iterable[Shape], about: Expr, side: int) -> Terms:
        """`side` is 1 for shapes that lie to the right of the place."""
        return [
            self._signed(each.area, m.Group(self.work.notation(times(side, difference(each.centroid, about)))))
            for each in shapes
        ]

    def _line(self, called: m.Name, value: Expr, dimension: Dimension, *working: m.Math) -> m.Name:
        called = self.work.define(called, value)
        plain = self.work.measure(Result(called, value, dimension), "working")
        self.work.write(
            m.equals(
                called,
                *(each for each in dict.fromkeys(working) if each not in (plain, self.work.notation(value))),
                plain,
            )
        )
        return called

    def _deviation(self, of: Station, tangent: Station, terms: Terms | None = None) -> tuple[m.Name, Expr]:
        if of not in self.deviations.setdefault(tangent, {}):
            side = 1 if self.number(tangent.x) > self.number(of.x) else -1
            terms = self._moments(self._between(of.x, tangent.x), of.x, side) if terms is None else terms
            working = self.beam.over_rigidity(m.summed(terms)) if terms else whole(0)
            value = quotient(worked_out(m.summed(terms)), self.beam.rigidity)
            self.deviations[tangent][of] = self._line(
                m.Name("t", f"{of.called}/{tangent.called}"), value, LENGTH, working
            )
        called = self.deviations[tangent][of]
        return called, self.work.values[called.value]

    def _record(
        self,
        letter: str,
        station: Station,
        terms: Sequence[tuple[int, tuple[m.Math, Expr], Expr | None]],
        over: Expr | None = None,
        more: Terms | None = None,
    ) -> None:
        """letter = Σ sign × quantity × length, first in names and then in values; divided by `over`, plus `more`."""
        work, notation = self.work, self.work.notation
        terms = [each for each in terms if each[1][1] != 0 and each[2] != 0]

        def written(part: int) -> m.Math:
            found: Terms = []
            for sign, (called, value), length in terms:
                if length is None:
                    found += notation.terms(times(sign, value)) if part else [(sign, called)]
                    continue
                run = notation(length)
                run = run if isinstance(run, m.Number | m.Name | m.Product) else m.Group(run)
                found.append((sign, m.product(run, m.Group(notation(value)) if part else called)))
            if over is not None and found:
                lone = len(found) == 1
                above = m.flat(found[0][1] if lone else m.summed(found))
                found = [
                    (
                        found[0][0] if lone else 1,
                        m.Fraction(above.inner if isinstance(above, m.Group) else above, notation(over)),
                    )
                ]
            return m.summed([*found, *(more or [])]) if found or more else whole(0)

        value = summed_up(worked_out(written(1)))
        point = next(
            (point for point, each in self.stations.items() if each == station and point in self.part.points), None
        )
        if point:
            unknown = self.beam.unknown(self.part.motion(self.beam, letter, point))
            work.conclude(unknown, value, *[written(0)] * (not more), written(1))
            self.values[letter, station] = work.lettering.unknown(unknown), value
        else:
            self.values[letter, station] = (
                self._line(
                    m.Name(letter, station.called), value, LENGTH if letter == "v" else PURE, written(0), written(1)
                ),
                value,
            )

    def _take(self, known: Known) -> tuple[m.Name, Expr]:
        unknown = self.beam.unknown(self.part.motion(self.beam, known.letter, known.point))
        if unknown not in self.work.known and known.value is not None:
            self.work.learn(unknown, known.value)
        found = self.values[known.letter, self.stations[known.point]] = (
            self.work.lettering.unknown(unknown),
            self.work.known[unknown],
        )
        return found

    def _run(self, start: Station, end: Station) -> tuple[int, Expr]:
        sign = 1 if self.number(end.x) > self.number(start.x) else -1
        return sign, tidy(sign * (end.x - start.x))

    def refer(self) -> None:
        """Fix the reference tangent: its slope, and the deflection where it touches."""
        work, part, reference = self.work, self.part, self.reference
        taken = [self._take(each) for each in part.anchors]
        first, second = (self.stations[each.point] for each in part.anchors)
        here, facts = (
            name(reference.called),
            series([m.equals(called, work.notation(value)) for called, value in taken]),
        )
        if part.reason == "chord":
            work.say(
                "No tangent is known to be level, but {}. So the slope at {} comes from the deviation of {} from the "
                "tangent there.",
                *(facts, here, name(second.called)),
            )
            sign, run = self._run(first, second)
            self._record(
                "θ",
                first,
                [(sign, taken[1], None), (-sign, taken[0], None), (-sign, self._deviation(second, first), None)],
                run,
            )
            return
        if part.reason == "symmetry":
            place = (
                ""
                if reference in self.stations.values()
                else text(", at {} = {}", name("x"), work.lettering.length(reference.x))
            )
            work.say(
                "By symmetry the tangent is level at the middle, {}{}, so that is the reference. At the support, {}.",
                here,
                place,
                m.equals(taken[0][0], work.notation(taken[0][1])),
            )
            self.values["θ", reference], second = (work.define(m.Name("θ", reference.called), ZERO), ZERO), first
        else:
            level = "level" if taken[0][1] == 0 else "known"
            work.say("The tangent at {} is {}, so it is the reference: {}.", here, level, facts)
        if second != reference and (part.levels or any(each.letter == "v" for each in part.targets)):
            sign, run = self._run(reference, second)
            deviation = self._deviation(second, reference)
            self._record(
                "v",
                reference,
                [(1, self.values["v", second], None), (-sign, self.values["θ", reference], run), (-1, deviation, None)],
            )

    def find(self, letter: str, point: str) -> None:
        station, reference = self.stations[point], self.reference
        if (letter, station) in self.values:
            unknown = self.beam.unknown(self.part.motion(self.beam, letter, point))
            if unknown not in self.work.known:
                self.work.conclude(unknown, self.values[letter, station][1])
            return
        sign, run = self._run(reference, station)
        if letter == "v":
            deviation = self._deviation(station, reference)
            self._record(
                "v",
                station,
                [
                    (1, self.values["v", reference], None),
                    (sign, self.values["θ", reference], run),
                    (1, deviation, None),
                ],
            )
            return
        areas = [self._signed(each.area) for each in self._between(reference.x, station.x)]
        more = [(sign, self.beam.over_rigidity(m.summed(areas)))] if areas else []
        self._record("θ", station, [(1, self.values["θ", reference], None)], more=more)

    def level(self, stretch: Stretch, foreseen: Crossing) -> None:
        """The area from the segment's start that brings the slope to zero, and the deviation from the tangent there."""
        work, notation, beam = self.work, self.work.notation, self.beam
        point, curvature = stretch.segment.start, beam.curvature(stretch).function
        start, known = self.stations[point], [each for (letter, each) in self.values if letter == "v"]
        anchor = max(
            (each for each in known if self.number(each.x) <= self.number(start.x)),
            key=lambda each: self.values["v", each][1] == 0,
            default=start,
        )
        for letter in "θv"[: 1 + (anchor == start)]:
            self.find(letter, point)
        slope = accumulated(quotient(curvature, beam.rigidity), start.x, self.values["θ", start][1])
        roots = crossings(
            tidy(beam.rigidities.numeric(slope * beam.rigidity)), stretch.start, stretch.end, work.problem.signs
        )
        place = min(roots, key=lambda each: abs(self.number(each.place) - self.number(foreseen.place))).place
        level, reach = Station(place, next(self.letters)), difference(place, start.x)
        s = work.define(m.Name("s"), reach)
        work.say(
            "Let the tangent be level at {}, a distance {} past {}. The area between them cancels the slope at {}.",
            name(level.called),
            s,
            name(start.called),
            name(start.called),
        )
        areas: Terms
        if coefficients(curvature) is None:
            shapes, areas = (
                [],
                [(1, m.Integral(notation(tidy(curvature.xreplace({X: X + start.x}))), symbol_name(X), whole(0), s))],
            )
        else:
            local = from_one_end(tidy(curvature.xreplace({X: X + start.x})), ZERO, X, 1)
            signs = [work.problem.signs.as_drawn(each.height) for each in local]
            areas = [
                (sign, renamed(notation.times([*[each.share] * (each.share != 1), times(sign, each.height), X]), X, s))
                for sign, each in zip(signs, local, strict=True)
            ]
            shapes = from_one_end(curvature, start.x, place, 1)
            centroids = [renamed(notation(each.centroid), X, s) for each in local]
            work.say(
                "That area is {}, with {} {} past {}.",
                series([f"a {each.name}" for each in local]),
                *("centroids" if local[1:] else "its centroid", series(centroids), name(start.called)),
            )
        before = notation.terms(self.values["θ", start][1]) if self.values["θ", start][1] != 0 else []
        called = beam.functions.name_place(stretch.member, place)
        results = [m.equals(s, work.lettering.length(reach)), m.equals(called, work.lettering.length(place))]
        work.write(
            m.equals(m.summed([*before, (1, beam.over_rigidity(m.summed(areas)))]), whole(0)),
            *results,
            label=label(m.Name("θ", level.called), m.Mark("="), whole(0)),
        )
        beam.functions.say_conditions(stretch, foreseen._replace(place=place))
        terms = self._moments(self._between(anchor.x, start.x), anchor.x, 1)
        for shape in shapes:
            sign = work.problem.signs.as_drawn(shape.height)
            sizes = notation.factors([*[shape.share] * (shape.share != 1), times(sign, shape.height), shape.base])
            terms.append((sign, m.product(*sizes, m.Group(notation(difference(shape.centroid, anchor.x))))))
        if not shapes:
            terms.append(
                (
                    1,
                    m.Integral(
                        notation(tidy(curvature * (X - anchor.x))), symbol_name(X), notation(start.x), notation(place)
                    ),
                )
            )
        self._record(
            "v", level, [(1, self.values["v", anchor], None), (-1, self._deviation(anchor, level, terms), None)]
        )
        beam.functions.levels[stretch.segment, place] = self.values["v", level][1]

    def tangents(self) -> Iterator[Tangent]:
        """A place that has only a small letter gets a tangent of no length, for its name."""

        def piece(station: Station) -> int:
            return next(
                each.number for each in self.part.stretches if self.number(each.end) >= self.number(station.x) - 1e-9
            )

        measured = (
            each
            for found in self.deviations.values()
            for each in found
            if each.called not in self.beam.structure.points
        )
        for station in dict.fromkeys([self.reference, *self.deviations, *measured]):
            deviations = tuple(
                (each.x, piece(each), called) for each, called in self.deviations.get(station, {}).items()
            )
            called = None if station.called in self.beam.structure.points else name(station.called)
            yield Tangent(station.x, piece(station), called, deviations, (station.x, *(each[0] for each in deviations)))
