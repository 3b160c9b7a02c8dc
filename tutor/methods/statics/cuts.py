"""N, V and M at a place: cut there, and take the side that is less work."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import cast

from sympy import Expr

from tutor.algebra.exact import ZERO, X, equal, tidy, times
from tutor.algebra.signs import Signs
from tutor.document import maths as m
from tutor.document.blocks import Text, text
from tutor.figures.lettering import name
from tutor.mechanics.assembly import Assembly, Joint, components
from tutor.mechanics.equilibrium import Forces, Moments, balance
from tutor.mechanics.free_body import Cut, FreeBody
from tutor.mechanics.primary import in_member, on_end, passes_moment_on
from tutor.mechanics.spans import has_horizontal_forces
from tutor.mechanics.unknowns import Unknown, internal_force
from tutor.methods import equations
from tutor.methods.arches.shape import work_out_height, work_out_tangent
from tutor.methods.framing import quantity_name
from tutor.methods.statics.equilibrium import BeyondEquilibriumError, Equilibrium
from tutor.methods.worksheet import TURNS, Result, Worksheet
from tutor.model.direction import AXES
from tutor.model.problem import Problem
from tutor.model.quantities import EndMoment, InternalForce, Question, Side
from tutor.model.structure import Segment, Span, is_named
from tutor.model.units import MOMENT

LETTERS = "NVM"


@dataclass(frozen=True)
class Section:
    """Where a span is cut: `distance` along one of its segments, from that segment's own start."""

    span: Span
    segment: Segment
    distance: Expr

    @property
    def forward(self) -> bool:
        return self.span.points[self.span.segments.index(self.segment)] == self.segment.start


def sides_of(assembly: Assembly, section: Section, forces: tuple[Unknown, ...]) -> Iterator[FreeBody]:
    """On each side of the cut: up to the first hinges, and all the way unless that leads round to the other side."""
    segment = section.segment
    for keeps_start in (section.forward, not section.forward):
        near, far = assembly.ends[segment][:: 1 if keeps_start else -1]
        reaches = (assembly.neighbours, assembly.rigid_neighbours)
        for joints in dict.fromkeys(_reached(near, reach, segment) for reach in reaches):
            if far not in joints:
                yield FreeBody(
                    assembly, joints, (Cut(segment, section.distance, keeps_start, forces, section.forward),)
                )


def _reached(start: Joint, neighbours: Callable[[Joint, Segment], Iterator[Joint]], but: Segment) -> frozenset[Joint]:
    return frozenset(next(components([start], lambda joint: neighbours(joint, but))))


def summation_for(letter: str, body: FreeBody, cut: Cut) -> Forces | Moments:
    """The one equation in which this internal force stands alone."""
    if letter == "M":
        centre, points = body.place(cut.segment, cut.distance), body.problem.structure.points
        return Moments(centre, next((end for end in cut.segment.ends if points[end] == centre and is_named(end)), None))
    way = cut.outward if letter == "N" else cut.outward.turned()
    if way.axis is not None:
        return Forces(AXES[way.axis])
    return Forces(way.times(body.signs.as_drawn(way.legs.x if letter == "N" else way.legs.y)))


def needs(work: Worksheet, body: FreeBody, letters: Sequence[str]) -> tuple[list[Unknown], int]:
    """The unknowns that must be found before a cut gives these forces, and how many terms it will take."""
    actions, cut = body.actions(work.known), body.cuts[0]
    balances = [balance(body, actions, summation_for(letter, body, cut)) for letter in letters]
    unknowns = dict.fromkeys(each for equation in balances for each in equation.unknowns if each not in cut.forces)
    return list(unknowns), sum(len(equation.terms) for equation in balances)


def easiest(work: Worksheet, equilibrium: Equilibrium, bodies: Sequence[FreeBody], letters: Sequence[str]) -> FreeBody:
    costs = {body: needs(work, body, letters) for body in bodies}
    possible = [body for body in bodies if equilibrium.can_find(costs[body][0])]
    if not possible:
        raise BeyondEquilibriumError

    def effort(body: FreeBody) -> float:
        sliver = all(equal(*stretch) for stretch in body.stretches.values())
        cut = body.cuts[0]
        against_x = 2 * (cut.runs and bool(cut.segment.bend or cut.distance.coeff(X) > 0) != cut.keeps_start)
        return (
            (9 if cut.runs and not work.nested else 4) * len(costs[body][0])
            + costs[body][1]
            + 0.4 * len(body.stretches)
            + 9 * sliver
            + against_x
        )

    return min(possible, key=effort)


def side_taken(body: FreeBody, span: Span) -> Text:
    cut = body.cuts[0]
    if body.problem.structure.kind == "beam":
        return text("to the {} of the cut", "left" if cut.keeps_start else "right")
    held = max(body.points, key=lambda point: (point in span.points, point not in cut.segment.ends))
    held = next((each for each in (span.points[0], span.points[-1]) if span.arc and each in body.points), held)
    return text("that holds {}", name(held))


def sections_at(force: InternalForce, signs: Signs) -> dict[str, Section]:
    """By side: one inside a segment or at an end of the span, and two at a point within it."""
    span, found = force.span, {}
    for segment, point, start, end in zip(span.segments, span.points, span.distances, span.distances[1:], strict=False):
        side = "+" if equal(force.distance, start) else "-" if equal(force.distance, end) else ""
        if side or signs.number(start) < signs.number(force.distance) < signs.number(end):
            distance = force.distance - start if point == segment.start else end - force.distance
            found[side] = Section(span, segment, tidy(distance))
    return found


def _jumps(assembly: Assembly, letter: str, before: Section, after: Section) -> bool:
    """Whether anything acts between the two sides of a point that this force would feel."""
    (point,) = set(before.segment.ends) & set(after.segment.ends)
    sides = {assembly.joint_of(each.segment, point) for each in (before, after)}
    joints = frozenset(sides | {Joint(point)} if len(sides) > 1 else sides)
    if any(each not in (before.segment, after.segment) for joint in joints for each in assembly.segments_at[joint]):
        return True
    body = FreeBody(assembly, joints)
    return bool(
        balance(body, body.actions({}), summation_for(letter, body, Cut(after.segment, after.distance, True, ()))).terms
    )


def _beside(assembly: Assembly, letter: str, section: Section) -> tuple[int, Unknown] | None:
    """An unknown that is this force, but for its sign."""
    problem, segment = assembly.problem, section.segment
    point = segment.start if section.distance == 0 else segment.end if equal(section.distance, segment.length) else ""
    if not point or segment not in assembly.ends:
        return None
    sign, joint = -1 if letter == "M" and not section.forward else 1, assembly.joint_of(segment, point)
    for link in assembly.links_at[joint]:
        if link.rigid and (link.unknown.role, link.unknown.letter) == ("internal", letter):
            other = assembly.segments_at[link.on][0]
            if other is segment:
                return sign, link.unknown
            if letter == "M" and passes_moment_on(problem, point):
                return sign * (1 if (other.end == point) != (segment.end == point) else -1), link.unknown
    body = FreeBody(assembly, frozenset([joint]))
    way, turn = on_end(letter, segment, point)
    summation = Forces(way) if way else Moments(problem.structure.points[point])
    terms = balance(body, [*body.unknown_actions, *body.load_actions], summation).terms
    if (
        assembly.segments_at[joint] == [segment]
        and len(terms) == 1
        and not terms[0].cosines
        and terms[0].action.unknown
    ):
        return sign * terms[0].sign * (1 if way else turn), terms[0].action.unknown
    return None


class CutsAsked:
    """The questions about internal forces, gathered so that one cut serves all that it can."""

    def __init__(self, work: Worksheet, equilibrium: Equilibrium, questions: Sequence[Question]) -> None:
        self.work, self.equilibrium = work, equilibrium
        self._cuts: dict[tuple[Section, ...], dict[str, Unknown]] = {}
        self._asked: list[tuple[Question, dict[str, Unknown]]] = []
        requests = [(question, self._requests(as_internal(work.problem, question)[0])) for question in questions]
        for question, options in sorted(requests, key=lambda pair: any(len(each) > 1 for each in pair[1].values())):
            force = as_internal(work.problem, question)[0]
            self._asked.append(
                (question, {side: self._join(force, side, sections) for side, sections in options.items()})
            )
        self._asked.sort(key=lambda pair: questions.index(pair[0]))

    def _requests(self, force: InternalForce) -> dict[str, tuple[Section, ...]]:
        """For each side to be reported, the sections that would serve."""
        sections = sections_at(force, self.work.problem.signs)
        if len(sections) == 1:
            return {force.side: tuple(sections.values())}
        if force.side:
            return {force.side: (sections[force.side],)}
        on_bar = (
            sections["-"].segment not in self.equilibrium.assembly.ends
            or sections["+"].segment not in self.equilibrium.assembly.ends
        )
        if on_bar or _jumps(self.equilibrium.assembly, force.letter, sections["-"], sections["+"]):
            return {side: (sections[side],) for side in "-+"}
        return {"": (sections["-"], sections["+"])}

    def _join(self, force: InternalForce, side: str, sections: tuple[Section, ...]) -> Unknown:
        key = next((key for key in self._cuts if set(key) <= set(sections)), sections)
        unknown = internal_force(force.letter, self.work.problem.structure.subscript(force.span), force.place, side)
        return self._cuts.setdefault(key, {}).setdefault(force.letter, unknown)

    def solve(self, as_answers: bool = True) -> None:
        work = self.work
        internal = (sides for question, sides in self._asked if isinstance(question.quantity, InternalForce))
        work.asked |= {each: each for sides in internal for each in sides.values() if as_answers}
        self._read_off()
        plans = [(sections, asked, self._prepare(sections, asked)) for sections, asked in self._cuts.items()]
        self.equilibrium.check()
        plans.sort(key=lambda plan: self._turn(plan[0][0]))
        for sections, asked, body in plans:
            work.uses("sections")
            if body:
                self._cut(sections, asked, body)
            else:
                self._two_force(sections[0], asked)
        self._report()

    def _read_off(self) -> None:
        """What compatibility has given, or the force across a seam or on a supported end, needs no cut."""
        work, equilibrium = self.work, self.equilibrium
        found = []
        by_seams = equilibrium.stability.degree or equilibrium.piece_by_piece or work.nested
        for sections, asked in self._cuts.items():
            for letter, unknown in list(asked.items()):
                sources = (_beside(equilibrium.assembly, letter, each) for each in sections if by_seams)
                if same_as := (1, unknown) if unknown in work.known else next(filter(None, sources), None):
                    found.append((asked.pop(letter), *same_as))
        self._cuts = {sections: asked for sections, asked in self._cuts.items() if asked}
        equilibrium.find([source for *_, source in found])
        with work.step("The values asked for", unless_empty=True):
            for unknown, sign, source in found:
                if source != unknown:
                    same = m.summed([(sign, work.lettering.unknown(source))])
                    shown = [same] * (source.spelling != unknown.spelling)
                    work.conclude(unknown, times(sign, work.known[source]), *shown)

    def _turn(self, section: Section) -> tuple[int, float]:
        problem = self.work.problem
        return problem.structure.segments.index(section.segment), problem.signs.number(section.distance)

    def _link(self, section: Section) -> Unknown:
        return next(link.unknown for link in self.equilibrium.assembly.links if section.segment in link.segments)

    def _prepare(self, sections: tuple[Section, ...], asked: dict[str, Unknown]) -> FreeBody | None:
        """Choose the free body, and find the reactions and pin forces that it needs."""
        work, assembly = self.work, self.equilibrium.assembly
        if sections[0].segment not in assembly.ends:
            self.equilibrium.find([self._link(sections[0])] if "N" in asked else [])
            return None
        sample = next(iter(asked.values()))
        side = next((each.side for each in asked.values() if each.side), "")
        axial = "N" in asked or work.problem.structure.kind != "beam" or has_horizontal_forces(work.problem)
        forces = tuple(
            asked.get(letter) or internal_force(letter, sample.sub, sample.place, side)
            for letter in LETTERS[not axial :]
        )
        bodies = [body for section in sections for body in sides_of(assembly, section, forces)]
        body = easiest(work, self.equilibrium, bodies, list(asked))
        self.equilibrium.find(needs(work, body, list(asked))[0])
        return body

    def _where(self, section: Section, force: Unknown, between_sides: bool) -> Text:
        work = self.work
        beam = not work.problem.structure.subscript(section.span) or work.problem.structure.kind == "beam"
        place = (
            name(force.place)
            if isinstance(force.place, str)
            else text("{} = {}", name("x"), work.lettering.length(force.place))
        )
        member = "" if beam else text(" of {}", name(section.span.name))
        if not between_sides:
            return text("{} at {}", member, place)
        after = (section.distance == 0) == section.forward
        return text(
            "{} just {} {}",
            member,
            (("before", "after"), ("left of", "right of"))[beam and section.forward and not section.span.arc][after],
            place,
        )

    def _cut(self, sections: tuple[Section, ...], asked: dict[str, Unknown], body: FreeBody) -> None:
        work, cut = self.work, body.cuts[0]
        section = next(each for each in sections if each.segment is cut.segment)
        where = self._where(
            section,
            cut.forces[-1],
            any(each.side for each in asked.values()) and section.distance in (0, section.segment.length),
        )
        unseen = work.terse and work.problem.structure.kind == "beam"
        part = f", {'left' if cut.keeps_start else 'right'} part" * unseen
        with work.step("Section{}" + part, where) as step:
            drawn = self.equilibrium.bodies.draw(body, step, called=text("one side of the section"))
            side = side_taken(body, section.span)
            work.say("Take the part {}, with the forces on the cut face in their positive senses.", side)
            if bend := cut.segment.bend:
                station, place = bend.station(cut.distance), cut.forces[-1].place
                if station not in (bend.first, bend.last):
                    work_out_height(work, bend.arc, station)
                if asked.keys() != {"M"}:
                    work_out_tangent(work, bend.arc, station, place if isinstance(place, str) else "")
            self.equilibrium.bodies.explain_loads(drawn)
            for letter in LETTERS:
                if letter in asked:
                    equations.solve_for_one(work, drawn.balance(summation_for(letter, body, cut)))

    def _two_force(self, section: Section, asked: dict[str, Unknown]) -> None:
        work, force = self.work, self._link(section)
        with work.step("Section{}", self._where(section, next(iter(asked.values())), False)):
            work.say(
                "{} is a straight two-force member: it carries its axial force, and no shear or moment.",
                name(force.sub),
            )
            for letter, unknown in asked.items():
                conclusion = work.learn(unknown, work.known[force] if letter == "N" else ZERO)
                same = (
                    [m.equals(work.lettering.unknown(unknown), work.lettering.unknown(force))] if letter == "N" else []
                )
                work.write(*same, *conclusion)

    def _report(self) -> None:
        work = self.work
        ends = [
            (question, next(iter(sides.values())))
            for question, sides in self._asked
            if isinstance(question.quantity, EndMoment)
        ]
        for question, sides in self._asked:
            if isinstance(question.quantity, EndMoment):
                continue
            for side, unknown in sides.items():
                spelling = question.spelling if len(sides) == 1 else f"{question.spelling.rstrip()[:-1]}{side})"
                work.answers[spelling] = work.result(unknown)
            if len(sides) == 2 and equal(*(work.known[each] for each in sides.values())):
                work.answers[question.spelling] = work.result(sides["-"])
        if ends:
            with work.step("End moments"):
                work.say("A positive bending moment turns a member's first end clockwise, and its last the other way.")
                for question, unknown in ends:
                    give_end_moment(work, question, work.lettering.unknown(unknown), work.known[unknown])


def give_end_moment(work: Worksheet, question: Question, bending: m.Name, value: Expr) -> None:
    sign = as_internal(work.problem, question)[1]
    called = work.define(quantity_name(work, question.quantity), times(sign, value))
    work.derive(question.spelling, Result(called, times(sign, value), MOMENT, TURNS), m.summed([(sign, bending)]))


def as_internal(problem: Problem, question: Question) -> tuple[InternalForce, int]:
    """With the sign that turns it into what is asked. An end moment is a bending moment of its member."""
    asked = question.quantity
    if isinstance(asked, InternalForce):
        return asked, 1
    assert isinstance(asked, EndMoment)
    point, segment = asked.span.points[0], asked.span.segments[0]
    member = next(each for each in problem.structure.members if segment in each.segments)
    side = cast(Side, in_member(problem, "M", segment, point).unknown.side)
    force = InternalForce("M", member, member.distances[member.points.index(point)], point, side)
    return force, on_end("M", segment, point)[1]
