import io

import pandas as pd
import pytest
from numpy.testing import assert_allclose

import motifex as mx
from motifex._cli import main

GRAPH = mx.generate.lognormal_weights(mx.generate.watts_strogatz(60, 8, 0.1, seed=1), seed=1)


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "edges.csv"
    GRAPH.to_pandas().to_csv(path, index=False)
    return str(path)


@pytest.fixture
def run(file, capsys):
    def table(command, *options):
        assert main([command, file, *map(str, options)]) == 0
        return pd.read_csv(io.StringIO(capsys.readouterr().out), index_col=0)

    return table


def test_clustering_prints_every_column(run, tmp_path):
    table = run("clustering", "--plot", tmp_path / "boxes.svg")
    pd.testing.assert_frame_equal(table.sort_index(), mx.clustering_table(GRAPH))
    assert "zhang:fan-in" in (tmp_path / "boxes.svg").read_text()


def test_clustering_of_one_column_without_directions(run):
    table = run("clustering", "--method", "onnela", "--mode", "total", "--combine", "max")
    want = mx.clustering(GRAPH, method="onnela", directed=False, combine="max")
    assert list(table) == ["onnela:total"]
    assert_allclose(table.sort_index()["onnela:total"], want)


def test_clustering_summary(run):
    table = run("clustering", "--summary", "--mode", "cycle")
    want = [
        f(GRAPH, method="zhang", mode="cycle") for f in (mx.average_clustering, mx.transitivity)
    ]
    assert len(table) == 5
    assert_allclose(table.loc["zhang:cycle"], want)


def test_clustering_against_a_null(run, file):
    table = run("clustering", "--null", "erdos_renyi", "--samples", 3, "--seed", 1)
    want = mx.clustering_propensity(mx.read(file), null="erdos_renyi", samples=3, seed=1)
    assert_allclose(table["propensity"], want.to_frame()["propensity"])


def test_smallworld(run, file, tmp_path):
    table = run("smallworld", "--method", "zhang", "--seed", 1, "--plot", tmp_path / "bars.png")
    want = mx.small_world_propensity(mx.read(file), method="zhang", seed=1)
    pd.testing.assert_frame_equal(table, want.to_frame(), check_dtype=False)
    assert (tmp_path / "bars.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["clustering", "--null", "shuffled"], "'weights'"),
        (["clustering", "--null", "weights", "--combine", "sum"], "leave out --combine"),
        (["smallworld", "--samples", "0"], "samples is 0"),
        (["smallworld", "--threshold", "1e9"], "at least 3 nodes"),
    ],
)
def test_bad_input_is_one_line(file, capsys, arguments, message):
    assert main([arguments[0], file, *arguments[1:]]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line


@pytest.mark.parametrize(
    "measure", [mx.small_world_propensity, mx.clustering_propensity, mx.average_path_length]
)
def test_results_are_saved_whole(measure, tmp_path):
    result = measure(GRAPH, seed=2**64 - 1)
    result.save(tmp_path / "result.mx")
    loaded = mx.load(tmp_path / "result.mx")
    pd.testing.assert_frame_equal(loaded.to_frame(), result.to_frame())
    assert loaded._repr_html_() == result._repr_html_()
