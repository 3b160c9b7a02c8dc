"""The paper that a method writes on: its steps, what is known so far, and the answers."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import count

import sympy as sp
from sympy import Expr

from tutor.algebra.exact import times
from tutor.algebra.signs import Signs
from tutor.document import maths as m
from tutor.document.blocks import Block, Equation, Figure, Paragraph, Phrase, Step, Table, Text, text
from tutor.document.decimals import in_millions
from tutor.document.notation import Notation, Role
from tutor.document.scene import Scene
from tutor.figures.lettering import Lettering
from tutor.mechanics.rigidity import Rigidities
from tutor.mechanics.unknowns import Unknown
from tutor.model.problem import Given, Problem
from tutor.model.units import PROPERTIES, PURE, Dimension

_CASES = count(1)
Senses = tuple[m.Math, m.Math]
TURNS: Senses = (m.Mark("↺"), m.Mark("↻"))
TENSION: Senses = (m.Word("(T)"), m.Word("(C)"))


@dataclass(frozen=True)
class Result:
    """A value under its printed name. `senses` are what is written after it when it is positive and negative."""

    name: m.Name
    value: Expr
    dimension: Dimension
    senses: Senses | None = None
    cases: tuple[tuple[Expr, m.Math], ...] = ()  # where the symbols leave it open: each value, and when it holds
    small: bool = False  # an answer in mm or inches, as a deflection is
    unit: tuple[str, Expr] | None = None  # in which a number is printed, and its size in the problem's units
    route: tuple[m.Chain, ...] = ()  # the lines that put the given values in, where its own form is too long for that

    def measure(self, notation: Notation, signs: Signs, unit: str, role: Role, with_sense: bool = True) -> m.Math:
        sign = signs.proved(self.value) if self.senses and with_sense else None
        if not (sign and self.senses):
            return m.Measure(notation(self.value, role), unit) if unit else notation(self.value, role)
        return m.Measure(notation(times(sign, self.value), role), unit, self.senses[sign < 0], sign)


class Worksheet:
    def __init__(self, lettering: Lettering) -> None:
        self.lettering, self.problem, self.notation = lettering, lettering.problem, lettering.notation
        self.steps: list[Step] = []
        self.known: dict[Unknown, Expr] = {}
        self.asked: dict[Unknown, Unknown] = {}  # each with the name that its answer has
        self.values: dict[Expr, Expr] = {}
        self.answers: dict[str, Result] = {}
        self.unlisted: set[str] = set()  # answers that the summary leaves to the figures and tables
        self.methods: list[str] = []
        self._open: list[Step] = []
        self._numbers = count(1)
        self.given = dict(self.problem.given)
        self.given |= {
            name: Given(value, PROPERTIES.get(name.name))
            for name, value in lettering.rigidities.values.items()
            if name not in self.given
        }
        self.terse = self.nested = False
        self._subject: Text = ()

    def aside(
        self,
        problem: Problem,
        *,
        terse: bool = False,
        pure_forces: bool = False,
        accent: str = "",
        tag: str = "",
        rigidities: Rigidities | None = None,
    ) -> "Worksheet":
        """For another load case or structure, whose steps stand among these. A `terse` one has only its equations."""
        case = f"case {next(_CASES)}"
        lettering = Lettering(
            problem,
            self.lettering.digits,
            case,
            outer=self.lettering,
            pure_forces=pure_forces,
            accent=accent,
            tag=tag,
            own_rigidities=rigidities,
        )
        other = Worksheet(lettering)
        other.steps, other.values, other.methods = self.steps, self.values, self.methods
        other._open, other._numbers, other.terse, other.nested = self._open, self._numbers, terse or self.terse, True
        return other

    @contextmanager
    def step(self, template: str, *parts: Phrase, numbered: bool = True, unless_empty: bool = False) -> Iterator[Step]:
        """Steps nest, and number themselves 1, 2, 2.1 and so on."""
        if self.terse:
            self._subject = text(template, *parts)
            yield Step(self._subject)
            return
        siblings = reversed(self._open[-1].blocks if self._open else self.steps)
        last = next((each.number for each in siblings if isinstance(each, Step) and each.number), "0")
        prefix = f"{self._open[-1].number}." if self._open and self._open[-1].number else ""
        step = Step(text(template, *parts), number=f"{prefix}{int(last.split('.')[-1]) + 1}" if numbered else "")
        if self._open:
            self.add(step)
        else:
            self.steps.append(step)
        self._open.append(step)
        try:
            yield step
        finally:
            self._open.pop()
        if unless_empty and not step.blocks:
            (self._open[-1].blocks if self._open else self.steps).pop()

    @property
    def has_substeps(self) -> bool:
        return any(isinstance(each, Step) for each in self._open[-1].blocks)

    def add(self, block: Block) -> None:
        if not (self.terse and isinstance(block, Paragraph | Figure | Table)):
            self._open[-1].blocks.append(block)

    def say(self, template: str, *parts: Phrase, essential: bool = False) -> None:
        """Sentences that follow each other make one paragraph."""
        if self.terse or not template:
            return
        words, blocks = text(template, *parts), self._open[-1].blocks
        if blocks and isinstance(last := blocks[-1], Paragraph) and last.essential == essential:
            blocks[-1] = replace(last, words=text("{} {}", last.words, words))
        else:
            self.add(Paragraph(words, essential))

    def draw(self, draw: Callable[[], Scene], describe: Callable[[], Text], essential: bool = True) -> None:
        self.add(Figure(draw, describe, essential))

    def write(self, *statements: m.Math, label: m.Math | None = None, numbered: bool = False) -> int:
        if self._subject and label:
            subject = (m.Word(part) if isinstance(part, str) else part for part in self._subject)
            label, self._subject = m.row(*subject, m.Mark(","), m.GAP, m.GAP, label), ()
        number = next(self._numbers) if numbered else None
        self.add(Equation(label, statements, number))
        return number or 0

    def listed_answers(self) -> list[Result]:
        """Those for the summary, each once however it was spelt."""
        listed = (result for spelling, result in self.answers.items() if spelling not in self.unlisted)
        return list({replace(result.name, value=None): result for result in listed}.values())

    def uses(self, method: str) -> None:
        if method not in self.methods:
            self.methods.append(method)

    def define(self, name: m.Name, value: Expr) -> m.Name:
        """Give a name in the working its value, so that lines which use it can be audited."""
        symbol = sp.Dummy(name.letter)
        self.values[symbol] = value
        return replace(name, value=symbol)

    def learn(self, unknown: Unknown, value: Expr) -> tuple[m.Math, ...]:
        """Record a value, and give the statements with which its equation ends."""
        self.known[unknown] = self.values[self.lettering.symbol(unknown)] = value
        answer = self.asked.get(unknown, unknown)
        if (answer.letter, answer.sup) == (unknown.letter, unknown.sup):
            return self.conclusion(self.result(unknown), unknown in self.asked)
        self.known[answer] = self.values[self.lettering.symbol(answer)] = value
        return *self.conclusion(self.result(unknown), False), self.conclusion(self.result(answer), True)[-1]

    def result(self, unknown: Unknown) -> Result:
        name, small = self.lettering.unknown(unknown), unknown.role == "displacement"
        return Result(name, self.known[unknown], unknown.dimension, self.senses(unknown), small=small)

    def senses(self, unknown: Unknown) -> Senses | None:
        """None for what acts both ways: an internal force, or a pin's force on no member in particular."""
        if unknown.role == "bar":
            return TENSION
        if unknown.role in ("internal", "constant") or (unknown.role == "pin" and not unknown.sup):
            return None
        if unknown.direction is None:
            return TURNS
        return self.lettering.arrow(unknown.direction), self.lettering.arrow(unknown.direction.opposite)

    def measure(self, result: Result, role: Role, with_sense: bool = True) -> m.Math:
        lettering, value = self.lettering, result.value
        sign = self.problem.signs.proved(value) if result.senses and with_sense else None
        size = times(sign or 1, value)
        sense = (result.senses[sign < 0], sign) if sign and result.senses else (None, 1)
        if result.unit and result.unit[0] == "°":
            return lettering.decimals.angle(value) if value.is_number else self.notation(value)
        if result.unit and value.is_number and value != 0:
            shown = in_millions(lettering.decimals(size / result.unit[1], role), self.notation.point)
            return m.Measure(shown, result.unit[0], sense[0], sense[1], result.unit[1])
        if result.small and value.is_number and value != 0 and (role == "answer" or result.dimension == PURE):
            return replace(lettering.customary(size, result.dimension, role), sense=sense[0], sign=sense[1])
        if over := lettering.over_rigidity(size, result.dimension, role):
            return m.Measure(over, "", *sense) if sense[0] else over
        notation = lettering.decimals if result.small and value.is_number else self.notation
        return result.measure(notation, self.problem.signs, lettering.unit(value, result.dimension), role, with_sense)

    def _awaits_numbers(self, result: Result) -> bool:
        """A movement that has terms over E and terms without has no one unit, and is an answer only in numbers."""
        if not (result.small and self.notation.decimal and result.value.is_Add):
            return False
        return bool(names := result.value.free_symbols) and names <= self.given.keys()

    def conclusion(self, result: Result, final: bool) -> tuple[m.Math, ...]:
        """The value as later lines will use it, then as an answer if that reads differently."""
        final = final and not self.nested
        signed = m.equals(result.name, self.measure(result, "working", with_sense=False))
        if self.terse or self._awaits_numbers(result):
            return (signed,)
        sensed = m.equals(result.name, self.measure(result, "answer" if final else "working"))
        same = signed.items[1] == self.measure(result, "answer" if final else "working", with_sense=False)
        same = same and not (result.senses and self.problem.signs.proved(result.value) == -1)
        if not final:
            return (sensed,) if same else (m.equals(*signed.items, sensed.items[1]),)
        return (m.Boxed(sensed),) if same else (signed, m.Boxed(sensed))

    def conclude(self, unknown: Unknown, value: Expr, *working: m.Math, label: m.Math | None = None) -> None:
        """Record a value that one line gives: name = working = value, and then as an answer if it is one."""
        self.learn(unknown, value)
        result = self.result(unknown)
        plain = self.measure(result, "working", with_sense=False)
        shown = [each for each in dict.fromkeys(working) if each not in (plain, self.notation(value))]
        boxed = unknown in self.asked and not (self.nested or self._awaits_numbers(result))
        final = [self.conclusion(result, True)[-1]] if boxed else []
        self.write(*([m.equals(result.name, *shown, plain)] if shown or not final else []), *final, label=label)

    def derive(self, spelling: str, result: Result, *working: m.Math) -> None:
        """An answer that follows from others in one line: name = working = value."""
        *plain, final = self.conclusion(result, True)
        value = [statement.items[1] for statement in plain if isinstance(statement, m.Chain)]
        shown = [each for each in working if each not in (*value, self.notation(result.value))]
        self.write(*([m.equals(result.name, *shown, *value)] if shown or value else []), final)
        self.answers[spelling] = result
