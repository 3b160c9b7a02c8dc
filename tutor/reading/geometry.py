"""Points and members: where things are, and in which order."""

import math
import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from sympy import Expr

from tutor.algebra.exact import difference, equal, product, quotient, square_root, tidy
from tutor.algebra.signs import Signs
from tutor.algebra.vector import Vector
from tutor.errors import TutorError, located
from tutor.model.direction import RIGHT, Direction, along
from tutor.model.structure import UNNAMED, Kind, Segment, Span, Structure, fresh_names, joined
from tutor.model.units import LENGTH
from tutor.reading import places
from tutor.reading.expressions import plain
from tutor.reading.source import Node
from tutor.reading.values import Values


@dataclass
class Geometry:
    """The points read so far, and what has had to be assumed about their order."""

    kind: Kind
    values: Values
    points: dict[str, Vector]
    lines: dict[str, int | None]
    in_space: bool
    signs: Signs

    def assume(self, smaller: Expr, larger: Expr) -> None:
        self.signs = self.signs.assuming(smaller, larger)
        if not self.signs.consistent:
            given = "the given values" if self.values.given else "the order of the other points and assumptions"
            raise TutorError(f"{smaller} < {larger} does not agree with {given}")

    def settle(self, first: Expr, second: Expr) -> None:
        """If the symbols leave the order of two coordinates open, record it: as given, or else as listed."""
        if self.signs.proved(difference(second, first)) is None:
            if self.signs.with_given(second - first) == 0:
                raise TutorError(f"the given values make {first} equal to {second}; write one of them for both")
            self.assume(*((second, first) if self.signs.with_given(second - first) == -1 else (first, second)))

    def settle_points(self, first: str, second: str, axis: int) -> None:
        """In a frame or truss: a span L is the longer, and otherwise the point listed later lies further on."""
        pair = [self.points[name][axis] for name in (first, second)]
        if self.signs.proved(difference(pair[1], pair[0])) is None:
            listed = [self.points[name][axis] for name in self.points if name in (first, second)]
            spans = [value.is_number or any(each.name in "Ll" for each in value.free_symbols) for value in listed]
            self.settle(*(sorted(listed, key=self.signs.number) if any(spans) else listed))


def read_points(node: Node, kind: Kind, values: Values) -> Geometry:
    example = "{A: 0, B: L}" if kind == "beam" else "{A: [0, 0], B: [4, 3]}"
    points: dict[str, Vector] = {}
    lines: dict[str, int | None] = {}
    sizes = set()
    for key, value in node.mapping(example):
        name = key.scalar("a point's name")
        if not re.fullmatch(places.POINT_NAME, name) or len(name) > 12:
            raise key.error(f"'{name}' cannot name a point; use a few letters and digits, as in {example}")
        if value.text == "":
            raise key.error(f"{name} has no place; write it as in {example}, and decimals with a point")
        with located(value.line):
            coordinates = [values.read(text, LENGTH) for text in _coordinates(value, kind, name)]
        if kind == "beam":
            _refuse_points_in(
                coordinates[0],
                {name for name in points if name.isupper()} - {"L"} - {*map(str, values.given)},
                value.line,
            )
        sizes.add(len(coordinates))
        if len(sizes) > 1:
            raise key.error(f"{name} has {len(coordinates)} coordinates, unlike the points before it")
        points[name], lines[name] = Vector(*coordinates), key.line
    if len(points) < 2:
        raise node.error(f"a {kind} needs at least two points, as in {example}")
    return place_points(kind, values, points, lines, sizes == {3})


def place_points(
    kind: Kind, values: Values, points: dict[str, Vector], lines: dict[str, int | None], in_space: bool = False
) -> Geometry:
    lengths = dict.fromkeys(value for place in points.values() for value in place)
    signs = Signs(given={name: given.value for name, given in values.given.items()}, lengths=lengths)
    for name, place in points.items():
        if not all(map(math.isfinite, signs.place(place))):
            raise TutorError(f"the place of {name} is not a real number", lines[name])
    return Geometry(kind, values, points, lines, in_space, signs)


def _refuse_points_in(value: Expr, names: Collection[str], line: int | None = None) -> None:
    for name in sorted(each.name for each in value.free_symbols if each.name in names):
        raise TutorError(f"{name} is a point and cannot stand in a formula; write the distance from the left", line)


def _coordinates(node: Node, kind: Kind, name: str) -> list[str]:
    if kind == "beam":
        if node.text is None:
            raise node.error(f"a beam's point is one coordinate, as {name}: 3; for [x, y] write `kind: frame`")
        return [node.text]
    if node.text is not None:
        node = Node(node.line, re.sub(r"^\((.*)\)$", r"\1", node.text.strip()))
    texts = [entry.scalar("a coordinate") for entry in node.items("coordinates")]
    if len(texts) not in ((2, 3) if kind == "truss" else (2,)):
        forms = "[x, y] or [x, y, z]" if kind == "truss" else "[x, y]"
        raise node.error(f"write the place of {name} as {forms}, in square brackets and with decimal points")
    return texts


def read_assumptions(node: Node, geometry: Geometry) -> None:
    for entry in node.items("inequalities"):
        parts = re.split(r"\s*([<>])=?\s*", plain(entry.scalar("an inequality")))
        if len(parts) < 3:
            raise entry.error(f"cannot read the assumption '{entry.text}'; write it as in a < L/2")
        with located(entry.line):
            sides = [geometry.values.measure(text).value for text in parts[::2]]
            for (left, right), relation in zip(pairwise(sides), parts[1::2], strict=True):
                smaller, larger = (left, right) if relation == "<" else (right, left)
                if geometry.signs.proved(larger - smaller) != 1:
                    geometry.assume(smaller, larger)


def order_beam_points(geometry: Geometry) -> None:
    listed = list(geometry.points.items())
    for apart in range(1, len(listed)):
        for (first, here), (second, there) in zip(listed, listed[apart:], strict=False):
            with located(geometry.lines[second]):
                if equal(here.x, there.x):
                    raise TutorError(f"{first} and {second} are at the same place; keep one of them")
                geometry.settle(here.x, there.x)


def beam_coordinate(text: str, geometry: Geometry, decisive: Iterable[str] = ()) -> Expr:
    """A coordinate on the beam. Its order against the `decisive` points changes answers, so is never assumed."""
    if re.fullmatch(r"[A-Z]\d*'*|[A-Za-z]\d+", text) and geometry.values.named(text) not in _known(geometry):
        places.point(text, geometry.points)
    # Among points that are all numbers, `c` is a slip for C; but `a` is the usual name of an unknown distance.
    if text != "a" and not _known(geometry) and any(name.lower() == text.lower() for name in geometry.points):
        places.point(text, geometry.points)
    x = geometry.values.read(text, LENGTH)
    strangers = {each.name for each in x.free_symbols - _known(geometry)}
    _refuse_points_in(x, strangers.intersection(geometry.points))
    if capitals := sorted(name for name in strangers if name.isupper()):
        raise TutorError(
            f"{capitals[0]} in '{text}' is no length of this beam; write a point, or a distance from the left"
        )
    names = sorted(geometry.points, key=lambda name: geometry.signs.number(geometry.points[name].x))
    first, last = geometry.points[names[0]].x, geometry.points[names[-1]].x
    if -1 in (geometry.signs.with_given(x - first), geometry.signs.with_given(last - x)):
        raise TutorError(f"{text} is not on the beam, which runs from {first} to {last}")
    geometry.settle(first, x)
    geometry.settle(x, last)
    for name in names:
        other = geometry.points[name].x
        if name in decisive and geometry.signs.with_given(x - other) is None:
            raise TutorError(f"is {text} left or right of {name}? Say which, as in `assume: [{text} < {other}]`")
        geometry.settle(*((other, x) if name.startswith(UNNAMED) else sorted((other, x), key=geometry.signs.number)))
    return x


def _known(geometry: Geometry) -> set[Expr]:
    """The symbols that the beam's points, the assumptions and the given values speak of."""
    stated = [*geometry.signs.lengths, *geometry.values.given, *(x for pair in geometry.signs.order for x in pair)]
    return {name for value in stated for name in value.free_symbols}


def beam_point(text: str, geometry: Geometry, decisive: Iterable[str] = ()) -> str:
    """The point that a name or a coordinate means, made if there is none yet."""
    if text in geometry.points:
        return text
    x = beam_coordinate(text, geometry, decisive)
    name = next((name for name, place in geometry.points.items() if equal(place.x, x)), f"{UNNAMED}{x}")
    geometry.points.setdefault(name, Vector(x))
    return name


def name_the_middle(geometry: Geometry) -> None:
    """A half of the beam has a support there, whose reactions need a letter."""
    xs = sorted((each.x for each in geometry.points.values()), key=geometry.signs.number)
    for name, place in list(geometry.points.items()):
        if name.startswith(UNNAMED) and equal(2 * place.x, xs[0] + xs[-1]):
            geometry.points[next(fresh_names(geometry.points))] = geometry.points.pop(name)


def beam(geometry: Geometry) -> Structure:
    points = dict(sorted(geometry.points.items(), key=lambda item: geometry.signs.number(item[1].x)))
    names = tuple(points)
    member = joined(names[0], names[-1])
    segments = tuple(Segment(a, b, RIGHT, difference(points[b].x, points[a].x), member) for a, b in pairwise(names))
    return Structure("beam", points, (Span(names, segments),), ())


def framework(members: list[Node], bars: list[Node], geometry: Geometry, arches: Sequence[Span] = ()) -> Structure:
    """A frame or a truss, from its straight members that bend, its pin-ended bars and its arches."""
    taken: dict[frozenset[str], str] = {}

    def span(node: Node, bends: bool) -> Span:
        with located(node.line):
            name = node.scalar("a member's name")
            start, end = places.two_points(name, geometry.points)
            if geometry.points[start] == geometry.points[end]:
                raise TutorError(f"{name} has no length: {start} and {end} are at the same place")
            geometry.settle_points(
                start, end, next(n for n in range(3) if geometry.points[start][n] != geometry.points[end][n])
            )
            chain = _points_along(start, end, geometry) if bends else [start, end]
            for pair in pairwise(chain):
                if (other := taken.get(frozenset(pair))) is not None:
                    raise TutorError(f"{name} repeats or overlaps {other}; list each member once")
                taken[frozenset(pair)] = name
            return Span(tuple(chain), tuple(_segment(a, b, joined(start, end), geometry) for a, b in pairwise(chain)))

    spans = (*arches, *(span(node, True) for node in members))
    links = tuple(span(node, False).segments[0] for node in bars)
    touched = {name for pair in taken for name in pair} | {name for arch in arches for name in arch.points}
    seen: dict[Vector, str] = {}
    for name, place in geometry.points.items():
        if name not in touched:
            raise TutorError(_unreached(name, spans, geometry), geometry.lines[name])
        if seen.setdefault(place, name) != name:
            raise TutorError(f"{seen[place]} and {name} are at the same place; keep one", geometry.lines[name])
    return Structure(geometry.kind, geometry.points, spans, links, geometry.in_space)


def _unreached(name: str, members: Iterable[Span], geometry: Geometry) -> str:
    here = geometry.signs.place(geometry.points[name])
    for member in (each for each in members if not each.arc):
        start, end = (geometry.signs.place(geometry.points[member.points[n]]) for n in (0, -1))
        if math.dist(start, here) + math.dist(here, end) < 1.0001 * math.dist(start, end):
            return f"{name} just misses the member {member.name}; give its place exactly, with a fraction such as 16/3"
    return f"no member reaches {name}; add one, or take the point out"


def _segment(start: str, end: str, member: str, geometry: Geometry) -> Segment:
    run = geometry.points[end] - geometry.points[start]
    axis = next(axis for axis, leg in enumerate(run) if leg != 0)
    direction = along(run, geometry.signs)
    if geometry.in_space and direction.axis is None:
        direction = Direction(run, square_root(run.dot(run)))  # As in the table of projections, not in lowest terms.
    return Segment(
        start, end, direction, quotient(product(run[axis], direction.hypotenuse), direction.legs[axis]), member
    )


def _points_along(start: str, end: str, geometry: Geometry) -> list[str]:
    points = geometry.points
    run = points[end] - points[start]
    axis = 0 if run.x != 0 else 1
    forward = geometry.signs.as_drawn(run[axis])

    def reach(name: str) -> Expr:
        return tidy(forward * points[name][axis])

    def before(first: str, second: str) -> bool:
        geometry.settle_points(first, second, axis)
        return geometry.signs.number(reach(first)) < geometry.signs.number(reach(second))

    in_line = [name for name in points if name not in (start, end) and _collinear(start, end, name, geometry)]
    inside = [name for name in in_line if before(start, name) and before(name, end)]
    for pair in combinations(inside, 2):
        if points[pair[0]] == points[pair[1]]:
            raise TutorError(f"{pair[0]} and {pair[1]} are at the same place; keep one", geometry.lines[pair[1]])
        before(*pair)
    return [start, *sorted(inside, key=lambda name: geometry.signs.number(reach(name))), end]


def _collinear(start: str, end: str, name: str, geometry: Geometry) -> bool:
    a, b, c = (geometry.points[each] for each in (start, end, name))
    (ax, ay, _), (bx, by, _), (cx, cy, _) = map(geometry.signs.place, (a, b, c))
    near = abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) < 1e-6 * math.dist((ax, ay), (bx, by)) ** 2
    return near and (b - a).cross(c - a) == 0
