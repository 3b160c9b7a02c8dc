"""A drawing of a structure or a part of one, which remembers what already leaves each point."""

import cmath
import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from tutor.figures.canvas import Canvas, Layer, dot, unit
from tutor.figures.lettering import Lettering, name
from tutor.figures.placement import Spot
from tutor.figures.view import View
from tutor.mechanics.arc_track import Track
from tutor.model.structure import Segment, is_named

HALF_DEPTH, BAR_HALF_DEPTH = 2.5, 1.3
_FEW_SUPPORTS = 3
_COMPASS = [cmath.rect(1, step * math.pi / 8) for step in range(16)]


class Piece(NamedTuple):
    """All or part of a segment, on paper."""

    segment: Segment
    start: complex
    end: complex


class Sketch:
    def __init__(self, lettering: Lettering, view: View) -> None:
        self.lettering, self.view = lettering, view
        self.problem, self.structure = lettering.problem, lettering.problem.structure
        self.canvas = Canvas()
        self.middle = 0j
        self.bars = self.structure.bar_set
        self._places: dict[str, complex] = {}
        self._taken: dict[tuple[int, int], list[complex]] = defaultdict(list)
        self._runs: list[tuple[complex, complex]] = []
        self._couples: list[complex] = []
        self.flanks: dict[complex, list[Spot]] = {}  # beside what stands at a place, for its name
        self.arrow_ends: dict[tuple[complex, complex, str], tuple[complex, complex]] = {}  # by place, heading, colour

    def at(self, point: str) -> complex:
        if (place := self._places.get(point)) is None:
            place = self._places[point] = self.view(self.structure.points[point])
        return place

    def taken(self, where: complex) -> list[complex]:
        """The headings in which something already leaves this place."""
        return self._taken[round(where.real), round(where.imag)]

    def couples(self, where: complex) -> int:
        """How many couples were drawn here before this one."""
        self._couples.append(where)
        return sum(abs(other - where) < 1 for other in self._couples) - 1

    def _leaving(self, where: complex) -> list[complex]:
        """What is taken, and both ways along any member that runs through the place."""
        headings = self.taken(where)
        for start, end in self._runs:
            share = (where - start) / (end - start)
            if not 0 < share.real < 1:
                continue
            offset = share * (length := abs(end - start))
            if -0.5 < offset.imag < 0.5 and 1 < offset.real < length - 1:
                headings = [*headings, (end - start) / length, (start - end) / length]
        return headings

    def room(self, where: complex, heading: complex) -> float:
        """The angle, in degrees, between a heading and the nearest thing that leaves the place."""
        return _room(heading, self._leaving(where))

    def outside(self, where: complex) -> complex:
        """The heading away from the members at a place; along a member, its upper side."""
        ways = [
            unit(end - where)
            for run in self._runs
            if abs(run[0] - where) + abs(run[1] - where) < abs(run[1] - run[0]) + 0.01
            for end in run
            if abs(end - where) > 0.5
        ]
        if not ways:
            return 1j
        if len(ways) <= 2 and abs(sum(ways)) > 0.1:
            return -unit(sum(ways))
        sides = [way * turn for way in ways for turn in (1j, -1j, -1, 0.7 + 0.7j)]
        return unit(
            max(sides, key=lambda side: (-round(max(dot(side, way) for way in ways), 1), side.imag - 0.1 * side.real))
        )

    def openings(self, where: complex, leaning: complex) -> Sequence[complex]:
        """Headings from a place, the roomiest first, and among equals those toward `leaning`."""
        return _openings(tuple(self._leaving(where)), leaning)

    def members(self, pieces: Iterable[Piece]) -> None:
        """Outlined, and merged where they are joined rigidly. Draw all the members of a figure in one call."""
        pieces = [piece for piece in pieces if abs(piece.end - piece.start) > 1e-6]
        meeting: dict[Hashable, list[complex]] = defaultdict(list)
        both_ends = [list(self._ends(piece)) for piece in pieces]
        for own in both_ends:
            for where, heading, joint in own:
                self.taken(where).append(heading)
                meeting[joint].append(heading)
        for piece, own in zip(pieces, both_ends, strict=True):
            if piece.segment.bend:
                self._curved(piece, meeting)
                continue
            half = BAR_HALF_DEPTH if piece.segment in self.bars else HALF_DEPTH
            (a, b), (c, d) = ends = [_corners(where, way, meeting[joint], half) for where, way, joint in own]
            if piece.segment in self.bars:
                self.canvas.line([a, b, c, d], "ink", 0.55, fill="member", closed=True, layer=Layer.MEMBER, solid=False)
                self.canvas.obstacles.add_line(piece[1:], half + 0.3)
                continue
            outline = [a, piece.start, b, c, piece.end, d]
            self.canvas.line(outline, None, 0, fill="member", closed=True, layer=Layer.MEMBER, solid=False)
            free = [end for end, (_, _, joint) in zip(ends, own, strict=True) if len(meeting[joint]) == 1]
            layer = Layer.MEMBER if self.structure.hinges else Layer.OUTLINE
            for edge in ((b, c), (d, a), *free):
                self.canvas.line(edge, "ink", 0.55, layer=layer, solid=False)
            self.canvas.obstacles.add_line((a, b, c, d, a), 0.275)
            self.canvas.obstacles.add_line(piece[1:], half + 0.3)
            self._runs.append((piece.start, piece.end))

    def path(self, piece: Piece) -> list[complex]:
        """Its two ends, and enough places between them if it is curved."""
        if not piece.segment.bend:
            return [piece.start, piece.end]
        track, scale = Track(piece.segment.bend, self.view.signs), self.view.scale
        steps = track.steps(*(track.nearest(each / scale) for each in (piece.start, piece.end)))
        return [piece.start, *(scale * track.point(t) for t in steps[1:-1]), piece.end]

    def _curved(self, piece: Piece, meeting: Mapping[Hashable, list[complex]]) -> None:
        path, ends = self.path(piece), list(self._ends(piece))
        (a, b), (c, d) = faces = [_corners(where, way, meeting[joint], HALF_DEPTH) for where, way, joint in ends]
        normals = [1j * HALF_DEPTH * unit(after - before) for before, after in zip(path, path[2:], strict=False)]
        right = [b, *(place - normal for place, normal in zip(path[1:], normals, strict=False)), c]
        left = [a, *(place + normal for place, normal in zip(path[1:], normals, strict=False)), d]
        outline = [piece.start, *right, piece.end, *left[::-1]]
        self.canvas.line(outline, None, 0, fill="member", closed=True, layer=Layer.MEMBER, solid=False)
        free = [face for face, (_, _, joint) in zip(faces, ends, strict=True) if len(meeting[joint]) == 1]
        for edge in (left, right, *free):
            self.canvas.line(edge, "ink", 0.55, layer=Layer.OUTLINE)
        self.canvas.obstacles.add_line(path, HALF_DEPTH)
        self._runs += [(where, where + 2 * way) for where, way, _ in ends]

    def headings(self, piece: Piece) -> list[complex]:
        """Into it, from each end."""
        if not piece.segment.bend:
            return [unit(piece.end - piece.start), unit(piece.start - piece.end)]
        track = Track(piece.segment.bend, self.view.signs)
        first, last = (track.tangent(track.nearest(each / self.view.scale)) for each in (piece.start, piece.end))
        return [first, -last]

    def _ends(self, piece: Piece) -> Iterator[tuple[complex, complex, Hashable]]:
        """Each end, the heading into the piece, and what it shares with the ends that it is rigidly joined to."""
        for point, where, way in zip(piece.segment.ends, piece[1:], self.headings(piece), strict=True):
            joined = piece.segment not in self.bars and abs(where - self.at(point)) < 1e-6
            groups = self.structure.rigid_groups(point) if joined else []
            group = next((number for number, each in enumerate(groups) if piece.segment in each), piece)
            yield where, way, (point, group)

    def piece(self, segment: Segment) -> Piece:
        return Piece(segment, self.at(segment.start), self.at(segment.end))

    def leave(self, *path: complex) -> None:
        """Note a line between two places, so that arrows and names there keep out of its way."""
        self.taken(path[0]).append(unit(path[1] - path[0]))
        self.taken(path[-1]).append(unit(path[-2] - path[-1]))

    def ghost(self, segment: Segment) -> None:
        path = self.path(self.piece(segment))
        self.leave(*path)
        self.canvas.line(path, "ghost", 1.2 if segment in self.bars else 2.0, layer=Layer.BEHIND)

    def pin(self, where: complex, radius: float = 2.2) -> None:
        self.canvas.disc(where, radius)

    def name_point(self, point: str, where: complex | None = None) -> None:
        """In the roomiest direction, so call it after everything else at the point has been drawn."""
        if is_named(point):
            where = self.at(point) if where is None else where
            leaning = -1j - 0.05 if self.structure.kind == "beam" else unit(where - self.middle) or -1j
            flanks = self.flanks.get(where, [])
            # Between the supports of a long row, a name could be either's.
            in_a_row = self.structure.kind == "beam" and len(self.flanks) > _FEW_SUPPORTS
            spots = _near(where, self.openings(where, unit(leaning)), flanks)
            self.canvas.label(name(point), chain(flanks[-1:], spots) if in_a_row else spots, rank=2)


def _near(where: complex, ways: Sequence[complex], flanks: Sequence[Spot]) -> Iterator[Spot]:
    yield from (Spot(where, way, 4.5) for way in ways[:4])
    yield from flanks
    yield from (Spot(where, way, 4.5) for way in ways[4:9])
    yield from (Spot(where, way, 7.0) for way in ways[:9])


def _room(heading: complex, taken: Iterable[complex]) -> float:
    nearest, x, y = -1.0, heading.real, heading.imag
    for other in taken:
        if (cosine := x * other.real + y * other.imag) > nearest:
            nearest = cosine
    return math.degrees(math.acos(nearest)) if nearest < 1 else 0.0


@lru_cache(maxsize=256)
def _rooms(taken: tuple[complex, ...]) -> list[float]:
    return [min(_room(way, taken), 67) for way in _COMPASS]


@lru_cache(maxsize=1024)
def _openings(taken: tuple[complex, ...], leaning: complex) -> tuple[complex, ...]:
    merits = [-room - 12 * dot(leaning, way) for room, way in zip(_rooms(taken), _COMPASS, strict=True)]
    return tuple([_COMPASS[n] for n in sorted(range(len(merits)), key=merits.__getitem__)])


def _corners(where: complex, heading: complex, meeting: list[complex], half: float) -> tuple[complex, complex]:
    """Where a member's left and right edges end: at the mitre with the next member round on that side."""
    corners = []
    for side in (1, -1):
        angles = [(side * cmath.phase(other / heading)) % math.tau for other in meeting if abs(other - heading) > 1e-9]
        mitre = max(-2.5, min(6.0, 1 / math.tan(min(angles) / 2))) if angles else 0.0
        corners.append(where + heading * half * complex(mitre, side))
    return corners[0], corners[1]
