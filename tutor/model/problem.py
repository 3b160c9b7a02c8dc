"""A whole problem, as read from its file."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from sympy import Expr

from tutor.algebra.exact import X
from tutor.algebra.signs import Signs, Triple
from tutor.algebra.vector import Vector
from tutor.model.calculation import Calculation
from tutor.model.loads import Live, Load, PointLoad, SpreadLoad
from tutor.model.quantities import Design, Question
from tutor.model.structure import Structure
from tutor.model.units import FORCE, INTENSITY, MOMENT, Dimension, Units

METHODS = (
    *("equilibrium", "joints", "sections", "force-triangle", "areas"),
    *("integration", "macaulay", "moment-area", "conjugate-beam", "virtual-work", "castigliano"),
    *("force", "least-work", "three-moment", "slope-deflection", "moment-distribution", "stiffness"),
    *("portal", "cantilever", "inflection-points", "muller-breslau", "symmetry", "gauss-jordan"),
)


@dataclass(frozen=True)
class Given:
    """A symbol's value in the problem's units. Its dimension is known if it was written with a unit."""

    value: Expr
    dimension: Dimension | None = None


@dataclass(frozen=True)
class Choices:
    """The values that a symbol may take: those `listed`, or `count` of them from the first by a `step`."""

    listed: tuple[Expr, ...]
    count: int
    step: Expr | None = None
    dimension: Dimension | None = None

    def __getitem__(self, n: int) -> Expr:
        return self.listed[n] if self.step is None else self.listed[0] + n * self.step


@dataclass(frozen=True)
class Conventions:
    """How a course writes and draws things. None of them changes what an answer's name means."""

    moment: str = "compression"  # the side of a member on which its moment is drawn
    shear: str = "V"
    decimal: str = "point"
    end_moments: str = "counter-clockwise"  # their positive sense in the working of the displacement methods


@dataclass(frozen=True, eq=False)
class Problem:
    structure: Structure
    loads: tuple[Load, ...]
    signs: Signs
    questions: tuple[Question, ...] = ()
    units: Units | None = None
    given: Mapping[Expr, Given] = field(default_factory=dict)
    methods: tuple[str, ...] = ()
    title: str = ""
    statement: str = ""
    lines: Mapping[str, int | None] = field(default_factory=dict)  # of the file's keys, for refusals
    conventions: Conventions = field(default_factory=Conventions)
    design: Design | None = None
    redundants: tuple[Question, ...] = ()
    vary: Mapping[Expr, Choices] = field(default_factory=dict)
    requirements: tuple[tuple[str, int | None], ...] = ()  # of a variant, each with its line
    put_in: Mapping[Expr, Given] = field(default_factory=dict)  # symbols that were read as their given values
    live: Live | None = None
    deck: tuple[str, ...] = ()
    deck_loads: tuple[SpreadLoad, ...] = ()  # which are among the `loads` as forces at the deck's points

    def bare(self, structure: Structure | None = None) -> "Problem":
        """Its structure, or another in its units and symbols, with no load on it and nothing asked."""
        return replace(
            self,
            structure=structure or self.structure,
            loads=(),
            questions=(),
            redundants=(),
            design=None,
            live=None,
            deck=(),
            deck_loads=(),
        )

    calculation: Calculation | None = None  # what the problem is about, if it has no structure
    section: Calculation | None = None  # the cross-section of a beam

    @cached_property
    def _places(self) -> list[Vector]:
        return self.calculation.places if self.calculation else list(self.structure.points.values())

    @cached_property
    def lengths(self) -> list[Expr]:
        return [value for place in self._places for value in place if value != 0]

    @property
    def has_forces(self) -> bool:
        return any(isinstance(load, PointLoad | SpreadLoad) for load in self.loads)

    @cached_property
    def sized_loads(self) -> list[tuple[Expr, Dimension]]:
        sizes = [(load.size, FORCE if load.direction else MOMENT) for load in self.loads if isinstance(load, PointLoad)]
        for load in self.loads:
            if isinstance(load, SpreadLoad):
                sizes += [(size, INTENSITY) for size in (load.ends if load.function is None else [load.function])]
        sizes += self.calculation.sized_loads if self.calculation else []
        if live := self.live:
            sizes += [
                *((each, FORCE) for each in live.axles),
                *[(live.uniform, INTENSITY)] * (live.uniform is not None),
            ]
        return [each for each in sizes if each[0] != 0]

    @cached_property
    def load_sizes(self) -> list[Expr]:
        return [size for size, _ in self.sized_loads]

    @cached_property
    def length_symbols(self) -> frozenset[Expr]:
        return frozenset(name for value in set(self.lengths) for name in value.free_symbols)

    @cached_property
    def load_symbols(self) -> frozenset[Expr]:
        return frozenset(name for size in self.load_sizes for name in size.free_symbols) - self.length_symbols - {X}

    @cached_property
    def _ranges(self) -> list[tuple[float, float]]:
        places = [self.signs.place(place) for place in self._places]
        return [(min(axis), max(axis)) for axis in zip(*places, strict=True)]

    @cached_property
    def extent(self) -> float:
        """The structure's greatest size along an axis, at the sample values."""
        return max(high - low for low, high in self._ranges)

    @cached_property
    def middle(self) -> Triple:
        x, y, z = ((low + high) / 2 for low, high in self._ranges)
        return x, y, z

    @cached_property
    def reading_order(self) -> dict[str, int]:
        """Each point's turn: along the members of a frame from its leftmost end, and otherwise left to right."""
        structure = self.structure
        names = sorted(structure.points, key=lambda name: self.signs.place(structure.points[name]))
        if structure.kind != "frame":
            return {name: turn for turn, name in enumerate(names)}
        order: dict[str, int] = {}
        pending = sorted(names, key=lambda name: len(structure.segments_at[name]) != 1)[::-1]
        while pending:
            if (name := pending.pop()) not in order:
                order[name] = len(order)
                pending += [segment.other(name) for segment in reversed(structure.segments_at[name])]
        return order
