"""The questions about one structure under one set of loads, answered stage by stage.

A stage that few problems need is imported when it is reached, to keep the start quick.
"""

from collections.abc import Sequence

from tutor.mechanics.unknowns import displacement, end_moment, internal_force
from tutor.methods.analysis import Analysis
from tutor.methods.arches.shape import needs_functions, settle_laws, state_shapes
from tutor.methods.catalogue import DIAGRAM_METHODS, INDETERMINATE_METHODS, choose, named
from tutor.methods.diagrams.working import work_out_diagrams
from tutor.methods.statics import reactions
from tutor.methods.statics.axial import axial_redundants
from tutor.methods.statics.cuts import CutsAsked
from tutor.methods.statics.equilibrium import BeyondEquilibriumError
from tutor.methods.worksheet import Result, Worksheet
from tutor.model.quantities import (
    BarForce,
    Displacement,
    EndMoment,
    Extremum,
    Function,
    InternalForce,
    PinForce,
    Quantity,
    Question,
    Reaction,
    is_deflection,
)

_BY_WORK = ("virtual-work", "castigliano")


def answer(analysis: Analysis, groups: set[str], with_compatibility: bool) -> None:
    if analysis.problem.structure.arches:
        state_shapes(analysis.work, with_compatibility or needs_functions(analysis.problem, analysis.questions))
    (_answer_with_compatibility if with_compatibility else _answer)(analysis, groups)
    if analysis.problem.structure.arches:
        settle_laws(analysis.work)


def _answer_with_compatibility(analysis: Analysis, groups: set[str]) -> None:
    from tutor.methods.indeterminate.checking import check_compatibility
    from tutor.methods.indeterminate.stage import resolve

    mark_what_is_asked(analysis, groups)
    virtual = resolve(analysis)
    _answer(analysis, groups)
    if virtual:
        check_compatibility(analysis, virtual)


def answer_aside(work: Worksheet, quantities: Sequence[Quantity]) -> tuple[Analysis, dict[Quantity, Result]]:
    """About another structure or load case, each with one value, by the methods named or else the usual ones."""
    questions = [Question(f"{n}()", each) for n, each in enumerate(quantities)]
    analysis = Analysis(work, questions)
    bends = analysis.stability.degree and not axial_redundants(analysis.plain, analysis.stability)
    answer(analysis, set(), bool(bends or named(work.problem, INDETERMINATE_METHODS)))
    found = {
        each.quantity: work.answers.get(each.spelling) or work.answers[f"{each.spelling[:-1]}+)"] for each in questions
    }
    return analysis, found


def mark_what_is_asked(analysis: Analysis, groups: set[str]) -> None:
    """Before the working, so that a redundant is boxed where it is found."""
    work, structure = analysis.work, analysis.problem.structure
    work.asked |= {each.source: each.answer for each in _forces_asked(analysis, groups) if each.source and each.direct}
    for asked in (each.quantity for each in analysis.questions):
        if isinstance(asked, InternalForce):
            force = internal_force(asked.letter, structure.subscript(asked.span), asked.place, asked.side)
            work.asked[force] = force
        elif isinstance(asked, EndMoment | Displacement):
            own = end_moment(asked.span) if isinstance(asked, EndMoment) else displacement(structure, asked)
            work.asked[own] = own


def _forces_asked(analysis: Analysis, groups: set[str]) -> list[reactions.Wanted]:
    problem, assembly, questions = analysis.problem, analysis.assembly, analysis.questions
    forces = reactions.all_reactions(problem.structure, problem.reading_order) if "reactions" in groups else []
    forces += reactions.all_pin_forces(assembly) if "pin forces" in groups else []
    forces += reactions.all_pin_forces(analysis.plain) if "member forces" in groups else []
    for question in questions:
        if isinstance(question.quantity, Reaction | PinForce | BarForce):
            forces.append(reactions.wanted(question.spelling, question.quantity, assembly))
    return forces


def wants_diagrams(analysis: Analysis, groups: set[str]) -> bool:
    along = (each for each in analysis.questions if isinstance(each.quantity, Function | Extremum))
    return not groups.isdisjoint({"diagrams", "elastic curve"}) or not all(map(is_deflection, along))


def _answer(analysis: Analysis, groups: set[str]) -> None:
    questions: Sequence[Question] = analysis.questions
    work, problem, forces = analysis.work, analysis.problem, _forces_asked(analysis, groups)
    moves = [each for each in questions if is_deflection(each)]
    bent_by_redundants = analysis.stability.degree and not axial_redundants(analysis.plain, analysis.stability)
    if moves and bent_by_redundants and not analysis.primary:
        raise BeyondEquilibriumError
    ends = {each: end_moment(each.quantity.span) for each in questions if isinstance(each.quantity, EndMoment)}
    work.answers |= {each.spelling: work.result(moment) for each, moment in ends.items() if moment in work.known}
    questions = tuple(each for each in questions if each not in moves and ends.get(each) not in work.known)
    cuts = [each for each in questions if isinstance(each.quantity, InternalForce | EndMoment)]
    all_along = wants_diagrams(analysis, groups)
    all_along |= bool(cuts) and choose(problem, DIAGRAM_METHODS, "sections") is DIAGRAM_METHODS["areas"]
    if problem.structure.kind == "truss":
        by_unit_loads = moves and problem.has_forces and named(problem, _BY_WORK) != "castigliano"
        every_bar = reactions.all_pin_forces(analysis.plain) if by_unit_loads else []
        forces += analysis.truss_forces(forces, "zero-force members" in groups, every_bar)
    reactions.find_forces(work, analysis.equilibrium, forces, analysis.equilibrium.reactions if all_along else [])
    if all_along and problem.structure.arches:
        from tutor.methods.arches.diagrams import work_along_arches

        CutsAsked(work, analysis.equilibrium, cuts).solve()
        work_along_arches(analysis, questions, "diagrams" in groups)
    elif all_along:
        work_out_diagrams(analysis, questions, "diagrams" in groups)
    elif problem.structure.kind != "truss" or not any(each.role == "bar" for each in work.asked):
        CutsAsked(work, analysis.equilibrium, cuts).solve()
    if moves:
        from tutor.methods.deflections.answers import find_deflections

        find_deflections(analysis, moves)
