"""One self-contained LaTeX file, for pdflatex or Overleaf."""

import re
import unicodedata
from functools import lru_cache

from tutor.document.blocks import Document, Figure, Paragraph, Table, Text
from tutor.document.maths import Math
from tutor.render import layout
from tutor.render.layout import Abreast, Beside, Grid, Heading, Item, Line, Lines
from tutor.render.math_latex import ARROWS_AND_SIGNS, greek, latex_math
from tutor.render.tikz import COLOUR_DEFINITIONS, tikz_picture

_PREAMBLE = r"""\documentclass[10pt]{article}
\usepackage[%(paper)spaper, textwidth=%(width)dbp, vmargin=56bp]{geometry}
\IfFileExists{lmodern.sty}{\usepackage[T1]{fontenc}\usepackage{lmodern}}{}
\usepackage{amsmath,amssymb,longtable,tikz}
%(colours)s
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
\setlength{\lineskip}{4pt}
\setlength{\lineskiplimit}{1pt}
\raggedright
\raggedbottom
\newcommand{\step}[1]{\par\addvspace{10pt}{\bfseries\boldmath #1\par}\nobreak}
%% What stands in one `together` is not broken across pages.
\newenvironment{together}{\par\addvspace{4pt}\begin{minipage}{\linewidth}\raggedright\setlength{\parskip}{5pt}%%
  \setlength{\lineskip}{4pt}\setlength{\lineskiplimit}{1pt}}{\end{minipage}\par}
%% \working{width of the label}{label}{equation}{answer}
\newcommand{\working}[4]{\par\vskip3pt\hbox to\linewidth{%%
  \makebox[#1][l]{$#2$}$\displaystyle #3$\hfil$\displaystyle #4$}\par}
"""
_SPECIALS = {
    **{sign: rf"\{sign}" for sign in "%$#&{}_"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "|": r"\textbar{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    '"': r"\texttt{\char34}",
    "`": r"\`{}",
    "[": "{[}",
    "]": "{]}",
    "°": r"\ensuremath{^\circ}",
    "·": r"\ensuremath{\cdot}",
    "×": r"\ensuremath{\times}",
    "…": r"\dots{}",
    "±": r"\ensuremath{\pm}",
    "½": r"\ensuremath{\tfrac12}",
    "√": r"\ensuremath{\surd}",
    "µ": r"\ensuremath{\mu}",
    **{raised: rf"\ensuremath{{^{digit}}}" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{lowered: rf"\ensuremath{{_{digit}}}" for digit, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{sign: rf"\ensuremath{{{command}}}" for sign, command in ARROWS_AND_SIGNS.items()},
    "\xa0": "~",
    "\u2009": r"\,",
    "\n": " ",
}
_KNOWN_TO_PDFLATEX = "ßæÆøØœŒłŁıåÅ–—‘’“”¡¿§¶£©€"
_ACCENTS_OF_PDFLATEX = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"


@lru_cache(maxsize=2048)
def escape(text: str) -> str:
    """Text that prints as typed. Pairs that TeX would join, such as `--`, are kept apart."""
    letters = []
    for letter, following in zip(text, text[1:] + " ", strict=False):
        command = None if letter.isascii() else greek(letter)
        letters.append(rf"\ensuremath{{{command}}}" if command else _SPECIALS.get(letter, letter))
        if letter == following and letter in "-',":
            letters.append("{}")
    return "".join(letters)


def _stand_ins(body: str) -> str:
    """pdflatex stops at a character that it has no font for; these print as their code, and stay in the source."""

    def known(letter: str) -> bool:
        base, *accents = list(unicodedata.normalize("NFD", letter))
        accented = letter < "\u0180" and base.isascii() and all(accent in _ACCENTS_OF_PDFLATEX for accent in accents)
        return accented or letter in _KNOWN_TO_PDFLATEX

    foreign = () if body.isascii() else set(re.findall(r"[^\0-\x7f]", body))
    codes = sorted(f"{ord(letter):04X}" for letter in foreign if not known(letter))
    lines = "".join(rf"\DeclareUnicodeCharacter{{{code}}}{{[U+{code}]\allowbreak}}" + "\n" for code in codes)
    return f"\\ifdefined\\DeclareUnicodeCharacter\n{lines}\\fi\n" if codes else ""


def latex_document(document: Document, paper: str) -> str:
    parts = [
        rf"{{\Large\bfseries {escape(document.title)}\par}}",
        *(_words(each) + r"\par" for each in document.subtitle),
    ]
    parts += [r"\smallskip\hrule", *[r"\tableofcontents"] * document.contents]
    for group in layout.document_groups(document):
        together = layout.fits_a_page(group)
        items = (
            _table(item, "longtable") if isinstance(item, Table) and not together else _item(item) for item in group
        )
        gap, body = "\\medskip\n" if isinstance(group[0], Heading) else "", "\n".join(items)
        parts += [r"\clearpage"] * layout.page_break(group)
        parts.append(f"{gap}\\begin{{together}}\n{body}\n\\end{{together}}" if together else body)
    body = "\n\n".join(parts)
    preamble = _PREAMBLE % {"paper": paper, "width": layout.TEXT_WIDTH, "colours": COLOUR_DEFINITIONS}
    return f"{preamble}{_stand_ins(body)}\n\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n"


def _words(words: Text) -> str:
    return "".join(escape(part) if isinstance(part, str) else f"${latex_math(part)}$" for part in words)


def _math(node: Math | None, scale: float = 1.0) -> str:
    if node is None:
        return ""
    return latex_math(node) if scale == 1 else rf"\scalebox{{{scale - 0.01:.2f}}}{{$\displaystyle {latex_math(node)}$}}"


def _line(line: Line) -> str:
    working, right = _math(line.working, line.scale), _math(line.right, line.scale)
    return rf"\working{{{line.indent:.0f}bp}}{{{_math(line.label)}}}{{{working}}}{{{right}}}"


def _item(item: Item) -> str:
    match item:
        case Heading(step):
            number = rf"{step.number}.\enspace " if step.number else ""
            if step.rank == "step":
                return rf"\step{{{number}{_words(step.title)}}}"
            size, entry = ("Large", "section") if step.rank == "chapter" else ("large", "subsection")
            title = number + _words(step.title)
            return rf"\step{{\{size} {title}}}\addcontentsline{{toc}}{{{entry}}}{{{title}}}"
        case Paragraph(words):
            return _words(words) + r"\par"
        case Lines(lines):
            return "\n".join(map(_line, lines))
        case Figure():
            return "{\\centering\n" + tikz_picture(item.scene, layout.figure_scale(item.scene)) + "\\par}"
        case Beside(figure, column, items):
            rest = layout.TEXT_WIDTH - column - layout.GUTTER
            return (
                f"\\parbox{{{column:g}bp}}{{{_item(figure)}}}\\hfill\n\\begin{{minipage}}{{{rest:g}bp}}\n"
                "\\begin{together}\n" + "\n".join(map(_item, items)) + "\n\\end{together}\n\\end{minipage}\\par"
            )
        case Abreast(members, widths):
            boxes = (rf"\parbox{{{width:.1f}bp}}{{{_item(each)}}}" for each, width in zip(members, widths, strict=True))
            return "%\n".join(boxes) + r"\par"
        case Grid(statements, columns, scale):
            width = f"{0.999 / columns:.3f}"
            cells = [rf"\makebox[{width}\linewidth][l]{{$\displaystyle {_math(each, scale)}$}}" for each in statements]
            return "\n".join("%\n".join(cells[at : at + columns]) + r"\par" for at in range(0, len(cells), columns))
        case Table():
            return _table(item, "tabular")


def _table(table: Table, environment: str) -> str:
    def cells(row: tuple[Text, ...]) -> str:
        return " & ".join(map(_words, row)) + r" \\"

    scale = layout.table_scale(table)
    size = "" if scale == 1 else rf"\fontsize{{{int(10 * scale)}}}{{{int(12 * scale)}}}\selectfont"
    return "\n".join(
        [
            rf"{{{size}\renewcommand{{\arraystretch}}{{1.35}}\setlength{{\tabcolsep}}{{0.6em}}",
            rf"\centering\begin{{{environment}}}{{{table.alignment}}}",
            rf"\hline {cells(table.header)} \hline" + r"\endhead" * (environment == "longtable"),
            *(r"\hline " * (n in table.rules) + cells(row) for n, row in enumerate(table.rows)),
            *([rf"\hline {cells(table.total)}"] if table.total else []),
            rf"\hline\end{{{environment}}}\par}}",
        ]
    )
