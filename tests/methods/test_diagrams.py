import pytest
import sympy as sp

import tutor
from tests.support.problems import assert_answers, beam, frame, headings, scenes, value, words
from tutor.document.scene import Path
from tutor.render.math_text import plain_math

SPAN = {"A": "pin", "B": "roller"}
methods = pytest.mark.parametrize("method", ["sections", "areas"])


def at(answer, **numbers):
    return float(answer.subs({value(name): number for name, number in numbers.items()}))


@methods
def test_a_triangular_load_has_its_exact_peak(method):
    find = ["max(M)", "where(max(M))", "V_AB(x)"]
    solution = beam({"A": 0, "B": "L"}, SPAN, ["0 to w down from A to B"], find, method=method)
    expected = {"max(M)": "sqrt(3) w L^2/27", "where(max(M))": "L/sqrt(3)", "V_AB(x)": "wL/6 - w x^2/(2L)"}
    assert_answers(solution, expected)
    assert method in solution.methods


@methods
def test_a_sine_load(method):
    solution = tutor.solve("sine-load", method=method)
    assert_answers(solution, {"M_AB(x)": "q0 L^2 sin(pi x/L)/pi^2", "where(max(M))": "L/2"})


@methods
def test_extremes_at_a_jump_and_on_a_stretch_that_is_zero(method):
    find = ["max(M)", "where(max(M))", "min(M)", "where(min(M))", "absmax(V)", "M(B)"]
    solution = beam({"A": 0, "B": 2, "C": 5}, {"C": "fixed"}, ["7 ccw at B"], find, method=method)
    expected = {"max(M)": 0, "where(max(M))": 0, "min(M)": -7, "where(min(M))": 2, "absmax(V)": 0, "M(B+)": -7}
    assert_answers(solution, expected)


@methods
def test_an_open_order_gives_each_case_with_its_condition(method):
    solution = beam({"A": 0, "C": "a", "B": "L"}, SPAN, ["P down at C"], ["absmax(V)"], method=method)
    assert [at(solution.answers["absmax(V)"], P=10, L=5, a=a) for a in (1, 3.5)] == pytest.approx([8, 7])
    assert "if L ≥ 2a" in words(solution)


@methods
def test_a_peak_that_may_lie_outside_its_segment(method):
    loads = ["q down from A to B", "M ccw at B"]
    answers = beam({"A": 0, "B": "L"}, SPAN, loads, ["max(M)", "where(max(M))"], method=method).answers
    for couple, peak, place in ((2, 3.125, 2.5), (9, 9, 4)):
        sizes = {"q": 1, "L": 4, "M": couple}
        assert [at(answers[name], **sizes) for name in ("max(M)", "where(max(M))")] == pytest.approx([peak, place])


def test_given_values_decide_what_governs():
    solution = beam({"A": 0, "C": "a", "B": "L"}, SPAN, ["P down at C"], ["absmax(V)"], given={"a": 4, "L": 5})
    assert_answers(solution, {"absmax(V)": "4P/5"})


def test_an_extreme_with_no_closed_form_asks_for_values():
    loads = ["q x^2/L^2 down from A to B", "P down at C"]
    with pytest.raises(tutor.TutorError, match="add `given`"):
        beam({"A": 0, "B": "L", "C": "2L"}, SPAN, loads, ["max(M)"])
    assert "max(V)" in beam({"A": 0, "B": "L", "C": "2L"}, SPAN, loads, ["diagrams"]).answers


@methods
def test_a_frames_function_is_measured_from_the_point_named_first(method):
    points, find = {"A": [0, 0], "B": [0, 2], "C": [0, 5]}, ["M_BC(x)", "M_CA(x)", "where(min(M_BC))"]
    solution = frame(points, ["AC"], {"A": "fixed"}, ["P right at C"], find, method=method)
    assert_answers(solution, {"M_BC(x)": "P(x - 3)", "M_CA(x)": "P x", "where(min(M_BC))": 0})


def test_a_function_across_a_change_of_law_is_refused():
    with pytest.raises(tutor.TutorError, match="changes at x = 2"):
        beam({"A": 0, "B": 6}, SPAN, ["3 down at 2"], ["M_AB(x)"])


def test_a_frame_is_taken_apart_and_a_joint_is_checked():
    titles = headings(tutor.solve("portal-frame"))
    assert {"Member AB", "Member CD", "Check, joint C"} <= set(titles)


def test_end_moments_as_a_group():
    answers = frame(
        {"A": [0, 0], "B": [0, 3], "C": [2, 3]}, ["AB", "BC"], {"A": "fixed"}, ["5 down at C"], ["end moments"]
    ).answers
    assert answers == {"M_AB": 10, "M_BA": -10, "M_BC": 10, "M_CB": 0}


def test_the_steps_tell_the_degrees_the_bending_and_the_inflection_points():
    text = words(tutor.solve("gerber-beam"))
    assert "AB uniform straight, falling parabola, with a trough" in text  # It is drawn on the tension side.
    assert "parabola, with a crest" in words(tutor.solve("gerber-beam", conventions={"moment": "compression"}))
    assert "It has inflection points at x₃ and x₄" in text
    assert "At C and D a hinge lets it kink" in text


def test_the_elastic_curve_is_drawn_true():
    """The deflection at the middle of a uniformly loaded cantilever is 17/48 of that at its tip."""
    solution = beam({"A": 0, "B": "L"}, {"A": "fixed"}, ["q down from A to B"], ["diagrams"])
    (curve,) = [each.points for each in scenes(solution)[-1].shapes if isinstance(each, Path) and each.width == 1.3]
    root, middle, tip = curve[0].imag, curve[len(curve) // 2].imag, curve[-1].imag
    assert tip < root
    assert (middle - root) / (tip - root) == pytest.approx(17 / 48)


def test_conventions_change_the_page_and_not_the_answers():
    usual, other = (
        tutor.solve("floor-beam", conventions=each)
        for each in ({}, {"moment": "tension", "shear": "S", "decimal": "comma"})
    )
    assert usual.answers == other.answers
    assert "x₁ = 2,3333 m" in words(other)
    assert "S_AB(x) = 14 kN" in words(other)

    def rise_of_peak(solution):
        heights = {plain_math(label.math): label.anchor.imag for label in scenes(solution)[-1].labels}
        return sp.sign(heights["−12"] - heights["M (kN·m)"])

    assert (rise_of_peak(usual), rise_of_peak(other)) == (-1, 1)


def test_an_unknown_convention_is_refused():
    with pytest.raises(tutor.TutorError, match="write V or Q or S"):
        tutor.solve("floor-beam", conventions={"shear": "T"})


def test_the_greatest_axial_force_of_a_frame_may_be_in_a_bar():
    points = {"A": [0, 0], "B": [0, 2], "C": [0, 5], "D": [4, 5], "E": [6, 5]}
    crane = {"kind": "frame", "points": points, "members": ["AC", "CE"], "bars": ["BD"], "hinges": ["C"]}
    crane |= {"supports": {"A": "fixed"}, "loads": ["12 down at E"], "find": ["absmax(N)", "max(N)", "min(N)"]}
    assert_answers(tutor.solve(crane), {"absmax(N)": 30, "max(N)": 24, "min(N)": -30})
    assert tutor.check(crane, ["absmax(N) = 30"]).results[0]["verdict"] == "correct"


def test_a_constant_extreme_runs_past_a_point_where_nothing_changes_it():
    points, loads = {"A": [0, 0], "F": [0, 2], "B": [0, 5], "C": [1, 5]}, ["1 right at F", "40 down at C"]
    solution = frame(points, ["AB", "BC"], {"A": "fixed"}, loads, ["diagrams"])
    assert "|N|_max = 40 everywhere in AB" in words(solution)
