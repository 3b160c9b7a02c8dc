"""The truss with its forces: thin for tension, thick for compression, and each value on its member."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import NamedTuple

from tutor.document.maths import Math
from tutor.document.scene import Scene
from tutor.figures.canvas import Layer, dot, unit
from tutor.figures.lettering import Lettering
from tutor.figures.obstacles import Obstacles
from tutor.figures.placement import Spot, set_flat
from tutor.figures.sketch import Sketch
from tutor.figures.structure import start_sketch
from tutor.figures.supports import draw_hinges, draw_support
from tutor.figures.view import View, view_of
from tutor.model.structure import Segment

_WIDTH, _HEIGHT, _SIZE = 420.0, 300.0, 8.0
_BESIDE_A_TABLE, _BESIDE_A_FIGURE = 290.0, 190.0
_PENS = {1: ("unknown", 0.9), -1: ("ink", 2.6), 0: ("faint", 0.6), None: ("ink", 1.3)}


class MemberForce(NamedTuple):
    sign: int | None
    label: Math


def forces_scenes(lettering: Lettering, forces: Mapping[Segment, MemberForce]) -> list[Callable[[], Scene]]:
    """A long truss is drawn in strips, one under another, so that every member has room for its value."""
    view, structure = view_of(lettering.problem), lettering.problem.structure
    ends = {bar: [view(structure.points[point]) / view.scale for point in bar.ends] for bar in structure.bars}
    widest = max(_SIZE * set_flat(force.label)[1].width for force in forces.values())
    level = sorted(abs(b.real - a.real) for a, b in ends.values() if abs(b.imag - a.imag) < 0.4 * abs(b - a))
    wished = (widest + 26) / level[len(level) // 4] if level and len(forces) > 6 else 0.0
    shortest = min(abs(b - a) for a, b in ends.values())
    scale = min(
        max(view.scale, wished, 52 / shortest * (len(forces) > 6)),
        view.fitted(structure.points.values(), (math.inf, _HEIGHT)),
    )
    xs = [end.real for pair in ends.values() for end in pair]
    left, length = min(xs), max(xs) - min(xs)
    strips = math.ceil(min(scale, max(wished, view.scale)) * length / _WIDTH - 0.15) if not structure.in_space else 1
    strips = max(1, strips)
    bars: list[list[Segment]] = [[] for _ in range(strips)]
    for bar, (start, end) in ends.items():
        bars[min(strips - 1, int(((start + end).real / 2 - left) / (length or 1) * strips))].append(bar)
    widths = [
        max(e.real for b in strip for e in ends[b]) - min(e.real for b in strip for e in ends[b])
        for strip in bars
        if strip
    ]
    room = _BESIDE_A_TABLE if len(forces) <= 6 and shortest * _BESIDE_A_TABLE > 42 * length else _WIDTH
    room = _BESIDE_A_FIGURE if lettering.outer and shortest * _BESIDE_A_FIGURE > 44 * length else room
    scale = (
        min(scale, max(view.fitted(structure.points.values(), (math.inf, 110.0)), 44 / shortest))
        if lettering.outer
        else scale
    )
    view = replace(view, scale=min(scale, room / (max(widths) or 1e-9)))
    return [partial(_strip, lettering, view, strip, forces) for strip in bars if not forces.keys().isdisjoint(strip)]


def _strip(lettering: Lettering, view: View, bars: Sequence[Segment], forces: Mapping[Segment, MemberForce]) -> Scene:
    sketch = start_sketch(lettering, view)
    points = list(dict.fromkeys(point for bar in bars for point in bar.ends))
    lines = Obstacles()
    for bar in bars:
        lines.add_line(sketch.piece(bar)[1:], 1.5)
    for bar in bars:
        if bar in forces:
            _draw_member(sketch, bar, forces[bar], lines)
        else:
            sketch.ghost(bar)
    draw_hinges(sketch, points)
    for support in sketch.structure.supports:
        if support.point in points:
            draw_support(sketch, support)
    for point in points:
        sketch.name_point(point)
    return sketch.canvas.scene()


def _draw_member(sketch: Sketch, bar: Segment, force: MemberForce, lines: Obstacles) -> None:
    """A steep member is broken to let its value in, which leaves no doubt whose value it is."""
    _, start, end = sketch.piece(bar)
    (colour, width), along, box = _PENS[force.sign], unit(end - start), set_flat(force.label)[1]
    across, up = _SIZE * box.width / 2, _SIZE * box.height / 2
    sketch.leave(start, end)
    strokes, spots = [[start, end]], []
    if abs(along.imag) > 0.5:
        clear = min((up + 2 + width / 2) / abs(along.imag), (across + 2 + width / 2) / max(abs(along.real), 1e-9)) + 1
        for centre in (start + (end - start) * share for share in (0.5, 0.38, 0.62, 0.3, 0.7, 0.22, 0.78)):
            rectangle = (centre.real - across, centre.imag - up, centre.real + across, centre.imag + up)
            if min(abs(centre - start), abs(centre - end)) > clear + 4 + 3 * width and lines.free(
                *rectangle, but=(start, end)
            ):
                lines.add_box(rectangle)
                strokes, spots = [[start, centre - along * clear], [centre + along * clear, end]], [Spot(centre)]
                break
    for stroke in strokes:
        sketch.canvas.line(stroke, colour, width, dash="dashed" if force.sign == 0 else "solid", layer=Layer.MEMBER)
    outward = along * 1j * (1 if dot(along * 1j, (start + end) / 2 - sketch.middle) > 0 else -1)
    beside = (
        Spot(start + (end - start) * share, side, 1.5 + width / 2)
        for share in (0.5, 0.4, 0.6)
        for side in (outward, -outward)
    )
    sketch.canvas.label(
        force.label, chain(spots, beside), "ink" if force.sign == 0 else colour, _SIZE, rank=0 if spots else 1
    )
