"""What follows from the moments of inertia: principal axes, the polar moment, radii of gyration, section moduli."""

from functools import partial

import sympy as sp

from tutor.document import maths as m
from tutor.document.blocks import text
from tutor.figures.cross_sections.drawings import mohr_scene, principal_scene
from tutor.figures.lettering import name
from tutor.methods.calculations.formulas import NOTHING, Formula
from tutor.methods.calculations.ledger import Mistake
from tutor.methods.cross_sections.properties import Properties
from tutor.model.quantities import Named
from tutor.model.section import NAMES
from tutor.model.units import INERTIA, LENGTH

_UNHALVED = Mistake("half-omitted", "the difference of the two moments is not halved under the root")
_DOUBLE_ANGLE = Mistake("half-omitted", "the angle on Mohr's circle is not halved")
_NO_ROOT = Mistake("root-omitted", "the square root is not taken")
_OTHER_FIBRE = Mistake("fibre", "the distance to the other outer fibre is taken")


def principal_axes(known: Properties) -> None:
    ledger, work = known.ledger, known.work
    x, y, product = known["Ibar_x"], known["Ibar_y"], known["Ibar_xy"]
    with work.step("Principal axes"):
        order, skew = ledger.compare(ledger.value(x), ledger.value(y)), ledger.value(product) != 0
        if skew:
            work.say("The principal moments are the ends of the diameter of Mohr's circle.")
            centre = ledger.find(Named("I", "avg", INERTIA), (x + y) / 2)
            slips = {_UNHALVED: ((x - y) ** 2 + product**2).root}
            radius = ledger.find(Named("R", "", INERTIA), (((x - y) / 2) ** 2 + product**2).root, slips)
            larger, smaller = centre + radius, centre - radius
        else:
            work.say("With no product of inertia, the centroidal axes are the principal ones.")
            larger, smaller = (x, y) if order >= 0 else (y, x)
        first = ledger.find(NAMES["I_1"], larger)
        ledger.find(NAMES["I_2"], smaller)
        work.say("The axis of {} is at {} counter-clockwise from {}.", first.node, m.Name("θ", "p"), name("x"))
        angle = _angle(known, order, skew)
        values = [ledger.value(each) for each in (known["xbar"], known["ybar"], angle)]
        drawn = partial(principal_scene, ledger.lettering, known.section, *values)
        work.draw(drawn, partial(text, "The section with its principal axes."))
        if skew:
            sizes = [ledger.number(each) for each in (x, y, product)]
            work.draw(partial(mohr_scene, *sizes), partial(text, "Mohr's circle of the moments of inertia."), False)


def _angle(known: Properties, order: int, skew: bool) -> Formula:
    ledger, named = known.ledger, NAMES["theta_p"]
    x, y, product = known["Ibar_x"], known["Ibar_y"], known["Ibar_xy"]
    if not skew:
        return ledger.find(named, NOTHING if order >= 0 else ledger.datum(sp.pi / 2, angle=True))
    way = -ledger.compare(ledger.value(product), sp.S.Zero)
    if not order:
        known.work.say("The two centroidal moments are equal, so it lies on a diagonal.")
        return ledger.find(named, ledger.datum(way * sp.pi / 4, angle=True))
    double = (2 * product / (y - x)).called("atan")
    if order < 0:
        known.work.say("Since {} is the greater, the arctangent gives the other axis.", y.node)
        half_turn = Formula(ledger.notation.angle(sp.pi))
        double = double + half_turn if way > 0 else double - half_turn
    return ledger.find(named, double.shared_by(2), {_DOUBLE_ANGLE: double})


def fibre_distance(known: Properties, fibre: str) -> Formula:
    ledger, named = known.ledger, Named("c", fibre, LENGTH)
    if named not in ledger.found:
        bottom, top = (ledger.datum(known.section.levels[n], role="working") for n in (0, -1))
        down = known["ybar"] if known.section.levels[0] == 0 else known["ybar"] - bottom
        own, other = (top - known["ybar"], down)[:: 1 if fibre == "top" else -1]
        ledger.find(named, own, {_OTHER_FIBRE: other})
    return ledger.found[named]


def other_properties(known: Properties) -> None:
    ledger, work = known.ledger, known.work
    with work.step("Polar moment of inertia", unless_empty=True):
        if NAMES["J"] in ledger.asked:
            ledger.find(NAMES["J"], known["Ibar_x"] + known["Ibar_y"])
    with work.step("Radii of gyration", unless_empty=True):
        axes = [each for each in "xy" if NAMES[f"r_{each}"] in ledger.asked]
        work.say("Each is about an axis through the centroid." * bool(axes))
        for axis in axes:
            square = known[f"Ibar_{axis}"] / known["area"]
            ledger.find(NAMES[f"r_{axis}"], square.root, {_NO_ROOT: square})
    with work.step("Section moduli", unless_empty=True):
        for fibre in (each for each in ("top", "bottom") if NAMES[f"S_{each}"] in ledger.asked):
            ledger.find(NAMES[f"S_{fibre}"], known["Ibar_x"] / fibre_distance(known, fibre))
