"""Slope-deflection: the end moments in terms of the joints' movements, and equilibrium to find those."""

from collections.abc import Mapping

from sympy import Expr

from tutor.algebra.exact import HALF, ONE, ZERO, tidy, total
from tutor.algebra.forms import Form, combined, value_of
from tutor.document import maths as m
from tutor.document.blocks import series
from tutor.document.notation import whole
from tutor.figures.lettering import name
from tutor.mechanics.assembly import Joint
from tutor.mechanics.skeleton import Sway
from tutor.mechanics.spans import SpanEnd
from tutor.methods.analysis import Analysis
from tutor.methods.diagrams.functions import label
from tutor.methods.displacement.common import Scale, movement_of, shown
from tutor.methods.displacement.framework import Framework, Terms
from tutor.methods.equations import ONE_HALF
from tutor.methods.indeterminate.span_terms import over
from tutor.methods.systems import System
from tutor.model.structure import Span


def by_slope_deflection(analysis: Analysis) -> None:
    frame = Framework(analysis)
    working = _Working(frame)
    working.introduce()
    frame.find_overhangs()
    frame.find_fixed_end_moments()
    working.chords = frame.find_chord_rotations({each: working.names[each] for each in frame.skeleton.sways})
    working.write_member_equations()
    working.solve()
    moments = working.end_moments()
    working.give_movements(moments)
    frame.hand_over(moments)


class _Working:
    """`unknowns` are the joints' rotations and the sways, times EI; `names` are those movements themselves."""

    def __init__(self, frame: Framework) -> None:
        self.frame, self.work, self.skeleton = frame, frame.work, frame.skeleton
        self.scale = Scale.of(frame.rigidities.bending)
        plain: dict[Joint | Sway, m.Name] = {each: self._rotation(each) for each in self.skeleton.turning}
        plain |= {each: frame.sway_name(each) for each in self.skeleton.sways}
        self.names = {key: self.work.define(each, ZERO) for key, each in plain.items()}
        self.unknowns = {
            key: self.scale.unknown(each.letter, each.sub, int(each.letter == "Δ"), each.sup)
            for key, each in plain.items()
        }
        self.chords: dict[Span, m.Name] = {}
        self.forms: dict[SpanEnd, Form] = {}

    def _rotation(self, joint: Joint) -> m.Name:
        unknown = movement_of(self.skeleton.assembly, joint, "θ")
        return m.Name("θ", unknown.sub or str(self.skeleton.turning.index(joint) + 1), unknown.sup)

    def introduce(self) -> None:
        with self.work.step("The unknowns"):
            found = list(self.names.values())
            if found:
                sought = "movements to be found are" if len(found) > 1 else "only movement to be found is"
                self.work.say(f"The {sought} {{}}.", series(found), essential=True)
            else:
                self.work.say("No joint's movement has to be found.", essential=True)
            self.frame.say_convention()

    def _turn(self, end: SpanEnd) -> tuple[Form, m.Math | None]:
        joint = self.skeleton.joint(end)
        if joint in self.names:
            return {joint: ONE}, self.names[joint]
        turn = self.frame.turn(joint)
        return ({None: turn}, m.Group(self.work.notation(turn))) if turn != 0 else ({}, None)

    def _equation(self, end: SpanEnd) -> tuple[Form, m.Math]:
        frame, notation, span = self.frame, self.work.notation, end.span
        if self.skeleton.pinned(end):
            known = frame.unbalanced(self.skeleton.joint(end))
            return combined([(1, {None: known})]), notation(known)
        modified = self.skeleton.pinned(end.far)
        factor, weights = (3, (1, 0, -1)) if modified else (2, (2, 1, -3))
        turns = (self._turn(end), self._turn(end.far), (frame.chords[span], self.chords.get(span)))
        inner: Terms = [
            (1 if weight > 0 else -1, called if abs(weight) == 1 else m.product(whole(abs(weight)), called))
            for weight, (_, called) in zip(weights, turns, strict=True)
            if weight and called
        ]
        rigidity = frame.rigidities.flexural(span.segments[0])
        stiffness = notation.exactly(rigidity)
        above = m.product(whole(factor), stiffness if isinstance(stiffness, m.Name) else m.Group(stiffness))
        terms: Terms = (
            [(1, m.product(m.Fraction(above, notation(tidy(span.length))), m.Group(m.summed(inner))))] if inner else []
        )
        constant = frame.fixed[end]
        terms += notation.terms(constant) if constant != 0 else []
        if modified:
            parts = ((-1, frame.fixed[end.far]), (1, frame.unbalanced(self.skeleton.joint(end.far))))
            terms += [(sign, m.product(ONE_HALF, m.Group(notation(each)))) for sign, each in parts if each != 0]
            constant = total([constant, *(sign * HALF * each for sign, each in parts)])
        moved = combined(
            (factor * weight * frame.stiffness(span), form) for weight, (form, _) in zip(weights, turns, strict=True)
        )
        form = {self.unknowns[key]: tidy(size / self.scale.factor) for key, size in moved.items() if key is not None}
        form = combined([(1, form), (1, {None: total([frame.numeric(moved.get(None, ZERO)), constant])})])
        return form, m.summed(terms)

    def write_member_equations(self) -> None:
        work, ends = self.work, self.skeleton.ends
        with work.step("The slope-deflection equations"):
            if not all(self.skeleton.pinned(each) or self.skeleton.pinned(each.far) for each in ends):
                work.write(_general(False))
            if any(self.skeleton.pinned(each) != self.skeleton.pinned(each.far) for each in ends):
                work.say("Where the far end {} is pinned, with its moment known:", name("j"))
                work.write(_general(True))
            work.say("For the members:")
            for end in ends:
                self.forms[end], written = self._equation(end)
                work.write(m.equals(self.frame.called(end), *dict.fromkeys([written, shown(work, self.forms[end])])))

    def solve(self) -> None:
        work, frame, skeleton = self.work, self.frame, self.skeleton
        system = System(work, list(self.unknowns.values()), symmetric=True)

        def add(where: m.Math, statement: m.Math, form: Form) -> None:
            system.add(where, [statement], {key: size for key, size in form.items() if key}, form.get(None, ZERO))

        with work.step("Equilibrium", unless_empty=True):
            if skeleton.turning:
                work.say("The end moments at a joint add up to the couple that is applied there, if any.")
            for joint in skeleton.turning:
                meeting = [
                    *map(frame.called, skeleton.ends_at[joint]),
                    *(work.lettering.unknown(frame.moment(each)) for each in skeleton.overhangs(joint)),
                ]
                statement = m.equals(
                    m.summed((1, each) for each in meeting), work.notation(frame.sense * skeleton.couple(joint))
                )
                form = combined(
                    [
                        *((1, self.forms[each]) for each in skeleton.ends_at[joint]),
                        (-1, {None: frame.unbalanced(joint)}),
                    ]
                )
                add(label("joint", work.lettering.place(joint.point)), statement, form)
            if skeleton.sways:
                work.say(
                    "For the shear equation, give the members a unit sway as straight links. By virtual work, the end "
                    "moments times the chord rotations and the loads times their movements add up to zero."
                )
                frame.say_how_loads_move()
            for sway in skeleton.sways:
                statement = m.equals(
                    frame.work_in(
                        sway, {each: frame.called(each) if self.forms[each] else None for each in skeleton.ends}
                    ),
                    whole(0),
                )
                parts = ((-frame.chords[each.span].get(sway, ZERO), self.forms[each]) for each in skeleton.ends)
                add(
                    label("sway", frame.sway_name(sway)),
                    statement,
                    combined([*parts, (-1, {None: frame.work_of_loads(sway)})]),
                )
            system.solve()
        self.moves = {key: tidy(work.known[each] / self.scale.factor) for key, each in self.unknowns.items()}
        work.values |= {self.names[key].value: value for key, value in self.moves.items()}
        work.values |= {called.value: value_of(frame.chords[span], self.moves) for span, called in self.chords.items()}

    def end_moments(self) -> dict[SpanEnd, Expr]:
        work, frame = self.work, self.frame
        moments = {end: value_of(form, work.known) for end, form in self.forms.items()}
        with work.step("The end moments"):
            for end, value in moments.items():
                frame.give(end, value, shown(work, self.forms[end]))
            frame.check_a_joint(moments)
        return moments

    def give_movements(self, moments: Mapping[SpanEnd, Expr]) -> None:
        frame, sways = self.frame, {each: self.moves[each] for each in self.skeleton.sways}
        found = frame.rotations(moments, sways) | frame.shifts(sways, self._over_stiffness)
        for joint in self.skeleton.turning:
            working = [self._over_stiffness({joint: frame.sense * ONE})]
            found[movement_of(self.skeleton.assembly, joint, "θ")] = frame.sense * self.moves[joint], working
        frame.give_movements(found)

    def _over_stiffness(self, form: Form) -> m.Math:
        """Worked out, where EI is known; or else only named."""
        work, notation = self.work, self.work.notation
        if self.scale.factor == 1 or not self.scale.factor.free_symbols & self.frame.rigidities.values.keys():
            return self.frame.in_sways(form, self.names)
        above = shown(work, {self.unknowns[key]: size for key, size in form.items() if key is not None})
        over_it = m.Fraction(m.flat(above), notation(self.scale.factor))
        return m.summed([(1, over_it), *(notation.terms(form[None]) if None in form else [])])


def _general(modified: bool) -> m.Math:
    near, far, chord = m.Name("θ", "i"), m.Name("θ", "j"), m.Name("ψ", "ij")
    inner = (
        [(1, near), (-1, chord)]
        if modified
        else [(1, m.product(whole(2), near)), (1, far), (-1, m.product(whole(3), chord))]
    )
    terms: Terms = [
        (1, m.product(over([2 + modified, name("EI")], name("L")), m.Group(m.summed(inner)))),
        (1, m.Name("M", "ij", "F")),
    ]
    terms += [(-1, m.product(ONE_HALF, m.Name("M", "ji", "F"))), (1, m.product(ONE_HALF, m.Name("M", "ji")))] * modified
    return m.row(m.Name("M", "ij"), m.GAP, m.Mark("="), m.GAP, m.summed(terms))
