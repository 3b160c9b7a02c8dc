"""Virtual work: a unit load at the place and in the direction of each displacement."""

from collections.abc import Sequence

from sympy import Expr

from tutor.algebra.exact import ONE
from tutor.document import maths as m
from tutor.document.blocks import Text, text
from tutor.figures.lettering import name
from tutor.mechanics.unknowns import displacement
from tutor.methods.analysis import Analysis
from tutor.methods.deflections.load_cases import (
    SMALL_LETTERS,
    drawn_case,
    letters_that_work,
    load_case,
    real_forces,
)
from tutor.methods.deflections.work_sums import WorkSums, column
from tutor.methods.descriptions import way
from tutor.methods.worksheet import Worksheet
from tutor.model.direction import AXES
from tutor.model.loads import PointLoad
from tutor.model.quantities import Displacement


def load_for(asked: Displacement, size: Expr) -> PointLoad:
    direction = None if asked.letter == "θ" else AXES["uvw".index(asked.letter)]
    return PointLoad(asked.point, size, direction, on=asked.segment)


def described(work: Worksheet, load: PointLoad) -> Text:
    side = text(" on {}", name("".join(load.on.ends))) if load.on and "@" not in "".join(load.on.ends) else ""
    return text("{} at {}{}", way(work.lettering, load.direction, load.turn), work.lettering.place(load.point), side)


def by_virtual_work(analysis: Analysis, points: Sequence[Displacement]) -> None:
    work, structure = analysis.work, analysis.determinate_structure
    work.uses("virtual-work")
    tags = [str(n + 1) * (len(points) > 1) for n in range(len(points))]
    cases = [
        load_case(work, [load_for(each, ONE)], structure, unit=True, tag=tag)
        for each, tag in zip(points, tags, strict=True)
    ]
    origins, forces = real_forces(analysis, cases, drawn=True)
    letters = letters_that_work(work)
    columns = [column(forces, real=True)]
    unknowns = [displacement(structure, each) for each in points]
    for n, (case, unknown) in enumerate(zip(cases, unknowns, strict=True), 1):
        with work.step("Virtual system for {}", work.lettering.unknown(unknown)):
            load = load_for(points[n - 1], ONE)
            carrier = (
                "" if structure is analysis.problem.structure else " of the primary structure, which serves as well"
            )
            work.say("A unit {} acts {}{}.", "force" if load.direction else "couple", described(work, load), carrier)
            work.say(SMALL_LETTERS if n == 1 else "")
            columns.append(column(drawn_case(work, case, origins, letters), case.tag))
    sums = WorkSums(work, structure, origins, columns, [(n, 0) for n in range(1, len(columns))])
    with work.step("The virtual work"):
        if not work.problem.has_forces and structure is analysis.problem.structure:
            work.say("The real structure carries no force, so only the imposed movements do work.")
        sums.tabulate()
        work.say("The unit load's work equals that of the virtual forces through the real deformations:")
        generic = WorkSums(work, structure, origins, [columns[0], column(columns[1].used)], [(1, 0)])
        generic.state_formula(m.Word("displacement"))
        for pair, unknown in zip(sums.pairs, unknowns, strict=True):
            forms, value = sums.total(pair)
            work.conclude(unknown, value, *forms)
