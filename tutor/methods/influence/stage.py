"""What is asked about moving loads, and the order in which it is answered."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from tutor.algebra.exact import tidy
from tutor.document import maths as m
from tutor.errors import TutorError, located
from tutor.mechanics.assembly import assemble
from tutor.mechanics.influence.effects import has_two_sides
from tutor.mechanics.influence.placing import standing_loads
from tutor.mechanics.influence.tracks import tracks
from tutor.methods.catalogue import STAGES, named
from tutor.methods.framing import quantity_name
from tutor.methods.indeterminate.choice import self_stress
from tutor.methods.influence.absolute import find_absolute
from tutor.methods.influence.beam import LoadedBeam, draw_envelopes
from tutor.methods.influence.by_equilibrium import by_equilibrium
from tutor.methods.influence.by_shapes import Shapes
from tutor.methods.influence.lines import LinePage, Lines, effect_name, write_functions
from tutor.methods.influence.patterns import Patterns
from tutor.methods.influence.worst import WORDS, Loading
from tutor.methods.questions import ENVELOPES
from tutor.methods.worksheet import TENSION, Result, Worksheet
from tutor.model.problem import Problem
from tutor.model.quantities import (
    BarForce,
    Displacement,
    Effect,
    Extremum,
    Force,
    Influence,
    InternalForce,
    Question,
    Worst,
    dimension_of,
    sides_apart,
)

_A_FEW_REDUNDANTS = 1


def _sided(problem: Problem, question: Question) -> Iterator[Question]:
    """An effect that jumps at its point is asked on both sides."""
    asked, sides = question.quantity, list[tuple[str, Effect]]()
    if not isinstance(asked, Influence | Worst):
        yield question
        return
    if isinstance(effect := asked.effect, InternalForce) and has_two_sides(problem, effect):
        sides = [("-", replace(effect, side="-")), ("+", replace(effect, side="+"))]
    elif isinstance(effect, Displacement) and not effect.segment:
        sides = [(each.side, each) for each in sides_apart(problem.structure, effect.letter, effect.point)]
    for side, each in sides:
        spelling = re.sub(r" ?\) ?\)", f"{side if len(side) == 1 else ' on ' + side}))", question.spelling, count=1)
        yield Question(spelling, replace(asked, effect=each), question.line)
    yield from [question] * (not sides)


class MovingLoads:
    def __init__(self, work: Worksheet, questions: Sequence[Question]) -> None:
        self.work, self.problem, self.tracks = work, work.problem, tracks(work.problem)
        self.questions = [each for question in questions for each in _sided(self.problem, question)]
        self.standing = standing_loads(self.problem, self.tracks)
        self.lines: Lines = {}
        self._loadings: dict[Effect, Loading] = {}
        for each in self.questions:
            asked = each.quantity
            if not isinstance(asked, Influence) and not self.problem.live:
                raise TutorError(
                    f"{each.spelling} needs a live load, as in `live: {{point: 100, uniform: 50}}`", each.line
                )
            anywhere = asked == ENVELOPES or isinstance(asked, Extremum)
            if anywhere and (self.problem.structure.kind != "beam" or getattr(asked, "letter", "M") not in "VM"):
                raise TutorError(
                    "under a live load, the worst anywhere is found for V and M in a beam; ask at a place, "
                    "as in max(M(C))",
                    each.line,
                )

    @cached_property
    def _by_patterns(self) -> dict[Force, list[Question]]:
        """With many redundants and a uniform live load alone, the sketch of a line is all that is needed of it."""
        problem, found = self.problem, dict[Force, list[Question]]()
        for each in self.questions:
            if not (isinstance(asked := each.quantity, Worst) and isinstance(asked.effect, Force)):
                return {}
            found.setdefault(asked.effect, []).append(each)
        stress = self_stress(assemble(problem))
        spread = problem.live and not problem.live.axles and not problem.deck
        many = len(stress.states) - len(stress.rigid) > _A_FEW_REDUNDANTS
        return found if spread and many and "force" not in problem.methods else {}

    @cached_property
    def dead_load_questions(self) -> dict[Effect, Question]:
        """Where the lines cannot give the dead load's effect, statics is asked for it first."""
        effects = (each.quantity.effect for each in self.questions if isinstance(each.quantity, Worst))
        if self.standing is not None or self._by_patterns:
            return {}
        return {each: Question(f"dead load {n}()", each) for n, each in enumerate(effects)}

    @cached_property
    def _beam(self) -> LoadedBeam:
        return LoadedBeam(self.work, self.tracks[0], self.standing, self._loading)

    def _loading(self, effect: Effect) -> Loading:
        if effect not in self._loadings:
            dead = self.standing
            if dead is None:
                spelling = self.dead_load_questions[effect].spelling
                dead = (self.work.answers.get(spelling) or self.work.answers[spelling[:-1] + "+)"]).value
            side = -1 if getattr(effect, "side", "") == "+" else 1
            self._loadings[effect] = Loading(self.work, self.tracks, self.lines[effect], dead, side)
        return self._loadings[effect]

    def _effects(self) -> Iterator[Effect]:
        for asked in (each.quantity for each in self.questions):
            if isinstance(asked, Influence | Worst):
                yield asked.effect
            else:
                yield from self._beam.sections(asked if isinstance(asked, Extremum) else None)

    def answer(self) -> None:
        if not self._by_patterns:
            self._answer_by_lines()
            return
        patterns = Patterns(self.work, self.tracks, list(self._by_patterns))
        for effect, questions in self._by_patterns.items():
            with located(questions[0].line):
                patterns.answer(effect, questions)

    def _answer_by_lines(self) -> None:
        work, effects = self.work, list(dict.fromkeys(self._effects()))
        shapes = Shapes(work, self.tracks, effects)
        indeterminate = bool(shapes.flexibility.redundants)
        fitting = [each for each in STAGES["influence lines"] if each != ("equilibrium" if indeterminate else "force")]
        method = named(self.problem, fitting) or (
            "equilibrium" if self.problem.structure.kind == "truss" and not indeterminate else "muller-breslau"
        )
        work.uses(method)
        forces = [each for each in effects if not isinstance(each, Displacement)]
        if indeterminate:
            shapes.flexibility.work_out()
        if method == "force":
            shapes.find_redundants()
        elif method == "equilibrium" and forces:
            self.lines |= by_equilibrium(work, self.tracks, forces)
        for effect in effects:
            with work.step("The influence line of {}", effect_name(work, effect)):
                self._find_line(shapes, method, effect)
            self._give_worst(effect)
        anywhere = [each for each in self.questions if isinstance(each.quantity, Extremum)]
        by_extreme: dict[Extremum, list[Question]] = {}
        for each in anywhere:
            assert isinstance(each.quantity, Extremum)
            by_extreme.setdefault(replace(each.quantity, where=False), []).append(each)
        for extreme, questions in by_extreme.items():
            with located(questions[0].line):
                find_absolute(self._beam, extreme, questions)
        if any(each.quantity == ENVELOPES for each in self.questions):
            with located(self.problem.lines.get("live")):
                draw_envelopes(self._beam)
        work.answers = {
            spelling: each for spelling, each in work.answers.items() if not spelling.startswith("dead load")
        }

    def _find_line(self, shapes: Shapes, method: str, effect: Effect) -> None:
        work = self.work
        if isinstance(effect, Displacement):
            self.lines[effect] = shapes.by_maxwell(effect)
        elif effect in self.lines:
            write_functions(work, self.tracks, self.lines[effect], effect_name(work, effect))
            LinePage(work, self.tracks, effect, self.lines[effect]).draw()
        else:
            self.lines[effect] = (
                shapes.by_superposition(effect) if method == "force" else shapes.by_muller_breslau(effect)
            )
        page = LinePage(work, self.tracks, effect, self.lines[effect])
        page.tabulate_if_curved()
        for each in self.questions:
            if isinstance(asked := each.quantity, Influence) and asked.effect == effect and asked.x is not None:
                with located(each.line):
                    page.give_ordinate(each)
        about = [
            each for each in self.questions if isinstance(each.quantity, Influence) and each.quantity.effect == effect
        ]
        if [each.quantity for each in about] == [Influence(effect)]:
            page.give_peaks(about[0].spelling)

    def _give_worst(self, effect: Effect) -> None:
        work, dimension, called = self.work, dimension_of(effect), effect_name(self.work, effect)
        for question in self.questions:
            if not (isinstance(asked := question.quantity, Worst) and asked.effect == effect):
                continue
            loading = self._loading(effect)
            with located(question.line):
                sense = {"max": 1, "min": -1}.get(asked.kind) or loading.larger()
                sign = sense if asked.kind == "absmax" else 1
                with work.step("The {} value of {}", WORDS[sense], called):
                    if asked.kind == "absmax":
                        other = work.lettering.measure(loading.value(-sense), dimension)
                        work.say("The {} value, {}, is no larger in size.", WORDS[-sense], other)
                    written, value = loading.write(sense, called, dimension), tidy(sign * loading.value(sense))
                    result = Result(
                        work.define(quantity_name(work, asked), value),
                        value,
                        dimension,
                        TENSION if isinstance(effect, BarForce) and asked.kind != "absmax" else None,
                        small=isinstance(effect, Displacement),
                    )
                    work.derive(
                        question.spelling, result, written if sign > 0 else m.Sum(((-1, m.Group(written, "[]")),))
                    )
