"""Figures one under another at one scale, tied together by faint plumb lines."""

from collections.abc import Iterable, Iterator, Sequence

from tutor.document.scene import Disc, Label, Path, Scene

_GAP = 10.0


def stacked(scenes: Sequence[Scene], guides: Iterable[float]) -> Scene:
    """Each scene has its axis at y = 0. The `guides` run from under the first scene to the axis of the last."""
    shapes: list[Path | Disc] = []
    labels: list[Label] = []
    bottom, rise = scenes[0].bounds[3] + _GAP, 0.0
    for scene in scenes:
        rise = bottom - _GAP - scene.bounds[3]
        shapes += (_raised(shape, rise) for shape in scene.shapes)
        for label in scene.labels:
            left, low, right, high = label.box
            anchor = label.anchor + 1j * rise
            labels.append(label._replace(anchor=anchor, box=(left, low + rise, right, high + rise)))
        bottom = scene.bounds[1] + rise
    lines = [line for x in guides for line in _guide(x, scenes[0].bounds[1], rise, labels)]
    left, right = min(each.bounds[0] for each in scenes), max(each.bounds[2] for each in scenes)
    return Scene((*lines, *shapes), tuple(labels), (left, bottom, right, scenes[0].bounds[3]))


def _raised(shape: Path | Disc, rise: float) -> Path | Disc:
    if isinstance(shape, Disc):
        return shape._replace(centre=shape.centre + 1j * rise)
    return Path(tuple([point + 1j * rise for point in shape.points]), *shape[1:])


def _guide(x: float, top: float, bottom: float, labels: Sequence[Label]) -> Iterator[Path]:
    crossed = sorted(
        (each.box for each in labels if each.box[0] - 1.5 < x < each.box[2] + 1.5), key=lambda box: -box[3]
    )
    for low, high in (*((box[1] - 1.5, max(box[3] + 1.5, bottom)) for box in crossed), (bottom, bottom)):
        if top > high + 2:
            yield Path((complex(x, top), complex(x, high)), "ghost", 0.4, dash="dotted")
        top = min(top, low)
