"""What ds is along an arch, and what is assumed about its section."""

from collections.abc import Collection

import sympy as sp
from sympy import Expr

from tutor.algebra.exact import X
from tutor.document import maths as m
from tutor.document.blocks import Document, Paragraph, Text, series, text
from tutor.document.notation import renamed, symbol_name
from tutor.figures.lettering import name
from tutor.methods.worksheet import Worksheet
from tutor.model.arcs import Arc, Circle

_NEGLECTED = "The shortening of the arch under its axial force is neglected."


def _is(left: m.Math, *right: m.Math) -> m.Math:
    return m.row(left, m.GAP, m.Mark("="), m.GAP, *right)


def _secant(angle: m.Math) -> m.Math:
    return m.row(m.Word("sec"), m.GAP, angle)


def radians_or_length(work: Worksheet, limit: Expr) -> m.Math:
    """Of an integral. An angle is a share of π where it is one."""
    return (
        work.notation.exactly(limit)
        if not limit.is_Rational and limit.is_number and (limit / sp.pi).is_Rational
        else work.notation(limit)
    )


def written(work: Worksheet, arc: Arc | None, function: Expr) -> m.Math:
    """A function of a circle's angle is set out term by term, as one of x is."""
    if not isinstance(arc, Circle):
        return work.notation(function)
    return renamed(work.notation(function.xreplace({arc.angle: X})), X, symbol_name(arc.angle))


def _element(work: Worksheet, arc: Arc, stretching: bool) -> Text:
    ds, dx, angle = name("ds"), name("dx"), symbol_name(arc.angle)
    if isinstance(arc, Circle):
        return text(
            "Round the circle, {}.", _is(ds, m.enclosed(work.notation(arc.radius)), m.GAP, name(f"d{angle.letter}"))
        )
    if arc.prismatic:
        return text("Along the parabola, {}.", _is(ds, _secant(angle), m.GAP, dx))
    inertia, crown = name("I"), m.Name("I", "c")
    return text(
        "As is usual for a parabola, the section is taken to grow from the crown as {}{}. Then {}, and {} here stands "
        "for the crown's {}.",
        _is(inertia, crown, m.GAP, _secant(angle)),
        ", and its area likewise" * stretching,
        _is(m.Fraction(ds, inertia), m.Fraction(dx, crown)),
        *(inertia, crown),
    )


def explain_element(work: Worksheet, arcs: Collection[Arc], stretching: bool) -> None:
    """Once in a solution."""
    if not arcs:
        return
    sentences = [*(_element(work, arc, stretching) for arc in arcs), *[text(_NEGLECTED)] * (not stretching)]
    paragraph = Paragraph(series(list(dict.fromkeys(sentences)), " ", " "), essential=True)
    if paragraph not in Document("", tuple(work.steps)).blocks():
        work.add(paragraph)
