"""The methods by name, and which of them fit a structure."""

from collections.abc import Callable, Collection, Mapping
from typing import TypeVar

from tutor.algebra.calculus import coefficients
from tutor.errors import TutorError
from tutor.mechanics.assembly import assemble
from tutor.mechanics.rigidity import axial
from tutor.mechanics.skeleton import Skeleton
from tutor.mechanics.spans import beam_spans, beam_supports, is_prismatic, slides_on_a_slope
from tutor.mechanics.stability import analyse
from tutor.mechanics.storeys import Storeys
from tutor.mechanics.symmetry.mirror import mirror_of
from tutor.methods.arches.limits import refuse_unfit_questions
from tutor.methods.diagrams.areas import by_areas
from tutor.methods.diagrams.sections import by_sections
from tutor.methods.statics.axial import shares_evenly
from tutor.methods.trusses.force_triangle import method_of_force_triangles
from tutor.methods.trusses.joints import method_of_joints
from tutor.methods.trusses.sections import method_of_sections
from tutor.methods.trusses.working import TrussWork
from tutor.model.loads import SpreadLoad
from tutor.model.problem import Problem
from tutor.model.quantities import Influence

Method = TypeVar("Method")
TRUSS_METHODS: dict[str, Callable[[TrussWork], None]] = {
    "force-triangle": method_of_force_triangles,
    "joints": method_of_joints,
    "sections": method_of_sections,
}
DIAGRAM_METHODS = {"sections": by_sections, "areas": by_areas}
STAGES = {
    "reactions": ("equilibrium",),
    "truss forces": ("joints", "sections", "force-triangle"),
    "diagrams": ("sections", "areas"),
    "slopes and deflections": (
        "integration",
        "macaulay",
        "moment-area",
        "conjugate-beam",
        "virtual-work",
        "castigliano",
    ),
    "indeterminate structures": (
        "force",
        "least-work",
        "three-moment",
        "slope-deflection",
        "moment-distribution",
        "stiffness",
    ),
    "influence lines": ("equilibrium", "muller-breslau", "force"),
    "estimates": ("portal", "cantilever", "inflection-points"),
    "before any of them": ("symmetry",),
}
INDETERMINATE_METHODS = STAGES["indeterminate structures"]
SHORTCUTS = (*STAGES["estimates"], "symmetry")
_AVAILABLE = (*dict.fromkeys(method for methods in STAGES.values() for method in methods), "gauss-jordan")
_FOR_ARCHES = ("equilibrium", "sections", "virtual-work", "castigliano", "force", "least-work", "gauss-jordan")
_KINDS = {
    **dict.fromkeys(("joints", "force-triangle"), ("trusses", {"truss"})),
    **dict.fromkeys(("integration", "macaulay", "moment-area", "conjugate-beam", "three-moment"), ("beams", {"beam"})),
    **dict.fromkeys(("areas", "slope-deflection", "moment-distribution"), ("members that bend", {"beam", "frame"})),
    **dict.fromkeys(STAGES["estimates"], ("building frames", {"frame"})),
}


def why_not(method: str, problem: Problem) -> str | None:
    structure = problem.structure
    if structure.arches and method not in _FOR_ARCHES:
        return f"the method {method} is for straight members, and {structure.arches[0].name} is curved"
    if method in _KINDS and structure.kind not in _KINDS[method][1]:
        return f"the method {method} is for {_KINDS[method][0]}, and this is a {structure.kind}"
    if method in ("sections", "force-triangle", "symmetry") and structure.in_space:
        return f"the method {method} is for plane structures, and this truss is in space"
    if method in STAGES["slopes and deflections"][:4] and slides_on_a_slope(problem):
        return f"the method {method} knows only of bending, and this beam also slides on a sloping roller"
    if method in ("force", "least-work", "three-moment") and not analyse(assemble(problem)).degree:
        return f"the method {method} is for indeterminate structures, and this {structure.noun} has no redundant"
    if method == "three-moment" and (obstacle := _not_continuous(problem)):
        return f"the three-moment equation is for a continuous beam on rigid supports, and {obstacle}"
    if method in ("slope-deflection", "moment-distribution") and (obstacle := _not_only_bending(problem)):
        return f"the method {method} knows only of members that bend between joints, and {obstacle}"
    if method == "symmetry" and (obstacle := mirror_of(problem).fault()):
        return f"the method symmetry needs a structure that is its own mirror image, and {obstacle}"
    if method in STAGES["estimates"] and (obstacle := Storeys(problem).fault()):
        return f"the method {method} is for rigid frames of columns and girders, and {obstacle}"
    functions = (load.function for load in problem.loads if isinstance(load, SpreadLoad) and load.function is not None)
    if method == "macaulay" and not all(map(coefficients, functions)):
        return "Macaulay's brackets need loads that are polynomials in x"
    return None


def _not_only_bending(problem: Problem) -> str | None:
    structure = problem.structure
    stretching = [each for each in (*structure.bars, *structure.segments) if axial(structure, each) is not None]
    if slides_on_a_slope(problem) or (stretching and not shares_evenly(problem)):
        return f"{stretching[0].member} stretches" if stretching else "this beam slides on a sloping roller"
    if sprung := [
        each.point for each in structure.supports if any(held.stiffness is not None for held in each.restraints)
    ]:
        return f"{sprung[0]} is on a spring"
    if slipping := [each for each in structure.releases if each.freedom != "moment"]:
        return f"this one has a {slipping[0].freedom} release".replace("a axial", "an axial")
    return None if Skeleton(assemble(problem)).spans else "this one is all overhang"


def _not_continuous(problem: Problem) -> str | None:
    structure = problem.structure
    held = [structure.support_at[point] for point in beam_supports(problem)]
    if structure.hinges or any(each.freedom != "axial" for each in structure.releases):
        return "this one has a hinge or release"
    for support in held:
        if any(each.stiffness is not None for each in support.restraints):
            return f"{support.point} is on a spring"
        if not any(way.legs.y != 0 for way in support.directions):
            return f"{support.point} is free to deflect"
    if slides_on_a_slope(problem):
        return "this one slides on a sloping roller"
    anchored = sum(any(way.legs.x != 0 for way in each.directions) for each in held) > 1
    if anchored and not shares_evenly(problem) and any(axial(structure, each) for each in structure.segments):
        return "the forces along this one depend on how it stretches"
    if stepped := [span.name for span in beam_spans(problem) if not is_prismatic(structure, span)]:
        return f"each span must have one EI, which {stepped[0]} has not"
    return (
        "this one has no unknown support moment" if len(held) + sum(each.holds_rotation for each in held) < 3 else None
    )


def fitting_methods(problem: Problem) -> dict[str, list[str]]:
    """By stage."""
    stages = {stage: [each for each in methods if not why_not(each, problem)] for stage, methods in STAGES.items()}
    del stages["diagrams" if problem.structure.kind == "truss" else "truss forces"]
    if not (problem.live or problem.deck or any(isinstance(each.quantity, Influence) for each in problem.questions)):
        del stages["influence lines"]
    return {stage: methods for stage, methods in stages.items() if methods}


def refuse_unfit_methods(problem: Problem) -> None:
    """A list may hold methods for other structures, as long as one of them fits this one."""
    refuse_unfit_questions(problem)
    reasons = [why_not(method, problem) for method in problem.methods]
    if reasons and all(reasons):
        fitting = ", ".join(method for method in _AVAILABLE[:-1] if not why_not(method, problem))
        raise TutorError(f"{reasons[0]}; the methods that fit are {fitting}", problem.lines.get("method"))


def named(problem: Problem, stage: Collection[str]) -> str | None:
    """The first method listed that fits this stage. A force triangle is a way of doing joints, so goes before them."""
    listed = [method for method in problem.methods if method in stage and not why_not(method, problem)]
    return min(listed, key=lambda method: method != "force-triangle", default=None)


def estimates(problem: Problem) -> bool:
    """Whether its answers are estimates, whose moments fit no deflected shape."""
    return named(problem, SHORTCUTS) in STAGES["estimates"]


def estimate_named(problem: Problem) -> str:
    """In words, for the statement: other assumptions would give other answers."""
    told = {"inflection-points": "assumed inflection points"}
    fitting = [each for each in problem.methods if each in STAGES["estimates"] and not why_not(each, problem)]
    return " and ".join(told.get(each, f"the {each} method") for each in fitting) if estimates(problem) else ""


def choose(problem: Problem, stage: Mapping[str, Method], usual: str) -> Method:
    return stage[named(problem, stage) or usual]
