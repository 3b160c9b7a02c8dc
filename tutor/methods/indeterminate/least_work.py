"""Least work: the redundants take the values that make the strain energy least."""

import sympy as sp
from sympy import Expr

from tutor.algebra.exact import ZERO, tidy, total
from tutor.document import maths as m
from tutor.document.notation import renamed
from tutor.figures.lettering import name
from tutor.mechanics.case_forces import Forces
from tutor.mechanics.unknowns import bar_force
from tutor.methods.analysis import Analysis
from tutor.methods.deflections.castigliano import derivatives, energy_slope
from tutor.methods.deflections.load_cases import forces_of, letters_that_work, load_case
from tutor.methods.deflections.origins import choose_origins
from tutor.methods.deflections.work_sums import WorkSums, column
from tutor.methods.diagrams.functions import label
from tutor.methods.indeterminate.checking import Virtual, with_redundant
from tutor.methods.indeterminate.choice import choose_primary
from tutor.methods.indeterminate.redundants import Condition, Redundants
from tutor.methods.indeterminate.superposition import check_the_whole, give_unpushed
from tutor.model.loads import Misfit, SupportMovement


def by_least_work(analysis: Analysis) -> Virtual | None:
    work = analysis.work
    primary = choose_primary(analysis.plain, work.problem.redundants)
    redundants = Redundants(work, primary)
    redundants.introduce()
    if not primary.redundants:
        analysis.take_up(primary)
        return None
    symbols = redundants.symbols
    loads = [*work.problem.loads, *(load for each, size in symbols.items() for load in primary.loads(each, size))]
    truss = work.problem.structure.kind == "truss"
    case = load_case(work, loads, primary.structure, terse=truss, methods=work.problem.methods)
    analysis.origins = origins = choose_origins([case])
    with work.step("The forces in terms of the redundant" + "s" * (len(symbols) > 1)):
        if truss:
            work.say("Each equation is for the part of the primary truss that it names, with its bars in tension.")
        forces = forces_of(case, origins, letters_that_work(work))
    for each, size in symbols.items():
        forces = with_redundant(forces, each, size)
    rates = [derivatives(forces, size, redundants.names[each]) for each, size in symbols.items()]
    sums = WorkSums(
        work, primary.structure, origins, [column(forces, real=True), *rates], [(n + 1, 0) for n in range(len(rates))]
    )
    with work.step("Least work"):
        sums.tabulate()
        imposed = any(isinstance(each, Misfit | SupportMovement) for each in work.problem.loads)
        gives = any(any(redundants.allowed(each)) for each in symbols)
        work.say(
            "The derivative of the {} energy {} by a redundant is the movement along it, which must be {}.",
            *("complementary" if imposed else "strain", name("U"), "what the support allows" if gives else "zero"),
        )
        sums.state_formula(energy_slope(next(iter(redundants.names.values()))))
        redundants.say_what_moves()
        redundants.solve([_condition(redundants, sums, n) for n in range(len(rates))], sums.stiffness)
    analysis.take_up(primary)
    _put_back(analysis, redundants, forces)
    return Virtual.widest(work, primary, [each.used for each in rates])._replace(number="")


def _put_back(analysis: Analysis, redundants: Redundants, forces: Forces) -> None:
    """The reactions and bar forces that were written in terms of the redundants."""
    work, structure, notation = analysis.work, analysis.problem.structure, analysis.work.notation
    sizes = {redundants.symbols[each]: work.known[unknown] for each, unknown in redundants.unknowns.items()}
    settled = {*work.known, *analysis.equilibrium.stability.redundant}
    formulas = {**forces.reactions, **{bar_force(*bar.ends): forces("N", bar) for bar in structure.bars}}
    formulas = {unknown: formula for unknown, formula in formulas.items() if unknown not in settled}
    if not formulas:
        return
    with work.step("The other forces"):
        for unknown in give_unpushed(work, [unknown for unknown, formula in formulas.items() if formula == 0]):
            del formulas[unknown]
        if formulas:
            work.say("Put the {} back into the forces that were found above.", "redundant" + "s" * (len(sizes) > 1))
        for unknown, formula in formulas.items():
            filled = notation.substituted(notation(formula), {each: notation(size) for each, size in sizes.items()})
            shown = [m.equals(work.lettering.unknown(unknown), filled)] * formula.has(*sizes)
            value = total(each.xreplace(sizes) for each in sp.Add.make_args(formula))
            work.write(*dict.fromkeys([*shown, *work.learn(unknown, value)]))
    if work.known.keys() >= set(analysis.equilibrium.reactions):
        check_the_whole(analysis)


def _condition(redundants: Redundants, sums: WorkSums, n: int) -> Condition:
    forms, value = sums.total((n + 1, 0))
    symbols, redundant = redundants.symbols, redundants.primary.redundants[n]
    for each, size in symbols.items():
        forms = [renamed(form, size, redundants.names[each]) for form in forms]
    constant: Expr = tidy(value.xreplace(dict.fromkeys(symbols.values(), ZERO)))
    rates = [tidy(value.diff(size)) for size in symbols.values()]
    where = label(m.flat(energy_slope(redundants.names[redundant])))
    return redundants.condition(redundant, where, list(dict.fromkeys(forms)), constant, rates)
