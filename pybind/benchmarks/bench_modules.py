"""Louvain beside igraph's, and at the size of a whole fly brain."""

from __future__ import annotations

import random
from collections.abc import Callable
from itertools import count
from statistics import mean

import numpy as np

import motifex as mx

from . import data
from .harness import case


def _symmetrized() -> mx.Graph:
    g = data.graph(data.HEMIBRAIN_SIZED)
    pre, post = g.edges.T
    return mx.Graph(
        np.r_[pre, post], np.r_[post, pre], np.tile(g.weight, 2), nodes=np.arange(g.n_nodes)
    )


def _over_seeds(search: Callable[[int], float]) -> Callable[[], object]:
    """Time one search, and note the modularity over five seeds, since it varies."""
    scores = [search(seed) for seed in range(5)]
    note = f"Q = {mean(scores):.5f} ({min(scores):.5f} to {max(scores):.5f} over 5 seeds)"
    seeds = count()
    return lambda: (search(next(seeds) % 5), note)[1]


def igraph_louvain() -> Callable[[], object]:
    """igraph community_multilevel."""
    import igraph

    g = _symmetrized()
    once = g.edges[:, 0] < g.edges[:, 1]
    peer = igraph.Graph(g.n_nodes, g.edges[once], edge_attrs={"weight": g.weight[once].tolist()})

    def search(seed: int) -> float:
        random.seed(seed)
        return float(peer.community_multilevel(weights="weight").modularity)

    return _over_seeds(search)


@case("Louvain, symmetrised synthetic hemibrain-sized graph", peer=igraph_louvain, ratio=3)
def louvain_hemibrain_sized() -> Callable[[], object]:
    """One search, on one thread."""
    g = _symmetrized()
    return _over_seeds(lambda seed: mx.louvain(g, seed=seed).modularity)


@case("Louvain, 200,000 nodes and 8 million edges in 200 planted modules")
def louvain_large() -> Callable[[], object]:
    """One search on a graph with half of its edges inside modules."""
    nodes, rows, modules = 200_000, 8_100_000, 200
    generator = np.random.default_rng(1)
    pre, post = generator.integers(nodes, size=(2, rows))
    post[::2] += pre[::2] % modules - post[::2] % modules
    g = mx.Graph(pre, post, nodes=np.arange(nodes))
    planted = mx.modularity(g, np.arange(nodes) % modules)
    return lambda: f"Q = {mx.louvain(g, seed=1).modularity:.4f}; planted {planted:.4f}"
