"""Writes gallery.md, and for each method the page of a bank solution on which it does its own work."""

from pathlib import Path

import pypdfium2

import tutor

HERE = Path(__file__).parent
# The method, the bank problem, and words on the page that is wanted.
PAGES = [
    ("equilibrium", "hinged-beam", "Whole beam"),
    ("joints", "roof-truss", "Joint"),
    ("force-triangle", "wall-bracket", "sines"),
    ("sections", "pratt-section", "Section"),
    ("areas", "overhanging-beam", "The diagrams"),
    ("integration", "two-segments", "Integrat"),
    ("macaulay", "macaulay", "bracket"),
    ("moment-area", "off-centre-load", "tangent"),
    ("conjugate-beam", "conjugate-beam", "conjugate beam"),
    ("virtual-work", "truss-deflection", "Sum"),
    ("castigliano", "floor-joist", "𝜕"),
    ("force", "propped-cantilever", "primary structure under the loads"),
    ("least-work", "two-hinged-portal", "Least work"),
    ("three-moment", "three-spans", "load terms"),
    ("slope-deflection", "swaying-bent", "slope-deflection equations"),
    ("moment-distribution", "balcony-girder", "Carry-over"),
    ("stiffness", "raked-leg", "direction"),
    ("muller-breslau", "worst-at-a-section", "By virtual work"),
    ("symmetry", "mirror-portal", "two parts of the load"),
    ("portal", "office-in-the-wind", "shears in"),
    ("cantilever", "heavy-middle-column", "axial forces in"),
    ("inflection-points", "girders-by-estimate", "Part"),
]
KINDS = [
    ("arches", "gorge-arch", "Section"),
    ("cross-sections", "cast-iron-beam", "stress"),
    ("floors", "steel-floor", "Beam"),
]
KINDS += [("wind", "wind-on-a-gable", "Answers"), ("snow", "snow-on-a-barn", "Problem")]


def picture(name: str, solution: tutor.Solution, words: str) -> str:
    pages = list(pypdfium2.PdfDocument(solution.render("pdf")))
    page = max(pages, key=lambda each: each.get_textpage().get_text_range().count(words))
    page.render(scale=1.25, crop=(48, 30, 48, 24)).to_pil().quantize(32).save(
        HERE / f"gallery/{name}.png", optimize=True
    )
    return f'<img src="gallery/{name}.png" width="560" alt="A page of a solution: {name}">'


def main() -> None:
    (HERE / "gallery").mkdir(exist_ok=True)
    parts = ["# Gallery", "One page for each method. `python docs/make_gallery.py` makes them again."]
    for name, problem, words in [*PAGES, *KINDS]:
        method = name if (name, problem, words) in PAGES else None
        command = f"tutor solve {problem}{f' --method {method}' if method else ''} --out {name}.pdf"
        parts += [f"## {name}", f"`{command}`", picture(name, tutor.solve(problem, method=method), words)]
    (HERE / "gallery.md").write_text("\n\n".join(parts) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
