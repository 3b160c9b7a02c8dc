"""The working that turns a body's distributed loads into the resultants of its figure."""

from collections.abc import Iterator, Sequence

from sympy import Expr, Rational

from tutor.algebra.exact import ONE, X, difference, equal, quotient, tidy, times, total
from tutor.algebra.shapes import Shape, power_shape
from tutor.document import maths as m
from tutor.document.blocks import Table, Text, series, text
from tutor.document.notation import small_fraction, symbol_name, whole
from tutor.figures.lettering import name
from tutor.figures.moment_area import shapes_scene
from tutor.mechanics.free_body import Action
from tutor.mechanics.resultants import Resultant, projection
from tutor.methods.arches.loads import explain_loads_on_arcs
from tutor.methods.worksheet import Worksheet
from tutor.model.loads import SpreadLoad
from tutor.model.structure import is_named, joined
from tutor.model.units import FORCE, INTENSITY, MOMENT

_INTEGRATED = ("integral", "couple")
_ZERO = "where it is zero"


def explain_resultants(work: Worksheet, actions: Sequence[Action], told: set[object], briefly: bool) -> None:
    """`told` holds what earlier steps have explained, and grows."""
    shapes = [action.source for action in actions if isinstance(action.source, Resultant) and action.source not in told]
    explain_loads_on_arcs(work, shapes, told)
    shapes = [shape for shape in shapes if not (shape.runs_to_x or shape.load.follows_arc)]
    lines = {key: line for shape in shapes for key, line in _preliminaries(work, shape) if key not in told}
    told.update(lines)
    for template in dict.fromkeys(template for template, _ in lines.values()):
        work.say(template, series([chain for each, chain in lines.values() if each == template]))
    among_others = len(shapes) < sum(isinstance(action.source, Resultant) for action in actions)
    told.update(shapes)
    for shape in shapes:
        if shape.shape in _INTEGRATED:
            _integrate(work, shape)
    # Up to a section at x, the figure gives each resultant with its place, and the equations its factors.
    shapes = [each for each in shapes if each.shape not in _INTEGRATED and not each.size.has(X) and not briefly]
    if len(shapes) == 1:
        uniform, where = shapes[0].shape == "rectangle", _extent(work, shapes[0]) if among_others else ()
        load = text(
            "{} load{}",
            {"rectangle": "uniform", "triangle": "triangular"}.get(shapes[0].shape, "curved"),
            text(" {}", where) if where else "",
        )
        work.say(
            "The {} has the resultant {}, at {}.",
            load,
            _size(work, shapes[0]),
            "its middle" if uniform else _centroid(work, shapes[0])[1],
        )
    elif any(shape.part for shape in shapes):
        _tabulate_parts(work, shapes)
    elif shapes:
        rows = [
            (
                text("{} {}", shape.shape, _extent(work, shape)),
                text("{} {}", _size(work, shape), work.lettering.arrow(shape.load.direction.times(shape.sign))),
                _centroid(work, shape)[1],
            )
            for shape in shapes
        ]
        claims = [claim for shape in shapes for claim in (_size(work, shape), _centroid(work, shape)[0])]
        work.add(
            Table((text("Distributed load"), text("Resultant"), text("Acts at")), tuple(rows), "lll", tuple(claims))
        )


def _tabulate_parts(work: Worksheet, shapes: Sequence[Resultant]) -> None:
    """A curved load is drawn again as the numbered shapes into which it is cut."""
    parts = [_as_shape(work, each) for each in shapes]
    work.say("The curved load is cut into these shapes, whose heights follow from the real moment, shear and load.")
    work.draw(
        lambda: shapes_scene(work.lettering, parts, ONE),
        lambda: text("The load, in the shapes of the table."),
    )
    rows, claims = [], []
    for n, (shape, part) in enumerate(zip(shapes, parts, strict=True), 1):
        height, size, (arm, place) = height_of(work, part), _size(work, shape), _centroid(work, shape)
        arrow = work.lettering.arrow(shape.load.direction.times(shape.sign))
        called = text("{} {}", shape.shape, _extent(work, shape))
        rows.append((text("{}", m.Name("A", str(n))), called, text("{}", height), text("{} {}", size, arrow), place))
        claims += [height, size, arm]
    header = ((), text("Shape"), text("Height"), text("Resultant"), text("Acts at"))
    work.add(Table(header, tuple(rows), "lllll", tuple(claims)))


def _as_shape(work: Worksheet, resultant: Resultant) -> Shape:
    """With its height positive upward."""
    load, up = resultant.load, work.problem.signs.as_drawn(resultant.load.direction.legs.y)
    if part := resultant.part:
        return part._replace(
            piece=part.piece._replace(function=times(up, part.piece.function)), height=times(up, part.height)
        )
    start, end, centroid = (total([load.origin, each]) for each in (resultant.start, resultant.end, resultant.centroid))
    height, sloping = times(up, resultant.sign, resultant.factors[-2]), resultant.shape == "triangle"
    rising = work.problem.signs.number(centroid) > work.problem.signs.number(quotient(total([start, end]), 2))
    return power_shape(
        start, end, quotient(height, difference(end, start)) if sloping else height, int(sloping), int(rising)
    )


def height_of(work: Worksheet, shape: Shape) -> m.Math:
    """`½(w)(b)² = h`, where the height is not simply read from the diagram."""
    notation, height = work.notation, work.notation(shape.height)
    if not (origin := shape.origin_of_height):
        return height
    base = m.Group(notation(shape.base))
    factors = [
        m.Group(notation(origin[1])),
        m.Power(base, whole(shape.degree)) if shape.degree > 1 else base,
    ]
    return m.equals(m.product(*[small_fraction(origin[0])] * (origin[0] != 1), *factors), height)


def _point_at(load: SpreadLoad, distance: Expr) -> str | None:
    return next(
        (point for point, mark in zip(load.span.points, load.span.distances, strict=True) if equal(mark, distance)),
        None,
    )


def _place(work: Worksheet, load: SpreadLoad, distance: Expr) -> m.Math | str:
    point = _point_at(load, distance)
    return work.lettering.place(point) if point else "the cut"


def _extent(work: Worksheet, shape: Resultant) -> Text:
    ends = [_point_at(shape.load, distance) for distance in (shape.start, shape.end)]
    if ends[0] and ends[1] and all(map(is_named, (ends[0], ends[1]))):
        return text("on {}", name(joined(ends[0], ends[1])))
    places = [
        _ZERO if shape.load.intensity(at) == 0 and not end else _place(work, shape.load, at)
        for end, at in zip(ends, (shape.start, shape.end), strict=True)
    ]
    return text("from {} to {}", *places)


def _size(work: Worksheet, shape: Resultant) -> m.Math:
    parts = work.notation.factors(shape.factors)
    if shape.stands_on is not None:
        ends = sorted(
            (times(shape.sign, shape.load.intensity(at)) for at in (shape.start, shape.end)),
            key=work.problem.signs.number,
        )
        parts[1] = m.Group(m.Sum(((1, work.notation(ends[1])), (-1, m.enclosed(work.notation(ends[0]))))))
    return m.equals(m.product(*parts), work.lettering.measure(shape.size, FORCE))


def _centroid(work: Worksheet, shape: Resultant) -> tuple[m.Math, Text]:
    """Measured from the shape's first end; along the projection, for a projected load."""
    base = shape.factors[-1]
    share = tidy((shape.centroid - shape.start) / (shape.end - shape.start))
    share = share if share.is_Rational else Rational(share).limit_denominator(100)  # of places that are decimals
    fraction = m.Fraction(whole(share.p), whole(share.q), "small")
    chain = m.equals(m.product(fraction, m.Group(work.notation(base))), work.lettering.length(times(share, base)))
    start = (
        _ZERO
        if not _point_at(shape.load, shape.start) and shape.load.intensity(shape.start) == 0
        else _place(work, shape.load, shape.start)
    )
    return chain, text("{} from {}" + (", in projection" if shape.load.projected else ""), chain, start)


def _preliminaries(work: Worksheet, shape: Resultant) -> Iterator[tuple[object, tuple[str, m.Math]]]:
    """The length of a sloping load, and the intensity of a varying one where the body ends."""
    load, notation, signs = shape.load, work.notation, work.problem.signs
    ends = [_point_at(load, distance) for distance in (shape.start, shape.end)]
    if (
        load.span.direction.axis is None
        and load.span.direction.angle is None
        and not load.projected
        and ends[0]
        and ends[1]
    ):
        run = work.problem.structure.points[ends[1]] - work.problem.structure.points[ends[0]]
        legs = [notation(signs.magnitude(leg)) for leg in (run.x, run.y)]
        squares = [(1, m.Power(leg if isinstance(leg, m.Number | m.Name) else m.Group(leg), whole(2))) for leg in legs]
        length = difference(shape.end, shape.start)
        called = work.define(m.Name("L", joined(ends[0], ends[1])), length)
        steps = dict.fromkeys([called, m.Root(m.Sum(tuple(squares))), work.lettering.length(length)])
        yield frozenset(ends), ("Along the slope, {}.", m.equals(*steps))
    for point, distance in zip(ends, (shape.start, shape.end), strict=True):
        value = load.intensity(distance)
        within = load.function is None and distance != 0 and not equal(distance, load.span.length)
        if within and value == 0:
            first, last = (notation(signs.magnitude(each)) for each in load.ends)
            part = m.Fraction(first, m.Sum(((1, first), (1, last))))
            chain = m.equals(
                m.product(m.Group(part), m.Group(notation(load.span.length))), work.lettering.length(distance)
            )
            origin = m.row(chain, m.GAP, m.Word("from"), m.GAP, work.lettering.place(load.span.points[0]))
            yield (load, distance), ("The load changes its sense at {}.", origin)
        if within and not load.uniform and value != 0:
            first, last = load.ends
            share = m.Group(m.Fraction(notation(distance), notation(load.span.length)))
            rise = m.Sum(((1, notation(last)), (-1, m.enclosed(notation(first)))))
            change = m.product(m.Group(rise) if first != 0 else m.enclosed(notation(last)), share)
            formula = change if first == 0 else m.Sum(((1, notation(first)), (1, change)))
            if last == 0:
                rest = m.Fraction(notation(difference(load.span.length, distance)), notation(load.span.length))
                formula = m.product(m.enclosed(notation(first)), m.Group(rest))
            called = work.define(m.Name("w", point if point and is_named(point) else "cut"), value)
            yield (
                (load, distance),
                ("By proportion, {}.", m.equals(called, formula, work.lettering.measure(value, INTENSITY))),
            )


def _integrate(work: Worksheet, shape: Resultant) -> None:
    load, notation = shape.load, work.notation
    function = times(load.function, projection(load, work.problem.signs))
    limits = [notation(tidy(load.origin + distance)) for distance in (shape.start, shape.end)]

    def integral(integrand: Expr) -> m.Math:
        return m.Integral(notation(integrand), symbol_name(X), *limits)

    work.say("No simple shape fits the distributed load, so its resultant and its place come from integrals.")
    if shape.shape == "couple":
        across = load.span.direction.unit.cross(load.direction.unit)
        couple = m.Measure(
            notation(shape.size), work.lettering.unit(shape.size, MOMENT), m.Mark("↺" if shape.sign > 0 else "↻")
        )
        work.write(m.equals(integral(function), whole(0)), label=m.Word("Force:"))
        work.write(m.equals(integral(function * X * across), couple), label=m.Word("Couple:"))
        return
    force = times(shape.sign, shape.size)
    resultant = work.define(m.Name("W"), force)
    centroid = tidy(load.origin + shape.centroid)
    place = work.define(m.Name("x", "W"), centroid)
    work.write(m.equals(resultant, integral(function), work.lettering.measure(force, FORCE)))
    work.write(
        m.equals(
            place,
            m.product(m.Fraction(whole(1), resultant), integral(function * X)),
            work.lettering.length(centroid),
        )
    )
