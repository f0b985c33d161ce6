"""The graphs that the benchmarks run on, and the peers that several of them share."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd

import motifex as mx

from .harness import UnavailableError

TIDY = Path(__file__).resolve().parents[3] / "shared" / "data" / "tidy"

HERMAPHRODITE = "celegans/cook2019-hermaphrodite.csv"
LARVA = "fly-larva/connections.csv.gz"
HEMIBRAIN_SIZED = "synthetic/hemibrain-sized.csv.gz"
ZEBRAFISH_CENTER = "zebrafish/center.csv"


def path(name: str) -> Path:
    """Return a file of the reference data."""
    if not (TIDY / name).exists():
        raise UnavailableError(f"{name} is not in ../shared/data/tidy")
    return TIDY / name


def graph(name: str, color: str | None = None) -> mx.Graph:
    """Return a table of the reference data as a Graph."""
    columns = ["pre", "post", "weight", *filter(None, [color])]
    table = pd.read_csv(path(name), usecols=columns, keep_default_na=False)
    return mx.Graph(table["pre"], table["post"], table["weight"], table[color] if color else None)


def igraph_of(name: str) -> Any:
    """Return the same graph for igraph, with its weights."""
    import igraph

    g = graph(name)
    return igraph.Graph(g.n_nodes, g.edges, directed=True, edge_attrs={"weight": g.weight.tolist()})


def igraph_census(name: str, k: int) -> Callable[[], object]:
    """Return igraph's census of a graph, ready to be timed."""
    g = igraph_of(name)
    return lambda: g.motifs_randesu(size=k)


def igraph_larva_k4() -> Callable[[], object]:
    """igraph, k = 4, fly larva."""
    return igraph_census(LARVA, 4)


def igraph_hermaphrodite_k4() -> Callable[[], object]:
    """igraph, k = 4, hermaphrodite."""
    return igraph_census(HERMAPHRODITE, 4)
