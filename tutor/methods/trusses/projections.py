"""The table from which a space truss's direction cosines are read."""

from collections.abc import Sequence

from tutor.document import maths as m
from tutor.document.blocks import Table, text
from tutor.document.notation import whole
from tutor.figures.lettering import name
from tutor.methods.worksheet import Worksheet
from tutor.model.structure import Segment


def tabulate_projections(work: Worksheet, bars: Sequence[Segment]) -> None:
    notation, points, units = work.notation, work.problem.structure.points, work.problem.units
    unit = f" ({units.length})" if units and not work.problem.length_symbols else ""
    rows, claims = [], []
    for bar in bars:
        run = points[bar.end] - points[bar.start]
        legs = [notation(leg, "given") for leg in run]
        squares = [(1, m.Power(m.Group(shown), whole(2))) for shown, leg in zip(legs, run, strict=True) if leg != 0]
        claims.append(m.equals(m.Root(m.Sum(tuple(squares))), notation(bar.length)))
        rows.append(tuple(text("{}", cell) for cell in (name(bar.member), *legs, notation(bar.length))))
    header = (text("Member"), *(text("{}{}", name(f"Δ{axis}"), unit) for axis in "xyz"), text("{}{}", name("L"), unit))
    with work.step("Projections"):
        work.say(
            "Each runs from the member's first joint to its second. A bar in tension pulls on its first joint with "
            "the force times each projection over the length, and on its second joint with the opposite signs."
        )
        work.add(Table(header, tuple(rows), "crrrr", tuple(claims)))
