"""Castigliano's second theorem: a displacement is the derivative of the strain energy by the load that acts there."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import sympy as sp
from sympy import Expr

from tutor.algebra.exact import ZERO, symbol, tidy
from tutor.document import maths as m
from tutor.document.blocks import Text, series
from tutor.document.notation import symbol_name
from tutor.figures.lettering import name
from tutor.figures.structure import problem_scene
from tutor.mechanics.case_forces import Forces
from tutor.mechanics.unknowns import displacement
from tutor.methods.analysis import Analysis
from tutor.methods.deflections.load_cases import forces_of, letters_that_work, load_case
from tutor.methods.deflections.origins import choose_origins
from tutor.methods.deflections.virtual_work import described, load_for
from tutor.methods.deflections.work_sums import Column, WorkSums, column
from tutor.methods.descriptions import describe_problem
from tutor.methods.diagrams.functions import label
from tutor.methods.worksheet import Worksheet
from tutor.model.loads import PointLoad
from tutor.model.quantities import Displacement


def _fresh_symbols(work: Worksheet, points: Sequence[Displacement]) -> Iterator[Expr]:
    used = {each.name[0] for each in (*work.problem.load_symbols, *work.problem.length_symbols)}
    turns = [each.letter == "θ" for each in points]
    for n, turn in enumerate(turns, 1):
        letters = "TGZ" if turn else "PQWJ".replace(work.problem.conventions.shear, "")
        letter = next((each for each in letters if each not in used), letters[-1])
        yield symbol(f"{letter}{turns[:n].count(turn)}" if turns.count(turn) > 1 or letter in used else letter)


def energy_slope(by: m.Math) -> m.Math:
    return m.Fraction(m.row(m.Mark("∂"), name("U")), m.row(m.Mark("∂"), by))


def derivatives(forces: Forces, by: Expr, called: m.Math) -> Column:
    """∂M/∂P, and so on."""
    rates = forces.mapped(lambda value: value.diff(by))
    names = {each: m.Fraction(m.row(m.Mark("∂"), name(each)), m.row(m.Mark("∂"), called), "slash") for each in "MNF"}
    return Column(names, rates, rates)


def by_castigliano(analysis: Analysis, points: Sequence[Displacement]) -> None:
    work, structure = analysis.work, analysis.determinate_structure
    work.uses("castigliano")
    loads, values, senses = list(analysis.determinate_loads), dict[Expr, Expr](), []
    with work.step("Loads as symbols"):
        sentences: list[tuple[str, Text, m.Math]] = []
        for asked, size in zip(points, _fresh_symbols(work, points), strict=True):
            dummy = load_for(asked, size)
            there = [
                each
                for each in loads
                if isinstance(each, PointLoad) and _along(each, dummy) and each.size not in values
            ]
            if (
                there
                and there[0].size.is_Symbol
                and sum(each.has(there[0].size) for each in work.problem.load_sizes) == 1
            ):
                size = there[0].size
                sentences.append(
                    ("The load {} is {}, so no dummy is needed.", described(work, there[0]), symbol_name(size))
                )
            elif there:
                loads[loads.index(there[0])] = replace(there[0], size=size)
                sentences.append(("The load {} is called {}.", described(work, there[0]), symbol_name(size)))
            else:
                loads.append(dummy)
                kind = "force" if dummy.direction else "couple"
                sentences.append(
                    (f"A dummy {kind} is added {{}}, and called {{}}.", described(work, dummy), symbol_name(size))
                )
            values[size] = there[0].size if there else ZERO
            senses.append(_along(there[0], dummy) if there else 1)
        case = load_case(work, loads, structure)
        if tuple(loads) != work.problem.loads:
            work.draw(lambda: problem_scene(case.work.lettering), lambda: describe_problem(case.work.lettering))
        for sentence in sentences:
            work.say(*sentence)
    origins = choose_origins([case])
    forces = forces_of(case, origins, letters_that_work(work))
    real = column(forces, real=True)._replace(used=forces.mapped(lambda value: value.xreplace(values)))
    columns = [real, *(derivatives(forces, size, symbol_name(size)) for size in values)]
    sums = WorkSums(work, structure, origins, columns, [(n, 0) for n in range(1, len(columns))])
    with work.step("The derivative of the strain energy"):
        sums.tabulate()
        actual = [
            m.row(symbol_name(size), m.GAP, m.Mark("="), m.GAP, work.notation(value))
            for size, value in values.items()
            if size != value
        ]
        if actual:
            work.say("After differentiating, put in {}.", series(actual))
        against = ", so one that acts against the axis brings a minus sign" * (-1 in senses)
        work.say("Each derivative is the movement in the sense of its load{}.", against)
        sums.state_formula(energy_slope(symbol_name(next(iter(values)))))
        for pair, asked, sense, size in zip(sums.pairs, points, senses, values, strict=True):
            forms, value = sums.total(pair)
            slope = label(m.flat(m.summed([(sense, energy_slope(symbol_name(size)))])))
            signed = [each if sense > 0 else m.negative(each) for each in forms]
            work.conclude(displacement(structure, asked), tidy(sense * value), *signed, label=slope)


def _along(load: PointLoad, dummy: PointLoad) -> int:
    """1 or −1 if a load acts at the same place and on the same line as a dummy, and otherwise 0."""
    if (load.point, load.on) != (dummy.point, dummy.on) or (load.direction is None) != (dummy.direction is None):
        return 0
    if load.direction is None or dummy.direction is None:
        return load.turn
    alignment = load.direction.unit.dot(dummy.direction.unit)
    return int(alignment) if abs(alignment) == sp.S.One else 0
