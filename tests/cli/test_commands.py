import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from tutor.api.bank import bank
from tutor.cli.main import main

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def run_apart(*arguments, **environment):
    command = [sys.executable, str(ROOT / "tests/support/auditing.py"), *arguments]
    return subprocess.run(command, capture_output=True, env=os.environ | environment, check=False)


def test_help_has_examples_and_does_not_load_sympy():
    result = run_apart("--help")
    assert b"Examples:" in result.stdout
    probe = "import sys, tutor.__main__; sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", probe], check=False).returncode == 0


def test_a_plain_beam_loads_no_later_stage():
    probe = "import sys, tutor; tutor.solve('hinged-beam').render('latex'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", probe], capture_output=True, text=True, check=True).stdout
    assert "tutor.methods.statics" in loaded
    for stage in ("deflections", "indeterminate", "displacement", "shortcuts", "influence.stage", "cross_sections"):
        assert f"tutor.methods.{stage}" not in loaded


def test_the_program_leaves_with_all_its_output_and_its_status():
    buffered = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    good, bad = (
        subprocess.run([sys.executable, "-m", "tutor", "solve", name, "-f", "latex"], capture_output=True, env=buffered)
        for name in ("hinged-beam", "missing.yaml")
    )
    assert (good.returncode, bad.returncode) == (0, 1)
    assert good.stdout.decode() == run("solve", "hinged-beam", "-f", "latex").stdout
    assert b"missing.yaml" in bad.stderr


@pytest.mark.parametrize("kind", ["beam", "truss", "frame", "arch"])
def test_a_starter_file_solves_and_is_not_written_over(kind):
    assert run("new", kind).exit_code == 0
    assert "Answers" in run("solve", f"{kind}.yaml").stdout
    Path(f"{kind}.yaml").write_text("mine")
    assert run("new", kind).exit_code == 1
    assert Path(f"{kind}.yaml").read_text() == "mine"


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.pdf", b"%PDF"),
        ("a.tex", b"\\document"),
        ("a.html", b"<!DOC"),
        ("a.md", b"# "),
        ("a.txt", b"Simple"),
        ("a.json", b"{"),
    ],
)
def test_the_suffix_gives_the_format(name, start):
    assert run("solve", "simple-span", "--out", name).exit_code == 0
    assert Path(name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("name", "mark"), [("a.svg", b"<svg"), ("a.png", b"PNG"), ("a.pdf", b"%PDF"), ("a.tikz", b"tikzpicture")]
)
def test_an_unstable_structure_can_be_drawn(name, mark):
    Path("loose.yaml").write_text("kind: beam\npoints: {A: 0, B: 2}\nloads: [3 down at B]\nfind: IL(A_y)\n")
    assert run("draw", "loose.yaml", "--out", name).exit_code == 0
    assert mark in Path(name).read_bytes()


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_batch_goes_on_after_a_failure(jobs):
    Path("bad.yaml").write_text("kind: beam\npoints: {A: 0, B: 2}\nloads: [3 at B]\n")
    result = run_apart(
        "solve", "simple-span", "bad.yaml", "wall-crane", "--format", "json", "--out", "out", "--jobs", jobs
    )
    assert result.returncode == 1
    assert [line.split(b" ")[0] for line in result.stderr.splitlines()] == [b"bad.yaml:3:"]
    assert sorted(os.listdir("out")) == ["simple-span.json", "wall-crane.json"]


def test_no_output_replaces_an_input_or_another_output():
    problem = json.dumps({"kind": "beam", "points": {"A": 0, "B": 2}, "supports": {"A": "fixed"}})
    Path("beam.json").write_text(problem)
    Path("beam.yaml").write_text(problem)
    assert "is an input" in run("solve", "beam.json", "--format", "json", "--out", ".").stderr
    assert Path("beam.json").read_text() == problem
    assert "rename one" in run("solve", "beam.json", "beam.yaml", "--format", "text", "--out", "out").stderr
    assert "--out FOLDER" in run("solve", "beam.json", "beam.yaml", "--out", "one.pdf").stderr


def test_piped_text_is_plain_and_a_windows_code_page_is_safe():
    unicode = run_apart("solve", "hinged-beam", PYTHONIOENCODING="utf-8").stdout
    assert "ΣM_B".encode() in unicode
    assert b"\x1b" not in unicode
    assert b"+ccw Sum M_B = 0:" in run_apart("solve", "hinged-beam", PYTHONIOENCODING="cp1252").stdout


def test_given_on_the_command_line():
    data = json.loads(run("solve", "load-anywhere", "--given", "P=8 kN", "--format", "json").stdout)
    assert data["answers"]["B_y"]["value"] == 2.5


def test_the_bank_is_listed_and_printed():
    assert all(name in run("bank").stdout for name in bank())
    assert run("bank", "wall-crane").stdout == bank()["wall-crane"].read_text(encoding="utf-8")
    assert run("bank", "nothing").exit_code == 1
