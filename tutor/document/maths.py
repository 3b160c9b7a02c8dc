"""Displayed maths: a tree that keeps `(2q)(L)(L/2)` as written, and can still be evaluated."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

from sympy import Expr, S

from tutor.algebra.sharing import Shared, remembered

THIN_SPACE = "\u2009"
BAR = "\u0304"  # over the letter before it


class Math(Shared):
    __slots__ = ()


@dataclass(frozen=True, slots=True, eq=False)
class Number(Math):
    """Never negative. `text` × 10^`exponent` is `value`, rounded."""

    value: Expr
    text: str
    exponent: int = 0


@dataclass(frozen=True, slots=True, eq=False)
class Name(Math):
    """A symbol, an unknown, a point or a member. `value` is the symbol that it stands for."""

    letter: str
    sub: str = ""
    sup: str = ""
    argument: Math | None = None
    value: Expr | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Sum(Math):
    """(sign, term) pairs. With `continued`, even a first plus is printed."""

    terms: tuple[tuple[int, Math], ...]
    continued: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Product(Math):
    factors: tuple[Math, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Group(Math):
    inner: Math
    brackets: str = "()"


@dataclass(frozen=True, slots=True, eq=False)
class Fraction(Math):
    above: Math
    below: Math
    style: Literal["stacked", "small", "slash"] = "stacked"


@dataclass(frozen=True, slots=True, eq=False)
class Power(Math):
    base: Math
    exponent: Math


@dataclass(frozen=True, slots=True, eq=False)
class Root(Math):
    inner: Math


@dataclass(frozen=True, slots=True, eq=False)
class Call(Math):
    function: str
    argument: Math


@dataclass(frozen=True, slots=True, eq=False)
class Degrees(Math):
    inner: Math


@dataclass(frozen=True, slots=True, eq=False)
class Integral(Math):
    integrand: Math
    variable: Name
    lower: Math
    upper: Math


@dataclass(frozen=True, slots=True, eq=False)
class Matrix(Math):
    rows: tuple[tuple[Math, ...], ...]
    brackets: bool = True


@dataclass(frozen=True, slots=True, eq=False)
class Measure(Math):
    """A size with its unit (as `kN*m`) and its sense. `sign` is −1 where that sense is the negative one.

    `scale` is the size of its unit in those of the problem.
    """

    size: Math
    unit: str = ""
    sense: Math | None = None
    sign: int = 1
    scale: Expr | int = 1


@dataclass(frozen=True, slots=True, eq=False)
class Chain(Math):
    """`a = b = c`, with one of = ≈ < > ≤ ≥ between each two items."""

    items: tuple[Math, ...]
    relations: str


@dataclass(frozen=True, slots=True, eq=False)
class Row(Math):
    """Things side by side that state nothing together, such as the label of an equation."""

    items: tuple[Math, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Mark(Math):
    """A lone sign: an arrow, Σ, a tick, a comma, or a gap (space, or em space for a wide one)."""

    glyph: str


@dataclass(frozen=True, slots=True, eq=False)
class Word(Math):
    text: str


@dataclass(frozen=True, slots=True, eq=False)
class Boxed(Math):
    inner: Math


GAP, WIDE_GAP = Mark(" "), Mark("\u2003")


def equals(*items: Math) -> Chain:
    return Chain(items, "=" * (len(items) - 1))


def row(*items: Math) -> Row:
    return Row(items)


def listed(items: Iterable[Math]) -> Row:
    return Row(tuple(part for item in items for part in (Mark(","), WIDE_GAP, item))[2:])


@remembered
def product(*factors: Math) -> Math:
    return factors[0] if len(factors) == 1 else Product(tuple(map(_kept_whole, factors)))


def _kept_whole(factor: Math) -> Math:
    return Group(factor) if isinstance(factor, Sum) and len(factor.terms) > 1 else factor


def matrix(rows: Iterable[Iterable[Math]]) -> Matrix:
    return Matrix(tuple(tuple(map(flat, each)) for each in rows))


def column(items: Iterable[Math]) -> Matrix:
    return matrix([each] for each in items)


def negative(node: Math) -> Math:
    return Sum(((-1, enclosed(node)),))


def enclosed(node: Math) -> Math:
    """In brackets if it is a sum or has a sign."""
    return Group(node) if isinstance(node, Sum) else node


def grouped(node: Math) -> Math:
    return node if isinstance(node, Group) else Group(node)


def signed(node: Math) -> tuple[tuple[int, Math], ...]:
    """As terms of a sum."""
    return node.terms if isinstance(node, Sum) else ((1, node),)


def summed(terms: Iterable[tuple[int, Math]]) -> Math:
    if not (terms := tuple(terms)):
        return Number(S.Zero, "0", 0)
    return terms[0][1] if len(terms) == 1 and terms[0][0] > 0 else Sum(terms)


def _parts(value: Any) -> Iterator[Math]:
    if isinstance(value, Math):
        yield value
    elif isinstance(value, tuple):
        for item in value:
            yield from _parts(item)


def walk(node: Math) -> Iterator[Math]:
    yield node
    for child in _parts(tuple(node.parts)):
        yield from walk(child)


def _each(part: Any, change: Callable[[Math], Math]) -> Any:
    if isinstance(part, Math):
        return change(part)
    return tuple([_each(each, change) for each in part]) if isinstance(part, tuple) else part


def _with_children(node: Math, change: Callable[[Math], Math]) -> Math:
    if isinstance(node, Number | Mark | Word) or (isinstance(node, Name) and node.argument is None):
        return node
    return type(node)(*[_each(each, change) for each in node.parts])


def rewritten(node: Math, rule: Callable[[Math], Math]) -> Math:
    """The tree with a rule applied to every node, leaves first."""
    return rule(_with_children(node, lambda child: rewritten(child, rule)))


@remembered
def flat(node: Math) -> Math:
    """On one line, `3qL²/2`, as for a label, a sentence or a terminal."""
    return _slashed(_with_children(node, flat))


def _is_slash(node: Math) -> bool:
    return isinstance(node, Fraction) and node.style == "slash"


def _slashed(node: Math) -> Math:
    match node:
        case Fraction(style="small"):
            return node
        case Fraction(above, below, _):
            ends_open = isinstance(above.factors[-1] if isinstance(above, Product) else above, Call | Integral)
            above = Group(above) if isinstance(above, Sum | Fraction) or ends_open else above
            compound = isinstance(below, Sum | Product | Fraction | Call | Measure) or (
                isinstance(below, Number) and below.exponent
            )
            below = Group(below) if compound else below
            return Fraction(above, below, "slash")
        case Product(factors) if any(map(_is_slash, factors)):
            return Product(tuple(Group(factor) if _is_slash(factor) else factor for factor in factors))
        case Call(function, argument) if _is_slash(argument):
            return Call(function, Group(argument))
    return node
