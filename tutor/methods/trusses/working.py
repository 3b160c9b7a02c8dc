"""Writing out a plan for a truss: inspection, then joints and sections, with the reactions when they are needed."""

from collections.abc import Callable, Collection, Sequence
from itertools import groupby

from tutor.document import maths as m
from tutor.document.blocks import series, text
from tutor.figures.lettering import name
from tutor.figures.truss import section_scene
from tutor.mechanics.assembly import Assembly
from tutor.mechanics.free_body import FreeBody
from tutor.mechanics.options import Move
from tutor.mechanics.strategy import Strategy
from tutor.mechanics.trusses.cuts import cut_bars
from tutor.mechanics.trusses.plans import TrussPlanner, gained, used
from tutor.mechanics.trusses.zero_force import behind, inspect
from tutor.mechanics.unknowns import Unknown
from tutor.methods.descriptions import names
from tutor.methods.statics.bodies import Drawn
from tutor.methods.statics.equilibrium import BeyondEquilibriumError, Equilibrium
from tutor.methods.trusses.inspection import mark_zero_force_members
from tutor.methods.trusses.projections import tabulate_projections
from tutor.methods.worksheet import Worksheet

JointSolver = Callable[[Worksheet, Drawn, Sequence[Move]], bool]


class TrussWork:
    """`bars` and `reactions` are what is asked. With `list_idle`, all that inspection finds is shown."""

    def __init__(
        self,
        equilibrium: Equilibrium,
        jointed: Assembly,
        redundant: Collection[Unknown],
        bars: list[Unknown],
        reactions: list[Unknown],
        list_idle: bool,
    ) -> None:
        self.work, self.equilibrium, self.bodies = equilibrium.work, equilibrium, equilibrium.bodies
        self.planner = TrussPlanner(jointed, redundant, reactions)
        self.inspections = inspect(jointed)
        self.idle = [bar for each in self.inspections for bar in each.idle]
        self.bars, self.reactions, self.list_idle = bars, reactions, list_idle
        self.every_member = len(bars) == len(jointed.links)
        self._sections = 0

    def carry_out(self, moves: list[Move] | None, special: JointSolver | None = None) -> list[Move]:
        """Returns the moves that were made. `special` may take a joint over from the usual equations."""
        work = self.work
        if moves is None:
            raise BeyondEquilibriumError
        standing = {bar for move in moves for option in move.options for bar in option.body.unknowns}
        at_joints = (bar for move in moves for each in move.options if each.body.is_pin for bar in each.body.unknowns)
        relevant = {*self.bars, *used(moves), *at_joints}
        inspections = self.inspections if self.list_idle else behind(self.inspections, relevant)
        inspections = [each for each in inspections if each.idle[0] not in work.known]
        if inspections or self.list_idle:
            mark_zero_force_members(work, inspections)
        if work.problem.structure.in_space and moves:
            links = (link for link in self.planner.assembly.links if link.unknown in standing)
            if open_bars := [link.segments[0] for link in links if link.unknown not in work.known]:
                tabulate_projections(work, open_bars)
        from_moves = set(gained(moves))
        outer = [each for each in (*used(moves), *self.reactions) if each.role == "reaction" and each not in from_moves]
        made: list[Move] = []
        for _, run in groupby(moves, key=lambda move: {option.body for option in move.options}):
            visit = list(run)
            if any(each in outer and each not in work.known for each in used(visit)):
                self.equilibrium.find([each for each in self.planner.reactions if each in outer])
                if not self.every_member:
                    self.equilibrium.check(strategy=Strategy([body for body in self.bodies.drawn if body.is_whole]))
            made += self._visit(self._still_open(visit), special)
        self.equilibrium.find(self.reactions)
        return made

    def _still_open(self, moves: list[Move]) -> list[Move]:
        """Finding the reactions may have given some of the members already."""
        known = self.work.known
        if not any(each in known for each in gained(moves)):
            return moves
        wanted = [each for each in gained(moves) if each not in known]
        bodies = list(dict.fromkeys(option.body for move in moves for option in move.options))
        return Strategy(bodies).plan(wanted, known) or []

    def _visit(self, moves: list[Move], special: JointSolver | None) -> list[Move]:
        bodies = list(dict.fromkeys(option.body for move in moves for option in move.options))
        if len(bodies) != 1:
            self.bodies.carry_out(moves)
        elif not bodies[0].is_pin and bodies[0] not in self.bodies.drawn:
            self._section(bodies[0], moves)
        else:
            fresh = bodies[0] not in self.bodies.drawn
            with self.bodies.visit(bodies[0]) as drawn:
                self._recall(drawn if fresh else None)
                if not (special and special(self.work, drawn, moves)):
                    self.bodies.make(drawn, moves, explain_axes=not bodies[0].is_pin)
        return moves

    def _recall(self, drawn: Drawn | None) -> None:
        work = self.work
        bars = (action.unknown for action in (cut_bars(drawn.body) if drawn else []))
        known = [work.result(bar) for bar in bars if bar and bar in work.known]
        if known:
            work.say("Known: {}.", series([m.equals(each.name, work.measure(each, "working")) for each in known], ", "))

    def _section(self, body: FreeBody, moves: list[Move]) -> None:
        work, letter = self.work, "abcdefghijklmnopqrstuvwxyz"[self._sections % 26]
        self._sections += 1
        work.uses("sections")
        members = names([action.unknown.sub for action in cut_bars(body) if action.unknown])
        called = text("{}–{}", name(letter), name(letter))
        side, reason = self._side(body)
        title = (
            text("{} part, cut through {}", side.title(), members)
            if work.terse
            else text("Section {}, through {}", called, members)
        )
        with work.step("{}", title) as step:
            work.draw(
                lambda: section_scene(work.lettering, body, letter),
                lambda: text("The truss, cut through {}.", members),
                False,
            )
            drawn = self.bodies.draw(body, step, called=text("{} part of section {}", side, called))
            work.say("Take the {} part{}.", side, reason)
            self._recall(drawn)
            self.bodies.make(drawn, moves, explain_axes=True)

    def _side(self, body: FreeBody) -> tuple[str, str]:
        """What the part is called, and why it was taken."""
        problem = self.work.problem
        other = self.planner.cuts.body(frozenset(body.assembly.joints) - body.joints)

        def span(part: FreeBody, axis: int) -> tuple[float, float]:
            values = [problem.signs.number(problem.structure.points[point][axis]) for point in part.points]
            return min(values), max(values)

        shifts = [
            [mine - theirs for mine, theirs in zip(span(body, axis), span(other, axis), strict=True)] for axis in (0, 1)
        ]
        axis = max((0, 1), key=lambda axis: abs(sum(shifts[axis])))
        side = (("left", "right"), ("lower", "upper"))[axis][sum(shifts[axis]) > 0]
        if all(low > 0 > high for low, high in shifts):
            side = "inner"
        elif all(low < 0 < high for low, high in shifts):
            side = "outer"
        supports = [len(part.unknown_actions) - len(cut_bars(part)) for part in (body, other)]
        if not supports[0]:
            return side, ", which needs no reaction"
        lighter = supports[0] + len(body.load_actions) < supports[1] + len(other.load_actions)
        return side, ", which has fewer forces on it" * lighter
