"""What is asked: by default, in words, and with groups and sides spelt out."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from tutor.document.blocks import Phrase, text
from tutor.mechanics.spans import has_horizontal_forces
from tutor.methods import framing
from tutor.methods.design import stated_condition
from tutor.methods.worksheet import Worksheet
from tutor.model.problem import Problem
from tutor.model.quantities import (
    DesignUnknown,
    Displacement,
    EndMoment,
    Extremum,
    Function,
    Group,
    Influence,
    Question,
    Reaction,
    Worst,
    sides_apart,
)

ENVELOPES = Group("envelopes")


def spelt_out(problem: Problem, questions: Iterable[Question]) -> Iterator[Question]:
    """Each side of a point that comes apart, the functions of an elastic curve, and the moment at each span's ends."""
    structure = problem.structure
    for question in questions:
        asked = question.quantity
        if (
            isinstance(asked, Displacement)
            and not asked.segment
            and (apart := sides_apart(structure, asked.letter, asked.point))
        ):
            stem, _, place = question.spelling.rstrip(") ").replace("_", "(").partition("(")
            for each in apart:
                yield Question(
                    f"{stem}({place}{each.side})" if len(each.side) == 1 else f"{stem}_{each.side}({place})",
                    each,
                    question.line,
                )
            continue
        if asked == Group("elastic curve") and structure.kind == "beam":
            spans = (each for each in structure.named_spans(structure.members[0]) if len(each.segments) == 1)
            yield from (
                Question(f"{name}_{span.name}(x)", Function(letter, span))
                for span in spans
                for name, letter in (("theta", "θ"), ("v", "v"))
            )
        if asked != Group("end moments"):
            yield question
            continue
        for member in structure.members:
            held = (
                p
                for p in member.points
                if p in structure.support_at
                or len(structure.segments_at[p]) != 2
                or p in (member.points[0], member.points[-1])
            )
            for ends in (pair[::way] for pair in pairwise(held) for way in (1, -1)):
                if span := structure.span(*ends):
                    yield Question(f"M_{span.name}", EndMoment(span))


def usual_questions(problem: Problem) -> tuple[Question, ...]:
    structure = problem.structure
    if problem.design:
        return (Question(problem.design.unknown.name, DesignUnknown(problem.design.unknown)),)
    if problem.live and structure.kind == "beam":
        extremes = (Question(f"absmax({each})", Extremum("absmax", each, structure.members[0])) for each in "VM")
        return *extremes, Question("envelopes", Group("envelopes"))
    if problem.live:
        upright = (each.point for each in structure.supports)
        return tuple(Question(f"max({each}_y)", Worst("max", Reaction(each, "y"))) for each in upright)
    if structure.kind == "truss":
        return tuple(Question(name, Group(name)) for name in ("reactions", "member forces"))
    machine = structure.kind == "frame" and (
        structure.bars or any(len(structure.segments_at[p]) > 2 for p in structure.hinges)
    )
    names = ["reactions", *["pin forces"] * bool(machine), "diagrams"]
    return tuple(Question(name, Group(name)) for name in [*names, *["stresses"] * bool(problem.section)])


def asking(work: Worksheet, question: Question) -> Phrase:
    if isinstance(question.quantity, Group):
        kind = work.problem.structure.noun
        phrases = {
            "classification": f"whether the {kind} is stable and determinate",
            "diagrams": "the diagrams of "
            + (
                "shear and moment"
                if kind == "beam" and not has_horizontal_forces(work.problem)
                else "axial force, shear and moment"
            ),
            "stresses": "the greatest stresses",
            "pin forces": "the forces at the pins",
            "envelopes": "the envelopes of shear and moment",
            "member forces": "the force in each member",
        }
        return phrases.get(question.quantity.name, f"the {question.quantity.name}")
    asked, called = question.quantity, framing.quantity_name(work, question.quantity)
    if isinstance(asked, Extremum) and asked.letter == "v" and not asked.where:
        return text("the greatest {}deflection {}", {"min": "downward ", "max": "upward "}.get(asked.kind, ""), called)
    if isinstance(asked, Influence) and asked.x is None:
        return text("the influence line of {}", framing.quantity_name(work, asked.effect))
    if isinstance(asked, DesignUnknown) and (design := work.problem.design):
        which = "the least" if asked.symbol.name in ("I", "A") else "the value of"
        return text("{} {} for which {}", which, called, stated_condition(work, design))
    return called


def is_moving(problem: Problem, question: Question) -> bool:
    asked = question.quantity
    return (
        isinstance(asked, Influence | Worst)
        or asked == ENVELOPES
        or (isinstance(asked, Extremum) and bool(problem.live))
    )
