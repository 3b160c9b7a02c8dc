"""N, V and M from point to point: by jumps, and by the areas under the load and under the shear."""

from collections.abc import Sequence
from functools import partial

import sympy as sp
from sympy import Expr

from tutor.algebra.calculus import accumulated, at, coefficients, derivative, integral
from tutor.algebra.curves import Curve, Piece
from tutor.algebra.exact import HALF, ZERO, X, difference, product, symbol, tidy, times, total
from tutor.algebra.roots import Crossing
from tutor.document import maths as m
from tutor.document.audit import as_printed, evaluate
from tutor.document.notation import renamed, symbol_name, whole
from tutor.mechanics.assembly import Assembly
from tutor.mechanics.equilibrium import Balance, Forces, Moments, balance
from tutor.mechanics.members import between_points, intensity, member_body
from tutor.mechanics.unknowns import internal_force
from tutor.methods import equations
from tutor.methods.descriptions import way
from tutor.methods.diagrams.functions import Functions, Stretch, label
from tutor.methods.statics.equilibrium import Equilibrium
from tutor.methods.worksheet import Result
from tutor.model.direction import Direction
from tutor.model.loads import SpreadLoad
from tutor.model.problem import Problem
from tutor.model.structure import Span, is_named
from tutor.model.units import DIMENSIONS, INTENSITY

Terms = list[tuple[int, m.Math]]
_TITLES = {"N": "Axial force", "V": "Shear", "M": "Bending moment"}
_RULES = {
    "N": "Going along, the axial force falls by each force that points forward, and rises by each that points back.",
    "V": "Going along from zero, the shear jumps with each force across the beam, and changes by the area under a "
    "distributed load. Elsewhere it stays the same.",
    "M": "The moment changes by the area under the shear, and jumps up at a clockwise couple. Like the shear, it must "
    "come back to zero past the far end.",
}


def by_areas(functions: Functions, equilibrium: Equilibrium, assembly: Assembly, letters: str) -> None:
    work, structure = functions.work, functions.work.problem.structure
    equilibrium.find(equilibrium.reactions)
    equilibrium.check()
    work.uses("areas")
    members = [member for member in structure.members if all(each in assembly.ends for each in member.segments)]
    letters, peaks = "VM" if letters == "M" else letters, letters != "M"
    for member in members:
        walks = [_Walk(functions, assembly, member, letter, peaks) for letter in letters]
        if structure.kind == "beam":
            for walk in walks:
                with work.step(_TITLES[walk.letter]):
                    work.say(_RULES[walk.letter])
                    walk.go()
            continue
        with work.step("Along {}", m.Name(member.name)) as step:
            equilibrium.bodies.draw(member_body(assembly, member), step, essential=False)
            if member.direction.axis is None:
                _tell_slope(functions, member)
            if member is members[0]:
                work.say(
                    "From zero, the axial force and the shear change with each force along and across the member. The "
                    "moment changes by the area under the shear and by each clockwise couple. All end at zero."
                )
            for walk in walks:
                walk.go()


def _tell_slope(functions: Functions, member: Span) -> None:
    work = functions.work
    work.say(
        "It is {} long and runs {}.", work.lettering.length(tidy(member.length)), way(work.lettering, member.direction)
    )
    loads = {
        intensity(work.problem, each.segment, each.start, member.direction.turned())
        for each in functions.stretches(member)
    } - {0}
    if len(loads) == 1 and not (load := loads.pop()).has(X):
        across = work.lettering.measure(work.problem.signs.magnitude(load), INTENSITY)
        (first, *others), signs = _spread_on(work.problem, member), work.problem.signs
        cosine = signs.magnitude(first.direction.unit.cross(member.direction.unit))
        if not others and first.uniform and cosine != 1:
            factors = [signs.magnitude(first.ends[0]), *[cosine] * (1 + first.projected)]
            ratios = (m.Group(m.flat(work.notation.exactly(each))) for each in factors[1:])
            across = m.equals(m.product(m.Group(work.notation(factors[0])), *ratios), across)
        work.say("The distributed load's component across it, for each unit of its length, is {}.", across)


def _spread_on(problem: Problem, member: Span) -> list[SpreadLoad]:
    spread = (each for each in problem.loads if isinstance(each, SpreadLoad))
    return [each for each in spread if not set(each.span.segments).isdisjoint(member.segments)]


class _Walk:
    """Along one member for one of N, V and M, carrying its value."""

    def __init__(self, functions: Functions, assembly: Assembly, member: Span, letter: str, peaks: bool) -> None:
        self.functions, self.work, self.assembly = functions, functions.work, assembly
        self.member, self.letter, self.value = member, letter, ZERO
        self.body = member_body(assembly, member)
        self.actions = self.body.actions(self.work.known)
        self.toward: Direction = member.direction.opposite if letter == "N" else member.direction.turned()
        self.lines, self.peaks = 0, peaks

    def go(self) -> None:
        stretches = list(self.functions.stretches(self.member))
        for stretch in stretches:
            self._jump(stretch.segment.start)
            self._along(stretch)
        self._close(self.member.points[-1])

    def _at_point(self, point: str) -> Balance:
        place = self.work.problem.structure.points[point]
        summation = Moments(place, point) if self.letter == "M" else Forces(self.toward)
        return balance(self.body, [each for each in self.actions if each.point == point], summation)

    def _terms(self, equation: Balance) -> Terms:
        sense = -1 if self.letter == "M" else 1
        shown = ((term, equations.term_math(self.work, term)) for term in equation.terms)
        return [(sense * term.sign, each) for term, each in shown if each is not None]

    def _name(self, point: str, side: str, value: Expr) -> m.Name:
        structure = self.work.problem.structure
        inner = point not in (self.member.points[0], self.member.points[-1])
        side = side if inner and self._at_point(point).terms else ""
        place = point if is_named(point) else structure.points[point].x
        unknown = internal_force(self.letter, structure.subscript(self.member), place, side)
        return self.work.define(self.work.lettering.unknown(unknown), value)

    def _sum(self, terms: Terms) -> m.Math:
        before = self.work.notation.terms(self.value) if self.value != 0 else []
        return m.summed([*before, *terms])

    def _write(self, where: m.Math, called: m.Name, working: m.Math, value: Expr, closes: bool = False) -> None:
        result = self.work.measure(Result(called, value, DIMENSIONS[self.letter]), "working")
        shown = [] if getattr(working, "inner", working) in (result, getattr(result, "size", None)) else [working]
        line = m.equals(called, *shown, result)
        self.work.write(m.row(line, m.WIDE_GAP, m.Mark("✓")) if closes else line, label=where)
        self.value, self.lines = value, self.lines + 1

    def _jump(self, point: str) -> None:
        equation = self._at_point(point)
        if terms := self._terms(equation):
            equations.explain_cosines(self.work, equation)
            value = total([self.value, *(sign * evaluate(term) for sign, term in terms)])
            where = label("at", self.work.lettering.place(point))
            self._write(where, self._name(point, "+", value), self._sum(terms), value)

    def _close(self, point: str) -> None:
        equation = self._at_point(point)
        terms = self._terms(equation)
        if total([self.value, *(sign * evaluate(term) for sign, term in terms)]) != 0:
            raise ArithmeticError(f"the diagram of {self.letter} does not close")
        letter = m.Name(self.work.lettering.letter(self.letter))
        if terms:
            equations.explain_cosines(self.work, equation)
            exact = not self.work.notation.decimal or tidy(as_printed(self._sum(terms))) == 0
            closing = m.Chain((self.work.define(letter, ZERO), self._sum(terms), whole(0)), "==" if exact else "=≈")
            self.work.write(m.row(closing, m.WIDE_GAP, m.Mark("✓")), label=label("past", m.Name(point)))
        elif not self.lines:
            self.work.write(m.equals(self.work.define(letter, ZERO), whole(0)), label=label("throughout"))

    def _along(self, stretch: Stretch) -> None:
        functions, key = self.functions, (self.letter, stretch.segment)
        if self.letter == "M":
            rate = functions.found["V", stretch.segment]
        else:
            rate = intensity(self.work.problem, stretch.segment, stretch.start, self.toward)
        functions.found[key] = accumulated(rate, stretch.start, self.value)
        functions.unstated[key] = partial(self._state, stretch, rate, self.value)
        if rate == 0:
            if self.letter == "M" and self.value != 0:
                nothing = m.product(m.Group(whole(0)), m.Group(self.work.notation(stretch.segment.length)))
                self._advance(stretch, stretch.start, stretch.end, [(1, nothing)], self.value)
            return
        if self.letter == "M":
            self._under_shear(stretch, Piece(stretch.start, stretch.end, rate))
            return
        body = between_points(self.assembly, stretch.segment)
        if any(load.function is not None for load, _, _ in body.spread_loads):
            terms = [(1, self._integral(rate, stretch.start, stretch.end))]
        else:
            equation = balance(body, body.load_actions, Forces(self.toward))
            equations.explain_cosines(self.work, equation)
            terms = self._terms(equation)
        value = total([self.value, integral(rate, stretch.start, stretch.end)])
        self._advance(stretch, stretch.start, stretch.end, terms, value)

    def _advance(self, stretch: Stretch, start: Expr, end: Expr, terms: Terms, value: Expr) -> None:
        if end == stretch.end:
            called = self._name(stretch.segment.end, "-", value)
        else:
            called = self.functions.value_name(self.letter, self.member, end, value)
            self.functions.evaluated.add((self.letter, stretch.segment, end))
        ends = [self.functions.spot(self.member, place) for place in (start, end)]
        ends = [
            each if isinstance(each, m.Name) else self.work.lettering.length(x)
            for each, x in zip(ends, (start, end), strict=True)
        ]
        last = self.member.points[-1]
        closes = end == stretch.end and stretch.segment.end == last and value == 0 and not self._at_point(last).terms
        self._write(label(ends[0], "to", ends[1]), called, self._sum(terms), value, closes)

    def _integral(self, rate: Expr, start: Expr, end: Expr) -> m.Math:
        variable, notation = symbol("xi") if end.has(X) else X, self.work.notation
        integrand = renamed(notation(rate), X, symbol_name(variable))
        return m.Integral(integrand, symbol_name(variable), notation(start), notation(end))

    def _state(self, stretch: Stretch, rate: Expr, first: Expr) -> None:
        """The function itself, as its first value and the area up to x."""
        work, notation = self.work, self.work.notation
        if self.letter == "M":
            self.functions.state("V", stretch)
        terms = notation.terms(first) if first != 0 else []
        if rate.has(X):
            terms.append((1, self._integral(rate, stretch.start, X)))
        elif rate != 0:
            run = (
                m.Sum(((1, symbol_name(X)), (-1, m.enclosed(notation(stretch.start)))))
                if stretch.start != 0
                else notation(X)
            )
            terms.append(self._area([rate], run))
        unknown = self.functions.unknown(self.letter, stretch)
        *plain, last = work.learn(unknown, self.functions.found[self.letter, stretch.segment])
        working = [m.equals(work.lettering.unknown(unknown), m.summed(terms))] if rate != 0 else []
        if working and isinstance(last, m.Chain):
            working, last = [], m.equals(*working[0].items, last.items[-1])
        work.write(*working, *plain, last, label=label("in", self.functions.called(stretch)))

    def _area(self, heights: Sequence[Expr], base: m.Math) -> tuple[int, m.Math]:
        """A rectangle from one height, and a trapezoid or triangle from two."""
        notation, signs = self.work.notation, self.work.problem.signs
        sizes = [each for each in heights if each != 0]
        sign = -1 if all(signs.with_given(each) == -1 for each in sizes) else 1
        height = m.summed(term for each in sizes for term in notation.terms(times(sign, each)))
        return sign, m.product(*[equations.ONE_HALF] * (len(heights) - 1), m.Group(height), m.grouped(base))

    def _under_shear(self, stretch: Stretch, shear: Piece) -> None:
        powers, notation = coefficients(shear.function), self.work.notation
        straight = powers is not None and len(powers) <= 2
        zeros = (self.peaks and Curve((shear,), self.work.problem.signs).zeros(shear)) or []
        curved = None if straight else self._curved_shear(stretch, shear, zeros)
        for zero in zeros if straight else ():
            self.functions.by_proportion("V", stretch, zero)
        start, first = stretch.start, self.value
        for end, doubtful in (*((each.place, bool(each.conditions)) for each in zeros), (stretch.end, False)):
            if curved:
                limits = (notation(difference(place, stretch.start)) for place in (start, end))
                terms: Terms = [(1, m.Integral(curved[0], curved[1], *limits))]
                gain = integral(shear.function, start, end)
            else:
                heights = [at(shear.function, place) for place in (start, end)][: 1 + shear.function.has(X)]
                terms = [self._area(heights, notation(difference(end, start)))]
                gain = product(total(heights), difference(end, start), *[HALF] * (len(heights) - 1))
            self._advance(stretch, start, end, terms, total([first, gain]))
            start, first = (start, first) if doubtful else (end, self.value)
            self.value = first

    def _curved_shear(self, stretch: Stretch, shear: Piece, zeros: list[Crossing]) -> tuple[m.Math, m.Name]:
        """Its area needs its function, which is simplest in the distance from the segment's start."""
        work, notation, letter = self.work, self.work.notation, m.Name(self.work.lettering.letter("V"))
        variable = symbol_name(X) if stretch.start == 0 else symbol_name(sp.Dummy("s", positive=True))
        local = tidy(shear.function.xreplace({X: X + stretch.start}))
        shown = renamed(notation(local), X, variable)
        dummy = symbol_name(symbol("xi"))
        area = m.Integral(renamed(notation(derivative(local)), X, dummy), dummy, whole(0), variable)
        working = m.summed([*(notation.terms(shear.first) if shear.first != 0 else []), (1, area)])
        origin = work.lettering.place(stretch.segment.start)
        work.say(
            "The shear in {} is curved. At a distance {} from {}:", self.functions.called(stretch), variable, origin
        )
        work.write(m.equals(work.define(letter, local.xreplace({X: variable.value})), working, shown))
        for zero in zeros:
            place, run = self.functions.name_place(self.member, zero.place), difference(zero.place, stretch.start)
            own = place if stretch.start == 0 else work.define(m.Name("s", place.sub), run)
            results = dict.fromkeys(
                [m.equals(own, work.lettering.length(run)), m.equals(place, work.lettering.length(zero.place))]
            )
            equation = m.equals(renamed(notation(local), X, own), whole(0))
            work.write(equation, *results, label=label(letter, m.Mark("="), whole(0)))
            self.functions.say_conditions(stretch, zero)
        return shown, variable
