"""Running TeX on what we generate."""

import shutil
import subprocess

import pytest


def run(program, folder, name):
    """The program's output; the test is skipped if it is not installed."""
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    options = ["-interaction=batchmode", "-halt-on-error"] * program.endswith("latex")
    arguments = [f"{name}.pdf", "-"] if program == "pdftotext" else [name]
    done = subprocess.run(
        [program, *options, *arguments], cwd=folder, capture_output=True, timeout=120
    )
    output = (folder / f"{name}.log").read_bytes() if options else done.stdout
    text = output.decode(errors="replace")
    assert done.returncode == 0, text[-2000:]
    return text
