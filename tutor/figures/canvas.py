"""Paper to draw on. Places are complex numbers, in points, so that turning a symbol is a multiplication."""

import cmath
import math
from collections.abc import Iterable, Sequence
from enum import IntEnum
from itertools import chain
from operator import attrgetter

from tutor.document.maths import Math
from tutor.document.scene import Dash, Disc, Label, Path, Rectangle, Scene
from tutor.figures.obstacles import Obstacles, extent
from tutor.figures.placement import Request, Spot, place

_MARGIN = 1.6  # holds half of the widest stroke


class Layer(IntEnum):
    SHADING = 0
    BEHIND = 1
    MEMBER = 2
    OUTLINE = 3
    PIN = 4
    FRONT = 5


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 0j


def dot(first: complex, second: complex) -> float:
    return first.real * second.real + first.imag * second.imag


def nearest_on(point: complex, start: complex, end: complex) -> complex:
    share = dot(point - start, end - start) / max(abs(end - start) ** 2, 1e-12)
    return start + (end - start) * min(1, max(0, share))


def arc(centre: complex, radius: float, start: float, sweep: float) -> list[complex]:
    steps = max(3, round(abs(sweep) / 0.2))
    return [centre + cmath.rect(radius, start + sweep * step / steps) for step in range(steps + 1)]


class Canvas:
    """Whatever is drawn becomes an obstacle; labels wait, and are then placed clear of it all."""

    def __init__(self) -> None:
        self.obstacles = Obstacles()
        self._layers: list[list[Path | Disc]] = [[] for _ in range(len(Layer))]
        self._labels: list[Label] = []
        self._requests: list[Request] = []
        self._reached: list[complex] = []

    @property
    def bounds(self) -> Rectangle:
        """Gathered only when it is asked for."""
        if self._reached:
            left, bottom, right, top = extent(self._reached)
            self._reached = [complex(left, bottom), complex(right, top)]
            return left, bottom, right, top
        return math.inf, math.inf, -math.inf, -math.inf

    def line(
        self,
        points: Sequence[complex],
        colour: str | None = "ink",
        width: float = 0.6,
        *,
        fill: str | None = None,
        closed: bool = False,
        dash: Dash = "solid",
        layer: Layer = Layer.FRONT,
        solid: bool = True,
        copies: int = 1,
        step: complex = 0j,
    ) -> None:
        """Labels may lie over a line that is not `solid`, and over its further copies."""
        corners = tuple(points)
        self._layers[layer].append(Path(corners, colour, width, fill, closed, dash, copies, step))
        self._reached += corners
        if copies > 1:
            self._reached += [each + (copies - 1) * step for each in corners]
        if solid:
            self.obstacles.add_line((*corners, corners[0]) if closed else corners, width / 2)

    def disc(
        self,
        centre: complex,
        radius: float,
        colour: str = "ink",
        fill: str | None = "paper",
        layer: Layer = Layer.PIN,
        width: float = 0.7,
    ) -> None:
        self._layers[layer].append(Disc(centre, radius, colour, width, fill))
        self._reached += centre + (radius + width) * (1 + 1j), centre - (radius + width) * (1 + 1j)
        self.obstacles.add_line((centre, centre), radius)

    def arrow(
        self,
        points: Sequence[complex],
        colour: str,
        width: float = 1.1,
        dash: Dash = "solid",
        solid: bool = True,
        copies: int = 1,
        step: complex = 0j,
    ) -> None:
        """Along the points, straight or curved, with its head at the last."""
        head, tip = 2.2 + 4 * width, points[-1]
        shaft = [point for point in points if abs(point - tip) >= head or point == points[0]]
        heading = unit(tip - shaft[-1])
        base = tip - heading * head
        if abs(tip - points[0]) > head:
            self.line([*shaft, base + heading * 0.5], colour, width, dash=dash, solid=solid, copies=copies, step=step)
        barbs = [tip, base + heading * 0.33j * head, base - heading * 0.33j * head]
        self.line(barbs, None, 0, fill=colour, closed=True, solid=False, copies=copies, step=step)
        if solid:
            self.obstacles.add_line((base, tip - heading * 0.2 * head), 0.27 * head)

    def margin_below(self, height: float) -> None:
        left, bottom, _, _ = self.bounds
        self._reached.append(complex(left, bottom - height))

    def clear_at(self, place: complex, reach: float) -> bool:
        return self.obstacles.free(place.real - reach, place.imag - reach, place.real + reach, place.imag + reach)

    def label(
        self, content: Math, spots: Iterable[Spot], colour: str = "ink", size: float = 9.0, rank: int = 1
    ) -> None:
        """Ask for a label at the first free spot. Lower ranks choose first. The spots are gone through only then."""
        self._requests.append(Request(content, spots, colour, size, rank))

    def place_labels(self) -> None:
        for request in sorted(self._requests, key=attrgetter("rank")):
            label, leader = place(request, self.obstacles)
            self._labels.append(label)
            self._reached += complex(*label.box[:2]), complex(*label.box[2:])
            if leader:
                self.line(leader, request.colour, 0.3)
        self._requests = []

    def scene(self) -> Scene:
        self.place_labels()
        left, bottom, right, top = self.bounds
        shapes = tuple(chain.from_iterable(self._layers))
        return Scene(shapes, tuple(self._labels), (left - _MARGIN, bottom - _MARGIN, right + _MARGIN, top + _MARGIN))
