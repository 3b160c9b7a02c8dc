"""What the displacement methods share: fixed-end moments, unknowns times EI, and the way back to statics."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from sympy import Expr

from tutor.algebra.exact import ONE, equal, symbol, tidy
from tutor.algebra.forms import Form
from tutor.document import maths as m
from tutor.document.notation import whole
from tutor.mechanics.assembly import Assembly, Joint
from tutor.mechanics.primary import End
from tutor.mechanics.spans import SpanLoad
from tutor.mechanics.unknowns import Unknown, displacement
from tutor.methods.analysis import Analysis
from tutor.methods.indeterminate.choice import choose_primary
from tutor.methods.indeterminate.span_terms import Formulas, less, over, power
from tutor.methods.systems import System
from tutor.methods.worksheet import Worksheet
from tutor.model.quantities import Displacement, sides_apart
from tutor.model.structure import Span
from tutor.model.units import PROPERTIES, Dimension

Movements = dict[Unknown, tuple[Expr, list[m.Math]]]  # each with its working
FIXED_END_MOMENTS = Formulas(
    {
        "force": lambda f: over([f.size, f.a, power(f.b, 2)], power(f.L, 2)),
        "middle": lambda f: over([f.size, f.L], 8),
        "couple": lambda f: over([f.size, f.b, less(m.product(whole(2), f.a), f.b)], power(f.L, 2)),
        "uniform": lambda f: over([f.size, power(f.L, 2)], 12),
        "high": lambda f: over([f.size, power(f.L, 2)], 20),
        "low": lambda f: over([f.size, power(f.L, 2)], 30),
    }
)


@dataclass(frozen=True)
class Scale:
    """Movements are solved for times the common stiffness, as EIθ, where that has such a plain name."""

    prefix: str = ""
    factor: Expr = ONE

    @classmethod
    def of(cls, stiffness: Expr) -> "Scale":
        plain = (name for name in ("EI", "EA") if stiffness in (symbol(name), symbol("E") * symbol(name[1])))
        return next((cls(name, stiffness) for name in plain), cls())

    def unknown(self, letter: str, sub: str, length: int, sup: str = "") -> Unknown:
        """`length` is 1 for a movement and 0 for a rotation."""
        force, lengths = PROPERTIES.get(self.prefix, (0, 0))
        return Unknown("constant", self.prefix + letter, sub, sup, Dimension(force, lengths + length))


def explain_distances(work: Worksheet, loads: Mapping[Span, Sequence[SpanLoad]]) -> None:
    """Where a formula for a fixed-end moment has them."""
    if any(
        each.shape == "couple" or (each.shape == "force" and not equal(2 * each.start, span.length))
        for span, found in loads.items()
        for each in found
    ):
        work.say("In each formula, {} is the load's distance from that end, and {} from the other.", *map(m.Name, "ab"))


def shown(work: Worksheet, form: Form) -> m.Math:
    """With what is known by now as its value."""
    terms = System(work, ()).terms({key: size for key, size in form.items() if key is not None})
    terms += work.notation.terms(form[None]) if None in form else []
    return m.summed(terms)


def movement_of(assembly: Assembly, joint: Joint, letter: str) -> Unknown:
    structure = assembly.problem.structure
    apart = sides_apart(structure, letter, joint.point)
    own = (each for each in apart if each.segment and assembly.joint_of(each.segment, joint.point) == joint)
    return displacement(structure, next(own, Displacement(letter, joint.point)))


def give_movements(work: Worksheet, movements: Movements, remark: str = "") -> None:
    with work.step("The movements asked for", unless_empty=True):
        work.say(remark)
        for unknown, (value, working) in movements.items():
            if unknown in work.asked and unknown not in work.known:
                own = work.lettering.unknown(unknown)
                work.conclude(unknown, tidy(value), *(each for each in working if not _is_named(each, own)))


def _is_named(form: m.Math, called: m.Name) -> bool:
    return isinstance(form, m.Name) and replace(form, value=None) == replace(called, value=None)


def hand_over(analysis: Analysis, forces: Mapping[End, Mapping[str, Expr]]) -> None:
    analysis.take_up(choose_primary(analysis.plain, reactions_first=True), forces)
