"""Maths as Unicode text, and as ASCII where a console has nothing more."""

import unicodedata

from tutor.document import maths as m
from tutor.document.blocks import Text
from tutor.render.math_printer import MathPrinter

_RAISED = dict(zip("0123456789−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", strict=True))
_LOWERED = dict(zip("0123456789", "₀₁₂₃₄₅₆₇₈₉", strict=True))
_ASCII = (
    {"−": "-", "×": "x", "·": "*", "√": "sqrt", "½": "(1/2)", "°": " deg", "Σ": "Sum ", "∫": "int", "≈": "~", "✓": "ok"}
    | {"↑": "up", "↓": "down", "←": "left", "→": "right", "↺": "ccw", "↻": "cw", "⇒": "=>", "≤": "<=", "≥": ">="}
    | {"↗": "up-right", "↘": "down-right", "↙": "down-left", "↖": "up-left", "─": "-", "═": "=", "–": "-", "…": "..."}
    | {"⟨": "<", "⟩": ">", "∂": "d", "’": "'", "↔": "<->", "✗": "X", m.BAR: "bar"}
    | {low: f"_{digit}" for digit, low in _LOWERED.items()}
)


class _TextPrinter(MathPrinter):
    thin = " "
    degrees = "{}°"
    boxed = "{}"

    def between(self, first: m.Math, second: m.Math) -> str:
        subscripted = isinstance(first, m.Name) and first.sub and not first.sub.isdigit()
        open_ended = (subscripted or isinstance(first, m.Root | m.Call)) and not isinstance(second, m.Group)
        return " " if open_ended or isinstance(second, m.Call) else ""

    def fraction(self, above: str, below: str, small: bool) -> str:
        below = f"({below})" if below[0].isdigit() and "√" in below else below
        return "½" if (above, below) == ("1", "2") else f"({above}/{below})"

    def square_root(self, inner: m.Math) -> str:
        return "√" + self(inner if isinstance(inner, m.Number | m.Name) else m.Group(inner))

    def number(self, text: str) -> str:
        return text.replace(m.THIN_SPACE, " ")

    def letters(self, text: str) -> str:
        return text

    def scripts(self, base: str, sub: str, sup: str) -> str:
        if sub:
            base += "".join(map(_LOWERED.__getitem__, sub)) if sub.isdigit() and base not in "FMNVR" else f"_{sub}"
        if all(letter in _RAISED for letter in sup):
            return base + "".join(map(_RAISED.__getitem__, sup))
        return f"{base}^{sup}" if sup.isalnum() else f"{base}^({sup})"

    def group(self, inner: str, brackets: str, tall: bool) -> str:
        return brackets[0] + inner + brackets[1]

    def call(self, function: str, argument: m.Math, power: str = "") -> str:
        return self.scripts(function, "", power) + ("" if isinstance(argument, m.Group) else " ") + self(argument)

    def integral_sign(self, lower: str, upper: str) -> str:
        return f"∫[{lower} to {upper}]"

    def matrix(self, rows: list[list[str]], brackets: bool) -> str:
        return "[" + "; ".join("  ".join(row) for row in rows) + "]"

    def mark(self, glyph: str) -> str:
        return {"\u2003": "  ", "⎡": "[", "⎦": "]"}.get(glyph, glyph)

    def word(self, text: str) -> str:
        return text


_PRINTER = _TextPrinter()


def plain_math(node: m.Math) -> str:
    return _PRINTER(m.flat(node))


def plain_lines(node: m.Math) -> list[str]:
    """With each matrix set out in its rows, and the rest on the middle line."""
    grids: list[list[str]] = []

    def set_aside(part: m.Math) -> m.Math:
        if not isinstance(part, m.Matrix):
            return part
        cells = [list(map(plain_math, row)) for row in part.rows]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        grids.append(
            [("[ {} ]" if part.brackets else " {}").format("  ".join(map(str.rjust, row, widths))) for row in cells]
        )
        return m.Mark("\0")

    between = plain_math(m.rewritten(node, set_aside)).split("\0")
    blocks = [block for pair in zip(([each] for each in between), [*grids, [""]], strict=True) for block in pair]
    height = max(map(len, blocks))
    lines = [""] * height
    for block in blocks:
        top = (height - len(block)) // 2
        padded = [""] * top + block + [""] * (height - top - len(block))
        lines = [line + each.ljust(len(block[0])) for line, each in zip(lines, padded, strict=True)]
    return [line.rstrip() for line in lines]


def plain_text(words: Text) -> str:
    return "".join(part if isinstance(part, str) else _PRINTER(part) for part in words)


def spelt_out(text: str) -> str:
    """With its maths in ASCII, for a console that cannot show it."""
    lowered = {high: digit.replace("−", "-") for digit, high in _RAISED.items()}
    return "".join(
        ("" if before in lowered else "^") + lowered[letter] if letter in lowered else _spelt(letter)
        for before, letter in zip(" " + text, text, strict=False)
    )


def _spelt(letter: str) -> str:
    name = "" if letter.isascii() else unicodedata.name(letter, "")
    if letter not in _ASCII and name.startswith(("GREEK SMALL LETTER", "GREEK CAPITAL LETTER")):
        word = name.split()[3]
        return word.lower() if "SMALL" in name else word.title()
    return _ASCII.get(letter, letter)
