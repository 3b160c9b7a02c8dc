"""The real forces: those under the loads, plus those of each unit case times its redundant."""

from collections.abc import Iterable, Sequence

from sympy import Expr

from tutor.algebra.exact import ZERO, tidy, total
from tutor.document import maths as m
from tutor.document.blocks import Results, Table, text
from tutor.figures.lettering import name
from tutor.mechanics.case_forces import Forces
from tutor.mechanics.free_body import whole
from tutor.mechanics.spans import has_horizontal_forces
from tutor.mechanics.stability import basic_sums
from tutor.mechanics.unknowns import Unknown, bar_force
from tutor.methods import equations
from tutor.methods.analysis import Analysis
from tutor.methods.indeterminate.redundants import Redundants
from tutor.methods.worksheet import Worksheet
from tutor.model.units import FORCE


def superpose(analysis: Analysis, redundants: Redundants, cases: Sequence[Forces]) -> None:
    """`cases` are the loads' and then each unit redundant's."""
    work, structure, equilibrium = analysis.work, analysis.problem.structure, analysis.equilibrium
    sizes = [work.known[each] for each in redundants.unknowns.values()]
    shares = {each: [case.reactions.get(each, ZERO) for case in cases] for each in equilibrium.reactions}
    bars = {bar_force(*bar.ends): [case("N", bar) for case in cases] for bar in structure.bars}
    shares |= bars if structure.kind != "truss" else {}
    with work.step("Superposition"):
        work.say("Each force is its value under the loads, plus its value in each unit case times that redundant.")
        if structure.kind == "truss":
            work.add(_table(redundants, bars, sizes))
        settled = {*work.known, *equilibrium.stability.redundant}
        shares = {unknown: each for unknown, each in shares.items() if unknown not in settled}
        for unknown, (first, *rest) in shares.items():
            if any(rest):
                _add_up(work, unknown, first, list(zip(rest, sizes, strict=True)))
        for unknown in give_unpushed(work, [unknown for unknown, each in shares.items() if not any(each)]):
            del shares[unknown]
        if unchanged := [work.learn(unknown, first)[-1] for unknown, (first, *rest) in shares.items() if not any(rest)]:
            work.say("The redundants add nothing to the following, which keep their values under the loads:")
            work.add(Results(tuple(unchanged)))
    check_the_whole(analysis)


def give_unpushed(work: Worksheet, idle: Iterable[Unknown]) -> set[Unknown]:
    """Of the reactions that are zero in every case, the one along a beam, for which no case wrote an equation."""
    if work.problem.structure.kind != "beam" or has_horizontal_forces(work.problem):
        return set()
    along = [each for each in idle if each.direction and each.direction.axis == 0]
    if along:
        work.say("No other force acts along the beam, so:")
        work.add(Results(tuple(work.learn(each, ZERO)[-1] for each in along)))
    return set(along)


def _add_up(work: Worksheet, unknown: Unknown, first: Expr, products: list[tuple[Expr, Expr]]) -> None:
    products = [each for each in products if 0 not in each]
    terms = [
        *(work.notation.terms(first) if first != 0 else []),
        *((1, work.notation.times(each)) for each in products),
    ]
    value = total([first, *(rate * size for rate, size in products)])
    work.write(
        *dict.fromkeys(
            [
                *[m.equals(work.lettering.unknown(unknown), m.summed(terms))] * bool(products),
                *work.learn(unknown, value),
            ]
        )
    )


def _table(redundants: Redundants, bars: dict[Unknown, list[Expr]], sizes: list[Expr]) -> Table:
    work = redundants.work
    notation, rows, claims = work.notation, [], []
    for unknown, (first, *rest) in bars.items():
        parts = [first, *(tidy(rate * size) for rate, size in zip(rest, sizes, strict=True))]
        work.learn(unknown, total(parts))
        cells = [*map(notation, parts), notation(work.known[unknown])]
        rows.append((text("{}", name(unknown.sub)), *(text("{}", each) for each in cells)))
        claims.append(m.equals(work.lettering.unknown(unknown), m.summed((1, each) for each in cells[:-1]), cells[-1]))
    units = (m.product(m.Name("f", str(n)), called) for n, called in enumerate(redundants.names.values(), 1))
    final = work.lettering.heading(name("F"), (work.known[each] for each in bars), FORCE)
    header = (text("Member"), *(text("{}", each) for each in (m.Name("F", "0"), *units, final)))
    return Table(header, tuple(rows), "l" + "r" * (len(header) - 1), tuple(claims))


def check_the_whole(analysis: Analysis) -> None:
    """The reactions were added up, so no equation of the real structure has been used."""
    work, body = analysis.work, whole(analysis.assembly)
    if body.is_pin or not any(work.known.get(each) for each in body.unknowns):
        return
    with analysis.equilibrium.bodies.visit(body, "Check, ") as drawn:
        for summation in basic_sums(body):
            if not (equation := drawn.balance(summation)).linear(work.known)[0]:
                equations.write_check(work, equation, optional=True)
