"""The portal and the cantilever method: hinges at mid-length, one assumption for each storey, and then the joints."""

from collections.abc import Sequence

from sympy import Expr

from tutor.algebra.exact import ONE, ZERO, tidy, total
from tutor.document import maths as m
from tutor.document.blocks import Results, text
from tutor.document.notation import whole
from tutor.figures.lettering import name
from tutor.mechanics.assembly import Joint
from tutor.mechanics.equilibrium import Forces, Moments
from tutor.mechanics.primary import on_end
from tutor.mechanics.rigidity import axial
from tutor.mechanics.spans import SpanEnd
from tutor.mechanics.storeys import Storeys
from tutor.mechanics.unknowns import Unknown, end_moment
from tutor.methods import equations
from tutor.methods.shortcuts.hinged import EndForces, Hinged
from tutor.methods.statics.bodies import Drawn
from tutor.methods.worksheet import Worksheet
from tutor.model.direction import RIGHT, UP
from tutor.model.structure import Span
from tutor.model.units import LENGTH

_ASSUMED = {
    "portal": "Each bay is a portal, and the bays share a storey's shear equally: an inner column takes twice as much "
    "as an outer one.",
    "cantilever": "The frame bends like one cantilever: a column's axial stress is in proportion to its distance from "
    "the centroid of the storey's columns.",
}


def estimate_lateral(outer: Worksheet, storeys: Storeys, method: str, alone: bool) -> EndForces:
    """`alone`, these are all the loads, and its end moments are the answers."""
    outer.uses(method)
    members = [each for storey in zip(storeys.columns, storeys.girders, strict=True) for row in storey for each in row]
    frame = Hinged(outer, storeys.lateral, {each: [storeys.hinge(each)] for each in members})
    work = frame.work
    with work.step("The assumptions"):
        work.say("The moment is taken as zero at the middle of each girder and column.", essential=True)
        if any(map(storeys.pinned, storeys.columns[-1])):
            work.say("In a column that stands on a pin, that place is the pin instead.", essential=True)
        work.say(_ASSUMED[method], essential=True)
        frame.draw()
        work.say(
            "At each hinge {} is drawn as a tension, and {} so that it turns its piece clockwise.",
            name("N"),
            name(work.lettering.letter("V")),
        )
    for n, columns in enumerate(storeys.columns):
        body = frame.around(Joint(point) for floor in storeys.floors[: n + 1] for point in floor)
        called = text("storey {}", str(len(storeys.columns) - n)) if len(storeys.columns) > 1 else text("the storey")
        with work.step(f"The columns' {'shears' if method == 'portal' else 'axial forces'} in {{}}", called) as step:
            drawn = frame.show(body, step, text("all that is above the hinges of {}", called), True)
            (_share_shear if method == "portal" else _share_moment)(frame, drawn, columns)
    with work.step("Joint by joint"):
        for joint in storeys.joints:
            with work.step("Joint {}", name(joint)) as step:
                drawn = frame.show(frame.around([Joint(joint)]), step, text("joint {}", name(joint)))
                frame.solve(
                    drawn, [Moments(work.problem.structure.points[joint], joint), Forces(UP), Forces(RIGHT)], True
                )
    return _end_forces(outer if alone else work, frame, storeys, members)


def _force(frame: Hinged, member: Span, letter: str) -> Unknown:
    return frame.forces[member, frame.hinges[member][0], letter]


def _in_proportion(
    frame: Hinged, drawn: Drawn, summation: Forces | Moments, shares: dict[Unknown, m.Math], sizes: Sequence[Expr]
) -> None:
    """With each unknown as its share of the first, one equation gives them all."""
    work, equation = frame.work, drawn.balance(summation)
    first, *others = shares
    named = {each: work.lettering.unknown(each) for each in shares}
    scaled = {
        each: m.summed(
            (sign, m.product(*[size] * (size != whole(1)), named[first])) for sign, size in m.signed(shares[each])
        )
        for each in others
    }
    work.add(Results(tuple(m.equals(named[each], scaled[each]) for each in others)))
    coefficients, constant = equation.linear(work.known)
    lumped = total(coefficients.get(each, ZERO) * size for each, size in zip(shares, sizes, strict=True))
    written = m.equals(equations.left_side(work, equation), whole(0))
    sign = work.problem.signs.as_drawn(lumped)
    gathered = m.equals(
        m.product(m.enclosed(work.notation(tidy(sign * lumped))), named[first]), work.notation(tidy(-sign * constant))
    )
    work.write(written, gathered, *work.learn(first, tidy(-constant / lumped)), label=equations.label(work, equation))
    work.add(
        Results(
            tuple(
                work.learn(each, tidy(size * work.known[first]))[-1]
                for each, size in zip(others, sizes[1:], strict=True)
            )
        )
    )


def _share_shear(frame: Hinged, drawn: Drawn, columns: Sequence[Span]) -> None:
    sizes = [ONE, *[2 * ONE] * (len(columns) - 2), ONE]
    shares = {_force(frame, each, "V"): frame.work.notation(size) for each, size in zip(columns, sizes, strict=True)}
    _in_proportion(frame, drawn, Forces(RIGHT), shares, sizes)


def _share_moment(frame: Hinged, drawn: Drawn, columns: Sequence[Span]) -> None:
    work, notation, structure = frame.work, frame.work.notation, frame.work.problem.structure
    xs = [tidy(structure.points[each.points[0]].x - structure.points[columns[0].points[0]].x) for each in columns]
    sections = [axial(frame.division.rigidities.structure, frame.division.span(each).segments[0]) for each in columns]
    areas = [tidy(each / sections[0]) if each and all(sections) else ONE for each in sections]
    middle = tidy(total(a * x for a, x in zip(areas, xs, strict=True)) / total(areas))
    equal_areas = set(areas) == {1}
    work.say(
        "The columns have equal areas. From the first, their centroid is at:"
        if equal_areas
        else "With the first column's area as the unit, and from that column, the centroid is at:"
    )
    above = m.summed(
        (1, notation(x) if equal_areas else notation.times([a, x])) for a, x in zip(areas, xs, strict=True)
    )
    below = whole(len(areas)) if equal_areas else m.summed((1, notation(each)) for each in areas)
    work.write(
        m.equals(
            work.define(m.Name("x" + m.BAR), middle), m.Fraction(above, below), work.lettering.measure(middle, LENGTH)
        )
    )
    work.say(
        "Each force is in proportion to its column's " + "area times its " * (not equal_areas) + "distance from there:"
    )
    arms = [tidy(middle - x) for x in xs]
    shares: dict[Unknown, m.Math] = {}
    for column, area, arm in zip(columns, areas, arms, strict=True):
        sign = work.problem.signs.as_drawn(arm) or 1
        size = notation(tidy(sign * arm)) if area == 1 else notation.times([area, tidy(sign * arm)])
        shares[_force(frame, column, "N")] = m.summed([(sign, m.Fraction(m.flat(size), m.flat(notation(arms[0]))))])
    last = frame.hinges[columns[-1]][0]
    sizes = [tidy(area * arm / arms[0]) for area, arm in zip(areas, arms, strict=True)]
    _in_proportion(frame, drawn, Moments(structure.points[last], last), shares, sizes)


def _end_forces(work: Worksheet, frame: Hinged, storeys: Storeys, members: Sequence[Span]) -> EndForces:
    found: EndForces = {}
    with work.step("The end moments"):
        work.say("Each is the distance to the member's hinge times its shear, and is positive counter-clockwise.")
        for member in members:
            axial_force, shear = (frame.work.known[_force(frame, member, each)] for each in "NV")
            arms = (storeys.hinge(member), tidy(member.length - storeys.hinge(member)))
            for end, arm in zip((SpanEnd(member, True), SpanEnd(member, False)), arms, strict=True):
                called = frame.work.lettering.unknown(_force(frame, member, "V"))
                working = [m.product(m.Group(work.notation(arm)), called), work.notation.times([arm, shear])] * (
                    arm != 0
                )
                if not end.at_start and arms[0] == arm:
                    working = [work.lettering.unknown(end_moment(member))]
                work.conclude(end_moment(end.outward), tidy(shear * arm), *working)
                found[end.end] = {"N": axial_force, "V": shear, "M": tidy(on_end("M", *end.end)[1] * shear * arm)}
    return found
