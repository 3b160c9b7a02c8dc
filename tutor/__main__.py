"""The program that `tutor` and `python -m tutor` start."""

import os
import sys
from contextlib import suppress

from tutor.cli.main import main


def run() -> None:
    try:
        main()
    except SystemExit as end:
        if not end.code and "multiprocessing" not in sys.modules:  # A pool tidies up as Python exits.
            _leave_at_once()
        raise


def _leave_at_once() -> None:
    """Every file is closed by now, and Python would spend as long freeing SymPy as it took to solve a beam."""
    with suppress(OSError):
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        os._exit(0)


if __name__ == "__main__":
    run()
