"""Reactions and pin forces under the names that they were asked by."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import sympy as sp

from tutor.algebra.exact import ZERO, tidy
from tutor.document import maths as m
from tutor.document.blocks import text
from tutor.figures.lettering import name
from tutor.mechanics.assembly import Assembly, Joint, piece_name
from tutor.mechanics.equilibrium import resolved
from tutor.mechanics.spans import has_horizontal_forces
from tutor.mechanics.unknowns import Unknown, bar_force, component, reactions
from tutor.methods.equations import scaled
from tutor.methods.statics.equilibrium import Equilibrium
from tutor.methods.worksheet import Worksheet
from tutor.model.direction import RIGHT, Direction
from tutor.model.quantities import BarForce, PinForce, Reaction
from tutor.model.structure import Structure
from tutor.model.units import MOMENT


@dataclass(frozen=True)
class Wanted:
    """An answer, and the unknown that gives it when acting along `way`. With no unknown it is zero."""

    spelling: str
    answer: Unknown
    source: Unknown | None
    way: Direction | None = None

    @property
    def direct(self) -> bool:
        """Whether it is the unknown itself, perhaps under another name."""
        return self.source is not None and self.way == self.answer.direction


def all_reactions(structure: Structure, order: dict[str, int]) -> list[Wanted]:
    """A sloping reaction comes with its components."""
    found = []
    for support in sorted(structure.supports, key=lambda support: order[support.point]):
        for unknown in reactions(support):
            found.append(Wanted(unknown.spelling, unknown, unknown, unknown.direction))
            if (way := unknown.direction) and way.axis is None:
                parts = (component("reaction", support.point, axis) for axis, leg in enumerate(way.legs) if leg != 0)
                found += [Wanted(part.spelling, part, unknown, way) for part in parts]
    return found


def all_pin_forces(assembly: Assembly) -> list[Wanted]:
    """The force in each bar and two-force member, and of each pin on the parts that it carries."""
    found = []
    axial = assembly.problem.structure.kind != "beam" or has_horizontal_forces(assembly.problem)
    for link in (link for link in assembly.links if not link.rigid and (axial or link.direction != RIGHT)):
        answer = link.unknown
        if not link.segments and not answer.sup:
            answer = replace(answer, sup=piece_name(assembly.problem, assembly.held_at(link.on)[0], link.on.point))
        found.append(Wanted(answer.spelling, answer, link.unknown, answer.direction))
    return found


def wanted(spelling: str, quantity: Reaction | BarForce | PinForce, assembly: Assembly) -> Wanted:
    structure = assembly.problem.structure
    if isinstance(quantity, BarForce):
        bar = structure.bar(quantity.start, quantity.end)
        return Wanted(spelling, bar_force(quantity.start, quantity.end), bar_force(*bar.ends) if bar else None)
    if isinstance(quantity, PinForce):
        return _pin_force(spelling, quantity, assembly)
    support = structure.support_at[quantity.point]
    forces = [each for each in reactions(support) if each.direction]
    if quantity.component == "M":
        couple = Unknown("reaction", "M", support.point, dimension=MOMENT)
        return Wanted(spelling, couple, couple if support.holds_rotation else None)
    if quantity.component == "R":
        answer = Unknown("reaction", "R", support.point, direction=support.directions[0])
        return Wanted(spelling, answer, forces[0], forces[0].direction)
    axis = "xyz".index(quantity.component)
    source = next((each for each in forces if each.direction and each.direction.legs[axis] != 0), None)
    return Wanted(spelling, component("reaction", support.point, axis), source, source.direction if source else None)


def _pin_force(spelling: str, force: PinForce, assembly: Assembly) -> Wanted:
    """From the link to the member or, for the member that holds the pin, from the one other thing on that pin."""
    answer, joint = (
        component("pin", force.point, force.axis, force.member),
        assembly.pin_side(force.segment, force.point),
    )
    options: list[tuple[Unknown, Direction | None]] = []
    for link in (each for each in assembly.links_at[joint] if not each.rigid):
        toward = link.direction and link.direction.times(1 if link.on == joint else -1)
        if force.segment in link.segments:
            options = [(link.unknown, toward and toward.opposite)]
            break
        options.append((link.unknown, toward))
    else:
        support = assembly.problem.structure.support_at.get(force.point)
        options += (
            [(each, each.direction) for each in reactions(support)] if support and joint == Joint(force.point) else []
        )
    source, way = next(((each, way) for each, way in options if way and way.legs[force.axis] != 0), (None, None))
    return Wanted(spelling, answer, source, way)


def find_forces(
    work: Worksheet, equilibrium: Equilibrium, questions: list[Wanted], also: Sequence[Unknown] = ()
) -> None:
    """What will `also` be needed is found in the same go."""
    work.asked |= {each.source: each.answer for each in questions if each.source and each.direct}
    sources = list(dict.fromkeys([*(each.source for each in questions if each.source), *also]))
    if work.problem.structure.kind == "frame" and sum(each.role == "reaction" for each in sources) > 3:
        # The whole frame cannot give so many reactions, and a person would go by way of the two-force members.
        links = (link.unknown for link in equilibrium.assembly.links if link.segments)
        sources += [each for each in links if equilibrium.can_find([each]) and each not in sources]
    equilibrium.find(sources)
    derived = list({each.answer: each for each in questions if not each.direct}.values())
    if derived:
        with work.step("Components" if all(each.source for each in derived) else "The other forces asked for"):
            for each in derived:
                _derive(work, each)
    for each in questions:
        if each.direct and each.source:
            work.known[each.answer] = work.values[work.lettering.symbol(each.answer)] = work.known[each.source]
        work.answers.pop(each.spelling, None)
        work.answers[each.spelling] = work.result(each.answer)


def _derive(work: Worksheet, question: Wanted) -> None:
    answer, source, lettering = question.answer, question.source, work.lettering
    work.asked[answer] = answer
    if source is None or question.way is None or answer.direction is None:
        point = name(answer.letter if answer.direction else answer.sub)
        held = text("movement along {}", name(answer.sub)) if answer.direction else "rotation"
        work.say(
            "The {} at {} does not resist {}.", "support" if answer.role == "reaction" else "connection", point, held
        )
        work.write(*work.learn(answer, ZERO))
        return
    ((sign, cosines),) = resolved(question.way, answer.direction, work.problem.signs)
    value = work.known[source]
    work.learn(answer, tidy(sp.Mul(sign, value, *(cosine.value for cosine in cosines))))
    forms = [scaled(work, [lettering.unknown(source)], cosines, is_unknown=True)]
    forms += [scaled(work, [work.notation(value)], cosines)] if cosines and value != 0 else []
    if source.role == "pin":
        work.say("The pin at {} pushes equally and oppositely on its two members.", name(answer.letter))
    work.derive(question.spelling, work.result(answer), *(m.summed([(sign, form)]) for form in forms))
