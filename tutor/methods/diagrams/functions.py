"""The functions of x that have been found along each member, and the working that is written about them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from sympy import Expr

from tutor.algebra.calculus import at, derivative
from tutor.algebra.curves import Curve, Piece
from tutor.algebra.exact import ZERO, X, equal, tidy, times
from tutor.algebra.roots import Crossing
from tutor.document import maths as m
from tutor.document.blocks import Text, text
from tutor.document.notation import renamed, whole
from tutor.figures.lettering import name
from tutor.mechanics.members import coordinates
from tutor.mechanics.unknowns import Unknown, bar_force, internal_force
from tutor.methods.conditions import between, proviso, telling
from tutor.methods.worksheet import Result, Worksheet
from tutor.model.quantities import Extremum
from tutor.model.structure import Segment, Span, is_named, joined
from tutor.model.units import DIMENSIONS

_SLOPES = {"M": "V", "v": "θ"}


@dataclass(frozen=True)
class Stretch:
    """A segment of a member, between two values of that member's x."""

    member: Span
    segment: Segment
    start: Expr
    end: Expr

    @property
    def number(self) -> int:
        return self.member.segments.index(self.segment)


def label(*parts: m.Math | str) -> m.Math:
    spaced = (each for part in parts for each in (m.GAP, m.Word(part) if isinstance(part, str) else part))
    items = list(spaced)[1:]
    return m.row(
        *(each for each, after in zip(items, [*items[1:], None], strict=True) if after != m.Mark(",")), m.Mark(":")
    )


@dataclass
class Functions:
    """`unstated` holds, for each function that the page has not shown, how to show it when it is wanted."""

    work: Worksheet
    found: dict[tuple[str, Segment], Expr] = field(default_factory=dict)
    unstated: dict[tuple[str, Segment], Callable[[], None]] = field(default_factory=dict)
    places: dict[tuple[Span, Expr], m.Name] = field(default_factory=dict)
    evaluated: set[tuple[str, Segment, Expr]] = field(default_factory=set)
    levels: dict[tuple[Segment, Expr], Expr] = field(default_factory=dict)  # the deflection at each level tangent
    candidates: dict[Extremum, Curve] = field(default_factory=dict)  # the values among which an extreme is
    _curves: dict[tuple[str, Span], Curve] = field(default_factory=dict)

    def stretches(self, member: Span | None = None) -> Iterator[Stretch]:
        for each in [member] if member else self.work.problem.structure.members:
            marks = coordinates(self.work.problem, each)
            yield from (Stretch(each, *parts) for parts in zip(each.segments, marks, marks[1:], strict=False))

    def stretch(self, segment: Segment) -> Stretch:
        return next(each for each in self.stretches() if each.segment is segment)

    def piece(self, letter: str, stretch: Stretch) -> Piece:
        return Piece(stretch.start, stretch.end, self.found.get((letter, stretch.segment), ZERO))

    def own_x(self, span: Span, segment: Segment) -> Expr:
        """The x of a segment's member, in terms of the x of any span that holds the segment."""
        if self.work.problem.structure.kind == "beam":
            return X
        sense = 1 if span.direction.unit == segment.direction.unit else -1
        return tidy(self.stretch(segment).start + sense * (X - span.distances[span.points.index(segment.start)]))

    def sense(self, letter: str, span: Span, segment: Segment) -> int:
        """Seen from its other end, a member has the opposite moment."""
        return -1 if letter == "M" and span.direction.unit != segment.direction.unit else 1

    def curve(self, letter: str, span: Span) -> Curve:
        if (letter, span) not in self._curves:
            marks, pieces = coordinates(self.work.problem, span), []
            for segment, start, end in zip(span.segments, marks, marks[1:], strict=False):
                function, own = self.found.get((letter, segment), ZERO), self.own_x(span, segment)
                function = function if own is X else function.xreplace({X: own})
                ends = sorted((start, end), key=self.work.problem.signs.number)
                pieces.append(Piece(ends[0], ends[1], times(self.sense(letter, span, segment), function)))
            pieces.sort(key=lambda piece: self.work.problem.signs.number(piece.start))
            signs = self.work.problem.signs
            self._curves[letter, span] = Curve(
                tuple(pieces), signs if letter in "NVM" else signs.also_given(self.work.lettering.rigidities.values)
            )
        return self._curves[letter, span]

    def curves(self, letter: str) -> dict[Span, Curve]:
        """Of the whole structure. A bar has its force in the diagram of N."""
        work, structure = self.work, self.work.problem.structure
        curves = {member: self.curve(letter, member) for member in structure.members}
        for bar in structure.bars if letter == "N" else ():
            force = Piece(ZERO, bar.length, work.known[bar_force(*bar.ends)])
            curves[Span(bar.ends, (bar,))] = Curve((force,), work.problem.signs)
        return curves

    def unknown(self, letter: str, stretch: Stretch) -> Unknown:
        """`M_BC(x)` in a beam. In a frame it has the name of the member, from whose first point x is measured."""
        ends = stretch.segment.ends
        sub = stretch.member.name if self.work.problem.structure.kind != "beam" else joined(*ends)
        return internal_force(
            letter, sub if all(map(is_named, ends)) else str(stretch.number + 1), X, "", stretch.number + 1
        )

    def called(self, stretch: Stretch) -> m.Math:
        if all(map(is_named, stretch.segment.ends)):
            return name(joined(*stretch.segment.ends))
        return between(self.work, stretch.start, stretch.end)

    def spot(self, member: Span, place: Expr) -> m.Math:
        """A point's name, the name given to a zero, or else `x = …`."""
        marks = zip(member.points, coordinates(self.work.problem, member), strict=True)
        point = next((point for point, mark in marks if is_named(point) and equal(mark, place)), None)
        if point or (member, place) in self.places:
            return name(point) if point else self.places[member, place]
        return m.row(name("x"), m.GAP, m.Mark("="), m.GAP, self.work.lettering.length(place))

    def state(self, letter: str, stretch: Stretch) -> None:
        if show := self.unstated.pop((letter, stretch.segment), None):
            show()

    def name_place(self, member: Span, place: Expr) -> m.Name:
        if (member, place) not in self.places:
            self.places[member, place] = self.work.define(m.Name("x", str(len(self.places) + 1)), place)
        return self.places[member, place]

    def locate(self, letter: str, stretch: Stretch, crossing: Crossing, turning: bool = False) -> None:
        """Write the equation of a zero of the function or, with `turning`, of its slope."""
        work, function = self.work, self.piece(letter, stretch).function
        if (stretch.member, crossing.place) in self.places:
            return
        vanishing = _SLOPES.get(letter, "") if turning else letter
        if not turning and (letter, stretch.segment) in self.unstated and not derivative(function).has(X):
            self.by_proportion(letter, stretch, crossing)
            return
        self.state(vanishing or letter, stretch)
        place = self.name_place(stretch.member, crossing.place)
        shown = work.notation(derivative(function) if turning else function)
        what = name(work.lettering.letter(vanishing)) if vanishing else name("w")
        work.write(
            m.equals(renamed(shown, X, place), whole(0)),
            m.equals(place, work.lettering.length(crossing.place)),
            label=label(what, m.Mark("="), whole(0), "in", self.called(stretch)),
        )
        self.say_conditions(stretch, crossing)

    def by_proportion(self, letter: str, stretch: Stretch, crossing: Crossing) -> None:
        """A straight line runs out after its first value over its slope."""
        work, piece = self.work, self.piece(letter, stretch)
        fall = tidy(-derivative(piece.function))
        first, slope = (
            m.flat(work.notation(times(work.problem.signs.as_drawn(fall), each))) for each in (piece.first, fall)
        )
        formula = m.summed(
            [*(work.notation.terms(stretch.start) if stretch.start != 0 else []), (1, m.Fraction(first, slope))]
        )
        forms = dict.fromkeys(
            [self.name_place(stretch.member, crossing.place), formula, work.lettering.length(crossing.place)]
        )
        work.write(
            m.equals(*forms),
            label=label(name(work.lettering.letter(letter)), m.Mark("="), whole(0), "in", self.called(stretch)),
        )
        self.say_conditions(stretch, crossing)

    def say_conditions(self, stretch: Stretch, crossing: Crossing) -> None:
        if crossing.conditions:
            place, when = self.places[stretch.member, crossing.place], proviso(self.work, telling(crossing.conditions))
            self.work.say("{} lies in {} only {}.", place, self.called(stretch), when, essential=True)

    def value_name(self, letter: str, member: Span, place: Expr, value: Expr) -> m.Name:
        argument = self.places.get((member, place)) or m.flat(self.work.notation(place))
        sub = self.work.problem.structure.subscript(member)
        return self.work.define(m.Name(self.work.lettering.letter(letter), sub, argument=argument), value)

    def put_in(self, letter: str, stretch: Stretch, place: Expr) -> m.Math:
        notation = self.work.notation
        return notation.substituted(notation(self.piece(letter, stretch).function), {X: notation(place)})

    def evaluate(self, letter: str, stretch: Stretch, place: Expr) -> None:
        if (letter, stretch.segment, place) not in self.evaluated:
            self.evaluated.add((letter, stretch.segment, place))
            self.state(letter, stretch)
            value = at(self.piece(letter, stretch).function, place)
            result = Result(self.value_name(letter, stretch.member, place, value), value, DIMENSIONS[letter])
            self.levels |= {(stretch.segment, place): value} if letter == "v" else {}
            self.work.write(
                m.equals(result.name, self.put_in(letter, stretch, place), self.work.measure(result, "working"))
            )

    def turning_points(self, letter: str) -> Iterator[tuple[Stretch, Crossing]]:
        for stretch in self.stretches():
            turns = self.curve(letter, stretch.member).turns(self.piece(letter, stretch))
            yield from ((stretch, each) for each in turns or ())

    def range_of(self, stretch: Stretch) -> Text:
        limits = between(self.work, stretch.start, stretch.end)
        return text("{}", limits) if self.called(stretch) == limits else text("{}, {}", self.called(stretch), limits)
