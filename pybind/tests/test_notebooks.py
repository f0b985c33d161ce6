import os
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

ROOT = Path(__file__).resolve().parents[2]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def run(*arguments, **variables):
    command = [sys.executable, ROOT / "notebooks" / "run.py", *arguments]
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "pybind"), **variables}
    return subprocess.run(command, capture_output=True, text=True, env=environment, check=False)


def write(path, *sources):
    nbformat.write(new_notebook(cells=[new_code_cell(source) for source in sources]), path)
    return path


@each_notebook
def test_notebook_runs_with_fewer_samples(path, shared):
    before = path.read_bytes()
    done = run("--quick", path, MOTIFEX_DATA=str(shared / "data" / "published"))
    assert done.returncode == 0, done.stderr
    assert path.read_bytes() == before


@each_notebook
def test_notebook_is_saved_whole_with_its_figures(path):
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    outputs = [output for cell in cells for output in cell.outputs]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert not any(output.output_type == "error" for output in outputs)
    assert path.stat().st_size <= 600_000


def test_runner_saves_outputs_without_traces_of_the_run(tmp_path):
    home = tmp_path / "home"
    home.mkdir()
    path = write(
        tmp_path / "small.ipynb",
        "import os, warnings, motifex as mx\nprint(os.environ.get('MOTIFEX_QUICK'))",
        "print(mx.census(mx.Graph([0, 1], [1, 2]), progress=True).total)",
        "print('from', mx.__file__, 'at 50% and/or km/h')\nos.path.join(os.getcwd(), 'a.csv')",
        "warnings.warn('take care')",
    )
    done = run(path, HOME=str(home), MOTIFEX_QUICK="1")
    assert done.returncode == 0, done.stderr
    assert done.stdout.startswith("small.ipynb")
    cells = nbformat.read(path, 4).cells
    assert [[o.get("text") or o.data["text/plain"] for o in cell.outputs] for cell in cells] == [
        ["None\n"],
        ["1\n"],
        ["from __init__.py at 50% and/or km/h\n", "'a.csv'"],
        ["UserWarning: take care\n"],
    ]
    assert not any(cell.metadata for cell in cells)
    assert not [p for p in home.rglob("*") if "jupyter" in p.name or "ipython" in p.name]


def test_runner_reports_each_failure_and_keeps_the_files(tmp_path):
    broken = write(tmp_path / "broken.ipynb", "1 / 0")
    large = write(tmp_path / "large.ipynb", "print('x' * 600_000)")
    text = tmp_path / "text.ipynb"
    text.write_text("not a notebook")
    before = [path.read_bytes() for path in (broken, large, text)]
    done = run(broken, large, text)
    assert done.returncode == 1
    for cause in ("ZeroDivisionError", "the limit is 600,000", "cannot be read as a notebook"):
        assert cause in done.stderr
    assert [path.read_bytes() for path in (broken, large, text)] == before


def test_runner_tells_notebooks_to_be_quick(tmp_path):
    path = write(tmp_path / "quick.ipynb", "import os\nassert os.environ['MOTIFEX_QUICK'] == '1'")
    done = run("--quick", path)
    assert done.returncode == 0, done.stderr
    assert nbformat.read(path, 4).cells[0].execution_count is None


def test_runner_refuses_an_unknown_name():
    done = run("no-such-notebook")
    assert done.returncode == 2
    assert "there is no notebook 'no-such-notebook'" in done.stderr
