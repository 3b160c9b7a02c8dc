"""The primary structure: with its redundants, and with the gaps that open where they were."""

import cmath
from collections.abc import Mapping

from tutor.algebra.exact import ONE, ZERO
from tutor.document.maths import Math, listed
from tutor.document.scene import Scene
from tutor.figures.arrows import draw_couple, draw_force
from tutor.figures.canvas import Layer, arc, dot, unit
from tutor.figures.deflected import Deflected, deflected_sketch
from tutor.figures.lettering import Lettering
from tutor.figures.load_blocks import Block, clearance, draw_blocks
from tutor.figures.placement import Spot
from tutor.figures.sketch import Piece, Sketch
from tutor.figures.structure import draw_axes, draw_point_loads, draw_structure, start_sketch
from tutor.figures.supports import pin_beside, release_place
from tutor.mechanics.displaced import Displaced
from tutor.mechanics.primary import Primary, Redundant, on_end
from tutor.model.loads import PointLoad, SpreadLoad
from tutor.model.structure import Segment

_PAIR_RADIUS, _ANGLE_RADIUS = 10.0, 30.0


def primary_scene(lettering: Lettering, primary: Primary, names: Mapping[Redundant, Math]) -> Scene:
    """The `lettering` is that of the primary structure under the loads."""
    sketch = start_sketch(lettering)
    loads = sketch.problem.loads
    for each, label in names.items():
        if each.segment and not each.end:
            _draw_cut_bar(sketch, each.segment, label)
    draw_structure(sketch)
    ends = [each.end for each in names]
    hinged = any(each.end and each.unknown.letter == "M" and ends.count(each.end) == 1 for each in names)
    spread = [(load, ZERO, load.span.length) for load in loads if isinstance(load, SpreadLoad)]
    blocks = draw_blocks(sketch, spread, lift=_PAIR_RADIUS * hinged)
    for each, label in names.items():
        if each.restraint and (way := each.unknown.direction):
            where, heading = sketch.at(each.point), sketch.view.heading(way)
            crowded = sum(side for side in (heading, -heading) if clearance(blocks, where, side) > 5)
            leaning = -1j if way.axis == 1 else unit(where - sketch.middle)
            draw_force(sketch, where, way, label, "unknown", leaning=leaning - 2 * crowded)
    draw_point_loads(sketch, (load for load in loads if isinstance(load, PointLoad) and load.size != 0), blocks)
    for each, label in names.items():
        if each.restraint and not each.unknown.direction:
            draw_couple(sketch, sketch.at(each.point), 1, label, "unknown")
    for end in dict.fromkeys(filter(None, (each.end for each in names))):
        here = {each: label for each, label in names.items() if each.end == end}
        _draw_pair(sketch, primary, here, blocks)
    for point in sketch.structure.points:
        sketch.name_point(point)
    if sketch.structure.in_space:
        draw_axes(sketch)
    return sketch.canvas.scene()


def _draw_cut_bar(sketch: Sketch, bar: Segment, label: Math) -> None:
    """Cut off its middle, which leaves room for a diagonal that crosses it."""
    _, start, end = sketch.piece(bar)
    along, length = unit(end - start), abs(end - start)
    cut, reach = start + (end - start) * (0.3 if length > 110 else 0.5), min(19.0, 0.3 * length)
    sketch.bars |= {bar}
    sketch.members([Piece(bar, start, cut - along * reach), Piece(bar, cut + along * reach, end)])
    for side in (-along, along):
        sketch.canvas.arrow([cut + side * reach, cut + side * 2.5], "unknown", 1.0)
    sketch.canvas.label(
        label, [Spot(cut + along * by, along * way, 4) for by in (0, -9, 9) for way in (1j, -1j)], "unknown"
    )
    for point in bar.ends:
        if len(members := sketch.structure.segments_at[point]) > 1 and point not in sketch.structure.hinges:
            pin_beside(sketch, point, bar, members[0])
        else:
            sketch.pin(sketch.at(point))


def _draw_pair(sketch: Sketch, primary: Primary, names: Mapping[Redundant, Math], blocks: list[Block]) -> None:
    """Equal and opposite on the two sides of a release. Where several are released, their names alone."""
    first = next(iter(names))
    assert first.segment
    where, inward = sketch.at(first.point), sketch.view.heading(first.segment.away_from(first.point))
    if len(names) == 1 and first.unknown.letter == "M":
        turn = on_end("M", first.segment, first.point)[1]
        other = primary.loads(first, ONE)[1].on
        outward = sketch.view.heading(other.away_from(first.point)) if other else -inward
        radius = min(_PAIR_RADIUS, max(7.0, 0.22 * abs(sketch.at(first.segment.other(first.point)) - where)))
        for way, sense in [(inward, turn), (outward, -turn)][: 1 + bool(other)]:
            draw_couple(sketch, where + 0.65 * radius * way, sense, None, "unknown", way, radius=radius)
        sides = [sketch.outside(where), *sketch.openings(where, 1j)[:8]]
        beyond = (Spot(where, side, 3 + max(_PAIR_RADIUS, clearance(blocks, where, side))) for side in sides)
        sketch.canvas.label(names[first], beyond, "unknown")
        return
    if len(names) == 1 and first.unknown.letter == "V":
        where = release_place(sketch, first.segment, first.point, slides=True)
        for side in (inward, -inward):
            sketch.canvas.arrow([where + side * (8 - 11j), where + side * (8 + 13j)], "unknown", 0.9)
    ways = sketch.openings(where + 6 * inward, unit(sketch.middle - where) or 1j)[:8]
    spots = [Spot(where + 6 * inward, way, gap) for gap in (9, 14) for way in ways]
    sketch.canvas.label(listed(names.values()), spots, "unknown")


def _mark_angle(deflected: Deflected, point: str, segment: Segment, at_hinge: bool) -> list[Spot]:
    """From the line that the member would follow with no gap, to its tangent. Returns where its name may stand."""
    sketch, tangent = deflected.sketch, deflected.tangent(segment, point)
    others = [each for each in sketch.structure.segments_at[point] if each is not segment]
    where, unturned = deflected.at(segment, float(point == segment.end)), sketch.view.heading(segment.away_from(point))
    if at_hinge and others:
        unturned *= deflected.tangent(others[0], point) / sketch.view.heading(others[0].away_from(point))
    if segment.bend or abs(sweep := cmath.phase(tangent / unturned)) < 0.04:
        return []
    for way in (unturned, tangent):
        sketch.canvas.line([where, where + (_ANGLE_RADIUS + 6) * way], "ink", 0.35)
    sketch.canvas.line(arc(where, _ANGLE_RADIUS, cmath.phase(unturned), sweep), "ink", 0.5)
    sides = sorted((unturned * -1j * sweep / abs(sweep), tangent * 1j * sweep / abs(sweep)), key=lambda way: -way.imag)
    middle = where + _ANGLE_RADIUS * unit(tangent + unturned)
    return [Spot(middle, side, 2.5 + _ANGLE_RADIUS * abs(sweep) / 2) for side in sides]


def gaps_scene(lettering: Lettering, shape: Displaced, names: Mapping[Redundant, Math]) -> Scene:
    """The displaced shape, with the name of the movement at each release."""
    deflected = deflected_sketch(lettering, shape, 17.0)
    sketch = deflected.sketch
    for point in dict.fromkeys(each.point for each in names if sketch.structure.segments_at[each.point]):
        segment = sketch.structure.segments_at[point][0]
        rest, moved = sketch.at(point), deflected.at(segment, float(point == segment.end))
        for each in (each for each in names if each.point == point and (each.restraint or each.end)):
            spots = [
                Spot(moved, way, gap) for gap in (6, 12) for way in sketch.openings(rest, unit(moved - rest) or 1j)[:8]
            ]
            if each.unknown.direction:
                heading = sketch.view.heading(each.unknown.direction)
                reach = heading * dot(moved - rest, heading)
                if abs(reach) > 5:
                    sketch.canvas.arrow([rest, rest + reach], "ink", 0.5)
                    sketch.canvas.line([rest + reach, moved], "faint", 0.4, dash="dotted", layer=Layer.BEHIND)
                    spots[:0] = [Spot(rest + reach / 2, heading * way, 3) for way in (-1j, 1j)]
            elif each.unknown.letter == "M":
                spots[:0] = _mark_angle(deflected, point, each.segment or segment, bool(each.end))
            sketch.canvas.label(names[each], spots, rank=0)
    for point in sketch.structure.points:
        sketch.name_point(point)
    return sketch.canvas.scene()
