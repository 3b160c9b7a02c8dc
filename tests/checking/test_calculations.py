"""Marking sections and loads on buildings. Each wrong value was worked out apart from the tutor, with its slip."""

from functools import cache

import pytest
from click.testing import CliRunner

import tutor
from tutor.api.checking import Exercise
from tutor.cli.main import main

CHANNEL = """
kind: section
units: N, mm
shapes:
  - {shape: rectangle, width: 160, height: 100}
  - {shape: rectangle, width: 120, height: 80, corner: [20, 0], hole: yes}
V: 90 kN
M: 2 kN*m
"""
FLAT_ROOF = "kind: snow\nunits: lb, ft\np_g: 20"
exercise = cache(Exercise)


def marks(problem, *lines):
    return [each["mistake"] or each["verdict"] for each in exercise(problem).check(lines).results]


@pytest.mark.parametrize(
    ("problem", "line", "expected"),
    [
        (CHANNEL, "A = 64 cm^2", "correct"),
        (CHANNEL, "ȳ = 65 mm", "correct"),
        (CHANNEL, "6400 ybar = 16000(50) - 9600(40)", "correct"),
        (CHANNEL, "σ(top) = 12.04 MPa (C)", "correct"),
        (CHANNEL, "tau(80) = 7.74 MPa", "correct"),
        (CHANNEL, "Ibar_x = 5.81e6 mm^3", "dimension"),
        (CHANNEL, "area = 25600", "hole-added"),
        (CHANNEL, "ybar = 35", "origin"),
        (CHANNEL, "I = 8.213e6", "parallel-axis-omitted"),
        (CHANNEL, "I_x = 5.813e6", "wrong-axis"),
        (CHANNEL, "tau(80-) = 7.741", "width"),
        (CHANNEL, "tau(30) = 46.44", "width"),
        (CHANNEL, "Q(80) = 32000", "arm"),
        (CHANNEL, "max(tau) = 14.06", "average-shear"),
        (CHANNEL, "sigma(top) = 12.04 MPa tension", "sign"),
        (CHANNEL, "tau(200) = 1", "unreadable"),
        ("tee-in-symbols", "Ibar_x = 17a^4/3", "parallel-axis-omitted"),
        ("tee-in-symbols", "ybar = 3.25a", "correct"),
        ("unequal-angle", "theta_p = 23.8°", "correct"),
        ("unequal-angle", "theta_p = 47.54°", "half-omitted"),
        ("cast-iron-beam", "I = 33.1e6 mm^4", "correct"),
        ("cast-iron-beam", "I = 10.595e6 mm^4", "parallel-axis-omitted"),
        ("cast-iron-beam", "sigma(top) at B = 16.83 MPa", "correct"),
        ("cast-iron-beam", "σ(bottom at B) = 37.5 MPa (C)", "correct"),
        ("cast-iron-beam", "B_y = 30.25 kN down", "sign"),
        ("steel-floor", "w_L(BE) = 900 lb/ft down", "tributary-width"),
        ("steel-floor", "w_D(BE) = 612.5", "load-omitted"),
        ("steel-floor", "R_L(BE at E) = 9.9 kip", "resultant"),
        ("two-way-slab", "R(AB at A) = 19.2", "resultant"),
        ("wind-on-a-gable", "q_h = 25.15 psf", "factor-omitted"),
        ("wind-on-a-gable", "K_h = 0.937", "height"),
        (FLAT_ROOF, "p_f = 14 psf", "minimum-ignored"),
    ],
)
def test_a_line_is_marked_and_its_slip_named(problem, line, expected):
    assert marks(problem, line) == [expected]


def test_an_error_is_carried_forward():
    assert marks(CHANNEL, "Ibar_x = 5e6", "tau(80-) = 36", "Q(80) = 80000") == ["wrong", "follows", "correct"]
    assert marks("steel-floor", "q_D = 70", "w_D(CF) = 365.0") == ["wrong", "follows"]


def test_the_answer_is_revealed_only_on_request():
    assert "65" not in str(tutor.check(CHANNEL, "ybar = 35"))
    assert "65 mm" in str(tutor.check(CHANNEL, "ybar = 35", reveal=True))


def test_hints_pass_over_what_is_right():
    assert "Area and centroid" in str(tutor.hint("tee-section"))
    assert "Moment of inertia about x" in str(tutor.hint("tee-section", ["area = 13200", "xbar = 90", "ybar = 165.5"]))


@pytest.mark.parametrize("kind", ["section", "floor", "wind", "snow"])
def test_a_starter_is_drawn_and_solved_by_its_method(kind, tmp_path):
    path = tmp_path / "start.yaml"
    CliRunner().invoke(main, ["new", kind, str(path)])
    assert tutor.draw(path, "tikz").count("\\path") + tutor.draw(path, "tikz").count("\\draw") > 5
    (method,) = tutor.solve(path).methods
    assert method in CliRunner().invoke(main, ["methods", str(path)]).output


def test_a_bar_over_a_letter_is_an_accent_in_every_format():
    solution = tutor.solve("tee-section")
    assert r"\Sigma \bar{I}_{x}" in solution.render("latex") and "0304" not in solution.render("latex")
    assert '<mi>y</mi></mrow><mo stretchy="false"' in solution.render("html")


def test_a_quiz_has_its_units_and_its_slips(tmp_path):
    varied = (
        CHANNEL.replace("90 kN", "V")
        + "vary: {V: 10 to 90 kN step 10}\nrequire: [max(tau) > 15]\nfind: [Ibar_x, max(tau)]"
    )
    tutor.sheet([varied, "snow-on-a-barn"], tmp_path, variants=2, format="moodle")
    quiz = next(tmp_path.glob("*.xml")).read_text(encoding="utf-8")
    assert "MPa" in quiz and "parallel-axis terms are left out" in quiz and "importance factor" in quiz
    shears = [
        row.split(",")[3] for row in (tmp_path / "answers.csv").read_text(encoding="utf-8").splitlines() if ",V," in row
    ]
    assert len(shears) == 2 and all(float(each) >= 50000 for each in shears)
