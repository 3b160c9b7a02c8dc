"""Words and marks without which a right solution could be read wrongly."""

import pytest

import tutor
from tests.support.problems import scenes
from tutor.document.scene import Disc
from tutor.figures.view import view_of
from tutor.render.math_text import plain_math


def page(problem):
    return " ".join(tutor.solve(problem).render("text").split())


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        ("king-post", "AC is continuous through B. Only AD, BD and CD change in length"),
        ("two-wheels", "8 kip from A to C and from D to B"),
        ("two-wheels", "48 kip·ft from C to D"),
        ("two-wheels", "M(D) = 48 + (0)("),
        ("central-load", "P/2 from A to B"),
        ("fink-roof", "This axis has the run −4 and the rise 3"),
        ("truss-deflection", "across AD"),
        ("walled-two-spans", "No load acts along the beam, so it carries no axial force"),
        ("swaying-bent", "only its other equations are a check"),
        ("one-span-loaded", "qL/16 ↓ = 5 kN ↓"),
        ("floor-girder", "Section just right of B, left part"),
        ("reversing-diagonal", "34.17 kN (C)"),
        ("chequerboard", "it rises from H to J"),
        ("patterned-floor", "B, left"),
        ("best-overhang", "only if L ≥ 4a."),
    ],
)
def test_a_page_says(problem, words):
    assert words in page(problem)


def test_axial_strain_is_not_mentioned_where_statics_alone_is_asked():
    assert "axial strain" not in page("jib-crane")


def test_a_pin_stands_beside_the_member_that_it_leaves_whole():
    solution = tutor.solve("king-post")
    joint = view_of(solution._problem)(solution._problem.structure.points["B"])
    pins = [each for each in next(iter(scenes(solution))).shapes if isinstance(each, Disc)]
    (pin,) = [each for each in pins if abs(each.centre - joint) < 10]
    assert pin.centre.imag + pin.radius < joint.imag - 2


def test_a_corner_of_stacked_shapes_has_their_whole_height():
    labels = {plain_math(label.math) for scene in scenes(tutor.solve("overhang-by-parts")) for label in scene.labels}
    assert "−60/EI" in labels


def test_a_symbolic_distribution_of_four_spans_is_one_table():
    assert page("four-equal-spans").count("FEM ") == 1


def test_a_symbolic_distribution_sums_to_its_exact_answer():
    beam = {
        "kind": "beam",
        "points": {"A": 0, "B": "L", "C": "3L", "D": "4L"},
        "supports": {"A": "fixed", "B": "roller", "C": "roller", "D": "roller"},
        "loads": ["q down from B to C"],
        "find": ["end moments"],
        "method": "moment-distribution",
    }
    assert "Sum −0.1379" in page(beam)  # 4/29


def test_a_cosine_between_two_slopes_has_its_root_reduced():
    truss = {
        "kind": "truss",
        "points": {"A": [0, 0], "B": [7, 0], "C": [4, 3]},
        "members": ["AC", "BC"],
        "supports": {"A": "pin", "B": "pin"},
        "loads": ["10 down at C"],
    }
    assert "7/(5√2)" in page(truss)
    assert "√50" not in page(truss)


def test_the_greatest_shear_is_tried_only_beside_supports_and_with_no_empty_share():
    beam = {
        "kind": "beam",
        "points": {"A": 0, "B": 8, "C": 10},
        "supports": {"A": "pin", "B": "roller"},
        "live": {"uniform": 6},
        "find": ["absmax(V)"],
    }
    assert "V(B⁺)" in page(beam)
    assert "V(C⁻)" not in page(beam)
    assert "8 + 0" not in page(beam)
