"""Choosing the end of each segment from which x runs, so that M has few terms."""

from collections.abc import Collection, Sequence
from functools import cache, partial

from tutor.algebra.exact import X, difference, times
from tutor.mechanics.case_forces import Origin
from tutor.mechanics.free_body import FreeBody
from tutor.mechanics.unknowns import Unknown, internal_force
from tutor.methods.analysis import Analysis
from tutor.methods.diagrams.functions import Stretch
from tutor.methods.diagrams.sections import sides_at_x
from tutor.methods.statics.cuts import needs
from tutor.model.structure import Segment


def _origin(analysis: Analysis, stretch: Stretch, sense: int, stops: Collection[str] = ()) -> Origin:
    """The end of the member on that side, or a hinge or one of the `stops` before it. An arc keeps its own variable."""
    if bend := stretch.segment.bend:
        return Origin(bend.arc.through[0], 1, bend.first.parameter, bend.last.parameter)
    member, structure, n = stretch.member, analysis.problem.structure, stretch.number + (sense < 0)
    stops = {*stops, *structure.hinges, *(each.point for each in structure.releases)}
    while 0 < n < len(member.segments) and member.points[n] not in stops:
        n -= sense
    ends = (stretch.number, stretch.number + 1)[::sense]
    near, far = (times(sense, difference(member.distances[k], member.distances[n])) for k in ends)
    return Origin(member.points[n], sense, near, far)


def sides_from(case: Analysis, stretch: Stretch, origin: Origin, letters: str) -> list[FreeBody]:
    forces = tuple(internal_force(letter, "", X) for letter in letters)
    return sides_at_x(case.work, case.assembly, stretch, origin.distance, forces)


def choose_origins(cases: Sequence[Analysis]) -> dict[Segment, Origin]:
    """On the side that has the fewer terms, over all the cases."""
    if spans := next((each for each in cases if each.in_spans), None):
        held, order = spans.problem.structure.support_at, spans.problem.reading_order
        last = max(map(order.__getitem__, held))
        return {
            each.segment: _origin(spans, each, 1 if order[each.segment.start] < last else -1, held)
            for each in spans.functions.stretches()
        }

    @cache
    def ways(case: Analysis, stretch: Stretch, origin: Origin) -> list[tuple[list[Unknown], int]]:
        bodies = sides_from(case, stretch, origin, "M") if stretch.segment in case.assembly.ends else []
        return [needs(case.work, each, "M") for each in bodies if each.cuts[0].keeps_start == (origin.sense > 0)]

    def choose(found_anyway: Collection[Analysis]) -> dict[Stretch, Origin]:
        def cost(case: Analysis, unknowns: list[Unknown], terms: int) -> float:
            to_find = sum(each.role != "reaction" or case not in found_anyway for each in unknowns)
            return terms + (0.3 if case.tag else 2.0) * to_find

        def labour(stretch: Stretch, origin: Origin) -> float:
            holding = (each for each in cases if stretch.segment in each.assembly.ends)
            return sum(min((cost(case, *way) for way in ways(case, stretch, origin)), default=9) for case in holding)

        return {
            stretch: min((_origin(cases[0], stretch, sense) for sense in (1, -1)), key=partial(labour, stretch))
            for stretch in cases[0].functions.stretches()
        }

    # Once one segment needs a case's reactions, the others have them for nothing.
    first = choose(())
    reacting = [
        case
        for case in cases
        if any(each.role == "reaction" for pair in first.items() for way in ways(case, *pair) for each in way[0])
    ]
    return {stretch.segment: origin for stretch, origin in choose(reacting).items()}
