"""The degree and trend of each piece of the diagrams, and the places where they level out."""

from sympy import Expr

from tutor.algebra.calculus import at, coefficients, derivative
from tutor.algebra.curves import Piece
from tutor.algebra.exact import times
from tutor.algebra.signs import Signs
from tutor.document.blocks import Table, text
from tutor.figures.lettering import name
from tutor.methods.diagrams.functions import Functions

_CURVES = ("constant", "straight", "parabola", "cubic")
_LOADS = ("uniform", "linear", "parabolic", "cubic")


def _degree(function: Expr, words: tuple[str, ...], nothing: str) -> str:
    powers = coefficients(function)
    if function == 0 or powers is None:
        return nothing if powers else "curved"
    return words[len(powers) - 1] if len(powers) <= len(words) else f"degree {len(powers) - 1}"


def _trend(piece: Piece, signs: Signs) -> str:
    slope = derivative(piece.function)
    if len(coefficients(slope) or "....") > 3:
        return ""
    places = (piece.start, piece.middle, piece.end)
    trends = [sign for place in places if (sign := signs.with_given(at(slope, place))) != 0]
    if (
        not trends
        or None in trends
        or (len(coefficients(slope) or ()) == 3 and trends[0] == trends[-1] != trends[1 % len(trends)])
    ):
        return ""
    return {(1, 1): ", rising", (-1, -1): ", falling", (1, -1): ", with a crest", (-1, 1): ", with a trough"}[
        trends[0] or 0, trends[-1] or 0
    ]


def _bulge(moment: Piece, signs: Signs) -> str:
    """A moment diagram bends against its load."""
    load = moment._replace(function=derivative(derivative(moment.function)))
    senses = (
        {signs.with_given(each) for each in load.ends} - {0} if len(coefficients(load.function) or "...") < 3 else set()
    )
    return ", concave down" if senses == {-1} else ", concave up" if senses == {1} else ""


def tell_shapes(functions: Functions, letters: str) -> None:
    work, rows = functions.work, []
    downward = work.problem.conventions.moment == "tension"
    for stretch in functions.stretches():
        pieces = [functions.piece(letter, stretch) for letter in letters]
        load = _degree(derivative(functions.piece("V", stretch).function), _LOADS, "none")
        if downward:
            pieces[-1] = pieces[-1]._replace(function=times(-1, pieces[-1].function))
        shapes = [_degree(each.function, _CURVES, "zero") + _trend(each, work.problem.signs) for each in pieces]
        shapes[-1] += _bulge(pieces[-1], work.problem.signs) * (not shapes[-1].endswith(("crest", "trough")))
        rows.append((text("{}", functions.called(stretch)), text(load), *map(text, shapes)))
    header = (
        text("Segment"),
        text("Load across it"),
        *(text("{}", name(work.lettering.letter(each))) for each in letters),
    )
    if all(row[1] == text("curved") for row in rows):
        return
    with work.step("The shape of each piece"):
        shear = name(work.lettering.letter("V"))
        work.say(
            "The load is the slope of {}, and {} is the slope of {}, so each is one degree higher.",
            shear,
            shear,
            name("M"),
        )
        if downward:
            work.say("{} is described as it is drawn, with its positive values below the member.", name("M"))
        work.add(Table(header, tuple(rows), "l" * len(header)))


def find_turning_points(functions: Functions, letters: str) -> None:
    """Those whose working has not been written yet."""
    fresh = [
        (letter, stretch, turn)
        for letter in letters
        for stretch, turn in functions.turning_points(letter)
        if (letter, stretch.segment, turn.place) not in functions.evaluated
    ]
    if fresh:
        with functions.work.step("Where the curves are level"):
            for letter, stretch, turn in fresh:
                functions.locate(letter, stretch, turn, turning=True)
                functions.evaluate(letter, stretch, turn.place)
