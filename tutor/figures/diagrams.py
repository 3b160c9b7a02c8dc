"""Diagrams of N, V and M: under a beam, or along the members of a frame."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from sympy import Expr

from tutor.algebra.curves import Curve
from tutor.document import maths as m
from tutor.document.scene import Scene
from tutor.figures.arc_geometry import CurvedAxis
from tutor.figures.canvas import Canvas, Layer, arc
from tutor.figures.lettering import Lettering, name
from tutor.figures.placement import Spot
from tutor.figures.plots import Axis, draw_area, draw_signs, label_values, label_zeros, values_of
from tutor.figures.stacking import stacked
from tutor.figures.structure import start_sketch
from tutor.figures.supports import draw_hinges
from tutor.figures.view import View, view_of
from tutor.mechanics.arc_track import Track
from tutor.mechanics.profiles import with_plain_roots
from tutor.model.structure import Span, Structure, is_named
from tutor.model.units import FORCE, MOMENT

_BEAM_HEIGHT, _FRAME_ORDINATE = 62.0, 23.0
_SHORTEST_SEGMENT, _SPREAD = 34.0, 0.55
_NAMES = {"N": "Axial force", "V": "Shear", "M": "Moment"}


def _side(lettering: Lettering, letter: str) -> int:
    return -1 if letter == "M" and lettering.problem.conventions.moment == "tension" else 1


def _title(lettering: Lettering, letter: str, curves: Sequence[Curve]) -> m.Math:
    functions = (piece.function for curve in curves for piece in curve.pieces)
    return lettering.heading(name(lettering.letter(letter)), functions, MOMENT if letter == "M" else FORCE)


def _writer(lettering: Lettering) -> Callable[[Expr], m.Math]:
    if lettering.problem.structure.arches:
        return lambda value: lettering.notation(with_plain_roots(value), "answer")
    return lambda value: lettering.notation(value, "answer")


def beam_axis(lettering: Lettering, canvas: Canvas, values: Sequence[float], height: float, title: m.Math) -> Axis:
    """Drawn at the beam's own scale, with its title on the left. A negative height puts positive values below."""
    view, points = view_of(lettering.problem), lettering.problem.structure.points.values()
    extent = max(0, *values) - min(0, *values)
    ends = [view(place) for place in points]
    one_sided = min(values) > -1e-9 * extent or max(values) < 1e-9 * extent
    canvas.line([ends[0], ends[-1]], "ink", 0.6)
    canvas.label(title, [Spot(ends[0], -1 + 0j, 24)], rank=2)
    return Axis(0j, view.scale, 1j * height * (0.75 if one_sided else 1) / (extent or 1))


def beam_diagram(lettering: Lettering, letter: str, curve: Curve, height: float = _BEAM_HEIGHT) -> Scene:
    canvas, title = Canvas(), _title(lettering, letter, [curve])
    axis = beam_axis(lettering, canvas, values_of(curve), height * _side(lettering, letter), title)
    draw_area(canvas, curve, axis)
    label_values(canvas, curve, axis, _writer(lettering))
    if letter != "N":
        label_zeros(canvas, curve, axis, lettering)
    if curve.is_zero:
        middle = (curve.signs.number(curve.pieces[0].start) + curve.signs.number(curve.pieces[-1].end)) / 2
        canvas.label(m.Word("zero throughout"), [Spot(axis(middle), 1j)], "unknown", 8.5)
    canvas.place_labels()
    draw_signs(canvas, curve, axis)
    return canvas.scene()


def under_one_another(lettering: Lettering, scenes: Sequence[Scene]) -> Scene:
    view = view_of(lettering.problem)
    return stacked(scenes, [view(place).real for place in lettering.problem.structure.points.values()])


def frame_view(lettering: Lettering) -> View:
    """Small enough for two abreast, unless that would crowd the values."""
    view, structure = view_of(lettering.problem), lettering.problem.structure
    shortest = min(view.signs.number(each.length) for each in structure.segments)
    places = structure.points.values()
    if structure.arches:
        return replace(view, scale=view.fitted(places, (150.0, 85.0) if lettering.outer else (270.0, 115.0)))
    if lettering.outer:
        return replace(view, scale=min(max(view.fitted(places, (125.0, 85.0)), 26 / shortest), view.scale))
    scale = max(view.fitted(places, (150.0, 140.0)), _SHORTEST_SEGMENT / shortest)
    roomy = len(structure.members) > 4 or scale > view.fitted(places, (156.0, 180.0))
    return replace(view, scale=max(min(scale, view.fitted(places, (370.0, 230.0))), view.scale) if roomy else scale)


def _drawn_apart(structure: Structure) -> bool:
    """Where three or more members meet, their diagrams would lie over one another."""
    return any(len(segments) > 2 for segments in structure.segments_at.values())


def frame_diagram(lettering: Lettering, letter: str, curves: Mapping[Span, Curve]) -> Scene:
    """Positive values stand on the side that is uppermost when a member's first point is on the left."""
    view = frame_view(lettering)
    widest = view.fitted(lettering.problem.structure.points.values(), (370.0, 330.0)) / (1 + _SPREAD)
    if _drawn_apart(lettering.problem.structure):
        # Its values stand between the members, and those in symbols are long.
        roomy = view.fitted(lettering.problem.structure.points.values(), (230.0, 120.0)) * (not lettering.outer)
        view = replace(view, scale=min(max(view.scale, roomy * (not lettering.notation.decimal)), widest))
    sketch = start_sketch(lettering, view)
    canvas, structure = sketch.canvas, sketch.structure
    greatest = max(abs(value) for curve in curves.values() for value in values_of(curve)) or 1.0
    axes, ordinates, apart = {}, [], _drawn_apart(structure)

    def shift(span: Span) -> complex:
        return _SPREAD * apart * ((sketch.at(span.points[0]) + sketch.at(span.points[-1])) / 2 - sketch.middle)

    bars = [Span(bar.ends, (bar,)) for bar in structure.bars if not apart or letter == "N"]
    for span in (*structure.members, *bars):
        path = [place + shift(span) for each in span.segments for place in sketch.path(sketch.piece(each))]
        path = path if span.arc else [path[0], path[-1]]
        sketch.leave(*path)
        canvas.line(path, "ink", 0.6 if span in bars else 1.3, layer=Layer.MEMBER)
    draw_hinges(sketch, [] if apart else list(structure.points))
    for span, curve in curves.items():
        heading, up = sketch.view.heading(span.direction), 1j * _side(lettering, letter) * _FRAME_ORDINATE / greatest
        axis = Axis(sketch.at(span.points[0]) + shift(span), heading * sketch.view.scale, heading * up)
        if bend := span.segments[0].bend:
            axis = CurvedAxis(shift(span), sketch.view.scale, up, Track(bend, sketch.view.signs))
        if structure.arches and span in bars:
            # A tie's band would lie over the arch's, so it has only its value.
            middle, force = axis(curve.signs.number(span.length) / 2), curve.pieces[0].function
            spots = [
                Spot(middle, heading * way, 2.5) for way in sorted((1j, -1j), key=lambda way: (heading * way).imag)
            ]
            canvas.label(_writer(lettering)(force), spots, "unknown", 8.5)
            continue
        axes[span] = axis
        draw_area(canvas, curve, axis)
        neighbours = [
            [
                sketch.view.heading(each.away_from(end))
                for each in structure.segments_at[end]
                if each not in span.segments
            ]
            * (not (apart or span.arc))
            for end in (span.points[0], span.points[-1])
        ]
        label_values(canvas, curve, axis, _writer(lettering), neighbours)
        if letter != "N" and not span.arc:
            label_zeros(canvas, curve, axis, lettering)
        corners = [*((each.start, each.first) for each in curve.pieces), (curve.pieces[-1].end, curve.pieces[-1].last)]
        for point, (place, value) in zip(span.points, corners, strict=True):
            taken = sketch.taken(sketch.at(point) + shift(span))
            heading, up = axis.ways(curve.signs.number(place))
            taken += [up * curve.signs.as_drawn(value)] * (value != 0)
            if point in span.points[1:-1]:
                taken += heading, -heading
                if is_named(point) and point not in structure.hinges:
                    foot, top = (axis(curve.signs.number(place), each) for each in (0, curve.signs.number(value)))
                    if span.arc:
                        canvas.line([foot, top], "unknown", 0.4, layer=Layer.BEHIND, solid=False)
                        ordinates.append((foot, top))
                    canvas.disc(foot, 1.3, fill="ink")
    for point, offset in dict.fromkeys(
        (point, shift(span)) for span in (*structure.members, *bars) for point in span.points
    ):
        sketch.name_point(point, sketch.at(point) + offset)
    canvas.place_labels()
    for ordinate in ordinates:  # A minus across one would read as a plus.
        canvas.obstacles.add_line(ordinate, 0.2)
    for span, axis in axes.items():
        draw_signs(canvas, curves[span], axis)
    title = m.row(m.Word(_NAMES[letter]), m.GAP, _title(lettering, letter, list(curves.values())))
    nothing = all(curve.is_zero for curve in curves.values())
    caption(canvas, m.row(title, m.GAP, m.Word("is zero throughout")) if nothing else title)
    return canvas.scene()


def caption(canvas: Canvas, words: m.Math) -> None:
    canvas.place_labels()
    left, bottom, right, _ = canvas.bounds
    canvas.label(words, [Spot(complex((left + right) / 2, bottom), -1j, 3)], size=10)
    canvas.place_labels()
    canvas.margin_below(9)


def convention_scene(lettering: Lettering, letters: str) -> Scene:
    """A short piece of a member under positive forces."""
    canvas = Canvas()
    canvas.line([-17 - 7j, 17 - 7j, 17 + 7j, -17 + 7j], fill="member", closed=True)
    for side in (-1, 1):
        canvas.arrow([side * (22 + 13j), side * (22 - 15j)], "unknown", 0.9)
        canvas.label(name(lettering.letter("V")), [Spot(side * (22 - 15j), -1j * side, 1.5)], "unknown")
        turn = arc(side * 18, 17, -0.85, 1.7)
        canvas.arrow(turn if side > 0 else [-18 - (each + 18).conjugate() for each in turn], "unknown", 0.9)
        canvas.label(name("M"), [Spot(side * 33 + 11j, complex(side, 0.6), 2)], "unknown")
        if "N" in letters:
            canvas.arrow([side * 26, side * 54], "unknown", 0.9)
            canvas.label(name("N"), [Spot(side * 54, complex(side), 1.5)], "unknown")
    return canvas.scene()
