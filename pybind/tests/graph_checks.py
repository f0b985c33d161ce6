"""Comparisons that the tests of reading, converting and saving share."""

import numpy as np


def weights(g):
    """{(sender, receiver): weight}"""
    return dict(zip(map(tuple, g.nodes[g.edges].tolist()), g.weight.tolist(), strict=True))


def colors(g):
    return dict(zip(weights(g), (g.color_names[code] for code in g.color), strict=True))


def assert_same(found, expected):
    assert found.nodes.tolist() == expected.nodes.tolist()
    assert weights(found) == weights(expected)
    assert (found.color is None) == (expected.color is None)
    if expected.color is not None:
        assert colors(found) == colors(expected)
    for kind in ("node_attributes", "edge_attributes"):
        np.testing.assert_equal(listed(getattr(found, kind)), listed(getattr(expected, kind)))


def listed(attributes):
    return {name: values.tolist() for name, values in attributes.items()}
