"""The forces of one load case as the work methods need them, each segment with an origin of its own for x."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from sympy import Expr

from tutor.algebra.exact import ZERO, X, difference, tidy, total
from tutor.mechanics.unknowns import Unknown
from tutor.model.structure import Segment


class Origin(NamedTuple):
    """x runs from `point`, along the member or (`sense` −1) against it. The segment is from `near` to `far`."""

    point: str
    sense: int
    near: Expr
    far: Expr

    @property
    def distance(self) -> Expr:
        """From the segment's own start."""
        return difference(X, self.near) if self.sense > 0 else difference(self.far, X)

    def own_x(self, start: Expr) -> Expr:
        """In terms of an x that has the value `start` at the segment's own start."""
        run = difference(X, start)
        return total([self.near, run]) if self.sense > 0 else difference(self.far, run)


Origins = Mapping[Segment, Origin]


@dataclass
class Forces:
    """M and N of each segment in the x of its origin, the N of each bar, and the reactions."""

    inner: dict[tuple[str, Segment], Expr] = field(default_factory=dict)
    reactions: dict[Unknown, Expr] = field(default_factory=dict)

    def __call__(self, letter: str, segment: Segment) -> Expr:
        return self.inner.get((letter, segment), ZERO)

    def mapped(self, change: Callable[[Expr], Expr]) -> "Forces":
        return Forces(
            {key: tidy(change(value)) for key, value in self.inner.items()},
            {key: tidy(change(value)) for key, value in self.reactions.items()},
        )
