"""The given values, and those of E, I and A, put into the answers last."""

from dataclasses import replace

import sympy as sp
from sympy import Expr

from tutor.algebra.exact import X, symbol, tidy
from tutor.document import maths as m
from tutor.document.notation import symbol_name
from tutor.errors import TutorError
from tutor.methods.worksheet import Result, Worksheet
from tutor.model.units import FORCE, PROPERTIES, PURE, RIGIDITY


def given_value(work: Worksheet, name: Expr, with_unit: bool = False) -> m.Math:
    given, units = work.given[name], work.problem.units
    if given.value.has(sp.pi) and (given.value / sp.pi).is_Rational:
        return work.lettering.decimals.angle(given.value)
    size = work.lettering.decimals(given.value, "given")
    dimension = given.dimension or PURE
    return m.Measure(size, units.name(dimension)) if with_unit and units and dimension != PURE else size


def as_stated(work: Worksheet, name: Expr) -> m.Math:
    """A member's property in the unit that tables give it in."""
    if name.name in ("E", "I", "A") and name not in work.problem.length_symbols and work.problem.units:
        return work.lettering.customary(work.given[name].value, PROPERTIES[name.name], "given")
    return given_value(work, name, with_unit=True)


def with_given(work: Worksheet, result: Result) -> Result:
    if not work.given and not result.cases:
        return result
    value = result.value.xreplace({name: given.value for name, given in work.given.items()})
    if value.has(sp.Piecewise, sp.Max, sp.Min):
        return replace(result, value=value)
    if value.has(sp.nan, sp.zoo, sp.I):
        raise TutorError(
            "the answers have no meaning at the given values; change them", work.problem.lines.get("given")
        )
    return replace(result, value=tidy(value), cases=())


def in_numbers(work: Worksheet, result: Result, final: bool) -> m.Math:
    if result.small or (final and result.unit and result.value.is_number):
        return work.measure(result, "answer" if final else "working", with_sense=final)
    units = work.problem.units
    unit = units.name(result.dimension) if units and result.value != 0 and not result.value.free_symbols - {X} else ""
    return result.measure(work.lettering.decimals, work.problem.signs, unit, "answer", with_sense=final)


def depends_on_given(work: Worksheet, result: Result) -> bool:
    return not (result.cases or result.value.free_symbols.isdisjoint(work.given))


def convert_rigidities(work: Worksheet, names: set[Expr]) -> dict[Expr, m.Math]:
    """Write E, I and A in the problem's units, and their products. Returns what to put in for each symbol."""
    values = {name: given_value(work, name) for name in work.given}
    for name in (each for each in map(symbol, "EIA") if each in names and each in values):
        forms = dict.fromkeys([as_stated(work, name), given_value(work, name, with_unit=True)])
        if len({getattr(form, "unit", "") for form in forms}) > 1:
            work.write(m.equals(symbol_name(name), *forms))
    for section, dimension in ((symbol("I"), RIGIDITY), (symbol("A"), FORCE)):
        if {symbol("E"), section} <= names.intersection(values):
            both, units = symbol("E") * section, work.problem.units
            values[both] = work.lettering.decimals(work.given[symbol("E")].value * work.given[section].value)
            factors = m.product(m.Group(values[symbol("E")]), m.Group(values[section]))
            work.write(
                m.equals(work.notation(both), factors, m.Measure(values[both], units.name(dimension) if units else ""))
            )
    return values


def put_in_given(work: Worksheet) -> None:
    results = [result for result in work.listed_answers() if depends_on_given(work, result)]
    if not results:
        return
    with work.step("In numbers"):
        if units := work.problem.units:
            inches = ", with 1 ft = 12 in, so 1 ft² = 144 in²" + " and 1 ft⁴ = 20 736 in⁴" * (symbol("I") in work.given)
            tabled = units.length == "ft" and any(each.small for each in results)
            work.say("Forces are in {} and lengths in {}{}.", units.force, units.length, inches * tabled)
        values = convert_rigidities(work, {name for result in results for name in result.value.free_symbols})
        written: set[m.Chain] = set()
        for result in results:
            symbolic, numeric = work.notation(result.value), with_given(work, result)
            boxed = m.Boxed(m.equals(result.name, in_numbers(work, numeric, True)))
            if result.route:
                for line in (each for each in dict.fromkeys(result.route[:-1]) if each not in written):
                    work.write(line)
                work.write(result.route[-1], boxed)
                written.update(result.route)
                continue
            filled, value = work.notation.substituted(symbolic, values), in_numbers(work, numeric, False)
            chain = dict.fromkeys([symbolic, value if filled == getattr(value, "size", None) else filled, value])
            work.write(m.equals(result.name, *chain), boxed)
