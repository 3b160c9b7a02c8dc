"""The structure as it deflects, much enlarged, over its faint outline."""

from collections.abc import Iterable
from dataclasses import dataclass

from tutor.document import maths as m
from tutor.document.scene import Scene
from tutor.figures.canvas import Layer, unit
from tutor.figures.diagrams import caption, frame_view
from tutor.figures.lettering import Lettering
from tutor.figures.placement import Spot
from tutor.figures.sketch import Sketch
from tutor.figures.structure import draw_structure, start_sketch
from tutor.figures.supports import draw_support
from tutor.mechanics.displaced import Displaced
from tutor.model.loads import SupportMovement
from tutor.model.structure import Segment

_TRAVEL = 21.0


@dataclass(frozen=True)
class Deflected:
    """A displaced shape on paper."""

    sketch: Sketch
    shape: Displaced
    scale: float

    def at(self, segment: Segment, share: float) -> complex:
        moves, (_, start, end) = self.shape.moves[segment], self.sketch.piece(segment)
        step = min(int(share * (len(moves) - 1)), len(moves) - 2)
        move = moves[step] + (moves[step + 1] - moves[step]) * (share * (len(moves) - 1) - step)
        return start + (end - start) * share + self.scale * move

    def draw_supports(self) -> None:
        """One that settles, slips or rolls is drawn where it has gone."""
        sketch = self.sketch
        moving = {load.point for load in sketch.problem.loads if isinstance(load, SupportMovement)}
        for support in sketch.structure.supports:
            point, shift = support.point, 0j
            member = next((each for each in self.shape.moves if point in each.ends), None)
            rolls = len(support.directions) == 1 and not sketch.structure.in_space
            if member and (point in moving or rolls) and all(each.stiffness is None for each in support.restraints):
                shift = self.at(member, float(point == member.end)) - sketch.at(point)
            draw_support(sketch, support, shift)

    def tangent(self, segment: Segment, point: str) -> complex:
        """Into a segment, from one of its ends."""
        share = float(point == segment.end)
        return unit(self.at(segment, abs(share - 0.01)) - self.at(segment, share))

    def draw(self) -> None:
        structure, canvas = self.sketch.structure, self.sketch.canvas
        for segment, moves in self.shape.moves.items():
            points = [self.at(segment, n / (len(moves) - 1)) for n in range(len(moves))]
            canvas.line(points, "unknown", 0.7 if segment in structure.bars else 1.3, layer=Layer.MEMBER)
            for point, where in zip(segment.ends, (points[0], points[-1]), strict=True):
                through = {each.member for each in structure.running_through(point)}
                pinned = (point in structure.hinges or segment in structure.bars) and segment.member not in through
                if pinned or "moment" in structure.released(segment, point):
                    canvas.disc(where + 3 * self.tangent(segment, point) if through else where, 2.0, "unknown")


def enlarged(sketch: Sketch, shape: Displaced, travel: float = _TRAVEL) -> Deflected:
    greatest = max(abs(move) for moves in shape.moves.values() for move in moves)
    return Deflected(sketch, shape, travel / greatest if greatest > 1e-30 else 0.0)


def deflected_sketch(lettering: Lettering, shape: Displaced, travel: float = _TRAVEL) -> Deflected:
    beam = lettering.problem.structure.kind == "beam"
    sketch = start_sketch(lettering, None if beam else frame_view(lettering))
    draw_structure(sketch, ghost=True, supports=False)
    if beam:
        shape = shape._replace(moves={each: [1j * move.imag for move in moves] for each, moves in shape.moves.items()})
    deflected = enlarged(sketch, shape, travel)
    deflected.draw_supports()
    deflected.draw()
    return deflected


def deflected_scene(lettering: Lettering, shape: Displaced, inflections: Iterable[tuple[Segment, float]]) -> Scene:
    """Each inflection point is a segment and a share of its length."""
    deflected = deflected_sketch(lettering, shape)
    sketch, beam = deflected.sketch, lettering.problem.structure.kind == "beam"
    for segment, share in inflections:
        sketch.canvas.disc(deflected.at(segment, share), 1.9, "ink", "ink", Layer.FRONT)
    for point in sketch.structure.points:
        sketch.name_point(point)
    if beam:
        start = sketch.at(next(iter(sketch.structure.points)))
        sketch.canvas.label(m.Name("v"), [Spot(start, -1 + 0j, 24)], rank=3)
    else:
        caption(sketch.canvas, m.Word("Deflected shape"))
    return sketch.canvas.scene()
