"""A document or a scene as Typst source."""

from tutor.document.blocks import Document, Figure, Paragraph, Table, Text
from tutor.document.maths import Math
from tutor.document.scene import COLOURS, Disc, Path, Scene
from tutor.render import layout
from tutor.render.layout import Abreast, Beside, Grid, Heading, Item, Line, Lines
from tutor.render.math_typst import typst_math, typst_string

_DASHES = {"solid": "none", "dashed": "(3.5pt, 2pt)", "dotted": "(0.8pt, 1.6pt)"}
_HEADING_SIZES = {"problem": 12, "chapter": 15}
_ALIGNMENTS = {"l": "left", "c": "center", "r": "right"}
_FIGURES = "\n".join(f'#let {name} = rgb("{code}")' for name, code in COLOURS.items()) + """
#set text(font: ("New Computer Modern", "Libertinus Serif", "DejaVu Sans Mono"), size: 10pt, lang: "en")
#let pen(paint, width, dash) = if paint != none { (paint: paint, thickness: width * 1pt, dash: dash, join: "round") }
#let trace(paint, width, dash, fill, closed, first, ..rest) = place(curve(
  stroke: pen(paint, width, dash), fill: fill, curve.move((first.at(0) * 1pt, first.at(1) * 1pt)),
  ..rest.pos().map(((x, y)) => curve.line((x * 1pt, y * 1pt))), ..if closed { (curve.close(mode: "straight"),) }))
#let disc(paint, width, fill, x, y, r) = place(dx: (x - r) * 1pt, dy: (y - r) * 1pt,
  circle(radius: r * 1pt, stroke: pen(paint, width, none), fill: fill))
// Text edges at the baseline and a huge leading give a label no height, so it is placed by its baseline.
#let tag(paint, size, x, y, body) = place(dx: (x - 300) * 1pt, dy: y * 1pt, box(width: 600pt, align(center, {
  set par(leading: 9em, justify: false)
  text(fill: paint, size: size * 1pt, top-edge: "baseline", bottom-edge: "baseline", body)})))
"""  # fmt: skip
_PAGES = """
#set par(leading: 0.55em, spacing: 0.85em)
#show heading: set text(size: 10.5pt)
#show heading.where(outlined: false): set text(size: 10pt)
#show outline.entry.where(level: 1): set block(above: 1.2em)
#show outline.entry.where(level: 1): strong
#show heading: set block(above: 1.5em, below: 0.8em)
#let strut = box(height: 1em, baseline: 0.25em)
#let answer(body) = box(stroke: 0.5pt, inset: (x: 3.5pt), outset: (y: 3.2pt), body)
#let tight(size, body) = text(size: size * 10pt, top-edge: "bounds", bottom-edge: "bounds", body)
#let working(size, indent, label, body, right) = block(spacing: 1.15em, width: 100%, tight(size, {
  box(width: indent * 1pt, label); box(body); h(1fr); box(right)}))
"""


def _n(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


def scene_source(scene: Scene) -> str:
    left, top = scene.bounds[0], scene.bounds[3]

    def at(point: complex) -> str:
        return f"{_n(point.real - left)}, {_n(top - point.imag)}"

    calls: list[str] = []
    for shape in scene.shapes:
        pen = f"{shape.colour or 'none'}, {_n(shape.width)}"
        if isinstance(shape, Path):
            style = f"{pen}, {_DASHES[shape.dash]}, {shape.fill or 'none'}, {str(shape.closed).lower()}"
            calls += (f"trace({style}, {', '.join(f'({at(each)})' for each in copy)})" for copy in shape.each_copy())
        elif isinstance(shape, Disc):
            calls.append(f"disc({pen}, {shape.fill or 'none'}, {at(shape.centre)}, {_n(shape.radius)})")
    for label in scene.labels:
        calls.append(f"tag({label.colour}, {_n(label.size)}, {at(label.anchor)}, ${typst_math(label.math)}$)")
    body = "\n".join(calls)
    return f"box(width: {_n(scene.width)}pt, height: {_n(scene.height)}pt, align(left + top, {{\n{body}\n}}))"


def scenes_source(scenes: list[Scene]) -> str:
    """A page to a scene, each page as large as its scene."""
    pages = "\n#pagebreak()\n".join(f"#{scene_source(scene)}" for scene in scenes)
    return f"#set page(width: auto, height: auto, margin: 2pt, fill: white)\n{_FIGURES}\n{pages}"


def document_source(document: Document, paper: str) -> str:
    title = typst_string(document.title)
    running = typst_string(document.title if len(document.title) < 90 else document.title[:86] + "…")
    side = ((595.28 if paper == "a4" else 612) - layout.TEXT_WIDTH) / 2
    parts = [
        f"#set document(title: {title})",
        f'#set page(paper: "{"a4" if paper == "a4" else "us-letter"}", margin: (x: {_n(side)}pt, y: 56pt),',
        f"  header: context if here().page() > 1 {{ text(size: 8.5pt, fill: luma(90), {running}) }},",
        '  footer: context align(center, text(size: 9pt, counter(page).display("1 / 1", both: true))))',
        _FIGURES,
        _PAGES,
        f'#block(below: 8pt, text(size: 14pt, weight: "bold", {title}))',
        *(f"#block(above: 0pt, below: 7pt, {_words(line)})" for line in document.subtitle),
        "#block(above: 0pt, line(length: 100%, stroke: 0.6pt))",
        *['#outline(title: "Contents", depth: 2)'] * document.contents,
    ]
    for group in layout.document_groups(document):
        above = "1.6em" if isinstance(group[0], Heading) else "1.15em"
        breakable = str(not layout.fits_a_page(group)).lower()
        parts += ["#pagebreak(weak: true)"] * layout.page_break(group)
        parts.append(f"#block(above: {above}, width: 100%, breakable: {breakable}, {_sequence(group)})")
    return "\n".join(parts)


def _sequence(items: list[Item] | tuple[Item, ...]) -> str:
    return "{\n" + "\n".join(map(_item, items)) + "\n}"


def _words(words: Text) -> str:
    parts = (typst_string(part) if isinstance(part, str) else f"box(${typst_math(part)}$)" for part in words)
    return "[" + "".join(f"#{part};" for part in parts) + "]"


def _display(node: Math | None) -> str:
    return "[]" if node is None else f"$display({typst_math(node)})$"


def _line(line: Line) -> str:
    cells = ", ".join(map(_display, (line.label, line.working, line.right)))
    return f"working({_n(line.scale)}, {_n(line.indent)}, {cells})"


def _figure(figure: Figure) -> str:
    drawing, scale = scene_source(figure.scene), layout.figure_scale(figure.scene)
    if scale < 1:
        drawing = f"scale({_n(100 * scale - 0.01)}%, reflow: true, {drawing})"
    return f"block(width: 100%, spacing: 1em, align(center, {drawing}))"


def _item(item: Item) -> str:
    match item:
        case Heading(step, depth):
            words = _words((f"{step.number}.  " if step.number else "", *step.title))
            if step.rank == "step":
                return f"heading(level: {depth + 1}, outlined: {str(not depth).lower()}, {words})"
            size = f"show heading: set text(size: {_HEADING_SIZES[step.rank]}pt)"
            return f"{{ {size}; heading(level: {depth + 1}, {words}) }}"
        case Paragraph(words):
            return f"par({_words(words)})"
        case Lines(lines):
            return "\n".join(map(_line, lines))
        case Figure():
            return _figure(item)
        case Beside(figure, column, items):
            columns = f"columns: ({column}pt, 1fr), column-gutter: {layout.GUTTER}pt"
            return f"grid({columns}, align: horizon, {_figure(figure)}, {_sequence(items)})"
        case Abreast(members, widths):
            columns = ", ".join(f"{_n(width)}pt" for width in widths)
            return f"grid(columns: ({columns}), align: horizon, {', '.join(map(_item, members))})"
        case Grid(statements, columns, scale):
            cells = ", ".join(f"tight({_n(scale)}, box({_display(statement)}))" for statement in statements)
            return f"pad(y: 3pt, grid(columns: (1fr,) * {columns}, row-gutter: 1.3em, align: horizon, {cells}))"
        case Table():
            return _table(item)


def _table(table: Table) -> str:
    def cells(row: tuple[Text, ...]) -> str:
        return ", ".join(map(_words, row))

    rule, hairline = "table.hline(stroke: 0.7pt)", "table.hline(stroke: 0.4pt)"
    alignment = ", ".join(f"{_ALIGNMENTS[letter]} + horizon" for letter in table.alignment)
    rows = (f"{hairline}, " * (n in table.rules) + cells(row) for n, row in enumerate(table.rows))
    body = [*rows, *([hairline, cells(table.total)] if table.total else [])]
    return (
        f"align(center, text(size: {_n(10 * layout.table_scale(table))}pt, table(columns: {len(table.header)}, "
        f"stroke: none, inset: (x: 0.6em, y: {0.3 if table.rules else 0.5}em), align: ({alignment},), "
        f"table.header({rule}, {cells(table.header)}, {hairline}), {', '.join(body)}, {rule})))"
    )
