import random
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tutor
from tests.support.oracle import Oracle
from tests.support.problems import assert_answers, beam, words
from tests.support.random_structures import (
    determinate,
    indeterminate,
    random_beam,
    random_continuous_beam,
    random_truss,
)

SEEDS = st.integers(0, 10**6)
SIMPLE = {"A": "pin", "B": "roller"}


def unloaded(plain):
    return replace(plain, forces=[], couples=[], spreads=[], settlements={})


def under(plain, *forces):
    return Oracle(replace(plain, forces=[(point, (0, -size)) for point, size in forces]), axial=1e10, rigid=10)


def upright(plain):
    """Sloping rollers and releases make a beam's answers depend on EA, or on the side of a point."""
    return not plain.releases and all(isinstance(each, str) or each == (0, 1) for each in plain.supports.values())


@given(seed=SEEDS, redundant=st.booleans(), by_shapes=st.booleans())
def test_a_beams_ordinates_are_those_of_a_direct_solution(seed, redundant, by_shapes):
    chance = random.Random(seed)
    makers = (random_continuous_beam(chance) if redundant else determinate(random_beam, seed + n) for n in range(99))
    plain = unloaded(next(filter(upright, makers)))
    support = chance.choice([point for point, held in plain.supports.items() if held != "guide"])
    member, point = chance.choice(plain.members), chance.choice(list(plain.points))
    middle = Fraction(plain.points[member[0]][0] + plain.points[member[1]][0], 2)
    effects = [f"{support}_y", f"V({middle})", f"M({middle})", f"v({member[0]})"]
    method = "muller-breslau" if by_shapes else "force" if redundant else "equilibrium"
    problem = plain.problem(find=[f"IL({each}) at {point}" for each in effects], method=method, E=1000)
    solution = tutor.solve({"I": 1} | problem)
    direct = under(plain, (point, 1))
    inside = direct.forces_at(member, plain.run(member)[0] / 2)
    expected = [direct.reactions()[effects[0]], inside["V"], inside["M"], direct.movements()[effects[3]]]
    assert method in solution.methods
    assert [float(each) for each in solution.answers.values()] == pytest.approx(expected, rel=1e-4, abs=1e-5)


@given(seed=SEEDS, redundant=st.booleans(), by_shapes=st.booleans())
def test_a_trusses_ordinates_are_those_of_a_direct_solution(seed, redundant, by_shapes):
    chance, plain = random.Random(seed), unloaded((indeterminate if redundant else determinate)(random_truss, seed))
    deck, bar = list({place[0]: point for point, place in plain.points.items()}.values()), chance.choice(plain.bars)
    find, method = [f"IL(F_{''.join(bar)}) at {point}" for point in deck], ["muller-breslau"] * by_shapes
    solution = tutor.solve(plain.problem(find=find, deck=deck, method=method))
    expected = [Oracle(replace(plain, forces=[(each, (0, -1))]), rigid=1e6).bar_force(bar) for each in deck]
    assert [float(solution.answers[each]) for each in find] == pytest.approx(expected, rel=1e-4, abs=1e-4)


def moments_by_hand(span, left, loads, x):
    """On supports at `left` and `left + span`."""
    reaction = sum(size * (left + span - at) for at, size in loads) / span
    return reaction * (x - left) - sum(size * (x - at) for at, size in loads if at < x)


@given(seed=SEEDS)
def test_no_sampled_position_of_a_train_beats_the_worst(seed):
    chance = random.Random(seed)
    left, span, right = chance.choice([0, 0, 3]), chance.randint(6, 20), chance.choice([0, 0, 2])
    axles = [10 * chance.randint(1, 9) for _ in range(chance.randint(2, 4))]
    spacing, both_ways = [chance.randint(1, 6) for _ in axles[1:]], chance.random() < 0.5
    section, length = left + chance.randint(1, span - 1), left + span + right
    points = {"O": 0} if left else {}
    points |= {"A": left, "C": section, "B": left + span} | ({"Z": length} if right else {})
    live = {"axles": axles, "spacing": spacing, "reversible": "yes" if both_ways else "no"}
    answers = beam(points, SIMPLE, find=["max(M(C))", "min(M(C))", "max(M)"], live=live).answers
    offsets, at_section, anywhere = [sum(spacing[:n]) for n in range(len(axles))], [0], [0]
    for way in (1, -1)[: 1 + both_ways]:
        for step in range(-20 * 20, 20 * (length + 20)):
            loads = [(step / 20 + way * offset, size) for offset, size in zip(offsets, axles, strict=True)]
            loads = [each for each in loads if 0 <= each[0] <= length]
            at_section.append(moments_by_hand(span, left, loads, section))
            anywhere += [moments_by_hand(span, left, loads, x) for x, _ in loads if left <= x <= left + span]
    for name, sampled, sense in (("max(M(C))", at_section, 1), ("min(M(C))", at_section, -1), ("max(M)", anywhere, 1)):
        assert -1e-9 <= sense * float(answers[name]) - max(sense * each for each in sampled) <= sum(axles) / 19


def test_a_worst_position_between_the_points_is_found_exactly():
    points, supports = {"A": 0, "B": "L", "C": "2L"}, SIMPLE | {"C": "roller"}
    assert_answers(beam(points, supports, find=["min(M(B))"], live={"point": "P"}), {"min(M(B))": "-sqrt(3)P L/18"})


def test_the_resultant_rule_for_two_equal_wheels():
    solution = beam(
        {"A": 0, "B": 12}, SIMPLE, find=["max(M)", "where(max(M))"], live={"axles": ["P", "P"], "spacing": [4]}
    )
    assert_answers(solution, {"max(M)": "25P/6", "where(max(M))": 5})
    assert "resultant" in words(solution)


def test_three_spans_take_the_patterns_of_the_tables():
    """For equal spans, −0.100 g L² − (7/60) w L² over a pier and 0.025 g L² + 0.075 w L² in the middle."""
    assert_answers(tutor.solve("patterned-floor"), {"min(M(B))": "-36 - 63", "max(M(E))": "9 + 40.5"})


def test_a_frame_is_loaded_like_a_chequerboard():
    problem = tutor.api.bank.bank()["chequerboard"].read_text(encoding="utf-8")
    patterned = problem.replace("live: {uniform: w}", "loads: [w down from D to E, w down from H to J]")
    direct = tutor.solve(patterned.replace("max(M_DE(K))", "M_DE(K)")).answers["M_DE(K)"]
    assert tutor.solve(problem).answers["max(M_DE(K))"] == direct


def test_a_pattern_that_ends_within_a_span_gives_what_the_areas_give():
    problem = tutor.api.bank.bank()["chequerboard"].read_text(encoding="utf-8").replace("max(M_DE(K))", "min(M_AD(A))")
    by_pattern, by_areas = (tutor.solve(problem, method=each) for each in ("muller-breslau", "force"))
    assert "changes sign" in words(by_pattern)
    assert float(by_pattern.answers["min(M_AD(A))"]) == pytest.approx(
        float(by_areas.answers["min(M_AD(A))"]), rel=1e-12
    )


def test_the_checker_takes_ordinates_and_worst_values():
    lines = ["IL(M(C)) at C = 2.4", "IL(V(C)) at C- = -0.4", "max(M(C)) = 427.8", "max(M(C)) = 372"]
    verdicts = [each["verdict"] for each in tutor.check("worst-at-a-section", lines).results]
    assert verdicts == ["correct", "correct", "correct", "wrong"]


@pytest.mark.parametrize(
    ("more", "told"),
    [
        ({"find": ["max(A_y)"]}, "needs a live load"),
        ({"live": {"axles": [1, 2]}}, "gaps between the axles"),
        ({"live": {"point": -1}}, "must be positive"),
        ({"deck": ["A"]}, "two points or more"),
    ],
)
def test_what_cannot_move_is_refused(more, told):
    with pytest.raises(tutor.TutorError, match=told):
        beam({"A": 0, "B": 4}, SIMPLE, **more)


def test_a_line_asked_alone_gives_its_peaks():
    solution = beam({"A": 0, "B": 4, "C": 12, "D": 15}, {"A": "pin", "C": "roller"}, [], ["IL(M(B))", "IL(V(B))"])
    peaks = {"IL(M(B)) at B": "8/3", "IL(M(B)) at D": -1, "IL(V(B)) at B-": "-1/3", "IL(V(B)) at B+": "2/3"}
    assert_answers(solution, peaks)


def test_a_line_that_is_zero_at_every_named_point_leaves_no_empty_heading():
    solution = beam({"A": 0, "B": 4, "C": 8}, SIMPLE | {"C": "roller"}, [], ["IL(M(B))"])
    assert words(solution).endswith("Answers What is asked is drawn above.")


def test_a_flexibility_that_is_no_ordinate_is_worked_out():
    solution = beam({"A": 0, "B": "L"}, {"A": "fixed", "B": "roller"}, [], ["IL(M_A)"])
    assert "f₁₁ = (1/EI)[∫[0 to L] (−x/L)² dx] = L/(3EI)" in words(solution)


def test_a_line_over_a_spring_is_in_numbers_where_the_stiffness_is():
    """The spring takes the share L³/48EI of L³/48EI + 1/k."""
    supports = {"A": "pin", "B": "spring 400", "C": "roller"}
    solution = beam({"A": 0, "B": 5, "C": 10}, supports, [], ["IL(B_y)"], EI=20000)
    assert_answers(solution, {"IL(B_y) at B": "5/17"})
    assert "B_y = 0.088235x − x³/850" in words(solution)
