"""The work that one set of forces does through the deformation from another: its tables, and its sum."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from sympy import Expr

from tutor.algebra.exact import ONE, ZERO, quotient, symbol, tidy, times, total
from tutor.document import maths as m
from tutor.document.blocks import Table, Text, series, text
from tutor.document.notation import whole
from tutor.figures.lettering import name
from tutor.mechanics import rigidity
from tutor.mechanics.case_forces import Forces, Origins
from tutor.mechanics.unknowns import reaction
from tutor.methods.arches.element import explain_element, written
from tutor.methods.deflections.runs import Run, ranges
from tutor.methods.worksheet import Worksheet
from tutor.model.arcs import Arc, Circle
from tutor.model.loads import Misfit
from tutor.model.structure import Segment, Span, Structure, is_named
from tutor.model.units import FORCE, LENGTH, MOMENT, PROPERTIES, Dimension

Terms = list[tuple[int, m.Math]]
_MOST_PRODUCT_COLUMNS = 3


class Column(NamedTuple):
    """One case. Its forces are `shown` as they were found, and multiplied as `used`, with any dummy's value put in."""

    names: Mapping[str, m.Math]  # what its M, its N and its bar force F are called
    shown: Forces
    used: Forces
    real: bool = False


def column(forces: Forces, sub: str = "", real: bool = False) -> Column:
    return Column({each: m.Name(each if real else each.lower(), sub) for each in "MNF"}, forces, forces, real)


@dataclass
class WorkSums:
    """`structure` has the supports that do work. `pairs` number the (virtual, real) columns that will be summed."""

    work: Worksheet
    structure: Structure
    origins: Origins
    columns: Sequence[Column]
    pairs: Sequence[tuple[int, int]]
    runs: list[Run] = field(init=False)

    def __post_init__(self) -> None:
        self.rigidities = self.work.lettering.rigidities

        def form(segment: Segment) -> object:
            functions = [each.shown(letter, segment) for each in self.columns for letter in "MN"]
            strain = quotient(self._misfit(segment), segment.length)
            return (
                segment.member,
                self.origins[segment][:2],
                self.rigidities.flexural(segment),
                self.rigidities.axial(segment),
                strain,
                functions,
            )

        self.runs = []
        for _, group in groupby(self.work.problem.structure.segments, form):
            segments = tuple(group)
            first, last = (self.origins[segments[n]] for n in (0, -1)[:: self.origins[segments[0]].sense])
            self.runs.append(Run(segments, first.point, first.near, last.far))
        self.bars = self.work.problem.structure.bars
        self.stretching = rigidity.common_symbols(each for bar in self.bars if (each := self.rigidities.axial(bar)))

    @property
    def stiffness(self) -> Expr:
        """What the sums come over."""
        return self.rigidities.bending if self.runs else self.stretching

    def _misfit(self, segment: Segment) -> Expr:
        loads = (load for load in self.work.problem.loads if isinstance(load, Misfit))
        return total(rigidity.misfit(self.rigidities.structure, load, segment) for load in loads)

    def _head(self, called: m.Math, values: Sequence[Expr], dimension: Dimension | None) -> Text:
        return text("{}", self.work.lettering.heading(called, values, dimension) if dimension else called)

    def tabulate(self) -> None:
        if self.runs:
            self.work.add(self._table_of_segments())
        if self.bars:
            self.work.add(self._table_of_bars())

    def _table_of_segments(self) -> Table:
        notation, firsts = self.work.notation, [run.segments[0] for run in self.runs]
        spans = [Span((run.segments[0].start, *(each.end for each in run.segments)), run.segments) for run in self.runs]
        cells: list[tuple[Text, list[Text]]] = [
            (
                text("Segment"),
                [
                    text("{}", name(each.name))
                    if is_named(each.points[0]) and is_named(each.points[-1])
                    else text(str(n))
                    for n, each in enumerate(spans, 1)
                ],
            ),
            (text("Origin"), [text("{}", name(run.origin)) for run in self.runs]),
            ranges(self.work, self.runs),
        ]
        if all(isinstance(run.arc, Circle) for run in self.runs):
            del cells[1]
        if len({self.rigidities.flexural(each) for each in firsts}) > 1:
            cells.append(
                (text("Stiffness"), [text("{}", notation.exactly(self.rigidities.flexural(each))) for each in firsts])
            )
        for letter, dimension in (("M", MOMENT), ("N", FORCE)):
            for each in self.columns:
                values = [each.shown(letter, segment) for segment in firsts]
                if letter == "M" or any(
                    self.rigidities.axial(s) is not None or (self._misfit(s) != 0 and not each.real) for s in firsts
                ):
                    cells.append(
                        (
                            self._head(each.names[letter], values, dimension if each.real else None),
                            [text("{}", written(self.work, r.arc, v)) for r, v in zip(self.runs, values, strict=True)],
                        )
                    )
        return Table(
            tuple(head for head, _ in cells),
            tuple(zip(*(body for _, body in cells), strict=True)),
            "lcc" + "c" * (len(cells) - 3),
        )

    def _flexibility(self, bar: Segment) -> Expr:
        """Its length over its share of the reference EA."""
        return tidy(bar.length * self.stretching / self.rigidities.axial(bar))

    def _products(self, pair: tuple[int, int]) -> list[Expr]:
        first, second = (self.columns[n].used for n in pair)
        return [times(first("N", bar), second("N", bar), self._flexibility(bar)) for bar in self.bars]

    def _table_of_bars(self) -> Table:
        notation, bars = self.work.notation, self.bars
        shares = [quotient(self.rigidities.axial(bar), self.stretching) for bar in bars]
        cells: list[tuple[Text, Sequence[Expr], bool]] = [
            (self._head(name("L"), [bars[0].length], LENGTH), [bar.length for bar in bars], False)
        ]
        areas = self.stretching == symbol("E")
        share: m.Math = (
            name("A")
            if areas
            else m.Fraction(name("EA"), notation(self.stretching), "slash")
            if self.stretching != 1
            else name("EA")
        )
        share = name("k") if self.stretching not in (symbol("E"), ONE) else share
        if set(shares) != {1}:
            cells.append(
                (
                    self._head(share, shares, PROPERTIES["A" if areas else "EA"])
                    if share != name("k")
                    else text("{} = {}/{}", share, m.Name("EA", "bar"), notation(self.stretching)),
                    shares,
                    False,
                )
            )
        for each in self.columns:
            values, used = ([forces("N", bar) for bar in bars] for forces in (each.shown, each.used))
            if any(values):
                cells.append((self._head(each.names["F"], values, FORCE if each.real else None), values, False))
            if used != values:
                cells.append((text("{}, actual", self._head(each.names["F"], used, FORCE)), used, False))
        if any(changes := [self._misfit(bar) for bar in bars]):
            cells.append((text("Free stretch{}", self._head(m.Mark(""), changes, LENGTH)), changes, False))
        claims: list[m.Math] = []
        for pair in self.pairs if len(self.pairs) <= _MOST_PRODUCT_COLUMNS else ():
            if any(products := self._products(pair)):
                factors = [self.columns[n].names["F"] for n in pair]
                factors = [m.Group(each) if isinstance(each, m.Fraction) else each for each in factors]
                title = m.product(*([m.Power(factors[0], whole(2))] if pair[0] == pair[1] else factors), name("L"))
                cells.append(
                    (text("{}", title if set(shares) == {1} else m.Fraction(title, share, "slash")), products, True)
                )
                claims.append(
                    m.equals(
                        m.summed(t for each in products if each != 0 for t in notation.terms(each)),
                        notation(total(products)),
                    )
                )
        rows = [
            (text("{}", name(bar.member)), *(text("{}", notation(values[n])) for _, values, _ in cells))
            for n, bar in enumerate(bars)
        ]
        sums = (text("Sum"), *(text("{}", notation(total(values))) if summed else () for _, values, summed in cells))
        header = (text("Member"), *(head for head, _, _ in cells))
        return Table(header, tuple(rows), "l" + "r" * len(cells), tuple(claims), sums if claims else None)

    def _over(self, stiffness: Expr, terms: Terms) -> tuple[int, m.Math]:
        inner = m.summed(terms)
        inner = inner.inner if isinstance(inner, m.Group) else inner
        if stiffness == 1:
            return terms[0] if len(terms) == 1 else (1, m.Group(inner, "[]"))
        below = self.work.notation(stiffness)
        if len(terms) == 1 and not any(isinstance(each, m.Integral | m.Group) for each in m.walk(terms[0][1])):
            sign, size = terms[0]
            if isinstance(size, m.Fraction):
                return sign, m.Fraction(size.above, m.product(size.below, below))
            return sign, m.Fraction(size, below)
        return 1, m.Product((m.Fraction(whole(1), below), m.Group(inner, "[]")))

    def _signed(self, value: Expr) -> tuple[int, m.Math]:
        sign = 1 if value.is_Add and not value.is_number else self.work.problem.signs.as_drawn(value) or 1
        return sign, m.enclosed(self.work.notation(times(sign, value)))

    def _product(self, *values: Expr, arc: Arc | None = None) -> m.Math:
        return m.product(*(m.Group(written(self.work, arc, each)) for each in values))

    def _of_members(
        self, letter: str, first: Forces, second: Forces
    ) -> Iterator[tuple[tuple[int, m.Math], tuple[int, m.Math], Expr]]:
        notation = self.work.notation
        stiffnesses = {
            run: (self.rigidities.flexural if letter == "M" else self.rigidities.axial)(run.segments[0])
            for run in self.runs
        }
        reference = (
            self.rigidities.bending if letter == "M" else rigidity.common_symbols(filter(None, stiffnesses.values()))
        )
        if reference is ONE:
            reference = min((each for each in stiffnesses.values() if each and each.is_number), default=ONE)
        integrals, values = [], []
        for run, stiffness in stiffnesses.items():
            a, b = first(letter, run.segments[0]), second(letter, run.segments[0])
            if stiffness is not None and a != 0 and b != 0:
                share = quotient(reference, stiffness)
                integrand = (
                    m.Power(self._product(a, arc=run.arc), whole(2)) if a == b else self._product(a, b, arc=run.arc)
                )
                term, size = run.integral(self.work, integrand, times(a, b))
                factor = notation.exactly(share) if share.is_Rational and share.q < 100 else notation(share)
                integrals.append((1, term if share == 1 else m.product(m.enclosed(factor), term)))
                values.append(tidy(share * size))
        if values:
            yield (
                self._over(reference, integrals),
                self._over(reference, [self._signed(each) for each in values]),
                quotient(total(values), reference),
            )

    def _of_bars(
        self, pair: tuple[int, int], spelt_out: bool
    ) -> Iterator[tuple[tuple[int, m.Math], tuple[int, m.Math], Expr]]:
        if any(products := self._products(pair)):
            first, second = (self.columns[n].used for n in pair)
            summed = self._over(self.stretching, [self._signed(total(products))])
            spelt = [
                (1, self._product(first("N", bar), second("N", bar), self._flexibility(bar)))
                for bar, each in zip(self.bars, products, strict=True)
                if each != 0
            ]
            tabulated = len(self.pairs) <= _MOST_PRODUCT_COLUMNS
            if spelt_out and total(products) == 0:
                sides = ([each for each in products if self.work.problem.signs.as_drawn(each) == n] for n in (1, -1))
                summed = self._over(self.stretching, [self._signed(total(each)) for each in sides])
            yield (
                summed if tabulated else self._over(self.stretching, spelt),
                summed,
                quotient(total(products), self.stretching),
            )

    def _of_supports(self, first: Forces, second: Forces, imposed: bool) -> Iterator[tuple[tuple[int, m.Math], Expr]]:
        for support in self.structure.supports:
            for restraint in support.restraints:
                force = reaction(support, restraint)
                a, b = first.reactions.get(force, ZERO), second.reactions.get(force, ZERO)
                if restraint.stiffness is not None and a != 0 and b != 0:
                    yield (
                        (1, m.Fraction(self._product(a, b), self.work.notation(restraint.stiffness))),
                        a * b / restraint.stiffness,
                    )
                if (
                    imposed
                    and a != 0
                    and (moved := rigidity.movement(self.work.problem, support.point, force.direction)) != 0
                ):
                    yield (-1, self._product(a, moved)), -a * moved

    def _of_misfits(self, first: Forces) -> Iterator[tuple[tuple[int, m.Math], Expr]]:
        notation = self.work.notation
        for load in (each for each in self.work.problem.loads if isinstance(each, Misfit)):
            for run in (each for each in self.runs if each.arc and each.segments[0] in load.segments):
                if (force := first("N", run.segments[0])) != 0:
                    alpha = rigidity.stated(self.rigidities.structure, "alpha", run.segments[0])
                    term, size = run.integral(self.work, self._product(force, arc=run.arc), force, over_section=False)
                    yield (
                        (1, m.product(m.Group(notation(alpha)), m.Group(notation(load.size)), term)),
                        alpha * load.size * size,
                    )
            for segment in (each for each in load.segments if not each.bend):
                force, change = first("N", segment), rigidity.misfit(self.rigidities.structure, load, segment)
                alpha = rigidity.stated(self.rigidities.structure, "alpha", segment)
                sizes = (alpha, load.size, segment.length) if load.cause == "temperature" else (change,)
                if force != 0:
                    yield (1, m.product(*(m.Group(notation(each)) for each in (force, *sizes)))), force * change

    def total(self, pair: tuple[int, int], spelt_out: bool = False) -> tuple[list[m.Math], Expr]:
        """The sum as it is set up, then with each term worked out, and its value. `spelt_out` shows what cancels."""
        first, second = (self.columns[n] for n in pair)
        parts = [
            *self._of_members("M", first.used, second.used),
            *self._of_members("N", first.used, second.used),
            *self._of_bars(pair, spelt_out),
        ]
        others = [
            *self._of_supports(first.used, second.used, second.real),
            *(self._of_misfits(first.used) if second.real else ()),
        ]
        parts += [(term, self._signed(tidy(value)), value) for term, value in others]
        if not parts:
            return [], ZERO
        return [m.summed(part[0] for part in parts), m.summed(part[1] for part in parts)], total(
            part[2] for part in parts
        )

    def state_formula(self, left: m.Math) -> None:
        """For the first pair, with a word on its less usual terms."""
        work, formula = self.work, self._formula(self.pairs[0])
        work.write(m.row(left, m.GAP, m.Mark("="), m.GAP, formula))
        used = {each for each in m.walk(formula) if isinstance(each, m.Name)}
        meanings = {
            name("r"): "a support's reaction in the virtual case",
            name("R"): "the real force in a spring",
            m.Name("Δ", "support"): "that support's movement along it",
            name("ΔT"): "a member's rise in temperature",
            name("ΔL"): "how much too long a member was made, or with a minus too short",
        }
        told = [text("{} is {}", each, meaning) for each, meaning in meanings.items() if each in used]
        work.say("Here {}." if told else "", *[series(told)] * bool(told))
        stretching = any(run.arc and self.rigidities.axial(run.segments[0]) is not None for run in self.runs)
        explain_element(work, [run.arc for run in self.runs if run.arc], stretching)

    def _formula(self, pair: tuple[int, int]) -> m.Math:
        """What is summed, in letters."""
        first, second = (self.columns[n] for n in pair)

        def both(letter: str) -> list[m.Math]:
            names = [
                m.Group(each) if isinstance(each := n.names[letter], m.Fraction) else each for n in (first, second)
            ]
            return [m.Power(names[0], whole(2))] if first is second else names

        curved = any(run.arc for run in self.runs)
        sigma, dx = m.Mark("Σ"), m.row(m.GAP, name("ds" if curved else "dx"))
        terms: Terms = [(1, m.row(sigma, m.Mark("∫"), m.Fraction(m.product(*both("M")), name("EI")), dx))] * bool(
            self.runs
        )
        if any(self.rigidities.axial(run.segments[0]) is not None for run in self.runs):
            terms.append((1, m.row(sigma, m.Mark("∫"), m.Fraction(m.product(*both("N")), name("EA")), dx)))
        if self.bars and any(product for each in self.pairs for product in self._products(each)):
            terms.append((1, m.row(sigma, m.Fraction(m.product(*both("F"), name("L")), name("EA")))))
        if any(each.stiffness is not None for support in self.structure.supports for each in support.restraints):
            terms.append((1, m.row(sigma, m.Fraction(m.product(name("r"), name("R")), name("k")))))
        if any(sign < 0 for (sign, _), _ in self._of_supports(first.used, second.used, True)):
            terms.append((-1, m.row(sigma, name("r"), m.Name("Δ", "support"))))
        causes = dict.fromkeys(load.cause for load in self.work.problem.loads if isinstance(load, Misfit))
        changes = {"temperature": (name("α"), name("ΔT"), name("L")), "fabrication": (name("ΔL"),)}
        if curved and "temperature" in causes:
            del causes["temperature"]
            terms.append((1, m.row(sigma, m.Mark("∫"), both("N")[0], m.GAP, name("α"), name("ΔT"), dx)))
        terms += [(1, m.row(sigma, both("F" if not self.runs else "N")[0], m.GAP, *changes[cause])) for cause in causes]
        return m.summed(terms)
