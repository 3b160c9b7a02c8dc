"""Moment distribution: with the joints held, then once for each sway, and the mix that needs no holding."""

from collections.abc import Mapping, Sequence
from functools import partial

import sympy as sp
from sympy import Expr

from tutor.algebra.exact import ONE, ZERO, tidy, total
from tutor.algebra.forms import Form, value_of
from tutor.document import maths as m
from tutor.document.blocks import Table, series, text
from tutor.document.notation import small_fraction, whole
from tutor.figures.freedoms import held_scene
from tutor.figures.lettering import name
from tutor.mechanics.assembly import Joint
from tutor.mechanics.skeleton import Sway
from tutor.mechanics.spans import SpanEnd
from tutor.mechanics.unknowns import Unknown
from tutor.methods.analysis import Analysis
from tutor.methods.diagrams.functions import label
from tutor.methods.displacement.distribution_table import Distribution, Moments
from tutor.methods.displacement.framework import Framework
from tutor.methods.indeterminate.span_terms import over
from tutor.methods.systems import System
from tutor.methods.worksheet import Result
from tutor.model.structure import Span
from tutor.model.units import FORCE, MOMENT, PURE

_TRIAL_MOMENT = sp.Integer(100)


def by_moment_distribution(analysis: Analysis) -> None:
    frame = Framework(analysis)
    work, skeleton = frame.work, frame.skeleton
    factors = _distribution_factors(frame)
    frame.find_overhangs()
    frame.find_fixed_end_moments()
    trial = {each: sp.Dummy(positive=True) for each in skeleton.sways}
    chords = frame.find_chord_rotations(
        {each: work.define(frame.sway_name(each), size) for each, size in trial.items()}
    )
    work.values |= {called.value: value_of(frame.chords[span], trial) for span, called in chords.items()}
    fixed = _with_imposed_movements(frame)
    free = [joint for joint in skeleton.ends_at if not skeleton.held(joint)]
    with work.step("Distribution, with the sway prevented" if skeleton.sways else "Distribution"):
        if skeleton.sways:
            props = {sway: m.Name("R", f"{n}0") for n, sway in enumerate(skeleton.sways, 1)}
            work.draw(partial(held_scene, work.lettering, props), partial(text, "The frame, held against sway."), False)
        targets = {joint: frame.unbalanced(joint) for joint in free}
        if any((*fixed.values(), *targets.values())):
            _explain(frame, targets)
            runs = [Distribution(work, skeleton, factors, fixed, targets).write()]
        else:
            work.say("No load bends a member while the joints are held in place.", essential=True)
            runs = [dict(fixed)]
        holding = [_holding_forces(frame, runs[0], 0)]
    for n, sway in enumerate(skeleton.sways, 1):
        with work.step("Distribution for the sway {}", frame.sway_name(sway)):
            runs.append(
                Distribution(work, skeleton, factors, _trial_sway(frame, sway), dict.fromkeys(free, ZERO), n).write()
            )
            holding.append(_holding_forces(frame, runs[n], n))
    shares = _correction_factors(frame, holding) if skeleton.sways else []
    moments = {
        end: total(share * run[end] for share, run in zip((ONE, *shares), runs, strict=True)) for end in skeleton.ends
    }
    with work.step("The end moments"):
        work.say(
            "Each is its value with the sway prevented, plus its share of each sway."
            if shares
            else "They are the columns' sums."
        )
        if not shares:
            _say_unrounded(frame)
        for end, value in moments.items():
            terms = work.notation.terms(runs[0][end]) if runs[0][end] != 0 else []
            terms += [
                (1, work.notation.times([a, b[end]])) for a, b in zip(shares, runs[1:], strict=True) if b[end] != 0
            ]
            frame.give(end, value, *[m.summed(terms)] * bool(terms and shares))
        frame.check_a_joint(moments)
    _give_movements(frame, moments, dict(zip(skeleton.sways, shares, strict=True)))
    frame.hand_over(moments)


def _say_unrounded(frame: Framework) -> None:
    frame.work.say(
        "The moments used are what the sums settle at with no rounding, so a last digit may differ from a table's."
        * (frame.work.notation.decimal and bool(frame.skeleton.turning))
    )


def _give_movements(frame: Framework, moments: Moments, shares: Mapping[Sway, Expr]) -> None:
    notation, trials = frame.work.notation, {each: _trial_size(frame, each) for each in shares}
    sways = {each: tidy(share * trials[each]) for each, share in shares.items()}

    def show(form: Form) -> m.Math:
        factors = ([*[size] * (size != 1), shares[key], trials[key]] if key else [size] for key, size in form.items())
        return m.summed((1, notation.times(each)) for each in factors)

    frame.give_movements(frame.rotations(moments, sways) | frame.shifts(sways, show))


def _distribution_factors(frame: Framework) -> dict[SpanEnd, Expr]:
    work, skeleton, notation = frame.work, frame.skeleton, frame.work.notation
    factors = {each: ONE if skeleton.pinned(each) else ZERO for each in skeleton.ends}
    rows, claims = [], []
    for joint in skeleton.turning:
        parts = {each: sp.Rational(3, 4) if skeleton.pinned(each.far) else ONE for each in skeleton.ends_at[joint]}
        stiffnesses = {each: tidy(part * frame.stiffness(each.span)) for each, part in parts.items()}
        for end, part in parts.items():
            factors[end] = tidy(stiffnesses[end] / total(stiffnesses.values()))
            plain = m.Fraction(notation.exactly(frame.rigidities.flexural(end.end[0])), notation(tidy(end.span.length)))
            formula = plain if part == 1 else m.product(small_fraction(part), plain)
            claims.append(m.equals(formula, notation(stiffnesses[end])))
            stiffness = claims[-1] if m.flat(formula) != m.flat(notation(stiffnesses[end])) else formula
            first = text("{}", work.lettering.place(joint.point)) if end is next(iter(parts)) else ()
            rows.append(
                (first, *(text("{}", each) for each in (name(end.outward.name), stiffness, notation(factors[end]))))
            )
    with work.step("Distribution factors"):
        frame.say_convention()
        work.say(
            "A member's stiffness {} is taken as {}, or three quarters of that if its far end is pinned. Its "
            "distribution factor is its share of the stiffness at the joint: 0 at a fixed support, 1 at a pinned end.",
            *(name("K"), m.Fraction(name("EI"), name("L"))),
        )
        if rows:
            work.add(
                Table(
                    (text("Joint"), text("End"), text("{}", name("K")), text("DF")), tuple(rows), "llll", tuple(claims)
                )
            )
    return factors


def _with_imposed_movements(frame: Framework) -> dict[SpanEnd, Expr]:
    work, skeleton, notation, fixed = frame.work, frame.skeleton, frame.work.notation, dict(frame.fixed)
    with work.step("Fixed-end moments, with the imposed movements", unless_empty=True):
        if frame.imposes:
            work.say(
                "A chord that turns by {} adds {} at both its ends. A support that turns by {} adds {} there, "
                "and half of that at the far end.",
                *(
                    name("ψ"),
                    m.negative(over([6, name("EI"), name("ψ")], name("L"))),
                    name("θ"),
                    over([4, name("EI"), name("θ")], name("L")),
                ),
            )
        for end in skeleton.ends if frame.imposes else ():
            turns = (
                (-6, frame.chords[end.span].get(None, ZERO)),
                (4, frame.turn(skeleton.joint(end))),
                (2, frame.turn(skeleton.joint(end.far))),
            )
            rigidity, length = frame.numeric(frame.rigidities.flexural(end.end[0])), tidy(end.span.length)
            if turns_by := [(factor, size) for factor, size in turns if size != 0]:
                terms = notation.terms(fixed[end]) if fixed[end] != 0 else []
                terms += [
                    (
                        1 if n > 0 else -1,
                        over([abs(n), m.Group(notation(rigidity)), m.Group(m.flat(notation(size)))], notation(length)),
                    )
                    for n, size in turns_by
                ]
                fixed[end] = total([fixed[end], *(n * rigidity * size / length for n, size in turns_by)])
                called = work.define(m.Name("M", end.outward.name, "F"), fixed[end])
                work.write(
                    m.equals(called, m.summed(terms), work.measure(Result(called, fixed[end], MOMENT), "working"))
                )
    return fixed


def _explain(frame: Framework, targets: Mapping[Joint, Expr]) -> None:
    work, skeleton = frame.work, frame.skeleton
    if any(map(skeleton.pinned, skeleton.ends)):
        work.say("A pinned end is released once, and nothing is carried back to it.")
    if skeleton.turning:
        work.say(
            "Each free joint is balanced by the distribution factors, and half of each share is carried to the far end."
        )
    if loaded := [
        text("{} at {}", work.lettering.measure(size, MOMENT), work.lettering.place(joint.point))
        for joint, size in targets.items()
        if size != 0
    ]:
        work.say(
            "To balance the applied couples and the overhangs, the end moments at a joint must add up to {}.",
            series(loaded),
            essential=True,
        )


def _per_unit_sway(frame: Framework, sway: Sway) -> dict[Span, Expr]:
    return {span: tidy(-6 * frame.stiffness(span) * form[sway]) for span, form in frame.chords.items() if sway in form}


def _trial_size(frame: Framework, sway: Sway) -> Expr:
    """Any will do, so one that makes round numbers."""
    signs = frame.work.problem.signs
    largest = max(_per_unit_sway(frame, sway).values(), key=lambda each: abs(signs.number(each)))
    return tidy(_TRIAL_MOMENT / signs.magnitude(largest))


def _trial_sway(frame: Framework, sway: Sway) -> dict[SpanEnd, Expr]:
    work, notation, rates, trial = (
        frame.work,
        frame.work.notation,
        _per_unit_sway(frame, sway),
        _trial_size(frame, sway),
    )
    size = work.define(frame.sway_name(sway), trial)
    work.say(
        "With no joint turning, a chord's rotation gives {} at both its ends.",
        m.negative(over([6, name("EI"), name("ψ")], name("L"))),
    )
    work.say(
        "Try {}, which makes the largest of them 100.",
        m.equals(size, notation(work.values[size.value])),
        essential=True,
    )
    for span, rate in rates.items():
        called = (
            work.define(m.Name("M", SpanEnd(span, each).outward.name, "F"), tidy(rate * trial))
            for each in (True, False)
        )
        sign = work.problem.signs.as_drawn(rate)
        per_sway = m.summed([(sign, m.product(m.enclosed(notation(tidy(sign * rate))), size))])
        work.write(m.equals(*called, per_sway, notation(tidy(rate * trial))))
    return {end: tidy(rates.get(end.span, ZERO) * trial) for end in frame.skeleton.ends}


def _holding_forces(frame: Framework, moments: Moments, run: int) -> list[m.Name]:
    """Along each sway."""
    work, skeleton, found = frame.work, frame.skeleton, []
    if skeleton.sways and not run:
        work.say(
            "The force {} that holds a sway follows by virtual work, with the members as straight links: it balances "
            "the end moments times the chord rotations, and the loads times their movements.",
            name("R"),
        )
        frame.say_how_loads_move()
        _say_unrounded(frame)
    for n, sway in enumerate(skeleton.sways, 1):
        done = (moments[each] * frame.chords[each.span].get(sway, ZERO) for each in skeleton.ends)
        value = tidy(-total([*done, frame.work_of_loads(sway) * int(not run)]))
        written = frame.work_in(
            sway, {each: work.notation(size) if size != 0 else None for each, size in moments.items()}, not run
        )
        found.append(work.define(m.Name("R", f"{n}{run}"), value))
        result = (
            work.measure(Result(found[-1], value, FORCE), "working")
            if work.notation.decimal or not run
            else work.notation(value)
        )
        work.write(m.equals(found[-1], *[m.Sum(((-1, m.Group(written, "[]")),))] * (written != whole(0)), result))
    return found


def _correction_factors(frame: Framework, holding: Sequence[Sequence[m.Name]]) -> list[Expr]:
    work, sways = frame.work, frame.skeleton.sways
    unknowns = [Unknown("constant", "c", str(n), dimension=PURE) for n in range(1, len(sways) + 1)]
    system = System(work, unknowns, symmetric=True)
    with work.step("The correction factor" + "s" * (len(sways) > 1)):
        work.say("Nothing really prevents the sway, so take as much of each trial as cancels the holding forces.")
        for sway, (first, *rest) in zip(sways, zip(*holding, strict=True), strict=True):
            left = m.summed(
                [
                    (1, first),
                    *((1, m.product(each, work.lettering.unknown(c))) for each, c in zip(rest, unknowns, strict=True)),
                ]
            )
            sizes = {c: work.values[each.value] for each, c in zip(rest, unknowns, strict=True)}
            system.add(
                label("along", frame.sway_name(sway)), [m.equals(left, whole(0))], sizes, work.values[first.value]
            )
        system.solve()
    return [work.known[each] for each in unknowns]
