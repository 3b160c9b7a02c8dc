"""From the structure's coordinates to the paper. Symbols are drawn at their sample values."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations

from tutor.algebra.signs import Signs, Triple
from tutor.algebra.vector import Vector
from tutor.figures.canvas import nearest_on, unit
from tutor.model.direction import Direction
from tutor.model.problem import Problem

_ROOM = {"beam": (330.0, 1.0), "frame": (260.0, 125.0), "truss": (320.0, 135.0)}
_ROOM_FOR_ARCHES = (290.0, 105.0)
_TYPICAL_BAR_AT_LEAST = 20.0
_MOST_ROOM = (385.0, 250.0)
_SHORTEST_MEMBER = {"beam": 26.0, "frame": 24.0, "truss": 46.0}


@dataclass(frozen=True)
class View:
    signs: Signs
    scale: float
    axes: tuple[complex, complex, complex] = (1, 1j, 0)

    def project(self, place: Triple) -> complex:
        return self.scale * (place[0] * self.axes[0] + place[1] * self.axes[1] + place[2] * self.axes[2])

    def __call__(self, place: Vector) -> complex:
        x, y, z = self.signs.place(place)
        across, up, out = self.axes
        return self.scale * (x * across + y * up + z * out)

    def heading(self, direction: Direction) -> complex:
        return unit(self(direction.unit))

    def fitted(self, places: Iterable[Vector], room: tuple[float, float]) -> float:
        """The scale at which the places just fill the room."""
        points = [self(place) / self.scale for place in places]
        width = max(p.real for p in points) - min(p.real for p in points)
        height = max(p.imag for p in points) - min(p.imag for p in points)
        return min(room[0] / width if width else math.inf, room[1] / height if height else math.inf)


@lru_cache(maxsize=4)
def view_of(problem: Problem) -> View:
    """The structure fills the usual room, and more where its shortest member would be cramped."""
    structure = problem.structure
    view = View(problem.signs, 1.0, _axonometric(problem) if structure.in_space else (1, 1j, 0))
    places = structure.points.values()
    members = (*structure.segments, *structure.bars)
    lengths = [abs(view(structure.points[each.end]) - view(structure.points[each.start])) for each in members]
    lengths = lengths or [problem.extent]  # A primary truss may have every bar cut.
    shortest = min(lengths)
    wished = _SHORTEST_MEMBER[structure.kind] / max(shortest, 1e-9 * problem.extent)
    usual = view.fitted(places, (250.0, 175.0) if structure.in_space else _ROOM[structure.kind])
    usual = view.fitted(places, _ROOM_FOR_ARCHES) if structure.noun == "arch" else usual
    scale = min(max(usual, wished), view.fitted(places, _MOST_ROOM))
    # A truss of very many panels is drawn with room for its labels, and is then reduced to the page as a whole.
    typical = sorted(lengths)[len(lengths) // 3]
    return replace(
        view,
        scale=max(scale, _TYPICAL_BAR_AT_LEAST / typical) if structure.kind == "truss" and len(lengths) > 40 else scale,
    )


def view_of_part(problem: Problem, places: list[Vector], signs: Signs, minor: bool = False) -> View:
    """A part is drawn somewhat larger than in the whole, and a very short one larger still; a `minor` one smaller."""
    view = replace(view_of(problem), signs=signs)
    if len(set(places)) < 2:
        return view
    if problem.structure.arches:
        fitted = view.fitted(places, (240.0, 85.0) if minor else _ROOM_FOR_ARCHES)
        return replace(view, scale=min(fitted, max(view.scale, view.fitted(places, (100.0, 75.0)))))
    if minor:
        ends = [view(place) / view.scale for place in set(places)]
        closest = min(abs(first - second) for first, second in combinations(ends, 2)) or problem.extent
        legible = min(24.0 / closest, view.fitted(places, (330.0, 170.0)))
        return replace(
            view,
            scale=max(
                legible,
                view.fitted(places, (min(300.0, 45.0 + 33.0 * len(places)), min(140.0, 36.0 + 20.0 * len(places)))),
            ),
        )
    usual = min(view.fitted(places, (330.0, 100.0)), 1.3 * view.scale)
    return replace(view, scale=max(view.scale, usual, view.fitted(places, (90.0, 70.0))))


def _axonometric(problem: Problem) -> tuple[complex, complex, complex]:
    """Of several views with y up and z toward the reader's left, the one in which joints and bars are most distinct."""
    structure = problem.structure
    views = [
        (
            complex(math.cos(turn), -math.sin(turn) * tilt),
            1j * math.sqrt(1 - tilt**2),
            complex(-math.sin(turn), -math.cos(turn) * tilt),
        )
        for turn in map(math.radians, (25, 33, 17, 41, 56, 65))
        for tilt in (0.38, 0.28, 0.5)
    ]

    def distinctness(axes: tuple[complex, complex, complex]) -> float:
        at = {name: View(problem.signs, 1 / problem.extent, axes)(place) for name, place in structure.points.items()}
        clearances = [
            abs(nearest_on(at[name], at[bar.start], at[bar.end]) - at[name])
            for bar in structure.bars[:80]
            for name in list(at)[:40]
            if name not in bar.ends
        ]
        angles = [
            abs(cmath.phase(unit(at[a.other(name)] - at[name]) * unit(at[b.other(name)] - at[name]).conjugate())) / 3
            for name in list(at)[:40]
            for a, b in combinations(structure.bars_at[name], 2)
        ]
        return -sum(1 / (0.01 + gap) ** 2 for gap in (*clearances, *angles))

    return max(views, key=distinctness)
