"""The worst shear and moment anywhere in a beam."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from sympy import Expr

from tutor.algebra.calculus import derivative
from tutor.algebra.exact import HALF, ZERO, X, equal, quotient, tidy, times, total
from tutor.document import maths as m
from tutor.document.blocks import Table, text
from tutor.document.notation import symbol_name, whole
from tutor.document.scene import Scene
from tutor.errors import TutorError
from tutor.figures.influence import placed_scene, train_scene
from tutor.figures.lettering import name
from tutor.mechanics.influence.bays import Bay, Top
from tutor.mechanics.influence.lines import greatest, order, ordinate
from tutor.mechanics.influence.placing import Placing, Standing, trains
from tutor.methods.conditions import between
from tutor.methods.diagrams.functions import label
from tutor.methods.framing import quantity_name
from tutor.methods.influence.beam import LoadedBeam
from tutor.methods.influence.lines import at_place, effect_name
from tutor.methods.influence.worst import WORDS, Loading
from tutor.methods.worksheet import Result
from tutor.model.quantities import Extremum, Question, dimension_of
from tutor.model.units import FORCE, LENGTH, MOMENT


class Found(NamedTuple):
    loading: Loading
    sense: int
    place: Expr
    called: m.Name

    @property
    def value(self) -> Expr:
        return self.loading.value(self.sense)


def find_absolute(beam: LoadedBeam, asked: Extremum, questions: Sequence[Question]) -> None:
    """`questions` ask for its value or its place."""
    work, senses = beam.work, {"max": (1,), "min": (-1,), "absmax": (1, -1)}[asked.kind]
    signs, dimension, called = work.problem.signs, dimension_of(asked), quantity_name(work, asked)
    with work.step("{}, anywhere in the beam", called):
        found = list(at_points := _at_points(beam, asked, senses))
        if asked.letter == "M" and 1 in senses and beam.track.segments:
            found += _within_bays(beam, asked)
        best = greatest(signs, found, lambda each: tidy(each.sense * each.value))
        work.say(
            "The section at {} governs. Its influence line gives the value.",
            at_place(work, beam.track, best.place),
            essential=True,
        )
        written, sign = (
            best.loading.write(best.sense, best.called, dimension, best in at_points),
            best.sense if asked.kind == "absmax" else 1,
        )
        for question in questions:
            where = isinstance(question.quantity, Extremum) and question.quantity.where
            value = best.place if where else tidy(sign * best.value)
            own = work.define(quantity_name(work, question.quantity), value)
            shown = [] if where else [written if sign > 0 else m.Sum(((-1, m.Group(written, "[]")),))]
            work.derive(question.spelling, Result(own, value, LENGTH if where else dimension), *shown)


def _at_points(beam: LoadedBeam, asked: Extremum, senses: Sequence[int]) -> list[Found]:
    work, sections = beam.work, beam.sections(asked)
    found = [
        Found(beam.loading(each), sense, beam.x_of(each), effect_name(work, each))
        for each in sections
        for sense in senses
    ]
    if not beam.track.segments:
        work.say("Between the points that carry the deck nothing loads the beam, so only their sections are tried.")
    elif asked.letter == "V":
        work.say("Under downward loads the shear only falls from left to right, so it is worst beside a support.")
    elif found:
        work.say("Under downward loads the moment is least at the end of a span.")
    if len(found) > 1:
        rows = [
            (
                text("{}", effect_name(work, each)),
                *(text("{}", work.notation(beam.loading(each).value(sense))) for sense in senses),
            )
            for each in sections
        ]
        values = [each.value for each in found]
        heads = (work.lettering.heading(m.Word(WORDS[each].title()), values, dimension_of(asked)) for each in senses)
        work.add(Table((text("Section"), *(text("{}", each) for each in heads)), tuple(rows), "l" + "r" * len(senses)))
    return found or [
        Found(beam.section("M", bay, bay.start), senses[0], bay.start, m.Name("M")) for bay in beam.bays(asked)[:1]
    ]


def _within_bays(beam: LoadedBeam, asked: Extremum) -> Iterator[Found]:
    """The greatest sagging moment is under a load of the train; or else the train stands elsewhere, or is off."""
    work, signs = beam.work, beam.work.problem.signs

    def highest(tops: Sequence[Top]) -> Top:
        return greatest(signs, tops, lambda each: each.value)

    for bay in beam.bays(asked):
        middle = beam.section("M", bay, tidy((bay.start + bay.end) / 2))
        standing = [*beam.dead, *(Standing(middle.live.uniform, *each.ends) for each in middle.covered(1))]
        under = [
            highest(list(bay.tops(standing, train, n)))
            for train in trains(middle.live)
            for n, _ in enumerate(train.sizes)
        ]
        parked = (
            [[], *(list(map(Standing, each.train.sizes, each.xs)) for _, each in middle.trials(1))] if standing else []
        )
        best = highest([*under, *(top for each in parked for top in bay.tops([*standing, *each]))])
        if order(signs, best.value) <= 0 or best.place in (bay.start, bay.end):
            continue
        with work.step(
            "Sagging between {} and {}", *(at_place(work, beam.track, each) for each in (bay.start, bay.end))
        ):
            work.say("The uniform live load lies wherever it sags this span." * bool(middle.covered(1)))
            simple = not standing and all(each.is_zero for each in bay.moments)
            if simple and len(middle.live.axles) > 1:
                work.say(
                    "The moment under a load is greatest when the middle of the span lies halfway between that load "
                    "and the resultant of all the loads on the span."
                )
            else:
                work.say(
                    "Write the moment at {}, {}and find where it is greatest.",
                    name("x"),
                    "with a load over that section, " * bool(best.train),
                )
            for top in under if best.train else [best]:
                (_by_the_resultant if simple and top.level and len(middle.live.axles) > 1 else _by_the_slope)(
                    beam, bay, top
                )
        found = Found(beam.section("M", bay, best.place), 1, best.place, m.Name("M"))
        if abs(signs.number(found.value - best.value)) > 1e-9 * signs.number(best.value):
            raise TutorError(
                "the place of this beam's greatest moment is beyond this version; ask for `envelopes`",
                work.problem.lines.get("find"),
            )
        yield found


def _introduce(beam: LoadedBeam, top: Top, scene: Callable[[], Scene]) -> None:
    work, train = beam.work, top.train
    if train and len(train.sizes) > 1:
        work.say(
            "Under load {}{}:",
            str(train.number(top.leader)),
            ", with the train turned round" * train.turned,
            essential=True,
        )
        work.draw(scene, lambda: text("The train in that position."), False)


def _over_its_line(beam: LoadedBeam, bay: Bay, top: Top) -> Scene:
    line, train = bay.line("M", top.place, 1), top.train
    assert train
    xs = tuple(tidy(top.place + each - train.offsets[top.leader]) for each in train.offsets)
    return placed_scene(beam.work.lettering, line, Placing(train, xs, tuple(ordinate(line, x, 1) for x in xs)))


def _by_the_slope(beam: LoadedBeam, bay: Bay, top: Top) -> None:
    work, notation, function = beam.work, beam.work.notation, top.piece.function
    _introduce(beam, top, partial(_over_its_line, beam, bay, top))
    work.write(
        m.equals(work.define(m.Name("M"), function), notation(function)), label=label(between(work, *top.piece[:2]))
    )
    x = work.define(symbol_name(X), top.place)
    place = m.equals(x, work.lettering.length(top.place))
    if top.level:
        slope = m.rewritten(notation(derivative(function)), lambda part: x if part == symbol_name(X) else part)
        work.write(m.equals(slope, whole(0)), place, label=label("zero slope"))
    work.write(
        m.equals(work.define(m.Name("M"), top.value), work.lettering.measure(top.value, MOMENT)),
        label=label("at", place),
    )


def _by_the_resultant(beam: LoadedBeam, bay: Bay, top: Top) -> None:
    work, notation, signs, train = beam.work, beam.work.notation, beam.work.problem.signs, top.train
    assert train
    leads = [(size, tidy(each - train.offsets[top.leader])) for size, each in zip(*train[:2], strict=True)]
    loads = [
        (size, lead)
        for size, lead in leads
        if order(signs, bay.start, top.place + lead) < 0 < order(signs, bay.end, top.place + lead)
    ]
    length, force = tidy(bay.end - bay.start), total(size for size, _ in loads)
    lead = tidy(total(size * each for size, each in loads) / force)
    near = tidy(HALF * (length - lead))
    if not equal(bay.start + near, top.place):
        return _by_the_slope(beam, bay, top)
    standing = [(size, total([top.place, each])) for size, each in loads]
    ends = (bay.start, bay.end)
    _introduce(beam, top, partial(train_scene, work.lettering, ends, standing, top.place, total([top.place, lead])))
    resultant, arm, place = (
        work.define(m.Name(letter), value) for letter, value in zip("Rea", (force, lead, near), strict=True)
    )
    work.write(
        m.equals(
            resultant,
            *[m.summed((1, notation(size)) for size, _ in loads)] * (len(loads) > 1),
            work.lettering.measure(force, FORCE),
        ),
        label=label("on the span"),
    )
    moments = [(1, notation.times([size, each])) for size, each in loads if each != 0]
    work.write(
        m.equals(
            arm, *([m.Fraction(m.summed(moments), notation(force))] if moments else []), work.lettering.length(lead)
        ),
        label=label("from the load to", name("R")),
    )
    half = m.Fraction(m.Sum(((1, notation(length)), (-1, m.enclosed(notation(lead))))), whole(2))
    work.write(m.equals(place, half, work.lettering.length(near)), label=label("from the support to the load"))
    share = quotient(times(force, near), length)
    formulas = (m.product(resultant, place), notation.times([force, near]))
    work.write(
        m.equals(
            work.define(m.Name("R", "left"), share),
            *(m.Fraction(each, notation(length)) for each in formulas),
            work.lettering.measure(share, FORCE),
        ),
        label=label("the left support takes"),
    )
    held = notation.times([share, near])
    behind = [(size, tidy(-each)) for size, each in loads if order(signs, each, ZERO) < 0]
    written = m.summed([(1, held), *((-1, notation.times(each)) for each in behind)])
    work.write(m.equals(work.define(m.Name("M"), top.value), written, work.lettering.measure(top.value, MOMENT)))
    return None
