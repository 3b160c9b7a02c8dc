"""How stiff each member is. What the problem leaves out stays a symbol."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from sympy import Expr

from tutor.algebra.exact import ONE, ZERO, quotient, symbol, tidy, times, total
from tutor.model.direction import Direction
from tutor.model.loads import Misfit, SupportMovement
from tutor.model.problem import Problem
from tutor.model.structure import Segment, Structure
from tutor.model.units import PROPERTIES


def stated(structure: Structure, name: str, segment: Segment) -> Expr:
    return structure.properties.get(name, {}).get(segment, symbol(name))


def _product(structure: Structure, section: str, segment: Segment) -> Expr:
    whole = structure.properties.get(f"E{section}", {}).get(segment)
    return times(stated(structure, "E", segment), stated(structure, section, segment)) if whole is None else whole


def flexural(structure: Structure, segment: Segment) -> Expr:
    return _product(structure, "I", segment)


def axial(structure: Structure, segment: Segment) -> Expr | None:
    """None for a member that does not stretch: one that bends, and was given no area."""
    given = any(segment in structure.properties.get(name, {}) for name in ("A", "EA"))
    return _product(structure, "A", segment) if given or structure.bar(*segment.ends) is segment else None


def misfit(structure: Structure, load: Misfit, segment: Segment) -> Expr:
    """How much longer a segment becomes with no force in it."""
    if segment not in load.segments:
        return ZERO
    if load.cause == "temperature":
        return times(stated(structure, "alpha", segment), load.size, segment.length)
    return tidy(load.size * segment.length / total(each.length for each in load.segments))


@dataclass(frozen=True)
class Rigidities:
    """The structure with its E, I and A as symbols, so that answers come first over EI. `values` go in last."""

    structure: Structure
    values: dict[Expr, Expr]

    def flexural(self, segment: Segment) -> Expr:
        return flexural(self.structure, segment)

    def axial(self, segment: Segment) -> Expr | None:
        return axial(self.structure, segment)

    @cached_property
    def bending(self) -> Expr:
        """The EI of which each member's is a multiple."""
        return common_symbols(self.flexural(each) for each in self.structure.segments)

    def ratio(self, segment: Segment) -> Expr:
        return quotient(self.flexural(segment), self.bending)

    def numeric(self, value: Expr) -> Expr:
        return tidy(value.xreplace(self.values)) if self.values else value

    def in_numbers(self) -> "Rigidities":
        """With the values put in from the start."""
        stated = self.structure.properties.items()
        properties = {name: {each: self.numeric(size) for each, size in sizes.items()} for name, sizes in stated}
        return Rigidities(replace(self.structure, properties=properties), {})


def common_symbols(values: Iterable[Expr]) -> Expr:
    parts = (value.as_independent(*value.free_symbols, as_Add=False)[1] for value in values if value.free_symbols)
    return next(parts, ONE)


def in_symbols(problem: Problem) -> Rigidities:
    structure, values = problem.structure, {}
    properties = {name: dict(each) for name, each in structure.properties.items()}
    named = {name for each in properties.values() for value in each.values() for name in value.free_symbols}
    stretching = [each for each in (*structure.segments, *structure.bars) if axial(structure, each) is not None]
    users = {"E": [*structure.segments, *stretching], "I": structure.segments, "A": stretching}
    for name, segments in (users | {"EI": users["I"], "EA": users["A"]}).items():
        sizes = [stated(structure, name, each) for each in segments]
        free = symbol(name) not in {*named, *problem.length_symbols, *problem.load_symbols}
        if sizes and free and all(size.is_number for size in sizes) and ("A" not in name or len(set(sizes)) == 1):
            values[symbol(name)] = least = min(sizes)
            properties[name] = {each: size / least * symbol(name) for each, size in zip(segments, sizes, strict=True)}
    springs = (each.stiffness for support in structure.supports for each in support.restraints if each.stiffness)
    named |= {*map(symbol, PROPERTIES), *(name for each in springs for name in each.free_symbols)}
    values |= {name: given.value for name, given in problem.given.items() if name in named - problem.length_symbols}
    return Rigidities(replace(structure, properties=properties), values)


def movement(problem: Problem, point: str, direction: Direction | None) -> Expr:
    """How far the ground under a support moves in a direction, or with none, turns."""
    moved = (load for load in problem.loads if isinstance(load, SupportMovement) and load.point == point)
    return total(load.along(direction) for load in moved)
