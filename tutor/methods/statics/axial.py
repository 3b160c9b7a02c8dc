"""A beam that is held along its length at several supports, and is otherwise determinate."""

from collections.abc import Callable, Collection
from itertools import pairwise

from tutor.algebra.exact import ZERO
from tutor.document.blocks import Results, series
from tutor.figures.lettering import name
from tutor.mechanics.assembly import Assembly
from tutor.mechanics.equilibrium import Elongation, Forces, balance
from tutor.mechanics.free_body import FreeBody, whole
from tutor.mechanics.spans import has_horizontal_forces, is_strained
from tutor.mechanics.stability import Stability
from tutor.mechanics.unknowns import Unknown
from tutor.methods import equations
from tutor.methods.statics.bodies import Bodies
from tutor.methods.worksheet import Worksheet
from tutor.model.direction import RIGHT
from tutor.model.problem import Problem
from tutor.model.structure import joined


def axial_redundants(assembly: Assembly, stability: Stability) -> frozenset[Unknown]:
    """The redundants, if they are all along a beam that shares its axial loads evenly."""
    along = all(
        each.direction == RIGHT or (each.role, each.letter) == ("internal", "N") for each in stability.redundant
    )
    return stability.redundant if along and shares_evenly(assembly.problem) else frozenset()


def shares_evenly(problem: Problem) -> bool:
    """Whether this is a beam of one EA between rigid supports that stay where they are, or has no load along it."""
    structure = problem.structure
    if structure.kind != "beam":
        return False
    springs = any(
        each.stiffness and each.direction and each.direction.legs.x for s in structure.supports for each in s.restraints
    )
    uneven = any(
        len({structure.properties.get(key, {}).get(each) for each in structure.segments}) > 1
        for key in ("A", "EA", "E")
    )
    stretches = uneven and not {"A", "EA"}.isdisjoint(structure.properties)
    return not (is_strained(problem) or ((springs or stretches) and has_horizontal_forces(problem)))


def share_axial_loads(
    work: Worksheet,
    assembly: Assembly,
    redundant: Collection[Unknown],
    bodies: Bodies,
    find: Callable[[list[Unknown]], None],
) -> None:
    structure = assembly.problem.structure
    held = [each for each in whole(assembly).unknowns if each in redundant]
    shown = series([work.lettering.unknown(each) for each in held])
    if not has_horizontal_forces(assembly.problem):
        with work.step("Along the beam"):
            work.say("Equilibrium alone cannot separate {}, but no load acts along the beam, so each is zero.", shown)
            lines = {
                each: work.learn(each, ZERO)[-1] for each in [*held, *(each for each in redundant if each not in held)]
            }
            work.add(Results(tuple(lines[each] for each in held)))
        return
    order = work.problem.reading_order
    slides = [order[each.segment.start] for each in structure.releases if each.freedom == "axial"]
    for first, second in pairwise(held):
        if any(order[first.letter] <= place < order[second.letter] for place in slides):
            continue
        body = FreeBody(assembly, frozenset(assembly.joints), divisions=frozenset([first.letter, second.letter]))
        stretch = Elongation(first.letter, second.letter)
        find([each for each in balance(body, body.actions(work.known), stretch).unknowns if each != first])
        with work.step("Along the beam, {}", name(joined(first.letter, second.letter))) as step:
            drawn = bodies.draw(body, step)
            work.say(
                "Equilibrium alone cannot separate {}. The beam keeps its length between {} and {}, and has one {} "
                "throughout. So the forces along it, each times the length of that span to its right, sum to zero.",
                *(shown, name(first.letter), name(second.letter), name("EA")),
            )
            equations.solve_for_one(work, drawn.balance(stretch))
            if len((rest := balance(body, drawn.actions, Forces(RIGHT))).linear(work.known)[0]) == 1:
                equations.solve_for_one(work, rest)
