"""Page layout that the PDF and LaTeX share: where sums break, what stays together, what stands side by side."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise, takewhile

from tutor.algebra.sharing import remembered
from tutor.document import maths as m
from tutor.document.blocks import Block, Document, Equation, Figure, Paragraph, Results, Step, Table, Text
from tutor.document.metrics import measure, text_width
from tutor.document.scene import Scene

TEXT_WIDTH, TEXT_HEIGHT, FONT_SIZE = 468.0, 650.0, 10.0
GUTTER = 14.0
_FIGURE_COLUMNS = (150.0, 180.0, 205.0, 235.0)
_WIDEST_UNBROKEN = 21.0
_LABEL_GAP, _CONTINUATION = 1.0, 1.5
IMPLIES = m.row(m.WIDE_GAP, m.Mark("⇒"), m.WIDE_GAP)


@dataclass(frozen=True)
class Line:
    """One printed line: a label in a column `indent` wide, the working, and what is set flush right."""

    label: m.Math | None
    indent: float
    working: m.Math | None
    right: m.Math | None
    scale: float = 1.0  # below 1 for a single term that is wider than the page


@dataclass(frozen=True)
class Heading:
    step: Step
    depth: int


@dataclass(frozen=True)
class Beside:
    figure: Figure
    column: float
    items: tuple["Item", ...]


@dataclass(frozen=True)
class Lines:
    """The lines of one equation."""

    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Grid:
    statements: tuple[m.Math, ...]
    columns: int
    scale: float


@dataclass(frozen=True)
class Abreast:
    """Figures and short tables that share a row, each in a column of its width."""

    items: tuple[Figure | Table, ...]
    widths: tuple[float, ...]


Item = Heading | Paragraph | Lines | Table | Grid | Figure | Beside | Abreast


def figure_scale(scene: Scene) -> float:
    return min(1.0, TEXT_WIDTH / scene.width, (TEXT_HEIGHT - 70) / scene.height)


def pieces(statement: m.Math) -> list[m.Math]:
    """A statement cut before each sign at which a line may break. The closing `= 0` stays with its term."""
    if isinstance(statement, m.Sum):
        found: list[m.Math] = []
        for index, (sign, term) in enumerate(statement.terms):
            first, *rest = pieces(term) if isinstance(term, m.Product | m.Group) else [term]
            found += [m.Sum(((sign, first),), continued=index > 0), *rest]
        return found
    if isinstance(statement, m.Group) and _width(statement) > _WIDEST_UNBROKEN:
        return pieces(m.Product((m.Group(statement.inner, "[]"),))) if statement.brackets != "||" else [statement]
    if isinstance(statement, m.Row) and isinstance(statement.items[0], m.Chain | m.Sum):
        *leading, last = pieces(statement.items[0])
        return [*leading, m.row(last, *statement.items[1:])]
    if isinstance(statement, m.Product) and isinstance(last := statement.factors[-1], m.Group):
        inner = pieces(last.inner) if last.brackets == "[]" and _width(last) > _WIDEST_UNBROKEN else []
        if len(inner) > 1:
            left, right = map(m.Mark, "⎡⎦" if measure(last.inner).height > 1.45 else "[]")
            return [m.row(m.product(*statement.factors[:-1], left), inner[0]), *inner[1:-1], m.row(inner[-1], right)]
    if not isinstance(statement, m.Chain):
        return [statement]
    found = pieces(statement.items[0])
    for index, (relation, item) in enumerate(zip(statement.relations, statement.items[1:], strict=True)):
        first, *rest = pieces(item)
        if (isinstance(item, m.Number) and item.text == "0") or (index == 0 and len(found) == 1):
            found[-1] = m.Chain((found[-1], first), relation)
        else:
            found.append(m.Chain((m.Mark(""), first), relation))
        found += rest
    return found


def wrapped(
    parts: Sequence[m.Math], room: float, indent: float, width: Callable[[m.Math], float]
) -> list[list[m.Math]]:
    rows: list[list[m.Math]] = [[]]
    used = 0.0
    for n, part in enumerate(parts):
        needed = width(part)
        if _opens_a_side(part):
            # One side of an equation stays whole if a line of its own can hold it.
            side = needed + sum(map(width, takewhile(_goes_on_with_a_sum, parts[n + 1 :])))
            needed = side if indent + side <= room and used > 0.6 * room else needed
        if rows[-1] and used + needed > room:
            rows.append([])
            used = indent
        rows[-1].append(part)
        used += width(part)
    return rows


def _opens_a_side(part: m.Math) -> bool:
    return isinstance(part, m.Chain) and part.items[0] is m.Mark("")


def _goes_on_with_a_sum(part: m.Math) -> bool:
    return isinstance(part, m.Sum) and part.continued


@remembered
def _width(node: m.Math) -> float:
    return 1.02 * measure(node).width


def equation_lines(equation: Equation, label_width: float, width: float) -> tuple[Line, ...]:
    """Widths are in points. An answer goes flush right, on the last line if it fits there."""
    statements = list(equation.statements)
    right = statements.pop() if isinstance(statements[-1], m.Boxed) and statements[1:] else None
    if equation.number:
        right = m.Word(f"({equation.number})")
    indent = label_width if equation.label else 0.0
    # In a narrow column, later lines start under the label.
    later = (0.0 if width < 0.7 * TEXT_WIDTH else indent) + _CONTINUATION * FONT_SIZE
    reserved = _width(right) + 1 if right and equation.number else 0
    room, shift = (width - indent) / FONT_SIZE - reserved, (later - indent) / FONT_SIZE
    parts = statements[:1]
    if parts and _width(parts[0]) > min(room, _WIDEST_UNBROKEN):
        parts = pieces(parts[0])
    for statement in statements[1:]:
        first, *rest = pieces(statement) if _width(m.row(IMPLIES, statement)) + shift > room else [statement]
        parts += [m.row(IMPLIES, first), *rest]
    rows = wrapped(parts, room, shift, _width)
    if right and not reserved and sum(map(_width, rows[-1])) + _width(right) + 1.5 + shift * (len(rows) > 1) > room:
        last = rows[-1][-1] if len(rows[-1]) > 1 else None
        follows = (
            isinstance(last, m.Row) and last.items[0] == IMPLIES and _width(last) + _width(right) + shift + 1 < room
        )
        rows += [[rows[-1].pop()] if follows else []] if rows[-1] else []
    lines = []
    for number, row in enumerate(rows):
        end = right if number == len(rows) - 1 else None
        needed = sum(map(_width, row)) if row or not end else _width(end)
        scale = min(1.0, (room - shift * bool(number)) / needed) if needed else 1.0
        label = None if number else equation.label
        lines.append(Line(label, later if number else indent, m.Row(tuple(row)) if row else None, end, scale))
    return tuple(lines)


@remembered
def words_width(words: Text) -> float:
    return FONT_SIZE * sum(text_width(part) if isinstance(part, str) else _width(part) for part in words)


def _table_width(table: Table) -> float:
    columns = zip(table.header, *table.rows, *([table.total] if table.total else []), strict=True)
    return sum(max(map(words_width, column)) + 14 for column in columns)


def table_scale(table: Table) -> float:
    return min(1.0, TEXT_WIDTH / _table_width(table))


def _abreast(items: Iterable[Item]) -> Iterator[Item]:
    """Neighbouring figures go side by side as far as they fit, and so does a table beside a figure."""
    row: list[tuple[Figure | Table, float]] = []
    for item in (*items, None):
        width = item.scene.width if isinstance(item, Figure) else 0.0
        width = _table_width(item) if isinstance(item, Table) and len(item.rows) < 14 else width
        tables = isinstance(item, Table) and any(isinstance(each, Table) for each, _ in row)
        if row and (not width or tables or sum(each + GUTTER for _, each in row) + width > TEXT_WIDTH):
            spare = (TEXT_WIDTH - 1 - sum(each for _, each in row)) / len(row)
            yield Abreast(tuple(each for each, _ in row), tuple(w + spare for _, w in row)) if row[1:] else row[0][0]
            row = []
        if width and isinstance(item, Figure | Table):
            row.append((item, width))
        elif item is not None:
            yield item


def _items(blocks: Sequence[Block], width: float) -> Iterator[Item]:
    labels = [_width(block.label) for block in blocks if isinstance(block, Equation) and block.label]
    label_width = FONT_SIZE * (max(labels, default=0) + _LABEL_GAP)
    for block in blocks:
        if isinstance(block, Equation):
            yield Lines(equation_lines(block, label_width, width))
        elif isinstance(block, Results):
            for _, run in groupby(block.statements, lambda each: FONT_SIZE * _width(each) + GUTTER > width / 2):
                statements = tuple(run)
                widest = FONT_SIZE * max(map(_width, statements))
                yield Grid(statements, max(1, min(4, int(width // (widest + GUTTER)))), min(1.0, (width - 4) / widest))
        elif not isinstance(block, Step):
            yield block


def _arranged(blocks: Sequence[Block]) -> list[Item]:
    """A narrow figure at the head of a step stands beside its working."""
    stacked = list(_abreast(_items(blocks, TEXT_WIDTH)))
    first, rest = blocks[0] if blocks else None, blocks[1:]
    if isinstance(first, Figure) and rest and all(isinstance(block, Paragraph | Equation | Results) for block in rest):
        for column in (column for column in _FIGURE_COLUMNS if first.scene.width <= column):
            beside = Beside(first, column, tuple(_items(rest, TEXT_WIDTH - column - GUTTER)))
            unscaled = all(line.scale == 1 for item in beside.items if isinstance(item, Lines) for line in item.lines)
            lines = (line for item in beside.items if isinstance(item, Lines) for line in item.lines[1:])
            broken = any(
                isinstance(line.working, m.Row) and line.working.items[0] != _following(line.working) for line in lines
            )
            unscaled = unscaled and not (broken and column > _FIGURE_COLUMNS[1])
            return (
                [beside] if unscaled and _height(beside) < min(TEXT_HEIGHT / 2, sum(map(_height, stacked))) else stacked
            )
    return stacked


def _following(row: m.Row) -> m.Math | None:
    """The start of a line, if that is a new statement and not the rest of a sum."""
    first = row.items[0]
    return first if isinstance(first, m.Row) and first.items[0] == IMPLIES else None


def _height(item: Item) -> float:
    match item:
        case Figure():
            return item.scene.height * figure_scale(item.scene) + 12
        case Beside(figure, _, items):
            return max(_height(figure), 1.2 * sum(map(_height, items)))
        case Abreast(members):
            return max(map(_height, members))
        case Lines(lines):
            return sum(FONT_SIZE * measure(line.working or line.right or m.GAP).height + 9 for line in lines)
        case Paragraph(words):
            return 13 * (1 + words_width(words) // TEXT_WIDTH) + 6
        case Table():
            return 18.0 * (len(item.rows) + 2)
        case Grid(statements, columns):
            return 30.0 * -(-len(statements) // columns)
    return 28.0


def groups(step: Step, depth: int = 0) -> Iterator[list[Item]]:
    """A step as runs that no page may break. A short step is one run; a long one keeps its head together."""
    runs: list[list[Block]] = [[]]
    for block in step.blocks:
        if isinstance(block, Step) or (runs[-1] and isinstance(runs[-1][0], Step)):
            runs.append([])
        runs[-1].append(block)
    waiting: list[Item] = [Heading(step, depth)]
    for run in runs:
        if run and isinstance(run[0], Step):
            for group in groups(run[0], depth + 1):
                yield [*waiting, *group]
                waiting = []
            continue
        items = _arranged(run)
        if sum(map(_height, items)) <= 0.58 * TEXT_HEIGHT and any(not isinstance(item, Paragraph) for item in items):
            yield [*waiting, *items]
            waiting = []
            continue
        for item in items:
            if waiting and sum(map(_height, [*waiting, item])) > TEXT_HEIGHT - 30:
                long_table = isinstance(item, Table | Grid | Paragraph)
                if not long_table:
                    yield waiting
                    waiting = []
            waiting.append(item)
            leads_on = isinstance(item, Paragraph | Figure | Abreast) or (
                isinstance(item, Table) and len(item.rows) < 8
            )
            if not leads_on:
                yield waiting
                waiting = []
    if waiting:
        yield waiting


def document_groups(document: Document) -> list[list[Item]]:
    """The answers do not stand alone on a problem's last page if a short step can go with them."""
    found = [group for step in document.steps for group in groups(step)]
    starts = [0, *(n for n, group in enumerate(found) if n and page_break(group)), len(found)]
    for start, end in reversed(list(pairwise(starts))):
        last_two = [item for group in found[end - 2 : end] for item in group]
        if end - start > 3 and sum(map(_height, last_two)) < 0.45 * TEXT_HEIGHT:
            found[end - 2 : end] = [last_two]
    return found


def page_break(group: Sequence[Item]) -> bool:
    return isinstance(group[0], Heading) and group[0].step.new_page


def fits_a_page(group: Sequence[Item]) -> bool:
    breakable = any(isinstance(item, Table | Grid | Paragraph) and _height(item) > 0.3 * TEXT_HEIGHT for item in group)
    return sum(map(_height, group)) < (0.72 if breakable else 1) * TEXT_HEIGHT
