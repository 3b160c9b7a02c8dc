"""A section beside the stress over its depth, and with the area beyond a cut shaded."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from sympy import Expr

from tutor.document import maths as m
from tutor.document.scene import Scene
from tutor.figures.canvas import Layer
from tutor.figures.cross_sections.outline import Outline
from tutor.figures.lettering import Lettering, name
from tutor.figures.placement import Spot, set_flat
from tutor.model.section import Section

Unit = tuple[str, Expr]  # in which a stress is printed, and its size in that of the working
_ROOM, _REACH, _STEPS, _LONGEST_LABEL = (85.0, 95.0), 42.0, 20, 14.0


def cut_scene(lettering: Lettering, section: Section, y: Expr, way: int) -> Scene:
    outline = Outline(lettering, section, (85.0, 75.0))
    outline.shade((section.number(y), way))
    outline.trace()
    outline.neutral_axis()
    level = outline.scale * section.number(y)
    ends = [complex(outline.left - 4, level), complex(outline.right + 10, level)]
    outline.canvas.line(ends, "load", 0.7)
    outline.canvas.label(m.Word("cut"), [Spot(ends[1], 1 + 0j)], "load", 8)
    return outline.canvas.scene()


def _beside(lettering: Lettering, section: Section, gap: float) -> tuple[Outline, float]:
    """With the x of the diagram's axis."""
    outline = Outline(lettering, section, _ROOM)
    outline.shade()
    outline.trace()
    axis = outline.right + gap
    outline.neutral_axis(axis)
    outline.canvas.line([complex(axis, outline.bottom - 4), complex(axis, outline.top + 4)], "ink", 0.6)
    return outline, axis


def _area(outline: Outline, points: Sequence[complex], fill: str) -> None:
    outline.canvas.line(points, None, 0, fill=fill, closed=True, layer=Layer.SHADING, solid=False)
    outline.canvas.line(points, "unknown", 0.9, layer=Layer.BEHIND)


def _shown(lettering: Lettering, value: Expr, unit: Unit) -> m.Math:
    size = lettering.final.value(value)
    return lettering.final.notation(size / unit[1] if size.is_number else size, "answer")


def _value(outline: Outline, axis: float, place: complex, value: Expr, unit: Unit, inner: bool = False) -> None:
    """At a step, the `inner` value stands behind the axis."""
    shown, way = _shown(outline.sketch.lettering, value, unit), 1 + 0j if place.real >= axis else -1 + 0j
    if value != 0 and set_flat(shown)[1].width < _LONGEST_LABEL:
        outline.canvas.line([complex(axis, place.imag), place], "unknown", 0.4)
        spots = [Spot(place, each / abs(each), 2.5) for each in (way, way + 1j, way - 1j)]
        spots[:0] = [Spot(complex(axis, place.imag), each / abs(each), 2.5) for each in (-way, 1j - way) if inner]
        outline.canvas.label(shown, spots, "unknown", 8.5, rank=0)


def _title(outline: Outline, axis: float, letter: str, values: Sequence[Expr], unit: Unit, word: str = "") -> Scene:
    lettering = outline.sketch.lettering.final
    in_numbers = bool(unit[0]) and all(lettering.value(each).is_number for each in values)
    parts = [name(letter), *[m.GAP, m.Group(m.Measure(m.Mark(""), unit[0]))] * in_numbers]
    parts += [m.Mark(","), m.GAP, m.Word(word)] * bool(word)
    outline.canvas.label(m.row(*parts), [Spot(complex(axis, outline.bottom - 4), -1j, 4)], rank=2)
    return outline.canvas.scene()


def bending_scene(lettering: Lettering, section: Section, values: Mapping[Expr, Expr], unit: Unit, word: str) -> Scene:
    """`values` are by height, and include those of the outer fibres. Tension is drawn to the right."""
    outline, axis = _beside(lettering, section, _REACH + 42)
    number = lettering.problem.signs.number
    scale = _REACH / (max(abs(number(each)) for each in values.values()) or 1)
    places = {y: complex(axis + scale * number(each), outline.scale * section.number(y)) for y, each in values.items()}
    middle = complex(axis, outline.scale * section.number(section.neutral_axis))
    for place in (key(places.values(), key=lambda each: each.imag) for key in (min, max)):
        _area(
            outline, [middle, place, complex(axis, place.imag)], "unknownfill" if place.real > axis else "negativefill"
        )
    for y, value in values.items():
        _value(outline, axis, places[y], value, unit)
    return _title(outline, axis, "σ", list(values.values()), unit, word)


def shear_scene(lettering: Lettering, section: Section, values: Mapping[float, Expr], unit: Unit) -> Scene:
    """The size of the stress is drawn to the right, whatever its sign."""
    hair, size_at = 4 * section.region.hair, section.shear_per_force
    inner = [y for y in values if any(abs(y - z) < 4 * hair and size_at(y) < 0.99 * size_at(z) for z in values)]
    widths = (8.5 * min(set_flat(_shown(lettering, values[y], unit))[1].width, _LONGEST_LABEL) for y in inner)
    outline, axis = _beside(lettering, section, max(26, 12 + max(widths, default=0)))
    heights = [
        low + hair + (high - low - 2 * hair) * n / _STEPS
        for low, high in pairwise(map(section.number, section.levels))
        for n in range(_STEPS + 1)
    ]
    sizes = [0.0, *map(section.shear_per_force, heights[1:-1]), 0.0]
    scale = 1.3 * _REACH / max(sizes)
    curve = [complex(axis + scale * size, outline.scale * y) for y, size in zip(heights, sizes, strict=True)]
    _area(outline, curve, "unknownfill")
    for y, value in values.items():
        _value(outline, axis, complex(axis + scale * size_at(y), outline.scale * y), value, unit, y in inner)
    return _title(outline, axis + 20, "τ", list(values.values()), unit)
