"""Reading what is asked from the functions: values at places, the functions themselves, and their extremes."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from sympy import Expr

from tutor.algebra.calculus import at
from tutor.algebra.curves import Case, Curve
from tutor.algebra.exact import X, equal, tidy, times
from tutor.algebra.roots import NoClosedFormError
from tutor.document import maths as m
from tutor.document.blocks import Results
from tutor.errors import TutorError, located
from tutor.figures.lettering import name
from tutor.mechanics.members import coordinates
from tutor.methods.conditions import proviso
from tutor.methods.diagrams.functions import Functions
from tutor.methods.framing import quantity_name
from tutor.methods.statics.cuts import as_internal, give_end_moment, sections_at
from tutor.methods.worksheet import TURNS, Result, Worksheet
from tutor.model.quantities import EndMoment, Extremum, Function, InternalForce, Question, Side, dimension_of
from tutor.model.structure import Span, is_named
from tutor.model.units import DIMENSIONS, LENGTH

_SENSES = {"u": (m.Mark("→"), m.Mark("←")), "v": (m.Mark("↑"), m.Mark("↓")), "θ": TURNS}


def members_of_diagrams(functions: Functions, letters: str) -> Iterator[Question]:
    """What the group `diagrams` stands for."""
    structure = functions.work.problem.structure
    for member in structure.members:
        sub = f"_{member.name}" * (structure.kind != "beam")
        for letter in letters:
            for span in (each for each in structure.named_spans(member) if len(each.segments) == 1):
                yield Question(f"{letter}_{span.name}(x)", Function(letter, span))
            for point in filter(is_named, member.points):
                distance = member.distances[member.points.index(point)]
                yield Question(f"{letter}{sub}({point})", InternalForce(letter, member, distance, point))
            for kind in ("max", "min"):
                yield Question(f"{kind}({letter}{sub})", Extremum(kind, letter, member))
                yield Question(f"where({kind}({letter}{sub}))", Extremum(kind, letter, member, True))


def answer_values(functions: Functions, questions: Sequence[Question], written: bool) -> None:
    """What the working has not shown yet gets its line, if it is to be `written`."""
    read: list[Result] = []
    with functions.work.step("The values asked for", unless_empty=True):
        for question in questions:
            with located(question.line):
                if isinstance(question.quantity, Function):
                    _function(functions, question.spelling, question.quantity, written)
                elif isinstance(question.quantity, InternalForce | EndMoment):
                    read += _value(functions, question, written)
        if read and written:
            functions.work.add(Results(tuple(functions.work.conclusion(each, True)[-1] for each in read)))


def _function(functions: Functions, spelling: str, asked: Function, written: bool) -> None:
    work, letter, span = functions.work, asked.letter, asked.span
    pieces = functions.curve(letter, span).pieces
    if changes := [each.start for each in pieces if not equal(each.function, pieces[0].function)]:
        raise TutorError(
            f"{spelling} is no single function, for its law changes at x = {changes[0]}; ask for it between "
            "neighbouring points, and give that place a name if it has none"
        )
    stretch, value = functions.stretch(span.segments[0]), pieces[0].function
    own = functions.unknown(letter, stretch)
    result = Result(work.define(quantity_name(work, asked), value), value, DIMENSIONS[letter])
    work.answers[spelling] = result
    if not written:
        return
    functions.state(letter, stretch)
    shift, sense = functions.own_x(span, stretch.segment), functions.sense(letter, span, stretch.segment)
    if value.has(X) and (shift != X or sense < 0):
        source = work.define(
            m.Name(work.lettering.letter(letter), own.sub, argument=work.notation(shift)), sense * value
        )
        work.say("With {} measured from {}:", name("x"), name(span.points[0]))
        work.derive(spelling, result, m.summed([(sense, source)]))


def _value(functions: Functions, question: Question, written: bool) -> list[Result]:
    work, asked = functions.work, as_internal(functions.work.problem, question)[0]
    values = {}
    for side, section in sections_at(asked, work.problem.signs).items():
        stretch = functions.stretch(section.segment)
        sense, place = (
            functions.sense(asked.letter, asked.span, section.segment),
            tidy(stretch.start + section.distance),
        )
        values[side] = times(sense, at(functions.piece(asked.letter, stretch).function, place))
        if not side and written:
            functions.evaluate(asked.letter, stretch, place)
    first, *rest = values.values()
    called = quantity_name(work, question.quantity)
    if isinstance(question.quantity, EndMoment):
        value = values.get(asked.side, first)
        give_end_moment(work, question, work.define(quantity_name(work, asked), value), value)
        return []
    if asked.side or not rest or equal(first, rest[0]):
        value = values.get(asked.side, first)
        work.answers[question.spelling] = Result(work.define(called, value), value, DIMENSIONS[asked.letter])
        return [work.answers[question.spelling]]
    sides: tuple[Side, ...] = ("-", "+")
    sided = (Question(f"{question.spelling.rstrip()[:-1]}{side})", replace(asked, side=side)) for side in sides)
    return [result for each in sided for result in _value(functions, each, written)]


def curve_of(functions: Functions, asked: Extremum) -> Curve:
    if replace(asked, where=False) in functions.candidates:
        return functions.candidates[replace(asked, where=False)]
    if asked.span:
        return functions.curve(asked.letter, asked.span)
    curves = list(functions.curves(asked.letter).values())
    return Curve(tuple(piece for each in curves for piece in each.pieces), curves[0].signs)


def answer_extremes(functions: Functions, questions: Sequence[Question], unasked: Sequence[Question] = ()) -> None:
    """Those that are `unasked` belong to a group: they get no line, and are passed over if they cannot be had."""
    work = functions.work
    for question in unasked:
        if isinstance(question.quantity, Extremum):
            with suppress(NoClosedFormError):
                _extreme(functions, question.spelling, question.quantity)
    found: dict[Extremum, list[m.Math]] = {}
    for question in questions:
        if isinstance(question.quantity, Extremum):
            with located(question.line):
                found[replace(question.quantity, where=False)] = _extreme(
                    functions, question.spelling, question.quantity
                )
    if found:
        with work.step("Extreme values"):
            work.say("An extreme lies at the end of a segment, or where the curve is level.")
            if any(
                not value.free_symbols.isdisjoint(work.problem.given)
                for (letter, _), value in functions.found.items()
                if letter in "NVM"
            ):
                work.say("The given values decide which governs.", essential=True)
            if settled := [each[0] for each in found.values() if len(each) == 1]:
                work.add(Results(tuple(settled)))
            for cases in (each for each in found.values() if len(each) > 1):
                work.say(
                    "Which value governs depends on the symbols. A condition says that its value is at least as "
                    "extreme as those below it:",
                    essential=True,
                )
                for case in cases:
                    work.write(case)


def _extreme(functions: Functions, spelling: str, asked: Extremum) -> list[m.Math]:
    work = functions.work
    curve, dimension = curve_of(functions, asked), DIMENSIONS[asked.letter]
    extreme, senses = curve.extreme(asked.kind), _SENSES.get(asked.letter) if asked.kind != "absmax" else None
    provisos = [proviso(work, case.conditions) for case in extreme.cases] if len(extreme.cases) > 1 else []
    cases = tuple(
        (case.place if asked.where else case.value, when) for case, when in zip(extreme.cases, provisos, strict=False)
    )
    value = extreme.place if asked.where else extreme.value
    called = quantity_name(work, asked)
    moves = asked.letter not in "NVM"
    work.answers[spelling] = Result(
        work.define(called, value),
        value,
        dimension_of(asked),
        None if asked.where else senses,
        cases,
        moves and not asked.where,
    )
    structure, lines = work.problem.structure, list[m.Math]()
    owners = [*(each.member for each in functions.stretches()), *(Span(bar.ends, (bar,)) for bar in structure.bars)]
    for n, case in enumerate(extreme.cases):
        span = asked.span or owners[case.piece]
        result = Result(
            work.define(quantity_name(work, replace(asked, where=False)), case.value),
            case.value,
            dimension,
            senses,
            small=moves,
        )
        size = m.equals(result.name, work.measure(result, "answer"))
        located_at = _where(work, curve, case, span, asked) if asked.span or span in structure.members else []
        member = [] if asked.span else [*[m.GAP] * bool(located_at), m.Word("in"), m.GAP, name(span.name)]
        parts = [size, m.WIDE_GAP, *located_at, *member]
        lines.append(m.row(*parts, m.WIDE_GAP, provisos[n]) if provisos else m.Boxed(m.row(*parts)))
    return lines


def _where(work: Worksheet, curve: Curve, case: Case, span: Span, asked: Extremum) -> list[m.Math]:
    marks = list(zip(span.points, coordinates(work.problem, span), strict=True))

    def point_at(x: Expr) -> str | None:
        return next((point for point, mark in marks if is_named(point) and equal(mark, x)), None)

    point, whole = point_at(case.place), bool(asked.span) or work.problem.structure.kind == "beam"
    level = [(point_at(start), point_at(end)) for start, end in _level_runs(curve, case, asked.kind == "absmax", whole)]
    if level and level[0][0] == point and all(first and last for first, last in level):
        if not asked.span and level == [(span.points[0], span.points[-1])]:
            return [m.Word("everywhere")]
        told = [each for a, b in level for each in (m.Word("and from"), name(a or ""), m.Word("to"), name(b or ""))]
        return [m.Word("from"), *(each for part in told[1:] for each in (m.GAP, part))]
    side = curve.side(case) if asked.span and asked.letter in "NVM" else 0
    how = ("at", "just past", "just before")[side]
    words = [m.Word(f"first reached {how}" if curve.recurs(case, asked.kind == "absmax") else how), m.GAP]
    if point:
        return [*words, name(point)]
    place = m.equals(work.define(name("x"), case.place), work.lettering.measure(case.place, LENGTH, "answer"))
    origin = [m.GAP, m.Word("from"), m.GAP, name(span.points[0])] * (work.problem.structure.kind != "beam")
    return [*words, place, *origin]


def _level_runs(curve: Curve, case: Case, in_size: bool, whole: bool) -> list[tuple[Expr, Expr]]:
    """Where it stays at this value. Unless the curve is one `whole`, only as far as the pieces follow on."""
    runs: list[tuple[Expr, Expr]] = []
    values, reached = (case.value, *[times(-1, case.value)] * in_size), curve.pieces[case.piece].start
    for piece in curve.pieces[case.piece :]:
        if piece.start != reached and not whole:
            break
        reached = piece.end
        if piece.start != piece.end and not piece.function.has(X) and any(equal(piece.function, v) for v in values):
            runs.append((runs.pop()[0] if runs and runs[-1][1] == piece.start else piece.start, piece.end))
    return runs
