import numpy as np
import pytest
from scipy import sparse
from scipy.sparse import csgraph

import motifex as mx


def test_largest_component_by_kind():
    g = mx.Graph(list("abbcdex"), list("bacdedy"), weight=range(1, 8))
    assert g.largest_component("weak").nodes.tolist() == list("abcde")
    strong = g.largest_component()  # {a, b} and {d, e} tie, and the earlier wins.
    assert (strong.nodes.tolist(), strong.weight.tolist()) == (["a", "b"], [1, 2])
    assert mx.Graph([], []).largest_component().n_nodes == 0
    with pytest.raises(mx.InputError, match="'strong', 'weak'"):
        g.largest_component("big")


@pytest.mark.parametrize(
    ("name", "size"),
    [("celegans/cook2019-chemical-neurons.csv", 275), ("ciona/connections.csv", 196)],
)
def test_strong_components_of_connectomes(tidy, name, size):
    assert tidy(name).largest_component().n_nodes == size


def random_graph(seed, n_nodes=150, n_edges=330):
    return mx.generate.lognormal_weights(
        mx.generate.erdos_renyi(n_nodes, n_edges, seed=seed), scale=3, seed=seed
    )


def matrix(g):
    return sparse.csr_matrix((g.weight, tuple(g.edges.T)), shape=(g.n_nodes,) * 2)


def scipy_lengths(weights, weighted=True):
    distance = csgraph.shortest_path(weights.power(-1.0), unweighted=not weighted)
    return distance[np.isfinite(distance) & (distance > 0)]


@pytest.mark.parametrize("kind", ["strong", "weak"])
def test_components_match_scipy(kind):
    g = random_graph(1, 300, 380)
    labels = mx.components(g, kind=kind)
    count, want = csgraph.connected_components(matrix(g), connection=kind)
    assert len(set(zip(labels, want, strict=True))) == count == labels.max() + 1
    assert (np.diff(np.bincount(labels)) <= 0).all()


@pytest.mark.parametrize("weighted", [True, False])
@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("seed", range(3))
def test_path_length_matches_scipy(seed, directed, weighted):
    g = random_graph(seed)
    lengths = scipy_lengths(matrix(g) if directed else matrix(g) + matrix(g).T, weighted)
    got = mx.average_path_length(g, weighted=weighted, directed=directed, combine="sum")
    assert float(got) == pytest.approx(lengths.mean(), rel=1e-12)
    assert (got.reachable, got.standard_error, got.sources) == (len(lengths) / (150 * 149), 0, 150)


def test_path_length_with_weights_over_sixteen_decades(tidy):
    g = tidy("mouse-mesoscale/connections.csv.gz")
    want = scipy_lengths(matrix(g)).mean()
    assert mx.average_path_length(g).value == pytest.approx(want, rel=1e-12)


def test_sampled_path_length():
    g = mx.generate.watts_strogatz(600, 6, 0.1, seed=1)
    exact, sampled = mx.average_path_length(g), mx.average_path_length(g, sources=100, seed=1)
    assert sampled.sources == 100
    assert 0 < abs(sampled.value - exact.value) < 4 * sampled.standard_error < 0.1 * exact.value
    assert mx.average_path_length(g, sources=100, seed=1, threads=1).value == sampled.value
    assert mx.average_path_length(g, sources=10**6).value == exact.value


def test_no_path_gives_nan():
    length = mx.average_path_length(mx.Graph([], [], nodes=["a", "b"]))
    assert np.isnan(length.value)
    assert length.reachable == 0


def test_path_length_refusals():
    signed = mx.Graph(["a", "b"], ["b", "c"], [1, -1])
    with pytest.raises(mx.InputError, match="'b' -> 'c'.*weighted=False"):
        mx.average_path_length(signed)
    assert mx.average_path_length(signed, weighted=False).value == pytest.approx(4 / 3)
    with pytest.raises(mx.InputError, match="sources is 0"):
        mx.average_path_length(signed, weighted=False, sources=0)
