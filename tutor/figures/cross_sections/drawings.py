"""A section with its dimensions, with its parts and centroid, and with its principal axes."""

import cmath
import math
from collections.abc import Sequence

import sympy as sp
from sympy import Expr

from tutor.algebra.exact import difference, total
from tutor.algebra.regions import Region
from tutor.algebra.vector import Vector
from tutor.document import maths as m
from tutor.document.notation import whole
from tutor.document.scene import Scene
from tutor.figures.canvas import Canvas, Layer, arc, unit
from tutor.figures.cross_sections.outline import Outline
from tutor.figures.dimensions import draw_dimensions, draw_span
from tutor.figures.lettering import Lettering, name
from tutor.figures.placement import Spot
from tutor.model.section import Section
from tutor.model.shapes import Part, Rectangle, Sector, edges
from tutor.model.units import LENGTH

_AROUND = [cmath.rect(1, n * math.pi / 4) for n in (0, 4, 2, 6, 1, 3, 5, 7)]


def section_scene(lettering: Lettering, section: Section) -> Scene:
    outline = Outline(lettering, section, (210.0, 135.0) if not section.of_a_beam else (170.0, 125.0))
    outline.shade()
    outline.trace()
    outline.axes()
    places: list[Vector] = []
    for n, part in enumerate(section.parts):
        if isinstance(part, Sector):
            _mark_radius(outline, part, n)
        places += [part.corner] if isinstance(part, Sector) else part.corners
    if outline.origin != 0:
        corner = min(places, key=lambda each: abs(outline.sketch.view(each) - outline.origin))
        told = m.Group(m.row(lettering.length(corner.x), m.Mark(","), m.GAP, lettering.length(corner.y)))
        outline.canvas.disc(outline.sketch.view(corner), 1.2, fill="ink")
        outline.canvas.label(told, [Spot(outline.sketch.view(corner), way) for way in _AROUND[::-1]], size=8.5)
    # An axis of symmetry needs no dimension to place it.
    across, up = ([Vector()] * (outline.origin == 0 and not section.region.is_symmetric(0, axis)) for axis in (0, 1))
    on_axis = section.region.is_symmetric(0, 0) or min(section.number(each.x) for each in places) == 0
    if _is_a_stack(section) and outline.origin == 0 and on_axis:
        _mark_widths(outline)
        draw_dimensions(outline.sketch, [], places + up)
    else:
        draw_dimensions(outline.sketch, places + across, places + up)
    return outline.canvas.scene()


def _is_a_stack(section: Section) -> bool:
    """Of solid rectangles on one upright centre line, as a T or an I is."""
    middles = {
        total(each.x for each in part.corners) if isinstance(part, Rectangle) and part.sign > 0 else None
        for part in section.parts
    }
    return len(section.parts) > 1 and len(middles) == 1 and None not in middles


def _mark_widths(outline: Outline) -> None:
    """Over the top part, under the bottom one, and beside each between them."""
    sketch, number = outline.sketch, outline.section.number
    boxes = sorted(
        (
            [way(part.corners, key=lambda each: number(each.x + each.y)) for way in (min, max)]
            for part in outline.section.parts
            if isinstance(part, Rectangle)
        ),
        key=lambda box: number(box[0].y),
    )
    for n, (low, high) in enumerate(boxes):
        width, first, last = (
            sketch.lettering.measure(difference(high.x, low.x), LENGTH, "given"),
            sketch.view(low),
            sketch.view(high),
        )
        if n in (0, len(boxes) - 1):
            level, out = (last.imag, 1j) if n else (first.imag, -1j)
            draw_span(
                sketch,
                [complex(each.real, level) for each in (first, last)],
                (8 if n else 13) * out,
                width,
                outside=bool(n),
            )
            continue
        left, right = (complex(each.real, (first + last).imag / 2) for each in (first, last))
        for tip, way in ((left, -1), (right, 1)):
            outline.canvas.arrow([tip + 13 * way, tip], "ink", 0.4)
        outline.canvas.label(width, [Spot(right + 13, 1 + 0j, 2)], size=8.5)


def _mark_radius(outline: Outline, part: Sector, turn: int) -> None:
    canvas, lettering, number = outline.canvas, outline.sketch.lettering, outline.section.number
    centre, radius = outline.sketch.view(part.corner), outline.scale * number(part.radius)
    start, sweep = number(part.start), number(part.sweep)
    way = cmath.rect(1, (0.7, 2.4)[turn % 2] if part.is_circle else start + (0.3, 0.7)[turn % 2] * sweep)
    canvas.disc(centre, 0.7, fill="ink")
    canvas.arrow([centre, centre + way * radius], "ink", 0.45)
    size = lettering.measure(part.radius, LENGTH, "given")
    spots = [Spot(centre + way * radius * share, way * side, 2) for share in (0.5, 0.3) for side in (1j, -1j)]
    told = size if part.radius.free_symbols else m.row(name("r"), m.GAP, m.Mark("="), m.GAP, size)
    canvas.label(told, [Spot(centre + way * radius, way, 3), *spots], size=8.5)
    for first, angle, reach in ((0.0, part.start, 14.0), (start, part.sweep, 22.0)):
        if not (2 * angle / sp.pi).is_Integer:
            canvas.line(arc(centre, reach, first, number(angle)), "faint", 0.4)
            canvas.line([centre, centre + 26], "ghost", 0.4)
            ways = [cmath.rect(1, first + share * number(angle)) for share in (0.5, 0.75, 0.25)]
            shown = lettering.notation.angle(angle if number(angle) > 0 else -angle)
            canvas.label(shown, [Spot(centre + reach * each, each, 2) for each in ways], size=8)


def _centroid(canvas: Canvas, place: complex) -> None:
    canvas.disc(place, 2.2, "unknown", "unknown", Layer.FRONT)
    canvas.label(name("C"), [Spot(place, way, 3.5) for way in _AROUND[4:] + _AROUND[:4]], "unknown", rank=0)


def _spots_in(outline: Outline, part: Part, centre: complex) -> list[Spot]:
    """In what is left of a part, near its centroid; or else beside that."""
    region = outline.region
    own = Region((1, each) for each in edges(part, outline.section.number))

    def shows(place: complex) -> bool:
        return bool(own.cover(place / outline.scale)) and region.cover(place / outline.scale) == (part.sign > 0)

    steps = [centre + way * gap for gap in (6.5, 9, 14, 24, 36, 50) for way in _AROUND]
    cells = (outline.scale * place for place, _ in region.probes())
    anchor = (
        centre if shows(centre) else max(filter(shows, cells), key=lambda each: each.real + each.imag, default=centre)
    )
    return [*map(Spot, filter(shows, steps)), *(Spot(anchor, way, 7) for way in _AROUND)]


def parts_scene(
    lettering: Lettering, section: Section, centres: Sequence[Sequence[Expr]], axes: Sequence[int]
) -> Scene:
    """`centres` are those of the parts. The centroid is dimensioned along the `axes`."""
    outline = Outline(lettering, section, (170.0, 120.0))
    canvas, view = outline.canvas, outline.sketch.view
    outline.shade()
    outline.trace(with_joints=True)
    outline.axes()
    areas = [part.sign * section.number(part.moments[0]) for part in section.parts]
    places = [view(Vector(*each)) for each in centres]
    middle = sum(area * place for area, place in zip(areas, places, strict=True)) / sum(areas)
    for n, (part, place) in enumerate(zip(section.parts, places, strict=True), 1) if places[1:] else ():
        canvas.disc(place, 0.8, fill="ink")
        canvas.label(m.Group(whole(n)), _spots_in(outline, part, place), size=8.5)
    origin = outline.origin
    for axis in axes:
        way, edge = (
            (-1j, min(outline.bottom, origin.imag) - 10) if axis == 0 else (-1, min(outline.left, origin.real) - 10)
        )
        ends = [complex(each.real, edge) if axis == 0 else complex(edge, each.imag) for each in (origin, middle)]
        if abs(ends[1] - ends[0]) > 3:
            canvas.line([middle, ends[1] + 3 * way], "unknown", 0.4, dash="dashed")
            canvas.line([origin, ends[0] + 3 * way], "ghost", 0.4)
            canvas.arrow(ends, "unknown", 0.5)
            canvas.label(name("xy"[axis] + m.BAR), [Spot(sum(ends) / 2, way, 2.5)], "unknown", rank=0)
    if axes:
        _centroid(canvas, middle)
    return canvas.scene()


def principal_scene(lettering: Lettering, section: Section, x: Expr, y: Expr, angle: Expr) -> Scene:
    outline = Outline(lettering, section, (110.0, 105.0))
    canvas, middle, turn = outline.canvas, outline.sketch.view(Vector(x, y)), section.number(angle)
    outline.shade()
    outline.trace()
    for way, letter in ((1 + 0j, "x"), (1j, "y")) if abs(math.sin(2 * turn)) > 1e-9 else ():
        canvas.line([middle - 40 * way, middle + 62 * way], "faint", 0.4, dash="dashed")
        canvas.label(name(letter), [Spot(middle + 62 * way, way)], "faint")
    for n, way in enumerate((cmath.rect(1, turn), cmath.rect(1, turn) * 1j), 1):
        canvas.arrow([middle - 45 * way, middle + 72 * way], "unknown", 0.7)
        canvas.label(whole(n), [Spot(middle + 72 * way, way)], "unknown", rank=0)
    if abs(math.sin(2 * turn)) > 1e-9:
        canvas.line(arc(middle, 44, 0, turn), "unknown", 0.5)
        half = cmath.rect(1, turn / 2)
        canvas.label(
            lettering.decimals.angle(angle) if not angle.free_symbols else m.Name("θ", "p"),
            [Spot(middle + 44 * half, half)],
            "unknown",
            8.5,
        )
    _centroid(canvas, middle)
    return canvas.scene()


def mohr_scene(about_x: float, about_y: float, product: float) -> Scene:
    """Its origin is not to scale, so that a circle far from it is still large."""
    canvas, radius = Canvas(), 48.0
    point = radius * unit(complex((about_x - about_y) / 2, product))
    origin = complex(-radius - 24, 0)
    canvas.line(arc(0j, radius, 0, math.pi) + arc(0j, radius, math.pi, math.pi)[1:], "unknown", 0.8, layer=Layer.BEHIND)
    for way, tip, title in ((1 + 0j, radius + 26 + 0j, name("I")), (1j, origin + 1j * (radius + 8), m.Name("I", "xy"))):
        canvas.arrow([origin - (way == 1j) * 1j * radius, tip], "faint", 0.5)
        canvas.label(title, [Spot(tip, way)], "faint")
    canvas.line([point, -point], "ink", 0.6)
    bar = "I" + m.BAR
    for place, sub, sign in ((point, "x", 1), (-point, "y", -1)):
        canvas.disc(place, 1.4, fill="ink")
        pair = m.row(m.Name(bar, sub), m.Mark(","), m.GAP, m.summed([(sign, m.Name(bar, "xy"))]))
        canvas.label(m.Group(pair), [Spot(place, unit(place), 3)], size=8.5)
    for n, way in ((1, 1), (2, -1)):
        canvas.disc(complex(way * radius), 1.4, "unknown", "unknown")
        spots = [Spot(complex(way * radius), unit(way + side), 3) for side in (1j, -1j)]
        canvas.label(m.Name("I", str(n)), spots, "unknown")
    turn = cmath.phase(point)
    canvas.line(arc(0j, 14, 0, turn), "ink", 0.4)
    canvas.label(
        m.product(whole(2), m.Name("θ", "p")), [Spot(cmath.rect(14, turn / 2), cmath.rect(1, turn / 2))], size=8
    )
    return canvas.scene()
