"""Writing an equation of equilibrium term by term, and solving what is written."""

from collections.abc import Sequence

from sympy import Expr

from tutor.algebra.exact import X, quotient, symbol, tidy, times
from tutor.document import maths as m
from tutor.document.audit import as_printed
from tutor.document.notation import symbol_name, whole
from tutor.figures.free_body import action_label, centre_name, turned_axis_name
from tutor.mechanics.equilibrium import Balance, Cosine, Elongation, Forces, Term
from tutor.mechanics.free_body import FreeBody
from tutor.mechanics.resultants import Resultant, projection
from tutor.mechanics.unknowns import Unknown
from tutor.methods.worksheet import Worksheet
from tutor.model.structure import Segment, joined

ZERO = whole(0)
ONE_HALF = m.Fraction(whole(1), whole(2), "small")


def label(work: Worksheet, balance: Balance, equation: bool = True) -> m.Math:
    """`+↺ ΣM_A = 0:`"""
    summation, lettering, in_space = balance.summation, work.lettering, work.problem.structure.in_space
    if isinstance(summation, Elongation):
        name: list[m.Math] = [m.Name("δ", joined(summation.start, summation.end))]
    elif isinstance(summation, Forces):
        axis = summation.direction.axis
        along = turned_axis_name(balance.body, summation) if axis is None else "xyz"[axis]
        sense = [] if in_space else [m.Mark("+"), lettering.arrow(summation.direction), m.GAP]
        name = [*sense, m.Mark("Σ"), m.Name("F", along)]
        if axis is None and work.terse and (bar := _square_to(balance.body, summation)):
            # With no figure, the axis must be told in words.
            name = [m.Word("across"), m.GAP, m.Name(bar.member), m.Mark(","), m.GAP, *name]
    elif in_space:
        name = [m.Mark("Σ"), m.Name("M", f"{summation.point}{'xyz'[summation.axis]}")]
    else:
        at_cut = not summation.point and any(
            balance.body.place(c.segment, c.distance) == summation.centre for c in balance.body.cuts
        )
        name = [
            m.Mark("+"),
            m.Mark("↺"),
            m.GAP,
            m.Mark("Σ"),
            m.Name("M", "cut" if at_cut else centre_name(lettering, summation)),
        ]
    return m.row(m.equals(m.row(*name), ZERO) if equation else m.row(*name), m.Mark(":"))


def _square_to(body: FreeBody, summation: Forces) -> Segment | None:
    bars = (bar for point in body.points for bar in body.problem.structure.bars_at[point])
    return next((bar for bar in bars if tidy(bar.direction.unit.dot(summation.direction.unit)) == 0), None)


def scaled(
    work: Worksheet, size: list[m.Math], cosines: Sequence[Cosine], arm: Expr | None = None, is_unknown: bool = False
) -> m.Math:
    """A force's component times its arm: `(4/5)(50)(6)`, `(50 cos 30°)(6)`, `E_y(3L)`."""
    ratios = [work.lettering.cosine(cosine) for cosine in cosines]
    slopes: list[m.Math] = [
        each if _is_small(each) else m.Group(each) for each in ratios if isinstance(each, m.Fraction)
    ]
    slopes = list(map(m.grouped, slopes)) if len(slopes) > 1 else slopes
    angles = [each for each in ratios if not isinstance(each, m.Fraction)]
    arms = [] if arm is None else [m.Group(work.notation.distance(arm))]
    if len(size) == 1:
        number = isinstance(size[0], m.Number) and not size[0].exponent
        leads = not slopes and (number or (bool(angles) and isinstance(size[0], m.Name | m.Product)))
        size = [m.enclosed(size[0]) if is_unknown or leads or not (ratios or arms) else m.Group(size[0])]
    if angles and arms:
        return m.product(
            *slopes, m.Group(m.product(*size, *angles), "[]" if isinstance(size[-1], m.Group) else "()"), *arms
        )
    return m.product(*slopes, *size, *angles, *arms)


def _integrated(work: Worksheet, term: Term, shape: Resultant) -> m.Math:
    """`∫ w(ξ)(x − ξ) dξ`"""
    load, variable, notation = shape.load, symbol("xi"), work.notation
    ends = [tidy(load.origin + each) for each in (shape.start, shape.end)]
    size = tidy(projection(load, work.problem.signs) * shape.sign * load.function).xreplace({X: variable})
    integrand = notation(size)
    if term.arm is not None:
        rate = tidy(term.arm / (shape.end - shape.centroid if shape.end.has(X) else shape.centroid - shape.start))
        further, nearer = (ends[1], variable) if shape.end.has(X) else (variable, ends[0])
        arm = m.Group(m.Sum((*notation.terms(further), (-1, m.enclosed(notation(nearer))))))
        integrand = m.product(*[m.Group(notation(rate))] * (rate != 1), arm, m.enclosed(integrand))
    integral = m.Integral(integrand, symbol_name(variable), *map(notation, ends))
    ratios = (work.lettering.cosine(each) for each in term.cosines)
    return m.product(
        *(each if _is_small(each) and len(term.cosines) == 1 else m.Group(each) for each in ratios), integral
    )


def _is_small(ratio: m.Math) -> bool:
    """Such a fraction is given its brackets by the printer that needs them."""
    return isinstance(ratio, m.Fraction) and ratio.style == "small"


def term_math(work: Worksheet, term: Term) -> m.Math | None:
    """None for a force that has turned out to be zero."""
    action = term.action
    if isinstance(action.source, Resultant) and action.source.runs_to_x:
        return _integrated(work, term, action.source)
    if action.factors or action.unknown is None:
        return scaled(
            work,
            work.notation.factors([action.size] if term.cosines and not action.size.has(X) else action.factors),
            term.cosines,
            term.arm,
        )
    if action.unknown not in work.known:
        return scaled(work, [work.lettering.unknown(action.unknown)], term.cosines, term.arm, is_unknown=True)
    value = work.known[action.unknown]
    return None if value == 0 else scaled(work, [work.notation(value)], term.cosines, term.arm)


def left_side(work: Worksheet, balance: Balance) -> m.Math:
    terms = [(term.sign, shown) for term in balance.terms if (shown := term_math(work, term)) is not None]
    return m.summed(terms)


def explain_cosines(work: Worksheet, balance: Balance) -> None:
    """A force and an axis that both slope: the cosine between them, from their slope triangles."""
    lettering, found = work.lettering, {}
    for term in balance.terms:
        for cosine in term.cosines:
            if cosine.between and cosine.direction.angle is None:
                force, axis = cosine.between
                pairs = ([m.Group(lettering.leg(each.legs[n])) for each in (force, axis)] for n in (0, 1))
                above = m.Sum(tuple((1, m.product(*each)) for each in pairs))
                below = m.product(*(m.Group(lettering.hypotenuse(each)) for each in (force, axis)))
                unknown = term.action.unknown
                found[lettering.unknown(unknown) if unknown else action_label(lettering, term.action)] = m.equals(
                    m.Fraction(above, below),
                    m.summed([(term.sign, lettering.cosine(cosine))]),
                )
                legs = [lettering.leg(axis.legs[n]) for n in (0, 1)]
    if found:
        work.say(
            "This axis has the run {} and the rise {}. Its cosine with a force, as that is drawn, is run × run + "
            "rise × rise, over their two hypotenuses.",
            *legs,
        )
    for called, working in found.items():
        work.write(working, label=m.row(m.Word("cosine for" if work.terse else "for"), m.GAP, called, m.Mark(":")))


def solve_for_one(work: Worksheet, balance: Balance) -> Unknown:
    """Write an equation with one unknown, and its result."""
    explain_cosines(work, balance)
    coefficients, constant = balance.linear(work.known)
    ((unknown, coefficient),) = coefficients.items()
    left = left_side(work, balance)
    conclusion = work.learn(unknown, quotient(constant, times(-1, coefficient)))
    trivial = left == work.lettering.unknown(unknown) and (unknown not in work.asked or work.nested)
    work.write(*([] if trivial else [m.equals(left, ZERO)]), *conclusion, label=label(work, balance))
    return unknown


def write_check(work: Worksheet, balance: Balance, optional: bool = False) -> None:
    """An equation that was not used, with everything put in; an `optional` one only if it has a term.

    It reads `≈` where the rounded numbers leave a remainder.
    """
    coefficients, remainder = balance.linear(work.known)
    if coefficients or remainder != 0:
        raise ArithmeticError(f"the check of equilibrium leaves {remainder}")
    left = left_side(work, balance)
    exact = not work.notation.decimal or tidy(as_printed(left)) == 0
    if left == ZERO and optional:
        return
    ticked = m.row(m.Chain((left, ZERO), "=" if exact else "≈"), m.WIDE_GAP, m.Mark("✓"))
    work.write(
        ticked if left != ZERO else m.row(ZERO, m.WIDE_GAP, m.Mark("✓")), label=label(work, balance, equation=False)
    )
