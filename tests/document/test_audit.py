from dataclasses import replace

import pytest

import tutor
from tutor.document import maths as m
from tutor.document.audit import audit
from tutor.document.blocks import Document, Equation, Step
from tutor.document.notation import whole


def flip_a_sign(node):
    if isinstance(node, m.Sum) and len(node.terms) > 2:
        return m.Sum(((-node.terms[0][0], node.terms[0][1]), *node.terms[1:]))
    return node


def double_a_number(node):
    return replace(node, value=2 * node.value, text="4") if isinstance(node, m.Number) and node.text == "2" else node


def misprint_a_digit(node):
    return replace(node, text="3") if isinstance(node, m.Number) and node.text == "2" else node


def turn_an_arrow(node):
    return replace(node, sense=m.Mark("↓")) if isinstance(node, m.Measure) and node.sense == m.Mark("↑") else node


@pytest.mark.parametrize("name", ["simple-span", "hinged-beam", "load-anywhere"])
@pytest.mark.parametrize("corrupt", [flip_a_sign, double_a_number, misprint_a_digit, turn_an_arrow])
def test_each_corrupted_line_is_caught(name, corrupt):
    solution = tutor.solve(name, given={"a": 2} if name == "load-anywhere" else None)
    document, signs = solution._document("full"), solution._problem.signs
    assert audit(document, signs.sample) == []
    caught = []
    for step in document.steps[2:]:
        for index, line in enumerate(step.blocks):
            if isinstance(line, Equation):
                step.blocks[index] = replace(line, statements=tuple(m.rewritten(s, corrupt) for s in line.statements))
                if step.blocks[index] != line:
                    caught.append(bool(audit(document, signs.sample)))
                step.blocks[index] = line
    assert caught
    assert all(caught)


def test_a_sum_that_has_lost_its_brackets_is_caught():
    two, three = whole(2), whole(3)
    both = m.Sum(((1, two), (1, three)))
    for bare in (m.Product((both, two)), m.Power(both, two), m.Sum(((1, two), (-1, both)))):
        assert audit(Document("", (Step((), [Equation(None, (bare,))]),)), {}) == [bare]
    assert m.product(both, two) == m.Product((m.Group(both), two))
