"""One function drawn over an axis, with its value at every corner and extreme."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from sympy import Expr

from tutor.algebra.calculus import at, coefficients
from tutor.algebra.curves import Curve, Piece
from tutor.algebra.exact import X, difference, equal
from tutor.document import maths as m
from tutor.figures.canvas import Canvas, Layer, dot, unit
from tutor.figures.lettering import Lettering, name
from tutor.figures.placement import Spot, set_flat
from tutor.mechanics.profiles import Profile, value_of

_STEPS = 24
_VALUE_SIZE, _PLACE_SIZE = 8.5, 7.5
_INSET = 10.0
_LONGEST_LABEL = 13.0


@dataclass(frozen=True)
class Axis:
    """On paper: where x is zero, and the steps for one unit of x and one unit of the function."""

    origin: complex
    along: complex
    up: complex

    def __call__(self, x: float, value: float = 0.0) -> complex:
        return self.origin + self.along * x + self.up * value

    def ways(self, x: float) -> tuple[complex, complex]:
        """Along it and up from it."""
        return unit(self.along), unit(self.up)

    def between(self, start: float, end: float) -> list[complex]:
        """The corners that it has on the way."""
        return []


def values_of(curve: Curve) -> list[float]:
    return [value for piece in curve.pieces for value in _sampled(curve, piece)]


def _sampled(curve: Curve, piece: Piece) -> list[float]:
    powers = coefficients(piece.function)
    return piece.sampled(curve.signs, 1 if powers and len(powers) < 3 and not isinstance(curve, Profile) else _STEPS)


def draw_area(canvas: Canvas, curve: Curve, axis: Axis, colour: str = "unknown") -> None:
    """The curve, shaded down to its axis. Positive and negative parts differ in colour and carry their sign."""
    outline: list[tuple[float, float]] = []
    for piece in curve.pieces:
        start, end, values = curve.signs.number(piece.start), curve.signs.number(piece.end), _sampled(curve, piece)
        outline += [(start + (end - start) * n / (len(values) - 1), value) for n, value in enumerate(values)]
    outline = [(outline[0][0], 0.0), *outline, (outline[-1][0], 0.0)]
    for sign, part in _of_one_sign(outline, 1e-9 * max(abs(value) for _, value in outline)):
        points = [axis(*point) for point in part]
        fill = "unknownfill" if sign > 0 else "negativefill"
        canvas.line(
            [*points, *axis.between(part[-1][0], part[0][0])],
            None,
            0,
            fill=fill,
            closed=True,
            layer=Layer.SHADING,
            solid=False,
        )
        canvas.line(points, colour, 0.9, layer=Layer.BEHIND)


def _of_one_sign(outline: list[tuple[float, float]], noise: float) -> Iterator[tuple[int, list[tuple[float, float]]]]:
    part = outline[:1]
    for x, value in outline[1:]:
        before, last = part[-1]
        value = value if abs(value) > noise else 0.0
        if last * value <= 0 and last != 0:
            foot = (before + (x - before) * last / (last - value), 0.0)
            yield (1 if last > 0 else -1), [*part, foot]
            part = [foot]
        part = [*part, (x, value)] if value else [(x, 0.0)]


def draw_signs(canvas: Canvas, curve: Curve, axis: Axis) -> None:
    """A plus or minus inside each part that has room for it. Call it once the labels are placed."""
    for start, end, sign in curve.stretches():
        first, last = curve.signs.number(start), curve.signs.number(end)
        for x in (first + (last - first) * share for share in (0.5, 0.35, 0.65, 0.2, 0.8)):
            piece = next(each for each in curve.pieces if curve.signs.number(each.end) >= x)
            value = curve.signs.sampled_at({X: x}).number(piece.function)
            centre = axis(x, value / 2)
            if sign and abs(axis.up * value) > 13 and canvas.clear_at(centre, 3.6):
                for arm in (2.6, 2.6j)[: 1 + (sign > 0)]:
                    canvas.line([centre - arm, centre + arm], "faint", 0.6)
                break


def label_values(
    canvas: Canvas,
    curve: Curve,
    axis: Axis,
    write: Callable[[Expr], m.Math],
    neighbours: Sequence[Sequence[complex]] = ((), ()),
) -> None:
    """`neighbours` are the headings of the other members at each end.

    A value whose ordinate lies along one of them would be taken for that one's, so it stands across its own member.
    """
    number = curve.signs.number
    ends = {number(curve.pieces[0].start): 1, number(curve.pieces[-1].end): -1}

    def label(place: float, value: Expr, inward: int, shares: tuple[float, ...] = ()) -> None:
        if value != 0 and set_flat(write(value))[1].width < _LONGEST_LABEL * (1 if isinstance(curve, Profile) else 2):
            along, up = axis.ways(place)
            where, out = axis(place, number(value)), up * curve.signs.as_drawn(value)
            leaning = [unit(out + along * way) for way in ((inward, -inward) if inward else (1, -1))]
            ways = [leaning[0], out, leaning[1], -inward * along] if inward else [out, *leaning]
            ways = [out, *ways] if set_flat(write(value))[1].width > 4 else ways
            spots = [Spot(where, way, 2) for way in ways if way]
            spots[1:1] = [Spot(axis(each, number(value)), out, 2) for each in shares]
            if place in ends and any(dot(out, each) > 0.5 for each in neighbours[ends[place] < 0]):
                inset = min(_INSET, 0.05 * abs(axis(max(ends)) - axis(min(ends))))
                inset += abs(along.real) * _VALUE_SIZE * set_flat(write(value))[1].width / 2
                spots[:0] = [
                    Spot(axis(place) + along * ends[place] * each, -out, 2.5) for each in (inset, inset / 2, 0)
                ]
            canvas.label(write(value), [*spots, Spot(where, -out, 2.5)], "unknown", _VALUE_SIZE, rank=0)

    runs = [list(run) for _, run in groupby(curve.pieces, lambda each: each if each.function.has(X) else each.function)]
    pieces = [run[0]._replace(end=run[-1].end) for run in runs]
    for n, piece in enumerate(pieces):
        start, end = number(piece.start), number(piece.end)
        if not piece.function.has(X):
            label((start + end) / 2, piece.function, 0, (0.7 * start + 0.3 * end, 0.3 * start + 0.7 * end))
            continue
        if not n or not equal(pieces[n - 1].last, piece.first):
            label(start, piece.first, 1 if n else 0)
        following = pieces[n + 1] if n + 1 < len(pieces) else None
        if following is None or not equal(piece.last, following.first):
            label(end, piece.last, -1 if following else 0)
        elif following.function.has(X):
            label(end, piece.last, 0)
        for place in curve.as_drawn(curve.turns(piece)):
            value = (value_of if isinstance(curve, Profile) else at)(piece.function, place)
            canvas.line([axis(number(place)), axis(number(place), number(value))], "unknown", 0.4, dash="dashed")
            label(number(place), value, 0)


def label_zeros(canvas: Canvas, curve: Curve, axis: Axis, lettering: Lettering) -> None:
    along, up = unit(axis.along), unit(axis.up)
    for piece in curve.pieces:
        for place in curve.as_drawn(curve.zeros(piece)):
            where = axis(curve.signs.number(place))
            canvas.disc(where, 1.3, "unknown", "unknown", Layer.FRONT)
            told = m.row(name("x"), m.Mark("="), lettering.notation(place, "answer"))
            room = 0.6 * abs(axis.along) * curve.signs.number(difference(piece.end, piece.start)) / _PLACE_SIZE
            if set_flat(told)[1].width < min(_LONGEST_LABEL, max(room, _LONGEST_LABEL / 2)):
                ways = (unit(along * a + up * b) for a in (1, -1) for b in (0.8, -0.8))
                canvas.label(told, [Spot(where, way, 2.5) for way in ways], "faint", _PLACE_SIZE)
