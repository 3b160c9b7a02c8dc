"""Working out a load case for the work methods: its forces in each segment, and its figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from sympy import Expr

from tutor.algebra.calculus import at
from tutor.algebra.curves import Curve, Piece
from tutor.algebra.exact import X, quotient, tidy, times
from tutor.document import maths as m
from tutor.document.blocks import Equation, text
from tutor.document.scene import Scene
from tutor.figures.diagrams import beam_diagram, frame_diagram, under_one_another
from tutor.figures.lettering import name
from tutor.figures.primary import gaps_scene
from tutor.figures.stacking import stacked
from tutor.figures.structure import problem_scene
from tutor.figures.truss_forces import MemberForce, forces_scenes
from tutor.mechanics.case_forces import Forces, Origin, Origins
from tutor.mechanics.displaced import displaced
from tutor.mechanics.equilibrium import balance
from tutor.mechanics.free_body import Cut, FreeBody
from tutor.mechanics.members import ranges_of_one_law
from tutor.mechanics.primary import Redundant
from tutor.mechanics.profiles import Profile, piece_of
from tutor.mechanics.unknowns import bar_force
from tutor.methods import equations
from tutor.methods.analysis import Analysis
from tutor.methods.arches.element import written
from tutor.methods.conditions import between
from tutor.methods.deflections.origins import choose_origins, sides_from
from tutor.methods.descriptions import describe_problem
from tutor.methods.diagrams.drawing import loaded_structure
from tutor.methods.diagrams.functions import Stretch, label
from tutor.methods.statics.cuts import easiest, needs, summation_for
from tutor.methods.statics.reactions import all_pin_forces
from tutor.methods.worksheet import Worksheet
from tutor.model.loads import Load, Misfit, SupportMovement
from tutor.model.quantities import Group, Question
from tutor.model.structure import Segment, Span, Structure

SMALL_LETTERS = (
    "A unit case's forces have small letters. Its reactions are positive to the right, up and counter-clockwise, "
    "and are drawn as they really act."
)


def load_case(
    work: Worksheet,
    loads: Sequence[Load],
    structure: Structure | None = None,
    *,
    unit: bool = False,
    terse: bool = False,
    methods: tuple[str, ...] = (),
    tag: str = "",
) -> Analysis:
    """Other loads on this structure or on a primary one. A `unit` case has small letters and no units."""
    problem = replace(
        work.problem, structure=structure or work.problem.structure, loads=tuple(loads), methods=methods, questions=()
    )
    sheet = work.aside(problem, terse=terse or unit, pure_forces=unit, accent="lower" * unit, tag=tag)
    case = Analysis(sheet, [Question("", Group("diagrams"))])
    case.leave_out_axial_forces()
    return case


def letters_that_work(work: Worksheet) -> dict[Segment, str]:
    """N does work only in a member that stretches."""
    misfits = {each for load in work.problem.loads if isinstance(load, Misfit) for each in load.segments}
    rigidities = work.lettering.rigidities
    return {
        each: "MN" if each in misfits or rigidities.axial(each) is not None else "M"
        for each in work.problem.structure.segments
    }


def real_forces(analysis: Analysis, virtual: Sequence[Analysis], drawn: bool = False) -> tuple[Origins, Forces]:
    """Worked out once, from origins that suit the virtual cases too."""
    if analysis.origins is None:
        analysis.origins = choose_origins([*virtual, analysis] if analysis.primary else [analysis, *virtual])
    if analysis.forces is None:
        analysis.forces = forces_of(analysis, analysis.origins, letters_that_work(analysis.work), drawn)
    return analysis.origins, analysis.forces


def forces_of(
    case: Analysis, origins: Origins, letters: Mapping[Segment, str], drawn: bool = False, every_reaction: bool = False
) -> Forces:
    """Work a case out, with the reactions that it needs and those that do work, or else with every one."""
    work, structure, equilibrium, found = case.work, case.problem.structure, case.equilibrium, Forces()
    if not case.problem.has_forces and not any(work.known.values()):
        return found
    sprung = {each.point for each in structure.supports if any(held.stiffness is not None for held in each.restraints)}
    sprung |= {
        load.point
        for load in (work.lettering.outer or work.lettering).problem.loads
        if isinstance(load, SupportMovement)
    }
    working = [each for each in equilibrium.reactions if (each.letter if each.sub in "xyz" else each.sub) in sprung]
    if structure.kind == "truss":
        case.truss_forces((), also=[each for each in all_pin_forces(case.plain) if each.source not in work.known])
    bodies, runs = {}, _runs_along_arcs(case, letters)
    repeated = {each for span in runs.values() for each in span.segments[1:]}
    for stretch in (each for each in case.functions.stretches() if each.segment not in repeated):
        wanting = letters[stretch.segment] and not all(
            (letter, stretch.segment) in case.functions.found for letter in letters[stretch.segment]
        )
        if wanting and stretch.segment in case.assembly.ends:
            sides = sides_from(case, stretch, origins[stretch.segment], letters[stretch.segment])
            near = [each for each in sides if each.cuts[0].keeps_start == (origins[stretch.segment].sense > 0)]
            near = near[-1:] if case.in_spans else near
            near = sides if stretch.segment.bend else near
            if case.stability.degree and not case.in_spans:
                near = [each for each in near if equilibrium.can_find(needs(work, each, letters[stretch.segment])[0])]
            bodies[stretch] = (
                near[0] if len(near) == 1 else easiest(work, equilibrium, near or sides, letters[stretch.segment])
            )
    links = [link for link in case.assembly.links if link.segments] if structure.kind != "truss" else []
    wanted = [each for stretch, body in bodies.items() for each in needs(work, body, letters[stretch.segment])[0]]
    wanted += equilibrium.reactions if every_reaction or any(each.role == "reaction" for each in wanted) else []
    equilibrium.find(
        [
            each
            for each in dict.fromkeys([*wanted, *working, *(link.unknown for link in links)])
            if equilibrium.can_find([each])
        ]
    )
    equilibrium.check()
    with work.step("The moment in each segment", unless_empty=True):
        if bodies and drawn:
            _CaseFigures(case, origins, {}, found).draw(work)
        if any(stretch.segment.bend for stretch in bodies):
            work.say("Cut each segment at any place, take the forces on one side, and put in the shape of the arch.")
        elif bodies:
            work.say(
                "Cut each segment at {} from its origin, and take the forces on that side. "
                "{} is positive where it sags{}.",
                *(
                    name("x"),
                    name("M"),
                    ", seen with the member's first point on the left" * (structure.kind == "frame"),
                ),
            )
        for stretch, body in bodies.items():
            for letter in letters[stretch.segment]:
                run = runs.get(stretch.segment)
                value = _at_section(case, stretch, run or origins[stretch.segment], body, letter)
                found.inner |= {(letter, each): value for each in (run.segments if run else [stretch.segment])}
    done = {segment for _, segment in found.inner}
    for stretch in (each for each in case.functions.stretches() if each.segment not in done):
        own = {X: stretch.start + origins[stretch.segment].distance}
        found.inner |= {
            (each, stretch.segment): tidy(case.functions.piece(each, stretch).function.xreplace(own))
            for each in letters[stretch.segment]
        }
    found.inner |= {("N", segment): work.known[link.unknown] for link in links for segment in link.segments}
    found.inner |= {("N", bar): work.known[bar_force(*bar.ends)] for bar in structure.bars}
    found.reactions = {each: work.known[each] for each in equilibrium.reactions if each in work.known}
    return found


def _runs_along_arcs(case: Analysis, letters: Mapping[Segment, str]) -> dict[Segment, Span]:
    """By its first segment, each part of an arch for which one section serves."""
    problem = case.problem
    ranges = (each for arch in problem.structure.arches for each in ranges_of_one_law(problem, arch))
    runs = (tuple(run) for each in ranges for _, run in groupby(each.segments, letters.__getitem__))
    return {run[0]: Span((run[0].start, *(each.end for each in run)), run) for run in runs}


def _at_section(case: Analysis, stretch: Stretch, origin: Origin | Span, body: FreeBody, letter: str) -> Expr:
    """The equation of the cut body, written straight away as `M = …`."""
    work = case.work
    equation = balance(body, body.actions(work.known), summation_for(letter, body, body.cuts[0]))
    coefficients, constant = equation.linear(work.known)
    (size,) = coefficients.values()
    value, loads = (
        quotient(constant, times(-1, size)),
        (each for each in equation.terms if not isinstance(each.action.source, Cut)),
    )
    terms = [
        (-int(size) * each.sign, shown) for each in loads if (shown := equations.term_math(work, each)) is not None
    ]
    bend = stretch.segment.bend
    value = bend.arc.eliminated(value) if bend else value
    called = work.define(m.Name(work.lettering.letter(letter), case.tag), value)
    plain = len(terms) == 1 and value.is_Mul and value.args[-1] == X and not bend
    forms = dict.fromkeys(
        [*[m.summed(terms)] * bool(terms and not plain), written(work, bend.arc if bend else None, value)]
    )
    if isinstance(origin, Span):
        side = m.Name(stretch.member.points[0 if body.cuts[0].keeps_start else -1])
        where = label(m.Name(origin.name), m.Mark(","), "side of", side)
    else:
        segment = case.functions.called(stretch)
        segment = segment if isinstance(segment, m.Name) else between(work, origin.near, origin.far)
        where = label(segment, m.Mark(","), m.Name("x"), "from", m.Name(origin.point))
    work.add(Equation(where, (m.equals(called, *forms),)))
    return value


def drawn_case(
    work: Worksheet,
    case: Analysis,
    origins: Origins,
    letters: Mapping[Segment, str],
    gaps: Mapping[Redundant, m.Math] | None = None,
) -> Forces:
    """Its figures, then its equations, within the step that is open. With `gaps`, its displaced shape names them."""
    figures = _CaseFigures(case, origins, gaps or {})
    figures.draw(work)
    if gaps and case.problem.structure.kind != "truss":
        case.equilibrium.find(case.equilibrium.reactions)
    figures.forces = forces_of(case, origins, letters, every_reaction=bool(gaps))
    return figures.forces


@dataclass
class _CaseFigures:
    """They stand before the working, and are drawn after it."""

    case: Analysis
    origins: Origins
    gaps: Mapping[Redundant, m.Math]
    forces: Forces = field(default_factory=Forces)

    def draw(self, work: Worksheet) -> None:
        lettering, kind = self.case.work.lettering, self.case.problem.structure.kind
        if kind == "beam":
            work.draw(self._beam, lambda: describe_problem(lettering))
            return
        work.draw(self._loaded, lambda: describe_problem(lettering))
        if kind == "truss" and not self.case.problem.structure.bars:
            return
        work.draw(
            self._bars if kind == "truss" else lambda: frame_diagram(lettering, "M", self._moments()),
            lambda: text("The forces found below, drawn on it."),
            False,
        )
        if (
            0 < len(self.gaps) <= 3
            and kind == "frame"
            and all(each.restraint for each in self.gaps)
            and not self.case.problem.structure.arches
        ):
            work.draw(self._displaced, lambda: text("Its displaced shape."), False)

    def _loaded(self) -> Scene:
        case = self.case
        solved = case.work.known.keys() >= set(case.equilibrium.reactions) and not case.problem.structure.in_space
        return loaded_structure(case.work, case.assembly) if solved else problem_scene(case.work.lettering)

    def _piece(self, letter: str, stretch: Stretch) -> Piece:
        if bend := stretch.segment.bend:
            return piece_of(bend, self.forces(letter, stretch.segment))
        own = self.origins[stretch.segment].own_x(stretch.start)
        return Piece(stretch.start, stretch.end, at(self.forces(letter, stretch.segment), own))

    def _moments(self) -> dict[Span, Curve]:
        case = self.case
        return {
            member: (Profile if member.arc else Curve)(
                tuple(self._piece("M", each) for each in case.functions.stretches(member)), case.problem.signs
            )
            for member in case.problem.structure.members
        }

    def _displaced(self) -> Scene:
        case = self.case
        pieces = {
            each.segment: {letter: self._piece(letter, each) for letter in "NM"} for each in case.functions.stretches()
        }
        return gaps_scene(case.work.lettering, displaced(case.problem, pieces, case.work.known), self.gaps)

    def _beam(self) -> Scene:
        lettering = self.case.work.lettering
        scenes = [self._loaded(), beam_diagram(lettering, "M", next(iter(self._moments().values())), 40)]
        return under_one_another(lettering, [*scenes, self._displaced()] if self.gaps else scenes)

    def _bars(self) -> Scene:
        lettering, problem = self.case.work.lettering, self.case.problem
        values = {bar: self.forces("N", bar) for bar in problem.structure.bars}
        labelled = {
            bar: MemberForce(problem.signs.proved(value), lettering.notation(value, "answer"))
            for bar, value in values.items()
        }
        return stacked([each() for each in forces_scenes(lettering, labelled)], ())
