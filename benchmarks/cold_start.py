"""Time and memory of a cold `tutor solve … --out x.pdf`, beside a bare import of SymPy. Needs a Unix system."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 41


def run(command: list[str]) -> tuple[float, float]:
    """Seconds and megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def main() -> None:
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # pip compiles what it installs, but not an editable install.
    tutor = str(Path(sys.executable).with_name("tutor"))
    with tempfile.TemporaryDirectory() as folder:
        commands = {
            "import sympy": [sys.executable, "-c", "import sympy"],
            "tutor --help": [tutor, "--help"],
            "cold PDF": [tutor, "solve", *(sys.argv[1:] or ["hinged-beam"]), "--out", f"{folder}/x.pdf"],
        }
        rounds = [{name: run(command) for name, command in commands.items()} for _ in range(RUNS)]
    medians = {name: statistics.median(each[name][0] for each in rounds) for name in commands}
    for name, seconds in medians.items():
        memory = max(each[name][1] for each in rounds)
        print(f"{name}: {seconds * 1e3:.0f} ms, {seconds / medians['import sympy']:.2f} × the import, {memory:.0f} MB")


if __name__ == "__main__":
    main()
