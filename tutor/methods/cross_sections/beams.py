"""A beam with `shapes`: its I, and the stresses that its shear and moment cause."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import sympy as sp

from tutor.algebra.exact import ZERO, symbol, tidy
from tutor.document import maths as m
from tutor.document.blocks import Figure, text
from tutor.document.notation import symbol_name
from tutor.errors import TutorError, located
from tutor.figures.lettering import Lettering
from tutor.mechanics.spans import has_horizontal_forces
from tutor.methods.calculations.formulas import Formula
from tutor.methods.calculations.ledger import Ledger
from tutor.methods.cross_sections.stage import find_properties, is_stress, section_figure, stress_unit
from tutor.methods.cross_sections.stresses import Stresses
from tutor.methods.naming import printed_name
from tutor.methods.worksheet import Worksheet
from tutor.model.calculation import NO_STRUCTURE
from tutor.model.problem import Problem
from tutor.model.quantities import Extremum, Group, Named, Question, Side
from tutor.model.section import GROUPS, NAMES, Section
from tutor.model.units import INERTIA, LENGTH, PURE, Units


class BeamSection:
    """A beam in numbers has its section worked out in newtons and millimetres, or in inches."""

    def __init__(self, work: Worksheet, questions: Sequence[Question]) -> None:
        problem, section = work.problem, work.problem.section
        assert isinstance(section, Section)
        self.work, self.listed = work, tuple(dict.fromkeys(self._with_forces(problem, section, questions)))
        units = problem.units
        if units and not (section.sample or problem.length_symbols or problem.load_symbols):
            units = Units(units.force, "in") if units.length in ("in", "ft") else Units("N", "mm")
        factor = sp.Rational(problem.units.size(LENGTH) / units.size(LENGTH)) if units and problem.units else 1
        self.section = section.scaled(factor)
        own = Problem(NO_STRUCTURE, (), problem.signs, (), units, problem.given, conventions=problem.conventions)
        lettering = Lettering(replace(own, calculation=self.section), work.lettering.digits)
        self.ledger = Ledger(work, self.listed, lettering)
        self.ledger.stress_unit = stress_unit(units)

    @staticmethod
    def _with_forces(problem: Problem, section: Section, questions: Sequence[Question]) -> Iterator[Question]:
        """Each stress after the shear or moment that it needs."""
        beam = problem.structure.members[0]
        for question in questions:
            if isinstance(question.quantity, Group) and question.quantity.name not in GROUPS:
                yield question
                continue
            with located(question.line):
                members = list(section.spelt_out(question))
            for each in members:
                if isinstance(asked := each.quantity, Named):
                    yield from asked.needs
                    if not asked.at and is_stress(asked, "σ"):
                        yield Question("max(M)", Extremum("max", "M", beam), each.line)
                        yield Question("min(M)", Extremum("min", "M", beam), each.line)
                    if not asked.at and is_stress(asked, "τ"):
                        yield Question("absmax(V)", Extremum("absmax", "V", beam), each.line)
                yield each

    @property
    def figure(self) -> Figure:
        return section_figure(self.ledger.lettering, self.section)

    @cached_property
    def _stresses(self) -> Stresses:
        return Stresses(find_properties(self.ledger, self.section, [*self.ledger.asked, NAMES["Ibar_x"]]))

    def find_properties(self) -> None:
        work = self.work
        with work.step("The cross-section"):
            inertia = self._stresses.known["Ibar_x"]
            if symbol("I") in work.given:
                found = self.ledger.measure(self.ledger.value(inertia), INERTIA)
                found = replace(found, scale=self.ledger.scale(INERTIA)) if isinstance(found, m.Measure) else found
                work.say("The beam bends about the level axis, so {}.", m.equals(symbol_name(symbol("I")), found))
            else:
                work.say("The beam bends about the level axis, so this is its {}.", symbol_name(symbol("I")))

    def find_stresses(self) -> None:
        ledger, work = self.ledger, self.work
        ledger.ask([each for question in self.listed for each in self._on_each_side(question)])
        for letter, title in (("σ", "Bending stress"), ("τ", "Shear stress")):
            if letter == "τ":
                self._stresses.cuts(ledger.asked)
            asked = [each for each in ledger.asked if is_stress(each, letter)]
            for at in dict.fromkeys(each.at for each in asked):
                here = [each for each in asked if each.at == at]
                place = printed_name(work.lettering, Named("", "", PURE, at=at)).argument
                with work.step("{}", text("{} at {}", title, place) if place else f"The greatest {title.lower()}"):
                    self._find(letter, here)
        ledger.hand_in()

    def _on_each_side(self, question: Question) -> Iterator[Question]:
        """Where the shear or moment jumps, the beam's solution has given it on both sides."""
        asked = question.quantity
        if not (isinstance(asked, Named) and asked.at and asked.needs[0].spelling not in self.work.answers):
            yield question
            return
        sides: tuple[Side, ...] = ("-", "+")
        for side in sides:
            force = replace(asked.needs[0], spelling=f"{asked.needs[0].spelling[:-1]}{side})")
            yield Question(question.spelling + side, replace(asked, at=(asked.at[0], side), needs=(force,)))

    def _find(self, letter: str, asked: Sequence[Named]) -> None:
        work, needs = self.work, asked[0].needs
        if letter == "τ":
            self._stresses.shear(asked, self._force(needs[0].spelling if needs else "absmax(V)", "V"))
            return
        if has_horizontal_forces(work.problem):
            work.say("This is the stress of bending alone; an axial force adds N/A to it.", essential=True)
        if needs:
            self._stresses.bending(asked, [("", self._force(needs[0].spelling, "M"))])
            return
        extremes = {"sagging": ("max(M)", 1), "hogging": ("min(M)", -1)}
        acting = {
            word: spelling
            for word, (spelling, sign) in extremes.items()
            if work.answers[spelling].cases or self.ledger.compare(work.answers[spelling].value, ZERO) == sign
        } or {"sagging": "max(M)"}
        work.say("The beam both sags and hogs, and either may govern." * (len(acting) > 1))
        moments = [(word * (len(acting) > 1), self._force(spelling, "M")) for word, spelling in acting.items()]
        self._stresses.bending(asked, moments)

    def _force(self, spelling: str, letter: str) -> Formula:
        """An answer of the beam, in the units of the section."""
        ledger, work, result = self.ledger, self.work, self.work.answers[spelling]
        if result.cases:
            raise TutorError(
                f"the symbols leave open where {spelling} is, and so the stress; settle it with `given` or `assume`",
                work.problem.lines.get("find"),
            )
        scale = ledger.scale(result.dimension)
        value, forms = tidy(result.value / scale), [work.measure(result, "working", with_sense=False)]
        if scale != 1 and isinstance(converted := ledger.measure(value, result.dimension), m.Measure):
            forms.append(replace(converted, scale=scale))
        work.write(m.equals(result.name, *forms))
        return ledger.datum(value, work.lettering.letter(letter), role="working")
