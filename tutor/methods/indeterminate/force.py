"""The force method: release the redundants, and find the values that close the gaps again."""

from collections.abc import Sequence
from itertools import combinations_with_replacement

from sympy import Expr

from tutor.algebra.exact import ONE, ZERO, total
from tutor.document import maths as m
from tutor.document.blocks import text
from tutor.figures.lettering import name
from tutor.mechanics.case_forces import Forces
from tutor.mechanics.primary import Primary, Redundant
from tutor.mechanics.unknowns import displacement
from tutor.methods.analysis import Analysis
from tutor.methods.catalogue import named
from tutor.methods.deflections.answers import BEAM_METHODS, find_deflections
from tutor.methods.deflections.load_cases import (
    SMALL_LETTERS,
    drawn_case,
    letters_that_work,
    load_case,
)
from tutor.methods.deflections.origins import choose_origins
from tutor.methods.deflections.work_sums import WorkSums, column
from tutor.methods.diagrams.functions import label
from tutor.methods.indeterminate.checking import Virtual, with_redundant
from tutor.methods.indeterminate.choice import choose_primary
from tutor.methods.indeterminate.redundants import Redundants
from tutor.methods.indeterminate.superposition import superpose
from tutor.methods.worksheet import Result, Worksheet
from tutor.model.quantities import Displacement, Question, sides_apart
from tutor.model.units import Dimension

Flexibilities = dict[tuple[int, int], m.Name]  # (i, 0) is the movement along redundant i under the loads


def by_force_method(analysis: Analysis) -> Virtual | None:
    work = analysis.work
    primary = choose_primary(analysis.plain, work.problem.redundants)
    redundants = Redundants(work, primary)
    redundants.introduce()
    if not primary.redundants:
        analysis.take_up(primary)
        return None
    structure, methods, letters = primary.structure, work.problem.methods, letters_that_work(work)
    cases = [load_case(work, work.problem.loads, structure, terse=True, methods=methods, tag="0")]
    for n, each in enumerate(primary.redundants, 1):
        cases.append(load_case(work, primary.loads(each, ONE), structure, unit=True, methods=methods, tag=str(n)))
    analysis.origins = origins = choose_origins(cases)
    forces = []
    for n, case in enumerate(cases):
        gaps = {each: _name(len(cases), i, n) for i, each in enumerate(primary.redundants, 1)}
        called = m.row(redundants.names[primary.redundants[n - 1]], m.GAP, m.Mark("="), m.GAP, work.notation(ONE))
        with work.step("The primary structure under {}", called if n else "the loads"):
            if not case.problem.has_forces:
                work.say("It is determinate, so it follows the imposed movements with no force in it.", essential=True)
            work.say(_conventions(structure.noun, n))
            balanced = n and not primary.redundants[n - 1].restraint and len(case.equilibrium.reactions) == 3
            work.say("The two unit loads balance each other, so there are no reactions." if balanced else "")
            for reaction in case.equilibrium.reactions if balanced else ():
                case.work.learn(reaction, ZERO)
            found = drawn_case(work, case, origins, letters, gaps) if case.problem.has_forces else Forces()
            forces.append(with_redundant(found, primary.redundants[n - 1], ONE) if n else found)
    columns = [column(each, str(n), real=not n) for n, each in enumerate(forces)]
    sums = WorkSums(work, structure, origins, columns, _pairs(len(cases)))
    by_bending = named(work.problem, BEAM_METHODS) and all(_movements(primary, each) for each in primary.redundants)
    flexibilities = _by_bending(work, primary, cases) if by_bending else _by_virtual_work(sums, primary)
    _close_the_gaps(redundants, flexibilities, sums.stiffness)
    analysis.take_up(primary)
    superpose(analysis, redundants, forces)
    return Virtual.widest(work, primary, forces[1:])


def _conventions(kind: str, case: int) -> str:
    """What is said once, with the first case that needs it."""
    if case == 1:
        return SMALL_LETTERS
    if case or kind == "truss":
        return ""
    if kind == "arch":
        return "A section's moment comes from the forces on one side of it. It is positive where the arch sags."
    seen = ", seen with its first point on the left" * (kind == "frame")
    return f"A section's moment comes from the forces on its origin's side. It is positive where a member sags{seen}."


def _pairs(cases: int) -> list[tuple[int, int]]:
    return [*((n, 0) for n in range(1, cases)), *combinations_with_replacement(range(1, cases), 2)]


def _name(cases: int, i: int, j: int) -> m.Name:
    return m.Name("f" if j else "Δ", f"{i},{j}" if cases > 10 else f"{i}{j}")


def _record(work: Worksheet, primary: Primary, pair: tuple[int, int], value: Expr, *working: m.Math) -> m.Name:
    """A movement, per unit of redundant j unless it is under the loads."""
    (i, j), chosen = pair, primary.redundants
    per = chosen[j - 1].unknown.dimension if j else Dimension(0, 0)
    dimension = Dimension(-per.force, 1 - chosen[i - 1].unknown.dimension.length - per.length)
    called = work.define(_name(len(chosen) + 1, i, j), value)
    plain = work.measure(Result(called, value, dimension), "working")
    shown = (each for each in dict.fromkeys(working) if each not in (plain, work.notation(value)))
    mirror = [work.define(_name(len(chosen) + 1, j, i), value)] if j and i != j else []
    work.write(m.equals(called, *mirror, *shown, plain))
    return called


def _tell_notation(work: Worksheet, primary: Primary) -> None:
    if len(primary.redundants) == 1:
        work.say(
            "The primary structure moves along the redundant by {} under the loads, and by {} under its unit value.",
            m.Name("Δ", "10"),
            m.Name("f", "11"),
        )
        return
    work.say(
        "The primary structure moves along redundant {} by {} under the loads, and by {} under a unit value of "
        "redundant {}. By Maxwell's theorem {} is the same, so each pair is worked out once.",
        *(name("i"), m.Name("Δ", "i0"), m.Name("f", "ij"), name("j"), m.Name("f", "ji")),
    )


def _by_virtual_work(sums: WorkSums, primary: Primary) -> Flexibilities:
    work, found = sums.work, {}
    work.uses("virtual-work")
    with work.step("Its movements, by virtual work"):
        _tell_notation(work, primary)
        work.say("Each unit case serves as the virtual system for its own redundant.")
        sums.tabulate()
        sums.state_formula(m.Name("Δ", "10"))
        for pair in sums.pairs:
            forms, value = sums.total(pair)
            found[pair] = _record(work, primary, pair, value, *forms)
    return found


def _movements(primary: Primary, redundant: Redundant) -> list[tuple[int, Displacement]]:
    """The slopes or deflections of a beam that add up to the movement along a redundant, if there are such."""
    way, point = redundant.unknown.direction, redundant.point
    if redundant.restraint and not sides_apart(primary.structure, "v" if way else "θ", point):
        return [(1, Displacement("v" if way else "θ", point))] if way is None or way.axis == 1 else []
    if redundant.end and redundant.unknown.letter == "M" and point in primary.structure.hinges:
        return list(zip((1, -1), sides_apart(primary.structure, "θ", point), strict=True))
    return []


def _by_bending(work: Worksheet, primary: Primary, cases: Sequence[Analysis]) -> Flexibilities:
    """By the method for beams that the problem names, on one case after another."""
    found, chosen, structure = {}, primary.redundants, primary.structure
    with work.step("Its movements"):
        _tell_notation(work, primary)
        for j, case in enumerate(cases):
            case.work.terse = False
            wanted = {i: _movements(primary, each) for i, each in enumerate(chosen, 1) if i <= j or not j}
            with work.step(
                "Under {}", text("a unit {}", work.lettering.unknown(chosen[j - 1].unknown)) if j else "the loads"
            ):
                questions = [Question(str(asked), asked) for parts in wanted.values() for _, asked in parts]
                find_deflections(case, questions)
                with work.step("Along the redundants"):
                    for i, parts in wanted.items():
                        moves = [(sign, displacement(structure, asked)) for sign, asked in parts]
                        value = total(sign * case.work.known[each] for sign, each in moves)
                        summed = m.summed((sign, case.work.lettering.unknown(each)) for sign, each in moves)
                        found[i, j] = _record(work, primary, (i, j), value, summed)
    return found


def _close_the_gaps(redundants: Redundants, flexibilities: Flexibilities, stiffness: Expr) -> None:
    work, chosen = redundants.work, redundants.primary.redundants
    conditions = []
    for i, each in enumerate(chosen, 1):
        pairs = [(i, 0), *((min(i, j), max(i, j)) for j in range(1, len(chosen) + 1))]
        values = [work.values[flexibilities[pair].value] for pair in pairs]
        named_here = [work.define(_name(len(chosen) + 1, i, j), value) for j, value in enumerate(values)]
        terms = [named_here[0], *map(m.product, named_here[1:], redundants.names.values())]
        left = m.summed((1, term) for j, term in enumerate(terms) if values[j] != 0 or j == i)
        where = (
            ("in", name(each.unknown.sub)) if each.unknown.role == "bar" else ("at", work.lettering.place(each.point))
        )
        conditions.append(redundants.condition(each, label(*where), [left], values[0], values[1:]))
    with work.step("Compatibility"):
        work.say(
            "The loads and the {} together must close each gap that the release has opened.",
            "redundant" + "s" * (len(chosen) > 1),
        )
        redundants.say_what_moves()
        redundants.solve(conditions, stiffness)
