"""Each member's matrices and fixed-end forces, as the stiffness method prints them."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import sympy as sp
from sympy import Expr

from tutor.algebra.calculus import integral
from tutor.algebra.exact import HALF, ZERO, X, symbol, tidy, total
from tutor.document import maths as m
from tutor.document.blocks import Equation, series
from tutor.document.notation import whole
from tutor.figures.lettering import name
from tutor.mechanics.elements import Element, Elements, Grid, axial_matrix, bending_matrix
from tutor.mechanics.members import intensity
from tutor.mechanics.rigidity import misfit, stated
from tutor.mechanics.spans import SpanEnd, SpanLoad, span_loads
from tutor.methods.descriptions import describe_load, names
from tutor.methods.displacement.common import FIXED_END_MOMENTS, explain_distances
from tutor.methods.indeterminate.span_terms import explain
from tutor.methods.worksheet import Worksheet
from tutor.model.loads import Misfit, PointLoad, SupportMovement
from tutor.model.structure import Span
from tutor.model.units import FORCE, MOMENT, PROPERTIES, Dimension

_ALL_IN_FULL = 8


def named(called: m.Math, *values: m.Math) -> m.Math:
    return m.row(called, *(part for each in values for part in (m.GAP, m.Mark("="), m.GAP, each)))


def is_identity(grid: Grid) -> bool:
    return bool(grid == sp.eye(len(grid)).tolist())


@dataclass
class MatrixWriter:
    """With `in_numbers`, E, I and A have been put in."""

    work: Worksheet
    elements: Elements
    in_numbers: bool

    def value(self, size: Expr) -> Expr:
        return self.elements.rigidities.numeric(size) if self.in_numbers else size

    def plain(self, grid: Iterable[Iterable[Expr]]) -> m.Matrix:
        return m.matrix((self.work.notation(self.value(each)) for each in row) for row in grid)

    def column(self, sizes: Iterable[Expr]) -> m.Matrix:
        return self.plain([each] for each in sizes)

    def factored(self, grid: Grid) -> m.Math:
        """With what all its entries share taken out in front."""
        sizes = [self.value(each) for row in grid for each in row if each != 0]
        monomials = [
            term.as_independent(*term.free_symbols, as_Add=False)[1].as_powers_dict()
            for each in sizes
            for term in sp.Add.make_args(each)
        ]
        bases = {base for each in monomials for base in each if base != 1}
        factor = sp.Mul(*(base ** min(each.get(base, 0) for each in monomials) for base in bases))
        if sizes and not self.work.notation.decimal:
            numbers = [term.as_coeff_Mul()[0] for each in sizes for term in sp.Add.make_args(each)]
            factor /= sp.ilcm(1, 1, *(each.q for each in numbers if each.is_Rational))
        if factor == 1:
            return self.plain(grid)
        return m.Product(
            (
                m.enclosed(self.work.notation(factor)),
                self.plain([tidy(self.value(each) / factor) for each in row] for row in grid),
            )
        )

    def codes(self, numbers: Iterable[int]) -> m.Math:
        return m.row(m.WIDE_GAP, m.Matrix(tuple((whole(each),) for each in numbers), brackets=False))

    def write_formulas(self) -> None:
        letters = {letter for each in self.elements.members for _, letter in each.local}
        length, exactly = symbol("L"), self.work.notation.exactly
        for letter, words, stiffness, grid, power in (
            ("N", "Along a member, for the axial force at each end:", "EA", axial_matrix, 1),
            ("M", "Across a member, for the shear and the moment at each end:", "EI", bending_matrix, 3),
        ):
            if letter in letters:
                self.work.say(words)
                matrix = m.matrix(map(exactly, row) for row in grid(length**power, length))
                self.work.write(
                    named(name("k"), m.Product((m.Fraction(name(stiffness), exactly(length**power)), matrix)))
                )

    def write_members(self) -> dict[Element, list[Expr]]:
        """Returns each one's fixed-end forces. In a large structure, members that are alike share their matrices."""
        work, members = self.work, self.elements.members
        alike: dict[object, list[Element]] = {}
        for each in members:
            key = (tuple(map(tuple, each.k)), tuple(map(tuple, each.transformation)))
            alike.setdefault(key if len(members) > _ALL_IN_FULL else each, []).append(each)
        fixed: dict[Element, list[Expr]] = {}
        for first, *others in alike.values():
            with work.step("Member{} {}", "s" * bool(others), names([each.span.name for each in (first, *others)])):
                self._write_matrices(first)
                for each in others:
                    codes = series([whole(self.elements.numbers[code]) for code in each.codes], ", ")
                    work.say("{} has the code numbers {}.", name(each.span.name), codes, essential=True)
                fixed |= {each: self._fixed_end_forces(each) for each in (first, *others)}
        return fixed

    def _rigidities(self, element: Element) -> list[m.Math]:
        rigidities, segment = self.elements.rigidities, element.span.segments[0]
        found = {"EA": rigidities.axial(segment)} if (0, "N") in element.local else {}
        found |= {} if element.is_bar else {"EI": rigidities.flexural(segment)}
        return [
            named(name(called), self.work.lettering.measure(value, Dimension(*PROPERTIES[called])))
            if (value := self.value(size)).is_number
            else self.work.notation.exactly(value)
            for called, size in found.items()
        ]

    def _write_matrices(self, element: Element) -> None:
        work, span, turned = self.work, element.span, element.transformation
        work.say(
            "{} runs from {} to {} and is {} long, with {}.",
            name(span.name),
            *(work.lettering.place(span.points[n]) for n in (0, -1)),
            work.lettering.length(tidy(span.length)),
            series(self._rigidities(element)),
        )
        if (way := span.direction).axis is None:
            cosines = (
                m.equals(
                    m.Fraction(work.notation(tidy(way.unit[n] * span.length)), work.notation(tidy(span.length))),
                    work.notation(way.unit[n]),
                )
                for n in self.elements.axes
            )
            work.say(
                "Its direction cosines are {}.",
                series([each if work.notation.decimal else each.items[1] for each in cosines]),
            )
        codes, k = self.codes(self.elements.numbers[each] for each in element.codes), self.factored(element.k)
        if not element.codes or is_identity(turned):
            work.write(m.row(named(name("K"), name("k"), k), codes) if element.codes else named(name("k"), k))
            return
        transposed = self.plain(zip(*turned, strict=True))
        claim = m.equals(
            m.Product((transposed, self.plain(element.k), self.plain(turned))), self.factored(element.stiffness)
        )
        both = [named(name("k"), k), named(name("T"), self.plain(turned))]
        for each in (
            [m.row(both[0], m.WIDE_GAP, m.WIDE_GAP, both[1])] if len(element.k) + len(element.codes) <= 7 else both
        ):
            work.write(each)
        product = m.product(m.Name("T", sup="T"), name("k"), name("T"))
        work.add(Equation(None, (m.row(named(name("K"), product, claim.items[1]), codes),), claims=(claim,)))

    def _fixed_end_forces(self, element: Element) -> list[Expr]:
        """With every free freedom held: from the loads, and from imposed movements and changes of length."""
        work, span = self.work, element.span
        found = {} if element.is_bar else self._across(span)
        if (0, "N") in element.local and not element.is_bar:
            found |= {(end, "N"): -size for end, size in enumerate(lever_shares(self.elements, span))}
        loaded, strained = [found.get(each, ZERO) for each in element.local], self.elements.strained(element)
        forces = [
            total([own, *(self.value(a * b) for a, b in zip(row, strained, strict=True))])
            for own, row in zip(loaded, element.k, strict=True)
        ]
        called = m.Name("Q", span.name, "F")
        if any(strained):
            work.say("Held at its joints, {} is strained by what is imposed on it.", name(span.name))
            self._explain_strain(element)
            parts = [
                *[(1, self.column(loaded))] * any(loaded),
                (1, m.Product((self.plain(element.k), self.column(strained)))),
            ]
            written = m.summed([*parts[:-1], (1, m.product(name("k"), self.column(strained)))])
            work.add(
                Equation(
                    None,
                    (named(called, written, self.column(forces)),),
                    claims=(m.equals(m.summed(parts), self.column(forces)),),
                )
            )
        elif any(forces):
            work.write(named(called, self.column(forces)))
        return forces

    def _explain_strain(self, element: Element) -> None:
        work, structure, span = self.work, self.elements.rigidities.structure, element.span
        moved = (each for each in work.problem.loads if isinstance(each, SupportMovement))
        if told := [describe_load(work.lettering, each) for each in moved if each.point in span.points]:
            work.say("{}.", series(told))
        for load in (
            each for each in work.problem.loads if isinstance(each, Misfit) and span.segments[0] in each.segments
        ):
            value = self.value(total(misfit(structure, load, each) for each in span.segments))
            factors = [self.value(stated(structure, "alpha", span.segments[0])), load.size, tidy(span.length)]
            working = [work.notation.times(factors)] * (
                load.cause == "temperature" and set(span.segments) <= set(load.segments)
            )
            work.say("Left free, it would lengthen by {}.", m.equals(*working, work.lettering.length(value)))

    def _across(self, span: Span) -> dict[tuple[int, str], Expr]:
        work, notation, length = self.work, self.work.notation, tidy(span.length)
        if not (loads := list(span_loads(work.problem, span))):
            return {}
        explain_distances(work, {span: loads})
        explain(work, loads)
        ends = [SpanEnd(span, each) for each in (True, False)]
        moments = [
            FIXED_END_MOMENTS.write(
                work, m.Name("M", each.outward.name, "F"), loads, span, each.at_start, MOMENT, sense
            )
            for each, sense in zip(ends, (1, -1), strict=True)
        ]
        found = {(n, "M"): each for n, each in enumerate(moments)}
        for n, (end, sign) in enumerate(zip(ends, (1, -1), strict=True)):
            simple = total(_simple_reaction(each, length, n) for each in loads)
            found[n, "V"] = value = total([simple, sign * total(moments) / length])
            spread = [
                (
                    sign,
                    m.Fraction(m.flat(m.summed(t for each in moments for t in notation.terms(each))), notation(length)),
                )
            ]
            terms = [
                *(term for each in loads for term in _shown_reaction(work, each, length, n)),
                *spread * (total(moments) != 0),
            ]
            called = work.define(m.Name("V", end.outward.name, "F"), value)
            if not n:
                work.say("Each end's shear is a simple span's reaction, corrected by the end moments over the length.")
            work.write(m.equals(called, *[m.summed(terms)] * bool(terms), work.lettering.measure(value, FORCE)))
        return found


def _simple_reaction(load: SpanLoad, length: Expr, end: int) -> Expr:
    share = X / length if end else 1 - X / length
    if load.shape in ("force", "couple"):
        return tidy(load.size * (share.xreplace({X: load.start}) if load.shape == "force" else -share.diff(X)))
    if load.shape == "triangle":
        return tidy(load.size * length / (3 if (load.start == 0) != bool(end) else 6))
    return integral(tidy(load.size * share), load.start, load.end)


def _shown_reaction(work: Worksheet, load: SpanLoad, length: Expr, end: int) -> list[tuple[int, m.Math]]:
    """The load times its arm about the other end, over the length."""
    notation, value = work.notation, _simple_reaction(load, length, end)
    if load.shape == "force":
        factors, place = [load.size], load.start
    elif load.shape == "triangle":
        factors, place = [HALF, load.size, length], tidy(length / 3 if load.start == 0 else 2 * length / 3)
    elif load.shape != "couple" and not load.size.has(X):
        factors, place = [load.size, tidy(load.end - load.start)], tidy((load.start + load.end) / 2)
    else:
        return notation.terms(value) if value != 0 else []
    return [
        (1, m.Fraction(m.flat(notation.times([*factors, place if end else tidy(length - place)])), notation(length)))
    ]


def lever_shares(elements: Elements, span: Span) -> list[Expr]:
    """What each end takes of the loads along a span."""
    problem, way, length = elements.problem, span.direction, tidy(span.length)
    loads = [
        each
        for each in problem.loads
        if isinstance(each, PointLoad) and each.direction and each.point in span.points[1:-1]
    ]
    shares = []
    for share in (1 - X / length, X / length):
        parts = [
            each.size
            * each.direction.unit.dot(way.unit)
            * share.xreplace({X: span.distances[span.points.index(each.point)]})
            for each in loads
            if each.direction
        ]
        for segment, point, (start, end) in zip(span.segments, span.points, pairwise(span.distances), strict=False):
            own = X - start if point == segment.start else end - X
            parts.append(
                integral(
                    tidy(intensity(problem, segment, ZERO, way).xreplace({X: own}) * share), tidy(start), tidy(end)
                )
            )
        shares.append(total(parts))
    return shares
