"""Choosing the redundants as a person would, or taking those that the problem names."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from tutor.errors import TutorError
from tutor.mechanics.assembly import Assembly, assemble
from tutor.mechanics.primary import Primary, Redundant, at_support, in_bar, in_member
from tutor.mechanics.rigidity import axial
from tutor.mechanics.self_stress import SelfStress
from tutor.mechanics.spans import beam_supports, slides_on_a_slope
from tutor.mechanics.stability import analyse
from tutor.methods.statics.axial import shares_evenly
from tutor.methods.statics.classification import cause_in_words
from tutor.methods.statics.cuts import as_internal
from tutor.model.problem import Problem
from tutor.model.quantities import BarForce, EndMoment, InternalForce, Question, Reaction
from tutor.model.structure import Support, is_named


@lru_cache(maxsize=1)
def self_stress(plain: Assembly) -> SelfStress:
    structure, shared = plain.problem.structure, shares_evenly(plain.problem) and not slides_on_a_slope(plain.problem)
    return SelfStress(plain, lambda segment: not shared and axial(structure, segment) is not None)


def choose_primary(plain: Assembly, named: Sequence[Question] = (), reactions_first: bool = False) -> Primary:
    """What is `named` is taken first, and made up to the degree if it is too few."""
    stress, problem = self_stress(plain), plain.problem
    usual = list(_candidates(problem, len(stress.states) - len(stress.rigid), reactions_first))

    def primary(first: list[Redundant]) -> Primary:
        options = [*first, *usual]
        along = stress.independent(options, stress.rigid)
        straining = (each for each in options if not stress.sizes(each, stress.rigid))
        chosen = stress.independent([*along, *straining], stress.states)[len(along) :]
        order = {each: (n,) for n, each in enumerate(first)}
        return Primary(problem, sorted(chosen, key=lambda each: order.get(each) or _turn(problem, each)), along)

    wished = [_as_redundant(problem, each) for each in named]
    if len(stress.independent(wished, stress.states)) < len(wished):
        working = ", ".join(each.unknown.spelling for each in primary([]).released)
        raise TutorError(
            f"{_fault(problem, wished, len(stress.states))}; a choice that works is `redundants: [{working}]`",
            problem.lines.get("redundants"),
        )
    return replace(primary(wished), named=wished)


def _turn(problem: Problem, redundant: Redundant) -> tuple[int, ...]:
    way = redundant.unknown.direction
    return 99, problem.reading_order[redundant.point], 3 if way is None else way.axis or 0


def _fault(problem: Problem, wished: list[Redundant], degree: int) -> str:
    names = ", ".join(each.unknown.spelling for each in wished)
    if len(set(wished)) < len(wished):
        return f"the redundants {names} name one force twice"
    released = assemble(replace(problem, structure=Primary(problem, wished).structure, loads=()))
    stability = analyse(released)
    if problem.structure.kind == "beam" and not any(
        way.legs.x for s in problem.structure.supports for way in s.directions
    ):
        across = [each for each in stability.mechanisms if any(y for _, y, _ in each.values())]
        stability = replace(stability, mechanisms=tuple(across), loose=False)
    why = f": {cause_in_words(released, stability)}" if stability.mechanisms else ""
    count = f"the degree is only {degree}, and " * (len(wished) > degree)
    return f"{count}without {names} the primary structure is unstable{why}"


def _as_redundant(problem: Problem, question: Question) -> Redundant:
    structure, asked = problem.structure, question.quantity
    if isinstance(asked, BarForce) and (bar := structure.bar(asked.start, asked.end)):
        return in_bar(bar)
    if isinstance(asked, InternalForce | EndMoment):
        force = as_internal(problem, question)[0]
        if force.distance not in force.span.distances:
            raise TutorError(f"the redundant {question.spelling} is at no point; give that place a name", question.line)
        n = force.span.distances.index(force.distance)
        point, segment = force.span.points[n], force.span.segments[n if force.side == "+" or not n else n - 1]
        support = structure.support_at.get(point)
        if not (force.letter == "M" and support and support.holds_rotation and len(structure.segments_at[point]) == 1):
            return in_member(problem, force.letter, segment, point)
        asked = Reaction(point, "M")
    if isinstance(asked, Reaction):
        for each in _of_support(structure.support_at[asked.point]):
            way = each.unknown.direction
            if asked.component in (
                ["R", *(n for n, leg in zip("xyz", way.legs, strict=True) if leg)] if way else ["M"]
            ):
                return each
        raise TutorError(f"the support at {asked.point} gives no {question.spelling} to release", question.line)
    raise TutorError(
        f"{question.spelling} cannot be a redundant; name a reaction (B_y, M_A), a bar's force (F_AD), or N, V or M at "
        "a point (M(C), V_BC(C))",
        question.line,
    )


def _of_support(support: Support) -> list[Redundant]:
    return [at_support(support, each) for each in support.restraints]


def _candidates(problem: Problem, degree: int, reactions_first: bool) -> Iterator[Redundant]:
    """All that could be released, the most usual first."""
    structure = problem.structure
    held = list(_reactions(problem))
    yield from (each for each in held if each.restraint and each.restraint.stiffness is not None)
    clamps = any(each.holds_rotation for each in structure.supports)
    if structure.kind == "beam" and degree > 1 + clamps and not reactions_first:
        for point in beam_supports(problem)[1:-1]:
            yield in_member(problem, "M", structure.segments_at[point][0], point)
        yield from (each for each in held if each.unknown.direction is None)
    if structure.kind == "truss":
        yield from (each for each in held if len(structure.bars_at[each.point]) > 1)
    yield from map(in_bar, sorted(structure.bars, key=lambda bar: _lean(problem, *bar.direction.unit)))
    yield from held
    ends = [(segment, point) for segment in structure.segments for point in segment.ends[::-1]]
    ends.sort(key=lambda end: _awkwardness(problem, end[1], end[0].direction.axis), reverse=reactions_first)
    for segment, point in ends:
        yield from (in_member(problem, letter, segment, point) for letter in "NVM")


def _lean(problem: Problem, *parts: object) -> int:
    """Diagonals are cut before chords and posts, and those that lean one way before the others."""
    x, y, _ = map(problem.signs.as_drawn, parts)
    return 2 if not x * y else int(x * y < 0)


def _awkwardness(problem: Problem, point: str, axis: int | None) -> tuple[object, ...]:
    """A ring is cut at a hinge, or else within a member, high up."""
    structure = problem.structure
    meeting = structure.segments_at[point]
    within = len({each.member for each in meeting}) == 1 and len(meeting) == 2
    height = problem.signs.number(structure.points[point].y)
    return point not in structure.hinges, not is_named(point), not within, len(meeting), axis != 0, -height


def _reactions(problem: Problem) -> Iterator[Redundant]:
    """Those that leave a cantilever where there is a fixed support, and otherwise a simple span."""
    structure, order = problem.structure, problem.reading_order
    supports = sorted(structure.supports, key=lambda each: order[each.point])
    if walls := [each for each in supports if len(each.restraints) == 3 and each.holds_rotation]:
        others = (each for each in reversed(supports) if each is not walls[0])
        supports = [*sorted(others, key=lambda each: len(each.restraints)), walls[0]]
    else:
        yield from (each for support in supports for each in _of_support(support) if each.unknown.direction is None)
        supports = [*supports[1:-1], *supports[1:][-1:], *supports[:1]]
    for support in supports:
        yield from _of_support(support)
