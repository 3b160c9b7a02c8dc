"""A scene as a TikZ picture."""

from functools import lru_cache

from tutor.document.scene import COLOURS, Path, Scene
from tutor.render.math_latex import latex_math

COLOUR_DEFINITIONS = "\n".join(rf"\definecolor{{{name}}}{{HTML}}{{{code.upper()}}}" for name, code in COLOURS.items())
_DASHES = {"dashed": "dash pattern=on 3.5bp off 2bp", "dotted": "dash pattern=on 0.8bp off 1.6bp"}


def _at(point: complex) -> str:
    return f"({point.real:.1f},{point.imag:.1f})"


@lru_cache(maxsize=512)
def _outline(corners: int, closed: bool) -> str:
    """To be filled in at one go, since the corners are most of a document."""
    return " -- ".join(["(%.1f,%.1f)"] * corners + ["cycle"] * closed)


@lru_cache(maxsize=256)
def _style(colour: str | None, width: float, fill: str | None, dash: str = "") -> str:
    options = [f"draw={colour}", f"line width={width:g}bp"] if colour else []
    options += [f"fill={fill}"] if fill else []
    options += [_DASHES[dash]] if dash in _DASHES else []
    return ", ".join(options)


def tikz_picture(scene: Scene, scale: float = 1.0) -> str:
    scaling = f", scale={scale - 0.005:.3f}, transform shape" if scale < 1 else ""
    lines = [
        rf"\begin{{tikzpicture}}[x=1bp, y=1bp, line join=round, inner sep=0pt, anchor=base{scaling}]",
        rf"\useasboundingbox {_at(complex(*scene.bounds[:2]))} rectangle {_at(complex(*scene.bounds[2:]))};",
    ]
    for shape in scene.shapes:
        if isinstance(shape, Path):
            points, colour, width, fill, closed, dash, copies, step = shape
            numbers: list[float] = []
            for point in points:
                numbers += point.real, point.imag
            style, outline = _style(colour, width, fill, dash), _outline(len(points), closed) % tuple(numbers)
            if copies == 1:
                lines.append(rf"\path[{style}] {outline};")
            else:
                shift = rf"shift={{({step.real:.3f}*\n,{step.imag:.3f}*\n)}}"
                lines.append(rf"\foreach \n in {{0,...,{copies - 1}}} \path[{style}, {shift}] {outline};")
        else:
            lines.append(rf"\path[{_style(*shape[2:])}] {_at(shape.centre)} circle[radius={shape.radius:g}];")
    for label in scene.labels:
        font = r"\small" if label.size > 8.5 else r"\footnotesize" if label.size > 7.5 else r"\scriptsize"
        lines.append(rf"\node[text={label.colour}, font={font}] at {_at(label.anchor)} {{${latex_math(label.math)}$}};")
    return "\n".join([*lines, r"\end{tikzpicture}"])


def tikz_figure(scene: Scene) -> str:
    """To `\\input` into a document of the user's."""
    return f"% Needs \\usepackage{{amsmath,amssymb,tikz}}\n{{{COLOUR_DEFINITIONS}\n{tikz_picture(scene)}}}\n"
