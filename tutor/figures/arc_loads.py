"""Loads that are stated per length of an arc, as bands of arrows that follow it."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from sympy import Expr

from tutor.figures.canvas import Layer, dot, unit
from tutor.figures.placement import Spot
from tutor.figures.sketch import HALF_DEPTH, Sketch
from tutor.mechanics.resultants import Resultant
from tutor.model.loads import SpreadLoad
from tutor.model.units import INTENSITY

BAND, _ARROW_SPACING = 14.0, 12.0


def loaded_path(sketch: Sketch, load: SpreadLoad, start: Expr, end: Expr) -> list[complex]:
    """The arc on paper, between two distances along a load."""
    span, view = load.span, sketch.view
    low, high = (view.scale * view.signs.number(each) for each in (start, end))
    path = [sketch.at(span.points[0])]
    for segment in span.segments:
        path += sketch.path(sketch.piece(segment))[:: 1 if span.forward else -1][1:]
    runs = (abs((b - a).imag if span.upright else (b - a).real) for a, b in pairwise(path))
    return _part(path, [0.0, *accumulate(runs)], low, high)


def _at(path: Sequence[complex], marks: Sequence[float], mark: float) -> complex:
    n = sum(each < mark for each in marks[1:-1])
    return path[n] + (path[n + 1] - path[n]) * (mark - marks[n]) / ((marks[n + 1] - marks[n]) or 1)


def _part(path: Sequence[complex], marks: Sequence[float], low: float, high: float) -> list[complex]:
    inner = (place for place, mark in zip(path, marks, strict=True) if low + 1e-3 < mark < high - 1e-3)
    return [_at(path, marks, low), *inner, _at(path, marks, high)]


def where_it_meets(sketch: Sketch, shape: Resultant, place: complex) -> complex:
    """A resultant's line of action through a place, and the arc."""
    across = 1j * sketch.view.heading(shape.load.direction)
    path = loaded_path(sketch, shape.load, shape.start, shape.end)
    nearest = min(path, key=lambda each: abs(dot(each - place, across)))
    return nearest + across * dot(place - nearest, across)


def draw_bands(sketch: Sketch, stretches: Sequence[tuple[SpreadLoad, Expr, Expr]], faint: bool) -> list[complex]:
    """Returns their outer edges, which other loads must clear."""
    edges: list[complex] = []
    for n, (load, start, end) in enumerate(stretches):
        under = sum(not set(each.span.segments).isdisjoint(load.span.segments) for each, _, _ in stretches[:n])
        edges += _draw_band(sketch, load, loaded_path(sketch, load, start, end), under * (BAND + 14), faint)
    return edges


def _draw_band(sketch: Sketch, load: SpreadLoad, path: list[complex], lift: float, faint: bool) -> list[complex]:
    """On the outer side of the arc. A weight is drawn as short arrows beside it, which stay clear where it is steep."""
    canvas, colour = sketch.canvas, "loadfaint" if faint else "load"
    marks = [0.0, *accumulate(abs(b - a) for a, b in pairwise(path))]
    outer = 1 if dot(path[len(path) // 2] - (path[0] + path[-1]) / 2, 1j * (path[-1] - path[0])) >= 0 else -1

    def beside(mark: float, reach: float) -> complex:
        tangent = unit(_at(path, marks, min(mark + 1, marks[-1])) - _at(path, marks, max(mark - 1, 0)))
        return _at(path, marks, mark) + 1j * outer * tangent * (HALF_DEPTH + 0.4 + lift + reach)

    base, edge = ([beside(each, reach) for each in marks] for reach in (0, BAND))
    canvas.line([*base, *edge[::-1]], None, 0, fill="loadfill", closed=True, layer=Layer.SHADING, solid=False)
    canvas.line(edge, colour, 0.7)
    count = max(1, round(marks[-1] / _ARROW_SPACING))
    for mark in (marks[-1] * (n + 0.5 * (not load.pressure)) / count for n in range(count + bool(load.pressure))):
        if load.pressure:
            ends = [beside(mark, BAND), beside(mark, 0)][:: -outer * load.pressure]
        else:
            ends = [beside(mark, BAND / 2) + way * sketch.view.heading(load.direction) * BAND / 2.2 for way in (-1, 1)]
        canvas.arrow(ends, colour, 0.5)
        canvas.obstacles.add_line((beside(mark, 0), beside(mark, BAND)), 2)
    shares = (0.3, 0.7, 0.2, 0.8, 0.4, 0.6, 0.1, 0.9)
    spots = [Spot(top := beside(s * marks[-1], BAND), unit(top - beside(s * marks[-1], 0))) for s in shares]
    canvas.label(sketch.lettering.measure(load.ends[0], INTENSITY, "given"), spots, "load", 8 if faint else 9, rank=3)
    return edge
