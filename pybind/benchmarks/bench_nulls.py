"""Null models, and significance against them."""

from __future__ import annotations

import time
from collections.abc import Callable

import pandas as pd

import motifex as mx

from . import data
from .harness import Timed, case

Call = Callable[[], object]

_SAMPLES, _PEER_SAMPLES = 1000, 100
_LARVA_SWAPS = 30  # What one sample attempts for each edge, burn-in included.


def igraph_rewire_and_triads() -> Call:
    """igraph, rewire and motifs_randesu."""
    g = data.igraph_of(data.ZEBRAFISH_CENTER)
    del g.es["weight"]

    def call() -> Timed:
        start = time.perf_counter()
        for _ in range(_PEER_SAMPLES):
            g.rewire(10 * g.ecount())
            g.motifs_randesu(size=3)
        seconds = (time.perf_counter() - start) * _SAMPLES / _PEER_SAMPLES
        return Timed(seconds, f"scaled from {_PEER_SAMPLES} samples")

    return call


@case(
    "nulls: 1,000 degree samples with triads, zebrafish center",
    peer=igraph_rewire_and_triads,
    ratio=50,
    memory_mb=300,
)
def degree_samples() -> Call:
    """Time the main job."""
    g = data.graph(data.ZEBRAFISH_CENTER)
    return lambda: mx.significance(g, 3, null="degree", samples=_SAMPLES, seed=1)


def igraph_rewire_larva() -> Call:
    """igraph, rewire, as many attempts."""
    g = data.igraph_of(data.LARVA)
    del g.es["weight"]
    return lambda: g.rewire(_LARVA_SWAPS * g.ecount())


@case("nulls: rewiring the fly larva, one thread", peer=igraph_rewire_larva, ratio=10)
def rewire_larva() -> Call:
    """Time the whole call, which also builds the model and the new graph."""
    g = data.graph(data.LARVA)
    return lambda: mx.randomize(g, "degree", seed=1, threads=1)


@case("nulls: 1,000 triad samples with k = 4, JSH worm", peer=data.igraph_larva_k4, ratio=1)
def triad_samples() -> Call:
    """Time Reigl's test of 4-node motifs."""
    g = data.graph("celegans/white1986-jsh.csv").threshold(2)

    def call() -> str:
        s = mx.significance(g, 4, null="triad", samples=_SAMPLES, seed=1)
        return f"{s.diagnostics['unmatched']} unmatched"

    return call


def _signed_intensities(rank: int) -> Call:
    """Return Tang's test on one of the 56 networks, counted from that with the fewest edges."""
    table = pd.read_csv(data.path("mouse-visual-cortex/connections.csv.gz"))
    rows = sorted((rows for _, rows in table.groupby(["session", "stimulus"])), key=len)[rank]
    g = mx.Graph(rows["pre"], rows["post"], rows["z"])

    def call() -> str:
        mx.significance(g, null="signed", statistic="intensity", samples=200, seed=1)
        return f"{g.n_edges:,} edges"

    return call


@case("nulls: 200 signed samples, Tang's median", peer=data.igraph_hermaphrodite_k4, ratio=1)
def signed_median() -> Call:
    """Time the intensities of a typical network."""
    return _signed_intensities(28)


@case("nulls: 200 signed samples, Tang's largest", peer=data.igraph_hermaphrodite_k4, ratio=1)
def signed_largest() -> Call:
    """Time the intensities of the largest network."""
    return _signed_intensities(-1)


@case("nulls: rewiring 140,000 nodes and 3 million edges", memory_mb=1000)
def rewire_large() -> Call:
    """Time a generated graph of the size of a fly's brain."""
    g = mx.generate.erdos_renyi(140_000, 3_000_000, seed=1)
    return lambda: mx.randomize(g, "reciprocal", seed=1)
