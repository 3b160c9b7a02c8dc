"""Choosing bodies and equations as a person would: one unknown at a time, and only what is needed."""

from collections.abc import Collection, Iterable, Sequence

from tutor.algebra.linear import TOLERANCE, solve_floats
from tutor.mechanics.assembly import Assembly, Joint
from tutor.mechanics.equilibrium import Moments
from tutor.mechanics.free_body import FreeBody, whole
from tutor.mechanics.options import Move, Option, plain_options, run, simultaneous
from tutor.mechanics.unknowns import Unknown

_MOST_BODIES = 300


def bodies_of(assembly: Assembly) -> list[FreeBody]:
    """The whole, and the connected sets of parts from the smallest up. A truss's bars have a planner of their own."""
    everything = whole(assembly)
    if assembly.problem.structure.kind == "truss" and len(everything.unknowns) <= 3:
        return [everything]
    found: dict[frozenset[Joint], None] = dict.fromkeys(assembly.parts)
    layer = list(found)
    while layer and len(found) < _MOST_BODIES and not assembly.problem.structure.in_space:
        grown = (
            joints | assembly.part_of[link.other(joint)]
            for joints in layer
            for joint in sorted(joints)
            for link in assembly.links_at[joint]
        )
        layer = [joints for joints in dict.fromkeys(grown) if joints not in found][:_MOST_BODIES]
        found |= dict.fromkeys(layer)
    return [everything, *(FreeBody(assembly, joints) for joints in found if len(joints) < len(assembly.joints))]


class Strategy:
    """Plans over a fixed set of bodies, and remembers which of them have been drawn."""

    def __init__(self, bodies: Sequence[FreeBody], in_order: bool = False) -> None:
        """Of bodies that give as much, the smallest goes first, or `in_order`, the earliest."""
        self.bodies, self.in_order = bodies, in_order
        self.drawn: list[FreeBody] = []
        self._plain: dict[FreeBody, list[Option]] = {}

    def plain(self, body: FreeBody) -> list[Option]:
        if body not in self._plain:
            self._plain[body] = plain_options(body)
        return self._plain[body]

    def plan(self, targets: Collection[Unknown], known: Iterable[Unknown]) -> list[Move] | None:
        """The moves that give the targets, or None if these bodies cannot."""
        known, drawn = set(known), list(self.drawn)
        reactions = {unknown for body in self.bodies for unknown in body.unknowns if unknown.role == "reaction"}
        moves: list[Move] = []
        while not known.issuperset(targets):
            preferred = reactions | set(targets)
            runs = (
                self._best_run(known, drawn, wanted, awkward)
                for awkward in (False, True)
                for wanted in (set(targets), preferred, None)
            )
            everything = (option for body in self.bodies for option in self.plain(body))
            if not (found := _first_worth_a_figure(runs) or simultaneous(everything, known, preferred)):
                return None
            moves += found
            known.update(unknown for move in found for unknown in move.unknowns)
            drawn += (option.body for move in found for option in move.options)
        return _gathered(needed(moves, targets))

    def sweep(self, targets: Collection[Unknown], known: Iterable[Unknown]) -> list[Move] | None:
        """As `plan`, for many small bodies: each in its turn gives all that it can, round and round."""
        known, moves = set(known), list[Move]()
        reactions = {each for body in self.bodies for each in body.unknowns if each.role == "reaction"}
        while not known.issuperset(targets):
            before = len(moves)
            for awkward in (False, True):
                for body in self.bodies if len(moves) == before else ():
                    if not known.issuperset(body.unknowns):
                        moves += (found := run(self.plain(body), known, None, awkward))
                        known.update(unknown for move in found for unknown in move.unknowns)
            if len(moves) == before:
                if not (
                    found := simultaneous((each for body in self.bodies for each in self.plain(body)), known, reactions)
                ):
                    return None
                moves += found
                known.update(found[0].unknowns)
        return _gathered(needed(moves, targets))

    def _best_run(
        self, known: set[Unknown], drawn: list[FreeBody], wanted: set[Unknown] | None, awkward: bool
    ) -> tuple[bool, list[Move]]:
        """The best that one body gives, and whether it is worth a figure: it takes moments, or finishes the body."""

        def merit(moves: list[Move]) -> tuple[int, ...]:
            body = moves[0].options[0].body
            left = [each for each in body.unknowns if each not in known and (wanted is None or each in wanted)]
            turns = any(isinstance(move.options[0].summation, Moments) for move in moves)
            finished = len(moves) == len(left)
            return (
                turns or finished,
                finished,
                finished and body.is_whole,
                body in drawn,
                len(moves),
                0 if self.in_order else -len(body.joints),
            )

        runs = (run(self.plain(body), known, wanted, awkward) for body in self.bodies)
        best = max(filter(None, runs), key=merit, default=[])
        return bool(best and merit(best)[0]), best

    def check(self, moves: Sequence[Move], known: Collection[Unknown], zero: Collection[Unknown]) -> Option | None:
        """The unused equation that would show a slip in the most of the used ones."""
        used = [option for move in moves for option in move.options]
        telling = {number for number, each in enumerate(used) if not set(each.weights) <= set(zero)}

        def merit(option: Option) -> tuple[object, ...]:
            drawn_on = _drawn_on(option, moves)
            fresh = len(drawn_on) > 1 or not any(used[n].body is option.body for n in drawn_on)
            return fresh, len(telling & drawn_on), option.body in self.drawn, -len(option.body.joints)

        usable = (each for body in self.bodies for each in self.plain(body) if each.weights and not each.open(known))
        ranked = []
        for each in (each for each in usable if not set(each.weights) <= set(zero) or not telling):
            ranked.append((merit(each), each))
            if len(self.bodies) == 1 and ranked[-1][0][:2] == (True, len(telling)):
                break
        best = max(ranked, key=lambda pair: pair[0], default=None)
        return best[1] if best and best[0][0] else None


def _drawn_on(option: Option, moves: Sequence[Move]) -> set[int]:
    """The numbers of the used equations of which this one is a sum, found by undoing the moves from the last."""
    rest, found, first = dict(option.weights), set(), sum(len(move.options) for move in moves)
    for move in reversed(moves):
        first -= len(move.options)
        if rest.keys().isdisjoint(move.unknowns):
            continue
        rows = (
            ({n: each.weights.get(unknown, 0.0) for n, each in enumerate(move.options)}, rest.get(unknown, 0.0))
            for unknown in move.unknowns
        )
        for n, share in solve_floats(list(rows)).items():
            if abs(share) > TOLERANCE:
                found.add(first + n)
                for key, size in move.options[n].weights.items():
                    rest[key] = rest.get(key, 0.0) + share * size
    return found


def _first_worth_a_figure(runs: Iterable[tuple[bool, list[Move]]]) -> list[Move]:
    """Or else the first that gives anything."""
    fallback: list[Move] = []
    for worthwhile, moves in runs:
        if worthwhile:
            return moves
        fallback = fallback or moves
    return fallback


def needed(moves: Sequence[Move], targets: Collection[Unknown]) -> list[Move]:
    """The moves on which the targets depend."""
    wanted, kept = set(targets), []
    for move in reversed(moves):
        if wanted.intersection(move.unknowns):
            kept.append(move)
            wanted.update(unknown for option in move.options for unknown in option.weights)
    return kept[::-1]


def _gathered(moves: list[Move]) -> list[Move]:
    """Put a body's equations off until its next visit where nothing needs them sooner, to save going to and fro."""
    visits: list[list[Move]] = []
    for move in moves:
        if visits and len(move.options) == 1 and visits[-1][-1].options[-1].body is move.options[0].body:
            visits[-1].append(move)
        else:
            visits.append([move])
    for number, visit in enumerate(visits):
        gives = {unknown for move in visit for unknown in move.unknowns}
        for later in visits[number + 1 :]:
            if all(
                len(move.options) == 1 and move.options[0].body is visit[0].options[0].body for move in visit + later
            ):
                later[:0] = visit
                visit.clear()
                break
            if any(gives.intersection(option.weights) for move in later for option in move.options):
                break
    return [move for visit in visits for move in visit]
