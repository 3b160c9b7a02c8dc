"""A figure as lines, discs and labels on paper, at x + iy in points, with y up. It knows nothing of what it shows."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from tutor.document.maths import Math

Rectangle = tuple[float, float, float, float]  # left, bottom, right, top
Dash = Literal["solid", "dashed", "dotted"]

# Loads and unknowns differ in lightness too, and no meaning rests on colour alone.
COLOURS = {
    "ink": "1a1a1a",
    "faint": "6e6e6e",
    "ghost": "b4b4b4",
    "member": "d9dde2",
    "ground": "e6e3dd",
    "paper": "ffffff",
    "load": "b3261e",
    "loadfaint": "d9908b",
    "loadfill": "fbeceb",
    "unknown": "14509e",
    "unknownfill": "dfeaf7",
    "negativefill": "f6e7d8",
}


class Path(NamedTuple):
    """A row of hatching or of arrows is one path, drawn `copies` times, each a `step` on from the last."""

    points: tuple[complex, ...]
    colour: str | None = "ink"
    width: float = 0.6
    fill: str | None = None
    closed: bool = False
    dash: Dash = "solid"
    copies: int = 1
    step: complex = 0j

    def each_copy(self) -> Iterator[list[complex]]:
        return ([point + n * self.step for point in self.points] for n in range(self.copies))


class Disc(NamedTuple):
    centre: complex
    radius: float
    colour: str | None = "ink"
    width: float = 0.6
    fill: str | None = "paper"


class Label(NamedTuple):
    """`anchor` is the middle of the baseline."""

    math: Math
    anchor: complex
    box: Rectangle
    colour: str = "ink"
    size: float = 9.0


@dataclass(frozen=True)
class Scene:
    shapes: tuple[Path | Disc, ...]
    labels: tuple[Label, ...]
    bounds: Rectangle

    @property
    def width(self) -> float:
        return self.bounds[2] - self.bounds[0]

    @property
    def height(self) -> float:
        return self.bounds[3] - self.bounds[1]
