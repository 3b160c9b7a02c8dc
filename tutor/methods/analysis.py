"""The statics of one structure under one set of loads, worked out as and when it is needed."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from sympy import Expr

from tutor.algebra.exact import ZERO
from tutor.mechanics.assembly import Assembly, assemble
from tutor.mechanics.case_forces import Forces, Origins
from tutor.mechanics.primary import End, Primary, Redundant, opened
from tutor.mechanics.spans import has_horizontal_forces
from tutor.mechanics.stability import Stability, analyse, unknowns_of
from tutor.mechanics.trusses.zero_force import inspect
from tutor.methods.catalogue import DIAGRAM_METHODS, TRUSS_METHODS, choose
from tutor.methods.diagrams.drawing import state_convention
from tutor.methods.diagrams.end_forces import find_end_forces
from tutor.methods.diagrams.functions import Functions
from tutor.methods.statics.dismembering import dismember
from tutor.methods.statics.equilibrium import BeyondEquilibriumError, Equilibrium
from tutor.methods.statics.reactions import Wanted
from tutor.methods.trusses.inspection import mark_zero_force_members
from tutor.methods.trusses.working import TrussWork
from tutor.methods.worksheet import Worksheet
from tutor.model.direction import RIGHT
from tutor.model.loads import Load
from tutor.model.quantities import Question
from tutor.model.structure import Structure

_A_FEW_MEMBERS = 6


class Analysis:
    """The `questions` decide how the structure is taken apart."""

    def __init__(self, work: Worksheet, questions: Sequence[Question]) -> None:
        self.work, self.problem, self.questions = work, work.problem, questions
        self.plain = assemble(work.problem)
        self.functions = Functions(work)
        self.primary: Primary | None = None
        self.tag = work.lettering.tag
        self.origins: Origins | None = None
        self.forces: Forces | None = None
        self.letters = "NVM" if self.problem.structure.kind != "beam" or has_horizontal_forces(self.problem) else "VM"

    @cached_property
    def stability(self) -> Stability:
        return analyse(self.plain)

    @cached_property
    def assembly(self) -> Assembly:
        return dismember(self.plain, self.questions)

    @cached_property
    def equilibrium(self) -> Equilibrium:
        return Equilibrium(
            self.work, self.assembly, self.stability if self.assembly is self.plain else analyse(self.assembly)
        )

    def truss_forces(
        self, forces: Sequence[Wanted], list_idle: bool = False, also: Sequence[Wanted] = ()
    ) -> list[Wanted]:
        """Finds the members that are asked or `also` needed, and returns the zero-force members if those are asked."""
        work, structure, equilibrium = self.work, self.problem.structure, self.equilibrium
        sources = list(dict.fromkeys(each.source for each in (*forces, *also) if each.source))
        bars, held = ([each for each in sources if each.role == role] for role in ("bar", "reaction"))
        # In space, more than six reactions come from the joints, as those of a tripod do.
        by_joints = structure.in_space and len(equilibrium.reactions) > 6
        if not (list_idle or ((bars or by_joints) and not self.primary)):
            return []
        if self.primary:
            inspections = inspect(self.plain)
            idle = [Wanted(bar.spelling, bar, bar) for each in inspections for bar in each.idle]
            work.asked |= {each.answer: each.answer for each in idle}
            mark_zero_force_members(work, inspections)
            return idle
        if not self.stability.redundant.isdisjoint(sources):
            raise BeyondEquilibriumError
        truss = TrussWork(equilibrium, self.plain, self.stability.redundant, bars, held, list_idle)
        idle = [Wanted(bar.spelling, bar, bar) for bar in truss.idle if list_idle]
        work.asked |= {each.source: each.answer for each in (*forces, *idle) if each.source and each.direct}
        few = len(bars) <= _A_FEW_MEMBERS and 2 * len(bars) < len(self.plain.links) and not structure.in_space
        choose(self.problem, TRUSS_METHODS, "sections" if few else "joints")(truss)
        return idle

    def leave_out_axial_forces(self) -> None:
        """Of a beam with no load along it, in a case that is only a means to an end."""
        for unknown in unknowns_of(self.plain) if "N" not in self.letters else ():
            if unknown.direction == RIGHT:
                self.work.learn(unknown, ZERO)

    def take_up(self, primary: Primary, forces: Mapping[End, Mapping[str, Expr]] | None = None) -> None:
        """Go on by equilibrium from the redundants or, piece by piece, from the N, V and M known at members' ends."""
        self.primary, work = primary, self.work
        ends = [*(forces or ()), *(each.end for each in primary.released if each.end)]
        whole_members = self.problem.structure.kind != "truss" and forces is None
        whole_members = whole_members and all(end[0] in self.assembly.ends for end in ends)
        self.assembly = assembly = opened(self.assembly if whole_members else self.plain, ends)
        for link in (each for each in assembly.links if each.rigid):
            known = (forces or {}).get((assembly.segments_at[link.on][0], link.on.point), {})
            if link.unknown.letter in known or link.unknown.letter not in self.letters:
                work.learn(link.unknown, known.get(link.unknown.letter, ZERO))
        self.equilibrium = Equilibrium(work, assembly, self.stability, piece_by_piece=forces is not None)
        self.equilibrium.reconsider()

    @property
    def in_spans(self) -> bool:
        """Whether it is a beam that has been cut at its supports, so that each span is a free body."""
        return self.problem.structure.kind == "beam" and self.equilibrium.piece_by_piece

    @property
    def determinate_structure(self) -> Structure:
        """What carries a unit load."""
        return self.primary.structure if self.primary else self.problem.structure

    def loads_with(self, redundants: Sequence[Redundant]) -> tuple[Load, ...]:
        """The loads on the primary structure, with these redundants among them as they really act."""
        assert self.primary
        self.equilibrium.find([each.unknown for each in redundants])
        signs, loads = self.problem.signs, list(self.problem.loads)
        for each in redundants:
            sign = signs.as_drawn(value := self.work.known[each.unknown])
            loads += (
                replace(load, direction=load.direction and load.direction.times(sign), turn=load.turn * sign)
                for load in self.primary.loads(each, signs.magnitude(value))
                if sign
            )
        return tuple(loads)

    @property
    def determinate_loads(self) -> tuple[Load, ...]:
        """What the structure that carries a unit load must carry, to deform as this one does."""
        return self.loads_with(self.primary.released) if self.primary else self.problem.loads

    def moments(self, usual: str) -> None:
        """M alone, along a beam."""
        if not any(letter == "M" for letter, _ in self.functions.found):
            choose(self.problem, DIAGRAM_METHODS, usual)(self.functions, self.equilibrium, self.assembly, "M")

    def internal_forces(self, usual: str) -> Functions:
        """N, V and M all along every member, by the method named or else the `usual` one."""
        work, equilibrium, assembly = self.work, self.equilibrium, self.assembly
        if any(letter == "V" for letter, _ in self.functions.found):
            return self.functions
        equilibrium.find(equilibrium.reactions)
        if self.problem.structure.kind == "frame":
            assembly = find_end_forces(equilibrium)
        equilibrium.check()
        state_convention(work, self.letters)
        choose(self.problem, DIAGRAM_METHODS, usual)(self.functions, equilibrium, assembly, self.letters)
        for link in assembly.links:
            for segment in link.segments:
                self.functions.found["N", segment] = work.known[link.unknown]
        return self.functions
