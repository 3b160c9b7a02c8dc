import random

from hypothesis import given, settings
from hypothesis import strategies as st

import tutor
from tests.support.labels import assert_labels_touch_nothing
from tests.support.problems import beam, scenes
from tests.support.random_structures import random_beam, random_frame
from tutor.document.scene import Disc
from tutor.figures.obstacles import Obstacles


@settings(max_examples=25)
@given(st.sampled_from([random_beam, random_frame]), st.integers(0, 10**9))
def test_nor_on_a_random_structure(make, seed):
    for scene in scenes(tutor.solve(make(random.Random(seed)).problem(find="classification", units="kN, m"))):
        assert_labels_touch_nothing(scene)


def test_a_settled_support_is_drawn_where_it_has_gone():
    supports = {"A": "fixed", "B": "roller", "C": "roller"}
    solution = beam({"A": 0, "B": 5, "C": 9}, supports, ["B settles 0.005"], ["diagrams"], EI=16000)
    pins = [each.centre for each in scenes(solution)[-1].shapes if isinstance(each, Disc) and each.radius == 1.7]
    settled, level = pins[-2:]
    assert settled.imag < level.imag - 10


def test_a_box_is_free_only_clear_of_each_stretch_of_a_line():
    obstacles = Obstacles()
    obstacles.add_line([0j, 100 + 0j, 100 + 100j], 0.5)
    assert obstacles.free(40, 40, 60, 60)
    assert not obstacles.free(95, 40, 105, 60)
    assert not obstacles.free(40, -5, 60, 5)
