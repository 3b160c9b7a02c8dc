from fractions import Fraction

import pytest

import tutor
from tests.support.problems import assert_answers, beam, frame, words
from tutor.api.checking import Exercise
from tutor.api.practice import Practice
from tutor.document.blocks import Table
from tutor.render.math_text import plain_text

METHODS = ["slope-deflection", "moment-distribution", "stiffness"]
PORTAL = ({"A": [0, 0], "B": [0, "L"], "C": ["L", "L"], "D": ["L", 0]}, ["AB", "BC", "CD"])
TWO_SPANS = {
    "kind": "beam",
    "points": {"A": 0, "B": 6, "C": 10},
    "supports": {"A": "fixed", "B": "roller", "C": "roller"},
    "loads": ["12 down from A to B"],
    "find": ["M_AB", "M_BA"],
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("sense", ["clockwise", "counter-clockwise"])
def test_a_portal_that_sways_in_either_convention(method, sense):
    find, more = ["M_AB", "M_BA", "u(B)", "theta(B)"], {"method": method, "conventions": {"end moments": sense}}
    solution = frame(*PORTAL, {"A": "fixed", "D": "fixed"}, ["P right at B"], find, **more)
    assert_answers(
        solution, {"M_AB": "2P L/7", "M_BA": "3P L/14", "u(B)": "5P L^3/(84EI)", "theta(B)": "-P L^2/(28EI)"}
    )
    assert solution.methods[0] == method


@pytest.mark.parametrize("method", METHODS)
def test_spans_of_two_lengths_in_symbols(method):
    points, supports = {"A": 0, "B": "a", "C": "a + b"}, {"A": "pin", "B": "roller", "C": "roller"}
    solution = beam(points, supports, ["q down from A to B"], ["M(B)"], method=method)
    assert_answers(solution, {"M(B)": "-q a^3/(8(a + b))"})


@pytest.mark.parametrize("method", METHODS)
def test_a_load_with_no_formula_is_integrated(method):
    walls = {"A": "fixed", "B": "fixed"}
    solution = beam({"A": 0, "B": "L"}, walls, ["q sin(pi x/L) down from A to B"], ["M_AB"], method=method)
    assert_answers(solution, {"M_AB": "2q L^2/pi^3"})
    assert "∫" in words(solution)


@pytest.mark.parametrize("method", METHODS)
def test_a_couple_beside_a_hinge_and_the_forces_of_its_pin(method):
    points, walls = {"A": [0, 0], "B": [3, 4], "C": [8, 4]}, {"A": "fixed", "C": "fixed"}
    arguments = (
        points,
        ["AB", "BC"],
        walls,
        ["7 ccw at B on AB", "2 down from A to B"],
        ["B_x on AB", "B_y on BC", "diagrams"],
    )
    by_forces, found = (frame(*arguments, hinges=["B"], method=each).answers for each in ("force", method))
    assert found == by_forces


def tables(solution):
    return [each for each in solution._document("full").blocks() if isinstance(each, Table) and each.rules]


def number(cell):
    return Fraction(plain_text(cell).replace("−", "-").replace("\u2009", "") or 0)


def test_the_tables_columns_add_up_to_the_final_moments():
    solution = tutor.solve("balcony-girder")
    (table,) = tables(solution)
    sums = dict(zip(map(plain_text, table.header[1:]), map(number, table.total[1:]), strict=True))
    assert [sum(number(row[n]) for row in table.rows[1:]) for n in range(1, len(table.header))] == list(sums.values())
    for end in ("AB", "BA", "DB", "ED"):
        assert round(sums[end], 2) == -round(Fraction(str(solution.answers[f"M_{end}"])), 2)


def test_a_wide_table_is_split_between_joints():
    points = {f"P{n}": 5 * n for n in range(10)}
    supports = dict.fromkeys(points, "roller") | {"P0": "pin"}
    parts = tables(beam(points, supports, ["7 down from P0 to P4"], ["P0_y"], method="moment-distribution"))
    assert len(parts) > 1
    assert sum(len(each.header) - 1 for each in parts) == 18


def test_the_method_with_the_fewest_unknowns_is_the_default():
    walls = beam({"A": 0, "B": 4, "C": 9}, {"A": "fixed", "B": "roller", "C": "fixed"}, ["3 down at 2"], ["B_y"])
    assert walls.methods[0] == "slope-deflection"
    assert frame(*PORTAL, {"A": "pin", "D": "pin"}, ["P right at B"], ["A_x"]).methods[0] == "force"


# By hand: the fixed-end moments are ±36, and the factors at B are 8/17 and 9/17.
@pytest.mark.parametrize(
    ("line", "mistake"),
    [
        ("M_BA = -21.60", "pinned-stiffness"),
        ("M_AB = 36.00", "carry-over"),
        ("M_BA = -28.59", "fixed-end-formula"),
        ("M_AB = -27.53", "fixed-end-sign"),
    ],
)
def test_the_slips_of_these_methods_are_named(line, mistake):
    assert tutor.check(TWO_SPANS, [line]).results[0]["mistake"] == mistake


def test_a_sway_that_is_ignored_is_named():
    points, members = PORTAL
    problem = {"kind": "frame", "points": points | {"E": ["L/4", "L"]}, "members": members, "loads": ["P down at E"]}
    problem |= {"supports": {"A": "fixed", "D": "fixed"}, "find": ["M_AB"]}
    braced = tutor.solve(problem | {"supports": problem["supports"] | {"C": "roller reacting right"}})
    assert tutor.check(problem, [f"M_AB = {braced.answers['M_AB']}"]).results[0]["mistake"] == "sway-ignored"


def test_a_hint_shows_the_table_and_the_matrices():
    for name, shown in (("balcony-girder", "Carry-over"), ("guyed-joint", "S = ")):
        session, hints = Practice(Exercise(name)), []
        while (hint := session.hint()).level:
            hints += [str(hint)] * (hint.level == 3)
        assert any(shown in each for each in hints)


def test_a_spring_beside_a_column_that_does_not_shorten_takes_nothing():
    held = {"A": "fixed", "B": "spring k reacting down", "C": "roller"}
    points = {"A": [0, 0], "B": [0, "L"], "C": ["L", "L"]}
    solution = frame(points, ["AB", "BC"], held, ["P down at B"], ["reactions"], method="stiffness")
    assert_answers(solution, {"A_y": "P", "B_y": 0})


@pytest.mark.parametrize("method", METHODS[:2])
def test_a_walls_reaction_is_written_only_where_more_than_end_moments_is_asked(method):
    assert "M_A =" not in words(tutor.solve(TWO_SPANS, method=method))
    assert "M_A = M_AB" in words(tutor.solve(TWO_SPANS | {"find": ["A_y"]}, method=method))


def test_a_truss_by_stiffness_is_checked_at_a_free_joint():
    assert "Check, joint" in words(tutor.solve("three-bar-hanger", method="stiffness"))


def test_a_sloping_leg_ties_its_movements_in_an_equation():
    points = {"A": [0, 0], "B": [3, 4], "C": [9, 4], "D": [9, 0]}
    supports, more = {"A": "fixed", "D": "pin"}, {"method": "slope-deflection"}
    text = words(frame(points, ["AB", "BC", "CD"], supports, ["40 right at B"], ["M_AB"], **more))
    assert "along AB: (3/5)(u_B − u_A) + (4/5)(v_B − v_A) = 0" in text
    assert "ψ_AB = (−(4/5)(Δ) + (3/5)(−0.75Δ))/5 = −0.25Δ" in text
