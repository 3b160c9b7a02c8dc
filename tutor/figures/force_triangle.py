"""Three forces in equilibrium, head to tail."""

import cmath
from collections.abc import Sequence
from typing import NamedTuple

from sympy import Expr

from tutor.document.maths import Math
from tutor.document.scene import Scene
from tutor.figures.canvas import Canvas, arc, dot, unit
from tutor.figures.lettering import Lettering
from tutor.figures.placement import Spot
from tutor.model.direction import Direction

_USUAL_SIDE, _LONGEST_SIDE, _LEAST_HEIGHT = 105.0, 165.0, 64.0


class Side(NamedTuple):
    """A force as it really acts, in proportion to `size`, and the angle that is opposite to it."""

    direction: Direction
    size: Expr
    label: Math
    angle: Math


def triangle_scene(lettering: Lettering, sides: Sequence[Side]) -> Scene:
    signs, canvas = lettering.problem.signs, Canvas()
    runs = [complex(*signs.place(side.direction.unit)[:2]) * signs.number(side.size) for side in sides]
    longest = max(map(abs, runs))
    height = abs((runs[0].conjugate() * runs[1]).imag) / longest
    scale = min(max(_USUAL_SIDE / longest, _LEAST_HEIGHT / height), _LONGEST_SIDE / longest)
    corners = [0j, scale * runs[0], scale * (runs[0] + runs[1])]
    for n, side in enumerate(sides):
        start, end, opposite = corners[n], corners[(n + 1) % 3], corners[(n + 2) % 3]
        outward = unit(end - start) * 1j
        outward *= -1 if dot(outward, opposite - start) > 0 else 1
        canvas.arrow([start, end], "unknown" if n else "load")
        canvas.label(side.label, [Spot((start + end) / 2, outward, 3)], "unknown" if n else "load")
        first, second = unit(start - opposite), unit(end - opposite)
        canvas.line(arc(opposite, 11, cmath.phase(first), cmath.phase(second / first)), "faint", 0.45)
        # Further in, it would be nearer to another corner.
        reaches = range(11, min(46, round(0.45 * min(abs(start - opposite), abs(end - opposite)))), 4)
        inside = [Spot(opposite + unit(first + second) * reach, unit(first + second), 1) for reach in reaches]
        canvas.label(side.angle, [*inside, Spot(opposite, -unit(first + second))], size=8, rank=0)
    return canvas.scene()
