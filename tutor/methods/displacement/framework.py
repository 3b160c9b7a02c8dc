"""The steps with which slope-deflection and moment distribution both begin and end."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from typing import Any

from sympy import Expr

from tutor.algebra.exact import ZERO, tidy, total
from tutor.algebra.forms import Form, combined, value_of
from tutor.algebra.vector import Vector
from tutor.document import maths as m
from tutor.document.audit import as_printed
from tutor.document.blocks import Results, Text, series, text
from tutor.document.notation import whole
from tutor.figures.freedoms import sway_scene
from tutor.figures.lettering import name
from tutor.mechanics.assembly import Joint
from tutor.mechanics.primary import End, in_member, on_end
from tutor.mechanics.rigidity import movement
from tutor.mechanics.skeleton import Skeleton, Sway
from tutor.mechanics.spans import SpanEnd, span_loads
from tutor.mechanics.unknowns import Unknown, end_moment, reactions
from tutor.methods.analysis import Analysis
from tutor.methods.descriptions import names
from tutor.methods.diagrams.functions import label
from tutor.methods.displacement.common import (
    FIXED_END_MOMENTS,
    Movements,
    explain_distances,
    give_movements,
    hand_over,
    movement_of,
)
from tutor.methods.given_values import convert_rigidities
from tutor.methods.indeterminate.span_terms import explain, less, over
from tutor.methods.statics.cuts import CutsAsked, as_internal
from tutor.methods.worksheet import Result
from tutor.model.quantities import EndMoment, Group, Quantity, Question
from tutor.model.structure import Span
from tutor.model.units import MOMENT

Terms = list[tuple[int, m.Math]]


class Framework:
    """Moments and rotations are held in the course's own sense: `sense` is −1 where that is clockwise."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.work, self.skeleton = analysis, analysis.work, Skeleton(analysis.plain)
        self.rigidities = self.work.lettering.rigidities
        self.sense = -1 if self.work.problem.conventions.end_moments == "clockwise" else 1
        self.overhanging: dict[Span, Expr] = {}
        self.fixed: dict[SpanEnd, Expr] = {}

    def moment(self, span: Span) -> Unknown:
        """On its first end."""
        return end_moment(span) if self.sense > 0 else Unknown("constant", "M", span.name, dimension=MOMENT)

    def called(self, end: SpanEnd) -> m.Name:
        return self.work.lettering.unknown(self.moment(end.outward))

    @cached_property
    def chords(self) -> dict[Span, Form]:
        return {span: combined([(self.sense, form)]) for span, form in self.skeleton.chords.items()}

    def turn(self, joint: Joint) -> Expr:
        """Of a fixed support."""
        return self.sense * movement(self.work.problem, joint.point, None) if self.skeleton.held(joint) else ZERO

    def unbalanced(self, joint: Joint) -> Expr:
        """What the spans' end moments at a joint must add up to."""
        carried = (-self.overhanging[each] for each in self.skeleton.overhangs(joint))
        return total([self.sense * self.skeleton.couple(joint), *carried])

    def stiffness(self, span: Span) -> Expr:
        """EI/L"""
        return tidy(self.rigidities.flexural(span.segments[0]) / span.length)

    @cached_property
    def imposes(self) -> bool:
        return any(None in each for each in self.chords.values()) or any(map(self.turn, self.skeleton.ends_at))

    def numeric(self, value: Expr) -> Expr:
        return self.rigidities.numeric(value) if self.work.notation.decimal else tidy(value)

    def say_convention(self) -> None:
        work, skeleton = self.work, self.skeleton
        sense = "clockwise" if self.sense < 0 else "counter-clockwise"
        work.say(f"Moments on the members' ends, and rotations, are positive {sense}.", essential=True)
        if self.sense < 0:
            work.say("The arrow after an answer gives its real sense.", essential=True)
        if pins := list(dict.fromkeys(each.point for each in skeleton.ends if skeleton.pinned(each))):
            work.say(
                "Statics gives the end moment at {}, so the rotation there need not be found.",
                series(list(map(work.lettering.place, pins))),
            )

    def find_overhangs(self) -> None:
        work, spans = self.work, [span for joint in self.skeleton.ends_at for span in self.skeleton.overhangs(joint)]
        forces = [as_internal(work.problem, Question("", EndMoment(each))) for each in spans]
        questions = [Question(f"{n}()", force) for n, (force, _) in enumerate(forces)]
        with work.step("The overhang" + "s" * (len(spans) > 1), unless_empty=True):
            CutsAsked(work, self.analysis.equilibrium, questions).solve(as_answers=False)
            with work.step("The moments on the overhangs' ends", unless_empty=True):
                for span, question, (_, sign) in zip(spans, questions, forces, strict=True):
                    bending = work.answers.pop(question.spelling, None) or work.answers.pop(
                        question.spelling[:-1] + "-)"
                    )
                    self.overhanging[span] = value = tidy(self.sense * sign * bending.value)
                    work.conclude(self.moment(span), value, m.summed([(self.sense * sign, bending.name)]))

    def find_fixed_end_moments(self) -> None:
        work, loads = self.work, {span: list(span_loads(self.work.problem, span)) for span in self.skeleton.spans}
        self.fixed = dict.fromkeys(self.skeleton.ends, ZERO)
        with work.step("Fixed-end moments"):
            explain_distances(work, loads)
            explain(work, (each for found in loads.values() for each in found))
            for end in (each for each in self.skeleton.ends if loads[each.span]):
                called, sense = m.Name("M", end.outward.name, "F"), self.sense * (1 if end.at_start else -1)
                self.fixed[end] = FIXED_END_MOMENTS.write(
                    work, called, loads[end.span], end.span, end.at_start, MOMENT, sense
                )
            if bare := [span.name for span, found in loads.items() if not found]:
                work.say(
                    "They are zero for {}, with no load between the ends.",
                    names(bare) if len(bare) < 7 else "the others",
                )

    def sway_name(self, sway: Sway) -> m.Name:
        sways = self.skeleton.sways
        return m.Name("Δ", str(sways.index(sway) + 1) * (len(sways) > 1))

    def in_sways(self, form: Form, called: Mapping[Any, m.Name]) -> m.Math:
        terms: Terms = []
        for sway, size in form.items():
            (sign, factor), *rest = self.work.notation.terms(size)
            factor, sign = (m.Group(self.work.notation(size)), 1) if rest else (factor, sign)
            terms.append(
                (
                    sign,
                    factor if sway is None else called[sway] if factor == whole(1) else m.product(factor, called[sway]),
                )
            )
        return m.summed(terms)

    def find_chord_rotations(self, called: Mapping[Sway, m.Name]) -> dict[Span, m.Name]:
        """Returns their names, whose values are still to be filled in."""
        work, skeleton, found = self.work, self.skeleton, {}
        with work.step("Sway and chord rotations" if skeleton.sways else "Chord rotations", unless_empty=True):
            for sway in skeleton.sways:
                work.draw(
                    partial(sway_scene, work.lettering, skeleton, sway, called[sway]),
                    partial(self._sway_in_words, sway),
                    False,
                )
            if skeleton.sways:
                work.say(
                    "The members keep their lengths, so every joint's movement follows from {}.",
                    series(list(map(self._sway_in_words, skeleton.sways))),
                    essential=True,
                )
            if sloping := self._tied_movements(called):
                work.say(
                    "A member's two ends move equally along it, so a sloping one ties the horizontal movements {} of "
                    "its ends to the vertical ones {}:",
                    *map(name, "uv"),
                )
                for span in (each for each in skeleton.spans if each.direction.axis is None):
                    gaps = [
                        m.Group(m.Sum(((1, m.Name(each, span.points[-1])), (-1, m.Name(each, span.points[0])))))
                        for each in "uv"
                    ]
                    tie = m.row(self._along(span.direction.unit, gaps), m.GAP, m.Mark("="), m.GAP, whole(0))
                    work.write(tie, label=label("along", name(span.name)))
                work.add(Results(tuple(sloping)))
            if any(self.chords.values()):
                work.say("A chord's rotation is the difference between its ends' movements across it, over its length.")
            for span in (each for each in skeleton.spans if self.chords[each]):
                ends = [skeleton.across(span, span.points[n]) for n in (-1, 0)][:: self.sense]
                far, near = (m.flat(self.in_sways(each, called)) for each in ends)
                gap = m.Sum((*(m.signed(far) if ends[0] else ()), (-1, m.enclosed(near)))) if ends[1] else far
                if span.direction.axis is None:
                    gap = self._across_a_slope(span, called)
                found[span] = work.define(m.Name("ψ", span.name), self.chords[span].get(None, ZERO))
                forms = [m.Fraction(gap, work.notation(tidy(span.length))), self.in_sways(self.chords[span], called)]
                work.write(m.equals(found[span], *forms[: 1 + work.notation.decimal]))
            if self.imposes and work.notation.decimal:
                convert_rigidities(work, self.rigidities.bending.free_symbols)
        return found

    def _along(self, way: Vector, parts: Sequence[m.Math | None]) -> m.Math:
        """The component of a movement that has these horizontal and vertical parts."""
        signs, exactly = self.work.problem.signs, self.work.notation.exactly
        return m.summed(
            (signs.as_drawn(cosine), m.product(m.Group(m.flat(exactly(signs.magnitude(cosine)))), part))
            for cosine, part in zip(way, parts, strict=False)
            if part
        )

    def _across_a_slope(self, span: Span, called: Mapping[Sway, m.Name]) -> m.Math:
        ends = ((self.sense, span.points[-1]), (-self.sense, span.points[0]))
        gaps = (combined((sign, self.skeleton.movement(point, axis)) for sign, point in ends) for axis in (0, 1))
        parts = [m.Group(m.flat(self.in_sways(each, called))) if each else None for each in gaps]
        return self._along(span.direction.unit.turned(), parts)

    def _sway_in_words(self, sway: Sway) -> Text:
        way = ("to the right", "upward")[sway.axis]
        return text("the movement {} of {} {}", self.sway_name(sway), self.work.lettering.place(sway.point), way)

    def _tied_movements(self, called: Mapping[Sway, m.Name]) -> list[m.Math]:
        """Where members slope, these are not plain to see."""
        skeleton = self.skeleton
        if all(each.direction.axis is not None for each in skeleton.spans):
            return []
        moves = {
            (p, n): skeleton.movement(p, n) for p in dict.fromkeys(each.point for each in skeleton.ends) for n in (0, 1)
        }
        return [
            m.row(m.Name("uv"[axis], point), m.GAP, m.Mark("="), m.GAP, self.in_sways(form, called))
            for (point, axis), form in moves.items()
            if form
        ]

    def work_in(self, sway: Sway, moment: Mapping[SpanEnd, m.Math | None], with_loads: bool = True) -> m.Math:
        """Of the end moments and the loads, in a unit sway of the members as straight links."""
        notation, terms = self.work.notation, Terms()
        for span in self.skeleton.spans:
            both = [each for at_start in (True, False) if (each := moment[SpanEnd(span, at_start)]) is not None]
            if both and sway in self.chords[span]:
                summed = m.summed(term for each in both for term in m.signed(each))
                terms.append((1, m.product(m.Group(summed), m.Group(notation(self.chords[span][sway])))))
        for action, distance in self.skeleton.work_of_loads(sway) if with_loads else ():
            terms.append((1, notation.times([*action.factors, distance])))
        return m.summed(terms)

    def say_how_loads_move(self) -> None:
        nodes = {each.point for each in self.skeleton.ends}
        moved = (each for sway in self.skeleton.sways for each in self.skeleton.work_of_loads(sway))
        if any(action.point not in nodes and action.direction and abs(distance) != 1 for action, distance in moved):
            self.work.say(
                "A load between two joints moves as its place on the straight link does: at the middle, by the mean "
                "of the two ends' movements."
            )

    def work_of_loads(self, sway: Sway) -> Expr:
        return total(action.size * distance for action, distance in self.skeleton.work_of_loads(sway))

    def give(self, end: SpanEnd, value: Expr, *working: m.Math) -> None:
        """An end's final moment, boxed with its real sense if it is asked."""
        work, own, real = self.work, self.moment(end.outward), end_moment(end.outward)
        work.learn(own, value)
        work.learn(real, tidy(self.sense * value))
        result = work.measure(Result(self.called(end), value, MOMENT), "working")
        forms = list(dict.fromkeys([*(each for each in working if each != work.notation(value)), result]))
        boxed = work.conclusion(work.result(real), True)[-1:] if real in work.asked and not work.nested else ()
        work.write(m.equals(self.called(end), *forms), *boxed)

    def check_a_joint(self, moments: Mapping[SpanEnd, Expr]) -> None:
        """The one where most members meet."""
        work, skeleton = self.work, self.skeleton
        for joint in sorted(skeleton.turning, key=lambda each: -len(skeleton.ends_at[each]))[:1]:
            sizes = [*(moments[each] for each in skeleton.ends_at[joint]), -self.unbalanced(joint)]
            if total(sizes) != 0:
                raise ArithmeticError(f"the end moments at {joint.point} do not balance")
            if terms := [term for each in sizes if each != 0 for term in work.notation.terms(each)]:
                exact = not work.notation.decimal or tidy(as_printed(m.summed(terms))) == 0
                ticked = m.row(m.Chain((m.summed(terms), whole(0)), "=≈"[not exact]), m.WIDE_GAP, m.Mark("✓"))
                work.write(ticked, label=label("check at", work.lettering.place(joint.point)))

    def rotations(self, moments: Mapping[SpanEnd, Expr], sways: Mapping[Sway, Expr]) -> Movements:
        """Of the joints that are asked for, each from the two slope-deflection equations of a span that meets there."""
        work, notation, found = self.work, self.work.notation, Movements()
        for joint, (end, *_) in self.skeleton.ends_at.items():
            unknown = movement_of(self.skeleton.assembly, joint, "θ")
            if unknown not in work.asked or self.skeleton.held(joint):
                continue
            rigidity, length = self.numeric(self.rigidities.flexural(end.end[0])), tidy(end.span.length)
            chord = value_of(self.chords[end.span], sways)
            values = (moments[end], self.fixed[end], moments[end.far], self.fixed[end.far], length, rigidity, chord)
            names = [m.Name("M", each.outward.name, sup) for each in (end, end.far) for sup in ("", "F")]
            names += [m.Name("L"), m.Name("EI", end.span.name), m.Name("ψ", end.span.name)]
            forms = [
                m.summed((self.sense, term) for term in _rotation(*each)[: 1 + (chord != 0)])
                for each in (
                    [work.define(called, value) for called, value in zip(names, values, strict=True)],
                    [m.enclosed(m.flat(notation(value))) for value in values[:5]]
                    + [m.Group(notation(each)) for each in values[5:]],
                )
            ]
            bent = 2 * (values[0] - values[1]) - (values[2] - values[3])
            found[unknown] = self.sense * total([length * bent / (6 * rigidity), chord]), forms
        return found

    def give_movements(self, found: Movements) -> None:
        remarks = []
        if any(len(working) > 1 for _, working in found.values()):
            remarks.append(
                "A rotation follows from the two slope-deflection equations of a span that meets there, with the "
                "fixed-end moments of the loads alone."
            )
        if self.sense < 0 and any(each.direction is None and each in self.work.asked for each in found):
            remarks.append("As an answer a rotation is positive counter-clockwise, so its sign changes here.")
        give_movements(self.work, found, " ".join(remarks))

    def shifts(self, sways: Mapping[Sway, Expr], show: Callable[[Form], m.Math]) -> Movements:
        skeleton, found = self.skeleton, Movements()
        for joint in skeleton.ends_at:
            for axis in (0, 1)[skeleton.structure.kind == "beam" :]:
                form, unknown = skeleton.movement(joint.point, axis), movement_of(skeleton.assembly, joint, "uv"[axis])
                if unknown in self.work.asked:
                    found[unknown] = value_of(form, sways), [show(form)] * bool(form.keys() - {None})
        return found

    def hand_over(self, moments: Mapping[SpanEnd, Expr]) -> None:
        """A wall that holds one member takes its end moment; other ends are cut from their joints."""
        work, skeleton, forces = self.work, self.skeleton, dict[End, dict[str, Expr]]()
        goes_on = not all(_is_given_directly(each.quantity) for each in self.analysis.questions)
        for span, value in self.overhanging.items():
            work.learn(end_moment(span), tidy(self.sense * value))
        with work.step("Moments that are read from the end moments", unless_empty=True):
            for end, value in moments.items():
                joint, turn, real = skeleton.joint(end), on_end("M", *end.end)[1], tidy(self.sense * value)
                alone = len(skeleton.assembly.segments_at[joint]) == 1
                if not alone or (skeleton.held(joint) and skeleton.couple(joint) != 0):
                    forces[end.end] = {"M": tidy(turn * real)}
                elif skeleton.held(joint):
                    couple = next(
                        each for each in reactions(skeleton.structure.support_at[end.point]) if not each.direction
                    )
                    if goes_on:
                        work.conclude(couple, real, m.summed([(self.sense, self.called(end))]))
                    else:
                        work.learn(couple, real)
                bending = in_member(work.problem, "M", *end.end).unknown
                if end.end in forces and bending in work.asked and bending not in work.known:
                    work.conclude(bending, tidy(turn * real), m.summed([(turn * self.sense, self.called(end))]))
        hand_over(self.analysis, forces)


def _is_given_directly(asked: Quantity) -> bool:
    return isinstance(asked, EndMoment) or asked == Group("end moments")


def _rotation(*values: m.Math) -> list[m.Math]:
    near, near_fixed, far, far_fixed, length, rigidity, chord = values
    bent = m.Sum(((1, m.product(whole(2), less(near, near_fixed))), (-1, less(far, far_fixed))))
    return [m.product(over([length], 6, rigidity), m.Group(bent, "[]")), chord]
