"""What the displacement methods solve for: a sway, and the numbered freedoms."""

from collections.abc import Mapping

from tutor.algebra.exact import ZERO
from tutor.document import maths as m
from tutor.document.notation import whole
from tutor.document.scene import Scene
from tutor.figures.arrows import draw_couple, draw_force
from tutor.figures.canvas import unit
from tutor.figures.deflected import deflected_sketch
from tutor.figures.diagrams import frame_view
from tutor.figures.lettering import Lettering
from tutor.figures.load_blocks import clearance, draw_blocks
from tutor.figures.placement import Spot
from tutor.figures.structure import draw_axes, draw_point_loads, draw_structure, start_sketch
from tutor.mechanics.displaced import Displaced
from tutor.mechanics.elements import Freedom
from tutor.mechanics.skeleton import Skeleton, Sway
from tutor.model.direction import AXES
from tutor.model.loads import PointLoad, SpreadLoad


def sway_scene(lettering: Lettering, skeleton: Skeleton, sway: Sway, called: m.Math) -> Scene:
    """The chords, straight."""
    structure, signs = skeleton.structure, lettering.problem.signs
    moves = {
        each: [complex(*signs.place(skeleton.moved(each, structure.points[end], sway)[0])[:2]) for end in each.ends]
        for each in structure.segments
    }
    deflected = deflected_sketch(lettering, Displaced(moves, {}), 16.0)
    sketch, way = deflected.sketch, (1 + 0j, 1j)[sway.axis]
    beside = sketch.at(sway.point) + (-7 if sway.axis else 7j)
    sketch.canvas.arrow([beside, beside + way * deflected.scale], "ink", 0.5)
    middle, out = beside + way * deflected.scale / 2, unit(beside - sketch.at(sway.point))
    sketch.canvas.label(
        called, [Spot(middle, out, 3), Spot(beside, -way), Spot(beside + way * deflected.scale, way)], rank=0
    )
    for point in structure.points:
        sketch.name_point(point)
    return sketch.canvas.scene()


def held_scene(lettering: Lettering, props: Mapping[Sway, m.Math]) -> Scene:
    """Under its loads, with the force that prevents each sway."""
    sketch, loads = (
        start_sketch(lettering, frame_view(lettering) if lettering.problem.structure.kind == "frame" else None),
        lettering.problem.loads,
    )
    draw_structure(sketch)
    blocks = draw_blocks(sketch, [(load, ZERO, load.span.length) for load in loads if isinstance(load, SpreadLoad)])
    draw_point_loads(sketch, (load for load in loads if isinstance(load, PointLoad) and load.size != 0), blocks)
    for sway, called in props.items():
        where, back = sketch.at(sway.point), -sketch.view.heading(AXES[sway.axis])
        clear = clearance(blocks, where, back)
        draw_force(sketch, where, AXES[sway.axis], called, "unknown", leaning=unit(where - sketch.middle), clear=clear)
    for point in sketch.structure.points:
        sketch.name_point(point)
    return sketch.canvas.scene()


def freedoms_scene(lettering: Lettering, numbers: Mapping[Freedom, int]) -> Scene:
    """The free ones stand out; the restrained ones are faint, and take the place of their supports."""
    sketch = start_sketch(lettering)
    draw_structure(sketch, supports=False)
    for freedom, number in sorted(numbers.items(), key=lambda each: each[0].direction is None):
        where, colour = sketch.at(freedom.joint.point), "faint" if freedom.restrained else "unknown"
        label = whole(number)
        if freedom.direction:
            leaning = unit(where - sketch.middle) if sketch.structure.kind != "beam" else -1j
            draw_force(
                sketch,
                where,
                freedom.direction,
                label,
                colour,
                leaning=leaning,
                longest=22 if freedom.direction.axis is not None else 46,
            )
        else:
            draw_couple(sketch, where, 1, label, colour, radius=11)
    for point in sketch.structure.points:
        sketch.name_point(point)
    if sketch.structure.in_space:
        draw_axes(sketch)
    return sketch.canvas.scene()
