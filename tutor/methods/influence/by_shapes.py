"""Influence lines as displaced shapes: by Müller-Breslau's principle, by the force method, and by Maxwell's theorem."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from sympy import Expr

from tutor.algebra.curves import Curve
from tutor.algebra.exact import ONE, ZERO
from tutor.document import maths as m
from tutor.document.blocks import Text, series, text
from tutor.document.scene import Scene
from tutor.figures.influence import shape_scene
from tutor.figures.primary import primary_scene
from tutor.mechanics.influence.effects import release_of, weights
from tutor.mechanics.influence.lines import line_of
from tutor.mechanics.influence.tracks import Track
from tutor.mechanics.kinematics import Gaps, Shape, displace
from tutor.mechanics.primary import Primary, Redundant
from tutor.mechanics.unknowns import displacement
from tutor.methods.influence.flexibility import Flexibility
from tutor.methods.influence.geometry import Geometry
from tutor.methods.influence.lines import LinePage, effect_name, write_functions
from tutor.methods.worksheet import Worksheet
from tutor.model.loads import PointLoad
from tutor.model.quantities import Displacement, Effect, Force


def _explain_compatibility(work: Worksheet, names: Sequence[m.Name]) -> None:
    row = "i" if names[1:] else "1"
    shape = m.Name("v", row)
    left = [m.Mark("Σ"), m.Name("f", "ij"), m.Name("X", "j")] if names[1:] else [m.Name("f", "11"), names[0]]
    work.say(
        "By Maxwell's theorem, a unit load at {} moves the primary structure along {} by {}. So compatibility needs {}",
        m.Name("x"),
        text("redundant {}", m.Name("X", "i")) if names[1:] else names[0],
        m.negative(shape),
        text("{}.", m.row(*left, m.GAP, m.Mark("="), m.GAP, shape)),
    )
    if names[1:]:
        work.say(
            "Each redundant is then a sum of multiples {} of the shapes. To find the multiples for one redundant, "
            "solve these equations with 1 on the right of its row and 0 elsewhere.",
            m.Name("c", "i"),
        )
    else:
        work.say("The redundant is then a multiple {} of that shape.", m.Name("c", "1"))


class Shapes:
    def __init__(self, work: Worksheet, tracks: Sequence[Track], effects: Sequence[Effect]) -> None:
        self.work, self.tracks, self.flexibility = work, tracks, Flexibility(work, tracks, effects)
        self._redundants: list[Shape] = []

    def _lines(self, shape: Shape) -> list[Curve]:
        return [line_of(shape, each) for each in self.tracks]

    def _mixed(self, effect: m.Name, start: Shape, parts: Sequence[tuple[Expr, m.Name, Shape]]) -> Shape:
        work, moves = self.work, any(not each.is_zero for each in self._lines(start))
        terms: list[tuple[int, m.Math]] = [(1, m.Name("η", "0"))] * moves
        terms += [(1, m.product(m.Group(work.notation(size)), called)) for size, called, _ in parts if size != 0]
        shape = start.plus((size, each) for size, _, each in parts)
        if terms:
            work.say("So the line is {}:", m.summed(terms), essential=True)
        write_functions(work, self.tracks, self._lines(shape), effect)
        return shape

    def _closed(self, effect: m.Name, start: Shape, shortfalls: Sequence[Expr]) -> Shape:
        flexibility = self.flexibility
        shares = flexibility.closing(shortfalls)
        names = (m.Name("v", str(n)) for n, _ in enumerate(shares, 1))
        return self._mixed(effect, start, list(zip(shares, names, flexibility.shapes, strict=True)))

    def _describe(self, effect: Force, gaps: Gaps, shape: Shape) -> None:
        """The primary structure's own line, which is straight in each part."""
        work = self.work
        release, lines = release_of(self.flexibility.bare, gaps), self._lines(shape)
        if self.flexibility.redundants and all(each.is_zero for each in lines):
            return
        if self.flexibility.redundants:
            work.say("The primary structure alone would follow in straight parts, and rise by:")
            write_functions(work, self.tracks, lines, m.Name("η", "0"))
            return
        work.say(
            "The parts stay straight, and move as the other supports and the hinges let them. "
            "A place rises by {}, which is the line's ordinate there.",
            m.Name("η"),
        )
        for track, line in zip(self.tracks, lines, strict=True):
            if track.segments or work.problem.structure.kind == "beam":
                self._by_geometry(shape, track, line, release)
            if not track.segments:
                work.say("The deck stays straight between its points, which rise by:")
                write_functions(work, [track], [line], effect_name(work, effect))

    def _by_geometry(self, shape: Shape, track: Track, line: Curve, release: Redundant | None) -> None:
        structure = self.work.problem.structure
        if not track.segments:
            girder = structure.members[0]
            track = Track(girder.points, tuple(structure.points[each].x for each in girder.points), girder.segments)
            line = line_of(shape, track)
        geometry = Geometry(self.work, track, line)
        if release and release.point in track.points and structure.kind == "beam":
            letter = release.unknown.letter if release.end else "R" if release.unknown.direction else "M"
            geometry.start_at(structure.points[release.point].x, letter)
        geometry.follow()

    def by_muller_breslau(self, effect: Force) -> list[Curve]:
        work, flexibility, called = self.work, self.flexibility, effect_name(self.work, effect)
        work.uses("muller-breslau")
        gaps = weights(flexibility.whole, effect)
        release = release_of(flexibility.bare, gaps)
        work.say(
            "{} By virtual work, the shape that the load's path takes is the line.",
            _release(work, called, release),
            essential=True,
        )
        shape = displace(flexibility.assembly, gaps)

        def draw(shape: Shape) -> None:
            LinePage(work, self.tracks, effect, self._lines(shape)).draw(lambda: self._scenes(shape, release, called))

        if not flexibility.redundants:
            draw(shape)
        self._describe(effect, gaps, shape)
        if any(shortfalls := flexibility.shortfalls(shape, gaps)):
            work.say(
                "Take multiples of the unit shapes that make this movement, and no other along a redundant:"
                if all(each.is_zero for each in self._lines(shape)) and sum(map(bool, shortfalls)) == 1
                else "That is the primary structure's shape, and it does not fit where the redundants act. "
                "Add multiples of the unit shapes so that it does. Each right side is the gap to be closed:"
            )
            shape = self._closed(called, shape, shortfalls)
        if flexibility.redundants:
            draw(shape)
        return self._lines(shape)

    def sketched(self, effect: Force) -> tuple[list[Curve], Text, Callable[[], list[Scene]]]:
        """The line, the release in words, and the figures of both."""
        flexibility, called = self.flexibility, effect_name(self.work, effect)
        gaps = weights(flexibility.whole, effect)
        release, shape = release_of(flexibility.bare, gaps), displace(flexibility.assembly, gaps)
        shape = self._closed(called, shape, flexibility.shortfalls(shape, gaps))
        return self._lines(shape), _release(self.work, called, release), partial(self._scenes, shape, release, called)

    def _scenes(self, shape: Shape, release: Redundant | None, called: m.Name) -> list[Scene]:
        """The released structure, and its displaced shape."""
        bare = self.flexibility.bare
        primary = Primary(bare, [release] if release else [])
        lettering = self.work.aside(replace(bare, structure=primary.structure)).lettering
        freed = primary_scene(lettering, primary, dict.fromkeys(primary.redundants, called))
        return [freed] if bare.structure.in_space else [freed, shape_scene(lettering, shape)]

    def find_redundants(self) -> None:
        """By the force method."""
        work, flexibility, names = self.work, self.flexibility, list(self.flexibility.names.values())
        work.uses("force")
        still = displace(flexibility.assembly, {})
        with work.step("{} as the load moves", series(names)):
            _explain_compatibility(work, names)
            for called in names:
                self._redundants.append(
                    self._closed(called, still, [ONE if each is called else ZERO for each in names])
                )

    def by_superposition(self, effect: Force) -> list[Curve]:
        work, flexibility, called = self.work, self.flexibility, effect_name(self.work, effect)
        gaps = weights(flexibility.whole, effect)
        own = [n for n, each in enumerate(flexibility.redundants) if each == release_of(flexibility.bare, gaps)]
        if own:
            shape = self._redundants[own[0]]
        else:
            work.say("It is its value in the primary structure, plus each redundant times what a unit of that gives.")
            work.say("Both come by virtual work, from a unit movement along {}.", called)
            self._describe(effect, gaps, shape := displace(flexibility.assembly, gaps))
            parts = zip(flexibility.shortfalls(shape, gaps), flexibility.names.values(), self._redundants, strict=True)
            shape = self._mixed(called, shape, list(parts))
        LinePage(work, self.tracks, effect, self._lines(shape)).draw()
        return self._lines(shape)

    def by_maxwell(self, effect: Displacement) -> list[Curve]:
        work, flexibility, called = self.work, self.flexibility, effect_name(self.work, effect)
        way = displacement(work.problem.structure, effect).direction
        work.say(
            "By Maxwell's theorem, {} from a unit load at {} is the rise at {} from a unit {} at {} against it.",
            *(called, m.Name("x"), m.Name("x"), "force" if way else "couple", work.lettering.place(effect.point)),
            essential=True,
        )
        on = effect.segment or (None if way else work.problem.structure.segments_at[effect.point][0])
        shape = flexibility.bent_by(
            [PointLoad(effect.point, ONE, way and way.opposite, -1, on)], "0" * bool(flexibility.redundants)
        )
        if any(shortfalls := [-shape.work_of(flexibility.primary.loads(each, ONE)) for each in flexibility.redundants]):
            work.say("Call that {}. The unit shapes bend it until every restraint is met:", m.Name("η", "0"))
            shape = self._closed(called, shape, shortfalls)
        LinePage(work, self.tracks, effect, self._lines(shape)).draw()
        return self._lines(shape)


def _release(work: Worksheet, called: m.Name, release: Redundant | None) -> Text:
    if release is None:
        return text("Release {}, and let it move through a unit in its positive sense.", called)
    place = work.lettering.place(release.point)
    if release.restraint:
        moved = "move" if release.restraint.direction else "turn"
        return text(
            "Take away the restraint that gives {}, and {} {} through a unit in its sense.", called, moved, place
        )
    if not release.end:
        return text("Cut the bar, and let {} draw its ends together by a unit.", called)
    how = {
        "N": "Put a sleeve at {}, and let {} draw its sides together by a unit.",
        "V": "Cut at {}, and let {} slide the two sides apart by a unit, keeping them parallel.",
        "M": "Put a hinge at {}, and let {} turn the two sides through a unit angle.",
    }
    return text(how[release.unknown.letter], place, called)
