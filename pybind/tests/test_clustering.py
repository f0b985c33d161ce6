import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import motifex as mx
from motifex._clustering.options import METHODS, MODES

NODES = 7
PAIRS = [(u, v) for u in range(NODES) for v in range(NODES) if u != v]
weighted_edges = st.dictionaries(st.sampled_from(PAIRS), st.floats(0.01, 100), min_size=3)


def graph_of(edges):
    pre, post = zip(*edges, strict=True)
    return mx.Graph(pre, post, list(edges.values()), nodes=range(NODES))


def networkx_of(edges, kind):
    g = nx.empty_graph(NODES, kind)
    g.add_weighted_edges_from((*pair, weight) for pair, weight in edges.items())
    return g


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("celegans/cook2019-chemical-neurons.csv", "clustering-celegans-chemical-neurons.csv"),
        ("mouse-mesoscale/connections.csv.gz", "clustering-mouse-mesoscale.csv"),
    ],
)
def test_all_25_columns_match_nngt(shared, tidy, name, expected):
    want = pd.read_csv(shared / "expected" / expected, index_col="id", keep_default_na=False)
    table = mx.clustering_table(tidy(name))
    assert (list(table.columns), table.shape) == (list(want.columns), want.shape)
    assert_allclose(table.loc[want.index], want, rtol=1e-9, atol=0)
    for column in table:
        method, mode = column.split(":")
        assert np.array_equal(mx.clustering(tidy(name), method=method, mode=mode), table[column])


def test_mutual_pair_in_a_cycle():
    g = mx.Graph([1, 2, 2, 3], [2, 1, 3, 1])
    assert mx.clustering(g, method="binary").tolist() == [0.5, 0.5, 1]


@pytest.mark.parametrize("scale", [1, 1000, 1e-300, 1e300])
@pytest.mark.parametrize("directed", [True, False])
def test_weighted_triangle_at_any_scale(scale, directed):
    g = mx.Graph([0, 1, 2, 1, 2, 0], [1, 2, 0, 0, 1, 2], np.array([1, 1, 8] * 2) * scale)
    assert_allclose(mx.clustering(g, method="onnela", directed=directed), 0.25, rtol=1e-14)
    assert_allclose(mx.clustering(g, method="barrat", directed=directed), 1, rtol=1e-14)


def test_one_dominant_weight_does_not_cancel_the_triplets():
    g = mx.Graph([0, 0, 1], [1, 2, 2], [1, 1e-40, 1])
    assert mx.clustering(g, method="zhang", mode="fan-out")[0] == pytest.approx(0.5)


@given(weighted_edges)
def test_directed_matches_networkx(edges):
    g, other = graph_of(edges), networkx_of(edges, nx.DiGraph)
    for method, weight in [("binary", None), ("onnela", "weight")]:
        want = list(nx.clustering(other, weight=weight).values())
        assert_allclose(mx.clustering(g, method=method), want, rtol=1e-12)
        assert mx.average_clustering(g, method=method) == pytest.approx(np.mean(want))
    fan_out = mx.transitivity(g, method="binary", mode="fan-out")
    assert fan_out == pytest.approx(nx.transitivity(other))


@given(weighted_edges, st.sampled_from(["mean", "sum", "max", "min"]), st.sampled_from(MODES))
def test_undirected_matches_networkx(edges, combine, mode):
    combined = {
        (u, v): getattr(np, combine)([edges[pair] for pair in [(u, v), (v, u)] if pair in edges])
        for u, v in edges
    }
    g, other = graph_of(edges), networkx_of(combined, nx.Graph)
    got = mx.clustering(g, method="onnela", mode=mode, directed=False, combine=combine)
    assert_allclose(got, list(nx.clustering(other, weight="weight").values()), rtol=1e-12)
    binary = mx.transitivity(g, method="binary", mode=mode, directed=False, combine=combine)
    assert binary == pytest.approx(nx.transitivity(other))


@given(weighted_edges, st.data())
def test_continuous_takes_a_vanishing_edge_for_no_edge(edges, data):
    pair = data.draw(st.sampled_from(sorted(edges)))
    without = graph_of(edges | {pair: 0})
    for weight in [1e-30, 1e-90, 1e-300]:
        faint = graph_of(edges | {pair: weight})
        assert faint.n_edges == without.n_edges + 1
        # The slowest term is a triplet that only the faint edge makes: weight^(2/3 - 1/2).
        tolerance = 10 * weight ** (1 / 6) + 1e-14
        for mode in MODES:
            got, want = (mx.clustering(g, mode=mode) for g in (faint, without))
            assert_allclose(got, want, rtol=0, atol=tolerance)


@pytest.mark.parametrize("method", ["binary", "barrat", "onnela", "zhang"])
def test_other_methods_feel_a_vanishing_edge(method):
    edges = {(0, 1): 1, (1, 2): 1, (2, 0): 1, (1, 3): 1}
    faint, without = graph_of(edges | {(3, 0): 1e-90}), graph_of(edges)
    change = mx.clustering(faint, method=method) - mx.clustering(without, method=method)
    assert np.abs(change).max() > 0.1


@pytest.mark.parametrize("weight", [-2, np.nan, np.inf])
@pytest.mark.parametrize(
    "measure", [mx.clustering, mx.average_clustering, mx.transitivity, mx.clustering_table]
)
def test_bad_weight_is_refused_by_edge_with_a_remedy(measure, weight):
    with pytest.raises(mx.InputError, match=r"'b' -> 'c'.*; \w+"):
        measure(mx.Graph(list("abc"), list("bca"), [1, weight, 1]))


@pytest.mark.parametrize("directed", [True, False])
def test_binary_ignores_signs(directed):
    signed = mx.Graph([0, 1, 1, 2], [1, 0, 2, 0], [-1, 1, -3, -2])
    plain = mx.Graph([0, 1, 1, 2], [1, 0, 2, 0])
    got, want = (mx.clustering(g, method="binary", directed=directed) for g in (signed, plain))
    assert got.tolist() == want.tolist()


@pytest.mark.parametrize("nodes", [[], ["a"], [(0, 1), (1, 2)]])
def test_graph_without_edges(nodes):
    g = mx.Graph([], [], nodes=nodes)
    table = mx.clustering_table(g, directed=False)
    assert (table.index.tolist(), table.shape[1]) == (nodes, 25)
    assert not table.to_numpy().any()
    for method in METHODS:
        assert mx.average_clustering(g, method=method) == mx.transitivity(g, method=method) == 0


@pytest.mark.parametrize(
    "options", [{"method": "all"}, {"mode": "fanin"}, {"combine": ""}, {"directed": "no"}]
)
def test_bad_option_is_named(options):
    with pytest.raises(mx.InputError, match=f"{next(iter(options))} is"):
        mx.clustering(mx.Graph([0], [1]), **options)
