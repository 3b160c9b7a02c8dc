"""Forces along members that do not stretch, where equilibrium leaves them open: shared as if all had one EA."""

from collections.abc import Sequence
from functools import partial

from sympy import Expr

from tutor.algebra.calculus import integral
from tutor.algebra.exact import ONE, ZERO, X, tidy, total
from tutor.document import maths as m
from tutor.document.blocks import Table, series, text
from tutor.errors import TutorError
from tutor.figures.lettering import name
from tutor.figures.structure import problem_scene
from tutor.mechanics import rigidity
from tutor.mechanics.case_forces import Forces
from tutor.mechanics.primary import Primary
from tutor.mechanics.unknowns import reaction
from tutor.methods.analysis import Analysis
from tutor.methods.deflections.load_cases import forces_of, load_case
from tutor.methods.deflections.origins import choose_origins
from tutor.methods.descriptions import describe_problem
from tutor.methods.diagrams.functions import label
from tutor.methods.indeterminate.redundants import Condition, solve_conditions
from tutor.methods.systems import System
from tutor.methods.worksheet import Worksheet
from tutor.model.loads import Misfit
from tutor.model.structure import Segment, is_named, joined
from tutor.model.units import FORCE, LENGTH


def share_axial_forces(analysis: Analysis) -> None:
    work, primary = analysis.work, analysis.primary
    assert primary
    structure, unknowns = primary.structure, [each.unknown for each in primary.axial]
    loads = analysis.loads_with(primary.redundants)
    cases = [load_case(work, primary.loads(each, ONE), structure, unit=True) for each in primary.axial]
    real = load_case(work, loads, structure, terse=True)
    origins, called = choose_origins([real]), [work.lettering.unknown(each) for each in unknowns]
    with work.step("Forces along the members"):
        work.say(
            "Members that do not stretch leave {} open. Give them all one very large {}: then the movement along {} is "
            "{}, and must vanish.",
            *(series(called), name("EA"), "each" if called[1:] else "it"),
            m.Fraction(m.row(m.Mark("Σ"), m.product(name("n"), name("N"), name("L"))), name("EA"), "slash"),
        )
        released = series([work.lettering.unknown(each.unknown) for each in primary.released])
        work.say("Release {}, which leaves a determinate primary structure.", released, essential=True)
        units = []
        for case, each in zip(cases, called, strict=True):
            with work.step("The primary structure under a unit {}", each):
                _draw(work, case)
                case.equilibrium.find(case.equilibrium.reactions)
                units.append(forces_of(case, origins, dict.fromkeys(structure.segments, "N")))
        _refuse_imposed_strain(work, primary, units)
        sharing = [each for each in structure.segments if any(unit("N", each) != 0 for unit in units)]
        with work.step("The primary structure under all the other forces"):
            _draw(work, real)
            work.say("The redundants that are known by now stand among its loads." * bool(primary.redundants))
            loaded = forces_of(real, origins, {each: "N" * (each in sharing) for each in structure.segments})
        means = {
            each: tidy(integral(loaded("N", each), origins[each].near, origins[each].far) / each.length)
            for each in sharing
        }
        with work.step("No change of length"):
            if any(loaded("N", each).has(X) for each in sharing):
                work.say("Where {} varies along a segment, its mean is taken.", name("N"))
            work.add(_table(work, means, units))
            conditions = [_condition(work, primary, n, means, units) for n in range(len(units))]
            solve_conditions(work, unknowns, conditions)
    analysis.equilibrium.reconsider()


def _draw(work: Worksheet, case: Analysis) -> None:
    work.draw(partial(problem_scene, case.work.lettering), partial(describe_problem, case.work.lettering), False)


def _refuse_imposed_strain(work: Worksheet, primary: Primary, units: Sequence[Forces]) -> None:
    problem, structure = work.problem, work.problem.structure
    misfits = [each for each in problem.loads if isinstance(each, Misfit)]
    for redundant, unit in zip(primary.axial, units, strict=True):
        held = unit.reactions | {redundant.unknown: ONE}
        forces = ((s.point, reaction(s, each)) for s in structure.supports for each in s.restraints)
        gaps = [-held.get(each, ZERO) * rigidity.movement(problem, point, each.direction) for point, each in forces]
        gaps += [unit("N", each) * rigidity.misfit(structure, load, each) for load in misfits for each in load.segments]
        if total(gaps) != 0:
            strained = ", ".join(dict.fromkeys(each.member for each in structure.segments if unit("N", each) != 0))
            raise TutorError(
                f"{strained} must change in length to follow the imposed movement, but members stretch only if they "
                "have an area; give `A` or `EA`",
                problem.lines.get("loads"),
            )


def _table(work: Worksheet, means: dict[Segment, Expr], units: Sequence[Forces]) -> Table:
    lettering = work.lettering
    header = [
        lettering.heading(name("L"), (each.length for each in means), LENGTH),
        lettering.heading(m.Name("N", "0"), means.values(), FORCE),
        *(m.Name("n", str(n)) for n in range(1, len(units) + 1)),
    ]
    rows = (
        (
            text("{}", name(joined(*each.ends) if all(map(is_named, each.ends)) else each.member)),
            *(text("{}", work.notation(value)) for value in (each.length, mean, *(unit("N", each) for unit in units))),
        )
        for each, mean in means.items()
    )
    return Table((text("Segment"), *(text("{}", each) for each in header)), tuple(rows), "l" + "r" * len(header))


def _condition(
    work: Worksheet, primary: Primary, n: int, means: dict[Segment, Expr], units: Sequence[Forces]
) -> Condition:
    notation, unknowns = work.notation, [each.unknown for each in primary.axial]
    terms, own = [], {each: size for each in means if (size := units[n]("N", each)) != 0}
    for segment, size in own.items():
        force = notation.terms(means[segment]) if means[segment] != 0 else []
        for unknown, unit in zip(unknowns, units, strict=True):
            force += System(work, unknowns).terms({unknown: rate}) if (rate := unit("N", segment)) != 0 else []
        terms.append(
            (1, m.product(m.Group(notation(size)), m.Group(m.summed(force)), m.Group(notation(segment.length))))
        )
    coefficients = {
        unknown: total(size * unit("N", each) * each.length for each, size in own.items())
        for unknown, unit in zip(unknowns, units, strict=True)
    }
    constant = total(size * means[each] * each.length for each, size in own.items())
    summed = m.row(m.Mark("Σ"), m.product(m.Name("n", str(n + 1)), name("N"), name("L")))
    return Condition(label(summed), m.equals(m.summed(terms), notation(ZERO)), coefficients, constant)
