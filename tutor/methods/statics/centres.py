"""Locating a centre of moments that is no point of the structure."""

from tutor.algebra.exact import tidy
from tutor.document import maths as m
from tutor.document.notation import whole
from tutor.figures.free_body import centre_name
from tutor.figures.lettering import name
from tutor.mechanics.equilibrium import Moments
from tutor.mechanics.free_body import Action
from tutor.methods.worksheet import Worksheet


def locate_centre(work: Worksheet, about: Moments, through: list[Action]) -> None:
    """By the slopes of two lines of action that meet there. Level and plumb lines need no working."""
    lines = [(each, each.direction) for each in through if each.direction and each.point and each.place != about.centre]
    sloping = [(action, way) for action, way in lines if way.axis is None]
    if not sloping or work.terse:
        return
    notation, signs, centre = work.notation, work.problem.signs, name(centre_name(work.lettering, about))
    first, way = sloping[0]
    offset = about.centre - first.place
    sides = [("right", "left")[signs.number(offset.x) < 0], ("above", "below")[signs.number(offset.y) < 0]]
    across, up = signs.magnitude(offset.x), signs.magnitude(offset.y)

    def slope(action: Action, inverse: bool = False) -> m.Math:
        assert action.direction
        if action.direction.angle is not None:
            return m.Call("cot" if inverse else "tan", m.enclosed(notation.angle(action.direction.angle)))
        run, rise = (
            work.lettering.leg(signs.magnitude(leg)) for leg in (action.direction.legs.x, action.direction.legs.y)
        )
        above, below = (run, rise) if inverse else (rise, run)
        return m.Group(above if below == whole(1) else m.Fraction(above, below))

    d, e = work.define(m.Name("d"), across), work.define(m.Name("e"), up)
    others = [(action, other) for action, other in lines if other.legs.cross(way.legs) != 0]
    if not others or others[0][1].axis is not None:
        level = bool(others) and others[0][1].axis == 0
        known, wanted = (up, across) if level else (across, up)
        work.say(
            "{} lies {} {} {} and so, by the slope of the line from there, a distance {} {}:",
            centre,
            work.lettering.length(known),
            sides[level] + " of" * (not level),
            name(first.point or ""),
            d if level else e,
            f"to its {sides[0]}" if level else f"{sides[1]} it",
        )
        work.write(
            m.equals(
                d if level else e,
                m.product(m.Group(notation(known)), slope(first, level)),
                work.lettering.length(wanted),
            )
        )
        return
    second = others[0][0]
    gap = first.place - second.place
    toward = signs.as_drawn(offset.x)

    def rise(action: Action, run: m.Math) -> tuple[int, m.Math]:
        assert action.direction
        sign = toward * signs.as_drawn(action.direction.legs.x * action.direction.legs.y)
        return sign, m.product(run, slope(action)) if action.direction.angle is not None else m.product(
            slope(action), run
        )

    further = m.Group(m.Sum(((1, d), *notation.terms(tidy(toward * gap.x))))) if gap.x != 0 else d
    left = m.summed([*(notation.terms(gap.y) if gap.y != 0 else []), rise(first, d)])
    work.say(
        "With {} a distance {} to the {} of {}, each line's slope gives its height over {}:",
        *(centre, d, sides[0], name(first.point or ""), name(second.point or "")),
    )
    work.write(m.equals(left, m.summed([rise(second, further)])), m.equals(d, work.lettering.length(across)))
    height = m.equals(e, m.product(m.Group(notation(across)), slope(first)), work.lettering.length(up))
    work.say("So {} lies {} {} {}.", centre, height, sides[1], name(first.point or ""))
