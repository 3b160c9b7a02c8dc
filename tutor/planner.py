"""Which methods, in which order, answer what is asked."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from tutor.algebra.polynomials import TooLongError
from tutor.algebra.quotients import limited_effort
from tutor.document.blocks import Document, text
from tutor.errors import TutorError
from tutor.figures.lettering import Lettering
from tutor.mechanics.assembly import Assembly, assemble
from tutor.mechanics.spans import has_horizontal_forces
from tutor.mechanics.stability import Stability, analyse
from tutor.mechanics.unknowns import bar_force
from tutor.methods import framing
from tutor.methods.analysis import Analysis
from tutor.methods.answering import answer
from tutor.methods.catalogue import INDETERMINATE_METHODS, SHORTCUTS, estimate_named, named, refuse_unfit_methods
from tutor.methods.descriptions import capitalised
from tutor.methods.design import design_for_limit
from tutor.methods.given_values import put_in_given, with_given
from tutor.methods.influence.deck import share_out_deck_loads
from tutor.methods.questions import asking, is_moving, spelt_out, usual_questions
from tutor.methods.statics.classification import cause_in_words, classify, verdict
from tutor.methods.statics.equilibrium import BeyondEquilibriumError
from tutor.methods.trusses.summary import summary_of_members
from tutor.methods.worksheet import Result, Worksheet
from tutor.model.calculation import Calculation
from tutor.model.loads import Misfit, SupportMovement
from tutor.model.problem import Problem
from tutor.model.quantities import (
    DesignUnknown,
    Group,
    Named,
    Question,
)
from tutor.model.structure import Segment

if TYPE_CHECKING:
    from tutor.methods.calculations.ledger import Ledger
    from tutor.methods.cross_sections.beams import BeamSection
    from tutor.methods.influence.stage import MovingLoads


@dataclass(frozen=True)
class Outcome:
    document: Document
    stability: Stability | None  # none where there is no structure
    methods: tuple[str, ...]
    answers: dict[str, Result]
    listed: tuple[str, ...]  # the answers that the summary gives
    ledger: "Ledger | None" = None  # of a calculation, or of a beam's cross-section


def work_out(problem: Problem, digits: int) -> Outcome:
    try:
        with limited_effort():
            return _by_kind(problem, digits)
    except TooLongError as error:
        error.line = error.line or problem.lines.get("points")
        raise


def _by_kind(problem: Problem, digits: int) -> Outcome:
    if problem.calculation:
        return _calculated(Worksheet(Lettering(problem, digits)), problem.calculation)
    refuse_unfit_methods(problem)
    outcome = _by_the_least_means(problem, digits)
    sought = problem.design and problem.design.unknown
    if sought in outcome.document.given and sought in problem.length_symbols | problem.load_symbols:
        # The figures are drawn just beside the value that is found, since at it two cases would tie.
        near = {sought: 0.9999 * problem.signs.number(outcome.document.given[sought])}
        return _by_the_least_means(replace(problem, signs=problem.signs.sampled_at(near)), digits)
    return outcome


def _calculated(work: Worksheet, calculation: Calculation) -> Outcome:
    from tutor.methods.calculations.topics import calculate

    _state_problem(work)
    ledger = calculate(work, calculation)
    put_in_given(work)
    framing.summarise(work, None, False, ())
    return _outcome(work, None, ledger)


def _by_the_least_means(problem: Problem, digits: int) -> Outcome:
    if not named(problem, INDETERMINATE_METHODS):
        with suppress(BeyondEquilibriumError):
            return _work_out(problem, digits, with_compatibility=False)
    return _work_out(problem, digits, with_compatibility=True)


def _work_out(problem: Problem, digits: int, with_compatibility: bool) -> Outcome:
    work = Worksheet(Lettering(problem, digits))
    questions = problem.questions or usual_questions(problem)
    groups = {each.quantity.name for each in questions if isinstance(each.quantity, Group)}
    only_classify = all(each.quantity == Group("classification") for each in questions)
    conditions = [question for _, question in (problem.design.sides if problem.design else ()) if question]
    listed = tuple(spelt_out(problem, (*questions, *conditions)))
    section = _section_of_beam(work, listed)
    listed = section.listed if section else listed
    about_moving_loads = [each for each in listed if is_moving(problem, each)]
    moving = _moving_loads(work, about_moving_loads)
    questions = (
        *(each for each in listed if each not in about_moving_loads and not isinstance(each.quantity, Named)),
        *(moving.dead_load_questions.values() if moving else ()),
    )
    analysis = Analysis(work, questions)
    assembly, stability = analysis.plain, analysis.stability
    if stability.mechanisms and not only_classify:
        _refuse_unless_on_rollers(assembly, stability)
    _state_problem(work)
    with work.step("Determinacy"):
        classify(work, assembly, stability)
        if not only_classify:
            _remark(work, stability, with_compatibility)
    if section and not only_classify:
        section.find_properties()
    share_out_deck_loads(work)
    if any(each.quantity != Group("classification") for each in questions):
        _answer(analysis, groups, with_compatibility)
    if moving:
        moving.answer()
    if section and not only_classify:
        section.find_stresses()
    if problem.design and not only_classify:
        sought = (each.spelling for each in questions if isinstance(each.quantity, DesignUnknown))
        design_for_limit(work, problem.design, next(sought, problem.design.unknown.name))
        work.unlisted |= {each.spelling for each in conditions} - {each.spelling for each in problem.questions}
    turns = {each.spelling.rstrip("-+)"): turn for turn, each in enumerate(listed)}
    work.answers = dict(sorted(work.answers.items(), key=lambda answer: turns.get(answer[0].rstrip("-+)"), -1)))
    put_in_given(work)
    told = capitalised(text("{}.", verdict(problem.structure, stability)))
    members = _members_answered(work)
    framing.summarise(
        work,
        told if "classification" in groups else None,
        bool(members),
        summary_of_members(work, members) if members else (),
    )
    return _outcome(work, stability, section.ledger if section else None)


def _answer(analysis: Analysis, groups: set[str], with_compatibility: bool) -> None:
    if set(analysis.problem.methods).isdisjoint(SHORTCUTS):
        return answer(analysis, groups, with_compatibility)
    from tutor.methods.shortcuts.stage import answer_by_shortcut

    return answer_by_shortcut(analysis, groups, with_compatibility)


def _moving_loads(work: Worksheet, questions: Sequence[Question]) -> "MovingLoads | None":
    if not questions:
        return None
    from tutor.methods.influence.stage import MovingLoads

    return MovingLoads(work, questions)


def _kind(problem: Problem) -> str:
    return problem.calculation.title if problem.calculation else problem.structure.noun.title()


def _outcome(work: Worksheet, stability: Stability | None, ledger: "Ledger | None") -> Outcome:
    title = work.problem.title or f"{_kind(work.problem)}: worked solution"
    answers = {spelling: with_given(work, result) for spelling, result in work.answers.items()}
    given = {name: each.value for name, each in work.given.items()}
    document = Document(title, tuple(work.steps), work.values, given, tuple(work.lettering.rigidities.values))
    summary = tuple(each for each in answers if each not in work.unlisted)
    return Outcome(document, stability, tuple(work.methods), answers, summary, ledger)


def _state_problem(work: Worksheet, in_words: bool = False) -> None:
    problem = work.problem
    if problem.calculation:
        from tutor.methods.calculations.topics import state_calculation

        state_calculation(work, problem.calculation)
        return
    wanted = [asking(work, each) for each in problem.questions or usual_questions(problem)]
    section = _section_of_beam(work, ())
    framing.state_problem(work, wanted, in_words, [section.figure] if section else [], estimate_named(problem))


def _section_of_beam(work: Worksheet, questions: Sequence[Question]) -> "BeamSection | None":
    if not work.problem.section:
        return None
    from tutor.methods.cross_sections.beams import BeamSection

    return BeamSection(work, questions)


def statement_of(problem: Problem, digits: int = 4) -> Document:
    """The problem alone, with no answer in it."""
    _state_problem(work := Worksheet(Lettering(problem, digits)), in_words=True)
    return Document(problem.title or _kind(problem), tuple(work.steps))


def _members_answered(work: Worksheet) -> dict[Segment, Result]:
    bars = work.problem.structure.bars if work.problem.structure.kind == "truss" else ()
    return {bar: work.result(force) for bar in bars if (force := bar_force(*bar.ends)) in work.asked}


def refuse_unstable(problem: Problem) -> None:
    if not problem.calculation and (stability := analyse(assembly := assemble(problem))).mechanisms:
        _refuse_unless_on_rollers(assembly, stability)


def _refuse_unless_on_rollers(assembly: Assembly, stability: Stability) -> None:
    problem = assembly.problem
    slides = all(motion and all(abs(y) < 1e-8 for _, y, _ in motion.values()) for motion in stability.mechanisms)
    if not (problem.structure.kind == "beam" and slides and not has_horizontal_forces(problem)):
        why = cause_in_words(assembly, stability)
        raise TutorError(
            f"the {problem.structure.noun} is unstable: {why}; add a support or a member, or see how it moves "
            "with `find: classification`",
            problem.lines.get("supports"),
        )


def _remark(work: Worksheet, stability: Stability, with_compatibility: bool) -> None:
    if stability.mechanisms:
        work.say(
            "No load acts along the beam, so it stays where it is, and equilibrium still gives the reactions.",
            essential=True,
        )
    problem = work.problem
    if problem.live and any(
        not is_moving(problem, each) and each.quantity != Group("classification") for each in problem.questions
    ):
        work.say("What is asked without max or min is found under the dead load alone.", essential=True)
    if not with_compatibility and any(isinstance(load, Misfit | SupportMovement) for load in work.problem.loads):
        work.say(
            "A movement of a support or a change of length does not alter the forces that equilibrium alone gives."
        )
