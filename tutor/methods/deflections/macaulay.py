"""Double integration with Macaulay's brackets, which count only where their content is positive."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import sympy as sp
from sympy import Expr

from tutor.algebra.calculus import at
from tutor.algebra.exact import ONE, ZERO, X, difference, tidy, times, total
from tutor.algebra.shapes import about
from tutor.document import maths as m
from tutor.document.audit import evaluate
from tutor.document.notation import symbol_name, whole
from tutor.figures.lettering import name
from tutor.mechanics.assembly import assemble
from tutor.mechanics.equilibrium import Forces, Moments, balance
from tutor.mechanics.free_body import whole as whole_body
from tutor.mechanics.members import intensity
from tutor.mechanics.unknowns import Unknown
from tutor.methods.deflections.bending import Bending, Request
from tutor.methods.deflections.integration import Integrated, constant, find_constants, read_off, times_rigidity
from tutor.methods.diagrams.functions import Stretch
from tutor.model.direction import UP


class Bracket(NamedTuple):
    """size × ⟨x − the start of a stretch⟩^power, times a constant of integration if it has one."""

    size: Expr
    stretch: Stretch
    power: int
    constant: Unknown | None = None
    load: Expr | None = None  # the intensity that a moment's size is a share of

    def integrated(self) -> "Bracket":
        return self._replace(size=tidy(self.size / (self.power + 1)), power=self.power + 1, load=None)

    @property
    def function(self) -> Expr:
        return self.size * (X - self.stretch.start) ** self.power


def _of_the_loads(beam: Bending) -> Iterator[Bracket]:
    """A term for each force and couple, and for each place at which a distributed load starts, stops or changes."""
    problem, body, before = beam.work.problem, whole_body(assemble(beam.work.problem)), ZERO
    actions = body.actions(beam.work.known)
    for stretch in beam.stretches:
        point = stretch.segment.start
        for summation, sense, power in ((Moments(problem.structure.points[point]), -1, 0), (Forces(UP), 1, 1)):
            for action in (each for each in actions if each.point == point):
                yield Bracket(sense * balance(body, [action], summation).linear({})[1], stretch, power)
        load = intensity(problem, stretch.segment, stretch.start, UP)
        for degree, size in enumerate(about(total([load, -before]), stretch.start) or []):
            yield Bracket(size, stretch, degree).integrated().integrated()._replace(load=size)
        before = load


def _in(beam: Bending, brackets: Sequence[Bracket], stretch: Stretch) -> Integrated:
    def at_place(place: Expr) -> list[tuple[int, m.Math]]:
        terms = []
        for each in (each for each in active if not each.constant and at(each.function, place) != 0):
            sign, gap = beam.work.problem.signs.as_drawn(each.size), difference(place, each.stretch.start)
            run = symbol_name(X) if gap == X else m.Group(beam.work.notation(gap))
            size = [m.enclosed(beam.work.notation(tidy(sign * each.size)))] * (sign * each.size != 1)
            terms.append((sign, m.product(*size, run if each.power == 1 else m.Power(run, whole(each.power)))))
        return terms

    active = [each for each in brackets if each.stretch.number <= stretch.number]
    known = total(each.function for each in active if not each.constant)
    return Integrated(known, {each.constant: tidy(each.function) for each in active if each.constant}, at_place)


def _over_stiffness(beam: Bending, moment: list[Bracket]) -> list[Bracket]:
    """Where EI steps, the moment that is there already gets terms for the change of 1/EI."""
    found, before = [], ONE
    for stretch in beam.stretches:
        share = 1 / beam.rigidities.ratio(stretch.segment)
        earlier = total(each.function for each in moment if each.stretch.number < stretch.number)
        change = enumerate(about(tidy((share - before) * earlier), stretch.start) or [])
        found += [Bracket(size, stretch, power) for power, size in change if size != 0]
        found += [each._replace(size=tidy(each.size * share)) for each in moment if each.stretch == stretch]
        before = share
    return found


def _shown(beam: Bending, brackets: Sequence[Bracket], from_loads: bool = False) -> m.Math:
    work, terms = beam.work, []
    for each in brackets:
        sign, start = work.problem.signs.as_drawn(each.size), each.stretch.start
        run = m.summed([(1, symbol_name(X)), *(work.notation.terms(-start) if start != 0 else [])])
        factors = [m.enclosed(work.notation(tidy(sign * each.size)))] * (sign * each.size != 1)
        if from_loads and each.load is not None and each.load.is_number:
            divisor = whole(each.power * (each.power - 1))
            factors = [m.Group(m.Fraction(m.flat(work.notation(times(sign, each.load))), divisor))]
        factors += [work.lettering.unknown(each.constant)] if each.constant else []
        if each.stretch.number:
            factors.append(m.Power(m.Group(run, "⟨⟩"), whole(each.power)))
        elif each.power:
            factors.append(m.enclosed(run) if each.power == 1 else m.Power(m.enclosed(run), whole(each.power)))
        terms.append((sign, m.product(*factors) if factors else whole(1)))
    return m.summed(terms)


def moments_from_the_loads(beam: Bending) -> list[Bracket]:
    brackets = [each for each in _of_the_loads(beam) if each.size != 0]
    for stretch in beam.stretches:
        beam.functions.found.setdefault(("M", stretch.segment), _in(beam, brackets, stretch).known)
    return brackets


def by_macaulay(beam: Bending, request: Request) -> None:
    work, moment = beam.work, moments_from_the_loads(beam)
    work.uses("integration")
    work.uses("macaulay")
    forms: dict[tuple[str, Stretch], Integrated] = {}
    with work.step("The moment, with Macaulay's brackets"):
        work.say(
            "A bracket {} counts only where {} is past {}, so one expression serves the whole beam. Each force, "
            "couple and change of load to the left of the section gives a term; a load that stops is cancelled from "
            "there on by an opposite one.",
            *(m.Group(m.Sum(((1, name("x")), (-1, name("a")))), "⟨⟩"), name("x"), name("a")),
        )
        written = dict.fromkeys([_shown(beam, moment, from_loads=True), _shown(beam, moment)])
        work.write(m.equals(work.define(name("M"), evaluate(_shown(beam, moment))), *written))
    with work.step("Integrating twice"):
        brackets, constants = _over_stiffness(beam, moment), 0
        work.say("The curvature {} is {}.", m.Name("v''"), m.Fraction(name("M"), name("EI"), "slash"))
        if brackets != moment:
            work.say(
                "Where the stiffness steps, new terms change the moment that is already there to the new {}.",
                name("EI"),
            )
            curvature = work.define(m.Name("v''"), evaluate(_shown(beam, brackets)) / beam.rigidity)
            work.write(m.equals(times_rigidity(beam, curvature), _shown(beam, brackets)))
        for letter in "θv":
            breaks = [each for each in beam.stretches if not beam.continuous(letter, each.segment.start)]
            brackets = [each.integrated() for each in brackets]
            brackets += [Bracket(ONE, each, 0, constant(constants + n)) for n, each in enumerate(breaks, 1)]
            constants += len(breaks)
            if len(breaks) > 1:
                work.say(
                    "At each {} can jump, by a constant of its own.",
                    "hinge the slope" if letter == "θ" else "release the deflection",
                )
            forms |= {(letter, each): _in(beam, brackets, each) for each in beam.stretches}
            work.write(m.equals(times_rigidity(beam, _whole_function(beam, letter)), _shown(beam, brackets)))
    find_constants(beam, forms, joints=False)
    read_off(beam, request, forms)


def _whole_function(beam: Bending, letter: str) -> m.Name:
    """For the audit it stands for each segment's own function in turn."""
    own = [beam.work.lettering.symbol(beam.functions.unknown(letter, each)) for each in beam.stretches]
    past = [sp.Heaviside(X - each.start) for each in beam.stretches[1:]]
    return m.Name(letter, value=sp.Add(own[0], *((b - a) * on for a, b, on in zip(own, own[1:], past, strict=False))))
