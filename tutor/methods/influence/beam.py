"""A whole beam under a live load: the sections whose lines are needed, and its envelopes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

import sympy as sp
from sympy import Expr

from tutor.algebra.curves import Curve, Piece
from tutor.algebra.exact import ZERO, X, tidy
from tutor.document import maths as m
from tutor.document.blocks import Table, text
from tutor.document.scene import Scene
from tutor.errors import TutorError
from tutor.figures.influence import bare_structure, envelope_scene, over_tracks
from tutor.figures.lettering import name
from tutor.mechanics.influence.bays import Bay
from tutor.mechanics.influence.effects import end_at, has_two_sides
from tutor.mechanics.influence.lines import in_order, order, through
from tutor.mechanics.influence.placing import Standing
from tutor.mechanics.influence.tracks import Track
from tutor.methods.influence.lines import at_place
from tutor.methods.influence.worst import Loading
from tutor.methods.worksheet import Worksheet
from tutor.model.quantities import Effect, Extremum, InternalForce, Side
from tutor.model.structure import is_named
from tutor.model.units import FORCE, MOMENT


@dataclass
class LoadedBeam:
    """`loading` may be called once the lines of its `sections` have been found."""

    work: Worksheet
    track: Track
    standing: Sequence[Standing] | None
    loading: Callable[[Effect], Loading]

    def __post_init__(self) -> None:
        problem = self.work.problem
        self.structure, self.span = problem.structure, problem.structure.members[0]
        self.dead = self.standing or []
        ends = [(each.start, each.start if each.end is None else each.end) for each in self.dead]
        sizes = (each.size.xreplace({X: x}) for each, xs in zip(self.dead, ends, strict=True) for x in xs)
        if self.standing is None or any(order(problem.signs, tidy(each)) < 0 for each in sizes):
            raise TutorError(
                "the worst anywhere is found under dead loads that are all downward forces on the live load's "
                "path; ask at a place, as in max(M(C))",
                problem.lines.get("find"),
            )

    def x_of(self, section: InternalForce) -> Expr:
        return self.structure.points[end_at(section)[1]].x

    def _section(self, letter: str, point: str, side: Side) -> InternalForce:
        place = point if is_named(point) else self.structure.points[point].x
        plain = InternalForce(letter, self.span, self.span.distances[self.span.points.index(point)], place)
        return (
            InternalForce(letter, self.span, plain.distance, place, side)
            if letter == "V" or has_two_sides(self.work.problem, plain)
            else plain
        )

    def _stops(self, asked: Extremum | None) -> list[str]:
        structure, points = self.structure, asked.span.points if asked and asked.span else self.span.points
        fixed = {
            *structure.support_at,
            *structure.hinges,
            *(each.point for each in structure.releases),
            points[0],
            points[-1],
        }
        return [each for each in self.span.points if each in fixed and each in points]

    def _bends(self, point: str) -> bool:
        structure, support = self.structure, self.structure.support_at.get(point)
        return (bool(support and support.holds_rotation) or len(structure.segments_at[point]) > 1) and (
            point not in structure.hinges or bool(support and support.holds_rotation)
        )

    def sections(self, asked: Extremum | None) -> list[InternalForce]:
        """Those at which it may be worst, other than in sagging; for envelopes, the moments at the ends of the bays."""
        letter, stops = asked.letter if asked else "M", self._stops(asked)
        if asked and not self.track.segments:
            inner = self.span.points[self.span.points.index(stops[0]) : self.span.points.index(stops[-1]) + 1]
            stops = [each for each in inner if each in stops or each in self.track.points]
        sides: list[tuple[str, Side]] = [each for a, b in pairwise(stops) for each in ((a, "+"), (b, "-"))]
        if letter == "M":
            sides = [each for each in sides if self._bends(each[0])]
        else:
            # The size of the shear only grows from a free end to its support.
            free = {self.span.points[0], self.span.points[-1]} if asked and asked.kind == "absmax" else set()
            ends = {stops[0], stops[-1]} - free
            held = (each for each in sides if each[0] in self.structure.support_at or each[0] in ends)
            sides = list(held) if self.track.segments else sides[::2]
        return list(dict.fromkeys(self._section(letter, *each) for each in sides))

    def bays(self, asked: Extremum | None = None) -> list[Bay]:
        nothing = Curve((Piece(self.track.xs[0], self.track.xs[-1], ZERO),), self.work.problem.signs)

        def line(point: str, side: Side) -> Curve:
            return self.loading(self._section("M", point, side)).curves[0] if self._bends(point) else nothing

        points = self.structure.points
        return [
            Bay(self.track, points[a].x, points[b].x, (line(a, "+"), line(b, "-")))
            for a, b in pairwise(self._stops(asked))
        ]

    def section(self, letter: str, bay: Bay, x: Expr, side: int = 1) -> Loading:
        return Loading(self.work, [self.track], [bay.line(letter, x, side)], self.dead, -side)


def draw_envelopes(beam: LoadedBeam) -> None:
    work, signs, bays, rows = beam.work, beam.work.problem.signs, beam.bays(), list[tuple[Expr, ...]]()
    parts = 10 if len(bays) < 3 else 6
    for bay in bays:
        loaded = [
            *(each.start for each in beam.dead if each.end is None),
            *(() if beam.track.segments else beam.track.xs),
        ]
        loaded = [x for x in loaded if order(signs, bay.start, x) < 0 < order(signs, bay.end, x)]
        even = (bay.start + (bay.end - bay.start) * sp.Rational(n, parts) for n in range(parts + 1))
        for x in in_order(signs, [*loaded, *even]):
            moment = beam.section("M", bay, x)
            for side in (-1,) if x == bay.end else (-1, 1) if x in loaded else (1,):
                rows.append(
                    (x, *(each.value(sense) for each in (beam.section("V", bay, x, side), moment) for sense in (1, -1)))
                )

    def bound(n: int) -> Curve:
        steps = ((a, b) for a, b in pairwise(rows) if a[0] != b[0])
        return Curve(tuple(through((a[0], b[0]), (a[n], b[n]), signs).pieces[0] for a, b in steps), signs)

    def heading(n: int, called: m.Math) -> m.Math:
        return work.lettering.heading(called, (each[n] for each in rows), FORCE if n < 3 else MOMENT)

    letters = [work.lettering.letter(each) for each in "VVMM"]

    def scene() -> Scene:
        tension = work.problem.conventions.moment == "tension"
        drawn = (
            envelope_scene(work.lettering, [bound(n), bound(n + 1)], heading(n, name(letters[n])), tension and n == 3)
            for n in (1, 3)
        )
        return over_tracks(work.lettering, [beam.track], [bare_structure(work.lettering), *drawn])

    with work.step("The envelopes"):
        work.say(
            "The influence line of a section is that of a simple span, plus its share of the lines of the moments at "
            "the span's ends. At each of these sections the live load is placed on that line for its worst."
        )
        header = (text("{}", heading(n + 1, m.Name(each, ("max", "min")[n % 2]))) for n, each in enumerate(letters))
        body = []
        for x, run in groupby(dict.fromkeys(rows), lambda row: row[0]):
            here, place = list(run), at_place(work, beam.track, x)
            for which, (_, *values) in zip(("",) if len(here) == 1 else (", left", ", right"), here, strict=True):
                body.append((text("{}" + which, place), *(text("{}", work.notation(v, "answer")) for v in values)))
        work.add(Table((text("Section"), *header), tuple(body), "lrrrr"))
        work.say("The figure joins these values with straight lines.", essential=True)
        work.say("A peak between two sections may be a little higher.", essential=True)
        work.draw(scene, lambda: text("The envelopes of the shear and the moment."))
