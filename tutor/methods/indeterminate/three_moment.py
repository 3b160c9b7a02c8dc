"""The three-moment equation: at each support, the spans on its two sides have one slope."""

from dataclasses import replace

from sympy import Expr

from tutor.algebra.exact import ZERO, quotient, tidy, total
from tutor.document import maths as m
from tutor.document.blocks import series, text
from tutor.document.notation import whole
from tutor.figures.lettering import name
from tutor.figures.primary import primary_scene
from tutor.mechanics.primary import End, Primary, Redundant, at_support, in_member
from tutor.mechanics.rigidity import movement
from tutor.mechanics.spans import SpanEnd, SpanLoad, beam_spans, span_loads
from tutor.methods.analysis import Analysis
from tutor.methods.descriptions import names
from tutor.methods.diagrams.functions import label
from tutor.methods.indeterminate.checking import Virtual
from tutor.methods.indeterminate.choice import choose_primary
from tutor.methods.indeterminate.redundants import Condition, solve_conditions
from tutor.methods.indeterminate.span_terms import Formulas, explain, less, over, power
from tutor.methods.statements import Statement, linear_form
from tutor.methods.statics.cuts import CutsAsked
from tutor.model.direction import UP
from tutor.model.loads import PointLoad
from tutor.model.quantities import InternalForce, Question
from tutor.model.structure import joined
from tutor.model.units import Dimension

Terms = list[tuple[int, m.Math]]
_LOAD_TERMS = Formulas(
    {
        "force": lambda f: over([f.size, f.b, less(power(f.L, 2), power(f.b, 2))], f.L),
        "middle": lambda f: over([3, f.size, power(f.L, 2)], 8),
        "couple": lambda f: over([f.size, less(power(f.L, 2), m.product(whole(3), power(f.b, 2)))], f.L),
        "uniform": lambda f: over([f.size, power(f.L, 3)], 4),
        "high": lambda f: over([2, f.size, power(f.L, 3)], 15),
        "low": lambda f: over([7, f.size, power(f.L, 3)], 60),
    }
)


def by_three_moments(analysis: Analysis) -> Virtual:
    beam = _Beam(analysis)
    beam.introduce()
    beam.find_outer_moments()
    terms = beam.load_terms()
    beam.solve(terms)
    primary = choose_primary(analysis.plain, reactions_first=True)
    analysis.take_up(primary, {end: {"M": moment} for end, moment in beam.moments_at_supports().items()})
    equilibrium = analysis.equilibrium
    equilibrium.find([each for each in equilibrium.reactions if each not in equilibrium.stability.redundant])
    equilibrium.check()
    return Virtual.farthest(primary)


class _Beam:
    """Each `group` is the span ends that share an unknown moment and a slope: two at a roller, one at a wall."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.work, self.problem = analysis, analysis.work, analysis.problem
        self.structure, self.rigidities = self.problem.structure, self.work.lettering.rigidities
        self.ends = [SpanEnd(span, at_start) for span in beam_spans(self.problem) for at_start in (True, False)]
        self.groups: list[list[SpanEnd]] = []
        for n, each in enumerate(self.ends):
            if self.structure.support_at[each.point].holds_rotation:
                self.groups.append([each])
            elif not each.at_start and n + 1 < len(self.ends):
                self.groups.append([each, self.ends[n + 1]])
        self.unknowns = {each: self._moment(group[0]).unknown for group in self.groups for each in group}
        self.outer: dict[SpanEnd, Expr] = {}

    def _moment(self, end: SpanEnd) -> Redundant:
        return in_member(self.problem, "M", *end.end)

    def _couple(self, end: SpanEnd) -> Expr:
        """One that acts at a roller between two spans is a load of the span on its right."""
        shared = end.at_start and any(group[1:] == [end] for group in self.groups)
        loads = (each for each in self.problem.loads if isinstance(each, PointLoad) and each.point == end.point)
        return total(each.turn * each.size for each in loads if shared and each.direction is None)

    def introduce(self) -> None:
        work, walls = self.work, [group[0] for group in self.groups if len(group) == 1]
        moments = {self._moment(group[0]): work.lettering.unknown(self.unknowns[group[0]]) for group in self.groups}
        freed = [
            at_support(support, each)
            for support in self.structure.supports
            for each in support.restraints
            if each.direction is None and len(self.structure.segments_at[support.point]) == 1
        ]
        inner = [each for each in moments if len(self.structure.segments_at[each.point]) == 2]
        spans = Primary(self.problem, [*freed, *inner])
        lettering = work.aside(replace(self.problem, structure=spans.structure)).lettering
        with work.step("The support moments"):
            work.draw(
                lambda: primary_scene(lettering, spans, moments), lambda: text("The beam as a row of simple spans.")
            )
            work.say(
                "The unknown{} the bending moment{} {}, positive when sagging.",
                *(("s are", "s") if len(moments) > 1 else (" is", "")),
                series(list(moments.values())),
                essential=True,
            )
            if self.analysis.stability.degree > len(moments):
                work.say("Any other redundant acts along the beam, and does not bend it.")
            if walls:
                work.say(
                    "A fixed support acts as a simple one with a span of no length beyond it, "
                    "so {} get{} an equation too.",
                    names(points := list(dict.fromkeys(each.point for each in walls))),
                    "s" * (len(points) == 1),
                )

    def find_outer_moments(self) -> None:
        """At the outer rollers: zero, or that of an overhang or a couple."""
        work, member, questions = self.work, self.structure.members[0], {}
        for each in (each for each in self.ends if each not in self.unknowns):
            couples = (
                isinstance(load, PointLoad) and load.point == each.point and not load.direction
                for load in self.problem.loads
            )
            if len(self.structure.segments_at[each.point]) == 1 and not any(couples):
                self.outer[each] = ZERO
                continue
            side = self._moment(each).unknown.side
            distance = member.distances[member.points.index(each.point)]
            questions[each] = Question(f"{each.point}()", InternalForce("M", member, distance, each.point, side))  # type: ignore[arg-type]
        CutsAsked(work, self.analysis.equilibrium, list(questions.values())).solve(as_answers=False)
        self.outer |= {each: work.answers.pop(question.spelling).value for each, question in questions.items()}

    def load_terms(self) -> dict[SpanEnd, Expr]:
        work, loads = self.work, {each: list(span_loads(self.problem, each.span)) for each in self.unknowns}
        with work.step("The load terms"):
            work.say(
                "A span's load term {} at one end is {}, where {} is the area of its moment diagram as a simple span, "
                "and {} is the distance of that area's centroid from the other end. In a load's formula, {} is its "
                "distance from that other end too.",
                *(name("T"), over([6, name("A"), name("d")], name("L")), name("A"), name("d"), name("b")),
            )
            for each in self.unknowns:
                if (couple := self._couple(each if each.at_start else each.far)) != 0:
                    loads[each].append(SpanLoad("couple", couple, ZERO))
                    if each.at_start:
                        work.say("The couple at {} is taken with the span on its right.", name(each.point))
            explain(work, (load for each in loads.values() for load in each))
            alike: dict[object, list[SpanEnd]] = {}
            for each in self.unknowns:
                even = all(load.shape == "uniform" for load in loads[each])
                alike.setdefault((tuple(loads[each]), each.span.length, even or each.at_start), []).append(each)
            found: dict[SpanEnd, Expr] = {}
            for ends in alike.values():
                first, *others = (m.Name("T", joined(each.point, each.far.point)) for each in ends)
                value = _LOAD_TERMS.write(work, first, loads[ends[0]], ends[0].span, ends[0].at_start, Dimension(1, 2))
                found |= dict.fromkeys(ends, value)
                if others:
                    everywhere = len(alike) == 1 and len(others) > 3
                    work.say(
                        "The same holds for {}.", "all the others" if everywhere else series(others), essential=True
                    )
            return found

    def solve(self, terms: dict[SpanEnd, Expr]) -> None:
        work, notation = self.work, self.work.notation
        uneven = any(self.rigidities.ratio(each.end[0]) != 1 for each in self.ends)
        conditions = [self._condition(group, terms) for group in self.groups]
        with work.step("The three-moment equation" + "s" * (len(conditions) > 1)):
            work.say("At a support {} between {} and {}, the two spans have one slope if", *map(name, "jik"))
            work.write(
                _general(uneven, any(self._settling(group) for group in self.groups), notation(self.rigidities.bending))
            )
            if uneven:
                work.say("A span's own stiffness is {} times {}.", name("n"), notation(self.rigidities.bending))
            if moved := [each for each in dict.fromkeys(end.point for end in self.ends) if self._rise(each) != 0]:
                rises = [
                    m.equals(work.define(m.Name("v", each), self._rise(each)), work.lettering.length(self._rise(each)))
                    for each in moved
                ]
                work.say("A support's movement is positive upward: {}.", series(rises))
            solve_conditions(work, [self.unknowns[group[0]] for group in self.groups], conditions)

    def _reduced(self, value: Expr, end: SpanEnd) -> m.Math:
        """Over the span's relative stiffness."""
        shown, ratio = self.work.notation(value), self.rigidities.ratio(end.end[0])
        return shown if ratio == 1 else m.Fraction(m.flat(shown), m.flat(self.work.notation(ratio)))

    def _settling(self, group: list[SpanEnd]) -> Terms:
        """The change of slope between the chords, or between a chord and its wall."""
        notation, terms = self.work.notation, Terms()
        for each in group:
            near, far = (self._rise(end.point) for end in (each, each.far))
            if near != far:
                drop = m.Sum((*notation.terms(far), (-1, m.enclosed(notation(near))))) if near != 0 else notation(far)
                terms.append((1, m.Fraction(m.flat(drop), m.flat(notation(tidy(each.span.length))))))
        if len(group) == 1 and (turn := movement(self.problem, group[0].point, None)) != 0:
            terms += notation.terms(-turn if group[0].at_start else turn)
        return terms

    def _rise(self, point: str) -> Expr:
        ways = self.structure.support_at[point].directions
        way = UP if len(ways) > 1 else ways[0]
        return quotient(movement(self.problem, point, way), way.unit.y)

    def _condition(self, group: list[SpanEnd], terms: dict[SpanEnd, Expr]) -> Condition:
        work, notation = self.work, self.work.notation
        lengths = {each: self._reduced(tidy(each.span.length), each) for each in group}

        def far_term(end: SpanEnd) -> Terms:
            if end.far in self.unknowns:
                return [(1, m.product(m.Group(lengths[end]), work.lettering.unknown(self.unknowns[end.far])))]
            moment = self.outer[end.far]
            return [(1, m.product(m.Group(lengths[end]), m.Group(notation(moment))))] * (moment != 0)

        own = m.product(
            whole(2),
            m.Group(m.summed((1, each) for each in lengths.values())),
            work.lettering.unknown(self.unknowns[group[0]]),
        )
        before, after = (
            [t for each in group if each.at_start == side for t in far_term(each)] for side in (False, True)
        )
        left = m.summed([*before, (1, own), *after])
        right: Terms = [(-1, m.enclosed(self._reduced(terms[each], each))) for each in group if terms[each] != 0]
        if settling := self._settling(group):
            right.append(
                (1, m.product(m.enclosed(notation(6 * self.rigidities.bending)), m.Group(m.summed(settling), "[]")))
            )
        statement = Statement(label("at", name(group[0].point)), left, m.summed(right) if right else whole(0))
        coefficients, constant = linear_form(work, statement, list(dict.fromkeys(self.unknowns.values())))
        return Condition(statement.label, m.equals(statement.left, statement.right), coefficients, constant)

    def moments_at_supports(self) -> dict[End, Expr]:
        """On each side of every support that the beam runs over. A wall at its end gets its reaction."""
        work, found = self.work, {}
        for each in self.ends:
            value = (
                total([work.known[self.unknowns[each]], -self._couple(each)])
                if each in self.unknowns
                else self.outer[each]
            )
            support = self.structure.support_at[each.point]
            if len(self.structure.segments_at[each.point]) == 2:
                found[each.end] = value
                if self._couple(each) != 0:
                    with work.step("Past the couple at {}", name(each.point)):
                        before = work.lettering.unknown(self.unknowns[each])
                        work.conclude(
                            self._moment(each).unknown,
                            value,
                            m.summed([(1, before), *work.notation.terms(-self._couple(each))]),
                        )
            elif support.holds_rotation:
                found[each.end] = value
        return found


def _general(uneven: bool, settles: bool, rigidity: m.Math) -> m.Math:
    def reduced(letter: str, span: str) -> m.Math:
        called = m.Name(letter, span)
        return m.Fraction(called, m.Name("n", span)) if uneven else called

    def chord(far: str) -> tuple[int, m.Math]:
        return 1, m.Fraction(m.Sum(((1, m.Name("v", far)), (-1, m.Name("v", "j")))), m.Name("L", f"j{far}"))

    both = m.Group(m.Sum(((1, reduced("L", "ji")), (1, reduced("L", "jk")))))
    left = [
        m.product(reduced("L", "ji"), m.Name("M", "i")),
        m.product(whole(2), both, m.Name("M", "j")),
        m.product(reduced("L", "jk"), m.Name("M", "k")),
    ]
    right = [(-1, reduced("T", "ji")), (-1, reduced("T", "jk"))]
    right += [(1, m.product(whole(6), m.enclosed(rigidity), m.Group(m.Sum((chord("i"), chord("k"))))))] * settles
    return m.row(m.summed((1, each) for each in left), m.GAP, m.Mark("="), m.GAP, m.Sum(tuple(right)))
