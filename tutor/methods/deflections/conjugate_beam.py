"""The conjugate-beam method: under the load M/EI, the shear is the slope and the moment is the deflection."""

from collections.abc import Iterator
from dataclasses import replace

from sympy import Expr

from tutor.algebra.calculus import at, coefficients
from tutor.algebra.exact import tidy
from tutor.algebra.roots import crossings
from tutor.document import maths as m
from tutor.document.blocks import Text, series, text
from tutor.figures.lettering import name
from tutor.figures.structure import problem_scene
from tutor.methods.analysis import Analysis
from tutor.methods.deflections.bending import Bending, Request
from tutor.methods.descriptions import describe_problem
from tutor.methods.diagrams.functions import Stretch
from tutor.methods.diagrams.sections import by_sections
from tutor.methods.statics.cuts import CutsAsked
from tutor.methods.worksheet import Result
from tutor.model.direction import RIGHT, UP
from tutor.model.loads import Load, PointLoad, SpreadLoad
from tutor.model.problem import Problem
from tutor.model.quantities import Displacement, InternalForce, Question, Side
from tutor.model.structure import Freedom, Release, Restraint, Span, Structure, Support, is_named
from tutor.model.units import LENGTH

_PARTNERS = {"θ": "V", "v": "M"}
_RELEASED: dict[str, Freedom] = {"θ": "shear", "v": "moment"}


def _conjugate_structure(beam: Bending) -> Structure:
    """What can jump in the real beam has a reaction, and what a real support holds is released."""
    supports, hinges, releases = list[Support](), [], []
    for point, sides in beam.structure.segments_at.items():
        held = {hold.letter: hold.sides for hold in beam.holds if hold.point == point}
        free = [each for each in "θv" if not beam.continuous(each, point) and len(held.get(each, ())) < len(sides)]
        if free:
            built_in = "v" in free and len(sides) == 1
            ways = [RIGHT] * built_in + [UP if each == "θ" else None for each in free]
            supports.append(Support(point, tuple(map(Restraint, ways))))
        for letter, segments in held.items() if len(sides) == 2 else ():
            if letter == "v" and len(held) == 1 and len(segments) == 2:
                hinges.append(point)
            else:
                releases.append(Release(_RELEASED[letter], segments[-1], point))
    return replace(
        beam.structure, supports=tuple(supports), hinges=tuple(hinges), releases=tuple(releases), properties={}
    )


def _elastic_loads(beam: Bending) -> Iterator[Load]:
    """Times EI. A support that moves is a couple or force that sets the moment or shear on its side."""
    signs = beam.work.problem.signs
    for stretch in beam.stretches:
        piece, span = beam.curvature(stretch), Span(stretch.segment.ends, (stretch.segment,))
        if piece.function != 0:
            sign = 1 if sum(piece.sampled(signs, 8)) >= 0 else -1
            ends, function = (tidy(sign * piece.first), tidy(sign * piece.last)), tidy(sign * piece.function)
            straight = len(coefficients(function) or "...") <= 2
            yield SpreadLoad(span, UP.times(sign), ends, None if straight else function, piece.start, by_shapes=True)
    for hold in beam.holds:
        size = beam.rigidities.numeric(tidy(hold.value * beam.rigidity))
        for side in hold.sides if size != 0 else ():
            sign = signs.as_drawn(size) * (1 if side.start == hold.point else -1)
            yield PointLoad(
                hold.point, signs.magnitude(size), UP.times(sign) if hold.letter == "θ" else None, -sign, side
            )


def _changes(beam: Bending, conjugate: Structure) -> list[Text]:
    def kind(structure: Structure, point: str) -> str:
        support, inner = structure.support_at.get(point), len(structure.segments_at[point]) == 2
        vertical = bool(support and any(way.legs.y != 0 for way in support.directions))
        words = {(True, True): "fixed end", (True, False): "support", (False, True): "guide"}.get(
            (vertical, bool(support and support.holds_rotation))
        )
        broken = (
            "hinge"
            if point in structure.hinges
            else "release"
            if any(each.point == point for each in structure.releases)
            else ""
        )
        words = words and (words.replace("end", "support") if inner else words.replace("support", "simple support"))
        return " and ".join(filter(None, [words and ("inner " * inner + words), broken])) or "free end" * (not inner)

    kinds = {point: (kind(beam.structure, point), kind(conjugate, point)) for point in beam.structure.points}
    return [
        text("the {} at {} becomes {}", real, name(point), _with_article(other))
        for point, (real, other) in kinds.items()
        if real and other and real != other
    ]


def _with_article(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def _as_force(beam: Bending, conjugate: Structure, asked: Displacement) -> InternalForce:
    span = conjugate.members[0]
    side: Side = (
        "-" if asked.side == "-" else "+" if asked.side and len(conjugate.segments_at[asked.point]) == 2 else ""
    )
    place = asked.point if is_named(asked.point) else beam.x(asked.point)
    return InternalForce(
        _PARTNERS[asked.letter], span, tidy(span.distances[span.points.index(asked.point)]), place, side
    )


def by_conjugate_beam(beam: Bending, request: Request) -> None:
    work, real = beam.work, beam.work.problem
    work.uses("conjugate-beam")
    structure = _conjugate_structure(beam)
    problem = Problem(
        structure, tuple(_elastic_loads(beam)), real.signs, units=real.units, conventions=real.conventions
    )
    sheet = work.aside(problem, pure_forces=True, accent="'")
    shear, moment, rigidity = name(sheet.lettering.letter("V")), name("M'"), work.notation(beam.rigidity)
    questions = [Question(f"{n}()", _as_force(beam, structure, each)) for n, each in enumerate(request.points)]
    analysis = Analysis(sheet, questions)
    with work.step("The conjugate beam"):
        work.draw(lambda: problem_scene(sheet.lettering), lambda: describe_problem(sheet.lettering))
        work.say(
            "It carries {} as its load, upward where positive; the factor {} is left out until the end. Its shear {} "
            "is then the real slope, and its moment {} the real deflection. {}.",
            *(
                m.Fraction(name("M"), name("EI"), "slash"),
                m.Fraction(work.notation(beam.rigidity**0), rigidity, "slash"),
                shear,
                moment,
            ),
            text("So that they meet the real conditions, {}", series(changes))
            if (changes := _changes(beam, structure))
            else "A simple support at an end stays a simple support",
        )
        if any(hold.value != 0 for hold in beam.holds):
            work.say(
                "A support that moves or turns by an amount puts a couple or force of {} times that amount on it.",
                rigidity,
            )
    levels = list(dict.fromkeys(stretch for stretch, _ in request.levels))
    analysis.leave_out_axial_forces()
    with work.step("Statics of the conjugate beam", unless_empty=True):
        if levels:
            analysis.equilibrium.find(analysis.equilibrium.reactions)
        CutsAsked(sheet, analysis.equilibrium, questions).solve()
        if levels:
            by_sections(analysis.functions, analysis.equilibrium, analysis.assembly, "VM", levels)
    with work.step("Slopes and deflections"):
        for question, asked in zip(questions, request.points, strict=True):
            found = sheet.answers[question.spelling]
            work.conclude(beam.unknown(asked), tidy(found.value / beam.rigidity), m.Fraction(found.name, rigidity))
        for stretch, foreseen in request.levels:
            _at_zero_shear(beam, analysis, stretch, foreseen.place)


def _at_zero_shear(beam: Bending, analysis: Analysis, stretch: Stretch, near: Expr) -> None:
    work, functions, number = beam.work, analysis.functions, beam.work.problem.signs.number
    work.say("The deflection is greatest where the slope, and so the conjugate shear, is zero.")
    piece = functions.piece("V", stretch)
    zero = min(
        crossings(piece.function, piece.start, piece.end, work.problem.signs),
        key=lambda each: abs(number(each.place) - number(near)),
    )
    functions.places = beam.functions.places
    functions.locate("V", stretch, zero)
    functions.evaluate("M", stretch, zero.place)
    moment = at(functions.piece("M", stretch).function, zero.place)
    value = beam.functions.levels[stretch.segment, zero.place] = tidy(moment / beam.rigidity)
    result = Result(beam.functions.value_name("v", stretch.member, zero.place, value), value, LENGTH)
    over = m.Fraction(functions.value_name("M", stretch.member, zero.place, moment), work.notation(beam.rigidity))
    work.write(m.equals(result.name, over, work.measure(result, "working")))
