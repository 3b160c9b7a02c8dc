"""σ = −My/I and τ = VQ/(It), at a height and at their greatest."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from sympy import Expr

from tutor.algebra.exact import ZERO, tidy
from tutor.document import maths as m
from tutor.document.blocks import Phrase, text
from tutor.errors import TutorError, located
from tutor.figures.cross_sections.profiles import bending_scene, cut_scene, shear_scene
from tutor.figures.lettering import name
from tutor.methods.calculations.formulas import NOTHING, Formula, added
from tutor.methods.calculations.ledger import Mistake
from tutor.methods.calculations.tables import Tabulation
from tutor.methods.cross_sections.parts import Rule, explain_sectors, tabled
from tutor.methods.cross_sections.properties import Properties
from tutor.model.quantities import Named, Side
from tutor.model.section import AT_A_HEIGHT, NAMES, NEUTRAL_AXIS
from tutor.model.shapes import Sector, Triangle
from tutor.model.units import AREA, LENGTH, PURE, STRESS

Place: TypeAlias = str | Expr
_FROM_THE_CUT = Mistake("arm", "in Q, the arm is measured from the cut, and not from the neutral axis")
_FROM_THE_ORIGIN = Mistake("wrong-axis", "the height is measured from the drawn axis, and not from the neutral axis")
_OTHER_WIDTH = Mistake("width", "t is the width on the other side of the jump")
_WHOLE_WIDTH = Mistake("width", "t is the whole width of the section, and not that of the material at the cut")
_ONE_WEB = Mistake("width", "t is the width of one part, though the cut passes through more")
_AVERAGE = Mistake("average-shear", "the shear is spread evenly over the area, as V/A")
_OTHER_FIBRE = Mistake("fibre", "the distance to the other outer fibre is taken")


class Stresses:
    def __init__(self, known: Properties) -> None:
        self.known, self.ledger, self.work, self.section = known, known.ledger, known.work, known.section
        self._scale = self.ledger.scale(LENGTH)
        self._said: set[str] = set()

    def _height(self, place: Place) -> Expr:
        return self.section.height(place if isinstance(place, str) else tidy(place / self._scale))

    def _where(self, place: Place) -> Phrase:
        if isinstance(place, str):
            return "the neutral axis" if place == NEUTRAL_AXIS else f"the {place}"
        height = self.ledger.measure(self._height(place), LENGTH)
        return m.row(name("y"), m.GAP, m.Mark("="), m.GAP, height)

    def _say_once(self, template: str, *parts: Phrase, essential: bool = False) -> None:
        self.work.say(template * (template not in self._said), *parts, essential=essential)
        self._said.add(template)

    def _warn_if_skew(self) -> None:
        parts, number = self.known.parts, self.ledger.number
        middle = self.section.number(self.section.neutral_axis)
        terms = [
            each
            for part in parts
            for each in (
                number(part.product.formula),
                number(part.area.formula) * number(part.centre[0].formula) * (number(part.centre[1].formula) - middle),
            )
        ]
        if abs(sum(terms)) > 1e-8 * number(self.known["Ibar_x"]):
            self._say_once(
                "The section's principal axes are not level and upright, so this holds only if the beam is kept from "
                "bending sideways.",
                essential=True,
            )

    def _fibre_stress(self, moment: Formula, place: Place) -> Rule:
        middle, inertia = self.known["ybar"], self.known["Ibar_x"]
        y = middle if place == NEUTRAL_AXIS else self.ledger.datum(self._height(place), "y", role="working")
        slips = {_FROM_THE_ORIGIN: -(moment * y / inertia)}
        if place in ("top", "bottom"):
            other = self.ledger.datum(self._height("top" if place == "bottom" else "bottom"))
            slips[_OTHER_FIBRE] = moment * (other - middle) / inertia
        return Rule(-(moment * (y - middle) / inertia), slips)

    def bending(self, asked: Sequence[Named], moments: Sequence[tuple[str, Formula]]) -> None:
        """Each moment has a word that tells it from the other, if there are two."""
        ledger, work = self.ledger, self.work
        self._say_once(
            "The stress grows in proportion to the distance from the neutral axis, and is positive in tension."
        )
        self._warn_if_skew()
        at, outer = asked[0].at, list[Formula]()
        for word, moment in moments:
            own = replace(AT_A_HEIGHT["sigma"], sub=word[:3], at=at)
            places = dict.fromkeys(each.place for each in asked if each.place is not None)
            heights = {self._height(each): each for each in places}
            fibres = [heights.get(self._height(each), each) for each in ("top", "bottom")]
            places |= dict.fromkeys(fibres)
            found = {each: ledger.find(replace(own, place=each), *self._fibre_stress(moment, each)) for each in places}
            outer += [found[each] for each in fibres]
            values = {self._height(place): ledger.value(each) for place, each in found.items()}
            work.draw(
                partial(bending_scene, ledger.lettering, self.section, values, ledger.printed_unit(STRESS), word),
                partial(text, "The section, and beside it the bending stress, which is linear over its depth."),
            )
        extremes = [each for each in asked if each.place is None]
        work.say("The greatest tension and compression are in the outer fibres." * bool(extremes))
        for named in extremes:
            sizes = [each.size for each in outer] if named.letter != "σ" else outer
            ledger.find(named, self._greatest(sizes, -1 if named.sub == "min" else 1))

    def _greatest(self, candidates: Sequence[Formula], way: int) -> Formula:
        best = max(candidates, key=lambda each: way * self.ledger.number(each))
        for each in candidates:
            self.ledger.compare(self.ledger.value(best), self.ledger.value(each))
        return best

    def first_moment(self, place: Place) -> Formula:
        ledger, work, section, y = self.ledger, self.work, self.section, self._height(place)
        if (named := replace(AT_A_HEIGHT["Q"], place=place)) in ledger.found:
            return ledger.found[named]
        if section.is_outermost(y):
            work.say("No area lies beyond the outer fibre.")
            return ledger.find(named, NOTHING)
        outward = 1 if section.number(y - section.neutral_axis) >= -section.region.hair else -1
        way = min((outward, -outward), key=lambda way: len(section.beyond(y, way)))
        pieces, middle = section.beyond(y, way), self.known["ybar"]
        work.draw(
            partial(cut_scene, ledger.lettering, section, y, way),
            partial(text, "The section, with the area beyond the cut shaded."),
        )
        self._place_among_levels(y)
        work.say(
            "{} is the first moment, about the neutral axis, of the shaded area {} the cut.",
            name("Q"),
            "above" if way > 0 else "below",
        )
        rules = [tabled(ledger, piece) for _, piece in pieces]
        self._explain_cut(y)
        explain_sectors(ledger, zip((n for n, _ in pieces), rules, strict=True))
        rows = [
            f"{n}, {rule.kind}" + ", taken away" * (piece.sign < 0)
            for (n, piece), rule in zip(pieces, rules, strict=True)
        ]
        table, area, height = Tabulation(ledger, "Of part", rows), name("A'"), name("y'")
        areas = table.work_out(area, area, AREA, [each.area for each in rules]).values
        centres = table.work_out(height, height, LENGTH, [each.centre[1] for each in rules]).values
        table.write()
        cut = ledger.datum(y)

        def about(axis: Formula) -> Formula:
            arms = (centre - axis if way > 0 else axis - centre for centre in centres)
            return added(size * arm for size, arm in zip(areas, arms, strict=True))

        return ledger.find(named, about(middle), {_FROM_THE_CUT: about(cut)}, spelt=len(pieces) == 1)

    def _explain_cut(self, y: Expr) -> None:
        """Where the cut meets a sloping side or an arc."""
        ledger, section, hair = self.ledger, self.section, self.section.region.hair
        for n, part in enumerate(section.parts, 1):
            low, high = section.reach(part)
            if not low + hair < section.number(y) < high - hair:
                continue
            label = f"part {n}"
            if isinstance(part, Triangle):
                sizes = part.width, section.signs.magnitude(tidy(part.apex.y - y)), part.height
                base, tip, whole = (ledger.datum(each, role="working") for each in sizes)
                self._say_once("The tip of a triangle is similar to the whole, which gives its width at the cut.")
                ledger.find(Named("b'", "", LENGTH), base * tip / whole, label=label)
            elif isinstance(part, Sector) and abs(section.number(y - part.corner.y)) > hair:
                rise = ledger.datum(section.signs.magnitude(tidy(y - part.corner.y)), role="working")
                radius = ledger.datum(part.radius)
                self._say_once(
                    "The cut meets an arc at {} from the level of its centre, and {} to the side. The cap beyond it is "
                    "a sector less a triangle.",
                    name("ψ"),
                    name("c"),
                )
                ledger.find(Named("ψ", "", PURE, angle=True), (rise / radius).called("asin"), label=label)
                ledger.find(Named("c", "", LENGTH), (radius**2 - rise**2).root, label=label)

    def _place_among_levels(self, y: Expr) -> None:
        levels, number = self.section.levels[1:-1], self.section.number
        below = [each for each in levels if number(each) <= number(y)]
        for neighbour in (*below[-1:], *levels[len(below) :][:1]):
            self.ledger.compare(y, neighbour)

    def width(self, place: Place, side: Side) -> Formula:
        ledger, section, y = self.ledger, self.section, self._height(place)
        if (named := replace(AT_A_HEIGHT["t"], place=place, side=side)) in ledger.found:
            return ledger.found[named]

        def chords(side: Side) -> list[Formula]:
            return [ledger.datum(size, role="working").signed(sign) for sign, size in section.chords(y, side)]

        xs, own = sorted((each.x for each in section.places), key=section.number), chords(side)
        slips = {_OTHER_WIDTH: added(chords("+" if side == "-" else "-"))} if side and section.jumps(y) else {}
        slips[_WHOLE_WIDTH] = ledger.datum(xs[-1] - xs[0])
        slips |= {_ONE_WEB: own[0]} if own[1:] else {}
        slips |= {_ONE_WEB: added(own) / 2} if any(sign < 0 for sign, _ in section.chords(y, side)) else {}
        return ledger.find(named, added(own), slips)

    def cuts(self, asked: Sequence[Named]) -> None:
        """Q and t wherever they are needed, a step to each height."""
        wanted = [
            (each.place, each.side, each.letter) for each in asked if each.letter in "Qtτ" and each.place is not None
        ]
        stressed = [each for each in asked if "τ" in (each.letter, each.sub)]
        if stressed:
            with located(self.work.problem.lines.get("shapes")):
                self.section.refuse_gaps()
        if any(each.place is None for each in stressed):
            wanted += [(*each, "τ") for each in self._candidates()]
        for place in dict.fromkeys(place for place, _, _ in wanted):
            here = [(side, letter) for each, side, letter in wanted if each == place]
            with self.work.step("A cut at {}", self._where(place)):
                if any(letter != "t" for _, letter in here):
                    self.first_moment(place)
                for side in (side for side, letter in here if letter != "Q"):
                    self.width(place, side)

    def _candidates(self) -> list[tuple[Place, Side]]:
        """The corners of the profile, and last the place where the stress is greatest."""
        section = self.section
        place, side = section.shear_peaks()[0]
        if not isinstance(place, str) and place not in section.levels and len(place.free_symbols) > 0:
            self._refuse_moving_peak(place)
        jumps = [y for y in section.levels[:0:-1] if section.jumps(y)]
        jumps = jumps[: (len(jumps) + 1) // 2] if self.known.symmetric[1] else jumps
        sides: tuple[Side, ...] = ("+", "-")
        usual: list[tuple[Place, Side]] = [(NEUTRAL_AXIS, "")] * (not section.jumps(section.neutral_axis))
        if len(jumps) < 3 and not section.of_a_beam and not any(map(self._is_neutral, jumps)):
            usual[:0] = [(y, each) for y in jumps for each in sides]
        return [*usual, (place if isinstance(place, str) else tidy(place * self._scale), side)]

    def _is_neutral(self, y: Expr) -> bool:
        return abs(self.section.number(y - self.section.neutral_axis)) <= self.section.region.hair

    def _refuse_moving_peak(self, y: Expr) -> None:
        """Its share of the depth was found at one set of proportions, and must hold at others too."""
        signs = self.section.signs
        moved = {each: signs.sample[each] * (1 + 0.002 * n) for n, each in enumerate(self.section.sample)}
        other = replace(self.section, signs=signs.sampled_at(moved))
        if abs(other.number(other.height(other.shear_peaks()[0][0]) - y)) > 1e3 * other.region.hair:
            raise TutorError(
                "where the shear stress is greatest depends on the section's proportions; give its symbols values, "
                "and add `working: numbers`",
                self.work.problem.lines.get("shapes"),
            )

    def shear(self, asked: Sequence[Named], force: Formula) -> None:
        ledger, work, known, at = self.ledger, self.work, self.known, asked[0].at
        greatest = [each for each in asked if each.place is None]
        places = [(each.place, each.side) for each in asked if each.place is not None]
        candidates = self._candidates() if greatest else []
        self._warn_if_skew()
        found: dict[tuple[Place, Side], Formula] = {}
        for place, side in dict.fromkeys([*places, *candidates]):
            formula = NOTHING
            if not self.section.is_outermost(self._height(place)):
                moment, width = (
                    ledger.renamed(self.first_moment(place), "Q"),
                    ledger.renamed(self.width(place, side), "t"),
                )
                formula = force * moment / (known["Ibar_x"] * width)
            named = replace(AT_A_HEIGHT["tau"], place=place, side=side, at=at)
            found[place, side] = ledger.find(named, formula, {_AVERAGE: force / known["area"]})
        if greatest:
            place, side = candidates[-1]
            if place == NEUTRAL_AXIS:
                work.say("{} is greatest at the neutral axis, and so is the stress.", m.Fraction(name("Q"), name("t")))
            else:
                work.say(
                    "{} is greatest at the neutral axis, but the section is narrower at {}, and there {} is greatest.",
                    name("Q"),
                    self._where(place),
                    m.Fraction(name("Q"), name("t")),
                )
            if not isinstance(place, str) and self._height(place) not in self.section.levels:
                work.say("That height is found by trying heights over the whole depth.")
            peak = found[place, side]
            ledger.find(
                replace(NAMES["max(tau)"], at=at), peak if ledger.compare(ledger.value(peak), ZERO) >= 0 else peak.size
            )
            if NAMES["where(max(tau))"] in asked:
                height = known["ybar"] if place == NEUTRAL_AXIS else ledger.datum(self._height(place), role="working")
                ledger.find(NAMES["where(max(tau))"], height)
        values = {
            self.section.beside(self._height(place), side): ledger.value(each) for (place, side), each in found.items()
        }
        work.draw(
            partial(shear_scene, ledger.lettering, self.section, values, ledger.printed_unit(STRESS)),
            partial(text, "The section, and beside it the shear stress over its depth."),
        )
