"""The primary structure's shape under each unit redundant, from which indeterminate influence lines are made."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations_with_replacement

from sympy import Expr

from tutor.algebra.calculus import at
from tutor.algebra.curves import Piece
from tutor.algebra.exact import ONE, ZERO, total
from tutor.document import maths as m
from tutor.document.blocks import Results, series, text
from tutor.document.notation import whole
from tutor.errors import TutorError
from tutor.figures.lettering import name
from tutor.figures.primary import primary_scene
from tutor.mechanics.assembly import assemble
from tutor.mechanics.case_forces import Forces, Origins
from tutor.mechanics.influence.lines import joined_up, line_of
from tutor.mechanics.influence.tracks import Track
from tutor.mechanics.kinematics import Gaps, Shape, deflect
from tutor.mechanics.primary import Redundant
from tutor.mechanics.unknowns import Unknown
from tutor.methods.analysis import Analysis
from tutor.methods.deflections.load_cases import drawn_case, letters_that_work, load_case
from tutor.methods.deflections.origins import choose_origins
from tutor.methods.deflections.work_sums import WorkSums, column
from tutor.methods.diagrams.functions import label
from tutor.methods.indeterminate.checking import with_redundant
from tutor.methods.indeterminate.choice import choose_primary
from tutor.methods.influence.lines import write_functions
from tutor.methods.systems import System
from tutor.methods.worksheet import Worksheet
from tutor.model.direction import UP
from tutor.model.loads import PointLoad
from tutor.model.quantities import Effect, Question, Reaction
from tutor.model.units import PURE

Pair = tuple[int, int]


class Flexibility:
    """For a determinate structure there are no redundants, and the primary structure is the structure."""

    def __init__(self, work: Worksheet, tracks: Sequence[Track], effects: Sequence[Effect]) -> None:
        self.work, self.tracks = work, tracks
        self.bare = replace(work.problem, loads=(), questions=(), live=None, deck_loads=())
        self.whole, structure, rigidities = assemble(self.bare), self.bare.structure, work.lettering.rigidities
        # Where springs or bars give beside the bending, no EI would cancel from the ordinates.
        sprung = any(held.stiffness is not None for each in structure.supports for held in each.restraints)
        mixed = sprung or (structure.segments and any(map(rigidities.axial, (*structure.segments, *structure.bars))))
        self._unloaded = work.aside(self.bare, rigidities=rigidities.in_numbers() if mixed else rigidities)
        self.primary = choose_primary(self.whole, work.problem.redundants)
        asked = [Question("", each) for each in effects if isinstance(each, Reaction)]
        if asked and len(self.primary.redundants) == 1 and not work.problem.redundants:
            with suppress(TutorError):
                self.primary = choose_primary(self.whole, asked[:1])
        self.redundants = self.primary.redundants
        self.assembly = assemble(replace(self.bare, structure=self.primary.structure))
        self.names = {each: replace(work.lettering.unknown(each.unknown), value=None) for each in self.redundants}
        self.shapes: list[Shape] = []
        self.matrix: list[list[Expr]] = []
        self._systems = 0

    def _case(self, loads: Sequence[PointLoad], tag: str) -> Analysis:
        return load_case(self._unloaded, loads, self.primary.structure, unit=True, tag=tag)

    def bent_by(self, loads: Sequence[PointLoad], tag: str) -> Shape:
        """The primary structure under unit loads, within the step that is open."""
        case = self._case(loads, tag)
        return self._bend(case, choose_origins([case]))[1]

    def _bend(self, case: Analysis, origins: Origins) -> tuple[Forces, Shape]:
        work, tag = self._unloaded, case.tag
        forces = drawn_case(self.work, case, origins, letters_that_work(work))
        shape = deflect(self.assembly, work.lettering.rigidities, forces, origins)
        if self.bare.structure.kind == "beam" and self.tracks[0].segments:
            self._say_curvatures(case, forces, origins)
        strains = ["integrating {} twice"] * bool(self.assembly.ends) + ["the bars' changes of length"] * bool(
            self.primary.structure.bars
        )
        horizontal = bool(self.tracks[0].segments) and self.bare.structure.kind != "beam"
        self.work.say(
            "Now let {} be the horizontal coordinate. "
            * horizontal
            + f"The upward movement of the load's path follows from {' and '.join(strains)}, "
            "and from the conditions at the supports:",
            *[name("x")] * horizontal,
            *[m.Fraction(name("m"), name("EI"))] * bool(self.assembly.ends),
        )
        write_functions(self.work, self.tracks, [line_of(shape, each) for each in self.tracks], m.Name("v", tag))
        return forces, shape

    def _say_curvatures(self, case: Analysis, forces: Forces, origins: Origins) -> None:
        pieces = [
            Piece(each.start, each.end, at(forces("M", each.segment), origins[each.segment].own_x(each.start)))
            for each in case.functions.stretches()
        ]
        self.work.say("With {} from the left end throughout:", name("x"))
        write_functions(self.work, self.tracks, [joined_up(pieces, self.bare.signs)], m.Name("m", case.tag))

    def work_out(self) -> None:
        work, called = self.work, list(self.names.values())
        with work.step("The primary structure"):
            work.say("Release {}. What is left is stable and determinate.", series(called), essential=True)
            lettering = work.aside(self.assembly.problem).lettering
            work.draw(
                lambda: primary_scene(lettering, self.primary, self.names), lambda: text("The primary structure.")
            )
        cases = [self._case(self.primary.loads(each, ONE), str(n)) for n, each in enumerate(self.redundants, 1)]
        origins, columns = choose_origins(cases), []
        for redundant, case in zip(self.redundants, cases, strict=True):
            with work.step("Under a unit value of {}", self.names[redundant]):
                forces, shape = self._bend(case, origins)
                self.shapes.append(shape)
                columns.append(column(with_redundant(forces, redundant, ONE), case.tag))
        with work.step("The flexibilities"):
            work.say("{} is the movement along redundant {} in shape {}.", m.Name("f", "ij"), name("i"), name("j"))
            pairs = list(combinations_with_replacement(range(len(cases)), 2))
            if all(map(self._is_an_ordinate, self.redundants)):
                found = self._read_off(pairs)
            else:
                found = self._by_virtual_work(WorkSums(self._unloaded, self.primary.structure, origins, columns, pairs))
            self.matrix = [[found[min(i, j), max(i, j)] for j in range(len(cases))] for i in range(len(cases))]

    def _is_an_ordinate(self, redundant: Redundant) -> bool:
        """Whether the movement along it is an upward one of the load's path."""
        held = redundant.restraint
        on_path = any(redundant.point in each.points for each in self.tracks)
        return bool(on_path and held and held.stiffness is None and redundant.unknown.direction == UP)

    def _read_off(self, pairs: Sequence[Pair]) -> dict[Pair, Expr]:
        work, entries = self.work, []
        found = {(i, j): self._moved(self.redundants[i], self.shapes[j]) for i, j in pairs}
        for (i, j), size in found.items():
            ordinate = m.Name("v", str(j + 1), argument=work.lettering.place(self.redundants[i].point))
            entries.append(m.equals(work.define(_name(i, j), size), work.define(ordinate, size), work.notation(size)))
        work.add(Results(tuple(entries)))
        return found

    def _by_virtual_work(self, sums: WorkSums) -> dict[Pair, Expr]:
        work, found = self.work, {}
        work.say("Each unit case serves as the virtual system for its own redundant.")
        if sums.runs:
            work.say("In these integrals {} runs from each segment's origin.", name("x"))
        sums.tabulate()
        sums.state_formula(_name(0, 0))
        for i, j in sums.pairs:
            forms, size = sums.total((i, j))
            held = self.redundants[i].restraint
            if i == j and held and held.stiffness is not None:
                work.say("The spring at {} adds its own give.", work.lettering.place(self.redundants[i].point))
                give = (1, m.Fraction(whole(1), work.notation(held.stiffness)))
                forms = [m.summed([*m.signed(each), give]) for each in forms]
                size = total([size, 1 / held.stiffness])
            found[i, j] = size
            work.write(m.equals(work.define(_name(i, j), size), *dict.fromkeys([*forms, work.notation(size)])))
        return found

    def _moved(self, redundant: Redundant, shape: Shape) -> Expr:
        return shape.work_of(self.primary.loads(redundant, ONE))

    def shortfalls(self, shape: Shape, gaps: Gaps) -> list[Expr]:
        """How far each redundant must still move for the structure to be whole, but for these gaps."""

        def short(redundant: Redundant) -> Expr:
            return total([gaps.get(redundant.unknown, ZERO), -self._moved(redundant, shape)])

        if any(map(short, self.primary.axial)) and self.bare.structure.kind != "beam":
            raise TutorError(
                "this force depends on how much the members stretch; give `A` or `EA`", self.bare.lines.get("find")
            )
        return list(map(short, self.redundants))

    def closing(self, shortfalls: Sequence[Expr]) -> list[Expr]:
        """How much of each unit shape makes up the shortfalls."""
        work = self.work
        self._systems += 1
        unknowns = [
            Unknown("constant", "c", str(n + 1), dimension=PURE, piece=self._systems) for n in range(len(shortfalls))
        ]
        system = System(work, unknowns, symmetric=True)
        for redundant, row, short in zip(self.redundants, self.matrix, shortfalls, strict=True):
            system.add(label("at", self.names[redundant]), [], dict(zip(unknowns, row, strict=True)), -short)
        system.solve()
        return [work.known[each] for each in unknowns]


def _name(i: int, j: int) -> m.Name:
    return m.Name("f", f"{i + 1}{',' * (j > 8)}{j + 1}")
