"""Chains of dimensions below and beside a drawing, with extension lines that stop short of it."""

from collections.abc import Sequence
from itertools import count, groupby, pairwise

from tutor.algebra.exact import difference
from tutor.algebra.vector import Vector
from tutor.document import maths as m
from tutor.document.notation import whole
from tutor.figures.canvas import Layer, dot, unit
from tutor.figures.placement import Spot, set_flat
from tutor.figures.sketch import Sketch
from tutor.model.structure import Span
from tutor.model.units import LENGTH

_SIZE = 8.5


def draw_dimensions(sketch: Sketch, across: Sequence[Vector], up: Sequence[Vector]) -> None:
    """The x of each place in `across`, and the y of each in `up`. Call it last: it goes round all the rest."""
    canvas = sketch.canvas
    canvas.place_labels()
    left, bottom, right, _ = canvas.bounds
    _chain(sketch, across, 0, -1j, -(bottom - 14))
    if len({place.y for place in up}) < 2:
        return
    to_left = sum(sketch.view(place).real - left for place in _stations(sketch, up, 1, -1 + 0j))
    to_right = sum(right - sketch.view(place).real for place in _stations(sketch, up, 1, 1 + 0j))
    on_left = to_left < 0.7 * to_right
    _chain(sketch, up, 1, -1 + 0j if on_left else 1 + 0j, -(left - 10) if on_left else right + 10)


def draw_member_lengths(sketch: Sketch, members: Sequence[Span]) -> None:
    """Along each member, for a frame that is told by lengths and angles: on the nearest line that is most clear."""
    canvas = sketch.canvas
    canvas.place_labels()
    for member in members:
        ends = [sketch.at(point) for point in member.points]
        along, length = sketch.view.heading(member.direction), abs(ends[-1] - ends[0])

        def clutter(offset: complex, start: complex = ends[0], along: complex = along, length: float = length) -> float:
            probes = (start + offset + along * step for step in range(0, int(length), 5))
            return sum(not canvas.clear_at(probe, 5) for probe in probes) + abs(offset) / 14

        offset = min((along * side * gap for gap in range(22, 72, 7) for side in (1j, -1j)), key=clutter)
        for end in ends:
            _tick(sketch, end, end + offset, unit(offset))
        canvas.line([ends[0] + offset, ends[-1] + offset], "faint", 0.4)
        for (start, end), segment in zip(pairwise(ends), member.segments, strict=True):
            spots = [Spot((start + end) / 2 + offset, way, 2) for way in (unit(offset), -unit(offset))]
            canvas.label(sketch.lettering.measure(segment.length, LENGTH, "given"), spots, size=_SIZE)


def draw_distance(sketch: Sketch, start: Vector, end: Vector, label: m.Math) -> None:
    """One more dimension, parallel to the line between two places and outside all that has been drawn."""
    canvas, ends = sketch.canvas, [sketch.view(start), sketch.view(end)]
    canvas.place_labels()
    along = unit(ends[1] - ends[0])
    sides = sorted((along * 1j, along * -1j), key=lambda side: (round(side.imag, 3), side.real))

    def clear(offset: complex) -> bool:
        probes = (ends[0] + offset + along * step for step in range(0, int(abs(ends[1] - ends[0])) + 4, 4))
        return all(canvas.clear_at(probe, 5) and canvas.clear_at(probe - 6 * unit(offset), 3) for probe in probes)

    outermost = dot(complex(*canvas.bounds[:2]) - ends[0], sides[0]) if abs(along.imag) < 1e-6 else 20
    offset = next(
        side * gap
        for gap in count(max(20, outermost + 8), 3)
        for side in sides[: 1 + (abs(along.imag) > 1e-6)]
        if clear(side * gap)
    )
    draw_span(sketch, ends, offset, label)


def draw_span(sketch: Sketch, ends: Sequence[complex], offset: complex, label: m.Math, outside: bool = False) -> None:
    """A dimension that stands `offset` from two places on the paper."""
    for place in ends:
        _tick(sketch, place, place + offset, unit(offset))
    sketch.canvas.line([ends[0] + offset, ends[1] + offset], "faint", 0.4)
    ways = (-unit(offset), unit(offset))[:: -1 if outside else 1]
    sketch.canvas.label(label, [Spot(sum(ends) / 2 + offset, way, 1.5) for way in ways], size=_SIZE)


def _stations(sketch: Sketch, places: Sequence[Vector], axis: int, outward: complex) -> list[Vector]:
    """One place for each coordinate: the one that is nearest to the chain."""
    found: dict[float, Vector] = {}
    for place in sorted(places, key=lambda place: dot(sketch.view(place), outward)):
        found[round(sketch.view.signs.number(place[axis]) / sketch.problem.extent, 9)] = place
    return [found[key] for key in sorted(found)]


def _chain(sketch: Sketch, places: Sequence[Vector], axis: int, outward: complex, level: float) -> None:
    stations = _stations(sketch, places, axis, outward)
    if len(stations) < 2:
        return
    canvas, on_paper = sketch.canvas, list(map(sketch.view, stations))
    feet = [each + outward * (level - dot(each, outward)) for each in on_paper]
    intervals: list[tuple[int, int, m.Math]] = []
    sizes = [difference(second[axis], first[axis]) for first, second in pairwise(stations)]
    for size, run in groupby(pairwise(range(len(stations))), key=lambda pair: sizes[pair[0]]):
        pairs, label = list(run), sketch.lettering.measure(size, LENGTH, "given")
        cramped = abs(feet[pairs[0][1]] - feet[pairs[0][0]]) < (
            _SIZE * set_flat(label)[1].width + 6 if axis == 0 else 11
        )
        if len(pairs) > 7 or (cramped and len(pairs) > 2):
            repeated = m.row(whole(len(pairs)), m.GAP, m.Mark("×"), m.GAP, m.enclosed(label))
            intervals.append((pairs[0][0], pairs[-1][1], repeated))
        else:
            intervals += [(start, end, label) for start, end in pairs]
    for n in [0, *(end for _, end, _ in intervals)]:
        _tick(sketch, on_paper[n], feet[n], outward)
        if sketch.structure.arches and axis:
            _lead_on(sketch, on_paper[n], feet[n])
    canvas.line([feet[0], feet[-1]], "faint", 0.4)
    for start, end, label in intervals:
        middle, ways = (feet[start] + feet[end]) / 2, (1j, -1j) if axis == 0 else (outward, -outward)
        spots = [Spot(middle, ways[0], 1.5 if axis == 0 else 3), Spot(middle, ways[1], 1.5), Spot(middle, outward, 4.5)]
        canvas.label(label, [*spots, Spot(middle, outward, 14)], size=_SIZE)


def _tick(sketch: Sketch, place: complex, foot: complex, outward: complex) -> None:
    reach, distance = 4.0, abs(foot - place)
    while reach < distance - 8 and sketch.canvas.clear_at(foot - outward * (reach + 4), 1.6):
        reach += 4
    sketch.canvas.line([foot + outward * 3, foot - outward * reach], "ghost", 0.4, layer=Layer.BEHIND)
    slant = outward * (2 - 2j)
    sketch.canvas.line([foot - slant, foot + slant], "ink", 0.7)


def _lead_on(sketch: Sketch, place: complex, foot: complex) -> None:
    """An arch passes every height twice, so a height's line goes on to its own point, past what is in its way."""
    way = unit(place - foot)
    probes = (foot + way * reach for reach in range(0, int(abs(place - foot)), 4))
    runs = [list(run) for clear, run in groupby(probes, lambda each: sketch.canvas.clear_at(each, 1.6)) if clear]
    for run in (each for each in runs if len(each) > 2):
        sketch.canvas.line([run[0], run[-1]], "ghost", 0.4, layer=Layer.BEHIND)
