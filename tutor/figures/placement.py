"""The one label placer: each label takes the first spot at which it touches nothing."""

import cmath
import itertools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from tutor.document.maths import Math, flat
from tutor.document.metrics import Box, measure
from tutor.document.scene import Label
from tutor.figures.obstacles import Obstacles

_TURNS = [cmath.rect(1, sign * step * math.pi / 8) for step in range(9) for sign in (1, -1)][1:-1]


@dataclass(slots=True)
class Spot:
    """Beside `anchor`, `gap` away from it toward `heading`; with no heading, centred on it."""

    anchor: complex
    heading: complex = 0j
    gap: float = 2.5


@dataclass(slots=True)
class Request:
    content: Math
    spots: Iterable[Spot]
    colour: str
    size: float
    rank: int


@lru_cache(maxsize=4096)
def set_flat(content: Math) -> tuple[Math, Box]:
    content = flat(content)
    return content, measure(content)


def _candidates(spots: Iterable[Spot]) -> Iterator[tuple[complex, complex, float, float | None]]:
    """The spots asked for, then ever wider rings round the first. Far ones have the gap at which a leader starts."""
    tried = []
    for spot in spots:
        tried.append((spot.anchor, spot.heading, spot.gap))
        yield spot.anchor, spot.heading, spot.gap, None
    yield from ((anchor, heading, gap + 3, None) for anchor, heading, gap in tried)
    anchor, heading, gap = tried[0]
    for ring in itertools.count():
        further = 3.5 * ring + 0.12 * ring**2
        yield from ((anchor, (heading or 1j) * turn, gap + further, gap if further > 12 else None) for turn in _TURNS)


def place(request: Request, obstacles: Obstacles) -> tuple[Label, list[complex]]:
    content, box = set_flat(request.content)
    across, up = request.size * box.width / 2, request.size * box.height / 2
    for anchor, heading, gap, lead in _candidates(request.spots):
        dx, dy = abs(heading.real), abs(heading.imag)
        edge = min(across / dx if dx else math.inf, up / dy if dy else math.inf) if heading else 0.0
        corner = across * dx + up * dy
        for reach in (edge, corner) if abs(corner - edge) > 1e-9 else (edge,):
            centre = anchor + heading * (gap + reach)
            x, y = centre.real, centre.imag
            if obstacles.free(x - across, y - up, x + across, y + up):
                obstacles.add_box(rectangle := (x - across, y - up, x + across, y + up))
                baseline = complex(x, y - up + request.size * box.descent)
                leader = [anchor + heading * lead, centre - heading * (edge + 2)] if lead is not None else []
                if leader and not _clear_of_labels(leader, obstacles):
                    leader = []
                return Label(content, baseline, rectangle, request.colour, request.size), leader
    raise AssertionError("the rings never end")


def _clear_of_labels(leader: list[complex], obstacles: Obstacles) -> bool:
    start, end = leader
    steps = max(1, round(abs(end - start) / 1.5))
    return not any(obstacles.under_label(start + (end - start) * step / steps) for step in range(steps + 1))
