import math
from itertools import permutations

import networkx as nx
import numpy as np
import pytest

import motifex as mx


def mutual(pairs, weight=None):
    pre, post = zip(*pairs, strict=True)
    return mx.Graph(pre + post, post + pre, None if weight is None else np.tile(weight, 2))


@pytest.mark.filterwarnings("ignore:measured the largest")
@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("celegans/cook2019-chemical-neurons.csv", "C. elegans chemical neurons"),
        ("ciona/connections.csv", "Ciona"),
        ("mouse-mesoscale/connections.csv.gz", "Mouse mesoscale"),
    ],
)
def test_propensities_match_nngt(shared, tidy, name, row):
    table = (shared / "expected" / "README.md").read_text().split("Small-world propensity")[1]
    cells = next(line for line in table.splitlines() if line.startswith(f"| {row} |")).split("|")
    for method, want in [("continuous", cells[2]), ("binary", cells[3])]:
        got = mx.small_world_propensity(tidy(name), method=method, seed=1)
        assert got.value == pytest.approx(float(want), abs=0.002)


def test_result_follows_from_the_public_measures():
    g = mx.generate.lognormal_weights(mx.generate.watts_strogatz(200, 12, 0.1, seed=1), seed=1)
    s = mx.small_world_propensity(g, method="zhang", samples=20, seed=1)
    randoms = list(mx.null_samples(g, "erdos_renyi", samples=20, seed=2))
    for field, measure in [
        ("clustering", lambda h: mx.average_clustering(h, method="zhang")),
        ("path_length", lambda h: mx.average_path_length(h).value),
    ]:
        assert getattr(s, field) == measure(g)
        assert getattr(s, f"{field}_lattice") == measure(mx.generate.lattice(g))
        values = [measure(h) for h in randoms]
        assert abs(getattr(s, f"{field}_random") - np.mean(values)) < 1.5 * np.std(values)
    c, length = s._preview().to_numpy()
    assert 0 < s.delta_c == pytest.approx((c[1] - c[0]) / (c[1] - c[2]))
    assert 0 < s.delta_l == pytest.approx((length[0] - length[2]) / (length[1] - length[2]))
    assert float(s) == pytest.approx(1 - math.hypot(s.delta_c, s.delta_l) / math.sqrt(2))
    assert s.index == pytest.approx(c[0] / c[2] * length[2] / length[0])
    assert [bar.get_height() for bar in s.plot().patches] == [s.value, s.delta_c, s.delta_l]


def test_propensity_peaks_between_order_and_disorder():
    ring, between, random = (
        mx.small_world_propensity(mx.generate.watts_strogatz(300, 12, p, seed=1), seed=1).value
        for p in (0, 0.03, 1)
    )
    assert between > 0.85
    assert [ring, random] == pytest.approx([1 - math.sqrt(0.5)] * 2, abs=0.01)


def test_undirected_references_are_undirected():
    graph = nx.connected_watts_strogatz_graph(100, 8, 0.1, seed=1)
    s = mx.small_world_propensity(
        mutual(graph.edges), method="binary", directed=False, samples=40, seed=1
    )
    assert s.clustering == pytest.approx(nx.average_clustering(graph))
    assert s.path_length == pytest.approx(nx.average_shortest_path_length(graph))
    # A directed reference made mutual would have twice the density.
    assert s.clustering_random == pytest.approx(8 / 99, abs=0.006)


def test_summed_weights_are_summed_once():
    g = mutual(nx.barbell_graph(8, 2).edges)
    mean, summed = (
        mx.small_world_propensity(g, directed=False, combine=rule, seed=1)
        for rule in ("mean", "sum")
    )
    for field in ("path_length", "path_length_lattice", "path_length_random"):
        assert getattr(summed, field) == pytest.approx(getattr(mean, field) / 2)


def test_two_separate_triangles():
    g = mutual([(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)])
    with pytest.warns(mx.MotifexWarning) as caught:
        s = mx.small_world_propensity(g, seed=1)
    assert "largest strong component, 3 of 6 nodes" in str(caught[0].message)
    assert "means little" in str(caught[1].message)
    assert (s.value, s.n_nodes, s.n_dropped) == (1, 3, 3)
    assert "largest component, 3 of 6 nodes" in repr(s)
    with pytest.warns(mx.MotifexWarning, match="means little"):
        whole = mx.small_world_propensity(g, largest_component=False, seed=1)
    assert (whole.n_nodes, whole.clustering, whole.path_length) == (6, 1, 1)


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("method", ["binary", "continuous"])
def test_barbell(method, directed):
    g = mutual(nx.barbell_graph(10, 4).edges)
    s = mx.small_world_propensity(g, method=method, directed=directed, seed=1)
    # More clustered and longer than its lattice, so both deviations are clipped.
    assert (s.delta_c, s.delta_l, s.value) == (0, 1, pytest.approx(1 - math.sqrt(0.5)))


def test_rounding_is_not_taken_for_a_deviation():
    complete = mx.generate.lognormal_weights(mx.generate.erdos_renyi(30, 870), seed=1)
    with pytest.warns(mx.MotifexWarning, match="means little"):
        assert mx.small_world_propensity(complete, method="barrat", seed=1).delta_c == 0


def test_sampled_sources_come_close():
    g = mx.generate.watts_strogatz(400, 10, 0.05, seed=1)
    exact, sampled = (mx.small_world_propensity(g, sources=n, seed=1) for n in (None, 60))
    assert 0 < abs(sampled.value - exact.value) < 0.02


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        (mx.Graph([], []), {}, "at least 3 nodes"),
        (mx.Graph([0, 1, 2], [1, 2, 3]), {}, "largest component has 1"),
        (mx.Graph([], [], nodes=range(5)), {"largest_component": False}, "an edge"),
        (mx.Graph([0], [1], nodes=range(999)), {"largest_component": False, "sources": 2}, "more"),
        (mx.Graph(["a", "b"], ["b", "a"], [1, -1]), {}, "'b' -> 'a'.*absolute"),
        (mx.Graph([0], [1]), {"method": "all"}, "method is 'all'"),
        (mx.Graph([0], [1]), {"samples": 0}, "samples is 0"),
    ],
)
def test_refusals(graph, options, message):
    with pytest.raises(mx.InputError, match=message):
        mx.small_world_propensity(graph, seed=1, **options)


@pytest.mark.parametrize("null", ["weights", "erdos_renyi", "degree"])
def test_clustering_propensity_sees_the_common_null_samples(null):
    g = mx.generate.lognormal_weights(mx.generate.watts_strogatz(60, 8, 0.2, seed=1), seed=1)
    result = mx.clustering_propensity(g, null=null, samples=6, seed=2**63)
    means = [mx.clustering_table(h).mean() for h in mx.null_samples(g, null, samples=6, seed=2**63)]
    np.testing.assert_allclose(result.null_values.reshape(6, 25), means, rtol=1e-12)
    want = mx.clustering_table(g).mean() / np.mean(means, axis=0)
    np.testing.assert_allclose(result.to_frame()["propensity"], want, rtol=1e-12)
    np.testing.assert_allclose([bar.get_height() + 1 for bar in result.plot().patches], want)
    serial = mx.clustering_propensity(g, null=null, samples=6, seed=2**63, threads=1)
    assert np.array_equal(serial.null_values, result.null_values)


def test_shuffled_weights_average_over_every_permutation():
    pre, post, weights = [0, 1, 2, 2, 3], [1, 2, 0, 3, 1], [1, 2, 5, 9, 30]
    every = [mx.average_clustering(mx.Graph(pre, post, order)) for order in permutations(weights)]
    table = mx.clustering_propensity(mx.Graph(pre, post, weights), samples=2000, seed=1).to_frame()
    row = table.loc["continuous", "total"]
    assert abs(row["mean"] - np.mean(every)) < 4 * np.std(every) / math.sqrt(2000)
    assert row["z"] == pytest.approx((every[0] - np.mean(every)) / np.std(every), abs=0.15)
    unmoved = table.loc["binary", "total"]
    assert (unmoved["propensity"], unmoved["std"]) == (pytest.approx(1), 0)
    assert np.isnan([unmoved["z"], table.loc[("zhang", "fan-in"), "propensity"]]).all()


def test_worm_weights_favour_middlemen_over_cycles(tidy):
    g = tidy("celegans/cook2019-chemical-neurons.csv")
    propensity = mx.clustering_propensity(g, seed=1).to_frame()["propensity"]
    assert propensity["zhang", "cycle"] < 1 < propensity["zhang", "middleman"]
    assert propensity["barrat", "middleman"] < propensity["continuous", "middleman"]
