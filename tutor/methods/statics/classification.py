"""Determinacy: the count that a textbook makes, the verdict from the rank, and the mechanism if there is one."""

import sympy as sp

from tutor.document import maths as m
from tutor.document.blocks import Text, series, text
from tutor.document.notation import whole
from tutor.figures.lettering import name
from tutor.figures.mechanism import mechanism_scene
from tutor.mechanics.assembly import Assembly, Joint, components
from tutor.mechanics.mechanisms import Mechanism, diagnose
from tutor.mechanics.stability import Stability
from tutor.methods.descriptions import counted, names
from tutor.methods.worksheet import Worksheet
from tutor.model.structure import Structure, is_named, joined

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")


def verdict(structure: Structure, stability: Stability) -> str:
    if stability.status != "indeterminate":
        return f"the {structure.noun} is {'unstable' if stability.mechanisms else 'statically determinate'}"
    degree = stability.degree
    extent = f"the {_ORDINALS[degree - 1]} degree" if degree <= len(_ORDINALS) else f"degree {degree}"
    return f"the {structure.noun} is statically indeterminate to {extent}"


def classify(work: Worksheet, assembly: Assembly, stability: Stability) -> None:
    structure = work.problem.structure
    surplus = _count_truss(work, structure) if structure.kind == "truss" else _count_frame(work, assembly)
    outcome = verdict(structure, stability)
    if not stability.mechanisms:
        match = (
            f"The unknowns outnumber the equations by {surplus}"
            if surplus
            else "There are as many unknowns as equations"
        )
        work.say("{}, and no part can move, so {}.", match, outcome, essential=True)
        return
    mechanism = diagnose(assembly, stability)
    count = "There are fewer unknowns than equations" if surplus < 0 else "The count is met, but that is not enough"
    work.say("{}: {}. So {}.", count, cause(assembly, mechanism), outcome, essential=True)
    lettering = work.lettering
    work.draw(lambda: mechanism_scene(lettering, assembly, mechanism), lambda: text("Figure of how it can move."))


def _letters(work: Worksheet, **counts: int) -> dict[str, m.Name]:
    return {letter: work.define(m.Name(letter), sp.Integer(count)) for letter, count in counts.items()}


def _tally(work: Worksheet, *terms: tuple[int, m.Name | None]) -> tuple[m.Math, int]:
    """`3m + r = 3(4) + 5 = 17`, from (factor, letter) pairs."""
    counts = [(factor, letter, int(work.values[letter.value]) if letter else 1) for factor, letter in terms]

    def term(factor: int, part: m.Math | None, bracket: bool) -> tuple[int, m.Math]:
        if part is None:
            return 1, whole(factor)
        return 1, part if factor == 1 else m.product(whole(factor), m.Group(part) if bracket else part)

    result = sum(factor * count for factor, _, count in counts)
    formula = m.summed(term(factor, letter, False) for factor, letter, _ in counts)
    numbers = m.summed(term(factor, letter and whole(count), True) for factor, letter, count in counts)
    return m.equals(*dict.fromkeys([formula, numbers, whole(result)])), result


def _compare(work: Worksheet, unknowns: tuple[m.Math, int], equations: tuple[m.Math, int]) -> int:
    shown = equations[0] if len(getattr(equations[0], "items", "")) > 1 else whole(equations[1])
    gap = m.row(m.WIDE_GAP, m.WIDE_GAP)
    work.write(m.row(m.Word("unknowns:"), m.GAP, m.GAP, unknowns[0], gap, m.Word("equations:"), m.GAP, m.GAP, shown))
    return unknowns[1] - equations[1]


def _reaction_count(structure: Structure) -> int:
    return sum(len(support.restraints) for support in structure.supports)


def _count_truss(work: Worksheet, structure: Structure) -> int:
    members, reactions, joints = len(structure.bars), _reaction_count(structure), len(structure.points)
    letter, each = _letters(work, m=members, r=reactions, j=joints), 3 if structure.in_space else 2
    work.say(
        "The truss has {}, {} and {}, and each joint gives {}.",
        *(
            counted(members, "member"),
            counted(reactions, "reaction"),
            counted(joints, "joint"),
            counted(each, "equation"),
        ),
    )
    return _compare(work, _tally(work, (1, letter["m"]), (1, letter["r"])), _tally(work, (each, letter["j"])))


def _conditions(assembly: Assembly) -> dict[str, int]:
    """At each point, the forces and moments that member ends cannot pass on."""
    structure = assembly.problem.structure
    counts = {
        point: len(structure.bars_at[point]) - (not assembly.can_turn([Joint(point)])) for point in structure.points
    }
    for joint in assembly.joints:
        counts[joint.point] += 3 - len(assembly.links_at[joint]) if joint.group else 0
    return {point: count for point, count in counts.items() if count}


def _count_tied_arch(work: Worksheet, conditions: dict[str, int]) -> int:
    structure = work.problem.structure
    hinges = {point: left for point, count in conditions.items() if (left := count - len(structure.bars_at[point]))}
    letter = _letters(work, r=_reaction_count(structure), t=len(structure.bars), c=sum(hinges.values()))
    work.say(
        "The supports give {}, and {} force is unknown too. The arch has three equations of equilibrium.",
        counted(_reaction_count(structure), "reaction"),
        "each tie's" if structure.bars[1:] else "the tie's",
    )
    _tell_conditions(work, hinges)
    unknowns = _tally(work, (1, letter["r"]), (1, letter["t"]))
    return _compare(work, unknowns, _tally(work, (3, None), *[(1, letter["c"])] * bool(hinges)))


def _tell_conditions(work: Worksheet, conditions: dict[str, int]) -> None:
    if conditions:
        structure = work.problem.structure
        kind = "pin" if any(map(structure.running_through, conditions)) else "hinge"
        kind = "release" if any(each.freedom != "moment" for each in structure.releases) else kind
        subject = f"The {kind}s at {{}} add" if len(conditions) > 1 else f"The {kind} at {{}} adds"
        work.say(
            subject + " {}.", names(list(conditions)), counted(sum(conditions.values()), "equation", " of condition")
        )


def _count_frame(work: Worksheet, assembly: Assembly) -> int:
    structure = assembly.problem.structure
    conditions, reactions = _conditions(assembly), _reaction_count(structure)
    if (
        structure.bars
        and structure.noun == "arch"
        and len(structure.members) == 1
        and len(structure.members[0].points) == len(structure.points)
    ):
        return _count_tied_arch(work, conditions)
    lengths = (*structure.segments, *structure.bars)
    meeting = {point: [*structure.segments_at[point], *structure.bars_at[point]] for point in structure.points}
    pieces = list(components(structure.points, lambda point: (each.other(point) for each in meeting[point])))
    joints = [
        p
        for p, here in meeting.items()
        if len(here) != 2 or here[0].member != here[1].member or p in conditions or p in structure.support_at
    ]
    members = len(lengths) - len(structure.points) + len(joints)
    letter = _letters(work, m=members, r=reactions, j=len(joints), c=sum(conditions.values()))
    extra = [(1, letter["c"])] if conditions else []
    open_frame = len(pieces) == 1 and len(lengths) == len(structure.points) - 1
    if open_frame:
        work.say(
            "The supports give {}, and the {} as a whole has three equations of equilibrium.",
            counted(reactions, "reaction"),
            structure.noun,
        )
    else:
        work.say(
            "Cut at its {} ({}), the {} falls into {}. Each piece has three unknowns, and each joint "
            "three equations; the supports give {}.",
            counted(len(joints), "joint"),
            names(joints),
            structure.noun,
            counted(members, "piece"),
            counted(reactions, "reaction"),
        )
    _tell_conditions(work, conditions)
    if open_frame:
        return _compare(work, _tally(work, (1, letter["r"])), _tally(work, (3, None), *extra))
    return _compare(work, _tally(work, (3, letter["m"]), (1, letter["r"])), _tally(work, (3, letter["j"]), *extra))


def cause_in_words(assembly: Assembly, stability: Stability) -> str:
    """For an error message."""
    words = cause(assembly, diagnose(assembly, stability))
    return "".join(part.letter if isinstance(part, m.Name) else str(part) for part in words)


def cause(assembly: Assembly, mechanism: Mechanism) -> Text:
    """Why the structure can move, as a clause."""
    structure = assembly.problem.structure
    kind, points = structure.noun, [point for point in mechanism.points if is_named(point)]
    forces = sum(len(support.directions) for support in structure.supports)
    match mechanism.cause:
        case "slides" if not structure.supports:
            return text(f"the {kind} has no supports")
        case "slides" if structure.in_space or forces < 2:
            return text(f"no support stops the {kind} from sliding {_heading(mechanism)}")
        case "slides":
            return text(
                f"the reactions are all parallel, so nothing stops the {kind} from sliding {_heading(mechanism)}"
            )
        case "turns" if structure.in_space:
            through = text(" through {}", names(points)) if points else ""
            return text("no reaction has a moment about one axis{}, so the truss can turn about it", through)
        case "turns":
            centre = name(points[0]) if points else "one point"
            return text(
                f"every reaction passes through {{}}, so nothing stops the {kind} from turning about it", centre
            )
        case "hinges in line":
            middle = name(mechanism.points[1])
            return text("{} act as hinges and lie in one line, so {} can move across that line", names(points), middle)
        case "flat joint":
            shape = "plane" if structure.in_space else "line"
            return text(
                f"all that holds joint {{}} lies in one {shape}, so the joint can move across it", names(points)
            )
        case "panel":
            return text(
                "panel {} has no diagonal, so it can change its shape while no member changes its length",
                name(joined(*points)),
            )
    if not points:
        return text("a joint can turn freely, since every member that meets it is released")
    moving = names(points) if len(points) <= 8 else series([*map(name, points[:6]), "others"])
    return text("the parts form a linkage, in which {} can move while no member bends or changes its length", moving)


def _heading(mechanism: Mechanism) -> str:
    move = next(iter(mechanism.motion.values()))
    along = [axis for axis, size in enumerate(move) if abs(size) > 1e-8]
    return ("sideways", "up and down", "along z")[along[0]] if len(along) == 1 else "at right angles to the reactions"
