"""From an indeterminate structure to a method, and on to the forces from which equilibrium gives the rest."""

from collections.abc import Callable

from tutor.mechanics.elements import Elements
from tutor.mechanics.skeleton import Skeleton
from tutor.mechanics.spans import beam_spans
from tutor.methods.analysis import Analysis
from tutor.methods.catalogue import named, why_not
from tutor.methods.descriptions import counted
from tutor.methods.displacement.moment_distribution import by_moment_distribution
from tutor.methods.displacement.slope_deflection import by_slope_deflection
from tutor.methods.displacement.stiffness import by_stiffness
from tutor.methods.indeterminate.axial_sharing import share_axial_forces
from tutor.methods.indeterminate.checking import Virtual
from tutor.methods.indeterminate.choice import self_stress
from tutor.methods.indeterminate.force import by_force_method
from tutor.methods.indeterminate.least_work import by_least_work
from tutor.methods.indeterminate.three_moment import by_three_moments
from tutor.methods.statics.axial import shares_evenly

_METHODS: dict[str, Callable[[Analysis], Virtual | None]] = {
    "force": by_force_method,
    "least-work": by_least_work,
    "three-moment": by_three_moments,
    "slope-deflection": by_slope_deflection,
    "moment-distribution": by_moment_distribution,
    "stiffness": by_stiffness,
}
_A_FEW_REDUNDANTS = 3


def _fewer(degree: int, movements: int, method: str) -> str:
    counts = f"{counted(degree, 'redundant')} but {counted(movements, 'unknown movement')}"
    return f"There are {counts}, so {method} is quicker."


def _usual(analysis: Analysis) -> tuple[str, str]:
    """The one with the fewest unknowns."""
    problem, stress = analysis.problem, self_stress(analysis.plain)
    degree = len(stress.states) - len(stress.rigid)
    redundants = counted(degree, "redundant")
    if problem.redundants or degree < 2 or problem.structure.arches:
        return "force", "Equilibrium alone cannot give what is asked, so the force method adds compatibility."
    if not why_not("slope-deflection", problem):
        skeleton = Skeleton(analysis.plain)
        if (movements := len(skeleton.turning) + len(skeleton.sways)) < degree:
            return "slope-deflection", _fewer(degree, movements, "slope-deflection")
    if not why_not("three-moment", problem) and len(beam_spans(problem)) > 2:
        return (
            "three-moment",
            "The beam is continuous over several spans, so the three-moment equation is the quickest.",
        )
    if (
        degree > _A_FEW_REDUNDANTS
        and (movements := len(Elements(analysis.plain, analysis.work.lettering.rigidities, False).free)) < degree
    ):
        return "stiffness", _fewer(degree, movements, "the stiffness method")
    return "force", f"With {redundants}, the force method is as short as any."


def resolve(analysis: Analysis) -> Virtual | None:
    """Returns the unit case with which compatibility is to be checked at the end."""
    work = analysis.work
    listed = named(work.problem, _METHODS)
    method, reason = (listed, "") if listed else _usual(analysis)
    if reason:
        with work.step("The method"):
            work.say(reason)
    work.uses(method)
    virtual = _METHODS[method](analysis)
    only_axial = method in ("force", "least-work") and not virtual
    if analysis.primary and analysis.primary.axial and (only_axial or not shares_evenly(work.problem)):
        share_axial_forces(analysis)
    return virtual
