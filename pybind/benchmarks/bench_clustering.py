"""Clustering, paths, small-world propensity and the generators."""

from __future__ import annotations

import copy
from collections.abc import Callable
from typing import Any

import numpy as np

import motifex as mx

from . import data
from .harness import case

_NODES, _DEGREE = 200_000, 40


def _fresh(name: str, measure: Callable[[mx.Graph], object]) -> Callable[[], object]:
    """Time a copy, so that no repeat finds the graph already indexed in the library."""
    g = data.graph(name)
    return lambda: measure(copy.copy(g))


def networkx_onnela() -> Callable[[], object]:
    """NetworkX."""
    import networkx as nx

    g = data.graph(data.LARVA)
    other = nx.DiGraph()
    other.add_weighted_edges_from(zip(*g.edges.T.tolist(), g.weight.tolist(), strict=True))
    return lambda: nx.clustering(other, weight="weight")


@case("clustering, Onnela total, fly larva", peer=networkx_onnela, ratio=500)
def onnela() -> Callable[[], object]:
    """One column."""
    return _fresh(data.LARVA, lambda g: mx.clustering(g, method="onnela"))


def _scipy_columns(diagonal: Callable[[Any, Any, Any], Any]) -> Callable[[], object]:
    """Return the 25 columns by the paper's matrix formulas, each product computed once."""
    from scipy import sparse

    g = data.graph(data.LARVA)
    want = mx.clustering_table(g).to_numpy().T
    w = sparse.csr_array((g.weight / g.weight.max(), tuple(g.edges.T)), shape=(g.n_nodes,) * 2)

    def triangles(x: Any, rim: Any, y: Any) -> Any:
        factors = (x, rim, y), (x, rim.T, y), (x.T, rim, y), (x, rim, y.T)
        return np.array([diagonal(*three) for three in factors])

    def triplets(x: Any, y: Any) -> Any:
        through = x.sum(1) * y.sum(0) - (x * y.T).sum(1)
        fans = [x.sum(axis) * y.sum(axis) - (x * y).sum(axis) for axis in (0, 1)]
        return np.array([through, through, *fans])

    def columns() -> str:
        a, third, half, two_thirds = w.sign(), w.power(1 / 3), w.power(1 / 2), w.power(2 / 3)
        found = []
        for part, whole in [
            (triangles(a, a, a), triplets(a, a)),
            (triangles(w, a, a) + triangles(a, a, w), triplets(w, a) + triplets(a, w)),
            (triangles(third, third, third), triplets(a, a)),
            (triangles(w, w, w), triplets(w, w)),
            (triangles(two_thirds, two_thirds, two_thirds), triplets(half, half)),
        ]:
            for above, below in zip([part.sum(0), *part], [whole.sum(0), *whole], strict=True):
                found.append(np.divide(above, below, out=np.zeros(g.n_nodes), where=above > 0))
        return f"largest difference {np.abs(found - want).max():.0e}"

    return columns


def scipy_products() -> Callable[[], object]:
    """SciPy, diagonals of triple products, as NNGT does."""
    return _scipy_columns(lambda x, y, z: (x @ y @ z).diagonal())


def scipy_masked_products() -> Callable[[], object]:
    """SciPy, with each last product replaced by an elementwise one."""
    return _scipy_columns(lambda x, y, z: ((x @ y) * z.T).sum(1))


@case("clustering, 25 columns, fly larva, against tuned SciPy", peer=scipy_masked_products)
@case("clustering, 25 columns, fly larva", peer=scipy_products, ratio=100)
def table() -> Callable[[], object]:
    """Every column."""
    return _fresh(data.LARVA, mx.clustering_table)


@case("clustering, 25 columns, synthetic hemibrain-sized")
def large_table() -> Callable[[], object]:
    """Every column of a graph too large for the peers."""
    return _fresh(data.HEMIBRAIN_SIZED, mx.clustering_table)


def igraph_weighted_path() -> Callable[[], object]:
    """igraph."""
    g = data.igraph_of(data.LARVA)
    lengths = [1 / weight for weight in g.es["weight"]]
    return lambda: f"{g.average_path_length(weights=lengths):.9f}"


@case("average path, weighted, fly larva", peer=igraph_weighted_path, ratio=3)
def weighted_path() -> Callable[[], object]:
    """Dijkstra's search from every node."""
    return _fresh(data.LARVA, lambda g: f"{mx.average_path_length(g).value:.9f}")


def igraph_binary_path() -> Callable[[], object]:
    """igraph."""
    g = data.igraph_of(data.LARVA)
    return lambda: f"{g.average_path_length():.9f}"


@case("average path, binary, fly larva", peer=igraph_binary_path)
def binary_path() -> Callable[[], object]:
    """Breadth-first search from every node."""
    return _fresh(data.LARVA, lambda g: f"{mx.average_path_length(g, weighted=False).value:.9f}")


@case("small-world propensity, 10 samples, fly larva")
def small_world() -> Callable[[], object]:
    """Clustering and every weighted path of twelve graphs."""
    return _fresh(data.LARVA, lambda g: f"{mx.small_world_propensity(g, seed=1).value:.3f}")


def _generated(make: Callable[[], mx.Graph]) -> Callable[[], object]:
    return lambda: f"{make().n_edges:,} edges"


def igraph_erdos_renyi() -> Callable[[], object]:
    """igraph."""
    import igraph

    return lambda: igraph.Graph.Erdos_Renyi(_NODES, m=_NODES * _DEGREE, directed=True)


@case("generate, Erdos-Renyi, 200,000 nodes", peer=igraph_erdos_renyi)
def erdos_renyi() -> Callable[[], object]:
    """A fixed number of edges."""
    return _generated(lambda: mx.generate.erdos_renyi(_NODES, _NODES * _DEGREE, seed=1))


@case("generate, Watts-Strogatz, 200,000 nodes")
def watts_strogatz() -> Callable[[], object]:
    """A tenth of the edges rewired."""
    return _generated(lambda: mx.generate.watts_strogatz(_NODES, _DEGREE, 0.1, seed=1))


def igraph_price() -> Callable[[], object]:
    """igraph."""
    import igraph

    return lambda: igraph.Graph.Barabasi(_NODES, _DEGREE, directed=True)


@case("generate, Price, 200,000 nodes", peer=igraph_price)
def price() -> Callable[[], object]:
    """Preferential attachment."""
    return _generated(lambda: mx.generate.price(_NODES, _DEGREE, seed=1))


@case("generate, planted blocks, 200,000 nodes")
def planted_blocks() -> Callable[[], object]:
    """A hundred blocks, with half the edges inside them."""
    probability = _DEGREE / 2 / _NODES * (1 + 100 * np.eye(100))
    return _generated(
        lambda: mx.generate.planted_blocks([_NODES // 100] * 100, probability, seed=1)
    )


@case("generate, linear distance rule, 200,000 nodes")
def distance_rule() -> Callable[[], object]:
    """In a disk; a third of the pairs within reach connect."""
    positions = mx.generate.disk_positions(_NODES, 1, seed=1)
    reach = (3 * _DEGREE / _NODES) ** 0.5
    return _generated(lambda: mx.generate.distance_rule(positions, reach, seed=1))
