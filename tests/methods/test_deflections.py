import random

import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

import tutor
from tests.support.labels import assert_labels_touch_nothing
from tests.support.oracle import Oracle
from tests.support.problems import assert_answers, beam, frame, headings, scenes, value, words
from tests.support.random_structures import (
    determinate,
    made_elastic,
    random_beam,
    random_frame,
    random_space_truss,
    random_truss,
)
from tutor.api.listing import methods_for
from tutor.cli.main import main

BEAM_METHODS = ["integration", "macaulay", "moment-area", "conjugate-beam"]
every_method = pytest.mark.parametrize("method", [*BEAM_METHODS, "virtual-work", "castigliano"])
SPAN = {"A": "pin", "B": "roller"}


@pytest.mark.parametrize("make", [random_beam, random_frame, random_truss, random_space_truss])
@settings(max_examples=settings().max_examples // 4)
@given(seed=st.integers(0, 10**9))
def test_all_methods_agree_with_each_other_and_with_the_independent_solver(make, seed):
    chance = random.Random(seed)
    plain = made_elastic(determinate(make, seed), chance)
    stretches = plain.kind != "beam" or any(not isinstance(held, str) and all(held) for held in plain.supports.values())
    movements = Oracle(plain, rigid=1e4).movements()
    asked = chance.sample(
        [name for name in movements if stretches or name[0] != "u"] or ["v(A)"], 1 + (len(movements) > 4)
    )
    asked = [name for name in asked if name in movements]
    problem = plain.problem(find=asked or "reactions", E=1000, A=100 if stretches else None, units="kN, m")
    problem.setdefault("I", 1)
    solutions = [tutor.solve(problem, method=method) for method in methods_for(problem)["slopes and deflections"]]
    margin = 2e-4 * max(map(abs, movements.values()), default=0) + 1e-7
    for name in asked:
        assert float(solutions[0].answers[name]) == pytest.approx(movements[name], abs=margin)
        assert all(abs(each.answers[name] - solutions[0].answers[name]) < 1e-20 for each in solutions)
    for scene in scenes(chance.choice(solutions)):
        assert_labels_touch_nothing(scene)


@settings(max_examples=settings().max_examples // 4)
@given(seed=st.integers(0, 10**9))
def test_the_greatest_deflection_is_the_same_by_each_method_and_beats_every_point(seed):
    plain = made_elastic(determinate(random_beam, seed), random.Random(seed))
    problem = plain.problem(find=["absmax(v)", "where(absmax(v))", "min(v)"], E=1000)
    problem.setdefault("I", 1)
    solutions = [tutor.solve(problem, method=each) for each in methods_for(problem)["slopes and deflections"][:4]]
    found = [[float(answer) for answer in each.answers.values()] for each in solutions]
    assert all(each == pytest.approx(found[0], abs=1e-12) for each in found)
    drops = [drop for name, drop in Oracle(plain, 1e9).movements().items() if name[0] == "v"]
    assert found[0][0] >= max(map(abs, drops), default=0) * (1 - 1e-3) - 1e-6
    assert all(each.render("latex") for each in solutions)


@every_method
def test_a_hinge_has_a_slope_on_each_side(method):
    solution = tutor.solve("hinge-slopes", method=method)
    expected = {
        "v(B)": "-P L^3/(6EI)",
        "theta(B-)": "-P L^2/(4EI)",
        "theta(B+)": "-P L^2/(6EI)",
        "v(C)": "-P L^3/(4EI)",
    }
    assert_answers(solution, expected)
    assert method in solution.methods


@every_method
def test_springs_and_a_turning_support(method):
    supports = {"A": "pin with rotational spring k"}
    assert_answers(
        beam({"A": 0, "B": "L"}, supports, ["P down at B", "A rotates c cw"], ["v(B)"], method=method),
        {"v(B)": "-P L^3/(3EI) - P L^2/k - c L"},
    )


@every_method
def test_functions_and_extremes_by_any_method(method):
    find = ["v_AB(x)", "absmax(v)", "max(theta)"]
    solution = beam({"A": 0, "B": "L"}, SPAN, ["q down from A to B"], find, method=method)
    curve = "-q x (L^3 - 2L x^2 + x^3)/(24EI)"
    assert_answers(solution, {"v_AB(x)": curve, "absmax(v)": "5q L^4/(384EI)", "max(theta)": "q L^3/(24EI)"})


@pytest.mark.parametrize("method", ["integration", "moment-area", "conjugate-beam"])
def test_the_greatest_deflection_in_symbols(method):
    points = {"A": 0, "C": "L - b", "B": "L"}
    solution = beam(points, SPAN, ["P down at C"], ["min(v)"], assume=["b < L/2"], method=method)
    sizes = {value(name): size for name, size in {"P": 1, "E": 1, "I": 1, "L": 5, "b": 1}.items()}
    assert float(solution.answers["min(v)"].subs(sizes)) == pytest.approx(-(24**1.5) / (9 * 3**0.5 * 5))


@pytest.mark.parametrize("method", ["moment-area", "conjugate-beam", "virtual-work"])
def test_a_curve_that_no_shape_fits(method):
    solution = beam({"A": 0, "B": "L"}, SPAN, ["q sin(pi x/L) down from A to B"], ["v(L/2)"], method=method)
    assert_answers(solution, {"v(L/2)": "-q L^4/(pi^4 EI)"})


def test_a_function_along_a_frames_member():
    points = {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"]}
    solution = frame(points, ["AB", "BC"], {"A": "fixed"}, ["P down at C"], ["v_BC(x)"])
    assert_answers(solution, {"v_BC(x)": "-P x (L h + L x/2 - x^2/6)/(EI)"})


def test_answers_come_over_ei_and_then_in_millimetres():
    text = words(tutor.solve("off-centre-load"))
    assert "= −288 kN·m³/EI" in text
    assert "EI = (200 × 10⁶)(120 × 10⁻⁶) = 24 000 kN·m²" in text
    assert "v_B = 12 mm ↓" in text


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("stepped-cantilever", "The tangent at A is level"),
        ("symmetric-girder", "By symmetry"),
        ("off-centre-load", "No tangent is known"),
    ],
)
def test_the_reference_tangent_is_chosen_with_a_reason(name, reason):
    assert reason in words(tutor.solve(name))


def test_more_than_three_segments_get_macaulays_brackets():
    assert "macaulay" in tutor.solve("macaulay").methods
    assert "macaulay" not in tutor.solve("two-segments").methods


def test_with_no_method_named_the_choice_is_explained():
    assert "The method" in headings(tutor.solve("conjugate-beam"))
    assert "conjugate-beam" in tutor.solve("conjugate-beam").methods


def test_temperature_misfit_and_settlement():
    assert_answers(tutor.solve("warm-truss"), {"v(B)": "0.004 + 0.003 - 0.005"})


def test_the_command_lists_the_methods_that_fit():
    listed = CliRunner().invoke(main, ["methods", "frame-sway"]).output
    assert "virtual-work, castigliano" in listed
    assert "moment-area" not in listed


def test_design_rejects_the_roots_outside_the_structure():
    solution = tutor.solve("best-overhang")
    assert_answers(solution, {"a": "(sqrt(2) - 1) L/2"})
    assert "is rejected" in words(solution)


@pytest.mark.parametrize(
    ("design", "cause"),
    [
        ({"unknown": "I", "such that": "v(B) = 0.01"}, "check the sign"),
        ({"unknown": "z", "such that": "v(B) = -0.01"}, "one symbol of the problem"),
        ({"unknown": "I", "such that": "v(B) = M(A)"}, "different kinds"),
        ({"unknown": "I"}, "needs its `such that`"),
    ],
)
def test_a_design_that_cannot_be_met_or_read_is_refused(design, cause):
    with pytest.raises(tutor.TutorError, match=cause):
        beam({"A": 0, "B": 2}, {"A": "fixed"}, ["3 down at B"], E=1000, design=design)


def test_reactions_that_are_found_anyway_serve_the_nearer_origin():
    points, loads = {"A": [0, 0], "B": [3, 4], "C": [8, 4], "D": [8, 0]}, ["16 down from B to C", "10 right at B"]
    solution = frame(points, ["AB", "BC", "CD"], {"A": "pin", "D": "roller"}, loads, ["u(D)", "theta(B)"])
    assert "AB, x from A: M = 10(4x/5) + 20(3x/5) = 20x" in words(solution)


def test_the_moment_is_derived_before_it_is_integrated():
    solution = beam({"A": 0, "B": "L/2", "C": "L"}, {"C": "fixed"}, ["w down from A to B"], ["elastic curve"])
    assert "M_BC(x) = −wL²/8 − (wL/2)(x − L/2)" in words(solution).split("Integrating twice")[0]


def test_a_curved_conjugate_load_is_drawn_in_its_shapes():
    loads, supports = ["10 down at A", "8 down from B to D"], {"B": "pin", "D": "roller"}
    solution = beam({"A": 0, "B": 2, "C": 5, "D": 8}, supports, loads, ["v(A)", "v(C)"], method="conjugate-beam")
    assert "The load, in the shapes of the table." in words(solution)
    assert "A₃ parabolic spandrel on BC ½(−8)(3)² = −36" in words(solution)
