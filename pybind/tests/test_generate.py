import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import spatial, stats

import motifex as mx
from motifex import generate

RING = generate.watts_strogatz(500, 20, 0)
POINTS = generate.disk_positions(1000, 300, seed=1)
MODELS = {
    "erdos_renyi": lambda seed: generate.erdos_renyi(50, 300, seed=seed),
    "watts_strogatz": lambda seed: generate.watts_strogatz(50, 6, 0.2, reciprocity=0.5, seed=seed),
    "price": lambda seed: generate.price(50, 4, seed=seed),
    "linear": lambda seed: generate.distance_rule(POINTS, 30, seed=seed),
    "exponential": lambda seed: generate.distance_rule(
        POINTS, 30, rule="exponential", n_edges=500, seed=seed
    ),
    "blocks": lambda seed: generate.planted_blocks([20, 30], np.full((2, 2), 0.2), seed=seed),
    "lognormal": lambda seed: generate.lognormal_weights(RING, seed=seed),
    "shifted": lambda seed: generate.exponential_weights(RING, seed=seed),
    "spurious": lambda seed: generate.add_spurious_edges(RING, 0.01, seed=seed),
}


def weight_of(g):
    return dict(zip(map(tuple, g.nodes[g.edges].tolist()), g.weight.tolist(), strict=True))


@pytest.mark.parametrize("name", MODELS)
def test_seed_fixes_a_well_formed_graph(name):
    g = MODELS[name](2**63)
    assert weight_of(g) == weight_of(MODELS[name](2**63)) != weight_of(MODELS[name](0))
    assert weight_of(MODELS[name](None)) != weight_of(MODELS[name](None))
    assert np.array_equal(mx.Graph(*g.edges.T, g.weight, nodes=g.nodes).edges, g.edges)
    assert weight_of(pickle.loads(pickle.dumps(g))) == weight_of(g)


@given(st.integers(1, 30), st.data(), st.floats(0, 1), st.floats(0, 1))
def test_watts_strogatz_counts(n_nodes, data, rewiring, reciprocity):
    half = data.draw(st.integers(0, (n_nodes - 1) // 2))
    ring = generate.watts_strogatz(n_nodes, 2 * half, 0, reciprocity=reciprocity, seed=1)
    assert abs(ring.n_edges - n_nodes * half * (1 + reciprocity)) <= 0.5 + 1e-9
    pairs = {frozenset(edge) for edge in ring.edges.tolist()}
    assert pairs == {
        frozenset({u, (u + step + 1) % n_nodes}) for u in range(n_nodes) for step in range(half)
    }
    rewired = generate.watts_strogatz(n_nodes, 2 * half, rewiring, reciprocity=reciprocity, seed=1)
    assert np.array_equal(rewired.edges[:, 0], ring.edges[:, 0])


@given(st.integers(0, 40), st.integers(1, 50), st.sampled_from([0, 1e-300, 1, 1e308]))
def test_price_sends_only_to_earlier_nodes(n_nodes, out_degree, offset):
    pre, post = generate.price(n_nodes, out_degree, offset=offset, seed=1).edges.T
    want = np.minimum(np.arange(n_nodes), out_degree)
    assert np.array_equal(np.bincount(pre, minlength=n_nodes), want)
    assert (post < pre).all()


def test_planted_blocks_have_their_densities():
    sizes, probability = np.array([300, 200]), np.array([[0.1, 0.02], [0, 0.5]])
    g = generate.planted_blocks(sizes, probability, seed=1)
    counts = np.histogram2d(*g.node_attributes["block"][g.edges].T, bins=2)[0]
    want = probability * (np.outer(sizes, sizes) - np.diag(sizes))
    assert (np.abs(counts - want) <= 4 * np.sqrt(want)).all()


def test_sparse_graph_on_many_nodes_skips_the_absent_pairs():
    assert 60 < generate.planted_blocks([10**6], [[1e-10]], seed=1).n_edges < 140
    assert generate.planted_blocks([10**6], [[5e-324]], seed=1).n_edges == 0


def test_linear_rule_has_its_profile():
    g = generate.distance_rule(POINTS, 50, seed=1)
    assert np.array_equal(g.node_attributes["position"], POINTS)
    distance = spatial.distance.pdist(POINTS)
    bins = [0, 10, 20, 30, 40, 50, 600]
    want = 2 * np.histogram(distance, bins, weights=np.maximum(1 - distance / 50, 0))[0]
    lengths = np.linalg.norm(POINTS[g.edges[:, 0]] - POINTS[g.edges[:, 1]], axis=1)
    assert (np.abs(np.histogram(lengths, bins)[0] - want) <= 4 * np.sqrt(want)).all()


def test_exponential_rule_has_its_edges_and_scale():
    g = generate.distance_rule(POINTS, 40, rule="exponential", n_edges=1000, seed=1)
    distance = spatial.distance.pdist(POINTS)
    lengths = np.linalg.norm(POINTS[g.edges[:, 0]] - POINTS[g.edges[:, 1]], axis=1)
    assert g.n_edges == 1000
    want = np.average(distance, weights=np.exp(-distance / 40))
    assert lengths.mean() == pytest.approx(want, rel=0.08)


def test_distributions():
    lognormal = generate.lognormal_weights(RING, location=1, scale=2, seed=1).weight
    shifted = generate.exponential_weights(RING, minimum=0.1, scale=1.5, seed=1).weight
    for values, law in [
        (lognormal, stats.lognorm(2, scale=np.e)),
        (shifted, stats.expon(0.1, 1.5)),
        ((POINTS**2).sum(axis=1), stats.uniform(0, 300**2)),
        (np.arctan2(*POINTS.T), stats.uniform(-np.pi, 2 * np.pi)),
    ]:
        assert stats.kstest(values, law.cdf).pvalue > 0.001
    assert (RING.weight == 1).all()


def test_noise_is_unrelated_to_a_graph_of_the_same_seed():
    g = generate.planted_blocks([200], [[0.1]], seed=1)
    added = generate.add_spurious_edges(g, 0.1, seed=1).edge_attributes["spurious"].sum()
    assert added == pytest.approx(0.09 * 200 * 199, rel=0.07)


def test_spurious_edges_keep_the_graph_and_match_noise_by_id():
    big = 720575940617774213
    attributes = {"synapse": [big, big + 1], "day": pd.to_datetime(["2020-01-01"] * 2).to_numpy()}
    g = mx.Graph(["a", "b"], ["b", "c"], [5, 7], ["x", "y"], edge_attributes=attributes)
    noisy = generate.add_spurious_edges(g, mx.Graph(["c", "a"], ["a", "b"]), minimum=0.5, scale=0)
    assert weight_of(noisy) == {("a", "b"): 5, ("b", "c"): 7, ("c", "a"): 0.5}
    assert noisy.edge_attributes["synapse"].tolist() == [big, big + 1, None]
    assert noisy.edge_attributes["day"][0] == pd.Timestamp("2020-01-01")
    again = generate.add_spurious_edges(noisy, mx.Graph(["a"], ["c"]))
    assert again.edge_attributes["spurious"].tolist() == [False, True, False, True]
    assert [again.color_names[code] for code in again.color] == ["x", "spurious", "y", "spurious"]
    with pytest.raises(mx.NotFoundError, match="'z'"):
        generate.add_spurious_edges(g, mx.Graph(["a"], ["z"]))


def test_lattice_keeps_ids_and_puts_strong_edges_first():
    g = mx.Graph(list("aabcd"), list("bcdda"), [1, 2, 3, 4, 5])
    want = {("a", "b"): 5, ("b", "a"): 4, ("b", "c"): 3, ("c", "b"): 2, ("c", "d"): 1}
    assert weight_of(generate.lattice(g)) == want


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: generate.erdos_renyi(3, 7), "from 0 to 6"),
        (lambda: generate.erdos_renyi(30, 0.1), "n_edges is 0.1"),
        (lambda: generate.watts_strogatz(10, 3, 0.1), "even"),
        (lambda: generate.price(10, 2, offset=-1), "offset is -1"),
        (lambda: generate.planted_blocks([2, 2], [0.1] * 4), "2 by 2"),
        (lambda: generate.planted_blocks([2.5], [[0.1]]), "size is 2.5"),
        (lambda: generate.planted_blocks([2], [[np.nan]]), "NaN.*0 to 1"),
        (lambda: generate.planted_blocks([2], "high"), "not a table of numbers"),
        (lambda: generate.distance_rule(100, 5), "a row for each node"),
        (lambda: generate.distance_rule([[0], [np.nan]], 5), "node 1"),
        (lambda: generate.distance_rule(POINTS, 0), "above 0"),
        (lambda: generate.distance_rule(POINTS, 5, n_edges=9), "exponential rule only"),
        (lambda: generate.lognormal_weights(RING, location=800), "finite"),
        (lambda: generate.exponential_weights(RING, scale=0), "positive"),
        (lambda: generate.add_spurious_edges(RING, 200), "noise is 200"),
        (lambda: generate.lattice(mx.Graph(["a"], ["b"], [-1])), "'a' -> 'b'"),
    ],
)
def test_bad_arguments(make, message):
    with pytest.raises(mx.InputError, match=message):
        make()


@pytest.mark.parametrize(
    "make",
    [
        lambda: generate.erdos_renyi(10**6, 2 * 10**9),
        lambda: generate.erdos_renyi(2**30, 1),
        lambda: generate.watts_strogatz(10**6, 10**5, 0.1),
        lambda: generate.price(10**6, 10**5),
        lambda: generate.planted_blocks([10**6], [[0.5]]),
        lambda: generate.distance_rule(np.zeros((50_000, 2)), 1),
    ],
)
def test_too_large_is_refused_before_it_is_made(make):
    with pytest.raises(mx.LimitError, match="smaller"):
        make()
