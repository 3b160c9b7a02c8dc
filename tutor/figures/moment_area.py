"""The M/EI diagram in numbered shapes, and the elastic curve with its tangents and deviations."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr

from tutor.algebra.calculus import at
from tutor.algebra.curves import Curve
from tutor.algebra.exact import quotient, total
from tutor.algebra.shapes import Shape
from tutor.document import maths as m
from tutor.document.scene import Scene
from tutor.figures.canvas import Canvas, Layer, unit
from tutor.figures.deflected import Deflected
from tutor.figures.diagrams import beam_axis
from tutor.figures.lettering import Lettering, name
from tutor.figures.placement import Spot
from tutor.figures.structure import draw_structure, start_sketch
from tutor.mechanics.displaced import Displaced
from tutor.model.structure import is_named

_HEIGHT, _CURVE_HEIGHT, _STEPS = 92.0, 92.0, 16


class Tangent(NamedTuple):
    """At `place` on the stretch numbered `piece`. Each deviation is a place, its stretch's number and its label."""

    place: Expr
    piece: int
    called: m.Math | None
    deviations: tuple[tuple[Expr, int, m.Math], ...]
    reach: tuple[Expr, ...]


def shapes_scene(lettering: Lettering, shapes: Sequence[Shape], rigidity: Expr) -> Scene:
    """Shapes that overlap stand on one another, positive ones above the axis and negative ones below."""
    signs, canvas = lettering.problem.signs, Canvas()
    limits = [(signs.number(each.piece.start), signs.number(each.piece.end)) for each in shapes]
    marks = sorted({round(x, 9) for pair in limits for x in pair})

    senses, laws = [signs.as_drawn(each.height) for each in shapes], [each.piece.law(signs) for each in shapes]

    def height(n: int, x: float) -> float:
        return laws[n](x) if limits[n][0] <= x <= limits[n][1] else 0.0

    def under(n: int, x: float) -> float:
        return sum(height(k, x) for k in range(n) if senses[k] == senses[n])

    outlines = []
    for n, (start, end) in enumerate(limits):
        inside = [start, *(x for x in marks if start + 1e-7 < x < end - 1e-7), end]
        steps = _STEPS if any(each.degree > 1 or each.kind != "power" for each in shapes[: n + 1]) else 1
        xs = [a + (b - a) * min(max(k / steps, 1e-6), 1 - 1e-6) for a, b in pairwise(inside) for k in range(steps + 1)]
        outlines.append([(x, under(n, x)) for x in xs] + [(x, under(n, x) + height(n, x)) for x in reversed(xs)])
    title = m.Fraction(name("M"), name("EI"), "slash")
    axis = beam_axis(lettering, canvas, [0.0, *(y for each in outlines for _, y in each)], _HEIGHT, title)
    for n, (shape, outline) in enumerate(zip(shapes, outlines, strict=True)):
        sign, centroid = senses[n], signs.number(shape.centroid)
        fill = "unknownfill" if sign > 0 else "negativefill"
        canvas.line([axis(*each) for each in outline], "unknown", 0.7, fill=fill, closed=True, layer=Layer.BEHIND)
        centre = axis(centroid, under(n, centroid) + height(n, centroid) * 0.45)
        canvas.disc(centre, 1.1, "ink", "ink", Layer.FRONT)
        canvas.label(
            m.Name("A", str(n + 1)), [Spot(centre, way, 2.5) for way in (1, -1, 1j * sign, -1j * sign)], size=8, rank=0
        )
        if shape.kind != "integral":
            level = shape.kind == "arch" or not shape.degree
            tall = centroid if level else limits[n][shape.tall_end]
            tall += 1e-7 * (centroid - tall)
            top, out = axis(tall, under(n, tall) + height(n, tall)), complex(2 * shape.tall_end - 1)
            edges = [(x + 1e-7 * (centroid - x), way) for x, way in zip(limits[n], (-1 + 0j, 1 + 0j), strict=True)]
            edges = [] if shape.kind == "arch" else edges if level else [(tall, out)]
            beside = [Spot(axis(x, under(n, x) + height(n, x) / 2), way * side) for side in (1, -1) for x, way in edges]
            spots = [Spot(top, 1j * sign), Spot(top, unit(1j * sign - out)), Spot(top, unit(1j * sign + out))]
            covered = any(under(k, tall) * sign > 0 and height(k, tall) * sign > 0 for k in range(n + 1, len(shapes)))
            value = lettering.notation(quotient(shape.height, rigidity), "answer")
            twin = any(
                other.height == shape.height
                and k < n
                and other.degree
                and shape.degree
                and abs(limits[k][other.tall_end] - tall) < 1e-5
                for k, other in enumerate(shapes)
            )
            hemmed = not level and any(height(k, tall + 1e-5 * out.real) * sign > 0 for k in range(len(shapes)))
            beside = beside[::-1] if hemmed else beside
            # A height that has no edge of its own to stand at is left to the table.
            if twin or (covered and hemmed):
                continue
            if hemmed and under(n, tall):
                corner = (shape.piece.start, shape.piece.end)[shape.tall_end]
                stack = (each for k, each in enumerate(shapes) if height(k, tall) * sign > 0)
                whole = total(at(each.piece.function, corner) for each in stack)
                canvas.label(lettering.notation(quotient(whole, rigidity), "answer"), spots, "unknown", 8)
            else:
                stacked = covered or under(n, tall)
                canvas.label(value, (beside or spots) if stacked else [*spots, *beside], "unknown", 8)
    return canvas.scene()


def tangents_scene(lettering: Lettering, slopes: Curve, deflections: Curve, tangents: Sequence[Tangent]) -> Scene:
    sketch, signs = start_sketch(lettering), slopes.signs
    canvas, scale = sketch.canvas, sketch.view.scale

    def value(curve: Curve, place: Expr, piece: int) -> float:
        return curve.pieces[piece].law(signs)(signs.number(place))

    def on(tangent: Tangent, place: Expr) -> float:
        run = signs.number(place) - signs.number(tangent.place)
        return value(deflections, tangent.place, tangent.piece) + run * value(slopes, tangent.place, tangent.piece)

    drops = [piece.sampled(signs, _STEPS) for piece in deflections.pieces]
    heights = [0.0, *(y for each in drops for y in each), *(on(each, x) for each in tangents for x in each.reach)]
    rise = _CURVE_HEIGHT / ((max(heights) - min(heights)) or 1.0)
    rise = min(rise, 42.0 / (max(abs(y) for each in drops for y in each) or 1.0))
    draw_structure(sketch, ghost=True)
    moves = {segment: [1j * y for y in each] for segment, each in zip(sketch.structure.segments, drops, strict=True)}
    Deflected(sketch, Displaced(moves, {}), rise).draw()
    for tangent in tangents:
        ends = sorted((tangent.place, *tangent.reach), key=signs.number)
        first, last = (complex(scale * signs.number(x), rise * on(tangent, x)) for x in (ends[0], ends[-1]))
        along = unit(last - first) or 1
        if first != last or tangent is tangents[0]:
            canvas.line([first - 9 * along, last + 9 * along], "ink", 0.5, dash="dashed")
        touch = complex(scale * signs.number(tangent.place), rise * on(tangent, tangent.place))
        canvas.disc(touch, 1.3, "ink", "ink", Layer.FRONT)
        if tangent.called:
            canvas.label(tangent.called, [Spot(touch, way, 4) for way in (-1j, 1j)], rank=2)
        for place, piece, label in tangent.deviations:
            foot, tip = (
                complex(scale * signs.number(place), rise * y)
                for y in (on(tangent, place), value(deflections, place, piece))
            )
            if abs(tip - foot) > 1:
                canvas.arrow([foot, tip], "load", 0.6)
                spots = [Spot(foot + (tip - foot) * share, way, 2.5) for share in (0.4, 0.2, 0.7) for way in (1, -1)]
                canvas.label(label, [*spots, Spot(foot, unit(foot - tip))], "load", rank=0)
    for point in filter(is_named, sketch.structure.points):
        sketch.name_point(point)
    return canvas.scene()
