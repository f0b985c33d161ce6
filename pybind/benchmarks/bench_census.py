"""The census, on two threads, against igraph's enumeration."""

from __future__ import annotations

import os
from collections.abc import Callable

import motifex as mx

from . import data
from .data import HEMIBRAIN_SIZED, HERMAPHRODITE, LARVA, igraph_hermaphrodite_k4, igraph_larva_k4
from .harness import case

Call = Callable[[], object]


def _census(name: str, k: int, color: str | None = None, threads: int = 2) -> Call:
    g = data.graph(name, color)

    def count() -> str:
        c = mx.census(g, k, edge_colors=color is not None, threads=threads, progress=False)
        return f"{c.total:,} subgraphs, {len(c):,} classes"

    return count


def _igraph_k3() -> Call:
    """igraph, k = 3, hemibrain-sized."""
    return data.igraph_census(HEMIBRAIN_SIZED, 3)


@case("census k = 3, hemibrain-sized (synthetic)", peer=_igraph_k3, ratio=500, memory_mb=300)
def _k3() -> Call:
    return _census(HEMIBRAIN_SIZED, 3)


@case("census k = 4, fly larva", peer=igraph_larva_k4, ratio=1000, memory_mb=300)
def _k4_larva() -> Call:
    return _census(LARVA, 4)


@case("census k = 4, hemibrain-sized (synthetic)", peer=igraph_larva_k4, ratio=150, memory_mb=500)
def _k4() -> Call:
    return _census(HEMIBRAIN_SIZED, 4)


def _k4_portable() -> Call:
    """motifex without AVX2."""
    os.environ["GODEBUG"] = "cpu.avx2=off"  # Read when the library loads, on its first use.
    return _k4()


case("census k = 4, hemibrain-sized (synthetic), vector code", peer=_k4_portable)(_k4)


@case("census k = 5, hermaphrodite", peer=igraph_hermaphrodite_k4, ratio=8, memory_mb=300)
def _k5_worm() -> Call:
    return _census(HERMAPHRODITE, 5)


@case(
    "census k = 5, hermaphrodite, 3 colours",
    peer=igraph_hermaphrodite_k4,
    ratio=1 / 10,
    memory_mb=2000,
)
def _k5_worm_colored() -> Call:
    return _census(HERMAPHRODITE, 5, "type")


@case("census k = 6, hermaphrodite", peer=igraph_hermaphrodite_k4, ratio=1 / 8, memory_mb=1000)
def _k6() -> Call:
    return _census(HERMAPHRODITE, 6)


def _k6_serial() -> Call:
    """motifex on one thread."""
    return _census(HERMAPHRODITE, 6, threads=1)


case("census k = 6, hermaphrodite, 2 threads against 1", peer=_k6_serial, ratio=1.8)(_k6)


@case(
    "census k = 5, hemibrain-sized (synthetic)", peer=igraph_larva_k4, ratio=1 / 0.3, memory_mb=1000
)
def _k5() -> Call:
    return _census(HEMIBRAIN_SIZED, 5)


@case(
    "census k = 5, hemibrain-sized (synthetic), 2 colours",
    peer=igraph_larva_k4,
    ratio=1 / 2,
    memory_mb=2000,
    long=True,
)
def _k5_colored() -> Call:
    return _census(HEMIBRAIN_SIZED, 5, "type")


@case("census k = 7, hermaphrodite", peer=igraph_larva_k4, ratio=1 / 10, memory_mb=12000, long=True)
def _k7() -> Call:
    return _census(HERMAPHRODITE, 7)
