"""Distributed loads as blocks of arrows, stacked where they overlap."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

from sympy import Expr

from tutor.algebra.exact import X
from tutor.document.maths import Math
from tutor.figures.arc_loads import draw_bands, loaded_path
from tutor.figures.canvas import Layer, dot, unit
from tutor.figures.placement import Spot
from tutor.figures.sketch import HALF_DEPTH, Sketch
from tutor.model.loads import SpreadLoad
from tutor.model.units import INTENSITY

_TALLEST, _LOWEST, _ARROW_SPACING = 25.0, 11.0, 11.0
Stretch = tuple[SpreadLoad, Expr, Expr]


@dataclass
class Block:
    """`heights` are at even steps from `first` to `last`, the ends of its base; they rise along `side`."""

    load: SpreadLoad
    start: Expr
    end: Expr
    first: complex
    last: complex
    side: complex
    heights: list[float]
    scale: float
    axial: bool
    lift: float = 0.0

    def base(self, share: float) -> complex:
        return self.first + (self.last - self.first) * share + self.side * self.lift

    def top(self, share: float) -> complex:
        return self.base(share) + self.side * self.height(share)

    def height(self, share: float) -> float:
        place = min(max(share, 0), 1) * (len(self.heights) - 1)
        index = min(int(place), len(self.heights) - 2)
        return self.heights[index] + (self.heights[index + 1] - self.heights[index]) * (place - index)

    def share(self, where: complex) -> float:
        """How far along the block a place is, looking along its arrows."""
        across = self.side * 1j
        return dot(where - self.first, across) / dot(self.last - self.first, across)


def clearance(blocks: Sequence[Block], where: complex, side: complex) -> float:
    """How high the blocks stand over a place, on one side of it."""
    over = [block for block in blocks if dot(block.side, side) > 0.3 and -0.01 <= block.share(where + 4 * side) <= 1.01]
    near = [
        block for block in over if block.load.projected or abs(block.base(block.share(where)) - where) < block.lift + 12
    ]
    return max((dot(block.top(block.share(where)) - where, block.side) for block in near), default=0.0)


def draw_blocks(sketch: Sketch, stretches: Sequence[Stretch], faint: bool = False, lift: float = 0.0) -> list[Block]:
    """The lowest stand `lift` off their members, to leave room for what else is drawn there."""
    blocks: list[Block] = []
    bands = draw_bands(sketch, [each for each in stretches if each[0].follows_arc], faint)
    stretches = [each for each in stretches if not each[0].follows_arc]
    for load, start, end in sorted(stretches, key=lambda each: -sketch.view.signs.number(each[0].span.length)):
        block = _block(sketch, load, start, end, [*_roof(sketch, load, stretches), *bands])
        under = [other for other in blocks if dot(other.side, block.side) > 0.3 and _overlap(block, other)]
        block.lift = max((other.lift + max(other.heights) + 14 for other in under), default=lift)
        blocks.append(block)
    for block in blocks:
        (_draw_along if block.axial else _draw_across)(sketch, block, "loadfaint" if faint else "load")
        _label(sketch, block, blocks, faint)
    return blocks


def _roof(sketch: Sketch, load: SpreadLoad, stretches: Sequence[Stretch]) -> list[complex]:
    """The ends of the projected loads that adjoin this one, which are drawn level with it."""
    alike = [each for each in stretches if each[0].projected and each[0].direction == load.direction]
    found = {load}
    for _ in alike:
        reached = {point for each in found for point in each.span.points}
        found |= {each for each, _, _ in alike if not reached.isdisjoint(each.span.points)}
    if load.span.arc:
        own = next(_side_of_arc(sketch, *each) for each in alike if each[0] is load)
        found = {each[0] for each in alike if each[0].span.arc is load.span.arc and _side_of_arc(sketch, *each) == own}
    return [place for each in alike if each[0] in found for place in _under(sketch, *each)]


def _side_of_arc(sketch: Sketch, load: SpreadLoad, start: Expr, end: Expr) -> complex:
    """The outer one, but a weight is always above."""
    heading, path = sketch.view.heading(load.direction), loaded_path(sketch, load, start, end)
    across = 1j * (path[-1] - path[0])
    bulge = across * dot(path[len(path) // 2] - path[0], across)
    return heading if heading.imag > -0.3 and dot(heading, bulge) > 0 else -heading


def _under(sketch: Sketch, load: SpreadLoad, start: Expr, end: Expr) -> list[complex]:
    if load.span.arc:
        return loaded_path(sketch, load, start, end)
    return [_on_paper(sketch, load, distance) for distance in (start, end)]


def _on_paper(sketch: Sketch, load: SpreadLoad, distance: Expr) -> complex:
    view = sketch.view
    return sketch.at(load.span.points[0]) + view(load.span.direction.unit) * view.signs.number(distance)


def _overlap(block: Block, other: Block) -> bool:
    shares = sorted(other.share(end) for end in (block.first, block.last))
    together = not set(block.load.span.segments).isdisjoint(other.load.span.segments)
    return together and shares[0] < 0.99 and shares[1] > 0.01


def _intensities(sketch: Sketch, load: SpreadLoad, start: float, end: float) -> list[float]:
    signs = sketch.view.signs
    if load.function is None:
        first, last = map(signs.number, load.ends)
        return [first + (last - first) * distance / signs.number(load.span.length) for distance in (start, end)]
    xs = [signs.number(load.origin) + start + (end - start) * step / 24 for step in range(25)]
    return [signs.sampled_at({X: max(x, 0.0)}).number(load.function) for x in xs]


def _peak(sketch: Sketch, load: SpreadLoad) -> float:
    return max(map(abs, _intensities(sketch, load, 0, sketch.view.signs.number(load.span.length)))) or 1.0


def _block(sketch: Sketch, load: SpreadLoad, start: Expr, end: Expr, roof: list[complex]) -> Block:
    view = sketch.view
    greatest = max(_peak(sketch, each) for each in sketch.problem.loads if isinstance(each, SpreadLoad))
    varying = any(isinstance(each, SpreadLoad) and not each.uniform for each in sketch.problem.loads)
    scale = max(
        (_TALLEST if varying else 0.7 * _TALLEST) / greatest, _LOWEST / _peak(sketch, load) * (not load.by_shapes)
    )
    heading, along = view.heading(load.direction), view.heading(load.span.direction)
    first, last = (_on_paper(sketch, load, distance) for distance in (start, end))
    heights = [scale * value for value in _intensities(sketch, load, *map(view.signs.number, (start, end)))]
    across = abs(dot(heading, 1j * along))
    outward = unit((first + last) / 2 - sketch.middle)
    if across < 0.2:
        side = 1j * along * (1 if dot(1j * along, outward + 2j) > 0 else -1)
        return Block(load, start, end, first + side * 7, last + side * 7, side, [4.0, 4.0], scale, True)
    # A load that would stand inside a frame is drawn outside it, pulling, as suction is. Weight always pushes.
    pulls = sketch.structure.kind == "frame" and heading.imag > -0.3 and dot(heading, outward) > 0.3
    # Under a beam, it would lie over the supports.
    propped = any(point in sketch.structure.support_at for point in load.span.points)
    side = (
        heading
        if pulls or load.by_shapes or (sketch.structure.kind == "beam" and heading.imag > 0 and propped)
        else -heading
    )
    side = _side_of_arc(sketch, load, start, end) if load.span.arc else side
    if load.projected:
        level = max(dot(place, side) for place in roof) + (15 if load.span.arc else 7)
        first, last = (end + side * (level - dot(end, side)) for end in (first, last))
    elif not load.by_shapes:
        first, last = (end + side * (HALF_DEPTH + 0.4) / across for end in (first, last))
    return Block(load, start, end, first, last, side, heights, scale, False)


def _draw_across(sketch: Sketch, block: Block, colour: str) -> None:
    canvas, steps = sketch.canvas, len(block.heights) - 1
    outline = [block.top(step / steps) for step in range(steps + 1)]
    canvas.line(
        [block.base(0), *outline, block.base(1)],
        None,
        0,
        fill="loadfill",
        closed=True,
        layer=Layer.SHADING,
        solid=False,
    )
    canvas.line(outline, colour, 0.7)
    if block.lift or block.load.projected:
        canvas.line([block.base(0), block.base(1)], colour, 0.4)
    pushes = dot(block.side, sketch.view.heading(block.load.direction)) < 0
    count = max(1, round(abs(dot(block.last - block.first, block.side * 1j)) / _ARROW_SPACING))
    run, height = block.last - block.first, block.heights[0]
    if block.load.uniform and 4.5 < height < abs(run) and abs(dot(unit(run), block.side)) < 1e-6:
        ends = [outline[0], block.base(0)]
        canvas.arrow(ends if pushes else ends[::-1], colour, 0.5, solid=False, copies=count + 1, step=run / count)
        middle, inset = block.base(0) + block.side * height / 2, unit(run) * (height / 2 - 0.8)
        canvas.obstacles.add_line((middle + inset, middle + run - inset), height / 2)
        canvas.obstacles.add_line((outline[0], block.base(0), block.base(1), outline[-1]), 0.3)
        return
    for step in range(count + 1):
        share = step / count
        foot, height = block.base(share), block.height(share)
        ends = [foot + block.side * height, foot]
        if abs(height) > 4.5:
            canvas.arrow(ends if pushes else ends[::-1], colour, 0.5, solid=False)
        canvas.obstacles.add_line(ends, 0.8)


def _draw_along(sketch: Sketch, block: Block, colour: str) -> None:
    count = max(1, round(abs(block.last - block.first) / 15))
    forward = dot(block.last - block.first, sketch.view.heading(block.load.direction)) > 0
    for step in range(count):
        ends = [block.base((step + 0.1) / count), block.base((step + 0.9) / count)]
        sketch.canvas.arrow(ends if forward else ends[::-1], colour, 0.6)


def _label(sketch: Sketch, block: Block, blocks: list[Block], faint: bool) -> None:
    load, lettering = block.load, sketch.lettering
    along = unit(block.last - block.first)
    normal = 1j * along * (1 if dot(1j * along, block.side) > 0 else -1)

    def write(value: Math, shares: Sequence[float], extra: Sequence[Spot] = ()) -> None:
        spots = (Spot(block.top(share), normal * (1 if block.height(share) >= 0 else -1)) for share in shares)
        sketch.canvas.label(value, chain([next(spots)], extra, spots), "load", 8 if faint else 9, rank=3)

    if load.uniform or (load.function is not None and not load.by_shapes):
        value = load.ends[0] if load.function is None else load.function
        above = [other for other in blocks if other.lift > block.lift and _overlap(block, other)]
        shares = (0.5, 0.35, 0.65, 0.25, 0.75, 0.15, 0.85, 0.05, 0.95)
        covered = {share for other in above for share in shares if -0.05 < other.share(block.top(share)) < 1.05}
        write(lettering.measure(value, INTENSITY, "given"), sorted(shares, key=covered.__contains__))
        return
    for share, distance, outward in ((0.0, block.start, -along), (1.0, block.end, along)):
        value = load.intensity(distance)
        told = any(
            abs(other.top(end) - block.top(share)) < 0.5
            and (other.load.uniform or blocks.index(other) < blocks.index(block))
            for other in blocks
            for end in (0, 1)
            if other is not block
        )
        if value != 0 and not told:
            beside = [Spot(block.top(share), unit(normal + way)) for way in (outward, -outward)]
            size = lettering.measure(sketch.view.signs.magnitude(value), INTENSITY)
            write(size, [share], [*beside, Spot(block.top(share), outward)])
