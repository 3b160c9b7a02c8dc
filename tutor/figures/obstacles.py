"""What has been drawn, kept so that the label placer can ask quickly whether a box is free."""

from collections import defaultdict
from collections.abc import Sequence

from tutor.document.scene import Rectangle

_STRIP = 32.0
_CLEARANCE = 1.0
# The sides of a box; then the corners of the line within it, or none if it is filled, and how far that line reaches.
_Obstacle = tuple[float, float, float, float, Sequence[complex], float]


def extent(points: Sequence[complex]) -> Rectangle:
    left = right = points[0].real
    low = high = points[0].imag
    for point in points:
        x, y = point.real, point.imag
        if x < left:
            left = x
        elif x > right:
            right = x
        if y < low:
            low = y
        elif y > high:
            high = y
    return left, low, right, high


class Obstacles:
    """Thick lines and label boxes, in upright strips so that a test looks only at its neighbours."""

    def __init__(self) -> None:
        self._strips: dict[int, list[_Obstacle]] = defaultdict(list)

    def add_line(self, points: Sequence[complex], radius: float) -> None:
        left, low, right, high = extent(points)
        reach = radius + _CLEARANCE
        self._add((left - reach, low - reach, right + reach, high + reach, points, reach))

    def add_box(self, box: Rectangle) -> None:
        self._add((box[0] - 2.5, box[1] - _CLEARANCE, box[2] + 2.5, box[3] + _CLEARANCE, (), 0.0))

    def _add(self, obstacle: _Obstacle) -> None:
        for strip in range(int(obstacle[0] // _STRIP), int(obstacle[2] // _STRIP) + 1):
            self._strips[strip].append(obstacle)

    def under_label(self, point: complex) -> bool:
        x, y = point.real, point.imag
        near = self._strips[int(x // _STRIP)]
        return any(not line and a + 1.5 < x < c - 1.5 and b < y < d for a, b, c, d, line, _ in near)

    def free(self, left: float, bottom: float, right: float, top: float, but: Sequence[complex] | None = None) -> bool:
        for strip in range(int(left // _STRIP), int(right // _STRIP) + 1):
            for obstacle in (near := self._strips[strip]):
                a, b, c, d, line, reach = obstacle
                overlaps = b < top and bottom < d and left < c and a < right and line != but
                if overlaps and (not line or _crosses(line, reach, left, bottom, right, top)):
                    if near[0] is not obstacle:  # It is likely to be in the way of the next try too.
                        near.remove(obstacle)
                        near.insert(0, obstacle)
                    return False
        return True


def _crosses(line: Sequence[complex], reach: float, left: float, bottom: float, right: float, top: float) -> bool:
    a, b, c, d = left - reach, bottom - reach, right + reach, top + reach
    x, y = line[0].real, line[0].imag
    for end in line[1:]:
        u, v = end.real, end.imag
        if (a < x or a < u) and (x < c or u < c) and (b < y or b < v) and (y < d or v < d):
            dx, dy = u - x, v - y
            offset = abs(dx * (bottom + top - 2 * y) - dy * (left + right - 2 * x))
            if offset <= abs(dx) * (top - bottom) + abs(dy) * (right - left) + 2 * reach * abs(complex(dx, dy)):
                return True
        x, y = u, v
    return False
