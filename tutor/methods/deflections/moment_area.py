"""The moment-area method: slopes from the area under M/EI, and deflections from its moment."""

from collections.abc import Sequence
from itertools import pairwise
from string import ascii_lowercase

from tutor.algebra.exact import X, difference, quotient, tidy, times
from tutor.algebra.shapes import Shape
from tutor.document import maths as m
from tutor.document.blocks import Table, series, text
from tutor.document.notation import small_fraction, symbol_name, whole
from tutor.figures.diagrams import under_one_another
from tutor.figures.lettering import name
from tutor.figures.moment_area import Tangent, shapes_scene, tangents_scene
from tutor.figures.structure import problem_scene
from tutor.methods.deflections.bending import Bending, Request
from tutor.methods.deflections.tangents import plan_parts
from tutor.methods.deflections.theorems import Station, Theorems
from tutor.methods.statics.resultants import height_of
from tutor.model.structure import is_named, joined


def by_moment_area(beam: Bending, request: Request) -> None:
    work, letters = beam.work, (each for each in ascii_lowercase[12:] if each not in beam.structure.points)
    work.uses("moment-area")
    stations = {point: Station(beam.x(point), point) for point in beam.structure.points if is_named(point)}
    parts = [Theorems(beam, part, stations, letters) for part in plan_parts(beam, request)]
    shapes = [shape for part in sorted(parts, key=lambda each: each.part.stretches[0].number) for shape in part.shapes]
    tangents: list[Tangent] = []
    with work.step("The {} diagram", m.Fraction(name("M"), name("EI"), "slash")):
        work.draw(
            lambda: under_one_another(
                work.lettering, [problem_scene(work.lettering), shapes_scene(work.lettering, shapes, beam.rigidity)]
            ),
            lambda: text("The M/EI diagram, in the shapes of the table."),
        )
        if any(part.by_parts for part in parts):
            work.say("It is drawn by cantilever parts: each force, couple and load has a shape of its own.")
        if len({beam.rigidities.ratio(each.segment) for each in beam.stretches}) > 1:
            work.say("Each moment is divided by the stiffness of its own segment.")
        if any(shape.kind == "arch" for shape in shapes):
            work.say(
                "Under a load {}, a parabolic segment of length {} stands {} off its chord.",
                name("w"),
                name("b"),
                _height(2, 8),
            )
        _say_how_they_grow(beam, shapes)
        if _leaves_some_out(beam, shapes):
            work.say("Only the stretch that the theorems use is drawn.", essential=True)
        if shapes:
            work.add(_table(beam, shapes))
    with work.step("The tangents"):
        curves = beam.foreseen
        work.draw(
            lambda: tangents_scene(work.lettering, curves["θ"], curves["v"], tangents),
            lambda: text("The elastic curve, with its tangents and deviations."),
        )
        work.say(
            "Between two points the slope changes by the area under {}. The deviation {} of {} from the tangent at {} "
            "is the moment of that area about {}, and is positive where the curve is above the tangent.",
            *(m.Fraction(name("M"), name("EI"), "slash"), m.Name("t", "Q/P"), name("Q"), name("P"), name("Q")),
        )
    for part in parts:
        ends = [stations[point].called for point in (part.part.points[0], part.part.points[-1])]
        with work.step(
            "Slopes and deflections{}",
            text(" of {}", name(joined(*ends))) if len(part.part.stretches) < len(beam.stretches) else "",
        ):
            part.refer()
            for target in sorted(part.part.targets, key=lambda each: (part.distance(each.point), each.letter == "v")):
                part.find(target.letter, target.point)
        for stretch, level in request.levels:
            if stretch in part.part.levels:
                with work.step("The level tangent in {}", beam.functions.called(stretch)):
                    part.level(stretch, level)
        tangents += part.tangents()


def _say_how_they_grow(beam: Bending, shapes: Sequence[Shape]) -> None:
    plain = [each for each in shapes if each.kind == "power" and each.degree and not each.grows]
    if any(first.piece[:2] == second.piece[:2] for first, second in pairwise(plain)):
        beam.work.say("Where the moment changes its sign along a line, each end's moment has a triangle of its own.")
    degrees = {each.degree for each in shapes if each.origin_of_height and each.kind == "power"}
    told = {
        1: text("a shear {} builds a triangle of height {}", name("V"), m.product(name("V"), name("b"))),
        2: text("a load {} builds a spandrel of height {}", name("w"), _height(2, 2)),
    }
    if rules := [words for degree, words in told.items() if degree in degrees]:
        beam.work.say("Over a base {}, {}.", name("b"), series(rules, ", and "))


def _height_over_stiffness(beam: Bending, shape: Shape) -> m.Math:
    """The moment's own height, over its segment's share of the stiffness."""
    work, number = beam.work, beam.work.problem.signs.number
    stretch = next(each for each in beam.stretches if number(each.end) >= number(shape.piece.middle))
    if (share := beam.rigidities.ratio(stretch.segment)) == 1:
        return height_of(work, shape)
    own = height_of(work, shape._replace(height=times(shape.height, share)))
    above = m.flat(own.items[0] if isinstance(own, m.Chain) else own)
    return m.equals(m.Fraction(above, m.flat(work.notation(share))), work.notation(shape.height))


def _leaves_some_out(beam: Bending, shapes: Sequence[Shape]) -> bool:
    number = beam.work.problem.signs.number
    bent = (each for each in map(beam.curvature, beam.stretches) if each.function != 0)
    places = (number(each.start) + share * number(each.end - each.start) for each in bent for share in (0.01, 0.99))
    return not all(any(number(each.piece.start) < x < number(each.piece.end) for each in shapes) for x in places)


def _height(power: int, divisor: int) -> m.Math:
    return m.Fraction(m.product(name("w"), m.Power(name("b"), whole(power))), whole(divisor))


def _table(beam: Bending, shapes: Sequence[Shape]) -> Table:
    notation, rows, claims = beam.work.notation, [], []
    for n, shape in enumerate(shapes, 1):
        start, end, function = shape.piece
        if shape.kind == "integral":
            area, moment = (
                m.Integral(notation(f), symbol_name(X), notation(start), notation(end))
                for f in (function, tidy(function * X))
            )
            formulas: list[m.Math] = [area, m.product(m.Fraction(whole(1), notation(shape.area)), moment)]
        else:
            along = m.product(
                small_fraction(quotient(difference(shape.centroid, start), shape.base)), m.Group(notation(shape.base))
            )
            formulas = [
                notation.times([*[shape.share] * (shape.share != 1), shape.height, shape.base]),
                m.summed([*(notation.terms(start) if start != 0 else []), (1, along)]),
            ]
        chains: list[m.Math] = [
            m.equals(formula, notation(value))
            for formula, value in zip(formulas, (shape.area, shape.centroid), strict=True)
        ]
        chains.insert(0, _height_over_stiffness(beam, shape) if shape.kind != "integral" else m.Mark(""))
        claims += chains
        rows.append((text("{}", m.Name("A", str(n))), text(shape.name), *(text("{}", each) for each in chains)))
    times = text(" × {}", notation(beam.rigidity)) if beam.rigidity != 1 else ""
    header = ((), text("Shape"), text("Height{}", times), text("Area{}", times), text("Centroid at {}", name("x")))
    return Table(header, tuple(rows), "lllll", tuple(claims))
