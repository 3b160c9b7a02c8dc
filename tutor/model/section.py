"""A cross-section, and what can be asked of it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

import sympy as sp
from sympy import Expr

from tutor.algebra.exact import tidy, total
from tutor.algebra.regions import Region
from tutor.algebra.signs import Signs
from tutor.algebra.vector import Vector
from tutor.errors import TutorError
from tutor.model.calculation import Calculation
from tutor.model.quantities import Group, Named, Question, Side
from tutor.model.shapes import Part, edges, landmarks
from tutor.model.units import AREA, FIRST_MOMENT, FORCE, INERTIA, LENGTH, MOMENT, PURE, STRESS, Dimension

NEUTRAL_AXIS = "y\u0304"
_TENSION = ("tension", "compression")
NAMES = {
    "area": Named("A", "", AREA),
    **{f"{axis}bar": Named(f"{axis}\u0304", "", LENGTH) for axis in "xy"},
    **{f"I_{sub}": Named("I", sub, INERTIA) for sub in ("x", "y", "xy", "1", "2")},
    **{f"Ibar_{sub}": Named("I\u0304", sub, INERTIA) for sub in ("x", "y", "xy")},
    "theta_p": Named("θ", "p", PURE, angle=True),
    "J": Named("J", "", INERTIA),
    **{f"r_{axis}": Named("r\u0304", axis, LENGTH) for axis in "xy"},
    **{f"S_{fibre}": Named("S", fibre, FIRST_MOMENT) for fibre in ("top", "bottom")},
    "max(sigma)": Named("σ", "max", STRESS, senses=_TENSION),
    "min(sigma)": Named("σ", "min", STRESS, senses=_TENSION),
    "absmax(sigma)": Named("|σ|", "max", STRESS),
    "max(tau)": Named("τ", "max", STRESS),
    "where(max(tau))": Named("y", "τ", LENGTH),
}
AT_A_HEIGHT = {
    "Q": Named("Q", "", FIRST_MOMENT),
    "t": Named("t", "", LENGTH),
    "tau": Named("τ", "", STRESS),
    "sigma": Named("σ", "", STRESS, senses=_TENSION),
}
GROUPS = {
    "centroid": ("area", "xbar", "ybar"),
    "moments of inertia": ("Ibar_x", "Ibar_y"),
    "principal axes": ("I_1", "I_2", "theta_p"),
    "stresses": ("max(sigma)", "min(sigma)", "max(tau)"),
}


def in_plain(size: Expr) -> str:
    """For a message."""
    return f"{float(size):.6g}" if size.is_number else str(size)


@dataclass(frozen=True, eq=False)
class Section(Calculation):
    """Its `signs` have sample values at which its parts fit together. `sample` has those of its own symbols."""

    title, method, home = "Cross-section", "composite-parts", "cross_sections.stage"
    parts: tuple[Part, ...]
    signs: Signs
    sample: dict[Expr, float]
    shear: Expr | None = None
    moment: Expr | None = None
    of_a_beam: bool = False

    def number(self, value: Expr) -> float:
        return self.signs.number(value)

    @property
    def free_sample(self) -> dict[Expr, float]:
        return {name: value for name, value in self.sample.items() if name not in self.signs.given}

    def scaled(self, factor: Expr) -> "Section":
        return replace(self, parts=tuple(each.scaled(factor) for each in self.parts))

    @cached_property
    def region(self) -> Region:
        return Region((part.sign, edge) for part in self.parts for edge in edges(part, self.number))

    @cached_property
    def _landmarks(self) -> list[Vector]:
        return [each for part in self.parts for each in landmarks(part, self.number)]

    @property
    def places(self) -> list[Vector]:
        return self._landmarks

    @property
    def sized_loads(self) -> list[tuple[Expr, Dimension]]:
        return [each for each in ((self.shear, FORCE), (self.moment, MOMENT)) if each[0] is not None]

    @property
    def usual_groups(self) -> list[str]:
        return ["centroid", "moments of inertia", *["stresses"] * bool(self.sized_loads)]

    @cached_property
    def levels(self) -> list[Expr]:
        """The heights at which the width changes its law, from the lowest fibre to the highest."""
        ordered = sorted((each.y for each in self._landmarks), key=self.number)
        apart = [ordered[0], *(b for a, b in pairwise(ordered) if self.number(b) - self.number(a) > self.region.hair)]
        solid = [n for n, pair in enumerate(pairwise(apart)) if self._is_solid(sum(map(self.number, pair)) / 2)]
        return apart[solid[0] : solid[-1] + 2] if solid else []

    def _is_solid(self, y: float) -> bool:
        return self.region.width(y) > 1e3 * self.region.hair

    @cached_property
    def _moments(self) -> list[Expr]:
        terms = []
        for part in self.parts:
            (area, first, second), y = (part.sign * each for each in part.moments), part.corner.y
            terms.append((area, first + area * y, second + 2 * first * y + area * y**2))
        return [total(each) for each in zip(*terms, strict=True)]

    @cached_property
    def neutral_axis(self) -> Expr:
        return tidy(self._moments[1] / self._moments[0])

    @property
    def inertia(self) -> Expr:
        """The I of a beam that has this section."""
        return tidy(self._moments[2] - self._moments[1] ** 2 / self._moments[0])

    def height(self, place: str | Expr) -> Expr:
        if isinstance(place, str):
            return {"top": self.levels[-1], "bottom": self.levels[0], NEUTRAL_AXIS: self.neutral_axis}[place]
        return place

    def beside(self, y: Expr, side: Side) -> float:
        """A height just to that side, or with none, to whichever is within the section."""
        above = side == "+" or (not side and self.number(y) < self.number(self.levels[-1]) - self.region.hair)
        return self.number(y) + (4 if above else -4) * self.region.hair

    def reach(self, part: Part) -> tuple[float, float]:
        heights = [self.number(each.y) for each in landmarks(part, self.number)]
        return min(heights), max(heights)

    def chords(self, y: Expr, side: Side) -> list[tuple[int, Expr]]:
        """The sign and width of each part at a height."""
        near = self.beside(y, side)
        cut = (part for part in self.parts if self.reach(part)[0] < near < self.reach(part)[1])
        chords = ((part.sign, part.chord(y, near, self.number)) for part in cut)
        return [(sign, width) for sign, width in chords if self.number(width) > self.region.hair]

    def width(self, y: Expr, side: Side) -> float:
        return math.fsum(sign * self.number(each) for sign, each in self.chords(y, side))

    def is_outermost(self, y: Expr) -> bool:
        return any(abs(self.number(y) - self.number(self.levels[n])) <= self.region.hair for n in (0, -1))

    def jumps(self, y: Expr) -> bool:
        return not self.is_outermost(y) and abs(self.width(y, "+") - self.width(y, "-")) > 100 * self.region.hair

    def beyond(self, y: Expr, way: int) -> list[tuple[int, Part]]:
        """The pieces above (`way` +1) or below a height, each with the number of the part that it is of."""
        found: list[tuple[int, Part]] = []
        for n, part in enumerate(self.parts, 1):
            near, far = sorted(way * (each - self.number(y)) for each in self.reach(part))
            if far > self.region.hair:
                found += [(n, each) for each in (part.cut(y, way, self.number) if near < -self.region.hair else [part])]
        return found

    def refuse_gaps(self) -> None:
        sides: tuple[Side, ...] = ("-", "+")
        for y in self.levels[1:-1]:
            if any(self.width(y, side) <= 100 * self.region.hair for side in sides):
                raise TutorError(
                    f"the section has no width at y = {in_plain(y)}, so no shear can pass there; join its parts"
                )

    def shear_per_force(self, y: float) -> float:
        """Q/t, in floats."""
        width = self.region.width(y)
        return self.region.moment_above(y, self.number(self.neutral_axis)) / width if width > 0 else 0.0

    def shear_peaks(self) -> list[tuple[str | Expr, Side]]:
        """Where Q/t is greatest: at the neutral axis, where the width jumps, or within a band whose sides slope."""
        sides: tuple[Side, ...] = ("-", "+")
        places: list[str | Expr] = [NEUTRAL_AXIS, *self.levels[1:-1]]
        found = [(each, side) for each in places for side in (sides if self.jumps(self.height(each)) else ("",))]
        found += [(peak, "") for low, high in pairwise(self.levels) if (peak := self._peak(low, high)) is not None]
        sizes = [self.shear_per_force(self.beside(self.height(place), side)) for place, side in found]
        return [each for each, size in zip(found, sizes, strict=True) if size > (1 - 1e-6) * max(sizes)]

    def _peak(self, low: Expr, high: Expr) -> Expr | None:
        bottom, depth = self.number(low), self.number(high) - self.number(low)

        def size(share: float) -> float:
            return self.shear_per_force(bottom + share * depth)

        share = max((n / 64 for n in range(1, 64)), key=size)
        for step in (0.5**n for n in range(7, 28)):
            share = max((share, share - step, share + step), key=size)
        if not 1e-4 < share < 1 - 1e-4:
            return None
        simple = Fraction(share).limit_denominator(100)
        return tidy(low + (sp.Rational(simple) if abs(simple - share) < 1e-6 else sp.Float(share, 30)) * (high - low))

    def spelt_out(self, question: Question) -> Iterator[Question]:
        asked = question.quantity
        if isinstance(asked, Group):
            lacking = {"sigma": self.moment is None, "tau": self.shear is None}
            names = [each for each in GROUPS[asked.name] if self.of_a_beam or not lacking.get(each[4:-1])]
            yield from (Question(each, NAMES[each], question.line) for each in names)
        elif (
            isinstance(asked, Named)
            and asked.letter in "tτ"
            and asked.place is not None
            and not asked.side
            and self.jumps(self.height(asked.place))
        ):
            stem, bracket, rest = question.spelling.partition(") at ")
            stem = stem if bracket else stem.rstrip()[:-1]
            yield Question(f"{stem}-{bracket or ')'}{rest}", replace(asked, side="-"), question.line)
            yield Question(f"{stem}+{bracket or ')'}{rest}", replace(asked, side="+"), question.line)
        else:
            yield question
