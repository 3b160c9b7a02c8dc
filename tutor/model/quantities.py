"""The things that can be asked for."""

from dataclasses import dataclass, field
from typing import Literal

from sympy import Expr

from tutor.model.structure import Segment, Span, Structure
from tutor.model.units import DIMENSIONS, FORCE, LENGTH, MOMENT, Dimension

Side = Literal["", "-", "+"]


@dataclass(frozen=True)
class Group:
    name: str


@dataclass(frozen=True)
class Reaction:
    point: str
    component: str  # x, y, z, R or M


@dataclass(frozen=True)
class BarForce:
    start: str
    end: str


@dataclass(frozen=True)
class PinForce:
    point: str
    axis: int
    member: str
    segment: Segment  # of that member, at the pin


@dataclass(frozen=True)
class InternalForce:
    """N, V or M at `distance` along a span. `place` is the point's name, or the coordinate as it was asked."""

    letter: str
    span: Span
    distance: Expr
    place: str | Expr
    side: Side = ""


@dataclass(frozen=True)
class EndMoment:
    """The counter-clockwise moment on the first end of a span."""

    span: Span


@dataclass(frozen=True)
class Function:
    """N, V, M, the slope θ or the deflection v along a span, as a function of x."""

    letter: str
    span: Span


@dataclass(frozen=True)
class Extremum:
    """With no span, over the whole structure. With `where`, its place is asked and not its value."""

    kind: Literal["max", "min", "absmax"]
    letter: str
    span: Span | None
    where: bool = False


@dataclass(frozen=True)
class Displacement:
    """u, v, w or θ of a point. Where its sides move apart, that of `segment`, which is called by `side`."""

    letter: str
    point: str
    segment: Segment | None = None
    side: str = ""


@dataclass(frozen=True)
class DesignUnknown:
    symbol: Expr


Force = Reaction | BarForce | PinForce | InternalForce | EndMoment
Effect = Force | Displacement


@dataclass(frozen=True)
class Influence:
    """The influence line of an effect; or its ordinate at x, which was asked as `place`."""

    effect: Effect
    x: Expr | None = None
    place: str | Expr = ""
    side: Side = ""


@dataclass(frozen=True)
class Worst:
    """Under the dead load, and the live load wherever it does most."""

    kind: Literal["max", "min", "absmax"]
    effect: Effect


@dataclass(frozen=True)
class Named:
    """An answer of a calculation, as `letter`_`sub`(`place` `side`). One of a beam's section is `at` a place on it."""

    letter: str
    sub: str
    dimension: Dimension
    place: str | Expr | None = None
    side: Side = ""
    at: tuple[str | Expr, Side] | None = None
    senses: tuple[str, ...] = ()  # the words for positive and negative
    angle: bool = False
    needs: tuple["Question", ...] = field(default=(), compare=False)  # of the beam


Quantity = Named | Group | Effect | Function | Extremum | DesignUnknown | Influence | Worst


def sides_apart(structure: Structure, letter: str, point: str) -> list[Displacement]:
    """One for each side of a point that can move or turn on its own; none if they all go together."""
    freedoms = {"moment"} if letter == "θ" else {"shear", "axial"}
    freedoms -= {"u": {"shear"}, "v": {"axial"}}.get(letter, set()) if structure.kind == "beam" else set()
    segments = structure.segments_at[point]
    loose = [each for each in segments if structure.released(each, point) & freedoms]
    groups = structure.rigid_groups(point) if letter == "θ" else [segments]
    groups = [
        *filter(None, ([each for each in group if each not in loose] for group in groups)),
        *([each] for each in loose),
    ]
    if len(groups) < 2 and not (loose and (point in structure.support_at or structure.bars_at[point])):
        return []
    if len(segments) == 2 and segments[0].member == segments[1].member:
        return [Displacement(letter, point, each, "-" if each.end == point else "+") for each in segments]
    firsts = sorted((group[0] for group in groups), key=segments.index)
    return [Displacement(letter, point, each, each.member) for each in firsts]


@dataclass(frozen=True)
class Question:
    spelling: str
    quantity: Quantity
    line: int | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Design:
    """`unknown` is to make the two sides equal. Each is a factor, times the answer to a question if it has one."""

    unknown: Expr
    sides: tuple[tuple[Expr, Question | None], ...]


def dimension_of(quantity: Quantity) -> Dimension:
    match quantity:
        case Named():
            return quantity.dimension
        case Worst(_, effect):
            return dimension_of(effect)
        case Influence(effect):
            return Dimension(dimension_of(effect).force - 1, dimension_of(effect).length)
        case Extremum(where=True):
            return LENGTH
        case InternalForce(letter) | Function(letter) | Displacement(letter) | Extremum(_, letter):
            return DIMENSIONS[letter]
        case EndMoment() | Reaction(_, "M"):
            return MOMENT
    return FORCE


def is_deflection(question: Question) -> bool:
    asked = question.quantity
    return isinstance(asked, Displacement | Function | Extremum) and asked.letter in "uvwθ"
