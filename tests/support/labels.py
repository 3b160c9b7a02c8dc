"""Whether the labels of a scene stand clear."""

from itertools import combinations, pairwise

import numpy as np

from tutor.document.scene import Path
from tutor.render.math_text import plain_math


def overlap(first, second):
    return all(first[axis] < second[axis + 2] and second[axis] < first[axis + 2] for axis in (0, 1))


def inked_points(scene):
    """Points along everything that is drawn, less than a point apart."""
    for shape in scene.shapes:
        if not isinstance(shape, Path):
            yield shape.centre
        elif shape.colour:
            for points in shape.each_copy():
                for start, end in pairwise(points + points[:1] * shape.closed):
                    steps = 1 + int(abs(end - start))
                    yield from (start + (end - start) * n / steps for n in range(steps + 1))


def assert_labels_touch_nothing(scene):
    for first, second in combinations(scene.labels, 2):
        assert not overlap(first.box, second.box), (plain_math(first.math), plain_math(second.math))
    inked = np.array(list(inked_points(scene)))
    xs, ys = inked.real, inked.imag
    for label in scene.labels:
        left, bottom, right, top = label.box
        assert not ((left < xs) & (xs < right) & (bottom < ys) & (ys < top)).any(), plain_math(label.math)
