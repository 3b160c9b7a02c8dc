"""The symbols for supports, hinges and releases."""

import cmath
import math
from dataclasses import replace

from tutor.document.maths import Measure
from tutor.figures.arrows import mark_slope
from tutor.figures.canvas import Layer, dot, unit
from tutor.figures.placement import Spot
from tutor.figures.sketch import HALF_DEPTH, Sketch
from tutor.model.structure import Release, Restraint, Segment, Support
from tutor.model.units import INTENSITY, MOMENT


class _Stamp:
    """Draws in a symbol's own coordinates: x across it, and y from the point toward the ground."""

    def __init__(self, sketch: Sketch, origin: complex, toward_ground: complex) -> None:
        self.sketch, self.canvas, self.origin, self.down = sketch, sketch.canvas, origin, toward_ground

    def at(self, x: float, y: float) -> complex:
        return self.origin + self.down * complex(y, x)

    def line(self, *points: tuple[float, float], width: float = 0.7, fill: str | None = None) -> None:
        places = [self.at(*point) for point in points]
        self.canvas.line(places, "ink", width, fill=fill, closed=bool(fill), layer=Layer.BEHIND)

    def ground(self, y: float, half: float = 11.0) -> None:
        count = round(2 * half / 3.2)
        hatch, step = [self.at(half, y), self.at(half - 3.2, y + 3.8)], self.down * -2j * half / count
        self.canvas.line(hatch, "ink", 0.4, layer=Layer.BEHIND, solid=False, copies=count, step=step)
        self.canvas.obstacles.add_line((self.at(0.9 - half, y + 1.9), self.at(half - 1.6, y + 1.9)), 2.1)
        self.line((-half, y), (half, y), width=0.9)

    def wheels(self, y: float, *xs: float, radius: float = 1.9) -> None:
        for x in xs:
            self.canvas.disc(self.at(x, y + radius), radius, layer=Layer.BEHIND, width=0.6)

    def flank(self) -> None:
        """Offer a point's name the two sides of a pin's or a roller's triangle, and the place under its ground."""
        sides = sorted((1, -1), key=lambda side: (self.down * 1j * side).real)
        beside = [Spot(self.at(9 * side, 9), self.down * 1j * side, 5) for side in sides]
        self.sketch.flanks[self.origin] = [*beside, Spot(self.at(0, 17), self.down, 2)]

    def occupy(self, *degrees: float) -> None:
        self.sketch.taken(self.origin).extend(self.down * cmath.rect(1, math.radians(angle)) for angle in degrees)


def _roomiest(sketch: Sketch, where: complex, headings: list[complex], enough: float = 50.0) -> complex:
    return max(headings, key=lambda heading: min(round(sketch.room(where, heading)), enough))


def draw_support(sketch: Sketch, support: Support, moved_by: complex = 0j) -> None:
    where = sketch.at(support.point) + moved_by
    if (taken := sketch.taken(where)) is not (at_rest := sketch.taken(sketch.at(support.point))):
        taken += at_rest
    rigid = [each for each in support.restraints if each.stiffness is None]
    forces = [each.direction for each in rigid if each.direction]
    if sketch.structure.in_space:
        _space_support(sketch, where, [sketch.view.heading(way) for way in forces])
    elif len(rigid) > len(forces):
        _clamp(sketch, where, [sketch.view.heading(way) for way in forces])
    elif len(forces) == 2:
        sideways = [-1 + 0j, 1 + 0j] if where.real <= sketch.middle.real else [1 + 0j, -1 + 0j]
        stamp = _Stamp(sketch, where, _roomiest(sketch, where, _pin_sides(sketch, where, sideways)))
        stamp.line((0, 0), (-7, 13), (7, 13), fill="ground")
        stamp.ground(13)
        stamp.occupy(-28, 0, 28)
        stamp.flank()
    elif forces:
        heading = sketch.view.heading(forces[0])
        stamp = _Stamp(sketch, where, _roomiest(sketch, where, [-heading, heading], 25))
        stamp.line((0, 0), (-7, 9.2), (7, 9.2), fill="ground")
        stamp.wheels(9.2, -4.2, 4.2)
        stamp.ground(13)
        stamp.occupy(-28, 0, 28)
        stamp.flank()
        if forces[0].axis is None:
            sketch.canvas.line([stamp.at(0, 18), stamp.at(0, 48)], "faint", 0.4, dash="dashed", layer=Layer.BEHIND)
            by_angle = forces[0].angle is not None
            origin, side = (stamp.at(0, 48), -stamp.down) if by_angle else (where, stamp.down)
            mark_slope(sketch, origin, side, 48, forces[0], "faint")
    if forces and len(rigid) == len(forces):
        sketch.pin(where, 1.7)
    for spring in support.restraints:
        if spring.stiffness is not None:
            _spring(sketch, where, spring)


def _pin_sides(sketch: Sketch, where: complex, sideways: list[complex]) -> list[complex]:
    """Below where there is room. A pin above the rest of its structure is on a wall or the ceiling."""
    hanging = all(way.imag < -0.5 for way in sketch.taken(where))
    return [1j, *sideways, -1j] if hanging else [-1j, *sideways, 1j]


def _clamp(sketch: Sketch, where: complex, held: list[complex]) -> None:
    """A wall; on wheels if it holds one direction, and a plain block if it holds none."""
    members = list(sketch.taken(where))
    away = -unit(sum(members)) if abs(sum(members)) > 1e-6 else _roomiest(sketch, where, [-1j, -1 + 0j])
    if not held:
        stamp = _Stamp(sketch, where, away)
        corners = [stamp.at(x, y) for x, y in ((-5, -5), (5, -5), (5, 5), (-5, 5))]
        sketch.canvas.line(corners, fill="ink", closed=True, layer=Layer.PIN)
        return
    square = [1 + 0j, -1 + 0j, 1j, -1j] if len(held) == 2 else [held[0], -held[0]]
    down = max(
        [-1j, *square] if len(held) == 2 else square, key=lambda way: round(dot(way, away), 6) + 0.2 * (way == -1j)
    )
    beside = sketch.room(where, down * 1j) < 20 or sketch.room(where, down * -1j) < 20
    stamp = _Stamp(sketch, where + down * HALF_DEPTH * beside, down)
    if len(held) == 2:
        stamp.ground(0.4, 13)
    else:
        stamp.line((-10, 0.4), (10, 0.4), (10, 2.4), (-10, 2.4), fill="ground")
        stamp.wheels(2.4, -6, 0, 6)
        stamp.ground(6.2, 13)
    _Stamp(sketch, where, down).occupy(-90, -45, 0, 45, 90)


def _spring(sketch: Sketch, where: complex, spring: Restraint) -> None:
    if spring.direction is None:
        out = sketch.openings(where, -1 + 0.3j)[0]
        coil = [where + out * cmath.rect(3 + 8 * step / 44, (step - 44) * 0.25) for step in range(45)]
        stamp = _Stamp(sketch, where, out)
        sketch.canvas.line([*coil, stamp.at(0, 17)], layer=Layer.PIN)
        stamp.ground(17, 6)
        spots = [Spot(stamp.at(0, 22), out), Spot(stamp.at(7, 14), out * 1j), Spot(stamp.at(-7, 14), out * -1j)]
    else:
        heading = sketch.view.heading(spring.direction)
        stamp = _Stamp(sketch, where, _roomiest(sketch, where, [-heading, heading], 25))
        stamp.line((0, 0), (0, 6), *((4.5 * (-1) ** turn, 7.3 + 2.6 * turn) for turn in range(6)), (0, 21.6), (0, 26))
        stamp.ground(26, 9)
        spots = [Spot(stamp.at(5 * side, 15), stamp.down * 1j * side, 3) for side in (1, -1)]
    stamp.occupy(0)
    stiffness = sketch.lettering.measure(spring.stiffness, INTENSITY if spring.direction else MOMENT, "given")
    if isinstance(stiffness, Measure) and not spring.direction:
        stiffness = replace(stiffness, unit=f"{stiffness.unit}/rad")
    sketch.canvas.label(stiffness, spots)


def _space_support(sketch: Sketch, where: complex, held: list[complex]) -> None:
    """A ball and socket where all is held, and otherwise a short link for each direction."""
    if len(held) == 3:
        stamp = _Stamp(sketch, where, _roomiest(sketch, where, [-1j, -1 + 0j, 1 + 0j, 1j], 35))
        stamp.line((0, 0), (-6, 11), (6, 11), fill="ground")
        stamp.ground(11, 9)
        stamp.occupy(-28, 0, 28)
    for heading in held if len(held) < 3 else []:
        stamp = _Stamp(sketch, where, _roomiest(sketch, where, [-heading, heading], 25))
        stamp.line((0, 0), (0, 17), width=1.1)
        stamp.ground(19, 6)
        stamp.wheels(15.4, 0, radius=1.8)
        stamp.occupy(0)


def draw_hinges(sketch: Sketch, points: list[str]) -> None:
    structure = sketch.structure
    for point in points:
        if structure.segments and (through := structure.running_through(point)):
            _pins_on(sketch, point, through)
        elif point in structure.hinges and structure.kind != "truss":
            sketch.pin(sketch.at(point), 3.0 if len(structure.rigid_groups(point)[0]) == 1 else 2.2)
        elif structure.bars_at[point]:
            sketch.pin(sketch.at(point))


def pin_beside(sketch: Sketch, point: str, held: Segment, through: Segment) -> None:
    """A circle across a member would say that it is hinged, so the pin stands on the end of what it holds."""
    way, along = (sketch.view.heading(each.away_from(point)) for each in (held, through))
    sketch.pin(sketch.at(point) + way * (HALF_DEPTH + 1.6) / max(abs((way / along).imag), 0.5), 1.9)


def _pins_on(sketch: Sketch, point: str, through: list[Segment]) -> None:
    structure, where = sketch.structure, sketch.at(point)
    rigid = next(group for group in structure.rigid_groups(point) if through[0] in group)
    pinned = (each for each in (*structure.segments_at[point], *structure.bars_at[point]) if each not in rigid)
    drawn = [each for each in pinned if sketch.room(where, sketch.view.heading(each.away_from(point))) < 1]
    held = drawn if len(through) == 1 else []
    for each in held:
        pin_beside(sketch, point, each, through[0])
    if not held:
        sketch.pin(where, 1.1)


def release_place(sketch: Sketch, segment: Segment, point: str, slides: bool) -> complex:
    """On its point between two segments alone; else a little along its own, and clear of a support if it `slides`."""
    where, structure = sketch.at(point), sketch.structure
    if len(structure.segments_at[point]) == 2 and point not in structure.support_at:
        return where
    room = 0.4 * abs(sketch.at(segment.other(point)) - where)
    offset = max(6.0, min(22.0, room)) if slides and point in structure.support_at else 6.0
    return where + offset * sketch.view.heading(segment.away_from(point))


def draw_release(sketch: Sketch, release: Release) -> None:
    """A pin for a moment, two plates across the member for a shear, and a sleeve along it for an axial force."""
    along = sketch.view.heading(release.segment.away_from(release.point))
    freed = sketch.structure.released(release.segment, release.point)
    where = release_place(sketch, release.segment, release.point, set(freed) == {"shear"})
    alone, both = where == sketch.at(release.point), len(freed) > 1
    stamp, canvas = _Stamp(sketch, where, along), sketch.canvas
    if len(freed) == 3:
        cut = [stamp.at(x, y) for x, y in ((-3.4, -2.4), (3.4, -2.4), (3.4, 2.4), (-3.4, 2.4))]
        canvas.line(cut, None, 0, fill="paper", closed=True, layer=Layer.PIN)
        for face in (cut[:2], cut[2:]):
            canvas.line(face, width=0.7, layer=Layer.FRONT)
        return
    if release.freedom == "moment":
        sketch.pin(stamp.at(0, -5 if both and alone else 0), 3.0)
        return
    gap = [stamp.at(x, y) for x, y in ((-3.2, -1.6), (3.2, -1.6), (3.2, 1.6), (-3.2, 1.6))]
    canvas.line(gap, None, 0, fill="paper", closed=True, layer=Layer.PIN)
    for side in (1, -1):
        plate = (
            ((-8, 1.8 * side), (8, 1.8 * side))
            if release.freedom == "shear"
            else ((4.8 * side, -1.6), (4.8 * side, 10))
        )
        canvas.line([stamp.at(*end) for end in plate], width=1.2, layer=Layer.PIN)
    if release.freedom == "axial":
        canvas.line([stamp.at(-5.4, -1.6), stamp.at(5.4, -1.6)], width=1.2, layer=Layer.PIN)
