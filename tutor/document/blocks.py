"""A solution as a document: steps that hold words, equations, tables and figures."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from sympy import Expr

from tutor.document.maths import Math, flat
from tutor.document.scene import Scene

Text = tuple[str | Math, ...]
Phrase = str | Math | Text


def text(template: str, *parts: Phrase) -> Text:
    """`text("Moments about {} leave only {}.", point, unknown)`. A user's own words go in as a part."""
    result: list[str | Math] = []
    run, *pieces = template.split("{}")
    for part, words in zip(parts, pieces, strict=True):
        for item in part if isinstance(part, tuple) else (part,):
            if isinstance(item, str):
                run += item
            else:
                result += (run, flat(item)) if run else (flat(item),)
                run = ""
        run += words
    return (*result, run) if run else tuple(result)


def series(parts: Sequence[Phrase], last: str = " and ", between: str = ", ") -> Text:
    """A, B and C."""
    return text(last.join(filter(None, [between.join(["{}"] * (len(parts) - 1)), "{}" * bool(parts)])), *parts)


@dataclass(frozen=True)
class Paragraph:
    """Words. Brief solutions keep only the `essential` ones."""

    words: Text
    essential: bool = False


@dataclass(frozen=True)
class Equation:
    """One line of working: what it is, then statements of which each follows from the one before."""

    label: Math | None
    statements: tuple[Math, ...]
    number: int | None = None
    claims: tuple[Math, ...] = ()  # what a line of named matrices states, spelt out for the audit


@dataclass(frozen=True)
class Table:
    header: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]
    alignment: str  # l, c or r for each column
    claims: tuple[Math, ...] = ()  # what the cells state, as equations for the audit
    total: tuple[Text, ...] | None = None
    rules: tuple[int, ...] = ()  # the rows above which a line is ruled


@dataclass(frozen=True)
class Results:
    """Statements set side by side, as in the summary of answers."""

    statements: tuple[Math, ...]


@dataclass(frozen=True, eq=False)
class Figure:
    """Drawn and described only when a format needs it."""

    draw: Callable[[], Scene]
    describe: Callable[[], Text]
    essential: bool = True

    @cached_property
    def scene(self) -> Scene:
        return self.draw()


@dataclass
class Step:
    title: Text
    blocks: list["Block"] = field(default_factory=list)
    number: str = ""
    rank: Literal["step", "problem", "chapter"] = "step"
    new_page: bool = False


Block = Paragraph | Equation | Table | Results | Figure | Step


@dataclass(frozen=True)
class Document:
    """For the audit: each unknown's final value, the `given` ones, and those of them that any line may use."""

    title: str
    steps: tuple[Step, ...]
    values: Mapping[Expr, Expr] = field(default_factory=dict)
    given: Mapping[Expr, Expr] = field(default_factory=dict)
    settled: tuple[Expr, ...] = ()
    subtitle: tuple[Text, ...] = ()
    contents: bool = False

    def blocks(self) -> Iterator[Block]:
        pending: list[Block] = list(reversed(self.steps))
        while pending:
            yield (block := pending.pop())
            if isinstance(block, Step):
                pending += reversed(block.blocks)

    def brief(self) -> "Document":
        """As an instructor's key: without the explanations and the minor figures."""
        return replace(self, steps=tuple(step for step in map(_brief, self.steps) if step.blocks))


def _brief(step: Step) -> Step:
    kept = [block for block in step.blocks if not isinstance(block, Paragraph | Figure) or block.essential]
    return replace(step, blocks=[_brief(block) if isinstance(block, Step) else block for block in kept])
