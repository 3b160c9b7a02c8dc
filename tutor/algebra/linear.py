"""The one linear solver: sparse elimination, in exact expressions for answers and in floats for ranks."""

import heapq
import operator
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeVar

from sympy import Expr, Rational

from tutor.algebra.exact import ZERO, product, ratio, tidy, total

Key = TypeVar("Key", bound=Hashable)
TOLERANCE = 1e-9
_CONSTANT: Any = object()


def _eliminate(
    equations: Iterable[Mapping[Key, Any]],
    less: Callable[[Any, Any, Any], Any],
    over: Callable[[Any, Any], Any],
    pivots: Callable[[dict[Key, Any]], list[Key]],
) -> list[tuple[Key, dict[Key, Any]]]:
    """Rows in an order in which each holds no pivot of an earlier one. Short rows go first, to keep them sparse.

    `less(a, b, c)` is a − bc, and `over(a, b)` is a/b.
    """
    rows = {number: dict(row) for number, row in enumerate(equations)}
    users: dict[Key, set[int]] = defaultdict(set)
    for number, row in rows.items():
        for key in row:
            users[key].add(number)
    queue = sorted((len(row), number) for number, row in rows.items())
    echelon = []
    while queue:
        size, number = heapq.heappop(queue)
        if number not in rows or size != len(rows[number]):
            continue
        row = rows.pop(number)
        for key in row:
            users[key].discard(number)
        if not (choices := pivots(row)):
            continue
        pivot = min(choices, key=lambda key: len(users[key]))
        echelon.append((pivot, row))
        for other in sorted(users.pop(pivot)):
            target = rows[other]
            share = over(target.pop(pivot), row[pivot])
            for key, value in row.items():
                if key == pivot:
                    continue
                if rest := less(target.get(key, 0), share, value):
                    target[key] = rest
                    users[key].add(other)
                else:
                    target.pop(key, None)
                    users[key].discard(other)
            heapq.heappush(queue, (len(target), other))
    return echelon


def _less_in_floats(first: float, share: float, value: float) -> float:
    difference = first - (second := share * value)
    return difference if abs(difference) > TOLERANCE * max(abs(first), abs(second)) else 0.0


def _large_entries(row: dict[Key, float]) -> list[Key]:
    largest = max(map(abs, row.values()), default=0.0)
    return [key for key, value in row.items() if abs(value) >= largest / 4] if largest > TOLERANCE else []


def _float_echelon(rows: Iterable[Mapping[Key, float]]) -> list[tuple[Key, dict[Key, float]]]:
    cleaned = ({key: value for key, value in row.items() if abs(value) > TOLERANCE} for row in rows)
    return _eliminate(cleaned, _less_in_floats, operator.truediv, _large_entries)


def rank(rows: Iterable[Mapping[Key, float]]) -> int:
    return len(_float_echelon(rows))


class Echelon:
    """Rows in floats that are taken one at a time, each only if it adds to the rank."""

    def __init__(self) -> None:
        self._rows: list[tuple[Hashable, dict[Any, float]]] = []

    def __len__(self) -> int:
        return len(self._rows)

    def takes(self, row: Mapping[Any, float]) -> bool:
        largest, rest = max(map(abs, row.values()), default=0.0), dict(row)
        for pivot, earlier in self._rows:
            if size := rest.pop(pivot, 0.0):
                rest |= {key: rest.get(key, 0.0) - size * each for key, each in earlier.items()}
        rest = {key: size for key, size in rest.items() if abs(size) > 100 * TOLERANCE * largest}
        if rest:
            size = rest.pop(pivot := max(rest, key=lambda key: abs(rest[key])))
            self._rows.append((pivot, {key: each / size for key, each in rest.items()}))
            return True
        return False


def null_space(rows: Iterable[Mapping[Key, float]], columns: Iterable[Key]) -> list[dict[Key, float]]:
    """A basis of the solutions of `rows = 0`, each scaled to a greatest entry of 1 and without its zeros."""
    echelon = _float_echelon(rows)
    bound = {pivot for pivot, _ in echelon}
    basis = []
    for free in columns:
        if free in bound:
            continue
        vector = {free: 1.0}
        for pivot, row in reversed(echelon):
            vector[pivot] = -sum(value * vector[key] for key, value in row.items() if key in vector) / row[pivot]
        largest = max(map(abs, vector.values()))
        basis.append({key: value / largest for key, value in vector.items() if abs(value) > TOLERANCE * largest})
    return basis


def solve_floats(equations: Iterable[tuple[Mapping[Key, float], float]]) -> dict[Key, float]:
    """As `solve`, for a system that may repeat itself or leave unknowns free, which are then left out."""
    rows = [
        {**{key: value for key, value in row.items() if abs(value) > TOLERANCE}, _CONSTANT: constant}
        for row, constant in equations
    ]
    if len(rows) == 1 and len(rows[0]) == 2:
        (key, size), (_, constant) = rows[0].items()
        return {key: -constant / size}
    found: dict[Key, float] = {_CONSTANT: 1.0}
    echelon = _eliminate(
        rows,
        _less_in_floats,
        operator.truediv,
        lambda row: _large_entries({k: v for k, v in row.items() if k is not _CONSTANT}),
    )
    for pivot, row in reversed(echelon):
        found[pivot] = -sum(value * found.get(key, 0.0) for key, value in row.items() if key != pivot) / row[pivot]
    del found[_CONSTANT]
    return found


def solve(equations: Sequence[tuple[Mapping[Key, Expr], Expr]]) -> dict[Key, Expr]:
    """Solve a square, regular system. Each equation is (coefficients, constant) with Σ + constant = 0."""
    rows = [{**row, _CONSTANT: constant} for row, constant in equations]
    if all(each.is_Rational for row in rows for each in row.values()):
        return _solve_fractions([{key: Fraction(each.p, each.q) for key, each in row.items()} for row in rows])
    echelon = _eliminate(rows, _less_exactly, ratio, lambda row: [key for key in row if key is not _CONSTANT])
    found: dict[Key, Expr] = {}
    for pivot, row in reversed(echelon):
        rest = total(
            value if key is _CONSTANT else product(value, found[key]) for key, value in row.items() if key != pivot
        )
        found[pivot] = tidy(ratio(product(-1, rest), row[pivot]))
    return found


def _less_exactly(first: Expr | int, share: Expr, value: Expr) -> Expr:
    return total([first or ZERO, product(-1, share, value)])


def _solve_fractions(rows: list[dict[Key, Fraction]]) -> dict[Key, Expr]:
    """Many times faster than with SymPy's numbers."""
    found: dict[Key, Fraction] = {_CONSTANT: Fraction(1)}
    for pivot, row in reversed(
        _eliminate(
            rows,
            lambda a, b, c: a - b * c,
            operator.truediv,
            lambda row: [key for key in row if key is not _CONSTANT and row[key]],
        )
    ):
        found[pivot] = (
            -sum((size * found[key] for key, size in row.items() if key != pivot and size), Fraction()) / row[pivot]
        )
    return {key: Rational(size.numerator, size.denominator) for key, size in found.items() if key is not _CONSTANT}
