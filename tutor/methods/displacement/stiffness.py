"""The matrix stiffness method: assemble S, solve for the joints' movements, and go back to each member's forces."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement

from sympy import Expr

from tutor.algebra import linear
from tutor.algebra.exact import ONE, ZERO, tidy, total
from tutor.algebra.forms import Form, combined, value_of
from tutor.document import maths as m
from tutor.document.blocks import Equation, Results, Table, series, text
from tutor.figures.freedoms import freedoms_scene
from tutor.figures.lettering import name
from tutor.mechanics.assembly import Joint
from tutor.mechanics.elements import Element, Elements, Freedom
from tutor.mechanics.free_body import FreeBody
from tutor.mechanics.primary import End, on_end
from tutor.mechanics.rigidity import common_symbols, movement
from tutor.mechanics.spans import SpanEnd, slides_on_a_slope
from tutor.mechanics.stability import basic_sums
from tutor.mechanics.unknowns import bar_force, end_moment, reaction
from tutor.methods.analysis import Analysis
from tutor.methods.descriptions import counted, way
from tutor.methods.diagrams.functions import label
from tutor.methods.displacement.common import Movements, Scale, give_movements, hand_over, movement_of, shown
from tutor.methods.displacement.member_matrices import MatrixWriter, is_identity, lever_shares, named
from tutor.methods.equations import write_check
from tutor.methods.given_values import convert_rigidities
from tutor.methods.matrices import gauss_jordan
from tutor.methods.statics.equilibrium import Equilibrium
from tutor.model.direction import AXES

Forces = Mapping[Element, list[Expr]]
_WIDEST_MATRIX, _EACH_IN_FULL, _SUMS_SHOWN = 8, 8, 6


def by_stiffness(analysis: Analysis) -> None:
    working = _Working(analysis)
    working.number_the_freedoms()
    fixed = working.writer.write_members()
    working.solve(fixed)
    working.give_movements()
    hand_over(analysis, working.end_forces(fixed))
    working.give_spring_forces(analysis.equilibrium)
    if analysis.problem.structure.kind == "truss":
        _check_a_joint(analysis)


def _check_a_joint(analysis: Analysis) -> None:
    """The free one where most bars meet."""
    structure = analysis.problem.structure
    free = (point for point in structure.points if point not in structure.support_at)
    for point in sorted(free, key=lambda each: -len(structure.bars_at[each]))[:1]:
        joint = FreeBody(analysis.assembly, frozenset([Joint(point)]))
        with analysis.equilibrium.bodies.visit(joint, "Check, ") as drawn:
            for summation in basic_sums(joint):
                write_check(analysis.work, drawn.balance(summation))


class _Working:
    def __init__(self, analysis: Analysis) -> None:
        self.work = work = analysis.work
        rigidities, structure = work.lettering.rigidities, work.problem.structure
        stretches = any(rigidities.axial(each) is not None for each in structure.segments) and "N" in analysis.letters
        sprung = any(
            each.stiffness and each.direction and each.direction.legs.x
            for s in structure.supports
            for each in s.restraints
        )
        along = stretches or slides_on_a_slope(work.problem) or (sprung and "N" in analysis.letters)
        self.elements = elements = Elements(analysis.plain, rigidities, along and not analysis.stability.mechanisms)
        sizes = [size for each in elements.members for size in (each.k[n][n] for n in range(len(each.k)))]
        self.symbols = {each for size in sizes for each in size.free_symbols if each in rigidities.values}
        stiffness = (
            rigidities.bending
            if elements.spans
            else common_symbols(filter(None, map(rigidities.axial, structure.bars)))
        )
        mixed = bool(elements.springs) or any((size / stiffness).free_symbols & self.symbols for size in sizes)
        mixed = mixed or any(any(elements.strained(each)) for each in elements.members)
        self.writer = MatrixWriter(work, elements, bool(mixed and work.notation.decimal and self.symbols))
        self.scale = Scale() if self.writer.in_numbers or elements.springs else Scale.of(stiffness)
        self.unknowns = {
            each: self.scale.unknown("d", str(elements.numbers[each]), int(each.direction is not None))
            for each in elements.free
        }
        self.moves: dict[Freedom, Expr] = {}

    def number_the_freedoms(self) -> None:
        work, elements = self.work, self.elements
        with work.step("The freedoms"):
            listed = [
                text("{} {} at {}", str(n), way(work.lettering, each.direction), work.lettering.place(each.joint.point))
                for each, n in elements.numbers.items()
            ]
            work.draw(
                lambda: freedoms_scene(work.lettering, elements.numbers),
                lambda: text("The freedoms: {}.", series(listed)),
            )
            work.say(
                "There {} {}, numbered first; the supports hold the rest.",
                *("is" if len(elements.free) == 1 else "are", counted(len(elements.free), "free movement")),
                essential=True,
            )
            if 0 in elements.axes and any((0, "N") not in each.local for each in elements.members):
                work.say(
                    "A member that does not stretch has no axial terms, and its ends share their movement along it."
                )
                self._write_ties()
            if elements.spans and work.problem.conventions.end_moments == "clockwise":
                work.say("In the matrices, moments and rotations are positive counter-clockwise.", essential=True)
            across = ", and a quarter turn counter-clockwise from that" * bool(elements.spans)
            work.say(
                f"A member's own axes run from its first point to its last{across}. Its matrix {{}} is in those axes, "
                "{} turns the freedoms into them, and {} has the code numbers on its right, for its rows and its "
                "columns alike.",
                *map(name, "kTK"),
            )
            self.writer.write_formulas()
            if self.writer.in_numbers:
                convert_rigidities(work, self.symbols)

    def _write_ties(self) -> None:
        """Where members slope, these are not plain to see."""
        work, elements, lines = self.work, self.elements, list[m.Math]()
        if all(each.direction.axis is not None for each in elements.spans):
            return
        called = {each: self.scale.unknown("d", str(n), 1) for each, n in elements.numbers.items()}
        for joint, axis in ((joint, axis) for joint in elements.joints for axis in elements.axes if not joint.group):
            if form := elements.movement(joint, AXES[axis]):
                plain = {key and replace(called[key], letter="d"): size for key, size in form.items()}
                lines.append(named(m.Name("uv"[axis], joint.point), shown(work, plain)))
        work.say("So the joints move, horizontally and vertically, by:")
        work.add(Results(tuple(lines)))

    def _write_loads(self, parts: Sequence[tuple[Expr, Form]]) -> None:
        """Those entries that are more than one load as it stands."""
        work, lines = self.work, list[m.Math]()
        for code in self.elements.free:
            shares = [(size, form[code]) for size, form in parts if code in form and size != 0]
            if len(shares) > 1 or any(abs(share) != 1 for _, share in shares):
                value = total(size * share for size, share in shares)
                called = work.define(m.Name("P", str(self.elements.numbers[code])), value)
                lines.append(
                    m.equals(called, m.summed((1, work.notation.times(each)) for each in shares), work.notation(value))
                )
        if lines:
            work.say(
                "Each load on a joint counts times the joint's movement along it in a unit of the freedom. A load "
                "along a member that does not stretch goes to its ends by the lever rule."
            )
        for line in lines[:_SUMS_SHOWN]:
            work.write(line)

    def _joint_loads(self) -> list[tuple[Expr, Form]]:
        """Loads along a member that does not stretch go straight to its joints."""
        elements, parts = self.elements, []
        for joint in elements.joints:
            for load in elements.assembly.loads_at[joint]:
                parts.append(
                    (load.size * (1 if load.direction else load.turn), elements.movement(joint, load.direction))
                )
        for each in (each for each in elements.members if (0, "N") not in each.local and 0 in elements.axes):
            ends = (elements.movement(joint, each.span.direction) for joint in elements.ends_of(each.span))
            parts += zip(lever_shares(elements, each.span), ends, strict=True)
        for point, spring, stretch in elements.springs:
            held = value_of(stretch, dict.fromkeys(elements.free, ZERO) | elements.imposed)
            parts.append((spring.stiffness * (movement(self.work.problem, point, spring.direction) - held), stretch))
        return parts

    def _assembled(self) -> dict[Freedom, Form]:
        parts: dict[Freedom, list[tuple[Expr, Form]]] = {each: [] for each in self.elements.free}
        for element in self.elements.members:
            for code, row in zip(element.codes, element.stiffness, strict=True):
                parts.get(code, []).append((ONE, dict(zip(element.codes, map(self.writer.value, row), strict=True))))
        for _, spring, stretch in self.elements.springs:
            for code, size in stretch.items():
                parts.get(code, []).append((size * spring.stiffness, stretch))
        return {
            code: {key: size for key, size in combined(each).items() if key in parts} for code, each in parts.items()
        }

    def solve(self, fixed: Forces) -> None:
        work, free = self.work, self.elements.free
        if not free:
            return
        rows, applied = self._assembled(), combined(on_joints := self._joint_loads())
        held = combined(
            (force, end) for each, forces in fixed.items() for force, end in zip(forces, each.ends, strict=True)
        )
        loads, clamping = ([each.get(code, ZERO) for code in free] for each in (applied, held))
        right = [total([a, -b]) for a, b in zip(loads, clamping, strict=True)]
        scaled = [
            {self.unknowns[key]: tidy(size / self.scale.factor) for key, size in rows[code].items()} for code in free
        ]
        with work.step("The structure's equations"):
            work.say("Each entry of {} is the sum of the members' entries that have its two code numbers.", name("S"))
            work.say("Each spring adds its stiffness." if self.elements.springs else "")
            work.say(
                "The joint loads {}, less the fixed-end forces {} gathered in the same way, must equal {}.",
                name("P"),
                m.Name("P", sup="F"),
                m.product(name("S"), name("d")),
            )
            self._write_loads(on_joints)
            if len(free) > _WIDEST_MATRIX:
                work.say("{} is too wide for the page, so its rows are written as equations.", name("S"))
                for n, (row, load, clamp) in enumerate(zip(scaled, loads, clamping, strict=True), 1):
                    side = (
                        m.Sum((*work.notation.terms(load), (-1, m.enclosed(work.notation(clamp)))))
                        if clamp != 0
                        else work.notation(load)
                    )
                    work.write(m.equals(shown(work, row), side), label=label("row", str(n)))
            else:
                self._write_system(rows, loads, clamping, right)
            unknowns = list(self.unknowns.values())
            if "gauss-jordan" in work.problem.methods and len(free) <= _WIDEST_MATRIX:
                work.uses("gauss-jordan")
                values = gauss_jordan(
                    work,
                    unknowns,
                    [[*(row.get(each, ZERO) for each in unknowns), b] for row, b in zip(scaled, right, strict=True)],
                )
            else:
                values = linear.solve([(row, -size) for row, size in zip(scaled, right, strict=True)])
            work.say("The solution is:")
            work.add(Results(tuple(work.learn(each, values[each])[-1] for each in unknowns)))
        self.moves = {code: tidy(work.known[each] / self.scale.factor) for code, each in self.unknowns.items()}

    def _write_sums(self, rows: Mapping[Freedom, Form]) -> None:
        """The first few entries to which more than one member adds."""
        work, numbers, lines = self.work, self.elements.numbers, list[m.Math]()
        for a, b in combinations_with_replacement(self.elements.free if not self.elements.springs else (), 2):
            meeting = (each for each in self.elements.members if a in each.codes and b in each.codes)
            sizes = [self.writer.value(each.stiffness[each.codes.index(a)][each.codes.index(b)]) for each in meeting]
            if len(terms := [term for each in sizes if each != 0 for term in work.notation.terms(each)]) > 1:
                called = work.define(m.Name("S", f"{numbers[a]}{numbers[b]}"), rows[a].get(b, ZERO))
                lines.append(m.equals(called, *dict.fromkeys([m.summed(terms), work.notation(rows[a].get(b, ZERO))])))
        for line in lines[:_SUMS_SHOWN]:
            work.write(line)

    def _write_system(
        self, rows: Mapping[Freedom, Form], loads: list[Expr], clamping: list[Expr], right: list[Expr]
    ) -> None:
        work, writer, free = self.work, self.writer, self.elements.free
        grid = [[rows[a].get(b, ZERO) for b in free] for a in free]
        self._write_sums(rows)
        work.write(m.row(named(name("S"), writer.factored(grid)), writer.codes(range(1, len(free) + 1))))
        difference = m.Sum(((1, writer.column(loads)), (-1, writer.column(clamping))))
        forms = [difference, writer.column(right)][not any(clamping) :]
        scaled = writer.plain([tidy(each / self.scale.factor) for each in row] for row in grid)
        claim = m.equals(m.Product((scaled, m.column(map(work.lettering.unknown, self.unknowns.values())))), *forms)
        work.add(Equation(None, (named(m.product(name("S"), name("d")), *forms),), claims=(claim,)))

    def _moved(self, form: Form) -> Expr:
        return value_of(form, self.moves | self.elements.imposed)

    def give_movements(self) -> None:
        elements, found = self.elements, Movements()
        for joint in elements.joints:
            turns = {"θ": None} if elements.assembly.segments_at[joint] else {}
            for letter, direction in ({"uvw"[axis]: AXES[axis] for axis in elements.axes} | turns).items():
                if (
                    unknown := movement_of(elements.assembly, joint, letter)
                ) in self.work.asked and unknown not in found:
                    form = elements.movement(joint, direction)
                    own = {
                        each: self.work.define(m.Name("d", str(elements.numbers[each])), self._moved({each: ONE}))
                        for each in form
                        if each
                    }
                    lone = [own[each] for each, size in form.items() if each and size == 1 and len(form) == 1]
                    found[unknown] = self._moved(form), list(lone)
        give_movements(self.work, found)

    def give_spring_forces(self, equilibrium: Equilibrium) -> None:
        """Those that equilibrium cannot tell from the force in a member that does not stretch."""
        work = self.work
        with work.step("The springs' forces", unless_empty=True):
            for point, spring, stretch in self.elements.springs:
                force = reaction(work.problem.structure.support_at[point], spring)
                if spring.stiffness is None or equilibrium.can_find([force]):
                    continue
                moved = total([self._moved(stretch), -movement(work.problem, point, spring.direction)])
                work.say("The spring at {} pushes back with its stiffness times its stretch:", name(point))
                pushed = m.product(*(m.Group(work.notation(each)) for each in (spring.stiffness, moved)))
                work.conclude(force, tidy(-spring.stiffness * moved), m.negative(pushed))
                equilibrium.reconsider()

    def end_forces(self, fixed: Forces) -> dict[End, dict[str, Expr]]:
        work, writer, members = self.work, self.writer, self.elements.members
        found: dict[Element, list[Expr]] = {}
        with work.step("The members' end forces"):
            work.say(
                "The movements of a member's ends, in its own axes, are {}, and the forces on them are {}.",
                named(name("u"), m.product(name("T"), name("d"))),
                named(name("Q"), m.Sum(((1, m.product(name("k"), name("u"))), (1, m.Name("Q", sup="F"))))),
            )
            work.say("A bar's force at its last end is its tension." if any(each.is_bar for each in members) else "")
            for element in members:
                moves = [
                    value_of({k: v for k, v in end.items() if k in self.moves}, self.moves) for end in element.ends
                ]
                found[element] = [
                    total([own, *(writer.value(a) * b for a, b in zip(row, moves, strict=True))])
                    for own, row in zip(fixed[element], element.k, strict=True)
                ]
                if len(members) <= _EACH_IN_FULL:
                    self._write_end_forces(element, moves, fixed[element], found[element])
            if len(members) > _EACH_IN_FULL:
                self._tabulate(found)
            return self._read_off(found)

    def _write_end_forces(self, element: Element, moves: list[Expr], fixed: list[Expr], forces: list[Expr]) -> None:
        writer, added = self.writer, [(1, self.writer.column(fixed))] * any(fixed)
        moved = writer.factored([[each] for each in moves])
        if element.codes and not is_identity(element.transformation):
            ends = writer.factored([[self.moves.get(each, ZERO)] for each in element.codes])
            turned = m.equals(m.Product((writer.plain(element.transformation), ends)), moved)
            line = named(m.Name("u", element.span.name), m.row(name("T"), m.GAP, m.Mark("×"), m.GAP, ends), moved)
            self.work.add(Equation(None, (line,), claims=(turned,)))
        written = m.summed([(1, m.row(m.Name("k", element.span.name), m.GAP, m.Mark("×"), m.GAP, moved)), *added])
        claim = m.equals(m.summed([(1, m.Product((writer.plain(element.k), moved))), *added]), writer.column(forces))
        self.work.add(
            Equation(None, (named(m.Name("Q", element.span.name), written, writer.column(forces)),), claims=(claim,))
        )

    def _tabulate(self, found: Forces) -> None:
        for local in dict.fromkeys(tuple(each.local) for each in found):
            header = [
                text("{}", m.Name(self.work.lettering.letter(letter), ("first", "last")[end])) for end, letter in local
            ]
            rows = (
                (text("{}", name(each.span.name)), *(text("{}", self.work.notation(size)) for size in forces))
                for each, forces in found.items()
                if tuple(each.local) == local
            )
            self.work.add(Table((text("Member"), *header), tuple(rows), "l" + "r" * len(local)))

    def _read_off(self, found: Forces) -> dict[End, dict[str, Expr]]:
        """As N, V and M in the members, and the answers among them."""
        work, forces, answers = self.work, dict[End, dict[str, Expr]](), list[m.Math]()
        for element, sizes in found.items():
            span = element.span
            if element.is_bar:
                answers += work.learn(bar_force(*span.points), sizes[1])[-1:]
                continue
            for (n, letter), size in zip(element.local, sizes, strict=True):
                end = SpanEnd(span, not n)
                positive, turn = on_end(letter, *end.end)
                own = span.direction if letter == "N" else span.direction.turned()
                forces.setdefault(end.end, {})[letter] = tidy(
                    size * (turn if positive is None else positive.unit.dot(own.unit))
                )
                if letter == "M" and end_moment(end.outward) in work.asked:
                    answers += work.learn(end_moment(end.outward), size)[-1:]
        if answers:
            work.add(Results(tuple(answers)))
        return forces
