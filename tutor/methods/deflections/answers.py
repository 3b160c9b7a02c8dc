"""From the questions about slopes and deflections to a method, and from its results to the answers."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from sympy import Expr

from tutor.algebra.calculus import accumulated, coefficients
from tutor.algebra.curves import Curve, Piece
from tutor.algebra.exact import X, symbol, tidy, total
from tutor.algebra.roots import NoClosedFormError
from tutor.document import maths as m
from tutor.document.notation import renamed, symbol_name
from tutor.figures.lettering import name
from tutor.mechanics import rigidity
from tutor.mechanics.spans import slides_on_a_slope
from tutor.mechanics.unknowns import displacement, reaction
from tutor.methods.analysis import Analysis
from tutor.methods.catalogue import named
from tutor.methods.deflections.bending import Bending, Request
from tutor.methods.deflections.castigliano import by_castigliano
from tutor.methods.deflections.conjugate_beam import by_conjugate_beam
from tutor.methods.deflections.integration import by_integration
from tutor.methods.deflections.macaulay import by_macaulay, moments_from_the_loads
from tutor.methods.deflections.moment_area import by_moment_area
from tutor.methods.deflections.virtual_work import by_virtual_work
from tutor.methods.diagrams.answers import answer_extremes, answer_values
from tutor.methods.diagrams.functions import Functions, Stretch
from tutor.methods.diagrams.shapes import find_turning_points
from tutor.model.loads import Misfit, SpreadLoad
from tutor.model.problem import Problem
from tutor.model.quantities import Displacement, Extremum, Function, Question, sides_apart

BEAM_METHODS: dict[str, Callable[[Bending, Request], None]] = {
    "integration": by_integration,
    "macaulay": by_macaulay,
    "moment-area": by_moment_area,
    "conjugate-beam": by_conjugate_beam,
}
WORK_METHODS = {"virtual-work": by_virtual_work, "castigliano": by_castigliano}
_MOST_SEGMENTS_ONE_BY_ONE = 3


def _a(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def _usual(problem: Problem, questions: Sequence[Question]) -> tuple[str, str]:
    """The method that a teacher would take, and why."""
    structure = problem.structure
    if structure.kind != "beam" or slides_on_a_slope(problem):
        return "virtual-work", f"Virtual work gives a chosen displacement of {_a(structure.noun)} directly."
    if any(isinstance(each.quantity, Function) for each in questions):
        return "integration", "The equation of the curve is wanted, so the moment is integrated."
    if any(isinstance(load, SpreadLoad) and not load.uniform for load in problem.loads):
        return "integration", "The load varies, so its moment is easier to integrate than to cut into shapes."
    if structure.hinges or structure.releases:
        return "conjugate-beam", "The conjugate beam takes care of the hinges and releases by statics alone."
    return "moment-area", "The moment diagram is made of simple shapes, so the moment-area method is the quickest."


def find_deflections(analysis: Analysis, questions: Sequence[Question]) -> None:
    work, structure, functions = analysis.work, analysis.problem.structure, analysis.functions
    listed = named(work.problem, [*BEAM_METHODS, *WORK_METHODS])
    method, reason = (listed, "") if listed else _usual(work.problem, questions)
    points = list(dict.fromkeys(each.quantity for each in questions if isinstance(each.quantity, Displacement)))
    work.asked |= {(unknown := displacement(structure, each)): unknown for each in points}
    along = [each.quantity for each in questions if isinstance(each.quantity, Function | Extremum)]
    for asked in (each for each in along if isinstance(each, Function) and len(each.span.segments) == 1):
        own = functions.unknown(asked.letter, functions.stretch(asked.span.segments[0]))
        work.asked |= {own: own} if own.sub == asked.span.name else {}
    points = _not_held(analysis, points)
    if reason and (points or along):
        with work.step("The method"):
            work.say(reason)
    bends = (
        structure.kind == "beam" and not slides_on_a_slope(work.problem) and all(each.letter != "u" for each in along)
    )
    by_work = [each for each in points if not bends or method in WORK_METHODS or each.letter == "u"]
    if bends and (along or len(by_work) < len(points)):
        _on_a_beam(
            analysis,
            method if method in BEAM_METHODS else "integration",
            [each for each in points if each not in by_work],
            along,
        )
    elif along:
        analysis.internal_forces("sections")
        by_work += _not_held(analysis, [each for each in _starts(functions, along) if each not in points])
    if by_work:
        WORK_METHODS.get(method, by_virtual_work)(analysis, by_work)
    if listed and not (points or along):
        work.uses(listed)
    _from_the_start(functions, along)
    for question in questions:
        if isinstance(question.quantity, Displacement):
            work.answers[question.spelling] = work.result(displacement(structure, question.quantity))
    answer_values(functions, [each for each in questions if isinstance(each.quantity, Function)], written=True)
    answer_extremes(functions, questions)


def _not_held(analysis: Analysis, points: Sequence[Displacement]) -> list[Displacement]:
    """Those that a rigid support fixes need no method, and are answered here."""
    work, structure, left = analysis.work, analysis.problem.structure, []
    with work.step("At the supports", unless_empty=True):
        for asked in points:
            unknown, support = displacement(structure, asked), structure.support_at.get(asked.point)
            rigid = (
                [reaction(support, each).direction for each in support.restraints if each.stiffness is None]
                if support
                else []
            )
            if unknown in work.known:
                continue
            if unknown.direction not in rigid or (asked.segment and structure.released(asked.segment, asked.point)):
                left.append(asked)
                continue
            value = rigidity.movement(work.problem, asked.point, unknown.direction)
            if unknown in work.asked:
                work.conclude(unknown, value, label=m.row(m.Word("held at"), m.GAP, name(asked.point), m.Mark(":")))
            else:
                work.learn(unknown, value)
    return left


def _stretches(functions: Functions, asked: Function | Extremum) -> list[Stretch]:
    return [each for each in functions.stretches() if asked.span is None or each.segment in asked.span.segments]


def _start(functions: Functions, letter: str, stretch: Stretch) -> Displacement:
    structure, point = functions.work.problem.structure, stretch.segment.start
    apart = sides_apart(structure, letter, point)
    rigid = (
        each
        for each in apart
        if each.segment
        and not structure.released(each.segment, point)
        and any({each.segment, stretch.segment} <= set(group) for group in structure.rigid_groups(point))
    )
    return next((each for each in apart if each.segment is stretch.segment), None) or next(
        rigid, Displacement(letter, point)
    )


def _starts(functions: Functions, along: Sequence[Function | Extremum]) -> list[Displacement]:
    starts = (
        _start(functions, letter, each)
        for asked in along
        for each in _stretches(functions, asked)
        for letter in {"θ": "θ"}.get(asked.letter, "θ" + asked.letter)
    )
    return list(dict.fromkeys(starts))


def _on_a_beam(
    analysis: Analysis, method: str, points: list[Displacement], along: Sequence[Function | Extremum]
) -> None:
    work, structure, functions = analysis.work, analysis.problem.structure, analysis.functions
    polynomial = all(
        coefficients(load.function)
        for load in work.problem.loads
        if isinstance(load, SpreadLoad) and load.function is not None
    )
    if method in ("integration", "macaulay"):
        many = len(structure.segments) > _MOST_SEGMENTS_ONE_BY_ONE
        method = "macaulay" if polynomial and (many or "macaulay" in work.problem.methods) else "integration"
    if method == "macaulay" or any(
        each.stiffness is not None for support in structure.supports for each in support.restraints
    ):
        analysis.equilibrium.find(analysis.equilibrium.reactions)
        analysis.equilibrium.check()
    beam, request = Bending(functions), Request(list(points))
    if method == "macaulay":
        moments_from_the_loads(beam)
    else:
        analysis.moments("sections" if method == "integration" or not polynomial else "areas")
    extremes = [each for each in along if isinstance(each, Extremum) and each.letter == "v"]
    corners = {each: _look_for(beam, each, request) for each in extremes}
    if method in ("moment-area", "conjugate-beam"):
        request.points += _starts(functions, [each for each in along if each not in extremes])
    request.points = _not_held(analysis, list(dict.fromkeys(request.points)))
    BEAM_METHODS[method](beam, request)
    for asked, ends in corners.items():
        pieces = [Piece(beam.x(each.point), beam.x(each.point), work.known[beam.unknown(each)]) for each in ends]
        pieces += [
            Piece(x, x, value)
            for (segment, x), value in functions.levels.items()
            if asked.span and segment in asked.span.segments
        ]
        if not any(level.conditions for _, level in request.levels):
            pieces.sort(key=lambda piece: work.problem.signs.number(piece.start))
            functions.candidates[replace(asked, where=False)] = Curve(
                tuple(pieces), work.problem.signs.also_given(beam.rigidities.values)
            )


def _look_for(beam: Bending, asked: Extremum, request: Request) -> list[Displacement]:
    """Add where the deflection may be greatest: at level tangents, ends, hinges and releases. Returns those points."""
    stretches, curve = _stretches(beam.functions, asked), beam.foreseen["v"]
    for stretch in stretches:
        if (turns := curve.turns(curve.pieces[stretch.number])) is None:
            raise NoClosedFormError
        fitting = (each for each in turns if asked.kind == "absmax" or each.rising in (None, asked.kind == "min"))
        request.levels += [(stretch, each) for each in fitting if (stretch, each) not in request.levels]
    corners = []
    for stretch in stretches:
        for point, slope in zip(stretch.segment.ends, beam.foreseen["θ"].pieces[stretch.number].ends, strict=True):
            outermost = point in (stretches[0].segment.start, stretches[-1].segment.end)
            if (
                outermost
                or slope == 0
                or not all(beam.continuous(letter, point) for letter in "θv")
                or beam.work.problem.signs.with_given(slope) is None
            ):
                corners.append(beam.motion("v", point, stretch.segment))
    request.points += corners
    return list(dict.fromkeys(corners))


def _from_the_start(functions: Functions, along: Sequence[Function | Extremum]) -> None:
    """Functions that the method did not give, from the values at each segment's start and the strains after it."""
    work = functions.work
    left = [
        each
        for each in along
        if not isinstance(each, Extremum) or replace(each, where=False) not in functions.candidates
    ]
    with work.step("Along the segments", unless_empty=True):
        for asked in left:
            for stretch in _stretches(functions, asked):
                for letter in dict.fromkeys("θ" + asked.letter):
                    if (letter, stretch.segment) not in functions.found:
                        _integrate(functions, letter, stretch)
    find_turning_points(functions, "".join(dict.fromkeys(each.letter for each in left if isinstance(each, Extremum))))


def _rate(functions: Functions, letter: str, stretch: Stretch) -> Expr:
    rigidities, segment = functions.work.lettering.rigidities, stretch.segment
    if letter == "θ":
        return tidy(functions.piece("M", stretch).function / rigidities.flexural(segment))
    loads = (load for load in functions.work.problem.loads if isinstance(load, Misfit))
    strain = total(rigidity.misfit(rigidities.structure, load, segment) / segment.length for load in loads)
    if (stiffness := rigidities.axial(segment)) is not None:
        strain += functions.piece("N", stretch).function / stiffness
    axis, along = "uv".index(letter), segment.direction.unit
    return total([along.turned()[axis] * functions.found["θ", segment], along[axis] * strain])


def _integrate(functions: Functions, letter: str, stretch: Stretch) -> None:
    work, dummy = functions.work, symbol_name(symbol("xi"))
    functions.state("M", stretch)
    start, rate = (
        displacement(work.problem.structure, _start(functions, letter, stretch)),
        _rate(functions, letter, stretch),
    )
    functions.found[letter, stretch.segment] = value = accumulated(rate, stretch.start, work.known[start])
    area = m.Integral(renamed(work.notation(rate), X, dummy), dummy, work.notation(stretch.start), symbol_name(X))
    work.conclude(
        functions.unknown(letter, stretch),
        value,
        m.summed([(1, work.lettering.unknown(start)), *[(1, area)] * (rate != 0)]),
    )
