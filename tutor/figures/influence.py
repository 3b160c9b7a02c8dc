"""Influence lines under their structure, with loads placed on them, and envelopes."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from sympy import Expr, Pow

from tutor.algebra.curves import Curve
from tutor.algebra.exact import X, quotient, total
from tutor.algebra.vector import Vector
from tutor.document import maths as m
from tutor.document.scene import Scene
from tutor.figures.arrows import draw_force
from tutor.figures.canvas import Canvas, Layer
from tutor.figures.deflected import enlarged
from tutor.figures.dimensions import draw_span
from tutor.figures.lettering import Lettering
from tutor.figures.placement import Spot
from tutor.figures.plots import Axis, draw_area, draw_signs, label_values, label_zeros, values_of
from tutor.figures.stacking import stacked
from tutor.figures.structure import draw_structure, start_sketch
from tutor.figures.view import view_of
from tutor.mechanics.assembly import Joint
from tutor.mechanics.displaced import Displaced
from tutor.mechanics.influence.placing import Placing
from tutor.mechanics.influence.tracks import Track
from tutor.mechanics.kinematics import Shape
from tutor.model.direction import AXES, UP
from tutor.model.units import FORCE, INTENSITY

_HEIGHT, _STEPS, _ARROW, _BLOCK = 50.0, 16, 17.0, 9.0


def over_tracks(lettering: Lettering, tracks: Sequence[Track], scenes: Sequence[Scene]) -> Scene:
    scale, number = view_of(lettering.problem).scale, lettering.problem.signs.number
    return stacked(scenes, {scale * number(x) for track in tracks for x in track.xs})


def bare_structure(lettering: Lettering) -> Scene:
    sketch = start_sketch(lettering)
    draw_structure(sketch)
    for point in sketch.structure.points:
        sketch.name_point(point)
    return sketch.canvas.scene()


def shape_scene(lettering: Lettering, shape: Shape) -> Scene:
    """Over the faint structure."""
    signs, sketch = lettering.problem.signs, start_sketch(lettering)
    moves = {
        bar: [complex(*(signs.number(shape.movement(Joint(end), AXES[n])) for n in (0, 1))) for end in bar.ends]
        for bar in shape.assembly.problem.structure.bars
    }
    for segment, move in shape.along.items():
        places = (signs.sampled_at({X: signs.number(segment.length) * n / _STEPS}) for n in range(_STEPS + 1))
        moves[segment] = [complex(each.number(move.x), each.number(move.y)) for each in places]
    draw_structure(sketch, ghost=True)
    enlarged(sketch, Displaced(moves, {})).draw()
    for point in sketch.structure.points:
        sketch.name_point(point)
    return sketch.canvas.scene()


def _axis(lettering: Lettering, canvas: Canvas, lines: Sequence[Curve], title: m.Math | None, height: float) -> Axis:
    values, scale = [each for line in lines for each in values_of(line)], view_of(lettering.problem).scale
    ends = [complex(scale * lines[0].signs.number(x)) for x in (lines[0].pieces[0].start, lines[0].pieces[-1].end)]
    canvas.line(ends, "ink", 0.6)
    if title:
        canvas.label(title, [Spot(ends[0], -1 + 0j, 24)], rank=2)
    return Axis(0j, scale, 1j * height / ((max(0, *values) - min(0, *values)) or 1))


def _writer(lettering: Lettering) -> Callable[[Expr], m.Math]:
    """An ordinate that is a sum with roots of numbers is too long for a figure, and says nothing of its size."""

    def write(value: Expr) -> m.Math:
        surds = value.is_Add and any(each.is_number for each in value.atoms(Pow))
        return (lettering.decimals if surds else lettering.notation)(value, "answer")

    return write


def line_scene(lettering: Lettering, line: Curve, title: m.Math, floors: Sequence[Curve] = ()) -> Scene:
    """At one scale with the lines along the other `floors`."""
    canvas = Canvas()
    axis = _axis(lettering, canvas, [line, *floors], title, _HEIGHT)
    draw_area(canvas, line, axis)
    label_values(canvas, line, axis, _writer(lettering))
    label_zeros(canvas, line, axis, lettering)
    canvas.place_labels()
    draw_signs(canvas, line, axis)
    return canvas.scene()


def placed_scene(
    lettering: Lettering, line: Curve, placing: Placing | None, covered: Sequence[tuple[Expr, Expr]] = ()
) -> Scene:
    """The live load over the line, with the ordinate under each of its forces."""
    canvas, number, live = Canvas(), line.signs.number, lettering.problem.live
    axis = _axis(lettering, canvas, [line], None, 0.7 * _HEIGHT)
    draw_area(canvas, line, axis)
    road = 1j * (max(0.0, *(axis(0, each).imag for each in values_of(line))) + 16)
    canvas.line([axis(number(x)) + road for x in (line.pieces[0].start, line.pieces[-1].end)], "ink", 1.3)
    for start, end in ((axis(number(a)) + road, axis(number(b)) + road) for a, b in covered):
        count = max(1, round(abs(end - start) / 11))
        canvas.line([start + _BLOCK * 1j, end + _BLOCK * 1j], "load", 0.6)
        for foot in (start + (end - start) * n / count for n in range(count + 1)):
            canvas.arrow([foot + _BLOCK * 1j, foot + 0.7j], "load", 0.4)
        if live and live.uniform is not None:
            spots = [Spot(start + (end - start) * share + _BLOCK * 1j, 1j, 2) for share in (0.5, 0.2, 0.8)]
            canvas.label(lettering.measure(live.uniform, INTENSITY, "given"), spots, "load", 8.5, rank=3)
    for size, x, value in zip(placing.train.sizes, placing.xs, placing.ordinates, strict=True) if placing else ():
        foot, top = axis(number(x)) + road + 0.7j, axis(number(x), number(value))
        tail = foot + 1j * (_ARROW + _BLOCK * bool(covered))
        canvas.arrow([tail, foot], "load", 0.9)
        spots = [Spot(tail, way, gap) for gap in (1.5, 11) for way in (1j, 0.7 + 0.7j, -0.7 + 0.7j)]
        canvas.label(lettering.measure(size, FORCE, "given"), spots, "load", 8.5)
        if value != 0:
            canvas.line([axis(number(x)), top], "unknown", 0.5, dash="dashed")
            canvas.disc(top, 1.2, "unknown", "unknown", Layer.FRONT)
            out = 1j * line.signs.as_drawn(value)
            spots = [Spot(top, way / abs(way), 2) for way in (out, out + 1, out - 1, 1 + 0j, -1 + 0j)]
            canvas.label(_writer(lettering)(value), spots, "unknown", 8.5, rank=0)
    return canvas.scene()


def train_scene(
    lettering: Lettering, ends: tuple[Expr, Expr], loads: Sequence[tuple[Expr, Expr]], section: Expr, resultant: Expr
) -> Scene:
    """Each load is a size and a place. The middle of the span lies halfway between the section and their resultant."""
    sketch = start_sketch(lettering)
    draw_structure(sketch)
    for size, x in loads:
        draw_force(
            sketch, sketch.view(Vector(x)), UP.opposite, lettering.measure(size, FORCE, "given"), "load", side=1j
        )
    if all(x != resultant for _, x in loads):
        draw_force(
            sketch, sketch.view(Vector(resultant)), UP.opposite, m.Name("R"), "load", side=1j, clear=34, dash="dashed"
        )
    middle = sketch.view(Vector(quotient(total(ends), 2)))
    sketch.canvas.line([middle - 3j, middle - 24j], "faint", 0.4, dash="dashed")
    sketch.canvas.label(m.Word("middle"), [Spot(middle - 24j, -1j, 1.5)], "faint", 8, rank=0)
    for point in sketch.structure.points:
        sketch.name_point(point)
    sketch.canvas.place_labels()
    below = 1j * (sketch.canvas.bounds[1] - 10)
    start, place, centre = (sketch.view(Vector(each)) for each in (ends[0], section, resultant))
    draw_span(sketch, [start, place], below, m.Name("a"))
    if resultant != section:
        draw_span(sketch, [place, centre], below - 12j * (centre.real < place.real), m.Name("e"), outside=True)
    return sketch.canvas.scene()


def envelope_scene(lettering: Lettering, bounds: Sequence[Curve], title: m.Math, flipped: bool) -> Scene:
    """The upper and the lower one, with the value at each of their peaks."""
    canvas = Canvas()
    axis = _axis(lettering, canvas, bounds, title, 1.7 * _HEIGHT)
    axis = replace(axis, up=-axis.up) if flipped else axis
    for sense, bound in zip((1, -1), bounds, strict=True):
        draw_area(canvas, bound, axis)
        corners = list(
            dict.fromkeys(each for piece in bound.pieces for each in zip(piece[:2], piece.ends, strict=True))
        )
        heights = [0.0, *(sense * bound.signs.number(value) for _, value in corners), 0.0]
        for (x, value), before, here, after in zip(corners, heights, heights[1:], heights[2:], strict=False):
            if here > max(before, 0) and here >= after:
                out, top = sense * axis.up / abs(axis.up), axis(bound.signs.number(x), bound.signs.number(value))
                spots = [Spot(top, way / abs(way), 2) for way in (out, out + 1, out - 1)]
                canvas.label(_writer(lettering)(value), spots, "unknown", 8.5, rank=0)
    return canvas.scene()
