"""Influence lines from free bodies, with the unit load in each range of its path, or at each point of a deck."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import sympy as sp
from sympy import Expr

from tutor.algebra.curves import Curve, Piece
from tutor.algebra.exact import ONE, ZERO, X, tidy
from tutor.document.blocks import Text, text
from tutor.figures.lettering import name
from tutor.figures.structure import problem_scene
from tutor.mechanics.influence.effects import end_at
from tutor.mechanics.influence.lines import joined_up, through
from tutor.mechanics.influence.tracks import STANDING, Track, with_point
from tutor.methods.analysis import Analysis
from tutor.methods.influence.lines import Lines, at_place
from tutor.methods.statics import reactions
from tutor.methods.statics.cuts import CutsAsked
from tutor.methods.worksheet import Worksheet
from tutor.model.direction import AXES
from tutor.model.loads import PointLoad
from tutor.model.problem import Problem
from tutor.model.quantities import BarForce, EndMoment, Force, InternalForce, PinForce, Question, Reaction
from tutor.model.structure import Span, Structure

_PLACE = sp.Dummy("x", positive=True)
_ALL_IN_FULL = 3


def by_equilibrium(work: Worksheet, tracks: Sequence[Track], effects: Sequence[Force]) -> Lines:
    work.uses("equilibrium")
    with work.step("The unit load in each position"):
        trials = _Trials(work, effects)
        by_track = [trials.along(each) if each.segments else trials.on_deck(each) for each in tracks]
    return {effect: [each[n] for each in by_track] for n, effect in enumerate(effects)}


class _Trials:
    def __init__(self, work: Worksheet, effects: Sequence[Force]) -> None:
        self.work, self.effects, self.signs = work, effects, work.problem.signs
        self.bare = replace(work.problem, loads=(), questions=(), live=None, deck=(), deck_loads=())

    def on_deck(self, track: Track) -> list[Curve]:
        self.work.say(
            "A load between two points of the deck is shared by them in proportion, so each line is straight from one "
            "to the next. Put the unit load at each in turn."
        )
        supports = self.bare.structure.support_at
        shown = next((each for each in track.points if each not in supports), None)
        values = [self._at_point(each, each == shown) for each in track.points]
        return [through(track.xs, each, self.signs) for each in zip(*values, strict=True)]

    def along(self, track: Track) -> list[Curve]:
        self.work.say(
            "Put a unit load at the horizontal coordinate {}. The free bodies change when it crosses a hinge or a "
            "section, so each range has its own functions.",
            name("x"),
        )
        marks, rows = self._marks(track), []
        for first, last in pairwise(marks):
            start, end = track.xs[first], track.xs[last]
            in_full = (len(marks) <= _ALL_IN_FULL + 1 or not first) and self.signs.number(start) >= 0
            rows.append([Piece(start, end, each) for each in self._in_range(track, first, last, in_full)])
        for n, where in ((0, 0), (-1, len(rows) + 1)):
            if track.points[n] not in self.bare.structure.support_at and track.points[n] in self._sections("VN"):
                rows.insert(
                    where, [Piece(track.xs[n], track.xs[n], each) for each in self._at_point(track.points[n], False)]
                )
        return [joined_up(each, self.signs) for each in zip(*rows, strict=True)]

    def _sections(self, letters: str) -> Iterator[str]:
        for each in self.effects:
            if isinstance(each, InternalForce) and each.letter in letters:
                yield end_at(each)[1]
            elif isinstance(each, EndMoment | PinForce):
                yield each.point if isinstance(each, PinForce) else each.span.points[0]

    def _marks(self, track: Track) -> list[int]:
        structure = self.bare.structure
        breaks = {*structure.hinges, *(each.point for each in structure.releases), *self._sections("NVM")}
        breaks |= {each for each in track.points if len(structure.segments_at[each]) > 2}
        return [n for n, each in enumerate(track.points) if each in breaks or n in (0, len(track.segments))]

    def _at_point(self, point: str, in_full: bool) -> list[Expr]:
        support = self.bare.structure.support_at.get(point)
        held = support and (len(support.directions) > 1 or any(each.axis == 1 for each in support.directions))
        if held and not self.bare.structure.in_space and all(isinstance(each, BarForce) for each in self.effects):
            with self.work.step("Load at {}", name(point)):
                self.work.say("It goes straight into the support, so no bar carries any of it.", essential=True)
            return [ZERO] * len(self.effects)
        problem = replace(self.bare, loads=(PointLoad(point, ONE, AXES[1].opposite),))
        return self._solve(text("at {}", self.work.lettering.place(point)), problem, self.effects, in_full)

    def _in_range(self, track: Track, first: int, last: int, in_full: bool) -> list[Expr]:
        work, number = self.work, self.signs.number
        n = max(range(first, last), key=lambda each: number(track.segments[each].length))
        structure, divided = with_point(self.bare.structure, track.segments[n], _PLACE)
        signs = self.signs.sampled_at({_PLACE: 0.5437 * number(track.xs[n]) + 0.4563 * number(track.xs[n + 1])})
        loads = (PointLoad(STANDING, ONE, AXES[1].opposite),)
        where = text("between {} and {}", *(at_place(work, track, track.xs[each]) for each in (first, last)))
        effects = [_in(structure, divided, each) for each in self.effects]
        values = self._solve(where, replace(self.bare, structure=structure, signs=signs, loads=loads), effects, in_full)
        return [tidy(each.xreplace({_PLACE: X})) for each in values]

    def _solve(self, where: Text, problem: Problem, effects: Sequence[Force], in_full: bool) -> list[Expr]:
        questions = [Question(f"{n}()", each) for n, each in enumerate(effects)]
        with self.work.step("Load {}", where):
            sheet = self.work.aside(problem, terse=not in_full, pure_forces=True)
            if not in_full and STANDING in problem.structure.points:
                self.work.draw(lambda: problem_scene(sheet.lettering), lambda: text("The unit load {}.", where), False)
            case = Analysis(sheet, questions)
            case.leave_out_axial_forces()
            forces = [
                reactions.wanted(each.spelling, each.quantity, case.assembly)
                for each in questions
                if isinstance(each.quantity, Reaction | BarForce | PinForce)
            ]
            if problem.structure.kind == "truss":
                case.truss_forces(forces)
            reactions.find_forces(sheet, case.equilibrium, forces)
            cuts = [each for each in questions if isinstance(each.quantity, InternalForce | EndMoment)]
            if cuts:
                CutsAsked(sheet, case.equilibrium, cuts).solve()
        return [(sheet.answers.get(f"{n}()") or sheet.answers[f"{n}(+)"]).value for n in range(len(effects))]


def _in(structure: Structure, divided: Callable[[Span], Span], effect: Force) -> Force:
    if isinstance(effect, InternalForce | EndMoment):
        return replace(effect, span=divided(effect.span))
    if isinstance(effect, PinForce) and effect.segment not in structure.bars:
        outward = divided(Span((effect.point, effect.segment.other(effect.point)), (effect.segment,)))
        return replace(effect, segment=outward.segments[0])
    return effect
