"""Approximate analysis of a building frame: its estimates added and handed on, and the exact result beside them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import sympy as sp
from sympy import Expr

from tutor.algebra.exact import ONE, tidy, total
from tutor.algebra.signs import Signs
from tutor.document import maths as m
from tutor.document.blocks import Table, series, text
from tutor.document.notation import symbol_name
from tutor.errors import TutorError
from tutor.mechanics.loading import in_floats
from tutor.mechanics.primary import End, in_member, on_end
from tutor.mechanics.response import Response, Solver
from tutor.mechanics.spans import SpanEnd
from tutor.mechanics.storeys import Storeys
from tutor.mechanics.unknowns import Unknown, end_moment
from tutor.methods.analysis import Analysis
from tutor.methods.catalogue import named
from tutor.methods.displacement.common import hand_over
from tutor.methods.shortcuts.hinged import EndForces
from tutor.methods.shortcuts.lateral import estimate_lateral
from tutor.methods.shortcuts.vertical import estimate_vertical
from tutor.methods.worksheet import Worksheet
from tutor.model.quantities import is_deflection

_NOTHING = 1e-9


def by_estimates(analysis: Analysis) -> None:
    work, storeys = analysis.work, Storeys(analysis.problem)
    if moves := [each for each in analysis.questions if is_deflection(each)]:
        raise TutorError(
            f"the estimates give forces only; for {moves[0].spelling}, name an exact method such as slope-deflection",
            moves[0].line,
        )
    listed = named(work.problem, ("portal", "cantilever"))
    if not (storeys.lateral and storeys.vertical):
        lateral = bool(storeys.lateral or (listed and not storeys.vertical))
        with work.step("The method", unless_empty=True):
            if lateral != bool(listed) and not (listed and "inflection-points" in work.problem.methods):
                work.say(
                    "The loads are lateral, so the portal method serves."
                    if lateral
                    else "The loads are vertical, so inflection points in the girders serve."
                )
        forces = (
            estimate_lateral(work, storeys, listed or "portal", True)
            if lateral
            else estimate_vertical(work, storeys, True)
        )
    else:
        with work.step("Under the lateral loads, by the {} method", listed or "portal"):
            first = estimate_lateral(work, storeys, listed or "portal", False)
        with work.step("Under the vertical loads"):
            second = estimate_vertical(work, storeys, False)
        forces = _added(work, first, second)
    hand_over(analysis, forces)


def _added(work: Worksheet, first: EndForces, second: EndForces) -> EndForces:
    """At the girders' ends, from which statics gives the rest."""
    found: EndForces = {end: {} for end in second}
    with work.step("Both together, at the girders' ends"):
        work.say("Each is its value under the lateral loads, plus that under the vertical ones.")
        for end, letter in ((end, letter) for end in second for letter in "NVM"):
            parts, unknown = (first[end][letter], second[end][letter]), in_member(work.problem, letter, *end).unknown
            found[end][letter] = total(parts)
            if unknown not in work.known:
                work.conclude(
                    unknown, total(parts), m.summed(term for each in parts for term in work.notation.terms(each))
                )
    return found


def _estimated(analysis: Analysis) -> Iterator[tuple[Unknown, Expr, Callable[[Response], float]]]:
    """The reactions and end moments that have been found, each with the way to read it from an exact solution."""
    work, storeys = analysis.work, Storeys(analysis.problem)

    def moment(end: End, response: Response) -> float:
        segment, point = end
        return on_end("M", *end)[1] * response.internal(
            "M", segment, response.solver.lengths[segment] * (point == segment.end)
        )

    for unknown in (each for each in analysis.equilibrium.reactions if each in work.known):
        yield unknown, work.known[unknown], partial(Response.force, unknown=unknown)
    for member in (each for rows in (storeys.columns, storeys.girders) for row in rows[::-1] for each in row):
        for end in (SpanEnd(member, True), SpanEnd(member, False)):
            bending, turn = in_member(work.problem, "M", *end.end).unknown, on_end("M", *end.end)[1]
            if (value := work.known.get(end_moment(end.outward), turn * work.known.get(bending, sp.nan))) is not sp.nan:
                yield end_moment(end.outward), tidy(value), partial(moment, end.end)


def _exactly(analysis: Analysis, signs: Signs) -> Response:
    loads = [each for load in analysis.problem.loads for each in in_floats(analysis.plain, signs, load)]
    return Solver(analysis.plain, signs).respond(loads)


def _difference(estimate: float, exact: float) -> str:
    if estimate * exact <= 0:
        return "other sense" if estimate * exact else "missed" if exact else "—" if estimate else "0%"
    percent = round(100 * (estimate - exact) / exact)
    return f"{percent:+}%".replace("-", "−") if percent else "0%"


def compare_with_exact(analysis: Analysis) -> None:
    """In symbols where the exact values are such multiples of them as the estimates are, and else for an example."""
    work, problem, rows = analysis.work, analysis.problem, list(_estimated(analysis))
    signs, given = problem.signs.exactly_as_given(), problem.signs.given
    rows = [(unknown, tidy(value.xreplace(given)), read) for unknown, value, read in rows]
    stiffnesses = {
        name for sizes in problem.structure.properties.values() for each in sizes.values() for name in each.free_symbols
    }
    free = sorted({*problem.length_symbols, *problem.load_symbols, *stiffnesses} - given.keys(), key=str)
    bases = {
        unknown.dimension: value.as_independent(*value.free_symbols, as_Add=False)[1] if value.free_symbols else ONE
        for unknown, value, _ in rows
        if value != 0
    }

    def multiples(sample: Signs) -> list[float]:
        response = _exactly(analysis, sample)
        return [read(response) / sample.number(bases.get(unknown.dimension, ONE)) for unknown, _, read in rows]

    exact, example = multiples(signs), dict[Expr, Expr]()
    moved = signs.sampled_at({each: signs.sample[each] * (1 + 0.03 * n) for n, each in enumerate(free, 1)})
    if free and any(abs(a - b) > 1e-6 * max(map(abs, exact)) for a, b in zip(exact, multiples(moved), strict=True)):
        example, bases = {each: sp.Rational(f"{signs.sample[each]:.2g}") for each in free}, {}
        signs = signs.sampled_at({each: float(value) for each, value in example.items()})
        exact = multiples(signs)
    notation, floor, body = work.lettering.decimals, _NOTHING * max(map(abs, exact), default=0.0), []
    for (unknown, value, _), size in zip(rows, exact, strict=True):
        base = bases.get(unknown.dimension, ONE)
        own, size = signs.number(value) / signs.number(base), size if abs(size) > floor else 0.0
        called = work.lettering.heading(replace(work.lettering.unknown(unknown), value=None), [base], unknown.dimension)
        shown = (notation(sp.Rational(f"{each:.10g}") * base, "answer") for each in (own, size))
        body.append((text("{}", called), *(text("{}", each) for each in shown), text(_difference(own, size))))
    with work.step("Beside the exact result"):
        work.say(
            "The exact values depend on the members' stiffnesses. They are for comparison, and are not worked here."
        )
        if not any(problem.structure.properties.values()):
            work.say("All members are taken to have the same {}, and not to shorten.", m.Name("EI"))
        if "inflection-points" in work.methods:
            work.say("The estimate for vertical loads is meant for the girders: it leaves the columns without shear.")
        if example:
            values = series(
                [
                    m.row(symbol_name(each), m.GAP, m.Mark("="), m.GAP, notation(value, "given"))
                    for each, value in example.items()
                ]
            )
            work.say(
                "They depend on the frame's proportions, so this is an example, with {}.", tuple(values), essential=True
            )
        work.add(Table((text(""), text("Estimate"), text("Exact"), text("Difference")), tuple(body), "lrrr"))
