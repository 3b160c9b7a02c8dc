import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tutor
from tests.methods.test_indeterminate import assert_close, without
from tests.support.hard_structures import HardOracle, made_hard
from tests.support.oracle import Oracle
from tests.support.pages import assert_prints_well
from tests.support.random_structures import (
    determinate,
    indeterminate,
    made_elastic,
    random_beam,
    random_continuous_beam,
    random_frame,
    random_space_truss,
    random_truss,
)
from tutor.api.listing import methods_for

MAKERS = [random_beam, random_continuous_beam, random_frame, random_truss, random_space_truss]


def hard_problem(make, seed):
    """With the independent solver's forces and movements."""
    chance = random.Random(seed)
    if make is random_continuous_beam:
        plain = make(chance)
    else:
        plain = made_elastic(chance.choice([determinate, indeterminate])(make, seed), chance)
    stretching = plain.kind == "truss" or chance.random() < 0.5
    if not stretching:
        for bar in list(plain.bars):
            plain = without(plain, bar) if Oracle(without(plain, bar)).stable else plain
        plain.settlements = plain.settlements if make is random_continuous_beam else {}
    hard = made_hard(plain, chance, stretching)
    oracle = HardOracle(hard, rigid=1e5) if stretching else HardOracle(hard, axial=1e9, rigid=1e3)
    if not oracle.stable:  # Stiffnesses so far apart can look singular in floats.
        oracle = HardOracle(hard, rigid=1e3) if stretching else HardOracle(hard, axial=1e8, rigid=10)
    forces = oracle.reactions() | {f"F_{'-'.join(bar)}": oracle.bar_force(bar) for bar in hard.bars}
    for member in hard.members:
        start = hard.points[member[0]][0] if hard.kind == "beam" else 0
        distance = round(0.4 * math.hypot(*hard.run(member)), 1)
        forces |= {
            f"{k}_{'-'.join(member)}({start + distance:g})": v for k, v in oracle.forces_at(member, distance).items()
        }
    areas = 100 if stretching else {"-".join(bar): "1e6" for bar in hard.bars}
    return {"I": 1} | hard.problem(E=1000, A=areas, units="kN, m"), forces, oracle.movements()


def assert_agrees_and_prints(make, seed):
    chance, (problem, forces, movements) = random.Random(-seed), hard_problem(make, seed)
    asked = [*chance.sample(list(forces), min(3, len(forces))), *chance.sample(list(movements), bool(movements))]
    groups = (
        ["member forces"]
        if problem["kind"] == "truss"
        else ["diagrams", "end moments", *["pin forces"] * ("hinges" in problem)]
    )
    problem["find"] = asked + [each for each in (*groups, "reactions") if chance.random() < 0.2]
    methods = [chance.choice(each) for each in methods_for(problem).values() if chance.random() < 0.8]
    solution = tutor.solve(problem, method=methods + ["gauss-jordan"] * (chance.random() < 0.1))
    assert solution.answers.keys() >= set(asked)
    assert_close(solution, forces, 5e-3)
    assert_close(solution, movements | {"": 0.01}, 5e-3)
    assert_prints_well(solution)
    assert all(solution.render(each) for each in ("latex", "json", chance.choice(["html", "markdown"])))


@pytest.mark.parametrize("make", MAKERS)
@settings(max_examples=settings().max_examples // 10)
@given(seed=st.integers(0, 10**9))
def test_any_method_that_fits_agrees_and_prints(make, seed):
    assert_agrees_and_prints(make, seed)


@pytest.mark.parametrize(
    ("make", "seed"),
    [
        pytest.param(random_space_truss, 1064, id="no bar is left to find"),
        pytest.param(random_truss, 1318, id="every bar is a redundant"),
        pytest.param(random_frame, 1022, id="decimals barely cancel"),
        pytest.param(random_frame, 1244, id="a label by the last arrow of a sloping load"),
    ],
)
def test_rare_ones_agree_and_print(make, seed):
    assert_agrees_and_prints(make, seed)
