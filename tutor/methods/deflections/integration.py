"""Double integration of M/EI: segment by segment, or in one go with Macaulay's brackets."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import sympy as sp
from sympy import Expr

from tutor.algebra.calculus import antiderivative, at
from tutor.algebra.exact import ONE, ZERO, X, tidy, times
from tutor.document import maths as m
from tutor.document.blocks import Text, series, text
from tutor.document.notation import whole
from tutor.errors import TutorError
from tutor.figures.lettering import name
from tutor.figures.moment_area import tangents_scene
from tutor.mechanics.unknowns import Unknown
from tutor.methods.deflections.bending import Bending, Request
from tutor.methods.diagrams.functions import Stretch, label
from tutor.methods.statements import Statement, solve_statements
from tutor.model.units import PURE


class Integrated(NamedTuple):
    """EIθ or EIv in a segment: what is known of it, and the function that each constant is multiplied by."""

    known: Expr
    constants: dict[Unknown, Expr]
    at_place: Callable[[Expr], list[tuple[int, m.Math]]] | None = None  # the known part term by term, if not as a sum


def constant(number: int) -> Unknown:
    return Unknown("constant", "C", str(number), dimension=PURE)


def times_rigidity(beam: Bending, inner: m.Math) -> m.Math:
    return inner if beam.rigidity == 1 else m.product(beam.work.notation(beam.rigidity), inner)


def shown(beam: Bending, form: Integrated, place: Expr = X, solved: bool = False) -> m.Math:
    notation, known = beam.work.notation, at(form.known, place)
    terms = form.at_place(place) if form.at_place else notation.terms(known) if known != 0 else []
    for unknown, function in form.constants.items():
        size = at(function, place)
        called: m.Math = beam.work.lettering.unknown(unknown)
        if solved:
            called, size = (
                m.enclosed(notation(beam.work.known[unknown])),
                size if beam.work.known[unknown] != 0 else ZERO,
            )
        factors = [called, m.Group(notation(size)) if solved and size != X else m.enclosed(notation(size))][
            :: 1 if size.has(X) or solved else -1
        ]
        terms += [(1, called if size == 1 else m.product(*factors))] if size != 0 else []
    return m.summed(terms)


def _primitive(function: Expr) -> Expr:
    if (found := antiderivative(function)) is None:
        raise TutorError(f"{function} has no integral in closed form; use a simpler load")
    return tidy(found)


def by_integration(beam: Bending, request: Request) -> None:
    work, forms = beam.work, {}
    work.uses("integration")
    with work.step("The moment as a function of {}", name("x"), unless_empty=True):
        for stretch in beam.stretches:
            beam.functions.state("M", stretch)
    with work.step("Integrating twice"):
        work.say(
            "With {} from the left end, the curvature {} is {}. Each integration brings in a constant.",
            name("x"),
            m.Name("v''"),
            m.Fraction(name("M"), name("EI"), "slash"),
        )
        for n, stretch in enumerate(beam.stretches):
            curvature, first, second = beam.curvature(stretch).function, constant(2 * n + 1), constant(2 * n + 2)
            forms["θ", stretch] = slope = Integrated(_primitive(curvature), {first: ONE})
            forms["v", stretch] = Integrated(_primitive(slope.known), {first: X, second: ONE})
            bent = times_rigidity(beam, work.define(m.Name("v''"), tidy(curvature / beam.rigidity)))
            ratio, moment = (
                beam.rigidities.ratio(stretch.segment),
                work.lettering.unknown(beam.functions.unknown("M", stretch)),
            )
            moment = work.define(moment, beam.functions.piece("M", stretch).function)
            share = (
                moment
                if ratio == 1
                else m.Fraction(moment, work.notation.exactly(ratio), "slash" if not ratio.is_Integer else "stacked")
            )
            work.write(
                m.equals(bent, share, work.notation(curvature)), label=label("in", beam.functions.called(stretch))
            )
            for letter in "θv":
                function = work.lettering.unknown(beam.functions.unknown(letter, stretch))
                left = times_rigidity(beam, m.Name(letter, value=function.value))
                work.write(m.equals(left, shown(beam, forms[letter, stretch])), label=m.Mark(""))
    find_constants(beam, forms, joints=True)
    read_off(beam, request, forms)


def _conditions(beam: Bending, forms: dict[tuple[str, Stretch], Integrated], joints: bool) -> Iterator[Statement]:
    work = beam.work
    for hold in beam.holds:
        value, place = tidy(beam.rigidity * hold.value), beam.x(hold.point)
        right = whole(0) if value == 0 else work.notation(value)
        sides = hold.sides if joints or not beam.continuous(hold.letter, hold.point) else hold.sides[:1]
        for side in sides:
            where = ("at", m.Name(hold.point, sup="−+"[side.start == hold.point] * (len(sides) > 1)))
            told = label(name(hold.letter), m.Mark("="), m.flat(work.notation(hold.value)), *where)
            yield Statement(told, shown(beam, forms[hold.letter, beam.functions.stretch(side)], place), right)
    for point, meeting in beam.structure.segments_at.items() if joints else ():
        for letter in "θv":
            if beam.continuous(letter, point) and not any(hold[:2] == (letter, point) for hold in beam.holds):
                left, right = (
                    shown(beam, forms[letter, beam.functions.stretch(each)], beam.x(point)) for each in meeting
                )
                yield Statement(label("same", name(letter), "at", work.lettering.place(point)), left, right)


def _position(beam: Bending, point: str) -> Text:
    return text("{} = {}", name("x"), beam.work.lettering.length(beam.x(point)))


def find_constants(beam: Bending, forms: dict[tuple[str, Stretch], Integrated], joints: bool) -> None:
    """With `joints`, neighbouring segments must also be made to meet."""
    work, functions = beam.work, beam.functions
    constants = list(dict.fromkeys(each for form in forms.values() for each in form.constants))
    with work.step("The constants"):
        work.draw(
            lambda: tangents_scene(work.lettering, beam.foreseen["θ"], beam.foreseen["v"], ()),
            lambda: text("The elastic curve."),
            essential=False,
        )
        meet = ", and where segments meet they share their slope and deflection" * (joints and len(beam.stretches) > 1)
        broken = any(len(sides) == 2 and not beam.continuous("θ", p) for p, sides in beam.structure.segments_at.items())
        work.say(
            "The supports, at {}, give the boundary conditions{}{}.",
            series([_position(beam, point) for point in dict.fromkeys(each.point for each in beam.holds)]),
            meet,
            "; at a hinge, only the deflection" * (broken and joints),
        )
        solve_statements(work, constants, list(_conditions(beam, forms, joints)))
    for (letter, stretch), form in forms.items():
        whole_of = sp.Add(form.known, *(work.known[each] * size for each, size in form.constants.items()))
        functions.found[letter, stretch.segment] = value = tidy(tidy(whole_of) / beam.rigidity)
        work.values[work.lettering.symbol(functions.unknown(letter, stretch))] = value
        functions.unstated[letter, stretch.segment] = partial(_state, beam, letter, stretch, form)


def _state(beam: Bending, letter: str, stretch: Stretch, form: Integrated) -> None:
    """With Macaulay's brackets, first as the terms that count in this segment."""
    unknown, value = beam.functions.unknown(letter, stretch), beam.functions.found[letter, stretch.segment]
    if form.at_place and stretch.number:
        beam.work.conclude(unknown, value, beam.over_rigidity(shown(beam, form, solved=True)))
    else:
        beam.work.write(*beam.work.learn(unknown, value))


def _say_where_it_levels(beam: Bending, stretch: Stretch) -> None:
    work, ends = beam.work, beam.functions.piece("θ", stretch).ends
    if len(beam.stretches) > 1 and {work.problem.signs.with_given(times(beam.rigidity, each)) for each in ends} == {
        1,
        -1,
    }:
        first, last = (work.notation(times(beam.rigidity, each)) for each in ends)
        work.say(
            "In {}, {} goes from {} to {}, so the curve is level there.",
            *(beam.functions.called(stretch), times_rigidity(beam, name("θ")), first, last),
        )


def read_off(beam: Bending, request: Request, forms: dict[tuple[str, Stretch], Integrated]) -> None:
    work, functions = beam.work, beam.functions
    with work.step("Slopes and deflections", unless_empty=True):
        for letter, stretch in sorted(forms, key=lambda each: each[1].number):
            if functions.unknown(letter, stretch) in work.asked:
                functions.state(letter, stretch)
        for asked in request.points:
            stretch, place = beam.stretch_of(asked), beam.x(asked.point)
            if (form := forms[asked.letter, stretch]).at_place:
                working = beam.over_rigidity(shown(beam, form, place, solved=True))
            else:
                functions.state(asked.letter, stretch)
                working = functions.put_in(asked.letter, stretch, place)
            work.conclude(beam.unknown(asked), at(functions.found[asked.letter, stretch.segment], place), working)
        for stretch, level in request.levels:
            _say_where_it_levels(beam, stretch)
            functions.locate("v", stretch, level, turning=True)
            functions.evaluate("v", stretch, level.place)
