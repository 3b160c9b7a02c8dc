"""Symmetry: split the load, solve a half under each part, and add the two."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from sympy import Expr

from tutor.algebra.exact import ZERO, X, tidy, total
from tutor.document import maths as m
from tutor.document.blocks import series
from tutor.document.notation import whole
from tutor.figures.lettering import Lettering, name
from tutor.figures.structure import problem_scene
from tutor.mechanics.equilibrium import Forces, Moments
from tutor.mechanics.free_body import whole as whole_body
from tutor.mechanics.influence.effects import end_at, has_two_sides
from tutor.mechanics.primary import Redundant
from tutor.mechanics.symmetry import images
from tutor.mechanics.symmetry.half import Half
from tutor.mechanics.symmetry.mirror import Mirror, mirror_of
from tutor.mechanics.symmetry.parts import Part
from tutor.mechanics.unknowns import Unknown, bar_force, displacement, end_moment, internal_force, reactions
from tutor.methods import equations
from tutor.methods.analysis import Analysis
from tutor.methods.answering import answer_aside, wants_diagrams
from tutor.methods.descriptions import describe_load, describe_problem, names
from tutor.methods.diagrams.functions import Functions
from tutor.methods.diagrams.working import prepare_diagrams
from tutor.methods.indeterminate.choice import choose_primary
from tutor.methods.statics.axial import axial_redundants
from tutor.methods.worksheet import Result, Worksheet
from tutor.model.direction import AXES
from tutor.model.loads import Misfit, PointLoad, SupportMovement
from tutor.model.quantities import (
    BarForce,
    Displacement,
    EndMoment,
    Group,
    InternalForce,
    Quantity,
    Reaction,
    is_deflection,
)
from tutor.model.structure import is_named

_CALLED = {1: "symmetric", -1: "antisymmetric"}
Image = Callable[[Half], images.Terms]


@dataclass(frozen=True)
class Solved:
    half: Half
    results: Mapping[Quantity, Result]
    functions: Functions | None = None

    @property
    def mark(self) -> str:
        return _CALLED[self.half.part.parity][0]


def by_symmetry(analysis: Analysis, groups: set[str]) -> None:
    work, mirror = analysis.work, mirror_of(analysis.problem)
    work.uses("symmetry")
    primary = choose_primary(analysis.plain, reactions_first=True)
    bends = analysis.stability.degree and not axial_redundants(analysis.plain, analysis.stability)
    all_along = analysis.problem.structure.kind == "beam" and not bends and wants_diagrams(analysis, groups)
    all_along = all_along and not any(map(is_deflection, analysis.questions))
    wanted, complete = _wanted(analysis, mirror)
    if not complete or not wanted:
        wanted |= dict(map(_redundant, primary.released) if bends else _reactions(analysis))
    halves = [Half(part) for parity in _CALLED if (part := Part(mirror, parity))]
    _split(work, mirror, halves)
    diagrams = prepare_diagrams(analysis, analysis.questions, "diagrams" in groups) if all_along else None
    solved = [_solve(work, each, wanted, diagrams) for each in halves]
    with work.step("Superposition" if len(halves) > 1 else "The whole structure"):
        _say_how_they_add(work, halves)
        for unknown, image in wanted.items():
            _add_up(work, unknown, [(each, image(each.half)) for each in solved])
        if all_along:
            _add_up_functions(analysis, solved)
    analysis.take_up(primary)
    _check(analysis)


def _reactions(analysis: Analysis) -> Iterator[tuple[Unknown, Image]]:
    for support in sorted(
        analysis.problem.structure.supports, key=lambda each: analysis.problem.reading_order[each.point]
    ):
        yield from (
            (each, partial(images.of_reaction, unknown=each, point=support.point)) for each in reactions(support)
        )


def _redundant(redundant: Redundant) -> tuple[Unknown, Image]:
    unknown, point, segment = redundant.unknown, redundant.point, redundant.segment
    if segment is None:
        return unknown, partial(images.of_reaction, unknown=unknown, point=point)
    if redundant.end is None:
        return unknown, partial(images.of_bar, bar=segment)
    return unknown, partial(images.of_internal_force, letter=unknown.letter, segment=segment, point=point)


def _wanted(analysis: Analysis, mirror: Mirror) -> tuple[dict[Unknown, Image], bool]:
    """What is asked and comes straight from the halves, and whether that is all."""
    structure, asked, complete = analysis.problem.structure, analysis.work.asked, True
    found = {unknown: image for unknown, image in _reactions(analysis) if unknown in asked}
    found |= {
        each: partial(images.of_bar, bar=bar) for bar in structure.bars if (each := bar_force(*bar.ends)) in asked
    }
    for quantity in (each.quantity for each in analysis.questions):
        if isinstance(quantity, EndMoment):
            found[end_moment(quantity.span)] = partial(images.of_end_moment, span=quantity.span)
        elif isinstance(quantity, Displacement) and not (mirror.unpaired and quantity.letter == "uv"[mirror.across]):
            found[displacement(structure, quantity)] = partial(images.of_displacement, asked=quantity)
        elif isinstance(quantity, InternalForce) and _at_one_end(analysis, quantity):
            segment, point = end_at(quantity)
            unknown = internal_force(quantity.letter, structure.subscript(quantity.span), quantity.place, quantity.side)
            found[unknown] = partial(images.of_internal_force, letter=quantity.letter, segment=segment, point=point)
        elif isinstance(quantity, Reaction):
            ways = structure.support_at[quantity.point].directions
            complete &= all(each.axis is not None for each in ways) and quantity.component != "R"
        elif isinstance(quantity, Group):
            complete &= quantity.name in ("classification", "reactions", "member forces", "zero-force members")
        else:
            complete &= isinstance(quantity, BarForce)
    return found, complete


def _at_one_end(analysis: Analysis, force: InternalForce) -> bool:
    forward = all(each.direction.unit == force.span.direction.unit for each in force.span.segments)
    return forward and force.distance in force.span.distances and not has_two_sides(analysis.problem, force)


def _draw(work: Worksheet, lettering: Lettering, mirror: Mirror, essential: bool = True) -> None:
    work.draw(
        partial(problem_scene, lettering, (mirror.across, mirror.middle)),
        partial(describe_problem, lettering),
        essential,
    )
    if unseen := [each for each in lettering.problem.loads if isinstance(each, Misfit | SupportMovement)]:
        work.say("{}.", series([describe_load(lettering, each) for each in unseen]), essential=True)


def _split(work: Worksheet, mirror: Mirror, halves: Sequence[Half]) -> None:
    structure = mirror.structure
    with work.step("The axis, and the two parts of the load" if len(halves) > 1 else "The axis of symmetry"):
        through = [each for each in structure.points if not mirror.side(each) and is_named(each)]
        work.say(
            "In shape, stiffness and supports, the {} is symmetric about the {} axis through {}.",
            *(structure.kind, ("vertical", "horizontal")[mirror.across], names(through) or "its middle"),
            essential=True,
        )
        if mirror.unpaired:
            work.say(
                "No load acts across that axis, so {} takes no force across it, and counts as a roller would.",
                names(mirror.unpaired),
            )
        if len(halves) > 1:
            work.say(
                "Half of the load, together with its mirror image, is the symmetric part. The other half, with its "
                "mirror image reversed, is the antisymmetric part. The images cancel when the two are added."
            )
            work.say("First the symmetric part, and then the antisymmetric:", essential=True)
        else:
            work.say(
                "The load is {} as it stands." if halves else "There is no load.",
                *(_CALLED[each.part.parity] for each in halves),
                essential=True,
            )
        for half in halves:
            loaded = replace(mirror.division.problem, loads=tuple(half.part.on_the_whole()))
            _draw(work, work.aside(loaded, rigidities=mirror.division.rigidities).lettering, mirror, len(halves) > 1)


def _explain(work: Worksheet, half: Half) -> None:
    mirror, whole, structure = half.mirror, half.mirror.structure, half.problem.structure
    on_axis = [each for each in structure.points if not mirror.side(each) and each in structure.support_at]
    ways = ("sideways", "up or down")
    if half.symmetric:
        level = [each for each in on_axis if structure.support_at[each].holds_rotation]
        work.say(
            f"Under a symmetric load nothing on the axis moves {ways[mirror.across]}"
            + ", and what runs across it does not turn there" * bool(level)
            + (". The supports at {} stand for that." if len(on_axis) > 1 else ". The support at {} stands for that.")
            * bool(on_axis)
            + "." * (not on_axis),
            *[names(on_axis)] * bool(on_axis),
        )
    else:
        work.say(
            f"Under an antisymmetric load nothing on the axis moves {ways[mirror.along]}. The halves pass no moment "
            "to each other there, and only a force that lies along the axis."
        )
    along = [each for each in (*whole.segments, *whole.bars) if not mirror.side_of(each)]
    kept, left = ([each.member for each in along if (each in half.own) == keep] for keep in (True, False))
    left += [each.member for each in whole.bars if not half.symmetric and half.cut_square(each)]
    if kept := list(dict.fromkeys(kept)):
        work.say("Each half has half of the section of {}, on the axis.", names(kept))
    if left := list(dict.fromkeys(left)):
        why = (
            "without bending or shortening, so supports take its place"
            if half.symmetric
            else "no force, and is left out"
        )
        work.say(f"{'Each of ' * (len(left) > 1)}{{}} carries {'its load ' * half.symmetric}{why}.", names(left))
    if any(isinstance(each, PointLoad) and not (mirror.side(each.point) or each.on) for each in half.problem.loads):
        work.say("It takes half of a load on the axis.")


def _solve(work: Worksheet, half: Half, wanted: Mapping[Unknown, Image], diagrams: str | None) -> Solved:
    quantities = list(dict.fromkeys(quantity for image in wanted.values() for _, quantity in image(half)))
    case = work.aside(half.problem, rigidities=half.rigidities)
    with work.step(f"The {_CALLED[half.part.parity]} half"):
        _explain(work, half)
        _draw(work, case.lettering, half.mirror)
        if not (half.problem.loads and (quantities or diagrams)):
            work.say("It adds nothing to what is asked.", essential=True)
            return Solved(half, {})
        analysis, results = answer_aside(case, quantities)
        return Solved(half, results, analysis.internal_forces(diagrams) if diagrams else None)


def _say_how_they_add(work: Worksheet, halves: Sequence[Half]) -> None:
    if len(halves) > 1:
        work.say("The superscripts {} and {} mark the symmetric and the antisymmetric half.", name("s"), name("a"))
    elif halves:
        work.say("The superscript {} marks a value of the half.", name(_CALLED[halves[0].part.parity][0]))
    told = {
        1: "the symmetric part gives the mirror image of what it gives in the half",
        -1: "the antisymmetric part gives that mirror image reversed"
        if len(halves) > 1
        else "everything is the mirror image of the half, reversed",
    }
    if halves:
        work.say("Beyond the axis, {}.", series([told[each.part.parity] for each in halves], ", and "))
    if any(not halves[0].mirror.side(each.point) for each in work.problem.structure.supports if halves) or any(
        not half.mirror.side_of(each) for half in halves for each in half.own
    ):
        work.say("A support or a member on the axis takes a share from each side, and the two add or cancel.")


def _marked(work: Worksheet, solved: Solved, called: m.Name, value: Expr) -> m.Name:
    return work.define(replace(called, sup=f"{called.sup} {solved.mark}".strip()), value)


def _add_up(work: Worksheet, unknown: Unknown, parts: Sequence[tuple[Solved, images.Terms]]) -> None:
    found = [
        (solved, factor, solved.results[each]) for solved, terms in parts if solved.results for factor, each in terms
    ]
    if unknown in work.known:
        return

    def term(factor: int, shown: m.Math) -> tuple[int, m.Math]:
        return (1 if factor > 0 else -1), shown if abs(factor) == 1 else m.product(whole(abs(factor)), shown)

    named = [term(factor, _marked(work, solved, each.name, each.value)) for solved, factor, each in found]
    filled = [
        term(factor, (m.enclosed if abs(factor) == 1 else m.Group)(work.notation(each.value)))
        for _, factor, each in found
    ]
    working = [m.summed(named)] * bool(named) + [m.summed(filled)] * (
        any(each.value != 0 for _, _, each in found) and (len(found) > 1 or any(abs(each[1]) > 1 for each in found))
    )
    work.conclude(unknown, total(factor * each.value for _, factor, each in found), *working)


def _add_up_functions(analysis: Analysis, solved: Sequence[Solved]) -> None:
    """Each holds as far as the next point of the beam, so its first piece gives it."""
    work, functions = analysis.work, analysis.functions
    mirror = mirror_of(analysis.problem)
    far = tidy(2 * mirror.middle - X)
    work.say("The mirror image of the place {} is {}.", name("x"), work.notation.distance(far))
    for stretch in functions.stretches():
        piece = mirror.division.pieces[stretch.segment][0]
        beyond = mirror.side_of(piece) > 0
        own = (mirror.twin(piece) if beyond else None) or piece
        for letter in analysis.letters:
            terms, values = list[tuple[int, m.Math]](), list[Expr]()
            for each in (each for each in solved if each.functions):
                assert each.functions
                function = each.functions.found.get((letter, each.half.own[own]), ZERO)
                sign = each.half.part.parity * (-1 if letter == "V" else 1) if beyond else 1
                called = each.functions.work.lettering.unknown(
                    each.functions.unknown(letter, each.functions.stretch(each.half.own[own]))
                )
                values.append(sign * (function := tidy(function.xreplace({X: far})) if beyond else function))
                place = m.flat(work.notation.distance(far)) if beyond else called.argument
                terms.append((sign, _marked(work, each, replace(called, argument=place), function)))
            functions.found[letter, stretch.segment] = total(values)
            work.conclude(functions.unknown(letter, stretch), total(values), *[m.summed(terms)] * bool(terms))


def _check(analysis: Analysis) -> None:
    """The whole structure, if all its reactions have come from the halves."""
    work, body = analysis.work, whole_body(analysis.plain)
    if all(each in work.known for each in body.unknowns):
        first = body.points[0]
        with analysis.equilibrium.bodies.visit(body, "Check, ") as drawn:
            for summation in (Forces(AXES[1]), Moments(work.problem.structure.points[first], first)):
                equations.write_check(work, drawn.balance(summation), optional=True)
