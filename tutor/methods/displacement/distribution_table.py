"""One run of moment distribution: balancing and carrying over, in a table, and the values that its sums tend to."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

import sympy as sp
from sympy import Expr

from tutor.algebra import linear
from tutor.algebra.exact import HALF, ONE, ZERO, tidy, total
from tutor.algebra.forms import Form, combined
from tutor.document import maths as m
from tutor.document.blocks import Table, Text, text
from tutor.document.decimals import as_decimal, fixed
from tutor.document.metrics import measure
from tutor.figures.lettering import name
from tutor.mechanics.assembly import Joint
from tutor.mechanics.skeleton import Skeleton
from tutor.mechanics.spans import SpanEnd
from tutor.mechanics.unknowns import Unknown
from tutor.methods.diagrams.functions import label
from tutor.methods.displacement.common import shown
from tutor.methods.systems import System
from tutor.methods.worksheet import Worksheet
from tutor.model.units import MOMENT

Moments = Mapping[SpanEnd, Expr]
Cells = Mapping[SpanEnd, m.Math]
_PAGE_IN_EMS, _MOST_EXTRA_PLACES = 45.0, 3


def _nearest(value: Fraction | float) -> int:
    return int(math.copysign(math.floor(abs(Fraction(value)) + Fraction(1, 2)), value))


@dataclass
class Distribution:
    """`targets` are what the end moments at each joint that is free to turn must add up to."""

    work: Worksheet
    skeleton: Skeleton
    factors: Moments
    fixed: Moments
    targets: Mapping[Joint, Expr]
    run: int = 0

    def carries(self, end: SpanEnd) -> bool:
        return not self.skeleton.pinned(end.far)

    def _released(self) -> tuple[Moments, Moments]:
        """What frees the pinned ends, once and for all, and its carry-over."""
        skeleton = self.skeleton
        freed = {
            each: total([self.targets[skeleton.joint(each)], -self.fixed[each]])
            for each in skeleton.ends
            if skeleton.pinned(each)
        }
        return freed, {each.far: tidy(HALF * size) for each, size in freed.items() if self.carries(each)}

    def write(self) -> dict[SpanEnd, Expr]:
        """Returns the moments that it settles at."""
        work, skeleton = self.work, self.skeleton
        freed, carried = self._released()
        start = {each: total(row.get(each, ZERO) for row in (self.fixed, freed, carried)) for each in skeleton.ends}
        unknowns = {
            each: Unknown("constant", "X", each.point, dimension=MOMENT, piece=100 * self.run + each.group)
            for each in skeleton.turning
        }
        rounds = {joint: self._in_all(joint, start, unknowns) for joint in skeleton.turning}
        values = [each for each in (*self.fixed.values(), *self.targets.values()) if each != 0]
        bases = {
            tidy(term / term.as_independent(*term.free_symbols, as_Add=False)[0])
            for each in values
            for term in sp.Add.make_args(each)
        }
        in_numbers = len(bases) == 1 and all(each.is_number for each in self.factors.values())
        in_numbers = in_numbers and (
            work.notation.decimal or any(len(form.keys() - {None}) for form in rounds.values())
        )
        if in_numbers:
            base = bases.pop()
            found = linear.solve(
                [
                    (
                        combined([(1, {unknowns[j]: ONE}), (-1, {k: v for k, v in form.items() if k})]),
                        tidy(-form.get(None, ZERO) / base),
                    )
                    for j, form in rounds.items()
                ]
            )
            found = {each: tidy(size * base) for each, size in found.items()}
        else:
            found = dict(self._solve_in_the_open(rounds, unknowns))
        balance = {
            each: tidy(self.factors[each] * found[unknowns[joint]])
            for joint in skeleton.turning
            for each in skeleton.ends_at[joint]
        }
        over = {each.far: tidy(HALF * size) for each, size in balance.items() if self.carries(each)}
        final = {each: total(row.get(each, ZERO) for row in (start, balance, over)) for each in skeleton.ends}
        if in_numbers:
            self._by_cycles(final, base)
        else:
            rows = (
                ("FEM", self.fixed),
                ("Release", freed),
                ("Carry-over", carried),
                ("Balance", balance),
                ("Carry-over", over),
            )
            cells = [(title, {e: work.notation(v) for e, v in row.items() if v != 0}) for title, row in rows]
            self._tabulate(
                [each for each in cells if each[1]], {each: work.notation(size) for each, size in final.items()}
            )
        return final

    def _in_all(self, joint: Joint, start: Moments, unknowns: Mapping[Joint, Unknown]) -> Form:
        """All that is ever balanced at a joint: what it starts out short of, less all that is carried over to it."""
        ends = self.skeleton.ends_at[joint]
        carried = (
            (-HALF * self.factors[each.far], {unknowns[other]: ONE})
            for each in ends
            if (other := self.skeleton.joint(each.far)) in unknowns
        )
        return combined([*carried, (1, {None: total([self.targets[joint], *(-start[each] for each in ends)])})])

    def _solve_in_the_open(
        self, rounds: Mapping[Joint, Form], unknowns: Mapping[Joint, Unknown]
    ) -> Mapping[Unknown, Expr]:
        work = self.work
        if all(form.keys() <= {None} for form in rounds.values()):
            work.say("Nothing is carried over to a joint that is free, so one round is enough." if rounds else "")
            return {unknowns[joint]: form.get(None, ZERO) for joint, form in rounds.items()}
        work.say(
            "In symbols the rounds would never end, so they are summed. Let {} be the total of all the balancing "
            "moments at a joint. It must cancel the joint's first unbalanced moment and all that is carried over to "
            "it, which from each neighbour is half of that member's share of the neighbour's {}.",
            name("X"),
            name("X"),
        )
        system = System(work, list(unknowns.values()))
        for joint, form in rounds.items():
            statement = m.equals(work.lettering.unknown(unknowns[joint]), shown(work, form))
            left = combined([(1, {unknowns[joint]: ONE}), (-1, form)])
            system.add(
                label("joint", work.lettering.place(joint.point)),
                [statement],
                {k: v for k, v in left.items() if k},
                left.get(None, ZERO),
            )
        system.solve()
        return work.known

    def _cycles(self, base: Expr, places: int) -> Iterator[tuple[str, dict[SpanEnd, int]]]:
        """As by hand: every entry is rounded to the last place, until nothing is left to balance."""
        skeleton, scale = self.skeleton, Fraction(10) ** places

        def units(value: Expr) -> int:
            return _nearest(Fraction(as_decimal(tidy(value / base))) * scale)

        sums, targets = (
            {each: units(self.fixed[each]) for each in skeleton.ends},
            {j: units(size) for j, size in self.targets.items()},
        )
        yield "FEM", dict(sums)
        shares = {each: float(size) for each, size in self.factors.items()}
        joints, title = [skeleton.joint(each) for each in skeleton.ends if skeleton.pinned(each)], "Release"
        while True:
            row: dict[SpanEnd, int] = {}
            for joint in joints:
                *others, last = ends = sorted(skeleton.ends_at[joint], key=shares.__getitem__)
                short = targets[joint] - sum(sums[each] for each in ends)
                row |= {each: _nearest(shares[each] * short) for each in others}
                row[last] = short - sum(row[each] for each in others)
            settled = title == "Balance" and all(abs(each) <= 1 for each in row.values())
            over = {} if settled else {each.far: _nearest(size / 2) for each, size in row.items() if self.carries(each)}
            for words, added in ((title, row), ("Carry-over", over)):
                sums |= {each: sums[each] + size for each, size in added.items()}
                yield from [(words, added)] * any(added.values())
            if settled:
                return
            joints, title = skeleton.turning, "Balance"

    def _by_cycles(self, final: Moments, base: Expr) -> None:
        """With a place more than the final moments; in numbers more still, if the sums then round to them."""
        work, point = self.work, self.work.notation.point
        exact = {each: Fraction(as_decimal(tidy(size / base))) for each, size in final.items()}
        largest = max(map(abs, exact.values())) or max(
            abs(Fraction(as_decimal(tidy(each / base)))) for each in (*self.fixed.values(), *self.targets.values())
        )
        shown = max(0, work.notation.digits - 1 - math.floor(math.log10(largest)))
        limits = {each: _nearest(size * 10**shown) for each, size in exact.items()}
        for extra in range(1, _MOST_EXTRA_PLACES + 1):
            rows = list(self._cycles(base, shown + extra))
            sums = {each: sum(row.get(each, 0) for _, row in rows) for each in final}
            agree = all(_nearest(Fraction(sums[each], 10**extra)) == limits[each] for each in final)
            if agree or self.skeleton.sways or not work.notation.decimal:
                break

        def cell(units: int) -> m.Math:
            return m.summed(
                [(-1 if units < 0 else 1, fixed(units, shown + extra, point) if units else work.notation(ZERO))]
            )

        unit = work.lettering.unit(base, MOMENT)
        in_units = m.Measure(m.Mark(""), unit) if unit and base == 1 else work.notation(base)
        work.say(
            "The entries are in {}." if unit or base != 1 else "", *[in_units] * bool(unit or base != 1), essential=True
        )
        cells = [(title, {each: cell(size) for each, size in row.items() if size}) for title, row in rows]
        self._tabulate(cells, {each: cell(size) for each, size in sums.items()})
        if not work.notation.decimal:
            work.say(
                "The entries are rounded. With more places and more rounds the sums tend to exact fractions, which "
                "are used from here on."
            )

    def _tabulate(self, rows: Sequence[tuple[str, Cells]], sums: Cells) -> None:
        """Split between joints where it would leave the page."""
        notation = self.work.notation
        factors = {each: notation(size, "answer") for each, size in self.factors.items()}
        widest = [factors, *(row for _, row in rows[:5]), sums]
        parts, used = list[list[SpanEnd]](), math.inf
        for ends in self.skeleton.ends_at.values():
            width = sum(
                1.3
                + max(
                    measure(m.flat(row[each])).width
                    for row in (*widest, {each: name(each.outward.name)})
                    if each in row
                )
                for each in ends
            )
            parts += [[]] if used + width > _PAGE_IN_EMS else []
            used = used + width if parts[-1] else width
            parts[-1] += ends
        for ends in parts:

            def line(title: str, row: Cells, ends: Sequence[SpanEnd] = ends) -> tuple[Text, ...]:
                return text(title), *(text("{}", row[each]) if each in row else () for each in ends)

            body = (line("DF", factors), *(line(*each) for each in rows))
            columns = ([term for _, row in rows if each in row for term in m.signed(row[each])] for each in ends)
            claims = tuple(
                m.equals(m.summed(terms), sums[each]) for each, terms in zip(ends, columns, strict=True) if terms
            )
            header = line("End" if ends is parts[0] else "Continued", {each: name(each.outward.name) for each in ends})
            rules = (1, *(n + 1 for n, (title, _) in enumerate(rows) if title == "Balance" and n))
            self.work.add(Table(header, body, "l" + "r" * len(ends), claims, line("Sum", sums), rules))
