"""A free body with an arrow for each of its actions, and the dimensions that give their arms."""

import math
from collections.abc import Sequence
from dataclasses import replace

import sympy as sp

from tutor.algebra.calculus import at
from tutor.algebra.exact import ZERO, X, equal, tidy
from tutor.algebra.vector import Vector
from tutor.document.maths import Math
from tutor.document.scene import Scene
from tutor.figures.arc_loads import BAND, where_it_meets
from tutor.figures.arrows import draw_couple, draw_force
from tutor.figures.canvas import Layer, dot, unit
from tutor.figures.diagrams import frame_view
from tutor.figures.dimensions import draw_dimensions, draw_distance
from tutor.figures.lettering import Lettering, name
from tutor.figures.load_blocks import Block, clearance, draw_blocks
from tutor.figures.placement import Spot
from tutor.figures.sketch import Piece, Sketch
from tutor.figures.structure import draw_axes, draw_point_loads, start_sketch
from tutor.figures.supports import draw_hinges, draw_release
from tutor.figures.view import view_of, view_of_part
from tutor.mechanics.assembly import Link
from tutor.mechanics.equilibrium import Forces, Moments, Summation, balance
from tutor.mechanics.free_body import Action, Cut, FreeBody
from tutor.mechanics.resultants import Resultant
from tutor.model.direction import Direction
from tutor.model.loads import PointLoad
from tutor.model.structure import Segment, Support, is_named
from tutor.model.units import FORCE, MOMENT

_JOINT_STUB = 38.0


def action_label(lettering: Lettering, action: Action) -> Math:
    if isinstance(action.source, Resultant) and action.size.has(X):
        return lettering.notation.times(action.factors)
    if action.factors or action.unknown is None:
        return lettering.measure(action.size, FORCE if action.direction else MOMENT)
    return lettering.unknown(action.unknown)


def centre_name(lettering: Lettering, centre: Moments) -> str:
    """A centre that is no point of the structure gets a letter that is free."""
    points = lettering.problem.structure.points
    return centre.point or next(letter for letter in ("O", "O'", "O''", "O'''") if letter not in points)


def free_body_scene(
    lettering: Lettering, body: FreeBody, actions: Sequence[Action], sums: Sequence[Summation], minor: bool = False
) -> Scene:
    """`sums` are the equations that will be written, whose centres and turned axes are shown."""
    problem, points = body.problem, body.problem.structure.points
    cut_places = [body.place(cut.segment, cut.distance) for cut in body.cuts]
    own = [*(points[point] for point in body.points), *cut_places]
    centres = [each for each in dict.fromkeys(sums) if isinstance(each, Moments) and each.centre not in own]
    far_ends = _far_ends(body, actions, sums)
    places = [*own, *(each.centre for each in centres), *(points[point] for point in far_ends)]
    among_members = any(link.rigid for link in body.assembly.links[-1:])
    heads_diagrams = body.is_whole and problem.structure.kind == "beam"
    if minor or any(cut.runs for cut in body.cuts) or (among_members and not heads_diagrams):
        resultants = [each.place for each in actions if isinstance(each.source, Resultant)]
        view = view_of_part(problem, [*places, *resultants], body.signs, minor=True)
        if lettering.outer and body.is_whole and problem.structure.kind == "frame":
            view = replace(view, scale=min(view.scale, 1.15 * frame_view(lettering).scale))
    else:
        view = view_of(problem) if body.is_whole and not centres else view_of_part(problem, places, body.signs)
        largest = max(view.fitted(places, (385, 250)), view_of(problem).scale * (not centres))
        view = replace(view, scale=min(view.scale, largest))
    sketch = start_sketch(lettering, view)
    _draw_body(sketch, body, actions)
    actions = [each for each in actions if not (isinstance(each.source, Resultant) and not each.source.is_drawn)]
    blocks = draw_blocks(sketch, body.spread_loads, faint=any(isinstance(each.source, Resultant) for each in actions))
    _draw_actions(sketch, body, actions, blocks)
    for centre in centres:
        _draw_centre(sketch, centre, actions)
    for point in far_ends - {centre.point for centre in centres}:
        sketch.canvas.disc(sketch.at(point), 1.2, "faint", "faint")
        sketch.name_point(point)
    _name_points(sketch, body, cut_places)
    if turned := [each for each in sums if isinstance(each, Forces) and each.direction.axis is None]:
        _draw_turned_axes(sketch, turned, body)
    if problem.structure.in_space:
        draw_axes(sketch)
    elif not body.is_pin:
        marks = [
            *_landmarks(body, actions, sums),
            *cut_places,
            *(c.centre for c in centres),
            *map(points.__getitem__, far_ends),
        ]
        shapes = [
            (each.place, each.direction) for each in actions if isinstance(each.source, Resultant) and each.direction
        ]
        across, up = ([place for place, way in shapes if way.axis != axis] for axis in (0, 1))
        if any(each.bend for each in body.stretches):
            _dimension_arch(sketch, body, actions, sums, marks, across, up)
            return sketch.canvas.scene()
        sloping = any(cut.segment.direction.axis is None for cut in body.cuts)
        # A resultant that moves with x may pass a point, so its arm is taken from the cut.
        moving = (
            [place for place, _ in shapes if any(each.has(X) for each in place)]
            if len(set(marks)) > 2 and not sloping
            else []
        )
        across, up = ([place for place in each if place not in moving] for each in (across, up))
        _draw_coordinate(sketch, body, sloping)
        for place in moving:
            arm = body.signs.magnitude((cut_places[0] - place).dot(body.cuts[0].segment.direction.unit))
            draw_distance(sketch, place, cut_places[0], lettering.length(arm))
        draw_dimensions(sketch, [*marks, *across], [*marks, *up])
        _draw_coordinate(sketch, body, not sloping and len({*marks, *across, *up}) > 2)
    return sketch.canvas.scene()


def _dimension_arch(
    sketch: Sketch,
    body: FreeBody,
    actions: Sequence[Action],
    sums: Sequence[Summation],
    marks: list[Vector],
    across: list[Vector],
    up: list[Vector],
) -> None:
    """A place on an arch gets its height only where that is an arm."""
    structure = sketch.structure
    idle = {structure.points[point] for arch in structure.arches for point in arch.points[1:-1]}
    idle -= {structure.points[point] for arch in structure.arches if arch.arc for point in arch.arc.through}
    pushed = [each for each in actions if each.point or isinstance(each.source, Cut)]
    arms = {each.place for each in pushed if not each.direction or each.direction.axis != 1}
    arms |= {each.centre for each in sums if isinstance(each, Moments)}
    heights = [each for each in marks if each in arms or (each not in idle and not body.cuts)]
    running = [(cut, bend.arc) for cut in body.cuts if cut.runs and (bend := cut.segment.bend)]
    if not running:
        draw_dimensions(sketch, [*marks, *across], [*heights, *up])
        return
    (cut, arc), ends = running[0], [each.place for each in pushed if each.point and each.unknown]
    face, loaded = body.place(cut.segment, cut.distance), {each.place for each in pushed}
    draw_dimensions(sketch, [each for each in marks if each in loaded or each == arc.origin], [*heights, *ends])
    for place in across:
        if sketch.view.signs.number(gap := tidy(face.x - place.x)) and not gap.has(sp.Function):
            draw_distance(sketch, replace(place, y=face.y), face, sketch.lettering.length(body.signs.magnitude(gap)))
    if arc.origin in marks and len(loaded | {arc.origin}) > 2:
        draw_distance(sketch, replace(arc.origin, y=face.y), face, name("x"))


def _draw_coordinate(sketch: Sketch, body: FreeBody, wanted: bool) -> None:
    """Where x is measured from."""
    for cut in (cut for cut in body.cuts if wanted and cut.distance.has(X)):
        origin, place = (body.place(cut.segment, each) for each in (at(cut.distance, ZERO), cut.distance))
        if origin in [sketch.structure.points[point] for point in body.points]:
            draw_distance(sketch, origin, place, name("x"))


def _landmarks(body: FreeBody, actions: Sequence[Action], sums: Sequence[Summation]) -> list[Vector]:
    """The points that get dimensions: of a truss, only those that the equations speak of."""
    structure = body.problem.structure
    if structure.kind != "truss":
        return [structure.points[point] for point in body.points]
    return [*(action.place for action in actions), *(each.centre for each in sums if isinstance(each, Moments))]


def _far_ends(body: FreeBody, actions: Sequence[Action], sums: Sequence[Summation]) -> set[str]:
    """The points beyond the body at which the equations resolve a bar's force."""
    terms = (term for each in sums if isinstance(each, Moments) for term in balance(body, actions, each).terms)
    return {term.action.far_end for term in terms if term.slid and term.action.far_end}


def _draw_body(sketch: Sketch, body: FreeBody, actions: Sequence[Action]) -> None:
    linking = [segment for link in body.inner_links for segment in link.segments]
    pieces = [sketch.piece(segment) for segment in linking]
    for segment, (start, end) in body.stretches.items():
        ends = [sketch.view(body.place(segment, distance)) for distance in (start, end)]
        for cut in body.cuts:
            if cut.segment is segment:
                ends[cut.keeps_start] = _face(sketch, body, cut)
        pieces.append(Piece(segment, ends[0], ends[1]))
    for action in actions:
        if action.far_end and isinstance(action.source, Link):
            pieces.append(Piece(action.source.segments[0], sketch.view(action.place), _stub(sketch, body, action)))
    for segment, end in _joint_stubs(sketch, body).items():
        joint = sketch.at(body.points[0])
        pieces.append(Piece(segment, joint, end) if segment.start == body.points[0] else Piece(segment, end, joint))
    sketch.members(pieces)
    draw_hinges(sketch, list(dict.fromkeys([*body.points, *(point for each in linking for point in each.ends)])))
    for release in sketch.structure.releases:
        if sum(joint.point == release.point for joint in body.joints) > 1:
            draw_release(sketch, release)
    for point in body.points:
        if body.is_pin or not (sketch.structure.segments_at[point] or sketch.structure.bars_at[point]):
            sketch.pin(sketch.at(point), 2.6)


def _joint_stubs(sketch: Sketch, body: FreeBody) -> dict[Segment, complex]:
    """A rigid joint on its own keeps a stub of each member, on whose end that member's forces are drawn."""
    links = (link for joint in body.joints for link in body.assembly.links_at[joint] if link.rigid)
    segments = [] if body.stretches else [body.assembly.segments_at[link.on][0] for link in links]
    point = body.points[0] if segments else ""
    return {each: sketch.at(point) + _JOINT_STUB * sketch.view.heading(each.away_from(point)) for each in segments}


def _place_of(sketch: Sketch, body: FreeBody, action: Action) -> complex:
    if isinstance(action.source, Link) and action.source.rigid and not body.stretches:
        return _joint_stubs(sketch, body)[body.assembly.segments_at[action.source.on][0]]
    return sketch.view(action.place)


def _clear_of_stubs(sketch: Sketch, body: FreeBody, end: complex) -> complex:
    """The side of a joint's stub on which its shear meets no other's: a free one, or the same way round for all."""
    if not (stubs := [each - sketch.at(body.points[0]) for each in _joint_stubs(sketch, body).values()]):
        return 0j
    own = unit(end - sketch.at(body.points[0]))
    return 3 * min((own * 1j, own * -1j), key=lambda side: any(dot(side, unit(each)) > 0.5 for each in stubs))


def _draw_actions(sketch: Sketch, body: FreeBody, actions: Sequence[Action], blocks: list[Block]) -> None:
    """Those that have no choice of side go first."""
    supporting = [
        action for action in actions if action.unknown and not action.far_end and not isinstance(action.source, Cut)
    ]
    for action in actions:
        if action.far_end:
            _draw_bar_force(sketch, body, action)
        elif isinstance(action.source, Cut):
            _draw_cut_force(sketch, _face(sketch, body, action.source), action, action.source)
    for action in supporting:
        if action.direction:
            where = _place_of(sketch, body, action)
            below = -1j if action.direction.axis == 1 or isinstance(action.source, Support) else 0j
            leaning = (
                below
                if sketch.structure.kind == "beam"
                else unit(where - sketch.middle) * 0.5 + below * (action.direction.axis == 1)
            )
            heading = sketch.view.heading(action.direction)
            leaning += _clear_of_stubs(sketch, body, where)
            leaning -= sum(way for way in (heading, -heading) if clearance(blocks, where, way) > 5) * 2
            draw_force(
                sketch, where, action.direction, action_label(sketch.lettering, action), "unknown", leaning=leaning
            )
    draw_point_loads(sketch, [action.source for action in actions if isinstance(action.source, PointLoad)], blocks)
    for action in supporting:
        if action.direction is None:
            draw_couple(
                sketch, _place_of(sketch, body, action), action.turn, action_label(sketch.lettering, action), "unknown"
            )
    for action in actions:
        if isinstance(action.source, Resultant):
            _draw_resultant(sketch, action, action.source, blocks)


def _stub(sketch: Sketch, body: FreeBody, action: Action) -> complex:
    """Where a bar's force is drawn from: a short stub where a truss is cut, and otherwise the joint itself."""
    where = sketch.view(action.place)
    if sketch.structure.kind != "truss" or body.is_pin or not action.far_end:
        return where
    reach = sketch.at(action.far_end) - where
    return where + unit(reach) * min(max(0.72 * abs(reach) - 40, 7), 0.3 * abs(reach))


def _draw_bar_force(sketch: Sketch, body: FreeBody, action: Action) -> None:
    assert action.direction and action.far_end
    side, label = unit(sketch.at(action.far_end) - sketch.view(action.place)), action_label(sketch.lettering, action)
    start = _stub(sketch, body, action)
    # The arrows of a section stop short of the far joints, where they would meet.
    longest = math.inf if start == sketch.view(action.place) else max(27, 0.68 * abs(sketch.at(action.far_end) - start))
    draw_force(sketch, start, action.direction, label, "unknown", side=side, clear=24 * body.is_pin, longest=longest)


def _face(sketch: Sketch, body: FreeBody, cut: Cut) -> complex:
    """A cut just past a point is drawn a little way past it, to show what acts there."""
    just_past = equal(*body.stretches[cut.segment])
    return sketch.view(body.place(cut.segment, cut.distance)) + 13 * just_past * sketch.view.heading(cut.outward)


def _draw_cut_force(sketch: Sketch, where: complex, action: Action, cut: Cut) -> None:
    """N leaves the face, V lies along it, and M curls round both."""
    out = sketch.view.heading(cut.outward)
    label = action_label(sketch.lettering, action)
    if action.direction is None:
        draw_couple(sketch, where + out * 9, action.turn, label, "unknown", out)
        return
    heading = sketch.view.heading(action.direction)
    if abs(dot(heading, out)) > 0.9:
        draw_force(sketch, where, _acute(sketch, action.direction), label, "unknown", side=out, clear=24)
        return
    ends = [where + out * 5.5 - heading * 13, where + out * 5.5 + heading * 22]
    sketch.canvas.arrow(ends, "unknown")
    sketch.taken(where).extend([out, unit(out + heading), unit(out - heading)])
    spots = [Spot(ends[1], heading), Spot(ends[1], unit(heading + out)), Spot(ends[1], out, 4), Spot(ends[0], -heading)]
    sketch.canvas.label(label, spots, "unknown", rank=0)


def _acute(sketch: Sketch, direction: Direction) -> Direction:
    """The tangent at any place of an arc has an angle that need not be, at the place that is drawn."""
    if (angle := direction.angle) is None or angle.is_number:
        return direction
    signs = sketch.view.signs
    return replace(direction, angle=signs.magnitude(angle - round(signs.number(angle) / math.pi) * sp.pi))


def _draw_resultant(sketch: Sketch, action: Action, shape: Resultant, blocks: list[Block]) -> None:
    where, label = sketch.view(action.place), action_label(sketch.lettering, action)
    if action.direction is None:
        draw_couple(sketch, where, action.turn, label, "load", dash="dashed")
        return
    if shape.load.span.arc:
        where = where_it_meets(sketch, shape, where)
    if shape.load.follows_arc:
        side = -sketch.view.heading(action.direction)
        draw_force(sketch, where, action.direction, label, "load", side=side, clear=BAND + 8, dash="dashed")
        return
    own = [block for block in blocks if block.load is shape.load]
    block = min(own, key=lambda block: abs(block.share(where) - 0.5))
    if block.axial:
        above = where + block.side * (block.lift + 17 + 9 * (shape.stands_on is not None))
        draw_force(
            sketch, above, action.direction, label, "load", side=-sketch.view.heading(action.direction), dash="dashed"
        )
        return
    if shape.stands_on is not None:
        level = block.side * block.scale * sketch.view.signs.number(shape.stands_on)
        sketch.canvas.line([block.base(0) + level, block.base(1) + level], "load", 0.4, dash="dashed")
    side = block.side * (1 if block.height(block.share(where)) >= 0 else -1)
    if sketch.room(where, side) < 10 < sketch.room(where, -side):
        side = -side
    elif sketch.room(where, side) < 10:
        where += side * (clearance(blocks, where, side) + 36)  # A force already stands here, so this goes behind it.
        draw_force(sketch, where, action.direction, label, "load", side=side, dash="dashed", clear=0)
        return
    clear = clearance(blocks, where, side) + 11 * (shape.stands_on is not None)
    draw_force(sketch, where, action.direction, label, "load", side=side, clear=clear, dash="dashed")


def _draw_centre(sketch: Sketch, centre: Moments, actions: Sequence[Action]) -> None:
    """A centre of moments off the body, with the lines of action that meet there."""
    where = sketch.view(centre.centre)
    for action in actions:
        if action.unknown and action.direction and (action.place - centre.centre).cross(action.direction.legs) == 0:
            sketch.canvas.line([sketch.view(action.place), where], "faint", 0.4, dash="dashed", layer=Layer.BEHIND)
            sketch.taken(where).append(unit(sketch.view(action.place) - where))
    sketch.canvas.disc(where, 1.4, fill="ink", layer=Layer.FRONT)
    sketch.name_point(centre_name(sketch.lettering, centre), where)


def _name_points(sketch: Sketch, body: FreeBody, cut_places: list[Vector]) -> None:
    points = sketch.structure.points
    inner = [point for link in body.inner_links for segment in link.segments for point in segment.ends]
    at_cuts = [point for cut in body.cuts for point in cut.segment.ends if points[point] in cut_places]
    for point in dict.fromkeys([*body.points, *inner, *at_cuts]):
        if is_named(point):
            sketch.name_point(point)


def _draw_turned_axes(sketch: Sketch, turned: list[Forces], body: FreeBody) -> None:
    sketch.canvas.place_labels()
    left, bottom, right, top = sketch.canvas.bounds
    corners = [complex(x, y) for y in (top - 26, bottom + 14) for x in (left + 22, right - 22)]
    free = (place for place in corners if sketch.canvas.clear_at(place + 8j, 23))
    origin = next(free, complex(left - 26, (top + bottom) / 2))
    for each in turned:
        heading = sketch.view.heading(each.direction)
        sketch.canvas.arrow([origin, origin + heading * 18], "faint", 0.5)
        sketch.canvas.label(name(turned_axis_name(body, each)), [Spot(origin + heading * 18, heading)], "faint")


def turned_axis_name(body: FreeBody, summation: Forces) -> str:
    """x' along a member that is cut, and y' across a member or an unknown."""
    return "x'" if any(cut.outward.unit.cross(summation.direction.unit) == 0 for cut in body.cuts) else "y'"
