"""Block matrices, subgraphs, potential synapses and ordering."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import cdist

import motifex as mx

SMALL = mx.Graph(["a", "b", "b", "c"], ["b", "a", "c", "d"], weight=[3, 2, 9, 1])


@given(st.integers(0, 2**32))
def test_block_matrix_matches_dense_slices(seed):
    random = np.random.default_rng(seed)
    matrix = random.poisson(0.7, (9, 9)) * (1 - np.eye(9))
    rows, columns = (np.append(random.choice([1, 5, 7, np.nan], 8), 5) for _ in range(2))
    found = mx.block_matrix(matrix, rows, onto=pd.Series(columns).dropna()[::-1])
    table = found.to_frame()
    assert len(table) == pd.Series(rows).nunique() * pd.Series(columns).nunique()
    for (r, s), row in table.iterrows():
        cells = np.ix_(rows == r, columns == s)
        pairs = (1 - np.eye(9))[cells].sum()
        probability = (matrix[cells] > 0).sum() / pairs if pairs else np.nan
        assert row.probability == pytest.approx(probability, nan_ok=True)
        assert row.synapses == found.synapses.loc[r, s] == pytest.approx(matrix[cells].mean())


def test_the_zebrafish_modules_drive_different_cells_outside_the_fit(tidy, shared):
    cells = pd.read_csv(shared / "data/tidy/zebrafish/cells.csv").set_index("id")
    fit = mx.fit_sbm(tidy("zebrafish/center.csv"), 2, restarts=1, seed=1)
    onto = cells.type[cells.module == "periphery"]
    counts = mx.block_matrix(tidy("zebrafish/connections.csv.gz"), fit, onto=onto).synapses
    module = mx.nesting(fit, cells.module[fit.nodes]).parents
    assert module[counts.idxmax()].tolist() == ["modO", "modO", "modA"]


def test_plots_put_senders_in_rows_and_keep_labels_literal():
    labels = {"a": "z$^", "b": "z$^", "c": "$x$"}
    ax = mx.plot_adjacency(SMALL, labels)
    ax.figure.canvas.draw()
    # The order is c, b, a; d has no label.
    assert sorted(ax.lines[0].get_xydata().tolist()) == [[0, 1], [1, 2], [2, 1]]
    assert [text.get_text() for text in ax.get_yticklabels()] == [r"\$x\$", r"z\$^"]
    ax = mx.block_matrix(SMALL, labels).plot("synapses")
    ax.figure.canvas.draw()
    assert ax.images[0].get_array().tolist() == [[0, 0], [4.5, 1.25]]


def test_the_center_needs_more_than_both_thresholds():
    pre, post = {"a": 51, "b": 50, "c": 51, "d": 99}, [101, 101, 100, 999]
    center = mx.center_subgraph(SMALL, presynapses=pre, postsynapses=post)
    assert center.nodes.tolist() == ["a", "d"]
    assert mx.center_subgraph(SMALL, pre_above=0, post_above=2).nodes.tolist() == ["b", "c"]


def test_a_synapse_table_counts_orphans_and_keeps_long_ids():
    a, b = 720575940617774213, 720575940617774214
    table = pd.DataFrame({"pre": [a, a, b, None, 7], "post": [b, None, a, a, b]}, dtype="Int64")
    center = mx.center_subgraph(mx.Graph([a], [b]), synapses=table, pre_above=1, post_above=1)
    assert center.nodes.tolist() == [a]
    with pytest.raises(mx.InputError, match="lost its last digits"):
        mx.center_subgraph(mx.Graph([a], [b]), synapses=table.astype(float))


def test_weak_and_strong_divide_the_edges():
    g = mx.Graph([0, 1, 2, 3], [1, 2, 3, 0], [1, -1, 2, -5])
    assert mx.weak_subgraph(g).weight.tolist() == [1, -1]
    assert mx.strong_subgraph(g).weight.tolist() == [2, -5]
    assert mx.weak_subgraph(g, threshold=3).n_edges == 3
    assert mx.strong_subgraph(g, threshold=3).n_nodes == 4


def test_potential_synapses_of_real_sites_match_all_distances(shared):
    table = pd.read_csv(shared / "data/wild/soma_subgraph_synapses_spines_v185.csv")
    pre, post = table.pre_root_id.to_numpy(), table.post_root_id.to_numpy()
    xyz = [table.filter(like=f"{side}_pos") * [4, 4, 40] for side in ("pre", "post")]
    found = mx.potential_synapses(pre, xyz[0], post, xyz[1], distance=5000)
    i, j = np.nonzero((cdist(*xyz) <= 5000) & (pre[:, None] != post))
    assert found.to_pandas().equals(mx.Graph(pre[i], post[j], nodes=found.nodes).to_pandas())


def test_potential_synapses_between_blocks():
    line = [[x, 0, 0] for x in range(4)]
    found = mx.potential_synapses(
        list("aabc"), line, list("bcd"), line[1:], distance=1, nodes=list("edcba")
    )
    assert found.nodes.tolist() == list("edcba")
    sums = mx.block_matrix(found, {"a": 0, "b": 0, "c": 1, "d": 1})
    assert sums.weight.tolist() == [[2, 3], [0, 1]]
    assert mx.potential_synapses([], [], ["a"], line[:1], distance=1).n_edges == 0


def test_the_worm_is_nearly_feed_forward(tidy):
    igraph = pytest.importorskip("igraph")
    g = tidy("celegans/cook2019-chemical-neurons.csv")
    found = mx.feedforward_order(g, seed=1)
    matrix = g.to_scipy().toarray()[np.ix_(*[np.argsort(found.rank)] * 2)]
    assert found.backward_fraction == np.tril(matrix).sum() / matrix.sum()
    assert found.mutual_fraction == np.minimum(matrix, matrix.T).sum() / 2 / matrix.sum()
    greedy = igraph.Graph(g.n_nodes, g.edges, directed=True).feedback_arc_set(g.weight.tolist())
    assert found.backward_fraction < g.weight[greedy].sum() / matrix.sum()


def test_an_order_is_listed_drawn_and_saved(tmp_path):
    mx.feedforward_order(SMALL, seed=1).save(tmp_path / "order.mx")
    found = mx.load(tmp_path / "order.mx")
    assert found.to_frame().index.tolist() == list("abcd")
    assert found.plot().lines[1].get_xydata().tolist() == [[0, 1]]
    assert mx.feedforward_order(SMALL, weighted=False).backward_fraction == 0.25


def sites(xyz, distance=1):
    return mx.potential_synapses(["a"], [[0, 0, 0]], ["b"], xyz, distance=distance)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: mx.block_matrix(SMALL, {1: 0}), "gives none of the nodes"),
        (lambda: mx.block_matrix(SMALL, list("abcd"), onto="type"), "not a node attribute"),
        (lambda: mx.block_matrix(SMALL, np.eye(4)), "single label"),
        (lambda: mx.block_matrix(SMALL, list("abcd")).plot("x"), "choose one of"),
        (lambda: mx.center_subgraph(SMALL, presynapses=[1, 2, None, 3]), "for 'c'"),
        (lambda: mx.center_subgraph(SMALL, synapses=pd.DataFrame({"x": [1]})), "no column 'pre'"),
        (lambda: mx.center_subgraph(SMALL, synapses=pd.DataFrame({"pre": [1]})), "names none"),
        (lambda: mx.center_subgraph(SMALL, synapses=SMALL, postsynapses="x"), "one or the other"),
        (lambda: sites([[0, 0]]), "shape"),
        (lambda: sites([["x", 0, 0]]), "not a table of numbers"),
        (lambda: sites([[0, np.nan, 0]]), "postsynaptic site 0"),
        (lambda: sites([[0, 0, 0]], -1), "distance is -1"),
        (lambda: mx.feedforward_order(SMALL, restarts=5000), "restarts is 5000"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(mx.InputError, match=message):
        call()
