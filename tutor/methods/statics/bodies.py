"""Working through free bodies: each is drawn once, and then gives its equations with their reasons."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import groupby

from tutor.document import maths as m
from tutor.document.blocks import Phrase, Step, Text, series, text
from tutor.figures.free_body import centre_name, free_body_scene, turned_axis_name
from tutor.figures.lettering import name
from tutor.mechanics.assembly import Link
from tutor.mechanics.equilibrium import Balance, Forces, Moments, Summation, balance
from tutor.mechanics.free_body import Action, FreeBody
from tutor.mechanics.options import Move
from tutor.mechanics.spans import has_horizontal_forces
from tutor.methods import equations
from tutor.methods.descriptions import body_name, capitalised, describe_body
from tutor.methods.statics.centres import locate_centre
from tutor.methods.statics.resultants import explain_resultants
from tutor.methods.systems import System
from tutor.methods.worksheet import Worksheet
from tutor.model.direction import RIGHT


@dataclass
class Drawn:
    """A free body as its figure shows it. Its equations use these same actions, whenever they are written."""

    body: FreeBody
    actions: list[Action]
    step: Step
    called: Text
    sums: list[Summation] = field(default_factory=list)

    def balance(self, summation: Summation) -> Balance:
        self.sums.append(summation)
        return balance(self.body, self.actions, summation)


class Bodies:
    def __init__(self, work: Worksheet, told: set[object] | None = None) -> None:
        self.work = work
        self.drawn: dict[FreeBody, Drawn] = {}
        self._told: set[object] = set() if told is None else told

    def draw(self, body: FreeBody, step: Step, essential: bool = True, called: Text | None = None) -> Drawn:
        work, lettering = self.work, self.work.lettering
        drawn = self.drawn[body] = Drawn(body, body.actions(work.known), step, called or body_name(body))
        work.draw(
            lambda: free_body_scene(lettering, body, drawn.actions, drawn.sums, not essential),
            lambda: describe_body(lettering, body, drawn.actions, drawn.called),
            essential,
        )
        return drawn

    def explain_loads(self, drawn: Drawn) -> None:
        explain_resultants(self.work, drawn.actions, self._told, any(cut.runs for cut in drawn.body.cuts))

    @contextmanager
    def visit(self, body: FreeBody, heading: str = "") -> Iterator[Drawn]:
        """A step about a body, with its figure the first time."""
        called = self.drawn[body].called if body in self.drawn else body_name(body)
        title = text(heading + "{}", called) if heading else capitalised(called)
        with self.work.step("{}" + ", again" * (body in self.drawn and not heading), title) as step:
            if body in self.drawn:
                unused = ", with an equation that has not been used" * bool(heading)
                self.work.say("The free body is that of step {}{}.", self.drawn[body].step.number, unused)
            else:
                drawn = self.draw(body, step)
                self._explain_links(drawn)
                self.explain_loads(drawn)
            yield self.drawn[body]

    def _explain_links(self, drawn: Drawn) -> None:
        structure = self.work.problem.structure
        self._explain_releases(drawn)
        links = (action.source for action in drawn.actions if isinstance(action.source, Link))
        fresh = [
            link for link in links if link.segments and structure.kind != "truss" and link.unknown not in self._told
        ]
        self._told.update(link.unknown for link in fresh)
        if len(fresh) == 1:
            self.work.say(
                "{} is a two-force member, held at two pins with no load between them, so its force acts along the "
                "line from {} to {}.",
                *map(name, (fresh[0].unknown.sub, fresh[0].on.point, fresh[0].by.point)),
            )
        elif fresh:
            self.work.say(
                "{} are two-force members, each held at two pins with no load between them, so each force acts along "
                "the line through its pins.",
                series([name(link.unknown.sub) for link in fresh]),
            )

    def _explain_releases(self, drawn: Drawn) -> None:
        work, body = self.work, drawn.body
        for release in work.problem.structure.releases:
            inside = (joint in body.joints for joint in body.assembly.joints if joint.point == release.point)
            if release.freedom != "moment" and len(set(inside)) == 2 and release not in self._told:
                self._told.add(release)
                force = "shear" if release.freedom == "shear" else "axial force"
                work.say("The release at {} passes on no {}.", name(release.point), force)
        if "rigid" not in self._told and any(
            isinstance(each.source, Link) and each.source.rigid and each.source.unknown.sup for each in drawn.actions
        ):
            self._told.add("rigid")
            work.say(
                "A rigid joint puts two forces and a couple on each member's end, and the member puts the opposite on "
                "the joint. A superscript names the member."
            )
        opposite = [
            action.source.unknown.sup
            for action in drawn.actions
            if isinstance(action.source, Link)
            and action.source.rigid
            and action.source.unknown.sup
            and action.source.by in body.joints
            and not action.factors
        ]
        if opposite and (body.stretches or "joint" not in self._told):
            self._told.add("joint")
            work.say(
                "The arrow after each result is its sense on {}; here it acts the other way.",
                series([name(each) for each in dict.fromkeys(opposite)], " or "),
            )
        self._explain_pins(drawn)

    def _explain_pins(self, drawn: Drawn) -> None:
        work, body = self.work, drawn.body
        reversed_here = work.problem.structure.kind == "frame" and any(
            isinstance(link := each.source, Link)
            and link.by in body.joints
            and link.unknown not in work.known
            and link.unknown.role == "pin"
            and not link.rigid
            for each in drawn.actions
        )
        asked = any(each.role == "pin" and each in work.asked for each in body.unknowns)
        if "pins" not in self._told and (asked or reversed_here):
            self._told.add("pins")
            work.say(
                "A pin's force is drawn along the axes on one member, and the opposite way on the other; if it is "
                "positive, it acts as drawn."
            )
        part_of_beam = work.problem.structure.kind == "beam" and not (body.is_whole or work.nested)
        along = part_of_beam and any(each.direction == RIGHT and each not in work.known for each in body.unknowns)
        if along and "along" not in self._told and not has_horizontal_forces(work.problem):
            self._told.add("along")
            work.say("No load acts along the beam, so it carries no axial force.")
        across = (
            answer.sup
            for each in drawn.actions
            if isinstance(link := each.source, Link) and link.by in body.joints and not (link.rigid or each.factors)
            if (answer := work.asked.get(link.unknown)) and answer.role == "pin" and answer.sup
        )
        if others := [name(each) for each in dict.fromkeys(across)]:
            work.say("The boxed answers are the forces on {}; on this body they act the other way.", series(others))

    def carry_out(self, moves: Sequence[Move]) -> None:
        """Consecutive equations of one body share a step."""
        for bodies, run in groupby(moves, key=lambda move: list(dict.fromkeys(each.body for each in move.options))):
            if len(bodies) == 1:
                with self.visit(bodies[0]) as drawn:
                    self.make(drawn, list(run), explain_axes=not (bodies[0].is_whole or bodies[0].is_pin))
                continue
            for move in run:
                system = System(self.work, move.unknowns)
                for body in bodies:
                    with self.visit(body) as drawn:
                        self._add_to(system, drawn, move)
                        if body is bodies[-1] and len(bodies) == 2:
                            system.solve()
                if len(bodies) > 2:
                    with self.work.step("The equations together"):
                        system.solve()

    def make(self, drawn: Drawn, moves: Sequence[Move], explain_axes: bool) -> None:
        """Moves on one body, within the step that is open."""
        for move in moves:
            if len(move.options) > 1:
                system = System(self.work, move.unknowns)
                self._add_to(system, drawn, move)
                system.solve()
            else:
                equation = drawn.balance(move.options[0].summation)
                self.give_reason(drawn, equation, explain_axes)
                equations.solve_for_one(self.work, equation)

    def _add_to(self, system: System, drawn: Drawn, move: Move) -> None:
        work = self.work
        if not system.rows:
            unknowns = series([work.lettering.unknown(unknown) for unknown in move.unknowns])
            work.say(
                "None of the usual equations holds a single unknown, so {} are found together.",
                unknowns if len(move.unknowns) < 5 else "the forces",
            )
        for option in move.options:
            if option.body is drawn.body:
                equation = drawn.balance(option.summation)
                self.give_reason(drawn, equation, False)
                system.write(equation)

    def give_reason(self, drawn: Drawn, equation: Balance, explain_axes: bool) -> None:
        """Why this centre or axis: which of the body's open unknowns it leaves out."""
        work, summation = self.work, equation.summation
        # A section's members are each isolated from all the others, also from those found a line before.
        by_section = work.problem.structure.kind == "truss" and not drawn.body.is_pin
        opened = [
            each
            for each in drawn.actions
            if each.unknown and (each.unknown not in work.known or (by_section and each.far_end and not each.factors))
        ]
        opened = [each for each in opened if each.far_end] or opened if by_section else opened
        left = series([work.lettering.unknown(each) for each in equation.unknowns if each not in work.known])
        dropped = [action for action in opened if action.unknown not in equation.unknowns and action.direction]
        gone = [work.lettering.unknown(action.unknown) for action in dropped if action.unknown]
        verb = "s" * (len(gone) == 1)
        if not gone:
            return
        if isinstance(summation, Moments):
            self._reason_for_centre(drawn, summation, dropped, gone, left)
        elif isinstance(summation, Forces) and summation.direction.axis is None:
            axis = name(turned_axis_name(drawn.body, summation))
            work.say("The axis {} is at right angles to {}, which leaves only {}.", axis, series(gone), left)
        elif isinstance(summation, Forces) and explain_axes and any(action.far_end for action in dropped):
            component = ("horizontal", "vertical", "z")[summation.direction.axis or 0]
            component = "xyz"[summation.direction.axis or 0] if work.problem.structure.in_space else component
            work.say(
                "{} {} no {} component, which leaves only {}.", series(gone), "has" if verb else "have", component, left
            )
        slid = {term.action.unknown: term.action.far_end for term in equation.terms if term.slid}
        moved = [
            text("{} {}at {}", work.lettering.unknown(force), "is resolved " * (not n), name(end))
            for n, (force, end) in enumerate(slid.items())
            if force and end
        ]
        if moved:
            work.say("{}, {} line of action.", series(moved), "each on its" if len(moved) > 1 else "on its")

    def _reason_for_centre(
        self, drawn: Drawn, about: Moments, dropped: list[Action], gone: list[m.Name], left: Phrase
    ) -> None:
        work, structure = self.work, self.work.problem.structure
        centre = name(centre_name(work.lettering, about))
        pinned_through = len(structure.segments_at.get(about.point or "", ())) > 2
        at_hinge = [
            isinstance(each.source, Link)
            and not (each.source.rigid or each.far_end or pinned_through)
            and each.point == about.point
            for each in dropped
        ]
        others = [each for each, hinged in zip(gone, at_hinge, strict=True) if not hinged]
        have = "has" if len(others) == 1 else "have"
        if structure.in_space:
            work.say(
                "Of the unknowns, only {} can have a moment about the {} axis through {}.",
                left,
                name("xyz"[about.axis]),
                centre,
            )
        elif any(at_hinge) and others:
            work.say(
                "The hinge carries no moment, and {} {} none about it, so moments about {} leave only {}.",
                series(others),
                have,
                centre,
                left,
            )
        elif any(at_hinge):
            work.say("The hinge carries no moment, so moments about {} leave only {}.", centre, left)
        elif about.point:
            work.say(
                "{} {} no moment about {}, which leaves only {}.", series(list(dict.fromkeys(gone))), have, centre, left
            )
        else:
            work.say(
                "The lines of {} meet at {}, so moments about {} leave only {}.", series(gone), centre, centre, left
            )
            locate_centre(work, about, dropped)
