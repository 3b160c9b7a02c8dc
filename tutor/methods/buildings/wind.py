"""Wind on an enclosed building: K_z, the velocity pressure q, and p = qGC_p on each surface."""

from collections.abc import Sequence
from functools import partial

import sympy as sp
from sympy import Expr

from tutor.algebra.exact import ONE
from tutor.document import maths as m
from tutor.document.blocks import Results, text
from tutor.figures.buildings.roofs import building_scene, wind_scene
from tutor.figures.lettering import name
from tutor.methods.buildings.pressure_coefficients import Coefficients
from tutor.methods.buildings.standard import (
    NO_IMPORTANCE,
    factor,
    find_slope,
    ledger_for,
    length,
    state_factors,
    stated,
)
from tutor.methods.calculations.formulas import Formula
from tutor.methods.calculations.ledger import Ledger, Mistake, Mistakes
from tutor.methods.calculations.tables import Tabulation
from tutor.methods.calculations.topics import Topic
from tutor.methods.worksheet import Worksheet
from tutor.model.climate import WALLS, WIND_NAMES, Wind, at_height, on_surface
from tutor.model.quantities import Question
from tutor.model.units import LENGTH, PURE, STRESS

_USUAL = {"I": ONE, "K_zt": ONE, "K_d": ONE, "G": sp.Rational("0.85")}
_MOST_HEIGHTS = 5
_AT_EAVES = Mistake("height", "the height of the eaves is taken for the mean height of the roof")
_AT_RIDGE = Mistake("height", "the height of the ridge is taken for the mean height of the roof")
_NO_LOWEST = Mistake("height", "K is taken at a height below the least that the formula is for")
_EXPONENT = Mistake("exponent", "the exponent is 1/α, and not 2/α")
_UNSQUARED = Mistake("speed-unsquared", "the speed is not squared")
_OTHER_CONSTANT = Mistake("unit", "the constant of the other system of units is used")
_NO_GUST = Mistake("factor-omitted", "the gust factor G is left out")
_ROOF_PRESSURE = Mistake("height", "q_h is used on the windward wall, in place of q at that height")


def _state(work: Worksheet, wind: Wind) -> None:
    measure = partial(work.lettering.measure, dimension=LENGTH, role="given")
    sizes = measure(wind.roof.span), measure(wind.eaves), work.notation.angle(wind.roof.slope)
    described = partial(text, "A building {} wide and {} to its eaves, with its roof at {}.", *sizes)
    work.draw(partial(building_scene, work.lettering, wind), described)
    speed = m.Measure(work.notation(wind.speed), "mph" if wind.imperial else "m/s")
    across = text(" across a building that is {} long", measure(wind.length)) if wind.length else ""
    terrain = text(
        "{} and {}",
        stated(m.Name("z", "g"), measure(wind.gradient_height)),
        stated(name("α"), work.notation(wind.alpha)),
    )
    exposure = f"is exposure {wind.exposure}, with" if wind.exposure else "has"
    work.say(
        "The wind blows at {}{}. The terrain {} {}.",
        stated(name("V"), speed),
        across,
        exposure,
        terrain,
        essential=True,
    )
    state_factors(work, wind.factors, _USUAL)


class _Pressures:
    def __init__(self, ledger: Ledger, wind: Wind) -> None:
        self.ledger, self.work, self.wind = ledger, ledger.work, wind
        self.coefficients = Coefficients(ledger, wind)
        self.importance, self.hill, self.direction, self.gust = (
            factor(ledger, wind.factors, *each) for each in _USUAL.items()
        )

    def exposure(self, z: Formula) -> tuple[Formula, Mistakes]:
        ledger, wind = self.ledger, self.wind
        top, alpha = length(ledger, wind.gradient_height, "z", "g"), ledger.datum(wind.alpha, "α")
        used = max(z, length(ledger, wind.lowest), key=ledger.number)

        def law(height: Formula, power: int) -> Formula:
            return ledger.constant("2.01") * (height / top) ** Formula(m.flat((power / alpha).node))

        return law(used, 2), {_EXPONENT: law(used, 1), _NO_LOWEST: law(z, 2)}

    def velocity_pressure(self, exposure: Formula) -> tuple[Formula, Mistakes]:
        own, other = map(self.ledger.constant, ("0.00256", "0.613")[:: 1 if self.wind.imperial else -1])
        speed, rest = self.ledger.datum(self.wind.speed, "V", role="working"), exposure * self.hill * self.direction
        return own * rest * speed**2 * self.importance, {
            NO_IMPORTANCE: own * rest * speed**2,
            _UNSQUARED: own * rest * speed * self.importance,
            _OTHER_CONSTANT: other * rest * speed**2 * self.importance,
        }

    def pressure(self, velocity: Formula, coefficient: Formula) -> tuple[Formula, Mistakes]:
        at_roof, coefficient = self.ledger.found[WIND_NAMES["q_h"]], self.ledger.renamed(coefficient, "C", "p")

        def net(outer: Formula) -> Formula:
            if "GC_pi" not in self.wind.factors:
                return outer
            return outer - at_roof * factor(self.ledger, self.wind.factors, "GC_pi")

        slips = {_NO_GUST: net(velocity * coefficient), _ROOF_PRESSURE: net(at_roof * self.gust * coefficient)}
        return net(velocity * self.gust * coefficient), slips

    def at_the_roof(self) -> None:
        ledger, work, wind = self.ledger, self.work, self.wind
        with work.step("Slope and mean height of the roof"):
            slope, eaves = find_slope(ledger, wind.roof), length(ledger, wind.eaves)
            rise = (
                length(ledger, wind.roof.rise)
                if wind.roof.rise is not None
                else length(ledger, wind.roof.run) * slope.called("tan")
            )
            work.say("Under 10°, the height of the eaves serves." * wind.is_flat)
            slips = {_AT_EAVES: eaves, _AT_RIDGE: eaves + rise}
            height = ledger.find(WIND_NAMES["h"], eaves if wind.is_flat else eaves + rise / 2, slips)
        with work.step("Velocity pressure at that height"):
            lowest = ledger.measure(wind.lowest / ledger.scale(LENGTH), LENGTH)
            work.say("The formula for {} is never used with a height under {}.", name("K"), lowest)
            exposure = ledger.find(WIND_NAMES["K_h"], *self.exposure(height))
            work.say(
                "The constant takes {} in {}, and gives {}.",
                name("V"),
                "mph" if wind.imperial else "m/s",
                ledger.unit(STRESS),
            )
            ledger.find(WIND_NAMES["q_h"], *self.velocity_pressure(exposure))

    def on(self, surface: str) -> None:
        ledger, work, wind = self.ledger, self.work, self.wind
        with work.step("{}", surface.capitalize().replace("Roof", "Roof, zone")):
            if surface.startswith("roof"):
                ends = (work.lettering.length(each) for each in wind.zones[surface])
                work.say("From {} to {} behind the windward edge.", *ends)
            if wind.cases(surface)[1:]:
                work.say("This slope has two coefficients, and the structure must stand either.")
            for case in wind.cases(surface):
                coefficient = self.coefficients.find(surface, case)
                ledger.find(
                    on_surface("p", surface, case), *self.pressure(ledger.found[WIND_NAMES["q_h"]], coefficient)
                )

    def windward_wall(self, heights: Sequence[Expr]) -> None:
        ledger, work = self.ledger, self.work
        with work.step("Windward wall"):
            work.say("Here the velocity pressure is that at each height {}.", name("z"))
            coefficient = self.coefficients.find(WALLS[0], "")
            zs = [length(ledger, each, "z") for each in heights]
            table = Tabulation(ledger, ledger.heading(name("z"), zs, LENGTH), [ledger.filled(each) for each in zs])

            def column(letter: str, rules: Sequence[tuple[Formula, Mistakes]]) -> list[Formula]:
                names, dimension = [at_height(letter, each) for each in heights], PURE if letter == "K" else STRESS
                found = table.work_out(m.Name(letter, "z"), names, dimension, rules, spelt=False).values
                return [ledger.renamed(each, letter, "z") for each in found]

            exposures = column("K", list(map(self.exposure, zs)))
            at_roof, roof_exposure = ledger.found[WIND_NAMES["q_h"]], ledger.found[WIND_NAMES["K_h"]]
            velocities = column("q", [(at_roof * each / roof_exposure, {}) for each in exposures])
            column("p", [self.pressure(each, coefficient) for each in velocities])
            scaled = stated(m.Name("q", "z"), (at_roof * exposures[0] / roof_exposure).node)
            work.say("Only {} changes, so {}.", name("K"), scaled)
            table.write()
            if asked := [each for each in ledger.asked if each.sub == "z"]:
                work.add(Results(tuple(map(ledger.boxed, asked))))

    def heights(self) -> list[Expr]:
        """Round ones from the lowest to the eaves."""
        wind, scale = self.wind, self.ledger.scale(LENGTH)
        steps = (each * scale for each in (1, 2, 5, 10, 20, 50, 100, 200, 500))
        step = next((each for each in steps if wind.eaves - wind.lowest <= (_MOST_HEIGHTS - 1) * each), wind.eaves)
        between = (n * step for n in range(int(wind.eaves / step) + 1) if wind.lowest + step / 2 < n * step)
        return sorted({min(wind.lowest, wind.eaves), *between, wind.eaves})

    def draw(self, heights: Sequence[Expr]) -> None:
        ledger, wind = self.ledger, self.wind
        wall = {z: ledger.value(ledger.found[at_height("p", z)]) for z in heights if z <= wind.eaves}
        for case in wind.cases(next(iter(wind.zones))):
            named = {each: on_surface("p", each, case * bool(wind.cases(each)[1:])) for each in (*wind.zones, WALLS[1])}
            sizes = {
                surface: ledger.value(ledger.found[each]) for surface, each in named.items() if each in ledger.found
            }
            scene = partial(wind_scene, self.work.lettering, wind, sizes, wall, ledger.unit(STRESS))
            self.work.draw(scene, partial(text, "The building with the pressure on each surface."))


def _solve(work: Worksheet, wind: Wind, questions: list[Question]) -> Ledger:
    ledger = ledger_for(work, questions, "N")
    pressures, places = _Pressures(ledger, wind), [each.place for each in ledger.asked]
    pressures.at_the_roof()
    if surfaces := [each for each in (*wind.zones, *WALLS[1:]) if each in places]:
        with work.step("Pressures"):
            work.say("{} is read from the standard's table, by straight lines between its entries.", m.Name("C", "p"))
            work.say("{} is the building's size along the wind, and {} across it.", name("L"), name("B"))
            work.say("A positive pressure pushes on a surface, and a negative one pulls.")
            for surface in surfaces:
                pressures.on(surface)
    heights: list[Expr] = [each.place for each in ledger.asked if each.sub == "z"]
    if heights or WALLS[0] in places:
        pressures.windward_wall(heights := sorted({*heights, *pressures.heights()}))
    if heights or set(surfaces) - {WALLS[2]}:
        with work.step("The loaded building"):
            pressures.draw(heights)
    return ledger


TOPIC = Topic(
    _state,
    _solve,
    {"roof": "the external wind pressures on the roof", "walls": "the external wind pressures on the walls"},
    "the external wind pressures on ",
)
