import pytest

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
