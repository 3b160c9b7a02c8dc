"""Forces and couples as arrows, each on the side of its point where there is room, with its slope or angle."""

import cmath
import math
from collections.abc import Iterator

import sympy as sp

from tutor.document.maths import Math
from tutor.document.scene import Dash
from tutor.figures.canvas import arc, dot, unit
from tutor.figures.placement import Spot
from tutor.figures.sketch import Sketch
from tutor.model.direction import Direction

LENGTH, SLOPING_LENGTH = 30.0, 46.0
_STANDOFF = 3.4
_CRAMPED = 22.0


def draw_force(
    sketch: Sketch,
    where: complex,
    direction: Direction,
    label: Math | None,
    colour: str,
    *,
    side: complex | None = None,
    leaning: complex = 0j,
    clear: float = 0.0,
    dash: Dash = "solid",
    longest: float = math.inf,
) -> None:
    """The arrow lies on `side` of its point; else it pushes, unless there is no room or it has a `leaning`.

    It reaches past whatever stands `clear` high on that side.
    """
    heading = sketch.view.heading(direction)
    line = (where, heading, colour)
    if side is None:
        side = max(
            (-heading, heading), key=lambda way: (min(sketch.room(where, way), 40) // 10, round(dot(way, leaning), 1))
        )
        if sketch.room(where, side) < _CRAMPED / 2:
            # A second force on one line follows the first, tip to tail.
            where, side = sketch.arrow_ends.get(line) or (_shifted(sketch, where, -heading), -heading)
    sloping = direction.axis is None and not sketch.structure.in_space
    length = min(longest, max(SLOPING_LENGTH if sloping else LENGTH, clear + (30 if sloping else 17)))
    inner, outer = where + side * _STANDOFF, where + side * (_STANDOFF + length)
    sketch.canvas.arrow([inner, outer] if dot(side, heading) > 0 else [outer, inner], colour, dash=dash)
    sketch.taken(where).append(side)
    sketch.arrow_ends[line] = outer, side
    if label:
        sketch.canvas.label(label, _past_the_end(outer, side), colour)
    if sloping:
        mark_slope(
            sketch,
            where,
            side,
            _STANDOFF + length - (5 if dot(side, heading) > 0 else 0),
            direction,
            colour,
            max(19, clear + 10),
        )


def _past_the_end(outer: complex, side: complex) -> Iterator[Spot]:
    yield Spot(outer, side)
    upper = side * 1j * (1 if (side * 1j).imag + 0.01 * (side * 1j).real > 0 else -1)
    yield from (Spot(outer, unit(side + way)) for way in (upper, -upper))
    yield from (Spot(outer - side * back, way, 3.5) for back in (4, 12) for way in (upper, -upper))


def _shifted(sketch: Sketch, where: complex, side: complex) -> complex:
    """Beside the member or arrow that lies on the force's line."""

    def blocked(way: complex) -> bool:
        return not all(sketch.canvas.clear_at(where + way * 7.5 + side * along, 2) for along in (8, 17))

    across = sorted((side * 1j, side * -1j), key=lambda way: (blocked(way), -way.imag, -way.real))
    places = (where + way * distance for distance in (7.5, 15, 22.5, 30) for way in across)
    return next((place for place in places if not sketch.taken(place)), where)


def mark_slope(
    sketch: Sketch,
    where: complex,
    side: complex,
    length: float,
    direction: Direction,
    colour: str,
    radius: float = 19.0,
) -> None:
    """An arc with the angle from the horizontal, or a slope triangle, on a line that leaves `where` along `side`."""
    canvas, lettering = sketch.canvas, sketch.lettering
    level = complex(math.copysign(1, side.real))
    if (angle := direction.angle) is not None:
        if not angle.is_number and ((sp.pi / 2 - angle).is_Symbol or angle.coeff(sp.pi) < 0):
            angle, level = sp.pi / 2 - angle, 1j * math.copysign(1, side.imag)
        sweep = cmath.phase(side / level)
        if sketch.room(where, level) > 5:
            canvas.line([where + level * 4, where + level * (radius + 7)], colour, 0.35)
        canvas.line(arc(where, radius, cmath.phase(level), sweep), colour, 0.45)
        between = level * cmath.rect(1, sweep / 2)
        spots = [Spot(where + between * reach, between, 1.5) for reach in (radius, radius + 5, radius + 10)]
        canvas.label(lettering.notation.angle(angle), spots, colour, 8, rank=0)
        return
    size = 15 + 5 * (min(abs(side.real), abs(side.imag)) < 0.35)
    near, far = where + side * (length - size - 3), where + side * (length - 3)
    corners = [complex(far.real, near.imag), complex(near.real, far.imag)]
    corner = max(corners, key=lambda place: min(sketch.room(where, unit(side + 0.05 * (place - (near + far) / 2))), 50))
    canvas.line([near, corner, far], colour, 0.45)
    outward = unit(corner - (near + far) / 2)
    flat_end, upright_end = (near, far) if corner == corners[0] else (far, near)
    legs = [sketch.problem.signs.magnitude(leg) for leg in (direction.legs.x, direction.legs.y)]
    away = [1j * math.copysign(1, corner.imag - upright_end.imag), math.copysign(1, corner.real - flat_end.real)]
    for leg, end, way in zip(legs, (flat_end, upright_end), away, strict=True):
        canvas.label(
            lettering.leg(leg), [Spot((corner + end) / 2, way, 1.4), Spot(corner, way, 1.4)], colour, 7, rank=0
        )
    if direction.hypotenuse.is_number:
        behind = side * 1j * (-1 if dot(side * 1j, outward) > 0 else 1)
        spots = [Spot((near + far) / 2 - side * back, behind, 1.7) for back in (0, 4, -4)]
        canvas.label(lettering.hypotenuse(direction), spots, colour, 7, rank=0)


def draw_couple(
    sketch: Sketch,
    where: complex,
    turn: int,
    label: Math | None,
    colour: str,
    facing: complex | None = None,
    dash: Dash = "solid",
    radius: float = 15.0,
) -> None:
    """An arc round its point, on the side away from the members."""
    sweep = math.radians(140)
    if facing is None:
        facing = sketch.outside(where)
        within_member = sketch.room(where, facing * 1j) < 1 and sketch.room(where, facing * -1j) < 1
        if (
            within_member
            and not sketch.canvas.clear_at(where + facing * 12, 7)
            and sketch.canvas.clear_at(where - facing * 12, 7)
        ):
            facing = -facing
        sweep = math.radians(220 if within_member or abs(facing.real * facing.imag) > 0.1 else 140)
        if (flanks := sketch.flanks.get(where)) and abs(dot(facing, ground := flanks[-1].heading)) < 0.1:
            facing = unit(facing - 0.6 * ground)  # Its end would lie on the support.
    radius += 6 * sketch.couples(where)
    points = arc(where, radius, cmath.phase(facing) - turn * sweep / 2, turn * sweep)
    sketch.canvas.arrow(points, colour, 1.0, dash)
    if label:
        sketch.canvas.label(label, _round_the_arc(sketch, where, facing, radius), colour)


def _round_the_arc(sketch: Sketch, where: complex, facing: complex, radius: float) -> Iterator[Spot]:
    yield Spot(where + facing * (radius + 1), facing, 3)
    ways = [facing * cmath.rect(1, math.radians(angle)) for angle in (0, 40, -40, 65, -65, 90, -90)]
    ways[1:5] = sorted(ways[1:5], key=lambda way: way.imag < 0)
    if abs(facing.real * facing.imag) > 0.1:  # Between two sloping forces stand the triangles of their slopes.
        ways.sort(key=lambda way: sketch.room(where, way) < 50)
    yield from (Spot(where + way * (radius + 1), way, gap) for way in ways for gap in (3, 6))
