"""Null models: random graphs that keep chosen features of a real one.

Wherever a function takes ``null=``, give a model's name, an object from this module, or a fitted
block model. Every model carries the real weights and colours onto the new edges.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, ClassVar

from . import _native
from ._arguments import integer, listing
from ._errors import InputError
from ._graph import Graph
from ._nodes import node_groups

__all__ = [
    "Block",
    "Colored",
    "Degree",
    "Dyad",
    "ErdosRenyi",
    "NullModel",
    "Reciprocal",
    "Signed",
    "Weights",
]

_SWAPS, _MOST_SWAPS = 10, 1_000_000


class NullModel:
    """Base of the null models. A model holds only its options, so one serves many graphs."""

    name: ClassVar[str]

    def _bind(self, graph: Graph) -> _native.Handle:
        """Return the library's mx_null for this model of `graph`."""
        return _native.create("mx_null_new", graph._handle, self.name, getattr(self, "swaps", 0))


@dataclass(frozen=True)
class ErdosRenyi(NullModel):
    """Keeps the numbers of nodes and edges."""

    name = "erdos_renyi"


@dataclass(frozen=True)
class Dyad(NullModel):
    """Keeps the numbers of one-way and mutual pairs: the generalised Erdős-Rényi model."""

    name = "dyad"


@dataclass(frozen=True)
class Weights(NullModel):
    """Keeps the wiring, and permutes the weights, each with its colour."""

    name = "weights"


@dataclass(frozen=True, kw_only=True, eq=False)
class _SwapChain(NullModel):
    swaps: int = _SWAPS

    def __post_init__(self) -> None:
        integer("swaps", self.swaps, 1, _MOST_SWAPS)


class Degree(_SwapChain):
    """Keeps each node's in- and out-degree: the configuration model.

    Parameters
    ----------
    swaps : int
        Swaps attempted for each edge between two samples; a chain's first sample takes three
        times as many. A refused swap counts, and 3-cycles are also reversed, so that every graph
        with these degrees is equally likely.
    """

    name = "degree"


class Reciprocal(_SwapChain):
    """Keeps each node's one-way in-degree, one-way out-degree and mutual degree.

    `swaps` is as for `Degree`, with a mutual pair counted once.
    """

    name = "reciprocal"


class Signed(_SwapChain):
    """Keeps what `Reciprocal` does, and the number of pairs of each sign and colour pattern.

    Weights are permuted among the one-way edges and, two at a time, among the mutual pairs. This
    is the signed-pair-preserving model of Tang et al. `swaps` is as for `Degree`.
    """

    name = "signed"


class Colored(_SwapChain):
    """Keeps each node's degree in each type of pair: the colours and signs of its two edges.

    Weights are permuted within each type. `swaps` is as for `Degree`.
    """

    name = "colored"


@dataclass(frozen=True, eq=False)
class Block(_SwapChain):
    """Keeps each node's in- and out-degree, and the edge counts between groups of nodes.

    Parameters
    ----------
    labels : per-node values
        Each node's group, such as its cell type or neuropil.
    swaps : int
        As for `Degree`.
    """

    name = "block"
    labels: Any = field(repr=False)

    def _bind(self, graph: Graph) -> _native.Handle:
        codes, _ = node_groups(graph, self.labels, "labels")
        return _native.create("mx_null_block", graph._handle, codes, self.swaps)


_BY_NAME: dict[str, type[NullModel]] = {
    model.name: model for model in (ErdosRenyi, Dyad, Degree, Reciprocal, Signed, Colored, Weights)
}


def _resolve(null: Any) -> NullModel:
    """Return the model for a name, a model, or an object whose `_null_model()` returns either."""
    if isinstance(null, type) and null in _BY_NAME.values():
        null = null()
    elif not isinstance(null, type) and hasattr(null, "_null_model"):
        null = null._null_model()
    if isinstance(null, str) and null in _BY_NAME:
        return _BY_NAME[null]()
    if isinstance(null, NullModel) and type(null) is not NullModel:
        return null
    raise InputError(
        f"null is {null!r:.80}; choose one of {listing(_BY_NAME, len(_BY_NAME))}, "
        "nulls.Block(labels), nulls.Distance(positions) or a fitted block model"
    )
