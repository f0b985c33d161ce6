"""Installs the release in fresh environments. Run by `make release-check`, after `make dist`."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]


@pytest.mark.parametrize(
    ("source", "with_go"),
    [("*.whl", False), ("*.tar.gz", False), (f"git+file://{ROOT}", True)],
    ids=["wheel without Go", "sdist without Go", "git with Go"],
)
def test_an_install_runs_the_main_job_and_the_kernel(source, with_go, tmp_path):
    if source.startswith("*"):
        (source,) = ROOT.glob(f"dist/{source}")
    folders = [
        folder for folder in os.get_exec_path() if with_go or not shutil.which("go", path=folder)
    ]
    env = {
        name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "GOROOT")
    }
    env["PATH"] = os.pathsep.join(folders)
    python = tmp_path / "venv" / "bin" / "python"
    for command in (
        [sys.executable, "-m", "venv", "venv"],
        [python, "-m", "pip", "install", "--quiet", source, "jupyter-client"],
        [python, HERE / "smoke.py"],
    ):
        subprocess.run(command, cwd=tmp_path, env=env, check=True)
