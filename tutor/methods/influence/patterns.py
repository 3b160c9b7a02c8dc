"""A live-load pattern from the sketch of an influence line, and then the structure solved under that pattern."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from sympy import Expr

from tutor.algebra.curves import Curve
from tutor.algebra.exact import WORKING_DIGITS, equal, tidy
from tutor.document.blocks import Text, series, text
from tutor.figures.influence import over_tracks
from tutor.figures.lettering import name
from tutor.figures.plots import values_of
from tutor.figures.structure import problem_scene
from tutor.mechanics.dividing import Division
from tutor.mechanics.influence.lines import of_one_sign
from tutor.mechanics.influence.tracks import Track
from tutor.methods.answering import answer_aside
from tutor.methods.descriptions import describe_problem
from tutor.methods.framing import quantity_name
from tutor.methods.influence.by_shapes import Shapes
from tutor.methods.influence.lines import at_place, effect_name
from tutor.methods.influence.worst import WORDS
from tutor.methods.worksheet import Result, Worksheet
from tutor.model.direction import UP
from tutor.model.loads import SpreadLoad
from tutor.model.quantities import Force, Question, Worst, dimension_of
from tutor.model.structure import Segment, fresh_names

_SLIGHT = 0.15


class Patterns:
    """The lines are worked out off the page, and serve only to draw them and to tell where they change sign."""

    def __init__(self, work: Worksheet, tracks: Sequence[Track], effects: Sequence[Force]) -> None:
        self.work, self.tracks = work, tracks
        self.unseen = Worksheet(work.lettering)
        self.shapes = Shapes(self.unseen, tracks, effects)
        self.shapes.flexibility.work_out()

    def answer(self, effect: Force, questions: Sequence[Question]) -> None:
        work, called = self.work, effect_name(self.work, effect)
        work.uses("muller-breslau")
        with self.unseen.step(""):
            lines, told, scenes = self.shapes.sketched(effect)
        with work.step("The shape of the influence line of {}", called):
            work.say("{} The line has the shape that the load's path then takes.", told, essential=True)
            work.draw(
                lambda: over_tracks(work.lettering, self.tracks, scenes()),
                lambda: text("The released structure, and its displaced shape."),
            )
            work.say("A load raises {} where the path rises, and lowers it where the path sinks.", called)
            if slight := self._slight(lines):
                work.say("Too little to be seen well, it {}.", series(slight, ", and it ", ", and it "))
        senses = {"max": [1], "min": [-1], "absmax": [1, -1]}
        wanted = {each: each.quantity for each in questions if isinstance(each.quantity, Worst)}
        found: dict[int, Result] = {}
        for sense in dict.fromkeys(sense for each in wanted.values() for sense in senses[each.kind]):
            with work.step("The pattern for the {} value of {}", WORDS[sense], called):
                found[sense] = self._solve(effect, lines, sense)
        with work.step("The worst value" + "s" * (len(wanted) > 1) + " of {}", called):
            for question, asked in wanted.items():
                sense = max(senses[asked.kind], key=lambda each: each * work.problem.signs.number(found[each].value))
                sign = sense if asked.kind == "absmax" else 1
                value = tidy(sign * found[sense].value)
                result = Result(work.define(quantity_name(work, asked), value), value, dimension_of(effect))
                work.derive(question.spelling, result)

    def _slight(self, lines: Sequence[Curve]) -> list[Text]:
        """The stretches between two points that barely leave their line in the figure."""
        signs, told = self.work.problem.signs, dict[int, list[Text]]()
        highest = max(abs(value) for line in lines for value in values_of(line))
        for track, line in zip(self.tracks, lines, strict=True):
            for sign, pieces in of_one_sign(line):
                ends = [at_place(self.work, track, x) for x in (pieces[0].start, pieces[-1].end)]
                if sign and max(map(abs, values_of(Curve(tuple(pieces), signs)))) < _SLIGHT * highest:
                    told.setdefault(sign, []).append(text("from {} to {}", *ends))
        return [text("{} {}", "rises" if sign > 0 else "sinks", series(each)) for sign, each in told.items()]

    def _solve(self, effect: Force, lines: Sequence[Curve], sense: int) -> Result:
        work, problem = self.work, self.work.problem
        assert problem.live and problem.live.uniform is not None
        names, places, runs = fresh_names(problem.structure.points), dict[Segment, list[tuple[str, Expr]]](), []
        crossings: list[Text] = []

        def point_at(track: Track, x: Expr) -> str:
            if known := [point for point, each in zip(track.points, track.xs, strict=True) if equal(each, x)]:
                return known[0]
            number = problem.signs.number
            segment = next(
                s for s, (_, far) in zip(track.segments, pairwise(track.xs), strict=True) if number(x) < number(far)
            )
            distance = tidy((x - problem.structure.points[segment.start].x) * segment.direction.unit.x)
            share = tidy(distance / segment.length)
            distance = tidy(share.evalf(WORKING_DIGITS) * segment.length) if not share.is_Rational else distance
            places.setdefault(segment, []).append((new := next(names), distance))
            crossings.append(
                text("{}, {} from {}", name(new), work.lettering.length(distance), work.lettering.place(segment.start))
            )
            return new

        for track, line in zip(self.tracks, lines, strict=True):
            covered = (pieces for sign, pieces in of_one_sign(line) if sign == sense)
            runs += [(point_at(track, each[0].start), point_at(track, each[-1].end)) for each in covered]
        division = Division(problem, work.lettering.rigidities, places)
        spans = filter(None, (division.problem.structure.span(*each) for each in runs))
        live = (SpreadLoad(each, UP.opposite, (problem.live.uniform,) * 2) for each in spans)
        case = work.aside(
            replace(division.problem, loads=(*division.problem.loads, *live)), rigidities=division.rigidities
        )
        if crossings:
            work.say("The line changes sign at {}.", series(crossings, ", and at ", "; at "), essential=True)
        stretches = series([text("from {} to {}", *map(case.lettering.place, each)) for each in runs])
        if runs:
            work.say(
                "Put the live load {}" + ", with the dead load" * bool(problem.loads) + ".", stretches, essential=True
            )
        else:
            work.say(
                "No live load can {} it, so the live load stays off.", "raise" if sense > 0 else "lower", essential=True
            )
        work.draw(partial(problem_scene, case.lettering), partial(describe_problem, case.lettering))
        return next(iter(answer_aside(case, [division.force(effect)])[1].values()))
