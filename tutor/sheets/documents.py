"""From solved problems to the problem sheet, the solutions and the key."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from tutor.document.blocks import Block, Document, Figure, Paragraph, Results, Step, Table, Text, text
from tutor.figures.blanks import beam_with_axes, frame_outline, room_scene
from tutor.figures.lettering import Lettering
from tutor.mechanics.spans import has_horizontal_forces
from tutor.methods.questions import usual_questions
from tutor.model.quantities import Group
from tutor.planner import statement_of
from tutor.sheets.variants import Task, Variant

Set = Sequence[tuple[Task, Variant]]


@dataclass(frozen=True)
class Heading:
    title: str
    course: str = ""
    due: str = ""
    instructions: str = ""

    def lines(self, owner: str) -> tuple[Text, ...]:
        first = " · ".join(filter(None, [self.course, self.due and f"Due {self.due}"]))
        return tuple((each,) for each in (first, owner) if each)


def _problem_step(n: int, task: Task, variant: Variant, blocks: Sequence[Block], new_page: bool = False) -> Step:
    points = f" ({task.points:g} point{'s' * (task.points != 1)})" if task.points is not None else ""
    title = f"Problem {n}" + f". {variant.problem.title}" * bool(variant.problem.title) + points
    return Step((title,), list(blocks), rank="problem", new_page=new_page)


def statement_blocks(task: Task, variant: Variant) -> list[Block]:
    """Made from the problem alone, so that no answer can be in them."""
    blocks = statement_of(variant.problem, task.digits).steps[0].blocks
    if task.methods:
        blocks.append(
            Paragraph(
                text("Method: {}.", ", then ".join(each.replace("-", " ") for each in variant.problem.methods)), True
            )
        )
    return blocks


def _to_fill_in(task: Task, variant: Variant) -> Iterator[Block]:
    problem, blocks = variant.problem, statement_blocks(task, variant)
    lettering, beam = Lettering(problem, task.digits), problem.structure.kind == "beam"
    axes = (
        task.axes
        and not problem.calculation
        and any(each.quantity == Group("diagrams") for each in problem.questions or usual_questions(problem))
    )
    letters = "VM" if beam and not has_horizontal_forces(problem) else "NVM"
    first = next(each for each in blocks if isinstance(each, Figure))
    for block in blocks:
        yield (
            replace(first, draw=partial(beam_with_axes, lettering, letters))
            if axes and beam and block is first
            else block
        )
    for letter in letters if axes and not beam else "":
        yield Figure(partial(frame_outline, lettering, letter), partial(text, "The frame's outline, for a diagram."))
    if task.room:
        yield Figure(partial(room_scene, task.room), partial(text, "Room to work."))


def problem_sheet(heading: Heading, owner: str, problems: Set) -> Document:
    steps = [_problem_step(n, *each, list(_to_fill_in(*each))) for n, each in enumerate(problems, 1)]
    told = [(" ".join(each.split()),) for each in heading.instructions.split("\n\n") if each.strip()]
    first = [Step(("Instructions",), [Paragraph(each, True) for each in told])] * bool(told)
    return Document(heading.title, (*first, *steps), subtitle=heading.lines(owner))


def worked_blocks(task: Task, variant: Variant, brief: bool = False) -> list[Block]:
    document = variant.outcome.document
    return [*statement_blocks(task, variant), *(document.brief() if brief else document).steps[1:]]


def solution_sheet(heading: Heading, owner: str, problems: Set, brief: bool) -> Document:
    steps = (_problem_step(n, *each, worked_blocks(*each, brief), new_page=n > 1) for n, each in enumerate(problems, 1))
    return Document(f"{heading.title}: solutions", tuple(steps), subtitle=heading.lines(owner))


def key_sheet(heading: Heading, owner: str, problems: Set) -> Document:
    def answers(variant: Variant) -> list[Block]:
        blocks = variant.outcome.document.steps[-1].blocks
        return [
            each
            for each in blocks
            if isinstance(each, Results | Table) or (isinstance(each, Paragraph) and each.essential)
        ]

    steps = (replace(_problem_step(n, *each, answers(each[1])), rank="step") for n, each in enumerate(problems, 1))
    return Document(f"{heading.title}: key", tuple(steps), subtitle=heading.lines(owner))
