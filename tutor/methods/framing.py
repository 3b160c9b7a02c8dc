"""What stands before and after the working: the problem, the given numbers put in, and the answers."""

import re
from collections.abc import Iterable
from dataclasses import replace

from sympy import Expr

from tutor.algebra.exact import symbol
from tutor.document import maths as m
from tutor.document.blocks import Block, Paragraph, Phrase, Results, Table, Text, series, text
from tutor.document.notation import symbol_name
from tutor.figures.lettering import name
from tutor.figures.structure import problem_scene
from tutor.mechanics.assembly import assemble
from tutor.mechanics.rigidity import axial
from tutor.mechanics.stability import analyse
from tutor.mechanics.unknowns import displacement, internal_force
from tutor.methods.descriptions import describe_load, describe_problem, names
from tutor.methods.given_values import as_stated, depends_on_given, in_numbers, with_given
from tutor.methods.naming import printed_name
from tutor.methods.wording import authors_paragraphs, from_the_model
from tutor.methods.worksheet import TENSION, Worksheet
from tutor.model.loads import Misfit, SupportMovement
from tutor.model.quantities import (
    BarForce,
    DesignUnknown,
    Displacement,
    EndMoment,
    Extremum,
    Function,
    Influence,
    InternalForce,
    Named,
    PinForce,
    Quantity,
    Reaction,
    Worst,
    is_deflection,
)
from tutor.model.structure import Segment, Structure, is_named, joined
from tutor.model.units import FORCE, INTENSITY, LENGTH, PROPERTIES


def state_problem(
    work: Worksheet, wanted: list[Phrase], in_words: bool, beside: Iterable[Block], estimate: str
) -> None:
    """`in_words`, a problem that has no statement is given one. `beside` goes with its figure."""
    problem, lettering = work.problem, work.lettering
    with work.step("Problem", numbered=False):
        for paragraph in authors_paragraphs(lettering) if problem.statement else [from_the_model(lettering)] * in_words:
            work.add(Paragraph(paragraph, essential=True))
        work.draw(lambda: problem_scene(lettering), lambda: describe_problem(lettering))
        for block in beside:
            work.add(block)
        if problem.structure.in_space:
            work.add(_coordinates(work))
        if unseen := [
            describe_load(lettering, each) for each in problem.loads if isinstance(each, Misfit | SupportMovement)
        ]:
            work.say("{}.", series(unseen), essential=True)
        _state_members(work)
        _state_moving_loads(work)
        state_given_and_wanted(work, wanted)
        if estimate:
            work.say("Make an estimate by {}.", estimate, essential=True)


def state_given_and_wanted(work: Worksheet, wanted: list[Phrase]) -> None:
    problem = work.problem
    stated = [each for each in work.given if not (problem.section and each == symbol("I"))]
    if given := [*_stiffnesses(work), *(m.equals(symbol_name(each), as_stated(work, each)) for each in stated)]:
        work.say("Given: {}.", series(given, ", "), essential=True)
    if problem.signs.order:
        order = [m.Chain(tuple(map(work.notation, pair)), "<") for pair in problem.signs.order]
        work.say("It is assumed that {}.", series(order), essential=True)
    if not problem.units and (
        letters := [each for each in ("N", "m") if symbol(each) in problem.length_symbols | problem.load_symbols]
    ):
        work.say(
            "The problem names no units, so {} read as {}.",
            text("{} is" if len(letters) == 1 else "{} are", names(letters)),
            "a symbol" if len(letters) == 1 else "symbols",
        )
    asks = re.search(r"\b(find|determine|calculate|compute|draw|write|name)\b|\?", problem.statement, re.IGNORECASE)
    work.say("Wanted: {}." if asks else "Determine {}.", series(wanted), essential=True)


def _state_members(work: Worksheet) -> None:
    """What a figure cannot make plain: a member that a pin leaves whole, and which members stretch."""
    problem, structure = work.problem, work.problem.structure
    if structure.kind == "truss":
        return
    through: dict[str, list[str]] = {}
    for point in filter(is_named, structure.points):
        for segment in structure.running_through(point):
            through.setdefault(segment.member, []).append(point)
    if through:
        told = [text("{} is continuous through {}", name(each), names(points)) for each, points in through.items()]
        work.say("{}.", series(told, "; ", "; "), essential=True)
    only_bars = structure.bars and all(axial(structure, each) is None for each in structure.segments)
    if only_bars and (any(map(is_deflection, problem.questions)) or analyse(assemble(problem)).degree):
        work.say(
            "Only {} {} in length; axial strain is neglected elsewhere.",
            names([bar.member for bar in structure.bars]),
            "change" if structure.bars[1:] else "changes",
            essential=True,
        )


def _state_moving_loads(work: Worksheet) -> None:
    problem, lettering, live = work.problem, work.lettering, work.problem.live
    if problem.deck:
        work.say("A deck passes its loads on at {}.", series(list(map(lettering.place, problem.deck))), essential=True)
    if problem.deck_loads:
        carried = series([describe_load(lettering, each) for each in problem.deck_loads])
        work.say("It carries {}, which is drawn as it reaches those points.", carried, essential=True)
    if not live:
        return
    sizes = series([lettering.measure(each, FORCE, "given") for each in live.axles])
    gaps = series([lettering.measure(each, LENGTH, "given") for each in live.spacing])
    ways = "facing either way" if live.reversible else "from left to right"
    parts = [
        text("a train of {}, {}, spaced at {}", sizes, ways, gaps)
        if live.spacing
        else text("a point load of {}", sizes)
    ] * bool(live.axles)
    if live.uniform is not None:
        parts.append(text("a uniform load of {}", lettering.measure(live.uniform, INTENSITY, "given")))
    work.say("The live load is {}.", series(parts), essential=True)
    work.say("The loads drawn are dead load." * bool(problem.loads), essential=True)


def quantity_name(work: Worksheet, quantity: Quantity) -> m.Name:
    match quantity:
        case Named():
            return printed_name(work.lettering, quantity)
        case Reaction(point, component):
            return m.Name(component, point) if component in "RM" else m.Name(point, component)
        case BarForce(start, end):
            return m.Name("F", joined(start, end))
        case PinForce(point, axis, member):
            return m.Name(point, "xy"[axis], member)
        case InternalForce(letter, span, _, place, side):
            return work.lettering.unknown(internal_force(letter, work.problem.structure.subscript(span), place, side))
        case EndMoment(span):
            return m.Name("M", span.name)
        case Displacement():
            return work.lettering.unknown(displacement(work.problem.structure, quantity))
        case DesignUnknown(unknown):
            return symbol_name(unknown)
        case Function(letter, span):
            return m.Name(work.lettering.letter(letter), span.name, argument=name("x"))
        case Worst(kind, effect):
            own = replace(quantity_name(work, effect), value=None)
            return replace(own, letter=f"|{own.letter}|" if kind == "absmax" else own.letter, sup=own.sup + kind[-3:])
        case Influence(effect, x, place, side):
            own = replace(quantity_name(work, effect), value=None)
            where = work.lettering.unknown(internal_force("M", "", place, side)).argument if x is not None else None
            return m.Name("IL", argument=m.row(own, m.GAP, m.Word("at"), m.GAP, where) if where else own)
        case Extremum(where=True):
            return m.Name("x", argument=quantity_name(work, replace(quantity, where=False)))
        case Extremum(kind, letter, span):
            letter, sub = work.lettering.letter(letter), work.problem.structure.subscript(span) if span else ""
            letter = f"|{letter}|" if kind == "absmax" else letter
            return m.Name(letter, sub, kind[-3:]) if sub else m.Name(letter, kind[-3:])
    raise TypeError(quantity)


def _coordinates(work: Worksheet) -> Table:
    units = work.problem.units
    unit = f" ({units.name(LENGTH)})" if units and not work.problem.length_symbols else ""
    header = (text("Joint"), *(text("{}{}", name(axis), unit) for axis in "xyz"))
    rows = (
        (text("{}", name(point)), *(text("{}", work.notation(value, "given")) for value in place))
        for point, place in work.problem.structure.points.items()
    )
    return Table(header, tuple(rows), "crrr")


def _span_name(structure: Structure, segment: Segment) -> str:
    spans = (span for member in structure.members for span in structure.named_spans(member))
    return next((span.name for span in spans if segment in span.segments), segment.member)


def _stiffnesses(work: Worksheet) -> list[Phrase]:
    """What is stated of the members: one value for all, or else each with the members that have it."""
    structure, told = work.lettering.rigidities.structure, list[Phrase]()
    for letter, values in structure.properties.items():
        if letter == "I" and work.problem.section:
            continue
        users: dict[Expr, list[str]] = {}
        for segment in (each for each in values if "I" not in letter or each in structure.segments):
            whole_member = all(values.get(each) == values[segment] for each in values if each.member == segment.member)
            users.setdefault(values[segment], []).append(
                segment.member if whole_member else _span_name(structure, segment)
            )
        most = max(users, key=lambda value: len(users[value]), default=None)
        for value, members in sorted(users.items(), key=lambda each: each[0] == most and len(each[1]) > 2):
            size = (
                work.lettering.customary(value, PROPERTIES[letter], "given")
                if value.is_number and letter != "alpha"
                else work.notation.exactly(value)
                if letter != "alpha"
                else work.notation(value, "given")
            )
            stated = work.lettering.rigidities.numeric(value)
            if value.has(symbol(letter)) and value != symbol(letter) and letter in "IA" and stated.is_number:
                size = m.row(
                    size, m.GAP, m.Mark("="), m.GAP, work.lettering.customary(stated, PROPERTIES[letter], "given")
                )
            called = m.row(symbol_name(symbol(letter)), m.GAP, m.Mark("="), m.GAP, size)
            named = list(dict.fromkeys(members))
            some = "A" in letter and len(values) < len(structure.segments) + len(structure.bars)
            if isinstance(size, m.Name) and (size.letter, size.sub) == (letter, "") and len(users) == 1:
                told += [text("{} for {}", size, names(named))] * (some and value != symbol(letter))
            elif len(users) == 1:
                told.append(text("{} for {}", called, names(named)) if some else called)
            elif len(users) > 1:
                told.append(
                    text(
                        "{} {}",
                        size if value.has(symbol(letter)) else called,
                        "elsewhere" if value == most and len(named) > 2 else text("for {}", names(named)),
                    )
                )
    return told


def summarise(work: Worksheet, verdict: Text | None, members_apart: bool, closing: Iterable[Block]) -> None:
    """With `members_apart`, the bars' forces are left to the `closing` table."""
    with work.step("Answers", numbered=False) as step:
        if verdict:
            work.add(Paragraph(verdict, essential=True))
        statements: list[m.Math] = []
        by_cases: list[m.Math] = []
        for result in work.listed_answers():
            if members_apart and result.senses == TENSION and not result.name.sup:
                continue
            result = with_given(work, result) if result.cases else result
            if result.cases:
                for value, when in result.cases:
                    case = replace(result, name=work.define(result.name, value), value=value)
                    by_cases.append(m.row(m.equals(case.name, work.measure(case, "answer")), m.WIDE_GAP, when))
                continue
            numeric = [in_numbers(work, with_given(work, result), True)] if depends_on_given(work, result) else []
            shown = [work.measure(result, "answer", not (numeric and result.small))] * (
                not (result.small and numeric and with_given(work, result).value.is_number)
            )
            if shown and numeric and work.problem.signs.proved(result.value) is None:
                numeric = list(dict.fromkeys([in_numbers(work, with_given(work, result), False), *numeric]))
                numeric = numeric[getattr(numeric[-1], "sign", 1) > 0 and len(numeric) > 1 :]
            statements.append(m.equals(result.name, *shown, *numeric))
        if statements:
            work.add(Results(tuple(statements)))
        for each in by_cases:
            work.add(Results((each,)))
        if any(" on " in spelling for spelling in work.answers):
            work.say("A superscript names the member on which the pin's force acts.", essential=True)
        for block in closing:
            work.add(block)
        if not step.blocks:
            work.say("What is asked is drawn above.", essential=True)
